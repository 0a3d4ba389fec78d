"""Check every formula: its names against its context, and truth against number."""

import ast
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace

from ...errors import Fault
from ...files.yaml_reader import types_of
from ..constraint_vocabulary import FUNCTIONS as OF_TABLES
from ..constraint_vocabulary import OF_AN_ELEMENT, REMEMBERED, SUMS, Decided
from ..formulas import FUNCTIONS, Formula, FormulaError, formula
from ..linear import THIS
from ..names import nearest, suggest
from ..parameters import takes_number
from ..schema import Schema, schema_at
from ..tree import KeyPath, dotted
from ..units import Unit, read_unit, unit_by_name
from ..vocabulary import VOCABULARIES, Measured, Text, Truth, Vocabulary
from .dimensions import Dimensions
from .review import Review

Scope = Callable[[Review, KeyPath], Vocabulary]

NUMBER, TRUTH, TEXT = "a number", "a condition", "text"
_LISTED = 25
_DECLARE = (
    "The reference's page on formulas lists the names. Declare a number of your own under"
    " `parameters`, or a column under `columns`."
)
_REMEDIES = {
    (NUMBER, TRUTH): "Compare it with something, as in `x > 0`.",
    (TRUTH, NUMBER): "Choose between numbers, as in `1 if condition else 0`.",
}


def check_formulas(review: Review, scopes: Mapping[str, Scope]) -> None:
    # A formula of parameters alone may stand for any number.
    numbers = (part for part in review.marked("type") if takes_number(part[2]))
    for path, _, schema in (*review.marked("x-formula"), *numbers):
        source = review.written(path)
        if not review.sound(*path) or not isinstance(source, str):
            continue
        vocabulary = Vocabulary({})
        if "x-formula" in schema:
            vocabulary = vocabulary_at(review, path, schema, scopes)
        try:
            checker = _Checker(review, path, formula(source), vocabulary)
        except FormulaError as error:
            review.fault(path, error.faults[0].cause, error.faults[0].remedy)
            review.spoil(path)
            continue
        checker.expect(checker.formula.tree, _wanted(schema))
        checker.check_units(schema.get("x-unit"))
        for fault, others in checker.faults:
            review.fault(path, fault.cause, fault.remedy, *others)
            review.spoil(path)


def vocabulary_at(
    review: Review, path: KeyPath, schema: Schema, scopes: Mapping[str, Scope]
) -> Vocabulary:
    context = schema["x-formula"]
    words = scopes[context](review, path) if context in scopes else VOCABULARIES[context]
    if words.knows_resources:
        return replace(words, names={**review.declared.meanings("resources"), **words.names})
    return words


def _wanted(schema: Schema) -> str | None:
    types = set(types_of(schema)) - {"string"}
    return TRUTH if types == {"boolean"} else NUMBER if types and "boolean" not in types else None


def _kind(meaning: str) -> str:
    return TRUTH if isinstance(meaning, Truth) else TEXT if isinstance(meaning, Text) else NUMBER


def readable_passes(review: Review, path: KeyPath) -> tuple[KeyPath, list[str]]:
    """The block of passes that a formula may read, and the passes in which it is evaluated."""
    for size in range(len(path) - 1, 0, -1):
        schema = schema_at(path[:size])
        if schema.get("x-passes"):
            return path[:size], [path[size]]
        if "x-reads-passes" in schema:
            return tuple(schema["x-reads-passes"].split(".")), []
        listed = schema.get("properties", {}).get("passes", {}).get("items", {}).get("x-refers")
        if listed and (names := review.get(*path[:size], "passes")):
            return tuple(listed.split(".")), names
    return (), []


@dataclass
class _Checker:
    review: Review
    path: KeyPath
    formula: Formula
    vocabulary: Vocabulary
    faults: list[tuple[Fault, list[KeyPath]]] = field(default_factory=list)
    meanings: dict[ast.Name, str] = field(default_factory=dict)
    # The table of the sum that is being read.
    summed: str | None = None

    @property
    def names(self) -> Mapping[str, str]:
        words = self.vocabulary
        if not words.tables:
            return words.names
        given = {n: m for n, m in words.names.items() if not isinstance(m, Decided)}
        own = {THIS + name: meaning for name, meaning in given.items()} if words.member else {}
        return {**(words.tables[self.summed] if self.summed else words.names), **own}

    def report(self, node: ast.expr, cause: str, remedy: str, *others: KeyPath) -> None:
        self.faults.append((self.formula.fault(cause, remedy, node), list(others)))

    def check_units(self, wanted: str | None) -> None:
        """Formulas that use nothing declared are left as they have always been read."""
        declared = {*self.review.names("parameters"), *self.review.declared.reach("resources")}
        is_new = self.vocabulary.tables or not self.formula.names.isdisjoint(declared)
        if is_new and not self.faults:
            unit = read_unit(wanted) if wanted else None
            Dimensions(self.unit, self.report).expect(self.formula.tree, unit)

    def unit(self, node: ast.Name) -> Unit | None:
        meaning = self.meanings.get(node)
        if isinstance(meaning, Measured):
            return read_unit(meaning.unit) if meaning.unit else None
        return unit_by_name(node.id)

    def expect(self, node: ast.expr, wanted: str | None) -> str | None:
        """Check a part, and return its kind; None where a fault hides it."""
        found = self.kind(node)
        if found and wanted and found != wanted:
            remedy = _REMEDIES.get((found, wanted), 'Text can only be compared: zone == "X".')
            if isinstance(node, ast.Name) and isinstance(self.meanings.get(node), Decided):
                remedy = f"The market decides {node.id}, so multiply by it: uol_mw * {node.id}."
            self.report(node, f"this is {found}, where {wanted} is needed", remedy)
        return wanted or found

    def kind(self, node: ast.expr) -> str | None:
        match node:
            case ast.Constant(value=value):
                return (
                    TRUTH if isinstance(value, bool) else TEXT if isinstance(value, str) else NUMBER
                )
            case ast.Name():
                meaning = self.meaning(node)
                if meaning is None:
                    return None
                self.meanings[node] = meaning
                return _kind(meaning)
            case ast.BoolOp(values=parts):
                return self.all_of(parts, TRUTH)
            case ast.UnaryOp(op=op, operand=operand):
                return self.expect(operand, TRUTH if isinstance(op, ast.Not) else NUMBER)
            case ast.BinOp(left=left, right=right):
                return self.all_of([left, right], NUMBER)
            case ast.IfExp(test=test, body=body, orelse=orelse):
                self.expect(test, TRUTH)
                return self.all_of([body, orelse], None)
            case ast.Compare():
                self.comparison(node)
                return TRUTH
            case ast.Call(func=ast.Name(id=name)) if self.vocabulary.tables and name in OF_TABLES:
                self.of_tables(node, name)
                return NUMBER
            case ast.Call(func=ast.Name() as function, args=arguments):
                return self.call(function, arguments)
        return None

    def all_of(self, parts: list[ast.expr], kind: str | None) -> str | None:
        for part in parts:
            kind = self.expect(part, kind)
        return kind

    def comparison(self, node: ast.Compare) -> None:
        parts = [node.left, *getattr(node.comparators[0], "elts", node.comparators)]
        ordered = any(isinstance(op, ast.Lt | ast.LtE | ast.Gt | ast.GtE) for op in node.ops)
        if self.all_of(parts, NUMBER if ordered else None) != TEXT:
            return
        for name in (part.id for part in parts if isinstance(part, ast.Name)):
            values = re.findall(r'"(.*?)"', self.names.get(name, ""))
            is_zone = name.removeprefix(THIS) in ("zone", "from_zone", "to_zone")
            values = self.review.names("zones") if is_zone else values
            for part in parts:
                if values and isinstance(part, ast.Constant) and part.value not in values:
                    cause = f"{name} is never {part.value!r}"
                    self.report(part, cause, suggest(str(part.value), values, "Its values"))

    def call(self, function: ast.Name, arguments: list[ast.expr]) -> str | None:
        if function.id in ("given", "default"):
            kind = self.all_of(arguments, None)
            return TRUTH if function.id == "given" else kind
        if function.id not in FUNCTIONS and function.id not in self.vocabulary.functions:
            remedy = suggest(function.id, [*FUNCTIONS, *self.vocabulary.functions], "Functions")
            self.report(function, f"unknown function '{function.id}'", remedy)
            return None
        if function.id not in FUNCTIONS and len(arguments) != 1:
            remedy = self.vocabulary.functions[function.id]
            self.report(function, f"{function.id}() takes 1 argument, not {len(arguments)}", remedy)
        return self.all_of(arguments, NUMBER)

    def of_tables(self, call: ast.Call, function: str) -> None:
        tables, usage = self.vocabulary.tables, OF_TABLES[function]
        match call.args:
            case [_, _, *_] if function in SUMS and self.summed:
                remedy = "Add up the inner table directly, with a condition that picks its members."
                self.report(call, "a sum cannot hold another", remedy)
            case [value, ast.Name(id=table) as named, *where] if function in SUMS and not where[1:]:
                if table not in tables or table in self.review.names("parameters"):
                    self.report(named, f"'{table}' is no table", suggest(table, tables, "Tables"))
                    return
                self.summed = table
                self.expect(value, NUMBER)
                self.all_of(where, TRUTH)
                self.summed = None
            case [ast.Name(id=name) | ast.Call(func=ast.Name(id=name)) as quantity] if (
                function == "previous" and name in REMEMBERED
            ):
                self.expect(quantity, NUMBER)
                if name in self.names and not isinstance(self.names[name], Decided):
                    self.report(call, f"{name} is a given number here", usage)
            case [ast.Constant(value=str())] if function in OF_AN_ELEMENT and not self.summed:
                pass
            case [ast.Constant(value=str())] if function in OF_AN_ELEMENT:
                self.report(call, f"{function}() cannot stand in a sum", "Move it outside.")
            case _:
                self.report(call, f"{function}() cannot take these arguments", usage)

    def meaning(self, node: ast.Name) -> str | None:
        names, parameters = self.names, self.review.names("parameters")
        if node.id in parameters:
            at = ("parameters", node.id)
            if node.id in names:
                cause = f"the parameter {node.id} hides a name that {dotted(self.path)} uses"
                if self.review.sound(*at, "value"):
                    self.review.fault(at, cause, "Give the parameter another name.")
                self.review.spoil((*at, "value"))
                self.review.spoil(self.path)
                return None
            return Measured("A parameter.", self.review.get(*at, "unit"))
        if node.id in names:
            return names[node.id]
        if not all(self.review.sound(section) for section in ("tables", "columns")):
            self.review.spoil(self.path)
            return None  # it may be the column whose declaration was refused
        owner, _, attribute = node.id.partition(".")
        own_family = any(name.startswith(f"{owner}.") for name in names)
        of_a_pass = owner in self.review.pass_names or attribute in self.vocabulary.pass_attributes
        if attribute and self.vocabulary.pass_attributes and of_a_pass and not own_family:
            return self.of_pass(node, owner, attribute)
        remedy = suggest(node.id, [*names, *parameters], "Names here")
        if nearest(node.id, [*names, *parameters]) is None:
            remedy = _DECLARE if len(names) > _LISTED else f"{remedy} {_DECLARE}"
        if node.id in self.review.names("zones"):
            remedy = f'Put a zone in quotes: "{node.id}".'
        remedy = self.misplaced(node.id) or remedy
        self.report(node, f"unknown name '{node.id}'", remedy)
        return None

    def misplaced(self, name: str) -> str | None:
        """The remedy for a name that means something, but not here."""
        words, bare = self.vocabulary, name.removeprefix(THIS)
        homes = [table for table, names in words.tables.items() if bare in names]
        if bare != name and words.tables and not words.member:
            return "`this` is a member of the table under `for`, and there is none."
        if bare != name and isinstance(words.names.get(bare), Decided):
            return f"Write {bare} alone, outside any sum."
        if self.summed and words.member and name in words.names:
            return f"Within the sum a name is that of {self.summed}. Did you mean '{THIS}{name}'?"
        if homes and not self.summed:
            return f"It is a name of {homes[0]}. Add it up, as in sum({bare}, {homes[0]})."
        return None

    def of_pass(self, node: ast.Name, name: str, attribute: str) -> str | None:
        block, readers = readable_passes(self.review, self.path)
        attributes = self.vocabulary.pass_attributes
        if not block:
            cause = f"'{node.id}' reads a pass, and no pass has run at this point"
            self.report(node, cause, "Move the rule into a later pass.")
        elif problem := unreadable(self.review, block, name, readers):
            self.report(node, *problem)
        elif attribute not in attributes:
            cause = f"a pass has no '{attribute}'"
            self.report(node, cause, suggest(attribute, attributes, "It has"))
        return attributes.get(attribute)


def unreadable(
    review: Review, block: KeyPath, name: str, readers: list[str]
) -> tuple[str, str, *tuple[KeyPath, ...]] | None:
    """Why the readers cannot use a pass's result: the cause, the remedy and the parts involved."""
    at = (*block, name)
    if name not in review.names(*block):
        return f"there is no pass '{name}'", suggest(name, review.names(*block), "Passes"), at
    if review.get(*at, "reserved"):
        cause = f"{readers[0] if readers else 'this rule'} reads {name}, which is reserved"
        return cause, "Read a pass that runs, or restore that one.", (*at, "reserved")
    order = review.get(*at, "order")
    for reader in readers:
        own = review.get(*block, reader, "order")
        if order is not None and own is not None and order >= own:
            cause = f"{reader} reads " + ("itself" if name == reader else f"{name}, a later pass")
            remedy = "Read an earlier pass, or change their order."
            return cause, remedy, (*at, "order"), (*block, reader, "order")
    return None

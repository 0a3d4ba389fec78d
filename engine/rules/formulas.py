"""The formula language: a whitelist of Python's expression syntax, read with `ast`."""

import ast
import math
import re
import warnings
from collections.abc import Callable, Iterator, Mapping
from functools import cached_property, lru_cache
from typing import Any

from ..errors import Fault, InputError

MAX_FORMULA_LENGTH = 2000
MAX_FORMULA_DEPTH = 100

# The least and most arguments of each built-in function.
FUNCTIONS = {
    "min": (2, 99),
    "max": (2, 99),
    "abs": (1, 1),
    "clip": (3, 3),
    "round": (1, 2),
    "given": (1, 1),
    "default": (2, 2),
}
_TRUTHS = {"true": True, "false": False}
_OPERATORS = (ast.Add, ast.Sub, ast.Mult, ast.Div, ast.UAdd, ast.USub, ast.Not)
# What a word processor makes of quotes and minus signs.
_TYPOGRAPHY = str.maketrans("\u201c\u201d\u2018\u2019\u2212\u2013", "\"\"''--")
_QUOTED = re.compile(r"\"[^\"]*\"|'[^']*'")
_SYNTAX = "A formula has + - * /, comparisons, and, or, not, `x if c else y` and functions."
_HABITS = (
    (r"(?<![=!<>])=(?!=)", "Write == to compare."),
    (r"<>", "Write != for 'differs from'."),
    (r"&|\||!(?!=)|\b(AND|OR|NOT|IF|ELSE|And|Or|Not)\b", "Write and, or, not in lower case."),
    (r"[$%]|\b0\d", "Write plain numbers, with no sign for a unit and no leading zero."),
    (r"\bif\b(?!.*\belse\b)", "Write `x if condition else y`."),
)


class FormulaError(InputError):
    """A formula that cannot be read."""


class Formula:
    """A formula, read once. Call it with a mapping of names to numbers or arrays."""

    def __init__(self, source: str | float | bool) -> None:
        self.source = " ".join(str(source).translate(_TYPOGRAPHY).split())
        self.tree = self._parse()
        self.names = frozenset(name for name, _ in names_in(self.tree))

    def __call__(self, names: Mapping[str, Any]) -> Any:
        return self._compiled(names)

    def __reduce__(self) -> tuple[Any, ...]:
        return formula, (self.source,)

    def __repr__(self) -> str:
        return f"formula({self.source!r})"

    @cached_property
    def _compiled(self) -> Callable[[Mapping[str, Any]], Any]:
        from .evaluation import compile_tree

        return compile_tree(self.tree)

    @cached_property
    def canonical(self) -> str:
        """The same text for formulas that differ only in spacing, brackets or spelling."""
        return ast.unparse(self.tree)

    def fault(self, cause: str, remedy: str, node: ast.expr | None = None) -> Fault:
        """A fault that shows the formula with carets under one part."""
        node = node or self.tree
        encoded = self.source.encode()
        start, end = (len(encoded[:at].decode()) for at in (node.col_offset, node.end_col_offset))
        return self._fault_between(cause, remedy, start, end)

    def _fault_between(self, cause: str, remedy: str, start: int, end: int) -> Fault:
        first = max(start - 60, 0)
        shown = ("..." if first else "") + self.source[first : first + 100]
        shown += "..." if len(self.source) > first + 100 else ""
        indent = start - first + (3 if first else 0)
        carets = " " * indent + "^" * max(min(end, first + 100) - start, 1)
        return Fault(cause, f"  {shown}\n    {carets}\n  {remedy}")

    def _parse(self) -> ast.expr:
        text = self.source
        if len(text) > MAX_FORMULA_LENGTH:
            cause = f"the formula has {len(text):,} characters; the limit is {MAX_FORMULA_LENGTH:,}"
            raise FormulaError(Fault(cause, "Split the rule in two."))
        if not text or not text.isprintable():
            cause = "the formula holds a control character" if text else "the formula is empty"
            raise FormulaError(Fault(cause, _SYNTAX))
        bare = _QUOTED.sub(lambda quoted: " " * len(quoted[0]), text)
        if "#" in bare:
            # Python would drop everything after it, and YAML has joined the lines that follow.
            cause, at = "a formula cannot hold a comment", bare.index("#")
            raise FormulaError(self._fault_between(cause, "Move it above the key.", at, at + 1))
        try:
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")
                tree = ast.parse(text, mode="eval").body
        except (SyntaxError, ValueError) as error:
            at = min(getattr(error, "offset", None) or len(text) + 1, len(text) + 1) - 1
            remedy = next((hint for habit, hint in _HABITS if re.search(habit, bare)), _SYNTAX)
            if bare.count("(") != bare.count(")"):
                remedy = "Match the brackets. Inside {...}, quote a formula that holds a comma."
            cause = "this formula cannot be read"
            raise FormulaError(self._fault_between(cause, remedy, at, at + 1)) from None
        except (RecursionError, MemoryError):
            raise _too_deep() from None
        return self._admit(tree, 1)

    def _refuse(self, node: ast.expr, cause: str, remedy: str = _SYNTAX) -> FormulaError:
        return FormulaError(self.fault(cause, remedy, node))

    def _admit(self, node: ast.expr, depth: int) -> ast.expr:
        """Refuse all but the whitelist; a dotted name becomes one name, and a number a float."""
        if depth > MAX_FORMULA_DEPTH:
            raise _too_deep()

        def admit(child: ast.expr) -> ast.expr:
            return self._admit(child, depth + 1)

        match node:
            case ast.Constant(value=bool() | str()):
                pass
            case ast.Constant(value=int() | float() as number):
                if abs(number) > 1e300 or math.isnan(number):
                    raise self._refuse(node, "this number is too large", "Use a smaller one.")
                node.value = float(number)
            case ast.Name(id=name) if name.lower() in _TRUTHS:
                return ast.copy_location(ast.Constant(_TRUTHS[name.lower()]), node)
            case ast.Name():
                pass
            case ast.Attribute(value=ast.Name() | ast.Attribute() as owner, attr=name):
                dotted = f"{ast.unparse(admit(owner))}.{name}"
                return ast.copy_location(ast.Name(dotted, ast.Load()), node)
            case ast.BoolOp():
                node.values = [admit(value) for value in node.values]
            case ast.UnaryOp() if isinstance(node.op, _OPERATORS):
                node.operand = admit(node.operand)
            case ast.BinOp() if isinstance(node.op, _OPERATORS):
                node.left, node.right = admit(node.left), admit(node.right)
            case ast.IfExp():
                node.test, node.body = admit(node.test), admit(node.body)
                node.orelse = admit(node.orelse)
            case ast.Compare(
                ops=[ast.In() | ast.NotIn()],
                comparators=[ast.List(elts=[_, *_] as items) | ast.Tuple(elts=[_, *_] as items)],
            ):
                choices = ast.List([admit(item) for item in items], ast.Load())
                node.left, node.comparators = admit(node.left), [ast.copy_location(choices, node)]
            case ast.Compare() if not any(
                isinstance(op, ast.In | ast.NotIn | ast.Is | ast.IsNot) for op in node.ops
            ):
                node.left = admit(node.left)
                node.comparators = [admit(value) for value in node.comparators]
            case ast.Compare():
                remedy = 'Compare with == or !=, or with a list: zone in ["X", "Y"].'
                raise self._refuse(node, "a formula cannot make this comparison", remedy)
            case ast.Call(func=ast.Name() as function, keywords=[]):
                node.args = [admit(argument) for argument in node.args]
                self._check_arguments(node, function)
            case ast.Tuple():
                remedy = "Write numbers with a decimal point and no thousands separator."
                raise self._refuse(node, "a comma belongs only between arguments", remedy)
            case _:
                raise self._refuse(node, "a formula cannot hold this")
        return node

    def _check_arguments(self, call: ast.Call, function: ast.Name) -> None:
        if function.id.lower() not in FUNCTIONS:
            return
        name = function.id = function.id.lower()
        least, most = FUNCTIONS[name]
        if not least <= len(call.args) <= most:
            wanted = f"{least} or more" if most > 9 else " or ".join(map(str, {least: 0, most: 0}))
            cause = f"{name}() takes {wanted} argument{'s' * (most > 1)}, not {len(call.args)}"
            remedy = "Separate the arguments with commas."
            if name in ("min", "max"):
                remedy += " To cover the largest of many, write a constraint `for` each of them."
            raise self._refuse(call, cause, remedy)
        if name == "round" and len(call.args) == 2:
            digits = call.args[1]
            if not (isinstance(digits, ast.Constant) and digits.value in range(10)):
                raise self._refuse(digits, "round() keeps 0 to 9 decimals", "Write round(x, 2).")


def _too_deep() -> FormulaError:
    cause = f"the formula nests more than {MAX_FORMULA_DEPTH} operations"
    return FormulaError(Fault(cause, "Split the rule in two."))


@lru_cache(maxsize=4096, typed=True)
def formula(source: str | float | bool) -> Formula:
    """The compiled form of a formula, a number or a truth value."""
    return Formula(source)


def names_in(tree: ast.expr) -> Iterator[tuple[str, ast.Name]]:
    """Each name that a formula looks up, the functions of a vocabulary included."""
    built_in = {
        id(node.func)
        for node in ast.walk(tree)
        if isinstance(node, ast.Call) and getattr(node.func, "id", None) in FUNCTIONS
    }
    for node in ast.walk(tree):
        if isinstance(node, ast.Name) and id(node) not in built_in:
            yield node.id, node

"""Declared constraints: their names, that they are linear, and that each key can take effect."""

import ast
from collections.abc import Iterator
from typing import Any

from ...files.values import quoted
from ..constraint_vocabulary import (
    FUNCTIONS,
    TABLES,
    TARGET,
    TIME,
    groupings,
    table_names,
)
from ..constraints import MARKETS, directions
from ..formulas import formula
from ..frozen import build
from ..linear import Linear, NonlinearError, Reader, Term, names_of
from ..names import suggest
from ..tree import KeyPath
from ..typed import Rules
from ..vocabulary import RESOURCE, Text, Vocabulary
from .review import Review

_PRODUCTS = ("reserves", "products")
_REQUIREMENTS = ("reserves", "requirements")
_EVENTS = ("starts", "stops")
_TAKEN = ("energy_balance", "day_ahead", "real_time", "this", "zone")


def _tables(review: Review) -> dict[str, dict[str, str]]:
    return table_names(review.declared, review.names(*_PRODUCTS))


def constraint_names(review: Review, path: KeyPath) -> Vocabulary:
    tables, table = _tables(review), review.get(*path[:2], "for")
    names = tables.get(table, review.declared.meanings(None) | TIME)
    if table not in tables and table is not None:
        names = names | {table: (review.declared.meanings("resources") | RESOURCE)[table]}
    return Vocabulary(names, functions=FUNCTIONS, tables=tables, member=table)


def requirement_names(review: Review, path: KeyPath) -> Vocabulary:
    own = TARGET if path[1] == "requirements" or path[1:3] == ("scarcity", "curve") else {}
    names = review.declared.meanings(None) | TIME | own
    return Vocabulary(names, functions=FUNCTIONS, tables=_tables(review))


def sustain_names(review: Review, path: KeyPath) -> Vocabulary:
    products = " ".join(f'"{name}"' for name in review.names(*_PRODUCTS))
    return Vocabulary(RESOURCE | {"product": Text(products)})


SCOPES = {"constraint": constraint_names, "requirement": requirement_names}
SCOPES |= {"sustained_product": sustain_names}


def check_members(review: Review) -> None:
    """Before the formulas, whose names depend on it."""
    known = [*_tables(review), *groupings(review.declared)]
    for name in review.names("constraints"):
        path = ("constraints", name)
        table = review.get(*path, "for")
        if review.has(*path, "for") and table not in known:
            if table is not None and review.sound("tables") and review.sound("columns"):
                cause = f"{quoted(table)} is neither a table nor a text column of resources"
                review.fault((*path, "for"), cause, suggest(table, known, "Choices"))
            for inner, _ in review.tree.trail(path)[-1].walk(path):
                review.spoil(inner)


def check_constraints(review: Review) -> None:
    sound = build(Rules, {"reserves": {"products": review.entries(*_PRODUCTS)}})
    reader = Reader(directions(sound))
    for path, _, schema in review.marked("x-formula"):
        source = review.written(path)
        if schema["x-formula"] in ("constraint", "requirement") and review.sound(*path):
            table = review.get(*path[:2], "for") if path[0] == "constraints" else None
            try:
                _check_formula(review, reader, path, formula(source).tree, table)
            except NonlinearError as error:
                fault = formula(source).fault(error.cause, error.remedy, error.node)
                review.fault(path, fault.cause, fault.remedy)
                review.spoil(path)
    for name, rule in review.entries("constraints").items():
        _check_name(review, name)
        _check_passes(review, ("constraints", name), rule)


def _check_formula(
    review: Review, reader: Reader, path: KeyPath, written: ast.expr, table: str | None
) -> None:
    others = {*TABLES["resources"], *TIME, *review.declared.reach("resources")}
    for node in ast.walk(written):
        if isinstance(node, ast.Name) and node.id in reader.products and node.id in others:
            cause = f"{node.id} names both a product and something else"
            raise NonlinearError(node, cause, "Rename the product.")
    tree = reader.expanded(written, table)
    if path[-1] == "require":
        _check_require(review, path, _sides(reader, tree, table), tree)
    elif path[-1] == "also_counts":
        for term in reader.linear(tree, None).terms:
            _check_rate(term)
            if term.quantity == "reserve":
                cause = "a requirement counts reserves by its `products` and `region` alone"
                remedy = "List the product there, or write a rule under `constraints`."
                raise NonlinearError(term.node, cause, remedy)
    else:
        reader.given(tree, table, f"`{path[-1]}`")


def _sides(reader: Reader, tree: ast.expr, table: str | None) -> tuple[Linear, Linear]:
    if not isinstance(tree, ast.Compare) or len(tree.ops) > 1:
        remedy = (
            "Write one <= or >= between two sides. Give each further one a constraint of its own."
        )
        raise NonlinearError(tree, "this is not one comparison", remedy)
    if not isinstance(tree.ops[0], ast.LtE | ast.GtE):
        remedy = "Write <= or >=. For an equality, write one constraint of each."
        raise NonlinearError(tree, "a constraint cannot make this comparison", remedy)
    sides = reader.linear(tree.left, table), reader.linear(tree.comparators[0], table)
    if not (sides[0].terms or sides[1].terms):
        remedy = "Use mw, a product, online, a flow or the like. Rules on bids go under `bidding`."
        raise NonlinearError(tree, "the market decides nothing in this constraint", remedy)
    return sides


def _check_require(
    review: Review, path: KeyPath, sides: tuple[Linear, Linear], tree: ast.expr
) -> None:
    terms = sides[0].terms + sides[1].terms
    if review.get(*path[:2], "over") == "day":
        _check_daily(sides, tree)
    else:
        for term in terms:
            _check_rate(term)
    enters = review.get(*path[:2], "enters") or ()
    own = f"Take it out of `enters`. A charge can pay each resource `{path[1]}.price`."
    if "lbmp" in enters and not any(term.quantity == "flow" for term in terms):
        cause = "only a flow makes one bus's load dearer than another's, and there is none here"
        raise NonlinearError(tree, f"this cannot enter the lbmp: {cause}", own)
    if "reserve_prices" not in enters:
        return
    parameters, held = (
        set(review.names("parameters")),
        [t for t in terms if t.quantity == "reserve"],
    )
    zonal = [term for term in held if term.is_zonal(parameters)]
    for term in held:
        if term not in zonal and not (zonal and term.is_own):
            cause = f"{term.product} counts here by more than its zone, so no one price fits a zone"
            raise NonlinearError(term.node, f"this cannot enter reserve_prices: {cause}", own)
    if not held:
        raise NonlinearError(tree, "this cannot enter reserve_prices: it counts no reserve", own)


def _timed(term: Term) -> bool:
    factors = (*term.outer.factors, *term.inner.factors)
    return any(isinstance(factor, ast.Name) and factor.id == "hours" for factor in factors)


def _check_rate(term: Term) -> None:
    """Its price is for an hour, so it must mean the same in an interval of any length."""
    if _timed(term):
        cause = f"{ast.unparse(term.node)} is multiplied by hours, in a rule for each interval"
        remedy = "Compare rates, without `hours`. For a daily total, add `over: day`."
        raise NonlinearError(term.node, cause, remedy)


def _check_daily(sides: tuple[Linear, Linear], tree: ast.expr) -> None:
    assert isinstance(tree, ast.Compare)
    for term in sides[1].terms:
        cause = "with `over: day`, the right side is the day's limit, which must be a given number"
        raise NonlinearError(term.node, cause, "Move this to the left side.")
    if "hours" in names_of(tree.comparators[0]):
        cause = "the day's limit cannot depend on the length of an interval"
        raise NonlinearError(tree.comparators[0], cause, "Give the limit for the whole day.")
    for term in sides[0].terms:
        name = ast.unparse(term.node)
        if term.lagged:
            cause = "previous() cannot be added up over a day"
            raise NonlinearError(term.node, cause, "Count `starts` or `stops`, or drop `over`.")
        if _timed(term) == (term.quantity in _EVENTS):
            cause = f"the day's total of {name} would depend on how many intervals it has"
            remedy = "Leave out `hours`." if _timed(term) else f"Write {name} * hours."
            raise NonlinearError(term.node, cause, remedy)
    for part in _addends(sides[0].constant):
        if "hours" not in names_of(part):
            cause = f"{ast.unparse(part)} would be counted once in every interval"
            remedy = "Multiply it by hours, or move it to the right side."
            raise NonlinearError(tree.left, cause, remedy)


def _addends(node: ast.expr | None) -> Iterator[ast.expr]:
    """The parts of a sum, but for zeros."""
    match node:
        case ast.BinOp(left=left, op=ast.Add() | ast.Sub(), right=right):
            yield from (*_addends(left), *_addends(right))
        case ast.IfExp(body=body, orelse=orelse):
            yield from (*_addends(body), *_addends(orelse))
        case ast.Call(func=ast.Name(id="sum" | "sum_if_any"), args=[body, *_]):
            yield from _addends(body)
        case ast.BinOp(left=left) if not list(_addends(left)):
            pass
        case ast.Constant(value=0.0) | None:
            pass
        case _:
            yield node


def _check_name(review: Review, name: str) -> None:
    requirements = review.names(*_REQUIREMENTS)
    taken = {
        *_TAKEN,
        *review.pass_names,
        *requirements,
        *(f"{each}_ceiling" for each in requirements),
    }
    taken |= {
        other.partition(".")[0] for other in review.declared.reach("resources") if "." in other
    }
    if name in taken:
        cause = f"the name {quoted(name)} is taken"
        review.fault(("constraints", name), cause, "Give the constraint another.")


def _check_passes(review: Review, path: KeyPath, rule: dict[str, Any]) -> None:
    running = {
        (block[0], name): spec
        for block, _, _ in review.marked("x-passes")
        for name, spec in review.entries(*block).items()
        if not spec.get("reserved")
    }
    if "passes" not in rule or not all(review.sound(market) for market in MARKETS.values()):
        return
    at, known = (*path, "passes"), list(dict.fromkeys(part for key in running for part in key))
    if unknown := [name for name in rule["passes"] if name not in known]:
        cause = f"no market or pass that runs is called {quoted(unknown[0])}"
        review.fault(at, cause, suggest(unknown[0], known, "Choices"))
        return
    bound = {key: spec for key, spec in running.items() if set(key) & set(rule["passes"])}
    if rule["enters"] and not any("prices" in spec.get("sets", ()) for spec in bound.values()):
        cause = f"{path[-1]} binds no pass that sets prices, so it can enter none"
        review.fault(at, cause, "Add such a pass, or remove `enters`.", (*path, "enters"))
    planned = any(
        m == "day_ahead" and "schedules" in s.get("sets", ()) for (m, _), s in bound.items()
    )
    if rule["over"] == "day" and not planned and any(m == "real_time" for m, _ in bound):
        cause = "real time sees only part of a day, and needs a day-ahead plan for the rest"
        review.fault(at, cause, "Add day_ahead to the passes.", (*path, "over"))

"""A revision's constraints as the engine takes them: those that it declares, and storage's rule."""

import ast
from collections.abc import Mapping
from dataclasses import dataclass

from . import typed
from .formulas import Formula, formula
from .linear import Linear, Reader, Term, Weight
from .tree import KeyPath

MARKETS = {"da": "day_ahead", "rt": "real_time"}


@dataclass(frozen=True)
class Step:
    to_mw: ast.expr | None
    price: ast.expr


Curve = tuple[Step, ...]


@dataclass(frozen=True)
class Constraint:
    """`sign * (left - right) <= 0`, for each member of `table` for which `when` holds."""

    name: str
    path: KeyPath
    table: str | None
    when: ast.expr | None
    left: ast.expr
    right: ast.expr
    sign: int
    sides: tuple[Linear, Linear]  # the two again, as terms
    daily: bool = False
    curve: Curve = ()  # empty where it must be met in full
    passes: frozenset[str] | None = None
    enters: frozenset[str] = frozenset()

    def binds(self, market: str, name: str) -> bool:
        return self.passes is None or not self.passes.isdisjoint((MARKETS[market], name))

    @property
    def formulas(self) -> list[ast.expr]:
        when = [self.when] if self.when else []
        return [*when, self.left, self.right, *curve_formulas(self.curve)]


def curve_formulas(curve: Curve) -> list[ast.expr]:
    return [part for step in curve for part in (step.to_mw, step.price) if part is not None]


def directions(rules: typed.Rules) -> dict[str, str]:
    """Whether each product needs room up, down or both."""
    return {
        name: "both" if rule.symmetric else rule.direction
        for name, rule in rules.reserves.products.items()
    }


def read_curve(curve: Mapping[str, typed.Step]) -> Curve:
    return tuple(
        Step(None if step.to_mw is None else formula(step.to_mw).tree, formula(step.price).tree)
        for step in curve.values()
    )


def declared_constraints(rules: typed.Rules) -> list[Constraint]:
    reader, found = Reader(directions(rules)), []
    for name, rule in rules.constraints.items():
        table = rule.for_
        whole = reader.expanded(formula(rule.require).tree, table)
        assert isinstance(whole, ast.Compare)
        left, right = whole.left, whole.comparators[0]
        found.append(
            Constraint(
                name=name,
                path=("constraints", name),
                table=table,
                when=None if rule.when is None else formula(rule.when).tree,
                left=left,
                right=right,
                sign=1 if isinstance(whole.ops[0], ast.LtE) else -1,
                sides=(reader.linear(left, table), reader.linear(right, table)),
                daily=rule.over == "day",
                curve=read_curve(rule.curve),
                passes=frozenset(rule.passes) if rule.passes else None,
                enters=frozenset(rule.enters),
            )
        )
    return found


def sustain_constraints(rules: typed.Rules) -> list[Constraint]:
    """Storage holds the energy for its upward reserves, and the room for its downward ones."""
    source = rules.reserves.storage.sustain_hours if rules.reserves.storage else 0
    found = []
    for way, limit, sign, factor in (
        ("up", "min_mwh", -1, "-1 / discharge_efficiency"),
        ("down", "max_mwh", 1, "charge_efficiency"),
    ):
        stored, bound = formula("stored_mwh").tree, formula(limit).tree
        terms = [
            Term(
                "reserve", stored, name, outer=Weight((_hours(source, name), formula(factor).tree))
            )
            for name, direction in directions(rules).items()
            if (direction == "down") == (way == "down")
        ]
        if terms and source != 0:
            sides = Linear((Term("stored", stored), *terms)), Linear((), bound)
            path, when = ("reserves", "storage", "sustain_hours"), formula("storage").tree
            name, hours = f"sustained_{way}", formula(source).tree
            found.append(Constraint(name, path, "resources", when, hours, bound, sign, sides))
    return found


def _hours(source: str | float, product: str) -> ast.expr:
    class Named(ast.NodeTransformer):
        def visit_Name(self, node: ast.Name) -> ast.expr:
            return ast.Constant(product) if node.id == "product" else node

    named: ast.expr = Named().visit(Formula(source).tree)
    return named

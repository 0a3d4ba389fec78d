"""What a revision's declared constraints do to a price or a schedule."""

from collections.abc import Iterator
from typing import Any

from ..words import some, trimmed
from .explanation import TOLERANCE, Part, quantity
from .moment import Moment, Row

_SHOWN = 8


def rule_path(moment: Moment, name: str) -> tuple[str, ...]:
    declared = name in moment.rules.constraints
    return ("constraints", name) if declared else ("reserves", "requirements", name)


def _binding(moment: Moment, name: str | None = None) -> list[Row]:
    rows = [r for kind in ("constraint", "daily") for r in moment.rows("shadow_prices", kind=kind)]
    return [
        row
        for row in rows
        if name in (None, row["constraint"].partition("/")[0])
        and (row["shadow_price"] or row["shortage_mw"])
    ]


def added(moment: Moment, **cells: Any) -> list[Part]:
    """What each rule adds to the worth of a resource's product, or to a zone's price of one."""
    parts = []
    for row in moment.rows("constraint_prices", **cells):
        name = row["constraint"]
        rows = [
            f"{r['constraint']} at {quantity(r['shadow_price'])}" for r in _binding(moment, name)
        ]
        detail = f"its coefficient times the shadow price of {some(rows or [name], 3)}"
        parts.append(Part(name, row["price"], detail, moment.source(*rule_path(moment, name))))
    return parts


def binding_constraints(moment: Moment) -> Iterator[Part]:
    rows = sorted(_binding(moment), key=lambda row: -row["shadow_price"])
    for row in rows[:_SHOWN]:
        path = ("constraints", row["constraint"].partition("/")[0])
        written = moment.tariff.tree.trail((*path, "require"))[-1].value
        left, right, short = (trimmed(row[c], 4) for c in ("mw", "limit_mw", "shortage_mw"))
        label = f"{row['constraint']} has a shadow price of {quantity(row['shadow_price'])}"
        detail = f"{written}: {left} against {right}" + " over the day" * (row["kind"] == "daily")
        source = moment.source(*path, "require")
        if row["shortage_mw"]:
            detail += f". It is missed by {short}, on its demand curve"
            source = moment.source(*path, "curve")
            for step, rule in moment.rules.constraints[path[-1]].curve.items():
                price = rule.price
                if not isinstance(price, str) and abs(price - row["shadow_price"]) < TOLERANCE:
                    source = moment.source(*path, "curve", step, "price")
        yield Part(label, None, detail, source)
    if rows[_SHOWN:]:
        yield Part(f"and {len(rows) - _SHOWN} more, which shadow_prices lists")

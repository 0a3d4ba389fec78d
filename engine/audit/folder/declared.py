"""A revision's declared constraints, worked out on the result tables."""

import ast
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from ...arrays import Array
from ...rules.constraints import Constraint, Curve, declared_constraints
from ...rules.sums import MEMBER
from ..checks import Relation, Rule, Tally
from .curves import price_range
from .grid import grid, whole_dispatches
from .market import ROUNDING, Market, Sheet, derived, market_check
from .quantities import quantities
from .resources import BINDING, PRICING
from .runs import pricing_pass, scheduling_passes
from .slopes import Slopes

NO_CONSTRAINTS = "no declared constraint holds"
# Figures that add up rounded schedules have at most this relative error beside it.
_RELATIVE = 1e-6


@dataclass(frozen=True)
class Rows:
    """One constraint. Arrays are its members by intervals."""

    market: Market
    rule: Constraint
    labels: list[str]
    sheet: Sheet

    @property
    def price(self) -> Array:
        return self.sheet.or_zero("shadow_price")

    @property
    def spans_intervals(self) -> bool:
        sides = (self.rule.left, self.rule.right)
        read = {node.id for side in sides for node in ast.walk(side) if isinstance(node, ast.Name)}
        return self.rule.daily or bool(read & {"previous", "stored_mwh", "this.stored_mwh"})

    def binds(self, which: str) -> bool:
        market = self.market
        passes = [pricing_pass(market)[0]] if which == PRICING else scheduling_passes(market)
        return all(self.rule.binds(market.name, name) for name in passes)

    def sides(self, which: str) -> tuple[Array, Array]:
        """The right is NaN where it does not hold. A daily left side is its day's total."""
        rule, known = self.rule, quantities(self.market, which)
        left, right = (known.value(side, rule.table) for side in (rule.left, rule.right))
        holds = known.value(rule.when, rule.table) if rule.when else True
        if rule.daily:
            day = self.market.intervals["interval_start"].dt.date().to_numpy()
            share = self.market.hours / known[None]["hours"]  # an interval may be cut short
            left = np.where(holds, left * share, 0) @ (day[:, None] == day)
        return left, np.where(holds & np.isfinite(right) & self.binds(which), right, np.nan)

    def short(self, which: str) -> Array:
        left, right = self.sides(which)
        return np.asarray(self.rule.sign * (left - right))

    def prices(self, which: str, short: Array, near: Array | float) -> Array:
        """The least and most price that its curve allows."""
        steps = curve_steps(self.market, which, self.rule.curve, self.rule.table)
        return price_range(steps, short, near)

    def slopes(self, weight: Array, newcomers: bool = False) -> Slopes:
        """Of the shortage of its rows, each with a weight by interval."""
        rule, slopes = self.rule, Slopes(self.market, newcomers)
        if rule.daily:
            weight = weight / quantities(self.market)[None]["hours"]
        for member in np.flatnonzero(weight.any(axis=1)).tolist():
            slopes.add(rule.left, rule.table, member, rule.sign * weight[member])
            slopes.add(rule.right, rule.table, member, -rule.sign * weight[member])
        return slopes

    def each(self, where: Array) -> Iterator[tuple[int, Slopes]]:
        """The slopes of each row on its own, in some intervals."""
        for member in np.flatnonzero(where.any(axis=1)).tolist():
            yield member, self.slopes(where * (np.arange(len(where)) == member)[:, None] * 1.0)

    def rounding(self, which: str) -> Array:
        """By interval, the most that four decimals can move a side."""
        if ("rounding", self.rule.name) not in self.market.derived:
            # The row that is nearest its limit stands for all.
            short = np.nan_to_num(self.short(PRICING), nan=-np.inf).max(axis=1)
            nearest = np.arange(len(self.labels))[:, None] == short.argmax()
            found = self.slopes(nearest * np.ones(self.market.count)).found
            network, size = grid(self.market), np.zeros(self.market.count)
            for (_, name), slope in found.items():
                each = network.rounding_mw(which) if name.endswith("flow_mw") else ROUNDING
                size += np.nansum(np.abs(slope), axis=0) * each
            daily = (size * self.market.hours).sum() + 0 * size
            self.market.derived["rounding", self.rule.name] = daily if self.rule.daily else size
        return np.asarray(self.market.derived["rounding", self.rule.name])


def curve_steps(
    market: Market, which: str, curve: Curve, table: str | None = None, **more: Array
) -> list[tuple[Array | float, Array]]:
    def value(node: ast.expr) -> Array:
        return quantities(market, which).value(node, table, **more)

    return [(np.inf if s.to_mw is None else value(s.to_mw), value(s.price)) for s in curve]


@derived
def declared(market: Market) -> list[Rows]:
    found = []
    for rule in declared_constraints(market.rules):
        labels = [rule.name]
        if rule.table:
            labels = [
                f"{rule.name}/{name}" for name in quantities(market)[rule.table][MEMBER][:, 0]
            ]
        kind = "daily" if rule.daily else "constraint"
        sheet = market.sheet("shadow_prices", "constraint", labels, kind=kind)
        found += [Rows(market, rule, labels, sheet)] if labels else []
    return found


@market_check(
    "constraints",
    "Declared constraints hold, or are priced on their curves",
    "Both sides of each declared constraint are what its formula gives from the schedules. A hard"
    " one holds in each pass that it binds, a shortage has its step's price, and one with room to"
    " spare has none.",
    unit="its own unit",
    absent=NO_CONSTRAINTS,
    like="best_answer",
)
def constraints(market: Market, rule: Rule) -> Tally:
    tally, known = Tally(), set()
    for rows in declared(market):
        near = rule.tolerance_mw + rows.rounding(PRICING)
        tally += _listed(rows, near) + _priced(rows, rule.tolerance, rule.tolerance_mw)
        tally += _held(rows, near)
        known |= set(rows.labels)
    strays = market.rows("shadow_prices").drop_nulls("at")
    strays = strays.filter(
        strays["kind"].is_in(["constraint", "daily"]) & ~strays["constraint"].is_in(list(known))
    )
    detail = "the revision has no such constraint"
    return tally + market.tally(0, strays["at"], strays["constraint"].to_list(), detail)


def _listed(rows: Rows, near: Array) -> Tally:
    market, sheet, labels = rows.market, rows.sheet, rows.labels
    (left, right), listed = rows.sides(PRICING), sheet.row_count
    # What a row reads may be missing from the tables: an unknown past, or a part of a status.
    due, sure = ~np.isnan(right), ~np.isnan(left)
    detail = "it does not have one row where it holds, and none elsewhere"
    tally = market.compare(labels, listed, "equals", due, 0, detail, sure & (due | (listed > 0)))
    judged = due & sure & (listed > 0)
    expected: dict[str, tuple[Any, str]] = {
        "limit_mw": (right, "right side"),
        "direction": (rows.rule.sign, "direction"),
    }
    short = np.maximum(rows.rule.sign * (sheet["mw"] - sheet["limit_mw"]), 0)
    expected["shortage_mw"] = short, "shortage"
    # In real time, a day's total holds what each run expected of the rest of the day.
    if not (rows.rule.daily and market.real_time):
        expected["mw"] = left, "left side"
    for column, (value, name) in expected.items():
        allowed, detail = (
            near + _RELATIVE * np.abs(value),
            f"its {name} is not what its formula gives",
        )
        tally += market.compare(labels, sheet[column], "equals", value, allowed, detail, judged)
    return tally


def _priced(rows: Rows, tolerance: float, near: float) -> Tally:
    market, sheet, labels, listed = rows.market, rows.sheet, rows.labels, rows.sheet.row_count > 0
    short = rows.rule.sign * (sheet["mw"] - sheet["limit_mw"])
    least, most = rows.prices(PRICING, short, near + _RELATIVE * np.abs(sheet["limit_mw"]))
    # A pass that reports an imbalance may break a hard constraint too, and raises an alert.
    least = np.where(np.isinf(least) & _alerted(rows), 0, least)
    detail = "the shadow price is below its curve at this shortage, or no shortage is allowed"
    tally = market.compare(labels, rows.price, "at_least", least, tolerance, detail, listed)
    detail = "the shadow price is above its curve, or it has room to spare and a price"
    return tally + market.compare(labels, rows.price, "at_most", most, tolerance, detail, listed)


def _alerted(rows: Rows) -> Array:
    return np.asarray(rows.market.sheet("alerts", "subject", rows.labels).row_count > 0)


def _held(rows: Rows, near: Array) -> Tally:
    """The binding schedules keep within the end of its curve, or to a hard limit."""
    market, rule = rows.market, rows.rule
    left, right = rows.sides(BINDING)
    ends = [end + 0 * left for end, _ in curve_steps(market, BINDING, rule.curve, rule.table)]
    limit = right + rule.sign * np.max([0 * left, *ends], axis=0)
    whole = whole_dispatches(market).get(BINDING, np.array(False))
    alerted = _alerted(rows)
    if rule.daily:
        whole, alerted = np.array(whole.all()), np.array(alerted.any(axis=1, keepdims=True))
    judged = np.isfinite(left + limit) & whole & ~alerted
    allowed = near + _RELATIVE * np.abs(right)
    relation: Relation = "at_most" if rule.sign > 0 else "at_least"
    return market.compare(
        rows.labels, left, relation, limit, allowed, "the binding schedules break it", judged
    )

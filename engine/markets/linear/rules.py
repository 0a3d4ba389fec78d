"""Each kind of rule, as rows: reserve requirements, and constraints at a point or over a day."""

import ast
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ...arrays import Array
from ...errors import RuleError
from ...model.problem import NUDGE_MW
from ...model.rows import Quantity
from ...rules.constraints import Constraint
from ...rules.linear import THIS, Weight
from ...rules.sums import MEMBER, evaluate
from ...words import some
from ..horizon import Horizon
from ..requirements import Requirement, Targets
from .curves import curve_steps
from .days import Account, DaysOfRun
from .lowering import Lowering, weigh
from .pattern import Pattern
from .tables import PRICED_ZONES, CaseTables, Tables

_STATUSES = ("online", "starts", "stops")
_BOTH_PRICES = frozenset({"lbmp", "reserve_prices"})


@dataclass(frozen=True)
class Sheet:
    """One run's numbers, while the rules fill them in. The last axis is the point."""

    horizon: Horizon
    tables: Tables
    coefficient: Array
    least: Array
    # The given part of each row's two sides, as they were written.
    left: Array
    right: Array
    steps: Array  # widths, and prices
    days: DaysOfRun | None


class Rule:
    """What the kinds share: the span of their terms, and what to say where a number is missing."""

    def __init__(self, lowering: Lowering, formulas: Sequence[ast.expr]) -> None:
        self.lowering, self._formulas = lowering, formulas
        self.terms = slice(0, 0)
        lowering.check_groups(formulas)

    def given(self, node: ast.expr | None, sheet: Sheet, active: Array) -> Array:
        value = 0.0 if node is None else evaluate(node, self.lowering.scope(sheet.tables))
        self.refuse_missing(np.isnan(value) & active, sheet)
        return np.where(active, value, 0.0)

    def check_coefficients(self, rows: Array, active: Array, sheet: Sheet) -> None:
        values = sheet.coefficient[self.terms]
        missing: Array = ~np.isfinite(values)
        if missing.any():
            matters = np.broadcast_to(active.any(axis=0), sheet.least.shape).copy()
            matters[rows] = active
            whose = self.lowering.pattern.terms.row[self.terms]
            lacking = np.zeros(matters.shape, dtype=bool)
            np.logical_or.at(lacking, whose, missing & matters[whose])
            own = lacking[rows]
            self.refuse_missing(own if own.any() else active & lacking.any(axis=0), sheet)
            np.copyto(values, 0.0, where=missing)

    def refuse_missing(self, where: Array, sheet: Sheet) -> None:
        if not where.any():
            return
        lowering, (row, point) = self.lowering, np.argwhere(where)[0]
        every = (n for node in self._formulas for n in ast.walk(node) if isinstance(n, ast.Name))
        read, blanks = {name.id.removeprefix(THIS) for name in every}, []
        tables = {None, lowering.table, *(name for name in read if lowering.case.is_table(name))}
        for table in sorted(tables | {"lines", "interfaces"}, key=str):
            names = sheet.tables[table]
            for name in sorted(read & names.keys()):
                values = np.atleast_2d(names[name])
                if values.dtype.kind == "f":
                    lacking: Array = ~np.isfinite(values[:, min(point, values.shape[1] - 1)])
                    whose = names[MEMBER][lacking, 0].tolist() if table and len(lacking) else []
                    blanks += [name + f" for {some(whose, 3)}" * bool(whose)] * bool(lacking.any())
        cause = "it has no value" + (f" for {lowering.labels[row]}" if lowering.table else "")
        cause += f" at {lowering.case.label(int(sheet.horizon.starts[point]))}: "
        cause += f"the case gives no {some(blanks, 3)}" if blanks else "it may divide by zero"
        remedy = "Fill in the case, give a default(), or leave those out by a condition."
        raise RuleError(lowering.path, cause, remedy)


class RequirementRows:
    """What counts toward each requirement is at least its target, and under a ceiling at most."""

    def __init__(
        self,
        pattern: Pattern,
        case: CaseTables,
        products: list[str],
        requirements: list[Requirement],
        step_count: int,
    ) -> None:
        zones = case.standing[PRICED_ZONES][MEMBER][:, 0].tolist()
        in_grid = set(case.network.grid.zones)
        entered = [len(each.products) * len(each.zones & in_grid) for each in requirements]
        self.rows = np.arange(len(requirements))
        self.capped = np.flatnonzero([each.ceiling for each in requirements])
        for rule, (each, count) in enumerate(zip(requirements, entered, strict=True)):
            pattern.add_rows(rule, [each.name], listed=True, weight=count / max(1, *entered))
        self.steps = pattern.add_steps(self.rows, step_count)
        names = [f"{requirements[rule].name}_ceiling" for rule in self.capped]
        self.ceilings = pattern.add_rows(-1, names)
        ceiling = dict(zip(self.capped.tolist(), self.ceilings.tolist(), strict=True))
        self._further: list[tuple[int, Rule, ast.expr | None]] = []
        self.checks: dict[int, Rule] = {}
        for rule, each in enumerate(requirements):
            pools = np.array(
                [
                    zone * len(products) + products.index(product)
                    for zone in np.flatnonzero(np.isin(zones, list(each.zones)))
                    for product in each.products
                ],
                dtype=np.intp,
            )
            for row, sign in ((rule, 1.0), *([(ceiling[rule], -1.0)] if each.ceiling else [])):
                rows = np.full(len(pools), row)
                pattern.add_terms(rows, Quantity.ZONE_RESERVE, pools, sign, posted=sign > 0)
            if each.formulas:
                lowering = Lowering(pattern, case, products, rule, each.path)
                own = self.checks[rule] = Rule(lowering, each.formulas)
                first = pattern.size
                for term in each.also_counts.terms:
                    lowering.add(np.array([rule]), term, 1.0, _BOTH_PRICES)
                own.terms = slice(first, pattern.size)
                self._further.append((rule, own, each.also_counts.constant))

    def lay(self, sheet: Sheet, targets: Targets) -> None:
        target = targets.mw
        for rule, own, constant in self._further:
            listed = ~np.isnan(target[rule : rule + 1])
            own.refuse_missing(targets.unknown[rule : rule + 1], sheet)
            own.check_coefficients(np.array([rule]), listed, sheet)
            sheet.left[rule] = own.given(constant, sheet, listed)
        sheet.right[self.rows] = target
        # A target of zero is no constraint. As a row, it could carry an arbitrary price.
        sheet.least[self.rows] = np.where(target > 0, target - sheet.left[self.rows], np.nan)
        sheet.right[self.ceilings] = most = target[self.capped]
        sheet.least[self.ceilings] = -(most.clip(0) + NUDGE_MW)
        sheet.steps[:, self.steps] = targets.steps.reshape(2, -1, target.shape[1])


class ConstraintRows(Rule):
    def __init__(
        self,
        pattern: Pattern,
        case: CaseTables,
        products: list[str],
        rule: int,
        constraint: Constraint,
    ) -> None:
        """A rule numbered below zero is the engine's own, and results do not list it."""
        c = self.constraint = constraint
        lowering = Lowering(pattern, case, products, rule, c.path, c.table, c.when)
        super().__init__(lowering, c.formulas)
        names = [f"{c.name}/{label}" if c.table else c.name for label in lowering.labels]
        # Statuses are fixed when prices are found, so a hard row of them alone cannot be tightened.
        terms = c.sides[0].terms + c.sides[1].terms
        moves = bool(c.curve) or any(term.quantity not in _STATUSES for term in terms)
        traits: dict[str, Any] = {"listed": rule >= 0, "weight": moves * 0.5 / max(len(names), 1)}
        first = pattern.size
        self.rows = pattern.add_rows(rule, names, hourly=not c.daily, **traits)
        self.steps = pattern.add_steps(self.rows, len(c.curve))
        self._add_terms(pattern, names)
        self.terms = slice(first, pattern.size)

    def _add_terms(self, pattern: Pattern, names: list[str]) -> None:
        c = self.constraint
        for side, scale in zip(c.sides, (-c.sign, c.sign), strict=True):
            for term in side.terms:
                self.lowering.add(self.rows, term, scale, c.enters, right=side is c.sides[1])

    def _active(self, sheet: Sheet) -> Array:
        lowering, count = self.lowering, len(self.rows)
        when = weigh(Weight((), tuple(lowering.changing)), lowering.scope(sheet.tables), count)
        return np.broadcast_to(when > 0, (count, len(sheet.horizon)))

    def _lay_curve(self, sheet: Sheet, active: Array) -> None:
        c = self.constraint
        if c.curve:
            steps = curve_steps(
                c.curve, self.lowering.scope(sheet.tables), active, (*c.path, "curve")
            )
            sheet.steps[:, self.steps] = steps.reshape(2, -1, active.shape[1])

    def lay(self, sheet: Sheet) -> None:
        c, active = self.constraint, self._active(sheet)
        left, right = (self.given(side.constant, sheet, active) for side in c.sides)
        self.check_coefficients(self.rows, active, sheet)
        with np.errstate(invalid="ignore"):
            least = c.sign * (left - right)
        self.refuse_missing(active & ~(least < np.inf), sheet)
        active = active & (least > -np.inf)  # as under a response rate with no limit
        sheet.left[self.rows], sheet.right[self.rows] = left, np.where(active, right, np.nan)
        sheet.least[self.rows] = np.where(active, least, np.nan)
        self._lay_curve(sheet, active)


class DailyRows(ConstraintRows):
    """A running total gains the left side at each point, and the limit holds it as the day closes.

    In real time the total also holds what the day has used so far, and the day-ahead plan for the
    time beyond the run. The run may borrow from that plan, at its day-ahead shadow price.
    """

    account: Account | None = None

    def _add_terms(self, pattern: Pattern, names: list[str]) -> None:
        c, lowering = self.constraint, self.lowering
        self.running = slice(pattern.size, pattern.size + len(names))
        totals = [f"{name}/total" for name in names]
        self.totals = pattern.add_rows(lowering.rule, totals, defines=True, hourly=False)
        self.borrowed = pattern.add_steps(self.rows, 1)

        def continues(tables: Tables) -> Array:
            return np.asarray(tables[None]["same day"])

        pattern.add_terms(self.totals, Quantity.SUM, self.totals, continues, lagged=True)
        pattern.add_terms(self.rows, Quantity.SUM, self.totals, -1.0 * c.sign)
        for term in c.sides[0].terms:
            lowering.add(self.totals, term, 1.0, c.enters)

    def lay(self, sheet: Sheet) -> None:
        c, active, days = self.constraint, self._active(sheet), sheet.days
        assert days is not None
        gain, limit = (self.given(side.constant, sheet, active) for side in c.sides)
        self.check_coefficients(self.totals, active, sheet)
        self.refuse_missing(active & ~np.isfinite(gain + limit), sheet)
        limit = np.where(active & days.limited, limit, np.nan)
        if not np.array_equal(limit, limit[:, days.closing], equal_nan=True):
            cause = "its limit, or its `when`, changes within a day"
            raise RuleError(
                c.path, cause, "Give one limit a day. Put times in the sum's condition."
            )
        closes = ~np.isnan(limit) & (days.closing == np.arange(len(days.closing)))
        if self.account is not None:
            used, planned, price = self.account.outside(days)
            sheet.left[self.totals] = (used + planned) * days.opens
            sheet.steps[:, self.borrowed] = np.abs(planned), price
        sheet.least[self.totals] = -gain - sheet.left[self.totals]
        sheet.right[self.rows] = limit
        sheet.least[self.rows] = np.where(closes, -c.sign * limit, np.nan)
        self._lay_curve(sheet, closes)

    def gains(self, sheet: Sheet, term_quantity: Array) -> Array:
        assert sheet.days is not None
        total = term_quantity[self.running]
        before = np.where(sheet.days.opens, sheet.left[self.totals], np.roll(total, 1, axis=1))
        return np.asarray(total - before)

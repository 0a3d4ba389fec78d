"""All the linear rules of one market: laid out for each run, and read back from its answer."""

from dataclasses import dataclass, replace

import numpy as np
from scipy import sparse

from ...arrays import Array, multiplier
from ...case.fleet import Fleet
from ...errors import RuleError
from ...model.problem import Solution
from ...model.rows import Quantity, Rows
from ...rules import typed
from ...rules.constraints import declared_constraints, sustain_constraints
from ...rules.declared import Declared
from ...rules.linear import names_of
from ..horizon import Horizon
from ..requirements import Requirements, Targets
from .days import Account, Days
from .pattern import Pattern
from .rules import ConstraintRows, DailyRows, RequirementRows, Sheet
from .tables import CaseTables, Tables

_STATUSES = (Quantity.ONLINE, Quantity.STARTS, Quantity.STOPS)


@dataclass(frozen=True)
class Laid:
    """The rules as they stand for one run."""

    rows: Rows
    sheet: Sheet


class Rulebook:
    def __init__(
        self,
        rules: typed.Rules,
        case: CaseTables,
        fleet: Fleet,
        requirements: Requirements,
    ) -> None:
        self.case, self._fleet = case, fleet
        self.products = products = list(rules.reserves.products)
        self.pattern = pattern = Pattern()
        self.requirements = RequirementRows(
            pattern, case, products, requirements.each, requirements.step_count
        )
        self.names = list(requirements.names)
        self.declared: list[ConstraintRows] = []
        for constraint in declared_constraints(rules):
            kind = DailyRows if constraint.daily else ConstraintRows
            self.declared.append(kind(pattern, case, products, len(self.names), constraint))
            self.names.append(constraint.name)
            self._warn_of_no_rows(self.declared[-1], case.network.case.declared)
        own = sustain_constraints(rules) if fleet.traits["storage"].any() else []
        built_in = [ConstraintRows(pattern, case, products, -1, each) for each in own]
        pattern.close()
        self._rules = [rule for rule in (*self.declared, *built_in) if len(rule.rows)]
        self._daily = [rule for rule in self._rules if isinstance(rule, DailyRows)]
        self._days = Days(case.network.case) if self._daily else None
        self._unbound: dict[str, Array] = {}
        terms = pattern.terms
        self._lagged = np.flatnonzero(terms.lagged & (terms.quantity != Quantity.SUM))
        self._latest: tuple[Array, Array] | None = None
        self._sign = np.full(len(pattern.names), -1.0)
        self._sign[self.requirements.ceilings] = 1
        for rule in self._rules:
            self._sign[rule.rows] = rule.constraint.sign
        self._read_quantities()

    def _warn_of_no_rows(self, rule: ConstraintRows, declared: Declared) -> None:
        c, table = rule.constraint, declared.table(rule.constraint.table or "")
        absent = (
            table is not None and table.new and not len(self.case.network.case.tables[table.sheet])
        )
        by_market = c.when is not None and "real_time" in names_of(c.when)
        if c.table and not (len(rule.rows) or absent or by_market):
            self.case.network.warnings.append(
                f"The constraint {c.name} holds for none of this case's {c.table}."
            )

    def _read_quantities(self) -> None:
        """Each quantity that a listed rule counts, and the terms by which it does."""
        terms, rule = self.pattern.terms, self.pattern.by_row["rule"][self.pattern.terms.row]
        own = np.flatnonzero((rule >= 0) & (terms.quantity != Quantity.SUM))
        keys = np.column_stack([rule, terms.quantity, terms.member, terms.posted])[own]
        unique, which = np.unique(keys, axis=0, return_inverse=True)
        self.rule, self.quantity, self.member, posted = unique.T
        self.posted: Array = posted > 0
        shape = (len(unique), self.pattern.size)
        self._gather = multiplier(
            sparse.csr_array((np.ones(len(own)), (which.ravel(), own)), shape)
        )
        self._helpful = own[
            ~terms.steady[own]
            | (self.pattern.values[own, 0] > 0)
            | self.pattern.by_row["defines"][terms.row[own]]
        ]

    def counted(self, unit_zone: Array) -> Array:
        """Products by units: more of that reserve could help to meet some row."""
        terms, count = self.pattern.terms, len(self.products)
        found = np.zeros((len(unit_zone), count), dtype=bool)
        for quantity, owner in (
            (Quantity.RESERVE, np.arange(len(unit_zone))),
            (Quantity.ZONE_RESERVE, unit_zone),
        ):
            members = terms.member[self._helpful][terms.quantity[self._helpful] == quantity]
            found |= np.isin(owner[:, None] * count + np.arange(count), members)
        return found.T

    @property
    def counts_status(self) -> Array:
        """By unit: some rule may want it off line, even where being on line costs nothing."""
        pattern, terms = self.pattern, self.pattern.terms
        welcome = (terms.quantity == Quantity.ONLINE) & terms.steady & (pattern.values[:, 0] > 0)
        welcome &= ~pattern.by_row["defines"][terms.row]
        units = terms.member[np.isin(terms.quantity, _STATUSES) & ~welcome]
        return np.isin(np.arange(len(self._fleet)), units)

    def lay(self, horizon: Horizon, tables: Tables, targets: Targets, dispatching: bool) -> Laid:
        pattern, points = self.pattern, len(horizon)
        days = self._days.of(horizon) if self._days else None
        if days is not None:
            tables[None]["same day"] = 1.0 * ~days.opens
        least, left = np.zeros((2, len(pattern.names), points))
        steps = np.zeros((2, len(pattern.step_row), points))
        coefficient, right = pattern.coefficients(tables, points), np.full(least.shape, np.nan)
        sheet = Sheet(horizon, tables, coefficient, least, left, right, steps, days)
        self.requirements.lay(sheet, targets)
        for rule in self._rules:
            rule.lay(sheet)
        if len(self._lagged):
            self._begin(sheet, self._before(horizon, dispatching))
        by_row = pattern.by_row
        rows = Rows(
            names=pattern.names,
            terms=pattern.terms,
            coefficient=coefficient,
            least=least,
            defines=by_row["defines"],
            hourly=by_row["hourly"],
            listed=by_row["listed"],
            declared=by_row["rule"] >= len(self.requirements.rows),
            weight=by_row["weight"],
            step_row=pattern.step_row,
            step_mw=steps[0],
            step_price=steps[1],
        )
        return Laid(rows, sheet)

    def _before(self, horizon: Horizon, dispatching: bool) -> Array:
        """What each lagged term's quantity was before the first point; NaN where nobody knows."""
        terms, fleet, start = self.pattern.terms, self._fleet, horizon.starts[0]
        before = np.full(len(self._lagged), np.nan)
        if start == 0:
            for quantity, initial in (
                (Quantity.ENERGY, fleet.initial_mw),
                (Quantity.ONLINE, fleet.initial_online),
                (Quantity.STORED, np.nan_to_num(fleet.traits["initial_mwh"][:, 0])),
            ):
                own = terms.quantity[self._lagged] == quantity
                before[own] = initial[terms.member[self._lagged][own]]
        elif dispatching and self._latest is not None:
            starts, values = self._latest
            before = values[:, np.searchsorted(starts, start) - 1]
        return before

    def _begin(self, sheet: Sheet, before: Array) -> None:
        rows, weight = self.pattern.terms.row[self._lagged], sheet.coefficient[self._lagged, 0]
        given, right = np.where(weight == 0, 0, weight * before), self.pattern.right[self._lagged]
        np.subtract.at(sheet.least[:, 0], rows, given)
        np.add.at(sheet.right[:, 0], rows, self._sign[rows] * given * right)
        np.subtract.at(sheet.left[:, 0], rows, self._sign[rows] * given * ~right)

    def rows_of(self, laid: Laid, name: str) -> Rows:
        """The rows that bind one pass."""
        if name not in self._unbound:
            free = (r.rows for r in self._rules if not r.constraint.binds(self.case.market, name))
            self._unbound[name] = np.concatenate([np.zeros(0, dtype=np.intp), *free])
        if not len(self._unbound[name]):
            return laid.rows
        least = laid.rows.least.copy()
        least[self._unbound[name]] = np.nan
        return replace(laid.rows, least=least)

    def worth(self, solution: Solution) -> Array:
        """By `rule`, `quantity` and `member`: what the rule adds to the worth of one more MW."""
        return np.asarray(self._gather @ solution.term_price)

    def shadow_prices(self, solution: Solution) -> Array:
        price = solution.row_price.copy()
        for rule in self._daily:
            price[rule.rows] = (-rule.constraint.sign * price[rule.totals]).clip(0)
        return price

    def sides(self, laid: Laid, rows: Rows, solution: Solution) -> tuple[Array, Array, Array]:
        """Each row's two sides and its shortage. The right is NaN where the row does not hold."""
        sheet, sign, terms = laid.sheet, self._sign[:, None], rows.terms
        moved = np.zeros(rows.least.shape)
        if (own := np.flatnonzero(self.pattern.right)).size:
            value = terms.taken(solution.term_quantity)[own] * rows.coefficient[own]
            np.add.at(moved, terms.row[own], sign[terms.row[own]] * value)
        left, right = sheet.left + moved - sign * solution.row_total, sheet.right + moved
        unbound = np.isnan(rows.least) & ~np.isnan(laid.rows.least)
        right, short = np.where(unbound, np.nan, right), rows.shortage(solution.row_total)
        for rule in self._daily:
            assert sheet.days is not None
            borrowed, closing = solution.step_mw[rule.borrowed], sheet.days.closing
            left[rule.rows] = (left[rule.rows] - rule.constraint.sign * borrowed)[:, closing]
            short[rule.rows] = (short[rule.rows] - borrowed).clip(0)[:, closing]
            right[rule.rows] = right[rule.rows][:, closing]
        return left, right, short

    def follow(
        self, day_ahead: "Rulebook", laid: Laid, scheduled: Solution, priced: Solution
    ) -> None:
        """Take the day-ahead market's plan for each day's total."""
        prices, horizon = day_ahead.shadow_prices(priced), laid.sheet.horizon
        plans = {rule.constraint.name: rule for rule in day_ahead._daily}
        for rule in self._daily:
            plan = plans.get(rule.constraint.name)
            if plan is None or plan.lowering.labels != rule.lowering.labels:
                cause = "real time needs a day-ahead plan for the same members"
                raise RuleError(rule.constraint.path, cause, "Take the market out of its `when`.")
            rule.account = Account(len(rule.rows), int(horizon.ends[-1]))
            gains = plan.gains(laid.sheet, scheduled.term_quantity)
            rule.account.plan(horizon, gains, prices[plan.rows])

    def note(self, laid: Laid, scheduled: Solution, dispatching: bool) -> None:
        """Remember what a real-time run scheduled, for those that follow."""
        for rule in self._daily:
            assert rule.account is not None
            rule.account.note(laid.sheet.horizon, rule.gains(laid.sheet, scheduled.term_quantity))
        if dispatching and len(self._lagged):
            self._latest = laid.sheet.horizon.starts, scheduled.term_quantity[self._lagged]

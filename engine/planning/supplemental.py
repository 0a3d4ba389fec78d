"""The supplemental resource evaluation: start, keep or abort units that need days to start."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import polars as pl
from scipy.optimize import Bounds, LinearConstraint, milp

from ..arrays import Array
from ..case import CaseSource, case_tariff, load_case
from ..errors import NoSolutionError
from ..rules import RevisionLike, Tariff, formula, load_tariff, typed
from .outlook import MINUTES_A_DAY, Outlook
from .study import needed, write_tables

_SECTION = "supplemental_evaluation"
_NOISE_MW = 1e-6
# So that a unit which bids nothing is still not started without need.
_LEAST_COST = 1e-3
_DAYS = {"day_one": pl.Date, "day": pl.Date, "cycle_day": pl.Int64} | dict.fromkeys(
    ("peak_mw", "margin_mw", "available_mw", "startable_mw", "net_import_mw", "committed_mw"),
    pl.Float64,
)
_STARTS = (
    {"day_one": pl.Date, "resource": pl.String, "action": pl.String, "first_day": pl.Date}
    | dict.fromkeys(("capacity_mw", "startup_bid", "min_gen_bid", "guarantee"), pl.Float64)
    | {"cite": pl.String}
)


@dataclass(frozen=True)
class SupplementalEvaluation:
    """`days` has each day's balance in each evaluation, and `long_starts` each order to a unit."""

    tariff: Tariff
    days: pl.DataFrame
    long_starts: pl.DataFrame
    warnings: list[str]

    def write(self, folder: str | Path) -> None:
        write_tables(folder, "sre", {"days": self.days, "long_starts": self.long_starts})


def sre(case: CaseSource, tariff: RevisionLike | None = None) -> SupplementalEvaluation:
    """Evaluate a case's `outlook` once for each day, from its first to the last `day_one`."""
    revision = case_tariff(case) if tariff is None else load_tariff(tariff)
    rules = needed(revision.typed.supplemental_evaluation, revision, _SECTION)
    outlook = Outlook(load_case(case, revision), revision, rules)
    last = max(forecast.day_one for forecast in outlook.forecasts)
    revision.check_in_force(outlook.date(last))
    cycle = _Cycle(outlook, rules, revision.source(_SECTION).cite)
    for day_one in range(last + 1):
        cycle.evaluate(day_one)
    supply = pl.sum_horizontal("available_mw", "startable_mw", "net_import_mw", "committed_mw")
    days = pl.DataFrame(cycle.days, schema=_DAYS, orient="row")
    days = days.with_columns(surplus_mw=supply - pl.col("peak_mw") - pl.col("margin_mw"))
    days = days.with_columns(pl.col(pl.Float64).round(4) + 0.0)
    short = days.filter(pl.col("surplus_mw") < 0).select("day", "day_one", "surplus_mw").rows()
    warnings = [*outlook.warnings, *cycle.warnings] + [
        f"{day} is {-mw:,.1f} MW short as seen from {day_one}, with every unit that can be ready."
        for day, day_one, mw in short
    ]
    starts = pl.DataFrame(cycle.starts, schema=_STARTS, orient="row")
    return SupplementalEvaluation(
        revision, days, starts.with_columns(pl.col(pl.Float64).round(4)), warnings
    )


class _Cycle:
    def __init__(self, outlook: Outlook, rules: typed.SupplementalEvaluation, cite: str) -> None:
        self._outlook, self._rules, self._cite = outlook, rules, cite
        # The day on which each unit that was ordered to start can first produce.
        self._ready = outlook.ready.copy()
        self.days: list[tuple[Any, ...]] = []
        self.starts: list[tuple[Any, ...]] = []
        self.warnings: list[str] = []

    def evaluate(self, day_one: int) -> None:
        outlook, cycle = self._outlook, range(day_one + 1, day_one + self._rules.last_day)
        forecasts = [f for day in cycle if (f := outlook.known_on(day_one, day))]
        days = np.array([forecast.day for forecast in forecasts], dtype=int)
        if missing := [str(outlook.date(day)) for day in cycle if day not in days]:
            self.warnings.append(
                f"The evaluation from {outlook.date(day_one)} has no forecast for"
                f" {', '.join(missing)}, and commits or keeps nothing for such a day."
            )
        capacity, if_started = outlook.capacity_mw[:, days], day_one + outlook.start_days
        waiting = outlook.idle & (self._ready > day_one)
        starting = waiting & np.isfinite(self._ready)
        later = days > if_started[:, None]
        available, startable = ~waiting @ capacity, waiting @ (capacity * later)
        peak, normal, imports = (
            np.array([getattr(forecast, name) for forecast in forecasts], dtype=float)
            for name in ("peak_mw", "reserve_mw", "net_import_mw")
        )
        names = {"peak_mw": peak, "reserve_mw": normal}
        names["short_start_mw"] = outlook.short_start @ capacity
        margin = np.nan_to_num(formula(self._rules.margin.mw)(names)) + 0 * peak
        need = peak + margin - available - startable - imports

        # What each unit adds on the days for which no later order could bring it on.
        ready = np.where(starting, self._ready, if_started)
        adds = capacity * (waiting[:, None] & ~later & (days >= ready[:, None]))
        cost = np.array([outlook.cost[unit, self._bid_day(r)] for unit, r in enumerate(ready)])
        spent = np.zeros(len(cost))
        for unit in np.flatnonzero(starting).tolist():
            spent[unit] = self._guarantee(unit, day_one)
        kept = _cheapest_cover(cost - spent, adds * starting[:, None], need)
        started = _cheapest_cover(cost, adds * ~starting[:, None], need - kept @ adds)

        for unit in np.flatnonzero(starting | started).tolist():
            action = "start" if started[unit] else "continue" if kept[unit] else "abort"
            day = self._bid_day(ready[unit])
            bids = (outlook.capacity_mw, outlook.startup_bid, outlook.min_gen_bid)
            order = (outlook.resources[unit], action, outlook.date(int(ready[unit])))
            paid = spent[unit] if action == "abort" else None
            self.starts.append(
                (outlook.date(day_one), *order, *(b[unit, day] for b in bids), paid, self._cite)
            )
        self._ready[starting & ~kept] = np.inf
        self._ready[started] = ready[started]
        columns = (peak, margin, available, startable, imports, (kept | started) @ adds)
        for day, *mw in zip(days.tolist(), *columns, strict=True):
            self.days.append((outlook.date(day_one), outlook.date(day), day - day_one + 1, *mw))

    def _bid_day(self, ready: float) -> int:
        return int(min(ready, self._outlook.count - 1))

    def _guarantee(self, unit: int, day_one: int) -> float:
        outlook, ready = self._outlook, self._ready[unit]
        names = {
            "startup_bid": outlook.startup_bid[unit, self._bid_day(ready)],
            "start_minutes": outlook.start_minutes[unit],
            "elapsed_minutes": (day_one - ready + outlook.start_days[unit]) * MINUTES_A_DAY,
        }
        return round(float(formula(self._rules.aborted_start.guarantee)(names)), 2)


def _cheapest_cover(cost: Array, adds_mw: Array, need_mw: Array) -> Array:
    """The units of least cost that meet each day's need, or as much of it as they all could."""
    chosen = np.zeros(len(cost), dtype=bool)
    need_mw = np.minimum(need_mw, adds_mw.sum(axis=0))
    short = need_mw > _NOISE_MW
    units = np.flatnonzero(adds_mw[:, short].any(axis=1))
    if len(units):
        found = milp(
            np.maximum(np.nan_to_num(cost[units]), _LEAST_COST),
            constraints=LinearConstraint(adds_mw[units][:, short].T, need_mw[short] - _NOISE_MW),
            integrality=np.ones(len(units)),
            bounds=Bounds(0, 1),
            options={"mip_rel_gap": 0},
        )
        if not found.success:
            raise NoSolutionError(f"The choice of long starts failed: {found.message}")
        chosen[units] = found.x > 0.5
    return chosen

"""Clear a case's markets, one after the other."""

import time
from collections.abc import Callable, Collection
from dataclasses import asdict, replace
from typing import Any

import numpy as np
import polars as pl

from ..arrays import Array
from ..bidding import Schedules
from ..case import Case
from ..model.problem import Solve
from ..model.solvers import Settings
from ..rules import typed
from .day_ahead import clear_day_ahead
from .market import Market
from .network import Network
from .outcome import Cleared
from .passes import in_order
from .real_time.day import MISSED, Interval, OperatingDay
from .real_time.dispatch import REGULAR
from .real_time.scarcity import Scarcity
from .tables.ledger import Ledger

# What is being done, how many steps of it are done, and how many there are.
Progress = Callable[[str, int, int], None]
_QUIET_SECONDS = 1.0
# It hears the day-ahead schedules, and may give real time another case.
Revise = Callable[[Schedules], Case | None]


def clear(
    case: Case,
    rules: typed.Rules,
    markets: Collection[str],
    settings: Settings,
    advisory: bool,
    progress: Progress,
    revise: Revise,
) -> tuple[dict[str, pl.DataFrame], dict[str, Any]]:
    """The result tables, and what run.json says of the solves."""
    network, ledger = Network(case, rules, []), Ledger(case, advisory)
    cleared, day = open_day(case, rules, network, markets, settings, progress, revise)
    warnings = network.warnings
    ledger.add_day_ahead(cleared)
    info: dict[str, Any] = {"solves": [asdict(s) | {"gap": s.gap} for s in cleared.solves]}
    warnings += _open_gaps(cleared.solves, f", for the hours from {network.clock.label(0)},")
    if day is not None:
        info["real_time"] = _operate(day, ledger, warnings, progress)
    warnings += ledger.alerts.warnings(network.clock.label)
    return ledger.tables(day), info | {"warnings": list(dict.fromkeys(warnings))}


def open_day(
    case: Case,
    rules: typed.Rules,
    network: Network,
    markets: Collection[str],
    settings: Settings,
    progress: Progress,
    revise: Revise,
) -> tuple[Cleared, OperatingDay | None]:
    """The day-ahead market, and real time ready to run."""
    day_ahead = Market("da", case, rules, network, [])
    # Whatever is wrong with real time's input shows before the day-ahead market is solved.
    if "rt" in markets:
        scarcity = Scarcity(case, rules.reserves, network.grid.zones)
        real_time = Market("rt", case, rules, network, scarcity.carriers)
    stage = _DayAheadProgress([name for name, _ in in_order(rules.day_ahead.passes)], progress)
    cleared = clear_day_ahead(day_ahead, replace(settings, watch=stage.searching), stage.begin)
    stage.end()
    if "rt" not in markets:
        return cleared, None
    held_mw = _by_hour(cleared.reserves.solution.reserve_mw, case.hours)
    reserves = dict(zip(day_ahead.reserves.products, held_mw, strict=True))
    if revised := revise(Schedules(_by_hour(cleared.energy_mw, case.hours), reserves)):
        real_time = Market("rt", revised, rules, network, scarcity.carriers)
    return cleared, OperatingDay(real_time, cleared, scarcity, settings)


class _DayAheadProgress:
    """A search that lasts adds its gap to the stage's name, after a colon."""

    def __init__(self, passes: list[str], progress: Progress) -> None:
        self._passes, self._progress, self._done, self._told = passes, progress, 0, 0.0

    def _tell(self, detail: str = "") -> None:
        self._told = time.monotonic()
        self._progress(f"day-ahead{detail}", self._done, len(self._passes))

    def begin(self, name: str) -> None:
        self._done = self._passes.index(name)
        self._tell()

    def searching(self, cost: float, bound: float) -> None:
        if time.monotonic() - self._told > _QUIET_SECONDS and np.isfinite(cost - bound):
            self._tell(f": gap {max(cost - bound, 0) / max(abs(cost), 1e-9):.3%}")

    def end(self) -> None:
        self._done = len(self._passes)
        self._tell()


def _by_hour(mw: Array, hours: int) -> Array:
    """Bids are hourly, so their rules see the largest schedule of each hour."""
    within = mw.reshape(*mw.shape[:-1], hours, mw.shape[-1] // hours)
    return np.take_along_axis(within, np.abs(within).argmax(axis=-1, keepdims=True), -1)[..., 0]


def _operate(
    day: OperatingDay, ledger: Ledger, warnings: list[str], progress: Progress
) -> dict[str, Any]:
    kinds = ("lead_in_commitment", "commitment", REGULAR, "corrective", "missed")
    runs, solves = dict.fromkeys(kinds, 0), list[Solve]()
    for event in day:
        if isinstance(event, Interval):
            ledger.add_interval(event, day.operations.plan)
            runs[
                "corrective" if event.action else "missed" if event.run == MISSED else REGULAR
            ] += 1
            progress("real time", event.end, day.span)
        else:
            ledger.add_posting(event)
            runs["commitment" if event.posted >= 0 else "lead_in_commitment"] += 1
            solves += event.cleared.solves
    warnings += _open_gaps(solves)
    counts: dict[str, Any] = {f"{kind}_runs": count for kind, count in runs.items()}
    return counts | {"largest_gap": max((solve.gap for solve in solves), default=0.0)}


def _open_gaps(solves: list[Solve], when: str = "") -> list[str]:
    warnings = []
    for status, cause in (("time_limit", "The time limit"), ("unproven", "The solver")):
        if stopped := [solve for solve in solves if solve.status == status]:
            worst = max(stopped, key=lambda solve: solve.gap)
            more = f" It stopped {len(stopped) - 1} more solves." if len(stopped) > 1 else ""
            proven = f"at a proven gap of {worst.gap:.2%}"
            warnings.append(f"{cause} stopped {worst.name}{when} {proven}.{more}")
    return warnings

"""The run behind each interval, and the revision's passes that set its results."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

import numpy as np

from ...arrays import Array
from ...case.series import minutes_of
from ...rules import typed
from .market import Market, UnsupportedError, derived

REGULAR, MISSED = "dispatch", "missed_run"
OPTIONS = ("large", "hold_output", "to_limit")


@dataclass(frozen=True)
class Runs:
    """By interval. An interval is its run's time point, unless a later run cut it short."""

    began: Array  # the minute of the run; it knows of no later surprise
    start: Array
    end: Array
    mode: Array  # empty but for a corrective action
    missed: Array  # the point is an advisory one of an earlier run
    area: Array
    options: dict[str, Array]

    @property
    def regular(self) -> Array:
        return np.asarray((self.mode == "") & ~self.missed)

    @property
    def minutes(self) -> Array:
        return np.asarray(self.end - self.start)


@derived
def runs(market: Market) -> Runs:
    began, start, end = market.start.copy(), market.start.copy(), market.end.copy()
    mode, area = np.full((2, market.count), "", dtype=object)
    options = {name: np.zeros(market.count, dtype=bool) for name in OPTIONS}
    missed = market.totals("run") == MISSED
    if not market.real_time:
        return Runs(began + np.inf, start, end, mode, missed, area, options)
    dispatch = real_time_rules(market).dispatch
    actions = market.case.tables["corrective_actions"].sort("time", maintain_order=True)
    ordered_at, edges, live = minutes_of(market.case, actions["time"]), np.zeros(1), 0
    for at, run in enumerate(market.totals("run")):
        if not missed[at]:
            live, edges = at, _edges(market, dispatch, run, market.start[at])
            mode[at] = "" if run == REGULAR else run
        began[at], mode[at] = market.start[live], mode[live]
        point = int(np.searchsorted(edges, market.start[at], side="right"))
        if 0 < point < len(edges):
            start[at], end[at] = edges[point - 1], edges[point]
        order = int(np.searchsorted(ordered_at, began[at], side="right")) - 1
        if mode[at] and order >= 0 and actions["mode"][order] == mode[at]:
            area[at] = actions["area"][order] or ""
            for name, values in options.items():
                values[at] = actions[name][order]
    return Runs(began, start, end, mode, missed, area, options)


def _edges(market: Market, dispatch: typed.Dispatch, run: str, minute: float) -> Array:
    if mode := every_mode(market).get(run):
        return np.asarray(minute + np.cumsum([0, *mode.points]))
    end = minute + dispatch.interval_minutes
    quarter, count = look_ahead_minutes(market), dispatch.advisory_points
    return np.array([minute, end, *(end // quarter + 1 + np.arange(count)) * quarter])


def real_time_rules(market: Market) -> typed.RealTime:
    if market.rules.real_time is None:
        raise UnsupportedError(f"{market.results.tariff.id} has no real-time market")
    return market.rules.real_time


def commitment_rules(market: Market) -> typed.Commitment | None:
    return market.rules.real_time.commitment if market.rules.real_time else None


def every_mode(market: Market) -> Mapping[str, typed.Mode]:
    rules = market.rules.real_time
    return rules.corrective.modes if rules and rules.corrective else {}


def look_ahead_minutes(market: Market) -> int:
    """The length of a commitment's intervals, and of the dispatch's advisory ones."""
    return (commitment_rules(market) or real_time_rules(market).dispatch).interval_minutes


def modes(market: Market) -> Iterator[tuple[typed.Mode, Array]]:
    """Each corrective mode that ran, with its intervals."""
    used = runs(market).mode
    for name, mode in every_mode(market).items():
        if (used == name).any():
            yield mode, used == name


def passes_of(market: Market) -> Mapping[str, typed.Pass]:
    return (real_time_rules(market).dispatch if market.real_time else market.rules.day_ahead).passes


def passes_setting(market: Market, *what: str) -> dict[str, typed.Pass]:
    """The passes that set any of these, in their order."""
    passes = passes_of(market)
    return {name: spec for name, spec in passes.items() if set(what) & set(spec.sets)}


def pricing_pass(market: Market) -> tuple[str, typed.Pass]:
    for found in passes_setting(market, "prices").items():
        return found
    raise UnsupportedError(f"no pass of {market.results.tariff.id} sets this market's prices")


def scheduling_passes(market: Market) -> dict[str, typed.Pass]:
    return passes_setting(market, "schedules", "base_points") or dict([pricing_pass(market)])

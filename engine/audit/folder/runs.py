"""The run behind each interval, and the revision's passes that set its results."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from ...arrays import Array
from ...case.series import minutes_of
from .market import Market, UnsupportedError, derived, section

Spec = Mapping[str, Any]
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
    if "real_time" not in market.rules:
        raise UnsupportedError(f"{market.results.tariff.id} has no real-time market")
    actions = market.case.tables["corrective_actions"].sort("time", maintain_order=True)
    ordered_at, edges, live = minutes_of(market.case, actions["time"]), np.zeros(1), 0
    for at, run in enumerate(market.totals("run")):
        if not missed[at]:
            live, edges = at, _edges(market, run, market.start[at])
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


def _edges(market: Market, run: str, minute: float) -> Array:
    rules = market.rules["real_time"]
    if mode := section(rules, "corrective", "modes", run):
        return np.asarray(minute + np.cumsum([0, *mode["points"]]))
    end = minute + rules["dispatch"]["interval_minutes"]
    quarter, count = look_ahead_minutes(market), rules["dispatch"]["advisory_points"]
    return np.array([minute, end, *(end // quarter + 1 + np.arange(count)) * quarter])


def commitment_rules(market: Market) -> Spec:
    """Empty where real time has no commitment run."""
    return section(market.rules, "real_time", "commitment")


def look_ahead_minutes(market: Market) -> int:
    """The length of a commitment's intervals, and of the dispatch's advisory ones."""
    rules = commitment_rules(market) or market.rules["real_time"]["dispatch"]
    return int(rules["interval_minutes"])


def modes(market: Market) -> Iterator[tuple[Spec, Array]]:
    """Each corrective mode that ran, with its intervals."""
    used = runs(market).mode
    for name, mode in section(market.rules, "real_time", "corrective", "modes").items():
        if (used == name).any():
            yield mode, used == name


def passes_of(market: Market) -> Mapping[str, Spec]:
    block = ("real_time", "dispatch") if market.real_time else ("day_ahead",)
    return section(market.rules, *block, "passes")


def passes_setting(market: Market, *what: str) -> dict[str, Spec]:
    """The passes that set any of these, in their order."""
    passes = passes_of(market)
    return {name: spec for name, spec in passes.items() if set(what) & set(spec.get("sets", ()))}


def pricing_pass(market: Market) -> tuple[str, Spec]:
    for found in passes_setting(market, "prices").items():
        return found
    raise UnsupportedError(f"no pass of {market.results.tariff.id} sets this market's prices")


def scheduling_passes(market: Market) -> dict[str, Spec]:
    return passes_setting(market, "schedules", "base_points") or dict([pricing_pass(market)])

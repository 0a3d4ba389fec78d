"""What ties a unit's intervals together: ramps and run times."""

from dataclasses import dataclass

import numpy as np

from ...arrays import Array
from ..checks import Rule, Tally
from .market import Market, market_check, previous
from .reserve_supply import ramp_shares
from .resources import BINDING, LABELS, Resources, resources
from .response import history, jumps, rates, reach_mw
from .runs import commitment_rules, runs
from .unit_limits import committed_in_real_time, limits


@dataclass(frozen=True)
class Ramps:
    """Day-ahead, resources by hours: the change into each hour, and its limits."""

    change_mw: Array
    rise_mw: Array
    fall_mw: Array
    shared_mw: Array  # reserve that must fit under the rise too
    shared_below_mw: Array  # and under the fall


def hourly_ramps(market: Market, which: str) -> Ramps:
    units = resources(market)
    names, fleet, least = units.names, units.fleet, units.names["min_mw"]
    free = names["fixed_block"] | names["intermittent"] | names["self_fixed"]
    free = free | ~np.isin(limits(market)[which].kind, ("", "maximized"))
    rise, fall = (
        np.where(free, np.inf, mw * market.hours)
        for mw in rates(market).hourly_mw(least, names["uol_mw"])
    )
    least_before = previous(least, least[:, 0])
    first = np.maximum(np.fmin(fleet["startup_limit_mw"][:, None], least + rise), least)
    last = np.maximum(
        np.fmin(fleet["shutdown_limit_mw"][:, None], least_before + fall), least_before
    )
    rise = np.where(units.online & ~units.was_online, first, rise)
    fall = np.where(
        units.was_online & ~units.online, np.where(names["available"], last, np.inf), fall
    )
    rise, fall = (
        np.where(units.whole(which).all(axis=1, keepdims=True), mw, np.inf) for mw in (rise, fall)
    )
    mw = units.energy_mw(which)
    above, below = (
        (units.reserve_mw(which) * ramp_shares(market, room)).sum(axis=0) for room in ("up", "down")
    )
    return Ramps(mw - previous(mw, fleet.initial_mw), rise, fall, above, below)


@market_check(
    "ramps",
    "Units move no faster than they can",
    "A day-ahead schedule changes by at most an hour's response, and keeps to the limits at a"
    " start and a stop, unless a change of bid or an outage forces more. In real time a unit's"
    " output moves toward its signal at its response rate, unless the case meters it.",
    unit="MW",
)
def ramps(market: Market, rule: Rule) -> Tally:
    units, tolerance, tally = resources(market), rule.tolerance, Tally()
    if market.real_time:
        return _output(market, units, tolerance) + _shared_reach(market, units, tolerance)
    for which, label in LABELS.items():
        ramp, mw = hourly_ramps(market, which), units.energy_mw(which)
        lower, upper = (units.dispatch[f"{which}{side}_mw"] for side in ("lower", "upper"))
        known, stops = ~np.isnan(ramp.change_mw), units.was_online & ~units.online
        chosen_stop = stops & ~units.by_itself
        rises = known & np.isfinite(ramp.rise_mw) & (mw + ramp.shared_mw > lower + tolerance)
        falls = (
            known
            & np.isfinite(ramp.fall_mw)
            & ((mw - ramp.shared_below_mw < upper - tolerance) | chosen_stop)
        )
        tally += market.compare(
            units.labels,
            ramp.change_mw + ramp.shared_mw,
            "at_most",
            ramp.rise_mw,
            tolerance,
            f"it rises too far in an hour{label}",
            rises,
        )
        tally += market.compare(
            units.labels,
            ramp.shared_below_mw - ramp.change_mw,
            "at_most",
            ramp.fall_mw,
            tolerance,
            f"it falls too far in an hour{label}",
            falls,
        )
    return tally


def _shared_reach(market: Market, units: Resources, tolerance: float) -> Tally:
    """A base point and the reserve that shares its ramp fit within the unit's reach together."""
    names, run, rate, tally = units.names, runs(market), rates(market), Tally()
    ramped = units.online & units.was_online & ~run.missed
    ramped &= ~(names["fixed_block"] | names["intermittent"] | names["storage"])
    for room, sign, limit, move in (("up", 1, "upper", rate.up), ("down", -1, "lower", rate.down)):
        reach = sign * move(history(market)["output_mw"], run.minutes)
        for which, label in LABELS.items():
            shared = (units.reserve_mw(which) * ramp_shares(market, room)).sum(axis=0)
            tally += market.compare(
                units.labels,
                sign * units.energy_mw(which) + shared,
                "at_most",
                np.maximum(reach, sign * units.dispatch[f"{which}{limit}_mw"]),
                tolerance,
                f"its energy and the reserve that shares its ramp go too far {room}{label}",
                ramped & (shared > 0),
            )
    return tally


def _output(market: Market, units: Resources, tolerance: float) -> Tally:
    metered = np.isin(units.labels, market.case.tables["metered"]["resource"].to_list())[:, None]
    derated = np.isfinite(units.bids.left_mw(market.end - 1, market.end))
    names, signal, point = units.names, units.dispatch["signal_mw"], units.energy_mw(BINDING)
    told = np.where(signal == point, point, np.clip(signal, names["min_mw"], names["uol_mw"]))
    # What has no ramp is at its signal, and storage as near it as its charge allows.
    at_once = np.where(names["storage"], units.dispatch["actual_mw"], told)
    expected = np.where(jumps(market), at_once, np.clip(told, *reach_mw(market)))
    judged = units.online & ~metered & ~derated
    return market.compare(
        units.labels,
        units.dispatch["output_mw"],
        "equals",
        expected,
        tolerance,
        "its output is not where its signal and response rate take it",
        judged,
    )


@market_check(
    "run_times",
    "Minimum run and down times are kept",
    "A unit that the ISO commits stays on line for its minimum run time, and off line for its"
    " minimum down time, unless an outage, its own bid or an operator decides otherwise. In real"
    " time, a unit that no run may commit keeps its day-ahead commitment.",
    absent="no unit that the ISO commits starts or stops",
)
def run_times(market: Market, rule: Rule) -> Tally:
    units, tally = resources(market), Tally()
    names, fleet = units.names, units.fleet
    barred = ~names["available"] | units.by_itself | units.instructed("offline")
    forced = names["must_run"] | units.by_itself | names.get("instructed", False)
    min_run, min_down = (fleet.column(f"min_{s}_hours", 0)[:, None] for s in ("run", "down"))
    decided: Array = np.array(True)
    if market.real_time:
        decided = committed_in_real_time(market)
        rolling = commitment_rules(market)
        min_run = units.evaluate(rolling.min_run.hours if rolling else "min_run_hours")
        tally += _keeps_day_ahead(market, ~decided & ~barred & ~forced)
    elif market.rules.day_ahead.notice:
        detail = "it is on line before its start-up time has passed since bids closed"
        early = ~units.has_notice() & ~forced
        tally += market.require(units.labels, ~units.dispatch["committed"], detail, early)
    for column in ("online",) if market.real_time else ("online", "committed"):
        online = units.dispatch[column]
        initial = np.where(np.isnan(fleet.initial_online), online[:, 0], units.initial_online)
        was = units.was_online if market.real_time else previous(online, initial)
        hours = units.time_in_state(online, was[:, 0]) / 60
        # A run that the unit's own bid or an operator began is theirs to end.
        chosen = decided & ~previous(_since_change(online, was, forced), False)
        tally += market.compare(
            units.labels,
            hours,
            "at_least",
            min_run,
            1e-6,
            "it stops before its minimum run time, in hours",
            was & ~online & ~barred & chosen,
        )
        tally += market.compare(
            units.labels,
            hours,
            "at_least",
            min_down,
            1e-6,
            "it starts before its minimum down time, in hours",
            online & ~was & ~forced & decided,
        )
    return tally


def _since_change(online: Array, was_online: Array, flag: Array) -> Array:
    """Whether `flag` held when each unit took its present status."""
    at = np.maximum.accumulate(
        np.where(online != was_online, np.arange(online.shape[1]), 0), axis=1
    )
    return np.take_along_axis(np.broadcast_to(flag, online.shape), at, axis=1)


def _keeps_day_ahead(market: Market, free: Array) -> Tally:
    units = resources(market)
    # After a trip or a corrective action, a unit has a run or down time of its own to serve.
    upset = ~units.names["available"] | (runs(market).mode != "")
    judged = free & ~np.maximum.accumulate(upset, axis=1)
    same = units.online == units.names["day_ahead.online"]
    return market.require(
        units.labels,
        same,
        "its status is not its day-ahead commitment, and no run may commit it",
        judged,
    )

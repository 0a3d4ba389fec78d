"""The day-ahead market: one run of the revision's passes over the case's hours."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import cache
from typing import Any

import numpy as np

from ..arrays import Array
from ..case.bids import at_emergency_limits
from ..clock import local_time
from ..model.diagnosis import InfeasibleError
from ..model.solvers import Settings, Solvers
from ..rules import formula, typed
from .conditions import Conditions, RunKind, Status
from .horizon import Horizon
from .market import Market
from .outcome import Cleared
from .passes import in_order, run_passes
from .storage import storage_of


def clear_day_ahead(
    market: Market, settings: Settings, on_pass: Callable[[str], None] | None = None
) -> Cleared:
    """Where load cannot be served within normal limits, it clears again at emergency ones."""
    passes = market.rules.day_ahead.passes

    def run(passes: Mapping[str, typed.Pass], emergency: Array | None = None) -> Cleared:
        conditions = cache(lambda load: _conditions(market, load, emergency))
        return run_passes(passes, conditions, Solvers(settings, rolling=False), on_pass)

    if market.rules.day_ahead.emergency_limits is None:
        return run(passes)
    try:
        cleared = run(passes)
    except InfeasibleError as error:
        name, first = in_order(passes)[0]
        try:
            cleared = run({name: replace(first, imbalance="report", sets=("prices",))})
        except InfeasibleError:
            raise error from None
        if not _short(cleared).any():
            raise
    return run(passes, _short(cleared)) if _short(cleared).any() else cleared


def _short(cleared: Cleared) -> Array:
    """By point: load is shed, and some unit has an emergency limit above its normal one."""
    names = cleared.prices.conditions.names
    spare = names["emergency_uol_mw"] > names["uol_mw"]
    return np.asarray((cleared.prices.solution.imbalance_mw > 1e-3) & spare.any(axis=0))


def _conditions(market: Market, load: str, emergency: Array | None) -> Conditions:
    step = market.rules.day_ahead.interval_minutes
    horizon = Horizon(np.arange(0, market.case.hours * 60 + 1, step))
    market.demand.warn_of_averaging(load, horizon)
    columns = market.bids.at(horizon.starts)
    if load == "forecast":
        forecast = np.where(market.fleet.traits["intermittent"], columns["forecast_mw"], np.nan)
        columns["uol_mw"] = np.where(np.isnan(forecast), columns["uol_mw"], forecast)
    left_mw = market.bids.left_mw(horizon.starts, horizon.ends)
    names, offers = market.describe(columns, left_mw)
    if emergency is not None and (rule := market.rules.day_ahead.emergency_limits):
        normal_mw = names["uol_mw"]
        raised = at_emergency_limits(columns, names, formula(rule.when)(names) & emergency)
        names, offers = market.describe(raised, left_mw)
        names["above_normal_mw"] = names["uol_mw"] - normal_mw
    trade_names = market.trades.bids(horizon)
    load_mw = market.demand.zone_load_mw(load, horizon)
    topologies = market.network.topologies("da", horizon)
    tables = market.tables.during(horizon, names, trade_names["mw"], load_mw, topologies)
    targets = market.requirements.during(horizon, tables)
    return Conditions(
        market=market,
        kind=RunKind.DAY_AHEAD,
        run="",
        horizon=horizon,
        names=names,
        offers=offers,
        status=_status(market, names, horizon),
        response=market.response,
        ramped=market.ramped(step),
        reserves=market.reserves.during(names),
        laid=market.rulebook.lay(horizon, tables, targets, dispatching=False),
        trades=market.trades.during(horizon, trade_names),
        trade_names=trade_names,
        storage=storage_of(market),
        zone_load_mw=load_mw,
        flows_mw=market.demand.flows_mw(horizon),
        topologies=topologies,
        treat=market.rules.day_ahead.treat,
    )


def _status(market: Market, names: Mapping[str, Any], horizon: Horizon) -> Status:
    fleet, hours, per_hour = market.fleet, horizon.starts / 60, 60 / horizon.minutes[0]
    min_run, min_down = (fleet.column(f"min_{state}_hours", 0) for state in ("run", "down"))
    so_far, initial = fleet.hours_in_state, fleet.initial_online
    running = (initial == 1)[:, None] & (hours < (min_run - so_far)[:, None] - 1e-9)
    # A unit that begins above its limit for a stop needs the first hour to come down.
    stops_from = np.maximum(fleet["shutdown_limit_mw"], names["min_mw"][:, 0])
    running[:, 0] |= fleet.initial_mw > stops_from + 1e-6
    resting = (initial == 0)[:, None] & (hours < (min_down - so_far)[:, None] - 1e-9)
    can_start = names["available"] & ~resting
    if notice := market.rules.day_ahead.notice:
        start = local_time(market.case, 0)
        given = notice.minutes + start.hour * 60 + start.minute + hours * 60
        late = (initial == 0)[:, None] & (given < fleet["start_minutes"][:, None])
        can_start &= ~late | names["must_run"]  # that order was given in time
    own = market.self_committed(names)
    may_run = own | (can_start & names["iso_committed"])
    # A unit that takes longer to start than the whole case cannot come back within it.
    slow = fleet["start_minutes"] > max(market.case.hours, 24) * 60
    simply_on = market.costless(names) & (~slow | (initial == 1))
    wanted = names["must_run"] | running | simply_on[:, None]
    for unit in np.flatnonzero((names["must_run"] & resting & ~own).any(axis=1)):
        market.network.warnings.append(
            f"{fleet.resources[unit]} must run, but stays off until its minimum down time ends."
        )
    must_run = own | (wanted & may_run)
    return Status(
        online=must_run,
        must_run=must_run,
        may_run=may_run,
        can_start=can_start,
        initial_online=initial,
        initial_mw=fleet.initial_mw,
        online_minutes=so_far * 60,
        min_run_points=np.ceil(min_run * per_hour - 1e-9).astype(int),
        min_down_points=np.where(slow, len(hours), np.ceil(min_down * per_hour - 1e-9)).astype(int),
        warm_starts=_warm_starts(market, per_hour),
    )


def _warm_starts(market: Market, per_hour: float) -> tuple[tuple[int, int, int, float, float], ...]:
    fleet, starts = market.fleet, []
    for unit, (from_hours, extra) in fleet.startup_steps.items():
        # A unit that begins on line has no earlier stop to count from.
        idle = fleet.hours_in_state[unit] * per_hour if fleet.initial_online[unit] == 0 else np.inf
        edges = np.ceil(from_hours * per_hour - 1e-9).astype(int).tolist()
        for least, colder, bid in zip(edges, edges[1:], extra, strict=False):
            if least < colder and bid < extra[-1]:
                starts.append((unit, least, colder - 1, float(extra[-1] - bid), np.floor(idle)))
    return tuple(starts)

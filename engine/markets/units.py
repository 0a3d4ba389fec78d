"""The units of one pass: their limits, offer steps and ramps."""

import numpy as np

from ..arrays import Array
from ..case.offers import Offers
from ..model.blocks.output import status_changes
from ..model.problem import Units
from ..rules import typed
from .conditions import Conditions, Names, Status, fitted_run_times
from .treatments import Treated

# A unit with no downward response may still fall this far, so that its ramp has a unique price.
_NO_RESPONSE_MW = 1e-4


def operating_limits(
    c: Conditions, spec: typed.Pass, names: Names, online: Array
) -> tuple[Array, Array]:
    """Lower and upper limits before any treatment."""
    if c.limits is not None:
        lower, upper = c.limits(spec.limits, names, online)
    else:
        scheduled = np.fmax(names["schedule_mw"], names["min_mw"])
        lower, upper = (
            np.asarray(np.where(names["self_fixed"], scheduled, names[limit]))
            for limit in ("min_mw", "uol_mw")
        )
    if c.orders_mw is not None:
        least, most = c.orders_mw
        lower = np.maximum(lower, np.minimum(least, upper))
        upper = np.minimum(upper, np.maximum(most, lower))
    return lower * online, upper * online


def build_units(
    c: Conditions, offers: Offers, t: Treated, must_run: Array, may_run: Array, committable: Array
) -> Units:
    names, status, uol = c.names, c.status, c.names["uol_mw"]
    undecided = may_run & ~must_run
    lower, upper = np.where(undecided, np.minimum(t.lower_mw, 0), t.lower_mw), t.upper_mw
    floor = np.where(undecided, names["floor_mw"], np.minimum(names["floor_mw"], lower))
    # An off-line unit's steps begin at zero. A committable one keeps its coefficients.
    floor = np.where(committable[:, None] & ~may_run, names["floor_mw"], floor)
    min_gen_bid = offers.min_gen_bid
    if not c.dispatching and (floor != offers.origin_mw)[may_run].any():
        min_gen_bid = offers.cost_per_hour(floor)
    # A demand-side resource regulates by raising its load as well as by cutting it.
    least = np.where(names["demand_side"] & ~committable[:, None], -uol, t.min_mw)
    min_run, min_down = status.min_run_points, status.min_down_points
    if committable.any():
        min_run, min_down = fitted_run_times(status, committable)
    up, down, startup, shutdown = _ramps(c, t, lower, must_run, may_run, committable)
    return Units(
        names=c.market.fleet.resources,
        node=c.market.network.unit_node,
        committable=committable,
        ramped=c.ramped | (_tapered(c) & (c.rolling or not committable.any() or ~committable)),
        step_count=c.market.bids.curves.step_count
        + offers.price.shape[1]
        - c.offers.price.shape[1],
        must_run=must_run,
        may_run=may_run,
        can_start=_can_start(status, must_run, committable),
        floor_mw=floor,
        min_mw=least,
        uol_mw=uol,
        whole=~(t.freed | (t.held & (t.upper_mw < t.min_mw))),
        lower_mw=lower,
        upper_mw=upper,
        step_mw=offers.widths_mw(floor, uol),
        step_price=offers.price,
        min_gen_bid=min_gen_bid,
        startup_bid=offers.startup_bid,
        startup_cut=np.maximum(c.offers.startup_bid - offers.startup_bid, 0),
        ramp_up_mw=up,
        ramp_down_mw=down,
        startup_mw=startup,
        shutdown_mw=shutdown,
        initial_online=status.initial_online,
        initial_mw=status.initial_mw,
        min_run_points=min_run,
        min_down_points=min_down,
        warm_starts=status.warm_starts,
        reach_mw=_reach_mw(c, lower, upper),
    )


def _reach_mw(c: Conditions, lower: Array, upper: Array) -> Array | None:
    """How far output and the reserves that share its ramp can go in a dispatch's first point."""
    if not (c.dispatching and any(supply.shares_ramp for supply in c.reserves.supplies)):
        return None
    names, minutes = c.names, c.horizon.minutes[0]
    begins = np.where(
        c.status.initial_online[:, None] == 1, names["output_mw"], lower[:, :1].clip(0)
    )
    free = names["fixed_block"] | names["intermittent"] | names["storage"]
    least, most = (way(begins, minutes) for way in (c.response.down, c.response.up))
    least, most = np.where(free, -np.inf, least), np.where(free, np.inf, most)
    return np.array([np.minimum(least, lower)[:, 0], np.maximum(most, upper)[:, 0]])


def _can_start(status: Status, online: Array, committable: Array) -> Array:
    """A unit that stops within the horizon holds no reserve until its down time is over."""
    if not (status.min_down_points > 1).any():
        return status.can_start
    points = np.arange(online.shape[1])
    stops = status_changes(online, status.initial_online)[1] & ~committable[:, None]
    stopped = np.maximum.accumulate(np.where(stops, points, -np.inf), axis=1)
    down = np.where(status.min_down_points > 1, status.min_down_points, 0)[:, None]
    return np.asarray(status.can_start & (points - stopped >= down))


def _tapered(c: Conditions) -> Array:
    """Units with a start or stop limit of their own."""
    fleet = c.market.fleet
    return ~np.isnan(np.fmin(fleet["startup_limit_mw"], fleet["shutdown_limit_mw"]))


def _ramps(
    c: Conditions, t: Treated, lower: Array, must_run: Array, may_run: Array, committable: Array
) -> tuple[Array, Array, Array, Array]:
    """Ramps up and down, and the most output at a start and before a stop."""
    names, fleet, status = c.names, c.market.fleet, c.status
    least, uol = names["min_mw"], names["uol_mw"]
    rates = c.response.fastest() if c.dispatching else c.response.mean(least, uol)
    free = names["fixed_block"] | names["intermittent"] | t.freed | t.held | t.started
    if not c.dispatching:
        free = free | names["self_fixed"]
    if c.rolling:
        free = free | names["storage"]  # it must be able to stop when it is full or empty
    up, down = (np.where(free, np.inf, rate * c.horizon.minutes) for rate in rates)
    if t.pricing:
        down[:, 1:][t.started[:, 1:] & t.started[:, :-1]] = _NO_RESPONSE_MW
    startup, shutdown = np.full((2, *uol.shape), np.inf)
    if not c.dispatching:
        before = np.column_stack([least[:, 0], least[:, :-1]])
        for limit, column, base, ramp in (
            (startup, "startup_limit_mw", least, up),
            (shutdown, "shutdown_limit_mw", before, down),
        ):
            limit[:] = np.maximum(np.fmin(fleet[column][:, None], base + ramp), base)
        shutdown[~names["available"]] = np.inf

    known = ~committable[:, None]
    starts, stops = status_changes(must_run, status.initial_online)
    up, down = np.where(starts & known, startup, up), np.where(stops & known, shutdown, down)
    if committable.any():
        # A unit that is derated may stay on line, and one that is ordered off may stop at once.
        both = may_run[:, 1:] & may_run[:, :-1] & ~known
        for ramp, gap in ((up, least[:, 1:] - uol[:, :-1]), (down, least[:, :-1] - uol[:, 1:])):
            ramp[:, 1:] = np.maximum(ramp[:, 1:], np.where(both, gap, 0))
        shutdown[~c.status.may_run] = np.inf
    _widen_to_reach(
        up, down, lower, t.upper_mw, status.initial_mw, np.where(known, -np.inf, startup)
    )
    return up, down, np.where(known, up, startup), np.where(known, down, shutdown)


def _widen_to_reach(
    up: Array, down: Array, lower: Array, upper: Array, initial_mw: Array, restart_mw: Array
) -> None:
    """A derate, an order or a self-schedule outranks a ramp, by no more than it must."""
    low, high = np.fmax(initial_mw, -np.inf), np.fmin(initial_mw, np.inf)  # NaN is any output
    for point in range(up.shape[1]):
        least, most = lower[:, point], upper[:, point]
        rise, fall = up[:, point], down[:, point]
        np.maximum(fall, low - most, out=fall)
        np.maximum(rise, np.where(restart_mw[:, point] < least, least - high, 0), out=rise)
        low = np.maximum(low - fall, least)
        high = np.minimum(np.maximum(high + rise, restart_mw[:, point]), most)

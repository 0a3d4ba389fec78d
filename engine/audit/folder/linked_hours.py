"""The best that a unit could do over the day, where ramps or a charge link its hours."""

import numpy as np

from ...arrays import Array
from .market import Market, derived
from .moves import Moves
from .over_time import Ramps, hourly_ramps
from .quantities import stored_mwh
from .reserve_supply import ramp_shares
from .resources import PRICING, resources
from .storage import stores


@derived
def _ramps(market: Market) -> Ramps:
    return hourly_ramps(market, PRICING)


def gain_over_the_day(
    market: Market, moves: Moves, unit: int, hourly_gain: Array, tolerance: float, near_mw: float
) -> Array:
    """By hour: what is left of each hour's gain once the limits that link hours are heeded.

    A small linear program looks for a direction that keeps every limit that the schedule touches
    and earns more than `tolerance` on each megawatt that it moves.
    """
    earnings = np.vstack(
        [
            moves.more_energy[unit],
            moves.less_energy[unit],
            moves.more_reserve[:, unit],
            moves.less_reserve[:, unit],
        ]
    )
    # Each of these is hours by moves: how one figure of the schedule answers them.
    each = np.eye(earnings.size).reshape(*earnings.shape, -1)
    energy, reserve = each[0] - each[1], np.subtract(*np.split(each[2:], 2))
    links = [
        *_ramp_rows(market, unit, energy, reserve, near_mw),
        *_charge_rows(market, unit, each, reserve, near_mw),
    ]
    if not sum(map(len, links)) or np.isnan(earnings).any():
        return hourly_gain
    top = (energy + reserve[moves.above].sum(axis=0))[moves.at_top[unit]]
    bottom = (reserve[moves.below].sum(axis=0) - energy)[moves.at_bottom[unit]]
    rows, allowed = np.vstack([*links, top, bottom]), np.isfinite(earnings)
    while True:
        moved = _best_direction(np.where(allowed, earnings - tolerance, 0), rows, allowed)
        # Charging and discharging at once would waste energy at a profit, and is no schedule.
        both = (moved[:2] > 1e-9).all(axis=0)
        if not both.any():
            break
        allowed[:2, both] = False
    gain = np.zeros(market.count)
    if (total := (np.where(allowed, earnings - tolerance, 0) * moved).sum()) > 1e-7:
        gain[np.argmax(hourly_gain * moved.any(axis=0))] = total + tolerance * moved.sum()
    return gain


def _best_direction(earnings: Array, rows: Array, allowed: Array) -> Array:
    from scipy.optimize import linprog

    bounds = np.column_stack([np.zeros(allowed.size), allowed.ravel()])
    found = linprog(-earnings.ravel(), rows, np.zeros(len(rows)), bounds=bounds)
    return np.asarray(found.x.reshape(earnings.shape))


def _ramp_rows(
    market: Market, unit: int, energy: Array, reserve: Array, near_mw: float
) -> list[Array]:
    ramps, units = _ramps(market), resources(market)
    change, shared_mw = ramps.change_mw[unit], ramps.shared_mw[unit]
    step = np.diff(energy, axis=0, prepend=0)
    shared, below = (
        (reserve * ramp_shares(market, room).swapaxes(1, 2)).sum(axis=0) for room in ("up", "down")
    )
    # Reserve that shares the ramp also fits under the limit before a stop.
    stops = (units.was_online & ~units.online)[unit, 1:]
    last = (
        stops
        & (market.hours[1:] >= 1)
        & (shared_mw[:-1] - change[1:] > ramps.fall_mw[unit, 1:] - near_mw)
    )
    return [
        (step + shared)[change + shared_mw > ramps.rise_mw[unit] - near_mw],
        (below - step)[ramps.shared_below_mw[unit] - change > ramps.fall_mw[unit] - near_mw],
        (energy + shared)[:-1][last],
    ]


def _charge_rows(
    market: Market, unit: int, each: Array, reserve: Array, near_mw: float
) -> list[Array]:
    store, units = stores(market), resources(market)
    if unit not in store.index:
        return []
    own, mw = int(np.searchsorted(store.index, unit)), units.energy_mw(PRICING)[unit, :, None]
    filling, draining = store.charge_efficiency[own], 1 / store.discharge_efficiency[own]
    lost = each[0] * np.where(mw < -near_mw, filling, draining)
    gained = each[1] * np.where(mw > near_mw, draining, filling)
    charge, stored = (
        np.cumsum((gained - lost) * market.hours[:, None], axis=0),
        stored_mwh(market, PRICING)[unit],
    )
    held, backing, room = (
        units.reserve_mw(PRICING)[:, unit],
        store.charge_mwh[:, own],
        store.room_mwh[:, own],
    )
    full = stored + (room * held).sum(axis=0) > store.max_mwh[own] - near_mw
    empty = stored - (backing * held).sum(axis=0) < store.min_mwh[own] + near_mw
    return [
        (charge + (room[..., None] * reserve).sum(axis=0))[full],
        ((backing[..., None] * reserve).sum(axis=0) - charge)[empty],
        -charge[-1:][stored[-1:] < store.final_mwh[own] + near_mw],
    ]

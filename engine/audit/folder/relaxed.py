"""The best answer of a unit that the pricing pass lets be partly on line."""

from typing import Any

import numpy as np

from ...arrays import Array
from ..checks import Tally
from .market import Market
from .offers import offers
from .reserve_supply import supply
from .resources import PRICING, resources
from .response import rates
from .runs import real_time_rules
from .unit_limits import limits
from .unit_moves import priced_by_rules, unit_prices


def relaxed_answers(market: Market, tolerance: float) -> Tally:
    """No mix of on and off earns more at the prices than the cheapest for its schedule."""
    units, plain = resources(market), _plain(market)
    tally = Tally()
    for unit in np.flatnonzero(units.relaxed.any(axis=1) & plain).tolist():
        mw = units.energy_mw(PRICING)[unit]
        (best, chosen), (own, _) = _most_profit(market, unit, None), _most_profit(market, unit, mw)
        moved = np.abs(chosen - mw) * market.hours
        tally += market.compare(
            [units.labels[unit]],
            (best - own) / max(moved.sum(), 1),
            "at_most",
            0,
            tolerance,
            "partly on line, it would gain this much a megawatt by another schedule",
            np.arange(market.count) == moved.argmax(),
        )
    if count := int((units.relaxed.any(axis=1) & ~plain).sum()):
        tally += Tally(notes=(f"Of the relaxed units, {count} are held only to their ranges.",))
    return tally


def _plain(market: Market) -> Array:
    """The units whose relaxation has one form: no ramp, run time, reserve or unseen later point."""
    units, (_, paid) = resources(market), unit_prices(market)
    names, fleet, minutes = units.names, units.fleet, 60 * market.hours
    times = np.fmax(fleet["min_run_hours"], fleet["min_down_hours"])[:, None]
    tied = (times > market.hours) | (rates(market).up(0 * minutes, minutes) < names["uol_mw"])
    tied |= rates(market).down(names["uol_mw"], minutes) > 0
    tied |= np.isfinite(np.fmin(fleet["startup_limit_mw"], fleet["shutdown_limit_mw"]))[:, None]
    tied |= ((paid > supply(market).bid) & supply(market).eligible.any(axis=2, keepdims=True)).any(
        axis=0
    )
    tied |= priced_by_rules(market, "online", "starts", "stops", "previous.online")
    tied |= names["storage"] | (limits(market)[PRICING].kind != "")
    if market.real_time and real_time_rules(market).dispatch.advisory_points:
        tied |= names["startup_bid"] > 0
    return np.asarray(
        ~tied.any(axis=1) & ~np.isin(np.arange(len(fleet)), list(fleet.startup_steps))
    )


def _most_profit(market: Market, unit: int, mw: Array | None) -> tuple[float, Array]:
    """In $, with the output that earns it. Each interval has a status, a start, and offer steps."""
    from scipy import sparse
    from scipy.optimize import linprog

    units, curves, count = resources(market), offers(market, PRICING), market.count
    origin, hours = curves.origin_mw[unit], market.hours
    worth = unit_prices(market)[0][unit] - units.dispatch["pricing_adder"][unit]
    widths = curves.widths_mw(curves.origin_mw, units.names["uol_mw"])[unit]
    each = sparse.eye_array(count * (2 + len(widths)), format="csr")
    on, start, *steps = (each[at : at + count] for at in range(0, each.shape[0], count))
    cost = [(curves.min_gen_bid[unit] - worth * origin) * hours, curves.startup_bid[unit]]
    cost += list((curves.price[unit] - worth) * hours)
    output = sum(steps, sparse.diags_array(origin) @ on)
    # A dispatch sets out from the whole status, and the day-ahead market from its own last hour.
    before, was = on - on, units.was_online[unit] * 1.0
    if not market.real_time:
        before, was = sparse.eye_array(count, k=-1) @ on, np.zeros(count)
        was[0] = np.nan_to_num(units.fleet.initial_online[unit], nan=1)
    rows: list[tuple[Any, Any]] = [
        (step - sparse.diags_array(width) @ on, 0)
        for step, width in zip(steps, widths, strict=True)
    ]
    rows += [
        (on - before - start, was),
        (sparse.diags_array(units.names["min_mw"][unit]) @ on - output, 0),
    ]
    if mw is not None:
        rows += [(output, mw + 1e-4), (-output, 1e-4 - mw)]
    bounds = np.tile([0, np.inf], (each.shape[0], 1))
    free, online = units.relaxed[unit], units.online[unit]
    bounds[:count] = np.column_stack([online & ~free, online | free])
    sides = np.concatenate([np.broadcast_to(side, count) for _, side in rows])
    found = linprog(
        np.nan_to_num(np.ravel(cost)), sparse.vstack([r for r, _ in rows]), sides, bounds=bounds
    )
    return (-np.inf, np.zeros(count)) if found.status else (-found.fun, output @ found.x)

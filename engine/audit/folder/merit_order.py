"""Whether the physical dispatch could have cost less, shed less, or overloaded less."""

from dataclasses import replace

import numpy as np
import polars as pl

from ...arrays import Array
from ...rules import typed
from ..checks import Rule, Tally
from .balance import true_losses_mw
from .grid import grid, on_network, whole_dispatches
from .market import SYSTEM, Market, UnsupportedError, market_check
from .moves import Moves
from .network_limits import cap_price, curve_prices, overloads, row_names
from .redispatch import Redispatch
from .reserve_demand import demand
from .resources import BINDING, LABELS, PRICING, resources, stopped_by_action
from .runs import runs, scheduling_passes
from .storage import stores
from .unit_limits import limits
from .unit_moves import linked, sharing_ramps, unit_moves

# Of a megawatt asked for, the part that shows that some can be had.
_SOME = 1e-3


def _touched(market: Market, which: str, near_mw: float) -> pl.DataFrame:
    """The limits that a pass's flows reach."""
    network = grid(market)
    rows = overloads(market, network.injection_mw(which), -near_mw - network.rounding_mw(which))
    rows = rows.filter(pl.lit(on_network(market, which)))
    return rows.with_columns(relaxed_mw=0.0, saving=0.0, cost=np.inf)


def _delivery(market: Market, which: str) -> Array:
    network = grid(market)
    factors, flows = np.ones((len(network.buses), market.count)), network.flows_mw(which)
    if not on_network(market, which):
        return factors
    if network.given_delivery is not None:
        return np.asarray(factors * network.given_delivery)
    for flow, at in network.states:
        factors[:, at] = flow.delivery_factors(flows[:, at])
    return factors


def _delivery_error(market: Market) -> Array:
    """By unit, how far the slope of the losses' tangent can lie from the true one."""
    network = grid(market)
    error = np.zeros(resources(market).shape)
    if network.given_delivery is None and network.lines.loss_per_mw2.any():
        gap = np.abs(true_losses_mw(market, BINDING) - market.totals("losses_mw"))
        gap += network.rounding_mw(BINDING)
        buses, unit = np.unique(network.at_units.indices, return_inverse=True)
        for flow, at in network.states:
            error[:, at] = 2 * np.sqrt(np.outer(flow.curvature(buses)[unit], gap[at]))
    return error


@market_check(
    "merit_order",
    "The physical dispatch is in merit order",
    "Where the binding schedules are not those of the pricing pass, no exchange of energy and"
    " reserve among units would lower their bid cost and keep every limit.",
    unit="$/MWh",
    absent="the binding schedules are those of the pricing pass",
    like="best_answer",
)
def merit_order(market: Market, rule: Rule) -> Tally:
    if any(spec.costs != typed.PassCosts() for spec in scheduling_passes(market).values()):
        raise UnsupportedError("the pass that sets the schedules has costs of its own")
    units, wanted, near = resources(market), demand(market), rule.tolerance_mw
    apart = units.energy_mw(BINDING) != units.energy_mw(PRICING)
    apart |= (units.reserve_mw(BINDING) != units.reserve_mw(PRICING)).any(axis=0)
    judged = whole_dispatches(market).get(BINDING, False) & apart.any(axis=0) & ~runs(market).missed
    # A pickup to the units' limits sets merit aside on purpose.
    judged &= ~(limits(market)[BINDING].kind == "maximized").any(axis=0)
    if not judged.any():
        return Tally()
    lines = _touched(market, BINDING, near)
    least, most = curve_prices(market, lines, near + grid(market).rounding_mw(BINDING).max())
    # A limit that is exceeded beyond its curve may have been relaxed, and then has any price.
    beyond = most >= cap_price(market)
    # For the sake of its later points, a dispatch adds no overload and starts no unit.
    ahead = (units.dispatch.get("physical_ramp_value", 0) != 0).any(axis=0) & market.real_time
    most = np.where(ahead[lines["at"].to_numpy()], np.inf, most)
    lines = lines.with_columns(saving=np.where(beyond, 0, least), cost=most)
    short_mw = wanted.target_mw - wanted.held_mw[BINDING]
    reserve = wanted.price_range(short_mw, near + wanted.rounding_mw[BINDING])
    dispatch = Redispatch(market, judged, _delivery(market, BINDING), lines, reserve)
    tied = dispatch.add_rules(BINDING, near)
    worth, still = np.zeros(units.shape), linked(market, BINDING, near)
    if market.real_time and "physical_ramp_value" in units.dispatch:
        worth = units.dispatch["physical_ramp_value"]
        still = units.names["storage"] | (still & sharing_ramps(market).any())
    moves = unit_moves(market, BINDING, near, worth)
    held = limits(market)[BINDING].may_start & ahead
    moves = replace(moves, more_energy=np.where(held, -np.inf, moves.more_energy))
    up, down = dispatch.add_units(
        moves.earning(-np.inf, still | tied | stopped_by_action(market)), 1, rule.tolerance
    )
    change = dispatch.cheapest()
    raised, lowered = change.of(up), change.of(down)
    doubt = np.abs(change.price_of(dispatch.balance)) * _delivery_error(market)
    allowed = change.friction + (doubt * (raised + lowered)).sum(axis=0) + rule.tolerance
    at = np.flatnonzero(-change.cost > allowed)
    gains = np.where(lowered > 1e-6, moves.less_energy, -np.inf)[:, at]
    dearest = [units.labels[i] for i in gains.argmax(axis=0)] if len(at) else []
    return market.tally(
        int(judged.sum()),
        at,
        np.where(np.isfinite(gains).any(axis=0), dearest, SYSTEM[0]).tolist(),
        "moving units by up to a megawatt each would save this much an hour",
        expected=np.zeros(len(at)),
        found=-change.cost[at],
    )


def _at_any_cost(
    market: Market, which: str, judged: Array, near_mw: float, lines: pl.DataFrame
) -> tuple[Redispatch, Moves]:
    """It may give up reserve that has a demand curve, and may load no full line further."""
    units, wanted, store = resources(market), demand(market), stores(market)
    least, most = wanted.price_range(
        wanted.target_mw - wanted.held_mw[which], near_mw + wanted.rounding_mw[which]
    )
    hard = np.where(np.isinf(least), least, 0), np.where(np.isinf(most), most, 0)
    still = np.broadcast_to(stopped_by_action(market), units.shape).copy()
    if market.real_time:
        stored = units.dispatch["stored_mwh"][store.index]
        held = units.reserve_mw(which)[:, store.index]
        kept, room = ((held * mwh).sum(axis=0) for mwh in (store.charge_mwh, store.room_mwh))
        inside = (stored > store.min_mwh + kept + near_mw) & (
            stored < store.max_mwh - room - near_mw
        )
        same = units.energy_mw(which) == units.dispatch["actual_mw"]
        still[store.index] = ~(inside & same[store.index])
    else:
        still |= linked(market, which, near_mw)
    moves = unit_moves(market, which, near_mw, np.zeros(units.shape))
    idle = limits(market)[which].may_start & (units.dispatch[f"{which}upper_mw"] == 0)
    moves = replace(moves, more_energy=np.where(idle, 0, moves.more_energy))
    dispatch = Redispatch(market, judged, _delivery(market, which), lines, hard)
    still |= dispatch.add_rules(which, near_mw, free=True)
    return dispatch, moves.earning(0, True).earning(-np.inf, still)


@market_check(
    "shedding",
    "No load is shed beside idle capacity",
    "Load goes unserved only where no unit could rise to serve it within its dispatch limits and"
    " those of the network, and a surplus stands only where none could fall.",
    unit="MW",
    absent="supply meets load in every interval",
    like="best_answer",
)
def shedding(market: Market, rule: Rule) -> Tally:
    network, near, tally = grid(market), rule.tolerance_mw, Tally()
    for which, whole in whole_dispatches(market).items():
        short_mw = market.totals(f"{which}imbalance_mw")
        judged = whole & (np.abs(short_mw) > near) & ~runs(market).missed
        # A pickup to the units' limits makes its surplus on purpose.
        judged &= (short_mw > 0) | ~(limits(market)[which].kind == "maximized").any(axis=0)
        if not judged.any():
            continue
        dispatch, moves = _at_any_cost(market, which, judged, near, _touched(market, which, near))
        dispatch.add_units(moves, 1, 1e-6)
        _, places, mw = network.imbalance_mw(which)
        eased = [dispatch.moves(np.where(sign * mw > near, -1.0, np.inf), 1) for sign in (1, -1)]
        dispatch.inject(eased[0], -places)
        dispatch.inject(eased[1], places)
        mended = -dispatch.cheapest().cost
        for sign, detail in (
            (1, "load is shed while units have room to serve some of it"),
            (-1, "there is a surplus while units have room to fall"),
        ):
            tally += market.compare(
                SYSTEM,
                sign * short_mw,
                "at_most",
                np.where(mended > _SOME, 0, np.inf),
                near,
                detail + LABELS[which],
                judged & (sign * short_mw > 0),
            )
    return tally


@market_check(
    "pickup_security",
    "A pickup to the units' limits stays secure",
    "Units that are sent to their limits overload no line that the pricing pass keeps lower, where"
    " others could take their place.",
    unit="MW",
    absent="no unit is sent to its limit",
    like="best_answer",
)
def pickup_security(market: Market, rule: Rule) -> Tally:
    sent, near = limits(market)[BINDING].kind == "maximized", rule.tolerance_mw
    judged = sent.any(axis=0)
    if not judged.any():
        return Tally()
    key = ["element", "contingency", "direction", "at"]
    priced = _touched(market, PRICING, near).select(*key, priced_mw="mw")
    lines = _touched(market, BINDING, near).join(priced, key, "left", nulls_equal=True)
    beyond = pl.col("mw") > pl.max_horizontal("limit_mw", "priced_mw") + 10 * near
    lines = lines.with_columns(saving=beyond.cast(float)).filter(judged[lines["at"].to_numpy()])
    dispatch, moves = _at_any_cost(market, BINDING, judged, near, lines)
    dispatch.add_units(
        replace(moves, less_energy=np.where(sent, moves.less_energy, -np.inf)), 1, 1e-6
    )
    relieved = -dispatch.cheapest().cost > _SOME
    rows = lines.filter(beyond, relieved[lines["at"].to_numpy()])
    return market.tally(
        int(judged.sum()),
        rows["at"],
        row_names(market, rows),
        "the units that were sent to their limits overload it",
        expected=rows["limit_mw"].to_numpy(),
        found=rows["mw"].to_numpy(),
    )

"""The moves that each unit's schedule leaves open, and which of them other intervals constrain."""

import numpy as np

from ...arrays import Array
from .constraint_prices import listed, worths
from .grid import grid
from .lbmp import marginal
from .market import Market, derived, previous
from .moves import Moves
from .offers import offer_price, offers
from .over_time import hourly_ramps
from .reserve_demand import demand
from .reserve_prices import posted
from .reserve_supply import footroom_mw, needing, ramp_shares, supply
from .resources import PRICING, resources
from .response import rates
from .runs import pricing_pass, real_time_rules, runs
from .unit_limits import limits


def unit_moves(
    market: Market, which: str, near_mw: float, worth: Array, paid: Array | float = 0
) -> Moves:
    """What each move earns, where energy is `worth` this much and reserve is `paid` this much."""
    units, offered, curves = resources(market), supply(market), offers(market, which)
    dispatch, mw, held = units.dispatch, units.energy_mw(which), units.reserve_mw(which)
    worth = worth - (dispatch["pricing_adder"] if which == PRICING else limits(market)[which].adder)
    room = (held < offered.max_mw - near_mw) & ~limits(market)[which].without_reserves
    above, below = needing(market, "up"), needing(market, "down")
    return Moves(
        more_energy=np.where(
            mw < dispatch[f"{which}upper_mw"] - near_mw,
            worth - offer_price(curves, mw + near_mw),
            -np.inf,
        ),
        less_energy=np.where(
            mw > dispatch[f"{which}lower_mw"] + near_mw,
            offer_price(curves, mw - near_mw) - worth,
            -np.inf,
        ),
        more_reserve=np.where(room, paid - offered.bid, -np.inf),
        less_reserve=np.where(held > near_mw, offered.bid - paid, -np.inf),
        above=above,
        below=below,
        at_top=mw + held[above].sum(axis=0) > units.names["uol_mw"] - near_mw,
        at_bottom=mw - held[below].sum(axis=0) < footroom_mw(market, which) + near_mw,
    )


@derived
def unit_prices(market: Market) -> tuple[Array, Array]:
    """What the pricing pass gives each unit for energy, and for each reserve product, all told."""
    units, network, wanted = resources(market), grid(market), demand(market)
    lbmp = network.at_units @ marginal(market, "bus")
    paid = posted(market, "price")[:, [network.zones.index(zone) for zone in units.fleet.zones]]
    paid = paid - np.tensordot(wanted.counts, wanted.ceiling_price, axes=(0, 0))
    for index, product in enumerate(units.products):
        paid[index] += listed(market, "resource", units.labels, product)
    return lbmp + listed(market, "resource", units.labels, "energy"), paid


def priced_by_rules(market: Market, *quantities: str) -> Array:
    """Resources by one: a declared constraint with a price counts one of these quantities."""
    counted = [worth.slopes.counts(*quantities) for worth in worths(market)]
    return np.asarray(np.any([np.zeros(len(resources(market).labels)), *counted], axis=0)[:, None])


def sharing_ramps(market: Market) -> Array:
    """By product: it takes some of a unit's ramp."""
    return np.asarray((ramp_shares(market, "up") + ramp_shares(market, "down")).any(axis=(1, 2)))


def linked(market: Market, which: str, near_mw: float) -> Array:
    """Where a ramp or a charge may tie a unit's schedule to those of other intervals."""
    units = resources(market)
    names = units.names
    if not market.real_time:
        ramp = hourly_ramps(market, which)
        tight = ramp.change_mw + ramp.shared_mw > ramp.rise_mw - near_mw
        tight |= (
            previous(ramp.shared_mw, 0) + ramp.shared_below_mw - ramp.change_mw
            > ramp.fall_mw - near_mw
        )
        return np.asarray(tight | np.pad(tight[:, 1:], ((0, 0), (0, 1))) | names["storage"])
    rate, mw, kind = rates(market), units.energy_mw(which), limits(market)[which].kind
    minutes = real_time_rules(market).dispatch.interval_minutes
    # The next point's range may differ, so the widest of the day counts.
    top = names["uol_mw"].max(axis=1, keepdims=True)
    bottom = np.minimum(names["floor_mw"].min(axis=1, keepdims=True), 0)
    slow = (rate.up(mw, minutes) < top + near_mw) | (rate.down(mw, minutes) > bottom - near_mw)
    slow &= ~(names["fixed_block"] | names["intermittent"] | (kind == "flexible"))
    started = kind == "started_for_pricing"
    return np.asarray((slow & units.online) | names["storage"] | started | runs(market).missed)


def unvalued(market: Market, near_mw: float) -> Array:
    """Where a relaxed pricing pass leaves out what holds a unit: its status, or a ramp's worth."""
    units = resources(market)
    if pricing_pass(market)[1].relax is None:
        return units.relaxed
    partly = units.relaxed.any(axis=1, keepdims=True)
    return np.asarray(partly | (linked(market, PRICING, near_mw) & market.real_time))

"""The costs beside each schedule, on which guarantees rest."""

import numpy as np

from ...arrays import Array
from ...case.offers import Offers
from ..checks import Rule, Tally
from .market import ROUNDING, Market, market_check
from .offers import offers
from .reserve_supply import supply
from .resources import BINDING, resources
from .runs import runs


@market_check(
    "bid_costs",
    "Costs are those of the bids",
    "The energy, reserve and start-up costs beside each schedule are its bids for that schedule:"
    " as the market used them, and as they were offered.",
    unit="$",
)
def bid_costs(market: Market, rule: Rule) -> Tally:
    units, bid, hours = resources(market), supply(market).bid, market.hours
    mw, held = units.energy_mw(BINDING), units.reserve_mw(BINDING)
    # By column: its name in a finding, the cost, and the most that a megawatt adds to it.
    costs = {"reserve_cost": ("reserve", (held * bid).sum(axis=0) * hours, np.abs(bid).sum(axis=0))}
    for prefix, curves in (("", offers(market)), ("offered_", units.offers)):
        if prefix and f"{prefix}energy_cost" not in units.dispatch:
            continue
        label, running = prefix.replace("_", " "), units.online | (mw > 0)
        energy, steepest = (
            curves.cost_per_hour(mw) * running * hours,
            np.abs(curves.price).max(axis=1),
        )
        costs[f"{prefix}energy_cost"] = (f"{label}energy", energy, steepest)
        costs[f"{prefix}startup_cost"] = (f"{label}start-up", _startup_costs(market, curves), 0)
    tally = Tally()
    for column, (name, expected, steepest) in costs.items():
        tolerance = rule.tolerance + ROUNDING * steepest * hours
        detail = f"its {name} cost is not that of its bids"
        found = units.dispatch[column]
        tally += market.compare(units.labels, found, "equals", expected, tolerance, detail)
    return tally


def _startup_costs(market: Market, used: Offers) -> Array:
    """Day-ahead offers hold the coldest start. A cut to it is a cap, and a rise lifts all."""
    units = resources(market)
    extra = units.fleet.startup_extra(units.minutes_in_state / 60)
    made = units.bids.at(runs(market).start)["startup_bid"] + extra
    rise = np.maximum(used.startup_bid - units.offers.startup_bid, 0)
    return np.asarray(
        np.minimum(made + rise, used.startup_bid) * (units.online & ~units.was_online)
    )

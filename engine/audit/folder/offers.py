"""The bids that a market cleared, and whether the right ones were mitigated."""

import numpy as np

from ...arrays import Array
from ...case.offers import Offers
from ...rules import formula
from ..checks import Rule, Tally
from .market import Market, derived, market_check, section
from .resources import resources
from .runs import pricing_pass


@derived
def offers(market: Market) -> Offers:
    """As made, or mitigated where the table says so."""
    units = resources(market)
    conduct = section(market.rules, "mitigation", "conduct")
    return units.offers.mitigated(conduct, units.dispatch["mitigated"])[0]


def offer_price(curves: Offers, mw: Array) -> Array:
    step = (curves.to_mw < mw[:, None]).sum(axis=1, keepdims=True)
    return np.take_along_axis(curves.price, step, axis=1)[:, 0]


def fails_conduct(market: Market) -> Array:
    """A minimum generation bid pays for the output below the offer, and a block's for all."""
    units, conduct = resources(market), section(market.rules, "mitigation", "conduct")
    made, names = units.offers, units.names
    mw = np.where(names["fixed_block"], names["uol_mw"], made.origin_mw)[:, None]
    tested = {
        "energy": (made.price, made.reference_price),
        "min_gen": (made.min_gen_bid[:, None], made.reference_min_gen_bid[:, None]),
        "startup": (made.startup_bid[:, None], made.reference_startup_bid[:, None]),
    }
    fails = np.zeros(units.shape, dtype=bool)
    for test, (bid, reference) in tested.items():
        found = formula(conduct.get(test, False))({"bid": bid, "reference": reference, "mw": mw})
        fails |= (found & ~np.isnan(bid + reference)).any(axis=1)
    return np.asarray(fails & names["available"])


@market_check(
    "mitigated",
    "Only bids that fail the tests are mitigated",
    "A resource is mitigated only in a pass that mitigates, and only where one of its bids fails"
    " its conduct test.",
    absent="no bid has a reference level",
    like="bid_costs",
)
def mitigated(market: Market, rule: Rule) -> Tally:
    units = resources(market)
    found, made = units.dispatch["mitigated"], units.offers
    levels = (made.reference_price[:, 0], made.reference_min_gen_bid, made.reference_startup_bid)
    tested = np.isfinite(np.broadcast_arrays(*levels)).any(axis=0)
    may = fails_conduct(market) & ("mitigate" in pricing_pass(market)[1])
    detail = "it is mitigated, and no bid of its fails a conduct test"
    return market.require(units.labels, may | ~found, detail, tested | found)

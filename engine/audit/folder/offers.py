"""The bids that a market cleared."""

import numpy as np

from ...arrays import Array
from ...case.offers import Offers
from .market import Market, derived, section
from .resources import resources


@derived
def offers(market: Market) -> Offers:
    """As made, or mitigated where the table says so."""
    units = resources(market)
    conduct = section(market.rules, "mitigation", "conduct")
    return units.offers.mitigated(conduct, units.dispatch["mitigated"])[0]


def offer_price(curves: Offers, mw: Array) -> Array:
    step = (curves.to_mw < mw[:, None]).sum(axis=1, keepdims=True)
    return np.take_along_axis(curves.price, step, axis=1)[:, 0]

"""The bids that a market cleared."""

import numpy as np

from ...arrays import Array
from ...case.offer_changes import as_used
from ...case.offers import Offers
from ...errors import RuleError
from .market import Market, UnsupportedError
from .resources import BINDING, PRICING, resources


def offers(market: Market, which: str = BINDING) -> Offers:
    """As mitigated where the table says so, and then as the revision changes them."""
    if (offers, which) not in market.derived:
        units, rules = resources(market), market.rules
        made = units.offers.mitigated(rules.mitigation.conduct, units.dispatch["mitigated"])[0]
        changes = rules.offers
        try:
            market.derived[offers, which] = as_used(made, changes, units.names, which == PRICING)
        except (KeyError, RuleError) as error:
            raise UnsupportedError(f"a change to offers cannot be worked out: {error}") from None
    used: Offers = market.derived[offers, which]
    return used


def offer_price(curves: Offers, mw: Array) -> Array:
    step = (curves.to_mw < mw[:, None]).sum(axis=1, keepdims=True)
    return np.take_along_axis(curves.price, step, axis=1)[:, 0]

"""Read a price off a demand curve."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from ...arrays import Array


def price_range(steps: Sequence[tuple[Any, Any]], short_mw: Array, near_mw: Any) -> Array:
    """The least and most price at a shortage, which differ within `near_mw` of a step's edge.

    Each step is the shortage at which it ends, and its price. A surplus has a price of zero, and
    a shortage beyond the last step an infinite one.
    """
    prices = []
    for mw in (short_mw - near_mw, short_mw + near_mw):
        price, nearest = np.full(mw.shape, np.inf), np.full(mw.shape, np.nan)
        for end, step_price in steps:
            nearer = ~(nearest <= end) | ((nearest == end) & (step_price < price))
            within = (mw <= end) & nearer
            price, nearest = np.where(within, step_price, price), np.where(within, end, nearest)
        prices.append(np.where(mw > 0, price, 0.0))
    return np.sort(prices, axis=0)

"""Linear rows over the model's quantities: the one form of requirements and declared constraints.

A row says that its terms add up to at least `least`. One that `defines` a sum says that they add up
to exactly that, and has the sum itself among them, so that many rows can share a long sum, and a
sum can run on from point to point.
"""

from dataclasses import dataclass
from enum import IntEnum

import numpy as np

from ..arrays import Array


class Quantity(IntEnum):
    """What a term multiplies. Unless it is said otherwise, the term's member is a unit."""

    ENERGY = 0
    RESERVE = 1  # unit * the number of products + product
    ZONE_RESERVE = 2  # zone * the number of products + product
    STORED = 3
    ONLINE = 4
    STARTS = 5
    STOPS = 6
    TRADE = 7  # a trade
    FLOW = 8  # a line or interface
    SUM = 9  # the row that defines it


@dataclass(frozen=True)
class Terms:
    """By term. These are the same in every run of a market."""

    row: Array
    quantity: Array
    member: Array
    lagged: Array  # it takes the point before; at the first, it is part of `least`
    steady: Array  # its coefficient never changes
    posted: Array  # what it makes a flow worth enters the LBMP, and a zone's reserve its price

    def taken(self, quantity: Array) -> Array:
        """What each term multiplies, from its quantity at each point."""
        if not self.lagged.any():
            return quantity
        before = np.pad(quantity[:, :-1], ((0, 0), (1, 0)))
        return np.where(self.lagged[:, None], before, quantity)


@dataclass(frozen=True)
class Rows:
    names: list[str]
    terms: Terms
    coefficient: Array  # terms by points
    least: Array  # rows by points; NaN where the row is not enforced
    # By row:
    defines: Array
    hourly: Array  # its price is for an hour, and not for the whole of a day
    listed: Array  # results give it, and a run that cannot meet it says so
    declared: Array
    weight: Array  # where several prices would do, how much it counts that this one be the highest
    # The steps of the demand curves, each with its row, by points.
    step_row: Array
    step_mw: Array
    step_price: Array

    def shortage(self, total: Array) -> Array:
        return np.asarray(np.fmax(self.least - total, 0) * self.listed[:, None])

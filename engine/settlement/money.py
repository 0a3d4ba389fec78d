"""Round amounts to whole cents, or whatever a revision keeps, and share them out exactly."""

import numpy as np

from ..arrays import Array
from ..rules import typed


class Money:
    def __init__(self, rounding: typed.Rounding) -> None:
        self.scale: int = 10**rounding.decimals
        self._to_even = rounding.halves == "to_even"
        self.by_hour: bool = rounding.per == "hour"

    def cents(self, dollars: Array) -> Array:
        # Binary fractions miss a half by a hair, so a millionth of a cent decides what is one.
        scaled = np.round(dollars * self.scale, 6)
        whole = np.rint(scaled) if self._to_even else np.trunc(scaled + np.copysign(0.5, scaled))
        return np.asarray(whole, dtype=np.int64)

    def of_intervals(self, dollars: Array, starts: Array) -> Array:
        """Cents for members by intervals, which begin at the minutes `starts`."""
        if not self.by_hour:
            return self.cents(dollars)
        hours = np.split(dollars, np.flatnonzero(np.diff(starts // 60)) + 1, axis=1)
        return np.hstack([np.diff(self.cents(hour.cumsum(axis=1)), prepend=0) for hour in hours])


def apportion(cents: Array, shares: Array) -> Array:
    """Divide each period's cents among members by largest remainder; ties go to the earlier.

    `shares` is members by periods, and never negative. A period with no shares gives out nothing.
    """
    total = shares.sum(axis=0)
    size = np.where(total > 0, np.abs(cents), 0)
    exact = size * (shares / np.where(total > 0, total, 1))
    whole = np.floor(exact).astype(np.int64)
    remainder = np.where(shares > 0, np.round(exact - whole, 6), -1)
    rank = np.argsort(np.argsort(-remainder, axis=0, kind="stable"), axis=0)
    return np.asarray((whole + (rank < size - whole.sum(axis=0))) * np.sign(cents))

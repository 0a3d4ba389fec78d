"""A limit on a day's total, in runs that see only part of the day."""

from dataclasses import dataclass

import numpy as np

from ...arrays import Array
from ...case import Case
from ...clock import local_time
from ..horizon import Horizon

# Borrowing costs this much more than the day-ahead price, so that a tie keeps to the plan.
_PREMIUM = 1e-5


@dataclass(frozen=True)
class DaysOfRun:
    """By point. The time after the case's end counts as one more day, which has no limit."""

    opens: Array
    closing: Array  # the run's last point in the same day
    limited: Array
    # The minutes of the point's day that lie before the run, and after it.
    before: tuple[Array, Array]
    after: tuple[Array, Array]


class Days:
    def __init__(self, case: Case) -> None:
        dates = [local_time(case, 60 * hour).toordinal() for hour in range(case.hours)]
        self.edges: Array = 60 * np.append(np.unique(dates, return_index=True)[1], case.hours)

    def of(self, horizon: Horizon) -> DaysOfRun:
        day = np.searchsorted(self.edges, horizon.starts, side="right") - 1
        first, last = self.edges[day], np.append(self.edges, self.edges[-1])[day + 1]
        return DaysOfRun(
            opens=np.diff(day, prepend=-1) != 0,
            closing=np.searchsorted(day, day, side="right") - 1,
            limited=day < len(self.edges) - 1,
            before=(first, np.clip(horizon.starts[0], first, last)),
            after=(np.clip(horizon.ends[-1], first, last), last),
        )


class Account:
    """What some totals gain in each minute: as last scheduled, and as planned day-ahead."""

    def __init__(self, count: int, minutes: int) -> None:
        self.scheduled, self.planned, self.price = np.zeros((3, count, minutes))

    def note(self, horizon: Horizon, gains: Array) -> None:
        span = self.scheduled[:, horizon.starts[0] : horizon.ends[-1]]
        span[:] = (gains / horizon.minutes).repeat(horizon.minutes, axis=1)[:, : span.shape[1]]

    def plan(self, horizon: Horizon, gains: Array, price: Array) -> None:
        self.note(horizon, gains)
        self.planned, self.price = self.scheduled.copy(), price.repeat(horizon.minutes, axis=1)

    def outside(self, days: DaysOfRun) -> tuple[Array, Array, Array]:
        """By point: its day's total before the run, the plan for after it, and the plan's price."""
        price = self.price[:, np.minimum(days.after[0], self.price.shape[1] - 1)] + _PREMIUM
        return _between(self.scheduled, *days.before), _between(self.planned, *days.after), price


def _between(values: Array, starts: Array, ends: Array) -> Array:
    return np.column_stack([values[:, a:b].sum(axis=1) for a, b in zip(starts, ends, strict=True)])

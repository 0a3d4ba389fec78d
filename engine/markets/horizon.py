"""The points of one run, in minutes since the case's start."""

from collections.abc import Sequence

import numpy as np

from ..arrays import Array
from ..case import Case
from ..clock import local_time


class Clock:
    """Names minutes in the market's local time."""

    def __init__(self, case: Case) -> None:
        self._case = case
        self._labels: dict[int, str] = {}

    def label(self, minute: int) -> str:
        if minute not in self._labels:
            local = local_time(self._case, int(minute))
            self._labels[minute] = local.isoformat(timespec="minutes")
        return self._labels[minute]


class Horizon:
    def __init__(self, edges: Sequence[int] | Array, known_at: float = np.inf) -> None:
        """`known_at` is the last minute of whose surprises the run has heard."""
        self.edges: Array = np.asarray(edges, dtype=np.intp)
        self.starts, self.ends = self.edges[:-1], self.edges[1:]
        self.minutes: Array = self.ends - self.starts
        self.hours: Array = self.minutes / 60
        self.known_at = known_at

    def point_at(self, minutes: Array) -> Array:
        """The point that holds each minute; past the end, the last."""
        return np.asarray(np.searchsorted(self.starts, minutes, side="right") - 1)

    def __len__(self) -> int:
        return len(self.starts)

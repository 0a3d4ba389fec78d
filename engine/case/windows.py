"""Rows that hold from a start to an end: outages, orders and activations."""

from collections.abc import Sequence

import numpy as np
import polars as pl

from ..arrays import Array
from .case import Case
from .series import minutes_of, of_market


class Windows:
    def __init__(self, case: Case, rows: pl.DataFrame, key: str, keys: Sequence[str]) -> None:
        self.rows = rows = rows.filter(pl.col(key).is_in(list(keys)))
        index = {name: position for position, name in enumerate(keys)}
        self.count = len(keys)
        self.key = np.array([index[name] for name in rows[key]], dtype=np.intp)
        start, end = minutes_of(case, rows["start"]), minutes_of(case, rows["end"])
        # Look-ahead past the case's end sees its last values.
        self.start = np.where(start < case.hours * 60, start, np.inf)
        self.end = np.where(end < case.hours * 60, end, np.inf)
        self.known_from = np.full(len(rows), -np.inf)

    def overlapping(self, starts: Array, ends: Array, known_at: float = np.inf) -> Array:
        """Rows by points: the row holds for some of the point, and is known."""
        begun = np.where(self.known_from <= known_at, self.start, np.inf)[:, None] < ends
        return np.asarray(begun & (self.end[:, None] > starts))

    def least(self, values: Array, starts: Array, ends: Array, known_at: float = np.inf) -> Array:
        """Keys by points: the least of the rows' values; infinite where no row holds."""
        least = np.full((self.count, len(starts)), np.inf)
        if len(self.key):
            held = np.where(self.overlapping(starts, ends, known_at), values[:, None], np.inf)
            np.fmin.at(least, self.key, held)
        return least

    def holds(self, starts: Array, ends: Array, known_at: float = np.inf) -> Array:
        """Keys by points: some row holds."""
        return np.isfinite(self.least(np.zeros(len(self.key)), starts, ends, known_at))


def outages(case: Case, market: str, key: str, keys: Sequence[str]) -> Windows:
    """Outages of lines or of resources. One in real time alone is forced: none foresees it."""
    windows = Windows(case, of_market(case.tables["outages"], market), key, keys)
    forced = (windows.rows["market"] == "rt").to_numpy()
    windows.known_from = np.where(forced, windows.start, -np.inf)
    return windows

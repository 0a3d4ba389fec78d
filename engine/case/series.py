"""Timed rows of a case as step functions of the minutes since its start."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import polars as pl

from ..arrays import Array
from .case import Case


def minutes_of(case: Case, times: pl.Series) -> Array:
    """Minutes since the case's start; NaN for a blank."""
    microseconds = times.dt.epoch("us").cast(pl.Float64).to_numpy()
    minutes: Array = (microseconds - case.start.timestamp() * 1e6) / 6e7
    return minutes


def of_market(rows: pl.DataFrame, market: str) -> pl.DataFrame:
    if "market" not in rows.columns or rows.is_empty():
        return rows
    return rows.filter(pl.col("market").is_in(["both", market]))


class Series:
    """Keys by segments of time. The first and last segments reach outward without end."""

    def __init__(self, breaks: Array, values: Array) -> None:
        self.breaks, self.values = breaks, values

    def at(self, minutes: Array) -> Array:
        """Keys by points, or a single column where nothing ever changes."""
        if self.values.shape[1] == 1:
            return self.values
        return self.values[:, np.searchsorted(self.breaks, minutes, side="right")]

    def mean(self, starts: Array, ends: Array) -> Array:
        first = int(np.searchsorted(self.breaks, starts.min(), side="right"))
        last = int(np.searchsorted(self.breaks, ends.max(), side="left"))
        edges = np.concatenate([[-np.inf], self.breaks[first:last], [np.inf]])[:, None]
        overlap = (np.minimum(edges[1:], ends) - np.maximum(edges[:-1], starts)).clip(0)
        mean: Array = self.values[:, first : last + 1] @ (overlap / (ends - starts))
        return mean

    def otherwise(self, other: "Series | float") -> "Series":
        """This series where it has a value, and the other elsewhere."""
        if not isinstance(other, Series):
            return Series(self.breaks, np.where(np.isnan(self.values), other, self.values))
        breaks = np.union1d(self.breaks, other.breaks)
        starts = np.concatenate([[-np.inf], breaks])
        own = self.at(starts)
        values = np.where(np.isnan(own), other.at(starts), own)
        return Series(breaks, np.broadcast_to(values, (len(values), len(starts))))


class Timeline:
    """The rows of a table in the order in which they override each other.

    A row with no time is the base. A timed row holds until the next, or until its end. A row for
    one market outranks a row for both, and a blank cell leaves the earlier value standing.
    """

    def __init__(
        self,
        case: Case,
        rows: pl.DataFrame,
        key: str,
        keys: Sequence[str],
        market: str,
        since_minute: float = 0,
    ) -> None:
        self.rows = rows = of_market(rows, market)
        self._count, span = len(keys), case.hours * 60
        index = {name: position for position, name in enumerate(keys)}
        self._key = np.array([index.get(name, -1) for name in rows[key]], dtype=np.intp)
        start = np.nan_to_num(minutes_of(case, rows["time"]), nan=-np.inf, neginf=-np.inf)
        end, own = np.full(len(rows), np.inf), np.zeros(len(rows), dtype=bool)
        if "end" in rows.columns:
            end = np.nan_to_num(minutes_of(case, rows["end"]), nan=np.inf, posinf=np.inf)
        if "market" in rows.columns:
            own = (rows["market"] == market).to_numpy()
        self._start, self._end, self._own = start, end, own
        order = np.lexsort((start, own, self._key))
        self._order = order[((self._key >= 0) & (start < span))[order]]
        self._since, self._span = since_minute, span

    def series(self, column: str | Array, base: Any = np.nan) -> Series:
        """A column, or one value for each of `self.rows`, over `base`: one value for each key."""
        cells = self.rows[column].cast(pl.Float64).to_numpy() if isinstance(column, str) else column
        used = self._order[~np.isnan(cells[self._order])]
        start, end = np.maximum(self._start[used], self._since), self._ends(used)
        used, start, end = (part[end > start] for part in (used, start, end))
        edges = np.union1d(start, end)
        breaks = edges[(edges > self._since) & np.isfinite(edges)]
        values = np.empty((self._count, len(breaks) + 1))
        values[:] = np.reshape(base, (-1, 1))
        first = np.searchsorted(breaks, start, side="right")
        last = np.searchsorted(breaks, end, side="left") + 1
        parts = (self._key[used], first, last, cells[used])
        for key, begin, stop, cell in zip(*(part.tolist() for part in parts), strict=True):
            values[key, begin:stop] = cell
        return Series(breaks, values)

    def _ends(self, used: Array) -> Array:
        """A timed row with no end stops at the next, and does not return when that one ends."""
        start, end, key, own = (a[used] for a in (self._start, self._end, self._key, self._own))
        followed = (key[1:] == key[:-1]) & (own[1:] == own[:-1]) & (start[1:] > start[:-1])
        followed &= np.isfinite(start[:-1]) & np.isinf(end[:-1])
        end[:-1][followed] = start[1:][followed]
        # Look-ahead past the case's end sees its last values.
        return np.where(end < self._span, end, np.inf)

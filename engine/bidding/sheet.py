"""One table of bids in one market: each cell at any time, and the row that gave it."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import polars as pl

from ..arrays import Array
from ..case import Case
from ..case.series import Series, Timeline, minutes_of
from ..clock import utc_times

Names = dict[str, Any]
Place = tuple[str, int]
_MOST_DECIMALS = 6


class Sheet:
    def __init__(
        self, case: Case, rows: pl.DataFrame, key: str, keys: Sequence[str], market: str
    ) -> None:
        self._case, self._timeline = case, Timeline(case, rows, key, keys, market)
        self.rows = self._timeline.rows
        self._givers: dict[str, Series] = {}

    def _giver(self, column: str) -> Series:
        if column not in self._givers:
            given = self.rows[column].is_not_null().to_numpy()
            numbers = np.where(given, np.arange(len(self.rows)), np.nan)
            self._givers[column] = self._timeline.series(numbers, -1)
        return self._givers[column]

    def changes(self, *columns: str) -> Array:
        """The minutes at which another row takes over in one of the columns."""
        return np.unique(np.concatenate([self._giver(column).breaks for column in columns]))

    def row(self, column: str, minutes: Array) -> Array:
        """Keys by points: the row that gives the cell, or -1 where none does."""
        rows = self._giver(column).at(minutes).astype(np.intp)
        return np.broadcast_to(rows, (len(rows), len(minutes)))

    def pick(self, column: str, minutes: Array, cells: Array, base: Any) -> Array:
        """Of one value for each row, that of the row which gives `column`, or else `base`."""
        rows = self.row(column, minutes)
        base = np.reshape(base, (-1, 1))
        if not len(cells):
            return np.broadcast_to(base, rows.shape)
        return np.where(rows < 0, base, cells[rows])

    def numbers(self, column: str, minutes: Array, base: Any = np.nan) -> Array:
        return self.pick(column, minutes, self.rows[column].cast(pl.Float64).to_numpy(), base)

    def for_real_time(self, column: str, minutes: Array) -> Array:
        """The cell comes from a row for real time alone."""
        if "market" not in self.rows.columns:
            return np.zeros(self.row(column, minutes).shape, dtype=bool)
        return self.pick(column, minutes, (self.rows["market"] == "rt").to_numpy(), False)

    def place(self, column: str, key: int, minute: float) -> Place | None:
        row = int(self._giver(column).at(np.array([minute]))[key, 0])
        return None if row < 0 else (self.rows["_file"][row], self.rows["_line"][row])

    def timing(self, minutes: Array) -> Names:
        """The formula names that every kind of bid has."""
        case, submitted = self._case, self.rows["submitted"]
        sent = self.pick("submitted", minutes, minutes_of(case, submitted), np.nan)
        clock = self.pick("submitted", minutes, _on_the_clock(case, submitted), np.nan)
        return {
            "minute": minutes % 60,
            "notice_minutes": minutes // 60 * 60 - sent,
            "submitted_minute": clock - (local_days(case, minutes) - 1) * 1440,
            "submitted_for_real_time": self.for_real_time("submitted", minutes),
        }


def _on_the_clock(case: Case, times: pl.Series) -> Array:
    """Minutes since 1970 as a local clock shows them, so that each day has 1,440."""
    local = times.dt.convert_time_zone(case.time_zone).dt.replace_time_zone(None)
    return np.asarray(local.dt.epoch("us").cast(pl.Float64).to_numpy() / 6e7)


def local_days(case: Case, minutes: Array) -> Array:
    return np.asarray(_on_the_clock(case, utc_times(case, minutes)) // 1440)


def decimals(values: Any) -> Array:
    """The decimal places that each number needs, but for the noise of floating point."""
    values = np.nan_to_num(values)
    inexact = [np.abs(values - np.round(values, n)) > 1e-9 for n in range(_MOST_DECIMALS)]
    return np.asarray(np.sum(inexact, axis=0), dtype=float)


def changed(minutes: Array, *columns: Array) -> Array:
    """Within an hour, some column differs from the point before."""
    differs = np.zeros(columns[0].shape, dtype=bool)
    for values in columns:
        now, before = values[:, 1:], values[:, :-1]
        differs[:, 1:] |= (now != before) & ~(np.isnan(now) & np.isnan(before))
    return np.asarray(differs & (minutes % 60 > 0))

"""Arrays of members by intervals, as rows."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import polars as pl

from ...arrays import Array
from ...case import Case
from ...clock import local_times

DECIMALS = 4
Labels = Mapping[str, Sequence[Any] | Array]


def rounded(values: Array, decimals: int = DECIMALS) -> Array:
    return np.asarray(np.round(values, decimals) + 0.0)  # adding zero clears a negative zero


def _series(name: str, values: Any) -> pl.Series:
    values = np.asarray(values)
    if values.dtype.kind in "OU":
        return pl.Series(name, values.tolist(), dtype=pl.String).replace("", None)
    if values.dtype.kind == "f":
        # A blank stands for no limit, or for no value.
        finite = np.where(np.isfinite(values), values, np.nan)
        decimals = 8 if name == "delivery_factor" else DECIMALS
        return pl.Series(name, rounded(finite, decimals), nan_to_null=True)
    return pl.Series(name, values)


class Frames:
    """Makes the tables of one market's intervals."""

    def __init__(self, case: Case, market: str, starts: Array, ends: Array) -> None:
        self.count = len(starts)
        self.head = pl.DataFrame(
            {
                "market": pl.Series([market] * self.count, dtype=pl.String),
                "interval_start": local_times(case, starts),
                "interval_end": local_times(case, ends),
            }
        )

    def rows(self, interval: Sequence[int] | Array, **columns: Any) -> pl.DataFrame:
        """One row for each entry of `interval`."""
        head = self.head[np.asarray(interval, dtype=np.int64)]
        return head.hstack([_series(name, values) for name, values in columns.items()])

    def grid(self, labels: Labels, keep: Array | None = None, **columns: Any) -> pl.DataFrame:
        """A row for each interval and member. `labels` are by member, and `columns` by both."""
        shape = (len(next(iter(labels.values()))), self.count)
        interval, member = np.nonzero(np.broadcast_to(True if keep is None else keep, shape).T)
        named = [_series(name, np.array(v, dtype=object))[member] for name, v in labels.items()]
        values = {name: np.broadcast_to(v, shape)[member, interval] for name, v in columns.items()}
        table = self.rows(interval, **values)
        return pl.DataFrame([*table.get_columns()[:3], *named, *table.get_columns()[3:]])


def stacked(tables: Sequence[pl.DataFrame]) -> pl.DataFrame:
    """Parts of one market's table, interval by interval."""
    return pl.concat(tables, how="diagonal_relaxed").sort("interval_start", maintain_order=True)

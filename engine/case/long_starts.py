"""What the orders of a supplemental resource evaluation ask of the days that a case covers."""

from collections.abc import Sequence

import numpy as np
import polars as pl

from ..arrays import Array
from .case import Case
from .windows import Windows


def standing_orders(rows: pl.DataFrame) -> pl.DataFrame:
    """The starts that no later order for the same day has aborted."""
    latest = rows.sort("day_one").unique(["resource", "first_day"], keep="last")
    return latest.filter(pl.col("action") != "abort").sort("first_day", "resource")


class LongStarts:
    def __init__(self, case: Case, resources: Sequence[str]) -> None:
        day = pl.col("first_day").dt.convert_time_zone(case.time_zone).dt.truncate("1d")
        rows = standing_orders(case.tables["long_starts"]).with_columns(
            start=day.dt.convert_time_zone("UTC"),
            end=day.dt.offset_by("1d").dt.convert_time_zone("UTC"),
        )
        self._days = Windows(case, rows, "resource", resources)

    def changes(self) -> Array:
        edges = np.concatenate([self._days.start, self._days.end])
        return np.asarray(edges[np.isfinite(edges) & (edges > 0)])

    def bind(self, columns: dict[str, Array], minutes: Array) -> dict[str, Array]:
        """The columns of the bids that the orders change at these instants."""
        days, instant = self._days, (minutes, minutes + 1e-6)
        if days.rows.is_empty():
            return {}
        bound = days.least(days.rows["min_gen_bid"].fill_null(np.inf).to_numpy(), *instant)
        return {
            "must_run": np.where(days.holds(*instant), 1.0, columns["must_run"]),
            "min_gen_bid": np.minimum(columns["min_gen_bid"], bound),
        }

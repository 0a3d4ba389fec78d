"""Every unit's bids in one market, as arrays of units by hours."""

from collections.abc import Sequence

import numpy as np
import polars as pl

from ...arrays import Array
from .bid_files import MODES, QUARTERS, STEPS

_STACKED = {"to_mw": STEPS, "price": STEPS, "schedule_mw": QUARTERS}


class Book:
    """A blank, and an hour with no bid, is NaN. Steps and quarter hours are a third axis."""

    def __init__(self, bids: pl.DataFrame, units: Sequence[str], hours: Array) -> None:
        """`hours` rise, in seconds since 1970."""
        bids = bids.filter(pl.col("hour").is_in(hours.tolist()), pl.col("unit").is_in(units))
        index = {unit: at for at, unit in enumerate(units)}
        at = (
            bids["unit"].replace_strict(index, return_dtype=pl.Int64).to_numpy(),
            np.searchsorted(hours, bids["hour"].to_numpy()),
        )

        def spread(column: str) -> Array:
            cells = np.full((len(units), len(hours)), np.nan)
            cells[at] = bids[column].cast(pl.Float64).to_numpy()
            return cells

        self._columns = {
            name: np.stack([spread(f"{name}_{n}") for n in range(count)], axis=2)
            for name, count in _STACKED.items()
        }
        for name in bids.drop("unit", "bidder", "market", "hour").columns:
            if name.rpartition("_")[0] not in _STACKED:
                self._columns[name] = spread(name)
        self.offered: Array = ~np.isnan(self["mode"])
        for name in ("min_mw", "min_gen_bid"):
            self[name][self.offered & np.isnan(self[name])] = 0

    def __getitem__(self, column: str) -> Array:
        return self._columns[column]

    def in_mode(self, *modes: str) -> Array:
        return np.isin(self["mode"], [code for code, mode in MODES.items() if mode in modes])

    def gives(self, *columns: str) -> Array:
        return np.asarray(np.any([~np.isnan(self[column]) for column in columns], axis=0))

"""The offer curves of a case, and what the bid rules ask about each."""

import numpy as np
import polars as pl

from ..arrays import Array
from ..case import Case
from .sheet import decimals

_CURVE = ["resource", "time", "end", "market"]


class Curves:
    """`heads` has a row for each curve. A further curve, numbered -1, stands for no offer."""

    def __init__(self, case: Case) -> None:
        rows = case.tables["offers"]
        rows = rows.with_columns(decimals=pl.Series(decimals(rows["to_mw"].to_numpy())))
        price = pl.col("price")
        self.heads = (
            rows.with_row_index("steps")
            .group_by(_CURVE, maintain_order=True)
            .agg(
                "steps",
                "to_mw",
                "price",
                pl.col("_file", "_line").first(),
                step_count=pl.len(),
                step_decimals=pl.col("decimals").max(),
                first_price=price.first(),
                lowest_price=price.min(),
                highest_price=price.max(),
                price_fall=(price.shift() - price).max().fill_null(0).clip(0),
            )
        )

    def names(self, curves: Array) -> dict[str, Array]:
        blanks = dict.fromkeys(("first_price", "lowest_price", "highest_price"), np.nan)
        blanks |= dict.fromkeys(("step_count", "step_decimals", "price_fall"), 0.0)
        return {
            name: np.append(self.heads[name].cast(pl.Float64).to_numpy(), blank)[curves]
            for name, blank in blanks.items()
        }

    def rise(self, curves: Array, earlier: Array) -> Array:
        """The most by which each curve lies above an earlier one; NaN where either is absent."""
        rise = np.where((curves < 0) | (earlier < 0), np.nan, 0.0)
        differ = (curves != earlier) & ~np.isnan(rise)
        pairs, which = np.unique([curves[differ], earlier[differ]], axis=1, return_inverse=True)
        rise[differ] = np.array([self._rise(*pair) for pair in pairs.T.tolist()])[which.ravel()]
        return rise

    def _rise(self, *pair: int) -> float:
        ends, prices = ([self.heads[c][n].to_numpy() for n in pair] for c in ("to_mw", "price"))
        at = np.union1d(*ends)
        # A curve's last price holds beyond its last step.
        now, before = (
            price[np.searchsorted(to_mw[:-1], at)]
            for to_mw, price in zip(ends, prices, strict=True)
        )
        return float(max((now - before).max(), 0))

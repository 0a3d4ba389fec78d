"""The masked units: their bids in both markets, and what kind of unit those bids show."""

import numpy as np
import polars as pl

from ...arrays import Array
from .book import Book

KINDS = ("wind", "quick", "steady", "water", "other")
SYNCHRONIZED = ("spin_10", "spin_30", "regulation_bid")
NONSYNCHRONIZED = ("nonsync_10", "nonsync_30")
_QUICK_HOURS = 0.5
# The share of its bids that must show a trait, since a unit now and then bids out of character.
_MOSTLY = 0.9


class Fleet:
    """Arrays are by unit. `offers_energy` is false for a unit that bids regulation alone."""

    def __init__(self, bids: pl.DataFrame, commitment: pl.DataFrame, hours: Array) -> None:
        bids = bids.filter(pl.col("hour").is_in(hours.tolist()))
        # Several people bid for one unit, and in real time the ISO does too. Take the usual one.
        counts = bids.group_by("unit", "market", pl.coalesce("bidder", "unit").alias("by")).len()
        counts = counts.sort("market", "len", "by", descending=[False, True, False])
        units = counts.unique("unit", keep="first").select("unit", bidder="by")
        units = units.join(commitment, on="unit", how="left").sort("unit")
        self.units: list[str] = units["unit"].to_list()
        self.bidders: list[str] = units["bidder"].to_list()
        self.commitment = units
        self.da, self.rt = (
            Book(bids.filter(market=market), self.units, hours) for market in ("da", "rt")
        )
        both = (self.da, self.rt)
        self.capacity_mw: Array = np.nanmax(np.hstack([book["uol_mw"] for book in both]), axis=1)
        self.offers_energy = self._share([book.gives("price")[..., 0] for book in both]) > 0
        self.kinds = self._kinds()

    def _share(self, cells: list[Array]) -> Array:
        """The share of each unit's bids, in both markets, of which something is true."""
        count = self.da.offered.sum(axis=1) + self.rt.offered.sum(axis=1)
        return np.asarray(sum(each.sum(axis=1) for each in cells) / count)

    def _kinds(self) -> Array:
        both = (self.da, self.rt)
        spins = self._share([book.gives(*SYNCHRONIZED) for book in both]) > 0
        stands_by = self._share([book.gives(*NONSYNCHRONIZED) for book in both]) > 0
        no_minimum = self._share([book["min_mw"] == 0 for book in both]) > _MOSTLY
        free = self._share([book["price"][..., 0] <= 1 for book in both]) > _MOSTLY
        flexible = self._share([book.in_mode("iso_flexible") for book in both]) > _MOSTLY
        fixed = self._share([book.in_mode("self_fixed") for book in both]) > _MOSTLY
        pumps = self._share([book["min_mw"] < 0 for book in both]) > 0
        turns_down = self._share([b["min_mw"] <= 0.1 * b["uol_mw"] for b in both]) > _MOSTLY
        soon = self.commitment["notice_hours"].to_numpy() <= _QUICK_HOURS
        wind = flexible & no_minimum & free & ~spins & ~stands_by
        quick = ~pumps & ~fixed & (stands_by | (soon & no_minimum & ~free & ~spins))
        # A block has no range over which to spin.
        self.block: Array = quick & no_minimum & ~spins
        self.starts_soon: Array = quick | pumps
        return np.select([wind, quick, fixed, pumps | (free & turns_down)], KINDS[:-1], KINDS[-1])

    def ran(self, hour: int) -> Array:
        """A slow unit bids in real time only for the hours in which it is to run, and schedules
        itself below its day-ahead minimum only on its way up or down."""
        scheduled_mw = self.rt["schedule_mw"][:, hour].mean(axis=1)
        rising = (scheduled_mw < self.da["min_mw"][:, hour]) | (scheduled_mw == 0)
        waits = self.starts_soon & np.isnan(scheduled_mw)
        return np.asarray(self.rt.offered[:, hour] & ~rising & ~waits)

"""What each unit would produce at a price, going by its bid alone."""

from dataclasses import dataclass

import numpy as np

from ...arrays import Array
from .book import Book
from .fleet import Fleet


@dataclass(frozen=True)
class Supply:
    """Units by hours: `base_mw` at any price, and steps above it along a third axis."""

    base_mw: Array
    step_mw: Array
    price: Array

    def during(self, hours: Array | slice) -> "Supply":
        return Supply(self.base_mw[:, hours], self.step_mw[:, hours], self.price[:, hours])

    def at(self, price: Array, blur: float) -> Array:
        """Each step is spread over `blur` $/MWh to either side, as no price is known exactly."""
        taken = ((price[..., None] - self.price) / (2 * blur) + 0.5).clip(0, 1)
        return np.asarray(self.base_mw + (self.step_mw * taken).sum(axis=2))


def day_ahead_supply(fleet: Fleet) -> Supply:
    return _supply(fleet.da, np.True_)


def real_time_supply(fleet: Fleet, wind_mw: Array) -> Supply:
    """A slow unit that bids in real time is taken to be on line."""
    may_stop = fleet.starts_soon[:, None] | (fleet.rt["min_gen_bid"] <= 0)
    supply, wind = _supply(fleet.rt, may_stop), fleet.kinds == "wind"
    supply.base_mw[wind], supply.step_mw[wind] = wind_shares(fleet)[wind] * wind_mw, 0
    return supply


def wind_shares(fleet: Fleet) -> Array:
    """Units by hours: each farm's share of the wind capacity that bids in real time."""
    offered_mw = np.nan_to_num(fleet.rt["uol_mw"]) * (fleet.kinds == "wind")[:, None]
    return np.asarray(offered_mw / offered_mw.sum(axis=0).clip(1))


def _supply(book: Book, may_stop: Array | np.bool_) -> Supply:
    most, least, cost = (np.nan_to_num(book[c]) for c in ("uol_mw", "min_mw", "min_gen_bid"))
    scheduled = np.minimum(np.nan_to_num(book["schedule_mw"].mean(axis=2)), most)
    own = book.in_mode("self_flexible", "self_fixed")
    most = np.where(book.in_mode("self_fixed") | (own & (scheduled == 0)), scheduled, most)
    least = np.where(own, np.minimum(np.maximum(least, scheduled), most), least)
    ends = np.nan_to_num(book["to_mw"], nan=-np.inf).clip(least[..., None], most[..., None])
    ends = np.maximum.accumulate(ends, axis=2)
    widths, price = np.diff(ends, prepend=least[..., None]), np.nan_to_num(book["price"])
    # A unit that is free to start does so where the price covers its lowest average cost.
    costs = cost[..., None] + (widths * price).cumsum(axis=2)
    average = np.where(ends > 0, costs / ends.clip(0.1), np.inf).min(axis=2)
    optional = ~own & may_stop
    pumps, on = optional & (least < 0), ~optional
    start_price = np.where(pumps, cost / least.clip(max=-0.1), np.nan_to_num(average, posinf=0))
    price = np.where(optional[..., None], np.maximum(price, start_price[..., None]), price)
    return Supply(
        base_mw=least * (on | pumps),
        step_mw=np.dstack([abs(least) * optional, widths * ~pumps[..., None]]),
        price=np.dstack([start_price, price]),
    )

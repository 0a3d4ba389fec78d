"""A revision's changes to offers: each one caps, adds to or replaces what a resource bid."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from ..arrays import Array
from ..errors import RuleError
from ..rules import formula, typed
from .offers import Offers

Names = Mapping[str, Any]
# In the order in which they apply.
Changes = Mapping[str, typed.OfferChange]
_FAR_MW = 1e9
_LEAST_AVERAGES = ("least_average_cost", "least_average_mw")
_BIDS = ("price", "min_gen_bid", "startup_bid")


def as_used(offers: Offers, changes: Changes, names: Names, pricing: bool = False) -> Offers:
    """The offers for schedules, or for `pricing`. `names` are those of `Bids.describe`."""
    return [offers, *(after for _, _, after in _in_turn(offers, changes, names, pricing))][-1]


def changed_for_pricing(offers: Offers, changes: Changes, names: Names) -> bool:
    """Whether a change for pricing alone moves some offer. A cap that none reaches does not."""
    return any(change.pricing_only for change in changes.values()) and any(
        not np.array_equal(getattr(before, key), getattr(after, key))
        for change, before, after in _in_turn(offers, changes, names, pricing=True)
        for key in _BIDS * change.pricing_only
    )


def _in_turn(
    offers: Offers, changes: Changes, names: Names, pricing: bool
) -> Iterator[tuple[typed.OfferChange, Offers, Offers]]:
    """Each change that applies, with the offers before and after it."""
    steps = offers.price.shape[1]
    for name, change in changes.items():
        if change.pricing_only and not pricing:
            continue
        if change.pricing_only and change.price is not None and offers.price.shape[1] == steps:
            offers = _with_minimum_step(offers, names)
        before, offers = offers, _changed(offers, name, change, names)
        yield change, before, offers


def _with_minimum_step(offers: Offers, names: Names) -> Offers:
    """The megawatts up to the minimum become a step, so that a formula can price them."""
    least = np.where(names["storage"], -_FAR_MW, offers.origin_mw)[:, None]
    return replace(
        offers,
        to_mw=np.concatenate([least, np.maximum(offers.to_mw, least)], axis=1),
        price=np.concatenate([offers.price[:, :1], offers.price], axis=1),
        reference_price=np.concatenate([offers.reference_price[:, :1], offers.reference_price], 1),
    )


class _OfferNames(dict[str, Any]):
    """A resource's names, with its offer so far, as resources by steps by points."""

    def __init__(self, offers: Offers, names: Names) -> None:
        self._offers, self._names = offers, names
        as_step = (offers.price[:, 0] * offers.minimum_mw * offers.asks_at_once)[:, None]
        super().__init__(
            price=offers.price,
            reference_price=offers.reference_price,
            first_price=offers.price[:, :1],
            min_gen_bid=offers.min_gen_bid[:, None] + as_step,
            startup_bid=offers.startup_bid[:, None],
            rising=lambda price: np.fmax.accumulate(price + 0 * offers.price, axis=1),
        )

    def __missing__(self, name: str) -> Any:
        if name in _LEAST_AVERAGES:  # kept, it would make a cycle that holds a whole run's arrays
            return lambda extra: self._least_average(extra)[_LEAST_AVERAGES.index(name)]
        if name in ("from_mw", "to_mw"):
            self.update(self._step_ends())
            return self[name]
        value = self._names[name]
        return value[:, None] if np.ndim(value) == 2 else value

    def _step_ends(self) -> dict[str, Array]:
        offers, names = self._offers, self._names
        bottom, uol = np.minimum(names["min_mw"], 0)[:, None], names["uol_mw"][:, None]
        to_mw = np.clip(offers.to_mw, bottom, uol)
        from_mw = np.concatenate([bottom, to_mw[:, :-1]], axis=1)
        origin = np.where(names["storage"], -_FAR_MW, offers.origin_mw)[:, None]
        from_mw = np.where(to_mw > origin, np.maximum(from_mw, origin), from_mw)
        return {"from_mw": from_mw, "to_mw": to_mw}

    def _least_average(self, extra: Any) -> tuple[Array, Array]:
        """Cost is straight between the steps' ends, so the least average is at one of them."""
        least = self["min_mw"]
        outputs = np.concatenate([least, np.maximum(self["to_mw"], least)], axis=1)
        cost = np.stack([self._offers.cost_per_hour(mw) for mw in outputs.swapaxes(0, 1)], axis=1)
        average = np.where(outputs > 0, (cost + extra) / outputs, np.inf)
        lowest = average.min(axis=1, keepdims=True)
        at_mw = np.where(average <= lowest + 1e-9, outputs, 0).max(axis=1, keepdims=True)
        return np.where(np.isfinite(lowest), lowest, self["first_price"]), at_mw


def _changed(offers: Offers, name: str, change: typed.OfferChange, names: Names) -> Offers:
    own = _OfferNames(offers, names)
    where = np.broadcast_to(formula(change.when)(own) & own["available"], own["uol_mw"].shape)
    if not where.any():
        return offers

    def value(key: str, otherwise: Any) -> Array:
        found = np.where(where, formula(getattr(change, key))(own), otherwise)
        if not np.isfinite(found).all():
            cause = f"this gives no number for {_first(~np.isfinite(found), names)}"
            remedy = "Fill in the column that it reads, or write default(name, 0) in its place."
            raise RuleError(("offers", name, key), cause, remedy)
        return np.asarray(found)

    new: dict[str, Any] = {
        key: value(key, own[key])[:, 0]
        for key in ("min_gen_bid", "startup_bid")
        if getattr(change, key) is not None
    }
    if change.price is not None:
        price = value("price", offers.price)
        if not np.array_equal(price, offers.price):
            new["price"] = _rising(price, own, name, names)
    if "min_gen_bid" in new and offers.asks_at_once.any():
        # Such a block's bid stands as the price of each of its megawatts.
        more = (new["min_gen_bid"] - own["min_gen_bid"][:, 0]) / offers.minimum_mw.clip(1e-9)
        new["price"] = new.get("price", offers.price) + (more * offers.asks_at_once)[:, None]
        new["min_gen_bid"] = np.where(offers.asks_at_once, offers.min_gen_bid, new["min_gen_bid"])
    offers = replace(offers, **new) if new else offers
    return offers if change.add is None else offers.plus(value("add", 0.0)[:, 0])


def _rising(price: Array, own: _OfferNames, name: str, names: Names) -> Array:
    wide = own["to_mw"] > own["from_mw"] + 1e-9
    highest = np.maximum.accumulate(np.where(wide, price, -np.inf), axis=1)
    if (falls := wide & (price < highest - 1e-6)).any():
        cause = f"this makes the offer of {_first(falls, names)} fall from one step to the next"
        remedy = "Its steps would run out of order. Give a price that rises with the output."
        raise RuleError(("offers", name, "price"), cause, remedy)
    return price


def _first(where: Array, names: Names) -> str:
    return str(names["resource"][np.flatnonzero(where.any(axis=(1, 2)))[0], 0])

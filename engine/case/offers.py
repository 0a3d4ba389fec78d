"""What resources ask to be paid: offer steps, minimum generation bids and start-up bids."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ..arrays import Array
from ..errors import Fault, InputError
from ..rules import formula, typed
from .case import Case
from .series import Series, Timeline

# Each conduct test, and the bid that it judges.
CONDUCT_TESTS = {"energy": "price", "min_gen": "min_gen_bid", "startup": "startup_bid"}


@dataclass(frozen=True)
class Offers:
    """Resources by steps by points. The first step reaches down, and the last up, without end."""

    to_mw: Array
    price: Array
    reference_price: Array
    # Resources by points:
    origin_mw: Array  # the output that the minimum generation bid pays for
    minimum_mw: Array  # the output by which that bid is judged: for a block, all of it
    asks_at_once: Array  # a block with no steps, whose minimum generation bid has become its price
    min_gen_bid: Array
    startup_bid: Array
    reference_min_gen_bid: Array
    reference_startup_bid: Array

    def widths_mw(self, from_mw: Array, to_mw: Array) -> Array:
        """The part of each step that lies between two outputs; negative where they fall."""
        edges = np.minimum(self.to_mw, to_mw[:, None]) - np.minimum(self.to_mw, from_mw[:, None])
        edges[:, 1:] -= edges[:, :-1].copy()
        return np.asarray(edges)

    def cost_per_hour(self, mw: Array) -> Array:
        """The bid cost of running at an output."""
        steps = (self.widths_mw(self.origin_mw, mw) * self.price).sum(axis=1)
        return np.asarray(self.min_gen_bid + steps)

    def plus(self, adder: Array) -> "Offers":
        """With a price added to every megawatt, those of minimum generation included."""
        min_gen_bid = self.min_gen_bid + adder * self.origin_mw
        return replace(self, price=self.price + adder[:, None], min_gen_bid=min_gen_bid)

    def mitigated(self, conduct: typed.Conduct, where: Array) -> tuple["Offers", Array]:
        """Within `where`, replace each bid that fails its conduct test by its reference level."""
        changed: dict[str, Array] = {}
        failed = np.zeros(self.origin_mw.shape, dtype=bool)
        for test, field in CONDUCT_TESTS.items():
            bid, reference = getattr(self, field), getattr(self, f"reference_{field}")
            if np.isnan(reference).all():
                continue
            shaped = (slice(None), None) if field == "price" else ...
            names = {"bid": bid, "reference": reference, "mw": self.minimum_mw[shaped]}
            fails = formula(getattr(conduct, test))(names) & where[shaped] & ~np.isnan(reference)
            changed[field] = np.where(fails, reference, bid)
            failed |= fails.any(axis=1) if field == "price" else fails
        if "price" in changed:
            # A mitigated step is not priced below an earlier step that passed its test.
            changed["price"] = np.maximum.accumulate(changed["price"], axis=1)
        return replace(self, **changed), failed


class OfferCurves:
    """Every curve of one market, and the curve that each resource has at each time."""

    def __init__(self, case: Case, market: str, resources: list[str]) -> None:
        rows = case.tables["offers"]
        curve_of = ["resource", "time", "end", "market"]
        grouped: dict[tuple[Any, ...], list[int]] = {}
        for position, key in enumerate(rows.select(curve_of).iter_rows()):
            grouped.setdefault(key, []).append(position)
        # Curve 0 stands for no offer at all.
        counts = np.array([1, *(len(steps) for steps in grouped.values())])
        members = np.zeros((len(counts), counts.max()), dtype=np.intp)
        for curve, steps in enumerate(grouped.values(), start=1):
            members[curve] = steps[-1]
            members[curve, : len(steps)] = steps
        self._rows, self._members = rows, members

        def padded(column: str, blank: float) -> Array:
            table = np.append(rows[column].to_numpy(), blank)[members]
            table[0] = blank
            return np.asarray(table)

        self.price, self.reference_price = padded("price", 0), padded("reference_price", np.nan)
        to_mw = padded("to_mw", np.nan)
        self.last_mw: Array = to_mw[:, -1]
        self.to_mw = np.where(np.arange(counts.max()) >= counts[:, None] - 1, np.inf, to_mw)
        heads = rows[members[1:, 0].tolist()].with_row_index("curve", offset=1)
        self.curve: Series = Timeline(case, heads, "resource", resources, market).series("curve", 0)
        self.step_count: Array = counts[self.curve.values.astype(np.intp)].max(axis=1)

    def at(self, minutes: Array) -> Array:
        """The curve of each resource at each point."""
        curves = self.curve.at(minutes).astype(np.intp)
        return np.broadcast_to(curves, (len(curves), len(minutes)))

    def check_rising(self, curves: Array) -> None:
        """A falling curve would be dispatched out of order, at a price that no bid supports."""
        used = np.unique(curves)
        faults = []
        for at, step in np.argwhere(np.diff(self.price[used], axis=1) < 0):
            row = self._rows.row(int(self._members[used[at], step + 1]), named=True)
            cause = f"the offer of {row['resource']} falls to ${row['price']:g} at this step"
            remedy = "Give each step a price no lower than the one before."
            faults.append(Fault(cause, remedy, row["_file"], row["_line"], "price"))
        if faults:
            raise InputError(faults)

"""MATPOWER's cost curves as points, and how far offer steps between them can be off."""

import math
from bisect import bisect
from dataclasses import dataclass

import numpy as np

from .curves import Point, offer_steps
from .matpower_file import PIECEWISE, Record, cost_terms

MAX_STEPS = 200
_FEWEST_STEPS = 10
# A step's price is within this share of the marginal cost, or of the lowest price that counts.
_PRICE_ERROR = 0.0049
_LOWEST_PRICE = 10.0
# Steps are this much wider at outputs that the case's load cannot call for.
_COARSER = 20
_SAMPLES = 200


@dataclass
class Costs:
    """Makes each unit's points, and keeps the worst errors that they leave up to `reach_mw`."""

    steps: int | None
    reach_mw: float
    price_error: float = 0.0  # $/MWh, of any one unit
    price_share: float = 0.0
    cost_error: float = 0.0  # $/h, summed over the units

    def points(self, cost: Record, least: float, most: float) -> list[Point]:
        terms = cost_terms(cost)
        if cost["MODEL"] == PIECEWISE:
            inner = [mw for mw in terms[::2] if least + 1e-6 < mw < most - 1e-6]
            return [(mw, _piecewise(terms, mw)) for mw in _outputs(least, inner, most)]
        curved = any(terms[:-2]) and most - least > 1e-6
        outputs = _outputs(least, self._cuts(terms, least, most) if curved else [], most)
        if curved:
            self._measure(terms, outputs)
        return [(mw, sum(t * mw**power for power, t in enumerate(terms[::-1]))) for mw in outputs]

    def _cuts(self, terms: list[float], least: float, most: float) -> list[float]:
        if self.steps is not None:
            return [least + (most - least) * step / self.steps for step in range(1, self.steps)]
        reach = min(max(self.reach_mw, least), most)
        mw = np.unique(np.linspace([least, reach], [reach, most], _SAMPLES))
        price = np.polyval(np.polyder(terms), mw)
        # On this scale equal lengths are equal shares of the price, or equal amounts below it.
        size = np.abs(price) / _LOWEST_PRICE
        scale = np.sign(price) * np.where(size > 1, 1 + np.log(np.maximum(size, 1)), size)
        widths = 2 * _PRICE_ERROR * np.where(mw[1:] > reach, _COARSER, 1)
        needed = np.concatenate([[0], np.cumsum(np.abs(np.diff(scale)) / widths)])
        within = needed[np.searchsorted(mw, reach)]
        squeeze = max(needed[-1] / (MAX_STEPS - 2), 1)
        marks = [
            np.linspace(first, last, max(math.ceil((last - first) / squeeze), fewest) + 1)[1:-1]
            for first, last, fewest in ((0, within, _FEWEST_STEPS), (within, needed[-1], 1))
            if last > first
        ]
        cuts = [reach, *np.interp(np.concatenate([[], *marks]), needed, mw).tolist()]
        return [cut for cut in {round(cut, 3) for cut in cuts} if least + 1e-3 < cut < most - 1e-3]

    def _measure(self, terms: list[float], outputs: list[float]) -> None:
        ends = np.array(outputs)
        used = max(int((ends[:-1] < self.reach_mw - 1e-3).sum()), 1)
        mw = np.linspace(ends[:used], ends[1 : used + 1], 11)
        dollars, marginal = np.polyval(terms, mw), np.polyval(np.polyder(terms), mw)
        price = (dollars[-1] - dollars[0]) / (mw[-1] - mw[0])
        miss = np.abs(price - marginal)
        self.price_error = max(self.price_error, miss.max())
        share = miss / np.maximum(np.abs(marginal), _LOWEST_PRICE)
        self.price_share = max(self.price_share, share.max())
        self.cost_error += np.abs(dollars[0] + price * (mw - mw[0]) - dollars).max()

    def note(self) -> list[str]:
        if not self.price_error:
            return []
        steps = f"{self.steps} equal steps" if self.steps else "steps"
        return [
            f"Polynomial costs became {steps}, exact at their ends. Up to {self.reach_mw:,.0f} MW,"
            " the most that this load can ask of a unit, a step's price is within"
            f" ${self.price_error:,.2f}/MWh of the marginal cost, and within"
            f" {self.price_share:.1%} where that is ${_LOWEST_PRICE:g} or more. Production cost is"
            f" within ${self.cost_error:,.2f}/h. Congestion can multiply a price's error."
        ]


def hull_error(points: list[Point]) -> float:
    """The most, in $/h, by which the convex hull lies below the points."""
    mw, dollars = [points[0][0]], [points[0][1]]
    for to_mw, price in offer_steps(points):
        dollars.append(dollars[-1] + price * (to_mw - mw[-1]))
        mw.append(to_mw)
    return max(cost - float(np.interp(output, mw, dollars)) for output, cost in points)


def _outputs(least: float, inner: list[float], most: float) -> list[float]:
    return sorted({least, *inner, most}) if most - least > 1e-6 else [least]


def _piecewise(terms: list[float], mw: float) -> float:
    xs, ys = terms[::2], terms[1::2]
    # Past its first and last points, the curve goes straight on.
    at = min(max(bisect(xs, mw), 1), len(xs) - 1)
    return ys[at] + (mw - xs[at]) * (ys[at] - ys[at - 1]) / (xs[at] - xs[at - 1])

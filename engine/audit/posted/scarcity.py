"""Real-time intervals whose reserve prices a scarcity requirement could explain.

Posted files do not say when one was in force. It raises all of a zone's reserve products by one
amount, so it can part the zones of a location, upset nesting and pass the standing curves.
"""

import numpy as np
from numpy.typing import NDArray

from ...rules import typed
from . import comparisons
from .comparisons import highest_price
from .reserve_prices import ReservePrices


def possible(prices: ReservePrices, tolerance: float) -> NDArray[np.bool_]:
    """Whether each interval's prices would be lawful under some scarcity requirement."""
    scarcity = prices.reserves.scarcity
    lowest = _lowest_product(prices, scarcity) if scarcity else None
    if scarcity is None or lowest is None:
        return np.zeros(prices.intervals.height, bool)
    lawful = (prices.intervals["market"] != "da").to_numpy()
    # What the better products add to the lowest is untouched by scarcity, and must be sound.
    premiums = prices.less(lowest)
    for comparison in (
        *comparisons.one_price(premiums, borrowed=False),
        *comparisons.one_price(premiums, borrowed=True),
        *comparisons.within_curves(premiums),
    ):
        lawful = lawful & ~comparison.fails(tolerance)
    return np.asarray(lawful & _levels_fit(prices, scarcity, lowest, tolerance))


def _lowest_product(prices: ReservePrices, scarcity: typed.Scarcity) -> str | None:
    """The product whose sum is part of that of every product that scarcity raises."""
    cells = [c for c in prices.cells if c.product in scarcity.products]
    return min(cells, key=lambda cell: len(cell.symbols)).product if cells else None


def _levels_fit(
    prices: ReservePrices, scarcity: typed.Scarcity, lowest: str, tolerance: float
) -> NDArray[np.bool_]:
    """Whether the lowest product's prices are sound sums, raised by no more than scarcity's curve.

    From the outermost sum inward, this narrows the range in which each sum could lie.
    """
    adder = highest_price(scarcity.curve)
    standing, raised = {}, {}
    for requirement in prices.reserves.requirements.values():
        variants = requirement.scarcity.own_region, requirement.scarcity.inner_region
        curves = [requirement.curve, *filter(None, variants)]
        standing[requirement.symbol] = highest_price(curves[0])
        raised[requirement.symbol] = max(map(highest_price, curves))
    sums = sorted({prices.cells[n].symbols for n in prices.columns(product=lowest)}, key=len)

    def fits(tops: dict[str, float], room: float) -> NDArray[np.bool_]:
        zero = np.zeros(prices.intervals.height)
        ranges, sound = {frozenset[str](): (zero, zero)}, zero == 0
        for symbols in sums:
            outer = max((known for known in ranges if known < symbols), key=len, default=symbols)
            posted = prices.values[:, prices.columns(symbols=symbols)]
            widest = ranges[outer][1] + sum(tops[symbol] for symbol in symbols - outer)
            low = np.fmax(ranges[outer][0], np.fmax.reduce(posted, axis=1) - room)
            high = np.fmin(widest, np.fmin.reduce(posted, axis=1))
            ranges[symbols] = low, high
            sound &= low <= high + tolerance
        return np.asarray(sound)

    return fits(raised, 0) | (fits(standing, adder) & _parted(prices, tolerance))


def _parted(prices: ReservePrices, tolerance: float) -> NDArray[np.bool_]:
    """The mark of a region that is no standing one: a location is split, or nesting is upset."""
    marks = [
        comparison.fails(tolerance)
        for comparison in (
            *comparisons.one_price(prices, borrowed=False),
            *comparisons.one_price(prices, borrowed=True),
            *comparisons.nesting(prices),
        )
    ]
    return np.asarray(np.any(marks, axis=0))

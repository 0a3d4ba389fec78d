"""The relations that a tariff's sums and curves impose on posted reserve prices."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from ...rules import typed
from ..checks import EPSILON, Relation, miss
from .reserve_prices import Array, ReservePrices


@dataclass(frozen=True)
class Comparison:
    """One relation in every interval. It is about a `cell`'s row, or else about a `location`.

    `rests_on` holds the paths of the rules that give it.
    """

    found: Array
    relation: Relation
    expected: Array
    detail: str
    cell: int | None = None
    location: str = ""
    rests_on: tuple[tuple[str, ...], ...] = (("reserves", "locations"),)

    @property
    def made(self) -> NDArray[np.bool_]:
        return np.asarray(~np.isnan(self.found - self.expected))

    def fails(self, tolerance: float) -> NDArray[np.bool_]:
        return np.asarray(miss(self.found - self.expected, self.relation) > tolerance + EPSILON)


def cascading(prices: ReservePrices) -> Iterator[Comparison]:
    for n, cell in enumerate(prices.cells):
        lower = [
            m for m in prices.columns(zone=cell.zone) if prices.cells[m].symbols < cell.symbols
        ]
        if lower:
            floor = np.fmax.reduce(prices.values[:, lower], axis=1)
            names = " or ".join(prices.cells[m].product for m in lower)
            detail = f"{cell.product} is priced below {names}"
            yield Comparison(prices.values[:, n], "at_least", floor, detail, n)


def one_price(prices: ReservePrices, borrowed: bool) -> Iterator[Comparison]:
    """Each price against its sum, where another zone posts that sum too."""
    for n in prices.columns(borrowed=borrowed):
        cell = prices.cells[n]
        others = [m for m in prices.columns(symbols=cell.symbols, borrowed=False) if m != n]
        alone = np.isnan(prices.values[:, others]).all(axis=1)
        expected = np.where(alone, np.nan, prices.sums[cell.symbols])
        shared = {prices.cells[m].location for m in others} - {cell.location}
        peers = "the other zones" if shared else f"the {cell.location} location"
        detail = f"{cell.product} differs from the price in {peers}"
        yield Comparison(prices.values[:, n], "equals", expected, detail, n)


def nesting(prices: ReservePrices) -> Iterator[Comparison]:
    sums = {(cell.location, cell.product): cell.symbols for cell in prices.cells}
    for (location, product), symbols in sums.items():
        outer = {name: s for (name, p), s in sums.items() if p == product and s < symbols}
        if outer:
            floor = np.fmax.reduce([prices.sums[s] for s in outer.values()])
            detail = f"{product} is priced below the {' or '.join(outer)} location"
            yield Comparison(prices.sums[symbols], "at_least", floor, detail, location=location)


def within_curves(prices: ReservePrices) -> Iterator[Comparison]:
    """Each shadow price against zero, or else against the top of its curve."""
    for name, found in prices.shadow_prices.items():
        requirement = prices.reserves.requirements[name]
        top = highest_price(requirement.curve)
        detail = f"{requirement.symbol} must lie between 0 and {top:g}, the top of its curve"
        expected, below = np.clip(found, 0, top), found < 0
        sums = Comparison(np.where(below, found, np.nan), "equals", expected, detail, location=name)
        curve = requirement.curve
        highest = [step for step in curve if curve[step].price == top][-1:]
        paths = [("reserves", "requirements", name, "curve", step, "price") for step in highest]
        yield sums
        yield replace(sums, found=np.where(below, np.nan, found), rests_on=(*paths, *sums.rests_on))


def highest_price(curve: Mapping[str, typed.Step]) -> float:
    """Postings do not say what a formula's price came to, so it sets no bound."""
    prices = (np.inf if isinstance(step.price, str) else step.price for step in curve.values())
    return float(max(prices, default=np.inf))

"""Posted reserve prices as arrays, with the shadow prices that the tariff's sums imply."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
import polars as pl
from numpy.typing import NDArray

from ...postings.layouts import RESERVE_FIELDS
from ...postings.places import keys_of
from ...rules import formula, typed

Array = NDArray[np.float64]


@dataclass(frozen=True)
class Cell:
    """A zone's price for a product. `location` is the one whose sum of `symbols` is posted there.

    A `borrowed` price is that of the location at which the zone's own location settles.
    """

    zone: str
    product: str
    location: str
    symbols: frozenset[str]
    borrowed: bool


@dataclass(frozen=True, eq=False)
class ReservePrices:
    """`values` has a row for each of `intervals` and a column for each of `cells`.

    `row_of` gives the row of `rows` that each value came from. Unposted values are NaN.
    """

    reserves: typed.Reserves
    intervals: pl.DataFrame
    cells: list[Cell]
    values: Array
    rows: pl.DataFrame
    row_of: NDArray[np.int64]

    @classmethod
    def of(cls, posted: pl.DataFrame, rules: typed.Rules) -> "ReservePrices | None":
        """None, where no row is of a zone that the tariff prices."""
        zones = rules.zones
        cells = _cells(rules.reserves.locations, list(zones))
        rows = posted.with_columns(zone=keys_of(zones, posted)).drop_nulls("zone")
        if not cells or not rows.height:
            return None
        key = ["market", "stamp"]
        rows = rows.unique([*key, "zone"], keep="first", maintain_order=True)
        intervals = rows.unique(key, keep="first").sort(key)
        intervals = intervals.select(*key, "interval_start", "interval_end")
        rows = rows.join(intervals.select(key).with_row_index("at"), on=key, maintain_order="left")
        values = np.full((intervals.height, len(cells)), np.nan)
        row_of = np.zeros(values.shape, np.int64)
        by_zone = rows.with_row_index("row").partition_by("zone", as_dict=True)
        for n, cell in enumerate(cells):
            if (own := by_zone.get((cell.zone,))) is not None:
                values[own["at"].to_numpy(), n] = own[cell.product].to_numpy()
                row_of[own["at"].to_numpy(), n] = own["row"].to_numpy()
        return cls(rules.reserves, intervals, cells, values, rows, row_of)

    def columns(self, **wanted: Any) -> list[int]:
        """The cells whose attributes have these values."""
        return [
            n
            for n, cell in enumerate(self.cells)
            if all(getattr(cell, name) == value for name, value in wanted.items())
        ]

    @cached_property
    def sums(self) -> dict[frozenset[str], Array]:
        """The price of each sum: the median of the zones that post it, borrowers aside."""
        prices = {}
        for symbols in dict.fromkeys(cell.symbols for cell in self.cells):
            own, borrowed = (
                _lower_median(self.values[:, self.columns(symbols=symbols, borrowed=flag)])
                for flag in (False, True)
            )
            prices[symbols] = np.where(np.isnan(own), borrowed, own)
        return prices

    @cached_property
    def shadow_prices(self) -> dict[str, Array]:
        """Each requirement's shadow price; NaN where the posted sums do not determine it."""
        requirements = self.reserves.requirements
        terms = np.array(
            [[r.symbol in symbols for r in requirements.values()] for symbols in self.sums],
            float,
        )
        prices = np.column_stack(list(self.sums.values()))
        solved = np.full((len(prices), len(requirements)), np.nan)
        patterns, pattern_of = np.unique(~np.isnan(prices), axis=0, return_inverse=True)
        for n, posted in enumerate(patterns):
            inverse = np.linalg.pinv(terms[posted])
            determined = np.isclose(np.diag(inverse @ terms[posted]), 1)
            at = pattern_of.ravel() == n
            solved[at] = np.where(determined, prices[at][:, posted] @ inverse.T, np.nan)
        return dict(zip(requirements, solved.round(6).T, strict=True))

    def less(self, product: str) -> "ReservePrices":
        """What each price adds to that of `product` in its zone, where its sum holds that one's."""
        values = self.values.copy()
        for base in self.columns(product=product):
            for n in self.columns(zone=self.cells[base].zone):
                if self.cells[base].symbols <= self.cells[n].symbols:
                    values[:, n] -= self.values[:, base]
        return replace(self, values=values)


def _cells(locations: Mapping[str, typed.Location], all_zones: list[str]) -> list[Cell]:
    cells = []
    for name, location in locations.items():
        posted_as = location.settles_as.location if location.settles_as else name
        for zone in all_zones if location.zones == "all" else location.zones:
            for product, total in locations[posted_as].prices.items():
                if product in RESERVE_FIELDS:
                    symbols = formula(total).names
                    cells.append(Cell(zone, product, posted_as, symbols, posted_as != name))
    return cells


def _lower_median(values: Array) -> Array:
    """A price that is really posted, even where the count is even."""
    if not values.shape[1]:
        return np.full(len(values), np.nan)
    middle = np.maximum((~np.isnan(values)).sum(axis=1) - 1, 0) // 2
    return np.asarray(np.sort(values, axis=1)[np.arange(len(values)), middle])

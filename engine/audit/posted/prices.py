"""Posted prices, divided among the revisions that govern them."""

from dataclasses import dataclass
from datetime import date
from functools import cached_property

import polars as pl

from ...errors import Fault, InputError
from ...postings import Postings
from ...rules import Tariff, load_tariff
from ...rules.loading import find
from .reserve_prices import ReservePrices

DAY = pl.col("interval_start").dt.date()


@dataclass(frozen=True, eq=False)
class PostedPrices:
    """The part of `postings` from `first_day` until `next_day`, which one revision governs."""

    postings: Postings
    tariff: Tariff
    first_day: date = date.min
    next_day: date = date.max

    def within(self, frame: pl.DataFrame) -> pl.DataFrame:
        if (self.first_day, self.next_day) == (date.min, date.max):
            return frame
        return frame.filter(DAY.is_between(self.first_day, self.next_day, closed="left"))

    @cached_property
    def lbmp(self) -> pl.DataFrame:
        return self.within(self.postings.lbmp)

    @cached_property
    def reserves(self) -> pl.DataFrame:
        return self.within(self.postings.reserves)

    @cached_property
    def reserve_prices(self) -> ReservePrices | None:
        return ReservePrices.of(self.reserves, self.tariff.typed)

    def file_name(self, column: str = "file") -> pl.Expr:
        names = dict(enumerate(file.name for file in self.postings.files))
        return pl.col(column).replace_strict(names, default=None, return_dtype=pl.String)

    @property
    def source(self) -> pl.Expr:
        """A row's file and line."""
        return pl.format("{}:{}", self.file_name(), "line")


def periods(postings: Postings, tariff: Tariff | None) -> list[PostedPrices]:
    """All the prices under `tariff`, or else each run of days under the revision then in force."""
    if tariff is not None:
        return [PostedPrices(postings, tariff)]
    rows = [t.select("file", "interval_start").unique() for t in (postings.lbmp, postings.reserves)]
    days = pl.concat(rows).group_by(day=DAY).agg(pl.col("file").min()).sort("day")
    starts: list[tuple[date, Tariff]] = []
    current = None
    for day, file in days.rows():
        try:
            in_force = find(day)
        except InputError as error:
            cause = f"it has prices for {day}, and {error.faults[0].cause}"
            remedy = "Name the revision to hold them to with --tariff; `tariffc list` shows them."
            raise InputError(Fault(cause, remedy, postings.files[file].name)) from None
        if in_force != current:
            current = in_force
            starts.append((day if starts else date.min, load_tariff(day)))
    starts[-1] = (starts[-1][0], load_tariff(day))  # the last day is the one to be warned of
    ends = [day for day, _ in starts[1:]] + [date.max]
    return [
        PostedPrices(postings, revision, first, end)
        for (first, revision), end in zip(starts, ends, strict=True)
    ]

"""One market of a run, with its tables as arrays of members by intervals."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import wraps
from typing import Any, TypeVar

import numpy as np
import polars as pl

from ...arrays import Array
from ...bidding import accepted_case
from ...case.series import Timeline, minutes_of
from ...results import Results
from ..checks import EPSILON, Relation, Rule, Tally, miss, not_checked, result_check

_T = TypeVar("_T")
# Half of the last of the tables' four decimals. A sum of n figures can be n times this far out.
ROUNDING = 5e-5
SYSTEM = ["system"]


class UnsupportedError(Exception):
    """The tables or the revision lack what a check needs. The message says what."""


class Evidence:
    """What the checks of one audit read: the markets that ran, with the bids that they accepted."""

    def __init__(self, results: Results) -> None:
        try:
            case = accepted_case(results.case, results.tables.get("rejected_bids"))
        except (KeyError, pl.exceptions.ColumnNotFoundError):
            # An edit has lost a column or named an unknown bidder. The checks report that.
            case = results.case
        self.results = results
        cleared, both = replace(results, case=case), dict[str, Market]()
        if "intervals" in results:
            both |= {name: Market(cleared, name, both) for name in ("da", "rt")}
        self.markets = [market for market in both.values() if market.count]


class Market:
    def __init__(self, results: Results, name: str, both: Mapping[str, "Market"]) -> None:
        self.results, self.name, self.real_time = results, name, name == "rt"
        self.other = both.__getitem__
        self.case, self.rules = results.case, results.tariff.typed
        self.derived: dict[Any, Any] = {}
        self._rows: dict[str, pl.DataFrame] = {}
        rows = (
            results["intervals"].filter(market=name).drop_nulls(["interval_start", "interval_end"])
        )
        self.intervals = rows.unique("interval_start", keep="first").sort("interval_start")
        self.start = minutes_of(self.case, self.intervals["interval_start"])
        self.end = minutes_of(self.case, self.intervals["interval_end"])
        self.count, self.hours = len(self.start), (self.end - self.start) / 60

    @property
    def day_ahead(self) -> "Market":
        if not self.other("da").count:
            raise UnsupportedError("there are no day-ahead intervals")
        return self.other("da")

    def rows(self, table: str) -> pl.DataFrame:
        """This market's rows, with `at`: the index of each one's interval, or null."""
        if table not in self._rows:
            if table not in self.results:
                raise UnsupportedError(f"there is no table {table}")
            starts = self.intervals["interval_start"].dt.epoch("us")
            at = pl.col("interval_start").dt.epoch("us")
            at = at.replace_strict(starts, range(self.count), default=None, return_dtype=pl.Int64)
            self._rows[table] = self.results[table].filter(market=self.name).with_columns(at=at)
        return self._rows[table]

    def sheet(self, table: str, key: str, members: Sequence[str], **equal: str) -> "Sheet":
        rows = self.rows(table)
        return Sheet(table, rows.filter(**equal) if equal else rows, key, members, self.count)

    def totals(self, column: str) -> Array:
        """A column of the intervals table."""
        return _array(self.intervals, "intervals", column)

    def timeline(self, rows: pl.DataFrame, key: str, members: Sequence[str]) -> Timeline:
        return Timeline(self.case, rows, key, members, self.name)

    def compare(
        self,
        members: Sequence[str] | Array,
        found: Any,
        relation: Relation,
        expected: Any,
        tolerance: Any,
        detail: str,
        where: Any = True,
    ) -> Tally:
        """Hold members by intervals to what is expected of them. NaN on either side misses."""
        shape = (len(members), self.count)
        found, expected = (np.broadcast_to(v, shape).astype(float) for v in (found, expected))
        where = np.broadcast_to(where, shape)
        excess = np.where(found == expected, 0, found - expected)
        member, at = np.nonzero(where & ~(miss(excess, relation) <= tolerance + EPSILON))
        names = [members[index] for index in member.tolist()]
        figures = {"expected": expected[member, at], "found": found[member, at]}
        return self.tally(int(where.sum()), at, names, detail, **figures)

    def require(
        self, members: Sequence[str] | Array, holds: Any, detail: str | Array, where: Any = True
    ) -> Tally:
        """A condition with no figures. `detail` may differ by member and interval."""
        shape = (len(members), self.count)
        where = np.broadcast_to(where, shape)
        member, at = np.nonzero(where & ~np.broadcast_to(holds, shape))
        details = np.broadcast_to(detail, shape)[member, at].tolist()
        return self.tally(
            int(where.sum()), at, [members[index] for index in member.tolist()], details
        )

    def tally(
        self, checked: int, at: Any, names: Sequence[str], detail: Any, **figures: Array
    ) -> Tally:
        if not len(at):
            return Tally(checked)
        finite = {k: np.where(np.isfinite(v), v, np.nan) for k, v in figures.items()}
        findings = pl.DataFrame(
            {
                "interval_start": self.intervals["interval_start"].gather(at),
                "location": pl.Series([str(name) for name in names]),
                "market": self.name,
                "detail": detail,
                **{key: pl.Series(values, nan_to_null=True) for key, values in finite.items()},
            }
        )
        return Tally(checked, findings)


class Sheet:
    """A table's columns by member and interval. A missing row gives NaN, false or no text."""

    def __init__(
        self, table: str, rows: pl.DataFrame, key: str, members: Sequence[str], count: int
    ) -> None:
        self._table, self.shape = table, (len(members), count)
        rows = rows.with_columns(member=positions(key, members))
        self._rows = rows.drop_nulls(["member", "at"])
        self._cells = (self._rows["member"].to_numpy(), self._rows["at"].to_numpy())
        self._columns: dict[str, Array] = {}

    @property
    def row_count(self) -> Array:
        cells = self._cells[0] * self.shape[1] + self._cells[1]
        return np.bincount(cells, minlength=math.prod(self.shape)).reshape(self.shape).astype(float)

    def __getitem__(self, column: str) -> Array:
        if column not in self._columns:
            values = _array(self._rows, self._table, column)
            blank = {"f": np.nan, "b": False}.get(values.dtype.kind, "")
            self._columns[column] = np.full(self.shape, blank, dtype=values.dtype)
            self._columns[column][self._cells] = values
        return self._columns[column]

    def __contains__(self, column: str) -> bool:
        return column in self._rows.columns

    def get(self, column: str, otherwise: Any) -> Array:
        """For a column that older tables lack."""
        return self[column] if column in self else np.broadcast_to(otherwise, self.shape)

    def or_zero(self, column: str) -> Array:
        """For a table that leaves out its rows of zero. A blank cell stays NaN."""
        return np.where(self.row_count > 0, self[column], 0.0)


def positions(column: str, members: Sequence[str]) -> pl.Expr:
    index = {name: position for position, name in enumerate(members)}
    if not index:
        return pl.lit(None, pl.Int64)
    return pl.col(column).cast(pl.String).replace_strict(index, default=None, return_dtype=pl.Int64)


def _array(rows: pl.DataFrame, table: str, column: str) -> Array:
    if column not in rows.columns:
        raise UnsupportedError(f"the table {table} has no column {column}")
    cells = rows[column]
    if cells.dtype == pl.String:
        return cells.fill_null("").to_numpy()
    return (cells.fill_null(False) if cells.dtype == pl.Boolean else cells.cast(float)).to_numpy()


def previous(values: Array, first: Any) -> Array:
    """Each interval's predecessor, with `first` before the first."""
    return np.column_stack([np.broadcast_to(first, len(values)), values[:, :-1]])


def derived(work: Callable[[Market], _T]) -> Callable[[Market], _T]:
    """Work something out once for each market, however many checks ask."""

    @wraps(work)
    def once(market: Market) -> _T:
        if work not in market.derived:
            market.derived[work] = work(market)
        value: _T = market.derived[work]
        return value

    return once


def market_check(
    name: str, title: str, statement: str, *, unit: str = "", absent: str = "", like: str = ""
) -> Callable[[Callable[[Market, Rule], Tally]], Callable[[Evidence, Rule], Tally]]:
    """Register a check that is made in each market. `absent` says why it may find nothing to do."""

    def register(check: Callable[[Market, Rule], Tally]) -> Callable[[Evidence, Rule], Tally]:
        @result_check(name, title, statement, counts="comparison", unit=unit, like=like)
        def run(evidence: Evidence, rule: Rule) -> Tally:
            if not evidence.markets:
                return not_checked("there is no table of intervals")
            tally = sum((_attempt(check, market, rule) for market in evidence.markets), Tally())
            return tally + not_checked(absent or "there is nothing of the kind")

        return run

    return register


def _attempt(check: Callable[[Market, Rule], Tally], market: Market, rule: Rule) -> Tally:
    try:
        # Infinite limits and blank cells meet in the arithmetic, and a comparison judges them.
        with np.errstate(invalid="ignore", divide="ignore"):
            return check(market, rule)
    except UnsupportedError as lack:
        when = "in real time" if market.real_time else "day-ahead"
        return Tally(reason=str(lack), notes=(f"Not checked {when}: {lack}.",))

"""One market's result tables as arrays of members by intervals."""

from collections.abc import Mapping, Sequence
from functools import cached_property

import numpy as np
import polars as pl
from scipy import sparse

from ..arrays import Array
from ..case import Case
from ..case.series import minutes_of
from ..clock import local_time
from ..rules.constraints import Constraint

COMPONENTS = ("energy", "losses", "congestion")


class Periods:
    """The case's hours, or its local days."""

    def __init__(self, case: Case, kind: str) -> None:
        first = np.arange(case.hours)
        if kind == "day":
            days = [local_time(case, 60 * hour).toordinal() for hour in range(case.hours)]
            first = np.unique(days, return_index=True)[1]
        self.starts: Array = first * 60
        self.ends: Array = np.append(first[1:], case.hours) * 60

    def of(self, minutes: Array) -> Array:
        return np.asarray(np.searchsorted(self.starts, minutes, side="right") - 1)

    def total(self, values: Array, minutes: Array) -> Array:
        """Add up the last axis, whose entries begin at `minutes`, by period."""
        totals = np.zeros((*values.shape[:-1], len(self.starts)), dtype=values.dtype)
        periods, first = np.unique(self.of(minutes), return_index=True)
        totals[..., periods] = np.add.reduceat(values, first, axis=-1)
        return totals


class Market:
    """`passes` are those whose prices a formula may read."""

    def __init__(
        self,
        name: str,
        case: Case,
        tables: Mapping[str, pl.DataFrame],
        passes: Sequence[str] = (),
        constraints: Sequence[Constraint] = (),
    ) -> None:
        self.constraints = constraints
        self.name, self.case, self.passes, self._tables = name, case, passes, tables
        self._own: dict[str, pl.DataFrame] = {}
        intervals = tables["intervals"].filter(market=name)
        self.starts = minutes_of(case, intervals["interval_start"]).round()
        self.ends = minutes_of(case, intervals["interval_end"]).round()
        self.hours: Array = (self.ends - self.starts) / 60

    def table(self, name: str) -> pl.DataFrame:
        """The market's rows, each with the number of its `interval`."""
        if name not in self._own:
            rows = self._tables[name].filter(market=self.name)
            minutes = minutes_of(self.case, rows["interval_start"]).round()
            self._own[name] = rows.with_columns(interval=np.searchsorted(self.starts, minutes))
        return self._own[name]

    def totals(self, column: str) -> Array:
        """A column of `intervals`, as one row."""
        return self.table("intervals")[column].to_numpy()[None]

    def sheet(self, table: str, members: pl.DataFrame) -> "Sheet":
        """The rows that belong to `members`, whose columns are the table's key."""
        numbered = members.with_row_index("member")
        rows = self.table(table).join(numbered, on=members.columns, nulls_equal=True)
        return Sheet(rows, (len(members), len(self.starts)))

    def prices(
        self, kinds: Sequence[str | None], places: Sequence[str | None], of_pass: str = ""
    ) -> "Sheet":
        """The posted prices, or those that one pass found."""
        columns: dict[str, list[str | None]] = {"location_type": [*kinds], "location": [*places]}
        columns |= {"pass": [of_pass] * len(kinds)} if of_pass else {}
        members = pl.DataFrame(columns, dict.fromkeys(columns, pl.String))
        return self.sheet("pass_prices" if of_pass else "lbmp", members)

    @cached_property
    def energy_price(self) -> Array:
        rows = self.table("lbmp").unique("interval", maintain_order=True)
        return rows["energy"].to_numpy()[None]

    def at_instants(self, member: Array, minutes: Array, amounts: Array, count: int) -> Array:
        """Put each amount in the interval that holds its time. Other times are left out."""
        placed = np.zeros((count, len(self.starts)))
        inside = (minutes >= self.starts[0]) & (minutes < self.ends[-1])
        interval = self.holding(minutes[inside])
        np.add.at(placed, (member[inside], interval), amounts[inside])
        return placed

    def holding(self, minutes: Array) -> Array:
        """The interval in which each minute falls."""
        return np.asarray(np.searchsorted(self.starts, minutes, side="right") - 1)

    def resampled(self, values: Array, other: "Market", additive: bool = False) -> Array:
        """Another market's values over these intervals: their mean, or their share of a sum."""
        if other is self:
            return values
        edges = np.union1d(self.starts, other.starts)
        own, theirs = self.holding(edges), other.holding(edges)
        lengths = (
            (other.ends - other.starts)[theirs] if additive else (self.ends - self.starts)[own]
        )
        weights = np.diff(edges, append=self.ends[-1]) / lengths
        # Sparse, so that a missing value reaches only the intervals that it overlaps.
        matrix = sparse.csr_array((weights, (own, theirs)), (len(self.starts), len(other.starts)))
        wide = np.broadcast_to(values, (len(values), len(other.starts)))
        return np.asarray(matrix @ wide.T.astype(float)).T


class Sheet:
    """Call it with a column, for that column by members and intervals."""

    def __init__(self, rows: pl.DataFrame, shape: tuple[int, int]) -> None:
        self._rows, self._shape = rows, shape
        self._cells = (rows["member"].to_numpy(), rows["interval"].to_numpy())

    def __call__(self, column: str, absent: float = np.nan) -> Array:
        values = np.full(self._shape, absent, dtype=float)
        values[self._cells] = self._rows[column].cast(pl.Float64).to_numpy()
        return values

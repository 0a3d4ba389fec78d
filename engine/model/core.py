"""The part of a linear program that HiGHS holds.

Most rows of a market never bind, and most units are off line. Yet a warm solve takes time in
proportion to all that HiGHS holds. So it holds only the rows that have been needed, and the columns
in them that are not fixed. Every other column rests at its cheapest bound. That is a relaxation,
whose answer is the whole program's once it breaks no row that was left out.
"""

from dataclasses import dataclass
from typing import Any

import highspy
import numpy as np

from ..arrays import Array
from .coefficients import Coefficients
from .highs import as_array, empty_highs, set_options

# HiGHS's own tolerance for the rows that it holds.
_BROKEN = 1e-7
# A row that has been slack in so many problems, one after another, is taken out.
_IDLE_PROBLEMS = 12
# Steepest-edge weights are rebuilt after each change, which pays only in a large model.
_FEWEST_STEEPEST_ROWS = 15_000


@dataclass(frozen=True)
class Numbers:
    lower: Array
    upper: Array
    cost: Array
    row_lower: Array
    row_upper: Array


@dataclass(frozen=True)
class Basis:
    statuses: Any
    rows: Array
    columns: Array


class Core:
    def __init__(self, whole: Coefficients, numbers: Numbers) -> None:
        self.whole, self.highs = whole, empty_highs()
        # The program's row or column for each of HiGHS's, and the reverse, with -1 for none.
        self.rows, self.columns = np.zeros((2, 0), dtype=np.intp)
        self._row_at, self._column_at = np.zeros((2, 0), dtype=np.int32)
        self._reached = np.zeros(0, dtype=bool)  # by column: it stands in a row that is held
        self._idle = np.zeros(0, dtype=np.intp)
        self._sent = [np.zeros(0)] * 5
        self._sent_entries, self._resting = np.zeros((2, 0))
        self.resting_cost, self.is_warm = 0.0, False
        self._is_current = False  # HiGHS's basis is that of the program's answer
        self._grow()
        self.hold(whole.rows_with(np.isinf(numbers.lower) & np.isinf(numbers.upper)), numbers)
        # The other rows have only resting columns, so it is known already which of them break.
        self.hold(
            _broken(whole.by_row @ np.nan_to_num(_cheapest(numbers), posinf=0, neginf=0), numbers),
            numbers,
        )

    def _grow(self) -> None:
        """Follow the program's new rows and columns."""
        height, width = self.whole.by_row.shape
        if (height, width) != (len(self._row_at), len(self._column_at)):
            self._row_at = _padded(self._row_at, height, -1)
            self._column_at = _padded(self._column_at, width, -1)
            self._reached = _padded(self._reached, width, False)
            self._sent_entries = np.append(
                self._sent_entries, self.whole.values[len(self._sent_entries) :]
            )

    def hold(self, rows: Array, numbers: Numbers) -> None:
        """Take in a mask of rows, the columns that can move in them, and those columns' rows."""
        whole, moves = self.whole, numbers.lower < numbers.upper
        rows, columns = rows & (self._row_at < 0), np.zeros(len(moves), dtype=bool)
        out, latest = _limited(numbers) & (self._row_at < 0), rows
        while True:
            self._reached |= whole.columns_in(latest)
            new = self._reached & moves & (self._column_at < 0) & ~columns
            if not new.any():
                break
            columns |= new
            latest = whole.rows_with(new) & out & ~rows
            if not latest.any():
                break
            rows |= latest
        self._add_columns(columns, numbers)
        self._add_rows(rows)

    def _add_columns(self, mask: Array, numbers: Numbers) -> None:
        whole, new = self.whole, np.flatnonzero(mask)
        if not len(new):
            return
        at = np.flatnonzero(mask[whole.column])
        at = at[self._row_at[whole.row[at]] >= 0]
        at = at[np.argsort(whole.column[at], kind="stable")]
        starts = np.searchsorted(whole.column[at], new).astype(np.int32)
        given = numbers.lower[new], numbers.upper[new], numbers.cost[new]
        entries = len(at), starts, self._row_at[whole.row[at]], self._sent_entries[at]
        self.highs.addCols(len(new), given[2], *given[:2], *entries)
        self._sent[:3] = map(np.append, self._sent[:3], given)
        self._column_at[new] = len(self.columns) + np.arange(len(new))
        self.columns = np.append(self.columns, new)

    def _add_rows(self, mask: Array) -> None:
        whole, new = self.whole, np.flatnonzero(mask)
        if not len(new):
            return
        at = np.flatnonzero(mask[whole.row])
        at = at[self._column_at[whole.column[at]] >= 0]
        starts, free = (
            np.searchsorted(whole.row[at], new).astype(np.int32),
            np.full(len(new), np.inf),
        )
        entries = len(at), starts, self._column_at[whole.column[at]], self._sent_entries[at]
        self.highs.addRows(len(new), -free, free, *entries)
        self._sent[3:] = map(np.append, self._sent[3:], (-free, free))
        self._row_at[new] = len(self.rows) + np.arange(len(new))
        self.rows, self._idle = np.append(self.rows, new), np.pad(self._idle, (0, len(new)))

    def send(self, numbers: Numbers) -> None:
        """Tell HiGHS what has changed."""
        known = len(self._row_at)
        self._grow()
        self._send_entries()
        lower, upper, cost = numbers.lower, numbers.upper, numbers.cost
        # A row is added to the program because it is broken.
        wanted = np.arange(len(self._row_at)) >= known
        rest = _cheapest(numbers)
        rest[self.columns] = 0
        if np.isinf(rest).any():
            wanted |= self.whole.rows_with(np.isinf(rest))
            self._reached |= np.isinf(rest)
        if wanted.any() or (self._reached & (lower < upper) & (self._column_at < 0)).any():
            self.hold(wanted, numbers)
            rest[self.columns] = 0
        self._resting, self.resting_cost = rest, float(cost @ rest)
        taken = (self.whole.by_row @ rest)[self.rows]
        now = [array[self.columns] for array in (lower, upper, cost)]
        now += [numbers.row_lower[self.rows] - taken, numbers.row_upper[self.rows] - taken]
        for change, new, old in (
            (self.highs.changeColsBounds, now[:2], self._sent[:2]),
            (self.highs.changeColsCost, now[2:3], self._sent[2:3]),
            (self.highs.changeRowsBounds, now[3:], self._sent[3:]),
        ):
            at = np.flatnonzero((new[0] != old[0]) | (new[-1] != old[-1])).astype(np.int32)
            if len(at):
                change(len(at), at, *(array[at] for array in new))
        self._sent = now

    def _send_entries(self) -> None:
        whole = self.whole
        at = np.flatnonzero(whole.values != self._sent_entries)
        if len(at):
            values = self._sent_entries[at] = whole.values[at]
            row, column = self._row_at[whole.row[at]], self._column_at[whole.column[at]]
            held = (row >= 0) & (column >= 0)
            changes = (part[held].tolist() for part in (row, column, values))
            list(map(self.highs.changeCoeff, *changes))

    def answer(self, numbers: Numbers) -> tuple[Array, Array] | None:
        """Values and duals. With None, they broke some rows, which are now held."""
        if not self.is_warm and len(self.rows) < _FEWEST_STEEPEST_ROWS:
            set_options(self.highs, simplex_dual_edge_weight_strategy=1)
        solution, values = self.highs.getSolution(), self._resting.copy()
        values[self.columns] = as_array(solution.col_value)
        broken = _broken(self.whole.by_row @ values, numbers)
        broken[self.rows] = False
        if broken.any():
            self.hold(self.whole.at_every_point(broken) & _limited(numbers), numbers)
            return None
        duals, self._is_current = np.zeros(len(broken)), True
        duals[self.rows] = as_array(solution.row_dual)
        if not self.is_warm:
            self.is_warm = True
            self.shed(numbers, at_once=True)
        return values, duals

    def hold_all(self, numbers: Numbers) -> bool:
        """False if there was no more to hold."""
        more = _limited(numbers) & (self._row_at < 0)
        self.hold(more, numbers)
        return bool(more.any())

    def _basic(self) -> tuple[Array, Array] | None:
        """Masks of HiGHS's rows and columns."""
        found, basic = self.highs.getBasicVariables()
        if found != highspy.HighsStatus.kOk:
            return None
        rows, columns = np.zeros(len(self.rows), bool), np.zeros(len(self.columns), bool)
        rows[-1 - basic[basic < 0]] = columns[basic[basic >= 0]] = True
        return rows, columns

    def shed(self, numbers: Numbers, at_once: bool = False) -> None:
        """Between problems, take out the rows that have gone slack, and what is left unused."""
        basic = self._basic() if self.is_warm else None
        if basic is None:
            return
        self._idle = np.where(basic[0], self._idle + 1, 0)
        idle = self._idle >= (1 if at_once else _IDLE_PROBLEMS)
        if idle.sum() < len(idle) / 8:
            return
        self._grow()
        whole, moves = self.whole, numbers.lower < numbers.upper
        kept = np.zeros(len(self._row_at), dtype=bool)
        kept[self.rows[~idle]] = True
        # Without its equations a column that can move would be free of cost.
        equations = numbers.row_lower == numbers.row_upper
        kept |= whole.rows_with(whole.columns_in(kept) & moves) & equations
        kept &= self._row_at >= 0
        self._reached = whole.columns_in(kept)
        rows = kept[self.rows]
        columns = basic[1] | (self._reached & moves)[self.columns]
        for delete, stays in ((self.highs.deleteRows, rows), (self.highs.deleteCols, columns)):
            gone = np.flatnonzero(~stays).astype(np.int32)
            if len(gone):
                delete(len(gone), gone)
        self._sent = [a[columns] for a in self._sent[:3]] + [a[rows] for a in self._sent[3:]]
        self.rows, self.columns, self._idle = (
            self.rows[rows],
            self.columns[columns],
            0 * self._idle[rows],
        )
        for places, held in ((self._row_at, self.rows), (self._column_at, self.columns)):
            places[:] = -1
            places[held] = np.arange(len(held))

    def moves(self, shift: Array) -> tuple[Array, Array] | None:
        """Masks of the columns and rows that move against their bounds as the sides shift."""
        if not self._is_current:
            return None
        self._grow()
        found, basic = self.highs.getBasicVariables()
        solved, moves = self.highs.getBasisSolve(shift[self.rows])
        if found != highspy.HighsStatus.kOk or solved != highspy.HighsStatus.kOk:
            return None
        columns = np.zeros(len(self._column_at))
        columns[self.columns[basic[basic >= 0]]] = moves[basic >= 0]
        return np.abs(columns) > 1e-9, np.abs(self.whole.by_row @ columns - shift) > 1e-9

    def basis(self) -> Basis:
        return Basis(self.highs.getBasis(), self.rows, self.columns)

    def resume_from(self, basis: Basis) -> None:
        """A basis from before the rows or columns changed is no better than the present one."""
        self._is_current = False
        if basis.statuses.valid and basis.rows is self.rows and basis.columns is self.columns:
            self.highs.setBasis(basis.statuses)
            self._is_current = True


def _cheapest(numbers: Numbers) -> Array:
    lower, upper, cost = numbers.lower, numbers.upper, numbers.cost
    return np.where(
        cost > 0, lower, np.where(cost < 0, upper, np.maximum(lower, np.minimum(upper, 0)))
    )


def _broken(activity: Array, numbers: Numbers) -> Array:
    below, above = numbers.row_lower - _BROKEN, numbers.row_upper + _BROKEN
    return np.asarray((activity < below) | (activity > above))


def _limited(numbers: Numbers) -> Array:
    return np.asarray(np.isfinite(numbers.row_lower) | np.isfinite(numbers.row_upper))


def _padded(array: Array, length: int, value: int) -> Array:
    return np.append(array, np.full(length - len(array), value, array.dtype))

"""The part of a linear program that HiGHS holds.

Most rows of a market never bind, and most units are off line. Yet a warm solve takes time in
proportion to all that HiGHS holds. So it holds only the rows that have been needed, and the columns
in them that are not fixed. Every other column rests at its cheapest bound. That is a relaxation,
whose answer is the whole program's once it breaks no row that was left out.
"""

import numpy as np

from ..arrays import Array
from .coefficients import Coefficients
from .condensed import Condensed, Numbers
from .loaded import Basis, Loaded
from .matrix import Matrix

# HiGHS's own tolerance for the rows that it holds.
_BROKEN = 1e-7
# Rows are looked over after so many problems, and taken out once slack so many times running.
_PROBLEMS_A_LOOK, _IDLE_LOOKS = 4, 10
_NONE = np.zeros(0, dtype=np.intp)


class Core:
    def __init__(self, whole: Coefficients, matrix: Matrix, numbers: Numbers) -> None:
        self._whole, self._condensed = whole, Condensed(whole, *matrix.definitions, numbers)
        self._matrix, self._now = self._condensed.matrix, self._condensed.numbers
        self._loaded = Loaded(self._matrix)
        self.highs = self._loaded.highs
        self._family_rows, self._family_columns = matrix.constants.shape
        self._points, self._compiled_entries = matrix.points, self._matrix.starts[self._family_rows]
        self._reached = np.zeros(0, dtype=bool)  # by column: it stands in a row that is held
        self._idle = np.zeros(0, dtype=np.intp)  # by row
        self._resting = self._taken = np.zeros(0)
        self.resting_cost, self.is_warm, self._problems = 0.0, False, 0
        self._is_current = False  # HiGHS's basis is that of the program's answer
        self._is_sent = False  # it has the numbers of all that it holds
        self._grow()
        (lower, upper, _), entries = self._now.columns, self._matrix
        free = np.flatnonzero(np.isinf(lower) & np.isinf(upper))
        # The other rows have only resting columns, so it is known already which of them break.
        rest = np.nan_to_num(_cheapest(self._now), posinf=0, neginf=0)
        broken = self._broken(entries.by_row @ rest).nonzero()[0]
        self._hold(np.append(entries.row[entries.in_columns(free)], broken))

    def _grow(self) -> Array:
        """Follow the program's new rows and columns, and give the rows."""
        (height, width), known = self._matrix.by_row.shape, len(self._idle)
        if (height, width) == (known, len(self._reached)):
            return _NONE
        self._loaded.grow()
        self._reached = np.append(self._reached, np.zeros(width - len(self._reached), dtype=bool))
        self._idle = np.append(self._idle, np.zeros(height - known, dtype=np.intp))
        return np.arange(known, height)

    def _hold(self, rows: Array, columns: Array = _NONE) -> None:
        """Take in rows, the columns that can move in them, and those columns' rows, and so on."""
        matrix, loaded = self._matrix, self._loaded
        (lower, upper, _), (below, above) = self._now.columns, self._now.sides
        has_row, has_column = loaded.row_at >= 0, loaded.column_at >= 0
        while len(rows) or len(columns):
            rows = _distinct(rows[~has_row[rows]], len(has_row))
            has_row[rows] = True
            inside = matrix.column[matrix.in_rows(rows)]
            self._reached[inside] = True
            columns = np.concatenate([columns, inside[lower[inside] < upper[inside]]])
            columns = _distinct(columns[~has_column[columns]], len(has_column))
            has_column[columns] = True
            rows = matrix.row[matrix.in_columns(columns)]
            rows, columns = rows[~has_row[rows]], _NONE
            rows = rows[np.isfinite(below[rows]) | np.isfinite(above[rows])]
        self._with_neighbours(has_column)
        loaded.add_columns((has_column & (loaded.column_at < 0)).nonzero()[0], self._now.columns)
        loaded.add_rows((has_row & (loaded.row_at < 0)).nonzero()[0])
        self._is_sent = False

    def send(self, numbers: Numbers) -> None:
        """Tell HiGHS what has changed."""
        loaded, (entries, columns) = self._loaded, self._condensed.follow(numbers)
        wanted, self._now = self._grow(), self._condensed.numbers
        loaded.change_entries(entries)
        # A row is added to the program, or written anew, because it is broken.
        rows = self._matrix.row[entries[entries >= self._compiled_entries]]
        if (loaded.row_at[rows] < 0).any():
            wanted, self._is_sent = np.append(wanted, rows), False
        if self._is_sent and columns is not None:
            changed = np.concatenate([columns, self._matrix.column[entries]])
            self._is_sent = bool((loaded.column_at[changed] >= 0).all())
        if columns is None or not self._is_sent:
            self._rest(wanted)
        loaded.change_numbers(self._now, self._taken)
        self._is_sent = True

    def _rest(self, wanted: Array) -> None:
        """Hold these rows and the columns that now need it, and settle where the others stand."""
        loaded, (lower, upper, cost), rest = self._loaded, self._now.columns, _cheapest(self._now)
        moving = ((self._reached & (lower < upper)) | np.isinf(rest)) & (loaded.column_at < 0)
        if len(wanted) or moving.any():
            self._hold(wanted, moving.nonzero()[0])
        rest[loaded.columns] = 0
        self._resting, self._taken = rest, self._matrix.by_row @ rest
        self.resting_cost = float(cost @ rest)

    def _broken(self, activity: Array) -> Array:
        below, above = self._now.sides
        return np.asarray((activity + _BROKEN < below) | (activity - _BROKEN > above))

    def basic_solution(self) -> tuple[Array, Array, Array]:
        """Values, duals and the rows' activity, wherever HiGHS has stopped."""
        values, duals = self._resting.copy(), np.zeros(len(self._idle))
        values[self._loaded.columns], duals[self._loaded.rows] = self._loaded.solution()
        activity = self._matrix.by_row @ values
        self._condensed.complete(values, activity, duals)
        return values, duals, activity

    def answer(self) -> tuple[Array, Array] | None:
        """Values and duals. With None, they broke some rows, which are now held."""
        loaded = self._loaded
        values, duals, activity = self.basic_solution()
        broken = self._broken(activity)
        broken[loaded.rows] = False
        if broken.any():
            self._at_every_point(broken, self._family_rows)
            self._hold(np.flatnonzero(broken & _limited(self._now)))
            return None
        self._is_current = True
        if not self.is_warm:
            self.is_warm = True
            self._shed(looks=1)
        return values, duals

    def _at_every_point(self, mask: Array, count: int) -> None:
        """Widen a mask, whose first `count` places are members by points, to whole members."""
        members = mask[:count].reshape(-1, self._points)
        members |= members.any(axis=1, keepdims=True)

    def _with_neighbours(self, columns: Array) -> None:
        """In a long run of problems, what is fixed at one point will soon move there."""
        if self._loaded.keeps_size:
            self._at_every_point(columns, self._family_columns)

    def hold_all(self) -> bool:
        """False if there was no more to hold."""
        more = np.flatnonzero(_limited(self._now) & (self._loaded.row_at < 0))
        self._hold(more)
        self.is_warm = False  # so that the next answer sheds them again
        return bool(len(more))

    def end_problem(self) -> None:
        self._problems += 1
        self._loaded.keeps_size = self._problems > _PROBLEMS_A_LOOK
        if self._problems % _PROBLEMS_A_LOOK == 0:
            self._shed(_IDLE_LOOKS)

    def _shed(self, looks: int) -> None:
        """Take out the rows that have gone slack, and what is left unused."""
        loaded, matrix = self._loaded, self._matrix
        basic = loaded.basic() if self.is_warm else None
        if basic is None:
            return
        slack = loaded.rows[-1 - basic[basic < 0]]
        spells, self._idle = self._idle[slack] + 1, np.zeros_like(self._idle)
        self._idle[slack] = spells
        idle = slack[spells >= looks]
        if len(idle) < len(loaded.rows) / 8:
            return
        (lower, upper, _), (below, above) = self._now.columns, self._now.sides
        moves, kept = lower < upper, loaded.row_at >= 0
        kept[idle], self._reached[:], self._idle[:] = False, False, 0
        self._reached[matrix.column[kept[matrix.row]]] = True
        # Without its equations a column that can move would be free of cost.
        equations = matrix.row[(self._reached & moves)[matrix.column]]
        kept[equations] |= (below == above)[equations] & (loaded.row_at[equations] >= 0)
        self._reached[matrix.column[kept[matrix.row]]] = True
        stays = self._reached & moves
        self._with_neighbours(stays)
        stays = stays[loaded.columns]
        stays[basic[basic >= 0]] = True
        loaded.keep(kept[loaded.rows], stays)
        self._is_sent = False

    def moves(self, shift: Array) -> tuple[Array, Array] | None:
        """Masks of the columns and rows that move against their bounds as the sides shift."""
        moves = self._loaded.moves(shift) if self._is_current else None
        if moves is None:
            return None
        moves = self._condensed.with_defined(moves)
        moves = np.append(moves, np.zeros(self._whole.by_row.shape[1] - len(moves)))
        return np.abs(moves) > 1e-9, np.abs(self._whole.by_row @ moves - shift) > 1e-9

    def basis(self) -> Basis:
        return self._loaded.basis()

    def resume_from(self, basis: Basis) -> bool:
        self._is_current = self._loaded.resume_from(basis)
        return self._is_current


def _cheapest(numbers: Numbers) -> Array:
    lower, upper, cost = numbers.columns
    rest = np.maximum(np.minimum(upper, 0), lower)
    np.putmask(rest, cost > 0, lower)
    np.putmask(rest, cost < 0, upper)
    return np.asarray(rest)


def _limited(numbers: Numbers) -> Array:
    return np.asarray(np.isfinite(numbers.sides).any(axis=0))


def _distinct(numbers: Array, count: int) -> Array:
    occurs = np.zeros(count, dtype=bool)
    occurs[numbers] = True
    return occurs.nonzero()[0]

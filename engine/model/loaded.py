"""Some rows and columns of a matrix in HiGHS, which is told only of what changes."""

from dataclasses import dataclass
from typing import Any

import highspy
import numpy as np

from ..arrays import Array
from .coefficients import Coefficients
from .condensed import Numbers
from .highs import empty_highs

_OK = highspy.HighsStatus.kOk
# The empty rows and columns, as shares of the others.
_SPARE_ROWS, _SPARE_COLUMNS = 0.06, 0.03


@dataclass
class Basis:
    """With how many rows and columns it covers, and a token of their numbering."""

    statuses: Any
    rows: int
    columns: int
    numbering: object


class Loaded:
    def __init__(self, matrix: Coefficients) -> None:
        self._matrix, self.highs = matrix, empty_highs()
        # The matrix's row or column for each of HiGHS's, and the reverse, with -1 for none.
        self.rows, self.columns = np.zeros((2, 0), dtype=np.intp)
        self.row_at, self.column_at = np.zeros((2, 0), dtype=np.int32)
        self._sent = Numbers(np.zeros((3, 0)), np.zeros((2, 0)))
        self._numbering = object()
        # HiGHS breaks ties by numbers that it draws anew whenever its size changes, and then takes
        # hundreds of steps for nothing. So it can end with empty rows and columns, which make way.
        self.keeps_size, self._spare_rows, self._spare_columns = False, 0, 0

    def grow(self) -> None:
        self.row_at, self.column_at = (
            np.append(places, np.full(length - len(places), -1, np.int32))
            for places, length in zip(
                (self.row_at, self.column_at), self._matrix.by_row.shape, strict=True
            )
        )

    def add_columns(self, new: Array, numbers: Array) -> None:
        """`new` rises. `numbers` are every column's bounds and cost."""
        if not len(new):
            return
        matrix, given = self._matrix, numbers.take(new, axis=1)
        at = matrix.in_columns(new)
        at = at[self.row_at[matrix.row[at]] >= 0]
        at = at[matrix.column[at].argsort(kind="stable")]
        starts = matrix.column[at].searchsorted(new).astype(np.int32)
        entries = len(at), starts, self.row_at[matrix.row[at]], matrix.values[at]
        self.highs.deleteCols(self._spare_columns, _after(self.columns, self._spare_columns))
        self.highs.addCols(len(new), given[2], *given[:2], *entries)
        self._spare_columns = self._left(
            self._spare_columns, len(new), _SPARE_COLUMNS * len(self.columns)
        )
        self.highs.addVars(self._spare_columns, *np.zeros((2, self._spare_columns)))
        self._sent = Numbers(np.concatenate([self._sent.columns, given], axis=1), self._sent.sides)
        self.column_at[new] = len(self.columns) + np.arange(len(new))
        self.columns = np.concatenate([self.columns, new])

    def add_rows(self, new: Array) -> None:
        """`new` rises. They are free until their sides are sent."""
        if not len(new):
            return
        matrix, free = self._matrix, np.full((2, len(new)), [[-np.inf], [np.inf]])
        at = matrix.in_rows(new)
        at = at[self.column_at[matrix.column[at]] >= 0]
        starts = matrix.row[at].searchsorted(new).astype(np.int32)
        entries = len(at), starts, self.column_at[matrix.column[at]], matrix.values[at]
        self.highs.deleteRows(self._spare_rows, _after(self.rows, self._spare_rows))
        self.highs.addRows(len(new), *free, *entries)
        count = self._spare_rows = self._left(
            self._spare_rows, len(new), _SPARE_ROWS * len(self.rows)
        )
        none = np.zeros(count, dtype=np.int32)
        self.highs.addRows(count, -np.ones(count), np.ones(count), 0, none, none[:0], np.zeros(0))
        self._sent = Numbers(self._sent.columns, np.concatenate([self._sent.sides, free], axis=1))
        self.row_at[new] = len(self.rows) + np.arange(len(new))
        self.rows = np.concatenate([self.rows, new])

    def _left(self, spare: int, taken: int, fresh: float) -> int:
        return spare - taken if taken <= spare else int(fresh) * self.keeps_size

    def keep(self, rows: Array, columns: Array) -> None:
        """Masks of HiGHS's own."""
        for delete, stays in ((self.highs.deleteRows, rows), (self.highs.deleteCols, columns)):
            gone = np.flatnonzero(~stays).astype(np.int32)
            if len(gone):
                delete(len(gone), gone)
        self._sent = Numbers(self._sent.columns[:, columns], self._sent.sides[:, rows])
        self.rows, self.columns = self.rows[rows], self.columns[columns]
        self._numbering = object()
        for places, held in ((self.row_at, self.rows), (self.column_at, self.columns)):
            places[:] = -1
            places[held] = np.arange(len(held))

    def change_entries(self, at: Array) -> None:
        if len(at):
            matrix = self._matrix
            row, column = self.row_at[matrix.row[at]], self.column_at[matrix.column[at]]
            held = (row >= 0) & (column >= 0)
            changes = (part[held].tolist() for part in (row, column, matrix.values[at]))
            list(map(self.highs.changeCoeff, *changes))

    def change_numbers(self, numbers: Numbers, taken: Array) -> None:
        """The columns that HiGHS lacks have `taken` so much of each row."""
        columns = numbers.columns.take(self.columns, axis=1)
        sides = numbers.sides.take(self.rows, axis=1) - taken[self.rows]
        moved, shifted = columns != self._sent.columns, sides != self._sent.sides
        for change, new, differs in (
            (self.highs.changeColsBounds, columns[:2], moved[0] | moved[1]),
            (self.highs.changeColsCost, columns[2:], moved[2]),
            (self.highs.changeRowsBounds, sides, shifted[0] | shifted[1]),
        ):
            at = differs.nonzero()[0]
            if len(at):
                change(len(at), at.astype(np.int32), *new.take(at, axis=1))
        self._sent = Numbers(columns, sides)

    def basic(self) -> Array | None:
        """The basic variables: a column of HiGHS's, or -1 less a row."""
        found, basic = self.highs.getBasicVariables()
        return basic[basic >= -len(self.rows)] if found == _OK else None

    def solution(self) -> tuple[Array, Array]:
        """The values of its columns, and the duals of its rows."""
        found = self.highs.getSolution()
        values = np.fromiter(found.col_value, float, len(self.columns))
        return values, np.fromiter(found.row_dual, float, len(self.rows))

    def moves(self, shift: Array) -> Array | None:
        """How the basic columns move as the sides shift."""
        found, basic = self.highs.getBasicVariables()
        solved, moves = self.highs.getBasisSolve(
            np.append(shift[self.rows], np.zeros(self._spare_rows))
        )
        if found != _OK or solved != _OK:
            return None
        columns = np.zeros(len(self.column_at))
        columns[self.columns[basic[basic >= 0]]] = moves[basic >= 0]
        return columns

    def basis(self) -> Basis:
        rows = self.highs.getNumRow()
        return Basis(self.highs.getBasis(), rows, len(self.columns), self._numbering)

    def resume_from(self, basis: Basis) -> bool:
        """Rows that were added since begin slack. New columns need the present basis's work."""
        statuses = basis.statuses
        same = basis.numbering is self._numbering and basis.columns == len(self.columns)
        if not (same and statuses.valid):
            return False
        if more := self.highs.getNumRow() - basis.rows:
            statuses.row_status = statuses.row_status + [highspy.HighsBasisStatus.kBasic] * more
            basis.rows += more
        return bool(self.highs.setBasis(statuses) == _OK)


def _after(held: Array, count: int) -> Array:
    return np.arange(len(held), len(held) + count, dtype=np.int32)

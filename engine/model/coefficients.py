"""A model's whole matrix, with its parameters' values and the rows that were added since."""

from functools import cached_property

import numpy as np
from scipy import sparse

from ..arrays import Array
from .matrix import Matrix


class Coefficients:
    """Entries keep their places, so a change is a write into `values`. Some may be zero."""

    def __init__(self, row: Array, column: Array, values: Array, shape: tuple[int, int]) -> None:
        """The entries are in the order of their rows."""
        self.row, self.column, self.values = row.astype(np.intp), column.astype(np.intp), values
        self._compiled, self._width = len(row), shape[1]
        self.starts = np.zeros(1, dtype=np.intp)
        self.reshape(*shape)

    @classmethod
    def of(cls, matrix: Matrix) -> tuple["Coefficients", dict[str, Array]]:
        """With the places of each parameter's entries."""
        constants, slots = matrix.constants.tocoo(), matrix.parameters.values()
        row = np.concatenate([constants.row, *(each.row for each in slots)])
        column = np.concatenate([constants.col, *(each.column for each in slots)])
        order = np.argsort(row, kind="stable")
        ends = np.cumsum([constants.nnz, *(len(each.row) for each in slots)])
        places = np.split(np.argsort(order), ends)[1:]
        values = np.pad(constants.data, (0, len(row) - constants.nnz))
        whole = cls(row[order], column[order], values[order], constants.shape)
        return whole, dict(zip(matrix.parameters, places, strict=False))

    def reshape(self, height: int, width: int) -> None:
        known = len(self.starts) - 1
        more = np.searchsorted(self.row, np.arange(known + 1, height + 1))
        self.starts = np.append(self.starts, more)
        places = self.column.astype(np.int32), self.starts.astype(np.int32)
        self.by_row = sparse.csr_array((self.values, *places), (height, width))
        self.values, self.by_column = self.by_row.data, self.by_row.T

    def append(self, row: Array, column: Array, values: Array, shape: tuple[int, int]) -> None:
        """Entries of new rows."""
        self.row, self.column = np.append(self.row, row), np.append(self.column, column)
        self.values = np.append(self.values, values)
        self.reshape(*shape)

    def of_row(self, row: int) -> slice:
        return slice(self.starts[row], self.starts[row + 1])

    def in_rows(self, rows: Array) -> Array:
        """The places of these rows' entries, row by row."""
        return _ranges(self.starts[rows], self.starts[rows + 1])

    @cached_property
    def _by_columns(self) -> tuple[Array, Array]:
        column = self.column[: self._compiled]
        ends = np.bincount(column, minlength=self._width).cumsum()
        return np.argsort(column, kind="stable"), np.append(0, ends)

    def in_columns(self, columns: Array) -> Array:
        """The places of these columns' entries, in no order."""
        (order, starts), own = self._by_columns, columns[columns < self._width]
        found = order[_ranges(starts[own], starts[own + 1])]
        wanted = np.zeros(self.by_row.shape[1], dtype=bool)
        wanted[columns] = True
        added = wanted[self.column[self._compiled :]].nonzero()[0] + self._compiled
        return np.concatenate([found, added])

    def compact(self) -> sparse.csr_array:
        """A copy without the zeros."""
        whole = self.by_row.copy()
        whole.eliminate_zeros()
        return whole


def _ranges(first: Array, beyond: Array) -> Array:
    counts = beyond - first
    skips = (beyond - counts.cumsum()).repeat(counts)
    return np.asarray(skips + np.arange(len(skips)))

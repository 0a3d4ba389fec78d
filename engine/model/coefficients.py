"""A model's whole matrix, with its parameters' values and the rows that were added since."""

import numpy as np
from scipy import sparse

from ..arrays import Array
from .matrix import Matrix


class Coefficients:
    """Entries keep their places, so a change is a write into `values`. Some may be zero."""

    def __init__(self, matrix: Matrix) -> None:
        constants, slots = matrix.constants.tocoo(), matrix.parameters.values()
        row = np.concatenate([constants.row, *(each.row for each in slots)])
        column = np.concatenate([constants.col, *(each.column for each in slots)])
        order = np.argsort(row, kind="stable")
        ends = np.cumsum([constants.nnz, *(len(each.row) for each in slots)])
        places = np.split(np.argsort(order), ends)[1:]
        self.places: dict[str, Array] = dict(zip(matrix.parameters, places, strict=False))
        self.row, self.column = row[order].astype(np.intp), column[order].astype(np.intp)
        self.values = np.pad(constants.data, (0, len(row) - constants.nnz))[order]
        self._members = (constants.shape[0] // matrix.points, matrix.points)
        self.starts = np.zeros(1, dtype=np.intp)
        self.reshape(*constants.shape)

    def reshape(self, height: int, width: int) -> None:
        known = len(self.starts) - 1
        more = np.searchsorted(self.row, np.arange(known + 1, height + 1))
        self.starts = np.append(self.starts, more)
        self.by_row = sparse.csr_array((self.values, self.column, self.starts), (height, width))
        self.values, self.by_column = self.by_row.data, self.by_row.T

    def append(self, rows: sparse.csr_array) -> None:
        height, width = self.by_row.shape
        new = np.arange(height, height + rows.shape[0])
        self.row = np.append(self.row, new.repeat(np.diff(rows.indptr)))
        self.column = np.append(self.column, rows.indices)
        self.values = np.append(self.values, rows.data)
        self.reshape(height + len(new), width)

    def of_row(self, row: int) -> slice:
        return slice(self.starts[row], self.starts[row + 1])

    def rows_with(self, columns: Array) -> Array:
        """From a mask of columns to the mask of the rows that they stand in."""
        found = np.zeros(self.by_row.shape[0], dtype=bool)
        found[self.row[columns[self.column]]] = True
        return found

    def columns_in(self, rows: Array) -> Array:
        found = np.zeros(self.by_row.shape[1], dtype=bool)
        found[self.column[rows[self.row]]] = True
        return found

    def at_every_point(self, rows: Array) -> Array:
        """A mask of rows, widened to the same members' rows at the other points."""
        members, points = self._members
        some = rows[: members * points].reshape(members, points).any(axis=1)
        return np.append(some.repeat(points), rows[members * points :])

    def compact(self) -> sparse.csr_array:
        """A copy without the zeros."""
        whole = self.by_row.copy()
        whole.eliminate_zeros()
        return whole

"""A program without the columns that an equation defines, as a unit's steps define its output.

The rest of the equation stands in for such a column in every other row, and the equation is left
to hold the column's bounds. Rows and columns keep their numbers.
"""

from dataclasses import dataclass

import numpy as np

from ..arrays import Array
from .coefficients import Coefficients


@dataclass(frozen=True)
class Numbers:
    columns: Array  # the lower bounds, the upper bounds and the costs
    sides: Array  # the lower and the upper


class Condensed:
    def __init__(self, whole: Coefficients, rows: Array, columns: Array, given: Numbers) -> None:
        """Each of `rows` is an equation in which its one of `columns` has 1 or -1."""
        self._whole, self._rows, self._columns = whole, rows, columns
        shape = whole.by_row.shape
        definer = np.full(shape[1], -1)
        definer[columns] = rows
        definer = definer[whole.column]
        own, sign = definer == whole.row, np.zeros(shape[0])
        sign[whole.row[own]] = whole.values[own]
        self._sign, self._kept = sign[rows], np.flatnonzero(~own)
        # Each use of a defined column, with each other entry of its equation, makes an entry.
        uses = np.flatnonzero((definer >= 0) & ~own)
        part = whole.in_rows(definer[uses])
        use = uses.repeat(np.diff(whole.starts)[definer[uses]])[~own[part]]
        part = part[~own[part]]
        self._products = use, part, -sign[whole.row[part]]
        keys = whole.row[np.append(self._kept, use)] * shape[1]
        keys += whole.column[np.append(self._kept, part)]
        keys, self._places = np.unique(keys, return_inverse=True)
        # Where an entry of the whole is copied to; -1 if it is part of a sum or a product.
        self._copy = np.full(len(own), -1)
        alone = (np.bincount(self._places) == 1)[self._places[: len(self._kept)]]
        self._copy[self._kept[alone]] = self._places[: len(self._kept)][alone]
        self._copy[use] = self._copy[part] = -1
        self._seen = whole.values.copy()
        self.matrix = Coefficients(*np.divmod(keys, max(shape[1], 1)), self._values(), shape)
        self._uses = uses
        place = np.zeros(shape[0], dtype=np.intp)
        place[rows] = np.arange(len(rows))
        self._use_of = place[definer[self._uses]]
        self._is_defined, self._defines = np.zeros(shape[1], dtype=bool), sign != 0
        self._is_defined[columns] = True
        self._convert(given)

    def _values(self) -> Array:
        (use, part, sign), values = self._products, self._whole.values
        terms = np.concatenate([values[self._kept], sign * values[use] * values[part]])
        return np.bincount(self._places, terms).astype(float)

    def follow(self, given: Numbers) -> tuple[Array, Array | None]:
        """Take in the whole's changes. Gives the changed entries, and columns unless all may be."""
        entries, last = self._follow_entries(), self._given
        if (given.columns.shape, given.sides.shape) == (last.columns.shape, last.sides.shape):
            columns, rows = (
                _differing(given.columns, last.columns),
                _differing(given.sides, last.sides),
            )
            defined = self._is_defined.take(columns, mode="clip").any() or self._is_costed
            if not (defined or self._defines.take(rows, mode="clip").any()):
                for kept in (last, self.numbers):
                    kept.columns[:, columns] = given.columns[:, columns]
                    kept.sides[:, rows] = given.sides[:, rows]
                return entries, columns
        self._convert(given)
        return entries, None

    def _follow_entries(self) -> Array:
        """New rows hold no defined column."""
        whole, matrix, known = self._whole, self.matrix, len(self._seen)
        if whole.by_row.shape != matrix.by_row.shape:
            new = whole.row[known:], whole.column[known:], whole.values[known:]
            assert not np.isin(new[1], self._columns).any()
            self._copy = np.append(self._copy, len(matrix.values) + np.arange(len(new[0])))
            self._seen = np.append(self._seen, new[2])
            matrix.append(*new, whole.by_row.shape)
        changed = (whole.values != self._seen).nonzero()[0]
        values = self._seen[changed] = whole.values[changed]
        places = self._copy[changed]
        if (places < 0).any():
            mixed = self._values()
            moved = (mixed != matrix.values[: len(mixed)]).nonzero()[0]
            added = places >= len(mixed)
            places, values = np.append(moved, places[added]), np.append(mixed[moved], values[added])
        matrix.values[places] = values
        return np.asarray(places)

    def _convert(self, given: Numbers) -> None:
        """A defined column is fixed at what its equation's side alone would make it."""
        self._given = Numbers(given.columns.copy(), given.sides.copy())
        columns, sides, sign = given.columns.copy(), given.sides.copy(), self._sign
        (lower, upper, cost), side = columns.take(self._columns, axis=1), sides[0][self._rows]
        self._is_costed = bool(cost.any())
        if self._is_costed:
            weights = np.zeros(sides.shape[1])
            weights[self._rows] = cost * sign
            columns[2] -= self.matrix.by_column @ weights
        ends = side - sign * lower, side - sign * upper
        sides[0][self._rows], sides[1][self._rows] = np.minimum(*ends), np.maximum(*ends)
        columns[0][self._columns] = columns[1][self._columns] = sign * side
        self.numbers = Numbers(columns, sides)

    def complete(self, values: Array, activity: Array, duals: Array) -> None:
        """Make its values and duals those of the whole."""
        whole, uses = self._whole, self._uses
        values[self._columns] -= self._sign * activity[self._rows]
        used = whole.values[uses] * duals[whole.row[uses]]
        worth = np.bincount(self._use_of, used, len(self._rows))
        duals[self._rows] += self._sign * (self.numbers.columns[2][self._columns] - worth)

    def with_defined(self, moves: Array) -> Array:
        moves[self._columns] = -self._sign * (self.matrix.by_row @ moves)[self._rows]
        return moves


def _differing(one: Array, other: Array) -> Array:
    """The places along the last axis."""
    return np.asarray((one != other).ravel().nonzero()[0] % max(one.shape[1], 1))

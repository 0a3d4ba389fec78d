"""A small linear program of moves away from an answer, cut down to what can matter."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from scipy import sparse

from ..arrays import Array
from .highs import new_highs, set_options
from .program import Program

_PRIMAL = 4  # no move at all is an answer to begin from
_NO_ROOM = 1e-9
_FAR = 1e9


@dataclass(frozen=True)
class Moves:
    """Every bound and side takes in zero. Entries are in the order of their rows."""

    columns: Array  # the program's
    lower: Array
    upper: Array
    below: Array
    above: Array
    row: Array
    column: Array
    entry: Array

    @classmethod
    def at_no_cost(cls, program: Program, values: Array, movable: Array) -> "Moves":
        """Of a mask of columns with no reduced cost. A row with a price stays where it is."""
        whole, columns = program.whole, np.flatnonzero(movable)
        at = np.flatnonzero(movable[whole.column])
        at = at[whole.values[at] != 0]
        rows, row = _renumbered(whole.row[at], len(program.duals))
        slack, activity = np.abs(program.duals[rows]) <= 1e-9, (whole.by_row @ values)[rows]
        return cls(
            columns,
            np.minimum(program.lower[columns] - values[columns], 0),
            np.maximum(program.upper[columns] - values[columns], 0),
            np.where(slack, np.minimum(program.row_lower[rows] - activity, 0), 0),
            np.where(slack, np.maximum(program.row_upper[rows] - activity, 0), 0),
            row,
            np.searchsorted(columns, whole.column[at]),
            whole.values[at],
        )

    def _ranges(self) -> tuple[Array, Array, Array, Array]:
        """The least and most that each entry adds to its row, and the same for whole rows."""
        ends = [self.entry * b.clip(-_FAR, _FAR)[self.column] for b in (self.lower, self.upper)]
        least, most = np.minimum(*ends), np.maximum(*ends)
        low, high = (np.bincount(self.row, end, len(self.below)) for end in (least, most))
        return least, most, low, high

    def tightened(self) -> "Moves":
        """With the bounds that each row implies, by itself."""
        least, most, low, high = self._ranges()
        # A sum that holds an unbounded column has lost its small digits.
        up = np.where(low > -_FAR / 1e4, self.above - low, np.inf)[self.row] + least
        down = np.where(high < _FAR / 1e4, self.below - high, -np.inf)[self.row] + most
        ends = up / self.entry, down / self.entry
        lower, upper = self.lower.copy(), self.upper.copy()
        np.maximum.at(lower, self.column, np.minimum(*ends))
        np.minimum.at(upper, self.column, np.maximum(*ends))
        return replace(self, lower=np.minimum(lower, 0), upper=np.maximum(upper, 0))

    def trimmed(self) -> "Moves":
        """Without the entries of columns that cannot move, or of rows that cannot bind."""
        _, _, low, high = self._ranges()
        binds = (low < self.below - _NO_ROOM) | (high > self.above + _NO_ROOM)
        kept = binds[self.row] & (self.upper - self.lower > _NO_ROOM)[self.column]
        rows, row = _renumbered(self.row[kept], len(binds))
        sides = {"below": self.below[rows], "above": self.above[rows]}
        return replace(self, **sides, row=row, column=self.column[kept], entry=self.entry[kept])

    def around(self, places: Array) -> tuple["Moves", Array]:
        """Only the columns that rows join to some of them, and those columns' new places."""
        columns, rows = np.zeros(len(self.columns), bool), np.zeros(len(self.below), bool)
        columns[places], count = True, 0
        while count < (count := int(np.count_nonzero(columns))):
            rows[self.row[columns[self.column]]] = True
            columns[self.column[rows[self.row]]] = True
        kept, row_at, column_at = rows[self.row], rows.cumsum() - 1, columns.cumsum() - 1
        part = Moves(
            self.columns[columns],
            self.lower[columns],
            self.upper[columns],
            self.below[rows],
            self.above[rows],
            row_at[self.row[kept]],
            column_at[self.column[kept]],
            self.entry[kept],
        )
        return part, column_at[places]

    def keeping_sums(self, places: Array, groups: Array) -> "Moves":
        """With a row for each group of columns, whose moves add up to nothing."""
        none, order = np.zeros(groups.max() + 1), np.argsort(groups, kind="stable")
        return replace(
            self,
            below=np.append(self.below, none),
            above=np.append(self.above, none),
            row=np.append(self.row, len(self.below) + groups[order]),
            column=np.append(self.column, places[order]),
            entry=np.append(self.entry, np.ones(len(order))),
        )

    def in_highs(self, cost: Array) -> Any:
        shape = len(self.below), len(self.columns)
        starts = np.searchsorted(self.row, np.arange(shape[0] + 1))
        matrix = sparse.csr_array((self.entry, self.column, starts), shape)
        highs = new_highs(matrix, cost, (self.lower, self.upper), (self.below, self.above))
        set_options(highs, presolve="off", simplex_strategy=_PRIMAL)
        return highs


def _renumbered(numbers: Array, count: int) -> tuple[Array, Array]:
    """The numbers that occur, and each one's place among them."""
    occurs = np.zeros(count, dtype=bool)
    occurs[numbers] = True
    return np.flatnonzero(occurs), (occurs.cumsum() - 1)[numbers]

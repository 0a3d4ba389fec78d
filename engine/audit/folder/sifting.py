"""A linear program of many columns, solved from the few that matter.

Nearly all of a dispatch's moves are far from marginal, or repeat one another. Some are solved, the
rest are priced, and more are added until none would gain. The answer is then the whole program's.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np

from ...arrays import Array
from .market import UnsupportedError

# The solver's own tolerance for a reduced cost.
_GAIN = 1e-7


@dataclass(frozen=True)
class Program:
    """The least `cost @ x` with `matrix @ x == room` and `0 <= x <= most`.

    A column has entries only in the rows of its own interval.
    """

    cost: Array
    most: Array
    matrix: Any
    room: Array
    column_at: Array
    row_at: Array

    def solve(self, feasible: Array) -> tuple[Array, Array]:
        """Each column's value and each row's price. The `feasible` columns can meet `room`."""
        chosen, live = feasible.copy(), self.room != 0
        taken, price = np.zeros(len(self.cost)), np.zeros(len(self.room))
        unsolved, count = np.append(self.row_at[live], self.column_at[chosen]), 2
        while True:
            trial = price + self._idle_prices(self.cost - price @ self.matrix, ~live)
            reduced = self.cost - trial @ self.matrix
            gaining = np.flatnonzero(~chosen & (reduced < -_GAIN))
            at = self.column_at[gaining]
            unsolved = np.union1d(unsolved, at)
            if not len(unsolved):
                return taken, trial
            chosen[gaining[_least(reduced[gaining], at, count)]] = True
            columns = np.isin(self.column_at, unsolved)
            live = self._widen(chosen, columns, reduced, count)
            columns, rows = columns & chosen, live & np.isin(self.row_at, unsolved)
            found = self._part(rows, columns, presolve=False) if columns.any() else None
            if found is None or found.status:
                return self._whole()
            taken[columns], price[rows] = found.x, found.eqlin.marginals
            unsolved, count = unsolved[:0], 2 * count

    def _idle_prices(self, reduced: Array, idle: Array) -> Array:
        """A row that no chosen column touches may have any price, so take one that bars them."""
        entries = self.matrix[idle].tocoo()
        worth, uses = reduced[entries.col] / entries.data, entries.data > 0
        low, high = np.full(idle.sum(), -np.inf), np.full(idle.sum(), np.inf)
        np.maximum.at(low, entries.row[~uses], worth[~uses])
        np.minimum.at(high, entries.row[uses], worth[uses])
        prices = np.zeros(len(idle))
        prices[idle] = np.where(low <= high, np.clip(0, low, high), 0)
        return prices

    def _widen(self, chosen: Array, among: Array, reduced: Array, count: int) -> Array:
        """Choose the best ways to use and to free each row in play, and return those rows."""
        sizes, done = abs(self.matrix), np.zeros(len(self.room), dtype=bool)
        live = (self.room != 0) | (sizes @ chosen > 0)
        # The second turn finds what makes room for the choices of the first.
        for _ in range(2):
            entries = self.matrix[live & ~done].tocoo()
            spare = (among & ~chosen)[entries.col]
            row, column, mw = entries.row[spare], entries.col[spare], entries.data[spare]
            chosen[column[_least(reduced[column] / np.abs(mw), 2 * row + (mw > 0), count)]] = True
            done, live = live, live | (sizes @ chosen > 0)
        return np.asarray(live)

    def _part(self, rows: Any, columns: Any, presolve: bool) -> Any:
        from scipy.optimize import linprog

        most = self.most[columns]
        return linprog(
            self.cost[columns],
            A_eq=self.matrix[rows][:, columns],
            b_eq=self.room[rows],
            bounds=np.column_stack([np.zeros(len(most)), most]),
            options={"presolve": presolve},
        )

    def _whole(self) -> tuple[Array, Array]:
        found = self._part(slice(None), slice(None), presolve=True)
        if found.status:
            raise UnsupportedError("the tables do not describe a dispatch")
        return found.x, found.eqlin.marginals


def _least(values: Array, groups: Array, count: int) -> Array:
    """The positions of the `count` lowest values of each group."""
    order = np.lexsort((values, groups))
    ranked = groups[order]
    first = np.ones(len(order), dtype=bool)
    first[count:] = ranked[count:] != ranked[:-count]
    return np.asarray(order[first])

"""Search each point of a commitment apart, where the network's rows make the whole too heavy.

The rows that join points are priced instead of enforced, at the relaxation's duals. Whatever the
prices, the points' bounds add up to a bound on the whole. Where little joins the points, their
answers are the whole's answer too.
"""

from typing import Any

import numpy as np

from ..arrays import Array
from .highs import NEARBY, new_highs
from .market_model import MarketModel
from .program import OutOfTimeError
from .search import Search
from .tree import WHOLE

_NOTHING = 1e-7
# A point is searched to this share of its part of the gap.
_MARGIN = 0.8


def search_by_point(search: Search) -> None:
    """Round every point, and then search those with the widest gaps until the sum is proven."""
    # The prices must be those of every unit's own rows.
    if search.idle.release() and not search.solve_relaxation():
        return
    apart, points = (
        _ByPoint(search.model, search.statuses, search.deadline),
        search.program.matrix.points,
    )
    allowed, tolerance = search.gap * abs(search.bound), {"mip_feasibility_tolerance": search.whole}
    for point in range(points):
        apart.search(point, allowed / points / 4, search.deadline, **tolerance)
    if np.isinf(apart.costs).any():
        return
    search.redispatch(apart.values[search.statuses])
    # Where the points' answers do not fit together, better ones would not either.
    if search.best.objective - apart.bound > apart.open_dollars.sum() + allowed / 2:
        return
    try:
        for point in np.argsort(-apart.open_dollars, kind="stable").tolist():
            search.prove(apart.bound)
            if apart.open_dollars.sum() < allowed:
                break
            apart.search(point, _MARGIN * allowed / points, search.deadline, **tolerance)
    finally:
        search.prove(apart.bound)
        search.redispatch(apart.values[search.statuses], np.inf)


class _ByPoint:
    def __init__(self, model: MarketModel, integers: Array, deadline: float) -> None:
        """It takes its prices from the program's last answer."""
        self.model, self.program, self.integers = model, model.program, integers
        program, joining, root = self.program, self._row_points() < 0, self.program.objective
        duals = program.duals * joining
        with program.trial():
            program.row_lower[joining], program.row_upper[joining] = -np.inf, np.inf
            # Rows that cost nothing can still have duals, which would only mislead.
            if program.solve(deadline) and program.objective > root - _NOTHING * abs(root):
                duals[:] = 0
        sides = np.where(duals > 0, program.row_lower, program.row_upper)
        self._worth = program.whole.by_column @ duals
        self._constant = program.offset + float(duals[duals != 0] @ sides[duals != 0])
        self._relaxed = program.values
        self.values = program.values.copy()
        # At these prices the relaxation's answer is the best for each point, so it bounds each.
        self.bounds = np.bincount(self._column_points(), self._cost() * self.values)
        self.costs = np.full(program.matrix.points, np.inf)

    @property
    def bound(self) -> float:
        return self._constant + float(self.bounds.sum())

    @property
    def open_dollars(self) -> Array:
        return np.asarray(self.costs - self.bounds)

    def _column_points(self) -> Array:
        points = np.arange(len(self.program.lower)) % self.program.matrix.points
        points[self.model.security.overload] = self.model.security.point[:, None]
        return points

    def _row_points(self) -> Array:
        """The one point of each row's columns, or -1 if they have several."""
        whole, height = self.program.whole, len(self.program.row_lower)
        points = self._column_points()[whole.column]
        first, last = np.full(height, self.program.matrix.points), np.zeros(height, dtype=np.intp)
        np.minimum.at(first, whole.row, points)
        np.maximum.at(last, whole.row, points)
        return np.where(first < last, -1, first)

    def _cost(self) -> Array:
        cost = self.program.cost.copy()
        cost[: len(self._worth)] -= self._worth
        return cost

    def search(self, point: int, dollars: float, deadline: float, **options: Any) -> None:
        """To within so many dollars. The first time, only the fractional statuses are free."""
        nearby = np.isinf(self.costs[point])
        while True:
            values = self._search(point, nearby, deadline, mip_abs_gap=dollars, **options)
            if values is None:
                return
            if not self.model.security.add_violated(values):
                break
            # The best answer so far keeps every limit, and the bound still holds.
            if self.open_dollars[point] <= dollars:
                return
        own = self._column_points() == point
        self.values, self.costs[point] = values, self._cost()[own] @ values[own]

    def _search(self, point: int, nearby: bool, deadline: float, **options: Any) -> Array | None:
        program, width = self.program, len(self.program.lower)
        values = np.pad(self.values, (0, width - len(self.values)))
        columns = np.flatnonzero(self._column_points() == point)
        rows = np.flatnonzero(self._row_points() == point)
        integers = np.flatnonzero(np.isin(columns, self.integers))
        lower, upper = program.lower[columns], program.upper[columns]
        if nearby:
            status = self._relaxed[columns[integers]]
            lower[integers], upper[integers] = np.floor(status + WHOLE), np.ceil(status - WHOLE)
            options |= NEARBY
        sides = program.row_lower[rows], program.row_upper[rows]
        matrix = program.whole.by_row[rows][:, columns]
        highs = new_highs(matrix, self._cost()[columns], (lower, upper), sides, integers)
        found = program.search_in(
            highs, 0, deadline, None if nearby else values[columns], **options
        )
        if not nearby:
            self.bounds[point] = max(self.bounds[point], found.bound)
        if found.timed_out:
            raise OutOfTimeError
        if found.values is None:
            return None
        values[columns] = found.values
        return values

"""Prices at an edge, where the next megawatt and the last do not cost the same.

There the duals are not unique. They are chosen by a second program, which has only the limits that
the answer touches and asks for the cheapest way to move from it. That program has no scale, so no
step of a finite size can cross another edge.
"""

from collections.abc import Callable
from dataclasses import fields, replace

import numpy as np

from ..arrays import Array
from ..errors import NoSolutionError
from .blocks.interchange import WIDENED
from .market_model import MarketModel
from .problem import NUDGE_MW, UNSEEN_MW, Edges, Solution

_NOTICEABLE_PRICE = 0.005


def with_next_prices(
    model: MarketModel, solution: Solution, read: Callable[[], Solution]
) -> Solution:
    """With the prices of the next megawatt at each exact point. `read` gives it at other duals."""
    points = model.problem.exact_points
    if not points:
        return solution
    cone, every = _Cone(model), np.arange(len(model.problem.hours)) < points
    if cone.is_smooth(every):
        return solution
    doubtful = every if points == 1 else cone.may_be_at_edge(every)
    program, own = model.program, model.program.duals
    last, (at_edge, has_next, has_last) = solution, np.zeros((3, len(every)), dtype=bool)
    for point in np.flatnonzero(doubtful):
        here = np.arange(len(every)) == point
        above, below = cone.duals(here, 1), cone.duals(here, -1)
        has_next[point], has_last[point] = above is not None, below is not None
        at_edge[point] = cone.differ(above, below)[point]
        if not at_edge[point]:
            continue
        # Where there is no next megawatt, energy or reserve may still have one of its own.
        for signs in ((1, -1), (-0.01, 100)):
            above = cone.duals(here, *signs) if above is None else above
        program.duals = next(duals for duals in (above, below, own) if duals is not None)
        solution = _spliced(solution, read(), here)
        program.duals = own if below is None else below
        last = _spliced(last, read(), here)
    program.duals = own
    if not at_edge.any():
        return solution
    return replace(solution, edges=Edges(at_edge, has_next, has_last, last))


def _spliced(whole: Solution, part: Solution, points: Array) -> Solution:
    arrays = {
        member.name: np.where(points, getattr(part, member.name), old)
        for member in fields(whole)
        if isinstance(old := getattr(whole, member.name), np.ndarray)
    }
    bindings = [b for b in whole.bindings if not points[b.point]]
    bindings += [b for b in part.bindings if points[b.point]]
    return replace(whole, **arrays, bindings=sorted(bindings, key=lambda b: b.point))  # type: ignore[arg-type]


class _Cone:
    """The moves away from the present answer."""

    def __init__(self, model: MarketModel) -> None:
        self.model, self.program = model, model.program
        model.security.add_touched()
        widened = np.zeros(len(self.program.row_lower))
        for family in WIDENED:
            self.program.rows(family, widened)[...] = NUDGE_MW
        for family in ("headroom", "footroom", "ramp"):
            self.program.rows(family, widened)[...] = UNSEEN_MW
        self._touched = self.program.touched(widened)
        # By priced row: how far a little more load, and a little more of all else, moves its sides.
        nudges = {
            family: weights
            for block in model.formulation.blocks
            for family, weights in getattr(block, "nudges", lambda _: {})(model.problem).items()
        }
        spans, points = self.program.matrix.rows, len(model.problem.hours)
        rows = [np.arange(spans[name].span.start, spans[name].span.stop) for name in nudges]
        weights = [
            np.broadcast_to(weight, (len(own) // points, points)).ravel()
            for own, weight in zip(rows, nudges.values(), strict=True)
        ]
        of_load = np.repeat([name == "node" for name in nudges], list(map(len, rows)))
        row, weight = np.concatenate(rows), np.concatenate(weights)
        # No two rows move alike, or a rise in one price could hide a fall in another.
        weight = weight * (1 + 0.1 * (row * 0.6180339887 % 1))
        self._priced, self._weight, self._of_load = (a[weight != 0] for a in (row, weight, of_load))
        self._point = self._priced % points

    def _shift(self, points: Array, load: float, others: float) -> Array:
        shift = np.zeros(len(self.program.row_lower))
        shift[self._priced] = (
            np.where(self._of_load, load, others) * self._weight * points[self._point]
        )
        return shift

    def is_smooth(self, points: Array) -> bool:
        return self.program.basis_outlasts(self._shift(points, 1, 1), self._touched)

    def may_be_at_edge(self, points: Array) -> Array:
        """Moving every point at once shows which of them need a look of their own."""
        own, above, below = self.program.duals, self.duals(points, 1), self.duals(points, -1)
        return np.asarray(points & (self.differ(above, below) | self.differ(above, own)))

    def differ(self, one: Array | None, other: Array | None) -> Array:
        """By point: some price is not the same in two sets of duals, or one of them is missing."""
        hours = self.model.problem.hours
        if one is None or other is None:
            return np.ones(len(hours), dtype=bool)
        point = self._point
        apart = np.abs(one - other)[self._priced] > _NOTICEABLE_PRICE * hours[point]
        return np.bincount(point[apart], minlength=len(hours)) > 0

    def duals(self, points: Array, load: float, others: float | None = None) -> Array | None:
        """None where nothing can move that way."""
        model, program = self.model, self.program
        shift = self._shift(points, load, load if others is None else others)
        with program.from_answer(self._touched, shift):
            try:
                if not program.solve():
                    return None
                if model.relax_next_overloads() and not program.solve():
                    return None
                return program.duals if model.price_excess() else None
            except NoSolutionError:  # rounding can leave a free move with a cost below zero
                return None

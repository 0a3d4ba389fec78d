"""Branch and bound on the relaxation that is already in the solver.

HiGHS begins each search cold, with cuts and heuristics that cost a second. Where few statuses are
fractional, some dozens of warm solves prove the gap in a tenth of that.
"""

import heapq
from dataclasses import dataclass, field
from functools import partial

import numpy as np

from ..arrays import Array
from .market_model import MarketModel
from .problem import Problem

WHOLE = 1e-6


def fractional(status: Array, tolerance: float = WHOLE) -> Array:
    return np.asarray(np.abs(status - np.round(status)) > tolerance)


def whole_tolerance(problem: Problem) -> float:
    """So near to whole that what is left of a status could carry no megawatts that matter."""
    largest_mw = problem.units.uol_mw[problem.units.committable].max(initial=1)
    return float(np.clip(1e-3 / max(largest_mw, 1), 1e-10, WHOLE))


@dataclass(order=True)
class _Node:
    objective: float
    lower: Array = field(compare=False)
    upper: Array = field(compare=False)
    status: Array = field(compare=False)


class Tree:
    """Dives toward the cheaper child, and then resumes from the lowest bound."""

    def __init__(self, model: MarketModel, statuses: Array, gap: float, deadline: float) -> None:
        self.model, self.program, self.statuses = model, model.program, statuses
        self.gap, self.deadline = gap, deadline
        self._fractional = partial(fractional, tolerance=whole_tolerance(model.problem))
        self.objective = self._pruned = np.inf
        self.values: Array | None = None
        # What fixing a status at 0 or at 1 has cost so far, for each unit of its move.
        self._cost, self._tries = np.zeros((2, 2, *statuses.shape))
        program = self.program
        root = (program.lower[statuses], program.upper[statuses], program.values[statuses])
        self._root = _Node(program.objective, *root)
        self._open, self._current = list[_Node](), [self._root]

    @property
    def bound(self) -> float:
        unexplored = (*self._current, *self._open[:1])
        return min([self.objective, self._pruned, *(node.objective for node in unexplored)])

    @property
    def _cutoff(self) -> float:
        """Nothing dearer than this could put the best answer outside the gap."""
        return np.inf if self.values is None else self.objective - self.gap * abs(self.objective)

    def explore(self, most_nodes: int, guess: Array | None) -> None:
        program = self.program
        try:
            if guess is not None:
                whole = np.clip(guess, self._root.lower, self._root.upper)
                self._solve(whole, whole)
            for _ in range(most_nodes):
                if not self._current:
                    if not self._open or self._open[0].objective >= self._cutoff:
                        return
                    self._current = [heapq.heappop(self._open)]
                children = self._current
                if children[0].objective < self._cutoff:
                    children = sorted(self._branch(children[0]))
                dive = bool(children and children[0].objective < self._cutoff)
                self._current = children[:dive]
                for child in children[dive:]:
                    heapq.heappush(self._open, child)
        finally:
            program.lower[self.statuses] = self._root.lower
            program.upper[self.statuses] = self._root.upper

    def _choose(self, status: Array) -> tuple[int, int]:
        """The status whose two branches promise to raise the bound most."""
        cost, tries = self._cost, self._tries
        # An untried status borrows its unit's record, and an untried unit is worth a try.
        estimate = 3 * (cost.sum(axis=(1, 2)) + 1) / (tries.sum(axis=(1, 2)) + 1e-3)
        estimate = estimate[:, None, None]
        for total, count in (
            (cost.sum(2, keepdims=True), tries.sum(2, keepdims=True)),
            (cost, tries),
        ):
            estimate = np.where(count > 0, total / np.maximum(count, 1), estimate)
        score = np.maximum(estimate * [status, 1 - status], 1e-3).prod(axis=0) * self._fractional(
            status
        )
        unit, point = np.unravel_index(np.argmax(score), score.shape)
        return int(unit), int(point)

    def _branch(self, node: _Node) -> list[_Node]:
        at, children = self._choose(node.status), []
        for side in (0, 1):
            lower, upper = node.lower.copy(), node.upper.copy()
            lower[at] = upper[at] = side
            child = self._solve(lower, upper)
            if child is not None:
                self._cost[side][at] += (child.objective - node.objective) / abs(
                    side - node.status[at]
                )
                self._tries[side][at] += 1
                if self._fractional(child.status).any():
                    children.append(child)
        return children

    def _solve(self, lower: Array, upper: Array) -> _Node | None:
        program, statuses = self.program, self.statuses
        program.lower[statuses], program.upper[statuses] = lower, upper
        # A bound holds with lines left out. Only an answer must keep every limit.
        while program.solve(self.deadline, self._cutoff):
            status = program.values[statuses]
            if self._fractional(status).any():
                return _Node(program.objective, lower, upper, status)
            if not self.model.security.add_violated():
                self.objective, self.values = program.objective, program.values
                return _Node(program.objective, lower, upper, status)
        self._pruned = min(self._pruned, self._cutoff)
        return None

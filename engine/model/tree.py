"""Branch and bound on the relaxation that is already in the solver.

HiGHS begins each search cold, with cuts that cost many seconds, and branches on single units. Some
dozens of warm solves, with limits on how many units of a size may run, usually prove more.
"""

import heapq
from contextlib import nullcontext
from dataclasses import dataclass, field

import numpy as np

from ..arrays import Array
from .counts import Counts, Place
from .idle import IdleUnits
from .loaded import Basis
from .market_model import MarketModel
from .problem import Problem

WHOLE = 1e-6
_MOST_TRIES = 4
# As shares of the gap's dollars: the least rise of the bound that counts, and the most.
_LEAST_RISE, _MOST_RISE = 0.002, 5

Limits = tuple[tuple[Place, float, float], ...]


def fractional(status: Array, tolerance: float = WHOLE) -> Array:
    return np.asarray(np.abs(status - np.round(status)) > tolerance)


def with_neighbours(chosen: Array) -> Array:
    """A mask of statuses, widened by a point each way."""
    padded = np.pad(chosen, ((0, 0), (1, 1)))
    return np.asarray(chosen | padded[:, 2:] | padded[:, :-2])


def whole_tolerance(problem: Problem) -> float:
    """So near to whole that what is left of a status could carry no megawatts that matter."""
    largest_mw = problem.units.uol_mw[problem.units.committable].max(initial=1)
    return float(np.clip(1e-3 / max(largest_mw, 1), 1e-10, WHOLE))


@dataclass(order=True)
class _Node:
    objective: float
    limits: Limits = field(compare=False)
    counts: Array = field(compare=False)
    price: Array = field(compare=False)
    basis: Basis | None = field(compare=False)


class Tree:
    """Always branches the node with the lowest bound. It begins at the program's last answer."""

    def __init__(
        self, model: MarketModel, idle: IdleUnits, statuses: Array, gap: float, deadline: float
    ) -> None:
        self.model, self.program, self.idle, self.statuses = model, model.program, idle, statuses
        self.gap, self.deadline, self.solves = gap, deadline, 0
        self.counts, self._whole = Counts(model, statuses), whole_tolerance(model.problem)
        self.objective = self._pruned = np.inf
        self.values: Array | None = None
        self._open = [self._node(())]
        self._dollars = max(max(gap, 1e-4) * abs(self.program.objective), 1e-3)
        # What limiting a count from above or below has cost so far, for each unit of its move.
        self._cost, self._tries = np.zeros((2, 2, *self._open[0].counts.shape))

    @property
    def bound(self) -> float:
        return min([self.objective, self._pruned, *(node.objective for node in self._open[:1])])

    @property
    def _cutoff(self) -> float:
        """Nothing dearer than this could put the best answer outside the gap."""
        return float(self.objective * (1 - self.gap * np.sign(self.objective)))

    @property
    def is_open(self) -> bool:
        return bool(self._open and self._open[0].objective < self._cutoff)

    @property
    def likeliest(self) -> Array:
        """The statuses of the node with the lowest bound."""
        return self._open[0].counts[2 * self.counts.kinds :]

    def explore(self, nodes: int) -> None:
        try:
            with self.model.giving_way() if self.idle.in_doubt else nullcontext():
                for _ in range(nodes):
                    if not self.is_open:
                        break
                    children = self._branch(self._open[0])
                    heapq.heappop(self._open)  # only now: a time limit must not lose its bound
                    for child in children:
                        heapq.heappush(self._open, child)
        finally:
            self.counts.limit(())

    def _promise(self, rises: Array) -> Array:
        return np.asarray(np.maximum(rises, _LEAST_RISE * self._dollars).prod(axis=0))

    def _expected(self) -> Array:
        """An untried count borrows its kind's record, and an untried kind is worth a try."""
        cost, tries = self._cost, self._tries
        size = self.counts.size_mw[:, None]
        estimate = 4 * self._dollars * size / size.max()
        for total, count in (
            (cost.sum(2, keepdims=True), tries.sum(2, keepdims=True)),
            (cost, tries),
        ):
            estimate = np.where(count > 0, total / np.maximum(count, 1), estimate)
        return np.asarray(estimate)

    def _branch(self, node: _Node) -> list[_Node]:
        """Try the counts that promise most, until one has a record or leaves a single child."""
        part = node.counts - np.floor(node.counts)
        chosen = self.counts.candidates(
            node.counts, fractional(node.counts, self._whole), node.price
        )
        moves = np.array([part, 1 - part])
        promise = self._promise(self._expected() * moves)
        order = np.argsort(-promise[chosen], kind="stable")[:_MOST_TRIES]
        best, kept = -1.0, list[_Node]()
        for at in map(tuple, np.argwhere(chosen)[order].tolist()):
            known = self._tries[:, *at].all()
            if promise[at] < best / (1 if known else 4):
                continue
            count = node.counts[at]
            sides = (at, -np.inf, np.floor(count)), (at, np.ceil(count), np.inf)
            found = [self._solve(node, side) for side in sides]
            rises = np.array([cost - node.objective for cost, _ in found])
            rises = rises.clip(0, _MOST_RISE * self._dollars)
            self._cost[:, *at] += rises / moves[:, *at]
            self._tries[:, *at] += 1
            children = [child for _, child in found if child is not None]
            if len(children) < 2:
                self._pruned = min(
                    self._pruned, *(cost for cost, child in found if not child), np.inf
                )
                return children
            if self._promise(rises) > best:
                best, kept = float(self._promise(rises)), children
            if known:
                break
        return kept

    def _node(self, limits: Limits) -> _Node:
        program = self.program
        price = program.dual("balance")[0] / self.model.problem.hours
        return _Node(
            program.objective, limits, self.counts.of(program.values), price, program.basis()
        )

    def _lets_in_more(self) -> bool:
        """A solve that was cut off is a bound only if no held unit would gain at its prices."""
        if not self.idle.in_doubt:
            return False
        reached = self.program.at_cutoff()
        return self.idle.release() if reached is None else self.idle.release_gainful(reached)

    def _solve(
        self, parent: _Node, limit: tuple[Place, float, float]
    ) -> tuple[float, _Node | None]:
        """A bound for the child, and the child itself if it must be branched in turn."""
        model, program, limits = self.model, self.program, (*parent.limits, limit)
        self.counts.limit(limits)
        long = not program.resume_from(parent.basis) and not model.formulation.commitment.rolling
        self.solves += 1
        while True:
            if not program.solve(self.deadline, self._cutoff, long):
                if self._lets_in_more():
                    continue
                return self._cutoff, None
            if self.idle.release_gainful():
                continue
            if fractional(program.values[self.statuses], self._whole).any():
                return program.objective, self._node(limits)
            if model.gave_way():
                return program.objective, None
            # A bound holds with lines left out. Only an answer must keep every limit.
            if not model.security.add_violated():
                self.objective, self.values = program.objective, program.values
                return program.objective, None

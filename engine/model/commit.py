"""Find a commitment, and prove its gap.

The relaxation of a tight formulation is nearly the answer, and its objective is a valid bound. So
the search starts close to it and widens: rounding, then the statuses that came out fractional, then
all of those units' statuses, then everything. Only the last can raise the bound.
"""

import time
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ..arrays import Array
from ..errors import NoSolutionError
from . import tree
from .diagnosis import diagnose
from .market_model import MarketModel
from .problem import Commitment, Solve
from .program import Incumbent, OutOfTimeError

# With so few open statuses the full search is quick, and usually ends at the true optimum.
_FEW_STATUSES = 60
_MOST_WARM_UNITS = 16
_MOST_WARM_ROWS = 20_000
_WARM_NODES = 300
_NEIGHBOURHOOD_NODES = 300


def commit(model: MarketModel, name: str, gap: float, time_limit: float | None) -> Commitment:
    began = time.monotonic()
    search = _Search(model, gap, np.inf if time_limit is None else began + time_limit)
    try:
        search.run()
    except OutOfTimeError:
        search.timed_out = True
    best, program, problem = search.best, model.program, model.problem
    if best.values is None and search.timed_out:
        raise NoSolutionError(
            f"The time limit of {time_limit:g} s passed in {name}, for the hours from"
            f" {problem.labels[0]}, before any commitment was found.\n  Raise --time-limit."
        )
    if best.values is None:
        raise diagnose(model, name, search.statuses.ravel())
    chosen = best.values[search.statuses] > 0.5
    count = int(problem.units.committable.sum())
    online = problem.units.must_run.copy()
    online[problem.units.committable] = chosen[:count]
    taken = np.ones(problem.trades.max_mw.shape, dtype=bool)
    taken[model.formulation.interchange.whole] = program.columns("taken", best.values) > 0.5
    status = "time_limit" if search.timed_out and not search.proven else "optimal"
    objective, bound = float(best.objective), float(min(search.bound, best.objective))
    return Commitment(
        online, taken, Solve(name, status, objective, bound, time.monotonic() - began)
    )


class _Search:
    def __init__(self, model: MarketModel, gap: float, deadline: float) -> None:
        self.model, self.program, self.gap, self.deadline = model, model.program, gap, deadline
        families = [name for name in ("on", "taken") if name in self.program.matrix.columns]
        self.statuses = np.vstack([self.program.columns(name) for name in families])
        self.best, self.bound = Incumbent(None, np.inf, -np.inf), -np.inf
        self.timed_out = False

    @property
    def proven(self) -> bool:
        cost = self.best.objective
        return bool(np.isfinite(cost) and cost - self.bound <= self.gap * abs(cost) + 1e-6)

    def run(self) -> None:
        model, program = self.model, self.program
        if not model.solve_secure(self.deadline):
            return
        if model.problem.loss_point_mw is None and model.losses.grid.computes_losses:
            # Cuts would let a commitment hide surplus output in its losses.
            model.losses.pin(model.security.injection_mw())
            if not model.solve_secure(self.deadline):
                return
        self.bound, relaxed = program.objective, program.values
        fractional = tree.fractional(relaxed[self.statuses])
        if not fractional.any():
            self.best = Incumbent(relaxed, program.objective, self.bound)
            return
        small = len(program.row_lower) <= _MOST_WARM_ROWS
        if program.stays_warm and small and fractional.any(axis=1).sum() <= _MOST_WARM_UNITS:
            self._warm_search()
        if (program.lower < program.upper)[self.statuses].sum() > _FEW_STATUSES:
            for free in self._neighbourhoods(fractional):
                if self.proven or self.timed_out:
                    return
                self._branch(np.round(relaxed[self.statuses]), free)
        if not (self.proven or self.timed_out):
            self._branch(None, None)

    @staticmethod
    def _neighbourhoods(fractional: Array) -> Iterator[Array]:
        yield fractional
        yield np.broadcast_to(fractional.any(axis=1, keepdims=True), fractional.shape)

    def _warm_search(self) -> None:
        warm = tree.Tree(self.model, self.statuses, self.gap, self.deadline)
        try:
            warm.explore(_WARM_NODES)
        finally:
            self.best = Incumbent(warm.values, warm.objective, warm.bound)
            self.bound = warm.bound

    def _padded(self, values: Array) -> Array:
        """Rows added since an answer was found held for it, so their overloads are zero."""
        return np.pad(values, (0, len(self.program.lower) - len(values)))

    def _branch(self, statuses: Array | None, free: Array | None) -> None:
        """Search with all but the `free` statuses fixed, or with none fixed."""
        program = self.program
        while True:
            lower, upper = program.lower.copy(), program.upper.copy()
            options: dict[str, float] = {}
            if statuses is not None and free is not None:
                lower[self.statuses[~free]] = upper[self.statuses[~free]] = statuses[~free]
                options["mip_max_nodes"] = _NEIGHBOURHOOD_NODES
            start = None if self.best.values is None else self._padded(self.best.values)
            gap = self.gap if free is None else self.gap / 2
            integers = self.statuses.ravel()
            found = program.search(integers, (lower, upper), gap, self.deadline, start, **options)
            self.timed_out = found.timed_out
            if free is None:
                self.bound = max(self.bound, found.bound)
            if found.values is None:
                return
            if not self.model.security.add_violated(found.values):
                break
            if self.timed_out:
                return
            self._redispatch(found.values)
            if self.proven:
                return
        if found.objective < self.best.objective:
            self.best = replace(found, bound=self.bound)

    def _redispatch(self, values: Array) -> None:
        """A commitment that overloaded a line often serves as it is, with another dispatch."""
        program, columns = self.program, self.statuses
        saved = program.lower[columns], program.upper[columns]
        program.lower[columns] = program.upper[columns] = np.round(values[columns])
        try:
            if self.model.solve_secure(self.deadline) and program.objective < self.best.objective:
                self.best = Incumbent(program.values, program.objective, self.bound)
        finally:
            program.lower[columns], program.upper[columns] = saved

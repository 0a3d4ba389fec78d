"""The state of a search for a commitment, and the steps that every way of searching shares."""

from collections.abc import Callable
from typing import Any

import numpy as np

from ..arrays import Array
from .directions import choose_directions
from .highs import NEARBY
from .idle import IdleUnits
from .market_model import MarketModel
from .program import Incumbent
from .tree import fractional, whole_tolerance, with_neighbours

# With so few open statuses the full search is quick, so it goes on to the true optimum.
_FEW_STATUSES = 60
_EXACT = 1e-7
# A rounding fails if it leaves this share of the gap. After two failures, and so far from the end,
# the next also frees some units that are off line, and the points next to those that are free.
_GAIN, _FAR_GAPS, _SPARE_UNITS = 0.8, 2, 12
# A rolling commitment's gap is a share of no more than this. Most of its cost is settled already,
# and a share of all of it would hide the very starts that it is there to decide.
_ROLLING_COST_DOLLARS = 500_000

# It hears the best answer's cost and the bound, as they change.
Watch = Callable[[float, float], None]


def status_columns(model: MarketModel) -> Array:
    """Those of the units that are decided, and then of the trades that are taken whole."""
    program = model.program
    return np.vstack([program.columns(n) for n in ("on", "taken") if n in program.matrix.columns])


class Search:
    def __init__(
        self, model: MarketModel, gap: float, deadline: float, watch: Watch | None = None
    ) -> None:
        self.model, self.program, self.gap, self.deadline = model, model.program, gap, deadline
        program, self.statuses, self._watch = self.program, status_columns(model), watch
        model.formulation.storage.pay_for_discharge(program, model.problem)
        self.is_small = (program.lower < program.upper)[self.statuses].sum() <= _FEW_STATUSES
        # Starts and stops are whole anyway, but HiGHS cuts and rounds far better when told so.
        implied = [name for name in ("start", "stop") if name in program.matrix.columns]
        self._decisions = np.vstack([self.statuses, *map(program.columns, implied)]).ravel()
        self._integers = self._decisions
        self.best, self.bound = Incumbent(None, np.inf), -np.inf
        self.idle, self._root, self._failures = IdleUnits(model), -np.inf, 0
        self.timed_out, self.whole = False, whole_tolerance(model.problem)

    @property
    def proven(self) -> bool:
        cost = self.best.objective
        return bool(np.isfinite(cost) and cost - self.bound <= self.gap * abs(cost) + 1e-6)

    @property
    def done(self) -> bool:
        return self.proven or self.timed_out

    def prove(self, bound: float) -> None:
        self.bound = max(self.bound, bound)
        if self._watch is not None:
            self._watch(self.best.objective, self.bound)

    def end(self) -> None:
        """Leave the program with the limits that it was given."""
        self.idle.release()
        branched = list(self.model.count_rows.values())
        self.program.row_lower[branched], self.program.row_upper[branched] = -np.inf, np.inf

    def relax(self) -> bool:
        """Solve the relaxation, for a bound and the gap's size. False if it has no answer."""
        model, program = self.model, self.program
        if program.stays_warm and not self.is_small:
            self.idle.hold_unlikely()
        if not self.solve_relaxation():
            return False
        if model.problem.loss_point_mw is None and model.losses.grid.computes_losses:
            # Cuts would let a commitment hide surplus output in its losses.
            model.losses.pin(model.security.injection_mw())
            if not self.solve_relaxation():
                return False
        self._root = program.objective
        self.idle.settle()
        self.prove(self._root)
        # The gap is a share of what is paid to bids and curves, not for last resorts.
        cost = abs(self._root - model.penalties(program.values))
        if model.formulation.commitment.rolling:
            cost = min(cost, _ROLLING_COST_DOLLARS)
        self.gap *= min(max(cost, 1) / max(abs(self._root), 1), 1)
        self.gap = min(self.gap, _EXACT) if self.is_small else self.gap
        return True

    def solve_relaxation(self) -> bool:
        while not self.model.solve_secure(self.deadline, self.idle.release_gainful):
            if not self.idle.release():
                return False
        return True

    def padded(self, values: Array) -> Array:
        """Rows added since an answer was found held for it, so their overloads are zero."""
        return np.pad(values, (0, len(self.program.lower) - len(values)))

    def offer(self, values: Array, objective: float) -> None:
        """An answer that burns energy in storage, as no dispatch can, gives only its statuses."""
        model, program = self.model, self.program
        if objective >= self.best.objective:
            return
        if model.formulation.storage.cycling(program, model.problem, values).any():
            self._integers = np.union1d(self._integers, program.columns("charging"))
            self.redispatch(values[self.statuses])
        else:
            self.best = Incumbent(values, objective)

    def redispatch(self, status: Array, deadline: float | None = None) -> None:
        """Keep these statuses if their dispatch, within every limit, is the best answer yet."""
        program = self.program
        columns = np.vstack([self.statuses, program.columns("charging")])
        saved = program.lower[columns], program.upper[columns]
        program.lower[self.statuses] = program.upper[self.statuses] = np.round(status)
        try:
            solved = choose_directions(self.model, self.deadline if deadline is None else deadline)
            if solved is not None and program.objective < self.best.objective:
                self.best = Incumbent(program.values, program.objective)
        finally:
            program.lower[columns], program.upper[columns] = saved

    def round(self, status: Array, wider: bool = False) -> None:
        """Search the fractional statuses. Each failure widens the next search, up to a point."""
        free, before = fractional(status), self.best.objective
        if self.best.values is not None:
            free |= (np.abs(self.best.values[self.statuses] - status) > 0.5) & (self._failures > 0)
        far = before - self.bound > _FAR_GAPS * self.gap * abs(self.bound)
        wider = wider or (far and self._failures > 1)
        if wider and self.idle.held.size:
            free[self.idle.likeliest(_SPARE_UNITS)] = free.any(axis=0)
        if wider:
            free = with_neighbours(free)
        if free.any():
            self.search_near(np.round(status), free, hastily=wider)
        # The first answer, and one that narrows the gap by little, count as failures.
        gained = self.best.objective - self.bound < _GAIN * (before - self.bound) < np.inf
        self._failures = 0 if gained else (self._failures + 1) % 3

    def search_near(
        self, status: Array, free: Array, gap: float = 0.0, hastily: bool = False
    ) -> None:
        """With all but the `free` statuses fixed, to a part of the gap or to another `gap`.

        An answer that is well within the gap makes less noise in a comparison, so only a wide
        search ends `hastily`: at its root, or at the first answer that is good enough.
        """
        program, fixed = self.program, self.statuses[~free]
        while True:
            lower, upper = program.lower.copy(), program.upper.copy()
            if self.idle.held.size:
                off = (~free & (status == 0))[: len(self.idle.held)]
                self.idle.close(upper, off, np.ones(len(off), dtype=bool))
            lower[fixed] = upper[fixed] = status[~free]
            start = self._start()
            if start is not None and (np.round(start[fixed]) != lower[fixed]).any():
                start = None
            options: dict[str, Any] = self._options(until_proven=hastily) | NEARBY
            options |= {"mip_max_nodes": 1} if hastily else {}
            gap = gap or self.gap / 4
            found = program.search(
                self._decisions, (lower, upper), gap, self.deadline, start, **options
            )
            if self._take(found) or self.done or self.best.values is not None:
                return

    def search_all(self) -> None:
        """HiGHS's own search, of every unit that could be in a better answer."""
        program, idle = self.program, self.idle
        idle.release(self.best.objective - self._root)
        # An answer that starts a unit which is still idle costs no less than this.
        otherwise = self._root + idle.least_loss_dollars if idle.held.any() else np.inf

        def watch(cost: float, bound: float) -> None:
            if self._watch is not None:
                self._watch(min(cost, self.best.objective), max(min(bound, otherwise), self.bound))

        while not self.done:
            integers, bounds = self._integers, (program.lower, program.upper)
            limits = self.gap, self.deadline, self._start(), self._watch and watch
            found = program.search(integers, bounds, *limits, **self._options(until_proven=True))
            self.prove(min(found.bound, otherwise))
            if self._take(found) and len(integers) == len(self._integers):
                return

    def _start(self) -> Array | None:
        return None if self.best.values is None else self.padded(self.best.values)

    def _options(self, until_proven: bool) -> dict[str, Any]:
        enough = float(self.bound / (1 - self.gap * np.sign(self.bound)))
        options = {"mip_feasibility_tolerance": self.whole}
        return options | {"objective_target": enough} if until_proven else options

    def _take(self, found: Incumbent) -> bool:
        """False if it broke some limit, which the model now has."""
        self.timed_out = found.timed_out
        if found.values is None:
            return True
        self.idle.admit(found.values[self.statuses[: len(self.idle.held)]] > 0.5)
        if not self.model.security.add_violated(found.values):
            self.offer(found.values, found.objective)
            return True
        if not self.timed_out:
            # A commitment that overloaded a line often serves as it is, with another dispatch.
            self.redispatch(found.values[self.statuses])
        return False

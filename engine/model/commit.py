"""Find a commitment, and prove its gap.

The relaxation of a tight formulation is nearly the answer, and its objective is a valid bound. So
the search starts close to it and widens: the statuses that came out fractional, then a dive, then
every unit on which the best answer and the relaxation differ, then everything. Only the last can
raise the bound. A small model has a warm branch and bound before all these.
"""

import time
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from ..arrays import Array
from ..errors import NoSolutionError
from . import tree
from .diagnosis import diagnose
from .dive import dive
from .idle import IdleUnits
from .market_model import MarketModel
from .problem import Commitment, Solve
from .program import Incumbent, OutOfTimeError
from .sifting import Sifting

# With so few open statuses the full search is quick, so it goes on to the true optimum.
_FEW_STATUSES = 60
_EXACT = 1e-7
_MOST_WARM_UNITS = 16
_MOST_WARM_ROWS = 20_000
_WARM_NODES = 300
_RELIEF_NODES = 12
_GAP_NOISE = 1e-6
# A rolling commitment's gap is a share of no more than this. Most of its cost is settled already,
# and a share of all of it would hide the very starts that it is there to decide.
_ROLLING_COST_DOLLARS = 500_000
_NOTICEABLE_DOLLARS = 100
_FEWEST_SIFTED_ROWS = 250_000
# A small search is done before restarts, strong branching or a first heuristic can pay.
_NEARBY = {
    "mip_max_nodes": 60,
    "mip_allow_restart": False,
    "mip_pscost_minreliable": 0,
    "mip_heuristic_run_feasibility_jump": False,
}


def commit(model: MarketModel, name: str, gap: float, time_limit: float | None) -> Commitment:
    began = time.monotonic()
    search = _Search(model, gap, np.inf if time_limit is None else began + time_limit)
    try:
        search.run()
    except OutOfTimeError:
        search.timed_out = True
    search.idle.release()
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
    objective, bound = float(best.objective), float(min(search.bound, best.objective))
    solve = Solve(name, "optimal", objective, bound, time.monotonic() - began)
    if not search.proven and (search.timed_out or solve.gap > gap + _GAP_NOISE):
        solve = replace(solve, status="time_limit" if search.timed_out else "unproven")
    return Commitment(online, taken, solve)


def status_columns(model: MarketModel) -> Array:
    """Those of the units that are decided, and then of the trades that are taken whole."""
    program = model.program
    return np.vstack([program.columns(n) for n in ("on", "taken") if n in program.matrix.columns])


def narrowed_gap(model: MarketModel, gap: float) -> float:
    """The gap is a share of what the solved relaxation pays bids and curves, not last resorts."""
    program = model.program
    cost = abs(program.objective - model.penalties(program.values))
    if model.formulation.commitment.rolling:
        cost = min(cost, _ROLLING_COST_DOLLARS)
    gap *= min(max(cost, 1) / max(abs(program.objective), 1), 1)
    return gap


def _few_statuses(model: MarketModel) -> bool:
    program = model.program
    return bool((program.lower < program.upper)[status_columns(model)].sum() <= _FEW_STATUSES)


class _Search:
    def __init__(self, model: MarketModel, gap: float, deadline: float) -> None:
        self.model, self.program, self.gap, self.deadline = model, model.program, gap, deadline
        self.statuses = status_columns(model)
        # Starts and stops are whole anyway, but HiGHS cuts and rounds far better when told so.
        implied = [name for name in ("start", "stop") if name in self.program.matrix.columns]
        self._integers = np.vstack([self.statuses, *map(self.program.columns, implied)]).ravel()
        self.best, self.bound = Incumbent(None, np.inf, -np.inf), -np.inf
        self.idle, self._root = IdleUnits(model), -np.inf
        self.timed_out, self._whole = False, tree.whole_tolerance(model.problem)

    @property
    def proven(self) -> bool:
        cost = self.best.objective
        return bool(np.isfinite(cost) and cost - self.bound <= self.gap * abs(cost) + 1e-6)

    def run(self) -> None:
        relaxed = self._search()
        if relaxed is not None and self.proven:
            self._relieve_shortages(relaxed)
        model, values = self.model, self.best.values
        if values is None:
            return
        if model.formulation.storage.cycling(self.program, model.problem, values).any():
            self._choose_directions(self._padded(values).copy())
            if relaxed is not None and self.proven:
                self._relieve_shortages(relaxed)

    def _choose_directions(self, values: Array) -> None:
        """The answer burns energy in storage, as no dispatch can. Only its bound still holds."""
        program, directions = self.program, self.program.columns("charging")
        self._integers = np.append(self._integers, directions)
        self.best = Incumbent(None, np.inf, self.bound)
        values[directions] = self.model.formulation.storage.net_direction(program, values)
        self._redispatch(values)
        if not self._done:
            self._branch(None, None)

    def _search(self) -> Array | None:
        """Gives the relaxation's answer, where that was solved."""
        model, program = self.model, self.program
        large = len(program.row_lower) > _FEWEST_SIFTED_ROWS
        if program.stays_warm and large and not model.losses.grid.computes_losses:
            self._sift()
            if self._done:
                return None
            program.start_cold()
        few = _few_statuses(model)
        if not few:
            self.idle.hold_unlikely()
        if not self._relax():
            return None
        if model.problem.loss_point_mw is None and model.losses.grid.computes_losses:
            # Cuts would let a commitment hide surplus output in its losses.
            model.losses.pin(model.security.injection_mw())
            if not self._relax():
                return None
        self._root, relaxed = program.objective, program.values
        self.idle.settle()
        self.bound = max(self.bound, self._root)
        self.gap = min(narrowed_gap(model, self.gap), _EXACT if few else 1)
        fractional = tree.fractional(relaxed[self.statuses], self._whole)
        if not fractional.any():
            self.best = Incumbent(relaxed, program.objective, self.bound)
            return relaxed
        small = len(program.row_lower) <= _MOST_WARM_ROWS
        if program.stays_warm and small and fractional.any(axis=1).sum() <= _MOST_WARM_UNITS:
            self._warm_search()
        if not few:
            for statuses, free in self._neighbourhoods(relaxed):
                self._branch(statuses, free)
        if not self._done:
            self._branch(None, None)
        return relaxed

    def _relax(self) -> bool:
        while not self.model.solve_secure(self.deadline, self.idle.release_gainful):
            if not self.idle.release():
                return False
        return True

    def _prove(self, bound: float) -> None:
        """Take a bound on the answers that start no idle unit."""
        if self.idle.held.any():
            bound = min(bound, self._root + self.idle.least_loss_dollars)
        self.bound = max(self.bound, bound)

    def _relieve_shortages(self, relaxed: Array) -> None:
        """A shortage can cost less than the gap and still set a price, so try starting more."""
        if self.best.values is None:
            return
        best = self._padded(self.best.values)
        excess = self.model.shortage_cost(best) - self.model.shortage_cost(self._padded(relaxed))
        short, on = (
            excess > _NOTICEABLE_DOLLARS,
            best[self.statuses] > 0.5,
        )
        free = ~on & (~on & short).any(axis=1, keepdims=True)
        if free.any():
            self.idle.release()
            closely = min(excess[short].min() / max(abs(self.best.objective), 1), self.gap) / 10
            if self.program.stays_warm and self.model.formulation.commitment.rolling:
                self._warm_relief(on, free, closely)
            else:
                self._branch(on * 1.0, free, closely)

    def _warm_relief(self, on: Array, free: Array, closely: float) -> None:
        """A rolling run is searched too often to begin cold."""
        model, program, statuses = self.model, self.program, self.statuses
        saved = program.lower[statuses], program.upper[statuses]
        program.lower[statuses], program.upper[statuses] = on, np.where(free, saved[1], on)
        try:
            if not model.solve_secure(self.deadline):
                return
            objective, values = program.objective, program.values
            if tree.fractional(values[statuses], self._whole).any():
                warm = tree.Tree(model, statuses, closely, self.deadline)
                warm.objective, warm.values = self.best.objective, values
                warm.explore(_RELIEF_NODES, None)
                objective, values = warm.objective, warm.values
        finally:
            program.lower[statuses], program.upper[statuses] = saved
        burns = model.formulation.storage.cycling(program, model.problem, values).any()
        if objective < self.best.objective and not burns:
            self.best = Incumbent(values, objective, self.bound)

    @property
    def _done(self) -> bool:
        return self.proven or self.timed_out

    def _neighbourhoods(self, relaxed: Array) -> Iterator[tuple[Array, Array]]:
        """Statuses to keep, and those of them that are free, for as long as the gap is open."""
        root, problem = relaxed[self.statuses], self.model.problem
        if not self._done:
            yield np.round(root), tree.fractional(root)
        if not self._done and self.program.stays_warm:
            sizes = (problem.units.uol_mw[problem.units.committable], self._whole_trades_mw)
            size_mw = np.vstack(sizes).max(axis=1)
            dived = dive(self.program, self.idle, self.statuses, size_mw, relaxed, self.deadline)
            yield np.round(dived), tree.fractional(dived)
        if not self._done:
            best = np.round(root if self.best.values is None else self.best.values[self.statuses])
            differs = (np.abs(best - root) > tree.WHOLE).any(axis=1, keepdims=True)
            yield best, np.broadcast_to(differs, root.shape)

    @property
    def _whole_trades_mw(self) -> Array:
        return np.asarray(
            self.model.problem.trades.max_mw[self.model.formulation.interchange.whole]
        )

    def _sift(self) -> None:
        sifting = Sifting(self.model, self.statuses, self.deadline)
        relaxed = sifting.solve(self.gap / 3)
        self.bound = sifting.bound
        if relaxed is not None:
            status = relaxed[self.statuses]
            self._branch(np.round(status), tree.fractional(status))

    def _warm_search(self) -> None:
        self.idle.release(self.gap * abs(self._root))
        warm = tree.Tree(self.model, self.statuses, self.gap, self.deadline)
        try:
            problem = self.model.problem
            guess = (
                None
                if problem.expected_online is None
                else problem.expected_online[problem.units.committable]
            )
            warm.explore(_WARM_NODES, guess)
        finally:
            self.best = Incumbent(warm.values, warm.objective, warm.bound)
            self._prove(warm.bound)

    def _padded(self, values: Array) -> Array:
        """Rows added since an answer was found held for it, so their overloads are zero."""
        return np.pad(values, (0, len(self.program.lower) - len(values)))

    def _branch(self, statuses: Array | None, free: Array | None, closely: float = 0.0) -> None:
        """Search with all but the `free` statuses fixed, or with none fixed.

        It ends once the gap is proven, unless it is to go on to the smaller gap `closely`.
        """
        program = self.program
        if free is None:
            self.idle.release(self.best.objective - self._root)
        while True:
            lower, upper = program.lower.copy(), program.upper.copy()
            # Any answer this cheap proves the gap.
            enough = self.bound / (1 - self.gap * np.sign(self.bound))
            options: dict[str, Any] = {} if closely else {"objective_target": float(enough)}
            options["mip_feasibility_tolerance"] = self._whole
            start = None if self.best.values is None else self._padded(self.best.values)
            if statuses is not None and free is not None:
                fixed = self.statuses[~free]
                lower[fixed] = upper[fixed] = statuses[~free]
                options |= _NEARBY
                if start is not None and (np.round(start[fixed]) != lower[fixed]).any():
                    start = None
            gap = closely or (self.gap if free is None else self.gap / 4)
            integers = self._integers
            found = program.search(integers, (lower, upper), gap, self.deadline, start, **options)
            self.timed_out = found.timed_out
            if free is None:
                self._prove(found.bound)
            if found.values is None:
                return
            if not self.model.security.add_violated(found.values):
                break
            if self.timed_out:
                return
            self._redispatch(found.values)
            if self.proven or (free is not None and self.best.values is not None):
                return
        if found.objective < self.best.objective:
            self.best = replace(found, bound=self.bound)

    def _redispatch(self, values: Array) -> None:
        """A commitment that overloaded a line often serves as it is, with another dispatch."""
        program, columns = self.program, self._integers
        saved = program.lower[columns], program.upper[columns]
        program.lower[columns] = program.upper[columns] = np.round(values[columns])
        try:
            if self.model.solve_secure(self.deadline) and program.objective < self.best.objective:
                self.best = Incumbent(program.values, program.objective, self.bound)
        finally:
            program.lower[columns], program.upper[columns] = saved

"""Find a commitment, and prove its gap.

The relaxation of a tight formulation is nearly the answer, and its objective is a valid bound. So
the search starts close to it and widens: the statuses that came out fractional, then a dive, then
every unit on which the best answer and the relaxation differ, then everything. Only the last can
raise the bound. A small model has a warm branch and bound before all these.
"""

import time
from functools import partial
from dataclasses import replace
from typing import Any

import numpy as np

from ..arrays import Array
from ..errors import NoSolutionError
from . import tree
from .by_point import ByPoint
from .diagnosis import diagnose
from .directions import choose_directions
from .highs import NEARBY
from .idle import IdleUnits
from .market_model import MarketModel
from .problem import Commitment, Solve
from .program import Incumbent, OutOfTimeError
from .sifting import Sifting

# With so few open statuses the full search is quick, so it goes on to the true optimum.
_FEW_STATUSES = 60
_EXACT = 1e-7
_MOST_DENSE_ENTRIES, _POINTS_SHARE = 300_000, 0.8
_FIRST_NODES, _MORE_NODES = 2, 1.4
_FEWEST_SOLVES, _PROGRESS = 200, 0.95
_RELIEF_NODES = 12
_GAP_NOISE = 1e-6
# A rolling commitment's gap is a share of no more than this. Most of its cost is settled already,
# and a share of all of it would hide the very starts that it is there to decide.
_ROLLING_COST_DOLLARS = 500_000
_NOTICEABLE_DOLLARS = 100
_FEWEST_SIFTED_ROWS = 250_000


def commit(model: MarketModel, name: str, gap: float, time_limit: float | None) -> Commitment:
    began = time.monotonic()
    search = _Search(model, gap, np.inf if time_limit is None else began + time_limit)
    try:
        search.run()
    except OutOfTimeError:
        search.timed_out = True
    search.idle.release()
    branched = list(model.count_rows.values())
    model.program.row_lower[branched], model.program.row_upper[branched] = -np.inf, np.inf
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
        self._decisions = np.vstack([self.statuses, *map(self.program.columns, implied)]).ravel()
        self._integers = self._decisions
        self.best, self.bound = Incumbent(None, np.inf, -np.inf), -np.inf
        self.idle, self._root, self._roundings = IdleUnits(model), -np.inf, 0
        self.timed_out, self._whole = False, tree.whole_tolerance(model.problem)

    @property
    def proven(self) -> bool:
        cost = self.best.objective
        return bool(np.isfinite(cost) and cost - self.bound <= self.gap * abs(cost) + 1e-6)

    def run(self) -> None:
        self.model.formulation.storage.pay_for_discharge(self.program, self.model.problem)
        relaxed = self._search()
        if relaxed is not None and self.proven:
            self._relieve_shortages(relaxed)

    def _offer(self, values: Array, objective: float) -> None:
        """An answer that burns energy in storage, as no dispatch can, gives only its statuses."""
        if objective >= self.best.objective:
            return
        if self._burns(values):
            self._integers = np.union1d(self._integers, self.program.columns("charging"))
            self._redispatch(values)
        else:
            self.best = Incumbent(values, objective, self.bound)

    def _burns(self, values: Array) -> bool:
        model = self.model
        return bool(model.formulation.storage.cycling(self.program, model.problem, values).any())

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
        heavy = len(model.security.row) * len(model.problem.node_names) > _MOST_DENSE_ENTRIES
        if not fractional.any():
            self._offer(relaxed, program.objective)
        elif program.stays_warm and heavy and program.matrix.points > 1:
            self._search_by_point()
        elif program.stays_warm:
            self._explore(self.gap, roundings=not few)
        elif not few:
            self._round(relaxed[self.statuses])
        if not self._done:
            self._branch(None, None)
        return relaxed

    def _search_by_point(self) -> None:
        """Round every point, and then search those with the widest gaps until the sum is proven."""
        self.idle.release()
        apart = ByPoint(self.model, self.statuses, self.deadline)
        allowed, points = self.gap * abs(self.bound), self.program.matrix.points
        search = partial(apart.search, deadline=self.deadline, mip_feasibility_tolerance=self._whole)
        for point in range(points):
            search(point, allowed / points / 4)
        if np.isinf(apart.costs).any():
            return
        self._redispatch(apart.values)
        # Where the points' answers do not fit together, better ones would not either.
        if self.best.objective - apart.bound > (apart.costs - apart.bounds).sum() + allowed / 2:
            return
        try:
            for point in np.argsort(apart.bounds - apart.costs, kind="stable").tolist():
                if (apart.costs - apart.bounds).sum() < allowed:
                    break
                search(point, _POINTS_SHARE * allowed / points)
        finally:
            self.bound = max(self.bound, apart.bound)
            self._redispatch(apart.values, np.inf)

    def _explore(self, gap: float, roundings: bool) -> None:
        """Branch, with a rounding between spells of it, for as long as that narrows the gap."""
        warm = tree.Tree(self.model, self.idle, self.statuses, gap, self.deadline)
        expected = self.model.problem.expected_online
        if expected is not None:
            values = self.program.values.copy()
            own = self.program.columns("on") if self.idle.held.size else self.statuses[:0]
            bounds = self.program.lower[own], self.program.upper[own]
            values[own] = np.clip(expected[self.model.problem.units.committable], *bounds)
            self._redispatch(values)
            warm.objective = self.best.objective
            roundings = False
        nodes, open_dollars, check = _FIRST_NODES, np.inf, _FEWEST_SOLVES
        while warm.is_open and not self._done:
            if roundings:
                self._round(warm.likeliest)
                warm.objective = self.best.objective
            try:
                if not self._done:
                    warm.explore(nodes)
            finally:
                self.bound = max(self.bound, warm.bound)
                if warm.values is not None:
                    self._offer(warm.values, warm.objective)
                warm.objective, warm.values = self.best.objective, None
            nodes = int(np.ceil(nodes * _MORE_NODES))
            roundings = roundings or warm.solves > _FEWEST_SOLVES / 10
            if warm.solves > check:
                left = self.best.objective - self.bound
                if not left < _PROGRESS * open_dollars:
                    return
                open_dollars, check = left, 2 * warm.solves

    def _round(self, status: Array) -> None:
        """Search the fractional statuses, and every other time those unlike the best answer's."""
        free, self._roundings = tree.fractional(status), self._roundings + 1
        if self.best.values is not None and self._roundings % 2 == 0:
            free |= np.abs(self.best.values[self.statuses] - status) > 0.5
        if free.any():
            self._branch(np.round(status), free)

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
                warm = tree.Tree(model, self.idle, statuses, closely, self.deadline)
                warm.objective, warm.values = self.best.objective, values
                warm.explore(_RELIEF_NODES)
                objective, values = warm.objective, warm.values
        finally:
            program.lower[statuses], program.upper[statuses] = saved
        self._offer(values, objective)

    @property
    def _done(self) -> bool:
        return self.proven or self.timed_out

    def _sift(self) -> None:
        sifting = Sifting(self.model, self.statuses, self.deadline)
        relaxed = sifting.solve(self.gap / 3)
        self.bound = sifting.bound
        if relaxed is not None:
            self._round(relaxed[self.statuses])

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
                options |= NEARBY | {"objective_bound": float(self.best.objective)}
                if start is not None and (np.round(start[fixed]) != lower[fixed]).any():
                    start = None
            gap = closely or (self.gap if free is None else self.gap / 4)
            # Where storage has burnt energy, only the whole search need choose its directions.
            integers = self._integers if free is None else self._decisions
            found = program.search(integers, (lower, upper), gap, self.deadline, start, **options)
            self.timed_out = found.timed_out
            if free is None:
                self._prove(found.bound)
            if found.values is None:
                return
            secure = not self.model.security.add_violated(found.values)
            if secure:
                self._offer(found.values, found.objective)
            elif not self.timed_out:
                self._redispatch(found.values)
            if self._done or (free is not None and self.best.values is not None):
                return
            if secure and (free is not None or len(integers) == len(self._integers)):
                return

    def _redispatch(self, values: Array, deadline: float | None = None) -> None:
        """A commitment that overloaded a line often serves as it is, with another dispatch."""
        model, program = self.model, self.program
        columns = np.vstack([self.statuses, program.columns("charging")])
        saved = program.lower[columns], program.upper[columns]
        held = np.round(values[self.statuses])
        program.lower[self.statuses] = program.upper[self.statuses] = held
        try:
            solved = choose_directions(model, self.deadline if deadline is None else deadline)
            if solved is not None and program.objective < self.best.objective:
                self.best = Incumbent(program.values, program.objective, self.bound)
        finally:
            program.lower[columns], program.upper[columns] = saved

"""Find a commitment, and prove its gap.

The relaxation of a tight formulation is nearly the answer, and its objective is a valid bound. So
the search starts close to it and widens: the statuses that came out fractional, then a branch and
bound from its basis, and only where that stalls, HiGHS's search of everything.
"""

import time
from dataclasses import replace

import numpy as np

from ..arrays import Array
from ..errors import NoSolutionError
from .by_point import search_by_point
from .diagnosis import diagnose
from .market_model import MarketModel
from .problem import Commitment, Solve
from .program import OutOfTimeError
from .relief import relieve_shortages
from .search import Search, Watch
from .sifting import Sifting
from .tree import Tree, fractional

_GAP_NOISE = 1e-6
_FEWEST_SIFTED_ROWS = 250_000
# Past so many coefficients in its limits, HiGHS cannot even round the whole of a commitment.
_MOST_DENSE_ENTRIES = 300_000
# In a larger model, a wide rounding is quicker than the first branches.
_MOST_QUICK_ROWS = 100_000
# Each spell of branching is this much longer than the last.
_FIRST_NODES, _MORE_NODES = 1, 1.4
# A small model's own branching usually finds its answer in fewer solves than this.
_UNAIDED_SOLVES = 60
# Past that many, the solves grow so many times from one rounding to the next.
_UNTIL_ROUNDING = 1.6
# From so many solves on, each doubling of them must leave no more than this share of the gap.
_FEWEST_SOLVES, _PROGRESS = 200, 0.95


def commit(
    model: MarketModel,
    name: str,
    gap: float,
    time_limit: float | None,
    watch: Watch | None = None,
    begun: Search | None = None,
) -> Commitment:
    """A search that has `begun` has just solved its relaxation."""
    began = time.monotonic()
    search = begun or Search(model, gap, np.inf, watch)
    search.deadline = np.inf if time_limit is None else began + time_limit
    try:
        relaxed = _find(search) if begun or _relax(search) else None
        if relaxed is not None and search.proven:
            relieve_shortages(search, relaxed)
    except OutOfTimeError:
        search.timed_out = True
    search.end()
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


def _relax(search: Search) -> bool:
    """False where there is no answer, or a very large model has found its own by sifting."""
    model, program = search.model, search.program
    large = len(program.row_lower) > _FEWEST_SIFTED_ROWS
    if program.stays_warm and large and not model.losses.grid.computes_losses:
        _sift(search)
        if search.done:
            return False
        program.start_cold()
    return search.relax()


def _find(search: Search) -> Array | None:
    """Gives the relaxation's answer, unless the model is too large to search again for relief."""
    model, program = search.model, search.program
    relaxed = program.values
    dense = len(model.security.row) * len(model.problem.node_names) > _MOST_DENSE_ENTRIES
    if not fractional(relaxed[search.statuses], search.whole).any():
        search.offer(relaxed, program.objective)
    elif program.stays_warm and dense and program.matrix.points > 1:
        search_by_point(search)
        if search.done:
            return None
    elif program.stays_warm:
        _branch(search)
    elif not search.is_small:
        search.round(relaxed[search.statuses])
    if not search.done:
        search.search_all()
    return relaxed


def _sift(search: Search) -> None:
    sifting = Sifting(search.model, search.statuses, search.deadline)
    relaxed = sifting.solve(search.gap / 3)
    search.prove(sifting.bound)
    if relaxed is not None:
        search.round(relaxed[search.statuses])


def _branch(search: Search) -> None:
    """In spells, with a rounding before each, for as long as that narrows the gap."""
    program, problem, statuses = search.program, search.model.problem, search.statuses
    tree = Tree(search.model, search.idle, statuses, search.gap, search.deadline)
    if problem.expected_online is not None:
        status, expected = program.values[statuses], problem.expected_online
        status[: problem.units.committable.sum()] = expected[problem.units.committable]
        search.redispatch(np.clip(status, program.lower[statuses], program.upper[statuses]))
        if not search.done:
            # So small a model solves sooner with all its units than it prices them.
            search.idle.rule_out(search.best.objective - search.bound)
    unaided = _UNAIDED_SOLVES * (search.is_small or problem.expected_online is not None)
    nodes, open_dollars, check = _FIRST_NODES, np.inf, _FEWEST_SOLVES
    while tree.is_open and not search.done:
        if tree.solves >= unaided:
            search.round(tree.likeliest)
            unaided = int(_UNTIL_ROUNDING * tree.solves) if tree.solves > _UNAIDED_SOLVES else 0
        if not (search.done or tree.solves) and len(program.row_lower) > _MOST_QUICK_ROWS:
            search.round(tree.likeliest, wider=True)
        if search.done:
            return
        tree.objective, tree.values = search.best.objective, None
        try:
            tree.explore(nodes)
        finally:
            search.prove(tree.bound)
            if tree.values is not None:
                search.offer(tree.values, tree.objective)
        nodes = int(np.ceil(nodes * _MORE_NODES))
        if tree.solves > check:
            left = search.best.objective - search.bound
            if not left < _PROGRESS * open_dollars:
                return
            open_dollars, check = left, 2 * tree.solves

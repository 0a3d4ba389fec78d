"""A shortage can cost less than the gap and still set a price, so try starting more units."""

import numpy as np

from ..arrays import Array
from .search import Search
from .tree import Tree, fractional

_NOTICEABLE_DOLLARS = 100
_MOST_NODES = 12


def relieve_shortages(search: Search, relaxed: Array) -> None:
    """Where the best answer pays more on the demand curves than the relaxation does."""
    if search.best.values is None:
        return
    model, best = search.model, search.padded(search.best.values)
    excess = model.shortage_cost(best) - model.shortage_cost(search.padded(relaxed))
    short, on = excess > _NOTICEABLE_DOLLARS, best[search.statuses] > 0.5
    free = ~on & (~on & short).any(axis=1, keepdims=True)
    if not free.any():
        return
    search.idle.release()
    closely = min(excess[short].min() / max(abs(search.best.objective), 1), search.gap) / 10
    if model.program.stays_warm and model.formulation.commitment.rolling:
        _from_basis(search, on, free, closely)
    else:
        search.search_near(on * 1.0, free, closely)


def _from_basis(search: Search, on: Array, free: Array, closely: float) -> None:
    """A rolling run is searched too often to begin cold."""
    model, program, statuses = search.model, search.program, search.statuses
    saved = program.lower[statuses], program.upper[statuses]
    program.lower[statuses], program.upper[statuses] = on, np.where(free, saved[1], on)
    try:
        if not model.solve_secure(search.deadline):
            return
        objective, values = program.objective, program.values
        if fractional(values[statuses], search.whole).any():
            tree = Tree(model, search.idle, statuses, closely, search.deadline)
            tree.objective, tree.values = search.best.objective, values
            tree.explore(_MOST_NODES)
            objective, values = tree.objective, tree.values
    finally:
        program.lower[statuses], program.upper[statuses] = saved
    search.offer(values, objective)

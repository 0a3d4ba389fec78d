"""Keep storage from charging and discharging at once, which would burn energy for a price."""

import numpy as np

from ..arrays import Array
from .market_model import MarketModel

_NEAR_DOLLARS = 0.01
_MOST_NODES = 500
# Searching a whole day of a large fleet takes minutes, so it stops within this share of the cost.
_LARGE_ROWS, _LARGE_GAP = 10_000, 1e-4


def choose_directions(model: MarketModel) -> float | None:
    """Solve, with each unit going one way at a time. Gives a bound on the cost, or None."""
    program, storage = model.program, model.formulation.storage
    if not model.solve_secure():
        return None
    bound, directions = program.objective, program.columns("charging")
    if not storage.cycling(program, model.problem, program.values).any():
        return bound
    gap = _LARGE_GAP * (len(program.row_lower) > _LARGE_ROWS)
    if _follow(model, None):
        if program.objective <= bound + _NEAR_DOLLARS:
            return program.objective
        if program.objective <= bound + gap * abs(bound - model.penalties(program.values)):
            return bound
    while True:
        program.lower[directions], program.upper[directions] = 0, 1
        bounds = program.lower, program.upper
        best = program.search(directions.ravel(), bounds, gap, np.inf, mip_max_nodes=_MOST_NODES)
        if best.values is None:
            return None
        if not model.security.add_violated(best.values):
            break
    if not (model.solve_secure() and _follow(model, np.round(best.values[directions]))):
        return None
    return float(program.objective - max(best.objective - best.bound, 0))


def hold_net_directions(model: MarketModel, wanted: Array | None = None) -> bool:
    """Fix a direction only where it must be, so that an idle unit can still set either price."""
    program, storage = model.program, model.formulation.storage
    both = storage.cycling(program, model.problem, program.values)
    chosen = storage.net_direction(program, program.values) if wanted is None else wanted
    columns = program.columns("charging")[both]
    program.lower[columns] = program.upper[columns] = chosen[both]
    return bool(both.any())


def _follow(model: MarketModel, wanted: Array | None) -> bool:
    while hold_net_directions(model, wanted):
        if not model.solve_secure():
            return False
    return True

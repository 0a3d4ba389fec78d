"""Keep storage from charging and discharging at once, which would burn energy for a price.

The search branches on the relaxation that is already in the solver. It fixes a direction only where
it must, so that an idle unit can still set either price.
"""

import numpy as np

from ..arrays import Array
from .market_model import MarketModel

_NEAR_DOLLARS = 0.01
# Once it has an answer, the search goes on for so many solves of one row each.
_MOST_ROW_SOLVES = 30_000


def choose_directions(model: MarketModel, deadline: float = np.inf) -> float | None:
    """Solve, with each unit going one way at a time. Gives a bound on the cost, or None."""
    program = model.program
    if not model.solve_secure(deadline):
        return None
    if not _cycling(model).any():
        return program.objective
    columns, root = program.columns("charging"), program.objective
    free = program.lower[columns], program.upper[columns]
    best, chosen, solves = np.inf, None, _MOST_ROW_SOLVES // len(program.row_lower)
    waiting, dropped, found = _branches(model, *free), np.inf, None
    while waiting:
        bound, lower, upper = waiting.pop()
        if bound >= best - _NEAR_DOLLARS:
            continue
        if chosen is not None and (solves := solves - 1) < 0:
            dropped = min(dropped, bound)
            continue
        program.lower[columns], program.upper[columns] = lower, upper
        if not model.solve_secure(deadline, cutoff=best):
            continue
        if _cycling(model).any():
            waiting += _branches(model, lower, upper)
        else:
            best, chosen, found = (
                program.objective,
                (lower, upper),
                (program.values, program.basis()),
            )
    if chosen is None or found is None:
        return None
    moved = (program.lower[columns] != chosen[0]) | (program.upper[columns] != chosen[1])
    program.lower[columns], program.upper[columns] = chosen
    if moved.any():
        program.resume_from(found[1])
    if program.values is not found[0]:
        while (solved := model.solve_secure(deadline)) and hold_net_directions(model):
            pass
        if not solved:
            return None
    return max(min(dropped, program.objective), min(root, program.objective))


def _cycling(model: MarketModel) -> Array:
    """A direction that is fixed counts as kept, whatever the solver's tolerance leaves over."""
    program = model.program
    free = program.columns("charging", program.lower) < program.columns("charging", program.upper)
    return np.asarray(
        model.formulation.storage.cycling(program, model.problem, program.values) & free
    )


def _branches(model: MarketModel, lower: Array, upper: Array) -> list[tuple[float, Array, Array]]:
    """Every way to settle the units that cycle, the last being to keep all their net directions."""
    program, branches = model.program, []
    net = model.formulation.storage.net_direction(program, program.values)
    lower, upper = lower.copy(), upper.copy()
    for at in map(tuple, np.argwhere(_cycling(model))):
        lower[at] = upper[at] = 1 - net[at]
        branches.append((program.objective, lower.copy(), upper.copy()))
        lower[at] = upper[at] = net[at]
    return [*branches, (program.objective, lower, upper)]


def hold_net_directions(model: MarketModel) -> bool:
    program, both = model.program, _cycling(model)
    columns = program.columns("charging")[both]
    net = model.formulation.storage.net_direction(program, program.values)
    program.lower[columns] = program.upper[columns] = net[both]
    return bool(both.any())

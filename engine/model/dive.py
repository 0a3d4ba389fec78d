"""Round a relaxation one large unit at a time, letting all the others answer each choice.

A fractional status row is a mix of whole schedules, so its level sets are the ones to try.
"""

import numpy as np

from ..arrays import Array
from .idle import IdleUnits
from .program import Program
from .tree import fractional

_MOST_UNITS = 40


def dive(
    program: Program, idle: IdleUnits, statuses: Array, size_mw: Array, values: Array, deadline: float
) -> Array:
    """Statuses in which the larger half of the units are whole, as far as that could be done."""
    large = size_mw > np.median(size_mw)
    saved: list[tuple[Array, Array, Array]] = []
    status = values[statuses]
    try:
        for _ in range(_MOST_UNITS):
            split = fractional(status) & large[:, None]
            if not split.any():
                break
            unit = np.argmax(size_mw * split.any(axis=1) + 1e-3 * (status * split).max(axis=1))
            columns = statuses[unit]
            saved.append((columns, program.lower[columns], program.upper[columns]))
            if not _fix_cheapest(program, idle, columns, status[unit], deadline):
                break
            status = program.values[statuses]
    finally:
        for columns, lower, upper in saved:
            program.lower[columns], program.upper[columns] = lower, upper
    return np.asarray(status)


def _fix_cheapest(program: Program, idle: IdleUnits, columns: Array, status: Array, deadline: float) -> bool:
    levels = np.unique(status[fractional(status)].round(6))
    best = None
    for level in np.unique([levels[0], levels[np.argmin(np.abs(levels - 0.5))], 1]):
        schedule = status >= level - 1e-6
        program.lower[columns] = program.upper[columns] = schedule
        if program.solve(deadline, np.inf if best is None else best[0]):
            while idle.release_gainful():
                program.solve(deadline)
            best = program.objective, program.values, schedule, program.basis()
    if best is not None:
        program.objective, program.values, program.lower[columns], basis = best
        program.upper[columns] = program.lower[columns]
        program.resume_from(basis)
    return best is not None

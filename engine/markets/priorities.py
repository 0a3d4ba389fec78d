"""What a dispatch may not give up for what: orders of priority that no one price can state."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from ..arrays import Array
from ..model.problem import Problem, Solution
from .treatments import Treated

Solve = Callable[[Problem], Solution]

_NOTICEABLE_MW = 1e-3
_ROOM_MW = 1e-4


def solve_in_order(problem: Problem, treated: Treated, solve: Solve) -> Solution:
    if treated.maximized.any():
        return _maximize(problem, treated, solve)
    solution = solve(problem)
    looks_ahead = problem.imbalance.first_outranks and len(problem.hours) > 1
    if not (looks_ahead and _strain(solution, treated).any()):
        return solution
    # The binding point takes no overload, and starts no unit, just to balance an advisory one.
    alone = solve(unlinked(problem, 1))
    if (_strain(solution, treated) <= _strain(alone, treated) + _NOTICEABLE_MW).all():
        return solution
    called = treated.started & (np.arange(len(problem.hours)) == 0)
    held = solve(_no_more_than(problem, alone, called, firm_points=1))
    return held if first_unbalanced(problem, held) else solution


def _maximize(problem: Problem, treated: Treated, solve: Solve) -> Solution:
    """The discount that raises some units may buy no overload, nor a surplus from other units."""
    prices = problem.units.step_price - (treated.adder * treated.maximized)[:, None]
    plain = solve(replace(problem, units=replace(problem.units, step_price=prices)))
    points, nobody = len(problem.hours), np.zeros_like(treated.maximized)
    # The others first make all the room that they can. Only then may there be a surplus.
    balanced = replace(problem.imbalance, allowed=True, free_surplus=False)
    making_room = _no_more_than(replace(problem, imbalance=balanced), plain, nobody, points)
    return solve(_no_more_than(problem, solve(making_room), ~treated.maximized, points))


def _strain(solution: Solution, treated: Treated) -> Array:
    """At the first point: the overloads, and the output of units that are off line."""
    over_mw = sum(mw for *_, point, mw in solution.overloads if point == 0)
    return np.array([over_mw, solution.energy_mw[treated.started[:, 0], 0].sum()]).round(6)


def _no_more_than(problem: Problem, other: Solution, units: Array, firm_points: int) -> Problem:
    """With some units' output, and the first points' overloads, held to those of a solution."""
    most = np.clip(other.energy_mw + _ROOM_MW, problem.units.lower_mw, problem.units.upper_mw)
    overloads = tuple(
        (element, contingency, sign, point, mw + _ROOM_MW)
        for element, contingency, sign, point, mw in other.overloads
        if point < firm_points
    )
    held = replace(problem.units, upper_mw=np.where(units, most, problem.units.upper_mw))
    return replace(problem, units=held, accepted_overloads=overloads, firm_points=firm_points)


def unlinked(problem: Problem, point: int) -> Problem:
    """With no ramp into one point, so that what follows has no hold on what comes before."""
    units, free = problem.units, np.arange(len(problem.hours)) == point
    units = replace(
        units,
        ramp_up_mw=np.where(free, np.inf, units.ramp_up_mw),
        ramp_down_mw=np.where(free, np.inf, units.ramp_down_mw),
        startup_mw=np.where(free, np.inf, units.startup_mw),
        shutdown_mw=np.where(free, np.inf, units.shutdown_mw),
    )
    return replace(problem, units=units)


def first_unbalanced(problem: Problem, solution: Solution) -> int:
    """The first advisory point of a dispatch at which supply does not meet load, or zero."""
    unbalanced = (np.abs(solution.imbalance_mw[1:]) > _NOTICEABLE_MW) & (
        problem.imbalance.first_outranks
    )
    return int(np.argmax(unbalanced)) + 1 if unbalanced.any() else 0

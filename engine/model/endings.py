"""How another solver's run ended, and what it proved.

Pyomo's summary does for most solvers. For cbc it gives the first relaxation as the bound, and for
glpk it gives no bound and confuses the reasons for stopping, so their own logs are read as well.
"""

import re
from dataclasses import dataclass
from typing import Any

import numpy as np

LOGGED = ("cbc", "glpk")

_NUMBER = r"([-+]?[\d.]+(?:e[-+]?\d+)?)"
_CBC_GAP = re.compile(rf"Exiting as integer gap of {_NUMBER}")
_GLPK_BOUNDS = re.compile(rf"mip = +{_NUMBER} >= +{_NUMBER}")
_GLPK_INFEASIBLE = re.compile("HAS NO (PRIMAL |INTEGER )?FEASIBLE SOLUTION")
_ENDINGS = {
    "optimal": "solved",
    "feasible": "solved",
    "infeasible": "infeasible",
    "infeasibleOrUnbounded": "infeasible",
    "maxTimeLimit": "time_limit",
}


@dataclass(frozen=True)
class Ending:
    """`reason` is solved, infeasible, time_limit, or else the solver's own word."""

    reason: str
    has_answer: bool
    # The most by which a better answer could be cheaper. It is a difference since some solvers
    # leave the objective's constant out of both their figures.
    open_dollars: float


def read_ending(solver: str, results: Any, log: str) -> Ending:
    word = str(results.solver.termination_condition)
    reason, has_answer = _ENDINGS.get(word, word), len(results.solution) > 0
    lower, upper = results.problem.lower_bound, results.problem.upper_bound
    known = lower is not None and upper is not None and np.isfinite([lower, upper]).all()
    open_dollars = upper - lower if known else np.inf
    if solver == "cbc":
        if gaps := _CBC_GAP.findall(log):
            open_dollars = max(map(float, gaps))
        elif "Search completed" in log and reason == "solved":
            open_dollars = 0.0
        if word == "intermediateNonInteger":
            reason, has_answer = "time_limit", False
    elif solver == "glpk":
        if word == "feasible" and (bounds := _GLPK_BOUNDS.findall(log)):
            open_dollars = float(bounds[-1][0]) - float(bounds[-1][1])
        if "TIME LIMIT EXCEEDED" in log:
            reason = "time_limit"
        elif _GLPK_INFEASIBLE.search(log):
            reason = "infeasible"
    return Ending(reason, has_answer, max(open_dollars, 0.0))

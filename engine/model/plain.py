"""The Pyomo model of a pass with its numbers in place, and solving it with any Pyomo solver."""

import time
from collections.abc import Callable, Mapping
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import numpy as np
import pyomo.environ as pyo
from pyomo.core.expr.numeric_expr import LinearExpression, MonomialTermExpression

from ..arrays import Array
from ..errors import Fault, InputError, NoSolutionError
from ..imports import paused_gc
from .builder import WholeModel
from .endings import LOGGED, Ending, read_ending
from .market_model import Formulation, MarketModel
from .program import Incumbent, OutOfTimeError, Program

# Pyomo has no common name for these options: (relative gap, time limit).
_OPTIONS = {
    "highs": ("mip_rel_gap", "time_limit"),
    "cbc": ("ratioGap", "seconds"),
    "glpk": ("mipgap", "tmlim"),
    "gurobi": ("MIPGap", "TimeLimit"),
    "cplex": ("mip_tolerances_mipgap", "timelimit"),
    "scip": ("limits/gap", "limits/time"),
    "xpress": ("miprelstop", "maxtime"),
}


# For an added row, its component and index; for an added column, its index in `overload`.
Names = Mapping[int, Any]


def named_model(solved: MarketModel, name: str, commitment: bool) -> Any:
    """The model of a solve that has just ended, for a person to read."""
    program, security = solved.program, solved.security
    rows, columns = dict[int, Any](), dict[int, Any]()
    for limit, point, row, overloads in zip(
        *(
            part.tolist()
            for part in (security.limit, security.point, security.row, security.overload)
        ),
        strict=True,
    ):
        # A row of another state of the network is idle, and would take the same name.
        if np.isfinite(program.row_upper[row]):
            own = security.limits[limit]
            element = own.topology.grid.elements[own.element]
            index = (element, own.contingency_name or "", "forward" if own.sign > 0 else "reverse")
            rows[row] = ("transmission", (*index, point))
            columns |= {c: (*index, step, point) for step, c in enumerate(overloads, 1)}
    families = [family for family in ("on", "taken") if family in program.matrix.columns]
    statuses = [program.columns(family).ravel() for family in families]
    integers = np.concatenate(statuses) if commitment else None
    model, _, _ = pyomo_model(solved.formulation, program, integers, names=(rows, columns))
    model.name = name
    # Whatever else was added, and is in force, is a tangent to the losses.
    cuts = model.added
    model.del_component(cuts)
    model.loss_cut = pyo.ConstraintList()
    for cut in cuts.values():
        if cut.active:
            model.loss_cut.add((cut.lower, cut.body, cut.upper))
    for title, values in (
        ("interval_start", solved.problem.labels),
        ("hours", solved.problem.hours.tolist()),
    ):
        given = dict(enumerate(values))
        model.add_component(title, pyo.Param(model.points, initialize=given, within=pyo.Any))
    return model


def pyomo_model(
    formulation: Formulation,
    program: Program,
    integers: Array | None = None,
    bounds: tuple[Array, Array] | None = None,
    names: tuple[Names, Names] = ({}, {}),
) -> tuple[Any, list[Any], list[Any]]:
    """The model, with its variables and constraints in the order of the program's arrays."""
    with paused_gc():
        whole_model = WholeModel(formulation.points)
        formulation.build(whole_model)
        model, matrix = whole_model.model, program.matrix
        for name, values in program.parameters.items():
            for entry, value in zip(model.component(name).values(), values.tolist(), strict=True):
                entry.set_value(value)
        variables = [v for name in matrix.columns for v in model.component(name).values()]
        model.overload = pyo.Var(pyo.Any, dense=False)
        added = range(len(variables), len(program.lower))
        variables += [model.overload[names[1].get(column, column)] for column in added]
        lower, upper = bounds or (program.lower, program.upper)
        for variable, least, most in zip(variables, lower.tolist(), upper.tolist(), strict=True):
            variable.bounds = (_finite(least), _finite(most))
        for column in () if integers is None else integers:
            # Some readers drop the bounds of a binary, and with them a unit's duty to run.
            variables[column].domain = pyo.Integers

        constraints = [c for name in matrix.rows for c in model.component(name).values()]
        model.transmission, model.added = pyo.Constraint(pyo.Any), pyo.Constraint(pyo.Any)
        whole = program.whole.compact()
        for row in range(len(constraints), whole.shape[0]):
            own = slice(*whole.indptr[row : row + 2])
            body = _linear(whole.data[own], whole.indices[own], variables)
            name, index = names[0].get(row, ("added", row))
            model.component(name)[index] = (None, body, 0)
            constraints.append(model.component(name)[index])
        sides = zip(program.row_lower.tolist(), program.row_upper.tolist(), strict=True)
        for constraint, (least, most) in zip(constraints, sides, strict=True):
            if least == most:
                constraint.set_value(constraint.body == most)
            elif np.isfinite(least) or np.isfinite(most):
                constraint.set_value((_finite(least), constraint.body, _finite(most)))
            else:
                constraint.deactivate()
        priced = np.flatnonzero(program.cost)
        cost = _linear(program.cost[priced], priced, variables) + float(program.offset)
        model.bid_production_cost = pyo.Objective(expr=cost)
    return model, variables, constraints


def _finite(bound: float) -> float | None:
    return bound if np.isfinite(bound) else None


def _linear(factors: Array, columns: Array, variables: list[Any]) -> Any:
    pairs = zip(factors.tolist(), columns.tolist(), strict=True)
    return LinearExpression([MonomialTermExpression((f, variables[c])) for f, c in pairs])


class PlainProgram(Program):
    """Builds the Pyomo model afresh for every solve: slow, and independent of the compiled path."""

    stays_warm = False

    def __init__(self, formulation: Formulation, solver: str) -> None:
        super().__init__(formulation.matrix)
        self.formulation, self.solver = formulation, solver
        known = solver in pyo.SolverFactory
        if not (known and pyo.SolverFactory(solver).available(exception_flag=False)):
            raise InputError(
                Fault(
                    f"Pyomo cannot find the solver '{solver}'",
                    "Install it and put it on the PATH, or leave --solver out to use HiGHS.",
                )
            )

    def _solve_model(self, model: Any, gap: float | None, deadline: float) -> Ending:
        began = time.monotonic()
        names = next((v for k, v in _OPTIONS.items() if k in self.solver), (None, None))
        seconds = max(int(deadline - began), 1) if np.isfinite(deadline) else None
        chosen = zip(names, (gap, seconds), strict=True)
        options = {name: value for name, value in chosen if name and value is not None}
        with TemporaryDirectory() as folder:
            log = Path(folder, "log")
            log.touch()
            logging = {"logfile": str(log)} if self.solver in LOGGED else {}
            solver = pyo.SolverFactory(self.solver)
            results = solver.solve(model, options=options, load_solutions=False, **logging)
            ending = read_ending(self.solver, results, log.read_text("utf-8", "replace"))
        self.solver_seconds += time.monotonic() - began
        if ending.reason == "infeasible":
            return ending
        if ending.reason == "time_limit" and not ending.has_answer:
            raise OutOfTimeError
        if ending.reason not in ("solved", "time_limit") or not ending.has_answer:
            raise NoSolutionError(
                f"The solver {self.solver} stopped with the status '{ending.reason}'."
            )
        results.solver.status = pyo.SolverStatus.ok  # or Pyomo prints a warning of its own
        model.solutions.load_from(results)
        return ending

    def _values(self, variables: list[Any]) -> Array:
        # A solver never sees a variable that stands in no active row and has no cost.
        values = np.array([variable.value for variable in variables], dtype=float)
        return np.where(np.isnan(values), np.clip(0, self.lower, self.upper), values)

    def solve(self, deadline: float = np.inf, cutoff: float = np.inf, long: bool = False) -> bool:
        model, variables, constraints = pyomo_model(self.formulation, self)
        model.dual = pyo.Suffix(direction=pyo.Suffix.IMPORT)
        ending = self._solve_model(model, None, deadline)
        if ending.reason == "time_limit":
            raise OutOfTimeError
        if ending.reason == "infeasible":
            return False
        if not len(model.dual):
            raise NoSolutionError(f"The solver {self.solver} gives no duals, so it cannot price.")
        self.values = self._values(variables)
        self.duals = np.array([model.dual.get(constraint, 0.0) for constraint in constraints])
        self.objective = float(self.cost @ self.values) + self.offset
        return self.objective < cutoff

    def search(
        self,
        integers: Array,
        bounds: tuple[Array, Array],
        gap: float,
        deadline: float,
        start: Array | None = None,
        watch: Callable[[float, float], None] | None = None,
        **options: Any,
    ) -> Incumbent:
        model, variables, _ = pyomo_model(self.formulation, self, integers, bounds)
        ending = self._solve_model(model, gap, deadline)
        if ending.reason == "infeasible":
            return Incumbent(None, np.inf, np.inf)
        values = self._values(variables)
        objective = float(self.cost @ values) + self.offset
        bound = objective - ending.open_dollars
        return Incumbent(values, objective, bound, ending.reason == "time_limit")

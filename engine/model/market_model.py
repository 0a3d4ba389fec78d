"""The blocks assembled into one model, with the rows that are added as they are needed."""

import gc
from collections.abc import Callable
from typing import Any

import numpy as np

from ..arrays import Array
from .blocks.balance import Balance
from .blocks.commitment import UnitCommitment
from .blocks.interchange import EXCESS, Interchange
from .blocks.output import KnownStatus, Output
from .blocks.requirements import Requirements
from .blocks.storage import StateOfCharge
from .losses import Losses
from .matrix import Builder, paused_gc
from .problem import NUDGE_MW, Problem
from .program import Program
from .security import TOLERANCE_MW, Security

# These rank last resorts, in $/MWh. None reaches a price: see `MarketModel.accept_excess`.
IMBALANCE_PENALTY = 1e5
INTERCHANGE_PENALTY = 3e5
_PENALTIES = {"unserved": IMBALANCE_PENALTY, "surplus": IMBALANCE_PENALTY}
_PENALTIES |= dict.fromkeys(EXCESS, INTERCHANGE_PENALTY)
_PENALIZED_ROWS = ("balance", "balance", "transfer", "transfer", *["interchange_ramp"] * 2)


class Formulation:
    """The Pyomo model of one shape of problem, compiled once."""

    def __init__(self, problem: Problem, rolling: bool) -> None:
        self._shape = _shape(problem)
        self.points = len(problem.hours)
        self.output = Output(problem)
        self.known_status = KnownStatus(problem, self.output)
        self.commitment = UnitCommitment(problem, self.output, rolling)
        self.requirements = Requirements(problem, self.output)
        self.storage = StateOfCharge(problem, self.output)
        self.interchange = Interchange(problem)
        self.blocks: list[Any] = [self.output, self.known_status]
        if problem.units.committable.any():
            self.blocks.append(self.commitment)
        self.blocks += [self.requirements, self.storage, self.interchange, Balance(problem)]
        with paused_gc():
            self.matrix = self.build().compile()
        gc.collect(1)  # a Pyomo model is full of cycles, and larger than all that follows

    def build(self) -> Builder:
        builder = Builder(self.points)
        for block in self.blocks:
            block.build(builder)
        return builder

    def fits(self, problem: Problem) -> bool:
        same = _shape(problem) == self._shape
        return same and (self.commitment not in self.blocks or self.commitment.fits(problem))


def _shape(problem: Problem) -> tuple[Any, ...]:
    """Whatever decides the model's rows and columns, and may differ within one market."""
    units = problem.units
    masks = [units.committable, units.ramped, problem.trades.min_run_points]
    masks += [units.min_run_points[units.committable], units.min_down_points[units.committable]]
    return len(problem.hours), *(mask.tobytes() for mask in masks)


class MarketModel:
    """One formulation in one solver, with the state that it carries from solve to solve."""

    def __init__(
        self,
        formulation: Formulation,
        problem: Problem,
        new_program: Callable[[Formulation], Program],
    ) -> None:
        self.formulation, self.problem = formulation, problem
        self.program = new_program(formulation)
        self.security = Security(self.program, problem)
        self.losses = Losses(self.program, problem)

    def load(self, problem: Problem) -> None:
        program, self.problem = self.program, problem
        program.offset = problem.sunk_cost
        for block in self.formulation.blocks:
            block.load(program, problem)
        most: dict[str, Any] = dict.fromkeys(_PENALTIES, np.inf)
        if not problem.reports_imbalance:
            most = Interchange.unavoidable_excess_mw(problem.trades)
        for family, penalty in _PENALTIES.items():
            program.set_columns(family, 0, most.get(family, 0), penalty * problem.hours)
        if problem.free_surplus:
            program.set_columns("surplus", 0, np.inf)
        self.security.load(problem)
        self.losses.load(problem)

    def solve_secure(self, deadline: float = np.inf) -> bool:
        """Solve with no integers, until every limit holds and losses have settled."""
        while self.program.solve(deadline):
            added = self.security.add_violated()
            if not (self.losses.refine(self.security.injection_mw()) or added):
                return True
        return False

    def shortage_cost(self, values: Array) -> Array:
        """By point, what an answer pays on the demand curves of reserves and of transmission."""
        program, security = self.program, self.security
        paid = program.cost * values
        overloads = paid[security.overload].sum(axis=1)
        by_point = np.bincount(security.point, overloads, minlength=program.matrix.points)
        return np.asarray(by_point + program.columns("shortage", paid).sum(axis=0))

    def relax_limits(self) -> bool:
        """Raise each limit that no dispatch can meet to the best that one can, plus the slack."""
        program, security = self.program, self.security
        relaxed = False
        for rows in security.untested_overloads():
            beyond_curve = security.overload[rows, -1]
            with program.trial():
                self.losses.linearize_here(security.injection_mw())
                for family in _PENALTIES:
                    program.columns(family, program.upper)[...] = program.value(family).clip(0)
                program.cost[:] = 0
                program.cost[beyond_curve] = 1
                program.solve()
                least_mw = program.values[beyond_curve]
            unsolvable = least_mw > TOLERANCE_MW
            slack_mw = self.problem.shortage_cost.relaxation_mw
            security.relaxed_mw[rows[unsolvable]] = least_mw[unsolvable] + slack_mw
            relaxed |= bool(unsolvable.any())
        if relaxed:
            security.refresh()
        return relaxed

    def accept_excess(self) -> bool:
        """Take what the penalties could not prevent as given, so that bids set the prices."""
        program, hours = self.program, self.problem.hours
        used = {}
        for (family, penalty), rows in zip(_PENALTIES.items(), _PENALIZED_ROWS, strict=True):
            pressed = program.dual(rows) / hours * (1 if family in _RAISING else -1)
            used[family] = (program.value(family) > NUDGE_MW / 10) | (pressed > penalty / 2)
        if not any(mask.any() for mask in used.values()):
            return False
        for family, mask in used.items():
            room = mask * (program.value(family) + 10 * NUDGE_MW)
            program.set_columns(family, 0, np.minimum(room, program.columns(family, program.upper)))
        return True


_RAISING = ("unserved", "export_excess", "ramp_down_excess")

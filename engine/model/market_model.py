"""The blocks assembled into one model, with the rows that are added as they are needed."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np

from ..arrays import Array
from ..imports import paused_gc
from .blocks.balance import Balance
from .blocks.commitment import UnitCommitment
from .blocks.interchange import EXCESS, Interchange
from .blocks.linear import LinearRows
from .blocks.output import KnownStatus, Output
from .blocks.storage import StateOfCharge
from .builder import Builder
from .compiler import Compiler
from .losses import Losses
from .problem import NUDGE_MW, Problem
from .program import Program
from .security import TOLERANCE_MW, Security

# These rank last resorts, in $/MWh. None reaches a price: see `MarketModel.price_excess`.
IMBALANCE_PENALTY = 1e5
INTERCHANGE_PENALTY = 3e5
_IMBALANCES = ("unserved", "overdrawn", "spill", "surplus")
# Each last resort's penalty, the rows whose duals it bounds, and the sign of those duals.
_LAST_RESORTS = {
    "unserved": (IMBALANCE_PENALTY, "node", 1),
    "overdrawn": (IMBALANCE_PENALTY, None, 0),
    "spill": (IMBALANCE_PENALTY, "node", -1),
    "surplus": (IMBALANCE_PENALTY / 4, None, 0),
} | {
    family: (INTERCHANGE_PENALTY, rows, sign)
    for family, rows, sign in zip(
        EXCESS, ["transfer"] * 2 + ["interchange_ramp"] * 2, (-1, 1, -1, 1), strict=True
    )
}
_PRESSED_ROWS = {rows for _, rows, _ in _LAST_RESORTS.values() if rows}


class Formulation:
    """The Pyomo model of one shape of problem, compiled once."""

    def __init__(self, problem: Problem, rolling: bool) -> None:
        self._shape = _shape(problem)
        self.points = len(problem.hours)
        self.output = Output(problem)
        self.known_status = KnownStatus(problem, self.output)
        self.commitment = UnitCommitment(problem, self.output, rolling)
        self.linear = LinearRows(problem, self.output)
        self.storage = StateOfCharge(problem, self.output)
        self.interchange = Interchange(problem)
        self.blocks: list[Any] = [self.output, self.known_status]
        if problem.units.committable.any():
            self.blocks.append(self.commitment)
        self.blocks += [self.storage, self.interchange, Balance(problem), self.linear]
        compiler = Compiler(self.points)
        self.build(compiler)
        self.matrix = compiler.matrix()

    def build(self, builder: Builder) -> None:
        with paused_gc():
            for block in self.blocks:
                block.build(builder)

    def fits(self, problem: Problem) -> bool:
        same = _shape(problem) == self._shape
        return same and (self.commitment not in self.blocks or self.commitment.fits(problem))


def _shape(problem: Problem) -> tuple[Any, ...]:
    """Whatever decides the model's rows and columns, and may differ within one market."""
    units = problem.units
    masks = [units.committable, units.ramped, units.step_count, problem.trades.min_run_points]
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
        self.count_rows: dict[bytes, int] = {}  # those that searches have branched on
        self._last_resorts = np.vstack([self.program.columns(name) for name in _LAST_RESORTS])
        self._opened = np.zeros(0, dtype=np.intp)

    def load(self, problem: Problem) -> None:
        program, self.problem = self.program, problem
        program.shed_slack_rows()
        program.offset = problem.sunk_cost
        for block in self.formulation.blocks:
            block.load(program, problem)
        imbalance = problem.imbalance
        most: dict[str, Any] = dict.fromkeys(_LAST_RESORTS, np.inf)
        if not imbalance.allowed:
            most = Interchange.unavoidable_excess_mw(problem.trades)
        if imbalance.surplus_only:
            most |= dict.fromkeys(("spill", "surplus"), np.inf)
        weights = problem.hours.copy()
        if imbalance.first_outranks and len(weights) > 1:
            weights[0] = 4 * problem.hours.sum()
        heaviest = weights.max()
        for family, (penalty, _, _) in _LAST_RESORTS.items():
            hours = weights if family in _IMBALANCES else heaviest
            program.set_columns(family, 0, most.get(family, 0), penalty * hours)
        if imbalance.free_surplus:
            program.set_columns("surplus", 0, np.inf)
            program.set_columns("spill", 0, np.inf)
        self.security.load(problem)
        self.losses.load(problem)

    def solve_secure(
        self, deadline: float = np.inf, widen: Callable[[], bool] = bool, cutoff: float = np.inf
    ) -> bool:
        """Solve with no integers, until limits hold, losses settle and `widen` changes nothing."""
        while self.program.solve(deadline, cutoff):
            added = widen() | self.security.add_violated()
            if not (self.losses.refine(self.security.injection_mw()) or added):
                return True
        return False

    @contextmanager
    def giving_way(self) -> Iterator[None]:
        """For now, a hard balance or requirement may be missed, so that prices say where."""
        program, families = self.program, ("unserved", "overdrawn", "unmet_requirement")
        columns = np.vstack([program.columns(family) for family in families])
        closed = program.upper[columns] == 0
        self._opened, cost = columns[closed], program.cost[columns[closed]]
        program.upper[self._opened] = np.inf
        program.cost[self._opened] = (IMBALANCE_PENALTY * self.problem.hours * closed)[closed]
        try:
            yield
        finally:
            program.upper[self._opened], program.cost[self._opened] = 0, cost
            self._opened = self._opened[:0]

    def gave_way(self) -> bool:
        return bool((self.program.values[self._opened] > 1e-7).any())

    def shortage_cost(self, values: Array) -> Array:
        """By point, what an answer pays on the demand curves of reserves and of transmission."""
        program, security = self.program, self.security
        paid = program.cost * values
        overloads = paid[security.overload].sum(axis=1)
        by_point = np.bincount(security.point, overloads, minlength=program.matrix.points)
        return np.asarray(by_point + program.columns("shortage", paid).sum(axis=0))

    def penalties(self, values: Array) -> float:
        """What an answer pays for its last resorts."""
        return float((self.program.cost[self._last_resorts] * values[self._last_resorts]).sum())

    def _least_overload_mw(self, rows: Array) -> Array:
        """Within a trial: the least by which these rows can pass the ends of their curves."""
        program, beyond_curve = self.program, self.security.overload[rows, -1]
        resorts = self._last_resorts
        program.upper[resorts] = np.maximum(program.values[resorts], program.lower[resorts])
        program.cost[:] = 0
        program.cost[beyond_curve] = 1
        program.solve()
        return np.asarray(program.values[beyond_curve])

    def relax_limits(self) -> bool:
        """Raise each limit that no dispatch can meet to the best that one can, plus the slack."""
        security, relaxed = self.security, False
        for rows in security.untested_overloads():
            with self.program.trial():
                self.losses.linearize_here(security.injection_mw())
                least_mw = self._least_overload_mw(rows)
            unsolvable = least_mw > TOLERANCE_MW
            security.relaxed_mw[rows[unsolvable]] = (least_mw + security.slack_mw[rows])[unsolvable]
            relaxed |= bool(unsolvable.any())
        if relaxed:
            security.refresh()
        return relaxed

    def relax_next_overloads(self) -> bool:
        """The same for a move from the answer: a full limit with no relief would give way."""
        security, relaxed = self.security, False
        for rows in security.untested_overloads(for_good=False):
            with self.program.trial():
                least_mw = self._least_overload_mw(rows)
            least_mw *= least_mw > TOLERANCE_MW
            self.program.row_upper[security.row[rows]] += 1.01 * least_mw
            relaxed |= bool(least_mw.any())
        return relaxed

    def price_excess(self) -> bool:
        """Take what the penalties could not prevent as given, at the revision's price for it.

        A bid or a curve that is dearer than that price then sets the price in its place.
        """
        program, hours, imbalance = self.program, self.problem.hours, self.problem.imbalance
        # The usual case, in which none is used and no price is near a penalty.
        unused = program.values[self._last_resorts].max() <= NUDGE_MW / 10
        highest = max(np.abs(program.dual(rows)).max(initial=0) for rows in _PRESSED_ROWS)
        if unused and highest < IMBALANCE_PENALTY * hours.min() / 2:
            return True
        prices = {"unserved": imbalance.unserved_price, "spill": -imbalance.surplus_price}
        settled: dict[str, Any] = dict.fromkeys(_LAST_RESORTS, np.False_)
        while True:
            changed = False
            for family, (penalty, rows, sign) in _LAST_RESORTS.items():
                value, upper = program.value(family), program.columns(family, program.upper)
                cost = program.columns(family, program.cost)
                used = value > NUDGE_MW / 10
                if rows is not None:
                    pressed = sign * program.dual(rows) > penalty * hours / 2
                    used |= pressed.any(axis=0) if family in _IMBALANCES else pressed
                used &= (cost >= penalty * hours) & ~settled[family]
                if used.any():
                    np.minimum(value + 10 * NUDGE_MW, upper, out=upper, where=used)
                    np.copyto(cost, prices.get(family, 0) * hours, where=used)
                    settled[family], changed = settled[family] | used, True
            if not changed:
                return True
            if not program.solve():
                return False

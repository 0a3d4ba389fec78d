"""A compiled model held in HiGHS: change arrays, and solve again from the last basis."""

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from typing import Any

import highspy
import numpy as np
from scipy import sparse

from ..arrays import Array
from .coefficients import Coefficients
from .condensed import Numbers
from .core import Core
from .highs import INFEASIBLE, STATUS, choose_pricing, failure, new_highs, set_options
from .interrupts import run_highs
from .loaded import Basis
from .matrix import Matrix
from .problem import UNSEEN_MW

_NO_ANSWER = (STATUS.kInfeasible, STATUS.kObjectiveBound)
_TOUCHING, _PRICED, _CROSSED = 1e-6, 1e-7, 1e-7


class OutOfTimeError(Exception):
    """The time limit passed before there was any answer."""


@dataclass(frozen=True)
class Incumbent:
    """The end of a mixed-integer search. With no `values`, it found nothing."""

    values: Array | None
    objective: float
    bound: float = -np.inf
    timed_out: bool = False


class Program:
    """Bounds, costs and sides live in arrays here; a solve sends HiGHS only what changed."""

    stays_warm = True

    def __init__(self, matrix: Matrix) -> None:
        self.matrix = matrix
        width = matrix.constants.shape[1]
        columns = np.full((3, width), [[0], [np.inf], [0]])
        self._keep(Numbers(columns, np.array([matrix.row_lower, matrix.row_upper], dtype=float)))
        self.offset = 0.0
        self.parameters: dict[str, Array] = {}
        self.whole, self._places = Coefficients.of(matrix)
        self.values, self.duals = np.zeros(width), np.zeros(len(self.row_lower))
        self.objective = np.nan
        self.solver_seconds = 0.0
        self._core: Core | None = None

    def _keep(self, numbers: Numbers) -> None:
        self._numbers = numbers
        self.lower: Array = numbers.columns[0]
        self.upper: Array = numbers.columns[1]
        self.cost: Array = numbers.columns[2]
        self.row_lower: Array = numbers.sides[0]
        self.row_upper: Array = numbers.sides[1]

    def columns(self, family: str, array: Array | None = None) -> Array:
        """A family's part of `array` as a view, members by points; by default, its positions."""
        span = self.matrix.columns[family].span
        part = np.arange(span.start, span.stop) if array is None else array[span]
        return part.reshape(-1, self.matrix.points)

    def rows(self, family: str, array: Array) -> Array:
        return array[self.matrix.rows[family].span].reshape(-1, self.matrix.points)

    def set_columns(self, family: str, lower: Any, upper: Any, cost: Any = 0.0) -> None:
        span, shape = self.matrix.columns[family].span, (-1, self.matrix.points)
        if span.stop > span.start:
            for array, values in ((self.lower, lower), (self.upper, upper), (self.cost, cost)):
                array[span].reshape(shape)[...] = values

    def set_sides(self, family: str, lower: Any, upper: Any) -> None:
        self.rows(family, self.row_lower)[...] = lower
        self.rows(family, self.row_upper)[...] = upper

    def set_parameter(self, name: str, values: Array) -> None:
        slots = self.matrix.parameters[name]
        new = self.parameters[name] = np.array(values, dtype=float).ravel()
        self.whole.values[self._places[name]] = slots.sign * new[slots.entry]

    def value(self, family: str) -> Array:
        return self.columns(family, self.values)

    def dual(self, family: str) -> Array:
        return self.rows(family, self.duals)

    def add_columns(self, count: int) -> Array:
        """New columns, held at zero and in no row."""
        first, columns = len(self.lower), np.hstack([self._numbers.columns, np.zeros((3, count))])
        self._keep(Numbers(columns, self._numbers.sides))
        self.values = np.append(self.values, np.zeros(count))
        self.whole.reshape(len(self.row_lower), len(self.lower))
        return np.arange(first, first + count)

    def add_rows(self, rows: sparse.csr_array) -> Array:
        """New rows, free until they are given sides."""
        first, count = len(self.row_lower), rows.shape[0]
        new, free = np.arange(first, first + count), np.full((2, count), [[-np.inf], [np.inf]])
        self._keep(Numbers(self._numbers.columns, np.hstack([self._numbers.sides, free])))
        self.duals = np.append(self.duals, np.zeros(count))
        shape = first + count, len(self.lower)
        self.whole.append(new.repeat(np.diff(rows.indptr)), rows.indices, rows.data, shape)
        return new

    @contextmanager
    def changed_for_now(self) -> Iterator[None]:
        """Put the arrays back afterwards. Nothing may be added within."""
        saved = self._numbers.columns.copy(), self._numbers.sides.copy()
        try:
            yield
        finally:
            self._numbers.columns[:], self._numbers.sides[:] = saved

    @contextmanager
    def trial(self) -> Iterator[None]:
        """Put the arrays, the answer and the basis back afterwards."""
        basis = self.basis()
        try:
            with self._keeping_answer():
                yield
        finally:
            self.resume_from(basis)

    @contextmanager
    def _keeping_answer(self) -> Iterator[None]:
        answer = self.values, self.duals, self.objective
        try:
            with self.changed_for_now():
                yield
        finally:
            self.values, self.duals, self.objective = answer

    def row_values(self) -> Array:
        return np.asarray(self.whole.by_row @ self.values)

    def reduced_costs(self) -> Array:
        return np.asarray(self.cost - self.whole.by_column @ self.duals)

    def touched(self, widened: Array) -> list[Array]:
        """The lower and upper bounds that the answer stands on, and the sides, less `widened`."""
        rows = self.row_values()
        gaps = [self.values - self.lower, self.upper - self.values]
        gaps += [rows - self.row_lower - widened, self.row_upper - rows - widened]
        # Rounding can leave a row a little off the side that its dual says it stands on.
        fixed = self.row_lower == self.row_upper
        sides = [
            np.where(fixed | (sign * self.duals > _PRICED), np.inf, _TOUCHING) for sign in (1, -1)
        ]
        return [gap < most for gap, most in zip(gaps, (UNSEEN_MW, UNSEEN_MW, *sides), strict=True)]

    @contextmanager
    def from_answer(self, touched: list[Array], shift: Array) -> Iterator[None]:
        """For now, variables are moves from the answer, and the rows' sides move by `shift`."""
        with self._keeping_answer():
            limits = (self.lower, self.upper, self.row_lower, self.row_upper)
            shifts = (np.zeros(1), np.zeros(1), shift, shift)
            for limit, on, at, far in zip(
                limits, touched, shifts, (-np.inf, np.inf) * 2, strict=True
            ):
                limit[:] = np.where(on, at, far)
            yield

    def basis_outlasts(self, shift: Array, touched: list[Array]) -> bool:
        """Whether the basis is known to stay feasible as the sides move a little, either way."""
        moving = None if self._core is None else self._core.moves(shift)
        if moving is None:
            return False
        columns, rows = moving
        masks = (columns, columns, rows, rows)
        return not any((on & mask).any() for on, mask in zip(touched, masks, strict=True))

    def basis(self) -> Basis | None:
        return None if self._core is None else self._core.basis()

    def start_cold(self) -> None:
        self._core = None

    def resume_from(self, basis: Basis | None) -> bool:
        """False if that basis no longer fits."""
        return basis is not None and self._core is not None and self._core.resume_from(basis)

    def shed_slack_rows(self) -> None:
        """For the end of one problem, before the next is loaded."""
        if self._core is not None:
            self._core.end_problem()

    def _run(self, highs: Any, deadline: float, integers: bool = False) -> Any:
        began = time.monotonic()
        # HiGHS counts the limit over every solve of one object.
        set_options(highs, time_limit=highs.getRunTime() + max(deadline - began, 0.0))
        run_highs(highs, integers)
        self.solver_seconds += time.monotonic() - began
        return highs.getModelStatus()

    def solve(self, deadline: float = np.inf, cutoff: float = np.inf, long: bool = False) -> bool:
        """Solve with no integers. False means no answer below `cutoff`, and leaves the last one.

        A `long` solve is expected to take many steps.
        """
        if (self.lower > self.upper + _CROSSED).any():  # HiGHS may not hold that column
            return False
        if self._core is None:
            self._core = Core(self.whole, self.matrix, self._numbers)
        core, answer = self._core, None
        while answer is None:
            core.send(self._numbers)
            offset = self.offset + core.resting_cost
            set_options(core.highs, objective_bound=float(cutoff - offset))
            choose_pricing(core.highs, long or not core.is_warm)
            status = self._run(core.highs, deadline)
            if status == STATUS.kTimeLimit:
                raise OutOfTimeError
            if status not in (STATUS.kOptimal, *_NO_ANSWER):
                if core.hold_all():  # a part can be unbounded where the whole is not
                    continue
                core.highs.clearSolver()  # a stale basis can stall where a fresh start does not
                status = self._run(core.highs, deadline)
            if status == STATUS.kTimeLimit:
                raise OutOfTimeError
            if status in (*_NO_ANSWER, *INFEASIBLE):
                return False
            if status != STATUS.kOptimal:
                raise failure(core.highs)
            objective = core.highs.getObjectiveValue() + offset
            if objective >= cutoff:
                return False
            answer = core.answer()
        (self.values, self.duals), self.objective = answer, objective
        return True

    def at_cutoff(self) -> tuple[Array, Array] | None:
        """The values and duals with which a solve passed its cutoff. None if it had no answer."""
        core, passed = self._core, (STATUS.kOptimal, STATUS.kObjectiveBound)
        if core is None or core.highs.getModelStatus() not in passed:
            return None
        return core.basic_solution()[:2]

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
        """Branch and bound, on a copy: a MIP has no duals, and would spoil the basis."""
        # HiGHS's presolve would take longer to find what is fixed than a small search takes.
        (lower, upper), moves = bounds, bounds[0] != bounds[1]
        moves[integers[:1]] = True  # with no integer, HiGHS would give no bound
        values, matrix = np.where(moves, 0, lower), self.whole.compact()
        sides = self._numbers.sides - matrix @ values
        matrix = matrix[:, moves]
        rows = np.where(np.diff(matrix.indptr) > 0, np.isfinite(sides).any(axis=0), False)
        rows |= (sides[0] > _CROSSED) | (sides[1] < -_CROSSED)
        whole = np.flatnonzero(np.isin(np.flatnonzero(moves), integers))
        offset = self.offset + float(self.cost @ values)
        numbers = self.cost[moves], (lower[moves], upper[moves]), tuple(sides[:, rows])
        highs = new_highs(matrix[rows], *numbers, whole, offset)
        if watch is not None:
            highs.cbMipInterrupt.subscribe(
                lambda event: watch(event.data_out.mip_primal_bound, event.data_out.mip_dual_bound)
            )
        found = self.search_in(
            highs, gap, deadline, None if start is None else start[moves], **options
        )
        if found.values is None:
            return found
        values[moves] = found.values
        return replace(found, values=values)

    def search_in(
        self, highs: Any, gap: float, deadline: float, start: Array | None, **options: Any
    ) -> Incumbent:
        set_options(highs, mip_rel_gap=gap, **options)
        if start is not None:
            highs.setSolution(len(start), np.arange(len(start), dtype=np.int32), start)
        status = self._run(highs, deadline, integers=True)
        if status in INFEASIBLE:
            return Incumbent(None, np.inf, np.inf)
        stopped = (STATUS.kTimeLimit, STATUS.kObjectiveTarget, STATUS.kSolutionLimit)
        if status != STATUS.kOptimal and status not in stopped:
            raise failure(highs)
        info, timed_out = highs.getInfo(), status == STATUS.kTimeLimit
        if info.primal_solution_status != highspy.kSolutionStatusFeasible:
            return Incumbent(None, np.inf, info.mip_dual_bound, timed_out)
        values = np.array(highs.getSolution().col_value)
        return Incumbent(values, info.objective_function_value, info.mip_dual_bound, timed_out)

    def conflicts(self) -> list[tuple[str, str, int]]:
        """(family, member, point) of the rows that must give way for there to be any solution."""
        highs = new_highs(
            self.whole.compact(),
            self.cost,
            (self.lower, self.upper),
            (self.row_lower, self.row_upper),
        )
        highs.feasibilityRelaxation(-1.0, -1.0, 1.0)
        activity = self.whole.by_row @ np.array(highs.getSolution().col_value)[: len(self.lower)]
        excess = np.maximum(self.row_lower - activity, activity - self.row_upper)
        return [
            (name, str(family.members[member]), int(point))
            for name, family in self.matrix.rows.items()
            for member, point in np.argwhere(self.rows(name, excess) > 1e-6)
        ]

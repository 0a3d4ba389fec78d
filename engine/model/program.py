"""A compiled model held in HiGHS: change arrays, and solve again from the last basis."""

import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

import highspy
import numpy as np
from scipy import sparse

from ..arrays import Array
from ..errors import NoSolutionError
from .interrupts import run_highs
from .matrix import Matrix

_STATUS = highspy.HighsModelStatus
_INFEASIBLE = (_STATUS.kInfeasible, _STATUS.kUnboundedOrInfeasible)
_NO_ANSWER = (*_INFEASIBLE, _STATUS.kObjectiveBound)
_TOUCHING = 1e-6


class OutOfTimeError(Exception):
    """The time limit passed before there was any answer."""


@dataclass(frozen=True)
class Incumbent:
    """The end of a mixed-integer search. With no `values`, it found nothing."""

    values: Array | None
    objective: float
    bound: float
    timed_out: bool = False


class Program:
    """Bounds, costs and sides live in arrays here; a solve sends HiGHS only what changed."""

    stays_warm = True

    def __init__(self, matrix: Matrix) -> None:
        self.matrix = matrix
        width = matrix.constants.shape[1]
        self.lower, self.upper, self.cost = np.zeros(width), np.full(width, np.inf), np.zeros(width)
        self.row_lower, self.row_upper = matrix.row_lower.copy(), matrix.row_upper.copy()
        self.offset = 0.0
        self.parameters: dict[str, Array] = {}
        self.added_rows: list[sparse.csr_array] = []
        self._added_at: dict[int, int] = {}
        self.values, self.duals = np.zeros(width), np.zeros(len(self.row_lower))
        self.objective = np.nan
        self.solver_seconds = 0.0
        self._highs: Any = None
        self._solution: Any = None  # HiGHS's own copy of the answer, while that still stands
        self._sent: list[Array] = []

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
        new = np.array(values, dtype=float).ravel()
        if self._highs is not None and (new != self.parameters[name]).any():
            slots = self.matrix.parameters[name]
            changed = np.flatnonzero((new != self.parameters[name])[slots.entry])
            entries = slots.sign[changed] * new[slots.entry[changed]]
            where = (slots.row[changed].tolist(), slots.column[changed].tolist())
            list(map(self._highs.changeCoeff, *where, entries.tolist()))
        self.parameters[name] = new

    def value(self, family: str) -> Array:
        return self.columns(family, self.values)

    def dual(self, family: str) -> Array:
        return self.rows(family, self.duals)

    def add_columns(self, count: int) -> Array:
        """New columns, held at zero and in no row."""
        first, zeros = len(self.lower), np.zeros(count)
        self.lower, self.upper, self.cost, self.values = (
            np.append(array, zeros) for array in (self.lower, self.upper, self.cost, self.values)
        )
        if self._highs is not None:
            self._highs.addVars(count, zeros, zeros)
            self._sent[:3] = [np.append(array, zeros) for array in self._sent[:3]]
        return np.arange(first, first + count)

    def add_rows(self, rows: sparse.csr_array) -> Array:
        """New rows, free until they are given sides."""
        first, count = len(self.row_lower), rows.shape[0]
        free = np.full(count, np.inf)
        self.row_lower = np.append(self.row_lower, -free)
        self.row_upper = np.append(self.row_upper, free)
        self.duals = np.append(self.duals, np.zeros(count))
        self._added_at[first] = len(self.added_rows)
        self.added_rows.append(rows)
        if self._highs is not None:
            entries = (rows.nnz, rows.indptr[:-1], rows.indices, rows.data)
            self._highs.addRows(count, -free, free, *entries)
            self._sent[3:] = [np.append(self._sent[3], -free), np.append(self._sent[4], free)]
        return np.arange(first, first + count)

    def replace_row(self, row: int, new: sparse.csr_array) -> None:
        """Put other coefficients in a row that was added alone."""
        index = self._added_at[row]
        old, self.added_rows[index] = self.added_rows[index], new
        if self._highs is not None:
            entries = dict.fromkeys(old.indices.tolist(), 0.0)
            entries |= zip(new.indices.tolist(), new.data.tolist(), strict=True)
            for column, value in entries.items():
                self._highs.changeCoeff(row, column, value)

    def coefficients(self) -> sparse.csr_array:
        """The whole matrix as it now stands."""
        whole = self.matrix.constants
        for name, slots in self.matrix.parameters.items():
            entries = slots.sign * self.parameters[name][slots.entry]
            whole = whole + sparse.csr_array((entries, (slots.row, slots.column)), whole.shape)
        return self._stacked([whole, *self.added_rows])

    def _stacked(self, parts: list[sparse.csr_array]) -> sparse.csr_array:
        wide = [
            sparse.csr_array((p.data, p.indices, p.indptr), (p.shape[0], len(self.lower)))
            for p in parts
        ]
        return sparse.vstack(wide, format="csr")

    def _state(self) -> tuple[Array, ...]:
        return self.lower, self.upper, self.cost, self.row_lower, self.row_upper

    @contextmanager
    def changed_for_now(self) -> Iterator[None]:
        """Put the arrays back afterwards. Nothing may be added within."""
        saved = [array.copy() for array in self._state()]
        try:
            yield
        finally:
            for array, old in zip(self._state(), saved, strict=True):
                array[:] = old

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
        answer = self.values, self.duals, self.objective, self._solution
        try:
            with self.changed_for_now():
                yield
        finally:
            self.values, self.duals, self.objective, self._solution = answer

    def take(self, values: Array) -> None:
        """Another answer of the same cost."""
        self.values, self._solution = values, None

    def row_values(self) -> Array:
        if self._solution is None:
            return np.asarray(self.coefficients() @ self.values)
        known = np.array(self._solution.row_value)
        since = [self.added_rows[i] for first, i in self._added_at.items() if first >= len(known)]
        return np.append(known, self._stacked(since) @ self.values) if since else known

    def reduced_costs(self) -> Array:
        if self._solution is None:
            return np.asarray(self.cost - self.coefficients().T @ self.duals)
        known = np.array(self._solution.col_dual)
        return np.append(known, self.cost[len(known) :])

    def touched(self, widened: Array) -> list[Array]:
        """The lower and upper bounds that the answer stands on, and the sides, less `widened`."""
        rows = self.row_values()
        gaps = [self.values - self.lower, self.upper - self.values]
        gaps += [rows - self.row_lower - widened, self.row_upper - rows - widened]
        return [gap < _TOUCHING for gap in gaps]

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
        if self._highs is None:
            return False
        found, basic = self._highs.getBasicVariables()
        solved, moves = self._highs.getBasisSolve(shift)
        if found != highspy.HighsStatus.kOk or solved != highspy.HighsStatus.kOk:
            return False
        moving = basic[np.abs(moves) > 1e-9]
        columns, rows = moving[moving >= 0], -1 - moving[moving < 0]
        places = (columns, columns, rows, rows)
        return not any(on[at].any() for on, at in zip(touched, places, strict=True))

    def entries(self, columns: Array) -> tuple[Array, Array, Array]:
        """The coefficients of some columns: their rows, their places in `columns` and values."""
        if self._highs is None:
            part = self.coefficients()[:, columns].tocoo()
            return part.row, part.col, part.data
        _, starts, rows, values = self._highs.getColsEntries(len(columns), columns.astype(np.int32))
        places = np.repeat(np.arange(len(columns)), np.diff(starts, append=len(rows)))
        return rows, places, values

    def basis(self) -> Any:
        return None if self._highs is None else self._highs.getBasis()

    def start_cold(self) -> None:
        self._highs = None

    def resume_from(self, basis: Any) -> None:
        if basis is not None and basis.valid:
            self._send()
            self._highs.setBasis(basis)

    def _new_highs(self, lower: Array, upper: Array, integers: Array | None = None) -> Any:
        sides, offset = (self.row_lower, self.row_upper), 0.0 if integers is None else self.offset
        return new_highs(self.coefficients(), self.cost, (lower, upper), sides, integers, offset)

    def _send(self) -> None:
        if self._highs is None:
            self._highs = self._new_highs(self.lower, self.upper)
        else:
            # Steepest-edge weights pay in a cold solve. After a change they would be rebuilt.
            set_options(self._highs, simplex_dual_edge_weight_strategy=1)
            lower, upper, cost, row_lower, row_upper = self._sent
            for change, new, old in (
                (self._highs.changeColsBounds, (self.lower, self.upper), (lower, upper)),
                (self._highs.changeColsCost, (self.cost,), (cost,)),
                (self._highs.changeRowsBounds, self._state()[3:], (row_lower, row_upper)),
            ):
                at = np.flatnonzero((new[0] != old[0]) | (new[-1] != old[-1])).astype(np.int32)
                if len(at):
                    change(len(at), at, *(array[at] for array in new))
        self._sent = [array.copy() for array in self._state()]

    def _run(self, highs: Any, deadline: float) -> Any:
        began = time.monotonic()
        # HiGHS counts the limit over every solve of one object.
        set_options(highs, time_limit=highs.getRunTime() + max(deadline - began, 0.0))
        run_highs(highs, integers=highs is not self._highs)
        self.solver_seconds += time.monotonic() - began
        return highs.getModelStatus()

    def solve(self, deadline: float = np.inf, cutoff: float = np.inf) -> bool:
        """Solve with no integers. False means no answer below `cutoff`, and leaves the last one."""
        self._send()
        set_options(self._highs, objective_bound=float(cutoff - self.offset))
        status = self._run(self._highs, deadline)
        if status not in (_STATUS.kOptimal, _STATUS.kTimeLimit, *_NO_ANSWER):
            self._highs.clearSolver()  # a stale basis can stall where a fresh start does not
            status = self._run(self._highs, deadline)
        if status == _STATUS.kTimeLimit:
            raise OutOfTimeError
        if status in _NO_ANSWER:
            return False
        if status != _STATUS.kOptimal:
            raise _failure(self._highs)
        objective = self._highs.getObjectiveValue() + self.offset
        if objective >= cutoff:
            return False
        self._solution = solution = self._highs.getSolution()
        self.values, self.duals = (
            np.fromiter(part, float, len(part)) for part in (solution.col_value, solution.row_dual)
        )
        self.objective = objective
        return True

    def search(
        self,
        integers: Array,
        bounds: tuple[Array, Array],
        gap: float,
        deadline: float,
        start: Array | None = None,
        **options: Any,
    ) -> Incumbent:
        """Branch and bound, on a copy: a MIP has no duals, and would spoil the basis."""
        highs = self._new_highs(*bounds, integers)
        set_options(highs, mip_rel_gap=gap, **options)
        if start is not None:
            highs.setSolution(len(start), np.arange(len(start), dtype=np.int32), start)
        status = self._run(highs, deadline)
        if status in _INFEASIBLE:
            return Incumbent(None, np.inf, np.inf)
        stopped = (_STATUS.kTimeLimit, _STATUS.kObjectiveTarget, _STATUS.kSolutionLimit)
        if status != _STATUS.kOptimal and status not in stopped:
            raise _failure(highs)
        info, timed_out = highs.getInfo(), status == _STATUS.kTimeLimit
        if info.primal_solution_status != highspy.kSolutionStatusFeasible:
            return Incumbent(None, np.inf, info.mip_dual_bound, timed_out)
        values = np.array(highs.getSolution().col_value)
        return Incumbent(values, info.objective_function_value, info.mip_dual_bound, timed_out)

    def conflicts(self) -> list[tuple[str, str, int]]:
        """(family, member, point) of the rows that must give way for there to be any solution."""
        highs = self._new_highs(self.lower, self.upper)
        highs.feasibilityRelaxation(-1.0, -1.0, 1.0)
        activity = self.coefficients() @ np.array(highs.getSolution().col_value)[: len(self.lower)]
        excess = np.maximum(self.row_lower - activity, activity - self.row_upper)
        return [
            (name, str(family.members[member]), int(point))
            for name, family in self.matrix.rows.items()
            for member, point in np.argwhere(self.rows(name, excess) > 1e-6)
        ]


def new_highs(
    matrix: sparse.csr_array,
    cost: Array,
    bounds: tuple[Array, Array],
    sides: tuple[Array, Array],
    integers: Array | None = None,
    offset: float = 0.0,
) -> Any:
    highs = highspy.Highs()
    set_options(highs, output_flag=False)
    kinds = np.zeros(len(cost), dtype=np.int32)
    if integers is not None:
        kinds[integers] = 1
    highs.passModel(
        *matrix.shape[::-1],
        matrix.nnz,
        int(highspy.MatrixFormat.kRowwise),
        int(highspy.ObjSense.kMinimize),
        offset,
        cost,
        *bounds,
        *sides,
        matrix.indptr[:-1].astype(np.int32),
        matrix.indices.astype(np.int32),
        matrix.data,
        kinds,
    )
    return highs


def set_options(highs: Any, **options: Any) -> None:
    for name, value in options.items():
        # HiGHS raises nothing for a misspelt option.
        if highs.setOptionValue(name, value) != highspy.HighsStatus.kOk:
            raise ValueError(f"HiGHS refused the option {name} = {value!r}")


def _failure(highs: Any) -> NoSolutionError:
    status = highs.modelStatusToString(highs.getModelStatus())
    return NoSolutionError(
        f"The solver stopped with the status '{status}'.\n"
        "  Look for extreme numbers in the case, such as a reactance near zero or a huge bid."
    )

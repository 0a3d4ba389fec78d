"""Transmission limits, added as rows only once they are violated."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from scipy import sparse

from ..arrays import Array, multiplier
from ..network.topology import BASE_CASE, Topology
from .problem import Binding, Problem
from .program import Program

TOLERANCE_MW = 1e-5


@dataclass(frozen=True)
class Limit:
    """One direction of one element's limit, in one state of the network."""

    topology: Topology
    element: int
    contingency: int
    sign: int

    @property
    def limit_mw(self) -> float:
        state = self.topology
        if self.contingency != BASE_CASE:
            return float(state.grid.emergency_limit_mw[self.element])
        return float((state.limit_mw if self.sign > 0 else state.reverse_limit_mw)[self.element])

    @property
    def contingency_name(self) -> str | None:
        if self.contingency == BASE_CASE:
            return None
        return self.topology.contingencies.names[self.contingency]


def by_topology(topologies: list[Topology]) -> dict[Topology, list[int]]:
    points: dict[Topology, list[int]] = {}
    for point, topology in enumerate(topologies):
        points.setdefault(topology, []).append(point)
    return points


class Security:
    """The rows found so far. They stay from pass to pass, and take new sides each time."""

    def __init__(self, program: Program, problem: Problem) -> None:
        self.program, self.problem = program, problem
        self._node_buses = multiplier(problem.node_buses)
        self.limits: list[Limit] = []
        self._index: dict[Limit, int] = {}
        self._known: set[tuple[int, int]] = set()
        # By limit:
        self._factors = np.zeros((0, problem.node_buses.shape[0]))
        self._room_mw = np.zeros(0)
        self._element = np.zeros(0, dtype=np.intp)
        # By row; the last overload column of each is priced at the cap.
        self.limit, self.point, self.row = (np.zeros(0, dtype=np.intp) for _ in range(3))
        self.overload = np.zeros((0, problem.shortage_cost.step_mw.shape[1] + 1), dtype=np.intp)
        self.relaxed_mw = np.zeros(0)
        self._tested = np.zeros(0, dtype=bool)
        self.hard_limit_penalty: float | None = None
        # The last answer that was looked at, with its injections; and the last that broke no limit.
        self._injections: tuple[Array, Array] | None = None
        self._secure: Array | None = None

    def load(self, problem: Problem) -> None:
        self.problem, self.hard_limit_penalty = problem, None
        self.relaxed_mw[:], self._tested[:] = 0, False
        self._injections = self._secure = None
        self.refresh()

    def refresh(self) -> None:
        if not self.limits:
            return
        program, problem, cost = self.program, self.problem, self.problem.shortage_cost
        ours = np.array([id(limit.topology) for limit in self.limits])[self.limit]
        applies = ours == np.array([id(topology) for topology in problem.topologies])[self.point]
        room = (self._room_mw[:, None] - self._factors @ problem.fixed_injection_mw)[
            self.limit, self.point
        ]
        room += self.relaxed_mw + self._accepted_mw()
        program.row_upper[self.row] = np.where(applies & problem.on_network, room, np.inf)
        cap = cost.cap if cost.cap is not None else self.hard_limit_penalty
        element = self._element[self.limit]
        program.upper[self.overload[:, :-1]] = cost.step_mw[element]
        program.upper[self.overload[:, -1]] = 0 if cap is None else np.inf
        program.upper[self.overload[self.point < problem.firm_points]] = 0
        prices = np.column_stack([cost.step_price[element], np.full(len(element), cap or 0)])
        program.cost[self.overload] = problem.hours[self.point, None] * prices

    def _accepted_mw(self) -> Array | float:
        accepted = {overload[:-1]: overload[-1] for overload in self.problem.accepted_overloads}
        if not accepted:
            return 0.0
        keys = [(limit.element, limit.contingency_name, limit.sign) for limit in self.limits]
        rows = zip(self.limit.tolist(), self.point.tolist(), strict=True)
        return np.array([accepted.get((*keys[limit], point), 0.0) for limit, point in rows])

    def injection_mw(self, values: Array | None = None) -> Array:
        values = self.program.values if values is None else values
        if self._injections is None or self._injections[0] is not values:
            nodes = self.program.columns("injection", values)
            self._injections = values, self._node_buses @ nodes + self.problem.fixed_injection_mw
        return self._injections[1]

    def _beyond(self, values: Array | None, slack_mw: float) -> Iterator[tuple[Limit, int, bool]]:
        """Each limit that is exceeded by `slack_mw`, its point, and whether it has a row."""
        if not self.problem.on_network:
            return
        injection = self.injection_mw(values)
        for topology, points in by_topology(self.problem.topologies).items():
            for element, case, sign, at in topology.overloads(injection[:, points], slack_mw):
                limit = Limit(topology, element, case, sign)
                yield limit, points[at], (self._index.get(limit), points[at]) in self._known

    def add_violated(self, values: Array | None = None) -> bool:
        """Add the worst new overload of each element at each point."""
        values = self.program.values if values is None else values
        if values is self._secure:
            return False
        new: dict[tuple[int, int, bool], tuple[Limit, int]] = {}
        for limit, point, known in self._beyond(values, TOLERANCE_MW):
            if not known:
                key = (limit.element, point, limit.contingency == BASE_CASE)
                new.setdefault(key, (limit, point))
        if new:
            self._add(list(new.values()))
        self._secure = None if new else values
        return bool(new)

    def add_touched(self) -> None:
        """A limit that is exactly full bears on the next megawatt, so its element needs a row."""
        found = list(self._beyond(None, -TOLERANCE_MW / 10))
        held = {(limit.element, point) for limit, point, known in found if known}
        new = {(k.element, at): (k, at) for k, at, _ in found[::-1] if (k.element, at) not in held}
        if new:
            self._add(list(new.values()))

    def _register(self, limits: list[Limit]) -> None:
        for topology in dict.fromkeys(limit.topology for limit in limits):
            own = [limit for limit in limits if limit.topology is topology]
            factors, shifted = topology.shift_factors([(k.element, k.contingency) for k in own])
            signs = np.array([limit.sign for limit in own])
            factors[np.abs(factors) < 1e-9] = 0
            self._factors = np.vstack([self._factors, signs[:, None] * factors])
            room = np.array([limit.limit_mw for limit in own]) - signs * shifted
            self._room_mw = np.append(self._room_mw, room)
            self._element = np.append(self._element, [limit.element for limit in own])
            for limit in own:
                self._index[limit] = len(self.limits)
                self.limits.append(limit)

    def _add(self, new: list[tuple[Limit, int]]) -> None:
        program = self.program
        self._register([k for k in dict.fromkeys(k for k, _ in new) if k not in self._index])
        limit = np.array([self._index[k] for k, _ in new])
        point = np.array([at for _, at in new])
        overload = program.add_columns(len(new) * self.overload.shape[1]).reshape(len(new), -1)
        entries = np.hstack(
            [self._factors[limit] @ self.problem.node_buses, -np.ones(overload.shape)]
        )
        columns = np.hstack([program.columns("injection").T[point], overload])
        rows = program.add_rows(_dense_rows(entries, columns, len(program.lower)))
        self._known.update(zip(limit.tolist(), point.tolist(), strict=True))
        self.limit, self.point = np.append(self.limit, limit), np.append(self.point, point)
        self.row, self.overload = np.append(self.row, rows), np.vstack([self.overload, overload])
        self.relaxed_mw = np.append(self.relaxed_mw, np.zeros(len(new)))
        self._tested = np.append(self._tested, np.zeros(len(new), dtype=bool))
        self.refresh()

    @property
    def slack_mw(self) -> Array:
        """By row, what relaxation adds to the best achievable flow; NaN where there is none."""
        return np.asarray(self.problem.shortage_cost.relaxation_mw[self._element[self.limit]])

    def untested_overloads(self, for_good: bool = True) -> list[Array]:
        """Rows that stand at the cap, by limit: whether relief exists is not yet known."""
        capped = (self.program.values[self.overload[:, -1]] > TOLERANCE_MW) & ~self._tested
        capped &= ~np.isnan(self.slack_mw)
        self._tested |= capped & for_good
        if not capped.any():
            return []
        return [np.flatnonzero(capped & (self.limit == k)) for k in np.unique(self.limit[capped])]

    def bindings(self, injection_mw: Array) -> list[Binding]:
        program = self.program
        prices = -program.duals[self.row] / self.problem.hours[self.point]
        overloaded = program.values[self.overload].sum(axis=1) + self.relaxed_mw > TOLERANCE_MW
        if self.problem.accepted_overloads:
            overloaded |= program.row_values()[self.row] + self._accepted_mw() > (
                program.row_upper[self.row] + TOLERANCE_MW
            )
        found = []
        for row in np.flatnonzero((prices > 1e-7) | overloaded):
            index, point = self.limit[row], int(self.point[row])
            limit, factors = self.limits[index], self._factors[index].copy()
            flow = factors @ injection_mw[:, point] + limit.limit_mw - self._room_mw[index]
            where = (point, limit.element, limit.contingency_name, limit.sign)
            amounts = (flow, limit.limit_mw, self.relaxed_mw[row], max(prices[row], 0.0))
            found.append(Binding(*where, *amounts, factors))
        return sorted(found, key=lambda b: (b.point, b.element, b.contingency or "", b.sign))


def _dense_rows(entries: Array, columns: Array, width: int) -> sparse.csr_array:
    """Rows of equal length, as a sparse matrix with the zeros dropped."""
    kept = entries != 0
    starts = np.append(0, kept.sum(axis=1).cumsum())
    return sparse.csr_array((entries[kept], columns[kept], starts), (len(entries), width))

"""Transmission limits, added as rows only once they are violated."""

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
        self._has_margin = np.zeros(0, dtype=bool)
        # By row; the last overload column of each is priced at the cap.
        self.limit, self.point, self.row = (np.zeros(0, dtype=np.intp) for _ in range(3))
        self.overload = np.zeros((0, len(problem.shortage_cost.step_mw) + 1), dtype=np.intp)
        self.relaxed_mw = np.zeros(0)
        self._tested = np.zeros(0, dtype=bool)
        self.hard_limit_penalty: float | None = None

    def load(self, problem: Problem) -> None:
        self.problem, self.hard_limit_penalty = problem, None
        self.relaxed_mw[:], self._tested[:] = 0, False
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
        program.row_upper[self.row] = np.where(applies, room + self.relaxed_mw, np.inf)
        cap = cost.cap if cost.cap is not None else self.hard_limit_penalty
        program.upper[self.overload[:, :-1]] = np.outer(self._has_margin[self.limit], cost.step_mw)
        program.upper[self.overload[:, -1]] = 0 if cap is None else np.inf
        prices = [*cost.step_price, cap or 0]
        program.cost[self.overload] = np.outer(problem.hours[self.point], prices)

    def injection_mw(self, values: Array | None = None) -> Array:
        program, problem = self.program, self.problem
        nodes = program.columns("injection", program.values if values is None else values)
        injection: Array = self._node_buses @ nodes + problem.fixed_injection_mw
        return injection

    def add_violated(self, values: Array | None = None, slack_mw: float = TOLERANCE_MW) -> bool:
        """Add the worst new overload of each element at each point."""
        injection = self.injection_mw(values)
        new: dict[tuple[int, int, bool], tuple[Limit, int]] = {}
        for topology, points in by_topology(self.problem.topologies).items():
            for element, case, sign, at in topology.overloads(injection[:, points], slack_mw):
                key = (element, points[at], case == BASE_CASE)
                if key not in new:
                    limit = Limit(topology, element, case, sign)
                    if (self._index.get(limit), points[at]) not in self._known:
                        new[key] = (limit, points[at])
        if new:
            self._add(list(new.values()))
        return bool(new)

    def _register(self, limits: list[Limit]) -> None:
        for topology in dict.fromkeys(limit.topology for limit in limits):
            own = [limit for limit in limits if limit.topology is topology]
            factors, shifted = topology.shift_factors([(k.element, k.contingency) for k in own])
            signs = np.array([limit.sign for limit in own])
            factors[np.abs(factors) < 1e-9] = 0
            self._factors = np.vstack([self._factors, signs[:, None] * factors])
            room = np.array([limit.limit_mw for limit in own]) - signs * shifted
            self._room_mw = np.append(self._room_mw, room)
            margins = topology.grid.margin_mw[[limit.element for limit in own]]
            self._has_margin = np.append(self._has_margin, margins > 0)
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
        rows = program.add_rows(dense_rows(entries, columns, len(program.lower)))
        self._known.update(zip(limit.tolist(), point.tolist(), strict=True))
        self.limit, self.point = np.append(self.limit, limit), np.append(self.point, point)
        self.row, self.overload = np.append(self.row, rows), np.vstack([self.overload, overload])
        self.relaxed_mw = np.append(self.relaxed_mw, np.zeros(len(new)))
        self._tested = np.append(self._tested, np.zeros(len(new), dtype=bool))
        self.refresh()

    def untested_overloads(self) -> list[Array]:
        """Rows that stand at the cap, by limit: whether relief exists is not yet known."""
        if self.problem.shortage_cost.relaxation_mw is None:
            return []
        capped = (self.program.values[self.overload[:, -1]] > TOLERANCE_MW) & ~self._tested
        self._tested |= capped
        return [np.flatnonzero(capped & (self.limit == k)) for k in np.unique(self.limit[capped])]

    def bindings(self, injection_mw: Array) -> list[Binding]:
        program = self.program
        prices = -program.duals[self.row] / self.problem.hours[self.point]
        overloaded = program.values[self.overload].sum(axis=1) + self.relaxed_mw > TOLERANCE_MW
        found = []
        for row in np.flatnonzero((prices > 1e-7) | overloaded):
            index, point = self.limit[row], int(self.point[row])
            limit, factors = self.limits[index], self._factors[index].copy()
            flow = factors @ injection_mw[:, point] + limit.limit_mw - self._room_mw[index]
            where = (point, limit.element, limit.contingency_name, limit.sign)
            amounts = (flow, limit.limit_mw, self.relaxed_mw[row], max(prices[row], 0.0))
            found.append(Binding(*where, *amounts, factors))
        return sorted(found, key=lambda b: (b.point, b.element, b.contingency or "", b.sign))


def dense_rows(entries: Array, columns: Array, width: int) -> sparse.csr_array:
    """Rows of equal length, as a sparse matrix with the zeros dropped."""
    kept = entries != 0
    starts = np.append(0, kept.sum(axis=1).cumsum())
    return sparse.csr_array((entries[kept], columns[kept], starts), (len(entries), width))

"""The DC power flow of one set of lines in service."""

from copy import copy
from functools import cached_property
from typing import Any

import numpy as np
from scipy import sparse

from ..arrays import Array, is_small, multiplier
from ..words import some
from .grid import Grid

BASE_CASE = -1
_SINGULAR = 1e-7


class UnsolvableNetworkError(Exception):
    """The lines in service give no power flow. The caller knows the hour, and reports it."""


def _factorize(admittance: sparse.sparray) -> Any:
    from scipy.sparse.linalg import splu  # slow to load, and a single bus has no use for it

    try:
        return splu(admittance.tocsc())
    except RuntimeError:
        raise UnsolvableNetworkError(
            "negative reactances cancel the others, so no power flow exists"
        ) from None


class Topology:
    """Flows and shift factors from one sparse factorization. The reference bus takes the slack.

    Injections are buses by points. Only a small network keeps all its shift factors, densely.
    """

    def __init__(self, grid: Grid, out: frozenset[int] = frozenset()) -> None:
        self.grid, self.out = grid, out
        self.limit_mw, self.reverse_limit_mw = grid.limit_mw, grid.reverse_limit_mw
        count = len(grid.lines)
        in_service = np.ones(count, dtype=bool)
        in_service[list(out)] = False
        self._check_connected()
        self._kept = np.delete(np.arange(len(grid.buses)), grid.reference)
        incidence = sparse.csc_array(
            (
                np.repeat([1.0, -1.0], count),
                (np.tile(np.arange(count), 2), np.concatenate([grid.from_bus, grid.to_bus])),
            ),
            shape=(count, len(grid.buses)),
        )[:, self._kept]
        susceptance = grid.susceptance * in_service
        self._incidence = incidence.tocsr()
        self._angle_flows = sparse.csr_array(incidence * susceptance[:, None])
        self._angle_flows_t = self._angle_flows.T.tocsr()
        self._factors = _factorize(incidence.T @ self._angle_flows) if len(self._kept) else None
        pushed = (susceptance * grid.shift)[:, None]
        self._shift_flows = self._angle_flows @ self._solve(incidence.T @ pushed) - pushed
        self._element_lines = multiplier(grid.element_lines)
        self._dense: Array | None = None
        if is_small(count, len(grid.buses)):
            self._dense = self._sensitivity(np.eye(count)).T

    def limited(self, limit_mw: Array, reverse_limit_mw: Array) -> "Topology":
        """The same power flow, under other limits for each element."""
        other = copy(self)
        other.limit_mw, other.reverse_limit_mw = limit_mw, reverse_limit_mw
        return other

    def _check_connected(self) -> None:
        grid = self.grid
        island = grid.islands(self.out)
        cut_off = [grid.buses[i] for i in np.flatnonzero(island != island[grid.reference])]
        if cut_off:
            lost = ", ".join(grid.lines[line] for line in sorted(self.out))
            raise UnsolvableNetworkError(
                f"there is an island{f' with {lost} out of service' if lost else ''}: no line joins"
                f" {some(cut_off, 8)} to the reference bus {grid.buses[grid.reference]}"
            )

    def _solve(self, right: Array) -> Array:
        solved: Array = right if self._factors is None else self._factors.solve(right)
        return solved

    def flows_mw(self, injection_mw: Array) -> Array:
        if self._dense is not None:
            return np.asarray(self._dense @ injection_mw + self._shift_flows)
        angles = self._solve(injection_mw[self._kept])
        return np.asarray(self._angle_flows @ angles + self._shift_flows)

    def _sensitivity(self, line_weights: Array) -> Array:
        """How weighted sums of line flows (one a column) move with each bus's injection."""
        if self._dense is not None:
            return np.asarray(self._dense.T @ line_weights)
        result = np.zeros((len(self.grid.buses), line_weights.shape[1]))
        result[self._kept] = self._solve(self._angle_flows_t @ line_weights)
        return result

    def losses(self, injection_mw: Array) -> tuple[Array, Array]:
        """Losses in MW at each point, and their rate of change with each bus's injection."""
        flows = self.flows_mw(injection_mw)
        weighted = self.grid.loss_per_mw2[:, None] * flows
        return (weighted * flows).sum(axis=0), self._sensitivity(2 * weighted)

    def shift_factors(self, keys: list[tuple[int, int]]) -> tuple[Array, Array]:
        """For each (element, contingency): a factor for each bus, and the phase shifters' flow."""
        weights = self.grid.element_lines[[element for element, _ in keys]].toarray()
        for row, (element, contingency) in enumerate(keys):
            if contingency != BASE_CASE:
                outages = self.contingencies
                slots = outages.slots(contingency)
                weights[row, outages.lost[slots]] += outages.factors[element, slots]
        return self._sensitivity(weights.T).T, weights @ self._shift_flows[:, 0]

    def transfer_factors(self, lines: Array) -> Array:
        """Flow on every line for one MW sent between the ends of each given line."""
        factors: Array = self._angle_flows @ self._solve(self._incidence[lines].T.toarray())
        return factors

    @cached_property
    def contingencies(self) -> "Contingencies":
        return Contingencies(self)

    def overloads(self, injection_mw: Array, slack_mw: float) -> list[tuple[int, int, int, int]]:
        """(element, contingency, sign, point) for each limit that is exceeded by `slack_mw`."""
        grid = self.grid
        if not grid.lines:
            return []
        line_flows = self.flows_mw(injection_mw)
        flows = self._element_lines @ line_flows
        found = []
        for sign, limit in ((1, self.limit_mw), (-1, self.reverse_limit_mw)):
            over = (sign * flows > limit[:, None] + slack_mw).ravel().nonzero()[0].tolist()
            pairs = (divmod(place, flows.shape[1]) for place in over)
            found += [(element, BASE_CASE, sign, point) for element, point in pairs]
        if grid.contingencies:
            found += self.contingencies.overloads(line_flows, slack_mw)
        return found


class Contingencies:
    """Outage distribution factors: lines by slots, one for each line that a contingency loses."""

    def __init__(self, topology: Topology) -> None:
        grid = topology.grid
        self._limit_mw = grid.emergency_limit_mw
        self.names: list[str] = []
        self.islanding: list[str] = []
        live = {
            name: [line for line in lost if line not in topology.out]
            for name, lost in grid.contingencies.items()
        }
        lines = np.array(sorted({line for lost in live.values() for line in lost}), dtype=np.intp)
        transfer = topology.transfer_factors(lines) if len(lines) else np.zeros((0, 0))
        blocks, lost_lines, first = [], [], [0]
        for name, lost in live.items():
            if not lost:
                continue
            columns = transfer[:, np.searchsorted(lines, lost)]
            remainder = np.eye(len(lost)) - columns[lost]
            if np.linalg.svd(remainder, compute_uv=False)[-1] < _SINGULAR:
                self.islanding.append(name)
                continue
            block = columns @ np.linalg.inv(remainder)
            block[lost] = -np.eye(len(lost))
            self.names.append(name)
            blocks.append(block)
            lost_lines += lost
            first.append(len(lost_lines))
        self.lost = np.array(lost_lines, dtype=np.intp)
        self._first = np.array(first)
        self.factors = np.hstack(blocks) if blocks else np.zeros((len(grid.lines), 0))

    def slots(self, contingency: int) -> slice:
        return slice(self._first[contingency], self._first[contingency + 1])

    def overloads(self, flows_mw: Array, slack_mw: float) -> list[tuple[int, int, int, int]]:
        """The overloads after each contingency, the worst of each line and point first."""
        if not self.names:
            return []
        # One bound over all points rules out nearly every pair of line and contingency.
        peak = np.abs(flows_mw).max(axis=1)
        reach = np.abs(self.factors) * peak[self.lost]
        widths = np.diff(self._first)
        if widths.max() > 1:
            reach = np.add.reduceat(reach, self._first[:-1], axis=1)
        lines, cases = np.nonzero(reach > (self._limit_mw + slack_mw - peak)[:, None])
        after = flows_mw[lines]
        for offset in range(widths.max()):
            wide = np.flatnonzero(widths[cases] > offset)
            slots = self._first[cases[wide]] + offset
            after[wide] += self.factors[lines[wide], slots, None] * flows_mw[self.lost[slots]]
        excess = np.abs(after) - self._limit_mw[lines, None]
        pairs, points = np.nonzero(excess > slack_mw)
        order = np.argsort(-excess[pairs, points], kind="stable")
        pairs, points = pairs[order], points[order]
        signs = np.sign(after[pairs, points]).astype(int)
        parts = (lines[pairs], cases[pairs], signs, points)
        return list(zip(*(part.tolist() for part in parts), strict=True))

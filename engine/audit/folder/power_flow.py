"""A DC power flow of the audit's own, with losses, shift factors and contingencies."""

from collections.abc import Iterator
from functools import cached_property

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components
from scipy.sparse.linalg import splu

from ...arrays import Array
from ...case import Case

# Lines or buses solved for at once, which bounds the memory of a large network.
_BATCH = 256
# A line that carries all but this much of a transfer between its ends is the only way across.
_BRIDGE = 1e-7

Overload = tuple[int, str, int, float]  # the line, the contingency, the point and the flow


class Lines:
    def __init__(self, case: Case) -> None:
        self.rows = rows = case.tables["lines"]
        self.buses: list[str] = case.tables["buses"]["bus"].to_list()
        self.bus_index = {name: index for index, name in enumerate(self.buses)}
        self.index = {name: index for index, name in enumerate(rows["line"])}
        self.reference = self.bus_index[case.reference_bus]
        self.loss_per_mw2: Array = rows["resistance"].to_numpy() / case.base_mva
        self.shift_mw: Array = np.radians(rows["shift_degrees"].to_numpy()) * case.base_mva
        buses = sparse.eye_array(len(self.buses), format="csr")
        near, far = (
            buses[np.array([self.bus_index[bus] for bus in rows[end]], dtype=np.intp)]
            for end in ("from_bus", "to_bus")
        )
        self.ends = sparse.csr_array(near - far)
        self.contingencies: dict[str, frozenset[int]] = {}
        for name, line in case.tables["contingencies"].select("contingency", "line").rows():
            lost = self.contingencies.get(name, frozenset())
            self.contingencies[name] = lost | {self.index[line]}
        listed = set(self.contingencies.values())
        for line, index in self.index.items() if case.secure_all_lines else ():
            if frozenset([index]) not in listed:
                self.contingencies.setdefault(f"loss of {line}", frozenset([index]))


class PowerFlow:
    """The network with some lines out. Injections are buses by points, less the reference's."""

    def __init__(self, lines: Lines, out: frozenset[int]) -> None:
        self.lines, self.out = lines, out
        self._admittance = 1 / lines.rows["reactance"].to_numpy()
        self._admittance[list(out)] = 0
        self._branch = sparse.csr_array(sparse.diags_array(self._admittance) @ lines.ends)

    def without(self, lost: frozenset[int]) -> "PowerFlow":
        return PowerFlow(self.lines, self.out | lost) if lost - self.out else self

    @property
    def connected(self) -> bool:
        return self.islands == 1

    @cached_property
    def islands(self) -> int:
        links = abs(self.lines.ends[np.flatnonzero(self._admittance)])
        return int(connected_components(links.T @ links, directed=False)[0])

    def _angles(self, injection: Array) -> Array:
        right = injection.copy()
        right[self.lines.reference] = 0
        return np.asarray(self._factors.solve(right))  # type: ignore[attr-defined]

    @cached_property
    def _factors(self) -> object:
        # The reference bus's row and column give way to the equation that its angle is zero.
        free = np.arange(len(self.lines.buses)) != self.lines.reference
        others, grounded = (sparse.diags_array(mask * 1.0) for mask in (free, ~free))
        nodal = others @ self.lines.ends.T @ self._branch @ others + grounded
        return splu(sparse.csc_array(nodal))

    def change_mw(self, injection_mw: Array) -> Array:
        """What injections add to each line's flow."""
        return np.asarray(self._branch @ self._angles(injection_mw))

    def flows_mw(self, injection_mw: Array) -> Array:
        shifted = (self._admittance * self.lines.shift_mw)[:, None]
        return np.asarray(self.change_mw(injection_mw + self.lines.ends.T @ shifted) - shifted)

    def shift_factors(self, weights: Array) -> Array:
        """Buses by columns: how each weighted sum of line flows answers a bus's injection."""
        return self._angles(self._branch.T @ weights)

    def losses_mw(self, flows_mw: Array) -> Array:
        return np.asarray(self.lines.loss_per_mw2 @ flows_mw**2)

    def delivery_factors(self, flows_mw: Array) -> Array:
        return 1 - self.shift_factors(2 * self.lines.loss_per_mw2[:, None] * flows_mw)

    def curvature(self, buses: Array) -> Array:
        """The losses that one MW from each of these buses would cause in an idle network."""
        parts = []
        for first in range(0, len(buses), _BATCH):
            batch = buses[first : first + _BATCH]
            unit = np.zeros((len(self.lines.buses), len(batch)))
            unit[batch, np.arange(len(batch))] = 1
            parts.append(self.losses_mw(self.change_mw(unit)))
        return np.concatenate([np.zeros(0), *parts])

    def overloads_after(self, injection_mw: Array, limit_mw: Array) -> Iterator[Overload]:
        """Every flow above its limit after a contingency that leaves the network whole."""
        flows, singles = self.flows_mw(injection_mw), {}
        for name, lost in self.lines.contingencies.items():
            if len(live := lost - self.out) == 1:
                singles[name] = min(live)
            elif live and (after := PowerFlow(self.lines, self.out | live)).connected:
                yield from _beyond(after.flows_mw(injection_mw), limit_mw, name)
        names, peak = list(singles), np.abs(flows).max(axis=1, initial=0)
        for first in range(0, len(names), _BATCH):
            batch = names[first : first + _BATCH]
            lines, columns = np.array([singles[name] for name in batch]), np.arange(len(batch))
            share = self.change_mw(self.lines.ends[lines].T.toarray())
            around = 1 - share[lines, columns]
            share /= np.where(np.abs(around) > _BRIDGE, around, np.nan)
            share[lines, columns] = np.nan
            at_risk = peak[:, None] + np.abs(share) * peak[lines] > limit_mw[:, None]
            for column in np.flatnonzero(at_risk.any(axis=0)):
                watched = np.flatnonzero(at_risk[:, column])
                moved = flows[watched] + share[watched, column, None] * flows[lines[column]]
                for row, *rest in _beyond(moved, limit_mw[watched], batch[column]):
                    yield (int(watched[row]), *rest)  # type: ignore[misc]


def _beyond(flows_mw: Array, limit_mw: Array, contingency: str) -> Iterator[Overload]:
    for line, point in np.argwhere(np.abs(flows_mw) > limit_mw[:, None]).tolist():
        yield line, contingency, point, float(flows_mw[line, point])

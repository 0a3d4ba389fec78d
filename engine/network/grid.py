"""A case's buses, lines, interfaces and contingencies as arrays."""

from collections.abc import Iterable

import numpy as np
from scipy import sparse

from ..arrays import Array
from ..case import Case


class Grid:
    """The network with every line in service. An element is a line or an interface."""

    def __init__(self, case: Case) -> None:
        buses, lines = case.tables["buses"], case.tables["lines"]
        self.buses: list[str] = buses["bus"].to_list()
        self.bus_index = {bus: index for index, bus in enumerate(self.buses)}
        self.reference = self.bus_index[case.reference_bus]
        self.fixed_load_mw: Array = buses["fixed_load_mw"].to_numpy()
        self.zones: list[str] = sorted(set(buses["zone"]))
        self.zone_index = {zone: index for index, zone in enumerate(self.zones)}
        self.bus_zone = np.array([self.zone_index[zone] for zone in buses["zone"]])
        self.zone_weights = self._zone_weights(buses["load_weight"].to_numpy())

        self.lines: list[str] = lines["line"].to_list()
        self.line_index = {line: index for index, line in enumerate(self.lines)}
        self.from_bus, self.to_bus = self.locate(lines["from_bus"]), self.locate(lines["to_bus"])
        self.susceptance = 1 / lines["reactance"].to_numpy()
        # Angles are scaled by the MVA base, so that flows come out in MW.
        self.shift = np.radians(lines["shift_degrees"].to_numpy()) * case.base_mva
        self.loss_per_mw2: Array = lines["resistance"].to_numpy() / case.base_mva
        given = buses["delivery_factor"]
        self.given_delivery: Array | None = None
        if given.null_count() < len(given):
            self.given_delivery = given.fill_null(1.0).to_numpy()
        self.computes_losses = self.given_delivery is None and bool(self.loss_per_mw2.any())

        self._read_elements(case)
        self.contingencies: dict[str, list[int]] = {}
        for name, line in case.tables["contingencies"].select("contingency", "line").rows():
            self.contingencies.setdefault(name, []).append(self.line_index[line])
        if case.secure_all_lines:
            listed = {lost[0] for lost in self.contingencies.values() if len(lost) == 1}
            for index, line in enumerate(self.lines):
                if index not in listed:
                    self.contingencies.setdefault(f"loss of {line}", [index])

    def locate(self, buses: Iterable[str]) -> Array:
        return np.array([self.bus_index[bus] for bus in buses], dtype=np.intp)

    def zone_of(self, bus: str) -> str:
        return self.zones[int(self.bus_zone[self.bus_index[bus]])]

    def islands(self, out: Iterable[int]) -> Array:
        """A number for each bus, the same for those that the lines in service join."""
        if not self.lines:
            return np.arange(len(self.buses))
        from scipy.sparse.csgraph import connected_components  # it loads all of scipy.linalg

        live = np.delete(np.arange(len(self.lines)), list(out))
        ends = (self.from_bus[live], self.to_bus[live])
        links = sparse.coo_array((np.ones(len(live)), ends), shape=(len(self.buses),) * 2)
        return np.asarray(connected_components(links, directed=False)[1])

    def spurs(self, out: frozenset[int], idle: Array) -> set[int]:
        """One line for each island of idle buses. It carries nothing, and gives them a price."""
        kept: set[int] = set()
        for line in sorted(out):
            island = self.islands(out - kept)
            ends = island[[self.from_bus[line], self.to_bus[line]]]
            if ends[0] != ends[1] and any(idle[island == end].all() for end in ends):
                kept.add(line)
        return kept

    def _zone_weights(self, weight: Array) -> sparse.csr_array:
        """Zones by buses. A zone with no load weighs its buses alike."""
        total = np.bincount(self.bus_zone, weight)[self.bus_zone]
        weight = np.where(total > 0, weight, 1.0)
        weight = weight / np.bincount(self.bus_zone, weight)[self.bus_zone]
        return sparse.csr_array((weight, (self.bus_zone, np.arange(len(weight)))))

    def _read_elements(self, case: Case) -> None:
        lines, interfaces = case.tables["lines"], case.tables["interfaces"]
        self.elements = self.lines + interfaces["interface"].to_list()
        line_limit = lines["limit_mw"].fill_null(np.inf).to_numpy()
        self.limit_mw, self.reverse_limit_mw = (
            np.concatenate([line_limit, interfaces[column].fill_null(np.inf).to_numpy()])
            for column in ("limit_mw", "reverse_limit_mw")
        )
        emergency = lines["emergency_limit_mw"].to_numpy()
        self.emergency_limit_mw = np.where(np.isnan(emergency), line_limit, emergency)
        self.margin_mw = np.concatenate([t["margin_mw"].to_numpy() for t in (lines, interfaces)])

        count = len(self.lines)
        element = {name: count + index for index, name in enumerate(interfaces["interface"])}
        members = case.tables["interface_lines"]
        rows = [*range(count), *(element[name] for name in members["interface"])]
        columns = [*range(count), *(self.line_index[line] for line in members["line"])]
        factors = np.concatenate([np.ones(count), members["factor"].to_numpy()])
        self.element_lines = sparse.csr_array(
            (factors, (rows, columns)), shape=(len(self.elements), count)
        )

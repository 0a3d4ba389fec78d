"""Where injections enter the grid, and which lines are in service at each point."""

import numpy as np
import polars as pl
from scipy import sparse

from ..arrays import Array
from ..case import Case
from ..case.series import Series, Timeline
from ..case.windows import outages
from ..errors import Fault, InputError, NoSolutionError
from ..model.problem import Imbalance
from ..network.grid import Grid
from ..network.topology import Topology, UnsolvableNetworkError
from ..rules import typed
from ..words import some
from .horizon import Clock, Horizon
from .overloads import OverloadCurves


class Network:
    """A node is a bus with a resource or a tie, a zone, a proxy bus, or all the load."""

    def __init__(self, case: Case, rules: typed.Rules, warnings: list[str]) -> None:
        tables = case.tables
        self.case, self.grid, self.clock = case, Grid(case), Clock(case)
        self.warnings, grid = warnings, self.grid
        self.proxies: list[str] = tables["proxies"]["proxy"].to_list()
        self.proxy_buses = _proxy_buses(case, rules, grid)
        ties = tables["dc_ties"]
        buses = list(
            dict.fromkeys([*tables["resources"]["bus"], *ties["from_bus"], *ties["to_bus"]])
        )
        kinds = (("bus", buses), ("zone", grid.zones), ("proxy", self.proxies), ("all", ["load"]))
        keys = [(kind, name) for kind, names in kinds for name in names]
        self.node = {key: index for index, key in enumerate(keys)}
        self.node_names = [f"{kind} {name}" for kind, name in keys]
        self.zone_share = _zone_shares(case, grid)
        parts = [
            sparse.eye_array(len(grid.buses), format="csr")[grid.locate(buses)],
            grid.zone_weights,
            self.proxy_buses,
            sparse.csr_array(self.zone_share[None] @ grid.zone_weights),
        ]
        self.node_buses = sparse.csr_array(sparse.vstack(parts).T)
        self.unit_bus = grid.locate(tables["resources"]["bus"])
        self.unit_zone: Array = grid.bus_zone[self.unit_bus]
        self.unit_node = np.array(
            [self.node["bus", bus] for bus in tables["resources"]["bus"]], dtype=np.intp
        )
        self.overloads = OverloadCurves(case, rules.transmission, grid)
        unserved, surplus = rules.imbalance.unserved, rules.imbalance.surplus
        self.imbalance = Imbalance(
            zone_node=np.array([self.node["zone", zone] for zone in grid.zones]),
            load_node=self.node["all", "load"],
            zone_share=self.zone_share,
            load_mw=np.zeros(0),
            unserved_price=unserved.price if unserved else 0.0,
            surplus_price=surplus.price if surplus else 0.0,
        )
        self._check_margins(rules.transmission)
        self._outages = {m: outages(case, m, "line", grid.lines) for m in ("da", "rt")}
        resources = tables["resources"]["resource"].to_list()
        self._unit_outages = {m: outages(case, m, "resource", resources) for m in ("da", "rt")}
        self._without_spurs: dict[tuple[frozenset[int], bytes], frozenset[int]] = {}
        self._topologies: dict[frozenset[int], Topology] = {}
        self._limits = {market: _limits(case, grid, market) for market in ("da", "rt")}
        self._limited: dict[tuple[Topology, bytes], Topology] = {}

    def _check_margins(self, transmission: typed.Transmission) -> None:
        least, grid = transmission.minimum_margin_mw, self.grid
        thin = np.flatnonzero((grid.margin_mw > 0) & (grid.margin_mw < least))
        if len(thin):
            self.warnings.append(
                f"The margin of {some([grid.elements[e] for e in thin], 8)} is below the"
                f" tariff's least, {least:g} MW. The demand curve applies all the same."
            )

    def topologies(self, market: str, horizon: Horizon) -> list[Topology]:
        windows = self._outages[market]
        out = windows.overlapping(horizon.starts, horizon.ends, horizon.known_at)
        lost = [frozenset(windows.key[rows].tolist()) for rows in out.T]
        if any(lost):
            idle = self._idle_buses(market, horizon)
            lost = [self._but_for_spurs(*pair) for pair in zip(lost, idle.T, strict=True)]
        states = [self._topology(*p) for p in zip(lost, horizon.starts.tolist(), strict=True)]
        if self.case.tables["interface_limits"].is_empty():
            return states
        for point, state in enumerate(states):
            start = horizon.starts[point : point + 1]
            limits = np.array([series.at(start)[:, 0] for series in self._limits[market]])
            if (key := (state, limits.tobytes())) not in self._limited:
                self._limited[key] = state.limited(*limits)
            states[point] = self._limited[key]
        return states

    def _idle_buses(self, market: str, horizon: Horizon) -> Array:
        """Buses by points: there is no load, no tie or flow, and no unit that is in service."""
        grid, tables, units = self.grid, self.case.tables, self._unit_outages[market]
        used = (grid.zone_weights.sum(axis=0) + self.proxy_buses.sum(axis=0) != 0) | (
            grid.fixed_load_mw != 0
        )
        for table in ("dc_ties", "unscheduled_flows"):
            used[grid.locate([*tables[table]["from_bus"], *tables[table]["to_bus"]])] = True
        used[grid.locate(tables["interconnections"]["bus"])] = True
        used = np.repeat(used[:, None], len(horizon), axis=1)
        left_mw = units.least(
            units.rows["uol_mw"].to_numpy(), horizon.starts, horizon.ends, horizon.known_at
        )
        np.logical_or.at(used, self.unit_bus, left_mw > 0)
        return np.asarray(~used)

    def _but_for_spurs(self, out: frozenset[int], idle: Array) -> frozenset[int]:
        key = out, idle.tobytes()
        if key not in self._without_spurs:
            self._without_spurs[key] = out - self.grid.spurs(out, idle)
        return self._without_spurs[key]

    def _topology(self, out: frozenset[int], minute: int) -> Topology:
        if out not in self._topologies:
            try:
                self._topologies[out] = Topology(self.grid, out)
            except UnsolvableNetworkError as error:
                raise NoSolutionError(
                    f"The market cannot clear at {self.clock.label(minute)}: {error}.\n"
                    "  Add a line, change the outage, or take those buses out of the case."
                ) from None
            if self.grid.contingencies:
                self._report_islanding(self._topologies[out], minute)
        return self._topologies[out]

    def _report_islanding(self, topology: Topology, minute: int) -> None:
        names = topology.contingencies.islanding
        listed = self.case.tables["contingencies"].filter(pl.col("contingency").is_in(names))
        if len(listed) and not topology.out:
            remedy = "Take it out: no dispatch can secure a network that has split."
            raise InputError(
                Fault(f"{row['contingency']} makes an island", remedy, row["_file"], row["_line"])
                for row in listed.unique("contingency", maintain_order=True).rows(named=True)
            )
        if names:
            self.warnings.append(
                f"From {self.clock.label(minute)}, these contingencies would make an island and"
                f" are not secured: {some(names, 5)}."
            )


def _limits(case: Case, grid: Grid, market: str) -> tuple[Series, Series]:
    """Each element's limit over time, forward and backward."""
    timeline = Timeline(case, case.tables["interface_limits"], "interface", grid.elements, market)
    forward = timeline.series("limit_mw", grid.limit_mw)
    return forward, timeline.series("reverse_limit_mw", grid.reverse_limit_mw)


def _zone_shares(case: Case, grid: Grid) -> Array:
    """Each zone's share of the case's load, by the mean of its rows."""
    mw = pl.coalesce("bid_mw", "forecast_mw", "actual_mw").mean().fill_null(0).clip(0)
    means = dict(case.tables["load"].group_by("zone").agg(mw).rows())
    load = np.array([means.get(zone, 0.0) for zone in grid.zones])
    return np.asarray(load / load.sum() if load.any() else np.full(len(load), 1 / len(load)))


def _proxy_buses(case: Case, rules: typed.Rules, grid: Grid) -> sparse.csr_array:
    """Proxies by buses: the shares in which scheduled interchange is expected to enter."""
    proxies, interchange = case.tables["proxies"], rules.interchange
    shares = sparse.lil_array((len(proxies), len(grid.buses)))
    for index, (proxy, bus) in enumerate(proxies.select("proxy", "bus").rows()):
        interface = interchange.proxies[proxy].interface
        shares[index, grid.bus_index[bus]] = 1
        if interchange.interfaces[interface].follows_schedule:
            continue
        for (name,), rows in case.tables["interconnections"].group_by(
            "interconnection", maintain_order=True
        ):
            rule = rules.expected_flows.interconnections[name]
            if rule.interface == interface:
                share = _share(rows, rule.share)
                shares[index, grid.bus_index[rows["bus"][0]]] += share
                shares[index, grid.bus_index[bus]] -= share
    return sparse.csr_array(shares)


def _share(rows: pl.DataFrame, posted: float) -> float:
    given = rows["share"].drop_nulls().unique()
    if len(given) > 1 or rows["bus"].n_unique() > 1:
        cause = f"the bus or share of {rows['interconnection'][0]} changes within the case"
        remedy = "Give it one bus and one share; only its election and offset may vary."
        raise InputError(Fault(cause, remedy, rows["_file"][-1], rows["_line"][-1]))
    return float(given[0]) if len(given) else posted

"""Where a market's schedules and load enter the network, and which lines were in service."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np
from scipy import sparse

from ...arrays import Array
from ...case.windows import outages
from ...rules import formula
from ...rules.frozen import or_else
from .market import ROUNDING, Market, UnsupportedError, derived
from .power_flow import Lines, PowerFlow
from .resources import BINDING, PRICING, resources
from .runs import passes_setting, pricing_pass, runs, scheduling_passes
from .trades import trades


class Grid:
    """Weights are locations by buses, and each row adds up to one."""

    def __init__(self, market: Market) -> None:
        self.market, self.lines = market, Lines(market.case)
        buses = market.case.tables["buses"]
        self.buses, self.zones = self.lines.buses, sorted(set(buses["zone"]))
        self.proxies: list[str] = market.case.tables["proxies"]["proxy"].to_list()
        inside = np.array(self.zones)[:, None] == buses["zone"].to_numpy()
        load = inside * buses["load_weight"].to_numpy()
        load = np.where(load.sum(axis=1, keepdims=True) > 0, load, inside)
        self.zone_weights: Array = load / load.sum(axis=1, keepdims=True)
        given = buses["delivery_factor"]
        self.given_delivery = given.fill_null(1).to_numpy()[:, None] if given.count() else None
        self._injections: dict[str, Array] = {}

    def at_buses(self, names: Sequence[str]) -> sparse.csr_array:
        index = np.array([self.lines.bus_index[name] for name in names], dtype=np.intp)
        return sparse.csr_array(sparse.eye_array(len(self.buses), format="csr")[index])

    @cached_property
    def at_units(self) -> sparse.csr_array:
        return self.at_buses(self.market.case.tables["resources"]["bus"].to_list())

    @cached_property
    def at_trades(self) -> Array:
        """Trades by buses: what a megawatt of each puts in, or takes out."""
        book = trades(self.market)
        total = book.ends("bus", self.buses).T.toarray()
        total += book.ends("zone", self.zones).T @ self.zone_weights
        return np.asarray(total + book.ends("proxy", self.proxies).T @ self.proxy_weights)

    @cached_property
    def proxy_weights(self) -> Array:
        """Some of an interface's schedule is expected on its interconnections (17.1.1.1.2)."""
        tables, rules = self.market.case.tables, self.market.rules
        own = self.at_buses(tables["proxies"]["bus"].to_list()).toarray()
        weights, rows = own.copy(), tables["interconnections"]
        for (name,), given in rows.group_by("interconnection", maintain_order=True):
            rule = rules.expected_flows.interconnections.get(str(name))
            if not rule or rules.interchange.interfaces[rule.interface].follows_schedule:
                continue
            share = next(iter(given["share"].drop_nulls()), rule.share)
            for index, proxy in enumerate(self.proxies):
                known = rules.interchange.proxies.get(proxy)
                if known and known.interface == rule.interface:
                    weights[index] += share * (
                        self.at_buses([given["bus"][0]]).toarray()[0] - own[index]
                    )
        return np.asarray(weights)

    @cached_property
    def states(self) -> list[tuple[PowerFlow, Array]]:
        """Each set of lines in service, with its intervals."""
        market, run = self.market, runs(self.market)
        windows = outages(market.case, market.name, "line", list(self.lines.index))
        out = windows.overlapping(run.start, run.end) & (windows.known_from[:, None] <= run.began)
        points: dict[frozenset[int], list[int]] = {}
        for at, rows in enumerate(out.T):
            points.setdefault(frozenset(windows.key[rows].tolist()), []).append(at)
        states = [(self._joined(lost), np.array(at)) for lost, at in points.items()]
        self.cut_off = np.zeros((len(self.lines.index), market.count), dtype=bool)
        for lost, (flow, during) in zip(points, states, strict=True):
            self.cut_off[np.array(sorted(lost - flow.out), dtype=int)[:, None], during] = True
        if not all(flow.connected for flow, _ in states):
            raise UnsupportedError("the case's network has an island")
        return states

    def _joined(self, lost: frozenset[int]) -> PowerFlow:
        """Buses that outages cut off take their price over one of those lines, which is idle."""
        flow = PowerFlow(self.lines, lost)
        for line in sorted(lost):
            if (
                flow.islands > 1
                and (rejoined := PowerFlow(self.lines, flow.out - {line})).islands < flow.islands
            ):
                flow = rejoined
        return flow

    @cached_property
    def load_mw(self) -> Array:
        """Buses by intervals."""
        zonal = self.zone_weights.T @ self.market.sheet("loads", "zone", self.zones)["mw"]
        return np.asarray(
            zonal + self.market.case.tables["buses"]["fixed_load_mw"].to_numpy()[:, None]
        )

    def imbalance_mw(self, which: str) -> tuple[list[str], Array, Array]:
        """Places, their weights, and the load that is not served at each; negative for a surplus.

        Tables that do not give it by zone left it at the reference bus.
        """
        sheet = self.market.sheet("loads", "zone", self.zones)
        if f"{which}unserved_mw" in sheet:
            return self.zones, self.zone_weights, sheet[f"{which}unserved_mw"]
        names = [self.buses[self.lines.reference]]
        return (
            names,
            self.at_buses(names).toarray(),
            self.market.totals(f"{which}imbalance_mw")[None],
        )

    def injection_mw(self, which: str) -> Array:
        """Buses by intervals: the binding schedules, or the pricing pass's, less load."""
        if which not in self._injections:
            market, units, book = self.market, resources(self.market), trades(self.market)
            total = self.at_units.T @ units.energy_mw(which)
            _, places, unserved = self.imbalance_mw(which)
            total += places.T @ unserved - self.load_mw
            total += self.at_trades.T @ book.sheet[f"{which}mw"]
            flows = market.rows("expected_flows").drop_nulls("at")
            for end, sign in (("source", 1), ("sink", -1)):
                bus = [self.lines.bus_index.get(name, self.lines.reference) for name in flows[end]]
                cells = (np.array(bus, dtype=np.intp), flows["at"].to_numpy())
                np.add.at(total, cells, sign * flows["mw"].to_numpy())
            # Schedules that two passes share can exceed the load, which then takes the excess.
            over = total.sum(axis=0) - market.totals(f"{which}losses_mw")
            load = self.zone_weights.T @ market.sheet("loads", "zone", self.zones)["mw"].clip(0)
            apart = ~whole_dispatches(market).get(which, np.False_) & load.any(axis=0)
            self._injections[which] = total - np.where(apart, over * load / load.sum(axis=0), 0)
        return self._injections[which]

    def rounding_mw(self, which: str) -> Array:
        """By interval, the most that rounding the tables can add to the injections' sum."""
        figures = (resources(self.market).energy_mw(which), trades(self.market).sheet[f"{which}mw"])
        return np.asarray(
            ROUNDING * (sum((mw != 0).sum(axis=0) for mw in figures) + np.array(len(self.zones)))
        )

    def flows_mw(self, which: str) -> Array:
        return self.carried_mw(self.injection_mw(which))

    def carried_mw(self, injection_mw: Array) -> Array:
        flows = np.zeros((len(self.lines.index), self.market.count))
        for flow, at in self.states:
            flows[:, at] = flow.flows_mw(injection_mw[:, at])
        return flows


@derived
def grid(market: Market) -> Grid:
    return Grid(market)


def on_network(market: Market, which: str) -> bool:
    """Whether the pass behind a set of schedules has the network's limits and losses."""
    specs = [pricing_pass(market)[1]] if which == PRICING else scheduling_passes(market).values()
    return all(spec.transmission for spec in specs)


def whole_dispatches(market: Market) -> dict[str, Array]:
    """The sets of schedules that one pass gave, with the intervals where that holds.

    Binding schedules that two passes share between them need not balance, or be secure.
    """
    units, every = resources(market), np.ones(market.count, dtype=bool)
    passes = scheduling_passes(market)
    others = passes_setting(market, "reserve_schedules", "transactions")
    main = next(iter(others or passes))
    if len(passes.keys() | others.keys()) == 1:
        return {PRICING: every, BINDING: every}
    if main != pricing_pass(market)[0] or len(others) > 1:
        return {PRICING: every}
    apart = np.zeros(units.shape, dtype=bool)
    for name, spec in passes.items():
        apart |= formula(or_else(spec.schedules_for, True))(units.names) & (name != main)
    moved = units.energy_mw(BINDING) != units.energy_mw(PRICING)
    # Where the main pass priced by a solve of its own, its schedules for the others are not known.
    differs = apart & (moved | (units.online & moved.any(axis=0)))
    return {PRICING: every, BINDING: ~differs.any(axis=0)}

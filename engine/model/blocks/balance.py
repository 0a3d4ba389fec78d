"""Net injection at each node, and the balance of supply, load and losses."""

from typing import Any

import numpy as np

from ...arrays import Array
from ..builder import Builder
from ..problem import NUDGE_MW, SHED, SPILLED, Problem
from ..program import Program

SYSTEM = ["system"]


class Balance:
    def __init__(self, problem: Problem) -> None:
        self.nodes = problem.node_names
        self.units: list[list[int]] = [[] for _ in self.nodes]
        for unit, node in enumerate(problem.units.node.tolist()):
            self.units[node].append(unit)
        self.zones = {node: z for z, node in enumerate(problem.imbalance.zone_node.tolist())}
        self.load_node = problem.imbalance.load_node
        bus_zone = problem.topologies[0].grid.bus_zone
        self._buses_in = 1.0 * (np.arange(len(self.zones))[:, None] == bus_zone)
        nodes_in = self._buses_in @ problem.node_buses
        self._units_in, self._trades_in = (
            nodes_in[:, problem.units.node],
            nodes_in @ problem.trades.nodes,
        )
        signs = problem.trades.nodes.tolil()
        self.trades = [
            list(zip(*row, strict=True)) for row in zip(signs.rows, signs.data, strict=True)
        ]

    def build(self, b: Builder) -> None:
        energy, trade = b["energy"], b["trade"]
        injection = b.variables("injection", self.nodes)
        zones = [self.nodes[node] for node in self.zones]
        shed, spilled = b.variables("shed", zones), b.variables("spilled", zones)
        totals = ("losses", "unserved", "overdrawn", "spill", "surplus")
        losses, unserved, overdrawn, spill, surplus = (b.variables(n, SYSTEM)[0] for n in totals)
        marginal_loss = b.parameters("marginal_loss", self.nodes)

        def node(n: int, t: int) -> Any:
            traded = sum(float(sign) * trade[x][t] for x, sign in self.trades[n])
            body = sum(energy[g][t] for g in self.units[n]) + traded - injection[n][t]
            if n == self.load_node:
                return body + overdrawn[t] - surplus[t]
            z = self.zones.get(n)
            return body if z is None else body + shed[z][t] - spilled[z][t]

        def spilling(_: int, t: int) -> Any:
            return sum(zone[t] for zone in spilled) + surplus[t] - spill[t]

        def shedding(_: int, t: int) -> Any:
            return sum(zone[t] for zone in shed) + overdrawn[t] - unserved[t]

        def balance(_: int, t: int) -> Any:
            return sum(row[t] for row in injection) - losses[t]

        def loss_tangent(_: int, t: int) -> Any:
            pairs = zip(marginal_loss, injection, strict=True)
            return losses[t] - sum(slope[t] * injected[t] for slope, injected in pairs)

        b.constraints("node", self.nodes, node, "==")
        b.constraints("shedding", SYSTEM, shedding, "==")
        b.constraints("spilling", SYSTEM, spilling, "==")
        b.constraints("balance", SYSTEM, balance, "==")
        b.constraints("loss_tangent", SYSTEM, loss_tangent, "==")

    def load(self, program: Program, problem: Problem) -> None:
        program.set_columns("injection", -np.inf, np.inf)
        program.set_columns("losses", -np.inf, np.inf)
        load_mw = -problem.fixed_injection_mw.sum(axis=0)
        program.set_sides("balance", load_mw, load_mw)
        program.set_columns(
            "shed", 0, problem.imbalance.load_mw.clip(0) * problem.imbalance.allowed
        )
        spills = problem.imbalance.allowed and not problem.imbalance.free_surplus
        program.set_columns("spilled", 0, self._excess_mw(problem) if spills else 0)

    def _excess_mw(self, problem: Problem) -> Array:
        """Zones by points: what must run there, above its load. That is where a surplus arises."""
        trades = problem.trades
        least = (
            self._units_in @ problem.units.lower_mw + self._buses_in @ problem.fixed_injection_mw
        )
        least += (
            self._trades_in.clip(0) @ trades.min_mw + self._trades_in.clip(max=0) @ trades.max_mw
        )
        return np.where(least > 0, least + 100 * NUDGE_MW, 0)

    def nudges(self, problem: Problem) -> dict[str, Array]:
        """More load, where the load is. A trace at every node settles what that leaves open."""
        load_mw = problem.imbalance.load_mw.clip(0) + 1e-9
        weights = np.full((len(self.nodes), len(problem.hours)), 0.01 / len(self.nodes))
        weights[problem.imbalance.zone_node] += load_mw / load_mw.sum(axis=0)
        return {"node": weights}

    def shared_bids(self, problem: Problem) -> dict[str, Any]:
        return {"shed": SHED, "spilled": SPILLED}

    @staticmethod
    def unserved_mw(program: Program, problem: Problem) -> Array:
        spread = program.value("overdrawn") - program.value("surplus")
        own = program.value("shed") - program.value("spilled")
        return np.asarray(own + problem.imbalance.zone_share[:, None] * spread)

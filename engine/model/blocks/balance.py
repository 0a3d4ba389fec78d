"""Net injection at each node, and the balance of supply, load and losses."""

from typing import Any

import numpy as np

from ...arrays import Array
from ..matrix import Builder
from ..problem import SHED, Problem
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
        signs = problem.trades.nodes.tolil()
        self.trades = [
            list(zip(*row, strict=True)) for row in zip(signs.rows, signs.data, strict=True)
        ]

    def build(self, b: Builder) -> None:
        energy, trade = b["energy"], b["trade"]
        injection = b.variables("injection", self.nodes)
        shed = b.variables("shed", [self.nodes[node] for node in self.zones])
        losses, unserved, overdrawn, surplus = (
            b.variables(name, SYSTEM)[0] for name in ("losses", "unserved", "overdrawn", "surplus")
        )
        marginal_loss = b.parameters("marginal_loss", self.nodes)

        def node(n: int, t: int) -> Any:
            traded = sum(float(sign) * trade[x][t] for x, sign in self.trades[n])
            body = sum(energy[g][t] for g in self.units[n]) + traded - injection[n][t]
            if n == self.load_node:
                return body + overdrawn[t] - surplus[t]
            return body + shed[self.zones[n]][t] if n in self.zones else body

        def shedding(_: int, t: int) -> Any:
            return sum(zone[t] for zone in shed) + overdrawn[t] - unserved[t]

        def balance(_: int, t: int) -> Any:
            return sum(row[t] for row in injection) - losses[t]

        def loss_tangent(_: int, t: int) -> Any:
            pairs = zip(marginal_loss, injection, strict=True)
            return losses[t] - sum(slope[t] * injected[t] for slope, injected in pairs)

        b.constraints("node", self.nodes, node, "==")
        b.constraints("shedding", SYSTEM, shedding, "==")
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

    def nudges(self, problem: Problem) -> dict[str, Array]:
        """More load, where the load is. A trace at every node settles what that leaves open."""
        load_mw = problem.imbalance.load_mw.clip(0) + 1e-9
        weights = np.full((len(self.nodes), len(problem.hours)), 0.01 / len(self.nodes))
        weights[problem.imbalance.zone_node] += load_mw / load_mw.sum(axis=0)
        return {"node": weights}

    def shared_bids(self, problem: Problem) -> dict[str, Any]:
        return {"shed": SHED}

    @staticmethod
    def unserved_mw(program: Program, problem: Problem) -> Array:
        spread = program.value("overdrawn") - program.value("surplus")
        return np.asarray(program.value("shed") + problem.imbalance.zone_share[:, None] * spread)

"""Net injection at each node, and the balance of supply, load and losses."""

from typing import Any

import numpy as np

from ..matrix import Builder
from ..problem import Problem
from ..program import Program

SYSTEM = ["system"]


class Balance:
    def __init__(self, problem: Problem) -> None:
        self.nodes = problem.node_names
        self.units: list[list[int]] = [[] for _ in self.nodes]
        for unit, node in enumerate(problem.units.node.tolist()):
            self.units[node].append(unit)
        signs = problem.trades.nodes.tolil()
        self.trades = [
            list(zip(*row, strict=True)) for row in zip(signs.rows, signs.data, strict=True)
        ]

    def build(self, b: Builder) -> None:
        energy, trade = b["energy"], b["trade"]
        injection = b.variables("injection", self.nodes)
        losses, unserved, surplus = (
            b.variables(name, SYSTEM)[0] for name in ("losses", "unserved", "surplus")
        )
        marginal_loss = b.parameters("marginal_loss", self.nodes)

        def node(n: int, t: int) -> Any:
            traded = sum(float(sign) * trade[x][t] for x, sign in self.trades[n])
            return sum(energy[g][t] for g in self.units[n]) + traded - injection[n][t]

        def balance(_: int, t: int) -> Any:
            return sum(row[t] for row in injection) - losses[t] + unserved[t] - surplus[t]

        def loss_tangent(_: int, t: int) -> Any:
            pairs = zip(marginal_loss, injection, strict=True)
            return losses[t] - sum(slope[t] * injected[t] for slope, injected in pairs)

        b.constraints("node", self.nodes, node, "==")
        b.constraints("balance", SYSTEM, balance, "==")
        b.constraints("loss_tangent", SYSTEM, loss_tangent, "==")

    def load(self, program: Program, problem: Problem) -> None:
        program.set_columns("injection", -np.inf, np.inf)
        program.set_columns("losses", -np.inf, np.inf)
        load_mw = -problem.fixed_injection_mw.sum(axis=0)
        program.set_sides("balance", load_mw, load_mw)

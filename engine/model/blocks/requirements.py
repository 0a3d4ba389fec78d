"""Reserve requirements and their demand curves."""

from typing import Any

import numpy as np

from ...arrays import Array
from ..matrix import Builder
from ..problem import NUDGE_MW, Problem
from ..program import Program
from .output import Output


class Requirements:
    def __init__(self, problem: Problem, output: Output) -> None:
        reserves = problem.reserves
        self.output, self.names = output, reserves.requirements
        self.steps = reserves.curve_mw.shape[1]
        products = np.array([supply.product for supply in reserves.supplies], dtype=int)
        self.product = products[output.reserve_supply]
        # Summing by product and zone first keeps each unit out of a dozen long rows.
        self.pools: dict[tuple[int, int], list[int]] = {}
        zones = reserves.unit_zone[output.reserve_unit]
        for member, pool in enumerate(zip(self.product.tolist(), zones.tolist(), strict=True)):
            self.pools.setdefault(pool, []).append(member)
        self.labels = [f"{reserves.products[product]}/{zone}" for product, zone in self.pools]
        self.counted = [
            [index for index, pool in enumerate(self.pools) if counts[pool]]
            for counts in reserves.counts
        ]

    def build(self, b: Builder) -> None:
        reserve, members, steps = b["reserve"], list(self.pools.values()), self.steps
        pool = b.variables("pool", self.labels)
        labels = [f"{name}/{step + 1}" for name in self.names for step in range(steps)]
        shortage = b.variables("shortage", labels)
        unmet = b.variables("unmet_requirement", self.names)

        def pooling(i: int, t: int) -> Any:
            return sum(reserve[r][t] for r in members[i]) - pool[i][t]

        def requirement(i: int, t: int) -> Any:
            short = sum(row[t] for row in shortage[i * steps : (i + 1) * steps])
            return sum(pool[p][t] for p in self.counted[i]) + short + unmet[i][t]

        b.constraints("pooling", self.labels, pooling, "==")
        b.constraints("requirement", self.names, requirement, ">=")

    def load(self, program: Program, problem: Problem) -> None:
        reserves, points = problem.reserves, len(problem.hours)
        target = reserves.target_mw
        # A target of zero is no constraint. As a row, it could carry an arbitrary price.
        needed = target > 0
        capped = reserves.ceiling[:, None] & (target >= 0)
        most = np.where(capped, target + NUDGE_MW, np.inf)
        program.set_sides("requirement", np.where(needed, target, -np.inf), most)
        widths = np.where(needed[:, None], reserves.curve_mw, 0).reshape(-1, points)
        prices = reserves.curve_price.reshape(-1, points) * problem.hours
        program.set_columns("shortage", 0, widths, prices)
        program.set_columns("unmet_requirement", 0, 0)
        program.set_columns("pool", -np.inf, np.inf)
        # Reserve that no requirement asks for would be scheduled at random.
        wanted = np.tensordot(reserves.counts, needed, axes=(0, 0))
        zones = reserves.unit_zone[self.output.reserve_unit]
        program.columns("reserve", program.upper)[...] *= wanted[self.product, zones]

    def nudges(self, problem: Problem) -> dict[str, Array]:
        """Each requirement, by the number of prices that it enters. Load outranks them all."""
        entered = problem.reserves.counts.sum(axis=(1, 2))[:, None]
        return {"requirement": 0.01 * entered / entered.max(initial=1)}

    def schedules_mw(self, program: Program, problem: Problem) -> Array:
        shape = (len(problem.reserves.products), *problem.units.uol_mw.shape)
        schedules = np.zeros(shape)
        np.add.at(schedules, (self.product, self.output.reserve_unit), program.value("reserve"))
        return schedules

    def shortage_mw(self, program: Program, problem: Problem) -> Array:
        pool = program.value("pool")
        held = np.array([pool[counted].sum(axis=0) for counted in self.counted])
        short: Array = np.fmax(problem.reserves.target_mw - held.reshape(-1, pool.shape[1]), 0)
        return short

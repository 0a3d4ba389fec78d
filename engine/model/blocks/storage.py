"""State of charge."""

from typing import Any

import numpy as np

from ...arrays import Array
from ..matrix import Builder
from ..problem import Problem
from ..program import Program
from .output import Output


class StateOfCharge:
    def __init__(self, problem: Problem, output: Output) -> None:
        self.output, self.units = output, problem.storage.unit

    def build(self, b: Builder) -> None:
        names, units = self.output.labels(self.units), self.units.tolist()
        energy, reserve = b["energy"], b["reserve"]
        charge, discharge, stored = (
            b.variables(n, names) for n in ("charge", "discharge", "stored")
        )
        gain, drain, backing = (b.parameters(n, names) for n in ("gain", "drain", "backing"))

        def net_output(i: int, t: int) -> Any:
            return energy[units[i]][t] - discharge[i][t] + charge[i][t]

        def state_of_charge(i: int, t: int) -> Any:
            body = stored[i][t] - gain[i][t] * charge[i][t] + drain[i][t] * discharge[i][t]
            return body - stored[i][t - 1] if t else body

        def sustained_reserve(i: int, t: int) -> Any:
            held = self.output.reserves_of[units[i]]
            return stored[i][t] - sum(backing[i][t] * reserve[r][t] for r in held)

        b.constraints("net_output", names, net_output, "==")
        b.constraints("state_of_charge", names, state_of_charge, "==")
        b.constraints("sustained_reserve", names, sustained_reserve, ">=")

    def load(self, program: Program, problem: Problem) -> None:
        storage, hours = problem.storage, problem.hours
        per_mwh_out = 1 / storage.discharge_efficiency[:, None]
        program.set_parameter("gain", storage.charge_efficiency[:, None] * hours)
        program.set_parameter("drain", per_mwh_out * hours)
        program.set_parameter("backing", per_mwh_out * np.full(len(hours), storage.sustain_hours))
        if not len(self.units):
            return
        for family, most in self._most_mw(problem).items():
            program.set_columns(family, 0, most)
        least = np.repeat(storage.min_mwh[:, None], len(hours), axis=1)
        program.set_sides("sustained_reserve", least, np.inf)
        least[:, -1] = np.maximum(least[:, -1], storage.final_mwh)
        program.set_columns("stored", least, storage.max_mwh[:, None])
        for side in (program.row_lower, program.row_upper):
            program.rows("state_of_charge", side)[:, 0] = storage.initial_mwh

    def _most_mw(self, problem: Problem) -> dict[str, Array]:
        lower, upper = problem.units.lower_mw[self.units], problem.units.upper_mw[self.units]
        return {"charge": np.maximum(-lower, 0), "discharge": np.maximum(upper, 0)}

    def forbid_cycling(self, program: Program) -> bool:
        """Where a unit charges and discharges at once, keep it to its net direction."""
        charge, discharge = program.value("charge"), program.value("discharge")
        both = np.minimum(charge, discharge) > 1e-6
        program.columns("charge", program.upper)[both & (discharge >= charge)] = 0
        program.columns("discharge", program.upper)[both & (discharge < charge)] = 0
        return bool(both.any())

    def turn_idle(self, program: Program, problem: Problem) -> bool:
        """Where a unit that was kept to one direction stands idle, give it the other instead."""
        most = self._most_mw(problem)
        closed = {name: program.columns(name, program.upper) < mw for name, mw in most.items()}
        idle = program.value("charge") + program.value("discharge") < 1e-6
        turned = idle & (closed["charge"] | closed["discharge"])
        for name, mw in most.items():
            program.columns(name, program.upper)[turned] = (mw * closed[name])[turned]
        return bool(turned.any())

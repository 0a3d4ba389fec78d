"""State of charge."""

from typing import Any

import numpy as np

from ...arrays import Array
from ..builder import Builder
from ..problem import NUDGE_MW, Problem
from ..program import Program
from .output import Output


class StateOfCharge:
    def __init__(self, problem: Problem, output: Output) -> None:
        self.output, self.units = output, problem.storage.unit
        self.steps = np.flatnonzero(np.isin(output.step_unit, self.units))

    def build(self, b: Builder) -> None:
        names, units = self.output.labels(self.units), self.units.tolist()
        energy = b["energy"]
        charge, discharge, stored = (
            b.variables(n, names) for n in ("charge", "discharge", "stored")
        )
        gain, drain = (b.parameters(n, names) for n in ("gain", "drain"))

        charging = b.variables("charging", names)
        most_in, most_out = (b.parameters(f"most_{way}", names) for way in ("charge", "discharge"))

        def charges(i: int, t: int) -> Any:
            return charge[i][t] - most_in[i][t] * charging[i][t]

        def discharges(i: int, t: int) -> Any:
            return discharge[i][t] + most_out[i][t] * charging[i][t]

        def net_output(i: int, t: int) -> Any:
            return energy[units[i]][t] - discharge[i][t] + charge[i][t]

        def state_of_charge(i: int, t: int) -> Any:
            body = stored[i][t] - gain[i][t] * charge[i][t] + drain[i][t] * discharge[i][t]
            return body - stored[i][t - 1]

        steps = self.steps.tolist()
        above = dict(
            zip(steps, b.parameters("above_zero", self.output.step_labels(steps)), strict=True)
        )

        def offered_discharge(i: int, t: int) -> Any:
            own = self.output.steps_of[units[i]]
            return discharge[i][t] - sum(above[s][t] * b["step"][s][t] for s in own)

        b.constraints("offered_discharge", names, offered_discharge, "<=")
        b.constraints("charges", names, charges, "<=")
        b.constraints("discharges", names, discharges, "<=")
        b.constraints("net_output", names, net_output, "==")
        b.constraints("state_of_charge", names, state_of_charge, "==")

    def load(self, program: Program, problem: Problem) -> None:
        if not len(self.units):
            return
        storage, hours = problem.storage, problem.hours
        per_mwh_out = 1 / storage.discharge_efficiency[:, None]
        program.set_parameter("gain", storage.charge_efficiency[:, None] * hours)
        program.set_parameter("drain", per_mwh_out * hours)
        # A little room keeps the unit's own limits from standing here a second time.
        most = {way: mw + 10 * NUDGE_MW for way, mw in self._most_mw(problem).items()}
        for way, mw in most.items():
            program.set_parameter(f"most_{way}", mw)
        top_mw = self.output.by_step(problem.units.step_top_mw, self.steps)
        program.set_parameter("above_zero", top_mw > 1e-9)
        program.set_sides("offered_discharge", -np.inf, np.inf)
        if problem.imbalance.first_outranks:
            # At the binding point, this row's dual would hide what stored energy is worth.
            self.pay_for_discharge(program, problem)
            program.rows("offered_discharge", program.row_upper)[:, 0] = np.inf
        program.set_columns("charging", 0, 1)
        program.set_sides("discharges", -np.inf, most["discharge"])
        least = np.repeat(storage.min_mwh[:, None], len(hours), axis=1)
        least[:, -1] = np.maximum(least[:, -1], storage.final_mwh)
        program.set_columns("stored", least, storage.max_mwh[:, None])
        for side in (program.row_lower, program.row_upper):
            program.rows("state_of_charge", side)[:, 0] = storage.initial_mwh

    def pay_for_discharge(self, program: Program, problem: Problem) -> None:
        """Whatever is discharged takes the offer's steps above zero, even while charging.

        Every real schedule does so already. In a relaxation, burning energy then costs the spread.
        """
        program.set_sides("offered_discharge", -np.inf, problem.units.floor_mw[self.units].clip(0))

    def _most_mw(self, problem: Problem) -> dict[str, Array]:
        lower, upper = problem.units.lower_mw[self.units], problem.units.upper_mw[self.units]
        return {"charge": np.maximum(-lower, 0), "discharge": np.maximum(upper, 0)}

    @staticmethod
    def cycling(program: Program, problem: Problem, values: Array) -> Array:
        """Where a unit loses energy by charging and discharging at once."""
        both = np.minimum(*(program.columns(way, values) for way in ("charge", "discharge")))
        round_trip = problem.storage.charge_efficiency * problem.storage.discharge_efficiency
        return np.asarray((both > 1e-6) & (round_trip < 1)[:, None])

    @staticmethod
    def net_direction(program: Program, values: Array) -> Array:
        """1 where a unit charges on balance."""
        return 1.0 * (program.columns("charge", values) > program.columns("discharge", values))

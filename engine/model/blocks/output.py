"""Output, offer steps and reserve of every unit, and the limits of those whose status is known."""

import math
from itertools import pairwise
from typing import Any

import numpy as np

from ...arrays import Array
from ..builder import Builder
from ..problem import RESERVE, SELLING, Problem, Units
from ..program import Program


class ByUnit:
    """Gathers a family's members, which are in the order of their units."""

    def __init__(self, owner: Array, units: Array, wanted: Array | bool = True) -> None:
        """The `wanted` members of some units are `chosen`, and `owner` is among those units."""
        self.chosen = np.flatnonzero(np.isin(owner, units) & wanted)
        self.owner = np.searchsorted(units, owner[self.chosen])
        edges = np.searchsorted(self.owner, np.arange(len(units) + 1))
        self.members = [list(range(*pair)) for pair in pairwise(edges.tolist())]
        self._having = np.flatnonzero(np.diff(edges))
        self._starts = edges[self._having]

    def _reduced(self, way: np.ufunc, values: Array) -> Array:
        found = np.zeros((len(self.members), values.shape[1]))
        found[self._having] = way.reduceat(values, self._starts)
        return found

    def total(self, values: Array) -> Array:
        return self._reduced(np.add, values)

    def maximum(self, values: Array) -> Array:
        """No less than zero."""
        return self._reduced(np.maximum, values.clip(0))


class Output:
    """The variables that every other block refers to."""

    def __init__(self, problem: Problem) -> None:
        units, reserves = problem.units, problem.reserves
        self.names, self.supplies = units.names, reserves.supplies
        steps = np.arange(units.step_mw.shape[1])
        self.step_unit, self.step_rank = np.nonzero(steps < units.step_count[:, None])
        self.reserve_unit, self.reserve_supply = np.nonzero(reserves.offered.T)
        self.of_steps = ByUnit(self.step_unit, np.arange(len(self.names)))
        self.of_reserves = ByUnit(self.reserve_unit, np.arange(len(self.names)))
        self.steps_of, self.reserves_of = self.of_steps.members, self.of_reserves.members
        self.offline = np.array([self.supplies[s].offline for s in self.reserve_supply], dtype=bool)
        products = np.array([supply.product for supply in self.supplies], dtype=int)
        self.product = products[self.reserve_supply]
        self._reserve_place = self.reserve_supply * len(self.names) + self.reserve_unit
        places, points = self.product * len(self.names) + self.reserve_unit, len(problem.hours)
        self._scheduled = (places[:, None] * points + np.arange(points)).ravel()
        self._state = self.offline * len(self.names) + self.reserve_unit

    def labels(self, units: Array) -> list[str]:
        return [self.names[unit] for unit in units]

    def step_labels(self, steps: Any) -> list[str]:
        return [f"{self.names[self.step_unit[s]]}/{self.step_rank[s] + 1}" for s in steps]

    def reserve_labels(self, members: Any) -> list[str]:
        unit, supply = self.reserve_unit, self.reserve_supply
        return [f"{self.names[unit[r]]}/{self.supplies[supply[r]].name}" for r in members]

    def by_step(self, values: Array, steps: Array | slice = slice(None)) -> Array:
        """From units by steps by points to the steps that there are, or some of them, by points."""
        places = self.step_unit[steps] * values.shape[1] + self.step_rank[steps]
        return np.asarray(values.reshape(-1, values.shape[2]).take(places, axis=0))

    def by_reserve(self, values: Array) -> Array:
        """From supplies by units by points to the reserves that there are, by points."""
        return values.reshape(-1, values.shape[2]).take(self._reserve_place, axis=0)

    def held(self, **traits: bool) -> list[list[int]]:
        """For each unit, its reserve variables whose way of supply has these traits."""
        fits = [all(getattr(s, k) == v for k, v in traits.items()) for s in self.supplies]
        return [[r for r in own if fits[self.reserve_supply[r]]] for own in self.reserves_of]

    def build(self, b: Builder) -> None:
        b.variables("energy", self.names)
        b.variables("step", self.step_labels(range(len(self.step_unit))))
        b.variables("reserve", self.reserve_labels(range(len(self.reserve_unit))))
        # Reserve that shares the ramp takes an hour's ramp, so the same fits any length of point.
        b.parameters("ramp_share", ["reserve"])

    def load(self, program: Program, problem: Problem) -> None:
        units, reserves, hours = problem.units, problem.reserves, problem.hours
        program.set_columns("energy", units.lower_mw, units.upper_mw)
        program.set_parameter("ramp_share", hours.clip(max=1))
        cost = self.by_step(units.step_price) * hours
        program.set_columns("step", 0, self.by_step(units.step_mw), cost)
        standing_by = units.can_start & ~units.must_run
        able = np.concatenate([units.may_run, standing_by]).take(self._state, axis=0)
        cost = self.by_reserve(reserves.price) * hours
        program.set_columns("reserve", 0, self.by_reserve(reserves.max_mw) * able, cost)

    def shared_bids(self, problem: Problem) -> dict[str, Any]:
        """Steps that their unit's limits let move, and reserve that asks a price."""
        units, top = problem.units, problem.units.step_top_mw
        lower, upper = units.lower_mw[:, None], units.upper_mw[:, None]
        moves = np.minimum(top, upper) > np.maximum(top - units.step_mw, lower)
        moves &= units.may_run[:, None]  # off-line units are called one at a time
        kind, priced = RESERVE + self.product[:, None], self.by_reserve(problem.reserves.price) != 0
        return {"step": SELLING * self.by_step(moves), "reserve": kind * priced}

    def schedules_mw(self, program: Program, problem: Problem) -> Array:
        shape = len(problem.reserves.products), *problem.units.uol_mw.shape
        schedules = np.bincount(self._scheduled, program.value("reserve").ravel(), math.prod(shape))
        return schedules.astype(float).reshape(shape)

    def reserve_cost(self, program: Program) -> Array:
        """Units by points: the availability bids for what each holds."""
        paid = program.value("reserve") * program.columns("reserve", program.cost)
        return self.of_reserves.total(paid)


def status_changes(online: Array, initial_online: Array) -> tuple[Array, Array]:
    """Starts and stops. A free first point has neither."""
    first = (initial_online == 1) | (np.isnan(initial_online) & online[:, 0])
    before = np.concatenate([first[:, None], online[:, :-1]], axis=1)
    return online > before, before > online


def startup_costs(units: Units, online: Array) -> Array:
    """What each start costs, by the time that the unit was off line."""
    starts, stops = status_changes(online, units.initial_online)
    cost: Array = starts * units.startup_bid
    for unit, least, most, saving, idle in units.warm_starts:
        for point in np.flatnonzero(starts[unit]):
            earlier = np.flatnonzero(stops[unit, :point])
            if least <= (point - earlier[-1] if len(earlier) else point + idle) <= most:
                cost[unit, point] -= max(saving - units.startup_cut[unit, point], 0)
    return cost


class KnownStatus:
    """Limits of the units that the pass does not commit. Their status enters as sides alone."""

    def __init__(self, problem: Problem, output: Output) -> None:
        self.output = output
        self.units = np.flatnonzero(~problem.units.committable)
        self.above, self.below = output.held(upward=True), output.held(downward=True)
        self.shared = output.held(shares_ramp=True, upward=True)
        self.shared_below = output.held(shares_ramp=True, downward=True)
        self.reserving, self.regulating, self.sharing, self.sharing_below = (
            self.units[[bool(held[unit]) for unit in self.units]]
            for held in (self.above, self.below, self.shared, self.shared_below)
        )
        self.ramping = self.units[problem.units.ramped[self.units]]
        # Storage can take its steps out of order, by charging and discharging at once.
        in_order = np.setdiff1d(self.units, problem.storage.unit)
        self._steps = np.flatnonzero(np.isin(output.step_unit, in_order))

    def build(self, b: Builder) -> None:
        output, share = self.output, b["ramp_share"][0]
        energy, step, reserve = b["energy"], b["step"], b["reserve"]

        def offers(g: int, t: int) -> Any:
            return energy[g][t] - sum(step[s][t] for s in output.steps_of[g])

        def headroom(g: int, t: int) -> Any:
            return energy[g][t] + sum(reserve[r][t] for r in self.above[g])

        def footroom(g: int, t: int) -> Any:
            return energy[g][t] - sum(reserve[r][t] for r in self.below[g])

        def ramp(g: int, t: int) -> Any:
            return energy[g][t] - energy[g][t - 1]

        def ramp_with_reserve(g: int, t: int) -> Any:
            return ramp(g, t) + sum(share[t] * reserve[r][t] for r in self.shared[g])

        def fall_with_reserve(g: int, t: int) -> Any:
            return ramp(g, t) - sum(share[t] * reserve[r][t] for r in self.shared_below[g])

        b.per_unit(offers, output.names, self.units, "==")
        b.defines("offers", [energy[g] for g in self.units])
        b.per_unit(headroom, output.names, self.reserving, "<=")
        b.per_unit(footroom, output.names, self.regulating, ">=")
        b.per_unit(ramp, output.names, self.ramping, "<=")
        b.per_unit(ramp_with_reserve, output.names, self.sharing, "<=")
        b.per_unit(fall_with_reserve, output.names, self.sharing_below, ">=")

    def load(self, program: Program, problem: Problem) -> None:
        units, online = problem.units, problem.units.must_run
        floor = (units.floor_mw * online)[self.units]
        program.set_sides("offers", floor, floor)
        self._narrow_steps(program, units)
        least = np.minimum(units.min_mw * online, units.lower_mw)
        program.set_sides("footroom", least[self.regulating], np.inf)

        starts, stops = status_changes(online, units.initial_online)
        up = np.where(starts, units.startup_mw, units.ramp_up_mw)
        down = -np.where(stops, units.shutdown_mw, units.ramp_down_mw)
        free = np.isnan(units.initial_mw)
        up[:, 0] = np.where(free, np.inf, up[:, 0] + units.initial_mw)
        down[:, 0] = np.where(free, -np.inf, down[:, 0] + units.initial_mw)
        program.set_sides("ramp", down[self.ramping], up[self.ramping])
        most = units.uol_mw
        if units.reach_mw is not None:
            # A dispatch's limits stand for the ramp into its first point.
            up[:, 0], down[:, 0] = units.reach_mw[::-1]
        program.set_sides("fall_with_reserve", down[self.sharing_below], np.inf)
        program.set_sides("ramp_with_reserve", -np.inf, up[self.sharing])
        if len(self.sharing) and (problem.hours >= 1).all():
            # Reserve that takes the whole ramp also fits under the limit before a stop.
            last = np.where(stops, units.shutdown_mw, np.inf)[self.sharing, 1:]
            most = most.copy()
            most[self.sharing, :-1] = np.minimum(most[self.sharing, :-1], last)
        program.set_sides("headroom", -np.inf, most[self.reserving])

        cost = units.min_gen_bid * online * problem.hours + startup_costs(units, online)
        program.offset += float(cost[self.units].sum())

    def _narrow_steps(self, program: Program, units: Units) -> None:
        """Steps fill in order, so bounds on them can do the work of those on the output."""
        output, steps, unit = self.output, self._steps, self.output.step_unit[self._steps]
        width = output.by_step(units.step_mw, steps)
        bottom = output.by_step(units.step_top_mw, steps) - width
        bottom -= (units.floor_mw * ~units.must_run).take(unit, axis=0)
        for bounds, mw in ((program.lower, units.lower_mw), (program.upper, units.upper_mw)):
            above = np.maximum(mw.take(unit, axis=0) - bottom, 0)
            program.columns("step", bounds)[steps] = np.minimum(above, width)

    def ramp_value(self, program: Program) -> Array:
        """What a unit's ramp limits add to the worth of its output at each point, in $ a point."""
        value = np.zeros((len(self.output.names), program.matrix.points))
        for family, units in (
            ("ramp", self.ramping),
            ("ramp_with_reserve", self.sharing),
            ("fall_with_reserve", self.sharing_below),
        ):
            dual = program.dual(family)
            value[units] += dual
            value[units, :-1] -= dual[:, 1:]
        return value

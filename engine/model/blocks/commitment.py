"""Unit commitment with on, start and stop variables.

The run-time rows are Rajan and Takriti's (2005), the start and stop limits those of Gentile,
Morales-Espana and Ramos (2017), and the ramps those of Damci-Kurt and others (2016). Knueven,
Ostrowski and Watson (2020) compare them. The limits reach over the several points that a unit
needs to climb from a start or descend to a stop, as in Pan and Guan (2016), step by step.
"""

from itertools import chain
from typing import Any

import numpy as np

from ...arrays import Array
from ..builder import Builder, Series
from ..problem import Problem
from ..program import Program
from .output import ByUnit, Output
from .warm_starts import WarmStarts

_MOST_TRAJECTORY_POINTS = 5


class UnitCommitment:
    def __init__(self, problem: Problem, output: Output, rolling: bool) -> None:
        """A rolling model takes its coefficients as parameters, and keeps every row."""
        units = problem.units
        self.output, self.rolling = output, rolling
        self.units = np.flatnonzero(units.committable)
        self.own_steps = ByUnit(output.step_unit, self.units)
        self.own_reserves = ByUnit(output.reserve_unit, self.units, ~output.offline)
        self.min_run = np.maximum(units.min_run_points, 1).tolist()
        self.min_down = np.maximum(units.min_down_points, 1).tolist()
        self.warm = WarmStarts(problem, output)
        self.warm_starts = self.warm.kinds
        self.synchronized = output.held(offline=False, upward=True)
        self.standby, self.below = output.held(offline=True), output.held(downward=True)
        self.shared = output.held(shares_ramp=True, upward=True)
        self.shared_below = output.held(shares_ramp=True, downward=True)
        # Reserve that takes the whole of a point's ramp fits under the start and stop limits too.
        whole = (problem.hours >= 1).all()
        self.tapered = self.shared if whole else [[] for _ in self.shared]
        self.values, self.rows = self._coefficients(problem), slice(0)

        def having(mask: Any) -> Array:
            chosen: Array = self.units[np.asarray(mask, dtype=bool)[self.units]]
            return chosen

        def anywhere(mask: Array) -> Array:
            return np.asarray(mask.any(axis=-1) | rolling)

        cut = self.values["start_cut_0"] + self.values["stop_cut"]
        unshared = [a != b for a, b in zip(self.synchronized, self.tapered, strict=True)]
        tapering = anywhere(cut > 0) & (units.ramped | (not rolling))
        self.reserving, self._tapering = having(unshared), tapering[:, None]
        self.capped = having(tapering | ~np.array(unshared, dtype=bool))
        self.brief = having(tapering & (np.array(self.min_run) == 1))
        self.standing_by = having([bool(held) for held in self.standby])
        regulating = np.array([bool(held) for held in self.below], dtype=bool)
        self.floored = having(regulating | anywhere(units.min_mw > units.floor_mw))
        self.ramping = having(units.ramped)
        of_steps = output.step_unit
        descends = self.values.get("width_stop_cut_1", np.zeros((len(of_steps), 1))).any(axis=1)
        self.steps = np.flatnonzero(
            units.committable[of_steps] & ((units.step_count[of_steps] > 1) | descends)
        )
        of_reserves = output.reserve_unit
        span = (units.uol_mw - units.min_mw)[of_reserves]
        narrow = (self.values["reserve_max"] < span).any(axis=1) & (not rolling)
        self.reserves = np.flatnonzero(units.committable[of_reserves] & ~output.offline & narrow)

    def _coefficients(self, problem: Problem) -> dict[str, Array]:
        units, output = problem.units, self.output
        uol, least = units.uol_mw, units.min_mw
        uol_before = np.column_stack([np.fmax(uol[:, 0], units.initial_mw), uol[:, :-1]])
        least_before = np.column_stack([np.fmin(least[:, 0], units.initial_mw), least[:, :-1]])
        startup = np.minimum(units.startup_mw, uol)
        shutdown = np.minimum(units.shutdown_mw, uol_before)
        last = np.column_stack([shutdown[:, 1:], uol[:, -1]])
        up = np.minimum(units.ramp_up_mw, uol - least_before)
        down = np.minimum(units.ramp_down_mw, uol_before - least)
        width = output.by_step(units.step_mw)
        top = output.by_step(units.step_top_mw)
        values = {
            "floor": units.floor_mw,
            "least": least,
            "least_before": least_before,
            "uol": uol,
            "stop_cut": uol - last,
            "up": up,
            "up_at_start": startup - up,
            "down": down,
            "down_at_start": down + least,
            "shutdown": shutdown,
            "width": width,
            # A pass may withdraw reserve by its bound, so a rolling model needs no such row.
            "reserve_max": output.by_reserve(problem.reserves.max_mw),
        }
        # The most output `lag` points after a start, and `lag` points before the last on line.
        after, before, of_step = startup, last, output.step_unit
        # A row may hold only starts and stops that the minimum run time makes exclusive.
        spare = np.maximum(units.min_run_points, 1)[:, None] - 2
        for lag in range(1 if self.rolling else _MOST_TRAJECTORY_POINTS):
            if lag and not ((np.minimum(after, before) < uol) & (lag <= spare)).any():
                break
            values[f"start_cut_{lag}"] = (uol - after) * (lag <= spare.clip(0))
            for name, most, fits in (
                ("start", after, lag <= spare.clip(0) // 2),
                ("stop", before, (lag <= (spare + 1) // 2) & (spare >= 0)),
            ):
                cut = np.clip(top - most[of_step], 0, width) * fits[of_step]
                values[f"width_{name}_cut_{lag}"] = cut
            after = np.column_stack([uol[:, 0], after[:, :-1] + units.ramp_up_mw[:, 1:]])
            before = np.column_stack([before[:, 1:] + units.ramp_down_mw[:, 1:], uol[:, -1]])
            after, before = np.minimum(after, uol), np.minimum(before, uol)
        return values

    def fits(self, problem: Problem) -> bool:
        """Whether this block, as built, can hold the problem."""
        if self.rolling:
            return True
        values = self._coefficients(problem)
        same = values.keys() == self.values.keys()
        return same and all(np.array_equal(values[name], old) for name, old in self.values.items())

    def ceilings(self, problem: Problem) -> list[tuple[Array, Array]]:
        """Within a run, at its start and before its stop: the limit, and the reserves under it."""
        uol, masks = problem.units.uol_mw, np.zeros((2, len(self.output.reserve_unit)), dtype=bool)
        for mask, held in zip(masks, (self.synchronized, self.tapered), strict=True):
            mask[list(chain.from_iterable(held))] = True
        cuts = (self.values[name] * self._tapering for name in ("start_cut_0", "stop_cut"))
        return [(uol, masks[0]), *((uol - cut, masks[1]) for cut in cuts)]

    def _members(self, name: str) -> Array:
        if name == "reserve_max":
            return self.reserves
        return self.steps if name.startswith("width") else self.units

    def _table(self, b: Builder, name: str) -> dict[int, Series]:
        members = self._members(name)
        if self.rolling:
            table = b.parameters(name, members.tolist())
        else:
            table = b.constants(self.values[name][members])
        return dict(zip(members.tolist(), table, strict=True))

    def build(self, b: Builder) -> None:
        output, points, names, first = self.output, b.points, self.output.names, b.row_count
        energy, step, reserve = b["energy"], b["step"], b["reserve"]
        on, start, stop = (
            dict(zip(self.units.tolist(), b.variables(n, output.labels(self.units)), strict=True))
            for n in ("on", "start", "stop")
        )
        share = b["ramp_share"][0]
        c = {name: self._table(b, name) for name in self.values}

        def recent(events: Series, t: int, length: int) -> Any:
            return events.total(t - min(length, points) + 1, t)

        def status(g: int, t: int) -> Any:
            return on[g][t] - start[g][t] + stop[g][t] - on[g][t - 1]

        def min_run(g: int, t: int) -> Any:
            return recent(start[g], t, self.min_run[g]) - on[g][t]

        def min_down(g: int, t: int) -> Any:
            return recent(stop[g], t, self.min_down[g]) + on[g][t]

        def committed_offers(g: int, t: int) -> Any:
            steps = sum(step[s][t] for s in output.steps_of[g])
            return steps + c["floor"][g][t] * on[g][t] - energy[g][t]

        def above_uol(g: int, t: int, held: list[list[int]]) -> Any:
            return sum(reserve[r][t] for r in held[g]) + energy[g][t] - c["uol"][g][t] * on[g][t]

        def committed_headroom(g: int, t: int) -> Any:
            return above_uol(g, t, self.synchronized)

        def before_stop(g: int, t: int) -> Any:
            return c["stop_cut"][g][t] * stop[g][t + 1]

        lags = range(sum(name.startswith("start_cut") for name in c))
        cuts = {
            name: [c[f"{name}_{lag}"] for lag in lags]
            for name in ("start_cut", "width_start_cut", "width_stop_cut")
        }

        def trajectory(name: str, member: int, t: int, events: Series) -> Any:
            """Of the starts back from a point, or the stops on from it."""
            first, way = (t + 1, 1) if "stop" in name else (t, -1)
            terms = ((cuts[name][lag][member][t], first + way * lag) for lag in lags)
            return sum(cut * events[point] for cut, point in terms if type(cut) is not float or cut)

        def capacity(g: int, t: int) -> Any:
            body = above_uol(g, t, self.tapered) + trajectory("start_cut", g, t, start[g])
            return body + before_stop(g, t) if self.min_run[g] > 1 else body

        def brief_capacity(g: int, t: int) -> Any:
            # A unit that may run for one point cannot take both cuts in one row.
            return above_uol(g, t, self.tapered) + before_stop(g, t)

        def committed_footroom(g: int, t: int) -> Any:
            regulation = sum(reserve[r][t] for r in self.below[g])
            return regulation + c["least"][g][t] * on[g][t] - energy[g][t]

        def standby(g: int, t: int) -> Any:
            uol = c["uol"][g][t]
            resting = (stop[g][t - lag] for lag in range(min(self.min_down[g], points)))
            body = sum(reserve[r][t] for r in self.standby[g]) + uol * on[g][t]
            return body + sum(uol * event for event in resting) if self.min_down[g] > 1 else body

        def ramp_up(g: int, t: int) -> Any:
            body = sum(share[t] * reserve[r][t] for r in self.shared[g]) + energy[g][t]
            body += c["least_before"][g][t] * stop[g][t] - c["up"][g][t] * on[g][t]
            body -= c["up_at_start"][g][t] * start[g][t]
            return body - energy[g][t - 1]

        def ramp_down(g: int, t: int) -> Any:
            body = c["down_at_start"][g][t] * start[g][t] - energy[g][t]
            body = body - c["down"][g][t] * on[g][t] - c["shutdown"][g][t] * stop[g][t]
            body += sum(share[t] * reserve[r][t] for r in self.shared_below[g])
            return body + energy[g][t - 1]

        for rule, members, sense in (
            (status, self.units, "=="),
            (min_run, self.units, "<="),
            (min_down, self.units, "<="),
            (committed_offers, self.units, "=="),
            (committed_headroom, self.reserving, "<="),
            (capacity, self.capped, "<="),
            (brief_capacity, self.brief, "<="),
            (committed_footroom, self.floored, "<="),
            (standby, self.standing_by, "<="),
            (ramp_up, self.ramping, "<="),
            (ramp_down, self.ramping, "<="),
        ):
            b.per_unit(rule, names, members, sense)

        steps, step_unit = self.steps.tolist(), output.step_unit.tolist()
        reserves, reserve_unit = self.reserves.tolist(), output.reserve_unit.tolist()

        def step_width(i: int, t: int) -> Any:
            s, g = steps[i], step_unit[steps[i]]
            body = step[s][t] - c["width"][s][t] * on[g][t]
            body += trajectory("width_start_cut", s, t, start[g])
            return body + trajectory("width_stop_cut", s, t, stop[g])

        def reserve_when_on(i: int, t: int) -> Any:
            r = reserves[i]
            return reserve[r][t] - c["reserve_max"][r][t] * on[reserve_unit[r]][t]

        b.constraints("step_width", output.step_labels(steps), step_width, "<=")
        b.constraints("reserve_when_on", output.reserve_labels(reserves), reserve_when_on, "<=")
        self.warm.build(b, start, stop)
        self.rows = slice(first, b.row_count)

    def load(self, program: Program, problem: Problem) -> None:
        units, own = problem.units, self.units
        if self.rolling:
            self.values = self._coefficients(problem)
            for name, values in self.values.items():
                program.set_parameter(name, values[self._members(name)])
        cost = (units.min_gen_bid * problem.hours)[own]
        program.set_columns("on", units.must_run[own], units.may_run[own], cost)
        initial = units.initial_online[own]
        may_change = np.ones((len(own), len(problem.hours)))
        may_change[:, 0] = ~np.isnan(initial)
        program.set_columns("start", 0, may_change, units.startup_bid[own])
        program.set_columns("stop", 0, may_change)
        program.rows("status", program.row_lower)[:, 0] = np.nan_to_num(initial, nan=0)
        program.rows("status", program.row_upper)[:, 0] = np.nan_to_num(initial, nan=1)
        program.set_sides("min_down", -np.inf, 1)
        program.set_sides("standby", -np.inf, units.uol_mw[self.standing_by])
        slack = np.where(units.whole, 0, units.min_mw - units.floor_mw)
        program.set_sides("committed_footroom", -np.inf, slack[self.floored])
        before = units.initial_mw[self.ramping]
        for family, side in (("ramp_up", before), ("ramp_down", -before)):
            program.rows(family, program.row_upper)[:, 0] = np.nan_to_num(side, nan=np.inf)
        self.warm.load(program, problem)

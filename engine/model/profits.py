"""Bounds on what each committable unit could earn by itself, at given prices.

`cost` is the cost of each column, less what it is worth in the rows that units share. Ramps are
left out, which can only add to a profit.
"""

from functools import cached_property

import numpy as np

from ..arrays import Array
from .market_model import MarketModel

_FORBIDDEN = -1e9


class Profits:
    """Arrays are of the units that are decided, by points."""

    def __init__(self, model: MarketModel, cost: Array, upper: Array) -> None:
        self.model, self.program, self.cost, self.upper = model, model.program, cost, upper
        self.output, self.commitment = model.formulation.output, model.formulation.commitment
        units, own = model.problem.units, self.commitment.units
        # The most that a point on line could earn: within a run, as its first and as its last.
        self.within, self._first, self._last = self._on_line()
        self._start = self.program.columns("start", cost).copy()
        self._saving = np.zeros(len(own))
        # A run that is under way has no start, and the horizon's end is no stop.
        going = units.initial_online[own] != 0
        self._start[going, 0], self._first[going, 0] = 0, self.within[going, 0]
        self._last[:, -1] = self.within[:, -1]
        self._least = np.where(going, 1, units.min_run_points[own].clip(1))
        self._rest = units.min_down_points[own].clip(1)
        # A start after an earlier run may earn any saving. The first earns what the case allows.
        self._first_start, points = self._start.copy(), np.arange(self._start.shape[1])
        for unit, least, most, saving, idle in self.commitment.warm_starts:
            at = np.searchsorted(own, unit)
            earns = going[at] | ((least <= idle + points) & (idle + points <= most))
            cheaper = self._start[at] - saving * earns
            self._first_start[at] = np.minimum(self._first_start[at], cheaper)
            self._saving[at] = max(self._saving[at], saving)

    def _columns(self, family: str) -> tuple[Array, Array]:
        return self.program.columns(family, self.cost), self.program.columns(family, self.upper)

    @cached_property
    def _reserve_value(self) -> Array:
        cost, most_mw = self._columns("reserve")
        return np.asarray(-cost * (most_mw > 0))

    def _on_line(self) -> list[Array]:
        output, units, own = self.output, self.model.problem.units, self.commitment.units
        steps, reserves = self.commitment.own_steps, self.commitment.own_reserves
        worth, floor = -self._columns("energy")[0][own], units.floor_mw[own]
        price, width_mw = (each[steps.chosen] for each in self._columns("step"))
        margin = (worth[steps.owner] - price) * (width_mw > 0)
        # A block's steps begin at zero, but it cannot run without them.
        least_mw = np.where(units.whole, units.min_mw, 0)[own][steps.owner]
        above_mw = output.by_step(units.step_top_mw, steps.chosen) - least_mw
        free_mw = above_mw.clip(0, width_mw)
        held_mw, dearest = self._columns("reserve")[1][reserves.chosen], steps.maximum(margin)
        value, (bid, may_run) = self._reserve_value[reserves.chosen], self._columns("on")

        def earned(rent: Array, under: Array) -> Array:
            net, spare = margin - rent[steps.owner], value - rent[reserves.owner] * under
            energy = steps.total(net * width_mw - np.minimum(net, 0) * free_mw)
            return np.asarray(energy + reserves.total(np.maximum(spare, 0) * held_mw))

        profits, bounds = [], dict[bytes, list[tuple[Array, Array]]]()
        for limit_mw, mask in self.commitment.ceilings(self.model.problem):
            under = mask[reserves.chosen, None]
            if under.tobytes() not in bounds:
                # Any rent on the limit gives a bound. Try none, the best reserve's and the best.
                best = reserves.maximum(value * under)
                rents = (0 * best, best, np.maximum(best, dearest))
                bounds[under.tobytes()] = [(rent, earned(rent, under)) for rent in rents]
            room_mw = limit_mw[own] - floor
            least = np.min(
                [rest + rent * room_mw for rent, rest in bounds[under.tobytes()]], axis=0
            )
            profits.append(np.where(may_run > 0, worth * floor + least - bid, _FORBIDDEN))
        return profits

    def best(self) -> Array:
        """By unit, over every schedule with at least one run. Off-line reserve is left out."""
        count, points = self.within.shape
        total, each = self.within.cumsum(axis=1), np.arange(count)
        # By point, and one last column for the time before: runs under way, and runs that ended.
        under_way, ended = np.full((2, count, points + 1), -np.inf)
        for t in range(points):
            rested = ended[each, np.maximum(t - 1 - self._rest, -1)]
            ready = np.maximum(-self._first_start[:, t], rested - self._start[:, t] + self._saving)
            under_way[:, t] = np.maximum(
                under_way[:, t - 1], ready + self._first[:, t] - total[:, t]
            )
            least = self._least if t + 1 < points else np.ones(count, dtype=int)
            began = under_way[each, np.maximum(t - np.maximum(least - 1, 1), -1)]
            long = began + total[:, t] - self.within[:, t] + self._last[:, t]
            brief = ready + np.minimum(self._first[:, t], self._last[:, t])
            ended[:, t] = np.maximum(
                ended[:, t - 1], np.where(least == 1, np.fmax(long, brief), long)
            )
        return np.asarray(ended[:, -2] + np.abs(self._columns("stop")[0]).sum(axis=1) * 2)

    def earned(self, values: Array) -> Array:
        """By unit, what an answer earns on line: no more than it does, if it gives up reserve."""
        program, output, own = self.program, self.output, self.commitment.units
        paid = self.cost * values
        held = program.columns("reserve", paid) * ~output.offline[:, None]
        cost = program.columns("energy", paid) + output.of_reserves.total(held)
        cost = (cost + output.of_steps.total(program.columns("step", paid))).sum(axis=1)
        warm = [start[0] for start in self.commitment.warm_starts]
        np.add.at(cost, warm, program.columns("warm_start", paid).sum(axis=1))
        cost = cost[own] + sum(program.columns(n, paid).sum(axis=1) for n in ("on", "start"))
        standing_by = output.of_reserves.maximum(self._reserve_value * output.offline[:, None])
        runs = program.columns("on", values).any(axis=1)
        return np.asarray(np.where(runs & standing_by[own].any(axis=1), _FORBIDDEN, -cost))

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
        output, floor = self.output, self.model.problem.units.floor_mw
        steps, reserves = output.of_steps, output.of_reserves
        step, reserve = output.step_unit, output.reserve_unit
        worth, (price, width_mw) = -self._columns("energy")[0], self._columns("step")
        margin, held_mw = (worth[step] - price) * (width_mw > 0), self._columns("reserve")[1]
        value, dearest = self._reserve_value * ~output.offline[:, None], steps.maximum(margin)
        bid, may_run = self._columns("on")
        profits = []
        for limit_mw, under in self.commitment.ceilings(self.model.problem):
            # Any rent on the limit gives a bound. Try none, the best reserve's and the best of all.
            best = reserves.maximum(value * under[:, None])
            bounds = [
                steps.total((margin - rent[step]).clip(0) * width_mw)
                + reserves.total((value - rent[reserve] * under[:, None]).clip(0) * held_mw)
                + rent * (limit_mw - floor)
                for rent in (0 * best, best, np.maximum(best, dearest))
            ]
            profit = (worth * floor + np.min(bounds, axis=0))[self.commitment.units]
            profits.append(np.where(may_run > 0, profit - bid, _FORBIDDEN))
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

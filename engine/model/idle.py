"""Leave out of a commitment the units that its prices give no reason to start.

At the relaxation's prices, a unit held off line gives up at most the profit of its best run. While
no such run makes money, the relaxation of the other units is a bound for the whole fleet. What that
run would lose is also the least by which any answer that starts the unit exceeds the bound.
"""

from collections.abc import Iterator

import numpy as np

from ..arrays import Array
from .market_model import MarketModel
from .merit_order import merit_order_prices

# The first guess leaves in the units that would earn anything at this much more load and price.
_MARGIN = 1.1
# Prices in a shortage would call every unit, so only this share of them is let in at a time.
_MOST_SHARE, _FEWEST = 0.15, 8
_FORBIDDEN = -1e9


class IdleUnits:
    def __init__(self, model: MarketModel) -> None:
        self.model, self.program = model, model.program
        self.held = np.zeros(len(model.problem.units.names), dtype=bool)
        # By unit: at the prices that proved the bound, and at the last ones.
        self.loss_dollars, self._latest = np.zeros((2, len(self.held)))
        self._upper = model.program.upper.copy()
        output, decided = model.formulation.output, model.formulation.commitment.units
        self._owners = {"energy": np.arange(len(self.held)), "step": output.step_unit}
        self._owners |= dict.fromkeys(("on", "start", "stop"), decided)

    @property
    def least_loss_dollars(self) -> float:
        return float(self.loss_dollars[self.held].min(initial=np.inf))

    def hold_unlikely(self) -> None:
        problem, program = self.model.problem, self.program
        units = problem.units
        held = units.committable & ~(units.must_run | (units.lower_mw != 0)).any(axis=1)
        held &= ~(units.initial_mw > units.shutdown_mw[:, 0])
        if not held.any():
            return
        if problem.expected_online is not None:
            held &= ~problem.expected_online.any(axis=1)
        else:
            cost, price = program.cost.copy(), merit_order_prices(problem, _MARGIN)
            program.columns("energy", cost)[...] -= (
                np.maximum(price, price * _MARGIN) * problem.hours
            )
            held[self._owners["on"]] &= (next(self._profits(cost)) < 0).all(axis=1)
        self._hold(held)

    def settle(self) -> None:
        """The last prices are those of the whole relaxation."""
        self.loss_dollars = self._latest

    def release(self, below_dollars: float = np.inf) -> bool:
        """Let in the units whose best run would lose less than this. False if there are none."""
        freed = self.held & (self.loss_dollars < below_dollars)
        if freed.any():
            self._hold(self.held & ~freed)
        return bool(freed.any())

    def release_gainful(self) -> bool:
        """Price the held units at the answer just found, and let in the best of those that gain."""
        if not self.held.any():
            return False
        program, duals = self.program, self.program.duals.copy()
        duals[self.model.formulation.commitment.rows] = 0
        self._latest = self._losses(program.cost - program.whole.by_column @ duals)
        gainful = np.flatnonzero(self.held & (self._latest < 0))
        size_mw = self.model.problem.units.uol_mw[gainful].max(axis=1).clip(1e-9)
        best = gainful[np.argsort(self._latest[gainful] / size_mw, kind="stable")]
        if len(best):
            held = self.held.copy()
            held[best[: max(int(_MOST_SHARE * held.sum()), _FEWEST)]] = False
            self._hold(held)
        return bool(len(best))

    def _hold(self, held: Array) -> None:
        program, output = self.program, self.model.formulation.output
        changed, self.held, points = held != self.held, held, np.arange(program.matrix.points)
        for family, owner in (self._owners | {"reserve": output.reserve_unit}).items():
            rows = changed[owner] & (~output.offline if family == "reserve" else True)
            # A unit that begins on line stops at once.
            closed = held[owner[rows], None] & (points >= (family == "stop"))
            open_to = program.columns(family, self._upper)[rows]
            program.columns(family, program.upper)[rows] = np.where(closed, 0, open_to)

    def _losses(self, cost: Array) -> Array:
        """By unit, the least that one run could lose. Ramps could only add to it."""
        program, units, own = self.program, self.model.problem.units, self._owners["on"]
        whole, first, last = self._profits(cost)
        start = program.columns("start", cost).copy()
        # A run that is under way has no start, and the horizon's end is no stop.
        free = units.initial_online[own] != 0
        start[free, 0], first[free, 0], last[:, -1] = 0, whole[free, 0], whole[:, -1]
        total, points = whole.cumsum(axis=1), np.arange(whole.shape[1])
        outlay = np.minimum.accumulate(total - first + start, axis=1)
        least = np.where(free, 1, units.min_run_points[own].clip(1))[:, None]
        latest = np.where(points == points[-1], points - 1, points - (least - 1).clip(1))
        began = np.where(latest < 0, np.inf, np.take_along_axis(outlay, latest.clip(0), axis=1))
        brief = (least == 1) | (points == points[-1])
        runs = began - (total - whole + last), np.where(brief, start - np.minimum(first, last), np.inf)
        losses = np.zeros(len(self.held))
        for unit, _, _, saving, _ in units.warm_starts:
            losses[unit] = min(losses[unit], -saving)
        losses[own] += np.minimum(*runs).min(axis=1)
        losses[own] -= 2 * np.abs(program.columns("stop", cost)).max(axis=1)
        return losses

    def _profits(self, cost: Array) -> Iterator[Array]:
        """The most that a point on line could earn: within a run, as its first and as its last."""
        program, floor = self.program, self.model.problem.units.floor_mw
        output, commitment = self.model.formulation.output, self.model.formulation.commitment
        worth, step, reserve = -program.columns("energy", cost), output.step_unit, output.reserve_unit
        width_mw, held_mw, may_run = (program.columns(n, self._upper) for n in ("step", "reserve", "on"))
        margin = (worth[step] - program.columns("step", cost)) * (width_mw > 0)
        value = -program.columns("reserve", cost) * ~output.offline[:, None] * (held_mw > 0)
        for limit_mw, under in commitment.ceilings(self.model.problem):
            # Any rent on the limit gives a bound. Try none, the best reserve's and the best of all.
            best = output.of_reserves.maximum(value * under[:, None])
            rents = (0 * best, best, np.maximum(best, output.of_steps.maximum(margin)))
            bounds = [
                output.of_steps.total((margin - rent[step]).clip(0) * width_mw)
                + output.of_reserves.total((value - rent[reserve] * under[:, None]).clip(0) * held_mw)
                + rent * (limit_mw - floor)
                for rent in rents
            ]
            profit = (worth * floor + np.min(bounds, axis=0))[commitment.units]
            yield np.where(may_run > 0, profit - program.columns("on", cost), _FORBIDDEN)

"""Leave out of a commitment the units, and the hours, that its prices give no reason to use.

Hold some statuses at zero and solve the rest. If at those prices no unit could earn more with its
statuses free, the answer is a bound for the whole fleet. What a unit that is wholly held would lose
by running is also the least by which any answer that runs it exceeds that bound.
"""

import numpy as np

from ..arrays import Array
from .market_model import MarketModel
from .merit_order import merit_order_prices
from .profits import Profits

# The first guess leaves in the units that would earn anything at this much more load and price.
_MARGIN = 1.1
# Prices in a shortage would call every unit, so only this share of them is let in at a time.
_MOST_SHARE, _FEWEST = 0.1, 4
# Holding fewer of the units than this saves less than it costs to let some in again.
_WORTHWHILE_SHARE = 1 / 3
_NO_GAIN_DOLLARS = 1e-6


class IdleUnits:
    def __init__(self, model: MarketModel) -> None:
        self.model, self.program = model, model.program
        self._own, self.upper = model.formulation.commitment.units, model.program.upper.copy()
        self.held = np.zeros((len(self._own), len(model.problem.hours)), dtype=bool)
        # By unit: at the prices that proved the bound, and at the last ones.
        self._loss_dollars, self._latest = np.zeros((2, len(self._own)))
        self._root, self._ruled_out = (model.program.duals, model.program.values), False

    @property
    def least_loss_dollars(self) -> float:
        return float(self._loss_dollars[self.held.any(axis=1)].min(initial=np.inf))

    def hold_unlikely(self) -> None:
        problem, program = self.model.problem, self.program
        units = problem.units
        able = ~(units.must_run | (units.lower_mw != 0)).any(axis=1)
        held = (able & ~(units.initial_mw > units.shutdown_mw[:, 0]))[self._own]
        if not held.any():
            return
        if problem.expected_online is not None:
            held &= ~problem.expected_online[self._own].any(axis=1)
        else:
            cost, price = program.cost.copy(), merit_order_prices(problem, _MARGIN)
            worth = np.maximum(price, price * _MARGIN) * problem.hours
            program.columns("energy", cost)[...] -= worth
            held &= Profits(self.model, cost, self.upper).best() < 0
            held &= held.mean() > _WORTHWHILE_SHARE
        self._hold(held[:, None] | self.held)

    def settle(self) -> None:
        """The last prices are those of the whole relaxation."""
        self._loss_dollars = np.where(self.held.all(axis=1), self._latest, 0)
        self._root = self.program.duals, self.program.values

    def likeliest(self, count: int) -> Array:
        """The units that the relaxation leaves off line and that would lose least by running."""
        duals, values = self._root
        duals = np.pad(duals, (0, len(self.program.duals) - len(duals)))
        losses, off = -self._profits(duals).best(), ~self.program.columns("on", values).any(axis=1)
        return np.flatnonzero(off)[np.argsort(losses[off], kind="stable")[:count]]

    def admit(self, online: Array) -> None:
        if (self.held & online).any():
            self._hold(self.held & ~online)

    def _profits(self, duals: Array) -> Profits:
        duals, program = duals.copy(), self.program
        duals[self.model.formulation.commitment.rows] = 0
        return Profits(self.model, program.cost - program.whole.by_column @ duals, self.upper)

    def release(self, below_dollars: float = np.inf) -> bool:
        """Let in the units that would lose less than this by running. False if there are none."""
        freed = self.held & (self._loss_dollars < below_dollars)[:, None]
        if freed.any():
            self._hold(self.held & ~freed)
        return bool(freed.any())

    def rule_out(self, dollars: float) -> None:
        """With an answer this far above the bound, let in every unit that could better it."""
        self.release(dollars)
        self._ruled_out = True

    @property
    def in_doubt(self) -> bool:
        """Whether a solve is a bound only once the held units have been priced."""
        return bool(self.held.any()) and not self._ruled_out

    def release_gainful(self, at: tuple[Array, Array] | None = None) -> bool:
        """Price the held units at the answer just found, and let in the best of those that gain."""
        some = self.held.any(axis=1)
        if not self.in_doubt:
            return False
        values, duals = at or (self.program.values, self.program.duals)
        model, profits = self.model, self._profits(duals)
        self._latest = profits.earned(values) - profits.best()
        gainful = np.flatnonzero(some & (self._latest < -_NO_GAIN_DOLLARS))
        if not len(gainful):
            return False
        units, held, points = model.problem.units, self.held.copy(), np.arange(self.held.shape[1])
        per_mw = self._latest[gainful] / units.uol_mw[self._own[gainful]].max(axis=1).clip(1e-9)
        count = max(int(_MOST_SHARE * some.sum()), _FEWEST)
        for at in gainful[np.argsort(per_mw, kind="stable")[:count]]:
            earns = np.where(held[at], profits.within[at], 0)
            # A ramp would hide what more hours could earn, so such a unit is let in whole.
            if earns.max() <= 0 or units.ramped[self._own[at]]:
                held[at] = False
                continue
            best = np.flatnonzero(earns > earns.max() / 4)
            reach = max(units.min_run_points[self._own[at]], 1)
            held[at] &= np.abs(points[:, None] - best).min(axis=1) > reach
        self._hold(held)
        return True

    def _hold(self, held: Array) -> None:
        changed, self.held = (held != self.held).any(axis=1), held
        self.close(self.program.upper, held, changed)

    def close(self, upper: Array, held: Array, changed: Array) -> None:
        """Write the bounds of the `changed` units, which are off line where they are `held`."""
        program, formulation, units = self.program, self.model.formulation, self.model.problem.units
        output, off = formulation.output, np.zeros(units.uol_mw.shape, dtype=bool)
        off[self._own], chosen = held, np.zeros(len(off), dtype=bool)
        chosen[self._own] = changed
        was_off = np.column_stack([units.initial_online == 0, off[:, :-1]])
        warm = np.array([start[0] for start in formulation.commitment.warm_starts], int)
        for family, owner, closed in (
            ("energy", np.arange(len(off)), off),
            ("step", output.step_unit, off),
            ("reserve", output.reserve_unit, off),
            ("on", self._own, off),
            ("start", self._own, off),
            ("stop", self._own, off & was_off),
            ("warm_start", warm, off),
        ):
            rows = chosen[owner] & (~output.offline if family == "reserve" else True)
            open_to = program.columns(family, self.upper)[rows]
            program.columns(family, upper)[rows] = np.where(closed[owner[rows]], 0, open_to)

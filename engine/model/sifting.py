"""The relaxation of a very large commitment, solved for the doubtful statuses alone.

With the balance and the requirements priced instead of enforced, the units do not depend on each
other and solve very fast. Whatever the prices, that optimum is a lower bound. It also shows which
statuses the prices leave in no doubt, and with those fixed, what remains is small.
"""

from typing import Any

import numpy as np

from ..arrays import Array
from .market_model import MarketModel
from .merit_order import merit_order_prices

# A status is in doubt if it changes within this fraction of the merit-order prices.
_SPREAD = 0.1
_WIDENING = 10
_MOST_ROUNDS = 6
# A balance or requirement gives way at this many spreads, to show which hours need more units.
_LAST_RESORT = 100
_SLACKS = ("unserved", "spill", "unmet_requirement")


class Sifting:
    def __init__(self, model: MarketModel, statuses: Array, deadline: float) -> None:
        self.model, self.program, self.statuses = model, model.program, statuses
        self.deadline, self.bound = deadline, -np.inf
        self._basis: Any = None

    def solve(self, gap: float) -> Array | None:
        """A relaxed answer, within `gap` of `bound` unless the rounds run out."""
        program, problem = self.program, self.model.problem
        price, values = merit_order_prices(problem) * problem.hours, None
        step = _SPREAD * np.maximum(np.abs(price), np.abs(price).mean())
        below, above = step.copy(), step.copy()
        answers = [self._priced(price - below), self._priced(price + above, above / 3)]
        for _ in range(_MOST_ROUNDS):
            if not self._solve_between(
                np.min(answers, axis=0), np.max(answers, axis=0), price, step
            ):
                break
            short, surplus, unmet = (program.value(name).sum(axis=0) > 1e-6 for name in _SLACKS)
            short |= unmet
            if (short | surplus).any():
                # Only the hours that did not balance look further afield.
                below[surplus] *= _WIDENING
                above[short] *= _WIDENING
                answers += [self._priced(price - below)] if surplus.any() else []
                answers += [self._priced(price + above, above / 3)] if short.any() else []
                continue
            values, objective = program.values, program.objective
            answers.append(self._priced(program.dual("balance"), program.dual("requirement")))
            if objective - self.bound <= gap * abs(objective):
                break
        return values

    def _priced(self, energy_price: Array, requirement_price: Array | float = 0.0) -> Array:
        """Each unit's own best statuses at these prices."""
        program = self.program
        with program.changed_for_now():
            # This is a relaxation only while a surplus costs no more here than it really does.
            allowed = program.columns("spill", program.upper) > 0
            real = np.where(allowed, program.columns("spill", program.cost), np.inf)
            program.set_columns("spill", -np.inf, np.inf, np.minimum(-energy_price, real))
            program.set_columns("surplus", -np.inf, np.inf)
            # A price above a curve's, or for no target, would otherwise earn without end.
            most = self.model.problem.units.uol_mw.sum(axis=0)
            price = requirement_price * (program.rows("requirement", program.row_lower) > -np.inf)
            program.set_columns("unmet_requirement", -most, np.inf, np.maximum(price, 0))
            program.resume_from(self._basis)
            if program.solve(self.deadline):
                self.bound, self._basis = max(self.bound, program.objective), program.basis()
        return np.asarray(program.values[self.statuses])

    def _solve_between(self, least: Array, most: Array, price: Array, step: Array) -> bool:
        program = self.program
        with program.changed_for_now():
            program.lower[self.statuses] = np.floor(least + 1e-6)
            program.upper[self.statuses] = np.ceil(most - 1e-6)
            for name, cost in zip(_SLACKS, (price, -price, 0), strict=True):
                program.set_columns(name, 0, np.inf, cost + _LAST_RESORT * step)
            for name in ("overdrawn", "surplus"):
                program.set_columns(name, 0, np.inf)
            program.start_cold()  # only then does presolve take out what is fixed
            return self.model.solve_secure(self.deadline)

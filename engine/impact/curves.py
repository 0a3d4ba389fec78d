"""Whether an optimum outlives a change to the costs of shortage.

If a cost falls nowhere, and is unchanged where the optimum stands, that optimum is still the best,
its bound still holds, and its shadow prices are still valid.
"""

from dataclasses import dataclass, replace

import numpy as np

from ..arrays import Array
from ..model.problem import Problem, ShortageCost, Solution

_FAR_MW = 1e6
_NEAR_MW = 1e-6
_NEAR_DOLLARS = 1e-3
_OVERLOAD_ARRAYS = ("step_mw", "step_price", "relaxation_mw")


@dataclass(frozen=True, eq=False)
class Curves:
    """The parts of a problem that price shortages. Arrays are steps by points."""

    mw: Array
    price: Array
    overloads: ShortageCost

    def __eq__(self, other: object) -> bool:
        return (
            isinstance(other, Curves)
            and _same(self.overloads, other.overloads)
            and np.array_equal(self.mw, other.mw)
            and np.array_equal(self.price, other.price)
        )

    def keep_optimal(self, old: "Curves", solution: Solution) -> bool:
        """Whether a solution under the `old` curves is one under these."""
        return self._reserves_keep(old, solution) and self._overloads_keep(old, solution)

    def _reserves_keep(self, old: "Curves", solution: Solution) -> bool:
        if not np.array_equal(self.mw, old.mw):
            return False
        rise = self.price - old.price
        return bool((rise >= 0).all() and (rise * solution.step_mw).sum() < _NEAR_DOLLARS)

    def _overloads_keep(self, old: "Curves", solution: Solution) -> bool:
        if _same(self.overloads, old.overloads):
            return True
        if any(b.flow_mw > b.limit_mw + _NEAR_MW or b.relaxed_mw for b in solution.bindings):
            return False
        return _nowhere_lower(_steps(self.overloads), _steps(old.overloads))


def split(problem: Problem) -> tuple[Problem, Curves]:
    """The problem without its curves, and the curves."""
    rows, nothing = problem.rows, np.zeros(0)
    bare = replace(rows, step_mw=nothing, step_price=nothing)
    curves = Curves(rows.step_mw, rows.step_price, problem.shortage_cost)
    free = ShortageCost(nothing, nothing, None, nothing)
    return replace(problem, rows=bare, shortage_cost=free), curves


def _same(one: ShortageCost, other: ShortageCost) -> bool:
    pairs = ((getattr(one, part), getattr(other, part)) for part in _OVERLOAD_ARRAYS)
    return one.cap == other.cap and all(np.array_equal(*pair, equal_nan=True) for pair in pairs)


def _steps(cost: ShortageCost) -> tuple[Array, Array]:
    ends = (0.0, 0.0) if cost.cap is None else (np.inf, cost.cap)
    widths, prices = (
        np.column_stack([steps, np.full(len(steps), last)])[:, :, None]
        for steps, last in zip((cost.step_mw, cost.step_price), ends, strict=True)
    )
    return widths, prices


def _cost(widths: Array, prices: Array, short_mw: Array) -> Array:
    """The cost of each depth of shortage, along the middle axis; infinite past a curve's end."""
    widths = np.minimum(widths, _FAR_MW)
    ends = np.cumsum(widths, axis=1)
    filled = np.clip(short_mw[:, :, None] - (ends - widths)[:, None], 0, widths[:, None])
    cost = (filled * prices[:, None]).sum(axis=2)
    return np.where(short_mw > ends[:, -1:] + _NEAR_MW, np.inf, cost)


def _nowhere_lower(new: tuple[Array, Array], old: tuple[Array, Array]) -> bool:
    """Both costs are straight between their steps' ends, so those are all that need testing."""
    ends = np.concatenate([np.cumsum(widths, axis=1) for widths, _ in (new, old)], axis=1)
    depths = np.minimum(ends, _FAR_MW)
    return bool((_cost(*new, depths) >= _cost(*old, depths) - _NEAR_DOLLARS).all())

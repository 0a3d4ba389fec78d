"""The cap on what an import may cost, where a pass adds it to those of the pass that it accepts."""

from dataclasses import replace

import numpy as np

from ..arrays import Array
from ..model.problem import Problem, Solution
from ..model.solvers import Solvers
from .conditions import Conditions
from .outcome import Outcome

_NOTICEABLE_MW = 1e-3


def without_dearest(
    outcome: Outcome, accepted: Outcome, cap: float, solvers: Solvers
) -> Conditions | None:
    """The run without the import that is furthest over the cap; None where none is over it.

    A minimum run takes an import in hours that do not need it. What it loses there, at the accepted
    pass's prices, counts toward its price in the hours that do.
    """
    c, trades = outcome.conditions, outcome.problem.trades
    mw, bid = outcome.solution.trade_mw, c.trade_names["price"]
    added = (mw > accepted.solution.trade_mw + _NOTICEABLE_MW) & c.trade_names["is_import"]
    effective = np.full(len(mw), -np.inf)
    for trade in np.flatnonzero(added.any(axis=1)):
        needed = added[trade]
        if c.trades.min_run_points[trade] > 1:
            kept = ~(added & (np.arange(len(mw)) == trade)[:, None])
            problem = replace(
                outcome.problem,
                trades=replace(trades, min_mw=trades.min_mw * kept, max_mw=trades.max_mw * kept),
                imbalance=replace(outcome.problem.imbalance, allowed=True),
            )
            worse = _short_mw(problem, solvers.dispatch(problem, outcome.name, outcome.name))
            needed = needed & (worse > _short_mw(problem, outcome.solution) + _NOTICEABLE_MW)
        if needed.any():
            lost = np.maximum(bid[trade] - accepted.of_trades("lbmp")[trade], 0) * added[trade]
            effective[trade] = np.where(needed, bid[trade], lost) @ mw[trade] / (needed @ mw[trade])
    if not (effective > cap + 1e-6).any():
        return None
    barred = added & (np.arange(len(mw)) == effective.argmax())[:, None]
    most = np.where(barred, accepted.solution.trade_mw, c.trades.max_mw)
    trade_names = c.trade_names | {"mw": most}
    return replace(c, trades=replace(c.trades, max_mw=most), trade_names=trade_names)


def _short_mw(problem: Problem, solution: Solution) -> Array:
    short = solution.imbalance_mw.clip(0) + problem.rows.shortage(solution.row_total).sum(axis=0)
    for *_, point, over_mw in solution.overloads:
        short[point] += over_mw
    return np.asarray(short)

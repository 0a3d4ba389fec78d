"""Offer each run's commitment to the others, so that none wins by a luckier search."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from ..arrays import Array
from ..model.problem import Commitment, Problem
from ..model.solvers import Asked

# Costs within this share are equal, as far as the losses in them were solved.
_EQUAL_SHARE = 1e-6


@dataclass(frozen=True)
class Offer:
    """A commitment, with the names that let another run read it."""

    commitment: Commitment
    labels: list[str]
    units: list[str]
    trades: list[str]

    @classmethod
    def of(cls, commitment: Commitment, problem: Problem) -> "Offer":
        return cls(commitment, problem.labels, problem.units.names, problem.trades.names)

    def fitted(self, problem: Problem) -> Commitment | None:
        """As far as the problem leaves statuses open. None if it has other units or times."""
        units, trades = problem.units, problem.trades
        if (self.labels, self.units) != (problem.labels, units.names):
            return None
        online = (
            self.commitment.online & units.may_run & units.committable[:, None]
        ) | units.must_run
        offered = dict(zip(self.trades, self.commitment.trade_taken, strict=True))
        taken = np.ones(trades.max_mw.shape, dtype=bool)
        for at in np.flatnonzero(trades.min_run_points > 1):
            wanted = offered.get(trades.names[at], False)
            taken[at] = (wanted & (trades.max_mw[at] > 0)) | (trades.min_mw[at] > 0)
        return replace(self.commitment, online=online, trade_taken=taken)


def statuses(commitment: Commitment) -> bytes:
    return commitment.online.tobytes() + np.flatnonzero(~commitment.trade_taken).tobytes()


def exchange(found: Sequence[tuple[Asked, Commitment]]) -> list[Commitment]:
    """For each problem, the cheapest of all the commitments that were found.

    Every commitment is offered at once, so that no run could gain from a second round.
    """
    distinct = {asked.key: (asked, own) for asked, own in reversed(found)}
    if len(distinct) == 1:
        return [own for _, own in found]
    # In an order of their own, so that it does not matter which side is called A.
    runs = sorted(distinct.values(), key=lambda run: (statuses(run[1]), run[0].key))
    offers = [Offer.of(own, asked.problem) for asked, own in runs]
    options = [[o.fitted(a.problem) for o in offers] for a, _ in runs]
    for at, (_, own) in enumerate(runs):
        options[at][at] = own
    costs = np.array([_costs(*run, row) for run, row in zip(runs, options, strict=True)])
    taken = {}
    for at, choice in enumerate(_choices(costs)):
        (asked, own), cost = runs[at], float(costs[at, choice])
        # A search takes losses from a tangent, and its bound is out by as much as its objective.
        bound = own.solve.bound + float(costs[at, at]) - own.solve.objective
        solve = replace(own.solve, objective=cost, bound=min(bound, cost))
        taken[asked.key] = replace(options[at][choice] or own, solve=solve)
    return [taken[asked.key] for asked, _ in found]


def _costs(asked: Asked, own: Commitment, options: Sequence[Commitment | None]) -> list[float]:
    alike = {statuses(option): option for option in options if option is not None}
    # The day-ahead objective is reported, so it is measured alike even where there is no choice.
    measured = len(alike) > 1 or asked.problem.loss_point_mw is None
    known = {key: asked.cost_of(option) for key, option in alike.items()} if measured else {}
    if not np.isfinite(known.get(statuses(own), np.inf)):
        known[statuses(own)] = own.solve.objective
    return [np.inf if option is None else known[statuses(option)] for option in options]


def _choices(costs: Array) -> list[int]:
    """For each row, a column of least cost. Among equals, the one that most rows can share."""
    least = costs.min(axis=1, keepdims=True)
    regret = costs - least
    suits = regret <= _EQUAL_SHARE * np.maximum(np.abs(least), 1)
    order = np.lexsort((np.where(suits, regret, 0).sum(axis=0), -suits.sum(axis=0)))
    return [int(order[np.argmax(row[order])]) for row in suits]

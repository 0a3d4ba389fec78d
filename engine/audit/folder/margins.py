"""The cheapest small change to a dispatch, as a linear program of the audit's own.

Its columns are the moves that the schedules leave open, and its rows only the limits that they
touch. Intervals share nothing, so all are solved at once.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy import sparse

from ...arrays import Array
from .sifting import Program

ABSENT = -1
_TIE_BREAK = 0.01


@dataclass(frozen=True)
class Change:
    mw: Array  # by move
    price: Array  # by limit
    cost: Array  # by interval, without the friction
    friction: Array  # by interval

    def of(self, moves: Array) -> Array:
        return np.asarray(np.append(self.mw, 0)[moves])

    def price_of(self, limits: Array) -> Array:
        return np.asarray(np.append(self.price, 0)[limits])


class Margins:
    """Moves and limits are known by number, in arrays whose last axis is the interval or `at`."""

    def __init__(self, judged: Array) -> None:
        self.judged, self._move_count, self._limit_count = judged, 0, 0
        self._moves: list[list[Array]] = []
        self._limit_at: list[Array] = []
        self._entries: list[list[Array]] = []

    def _numbered(self, where: Array, at: Array | None, first: int) -> tuple[Array, Array]:
        at = np.broadcast_to(np.arange(len(self.judged)) if at is None else at, where.shape)
        where = where & self.judged[at]
        numbers = np.full(where.shape, ABSENT)
        numbers[where] = first + np.arange(where.sum())
        return numbers, at

    def moves(
        self, cost: Array, most_mw: float = np.inf, friction: Any = 0, at: Array | None = None
    ) -> Array:
        """A move for each finite cost. `friction` is a further cost that outweighs rounding."""
        numbers, at = self._numbered(np.isfinite(cost + friction), at, self._move_count)
        made = numbers != ABSENT
        self._move_count += int(made.sum())
        parts = (cost, friction, most_mw, at)
        self._moves.append([np.broadcast_to(part, made.shape)[made] for part in parts])
        return numbers

    def limits(
        self, where: Array, saving: Any = 0, cost: Any = np.inf, at: Array | None = None
    ) -> Array:
        """A megawatt less against a limit saves `saving`, and one more costs `cost`."""
        numbers, at = self._numbered(where, at, self._limit_count)
        self._limit_count += int((numbers != ABSENT).sum())
        self._limit_at.append(at[numbers != ABSENT])
        for sign, price in ((1, -saving), (-1, cost)):
            slack = self.moves(np.where(numbers != ABSENT, price, np.inf), at=at)
            self.count(numbers, slack, sign)
        return numbers

    def interval_of(self, limits: Array) -> Array:
        return np.asarray(np.concatenate([*self._limit_at, [0]])[limits])

    def count(self, limits: Array, moves: Array, mw: Any) -> None:
        """Each megawatt of these moves uses this much of these limits."""
        both = (limits != ABSENT) & (np.abs(mw) > 1e-9) & (moves != ABSENT)
        self._entries.append([part[both] for part in np.broadcast_arrays(limits, moves, mw)])

    def cheapest(
        self, used_mw: tuple[tuple[Array, Any], ...] = (), last_resort: Array | None = None
    ) -> Change:
        """`used_mw` pairs some limits with what the moves must make room for in them.

        That asks for the least cost, and not for a gain. Friction then only breaks ties, or a short
        way that is dearer would be taken for a long one that is not. The search is quicker if
        it is told of `last_resort`: moves that can make all the room alone.
        """
        cost, friction, most, at = map(np.concatenate, zip(*self._moves, strict=True))
        limits, moves, mw = map(np.concatenate, zip(*self._entries, strict=True))
        room = np.zeros(self._limit_count + 1)
        for numbers, used in used_mw:
            np.subtract.at(room, numbers, used)
        taken, price = np.zeros(len(cost)), np.zeros(self._limit_count)
        if len(cost):
            rows = sparse.csr_array((mw, (limits, moves)), (self._limit_count, len(cost)))
            weights = cost + friction
            if used_mw:
                weights = np.maximum(cost, np.minimum(weights, 0)) + _TIE_BREAK * friction
            rows.eliminate_zeros()
            program = Program(weights, most, rows, room[:-1], at, np.concatenate(self._limit_at))
            feasible = np.isin(np.arange(len(cost)), () if last_resort is None else last_resort)
            taken, price = program.solve(feasible)
            price = -price
        totals = (np.bincount(at, part * taken, len(self.judged)) for part in (cost, friction))
        return Change(taken, price, *totals)

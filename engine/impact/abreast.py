"""Clear the runs of one case abreast: they meet at each commitment, and share equal solves.

A real-time commitment depends on every one before it, so runs could not trade them afterwards.
Each run is a coroutine, and only one is ever at work.
"""

import contextvars
from collections import Counter, defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, TypeVar

import numpy as np
from greenlet import getcurrent, greenlet

from ..model.problem import Commitment, Solution
from ..model.solvers import Asked, Models
from .fairness import Offer, exchange, statuses

_Answer = TypeVar("_Answer", Commitment, Solution)
_Result = TypeVar("_Result")


@dataclass
class Shared:
    """What the runs of a case keep from one repeat to the next."""

    day_ahead: dict[tuple[bytes, int], Any] = field(default_factory=dict)
    # Runs abreast ask for an answer at about the same time, so real time's are soon dropped.
    real_time: dict[tuple[bytes, int], Any] = field(default_factory=dict)
    models: dict[tuple[int, bool, int], Models] = field(default_factory=lambda: defaultdict(Models))


class Seat:
    """One run's `SolvedPasses`. `draw` picks the search: see `Asked.commit`."""

    def __init__(self, shared: Shared, run: int, draw: int = 0) -> None:
        self.shared, self.run, self.draw = shared, run, draw
        self.solves = self.reused = 0
        self.passes_done, self._markets = 0, Counter[bool]()
        self.taken: dict[str, Offer] = {}
        self.unproven_dollars = {"da": 0.0, "rt": 0.0}

    def models(self, rolling: bool) -> Models:
        self._markets[rolling] += 1
        kept = self.shared.models[self.run, rolling, self._markets[rolling]]
        # A rolling model carries one interval's losses into the next, so each day begins anew.
        return Models(kept.formulations) if rolling else kept

    def dispatch(self, asked: Asked) -> Solution:
        return self._once(asked, 0, asked.dispatch)

    def commit(self, asked: Asked) -> Commitment:
        commitment = self._choose(asked)
        commitment = replace(commitment, solve=replace(commitment.solve, name=asked.name))
        self.taken[asked.name] = Offer.of(commitment, asked.problem)
        unproven = max(commitment.solve.objective - commitment.solve.bound, 0)
        self.unproven_dollars["rt" if asked.solvers.rolling else "da"] += unproven
        return commitment

    def _choose(self, asked: Asked) -> Commitment:
        scheduler = getcurrent().parent
        assert scheduler is not None
        chosen: Commitment = scheduler.switch((asked, self._search(asked)))
        return chosen

    def _search(self, asked: Asked) -> Commitment:
        plain = self.shared.day_ahead.get((asked.key, 0))
        return self._once(asked, self.draw, lambda: asked.commit(self.draw, plain))

    def _once(self, asked: Asked, draw: int, solve: Callable[[], _Answer]) -> _Answer:
        answers = self.shared.real_time if asked.solvers.rolling else self.shared.day_ahead
        self.solves += 1
        if (asked.key, draw) not in answers:
            answers[asked.key, draw] = answer = solve()
            return answer
        self.reused += 1
        known: _Answer = answers[asked.key, draw]
        return replace(known, solve=replace(known.solve, name=asked.name, seconds=0.0))

    def commits_as(self, other: "Seat") -> bool:
        mine, theirs = (
            [statuses(offer.commitment) for offer in seat.taken.values()] for seat in (self, other)
        )
        return mine == theirs


class HeldSeat(Seat):
    """A run that takes another's commitments. `unheld` has the markets in which it could not."""

    def __init__(self, shared: Shared, run: int, leader: Seat) -> None:
        super().__init__(shared, run)
        self._offers, self.unheld = leader.taken, set[str]()
        # A pass that the leader lacks takes its last commitment for the same hours.
        self._latest = {tuple(offer.labels): offer for offer in leader.taken.values()}

    def _choose(self, asked: Asked) -> Commitment:
        self.shared.real_time.clear()
        offer = self._offers.get(asked.name) or self._latest.get(tuple(asked.problem.labels))
        held = offer.fitted(asked.problem) if offer else None
        if held is not None and np.isfinite(cost := asked.cost_of(held)):
            solve = replace(held.solve, status="optimal", objective=cost, bound=cost)
            return replace(held, solve=solve)
        self.unheld |= {"rt"} if asked.solvers.rolling else {"da", "rt"}
        return self._search(asked)


def abreast(seats: Sequence[Seat], clear: Callable[[Seat], _Result]) -> list[_Result]:
    """Call `clear` for each seat. Those that reach the same commitment wait, and then exchange."""
    runs = {seat: greenlet(clear) for seat in seats}
    results: dict[Seat, _Result] = {}
    waiting: dict[Seat, tuple[Asked, Commitment]] = {}
    horizons: dict[tuple[str, ...], int] = {}

    def resume(seat: Seat, given: Seat | Commitment) -> None:
        reply = runs[seat].switch(given)
        if runs[seat].dead:
            results[seat] = reply
        else:
            waiting[seat] = reply
            horizons.setdefault(tuple(reply[0].problem.labels), len(horizons))

    def place(seat: Seat) -> tuple[bool, int]:
        asked = waiting[seat][0]
        rolling = asked.solvers.rolling
        return rolling, horizons[tuple(asked.problem.labels)] if rolling else seat.passes_done

    try:
        for seat, run in runs.items():
            run.gr_context = contextvars.copy_context()
            resume(seat, seat)
        while waiting:
            earliest = min(map(place, waiting))
            met = [seat for seat in seats if seat in waiting and place(seat) == earliest]
            if len(met) == len(waiting):
                seats[0].shared.real_time.clear()
            chosen = exchange([waiting.pop(seat) for seat in met])
            for seat, commitment in zip(met, chosen, strict=True):
                resume(seat, commitment)
    finally:
        seats[0].shared.real_time.clear()
        for run in runs.values():
            if run:  # begun, and stopped by another's error
                run.throw()
    return [results[seat] for seat in seats]

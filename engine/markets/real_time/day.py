"""Roll through the operating day, one dispatch interval after another."""

from collections import deque
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ...arrays import Array
from ...case.series import minutes_of
from ...errors import Fault, InputError
from ...model.solvers import Settings
from ...rules import typed
from ..market import Market
from ..outcome import Cleared
from .actions import Action, read_actions
from .commitment import RollingCommitment
from .dispatch import REGULAR, Dispatch, Dispatched
from .operations import Operations
from .scarcity import Scarcity

MISSED = "missed_run"


@dataclass(frozen=True)
class Interval:
    start: int
    end: int
    run: str  # `dispatch`, `missed_run` or a corrective mode
    action: Action | None
    dispatched: Dispatched
    point: int  # of that run, which binds here
    was_online: Array
    online: Array
    called: Array  # off line for the run, and started for its base point
    output_mw: Array
    actual_mw: Array
    stored_mwh: Array


@dataclass(frozen=True)
class Posting:
    posted: int
    cleared: Cleared


class OperatingDay:
    def __init__(
        self, market: Market, day_ahead: Cleared, scarcity: Scarcity, settings: Settings
    ) -> None:
        case, rules = market.case, market.real_time
        self.span = case.hours * 60
        self.operations = Operations(market, day_ahead, scarcity, self.span + _look_ahead(rules))
        rolling = rules.commitment
        self.commitment = RollingCommitment(self.operations, rolling, settings) if rolling else None
        self.dispatch = Dispatch(self.operations, settings)
        self._to_begin, self._under_way = (
            deque(self.commitment.postings if self.commitment else ()),
            deque[Posting](),
        )
        self._actions = read_actions(market)
        rows = case.tables["missed_runs"]
        self._missed = dict(zip(minutes_of(case, rows["time"]), rows.rows(named=True), strict=True))
        step = self.dispatch.step
        self._refuse_missed([m for m in self._missed if m % step or not 0 <= m < self.span])

    def __iter__(self) -> Iterator[Interval | Posting]:
        minute, step = 0, self.dispatch.step
        ongoing: tuple[Action, float] | None = None
        latest: Dispatched | None = None
        while minute < self.span:
            yield from self._commitments(minute)
            ongoing = self._actions.get(
                minute, ongoing if ongoing and minute < ongoing[1] else None
            )
            action, point = ongoing[0] if ongoing else None, 0
            end = min([self.span, *(begin for begin in self._actions if begin > minute)])
            if action is None:
                end = min(end, (minute // step + 1) * step)
                if minute % step:
                    action = Action(self.operations.corrective.return_by)
            if action is None and minute in self._missed:
                run, (latest, point) = MISSED, self._advisory(latest, minute)
            else:
                run, latest = action.mode if action else REGULAR, self.dispatch.run(minute, action)
            end = min(end, int(latest.horizon.ends[point]))
            yield self._pass_time(minute, end, run, action, latest, point)
            minute = end
        yield from self._commitments(self.span)
        self._refuse_missed(list(self._missed))

    def _refuse_missed(self, minutes: list[int]) -> None:
        cause = "no regular dispatch run begins at this time, so none can be missed"
        step = self.dispatch.step
        remedy = f"Give the start of a {step}-minute interval that no corrective action covers."
        if minutes:
            rows = (self._missed[minute] for minute in minutes)
            raise InputError(Fault(cause, remedy, r["_file"], r["_line"], "time") for r in rows)

    def _commitments(self, minute: int) -> Iterator[Posting]:
        """Begin and post commitment runs, in the order of their times, up to a minute."""
        if self.commitment is None:
            return
        lead = self.commitment.rules.run_minutes
        while True:
            posts = self._under_way[0].posted if self._under_way else np.inf
            begins = self._to_begin[0] - lead if self._to_begin else np.inf
            if min(posts, begins) > minute:
                return
            if posts <= begins:
                posting = self._under_way.popleft()
                self.commitment.post(posting.cleared, posting.posted)
                yield posting
            else:
                posted = self._to_begin.popleft()
                self._under_way.append(Posting(posted, self.commitment.run(posted)))

    def _advisory(self, latest: Dispatched | None, minute: int) -> tuple[Dispatched, int]:
        row = self._missed.pop(minute)
        if latest is None or minute >= latest.horizon.ends[-1]:
            cause = "no earlier run has an advisory schedule for this interval"
            remedy = "Let a run take place here, or less long before."
            raise InputError(Fault(cause, remedy, row["_file"], row["_line"], "time"))
        return latest, int(np.searchsorted(latest.horizon.ends, minute, side="right"))

    def _pass_time(
        self, start: int, end: int, run: str, action: Action | None, of: Dispatched, point: int
    ) -> Interval:
        plan, metering = self.operations.plan, self.operations.metering
        was_online = plan.was_online
        called = self.dispatch.start_called(of, point, start)
        online = of.cleared.commitments.online[:, point] | called
        output, actual = metering.advance(of.cleared, of.signal_mw, online, point, start, end)
        plan.record(online, start, end)
        measured = (was_online, online, called, output, actual, metering.stored_mwh)
        return Interval(start, end, run, action, of, point, *measured)


def _look_ahead(rules: typed.RealTime) -> int:
    dispatch, commitment = rules.dispatch, rules.commitment
    step = (commitment or dispatch).interval_minutes
    reaches = [dispatch.advisory_points * step, commitment.horizon_minutes if commitment else 0]
    if rules.corrective:
        reaches += [sum(mode.points) for mode in rules.corrective.modes.values()]
    return max(reaches) + step + dispatch.interval_minutes

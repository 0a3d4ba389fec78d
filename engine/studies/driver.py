"""Take days through workers: a few at a time, in chains or not, and none that is already done."""

import json
from collections import deque
from collections.abc import Callable, Generator, Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ..errors import Fault, InputError
from . import store
from .days import Day
from .local import InProcess, Processes
from .pipes import check_workers, cores
from .tasks import Failure, Files, Task, Workers


@dataclass(frozen=True)
class Series:
    """One pass over the days, such as one revision's.

    `prepare` takes a day and the `state` in the day.json of the one before, or None. It gives the
    day's key and its task. Days are kept in `folder`, if there is one.
    """

    prepare: Callable[[Day, Any], tuple[str, Task]]
    folder: Path | None


@dataclass(frozen=True)
class Ended:
    series: int
    day: int
    outcome: Files | Failure
    reused: bool = False
    skipped: bool = False  # a day before it in its chain failed


@dataclass(frozen=True)
class Spread:
    """Where the work goes."""

    workers: int | None = None
    scheduler: str | None = None
    warn: Callable[[str], None] = lambda _: None

    def __post_init__(self) -> None:
        check_workers(self.workers)
        if self.workers is not None and self.scheduler is not None:
            remedy = "Leave --workers out: a cluster has workers of its own."
            raise InputError(Fault("--workers and --scheduler are both given", remedy))

    def start(self, most: int) -> Workers:
        """`most` tasks can ever run side by side."""
        if self.scheduler is not None:
            from .cluster import Cluster

            return Cluster(self.scheduler, self.warn)
        count = min(self.workers or cores(), most)
        return InProcess() if count == 1 else Processes(count)


def drive(
    days: Sequence[Day],
    series: Sequence[Series],
    chain: bool,
    spread: Spread,
    begin: Callable[[], None] = lambda: None,
) -> Generator[Ended, None, None]:
    """Each day of each series, as it ends. `begin` is called once there are workers to be had."""
    first = range(1 if chain else len(days))
    ready: deque[tuple[int, int, Any]] = deque(
        (line, day, None) for day in first for line in range(len(series))
    )

    def folder(line: int, day: int) -> Path | None:
        home = series[line].folder
        return home and home / days[day].name

    def ended(line: int, day: int, outcome: Files | Failure, reused: bool) -> Iterator[Ended]:
        yield Ended(line, day, outcome, reused)
        if chain and isinstance(outcome, Failure):
            why = Failure(f"It is chained to {days[day].name}, which failed.", outcome.status)
            yield from (
                Ended(line, later, why, skipped=True) for later in range(day + 1, len(days))
            )
        elif chain and not isinstance(outcome, Failure) and day + 1 < len(days):
            ready.append((line, day + 1, json.loads(outcome[store.DAY_FILE])["state"]))

    with closing(spread.start(len(ready))) as workers:
        begin()
        under_way = 0
        while ready or under_way:
            if ready and under_way < workers.width:
                line, day, state = ready.popleft()
                found = _prepared(series[line], days[day], state, folder(line, day))
                if isinstance(found, dict | Failure):
                    yield from ended(line, day, found, not isinstance(found, Failure))
                else:
                    workers.submit(line * len(days) + day, found)
                    under_way += 1
                continue
            ticket, outcome = workers.next_done()
            (line, day), under_way = divmod(ticket, len(days)), under_way - 1
            # A folder that cannot be written ends the study: the next day would fare no better.
            if (place := folder(line, day)) and not isinstance(outcome, Failure):
                store.keep(place, outcome)
            yield from ended(line, day, outcome, False)


def _prepared(series: Series, day: Day, state: Any, folder: Path | None) -> Task | Files | Failure:
    try:
        key, task = series.prepare(day, state)
        return (folder and store.finished(folder, key)) or task
    except Exception as error:
        return Failure.of(error)

"""One run on two cores: a second process goes ahead through real time, and sends back its solves.

The scout runs the same day, but leaves out the dispatch's solves for prices alone, which the run
makes meanwhile. Each model sees the problems that it would in one process, so the results are the
same. An answer is taken only for a problem with the very same numbers. Should prices steer the
schedules, or the scout die, the run begins again alone.
"""

import os
import pickle
import subprocess
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from queue import Empty, SimpleQueue
from typing import Any, TypeVar

from ..case import Case
from ..clearing import rehearse, run_with
from ..errors import NoSolutionError
from ..markets.clear import Progress
from ..model.problem import Commitment, Solution
from ..model.solvers import Asked, Models, Settings
from ..model.threads import use_one_thread
from ..results import Results
from ..rules import Tariff
from .pipes import Parent, start

_Answer = TypeVar("_Answer", Commitment, Solution)
# A smaller case has cleared before a second process is ready.
_FEWEST_UNIT_HOURS = 500
# Room for several answers, so that the scout does not wait while the run is busy.
_PIPE_BYTES = 2**20


class _PartedError(Exception):
    """The other process has gone, or has posed another problem."""


def is_worth_a_scout(case: Case, tariff: Tariff, settings: Settings, market: str | None) -> bool:
    real_time = market != "da" and case.has_real_time and tariff.typed.real_time is not None
    large = len(case.tables["resources"]) * case.hours >= _FEWEST_UNIT_HOURS
    # In a frozen program, the executable is the program itself.
    return real_time and large and settings.solver is None and not hasattr(sys, "frozen")


def run_with_scout(
    case: Case,
    tariff: Tariff,
    settings: Settings,
    market: str | None,
    advisory: bool,
    progress: Progress | None,
) -> Results:
    with suppress(_PartedError), _Scout() as scout:
        scout.tell(pickle.dumps((case, tariff, settings)))
        shared = _Shared(scout.hear, scout.tell, is_scout=False)
        return run_with(case, tariff, replace(settings, solved=shared), market, advisory, progress)
    return run_with(case, tariff, settings, market, advisory, progress)


def serve() -> None:
    parent = Parent()
    try:
        use_one_thread()
        case, tariff, settings = pickle.loads(parent.hear())
        shared = _Shared(parent.hear, parent.tell, is_scout=True)
        rehearse(case, tariff, replace(settings, solved=shared, skips_prices=True))
    finally:
        os._exit(0)  # the run meets any error by itself, and reports it


class _Shared:
    """Either side's `SolvedPasses`. The run solves the day-ahead market, and the scout the rest."""

    def __init__(
        self, hear: Callable[[], bytes], tell: Callable[[bytes], None], is_scout: bool
    ) -> None:
        self._hear, self._tell, self._is_scout = hear, tell, is_scout

    def models(self, rolling: bool) -> Models:
        return Models()

    def commit(self, asked: Asked) -> Commitment:
        return self._answer(asked, asked.commit)

    def dispatch(self, asked: Asked) -> Solution:
        return asked.dispatch() if asked.prices_only else self._answer(asked, asked.dispatch)

    def _answer(self, asked: Asked, solve: Callable[[], _Answer]) -> _Answer:
        answer: _Answer | NoSolutionError
        if asked.solvers.rolling == self._is_scout:
            try:
                answer = solve()
            except NoSolutionError as error:
                answer = error
            self._tell(pickle.dumps((asked.key, answer)))
        else:
            own, (key, answer) = asked.key, pickle.loads(self._hear())
            if key != own:
                raise _PartedError
        if isinstance(answer, NoSolutionError):
            raise answer
        return answer


class _Scout:
    """The run's ends of the pipes. Threads tend them, so that neither side waits to write."""

    def __enter__(self) -> "_Scout":
        try:
            self._process = start(serve, stderr=subprocess.DEVNULL, pipesize=_PIPE_BYTES)
        except OSError:
            raise _PartedError from None
        self._told, self._heard = SimpleQueue[bytes | None](), SimpleQueue[bytes | None]()
        self._threads = [threading.Thread(target=t, daemon=True) for t in (self._write, self._read)]
        for thread in self._threads:
            thread.start()
        return self

    def __exit__(self, *_: Any) -> None:
        self._process.kill()
        self._told.put(None)
        for thread in self._threads:
            thread.join()
        with suppress(OSError), self._process:
            pass

    def _write(self) -> None:
        assert self._process.stdin
        with suppress(OSError):
            while (message := self._told.get()) is not None:
                pickle.dump(message, self._process.stdin)
                self._process.stdin.flush()

    def _read(self) -> None:
        assert self._process.stdout
        try:
            with suppress(EOFError, OSError, pickle.UnpicklingError):
                while True:
                    self._heard.put(pickle.load(self._process.stdout))
        finally:
            self._heard.put(None)

    def tell(self, message: bytes) -> None:
        self._told.put(message)

    def hear(self) -> bytes:
        while True:
            with suppress(Empty):  # on Windows, an endless wait does not hear Ctrl-C
                if (message := self._heard.get(timeout=1)) is None:
                    raise _PartedError
                return message

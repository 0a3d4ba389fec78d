"""One piece of work, as it travels to a worker and back."""

import os
import pickle
import threading
import traceback
from collections.abc import Callable
from dataclasses import dataclass
from typing import Protocol

from ..errors import Fault, InputError, NoSolutionError, TariffcError

INTERNAL_ERROR = 70
# A folder's files, by name.
Files = dict[str, bytes]
# It must survive pickling, and read no file: a worker may be on another machine.
Task = Callable[[], Files]
_ONE_AT_A_TIME = threading.Lock()


@dataclass(frozen=True)
class Failure:
    """Why a day has no results, and the exit status that this calls for."""

    message: str
    status: int = NoSolutionError.exit_status
    faults: tuple[Fault, ...] = ()

    @classmethod
    def of(cls, error: Exception) -> "Failure":
        if isinstance(error, TariffcError):
            faults = error.faults if isinstance(error, InputError) else ()
            return cls(str(error), error.exit_status, faults)
        detail = "  This is a fault in tariffc. Set TARIFFC_DEBUG=1 for a traceback to report."
        if os.environ.get("TARIFFC_DEBUG"):
            detail = "".join(traceback.format_exception(error))
        return cls(f"Internal error: {type(error).__name__}: {error}\n{detail}", INTERNAL_ERROR)


class Workers(Protocol):
    @property
    def width(self) -> int:
        """How many tasks may be under way or waiting. It bounds a study's memory."""

    def submit(self, ticket: int, task: Task) -> None: ...

    def next_done(self) -> tuple[int, Files | Failure]:
        """Wait for any task to end."""

    def close(self) -> None:
        """Abandon whatever is under way."""


def attempt(task: Task) -> Files | Failure:
    try:
        return task()
    except Exception as error:  # one day's fault, whatever it is, must not stop the others
        return Failure.of(error)


def attempt_pickled(task: bytes) -> bytes:
    """What a worker runs. Pyomo is not safe in threads, so a process takes one task at a time."""
    from ..model.threads import use_one_thread

    with _ONE_AT_A_TIME:
        use_one_thread()
        return pickle.dumps(attempt(lambda: pickle.loads(task)()))

"""Workers on this machine. With a pipe to each, a death is traced to its task at once."""

import os
import pickle
import signal
import subprocess
import threading
from contextlib import suppress
from queue import Empty, SimpleQueue

from .pipes import Parent, start
from .tasks import Failure, Files, Task, attempt, attempt_pickled

_TRIES = 2


class InProcess:
    """No workers: each task runs here."""

    width = 1

    def submit(self, ticket: int, task: Task) -> None:
        self._waiting = ticket, task

    def next_done(self) -> tuple[int, Files | Failure]:
        ticket, task = self._waiting
        return ticket, attempt(task)

    def close(self) -> None:
        pass


class Processes:
    """Each process starts with its first task, and is tended by a thread that only waits."""

    def __init__(self, count: int) -> None:
        self.width, self._count = 2 * count, count
        self._tasks = SimpleQueue[tuple[int, bytes] | None]()
        self._done = SimpleQueue[tuple[int, Files | Failure]]()
        self._threads: list[threading.Thread] = []
        self._running: set[subprocess.Popen[bytes]] = set()
        self._lock, self._closed = threading.Lock(), False

    def submit(self, ticket: int, task: Task) -> None:
        self._tasks.put((ticket, pickle.dumps(task)))
        if len(self._threads) < self._count:
            self._threads.append(threading.Thread(target=self._tend, daemon=True))
            self._threads[-1].start()

    def next_done(self) -> tuple[int, Files | Failure]:
        while True:
            with suppress(Empty):  # on Windows, an endless wait does not hear Ctrl-C
                return self._done.get(timeout=1)

    def close(self) -> None:
        with self._lock:
            self._closed = True
            for process in self._running:
                process.kill()
        for _ in self._threads:
            self._tasks.put(None)
        for thread in self._threads:
            thread.join()

    def _tend(self) -> None:
        process = None
        while (waiting := self._tasks.get()) is not None:
            ticket, task = waiting
            for _ in range(_TRIES):
                try:
                    process = process or self._start()
                    outcome = _ask(process, task)
                    break
                except Exception as error:  # a thread that ended here would hang the study
                    outcome = _death(self._stop(process) if process else error)
                    process = None
            self._done.put((ticket, outcome))
        if process:
            self._stop(process)

    def _start(self) -> subprocess.Popen[bytes]:
        with self._lock:
            if self._closed:
                raise OSError("the study has ended")
            process = start(serve)
            self._running.add(process)
        return process

    def _stop(self, process: subprocess.Popen[bytes]) -> int:
        with self._lock:
            self._running.discard(process)
        with suppress(OSError), process:
            process.kill()
        return process.wait()


def _ask(process: subprocess.Popen[bytes], task: bytes) -> Files | Failure:
    assert process.stdin and process.stdout
    pickle.dump(task, process.stdin)
    process.stdin.flush()
    outcome: Files | Failure = pickle.loads(pickle.load(process.stdout))
    return outcome


def _death(cause: int | Exception) -> Failure:
    if isinstance(cause, Exception):
        return Failure(f"No worker process could start: {cause}\n  Try --workers 1.")
    how = signal.strsignal(-cause) if cause < 0 else f"exit status {cause}"
    return Failure(
        f"Its worker died each of {_TRIES} times ({how}).\n"
        "  Memory may have run out. Try fewer --workers."
    )


def serve() -> None:
    """A worker's life: answer tasks until the parent has gone."""
    parent = Parent()
    with suppress(BrokenPipeError):
        while True:
            parent.tell(attempt_pickled(parent.hear()))
    os._exit(0)

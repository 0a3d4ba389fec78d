"""Workers on this machine.

Each is a fresh interpreter: a fork would inherit the locks of polars and HiGHS, and multiprocessing
would run the caller's script again. With a pipe to each, a death is traced to its task at once.
"""

import os
import pickle
import signal
import subprocess
import sys
import threading
from contextlib import suppress
from queue import Empty, SimpleQueue
from typing import BinaryIO

from .tasks import Failure, Files, Task, attempt, attempt_pickled

_TRIES = 2
_THREADS = ("POLARS_MAX_THREADS", "OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS")
# Ctrl-C reaches every process of the terminal, and is the parent's to handle.
_SERVE = (
    "import signal; signal.signal(signal.SIGINT, signal.SIG_IGN);"
    f"from {__name__} import serve; serve()"
)


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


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
        paths = {"PYTHONPATH": os.pathsep.join(path for path in sys.path if path)}
        with self._lock:
            if self._closed:
                raise OSError("the study has ended")
            process = subprocess.Popen(
                [sys.executable, "-P", "-c", _SERVE],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                env=os.environ | paths | dict.fromkeys(_THREADS, "1"),
            )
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
    answers = os.fdopen(os.dup(1), "wb", buffering=0)
    os.dup2(2, 1)  # whatever a solver prints must stay out of the answers
    # On Windows, a read that waits on standard input itself stalls the loading of libraries.
    pipe = os.fdopen(os.dup(0), "rb")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    tasks = SimpleQueue[bytes]()
    threading.Thread(target=_listen, args=[pipe, tasks], daemon=True).start()
    with suppress(BrokenPipeError):
        while True:
            answer = memoryview(pickle.dumps(attempt_pickled(tasks.get())))
            while answer:
                answer = answer[answers.write(answer) :]
    os._exit(0)


def _listen(pipe: BinaryIO, tasks: SimpleQueue[bytes]) -> None:
    """However the parent ends, its pipe closes, and the worker ends even within a solve."""
    try:
        while True:
            tasks.put(pickle.load(pipe))
    finally:
        os._exit(0)

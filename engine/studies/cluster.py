"""Workers of a dask.distributed cluster. Tasks and results travel as bytes, never as paths."""

import logging
import pickle
import secrets
import threading
import time
from collections.abc import Callable
from concurrent.futures import CancelledError, Future
from contextlib import suppress
from queue import Empty, SimpleQueue
from typing import Any

from ..errors import Fault, InputError
from ..results.results import versions
from .tasks import Failure, Files, Task, attempt_pickled

_CONNECT_SECONDS = 10
_POLL_SECONDS = 1.0
# These decide the answers, or the form in which tables travel.
_MUST_MATCH = ("tariffc", "highspy", "polars")
_SAME_INSTALL = "Install the same tariffc[dask] here, on the scheduler and on every worker."
# Dask's client and scheduler each keep the last 1,000 messages that they sent, except those of this
# size or more. So a task is padded, with bytes that do not compress and that unpickling ignores.
_UNLOGGED_BYTES = 1_000_000


class Cluster:
    def __init__(self, address: str, warn: Callable[[str], None]) -> None:
        try:
            import distributed
        except ImportError:
            remedy = "Install it with: pip install 'tariffc[dask]'"
            raise InputError(Fault("--scheduler needs dask.distributed", remedy)) from None
        self._address, self._warn, self._killed = address, warn, distributed.KilledWorker
        connect: Any = distributed.Client
        try:
            self._client = connect(address, timeout=_CONNECT_SECONDS, set_as_default=False)
        except (OSError, ValueError, TypeError, RuntimeError) as error:
            remedy = "Start one with `dask scheduler`, and give the address that it prints."
            cause = f"no dask scheduler answers at {address}: {error}"
            raise InputError(Fault(cause, remedy)) from None
        self._futures: dict[int, Any] = {}
        self._done = SimpleQueue[int]()
        self._versions, self._workers, self._counted = versions(), 0, -_POLL_SECONDS
        self._said: set[str] = set()
        try:
            self._check_workers()
        except BaseException:
            self.close()
            raise

    def _check_workers(self) -> None:
        for worker, found in self._client.run(versions, on_error="return").items():
            if isinstance(found, Exception):
                cause = f"the worker {worker} cannot load tariffc: {found}"
                raise InputError(Fault(cause, _SAME_INSTALL))
            if fault := _mismatch(f"the worker {worker}", found, self._versions):
                raise InputError(fault)

    def _say_once(self, warning: str) -> None:
        if warning not in self._said:
            self._said.add(warning)
            self._warn(warning)

    @property
    def width(self) -> int:
        """Workers may come and go, so they are counted again now and then."""
        if time.monotonic() - self._counted >= _POLL_SECONDS:
            try:
                if self._client.status != "running":
                    raise OSError
                threads = self._client.nthreads()
            except (OSError, RuntimeError):
                raise self._lost() from None
            self._workers, self._counted = len(threads), time.monotonic()
            if not threads:
                self._say_once(f"{self._address} has no workers. The study waits for one.")
            elif max(threads.values()) > 1:
                self._say_once("A worker clears one day at a time. Give it --nthreads 1.")
        return 2 * max(self._workers, 1)

    def _lost(self) -> InputError:
        remedy = "Start it again, and repeat the command: finished days are kept."
        return InputError(Fault(f"the dask scheduler at {self._address} has gone", remedy))

    def submit(self, ticket: int, task: Task) -> None:
        key = f"tariffc-{secrets.token_hex(16)}"
        padded = pickle.dumps(task) + secrets.token_bytes(_UNLOGGED_BYTES)
        try:
            future = self._client.submit(_on_worker, padded, self._versions, key=key)
        except Exception:
            if self._client.status == "running":
                raise
            raise self._lost() from None
        self._futures[ticket] = future
        future.add_done_callback(lambda _: self._done.put(ticket))

    def next_done(self) -> tuple[int, Files | Failure]:
        while self.width:
            with suppress(Empty):
                ticket = self._done.get(timeout=_POLL_SECONDS)
                return ticket, self._outcome(self._futures.pop(ticket))
        raise AssertionError("the width is never zero")

    def _outcome(self, future: Any) -> Files | Failure:
        try:
            outcome: Files | Failure = pickle.loads(future.result())
        except self._killed:
            return Failure("Every worker that took it died.\n  Give the workers more memory.")
        except (CancelledError, OSError):
            raise self._lost() from None
        except InputError:
            raise
        except Exception as error:
            cause = f"the cluster cannot run tariffc's tasks: {error}"
            raise InputError(Fault(cause, _SAME_INSTALL)) from None
        return outcome

    def close(self) -> None:
        self._futures.clear()
        # A client that has lost its scheduler logs a traceback as it stops looking for it.
        log = logging.getLogger("distributed.client")
        was_disabled, log.disabled = log.disabled, True
        try:
            with suppress(OSError):
                self._client.close(timeout=_CONNECT_SECONDS)
        finally:
            log.disabled = was_disabled


def _mismatch(who: str, found: dict[str, str], wanted: dict[str, str]) -> Fault | None:
    for name in _MUST_MATCH:
        if found.get(name) != wanted.get(name):
            cause = f"{who} has {name} {found.get(name)}, and this machine {wanted.get(name)}"
            return Fault(cause, _SAME_INSTALL)
    return None


def _on_worker(task: bytes, wanted: dict[str, str]) -> bytes:
    # A worker may have joined since the others were checked.
    if fault := _mismatch("a worker", versions(), wanted):
        raise InputError(fault)
    outcome = Future[bytes]()

    def work() -> None:
        try:
            outcome.set_result(attempt_pickled(task))
        except BaseException as error:
            outcome.set_exception(error)

    # Dask samples the stack of this thread, and keeps the samples: about 1 MB for each second of
    # clearing. It does not see another thread. A daemon lets the worker stop within a solve.
    threading.Thread(target=work, daemon=True).start()
    return outcome.result()

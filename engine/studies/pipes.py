"""Another process of tariffc on this machine, with a pipe each way.

It is a fresh interpreter: a fork would inherit the locks of polars and HiGHS, and multiprocessing
would run the caller's script again.
"""

import os
import pickle
import subprocess
import sys
import threading
from collections.abc import Callable
from queue import SimpleQueue
from typing import Any, BinaryIO

from ..errors import Fault, InputError

_THREADS = ("POLARS_MAX_THREADS", "OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS")


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def check_workers(workers: int | None) -> None:
    if workers is not None and workers < 1:
        raise InputError(Fault(f"{workers} workers can do nothing", "Give 1 or more."))


def start(serve: Callable[[], None], **options: Any) -> subprocess.Popen[bytes]:
    """A process that calls `serve`. Ctrl-C reaches it too, and is the parent's to handle."""
    code = "import signal; signal.signal(signal.SIGINT, signal.SIG_IGN);"
    code += f"from {serve.__module__} import {serve.__name__} as serve; serve()"
    paths = {"PYTHONPATH": os.pathsep.join(path for path in sys.path if path)}
    return subprocess.Popen(
        [sys.executable, "-P", "-c", code],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        env=os.environ | paths | dict.fromkeys(_THREADS, "1"),
        **options,
    )


class Parent:
    """The child's ends of the pipes. Each message is a pickle of some bytes."""

    def __init__(self) -> None:
        self._answers = os.fdopen(os.dup(1), "wb", buffering=0)
        os.dup2(2, 1)  # whatever a solver prints must stay out of the answers
        # On Windows, a read that waits on standard input itself stalls the loading of libraries.
        pipe = os.fdopen(os.dup(0), "rb")
        os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
        self._heard = SimpleQueue[bytes]()
        threading.Thread(target=self._listen, args=[pipe], daemon=True).start()

    def _listen(self, pipe: BinaryIO) -> None:
        """However the parent ends, its pipe closes, and the child ends even within a solve."""
        try:
            while True:
                self._heard.put(pickle.load(pipe))
        finally:
            os._exit(0)

    def hear(self) -> bytes:
        return self._heard.get()

    def tell(self, message: bytes) -> None:
        left = memoryview(pickle.dumps(message))
        while left:
            left = left[self._answers.write(left) :]

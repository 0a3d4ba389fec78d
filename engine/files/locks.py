"""One writer to a folder. The lock is the operating system's, so it ends with its process."""

import getpass
import os
import platform
import sys
import threading
import time
import warnings
import zlib
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from datetime import datetime
from functools import partial
from pathlib import Path

from ..errors import Fault, InputError

LOCK = ".tariffc-lock"
# Long enough for a reader that is finishing a killed move.
_WAIT_SECONDS = 1.0


class _ThisThread(threading.local):
    def __init__(self) -> None:
        self.held: list[Path] = []
        self.until_done: ExitStack | None = None


_mine = _ThisThread()


@contextmanager
def keeping_locks() -> Iterator[None]:
    """Within, a folder stays locked from its first check to the end, while the work is done."""
    outer = _mine.until_done
    with ExitStack() as stack:
        _mine.until_done = outer or stack
        try:
            yield
        finally:
            _mine.until_done = outer


def claim(target: Path, shown: str) -> None:
    """Take the lock that `keeping_locks` is to keep."""
    if _mine.until_done is not None:
        _mine.until_done.enter_context(locked(target, shown))


@contextmanager
def private(folder: Path) -> Iterator[None]:
    """Within, nobody else writes to this folder, and nothing in it needs a lock."""
    _mine.held.append(folder)
    try:
        yield
    finally:
        _mine.held.remove(folder)


@contextmanager
def locked(target: Path, shown: str) -> Iterator[None]:
    """Hold the folder at the real path `target`, or say who does."""
    if any(map(target.is_relative_to, _mine.held)):
        yield
        return
    inside = target.exists() and (os.path.ismount(target) or not os.access(target.parent, os.W_OK))
    path = hidden(LOCK, target, target if inside else target.parent)
    with ExitStack() as undo:
        deadline = time.monotonic() + _WAIT_SECONDS
        while (descriptor := _try_lock(path, undo)) is None:
            if time.monotonic() > deadline:
                raise InputError(_in_use(path, shown))
            time.sleep(_WAIT_SECONDS / 20)
        # Windows removes a file only when nobody has it open. Elsewhere it must go while held.
        steps = [partial(os.close, descriptor), partial(_remove, path)]
        for step in reversed(steps) if os.name == "nt" else steps:
            undo.callback(step)
        with suppress(OSError):  # a killed process of another user may own the file
            os.ftruncate(descriptor, 0)
            os.write(descriptor, f" {_this_process()}".encode(errors="replace"))
        with private(target):
            yield


def _try_lock(path: Path, undo: ExitStack) -> int | None:
    from filelock import lock_descriptor

    for parent in reversed([parent for parent in path.parents if not parent.exists()]):
        parent.mkdir(parents=True, exist_ok=True)
        undo.callback(_remove, parent)
    no_links = getattr(os, "O_NOFOLLOW", 0)
    try:
        descriptor = os.open(path, os.O_RDWR | os.O_CREAT | no_links, 0o666)
    except PermissionError:
        if not path.exists():
            raise
        descriptor = os.open(path, os.O_RDONLY | no_links)
    try:
        won = lock_descriptor(descriptor, blocking=False)
    except OSError as error:
        message = f"{path.parent} cannot be locked ({error.strerror}), so let one command at a"
        warnings.warn(f"{message} time write there.", stacklevel=1)
        return descriptor
    with suppress(FileNotFoundError):
        # The last holder may have removed the file since we opened it.
        if won and os.path.samestat(os.fstat(descriptor), path.stat()):
            return descriptor
    os.close(descriptor)
    return None


def hidden(prefix: str, target: Path, home: Path) -> Path:
    """The place in `home` of a working file that serves `target`."""
    return home / (prefix if home == target else f"{prefix}-{_short(target.name)}")


def _short(name: str) -> str:
    return name if len(name) <= 40 else f"{name[:30]}-{zlib.crc32(os.fsencode(name)):08x}"


def _remove(path: Path) -> None:
    with suppress(OSError):
        path.rmdir() if path.is_dir() else path.unlink()


def _this_process() -> str:
    user = "someone"
    with suppress(KeyError, OSError, ImportError):
        user = getpass.getuser()
    command = " ".join([Path(sys.argv[0]).name, *sys.argv[1:]])[:200] if sys.argv else ""
    since = f"{datetime.now():%Y-%m-%d %H:%M:%S}"
    return f"{user} on {platform.node()}, process {os.getpid()}, since {since}: {command}"


def _in_use(path: Path, shown: str) -> Fault:
    who = "another process"
    with suppress(OSError), path.open("rb", buffering=0) as stream:
        stream.seek(1)  # Windows lets nobody else read the first byte, which is the one locked
        who = "".join(filter(str.isprintable, stream.read(500).decode(errors="replace"))) or who
    remedy = "Wait for it to end, stop it, or choose another output folder."
    return Fault(f"this folder is being written by {who}", remedy, shown)

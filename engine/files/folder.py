"""Write an output folder whole or not at all, and never at the cost of someone else's file.

Output is written to a hidden folder first, under a lock. Where the target is new, or holds only our
own earlier output, one rename puts it in place. Otherwise its files are moved in one by one.
"""

import errno
import os
import shutil
import signal
import sys
import threading
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path

from ..errors import Fault, InputError
from .locks import claim, hidden, locked, private
from .manifest import MANIFEST, file_hash, files_in, is_ours, read_manifest, write_manifest
from .moves import ELSEWHERE, MARKERS, READY, move_in, refuse_clashes
from .names import name_faults

_PARTIAL = ".tariffc-partial"


def write_folder(folder: str | Path, files: Mapping[str, bytes], kind: str | None = None) -> None:
    """Write files, by relative name, through `staging`."""
    if faults := list(name_faults(files)):
        raise InputError(faults)
    with staging(folder, kind) as staged:
        for name, data in files.items():
            (staged / name).parent.mkdir(parents=True, exist_ok=True)
            (staged / name).write_bytes(data)


def check_folder(folder: str | Path, names: Iterable[str] = (), kind: str | None = None) -> None:
    """Refuse, before any work is done, a folder in which `names` could not be written.

    Within `keeping_locks`, the folder is ours from here on.
    """
    with _explained(folder):
        target = Path(os.path.realpath(folder))
        nearest = next(path for path in (target, *target.parents) if os.path.lexists(path))
        if not nearest.is_dir():
            raise InputError(Fault("this is a file, not a folder", ELSEWHERE, str(nearest)))
        if not os.access(nearest, os.W_OK | os.X_OK):
            raise PermissionError(errno.EACCES, os.strerror(errno.EACCES))
        claim(target, str(folder))
        finish_move(folder)
        names = list(names)
        refuse_clashes(target, str(folder), names, kind or _kind(names))


@contextmanager
def staging(folder: str | Path, kind: str | None = None) -> Iterator[Path]:
    """A temporary folder whose files replace our earlier output in `folder` when the block ends.

    Only output of the same `kind` is replaced. Results, cases and audits are told by their files.
    """
    target = Path(os.path.realpath(folder))
    check_folder(folder)
    with _explained(folder), locked(target, str(folder)):
        staged = hidden(_PARTIAL, target, _home(target))
        for home in (target, target.parent):  # a killed run may have left one
            shutil.rmtree(hidden(_PARTIAL, target, home), ignore_errors=True)
        try:
            staged.mkdir(parents=True)
            with private(staged):
                yield staged
            _install(staged, target, str(folder), kind)
        finally:
            shutil.rmtree(staged, ignore_errors=True)


@contextmanager
def _explained(folder: str | Path) -> Iterator[None]:
    try:
        yield
    except BrokenPipeError:
        raise
    except OSError as error:
        full = error.errno in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)
        remedy = "Free some space" if full else "Check its permissions, close its open files"
        cause = f"the folder cannot be written: {error.strerror or error}"
        raise InputError(
            Fault(cause, f"{remedy}, or choose another folder.", str(folder))
        ) from None


def _kind(names: Iterable[str]) -> str:
    return next((marker for marker in MARKERS if marker in names), "output")


def _home(target: Path) -> Path:
    """Where to stage: on the target's own disk, and outside it if we may."""
    in_use = Path.cwd().is_relative_to(target) or os.path.ismount(target)
    inside = target.exists() and (in_use or not os.access(target.parent, os.W_OK))
    return target if inside else target.parent


def _install(staged: Path, target: Path, shown: str, kind: str | None) -> None:
    names = sorted(set(files_in(staged)) - {MANIFEST})
    kind = kind or _kind(names)
    finish_move(target)  # of a writer that was killed while we waited for the lock
    refuse_clashes(target, shown, names, kind)
    earlier = read_manifest(target)
    write_manifest(staged, earlier | {kind: {name: file_hash(staged / name) for name in names}})
    for name in [*names, MANIFEST]:
        # A full disk may not show until the data are flushed.
        with (staged / name).open("r+b") as stream:
            os.fsync(stream.fileno())
    with _uninterrupted():
        if not target.exists():
            os.rename(staged, target)
            return
        if staged.parent != target and _only_ours(target, earlier.get(kind, {})):
            shutil.copymode(target, staged)
            if _exchange(staged, target):
                return
        # Across a bind mount a rename fails, so the last step is made inside the target.
        arrived = shutil.move(staged, target / _PARTIAL) if staged.parent != target else staged
        os.rename(arrived, target / READY)
        move_in(target, shown)


def _only_ours(target: Path, digests: Mapping[str, str]) -> bool:
    if any(not folders and not files for _, folders, files in os.walk(target)):
        return False
    return all(n == MANIFEST or is_ours(target, n, digests.get(n)) for n in files_in(target))


def _exchange(first: Path, second: Path) -> bool:
    """Swap two folders in one step, where the system and the file system can."""
    if sys.platform != "linux":
        return False
    import ctypes

    here, exchange = -100, 2  # AT_FDCWD and RENAME_EXCHANGE
    rename = getattr(ctypes.CDLL(None), "renameat2", None)
    return bool(rename and rename(here, bytes(first), here, bytes(second), exchange) == 0)


def finish_move(folder: str | Path) -> None:
    """Complete a move that was killed."""
    target = Path(os.path.realpath(folder))
    if os.path.isdir(target / READY) and not (target / READY).is_symlink():
        with locked(target, str(folder)), _uninterrupted():
            move_in(target, str(folder))


@contextmanager
def _uninterrupted() -> Iterator[None]:
    """Hold Ctrl-C and a polite kill until the block ends."""
    held: list[int] = []
    numbers = (signal.SIGINT, signal.SIGTERM)
    handlers = {}
    if threading.current_thread() is threading.main_thread():
        handlers = {n: signal.signal(n, lambda number, _: held.append(number)) for n in numbers}
    try:
        yield
    finally:
        for number, handler in handlers.items():
            signal.signal(number, handler or signal.SIG_DFL)
        for pending in held:
            signal.raise_signal(pending)

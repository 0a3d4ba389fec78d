"""Write an output folder whole or not at all, and never at the cost of someone else's file.

Output is written to a hidden folder first. Where the target is new, or holds only our own earlier
output, one rename puts it in place. Otherwise the files are moved in one by one from a folder
that is already complete, and the next command to touch the target finishes a move that was killed.
"""

import errno
import os
import platform
import secrets
import shutil
import signal
import sys
import threading
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path

from ..errors import Fault, InputError
from .manifest import (
    MANIFEST,
    file_hash,
    files_in,
    is_ours,
    read_manifest,
    stays_inside,
    write_manifest,
)

# Each of these says what kind of output a folder holds, and makes it look complete.
_MARKERS = ("run.json", "case.yaml", "findings.csv")
_PARTIAL, _READY = ".tariffc-partial", ".tariffc-ready"
_ELSEWHERE = "Choose another output folder, or move the file away."


def write_folder(folder: str | Path, files: Mapping[str, bytes], kind: str | None = None) -> None:
    """Write files, by relative name, through `staging`."""
    with staging(folder, kind) as staged:
        for name, data in files.items():
            if not stays_inside(name):
                raise InputError(Fault(f"{name!r} is not a name inside the folder", "Rename it."))
            (staged / name).parent.mkdir(parents=True, exist_ok=True)
            (staged / name).write_bytes(data)


def check_folder(folder: str | Path, names: Iterable[str] = (), kind: str | None = None) -> None:
    """Refuse, before any work is done, a folder in which `names` could not be written."""
    with _explained(folder):
        target = Path(os.path.realpath(folder))
        nearest = next(path for path in (target, *target.parents) if os.path.lexists(path))
        if not nearest.is_dir():
            raise InputError(Fault("this is a file, not a folder", _ELSEWHERE, str(nearest)))
        if not os.access(nearest, os.W_OK | os.X_OK):
            raise PermissionError(errno.EACCES, os.strerror(errno.EACCES))
        finish_move(target)
        names = list(names)
        _refuse_clashes(target, str(folder), names, kind or _kind(names))


@contextmanager
def staging(folder: str | Path, kind: str | None = None) -> Iterator[Path]:
    """A temporary folder whose files replace our earlier output in `folder` when the block ends.

    Only output of the same `kind` is replaced. Results, cases and audits are told by their files.
    """
    check_folder(folder)
    target = Path(os.path.realpath(folder))
    with _explained(folder):
        home = _home(target)
        _sweep(home)
        staged = home / f"{_PARTIAL}-{os.getpid()}-{secrets.token_hex(4)}-{platform.node()}"
        try:
            staged.mkdir()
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
    return next((marker for marker in _MARKERS if marker in names), "output")


def _home(target: Path) -> Path:
    """Where to stage: on the target's own disk, and outside it if we may."""
    if not target.exists():
        return next(parent for parent in target.parents if parent.exists())
    in_use = Path.cwd().is_relative_to(target) or os.path.ismount(target)
    return target if in_use or not os.access(target.parent, os.W_OK) else target.parent


def _sweep(home: Path) -> None:
    """Remove what killed runs on this machine have left."""
    for leftover in home.glob(f"{_PARTIAL}-*-*-*") if os.name == "posix" else ():
        pid, _, machine = leftover.name.removeprefix(f"{_PARTIAL}-").split("-", 2)
        try:
            os.kill(int(pid), 0)  # signal 0 only asks whether the process exists
        except ProcessLookupError:
            if machine == platform.node():
                shutil.rmtree(leftover, ignore_errors=True)
        except (OSError, ValueError, OverflowError):
            pass


def _refuse_clashes(target: Path, shown: str, names: Iterable[str], kind: str) -> None:
    manifest, faults = read_manifest(target), {}
    for name in names:
        path, digest = target / name, manifest.get(kind, {}).get(name)
        for parent in Path(name).parents[:-1]:
            if (target / parent).is_symlink() or (target / parent).is_file():
                faults[parent.as_posix()] = "this is in the way of a folder that must be written"
        if os.path.lexists(path) and not is_ours(target, name, digest):
            if digest:
                why = "it has been edited since tariffc wrote it"
            elif any(name in files for files in manifest.values()):
                why = "it belongs to the output of another command"
            else:
                why = "tariffc did not write it"
            faults[name] = f"this file will not be overwritten: {why}"
    if faults:
        raise InputError(Fault(c, _ELSEWHERE, os.path.join(shown, n)) for n, c in faults.items())


def _install(staged: Path, target: Path, shown: str, kind: str | None) -> None:
    names = sorted(set(files_in(staged)) - {MANIFEST})
    kind = kind or _kind(names)
    _refuse_clashes(target, shown, names, kind)
    earlier = read_manifest(target)
    write_manifest(staged, earlier | {kind: {name: file_hash(staged / name) for name in names}})
    for name in [*names, MANIFEST]:
        # A full disk may not show until the data are flushed.
        with (staged / name).open("r+b") as stream:
            os.fsync(stream.fileno())
    with _uninterrupted():
        if not target.exists():
            target.parent.mkdir(parents=True, exist_ok=True)
            os.rename(staged, target)
            return
        if staged.parent != target and _only_ours(target, earlier.get(kind, {})):
            shutil.copymode(target, staged)
            if _exchange(staged, target):
                return
        # Across a bind mount a rename fails, so the last step is made inside the target.
        arrived = shutil.move(staged, target / staged.name) if staged.parent != target else staged
        os.rename(arrived, target / _READY)
        finish_move(target)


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
    """Move complete output from its hidden folder into place. It is safe to do again."""
    target = Path(os.path.realpath(folder))
    ready = target / _READY
    if not os.path.isdir(ready) or ready.is_symlink():
        return
    old, new = read_manifest(target), read_manifest(ready)
    waiting = sorted(set(files_in(ready)) - {MANIFEST}, key=lambda n: Path(n).name in _MARKERS)
    for kind, files in new.items():
        _refuse_clashes(target, str(folder), [name for name in waiting if name in files], kind)
        # Markers go first and come back last, so that a mixture never looks complete.
        for name in sorted(old.get(kind, ()), key=lambda n: Path(n).name not in _MARKERS):
            replaced = name not in files or name in waiting
            if replaced and is_ours(target, name, old[kind][name]):
                (target / name).unlink()
                with suppress(OSError):
                    for parent in Path(name).parents[:-1]:
                        (target / parent).rmdir()
    listed = {name for files in new.values() for name in files}
    for name in [*(name for name in waiting if name in listed), *([MANIFEST] if new else [])]:
        (target / name).parent.mkdir(parents=True, exist_ok=True)
        os.replace(ready / name, target / name)
    shutil.rmtree(ready)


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

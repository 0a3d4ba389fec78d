"""Move finished output into a folder file by file, so that all of it arrives or none does.

The files wait in a hidden folder, with their manifest, which goes last. What they replace is moved
aside, not removed. A failure undoes the moves, and after a kill the next command completes them.
"""

import os
import shutil
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from ..errors import Fault, InputError
from .manifest import MANIFEST, Manifest, files_in, is_ours, read_manifest

READY = ".tariffc-ready"
# Each of these says what kind of output a folder holds, and makes it look complete.
MARKERS = ("run.json", "case.yaml", "findings.csv")
ELSEWHERE = "Choose another output folder, or move the file away."
_ASIDE = ".tariffc-old"


def refuse_clashes(target: Path, shown: str, names: Iterable[str], kind: str) -> None:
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
        raise InputError(Fault(c, ELSEWHERE, os.path.join(shown, n)) for n, c in faults.items())


def move_in(target: Path, shown: str) -> None:
    """Install what waits in `target`. It is safe to do again."""
    ready = target / READY
    old, new = read_manifest(target), read_manifest(ready)
    listed = {name for files in new.values() for name in files}
    waiting = listed.intersection(files_in(ready))
    for kind, files in new.items():
        refuse_clashes(target, shown, sorted(waiting.intersection(files)), kind)
    leaving = [
        name
        for kind, files in new.items()
        for name, digest in old.get(kind, {}).items()
        if (name not in files or name in waiting) and is_ours(target, name, digest)
    ]
    # Markers go first and come back last, so that a mixture never looks complete.
    moves = [(name, target, ready / _ASIDE) for name in _markers_last(leaving)[::-1]]
    moves += [(name, ready, target) for name in _markers_last(waiting)]
    moves += [(MANIFEST, ready, target)] if new else []
    for name, source, destination in moves:
        try:
            _move(name, source, destination)
        except OSError as error:
            outcome = _undo(target, old, new)
            cause = f"this file cannot be replaced: {error.strerror or error}. {outcome}"
            remedy = "Close it in Excel, or whatever has it open, and run the command again."
            if not isinstance(error, PermissionError):
                remedy = "Check the disk and its free space, and run the command again."
            raise InputError(Fault(cause, remedy, os.path.join(shown, name))) from None
    shutil.rmtree(ready, ignore_errors=True)


def _markers_last(names: Iterable[str]) -> list[str]:
    return sorted(names, key=lambda name: (Path(name).name in MARKERS, -name.count("/"), name))


def _move(name: str, source: Path, destination: Path) -> None:
    (destination / name).parent.mkdir(parents=True, exist_ok=True)
    os.replace(source / name, destination / name)
    with suppress(OSError):
        for parent in Path(name).parents[:-1]:
            (source / parent).rmdir()


def _undo(target: Path, old: Manifest, new: Manifest) -> str:
    """Go back by what is on disk, which covers the moves of a killed process too."""
    ready = target / READY
    aside = set(files_in(ready / _ASIDE))
    earlier = {name for files in old.values() for name in files}
    arrived = [
        name
        for files in new.values()
        for name, digest in files.items()
        if (name in aside or name not in earlier)
        and not (ready / name).exists()
        and is_ours(target, name, digest)
    ]
    try:
        for name in _markers_last(arrived)[::-1]:
            _move(name, target, ready)
        for name in _markers_last(aside):
            if not os.path.lexists(target / name):
                _move(name, ready / _ASIDE, target)
        (ready / MANIFEST).unlink()
    except OSError:
        return f"The earlier output could not all be put back; the rest is in {ready / _ASIDE}."
    shutil.rmtree(ready, ignore_errors=True)
    return "The folder is as it was."

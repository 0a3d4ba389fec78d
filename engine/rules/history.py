"""Revisions as a git repository holds them: `REF:PATH`, or `REF:` and a bundled id."""

import os
import posixpath
import subprocess
from dataclasses import dataclass
from pathlib import Path

from ..errors import Fault, InputError
from ..files.text import check_size, decode
from .loading import RevisionLike, load_place, load_tariff
from .places import MAX_REVISION_BYTES, SUFFIXES, Place, bundled
from .reading import read_date
from .tariff import Tariff


@dataclass(frozen=True, kw_only=True)
class GitPlace(Place):
    """A revision at a ref. Its `path` is relative to the repository's root."""

    ref: str
    root: Path
    is_folder: bool

    @property
    def name(self) -> str:
        return f"{self.ref}:{self.path.as_posix()}"

    @property
    def identity(self) -> str:
        return self.name

    def texts(self) -> list[tuple[str, str]]:
        names = [self.name]
        if self.is_folder:
            listed = self._read("ls-tree", "-z", "--name-only", self.name).decode(errors="replace")
            names = [f"{self.name}/{name}" for name in self.members(listed.split("\0"))]
        for name in names:
            check_size(int(self._read("cat-file", "-s", name)), name, MAX_REVISION_BYTES)
        return [(name, decode(self._read("cat-file", "blob", name), name)) for name in names]

    def _read(self, *arguments: str) -> bytes:
        output = _git(self.root, *arguments)
        if output is None:
            raise InputError(Fault("git cannot read this", "Check the repository.", arguments[-1]))
        return output

    def neighbour(self, name: str) -> Place | None:
        if name in bundled():
            # A user's own repository does not hold the bundled revisions.
            return _bundled_at(self.root, self.ref, name) or bundled()[name]
        folder = self.path if self.is_folder else self.path.parent
        path = posixpath.normpath(posixpath.join(folder.as_posix(), name.replace("\\", "/")))
        return _at(self.root, self.ref, path) or _bundled_at(self.root, self.ref, name)


def is_historical(revision: RevisionLike) -> bool:
    if not isinstance(revision, str) or os.path.exists(revision) or read_date(revision):
        return False
    ref, _, name = revision.partition(":")
    return bool(ref and name) and not os.path.splitdrive(revision)[0]


def load_historical(revision: RevisionLike) -> Tariff:
    """As `load_tariff`, and `REF:PATH` too. Only the user's own arguments come this way."""
    if not is_historical(revision):
        return load_tariff(revision)
    ref, _, name = str(revision).partition(":")
    path = Path(os.path.abspath(name))
    folder = next(parent for parent in path.parents if os.path.isdir(parent))
    top = _git(folder, "rev-parse", "--show-toplevel")
    if top is None:
        cause = f"'{revision}' is no file, and {folder} is not in a git repository"
        raise InputError(Fault(cause, "Check the name. REF:PATH needs a repository."))
    root = Path(os.fsdecode(top.rstrip(b"\r\n")))
    if ref.startswith("-") or not _git(root, "rev-parse", "--verify", f"{ref}^{{tree}}"):
        raise InputError(Fault(f"git knows no ref '{ref}'", "Name a branch, a tag or a commit."))
    inside = Path(os.path.relpath(os.path.realpath(path), os.path.realpath(root))).as_posix()
    place = _at(root, ref, inside) or _at(root, ref, name) or _bundled_at(root, ref, name)
    if place is None:
        cause = f"there is no revision '{name}' at {ref}"
        raise InputError(Fault(cause, "Check that it had been committed by then."))
    return load_place(place)


def _at(root: Path, ref: str, path: str) -> GitPlace | None:
    kind = (_git(root, "cat-file", "-t", f"{ref}:{path}") or b"").strip()
    if kind != b"tree" and not (kind == b"blob" and path.lower().endswith(SUFFIXES)):
        return None
    known = next((name for name, place in bundled().items() if place.name == path), None)
    return GitPlace(Path(path), known, ref=ref, root=root, is_folder=kind == b"tree")


def _bundled_at(root: Path, ref: str, name: str) -> GitPlace | None:
    return _at(root, ref, f"tariff/{name}.yaml") or _at(root, ref, f"tariff/{name}")


def _git(folder: Path, *arguments: str) -> bytes | None:
    try:
        done = subprocess.run(["git", "-C", folder, *arguments], capture_output=True, check=False)
    except (OSError, ValueError):
        remedy = "Install git, or name the revision's file."
        raise InputError(Fault("git cannot be run to read REF:PATH", remedy)) from None
    return done.stdout if done.returncode == 0 else None

"""Where revisions are kept: bundled with the package, or in a user's file or folder."""

import os
from dataclasses import dataclass
from functools import cache
from importlib import resources
from pathlib import Path

from ..errors import Fault, InputError
from ..files.text import read_text

MAX_REVISION_BYTES = 2**20
MAX_REVISION_FILES = 200
SUFFIXES = (".yaml", ".yml")


@dataclass(frozen=True)
class Place:
    """A revision's file, or its folder of files."""

    path: Path
    # Set for a revision that ships with the package.
    bundled_id: str | None = None

    @property
    def name(self) -> str:
        """What messages call it. A bundled revision's name holds no path of the machine."""
        if self.bundled_id:
            return f"tariff/{self.path.parent.name}/{self.path.name}"
        return str(self.path)

    @property
    def identity(self) -> str:
        return os.path.realpath(self.path)

    def texts(self) -> list[tuple[str, str]]:
        """The name and text of each of its files."""
        if not os.path.isdir(self.path):
            return [(self.name, read_text(self.path, MAX_REVISION_BYTES))]
        try:
            names = self.members([path.name for path in self.path.iterdir()])
        except OSError as error:
            cause = f"the folder cannot be read: {error.strerror}"
            raise InputError(Fault(cause, "Check its permissions.", self.name)) from None
        return [(f"{self.name}/{n}", read_text(self.path / n, MAX_REVISION_BYTES)) for n in names]

    def members(self, names: list[str]) -> list[str]:
        """Which of a folder's files make up the revision."""
        names = sorted(n for n in names if n.lower().endswith(SUFFIXES) and not n.startswith("."))
        if not 0 < len(names) <= MAX_REVISION_FILES:
            cause = (
                f"a revision's folder holds 1 to {MAX_REVISION_FILES} YAML files, not {len(names)}"
            )
            raise InputError(Fault(cause, "Name the revision's own file or folder.", self.name))
        return names

    def neighbour(self, name: str) -> "Place | None":
        """What this revision means by a name: a bundled id, or a path relative to itself."""
        if name in bundled():
            return bundled()[name]
        folder = self.path if os.path.isdir(self.path) else self.path.parent
        path = folder / name.replace("\\", "/")
        return on_disk(path) if path.suffix.lower() in SUFFIXES or os.path.isdir(path) else None


@cache
def bundled() -> dict[str, Place]:
    """The bundled revisions, by id."""
    places = {}
    for path in sorted(Path(str(resources.files("tariffc.tariff"))).glob("[!_.]*/[!_.]*")):
        if path.is_dir() or path.suffix in SUFFIXES:
            name = f"{path.parent.name}/{path.name if path.is_dir() else path.stem}"
            places[name] = Place(path, name)
    return places


def on_disk(path: Path) -> Place | None:
    if not os.path.exists(path):
        return None
    place = Place(path)
    return next((each for each in bundled().values() if each.identity == place.identity), place)

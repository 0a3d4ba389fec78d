"""A finished day on disk: written whole, and reused only if nothing that made it has changed."""

import hashlib
import json
import os
from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ..case import Case
from ..files.folder import check_folder, finish_move, write_folder
from ..files.manifest import is_ours, read_manifest
from ..results.results import versions
from ..rules import Tariff
from .tasks import Files

if TYPE_CHECKING:
    from ..model.solvers import Settings

FORMAT = 1
DAY_FILE, DAYS_FOLDER = "day.json", "days"
_KIND = "study day"


def settings_key(settings: "Settings", **more: Any) -> dict[str, Any]:
    """Whatever decides a day's results, but for its case and tariff."""
    libraries = {name: found for name, found in versions().items() if name != "python"}
    chosen = {"gap": settings.gap, "time_limit": settings.time_limit, "solver": settings.solver}
    return {"format": FORMAT, "versions": libraries, **chosen, **more}


def day_key(settings: dict[str, Any], runs: Iterable[tuple[Case, Tariff]]) -> str:
    """A chained case holds its incoming state, so that its hash covers that too."""
    inputs = [(c.hash, c.name, c.time_zone, t.hash, t.id) for c, t in runs]
    return hashlib.sha256(json.dumps([settings, inputs], sort_keys=True).encode()).hexdigest()


def day_file(key: str, **record: Any) -> Files:
    return {DAY_FILE: json.dumps({"format": FORMAT, "key": key, **record}, indent=1).encode()}


def finished(folder: Path, key: str) -> Files | None:
    """The files of the day with this key, if they are all just as they were written.

    Otherwise raises InputError if the day could not be written there either.
    """
    finish_move(folder)
    real = Path(os.path.realpath(folder))
    digests = read_manifest(real).get(_KIND, {})
    if DAY_FILE in digests and all(is_ours(real, n, digest) for n, digest in digests.items()):
        if json.loads((real / DAY_FILE).read_bytes())["key"] == key:
            return {name: (real / name).read_bytes() for name in digests}
        return None
    check_folder(folder, [DAY_FILE, *digests], _KIND)
    return None


def keep(folder: Path, files: Files) -> None:
    write_folder(folder, files, _KIND)


def leftovers(folder: Path, pattern: str, current: Iterable[Path]) -> list[str]:
    """A warning of days that an earlier study left: they are kept, but are not this one's."""
    found = {path.parent for path in folder.glob(f"{pattern}/{DAY_FILE}")} - set(current)
    if not found:
        return []
    first, *rest = sorted(found)
    which = f"{first} and {len(rest):,} more folders hold" if rest else f"{first} holds"
    return [f"{which} an earlier study's results, which this one neither uses nor removes."]

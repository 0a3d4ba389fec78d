"""The record, kept in each output folder, of which files are ours to replace."""

import hashlib
import json
import os
from collections.abc import Iterator
from pathlib import Path, PurePosixPath

from ..errors import InputError
from .text import read_bytes

MANIFEST = ".tariffc-files.json"

# For each kind of output in the folder, the hash of each of its files.
Manifest = dict[str, dict[str, str]]


def file_hash(path: Path) -> str:
    with path.open("rb") as stream:
        return hashlib.file_digest(stream, "sha256").hexdigest()


def files_in(folder: Path) -> Iterator[str]:
    """The relative name of everything below a folder that is not itself a folder."""
    for root, folders, files in os.walk(folder):
        links = [name for name in folders if os.path.islink(os.path.join(root, name))]
        for name in files + links:
            yield (Path(root) / name).relative_to(folder).as_posix()


def stays_inside(name: str) -> bool:
    path = PurePosixPath(name)
    odd = any(character in name for character in "\\:\0")
    return bool(path.parts) and not (odd or path.is_absolute() or ".." in path.parts)


def read_manifest(folder: Path) -> Manifest:
    """A damaged manifest claims nothing, so that no file is lost by it."""
    try:
        return {
            kind: {name: digest for name, digest in files.items() if stays_inside(name)}
            for kind, files in json.loads(read_bytes(folder / MANIFEST)).items()
        }
    except (InputError, ValueError, AttributeError, RecursionError):
        return {}


def write_manifest(folder: Path, manifest: Manifest) -> None:
    text = json.dumps(manifest, indent=1, sort_keys=True) + "\n"
    (folder / MANIFEST).write_bytes(text.encode())


def is_ours(folder: Path, name: str, digest: str | None) -> bool:
    """Whether a file is just as we wrote it, here or as part of a folder further down."""
    path = folder / name
    if digest is None or not path.is_file() or os.path.realpath(path) != str(path):
        return False
    found = file_hash(path)
    return (
        found == digest
        or path.name == MANIFEST
        or any(
            files.get(path.relative_to(folder / inner).as_posix()) == found
            for inner in PurePosixPath(name).parents[:-1]
            for files in read_manifest(folder / inner).values()
        )
    )

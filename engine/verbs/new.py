"""`new`: start an overlay, with examples taken from the tariff that it extends."""

import json
import os
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from ..errors import Fault, InputError
from ..files.single import write_file
from ..rules import RevisionLike, Tariff, load_tariff
from ..rules.loading import find
from ..rules.places import SUFFIXES
from ..rules.schema import editor_schema, schema_at
from ..rules.tree import KeyPath
from ..rules.wording import written

SCHEMA_FILE = "tariffc-revision.schema.json"
_OURS = "Written by `tariffc new`, so that editors can complete and check a revision."
# The keys whose first value in a section makes a good example.
_EXAMPLES = {
    "reserves": "price",
    "transmission": "price",
    "day_ahead": "commits",
    "real_time": "intra_hour_minutes",
    "interchange": "variably_scheduled",
}
_TEXT = """\
# yaml-language-server: $schema={schema}
format: 1
id: {id}
title: {title}
extends: {extends}
# effective: {{date: 2030-01-01, basis: assumed}}   # add `until:` for a temporary change

# Write only what changes. Blocks merge by name; a list or a single value replaces the old one.
#   name: repealed     removes a rule
#   replace: true      inside a block, swaps the whole block
#   reserved: true     inside a pass, switches it off
# A changed value counts as assumed, unless its block says `basis: tariff` or `basis: procedure`.
#
#   tariffc show {extends} [PATH]
#   tariffc validate {file}
#   tariffc diff {extends} {file}
#
# These examples hold the present values. To use one, uncomment it and change its value.
{examples}"""


def new(file: str | Path, extends: RevisionLike, title: str | None = None) -> Path:
    """Write an overlay that changes nothing yet, and beside it the schema for editors."""
    path = Path(file)
    if path.suffix.lower() not in SUFFIXES:
        remedy = f"Name it {path.stem or 'proposal'}.yaml."
        raise InputError(Fault("a revision's file name ends in .yaml", remedy, str(path)))
    if os.path.lexists(path):
        raise InputError(Fault("this file already exists", "Choose another name.", str(path)))
    if isinstance(extends, Tariff):
        extends = extends.id if extends == _bundled(extends.id) else extends.revisions[-1].file
    parent, place = load_tariff(extends), find(extends)
    relative = os.path.relpath(place.identity, os.path.realpath(path.parent))
    text = _TEXT.format(
        schema=SCHEMA_FILE,
        id=written(path.stem),
        title=written(title or path.stem),
        extends=written(place.bundled_id or Path(relative).as_posix()),
        file=written(path.name),
        examples="".join(f"{line}\n" for line in _examples(parent)),
    )
    _write_schema(path.parent / SCHEMA_FILE)
    write_file(path, text)
    return path


def _bundled(name: str) -> Tariff | None:
    with suppress(InputError):
        return load_tariff(name)
    return None


def _write_schema(path: Path) -> None:
    """Refresh our own schema file, and leave any other of its name alone."""
    if not os.path.lexists(path) or (path.is_file() and _OURS.encode() in path.read_bytes()[:200]):
        write_file(path, json.dumps({"$comment": _OURS, **editor_schema()}) + "\n")


def _examples(tariff: Tariff) -> Iterator[str]:
    for section, key in _EXAMPLES.items():
        block = tariff.tree.get(section)
        values = block.walk((section,)) if block else ()
        found: tuple[KeyPath, object] | None = next(
            ((at, entry.value) for at, entry in values if at[-1] == key and not entry.is_block),
            None,
        )
        if found:
            path, value = found
            about = [tariff.source(*path).cite, schema_at(path).get("x-unit")]
            yield ""
            yield from (f"# {'  ' * n}{written(name)}:" for n, name in enumerate(path[:-1]))
            comment = ", ".join(filter(None, about))
            yield f"# {'  ' * (len(path) - 1)}{key}: {written(value)}   # {comment}"

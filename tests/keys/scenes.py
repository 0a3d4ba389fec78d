"""Read the witnesses. Each YAML document in witnesses/ is a scene:

    use: [day_ahead, fleet]   # parts from parts.yaml, laid over each other
    example: [file, phrase]   # or a worked example's case and tariff, by a phrase of its name
    given: {path: value}      # laid over those. A path into the case begins with `case`
    verb: run                 # or another in outcomes.py, with its `options`
    under: path               # where the changes are made; or {path: [more parts]}, each in turn
    changes:
      path: value             # a blank removes the key
      path: {to: value, given: {...}, and: {...}, refused: phrase}

A change's `given` holds before and after it. `and` changes the same key of another entry. `refused`
is for a key that acts by refusing. These paths are read from `under`, or from the top if they begin
with `/`. A row of a case goes by its first cell or its position. `+table` adds rows to a table.
"""

import copy
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from tariffc.files.yaml_reader import read_documents
from tariffc.verbs.test import read_examples

from .schema_keys import key_of

HERE = Path(__file__).parent


@dataclass(frozen=True)
class Witness:
    """`before` and `after` are revisions, each with its case under `case`."""

    path: str
    verb: str
    options: dict
    before: dict
    after: dict
    refused: str | None

    @property
    def key(self):
        return key_of(self.path)


def read(name):
    return [node.data() for node in read_documents(HERE / name)]


@cache
def witnesses():
    files = sorted(path.name for path in (HERE / "witnesses").glob("*.yaml"))
    return [each for name in files for scene in read(f"witnesses/{name}") for each in _of(scene)]


def _of(scene):
    start = _example(*scene["example"]) if "example" in scene else {"cite": "x", "basis": "assumed"}
    places = scene.get("under", "")
    for under, more in (places if isinstance(places, dict) else {places: []}).items():
        base = start
        for name in scene.get("use", []) + more:
            base = changed(base, _parts()[name])
        base = changed(base, scene.get("given", {}))
        for path, change in scene["changes"].items():
            change = change if isinstance(change, dict) else {"to": change}
            before = changed(base, _placed(under, change.get("given", {})))
            edits = _placed(under, {path: change["to"], **change.get("and", {})})
            assert len(set(map(key_of, edits))) == 1, f"{list(edits)} are not one key"
            verb, options = scene.get("verb", "run"), scene.get("options", {})
            after = changed(before, edits)
            yield Witness(next(iter(edits)), verb, options, before, after, change.get("refused"))


@cache
def _parts():
    return read("parts.yaml")[0]


def _example(file, phrase):
    (example,) = (e for e in read_examples(HERE.parent / "examples" / file) if phrase in e.name)
    tariff = example.tariff.data()
    return (tariff if isinstance(tariff, dict) else {"extends": tariff}) | {
        "case": example.case.data()
    }


def _placed(under, edits):
    return {
        path[1:] if path.startswith("/") else f"{under}.{path}".strip("."): value
        for path, value in edits.items()
    }


def changed(whole, edits):
    whole = copy.deepcopy(whole)
    for path, value in copy.deepcopy(edits).items():
        *names, last = path.split(".")
        block = whole
        for name in names:
            block = _row(block, name) if isinstance(block, list) else block.setdefault(name, {})
        if last.startswith("+"):
            block.setdefault(last[1:], []).extend(value)
        elif value is None:
            del block[last]
        else:
            block[last] = value
    return whole


def _row(rows, name):
    if name.isdigit():
        return rows[int(name)]
    return next(row for row in rows if next(iter(row.values())) == name)

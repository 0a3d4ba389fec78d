"""Read worked examples, as schemas/example.schema.json defines them."""

import os
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

from ...case.schema import read_schema
from ...errors import Fault, InputError
from ...files.kinds import EXAMPLE, expecting
from ...files.values import quoted, suggest
from ...files.yaml_reader import Node, read_documents, read_number, types_of

_KINDS = ("table", "error", "warning")
_SHAPES = {
    "string": "text",
    "array": "a list",
    "object": "a block of `key: value`",
    "integer": "a whole number",
    "number": "a number",
}


@dataclass(frozen=True)
class Example:
    """One example. Its parts stay YAML nodes, so that every message can give a line."""

    name: str
    cites: tuple[str, ...]
    file: str
    line: int
    case: Node
    tariff: Node | None
    market: str | None
    expect: tuple[Node, ...]


def entries(node: Node | None) -> dict[str, Node]:
    return node.value if node and isinstance(node.value, dict) else {}


def items(node: Node) -> list[Node]:
    """A list's items, or the one value that stands for a list."""
    return node.value if isinstance(node.value, list) else [node]


def find_examples(paths: Iterable[str | Path]) -> list[Example]:
    """The examples in files and folders. In a folder, cases and revisions are passed over."""
    examples: list[Example] = []
    faults: list[Fault] = []
    for path in map(Path, paths):
        before = len(examples), len(faults)
        in_folder = os.path.isdir(path)
        for file in _yaml_files(path) if in_folder else [path]:
            try:
                with expecting(file, EXAMPLE):
                    examples += read_examples(file, skip_others=in_folder)
            except InputError as error:
                faults += error.faults
        if before == (len(examples), len(faults)):
            remedy = "An example is YAML with name, cite, why, case and expect."
            faults.append(Fault("there is no worked example here", remedy, str(path)))
    if faults:
        raise InputError(faults)
    return examples


def _yaml_files(folder: Path) -> list[Path]:
    return sorted(path for path in folder.rglob("*") if path.suffix.lower() in (".yaml", ".yml"))


def read_examples(path: str | Path, skip_others: bool = False) -> list[Example]:
    documents = read_documents(path)
    if skip_others:
        documents = [node for node in documents if entries(node).keys() & {"case", "expect", "why"}]
    faults = [fault for node in documents for fault in _faults(node)]
    if faults:
        raise InputError(faults)
    return [_example(node) for node in documents]


def _example(node: Node) -> Example:
    keys = entries(node)
    return Example(
        name=str(keys["name"].value).strip(),
        cites=tuple(str(cite.value) for cite in items(keys["cite"])),
        file=node.file,
        line=node.line,
        case=keys["case"],
        tariff=keys.get("tariff"),
        market=str(keys["market"].value).lower() if "market" in keys else None,
        expect=tuple(items(keys["expect"])),
    )


@cache
def _schema() -> dict[str, Any]:
    return read_schema("example.schema.json")


def _faults(node: Node) -> Iterator[Fault]:
    yield from _misfits(node, _schema(), "an example")
    expect = entries(node).get("expect")
    for entry in expect.value if expect and isinstance(expect.value, list) else ():
        keys = entries(entry)
        if sum(kind in keys for kind in _KINDS) != 1:
            cause = "an expectation needs exactly one of table, error and warning"
            yield entry.fault(cause, "Write each as an entry of its own.")
        elif "table" not in keys and (spare := keys.keys() - {*_KINDS, "tariff"}):
            yield entry.fault(f"{min(spare)} needs a table", "Write it as an entry of its own.")


def _misfits(node: Node, schema: Mapping[str, Any], what: str) -> Iterator[Fault]:
    """Hold a node to the few keywords that the example's schema uses."""
    value, advice = node.value, schema.get("description", "")
    types = types_of(schema) or list(_SHAPES)
    if not (value.strip() if isinstance(value, str) else value) and what != "where":
        yield node.fault(f"{what} is empty", advice)
    elif not any(_is(value, name) for name in types):
        yield node.fault(f"{what} must be {' or '.join(_SHAPES[name] for name in types)}", advice)
    elif "enum" in schema and str(value).lower() not in schema["enum"]:
        yield node.fault(f"{what} cannot be {quoted(str(value))}", suggest("", schema["enum"]))
    elif isinstance(value, list) and "items" in schema:
        for item in value:
            yield from _misfits(item, schema["items"], f"an entry of {what}")
    elif isinstance(value, dict):
        known, others = schema.get("properties", {}), schema.get("additionalProperties")
        for key in schema.get("required", ()):
            if key not in value:
                yield node.fault(f"{what} needs {key}", f"Add it. {known[key]['description']}")
        for key, child in value.items():
            if key in known or others:
                yield from _misfits(child, known.get(key, others), key)
            elif others is False:
                remedy = "Make it an entry of expect." if key in _KINDS else suggest(key, known)
                yield child.fault(f"{what} has no key {quoted(key)}", remedy)


def _is(value: Any, type_name: str) -> bool:
    if type_name in ("number", "integer"):
        number = read_number(value) if isinstance(value, str) else None
        return number is not None and (type_name == "number" or isinstance(number, int))
    return isinstance(value, {"string": str, "array": list, "object": dict}[type_name])

"""The revision schema, gathered from its files into one document with no references."""

import json
from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from importlib import resources
from typing import Any

Schema = Mapping[str, Any]

HEADER = ("format", "id", "title", "extends", "effective")
REPEALED = "repealed"
_ROOT = "revision.schema.json"
_BRANCHES = ("allOf", "anyOf", "oneOf")


@cache
def _document(name: str) -> Any:
    return json.loads(resources.files("tariffc.schemas").joinpath(name).read_text("utf-8"))


def case_schema(table: str | None = None) -> Schema:
    """The schema of a case, or of one of its tables."""
    schema: Schema = _document(f"case/{table}.json" if table else "case.schema.json")
    return schema


def _inline(part: Any, file: str) -> Any:
    if isinstance(part, list):
        return [_inline(item, file) for item in part]
    if not isinstance(part, dict):
        return part
    own = {key: _inline(value, file) for key, value in part.items() if not key.startswith("$")}
    if "$ref" not in part:
        return own
    name, _, pointer = part["$ref"].partition("#")
    file = file.rpartition("/")[0] + "/" + name if name and "/" in file else name or file
    target = _document(file)
    for step in pointer.split("/")[1:]:
        target = target[step]
    return _inline(target, file) | own


@cache
def revision_schema() -> Schema:
    """The schema of a revision's header and of its rules, once merged."""
    schema: Schema = _inline(_document(_ROOT), _ROOT)
    return schema


def reserved_keys(group: str) -> Mapping[str, Schema]:
    """The keys that any block may hold: its `annotations`, or the `overlay` instructions."""
    keys: Mapping[str, Schema] = _document(_ROOT)["$defs"][group]["properties"]
    return keys


def branches(schema: Schema) -> Iterator[Schema]:
    yield schema
    for keyword in _BRANCHES:
        for branch in schema.get(keyword, ()):
            yield from branches(branch)


def properties(schema: Schema) -> dict[str, Schema]:
    """The keys that a block's schema knows by name."""
    found: dict[str, Schema] = {}
    for branch in branches(schema):
        found = branch.get("properties", {}) | found
    return found


def child_schema(schema: Schema, name: str | int) -> Schema | None:
    """The schema of a key or list item, or None where the key is not allowed."""
    if isinstance(name, int):
        return next((branch["items"] for branch in branches(schema) if "items" in branch), {})
    known = schema.get("properties", {})
    known = known if name in known else properties(schema)
    if name in known:
        return known[name]
    for branch in branches(schema):
        other = branch.get("additionalProperties")
        if other is False:
            return None
        if isinstance(other, dict):
            return other
    return {}


def schema_at(path: Sequence[str | int]) -> Schema:
    schema = revision_schema()
    for name in path:
        schema = child_schema(schema, name) or {}
    return schema


def editor_schema() -> Schema:
    """A schema for one file as it is typed: any key may be absent, annotated or repealed."""
    shared = {**reserved_keys("annotations"), **reserved_keys("overlay")}
    root = _for_editors(revision_schema(), {name: {"$ref": f"#/$defs/{name}"} for name in shared})
    for name in HEADER:
        root["properties"][name] = root["properties"][name]["anyOf"][0]
    return {"$schema": _document(_ROOT)["$schema"], **root, "$defs": shared}


def _for_editors(schema: Schema, shared: Schema) -> dict[str, Any]:
    def repealable(part: Schema) -> Schema:
        choices = [_for_editors(part, shared), {"const": REPEALED}]
        if part.get("type") != "object":
            choices.append({"type": "object", "required": [REPEALED]})
        return {"description": part.get("description", ""), "anyOf": choices}

    dropped = ("required", "minProperties", "dependentRequired", "format")
    relaxed = {key: value for key, value in schema.items() if key not in dropped}
    if schema.get("type") in ("number", "integer") and "enum" not in schema:
        relaxed["type"] = [schema["type"], "string"]  # a formula of parameters
    if schema.get("type") == "object":
        own = {name: repealable(part) for name, part in schema.get("properties", {}).items()}
        relaxed["properties"] = {**shared, **own}
        if isinstance(schema.get("additionalProperties"), dict):
            relaxed["additionalProperties"] = repealable(schema["additionalProperties"])
    return relaxed

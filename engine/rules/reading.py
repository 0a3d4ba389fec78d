"""Turn one revision's YAML into a tree, with each value typed by the schema."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, replace
from datetime import UTC, date, time
from typing import Any

from ..errors import Fault
from ..files.times import days_come_first, parse_time
from ..files.values import CellError, loose, quoted
from ..files.yaml_reader import Node, read_scalar, types_of
from .names import nearest, suggest
from .schema import REPEALED, Schema, branches, child_schema, properties, reserved_keys
from .tree import Entry, Note, Origin

_CLOCK = re.compile(r"(\d{1,2}):([0-5]\d)(:00)?", re.ASCII)


def read_date(text: str) -> date | None:
    """The day in an ISO or US date, or in one that can only be day-first; else None."""
    try:
        moment = parse_time(text, UTC, day_first=days_come_first([text]))
    except CellError:
        return None
    return moment.date() if moment.time() == time() else None


def read_clock(text: str) -> str | None:
    """A time of day as HH:MM, up to 24:00, or None."""
    parts = _CLOCK.fullmatch(text.strip())
    clock = f"{int(parts[1]):02}:{parts[2]}" if parts else None
    return clock if clock and clock <= "24:00" else None


def join(first: Node, second: Node, faults: list[Fault], key: str = "") -> Node:
    """Two files of one revision as one. Each value may stand in only one of them."""
    if first.value is None or second.value is None:
        return second if first.value is None else first
    if isinstance(first.value, dict) and isinstance(second.value, dict):
        joined = dict(first.value)
        for name, node in second.value.items():
            joined[name] = join(joined[name], node, faults, name) if name in joined else node
        return replace(first, value=joined)
    cause = f"{quoted(key)} is also given at {first.file}:{first.line}"
    faults.append(second.fault(cause, "Within one revision, give each value once."))
    return first


def _spelled(text: str, choices: Iterable[Any]) -> str | None:
    wanted = loose(text)
    return next((c for c in choices if isinstance(c, str) and loose(c) == wanted), None)


def _is_rule(name: str, node: Node, schema: Schema) -> bool:
    """Some blocks have a `title` of their own, and older files may give a rule either name."""
    named = isinstance(node.value, dict) and child_schema(schema, name) is not None
    return name in ("title", "evidence") and (named or name in properties(schema))


@dataclass
class Reader:
    """Reads the nodes of one revision. What has the wrong type is left for validation."""

    revision: str
    layer: int
    faults: list[Fault]

    def origin(self, node: Node) -> Origin:
        return Origin(self.revision, node.file, node.line, self.layer)

    def entry(self, node: Node, schema: Schema) -> Entry:
        if isinstance(node.value, dict):
            return self.block(node, node.value, schema)
        return Entry(self.value(node, schema), self.origin(node))

    def block(self, node: Node, items: dict[str, Node], schema: Schema) -> Entry:
        annotations, instructions = reserved_keys("annotations"), reserved_keys("overlay")
        known = [*properties(schema), *annotations, *instructions]
        children: dict[str, Entry] = {}
        repeals: dict[str, Entry] = {}
        notes: dict[str, Note] = {}
        seen: dict[str, int] = {}
        replaces = False
        for key, item in items.items():
            name = key if key in known else _spelled(key, known) or key
            if name not in known and child_schema(schema, name) is None:
                name = self.unknown(key, item, properties(schema), items)
            if not name:
                continue
            if name in seen:
                cause = f"the key '{name}' appears twice; the first is on line {seen[name]}"
                self.faults.append(item.fault(cause, "Keep one, or join the two blocks."))
            seen[name] = item.line
            if name in annotations and not _is_rule(name, item, schema):
                notes |= self.note(name, item, annotations[name])
            elif name in instructions:
                replaces |= self.flag(name, item) and name == "replace"
            elif self.is_repeal(item):
                repeals[name] = self.repeal(item)
            else:
                children[name] = self.entry(item, child_schema(schema, name) or {})
        if schema.get("x-precedence"):
            # The order of lines never carries meaning.
            children = dict(sorted(children.items()))
        return Entry(children, self.origin(node), notes, repeals, replaces)

    def unknown(self, key: str, node: Node, known: Iterable[str], given: Iterable[str]) -> str:
        """Report a key, and carry on as if it were the nearest, so that no false fault follows."""
        allowed = [*known, *reserved_keys("annotations")]
        remedy = suggest(key, allowed, "Allowed keys")
        if node.value is None and ":" in key:
            remedy = "Put a space after the colon."
        elif node.value is None:
            remedy += "\n  Inside {...} a comma ends a value, so quote a value that holds one."
        self.faults.append(node.fault(f"unknown key {quoted(key)}", remedy))
        guess = nearest(key, known) if node.value is not None else None
        return guess if guess and not _spelled(guess, given) else ""

    def note(self, name: str, node: Node, schema: Schema) -> dict[str, Note]:
        if not isinstance(node.value, str) or not node.value.strip():
            remedy = "Write its text after the colon. No rule can take this name."
            self.faults.append(node.fault(f"'{name}' must be text", remedy))
            return {}
        text = " ".join(node.value.split())
        if "enum" in schema:
            choice = _spelled(text, schema["enum"])
            if choice is None:
                remedy = suggest(text, schema["enum"], "Choices")
                self.faults.append(node.fault(f"'{name}' cannot be {quoted(text)}", remedy))
            text = choice or schema["enum"][-1]
        return {
            name: Note(text.strip("\u201c\u201d") if name == "cite" else text, self.origin(node))
        }

    def flag(self, name: str, node: Node) -> bool:
        truth = node.data({"type": "boolean"})
        if not isinstance(truth, bool):
            self.faults.append(
                node.fault(f"'{name}' must be true or false", f"Write {name}: true.")
            )
        return truth is True

    def is_repeal(self, node: Node) -> bool:
        if isinstance(node.value, dict):
            flags = (item for key, item in node.value.items() if key.lower() == REPEALED)
            return any(item.data({"type": "boolean"}) is True for item in flags)
        return isinstance(node.value, str) and node.value.lower() == REPEALED

    def repeal(self, node: Node) -> Entry:
        items = node.value if isinstance(node.value, dict) else {}
        block = self.block(node, items, {})
        for name, child in block.children.items():
            cause = f"{quoted(name)} stands in a block that is repealed"
            self.faults.append(child.origin.fault(cause, "Remove it, or remove `repealed`."))
        return Entry(False, block.origin, block.notes)

    def value(self, node: Node, schema: Schema) -> Any:
        types = {name for branch in branches(schema) for name in types_of(branch)}
        choices = [choice for branch in branches(schema) for choice in branch.get("enum", ())]
        if isinstance(node.value, list):
            return [self.value(item, child_schema(schema, 0) or {}) for item in node.value]
        if not isinstance(node.value, str):
            return node.data(schema)
        text = node.value.strip()
        if "array" in types and "x-formula" not in schema:
            if "string" in types and re.search(schema.get("pattern", ""), text.lower()):
                return text.lower() if "pattern" in schema else text
            return [self.value(node, child_schema(schema, 0) or {})]
        if "x-formula" in schema:
            constant = read_scalar(text, types - {"string"} or {"number"})
            # In a formula, brackets are not an accountant's minus sign.
            is_formula = isinstance(constant, str) or "(" in text or text.endswith("-")
            return " ".join(text.split()) if is_formula else constant
        if schema.get("format") == "date":
            return str(read_date(text) or text)
        if schema.get("format") == "time-of-day":
            return read_clock(text) or text
        return _spelled(text, choices) or read_scalar(text, types, node.quoted)

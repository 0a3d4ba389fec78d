"""Read YAML as text with line numbers, and leave each scalar's type to its schema.

YAML's own guesses are traps for an analyst: 15.10 is a section, 4:50 a time, 010 a bus and `no`
a zone. So a scalar stays the text that was typed until `Node.data` is told what it should be.
"""

import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import yaml

from ..errors import Fault, InputError
from .text import check_size, read_text
from .values import CellError, parse_boolean, parse_number

MAX_YAML_BYTES = 16 * 2**20
MAX_DEPTH = 40
MAX_VALUES = 1_000_000
MAX_ALIASED_VALUES = 100_000

_TOO_DEEP = f"the nesting passes {MAX_DEPTH} levels"
_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
_NULLS = frozenset({"", "~", "null", "Null", "NULL"})
# With no schema, only what can mean nothing else is a number.
_PLAIN_NUMBER = re.compile(r"-?(0|[1-9]\d*)(\.\d+)?([eE][-+]?\d+)?", re.ASCII)
_HARD_SPACES = re.compile("(?:^|(?<=[:,-]))[ \u00a0]+", re.MULTILINE)
_TEXT_TAGS = ("!", "tag:yaml.org,2002:str")

Schema = Mapping[str, Any]


@dataclass(frozen=True, slots=True)
class Node:
    """A mapping, a list, a scalar's text or None, with the line of its key or list item."""

    value: "dict[str, Node] | list[Node] | str | None"
    file: str
    line: int
    quoted: bool = False

    def at(self, *path: str | int) -> "Node":
        """The node at a path or, where the path leads nowhere, the last one on the way."""
        node = self
        for step in path:
            if isinstance(node.value, dict) and step in node.value:
                node = node.value[str(step)]
            elif isinstance(node.value, list) and step in range(len(node.value)):
                node = node.value[int(step)]
            else:
                break
        return node

    def scalars(self) -> Iterator[tuple[str, str, int]]:
        """The text, file and line of every scalar within."""
        if isinstance(self.value, str):
            yield self.value, self.file, self.line
        elif self.value:
            for node in self.value.values() if isinstance(self.value, dict) else self.value:
                yield from node.scalars()

    def fault(self, cause: str, remedy: str = "") -> Fault:
        return Fault(cause, remedy, self.file, self.line)

    def data(self, schema: Schema | None = None, root: Schema | None = None) -> Any:
        """Plain data, each scalar read as the type that the JSON Schema gives it.

        Text that cannot be that type stays text, for validation to refuse. `root` holds the
        targets of `$ref`, and defaults to `schema`.
        """
        root = root or schema or {}
        choices = list(_choices(schema, root))
        if isinstance(self.value, dict):
            return {k: v.data(_property(choices, k), root) for k, v in self.value.items()}
        if isinstance(self.value, list):
            items = next((choice["items"] for choice in choices if "items" in choice), None)
            return [item.data(items, root) for item in self.value]
        if self.value is None:
            return None
        types = {name for choice in choices for name in types_of(choice)}
        return read_scalar(self.value, types, self.quoted)


def types_of(schema: Schema) -> list[str]:
    """The JSON types that a schema admits, where it says."""
    declared = schema.get("type")
    if declared is None:
        return ["string"] if any(isinstance(x, str) for x in schema.get("enum", ())) else []
    return [declared] if isinstance(declared, str) else list(declared)


def read_scalar(text: str, types: Iterable[str], quoted: bool = False) -> str | float | bool:
    """Read a scalar as one of the JSON types. Where text is among them, it wins any doubt."""
    wanted = set(types)
    word = text.strip().lower()
    if wanted & {"number", "integer", "boolean"} and "string" not in wanted:
        number = read_number(text) if wanted & {"number", "integer"} else None
        if number is not None:
            return number
        try:
            return parse_boolean(text) if "boolean" in wanted else text
        except CellError:
            return text
    if quoted:
        return text
    if word in ("true", "false") and (not wanted or "boolean" in wanted):
        return word == "true"
    if (not wanted or wanted & {"number", "integer"}) and _PLAIN_NUMBER.fullmatch(text):
        number = read_number(text)
        return text if number is None else number
    return text


def read_number(text: str) -> float | None:
    """The finite number in 010, 1e3 or $1,175.00, as an int where it is whole; else None."""
    try:
        number = parse_number(text)
    except CellError:
        return None
    return int(number) if number.is_integer() and abs(number) < 2**53 else number


def _choices(schema: Schema | None, root: Schema) -> Iterator[Schema]:
    if not isinstance(schema, Mapping):
        return
    yield schema
    if schema.get("$ref", "").startswith("#"):
        target: Any = root
        for step in schema["$ref"].split("/")[1:]:
            target = target[step]
        yield from _choices(target, root)
    for keyword in ("allOf", "anyOf", "oneOf"):
        for choice in schema.get(keyword, ()):
            yield from _choices(choice, root)


def _property(choices: list[Schema], key: str) -> Schema | None:
    found = [c["properties"][key] for c in choices if key in c.get("properties", ())]
    found = found or [c["additionalProperties"] for c in choices if c.get("additionalProperties")]
    return {"anyOf": found} if found else None


def read_yaml(path: str | Path) -> Node:
    """The one document in a file."""
    return parse_yaml(read_text(path, MAX_YAML_BYTES), str(path))


def read_documents(path: str | Path) -> list[Node]:
    """Every document in a file, empty ones aside."""
    return parse_documents(read_text(path, MAX_YAML_BYTES), str(path))


def parse_yaml(text: str, file: str, faults: list[Fault] | None = None) -> Node:
    """The one document in a text. An empty text gives a node whose value is None."""
    documents = parse_documents(text, file, faults)
    if len(documents) > 1:
        cause = "a second YAML document begins here"
        raise InputError(documents[1].fault(cause, "Remove the --- line above it."))
    return documents[0] if documents else Node(None, file, 1)


def parse_documents(text: str, file: str, faults: list[Fault] | None = None) -> list[Node]:
    """Every document in a text. Given `faults`, those that need not stop the reading go there."""
    check_size(len(text), file, MAX_YAML_BYTES)
    # Mail and web pages lay out with no-break spaces, which YAML would take for part of a key.
    if "\u00a0" in text:
        text = _HARD_SPACES.sub(lambda spaces: " " * len(spaces[0]), text)
    builder = _Builder(file)
    try:
        documents = builder.documents(yaml.parse(text, _LOADER))
    except (yaml.YAMLError, UnicodeError) as error:
        raise InputError([*builder.faults, _syntax_fault(error, text, file)]) from None
    if faults is not None:
        faults.extend(builder.faults)
    elif builder.faults:
        raise InputError(builder.faults)
    return [document for document in documents if document.value is not None]


class _Builder:
    """Builds nodes from the parser's events, so that no tag ever constructs an object."""

    def __init__(self, file: str) -> None:
        self.file = file
        self.faults: list[Fault] = []
        self.anchors: dict[str, tuple[Node, int, int]] = {}
        self.values = self.aliased = self.deepest = 0

    def documents(self, events: Iterator[Any]) -> list[Node]:
        self.events = events
        starts = (event for event in events if isinstance(event, yaml.DocumentStartEvent))
        return [self.node(next(events), 1) for _ in starts]

    def refuse(self, line: int, cause: str, remedy: str) -> InputError:
        return InputError([*self.faults, Fault(cause, remedy, self.file, line)])

    def count(self, values: int, depth: int, line: int) -> None:
        self.values += values
        self.deepest = max(self.deepest, depth)
        if depth > MAX_DEPTH:
            raise self.refuse(line, _TOO_DEEP, "Flatten it.")
        if self.values > MAX_VALUES:
            cause = f"the file holds more than {MAX_VALUES:,} values"
            raise self.refuse(line, cause, "Move large tables to CSV files.")

    def node(self, event: Any, depth: int, line: int | None = None) -> Node:
        line = line or event.start_mark.line + 1
        if isinstance(event, yaml.AliasEvent):
            return self.alias(event.anchor or "", depth, line)
        if event.tag is not None and event.tag not in _TEXT_TAGS:
            tag = event.tag.replace("tag:yaml.org,2002:", "!!")
            raise self.refuse(line, f"the tag {tag} is not allowed", "Write a plain value.")
        values_before, deepest_before, self.deepest = self.values, self.deepest, 0
        self.count(1, depth, line)
        if isinstance(event, yaml.ScalarEvent):
            quoted = bool(event.style or event.tag)
            text = None if not quoted and event.value in _NULLS else event.value
            node = Node(text, self.file, line, quoted)
        elif isinstance(event, yaml.SequenceStartEvent):
            node = Node([self.node(item, depth + 1) for item in self.members()], self.file, line)
        else:
            node = Node(self.mapping(depth + 1), self.file, line)
        if event.anchor:
            self.anchors[event.anchor] = node, self.values - values_before, self.deepest - depth
        self.deepest = max(self.deepest, deepest_before)
        return node

    def members(self) -> Iterator[Any]:
        while not isinstance(event := next(self.events), yaml.CollectionEndEvent):
            yield event

    def alias(self, name: str, depth: int, line: int) -> Node:
        if name not in self.anchors:
            cause = f"*{name} refers to no finished anchor above it"
            raise self.refuse(line, cause, f"Define &{name} first, or put the text in quotes.")
        node, values, height = self.anchors[name]
        self.aliased += values
        if self.aliased > MAX_ALIASED_VALUES:
            cause = f"aliases expand to more than {MAX_ALIASED_VALUES:,} values"
            raise self.refuse(line, cause, "Use fewer aliases inside one another.")
        self.count(values, depth + height, line)
        return replace(node, line=line)

    def mapping(self, depth: int) -> dict[str, Node]:
        entries: dict[str, Node] = {}
        merged: dict[str, Node] = {}
        for event in self.members():
            key = self.node(event, depth)
            if not isinstance(event, yaml.ScalarEvent):
                raise self.refuse(key.line, "a key must be a plain name", "Write `name: value`.")
            name = event.value.strip()
            node = self.node(next(self.events), depth, key.line)
            if name == "<<" and not key.quoted:
                for source in node.value if isinstance(node.value, list) else [node]:
                    if not isinstance(source.value, dict):
                        raise self.refuse(key.line, "<< merges only mappings", "Write `<<: *name`.")
                    merged = source.value | merged
            elif name in entries:
                cause = f"the key '{name}' appears twice; the first is on line {entries[name].line}"
                self.faults.append(key.fault(cause, "Keep one, or join the two blocks."))
            else:
                entries[name] = node
        return merged | entries


def _syntax_fault(error: Exception, text: str, file: str) -> Fault:
    mark = getattr(error, "problem_mark", None)
    if mark is None:
        odd = re.search("[\0-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]", text)
        line = text.count("\n", 0, odd.start()) + 1 if odd else None
        return Fault("this is not YAML: it holds a control character", "Remove it.", file, line)
    lines = text.split("\n")
    problem, context = getattr(error, "problem", ""), getattr(error, "context", None) or ""
    # An open quote or bracket, or a key without its colon, is only noticed further down.
    unfinished = any(word in context for word in ("flow", "quoted", "simple key"))
    start = (unfinished and getattr(error, "context_mark", None)) or mark
    row = min(start.line, len(lines) - 1)
    if "nesting depth" in problem:  # a recent libyaml looks ahead, and stops before we do
        return Fault(_TOO_DEEP, "Flatten it.", file, mark.line + 1)
    if re.match(r" *\t", lines[min(mark.line, len(lines) - 1)]):
        return Fault("this line is indented with a tab", "Indent with spaces.", file, mark.line + 1)
    if any(line.startswith("```") for line in lines):
        remedy = "Remove the ``` lines, which came along from a Markdown page."
    elif "simple key" in context:
        remedy = "Write `name: value`, with a colon and a space."
    elif unfinished:
        remedy = "Close the bracket or quote that opens on this line, and put commas between items."
    else:
        remedy = "Line up the indentation, and put quotes around text that holds a colon."
    cause = f"this is not valid YAML: {problem}"
    return Fault(cause, f"{lines[row].strip()[:120]}\n  {remedy}".strip(), file, row + 1)

"""A tariff as a tree in which every value remembers where it was written."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import astuple, dataclass, field, replace
from typing import Any

from ..errors import Fault

KeyPath = tuple[str, ...]


@dataclass(frozen=True, slots=True)
class Origin:
    revision: str
    file: str
    line: int
    # How many revisions lie beneath this one in the chain of `extends`.
    layer: int = 0

    def fault(self, cause: str, remedy: str = "") -> Fault:
        return Fault(cause, remedy, self.file, self.line)


@dataclass(frozen=True, slots=True)
class Note:
    """An annotation: a cite, a basis, a reading or a description."""

    text: str
    origin: Origin


@dataclass(frozen=True, slots=True)
class Entry:
    """A block of named entries, or one value. Trees share entries, so none is ever changed."""

    value: Any
    origin: Origin
    notes: Mapping[str, Note] = field(default_factory=dict)
    # What this block repeals. Such an entry's value is whether it has met its target.
    repeals: Mapping[str, "Entry"] = field(default_factory=dict)
    replaces: bool = False
    default: bool = False

    @property
    def is_block(self) -> bool:
        return isinstance(self.value, dict)

    @property
    def children(self) -> dict[str, "Entry"]:
        return self.value if self.is_block else {}

    @property
    def idle(self) -> bool:
        """Whether it is a default that only says that nothing applies, and is not worth showing."""
        return self.default and (self.value is False or self.value in ({}, []))

    def note(self, name: str) -> str | None:
        return self.notes[name].text if name in self.notes else None

    def get(self, *path: str) -> "Entry | None":
        trail = self.trail(path)
        return trail[-1] if len(trail) > len(path) else None

    def trail(self, path: Sequence[str | int], repealed: bool = False) -> list["Entry"]:
        """This entry and those along a path, as far as it leads, or up to a repeal."""
        trail = [self]
        for name in map(str, path):
            block = trail[-1]
            if name not in block.children:
                return trail + ([block.repeals[name]] if repealed and name in block.repeals else [])
            trail.append(block.children[name])
        return trail

    def walk(self, path: KeyPath = ()) -> Iterator[tuple[KeyPath, "Entry"]]:
        yield path, self
        for name, child in self.children.items():
            yield from child.walk((*path, name))

    def newest(self) -> Origin:
        """Where the latest revision to touch this entry did so."""
        inner = (*self.children.values(), *self.repeals.values())
        return max([self.origin, *(entry.newest() for entry in inner)], key=lambda at: at.layer)

    def plain(self) -> Any:
        """The values alone, as new dicts and lists."""
        if self.is_block:
            return {name: child.plain() for name, child in self.children.items()}
        return _copy(self.value)

    def holding(self, path: Sequence[str], entry: "Entry | None") -> "Entry":
        """This tree with an entry put at a path, or taken from it."""
        name, children = path[0], dict(self.children)
        child = children[name].holding(path[1:], entry) if path[1:] else entry
        if child is None:
            children.pop(name, None)
        else:
            children[name] = child
        return replace(self, value=children)

    def split(self, dotted: str) -> KeyPath:
        """A dotted path's names. The tree decides, since a name may itself hold dots."""
        parts, path, block = dotted.strip().split("."), [], self.children
        while dotted.strip() and parts:
            sizes = range(min(len(parts), 10), 0, -1)
            size = next((n for n in sizes if ".".join(parts[:n]) in block), 1)
            path.append(".".join(parts[:size]))
            block = block[path[-1]].children if path[-1] in block else {}
            parts = parts[size:]
        return tuple(path)


def dotted(path: Sequence[str | int]) -> str:
    return ".".join(map(str, path))


def _copy(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _copy(item) for key, item in value.items()}
    return [_copy(item) for item in value] if isinstance(value, list) else value


def dump_entry(entry: Entry) -> dict[str, Any]:
    """An entry as JSON. Blocks are lists of pairs, so that sorting keys cannot reorder them."""
    notes = {name: [note.text, *astuple(note.origin)] for name, note in entry.notes.items()}
    optional = {
        "notes": notes,
        "repeals": {name: dump_entry(repeal) for name, repeal in entry.repeals.items()},
        "replaces": entry.replaces,
        "default": entry.default,
    }
    pairs = [[name, dump_entry(child)] for name, child in entry.children.items()]
    content = {"block": pairs} if entry.is_block else {"value": entry.plain()}
    return content | {"at": list(astuple(entry.origin))} | {k: v for k, v in optional.items() if v}


def restore_entry(dumped: Mapping[str, Any]) -> Entry:
    if "block" in dumped:
        value = {name: restore_entry(child) for name, child in dumped["block"]}
    else:
        value = _copy(dumped["value"])
    return Entry(
        value,
        Origin(*dumped["at"]),
        {name: Note(text, Origin(*at)) for name, (text, *at) in dumped.get("notes", {}).items()},
        {name: restore_entry(repeal) for name, repeal in dumped.get("repeals", {}).items()},
        dumped.get("replaces", False),
        dumped.get("default", False),
    )

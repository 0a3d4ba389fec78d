"""The state that checks share: the rules, the faults so far, and which parts can be trusted."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import Any

from ...errors import Fault
from ..declared import Declared, declared_data
from ..frozen import build
from ..parameters import with_parameters
from ..schema import Schema, child_schema, revision_schema
from ..tree import Entry, KeyPath, Origin
from ..typed import Rules


class Review:
    """A check reads only sound parts, so that it neither crashes nor repeats an earlier fault."""

    def __init__(self, tree: Entry) -> None:
        self.tree = tree
        self.rules = with_parameters(tree.plain())
        self.faults: list[Fault] = []
        self._unsound: set[KeyPath] = set()

    def spoil(self, path: KeyPath) -> None:
        """Mark a part, and all that holds it, as unfit for further checks."""
        self._unsound.update(path[:size] for size in range(len(path) + 1))

    def sound(self, *path: str) -> bool:
        return path not in self._unsound

    def get(self, *path: str) -> Any:
        """The value at a path, or None where it is absent or unsound."""
        return self._find(path) if self.sound(*path) else None

    def has(self, *path: str) -> bool:
        return self._find(path) is not None

    def names(self, *path: str) -> list[str]:
        """The names in a block, sound or not."""
        block = self._find(path)
        return list(block) if isinstance(block, dict) else []

    def entries(self, *path: str) -> dict[str, Any]:
        """The sound entries of a block."""
        return {n: self.get(*path, n) for n in self.names(*path) if self.sound(*path, n)}

    @cached_property
    def declared(self) -> Declared:
        """The sound part of the revision's own tables and columns, once they have been checked."""
        columns = {table: self.entries("columns", table) for table in self.names("columns")}
        return declared_data(build(Rules, {"tables": self.entries("tables"), "columns": columns}))

    @cached_property
    def pass_names(self) -> list[str]:
        return [name for path, _, _ in self.marked("x-passes") for name in self.names(*path)]

    def _find(self, path: KeyPath) -> Any:
        value: Any = self.rules
        for name in path:
            value = value.get(name) if isinstance(value, dict) else None
        return value

    def marked(self, keyword: str) -> Iterator[tuple[KeyPath, Any, Schema]]:
        """Each value whose schema has a keyword. A list's items go by the list's path."""
        return (part for part in self._parts if keyword in part[2])

    def written(self, path: KeyPath) -> Any:
        """A value as its author wrote it, with its parameters still named."""
        entry = self.tree.get(*path)
        return entry.value if entry else None

    @cached_property
    def _parts(self) -> list[tuple[KeyPath, Any, Schema]]:
        def visit(path: KeyPath, value: Any, schema: Schema) -> Iterator[Any]:
            yield path, value, schema
            if isinstance(value, dict):
                for name, part in value.items():
                    yield from visit((*path, name), part, child_schema(schema, name) or {})
            elif isinstance(value, list):
                for item in value:
                    yield from visit(path, item, child_schema(schema, 0) or {})

        return list(visit((), self.rules, revision_schema()))

    def origin(self, path: KeyPath, others: Sequence[KeyPath] = ()) -> Origin:
        """The line to blame: the path's own, unless a later revision touched a part involved."""
        origins = [self.tree.trail(path, repealed=True)[-1].origin]
        for at in (path, *others):
            trail = self.tree.trail(at, repealed=True)
            whole = len(trail) > len(at)
            origins.append(trail[-1].newest() if whole else trail[-1].origin)
        return max(origins, key=lambda origin: origin.layer)

    def fault(self, path: KeyPath, cause: str, remedy: str, *others: KeyPath) -> None:
        self.faults.append(self.origin(path, others).fault(cause, remedy))

    def distinct(self, path: KeyPath, key: str, plural: str) -> None:
        """Refuse two entries of a block that have the same value for a key."""
        seen: dict[Any, str] = {}
        for name in self.names(*path):
            value = self.get(*path, name, key)
            if value is not None and seen.setdefault(value, name) != name:
                cause = f"the {plural} {seen[value]} and {name} both have {key}: {value}"
                first = (*path, seen[value], key)
                self.fault((*path, name, key), cause, f"Give each its own {key}.", first)
                self.spoil((*path, name, key))

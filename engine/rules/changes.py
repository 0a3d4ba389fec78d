"""The individual changes between two tariffs, and tariffs made by applying some of them."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from typing import Any, Literal

from ..errors import Fault, InputError
from ..files.values import quoted
from ..files.yaml_reader import Node, parse_yaml
from .loading import build
from .meaning import meaning
from .names import suggest
from .overlay import ASSUMED, overlay
from .reading import Reader
from .schema import HEADER, Schema, child_schema, properties, revision_schema, schema_at
from .tariff import Revision, Source, Tariff
from .tree import Entry, KeyPath, dotted
from .wording import written

Kind = Literal["added", "removed", "changed", "reserved", "restored", "reordered"]


@dataclass(frozen=True)
class Change:
    """One difference in meaning. A curve changes as a whole, as does a pass that is reserved."""

    path: KeyPath
    kind: Kind
    old: Any
    new: Any
    old_source: Source
    new_source: Source
    # The same rule in the passes that inherit it by `like`.
    also: tuple[KeyPath, ...] = ()
    unit: str = ""
    title: str = ""

    @property
    def name(self) -> str:
        return dotted(self.path)

    @property
    def cite(self) -> str:
        return (self.old_source if self.kind == "removed" else self.new_source).cite


def changes_between(old: Tariff, new: Tariff) -> list[Change]:
    """Every change of meaning, in the order of the schema's sections."""
    found: dict[Any, Change] = {}
    for path, kind, before, after in _compare((), old.tree, new.tree, revision_schema()):
        values = [entry and entry.plain() for entry in (before, after)]
        if kind == "reordered":
            values = [list(value or ()) for value in values]
        at = _changed_step(path, before, after, new) if kind == "changed" else path
        sources = old.source(*path), new.source(*at)
        title = (old if kind == "removed" else new).title_of(*path)
        change = Change(
            path, kind, values[0], values[1], *sources, unit=new.unit(*path), title=title
        )
        key = _rule_of(change, before, after)
        first = found.get(key)
        found[key] = replace(first, also=(*first.also, path)) if first else change
    sections = list(properties(revision_schema()))
    return sorted(found.values(), key=lambda change: sections.index(change.path[0]))


def _changed_step(path: KeyPath, old: Entry | None, new: Entry | None, tariff: Tariff) -> KeyPath:
    """The value that speaks for a changed curve: one that differs, and is assumed if any is."""
    before, after = (
        {at: entry.value for at, entry in side.walk(path) if not entry.is_block} if side else {}
        for side in (old, new)
    )
    moved = [at for at in after | before if before.get(at) != after.get(at)]
    return min(moved, key=lambda at: tariff.source(*at).basis != ASSUMED, default=path)


def _rule_of(change: Change, before: Entry | None, after: Entry | None) -> Any:
    """What is equal for one written change, wherever `like` carries it."""
    path = change.path
    for size in range(1, len(path) - 1):
        if schema_at(path[:size]).get("x-passes"):
            origins = [e.origin if e and not e.default else None for e in (before, after)]
            return path[:size], path[size + 1 :], *origins, repr((change.old, change.new))
    return path


def _compare(
    path: KeyPath, old: Entry | None, new: Entry | None, schema: Schema
) -> Iterator[tuple[KeyPath, Kind, Entry | None, Entry | None]]:
    if old is None and new is not None and new.children and _is_collection(schema):
        # Each entry of a new collection is a change, with its own title and basis.
        old = replace(new, value={})
    if old is None or new is None:
        yield path, "added" if old is None else "removed", old, new
    elif not (old.is_block and new.is_block) or schema.get("x-curve"):
        if meaning(old.plain(), schema) != meaning(new.plain(), schema):
            yield path, "changed", old, new
    elif _is_reserved(old) != _is_reserved(new):
        yield path, "reserved" if _is_reserved(new) else "restored", old, new
    else:
        for name in new.children | old.children:
            inner = child_schema(schema, name) or {}
            yield from _compare((*path, name), old.get(name), new.get(name), inner)
        if schema.get("x-precedence") and _reordered(old, new):
            yield path, "reordered", old, new


def _is_collection(schema: Schema) -> bool:
    each = schema.get("additionalProperties")
    whole = schema.get("x-curve") or schema.get("x-passes")
    return isinstance(each, dict) and each.get("type") == "object" and not whole


def _is_reserved(entry: Entry) -> bool:
    flag = entry.get("reserved")
    return flag is not None and flag.value is True


def _reordered(old: Entry, new: Entry) -> bool:
    """Whether precedence has changed in a way that no changed `order` accounts for."""
    before, after = old.plain(), new.plain()
    kept = {n for n in before if n in after and before[n].get("order") == after[n].get("order")}
    return [n for n in before if n in kept] != [n for n in after if n in kept]


def apply_changes(old: Tariff, new: Tariff, changes: Iterable[Change]) -> Tariff:
    """`old` with some of its changes toward `new`. Raises InputError where that is invalid.

    With all of them, the result has the rules and the hash of `new`.
    """
    tree, names = old.tree, []
    for change in changes:
        names.append(change.name)
        for path in (change.path, *change.also):
            for size in range(len(tree.trail(path)), len(path)):  # a new collection, still empty
                if parent := _with_authority(new, path[:size]):
                    tree = tree.holding(path[:size], replace(parent, value={}))
            if change.kind != "reordered":
                tree = tree.holding(path, _with_authority(new, path))
            block = path if change.kind == "reordered" else path[:-1]
            if block and change.kind in ("added", "reordered"):
                tree = tree.holding(block, _ordered_like(tree.trail(block)[-1], new, block))
    if not names:
        return old
    count = f"{len(names)} change{'s' * (len(names) > 1)}"
    header = Revision(f"{old.id} + {count}", ", ".join(names), new.revisions[-1].file, "", old.id)
    return build([*old.revisions, header], tree, [])


def _with_authority(tariff: Tariff, path: KeyPath) -> Entry | None:
    """An entry that carries the cite and basis which it inherits, so that it can be moved."""
    trail = tariff.tree.trail(path)
    if len(trail) <= len(path):
        return None
    inherited = {k: e.notes[k] for e in trail for k in ("cite", "basis") if k in e.notes}
    return replace(trail[-1], notes={**trail[-1].notes, **inherited})


def _ordered_like(block: Entry, tariff: Tariff, path: KeyPath) -> Entry:
    place = {name: at for at, name in enumerate(tariff.tree.trail(path)[-1].children)}
    ordered = sorted(block.children.items(), key=lambda item: place.get(item[0], -1))
    return replace(block, value=dict(ordered))


def with_value(tariff: Tariff, path: str, value: Any) -> Tariff:
    """The tariff with a dotted path or a parameter set, as an overlay would. Text is YAML."""
    names = tariff.tree.split(path)
    if len(names) == 1 and tariff.tree.get("parameters", *names):
        names = ("parameters", *names)
    if len(names) == 2 and names[0] == "parameters":
        names = (*names, "value")
    if not names or names[0] in HEADER:
        remedy = "`tariffc show` prints the rules and their paths."
        raise InputError(Fault(f"{quoted(path)} is not the path of a rule", remedy))
    # The last name may be new; those before it may not, or a slip would add an idle rule.
    trail = tariff.tree.trail(names[:-1])
    switched_off = _is_reserved(trail[-1]) and names[-1] not in trail[-1].children
    if len(trail) < len(names) or not trail[-1].is_block or switched_off:
        raise no_such_path(tariff, names)
    text = value if isinstance(value, str) else written(value)
    label = f"{dotted(names)}={text}"
    node = parse_yaml(text, label)
    for name in reversed(names):
        node = Node({name: node}, label, 1)
    faults: list[Fault] = []
    header = Revision(f"{tariff.id} + {label}", label, label, extends=tariff.id)
    changes = Reader(header.id, len(tariff.revisions), faults).entry(node, revision_schema())
    merged = overlay(tariff.written, changes, bundled=False)
    return build([*tariff.revisions, header], merged, faults)


def no_such_path(tariff: Tariff, path: KeyPath) -> InputError:
    trail = tariff.tree.trail(path)
    reached, name = dotted(path[: len(trail) - 1]) or "the tariff", path[len(trail) - 1]
    if _is_reserved(trail[-1]):
        remedy = "This pass is reserved, so it holds no rules."
    else:
        remedy = suggest(name, trail[-1].children, "It has")
    return InputError(Fault(f"in {tariff.id}, {reached} has no {quoted(name)}", remedy))

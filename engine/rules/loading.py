"""Find a revision, follow what it extends, merge the chain and validate the result."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date, datetime
from functools import cache, lru_cache
from pathlib import Path

from ..errors import Fault, InputError
from ..files.date_order import mixed_orders, slashed_dates
from ..files.kinds import REVISION, expecting
from ..files.values import nearest, quoted
from ..files.yaml_reader import Node, parse_yaml
from .checks import check_header, check_rules
from .checks.temporary import check_duration
from .footing import Footing, footing
from .overlay import ASSUMED, overlay
from .places import Place, bundled, on_disk
from .reading import Reader, join, read_date
from .resolve import resolve
from .schema import HEADER, revision_schema
from .tariff import Revision, Tariff
from .tree import Entry

MAX_EXTENDS = 50
RevisionLike = str | Path | date | Tariff


@dataclass(frozen=True, eq=False)
class _Layer:
    place: Place
    revision: Revision
    node: Node
    header: Entry
    faults: tuple[Fault, ...]


def load_tariff(revision: RevisionLike) -> Tariff:
    """The tariff of a bundled id, of the date on which it is in force, or of a user's file."""
    if isinstance(revision, Tariff):
        return revision
    place = find(revision)
    # A copy has rules of its own, so that no caller can alter another's.
    with expecting(place.path, REVISION):
        if not place.bundled_id:
            return load_place(place)
        return replace(_load_bundled(place), chosen_by=_day(revision))


def load_inline(node: Node) -> Tariff:
    """The tariff of an overlay that stands inside another file, where it needs no `format`."""
    if isinstance(node.value, dict):
        node = replace(node, value={"format": replace(node, value="1")} | node.value)
    return _load(_layer(Place(Path(node.file)), [node], []))


def list_revisions() -> list[Revision]:
    """The bundled revisions, by effective date."""
    revisions = [_read_bundled(place).revision for place in bundled().values()]
    return sorted(revisions, key=lambda revision: (revision.effective or date.max, revision.id))


def find(revision: str | Path | date) -> Place:
    name = "" if isinstance(revision, date) else str(revision).strip()
    place = bundled().get(name) or (on_disk(Path(str(revision))) if name else None)
    if place is None and (day := _day(revision)):
        return _in_force(day)
    if place is None:
        raise InputError(_no_such_revision(name))
    return place


def _day(revision: str | Path | date) -> date | None:
    if isinstance(revision, date):
        return revision.date() if isinstance(revision, datetime) else revision
    return read_date(str(revision).strip())


def _no_such_revision(name: str) -> Fault:
    if name.lower().endswith((".yaml", ".yml")):
        return Fault(f"there is no revision file '{name}'", "Check its name and folder.")
    guess = nearest(name, bundled())
    remedy = f"Did you mean '{guess}'? " if guess else ""
    remedy += "Give an id that `tariffc list` shows, a date, or a file's path."
    return Fault(f"there is no revision {quoted(name)}", remedy)


def _in_force(day: date) -> Place:
    dated = [(each.effective, each) for each in list_revisions() if each.effective]
    current = [each for first, each in dated if first <= day <= (each.until or date.max)]
    if not current:
        cause = f"no bundled revision is in force on {day}; the first begins on {dated[0][0]}"
        raise InputError(Fault(cause, "Name a revision. `tariffc list` shows them."))
    return bundled()[current[-1].id]


def load_place(place: Place) -> Tariff:
    return _load(_read(place))


def footing_of(name: str) -> Footing:
    """What a bundled revision's own values rest on. This skips the checks, which are slow."""
    return footing(_merged(_chain(_read(bundled()[name])), []), name)


def _load(top: _Layer) -> Tariff:
    layers = _chain(top)
    faults = [fault for layer in layers for fault in layer.faults]
    return build([layer.revision for layer in layers], _merged(layers, faults), faults)


def _merged(layers: Sequence[_Layer], faults: list[Fault]) -> Entry:
    written = None
    for depth, layer in enumerate(layers):
        changes = _rules(layer, depth, faults)
        before = written
        filed = bool(layer.place.bundled_id and layer.revision.effective)
        written = overlay(before, changes, bundled=filed)
        if layer.revision.until:
            faults += check_duration(layer.revision, before, changes)
    assert written is not None
    return written


def build(revisions: Sequence[Revision], written: Entry, faults: list[Fault]) -> Tariff:
    """The tariff of a merged tree, or every fault in it."""
    tree = resolve(written, faults)
    faults += check_rules(tree)
    if faults:
        raise _refusal(faults)
    return Tariff(tuple(revisions), written, tree)


def _refusal(faults: Sequence[Fault]) -> InputError:
    unique = dict.fromkeys(faults)
    return InputError(sorted(unique, key=lambda fault: (fault.file or "", fault.line or 0)))


def _chain(top: _Layer) -> list[_Layer]:
    layers = [top]
    while (name := layers[-1].revision.extends) is not None:
        layer = layers[-1]
        at = layer.header.children["extends"].origin
        try:
            day = read_date(name)
            parent = layer.place.neighbour(name) or (_in_force(day) if day else None)
            if parent is None:
                raise InputError(_no_such_revision(name))
            if any(parent.identity == each.place.identity for each in layers):
                circle = " -> ".join([*(each.place.name for each in layers), parent.name])
                cause = f"`extends` goes in a circle: {circle}"
                raise InputError(Fault(cause, "Make one of them extend a bundled revision."))
            if len(layers) >= MAX_EXTENDS:
                cause = f"the chain of `extends` is more than {MAX_EXTENDS} revisions long"
                raise InputError(Fault(cause, "Join some of the revisions into one."))
            layers.append(_read(parent))
        except InputError as error:
            faults = [f if f.file else at.fault(f.cause, f.remedy) for f in error.faults]
            for each in layers:
                faults += each.faults
                _rules(each, 0, faults)
            raise _refusal(faults) from None
    return layers[::-1]


def _read(place: Place) -> _Layer:
    return _read_bundled(place) if type(place) is Place and place.bundled_id else _read_files(place)


def _read_files(place: Place) -> _Layer:
    faults: list[Fault] = []
    nodes, readable = [], True
    for name, text in place.texts():
        try:
            nodes.append(parse_yaml(text, name, faults))
        except InputError as error:
            faults, readable = [*faults, *error.faults], False
    if not readable:
        raise _refusal(faults)
    return _layer(place, nodes, faults)


def _layer(place: Place, nodes: list[Node], faults: list[Fault]) -> _Layer:
    remedy = "A revision begins with `format: 1` and `extends:`. `tariffc new` starts one."
    nodes = [node for node in nodes if node.value is not None]
    strays = [node for node in nodes if not isinstance(node.value, dict)]
    faults += [node.fault("this is not a revision", remedy) for node in strays]
    if not nodes:
        faults.append(Fault("the revision is empty", remedy, place.name))
    if strays or not nodes:
        raise _refusal(faults)
    # Faults of the whole revision are reported against the file that holds its header.
    node, *others = sorted(nodes, key=lambda node: node.at("format") is node)
    if not any(
        _part(each, header=True).value or each.at("day_ahead") is not each for each in nodes
    ):
        raise InputError(Fault("this is not a revision", remedy, place.name))
    for other in others:
        node = join(node, other, faults)
    faults += mixed_orders(slashed_dates(node.scalars()))
    header = Reader("", 0, faults).entry(_part(node, header=True), revision_schema())
    problems = check_header(header)
    extends, version = header.get("extends"), header.get("format")
    if (extends and not isinstance(extends.value, str)) or (version and version.value != 1):
        raise _refusal(faults + problems)
    return _Layer(place, _revision(place, header), node, header, (*faults, *problems))


_read_bundled = cache(_read_files)


@cache
def _load_bundled(place: Place) -> Tariff:
    return load_place(place)


def _part(node: Node, *, header: bool) -> Node:
    items = node.value if isinstance(node.value, dict) else {}
    keys = (*HEADER, "description")
    return replace(node, value={k: v for k, v in items.items() if (k.lower() in keys) == header})


def _rules(layer: _Layer, depth: int, faults: list[Fault]) -> Entry:
    changes, found = _typed(layer, depth)
    faults += found
    # A mistyped header key has been reported, and read as the key that it resembles.
    strays = [name for name in HEADER if name in changes.children]
    if "extends" in strays:
        raise _refusal([*layer.faults, *faults])
    return replace(changes, value={k: v for k, v in changes.children.items() if k not in strays})


@lru_cache(maxsize=64)
def _typed(layer: _Layer, depth: int) -> tuple[Entry, list[Fault]]:
    reader = Reader(layer.revision.id, depth, [])
    return reader.entry(_part(layer.node, header=False), revision_schema()), reader.faults


def _revision(place: Place, header: Entry) -> Revision:
    def text(*path: str) -> str | None:
        entry = header.get(*path)
        return entry.value if entry and isinstance(entry.value, str) else None

    name = place.bundled_id or text("id") or place.path.stem or place.name
    effective = header.get("effective")
    return Revision(
        id=name,
        title=text("title") or name,
        file=header.origin.file,
        description=header.note("description") or "",
        extends=text("extends"),
        effective=read_date(text("effective", "date") or ""),
        effective_basis=(effective.note("basis") or ASSUMED) if effective else None,
        until=read_date(text("effective", "until") or ""),
        effective_line=(effective or header).origin.line,
        effective_evidence=(effective and effective.note("evidence")) or "",
    )

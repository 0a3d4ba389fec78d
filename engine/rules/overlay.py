"""Lay one revision over another, and a pass over the one that it is `like`."""

from collections.abc import Mapping
from dataclasses import replace

from ..errors import Fault
from ..files.values import quoted
from .names import suggest
from .schema import REPEALED
from .tree import Entry, Note

ASSUMED = "assumed"
MAX_PASSES = 100
_LASTING = ("cite", "basis", "title")
_NOT_INHERITED = ("order", "sets", "schedules_for", "reserved", "like")


def overlay(base: Entry | None, changes: Entry, *, bundled: bool) -> Entry:
    """The tree after a revision's changes.

    What a user or a proposal changes without stating a basis is assumed: it must not pass for
    tariff text.
    """
    unstated = None if bundled or base is None else Note(ASSUMED, changes.origin)
    return _merge(base, changes, None, None, unstated)


def _merge(
    base: Entry | None,
    new: Entry,
    inherited: str | None,
    stated: Note | None,
    unstated: Note | None,
) -> Entry:
    stated = new.notes.get("basis", stated)
    basis = stated or (unstated and replace(unstated, origin=new.origin))
    if not new.is_block:
        restated = base is not None and base.value == new.value and unstated and not stated
        return base if base and restated else _with_basis(new, basis, inherited)
    if base is None or not base.is_block or new.replaces:
        kept = {k: note for k, note in (base.notes if base else {}).items() if k in _LASTING}
        base = Entry({}, new.origin, kept, replaces=new.replaces)
        base = replace(base, notes=kept | {"basis": basis}) if "basis" in kept and basis else base
        base = _with_basis(base, basis, inherited)
    notes = {k: note for k, note in {**base.notes, **new.notes}.items() if note.text != REPEALED}
    inherited = notes["basis"].text if "basis" in notes else inherited
    children, repeals = dict(base.children), dict(base.repeals)
    if "basis" in new.notes:
        notes = {k: note for k, note in notes.items() if k != "evidence" or k in new.notes}
        # A single value cannot be annotated, so its block's new basis speaks for it.
        children = {k: v if v.is_block else replace(v, notes={}) for k, v in children.items()}
    for name, repeal in new.repeals.items():
        met = replace(repeal, value=children.pop(name, None) is not None)
        repeals[name] = _with_basis(met, basis, inherited)
    for name, child in new.children.items():
        children[name] = _merge(children.get(name), child, inherited, stated, unstated)
        if name in repeals and repeals[name].value:
            del repeals[name]
    return replace(base, value=children, notes=notes, repeals=repeals)


def _with_basis(entry: Entry, basis: Note | None, inherited: str | None) -> Entry:
    if basis is None or basis.text == inherited or "basis" in entry.notes:
        return entry
    return replace(entry, notes={**entry.notes, "basis": basis})


def expand_passes(passes: Mapping[str, Entry], faults: list[Fault]) -> dict[str, Entry]:
    """Give each pass what it inherits by `like`, and empty those that are reserved."""
    expanded = {}
    for name, own in passes.items():
        reserved = own.get("reserved")
        if reserved is not None and reserved.value is True:
            kept = {key: own.children[key] for key in ("order", "reserved") if key in own.children}
            expanded[name] = replace(own, value=kept, repeals={})
        elif len(passes) <= MAX_PASSES:
            expanded[name] = _expand([name], passes, faults)
        else:
            cause = f"there are more than {MAX_PASSES} passes"
            faults.append(own.origin.fault(cause, "Use fewer."))
            return {}
    return expanded


def _expand(chain: list[str], passes: Mapping[str, Entry], faults: list[Fault]) -> Entry:
    own = passes[chain[-1]]
    like = own.get("like")
    if like is None or not isinstance(like.value, str):
        return own
    if like.value not in passes:
        remedy = suggest(like.value, [name for name in passes if name != chain[-1]], "Passes")
        faults.append(like.origin.fault(f"there is no pass {quoted(like.value)}", remedy))
        return own
    if like.value in chain:
        circle = sorted(chain[chain.index(like.value) :])
        origin = max(
            (passes[name].children["like"].origin for name in circle), key=lambda o: o.layer
        )
        cause = f"`like` goes in a circle through {', '.join(circle)}"
        faults.append(origin.fault(cause, "Write one of these passes out in full."))
        return own
    model = _expand([*chain, like.value], passes, faults)
    assumed = model.notes["basis"] if model.note("basis") == ASSUMED else None
    heritage = {
        name: _with_basis(child, assumed, own.note("basis"))
        for name, child in model.children.items()
        if name not in _NOT_INHERITED
    }
    own = replace(own.holding(["like"], None), replaces=False)
    own = replace(own, notes={**own.notes, "like": Note(like.value, like.origin)})
    return _inherit(Entry(heritage, own.origin), own)


def _inherit(model: Entry | None, own: Entry) -> Entry:
    # A treatment that says both who and how is whole: an inherited `at` would not fit it.
    whole = own.replaces or {"when", "as"} <= own.children.keys()
    if model is None or whole or not (model.is_block and own.is_block):
        return own
    children = {name: child for name, child in model.children.items() if name not in own.repeals}
    for name, child in own.children.items():
        children[name] = _inherit(children.get(name), child)
    repeals = {
        name: replace(repeal, value=repeal.value or name in model.children)
        for name, repeal in own.repeals.items()
    }
    return replace(own, value=children, notes={**model.notes, **own.notes}, repeals=repeals)

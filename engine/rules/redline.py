"""Changes as a reader wants them: by tariff section, in words, with what each one switches."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

from .changes import Change
from .formulas import formula
from .overlay import ASSUMED
from .proxies import matching_rules
from .schema import schema_at
from .tariff import Tariff
from .tree import dotted
from .wording import curve_comparison, flattened

_PROXIES = ("interchange", "proxies")
_RULES = ("interchange", "pricing", "rules")


@dataclass(frozen=True)
class Mark:
    """One change, ready to print."""

    change: Change
    old: list[str]
    new: list[str]
    # The range of megawatts, the old price and the new, where the change is to a curve.
    curve: list[tuple[str, str, str]] | None
    effects: list[str]
    reading: str
    evidence: list[str]


@dataclass(frozen=True)
class Annotation:
    """A change of cite, basis or reading, which alters no result."""

    path: str
    key: str
    old: str | None
    new: str | None


def section_of(cite: str) -> str:
    """The tariff section that holds a cite: 15.4 for 15.4.7(i)."""
    number = re.match(r"\d+(\.\d+)?", cite)
    return number[0] if number else cite


def by_section(old: Tariff, new: Tariff, changes: Sequence[Change]) -> dict[str, list[Mark]]:
    def rank(change: Change) -> list[str]:
        return [part.zfill(6) for part in section_of(change.cite).split(".")]

    sections: dict[str, list[Mark]] = {}
    said: list[str] = []
    for change in sorted(changes, key=rank):
        mark = _mark(old, new, change)
        # What several changes share is said at the first.
        mark = replace(mark, evidence=[text for text in mark.evidence if text not in said])
        said += mark.evidence
        sections.setdefault(section_of(change.cite) or "(declared data)", []).append(mark)
    return sections


def _mark(old: Tariff, new: Tariff, change: Change) -> Mark:
    schema = schema_at(change.path)

    def lines(value: Any) -> list[str]:
        parts = flattened(value, schema) if value is not None else ()
        return [f"{dotted(path)}: {text}" if path else text for path, text in parts]

    before, after = lines(change.old), lines(change.new)
    effects = [*_switched_rules(old, new, change)]
    if change.kind == "reserved":
        sets = ", ".join(change.old["sets"])
        before, after = [], []
        effects.append("This pass no longer runs." + (f" It set {sets}." if sets else ""))
    elif change.kind == "restored":
        before = []
    elif change.kind == "reordered":
        before, after = [", ".join(change.old)], [", ".join(change.new)]
        effects.append("Where these overlap, the later applies.")
    if change.also:
        names = [
            next(b for a, b in zip(change.path, p, strict=True) if a != b) for p in change.also
        ]
        effects.append(f"The same holds in {', '.join(names)}.")
    whole = schema.get("x-curve") and change.kind == "changed"
    curve = curve_comparison(change.old, change.new, schema) if whole else None
    notes = _new_reading(old, new, change), _new_evidence(old, new, change)
    return Mark(change, before, after, curve, effects, *notes)


def _new_evidence(old: Tariff, new: Tariff, change: Change) -> list[str]:
    """The evidence that came with a change: the nearest at or around it, and any within it."""
    earlier = {entry.note("evidence") for _, entry in old.tree.walk()}
    trail = new.tree.trail(change.path, repealed=True)
    around = [entry.note("evidence") for entry in trail if entry.note("evidence")][-1:]
    whole = len(trail) > len(change.path)
    within = [entry.note("evidence") for _, entry in trail[-1].walk() if whole]
    return [text for text in dict.fromkeys(around + within) if text and text not in earlier]


def _new_reading(old: Tariff, new: Tariff, change: Change) -> str:
    """A reading that came with the change, on the rule itself or on the block that holds it."""
    for path in (change.path, change.path[:-1]):
        trail = new.tree.trail(path, repealed=True)
        reading = trail[-1].note("reading") if len(trail) > len(path) else None
        earlier = old.tree.get(*path)
        whole_block = path != change.path and schema_at(path).get("additionalProperties")
        if reading and not whole_block and reading != (earlier and earlier.note("reading")):
            return reading
    return ""


def _switched_rules(old: Tariff, new: Tariff, change: Change) -> Iterator[str]:
    path = change.path
    if path[:2] == _PROXIES and len(path) > 2:
        before, after = (_pricing(tariff, path[2]) for tariff in (old, new))
        rules = [r for t in (old, new) for r in t.rules["interchange"]["pricing"]["rules"].values()]
        selects = len(path) == 3 or any(path[3] in formula(r["buses"]).names for r in rules)
        if selects and after and before != after:
            yield f"Priced by {after}" + (f"; it was {before}." if before else ".")
    elif path[:3] == _RULES and len(path) > 3:
        before_buses, after_buses = (_buses(tariff, path[3]) for tariff in (old, new))
        for label, buses in (
            ("It now applies at", [bus for bus in after_buses if bus not in before_buses]),
            ("It no longer applies at", [bus for bus in before_buses if bus not in after_buses]),
        ):
            if buses and path[4:] in ((), ("buses",), ("order",)):
                yield f"{label} {', '.join(buses)}."


def _pricing(tariff: Tariff, bus: str) -> str:
    interchange = tariff.rules["interchange"]
    if bus not in interchange["proxies"]:
        return ""
    names = matching_rules(interchange["proxies"][bus], interchange["pricing"]["rules"])
    return ", ".join(f"{name} ({tariff.source(*_RULES, name).cite})" for name in names)


def _buses(tariff: Tariff, rule: str) -> list[str]:
    interchange = tariff.rules["interchange"]
    rules = interchange["pricing"]["rules"]
    return [
        b for b, proxy in interchange["proxies"].items() if rule in matching_rules(proxy, rules)
    ]


def changed_annotations(old: Tariff, new: Tariff, marks: Sequence[Mark]) -> list[Annotation]:
    """Cites, bases and readings that differ on rules which both tariffs have."""
    shown = {mark.reading for mark in marks if mark.reading}
    changed = {path for mark in marks for path in (mark.change.path, *mark.change.also)}
    found: dict[Any, Annotation] = {}
    for path, after in new.tree.walk():
        before = old.tree.get(*path)
        if not path or before is None or any(path[:n] in changed for n in range(len(path) + 1)):
            continue
        for key in ("cite", "basis", "reading"):
            texts = [entry.note(key) for entry in (before, after)]
            if texts[0] != texts[1] and key != "reading":
                texts = [getattr(tariff.source(*path), key) for tariff in (old, new)]
            if texts[0] != texts[1] and texts[1] not in shown:
                written = before.notes.get(key), after.notes.get(key), path[-1]
                found.setdefault(written, Annotation(dotted(path), key, texts[0], texts[1]))
    return list(found.values())


def summaries(old: Tariff, new: Tariff) -> list[str]:
    """What each revision that leads from one tariff to the other says of itself."""
    if new.revisions[: len(old.revisions)] != old.revisions:
        return []
    lines = []
    for each in new.revisions[len(old.revisions) :]:
        doubt = " (unconfirmed)" * (each.effective_basis == ASSUMED)
        since = f"From {each.effective}{doubt}: " if each.effective else ""
        if since or each.title != each.id or each.description:
            lines.append(f"{since}{each.title.rstrip('.')}. {each.description}".strip())
    return lines

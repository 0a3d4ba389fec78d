"""`diff`: what one revision changes in another, for a terminal, a script or a pull request."""

import re
import textwrap
from collections.abc import Iterator
from dataclasses import asdict, dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

from ..errors import gather
from ..rules import Change, RevisionLike, Tariff, changes_between
from ..rules.history import is_historical, load_historical
from ..rules.redline import Annotation, Mark, by_section, changed_annotations, summaries
from ..rules.tree import dotted

_ANNOTATIONS = "Annotations, which alter no result"


@dataclass(frozen=True, repr=False)
class Diff:
    """The changes of meaning from one tariff to another. It is false where there are none."""

    old: Tariff
    new: Tariff
    changes: list[Change]
    names: tuple[str, str]

    def __bool__(self) -> bool:
        return bool(self.changes)

    def __repr__(self) -> str:
        return f"<Diff {self.names[0]} -> {self.names[1]}: {self.summary}>"

    def __str__(self) -> str:
        return "\n".join(line for line, _ in self.styled_lines())

    @property
    def summary(self) -> str:
        count = len(self.changes)
        return f"{count} change{'s' * (count > 1)}" if count else "no changes"

    @cached_property
    def _sections(self) -> dict[str, list[Mark]]:
        return by_section(self.old, self.new, self.changes)

    @cached_property
    def _marks(self) -> list[Mark]:
        return [mark for marks in self._sections.values() for mark in marks]

    @cached_property
    def _annotations(self) -> list[Annotation]:
        return changed_annotations(self.old, self.new, self._marks)

    def styled_lines(self) -> Iterator[tuple[str, str]]:
        """The text for a terminal, each line with its role: heading, old, new, note or none."""
        yield f"{self.names[0]} -> {self.names[1]}: {self.summary}", "heading"
        yield from ((textwrap.fill(line, 100), "") for line in summaries(self.old, self.new))
        for section, marks in self._sections.items():
            yield f"\nSection {section}", "heading"
            title = ""
            for mark in marks:
                if mark.change.title not in ("", title):
                    yield f"  {mark.change.title}", "heading"
                title = mark.change.title
                yield f"  {mark.change.name}: {_about(mark.change)}", ""
                yield from ((f"    {line}", role) for line, role in _body(mark))
                for note in _notes(mark):
                    yield _wrapped(note, "    "), "note"
        if self._annotations:
            yield f"\n{_ANNOTATIONS}", "heading"
            yield from ((_wrapped(_annotation(each), "  "), "note") for each in self._annotations)

    def to_dict(self) -> dict[str, Any]:
        """Plain data, as `--json` prints it."""
        sides = zip(("old", "new"), (self.old, self.new), self.names, strict=True)
        return {
            **{side: {"id": name, "hash": tariff.hash} for side, tariff, name in sides},
            "changes": [
                {
                    "section": section,
                    "cite": mark.change.cite,
                    "path": mark.change.name,
                    "title": mark.change.title or None,
                    "kind": mark.change.kind,
                    "old": mark.change.old,
                    "new": mark.change.new,
                    "unit": mark.change.unit or None,
                    "also": [dotted(path) for path in mark.change.also],
                    "effects": mark.effects,
                    "reading": mark.reading or None,
                    "evidence": mark.evidence,
                    "old_source": asdict(mark.change.old_source),
                    "new_source": asdict(mark.change.new_source),
                }
                for section, marks in self._sections.items()
                for mark in marks
            ],
            "annotations": [asdict(each) for each in self._annotations],
        }

    def markdown(self) -> str:
        """For the description of a pull request."""
        lines = [f"## {_escaped(self.names[0])} to {_escaped(self.names[1])}: {self.summary}"]
        for summary in summaries(self.old, self.new):
            lines += ["", _escaped(summary)]
        for section, marks in self._sections.items():
            lines += ["", f"### Section {_escaped(section)}"]
            for mark in marks:
                title = f"{_escaped(mark.change.title)}, " if mark.change.title else ""
                about = _escaped(_about(mark.change))
                lines += ["", f"{title}**{_escaped(mark.change.name)}**: {about}"]
                if body := [line for line, _ in _body(mark)]:
                    lines += ["", *_fenced("\n".join(body))]
                for note in _notes(mark):
                    lines += ["", _escaped(note)]
        if self._annotations:
            lines += ["", f"### {_ANNOTATIONS}", ""]
            lines += [f"- {_escaped(_annotation(each))}" for each in self._annotations]
        return "\n".join(lines) + "\n"

    def html(self, templates: str | Path | None = None) -> str:
        """A redline, as one self-contained page."""
        from ..report.redline import redline

        tariffs = self.old, self.new
        return redline(tariffs, self.names, self._sections, self._annotations, templates)


def diff(a: RevisionLike, b: RevisionLike) -> Diff:
    """Compare two revisions by meaning. Either may be `REF:PATH`, as git holds it."""
    first, second = gather(load_historical, (a, b))
    names = [str(r) if is_historical(r) else t.id for r, t in ((a, first), (b, second))]
    files = [tariff.revisions[-1].file for tariff in (first, second)]
    if names[0] == names[1] and files[0] != files[1]:
        names = files
    return Diff(first, second, changes_between(first, second), (names[0], names[1]))


def _about(change: Change) -> str:
    unit = change.unit if any(isinstance(v, str) for v in (change.old, change.new)) else ""
    basis = change.new_source.basis if change.new is not None else ""
    return f"{change.kind} ({', '.join(part for part in (change.cite, basis, unit) if part)})"


def _body(mark: Mark) -> Iterator[tuple[str, str]]:
    if mark.curve is None:
        yield from ((f"- {line}", "old") for line in mark.old)
        yield from ((f"+ {line}", "new") for line in mark.new)
        return
    rows = [("", "old", "new"), *mark.curve]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for at, (span, old, new) in enumerate(rows):
        moved = at > 0 and old != new
        line = f"{span:<{widths[0]}}  {old:>{widths[1]}}  {new:>{widths[2]}}"
        yield (f"! {line}", "new") if moved else (f"  {line}", "")


def _notes(mark: Mark) -> list[str]:
    read = [f"Reading: {mark.reading}"] if mark.reading else []
    return [*mark.effects, *read, *(f"Evidence: {text}" for text in mark.evidence)]


def _annotation(each: Annotation) -> str:
    if each.key == "reading":
        return f"{each.path}: " + (f"new reading: {each.new}" if each.new else "reading withdrawn")
    return f"{each.path}: {each.key} {each.old} -> {each.new}"


def _wrapped(text: str, indent: str) -> str:
    return textwrap.fill(text, 100, initial_indent=indent, subsequent_indent=f"{indent}  ")


def _fenced(text: str) -> list[str]:
    """A fence is closed only by as many backticks as opened it."""
    fence = "`" * max([3, *(len(run) + 1 for run in re.findall("`+", text))])
    return [f"{fence}diff", text, fence]


def _escaped(text: str) -> str:
    return re.sub(r"[\\`*<>\[\]$|#&~]|(?<!\w)_|_(?!\w)", r"\\\g<0>", " ".join(text.split()))

"""`show`: any part of a resolved tariff, with the source of each value."""

import textwrap
from collections.abc import Iterator
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

from ..rules import RevisionLike, Tariff
from ..rules.changes import no_such_path
from ..rules.footing import footing
from ..rules.history import load_historical
from ..rules.tree import Entry, KeyPath, dotted
from ..rules.wording import written

_COMMENT_COLUMN = 48
_WIDTH = 100


@dataclass(frozen=True, repr=False)
class Excerpt:
    """A part of a tariff. As text it is YAML, which can be pasted into an overlay."""

    tariff: Tariff
    path: KeyPath

    def __repr__(self) -> str:
        return f"<Excerpt of {self.tariff.id}: {dotted(self.path) or 'all'}>"

    def __str__(self) -> str:
        return "\n".join(code + comment for code, comment in self.lines())

    @property
    def value(self) -> Any:
        return self._entry.plain()

    @property
    def _entry(self) -> Entry:
        return self.tariff.tree.trail(self.path)[-1]

    def lines(self) -> Iterator[tuple[str, str]]:
        """Each line's YAML, and the comment that follows it."""
        for revision in reversed(self.tariff.revisions):
            verb = "" if revision is self.tariff.revisions[-1] else "extends "
            since = f", from {revision.effective}" if revision.effective else ""
            since += " (assumed)" if revision.effective_basis == "assumed" else ""
            since += f" to {revision.until}" if revision.until else ""
            title = f": {revision.title}" if not verb and revision.title != revision.id else ""
            yield "", " ".join(f"# {verb}{revision.id}{since}{title}".split())
        if not self.path:
            yield "", f"# {footing(self.tariff.written)}"
            yield "format: 1", ""
            yield from self._notes(self._entry, "")
            for name, section in self._entry.children.items():
                yield "", ""
                yield from self._lines((name,), section)
            return
        for depth, name in enumerate(self.path[:-1]):
            yield f"{'  ' * depth}{written(name)}:", ""
        yield from self._lines(self.path, self._entry)

    def _lines(self, path: KeyPath, entry: Entry) -> Iterator[tuple[str, str]]:
        indent = "  " * (len(path) - 1)
        key = f"{indent}{written(path[-1])}:"
        if entry.is_block and (entry.children or entry.notes):
            like = f"  # like {entry.note('like')}" if "like" in entry.notes else ""
            yield key, like or (self._comment(key, path, entry) if path == self.path else "")
            yield from self._notes(entry, f"{indent}  ")
            for name, child in entry.children.items():
                if not child.idle:
                    yield from self._lines((*path, name), child)
        else:
            code = f"{key} {written(entry.plain())}"
            yield code, self._comment(code, path, entry)

    def _notes(self, entry: Entry, indent: str) -> Iterator[tuple[str, str]]:
        for name in ("title", "cite", "basis", "evidence", "description", "reading"):
            text = entry.note(name)
            if text and len(f"{indent}{name}: {text}") <= _WIDTH:
                yield f"{indent}{name}: {written(text)}", ""
            elif text:
                yield f"{indent}{name}: >-", ""
                parts = textwrap.wrap(
                    text, _WIDTH - len(indent) - 2, break_long_words=False, break_on_hyphens=False
                )
                yield from ((f"{indent}  {part}", "") for part in parts)

    def _comment(self, code: str, path: KeyPath, entry: Entry) -> str:
        source = self.tariff.source(*path)
        place = f"{source.file}:{source.line}"
        place = place if source.revision in place else f"{source.revision}, {place}"
        parts = [self.tariff.unit(*path), "default" if entry.default else place]
        if path == self.path:
            parts += [source.cite, source.basis]
        elif not entry.is_block:
            parts.append((entry.note("basis") or "") if source.basis == "tariff" else source.basis)
        padding = " " * max(_COMMENT_COLUMN - len(code), 2)
        return f"{padding}# {'; '.join(part for part in parts if part)}"

    def to_dict(self) -> dict[str, Any]:
        """Plain data, as `--json` prints it: the value, and the source of each value within."""
        return {
            "id": self.tariff.id,
            "hash": self.tariff.hash,
            "path": dotted(self.path),
            "value": self.value,
            "sources": {
                dotted(path): asdict(self.tariff.source(*path))
                | {"unit": self.tariff.unit(*path) or None, "default": entry.default}
                for path, entry in self._entry.walk(self.path)
                if not entry.is_block
            },
        }

    def html(self, templates: str | Path | None = None) -> str:
        """The tariff book, or this part of it, as one self-contained page."""
        from ..report.book import book

        return book(self.tariff, self.path, templates)


def show(revision: RevisionLike, path: str = "") -> Excerpt:
    """A revision, or the part of it at a dotted path, with all that it extends merged in."""
    tariff = load_historical(revision)
    names = tariff.tree.split(path)
    if tariff.tree.get(*names) is None:
        raise no_such_path(tariff, names)
    return Excerpt(tariff, names)

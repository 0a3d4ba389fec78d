"""A resolved tariff: its rules, and where each of them comes from."""

from collections.abc import Iterator, Mapping
from dataclasses import asdict, dataclass, field
from datetime import date
from functools import cached_property
from typing import Any

from ..errors import Fault, InputError
from .frozen import build
from .meaning import rules_hash
from .overlay import ASSUMED
from .parameters import with_parameters
from .price_table import with_price_table
from .resolve import resolve
from .schema import schema_at
from .tree import Entry, KeyPath, Origin, dotted, dump_entry, restore_entry
from .typed import Rules

DUMP_FORMAT = 1
_MEASURED = ("value", "default", "minimum", "maximum")


@dataclass(frozen=True)
class Source:
    """Where a value was written, and on what authority."""

    revision: str
    file: str
    line: int
    cite: str
    basis: str


@dataclass(frozen=True)
class Remark:
    """An assumption, a reading or evidence, with the dotted path of the rule that it concerns."""

    path: str
    text: str
    source: Source
    title: str = ""

    @property
    def cite(self) -> str:
        return self.source.cite


@dataclass(frozen=True)
class Revision:
    """The header of one revision."""

    id: str
    title: str
    file: str
    description: str = ""
    extends: str | None = None
    effective: date | None = None
    effective_basis: str | None = None
    until: date | None = None
    effective_line: int = 1
    effective_evidence: str = ""


@dataclass(frozen=True, eq=False, repr=False)
class Tariff:
    """A revision laid over those that it extends. `load_tariff` makes one."""

    # The whole tariff first, this revision last.
    revisions: tuple[Revision, ...]
    # The merged revisions, and the rules in force that they resolve to.
    written: Entry
    tree: Entry
    # The date by which it was asked for, where it was not named.
    chosen_by: date | None = None
    # The values alone, with the parameters and the table of price sums written in.
    rules: dict[str, Any] = field(init=False)

    def __post_init__(self) -> None:
        object.__setattr__(self, "rules", with_price_table(with_parameters(self.tree.plain())))

    def __repr__(self) -> str:
        return f"<Tariff {self.id}>"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Tariff) and (self.id, self.hash) == (other.id, other.hash)

    def __hash__(self) -> int:
        return hash((self.id, self.hash))

    @property
    def id(self) -> str:
        return self.revisions[-1].id

    @property
    def title(self) -> str:
        return self.revisions[-1].title

    @property
    def effective(self) -> date | None:
        return self.revisions[-1].effective

    @property
    def until(self) -> date | None:
        """The last day of the first temporary change to end, where there is one."""
        return min((each.until for each in self.revisions if each.until), default=None)

    @property
    def time_zone(self) -> str | None:
        return self.typed.calendar.time_zone if self.typed.calendar else None

    @cached_property
    def typed(self) -> Rules:
        """The same values as `rules`, frozen and typed, as the engine reads them."""
        return build(Rules, self.rules)

    @cached_property
    def hash(self) -> str:
        """A digest of what the rules mean. Comments, layout and annotations do not alter it."""
        return rules_hash(self.tree.plain())

    def check_in_force(self, last_day: date) -> None:
        """Refuse a market day that falls after a temporary change has ended."""
        for revision in self.revisions:
            if revision.until and last_day > revision.until:
                raise InputError(
                    Fault(
                        f"the temporary change {revision.id} ended on {revision.until}, "
                        f"and the case runs to {last_day}",
                        f"Use {revision.extends}, or remove `until` to make the change last.",
                        revision.file,
                        revision.effective_line,
                    )
                )

    def source(self, *path: str) -> Source:
        """The source of a value, by its names or dotted path; if absent, of its nearest block."""
        path = self.tree.split(path[0]) if len(path) == 1 else path
        return source_of(self.tree.trail(path, repealed=True))

    def unit(self, *path: str) -> str:
        """The unit of a value: the format's, or the one declared beside it."""
        declared = path[:1] in (("parameters",), ("columns",)) and path[-1] in _MEASURED
        beside = self.tree.get(*path[:-1], "unit") if declared else None
        return str(beside.value if beside else schema_at(path).get("x-unit", ""))

    def title_of(self, *path: str) -> str:
        """The title of a rule, or of the nearest block around it that has one."""
        titles = [entry.note("title") for entry in self.tree.trail(path, repealed=True)[1:]]
        return next(filter(None, reversed(titles)), "")

    def titles(self, *path: str) -> dict[str, str]:
        """The titles of the entries of a block that have one, by their keys."""
        block = self.tree.get(*path)
        entries = block.children if block else {}
        return {name: title for name, entry in entries.items() if (title := entry.note("title"))}

    def assumptions(self) -> list[Remark]:
        """The outermost rules that rest on an assumption, not on the tariff or a procedure."""
        remarks = [
            Remark(
                "effective",
                f"The effective date, {each.effective}, is unconfirmed."
                f" {each.effective_evidence}".strip(),
                Source(each.id, each.file, each.effective_line, "", ASSUMED),
            )
            for each in self.revisions[-1:]
            if each.effective_basis == ASSUMED
        ]
        for path, entry, source in self._noted("basis"):
            outer = self.source(*path[:-1]).basis if path[1:] else None
            said = [entry.note("description"), entry.note("evidence")]
            if source.basis == ASSUMED and (outer != ASSUMED or any(said)):
                about = schema_at(path).get("description", "")
                value = about if entry.is_block else f"Set to {entry.value}."
                text = " ".join(filter(None, said)) or entry.note("reading") or value
                remarks.append(Remark(dotted(path), text, source, self.title_of(*path)))
        return remarks

    def readings(self) -> list[Remark]:
        """How each unclear passage was read."""
        return self._remarks("reading")

    def evidence(self) -> list[Remark]:
        """The sources that confirm rules which came after our text. An assumption has its own."""
        return [each for each in self._remarks("evidence") if each.source.basis != ASSUMED]

    def _remarks(self, name: str) -> list[Remark]:
        return [
            Remark(dotted(path), entry.notes[name].text, source, self.title_of(*path))
            for path, entry, source in self._noted(name)
        ]

    def _noted(self, name: str) -> Iterator[tuple[KeyPath, Entry, Source]]:
        seen = set()
        for path, block in self.tree.walk():
            repeals = [
                ((*path, key), Entry("nothing: it is repealed", repeal.origin, repeal.notes))
                for key, repeal in block.repeals.items()
                if key not in block.children
            ]
            for at, entry in [(path, block), *repeals]:
                note = entry.notes.get(name)
                # A pass that is like another shares its notes, which are listed once.
                if note and (note, entry.origin, at[-1:]) not in seen:
                    seen.add((note, entry.origin, at[-1:]))
                    yield at, entry, source_of(self.tree.trail(at, repealed=True), note.origin)

    def dump(self) -> dict[str, Any]:
        """The whole tariff as JSON, for `restore`."""
        revisions = [
            {k: str(v) if isinstance(v, date) else v for k, v in asdict(revision).items()}
            for revision in self.revisions
        ]
        return {"format": DUMP_FORMAT, "revisions": revisions, "written": dump_entry(self.written)}

    @classmethod
    def restore(cls, dumped: Mapping[str, Any]) -> "Tariff":
        """The tariff that was dumped, with no need of its files."""
        try:
            if dumped["format"] != DUMP_FORMAT:
                cause = f"the stored tariff has format {dumped['format']}"
                raise InputError(Fault(cause, "Open it with a newer tariffc."))
            revisions = tuple(_restore_revision(each) for each in dumped["revisions"])
            written = restore_entry(dumped["written"])
            tariff = cls(revisions, written, resolve(written, []))
            hash((tariff, tariff.typed))  # reads the header, every formula and every block
        except (LookupError, TypeError, ValueError, AttributeError, RecursionError):
            cause = "the stored tariff is damaged"
            raise InputError(Fault(cause, "Run the case again to rewrite it.")) from None
        return tariff


def _restore_revision(dumped: Mapping[str, Any]) -> Revision:
    days = {key: date.fromisoformat(dumped[key]) for key in ("effective", "until") if dumped[key]}
    fields: dict[str, Any] = {**dumped, **days}
    return Revision(**fields)


def source_of(trail: list[Entry], origin: Origin | None = None) -> Source:
    """The source of the last entry on a trail, which inherits the nearest cite and basis."""
    origin = origin or trail[-1].origin
    cite, basis = (
        next((entry.notes[name].text for entry in reversed(trail) if name in entry.notes), "")
        for name in ("cite", "basis")
    )
    if not cite and len(trail) > 1:
        # A block may leave the cite to the rules that it holds.
        cite = ", ".join(filter(None, dict.fromkeys(e.note("cite") for _, e in trail[-1].walk())))
    return Source(origin.revision, origin.file, origin.line, cite, basis)

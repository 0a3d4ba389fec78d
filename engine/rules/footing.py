"""How much of a tariff, or of one revision in it, rests on the filed text."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass

from .overlay import ASSUMED
from .tree import Entry


@dataclass(frozen=True)
class Footing:
    """Counts of values by their basis."""

    text: int
    procedure: int
    assumed: int

    @property
    def total(self) -> int:
        return self.text + self.procedure + self.assumed

    def __str__(self) -> str:
        counts = (
            (self.text, "from the filed text"),
            (self.procedure, "from the ISO's postings"),
            (self.assumed, "assumed"),
        )
        parts = [(count, words) for count, words in counts if count]
        values = f"{self.total:,} value{'s' * (self.total != 1)}"
        if len(parts) == 1:
            return f"{values}, {'all ' * (self.total > 1)}{parts[0][1]}"
        return ": ".join([values, ", ".join(f"{n:,} {words}" for n, words in parts)]).rstrip(": ")


def footing(written: Entry, revision: str | None = None) -> Footing:
    """Of every value and repeal that stands in merged revisions, or of those that one wrote."""
    bases = Counter(
        basis
        for name, section in written.children.items()
        # The audit's tolerances are no market rule.
        if name != "audit"
        for entry, basis in _values(section, written.note("basis") or ASSUMED)
        if revision in (None, entry.origin.revision)
    )
    return Footing(bases["tariff"], bases["procedure"], bases[ASSUMED])


def _values(entry: Entry, inherited: str) -> Iterator[tuple[Entry, str]]:
    basis = entry.note("basis") or inherited
    if not entry.is_block and not entry.default:
        yield entry, basis
    for inner in (*entry.children.values(), *entry.repeals.values()):
        yield from _values(inner, basis)

"""`validate`: check revisions and cases without running anything."""

from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal

from ..errors import Fault, InputError
from ..files.kinds import CASE, kind_of
from ..rules import RevisionLike, Tariff, load_tariff
from ..rules.declared import unread
from ..rules.history import load_historical


@dataclass(frozen=True)
class Validation:
    """The verdict on one revision or case. It is true with no fault and no rejected bid."""

    name: str
    kind: Literal["revision", "case"]
    summary: str = ""
    faults: tuple[Fault, ...] = ()
    notes: list[str] = field(default_factory=list)
    rejections: tuple[str, ...] = ()

    def __bool__(self) -> bool:
        return not self.faults and not self.rejections

    def __str__(self) -> str:
        count = len(self.faults)
        if count:
            return f"{self.name}: {count} error{'s' * (count > 1)}"
        count = len(self.rejections)
        but = f", but with {count} bid rejection{'s' * (count > 1)}" if count else ""
        verdict = f"{self.name}: a valid {self.kind} ({self.summary}){but}"
        lines = [verdict, *self.rejections, *self.notes]
        return "\n  ".join(lines)


def validate(target: RevisionLike, tariff: RevisionLike | None = None) -> Validation:
    """Check a revision, or a case against `tariff` or else its own. Faults are in the result."""
    name = target.id if isinstance(target, Tariff) else str(target)
    is_case = isinstance(target, str | Path) and kind_of(Path(target)) == CASE
    try:
        return _case(name, tariff) if is_case else _revision(name, load_historical(target))
    except InputError as error:
        return Validation(name, "case" if is_case else "revision", faults=error.faults)


def _revision(name: str, tariff: Tariff) -> Validation:
    parents = tariff.revisions[-2:-1]
    summary = f"it extends {parents[0].id}" if parents else "a whole tariff"
    notes = [f"It is temporary, and ends on {tariff.until}."] if tariff.until else []
    notes += [f"No rule reads {path}, so it changes nothing." for path in unread(tariff.tree)]
    return Validation(name, "revision", summary, notes=notes)


def _case(name: str, revision: RevisionLike | None) -> Validation:
    from ..bidding import Screening
    from ..case import case_tariff, load_case
    from ..clock import check_dates

    tariff = None if revision is None else load_tariff(revision)
    case = load_case(name, tariff)
    tariff = tariff or case_tariff(name)
    dated = check_dates(case, tariff)
    sizes = {"hour": case.hours, "resource": len(case.tables["resources"])}
    counts = ", ".join(f"{count:,} {noun}{'s' * (count != 1)}" for noun, count in sizes.items())
    real_time = case.has_real_time and tariff.typed.real_time is not None
    screening = Screening(case, tariff, ["da", "rt"] if real_time else ["da"])
    notes = [*dated, *case.warnings, *screening.messages(rejected=False), *case.notes]
    if screening.unchecked:
        rules = ", ".join(f"{rule} ({cite})" for rule, cite in screening.unchecked.items())
        notes.append(f"These bid rules need the day-ahead result, and were not checked: {rules}.")
    rejections = tuple(screening.messages(rejected=True))
    return Validation(name, "case", f"{counts}, under {tariff.id}", (), notes, rejections)

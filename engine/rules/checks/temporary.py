"""A temporary change may last no longer than the provision under which it is made."""

from collections.abc import Sequence

from ...errors import Fault
from ..names import suggest
from ..schema import child_schema, properties, revision_schema
from ..tariff import Revision, source_of
from ..tree import Entry, KeyPath, dotted
from .review import Review

_SECTION = "temporary_changes"


def check_provisions(review: Review) -> None:
    for name, provision in review.entries(_SECTION).items():
        for pattern in provision["covers"]:
            schema = revision_schema()
            for step in pattern.split("."):
                inner = child_schema(schema, step)
                if inner is None:
                    remedy = suggest(step, properties(schema), "Keys there")
                    review.fault((_SECTION, name, "covers"), f"{pattern} is no rule's path", remedy)
                    break
                schema = inner


def check_duration(revision: Revision, before: Entry | None, changes: Entry) -> list[Fault]:
    """The provisions are those that stood before, so that a change cannot lift its own limit."""

    def fault(cause: str, remedy: str) -> list[Fault]:
        return [Fault(cause, remedy, revision.file, revision.effective_line)]

    if not (revision.effective and revision.until):
        return []
    days = (revision.until - revision.effective).days + 1
    if days < 1:
        cause = f"the revision ends on {revision.until}, before it begins on {revision.effective}"
        return fault(cause, "Correct one of the dates.")
    if before is None:
        return []
    touched = [path for path, entry in changes.walk() if not entry.is_block or entry.replaces]
    touched += [(*path, name) for path, entry in changes.walk() for name in entry.repeals]
    faults, review = [], Review(before)
    for name in review.names(_SECTION):
        covers, most = (review.get(_SECTION, name, key) for key in ("covers", "max_days"))
        if not (isinstance(covers, list) and isinstance(most, int)) or days <= most:
            continue
        if path := next((path for path in touched if _covered(path, covers)), None):
            cite = source_of(before.trail((_SECTION, name))).cite
            cause = (
                f"this temporary change to {dotted(path)} lasts {days} days; {cite} allows {most}"
            )
            faults += fault(cause, "End it sooner, or remove `until` to make it a lasting change.")
    return faults


def _covered(path: KeyPath, patterns: Sequence[str]) -> bool:
    return any(
        all(step in ("*", name) for step, name in zip(str(pattern).split("."), path, strict=False))
        for pattern in patterns
    )

"""Keep 01/06/2022 from being read month first in an input that also holds 29/08/2022."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import UTC, datetime

from ..errors import Fault
from .times import SLASHED, days_come_first, parse_time
from .values import CellError, quoted


@dataclass(frozen=True)
class SlashedDate:
    """A date that reads otherwise, or not at all, in the other order."""

    text: str
    read: datetime
    day_first: bool
    file: str
    line: int | None

    @property
    def reads_both_ways(self) -> bool:
        return self.read.day <= 12


def slashed_dates(
    places: Iterable[tuple[str, str, int | None]], day_first: bool | None = None
) -> list[SlashedDate]:
    """Those among texts with their files and lines. With no `day_first`, each is read alone."""
    found = []
    for text, file, line in places:
        if day := SLASHED.match(text):
            order = days_come_first([text]) if day_first is None else day_first
            try:
                read = parse_time(day[0], UTC, day_first=order)
            except CellError:
                continue
            if read.day != read.month:
                found.append(SlashedDate(text, read, order, file, line))
    return found


def mixed_orders(dates: Sequence[SlashedDate]) -> list[Fault]:
    other = next((each for each in dates if each.day_first), None)
    doubtful = next((each for each in dates if each.reads_both_ways and not each.day_first), None)
    if other is None or doubtful is None:
        return []
    cause = (
        f"{quoted(doubtful.text)} is read month first, as {doubtful.read:%Y-%m-%d}, but "
        f"{quoted(other.text)} at {other.file}:{other.line} day first, as {other.read:%Y-%m-%d}"
    )
    return [Fault(cause, "Write dates with the year first.", doubtful.file, doubtful.line)]

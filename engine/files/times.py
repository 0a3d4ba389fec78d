"""Read US and ISO times, and place local ones on the days when the clocks change."""

import re
from collections.abc import Iterable, Sequence
from datetime import UTC, date, datetime, timedelta, timezone, tzinfo
from itertools import pairwise
from typing import Any

from .values import CellError, quoted

_MONTHS = "january february march april may june july august september october november december"
_DATES = (
    r"(?P<year>\d{4})[-/.](?P<month>\d\d?)[-/.](?P<day>\d\d?)",
    r"(?P<year>\d{4})(?P<month>\d\d)(?P<day>\d\d)",
    r"(?P<first>\d\d?)[-/](?P<second>\d\d?)[-/](?P<year>\d{4}|\d\d)",
    r"(?P<day>\d\d?)\.(?P<month>\d\d?)\.(?P<year>\d{4}|\d\d)",
    r"(?:[a-z]+day, )?(?P<day>\d\d?)[- ](?P<month>[a-z]{3,9})[- ](?P<year>\d{4}|\d\d)",
    r"(?:[a-z]+day, )?(?P<month>[a-z]{3,9})\.? (?P<day>\d\d?),? (?P<year>\d{4})",
)
_CLOCK = (
    r"(?P<hour>\d\d?)(?::(?P<minute>\d\d)(?::(?P<seconds>\d\d(?:[.,]\d+)?))?|(?= ?[ap]\.?m))"
    r"(?: ?(?P<half>[ap])\.?m\.?)?"
    r" ?(?:(?:utc|gmt)?(?P<sign>[-+])(?P<off_hours>\d\d?):?(?P<off_minutes>\d\d)?"
    r"|(?P<label>[a-z]{1,5}))?"
)
_FORMS = [re.compile(f"{form}(?:(?:t|,? ){_CLOCK})?", re.ASCII) for form in _DATES]
_FORMS.append(re.compile(_CLOCK, re.ASCII))
SLASHED = re.compile(r"(\d\d?)[-/](\d\d?)[-/]\d\d(?:\d\d)?", re.ASCII)
_YEARS = range(1900, 2200)
_EXAMPLE = "Write it as 2017-07-19T13:00 or 07/19/2017 13:00."


def parse_time(
    text: str, zone: tzinfo, *, day_first: bool = False, day: date | None = None
) -> datetime:
    """The time as written: aware if it has an offset or one of `zone`'s labels, else naive.

    24:00 is the midnight that ends its day. A time of day alone falls on `day`.
    """
    words = " ".join(text.lower().replace("\u2212", "-").split())
    found = next((match for form in _FORMS if (match := form.fullmatch(words))), None)
    if found is None:
        if re.fullmatch(r"\d{5}([.,]\d+)?", words):
            remedy = "Format the column as a date and time in the spreadsheet, and save it again."
            raise CellError(f"{quoted(text)} is a spreadsheet's day number, not a time", remedy)
        raise CellError(f"{quoted(text)} is not a date and time", _EXAMPLE)
    parts = found.groupdict()
    try:
        if "year" in parts:
            day = _date(parts, day_first)
        elif day is None:
            raise CellError(f"{quoted(text)} has no date", _EXAMPLE)
        wall = datetime(day.year, day.month, day.day) + _clock(parts)
        if parts["sign"]:
            minutes = int(parts["off_hours"]) * 60 + int(parts["off_minutes"] or 0)
            offset = timedelta(minutes=-minutes if parts["sign"] == "-" else minutes)
            return wall.replace(tzinfo=timezone(offset))
    except CellError:
        raise
    except ValueError:
        raise CellError(f"{quoted(text)} is not on the calendar or clock", _EXAMPLE) from None
    return _labelled(wall, parts["label"], zone, text) if parts["label"] else wall


def _date(parts: dict[str, Any], day_first: bool) -> date:
    if "first" in parts:
        month, day = (parts["first"], parts["second"])[:: -1 if day_first else 1]
    else:
        month, day = parts["month"], parts["day"]
    if month.isalpha():
        names = enumerate(_MONTHS.split(), 1)
        month = next((n for n, name in names if name.startswith(month)), 0)
    year = int(parts["year"])
    if len(parts["year"]) == 2:
        year += 2000 if year < 69 else 1900
    if year not in _YEARS:
        raise ValueError(year)
    return date(year, int(month), int(day))


def _clock(parts: dict[str, Any]) -> timedelta:
    hour, minute = int(parts["hour"] or 0), int(parts["minute"] or 0)
    seconds = float((parts["seconds"] or "0").replace(",", "."))
    if parts["half"]:
        if hour > 12:
            raise ValueError(hour)
        hour = hour % 12 + (12 if parts["half"] == "p" else 0)
    clock = timedelta(hours=hour, minutes=minute, seconds=seconds)
    if minute > 59 or seconds >= 60 or clock > timedelta(days=1):
        raise ValueError(clock)
    return clock


def _labelled(wall: datetime, label: str, zone: tzinfo, text: str) -> datetime:
    if label in ("z", "utc", "gmt"):
        return wall.replace(tzinfo=UTC)
    for fold in (0, 1):
        local = wall.replace(tzinfo=zone, fold=fold)
        if (local.tzname() or "").lower() == label:
            return local.astimezone(UTC)
    cause = f"{quoted(text)} says {label.upper()}, which {zone} does not keep at that time"
    raise CellError(cause, "Leave the label out for local time, or give an offset such as -05:00.")


def days_come_first(texts: Iterable[str]) -> bool:
    """Whether a column's dates can only be read as day/month/year. Otherwise they are US dates."""
    pairs = {match.groups() for text in texts if (match := SLASHED.match(text))}
    return any(int(a) > 12 for a, _ in pairs) and not any(int(b) > 12 for _, b in pairs)


def instants(time: datetime, zone: tzinfo, *, ending: bool = False) -> tuple[datetime, ...]:
    """The instants that a time may mean, in UTC: two, in the hour that the clocks repeat.

    A period may be `ending` at the very moment when the clocks go forward.
    """
    if time.tzinfo is not None:
        return (time.astimezone(UTC),)
    early, late = (time.replace(tzinfo=zone, fold=fold).astimezone(UTC) for fold in (0, 1))
    if early == late:
        return (early,)
    if early < late:
        return early, late
    just_before = (early - timedelta(seconds=1)).astimezone(zone).replace(tzinfo=None)
    if ending and just_before < time:
        return (early,)
    cause = f"there is no {time:%H:%M} on {time:%Y-%m-%d} in {zone}: the clocks go forward then"
    raise CellError(cause, "Remove that hour: the day has 23.")


def parse_instant(text: str, zone: tzinfo) -> datetime:
    """The instant, in UTC, of a time that stands alone."""
    time = parse_time(text, zone, day_first=days_come_first([text]))
    choices = instants(time, zone)
    if len(choices) > 1:
        raise repeated(choices, zone)
    return choices[0]


def repeated(choices: Sequence[datetime], zone: tzinfo, why: str = "") -> CellError:
    """The error for a local time that happens twice."""
    early, late = (choice.astimezone(zone) for choice in choices)
    cause = f"{early:%H:%M} happens twice on {early:%Y-%m-%d}, when the clocks go back{why}"
    first, second = (time.isoformat(timespec="minutes") for time in (early, late))
    return CellError(cause, f"Write the offset: {first} for the first, {second} for the second.")


def second_round(marks: Sequence[Any]) -> int | None:
    """Where the repeated hour begins again among a series' marks, if their order shows it."""
    steps_back = [at for at, (a, b) in enumerate(pairwise(marks), 1) if b <= a]
    return steps_back[0] if len(steps_back) == 1 else None

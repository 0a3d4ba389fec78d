"""Market days and the times within them."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import UTC, date, datetime, time, timedelta
from typing import Any
from zoneinfo import ZoneInfo

from ..errors import Fault, InputError
from ..rules import load_tariff

BENCHMARK_DAY = date(2020, 1, 1)


def benchmark_hour(day: date, hour: int) -> str:
    return f"{datetime.combine(day, time()) + timedelta(hours=hour):%Y-%m-%d %H:%M}"


def benchmark_header(name: str, day: date, hours: int) -> dict[str, Any]:
    """A benchmark has no calendar, so it runs in UTC under the textbook market."""
    start = benchmark_hour(day, 0)
    return {"name": name, "start": start, "hours": hours, "tariff": "generic/single-pass"}


@dataclass(frozen=True)
class MarketDay:
    """A local day of 23, 24 or 25 hours."""

    date: date
    zone: ZoneInfo

    def times(self, minutes: int = 60) -> list[datetime]:
        """The local start of each period."""
        start, end = (
            datetime.combine(self.date + timedelta(days), time(), self.zone).astimezone(UTC)
            for days in (0, 1)
        )
        step = timedelta(minutes=minutes)
        return [(start + n * step).astimezone(self.zone) for n in range((end - start) // step)]

    def stamps(self, minutes: int = 60) -> list[str]:
        return [start.isoformat(timespec="minutes") for start in self.times(minutes)]

    def header(self, source: str) -> dict[str, Any]:
        """The zone is stated, so that the day stays whole under a revision with no calendar."""
        start = self.stamps()[0]
        return {"name": f"{source} {self.date}", "start": start, "time_zone": self.zone.key}

    def clock_note(self) -> list[str]:
        """What becomes of a source that has 24 hours in every day."""
        hours = len(self.times())
        if hours == 24:
            return []
        fate = "skipped hour is left out" if hours < 24 else "repeated hour is used twice"
        return [f"The day has {hours} hours and the source 24: the {fate}."]


def dates_between(first: date, last: date | None) -> list[date]:
    last = last or first
    if last < first:
        raise InputError(Fault(f"{last} is before {first}", "Give the earlier date first."))
    return [first + timedelta(n) for n in range((last - first).days + 1)]


def market_days(first: date, last: date | None) -> Iterator[MarketDay]:
    """The days of a range, in the time zone of the revision in force."""
    dates, zone = dates_between(first, last), ZoneInfo(load_tariff(first).time_zone or "UTC")
    return (MarketDay(each, zone) for each in dates)

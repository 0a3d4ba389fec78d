"""The axes of a chart: round limits, ticks, and where a value lies between them."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date, datetime, time, timedelta
from typing import Any

from .formats import number

_MINUTE_STEPS = (5, 10, 15, 30, 60, 120, 180, 240, 360, 720)
_MONTHS = ("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec")
_MOST_TIME_TICKS = 8
# Beyond this a value is left out, like NaN, since its axis would overflow.
_LARGEST = 1e100


@dataclass(frozen=True)
class Axis:
    low: float
    high: float
    ticks: list[tuple[float, str]]

    def share(self, value: float) -> float:
        """0 at the low end and 1 at the high end."""
        return (value - self.low) / (self.high - self.low)

    def marks(self, upward: bool = False) -> list[dict[str, Any]]:
        """Each tick's label and its place, in percent from the left or from the top."""
        return [
            {
                "at": round(100 * abs(upward - self.share(value)), 2),
                "label": label,
                "zero": not value,
            }
            for value, label in self.ticks
        ]


def present(value: float | None) -> bool:
    return value is not None and abs(value) < _LARGEST


def value_axis(values: Iterable[float | None], from_zero: bool = False) -> Axis:
    known = [value for value in values if value is not None and present(value)] or [0.0]
    low, high = min(known), max(known)
    if from_zero or 0 < low < high / 3 or high - low < 0.005:
        low, high = min(low, 0), max(high, 0)
    if high - low < 0.005:
        high = low + 1
    power = 10.0 ** math.floor(math.log10((high - low) / 5))
    step = next(power * m for m in (1, 2, 5, 10) if (high - low) / (power * m) <= 5.5)
    first, last = math.floor(low / step + 1e-9), math.ceil(high / step - 1e-9)
    ticks = [(n * step, _label(n * step, step)) for n in range(first, last + 1)]
    return Axis(first * step, last * step, ticks)


def _label(value: float, step: float) -> str:
    scale, suffix = (1e6, "M") if step >= 1e5 else (1e3, "k") if step >= 5e3 else (1, "")
    digits = max(0, -math.floor(math.log10(step / scale) + 1e-9))
    return number(value / scale, digits) + suffix if value else "0"


def time_axis(start: datetime, end: datetime) -> Axis:
    """Seconds since the epoch, with ticks at round times on the clock of `start`."""
    low, high = start.timestamp(), max(end.timestamp(), start.timestamp() + 60)
    minutes = next((m for m in _MINUTE_STEPS if (high - low) / 60 / m <= _MOST_TIME_TICKS + 0.5), 0)
    ticks = []
    if minutes:
        for second in range(math.ceil(low / 300) * 300, int(high) + 1, 300):
            clock = datetime.fromtimestamp(second, start.tzinfo)
            if (clock.hour * 60 + clock.minute) % minutes == 0:
                midnight = clock.time() == time()
                ticks.append((float(second), _day(clock) if midnight else f"{clock:%H:%M}"))
    else:
        for day, label in _days(start.date(), end.date()):
            ticks.append((datetime.combine(day, time(), start.tzinfo).timestamp(), label))
    return Axis(low, high, [tick for tick in ticks if low <= tick[0] <= high])


def _day(day: date) -> str:
    return f"{_MONTHS[day.month - 1]} {day.day}"


def _days(first: date, last: date) -> list[tuple[date, str]]:
    days = [first + timedelta(n) for n in range((last - first).days + 1)]
    if len(days) <= 100:
        return [(day, _day(day)) for day in days[:: math.ceil(len(days) / _MOST_TIME_TICKS)]]
    months = [day for day in days if day.day == 1]
    months = months[:: math.ceil(len(months) / _MOST_TIME_TICKS)]
    return [(day, f"{_MONTHS[day.month - 1]} {day.year}") for day in months]

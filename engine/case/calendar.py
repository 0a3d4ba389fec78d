"""On-peak hours, by a revision's calendar."""

from collections.abc import Mapping
from datetime import date, datetime, timedelta
from typing import Any

_DAYS = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")


def is_on_peak(on_peak: Mapping[str, Any], local: datetime) -> bool:
    if _DAYS[local.weekday()] not in on_peak["days"]:
        return False
    if any(_is_holiday(rule, local.date()) for rule in on_peak.get("holidays", {}).values()):
        return False
    return _minutes(on_peak["from"]) <= local.hour * 60 + local.minute < _minutes(on_peak["to"])


def _minutes(clock: str) -> int:
    hours, minutes = clock.split(":")[:2]
    return int(hours) * 60 + int(minutes)


def _is_holiday(rule: Mapping[str, Any], day: date) -> bool:
    if "day" in rule:
        moved = rule.get("sunday_moves_to_monday") and day.weekday() == 0
        dates = [day, day - timedelta(days=1)] if moved else [day]
        return any((d.month, d.day) == (rule["month"], rule["day"]) for d in dates)
    if day.month != rule["month"] or _DAYS[day.weekday()] != rule["weekday"]:
        return False
    nth = int(rule["nth"])
    if nth > 0:
        return (day.day - 1) // 7 + 1 == nth
    later = [(day + timedelta(weeks=weeks)).month == day.month for weeks in (-nth - 1, -nth)]
    return later == [True, False]

"""On-peak hours, by a revision's calendar."""

from datetime import date, datetime, timedelta

from ..rules import typed

_DAYS = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")


def is_on_peak(on_peak: typed.CalendarOnPeak, local: datetime) -> bool:
    if _DAYS[local.weekday()] not in on_peak.days:
        return False
    if any(_is_holiday(rule, local.date()) for rule in on_peak.holidays.values()):
        return False
    return _minutes(on_peak.from_) <= local.hour * 60 + local.minute < _minutes(on_peak.to)


def _minutes(clock: str) -> int:
    hours, minutes = clock.split(":")[:2]
    return int(hours) * 60 + int(minutes)


def _is_holiday(rule: typed.CalendarOnPeakHoliday, day: date) -> bool:
    if rule.day is not None:
        moved = rule.sunday_moves_to_monday and day.weekday() == 0
        dates = [day, day - timedelta(days=1)] if moved else [day]
        return any((d.month, d.day) == (rule.month, rule.day) for d in dates)
    nth = rule.nth
    if nth is None or day.month != rule.month or _DAYS[day.weekday()] != rule.weekday:
        return False
    if nth > 0:
        return (day.day - 1) // 7 + 1 == nth
    later = [(day + timedelta(weeks=weeks)).month == day.month for weeks in (-nth - 1, -nth)]
    return later == [True, False]

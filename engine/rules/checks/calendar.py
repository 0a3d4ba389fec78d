"""The on-peak hours and holidays."""

from datetime import date

from .review import Review

_ON_PEAK = ("calendar", "on_peak")


def check_calendar(review: Review) -> None:
    start, end = review.get(*_ON_PEAK, "from"), review.get(*_ON_PEAK, "to")
    if start and end and start >= end:
        cause = f"the on-peak hours end at {end}, which is not after their start at {start}"
        review.fault((*_ON_PEAK, "to"), cause, "Write midnight as 24:00.", (*_ON_PEAK, "from"))
    for name, holiday in review.entries(*_ON_PEAK, "holidays").items():
        path = (*_ON_PEAK, "holidays", name)
        if holiday.keys() & {"day", "weekday", "nth"} not in ({"day"}, {"weekday", "nth"}):
            review.fault(path, f"{name} has no single date", "Give day, or both weekday and nth.")
        elif "day" in holiday and not _every_year(holiday["month"], holiday["day"]):
            cause = f"month {holiday['month']} does not always have a day {holiday['day']}"
            review.fault(path, cause, "Correct the date.")


def _every_year(month: int, day: int) -> bool:
    try:
        date(2001, month, day)
    except ValueError:
        return False
    return True

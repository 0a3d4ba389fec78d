"""What a user should know when a date chooses the revision."""

from datetime import date, timedelta

from .loading import find, list_revisions
from .tariff import Tariff


def timeline_warnings(tariff: Tariff, first_day: date, last_day: date) -> list[str]:
    """For the days from `first_day` to `last_day`. A revision that was named gets none."""
    if tariff.chosen_by is None:
        return []
    warnings = []
    if tariff.chosen_by == first_day:
        days = (first_day + timedelta(days=n + 1) for n in range((last_day - first_day).days))
        later = ((day, find(day).bundled_id) for day in days)
        if change := next(((day, name) for day, name in later if name != tariff.id), None):
            warnings.append(
                f"{change[1]} is in force from {change[0]}, but all of the case is cleared under "
                f"{tariff.id}, as on its first day. Split the case there, or name the revision."
            )
    return warnings + beyond_timeline(tariff)


def beyond_timeline(tariff: Tariff) -> list[str]:
    newest = max(each.until or each.effective for each in list_revisions() if each.effective)
    if tariff.chosen_by is None or tariff.chosen_by <= newest:
        return []
    # With no date of its own in it, a study of many days says this once.
    return [
        f"The bundled revisions end on {newest}, so a later date gets {tariff.id}, without any "
        "rule that has changed since. Name the revision to confirm it, or write a newer one."
    ]

from datetime import date, datetime, time, timedelta

import pytest

from tariffc.case.calendar import is_on_peak
from tariffc.rules import load_tariff


@pytest.fixture(scope="module")
def on_peak():
    return load_tariff("nyiso/2016-base").typed.calendar.on_peak


@pytest.mark.parametrize(
    ("year", "holidays"),
    [
        # New Year's Day is a Sunday, May has five Mondays, and November five Thursdays.
        (2017, ["01-02", "05-29", "07-04", "09-04", "11-23", "12-25"]),
        # Independence Day is a Sunday. Christmas is a Saturday, and does not move.
        (2021, ["01-01", "05-31", "07-05", "09-06", "11-25"]),
        (2022, ["05-30", "07-04", "09-05", "11-24", "12-26"]),
    ],
)
def test_the_off_peak_days_are_weekends_and_holidays(on_peak, year, holidays):
    days = [date(year, 1, 1) + timedelta(days=n) for n in range(365)]
    off_peak = [day for day in days if not is_on_peak(on_peak, datetime.combine(day, time(12)))]
    assert [f"{day:%m-%d}" for day in off_peak if day.weekday() < 5] == holidays
    assert {day for day in days if day.weekday() >= 5} <= set(off_peak)


def test_on_peak_runs_from_seven_until_eleven_at_night(on_peak):
    hours = [hour for hour in range(24) if is_on_peak(on_peak, datetime(2017, 7, 19, hour))]
    assert hours == list(range(7, 23))

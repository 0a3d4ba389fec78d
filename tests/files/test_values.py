from datetime import UTC, date, datetime
from zoneinfo import ZoneInfo

import pytest

from tariffc.files.times import instants, parse_instant, parse_time
from tariffc.files.values import CellError, parse_boolean, parse_keyword, parse_number

EASTERN = ZoneInfo("America/New_York")


@pytest.mark.parametrize(
    ("text", "number"),
    {
        "$1,175.00": 1175,
        "(12.50)": -12.5,
        "($1,200.50)": -1200.5,
        "$ (3.00)": -3,
        "-$4": -4,
        "$-4": -4,
        "$ -": 0,
        "\u22127": -7,
        "12.5-": -12.5,
        "+.5": 0.5,
        "1E+03": 1000,
        "010": 10,
        "1.175,25": 1175.25,
        "1\u00a0175,25": 1175.25,
        "1'175.25": 1175.25,
        "0,175": 0.175,
        "1,234,567": 1234567,
    }.items(),
)
def test_numbers_that_can_mean_one_thing(text, number):
    assert parse_number(text, None) == number


@pytest.mark.parametrize(
    "text", ["NaN", "inf", "-Infinity", "1e999", "12 MW", "1,17,5", "(-3)", "(3", "5%", "1_0", "-"]
)
def test_what_is_not_a_finite_number(text):
    with pytest.raises(CellError):
        parse_number(text)


def test_the_decimal_mark_settles_three_digits():
    assert (parse_number("1,175", "."), parse_number("1,175", ",")) == (1175, 1.175)
    with pytest.raises(CellError, match=r"may mean 1\.175 or 1175"):
        parse_number("1,175", None)


def test_booleans_and_keywords():
    assert [parse_boolean(text) for text in ("TRUE", "Yes", "1", "no", "0")] == [1, 1, 1, 0, 0]
    assert parse_keyword(" ISO-Flexible", ["iso_flexible", "iso_fixed"]) == "iso_flexible"
    with pytest.raises(CellError, match="Did you mean 'iso_fixed'"):
        parse_keyword("iso_fxed", ["iso_flexible", "iso_fixed"])


@pytest.mark.parametrize(
    "text",
    [
        "2017-07-19T00:00",
        "2017-07-19 00:00:00.000",
        "2017-07-19",
        "2017-07-18T24:00",
        "7/19/2017 0:00",
        "07/19/17 12:00 AM",
        "19/07/2017 00:00",
        "19.07.2017 00:00",
        "19-Jul-2017",
        "July 19, 2017 12 am",
        "2017-07-19T04:00Z",
        "2017-07-19T00:00:00-0400",
        "2017-07-19 00:00 EDT",
    ],
)
def test_spellings_of_one_midnight(text):
    assert parse_instant(text, EASTERN) == datetime(2017, 7, 19, 4, tzinfo=UTC)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("2017-02-30 00:00", "not on the calendar"),
        ("2017-07-19 24:30", "not on the calendar"),
        ("42935.5", "day number"),
        ("13:00", "has no date"),
        ("2017-07-19 00:00 EST", "does not keep"),
        ("2019-03-10 02:00", "clocks go forward"),
        ("2019-11-03 01:00", "happens twice"),
    ],
)
def test_times_that_are_refused(text, cause):
    with pytest.raises(CellError, match=cause):
        parse_instant(text, EASTERN)


def test_a_label_tells_the_repeated_hours_apart():
    hours = [parse_instant(f"2019-11-03 01:00 {label}", EASTERN).hour for label in ("EDT", "EST")]
    assert hours == [5, 6]


def test_a_period_may_end_as_the_clocks_go_forward():
    two = parse_time("02:00", EASTERN, day=date(2019, 3, 10))
    assert instants(two, EASTERN, ending=True) == (datetime(2019, 3, 10, 7, tzinfo=UTC),)
    with pytest.raises(CellError):
        instants(two.replace(minute=30), EASTERN, ending=True)

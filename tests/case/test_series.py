import numpy as np

from tariffc.case import load_case
from tariffc.case.series import Series, Timeline
from tariffc.case.windows import outages
from tariffc.rules import load_tariff

HOURS = np.arange(5) * 60


def at(clock):
    return f"2020-01-01T{clock}"


def case_with(**tables):
    case = {
        "format": 1,
        "start": at("00:00"),
        "hours": 5,
        "reference_bus": "B",
        "buses": [{"bus": "B", "zone": "Z"}],
        "resources": [{"resource": "G", "bus": "B", "uol_mw": 100}],
        "offers": [{"resource": "G", "to_mw": 100, "price": 1}],
        "load": [{"zone": "Z", "bid_mw": 1}],
    }
    rows = {name: [{"resource": "G"} | row for row in rows] for name, rows in tables.items()}
    return load_case(case | rows, load_tariff("generic/single-pass"))


def limits(market, *bids):
    case = case_with(bids=bids)
    timeline = Timeline(case, case.tables["bids"], "resource", ["G"], market)
    return timeline.series("uol_mw", 100).at(HOURS)[0].tolist()


def test_a_timed_row_holds_until_the_next_in_any_order():
    rows = ({"time": at("03:00"), "uol_mw": 30}, {"time": at("01:00"), "uol_mw": 10})
    assert limits("da", *rows, {"uol_mw": 90}) == [90, 10, 10, 30, 30]


def test_a_row_that_ends_gives_way_to_the_base():
    rows = {"time": at("02:00"), "end": at("03:00"), "uol_mw": 20}, {"uol_mw": 90}
    assert limits("da", *rows) == [90, 90, 20, 90, 90]


def test_a_row_that_was_superseded_does_not_return():
    first = {"time": at("00:00"), "uol_mw": 10}
    second = {"time": at("01:00"), "end": at("03:00"), "uol_mw": 20}
    assert limits("da", first, second) == [10, 20, 20, 100, 100]
    assert limits("da", first, second | {"market": "da"}) == [10, 20, 20, 10, 10]
    assert limits("da", first | {"end": at("04:00")}, second) == [10, 20, 20, 10, 100]


def test_a_blank_cell_carries_the_earlier_value():
    rows = {"time": at("01:00"), "uol_mw": 10}, {"time": at("02:00"), "min_mw": 5}
    assert limits("da", *rows) == [100, 10, 10, 10, 10]


def test_a_row_for_one_market_outranks_a_later_one_for_both():
    rows = {"time": at("01:00"), "market": "da", "uol_mw": 10}, {"time": at("03:00"), "uol_mw": 30}
    assert limits("da", *rows) == [100, 10, 10, 10, 10]
    assert limits("rt", *rows) == [100, 100, 100, 30, 30]


def test_a_mean_weighs_each_value_by_its_minutes():
    series = Series(np.array([15.0, 90.0]), np.array([[100.0, 20.0, 60.0]]))
    assert series.mean(HOURS[:3], HOURS[1:4]).tolist() == [[40, 40, 60]]


def test_overlapping_outages_leave_the_least_and_a_forced_one_is_unforeseen():
    rows = [
        {"start": at("01:00"), "end": at("03:00"), "uol_mw": 50},
        {"start": at("02:30"), "end": at("04:00"), "uol_mw": 20, "market": "rt"},
    ]
    case = case_with(outages=rows)

    def left(market, known_at):
        windows = outages(case, market, "resource", ["G"])
        return windows.least(windows.rows["uol_mw"].to_numpy(), HOURS, HOURS + 60, known_at)[0]

    planned = [np.inf, 50, 50, np.inf, np.inf]
    assert left("da", np.inf).tolist() == left("rt", 149).tolist() == planned
    assert left("rt", 150).tolist() == [np.inf, 50, 20, 20, np.inf]

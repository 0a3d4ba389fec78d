from datetime import UTC, datetime, timedelta
from zoneinfo import ZoneInfo

from tariffc.report import charts
from tariffc.report.axes import time_axis, value_axis

START = datetime(2019, 5, 29, tzinfo=UTC)


def hours(count):
    return [START + timedelta(hours=n) for n in range(count)]


def paths(chart):
    return [shape["path"] for shape in chart["shapes"]]


def test_a_step_holds_to_the_end_of_its_interval_and_a_missing_value_leaves_a_gap():
    *starts, end = hours(5)
    chart = charts.over_time("T", "$", starts, {"A": [0, 50, None, 100]}, end=end)
    assert paths(chart) == ["M0 1000H250V500H500M750 0H1000"]
    assert "A: 0.00 to 100.00" in chart["summary"]


def test_a_long_series_is_thinned_but_keeps_its_spike():
    values = [float(n % 7) for n in range(20_000)]
    values[12_345] = 100.0
    *starts, end = hours(20_001)
    (path,) = paths(charts.over_time("T", "$", starts, {"A": values}, end=end))
    assert "H617V0" in path and len(path) < 15_000


def test_negative_parts_stack_below_zero():
    *starts, end = hours(2)
    chart = charts.stacked("T", "$", starts, {"a": [30], "b": [-10], "c": [10]}, end=end)
    assert paths(chart) == ["M0 800V200H1000V800z", "M0 1000V800H1000V1000z", "M0 200V0H1000V200z"]


def test_a_negative_bar_ends_at_zero():
    chart = charts.bars("T", "$", ["x", "y"], {"change": [-10, 30]})
    assert [(r["bars"][0]["left"], r["bars"][0]["width"]) for r in chart["rows"]] == [
        (0, 25),
        (25, 75),
    ]


def test_an_endless_step_runs_to_the_edge():
    chart = charts.step_curves("T", "$", "MW", {"curve": [(80, 25), (None, 50)]})
    assert paths(chart) == ["M0 500H800V0H1000"]


def test_equal_values_lie_on_the_diagonal():
    chart = charts.scatter("T", "$", "$", {"A": ([0, 40, 100], [0, 40, None])}, diagonal=True)
    assert paths(chart)[1] == "M0 1000h.01M400 600h.01"


def test_flat_and_empty_series_have_an_axis():
    for values in ([], [0, 0], [25, 25], [-3, -3], [float("nan")]):
        axis = value_axis(values)
        assert axis.high > axis.low and len(axis.ticks) >= 2


def test_ticks_follow_the_clock_on_a_25_hour_day():
    zone = ZoneInfo("America/New_York")
    axis = time_axis(datetime(2019, 11, 3, tzinfo=zone), datetime(2019, 11, 4, tzinfo=zone))
    assert axis.marks()[1] == {"at": 16.0, "label": "03:00", "zero": False}

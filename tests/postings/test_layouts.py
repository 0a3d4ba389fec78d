"""Posted prices as Excel, OASIS and gridstatus give them, and as they were laid out before."""

import re
from datetime import timedelta

import polars as pl
import pytest

import tariffc
from tariffc.postings import read_postings
from tariffc.report import render_audit
from tariffc.words import MARKET_NAMES

from ..made_up_prices import lbmp_lines, save, stamps

TWO = {"CAPITL": 61757, "WEST": 61752}
DAY = stamps(market="rt")


def through_excel(lines):
    return [re.sub(r"(\d\d):(\d\d):\d\d", lambda m: f"{int(m[1])}:{m[2]}", line) for line in lines]


def clocks(column):
    return [f"{moment:%H:%M}" for moment in column.unique().sort()]


@pytest.mark.parametrize("day", ["2018-05-29", "2018-11-04", "2018-03-11"])
def test_runs_that_excel_leaves_in_one_minute_stay_apart(tmp_path, day):
    times = stamps(day, "rt")
    midnight = times[0] - timedelta(minutes=5)
    again = [(time + timedelta(seconds=40)).replace(fold=time.fold) for time in times[5:40:4]]
    times = sorted([midnight + timedelta(seconds=30), *times, *again], key=lambda t: t.timestamp())
    before = lbmp_lines(stamps(str(midnight.date() - timedelta(days=1)), "rt"), "rt", TWO)
    lines = lbmp_lines(times, "rt", TWO)
    files = [save(tmp_path / f"{n}.csv", through_excel(x)) for n, x in enumerate((lines, before))]
    audit = tariffc.audit(files)
    assert audit.ok and len(audit.warnings) == 1 and "no seconds" in audit.warnings[0]
    read = audit.subject.lbmp.filter(file=0, location="WEST").sort("stamp")
    assert read["energy"].to_list() == list(range(20, 20 + len(times)))
    late = read["stamp"].dt.epoch("s") - pl.Series([time.timestamp() for time in times])
    assert late.abs().max() < 60


@pytest.mark.parametrize("double", [lambda x: x[:4] + x[3:], lambda x: x + x[1:3]])
def test_without_seconds_a_doubled_row_is_still_found(tmp_path, double):
    lines = double(through_excel(lbmp_lines(DAY, "rt", TWO)))
    audit = tariffc.audit(save(tmp_path / "a.csv", lines))
    assert set(audit.findings["check"]) == {"doubled_intervals"}


@pytest.mark.parametrize(("real", "last"), [(13, "01:05"), (14, "01:10"), (15, "01:10")])
def test_the_advisory_end_of_todays_file_is_left_out(tmp_path, real, last):
    times = sorted({*DAY[:real], *DAY[14:24:3]})
    postings = read_postings(save(tmp_path / "a.csv", lbmp_lines(times, "rt", TWO)))
    assert clocks(postings.lbmp["stamp"])[-1] == last and "advisory" in postings.warnings[0]


@pytest.mark.parametrize(
    ("name", "written", "market"),
    [
        ("realtime_zone_lbmp.csv", "rt", "rt"),
        ("Real-time hourly.csv", "da", "rt_hourly"),
        ("20180529rtlbmp_zone.csv", "da", "rt_hourly"),
        ("20180529damlbmp_zone.csv", "rt", "da"),
        ("prices.csv", "da", "da"),
    ],
)
def test_the_market_of_stamps_on_the_hour(tmp_path, name, written, market):
    postings = read_postings(save(tmp_path / name, lbmp_lines(stamps()[9:10], written)))
    assert set(postings.lbmp["market"]) == {market}
    assert bool(postings.warnings) == (name == "prices.csv")


@pytest.mark.parametrize(
    ("stamp", "prefix", "market", "span"),
    [
        ("RTC End Time Stamp", "RTC", "rtc", ["00:45", "01:00"]),
        ("Eastern Date Hour", "TWI", "rt_hourly", ["01:00", "02:00"]),
    ],
)
def test_oasis_exports(tmp_path, stamp, prefix, market, span):
    prices = ",".join(f"{prefix} Zonal {part}" for part in ("LBMP", "Losses", "Congestion"))
    lines = [f"{stamp},Zone Name,Zone PTID,{prices}", "2018/05/29 01:00:00,WEST,61752,30,1,-4"]
    audit = tariffc.audit(save(tmp_path / "a.csv", lines))
    row = audit.subject.lbmp.row(0, named=True)
    assert (row["market"], row["energy"], row["congestion"]) == (market, 25, 4)
    assert [f"{row[side]:%H:%M}" for side in ("interval_start", "interval_end")] == span
    assert audit.ok and MARKET_NAMES[market] in render_audit(audit)


def test_the_layout_by_region_gives_each_zone_its_regions_prices(tmp_path):
    products = ("10 Min Spinning Reserve", "10 Min Non-Synchronous Reserve", "30 Min Operating")
    regions = [f"{r} {p} ($/MWHr)" for r in ("East", "West") for p in (*products, "Regulation")]
    lines = [",".join(["Time Stamp", *regions]), "01/07/2015 03:00,7,4,2,8,3,2,2,8"]
    rows = read_postings(save(tmp_path / "damasp.csv", lines)).reserves
    by_zone = {r[0]: r[1:] for r in rows.select("location", "spin", "regulation", "line").rows()}
    assert len(by_zone) == 11 and by_zone["N.Y.C."] == (7, 8, 2) and by_zone["NORTH"] == (3, 8, 2)
    lines[1] = lines[1].replace(",3,2,2", ",9,2,2")
    assert "nesting" in tariffc.audit(save(tmp_path / "damasp.csv", lines)).findings["check"]


def gridstatus(market, minutes, sign=1):
    end = DAY[11]
    span = {"Interval Start": end - timedelta(minutes=minutes), "Interval End": end}
    prices = {"LMP": [30.0, 24.0], "Energy": 25.0, "Congestion": [4.0 * sign, 0], "Loss": [1, -1]}
    return pl.DataFrame(span | {"Market": market, "Location": list(TWO)} | prices)


@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize(
    ("named", "minutes", "market"),
    [("DAY_AHEAD_HOURLY", 60, "da"), ("REAL_TIME_5_MIN", 5, "rt"), ("REAL_TIME_15_MIN", 15, "rtc")],
)
def test_a_gridstatus_frame(named, minutes, market, sign):
    frame = gridstatus(named, minutes, sign)
    audit = tariffc.audit(frame)
    read = audit.subject.lbmp
    assert audit.ok and set(read["market"]) == {market} and read["congestion"].to_list() == [4, 0]
    assert read["interval_start"].equals(frame["Interval Start"])
    assert not tariffc.audit(frame.with_columns(pl.col("LMP") * 2)).ok


def test_pandas_frames_serve_as_prices_and_as_a_cases_tables():
    pandas = pytest.importorskip("pandas")
    frame = pandas.DataFrame(gridstatus("DAY_AHEAD_HOURLY", 60).to_dicts())
    for given in (frame, frame.set_index("Interval Start")):
        assert read_postings([given]).lbmp["energy"].to_list() == [25, 25]
    buses = pandas.DataFrame({"bus": ["010"], "zone": ["A"], "load_weight": [float("nan")]})
    case = tariffc.load_case({"format": 1, "start": "2018-05-29", "buses": buses})
    assert case.tables["buses"]["bus"].to_list() == ["010"]


def test_prices_after_the_last_revision_are_warned_of(tmp_path):
    audit = tariffc.audit(save(tmp_path / "dam.csv", lbmp_lines(stamps("2039-05-29"))))
    assert "The bundled revisions end" in audit.warnings[0]

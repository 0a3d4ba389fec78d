"""What a worked example cannot say about real time: its look-ahead, whole days and its files."""

from datetime import timedelta
from itertools import pairwise
from pathlib import Path

import polars as pl
import pytest

import tariffc
from tariffc.case import load_case
from tariffc.rules import load_tariff

TARIFF = "nyiso/2017-third-pass-reserved"
DAY = "2017-07-19T"


def one_bus(start=DAY + "00:00", hours=1, **tables):
    """A $30 unit that moves 2 MW a minute from 100 MW, and a fast $50 one."""
    unit = {"bus": "B1", "bid_mode": "self_flexible", "reserve_bid": 0}
    return {
        "format": 1,
        "start": start,
        "hours": hours,
        "reference_bus": "B1",
        "buses": [{"bus": "B1", "zone": "J"}],
        "resources": [
            {"resource": "SLOW", "uol_mw": 200, "response_rate": 2, "initial_mw": 100, **unit},
            {"resource": "FAST", "uol_mw": 500, "response_rate": 100, **unit},
        ],
        "offers": [
            {"resource": "SLOW", "to_mw": 200, "price": 30},
            {"resource": "FAST", "to_mw": 500, "price": 50},
        ],
        "load": [{"zone": "J", "bid_mw": 300, "actual_mw": 300}],
    } | tables


@pytest.fixture(scope="module")
def looking_ahead():
    actions = [{"time": DAY + "00:32", "mode": "reserve_pickup"}]
    return tariffc.run(one_bus(corrective_actions=actions), TARIFF, advisory=True)


def minutes(results, times):
    return [(time - results.case.start) // timedelta(minutes=1) for time in times]


def advisory(results, table, run, posted):
    rows = results[table].filter(pl.col("run") == run)
    return rows.filter(pl.Series(minutes(results, rows["posted"]), dtype=pl.Int64) == posted)


@pytest.mark.parametrize(
    ("posted", "lengths"),
    [(0, [10, 15, 15, 15]), (5, [5, 15, 15, 15]), (10, [15, 15, 15, 15]), (15, [10, 15, 15, 15])],
)
def test_dispatch_looks_55_50_or_60_minutes_past_its_binding_point(looking_ahead, posted, lengths):
    rows = advisory(looking_ahead, "advisory_lbmp", "dispatch", posted)
    edges = minutes(looking_ahead, [rows["interval_start"][0], *rows["interval_end"]])
    assert edges[0] == posted + 5
    assert [end - start for start, end in pairwise(edges)] == lengths
    # FAST is marginal at every point, whatever its length.
    assert rows["lbmp"].to_list() == pytest.approx([50] * 4)


def test_later_dispatch_limits_grow_at_the_response_rate_up_to_the_operating_limit(looking_ahead):
    # 110 MW at 00:05, and 2 MW a minute more until 00:15, 00:30, 00:45 and, capped, 01:00.
    rows = advisory(looking_ahead, "advisory_schedules", "dispatch", 0).filter(resource="SLOW")
    assert rows["mw"].to_list() == pytest.approx([130, 160, 190, 200], abs=0.01)


def test_commitment_covers_ten_quarter_hours_from_the_next_posting(looking_ahead):
    rows = advisory(looking_ahead, "advisory_lbmp", "commitment", 15)
    assert minutes(looking_ahead, rows["interval_start"]) == list(range(30, 180, 15))
    assert rows["lbmp"].to_list() == pytest.approx([50] * 10)


def test_a_pickup_has_one_point_and_re_sequencing_two_of_five_minutes(looking_ahead):
    assert "reserve_pickup" not in looking_ahead["advisory_lbmp"]["run"]
    rows = advisory(looking_ahead, "advisory_lbmp", "re_sequencing", 42)
    assert minutes(looking_ahead, [*rows["interval_start"], *rows["interval_end"]]) == [47, 52]


@pytest.mark.parametrize(
    ("day", "hours", "dispatches", "commitments"),
    [("2017-03-12", 23, 276, 92), ("2017-11-05", 25, 300, 100)],
)
def test_a_day_on_which_the_clock_changes(day, hours, dispatches, commitments):
    # 03:00 follows the change on both days. SLOW alone serves 100 MW, and cannot serve 300.
    load = [
        {"zone": "J", "bid_mw": 100, "actual_mw": 100},
        {"zone": "J", "time": f"{day}T03:00", "actual_mw": 300},
    ]
    results = tariffc.run(one_bus(f"{day}T00:00", hours, load=load), TARIFF)
    runs = results.info["real_time"]
    assert (runs["dispatch_runs"], runs["commitment_runs"]) == (dispatches, commitments)
    prices = results["lbmp"].filter(market="rt", location="J")
    assert minutes(results, prices["interval_start"]) == list(range(0, hours * 60, 5))
    assert prices["interval_end"][-1].hour == 0
    before_three = (hours - 21) * 12
    assert prices["lbmp"][0] == pytest.approx(30)
    assert prices["lbmp"][before_three:].to_list() == pytest.approx([50] * 21 * 12)
    served = results["loads"].filter(market="rt")["mw"].to_list()
    assert served == [100] * before_three + [300] * 21 * 12


def test_the_same_input_gives_the_same_files(tmp_path):
    # Twin turbines of which one is needed: a tie that each run must break the same way.
    case = one_bus(
        outages=[{"resource": "FAST", "start": DAY + "00:07", "market": "rt", "uol_mw": 150}],
        corrective_actions=[{"time": DAY + "00:07", "mode": "reserve_pickup"}],
        activations=[
            {"zones": "J K", "start": DAY + "00:30", "end": DAY + "00:45", "expected_mw": 90}
        ],
    )
    turbine = {"bus": "B1", "fixed_block": True, "uol_mw": 50, "start_minutes": 10}
    for name in ("GT-1", "GT-2"):
        case["resources"].append(
            {"resource": name, "response_rate": 10, "reserve_bid": 0, **turbine}
        )
        case["offers"].append({"resource": name, "to_mw": 50, "price": 90})
    loaded = load_case(case, load_tariff(TARIFF))

    def files(folder: Path):
        results = tariffc.run(loaded, TARIFF, advisory=True)
        assert results["commitments"].filter(reason="reserve_pickup").height == 1
        results.write(folder)
        # run.json holds the seconds that each solve took, and the list of files holds its hash.
        timed = ("run.json", ".tariffc-files.json")
        paths = [path for path in folder.rglob("*") if path.is_file() and path.name not in timed]
        return {path.relative_to(folder): path.read_bytes() for path in paths}

    first = files(tmp_path / "first")
    assert Path("dispatch.csv") in first
    assert files(tmp_path / "second") == first

from datetime import date

import pytest

from tariffc import InputError, load_tariff
from tariffc.bidding import Screening
from tariffc.importers import import_rts_gmlc

DAY = date(2019, 7, 1)


@pytest.fixture
def case(rts):
    return next(import_rts_gmlc(rts, DAY))


def test_areas_become_zones_joined_by_the_dc_tie(case, rows):
    assert [bus["zone"] for bus in case.tables["buses"]] == ["A", "F", "G", "G"]
    assert rows(case, "lines", line="CD")[0]["reactance"] == 0.084
    assert case.tables["dc_ties"] == [
        {"tie": "DC1", "from_bus": "11", "to_bus": "31", "max_mw": 80}
    ]
    assert case.load().has_real_time


def test_heat_becomes_bids(case, rows, steps):
    (steam,) = rows(case, "resources", resource="11_STEAM_1")
    assert steam["min_gen_bid"] == 100 * (12 * 2 + 1)
    assert steps(case, "11_STEAM_1") == [(400, 9 * 2 + 1), (500, 10 * 2 + 1)]
    starts = [(row["off_hours"], row["startup_bid"]) for row in case.tables["startup_bids"]]
    assert starts == [(0, 2050), (10, 4050), (24, 6050)]
    assert steam["response_rate"] == 5
    assert any("11_STEAM_1 from 2.5 to 5" in note for note in case.notes)


def test_storage_breaks_even_over_a_cycle(case, rows, steps):
    (store,) = rows(case, "resources", kind="storage")
    assert (store["min_mw"], store["max_mwh"], store["charge_efficiency"]) == (-25, 120, 0.9)
    (_, buys), (_, sells) = steps(case, "31_STORAGE_1")
    assert buys == pytest.approx(sells * 0.81, abs=0.01)


def test_reserve_products_nest(case, rows):
    first = rows(case, "reserve_targets", market="da", time="2019-07-01T00:00-04:00")
    expected = {"nyca_spin": 12, "east_spin": 9, "seny_spin": 5, "nyca_30": 32, "regulation": 8}
    assert {row["requirement"]: row["mw"] for row in first} == expected


def test_real_time_uses_its_own_series_or_says_that_it_interpolates(case, rows):
    wind = rows(case, "bids", resource="32_WIND_1", market="rt")
    assert [row["actual_mw"] for row in wind[:3]] == [40, 41, 40]
    # The middle of 02:55 to 03:00 is 27.5 minutes past that of the hour, whose load is 112 MW.
    (load,) = rows(case, "load", zone="G", time="2019-07-01T02:55-04:00")
    assert load["actual_mw"] == pytest.approx(112 + 6 * 27.5 / 60, abs=0.051)
    (note,) = (note for note in case.notes if "interpolated" in note)
    assert "DAY_AHEAD_LOAD.csv" in note
    assert "wind" not in note


def test_offers_under_a_megawatt_are_removed_and_listed(case, rows):
    hydro = rows(case, "bids", resource="21_HYDRO_1", market="da")
    assert [row["schedule_mw"] for row in hydro] == [0, 20]
    assert "Units left out, as they offer less than 1 MW (1): 21_SYNC_COND_1." in case.notes


@pytest.mark.parametrize(("day", "hours"), [(date(2019, 3, 10), 23), (date(2019, 11, 3), 25)])
def test_the_clocks_change(rts, day, hours):
    case = next(import_rts_gmlc(rts, day)).load()
    assert (case.hours, case.tables["load"].height) == (hours, 3 * 12 * hours)


@pytest.mark.parametrize(
    ("file", "old", "new", "message"),
    [
        ("SourceData/gen.csv", "31_CT_1,31", "31_CT_1,39", "gen.csv:3, column Bus ID: '39'"),
        ("SourceData/gen.csv", ",50,20,", ",,20,", "gen.csv:3, column PMax MW: the cell is empty"),
        ("SourceData/bus.csv", "MW Load", "Demand", "bus.csv:1: no column is called 'MW Load'"),
        ("SourceData/bus.csv", "0,2\n", "0,7\n", "bus.csv:3, column Area: '7' is unknown"),
        ("SourceData/timeseries_pointers.csv", "AHEAD_wind", "x", "csv:7, column Data File"),
        ("series/DAY_AHEAD_wind.csv", "2019,7,1,5,60\n", "", "2019-07-01 has 23 values"),
    ],
)
def test_a_fault_names_its_place(rts, edit, file, old, new, message):
    edit(rts / file, old, new)
    with pytest.raises(InputError, match=message):
        next(import_rts_gmlc(rts, DAY))


def test_the_real_system(shared_data):
    case = next(import_rts_gmlc(shared_data / "rts-gmlc", date(2020, 1, 1))).load()
    # Three of its 158 units are synchronous condensers.
    assert [case.tables[name].height for name in ("buses", "lines", "resources")] == [73, 120, 155]
    assert case.tables["load"]["bid_mw"][0] == 985.0
    assert not Screening(case, load_tariff(date(2020, 1, 1)), ["da", "rt"]).rejections


def test_files_and_columns_that_are_not_read_are_named(rts):
    (rts / "SourceData" / "outages.csv").write_text("unit\n")
    buses = rts / "SourceData" / "bus.csv"
    header, *rows = buses.read_text().splitlines()
    buses.write_text("\n".join([f"{header},Owner", *rows]))
    notes = next(import_rts_gmlc(rts, DAY)).notes
    assert "Files not read (1): outages.csv." in notes
    assert any(n.startswith("Columns of bus.csv not read") and "Owner" in n for n in notes)

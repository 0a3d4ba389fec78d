from dataclasses import replace

import pytest

import tariffc
from tariffc.errors import InputError
from tariffc.postings import read_postings
from tariffc.postings.writer import posted_files
from tariffc.rules import load_tariff

from .. import made_up_prices as made_up


@pytest.fixture(scope="module")
def autumn():
    return made_up.results("2018-11-04", ("da", "rt"))


@pytest.fixture(scope="module")
def folder(autumn, tmp_path_factory):
    folder = tmp_path_factory.mktemp("posted")
    for name, data in posted_files(autumn).items():
        (folder / name).write_bytes(data)
    return folder


def lines(folder, name):
    return (folder / f"20181104{name}.csv").read_text().splitlines()


def test_rows_have_nyisos_signs_stamps_and_names(folder):
    # Zone F: energy 20, losses 1.25 and congestion 5, which is posted as -5.
    assert lines(folder, "damlbmp_zone")[:2] == [
        made_up.LBMP_HEADER,
        "11/04/2018 00:00,CAPITL,61757,26.25,1.25,-5.00",
    ]
    assert lines(folder, "realtime_zone")[1].startswith("11/04/2018 00:05:00,CAPITL")
    assert lines(folder, "realtime_zone")[-1] == "11/05/2018 00:00:00,WEST,61752,44.00,0.00,0.00"
    assert lines(folder, "damlbmp_gen")[1:4] == [
        "11/04/2018 00:00,'=Astoria <1>,900001,31.25,2.25,-9.00",
        "11/04/2018 00:00,NYISO_LBMP_REFERENCE,24008,20.00,0.00,0.00",
        "11/04/2018 00:00,PJM_GEN_KEYSTONE,24065,22.50,0.50,-2.00",
    ]
    assert lines(folder, "damlbmp_gen_refbus")[0].endswith("REFERENCE,24008,20.00,0.00,0.00")


def test_long_island_is_posted_at_what_it_is_paid(folder):
    assert "11/04/2018 01:00,EST,LONGIL,61762,15.00,13.00,8.00,7.00" in lines(folder, "damasp")


def test_the_files_read_back_as_the_results(autumn, folder):
    columns = ["market", "interval_start", "interval_end", "lbmp", "energy", "losses", "congestion"]
    back = read_postings([folder]).lbmp.filter(location="N.Y.C.").select(columns)
    assert back.equals(autumn["lbmp"].filter(location="J").select(columns))


def test_the_files_pass_every_check(folder):
    audit = tariffc.audit(folder)
    assert {outcome.status for outcome in audit.outcomes} == {"passed"}
    assert not audit.warnings


def test_a_tariff_with_no_zones_is_refused(autumn):
    with pytest.raises(InputError, match="no PTIDs"):
        posted_files(replace(autumn, tariff=load_tariff("generic/single-pass")))


def test_a_quarter_hour_day_ahead_market_is_exported_as_hourly_means(tmp_path):
    unit = {"resource": "G", "bus": "B", "uol_mw": 200, "response_rate": 20, "reserve_bid": 0}
    case = {
        "format": 1,
        "start": "2026-07-19T00:00",
        "hours": 1,
        "buses": [{"bus": "B", "zone": "A"}],
        "resources": [unit],
        "offers": [{"resource": "G", "to_mw": mw, "price": p} for mw, p in ((100, 20), (200, 80))],
        "load": [
            {"zone": "A", "bid_mw": 80},
            {"zone": "A", "time": "2026-07-19T00:45", "bid_mw": 140},
        ],
    }
    results = tariffc.run(case, "proposals/quarter-hour-day-ahead")
    tariffc.export(results, tmp_path / "posted")
    rows = (tmp_path / "posted" / "20260719damlbmp_zone.csv").read_text("utf-8").splitlines()
    # (3 x 20 + 80) / 4
    assert rows[1:] == ["07/19/2026 00:00,WEST,61752,35.00,0.00,0.00"]
    (statement,) = tariffc.statements(results, "G")
    assert statement.tables["schedules"].filter(product="energy")["mw"].to_list() == [80] * 3 + [
        140
    ]
    assert statement.total == (3 * 80 * 20 + 140 * 80) / 4

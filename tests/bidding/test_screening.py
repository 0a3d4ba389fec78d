import json
from datetime import date
from importlib.resources import files

import numpy as np
import pytest
from typer.testing import CliRunner

import tariffc
from tariffc.bidding import Screening, accepted_case
from tariffc.case.bids import Bids
from tariffc.cli import app
from tariffc.importers import import_nygrid, import_rts_gmlc

BASE = "nyiso/2016-base"
UNIT = {"resource": "U", "bus": "B", "uol_mw": 100, "response_rate": 10, "reserve_bid": 0}


def case_of(unit=None, **more):
    return {
        "format": 1,
        "start": "2017-07-19T00:00",
        "hours": 3,
        "tariff": BASE,
        "buses": [{"bus": "B", "zone": "A"}],
        "resources": [UNIT | (unit or {})],
        "offers": [{"resource": "U", "to_mw": 100, "price": 20}],
        "load": [{"zone": "A", "bid_mw": 50, "actual_mw": 50}],
    } | more


def screen(case, tariff=BASE):
    tariff = tariffc.load_tariff(tariff)
    return Screening(tariffc.load_case(case, tariff), tariff, ["da", "rt"])


def overlay(tmp_path, rule):
    path = tmp_path / "proposal.yaml"
    bidding = {"limits": {"most": {"value": 500}}, "resources": {"dear_start": rule}}
    notes = {"cite": "99.1", "basis": "assumed"}
    path.write_text(json.dumps({"format": 1, "extends": BASE, "bidding": notes | bidding}))
    return path


def test_a_new_rule_needs_no_python(tmp_path):
    rule = {"require": "startup_bid <= limits.most", "message": "it asks ${startup_bid}"}
    path = overlay(tmp_path, rule | {"market": "da"})
    assert screen(case_of({"startup_bid": 500}), path).table.is_empty()
    table = screen(case_of({"startup_bid": 1500.5}), path).table
    assert table.select("rule", "cite", "reason").rows() == [
        ("dear_start", "99.1", "it asks $1,500.5")
    ]


@pytest.mark.parametrize(
    ("rule", "phrase"),
    [
        ({"require": "uol_mw < limits.mots"}, "unknown name 'limits.mots'"),
        ({"require": "uol_mw < 9", "message": "{uol}"}, "the message shows {uol}"),
        ({"require": "uol_mw < day_ahead.uol_mw"}, "market: rt"),
    ],
)
def test_a_mistaken_rule_is_refused(tmp_path, rule, phrase):
    with pytest.raises(tariffc.InputError) as error:
        tariffc.load_tariff(overlay(tmp_path, {"message": "no"} | rule))
    assert phrase in str(error.value)


def test_only_the_failing_hour_is_lost_and_its_row_is_named(tmp_path):
    bids = [
        {"resource": "U", "time": "2017-07-19T00:00", "uol_mw": 80},
        {"resource": "U", "time": "2017-07-19T01:00", "uol_mw": 0.5},
        {"resource": "U", "time": "2017-07-19T02:00", "uol_mw": 90},
    ]
    tariffc.load_case(case_of(bids=bids)).save(tmp_path / "case")
    screening = screen(tmp_path / "case")
    for row in screening.table.rows(named=True):
        assert (row["interval_start"].hour, row["interval_end"].hour) == (1, 2)
        assert (row["file"], row["line"]) == (str(tmp_path / "case" / "bids.csv"), 3)
    for market in screening.table["market"]:
        uol = Bids(screening.case, market).at(np.arange(4) * 60.0)["uol_mw"]
        assert uol.tolist() == [[80, 0, 90, 90]]
    assert screening.table["market"].to_list() == ["da", "rt"]


def test_the_day_ahead_bid_returns_with_its_blanks_and_under_later_rows():
    late = {"resource": "U", "market": "rt", "submitted": "2017-07-19T00:00"}
    bids = [
        late | {"time": "2017-07-19T01:00", "regulation_bid": 9},
        late | {"time": "2017-07-19T01:30", "uol_mw": 70},
    ]
    dearer = {"resource": "U", "to_mw": 100, "price": 99, "market": "rt"}
    case = case_of(bids=bids)
    case["offers"].append(dearer)
    accepted, minutes = Bids(screen(case).case, "rt"), np.array([0.0, 60, 90, 120])
    names, offers = accepted.as_bid(minutes)
    # Midnight is 60 minutes before the second hour, and 120 before the third.
    assert names["uol_mw"].tolist() == [[100, 100, 100, 70]]
    assert np.array_equal(names["regulation_bid"], [[np.nan] * 3 + [9]], equal_nan=True)
    assert offers.price[0, 0].tolist() == [99, 20, 20, 99]


def test_a_rejected_day_ahead_bid_does_not_stand_in():
    bids = [{"resource": "U", "market": "rt", "uol_mw": 0.5}]
    table = screen(case_of({"reserve_bid": None}, bids=bids)).table
    assert table.select("market", "rule", "replaced_by").rows() == [
        ("da", "availability_bid", None),
        ("rt", "size", None),
    ]


@pytest.mark.parametrize("day", ["2017-03-13", "2017-11-06"])
@pytest.mark.parametrize(("clock", "rejections"), [("05:00", 0), ("05:01", 1)])
def test_the_deadline_follows_the_clock_on_the_day_that_it_changes(day, clock, rejections):
    before = date.fromordinal(date.fromisoformat(day).toordinal() - 1)
    bids = [{"resource": "U", "submitted": f"{before}T{clock}"}]
    assert len(screen(case_of(start=f"{day}T00:00", bids=bids)).table) == rejections


def test_a_result_folder_gives_the_accepted_case_again(tmp_path):
    case = case_of(hours=1)
    case["resources"].append(UNIT | {"resource": "SLOW", "response_rate": 0.5})
    case["offers"].append({"resource": "SLOW", "to_mw": 100, "price": 1})
    tariffc.run(case, market="da").write(tmp_path / "out")
    results = tariffc.open_results(tmp_path / "out")
    accepted = accepted_case(results.case, results["rejected_bids"])
    assert Bids(accepted, "da").as_bid(np.zeros(1))[0]["available"].tolist() == [[False], [True]]


def test_rejected_storage_is_not_held_to_its_final_charge():
    case = case_of(hours=1)
    store = {"kind": "storage", "min_mw": -20, "max_mwh": 40, "initial_mwh": 10, "final_mwh": 20}
    case["resources"].append(
        UNIT | store | {"resource": "S", "uol_mw": 20.25, "response_rate": 0.1}
    )
    assert tariffc.run(case)["schedules"].filter(resource="S")["mw"].abs().max() == 0


def test_the_generic_tariff_has_no_bid_rules():
    assert not screen(case_of({"uol_mw": 0.25}), "generic/single-pass").failures


def test_many_rejections_are_summed_up():
    units = [UNIT | {"resource": f"U{n}", "reserve_bid": None} for n in range(23)]
    screening = screen(case_of(resources=units, offers=[]))
    assert (len(screening.table), len(screening.warnings)) == (23, 21)
    assert screening.warnings[-1].startswith("3 more")


@pytest.mark.parametrize(("unit", "status"), [({}, 0), ({"response_rate": 0.5}, 1)])
def test_validate_checks_bids_without_solving(tmp_path, unit, status):
    tariffc.load_case(case_of(unit)).save(tmp_path / "case")
    done = CliRunner().invoke(app, ["validate", str(tmp_path / "case")])
    assert done.exit_code == status
    assert ("resources.csv:2: the day-ahead bid of U is rejected" in done.stdout) == bool(status)
    assert "not checked: " in done.stdout
    assert "changed_mode (4.4.1.2.1)" in done.stdout


def test_the_bundled_day_has_no_failing_bid():
    assert not screen(str(files("tariffc.examples") / "new-york-summer-day")).failures


@pytest.mark.parametrize(
    ("read", "folder", "day"),
    [(import_nygrid, "nygrid", date(2019, 7, 20)), (import_rts_gmlc, "rts-gmlc", date(2020, 7, 6))],
)
def test_imported_bids_pass(shared_data, read, folder, day):
    (imported,) = read(shared_data / folder, day, day)
    assert not Screening(imported.load(), tariffc.load_tariff(BASE), ["da", "rt"]).failures

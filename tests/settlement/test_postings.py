from dataclasses import replace
from datetime import date

import pytest
from typer.testing import CliRunner

import tariffc
from tariffc.cli import app
from tariffc.settlement.parties import folder_names

BASE = "nyiso/2019-uplift-reports"
PEAK = {"resource": "PEAK", "bus": "B2", "min_mw": 40, "uol_mw": 80, "response_rate": 10}
PEAK |= {"start_minutes": 10, "reserve_bid": 0, "min_gen_bid": 3000, "initial_hours": -24}


def invoke(*arguments):
    return CliRunner().invoke(app, [str(argument) for argument in arguments])


@pytest.fixture(scope="module")
def month(two_buses, tmp_path_factory):
    """An hour on each side of two midnights. PEAK is ordered on, and loses $1,000 in each."""
    folder = tmp_path_factory.mktemp("runs")
    for name, start, hours, reason in (
        ("first", "2019-04-29T23:00", 1, "Capacity"),
        ("second", "2019-04-30T00:00", 1, "system-wide capacity need"),
        ("third", "2019-04-30T23:00", 2, "a hunch"),
    ):
        case = two_buses(
            {"resources": [PEAK], "offers": [{"resource": "PEAK", "to_mw": 80, "price": 90}]},
            start=start,
            hours=hours,
            load=[{"zone": "J", "bid_mw": 300, "actual_mw": 300}],
            bilaterals=[{"bilateral": "DEAL", "resource": "WEST", "sink_zone": "J", "mw": 5}],
            instructions=[
                {"resource": "PEAK", "action": "online", "start": start, "reason": reason}
            ],
            uplift_claims=[{"charge": "voltage_support", "resource": "WEST", "amount": 10}],
        )
        tariffc.run(case, BASE).write(folder / name)
    return folder


@pytest.mark.cites("4.1.3.2", "4.1.3.3")
def test_a_month_adds_up_its_own_days(month):
    made = tariffc.uplift(month, month="2019-04", invoiced=date(2019, 5, 7))
    assert made.tables["zonal_uplift"].drop("location_type").rows() == [
        (date(2019, 4, 29), "A", "voltage_support", 10),
        (date(2019, 4, 29), "H_I_J", "real_time_guarantee", 1000),
        (date(2019, 4, 30), "A", "voltage_support", 20),
        (date(2019, 4, 30), "H_I_J", "real_time_guarantee", 2000),
    ]
    assert made.tables["resource_uplift"].rows() == [
        ("2019-04", "PEAK", 3000),
        ("2019-04", "WEST", 30),
    ]
    due = [f"{day:%m-%d}" for day in made.tables["due_dates"]["due"]]
    assert due == ["05-20", "07-29", "09-04", "07-29", "09-04", "05-30"]
    assert "No run covers April 1 to 28." in made.warnings
    assert "Runs cover only part of April 29 to 30." in made.warnings


@pytest.mark.cites("4.1.3.4")
def test_an_order_across_midnight_is_one_commitment_and_an_odd_reason_is_flagged(month):
    made = tariffc.uplift(month, month="2019-04")
    rows = made.tables["operator_commitments"].select("start", "end", "reason").rows()
    assert [(f"{a:%d %H}", f"{b:%d %H}", reason) for a, b, reason in rows] == [
        ("29 23", "30 01", "system_wide_capacity_need"),
        ("30 23", "01 01", "not_stated"),
    ]
    assert any("'a hunch'" in warning for warning in made.warnings)
    assert tariffc.uplift(month, month="2019-05").tables["operator_commitments"].is_empty()


def test_uplift_outside_every_category_is_not_dropped_quietly(month, overlay):
    tariff = overlay(postings={"uplift_categories": {"voltage_support": "repealed"}})
    made = tariffc.uplift(month / "first", tariff)
    assert any("$10.00 of voltage_support" in warning for warning in made.warnings)


def test_the_uplift_command_writes_each_report(month, tmp_path):
    done = invoke("uplift", month, "--month", "2019-04", "--out", tmp_path / "up")
    assert done.exit_code == 0 and "$3,030.00  due 2019-05-20" in done.stdout
    assert "2019-04,PEAK,3000\n" in (tmp_path / "up/resource_uplift.csv").read_text()
    page = (tmp_path / "up/report.html").read_text()
    assert "$3,030.00 of uplift and 2 operator-initiated commitments" in page


@pytest.mark.parametrize(
    ("folders", "options", "message"),
    [
        (["first"], ["--tariff", "nyiso/2016-base"], "2016-base has no uplift reports"),
        (["."], [], "the runs cover 2019-04, 2019-05"),
        (["first"], ["--month", "2019-06"], "no run lies in 2019-06"),
        (["first"], ["--month", "April"], "is no month"),
        (["first"], ["--invoiced", "2018-05-07"], "comes before the month"),
        (["first", "first"], [], "both cover 2019-04-29 23:00"),
        (["absent"], [], "no such folder"),
    ],
)
def test_the_uplift_command_refuses(month, tmp_path, folders, options, message):
    done = invoke("uplift", *(month / name for name in folders), *options, "--out", tmp_path / "up")
    assert done.exit_code == 2 and message in done.stderr
    assert not (tmp_path / "up").exists()


def test_runs_under_an_earlier_revision_are_reported_only_on_request(two_buses):
    results = tariffc.run(two_buses(), "nyiso/2017-transmission-curve")
    with pytest.raises(tariffc.InputError, match=f"such as {BASE}"):
        tariffc.uplift(results)
    assert "Real time was not run for April 17." in tariffc.uplift(results, BASE).warnings


@pytest.mark.cites("4.2.5", "4.4.2.7")
def test_a_statement_names_no_other_party(month, tmp_path):
    done = invoke("statements", month, "--out", tmp_path / "all")
    folders = {path.name for path in (tmp_path / "all").iterdir() if path.is_dir()}
    assert done.exit_code == 0 and folders == {"WEST", "CITY", "PEAK", "DEAL", "J"}
    for party in folders:
        text = "".join(path.read_text() for path in (tmp_path / "all" / party).iterdir())
        assert {name for name in ("WEST", "CITY", "PEAK", "DEAL") if name in text} <= {party}
    assert "PEAK is paid $12,000.00" in (tmp_path / "all/PEAK/statement.html").read_text()


def test_a_statement_holds_the_partys_lines_and_schedules(month):
    deal, west = tariffc.statements(month / "first", ["WEST", "DEAL"])
    assert (deal.total, west.total) == (-5 * 30, 95 * 20 + 10)
    assert deal.tables["schedules"]["mw"].to_list() == [5] * 13
    assert west.tables["schedules"].filter(market="da")["mw"].to_list() == [100]
    with pytest.raises(tariffc.InputError, match="Did you mean 'WEST'"):
        tariffc.statements(month / "first", "WSET")


def test_parties_of_one_name_get_folders_apart_and_inside_the_output(month):
    (west,) = tariffc.statements(month / "first", "WEST")
    named = [
        ("A", "load"),
        ("a", "resource"),
        ("a.", "resource"),
        ("../up", "load"),
        ("NUL", "load"),
    ]
    every = [replace(west, party=party, party_kind=kind) for party, kind in named]
    assert folder_names(every) == ["A-load", "a-resource", "a-resource-2", "up", "NUL-load"]

"""Each day of a chain starts as the one before it ended."""

import pytest

import tariffc
from tariffc.errors import InputError

from ..study_days import SIMPLE, day, write_days

NYISO = "nyiso/2017-transmission-curve"


def with_peaker(number, load, **peak):
    case = day(number, load)
    case["resources"][1] |= {"min_mw": 40, "min_gen_bid": 2000, "startup_bid": 500} | peak
    case["resources"][1] |= {"initial_hours": -10}
    return case


def chained(cases, tmp_path, tariff=None, **options):
    if isinstance(cases, list):
        cases = write_days(tmp_path / "cases", cases)
    return tariffc.study(cases, tariff, out=tmp_path / "out", chain=True, workers=1, **options)


def began(study, case, resource):
    row = study.results(case).case.tables["resources"].filter(resource=resource)
    return row.select("initial_hours", "initial_mw", "initial_mwh").row(0)


def test_a_minimum_run_time_and_its_start_carry_over(tmp_path):
    cases = [with_peaker(n, mw, min_run_hours=5) for n, mw in enumerate([200, 100, 100, 100])]
    study = chained(cases, tmp_path)
    peak = study.scan("dispatch").filter(resource="PEAK").collect()
    assert peak["mw"].to_list() == [50, 50, 40, 40, 40, 0, 0, 0]
    assert peak["startup_cost"].sum() == 500
    states = [began(study, name, "PEAK")[:2] for name in ("d1", "d2", "d3")]
    assert states == [(2, 50), (4, 40), (-1, 0)]
    # BASE gave no initial state, so it is not held to have started with the study.
    assert began(study, "d1", "BASE")[0] > 1000
    assert study.runs["findings"].sum() == 0


def test_a_changed_day_redoes_only_those_whose_incoming_state_changes(tmp_path):
    cases = [with_peaker(n, 100) for n in range(3)]
    chained(cases, tmp_path, report=False)
    cases[0] = with_peaker(0, 110)  # d1 begins otherwise, but ends the same
    assert chained(cases, tmp_path, report=False).runs["reused"].to_list() == [False, False, True]


def test_a_failure_stops_the_rest_of_its_chain(tmp_path):
    study = chained([day(0), day(1, 900), day(2)], tmp_path, report=False)
    assert study.runs["status"].to_list() == ["done", "failed", "skipped"]
    assert study.runs["error"][2] == "It is chained to d1, which failed."


def test_a_chain_needs_consecutive_cases_in_any_order(tmp_path):
    with pytest.raises(InputError, match=r"d1 ends at 2020-01-01T02:00.*d0, starts at .*T04:00"):
        chained([day(2), day(0)], tmp_path)


def test_storage_and_a_changed_fleet(tmp_path):
    cases = [day(0, 200), day(1, 100)]
    store = {"resource": "S", "bus": "B", "kind": "storage", "min_mw": -10, "uol_mw": 10}
    for case in cases:
        case["resources"].append(store | {"max_mwh": 40, "initial_mwh": 30, "final_mwh": 0})
        case["offers"].append({"resource": "S", "to_mw": 10, "price": 30})
    cases[1]["resources"][0]["uol_mw"] = cases[1]["offers"][0]["to_mw"] = 140
    cases[1]["resources"].append({"resource": "NEW", "bus": "B", "uol_mw": 5})
    cases[1]["offers"].append({"resource": "NEW", "to_mw": 5, "price": 90})
    study = chained(cases, tmp_path)
    assert began(study, "d1", "S")[1:] == (10, 10)  # at $50 it sold 10 MW for two hours
    assert began(study, "d1", "BASE")[1] == 140
    new, moved = study.runs["warnings"][1][-2:]
    assert new.endswith("initial state: NEW.") and moved.endswith("nearest: BASE.")


def test_output_and_interchange_come_from_real_time(tmp_path):
    def hour(start):
        trade = {"proxy": "PJM_GEN_KEYSTONE", "direction": "import", "price": 5}
        unit = {"bid_mode": "self_flexible", "response_rate": 50, "reserve_bid": 0}
        return {
            "format": 1,
            "start": f"2017-07-19T{start}",
            "hours": 1,
            "buses": [{"bus": "B", "zone": "C"}],
            "resources": [{"resource": "STEAM", "bus": "B", "uol_mw": 500} | unit],
            "offers": [{"resource": "STEAM", "to_mw": 500, "price": 30}],
            "load": [{"zone": "C", "bid_mw": 200, "actual_mw": 260}],
            "proxies": [{"proxy": "PJM_GEN_KEYSTONE", "bus": "B"}],
            "interchange_limits": [{"limit": "all", "ramp_mw": 700}],
            "transactions": [
                trade | {"transaction": "DA", "market": "da", "mw": 20},
                trade | {"transaction": "RT", "market": "rt", "mw": 35},
            ],
        }

    study = chained([hour("00:00"), hour("01:00")], tmp_path, NYISO)
    assert began(study, "d1", "STEAM")[1] == 260 - 35
    assert study.results("d1").case.tables["interchange_limits"]["initial_mw"].to_list() == [35]
    assert study.runs["findings"].sum() == 0


def test_impact_chains_each_side_on_its_own(tmp_path):
    # B holds BASE at 50 MW, so PEAK runs throughout and starts once. Under A it never starts.
    held = "{when: uol_mw > 120, as: held, at: 50, basis: assumed}"
    text = (
        f"format: 1\nid: b\ntitle: B\nextends: {SIMPLE}\nday_ahead: {{treat: {{held: {held}}}}}\n"
    )
    (tmp_path / "b.yaml").write_text(text)
    cases = [with_peaker(n, 100, min_run_hours=4) for n in range(2)]
    found = tariffc.impact(SIMPLE, tmp_path / "b.yaml", cases, chain=True, workers=1)
    costs = found["summary"].filter(measure="production_cost").select("a", "b").row(0)
    assert costs == (4 * 100 * 20, 500 + 4 * (50 * 20 + 2000 + 10 * 50))


def test_quarter_hours_carry_over(tmp_path):
    # PEAK starts for the last quarter of d0, so three quarters of its hour fall in d1.
    overlay = tmp_path / "quarters.yaml"
    overlay.write_text(f"format: 1\nextends: {SIMPLE}\nday_ahead: {{interval_minutes: 15}}\n")
    cases = [with_peaker(n, 100, min_run_hours=1) for n in range(2)]
    cases[0]["load"].append({"zone": "Z", "time": "2020-01-01T01:45", "bid_mw": 200})
    study = chained(cases, tmp_path, overlay, report=False)
    assert began(study, "d1", "PEAK")[:2] == (0.25, 50)
    peak = study.results("d1")["dispatch"].filter(resource="PEAK")
    assert peak["mw"].to_list() == [40, 40, 40, 0, 0, 0, 0, 0]

"""What a worked example cannot say of the day-ahead market: its solves and its time limit."""

import math

import pytest

import tariffc
from tariffc.errors import NoSolutionError
from tariffc.model.program import OutOfTimeError, Program

TARIFF = "nyiso/2017-transmission-curve"


def case(units, load_mw):
    """`units` maps a name to its limit, its price, and its other columns."""
    return {
        "format": 1,
        "start": "2017-07-19T05:00",
        "hours": 1,
        "reference_bus": "B",
        "buses": [{"bus": "B", "zone": "F"}],
        "resources": [
            {"resource": name, "bus": "B", "uol_mw": mw, "response_rate": 10, "reserve_bid": 0}
            | more
            for name, (mw, _, more) in units.items()
        ],
        "offers": [
            {"resource": name, "to_mw": mw, "price": price, "reference_price": 30}
            for name, (mw, price, _) in units.items()
        ],
        "load": [{"zone": "F", "bid_mw": load_mw}],
    }


def blocks():
    """No set of whole blocks meets the load, so the relaxation is below every commitment."""
    units = {f"GT{n}": (40 + 7 * n, 20 + n, {"fixed_block": True}) for n in range(6)}
    return case(units | {"PEAK": (400, 100, {})}, 115)


@pytest.mark.parametrize(("price", "mitigation"), [(100, []), (400, ["pass_1b", "pass_1c"])])
def test_the_passes_run_in_order_and_mitigation_only_when_activated(price, mitigation):
    solves = tariffc.run(case({"UNIT": (100, price, {})}, 50), TARIFF).info["solves"]
    later = ["pass_2", "pass_4", "pass_5", "pass_6"]
    assert [solve["name"] for solve in solves] == ["pass_1a", *mitigation, *later]
    assert solves[-2]["objective"] == pytest.approx(50 * (30 if mitigation else price))


def test_a_time_limit_with_no_commitment_names_the_pass_and_the_hour(monkeypatch):
    def out_of_time(*_, **__):
        raise OutOfTimeError

    monkeypatch.setattr(Program, "solve", out_of_time)
    message = r"time limit of 5 s passed in pass_1a commitment.*2017-07-19T05:00-04:00"
    with pytest.raises(NoSolutionError, match=message):
        tariffc.run(blocks(), TARIFF, time_limit=5)


def test_a_time_limit_with_a_commitment_gives_prices_and_the_proven_gap(monkeypatch):
    solve, found = Program.solve, []

    def until_a_commitment(program, deadline=math.inf, *more):
        if found and deadline < math.inf:
            raise OutOfTimeError
        solved = solve(program, deadline, *more)
        if solved and deadline < math.inf and (program.value("on").round(6) % 1 == 0).all():
            found.append(program.objective)
        return solved

    monkeypatch.setattr(Program, "solve", until_a_commitment)
    results = tariffc.run(blocks(), "generic/single-pass", gap=0, time_limit=3600)
    commitment = results.info["solves"][0]
    assert commitment["status"] == "time_limit"
    # The relaxation takes 40 MW at $20, 47 at $21 and 28 at $22.
    assert 2403 - 1e-6 <= commitment["bound"] < commitment["objective"]
    (warning,) = results.info["warnings"]
    assert "time limit stopped single commitment, for the hours from 2017-07-19T05:00" in warning
    assert f"{1 - commitment['bound'] / commitment['objective']:.2%}" in warning
    assert results["schedules"]["mw"].sum() == pytest.approx(115)
    assert results["lbmp"]["lbmp"].to_list() == [100, 100]

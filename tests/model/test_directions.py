"""The search for storage's directions ends, whatever the solver's tolerance leaves."""

import pytest

import tariffc
from tariffc.model.program import Program

UNIT = {"bus": "A", "response_rate": 50, "reserve_bid": 0}
# The battery is full, so only by burning energy could it take any that is paid to run.
CASE = {
    "format": 1,
    "start": "2021-07-19T00:00",
    "hours": 1,
    "tariff": "nyiso/2020-energy-storage",
    "buses": [{"bus": "A", "zone": "A"}],
    "resources": [
        UNIT | {"resource": "G", "uol_mw": 200},
        UNIT
        | {"resource": "B", "kind": "storage", "uol_mw": 40, "min_mw": -40}
        | {"max_mwh": 100, "initial_mwh": 100, "charge_efficiency": 0.8},
    ],
    "offers": [{"resource": "G", "to_mw": 200, "price": -30}],
    "load": [{"zone": "A", "bid_mw": 100}],
}


def test_a_trace_of_both_directions_is_no_reason_to_branch_again(monkeypatch):
    plain, solves = Program.solve, []

    def solve(program, *limits):
        solves.append(plain(program, *limits))
        assert len(solves) < 100
        for way in ("charge", "discharge"):
            program.value(way)[...] += 2e-6
        return solves[-1]

    monkeypatch.setattr(Program, "solve", solve)
    mw = dict(tariffc.run(CASE, market="da")["dispatch"]["resource", "mw"].rows())
    assert mw == pytest.approx({"G": 100, "B": 0}, abs=1e-3)

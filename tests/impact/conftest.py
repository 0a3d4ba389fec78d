import pytest

from tariffc.rules import load_tariff

BASE = "nyiso/2017-transmission-curve"


def unit(name, bus, uol_mw, **more):
    row = {"resource": name, "bus": bus, "uol_mw": uol_mw, "response_rate": 5, "reserve_bid": 0}
    return row | more


@pytest.fixture
def evening():
    """The tutorial's case: at 18:00 the line is full and reserve is 80 MW short."""
    line = {"line": "L", "from_bus": "up", "to_bus": "city", "reactance": 0.1}
    return {
        "format": 1,
        "name": "evening",
        "start": "2017-07-19T17:00",
        "hours": 2,
        "reference_bus": "up",
        "buses": [{"bus": "up", "zone": "A"}, {"bus": "city", "zone": "J"}],
        "lines": [line | {"limit_mw": 300, "margin_mw": 20}],
        "resources": [unit("hydro", "up", 500), unit("steam", "city", 400)],
        "offers": [
            {"resource": "hydro", "to_mw": 500, "price": 20},
            {"resource": "steam", "to_mw": 400, "price": 60},
        ],
        "load": [
            {"zone": "J", "time": "2017-07-19T17:00", "bid_mw": 450},
            {"zone": "J", "time": "2017-07-19T18:00", "bid_mw": 650},
        ],
        "reserve_targets": [{"requirement": "nyca_30", "mw": 280}],
    }


@pytest.fixture
def held_turbine():
    """Real time prices at $20 with the third pass, and at $40 without it."""
    start = {"response_rate": 20, "initial_mw": 100, "initial_hours": 24}
    block = {"fixed_block": True, "start_minutes": 10, "initial_mw": 50, "initial_hours": 1}
    hold = {"start": "2017-07-19T00:00", "end": "2017-07-19T01:00"}
    return {
        "format": 1,
        "name": "held turbine",
        "start": "2017-07-19T00:00",
        "hours": 1,
        "reference_bus": "B",
        "buses": [{"bus": "B", "zone": "J"}],
        "resources": [
            unit("steam", "B", 200, bid_mode="self_flexible", **start),
            unit("gt", "B", 50, **block),
        ],
        "offers": [
            {"resource": "steam", "to_mw": 120, "price": 20},
            {"resource": "steam", "to_mw": 200, "price": 40},
            {"resource": "gt", "to_mw": 50, "price": 100},
        ],
        "load": [{"zone": "J", "bid_mw": 150, "actual_mw": 150}],
        "instructions": [{"resource": "gt", "action": "online", **hold}],
    }


@pytest.fixture
def overlay(tmp_path):
    def write(text, extends=BASE):
        (tmp_path / "proposal.yaml").write_text(f"format: 1\nextends: {extends}\n{text}\n")
        return load_tariff(tmp_path / "proposal.yaml")

    return write


@pytest.fixture
def proposal(overlay):
    return overlay(
        "reserves: {requirements: {nyca_30: {curve: {step_1: {price: 50}}}}}\n"
        "transmission: {curve: {step_1: {price: 80}}}"
    )

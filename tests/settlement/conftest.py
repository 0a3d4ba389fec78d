import copy

import pytest
import yaml

import tariffc

BASE = "nyiso/2019-uplift-reports"


def _unit(name, bus, **more):
    flexible = {"bid_mode": "self_flexible", "uol_mw": 400, "response_rate": 40, "reserve_bid": 0}
    return {"resource": name, "bus": bus} | flexible | more


# A $20 unit behind a 100 MW line, and a $50 unit beside 300 MW of load.
_CASE = {
    "format": 1,
    "start": "2019-04-17T00:00",
    "hours": 1,
    "reference_bus": "B1",
    "buses": [{"bus": "B1", "zone": "A"}, {"bus": "B2", "zone": "J"}],
    "lines": [{"line": "L1", "from_bus": "B1", "to_bus": "B2", "reactance": 0.1, "limit_mw": 100}],
    "resources": [_unit("WEST", "B1"), _unit("CITY", "B2")],
    "offers": [
        {"resource": "WEST", "to_mw": 400, "price": 20},
        {"resource": "CITY", "to_mw": 400, "price": 50},
    ],
    "load": [{"zone": "J", "bid_mw": 300}],
}


@pytest.fixture(scope="session")
def two_buses():
    """The case, with some keys replaced, and the rows of `more` added to its tables."""

    def make(more=None, **replaced):
        case = copy.deepcopy(_CASE) | replaced
        return case | {name: case.get(name, []) + rows for name, rows in (more or {}).items()}

    return make


@pytest.fixture
def overlay(tmp_path):
    def load(**sections):
        path = tmp_path / "mine.yaml"
        path.write_text(yaml.safe_dump({"format": 1, "extends": BASE} | sections))
        return tariffc.load_tariff(path)

    return load

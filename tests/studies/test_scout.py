"""A run on two cores gives the results of one, whatever becomes of the second process."""

import json

import pytest

import tariffc
from tariffc.errors import InputError, NoSolutionError
from tariffc.model.solvers import Asked
from tariffc.studies import scout

from ..model.test_plain import HOUR
from ..random_cases import random_case


@pytest.fixture
def solved_here(monkeypatch):
    """For each real-time solve in this process, whether it was for prices alone."""
    monkeypatch.setattr(scout, "_FEWEST_UNIT_HOURS", 0)
    plain, kinds = Asked._solve, []

    def solve(asked, how):
        kinds.extend([asked.prices_only] * asked.solvers.rolling)
        return plain(asked, how)

    monkeypatch.setattr(Asked, "_solve", solve)
    return kinds


def assert_as_on_one_core(results, case, tariff=None):
    alone = tariffc.run(case, tariff, workers=1, advisory=True)
    for name, table in alone.tables.items():
        assert results[name].equals(table), name
    assert results.info["warnings"] == alone.info["warnings"]


@pytest.mark.parametrize(
    ("seed", "tariff"), [(1, "nyiso/2020-energy-storage"), (2, "nyiso/2020-fast-start")]
)
def test_the_run_solves_only_for_prices(seed, tariff, solved_here):
    case = random_case(seed, hours=1)
    results = tariffc.run(case, tariff, workers=2, advisory=True)
    assert set(solved_here) == {True}
    assert_as_on_one_core(results, case, tariff)


def test_it_begins_again_alone_if_prices_steer_the_schedules(solved_here, tmp_path):
    limits = {"upper_mw": "ramp_up(pricing_base_point)"}
    passes = {"first": {"limits": limits}, "second": {"limits": {"upper_mw": "min_mw + 60"}}}
    overlay = {
        "format": 1,
        "extends": HOUR["tariff"],
        "real_time": {"dispatch": {"passes": passes}},
    }
    (tariff := tmp_path / "steered.yaml").write_text(json.dumps(overlay))
    results = tariffc.run(HOUR, tariff, workers=2, advisory=True)
    assert solved_here[0] and not all(solved_here)
    assert_as_on_one_core(results, HOUR, tariff)


def test_it_begins_again_alone_if_the_scout_dies(solved_here, monkeypatch):
    plain, started = scout.start, []

    def start(*given, **options):
        started.append(plain(*given, **options))
        started[0].kill()
        return started[0]

    monkeypatch.setattr(scout, "start", start)
    results = tariffc.run(HOUR, workers=2, advisory=True)
    assert len(started) == 1 and not all(solved_here)
    assert_as_on_one_core(results, HOUR)


def test_a_failure_is_the_runs_own_and_leaves_no_process(solved_here, monkeypatch):
    plain, started = scout.start, []
    monkeypatch.setattr(
        scout, "start", lambda *a, **k: started.append(plain(*a, **k)) or started[0]
    )
    short = HOUR | {"load": [{"zone": "J", "bid_mw": 5000, "actual_mw": 5000}]}
    with pytest.raises(NoSolutionError, match="load cannot be served"):
        tariffc.run(short, workers=2)
    assert started[0].poll() is not None


def test_no_workers_is_bad_input():
    with pytest.raises(InputError, match="0 workers can do nothing"):
        tariffc.run(HOUR, workers=0)

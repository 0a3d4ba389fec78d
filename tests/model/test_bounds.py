"""Every way of searching, held to the plain model solved exactly."""

from functools import cache

import numpy as np
import pytest

import tariffc
from tariffc.markets import clear
from tariffc.model import by_point, commit, idle, tree

HOURS = 8
# Size, minimum, ramp in MW a minute, run time, start-up bid, and the lowest offer price.
KINDS = {
    "STEAM": (200, 90, 1.2, 4, 6000, 20),
    "CC": (120, 60, 1.5, 2, 2500, 30),
    "GT": (35, 15, 10, 2, 400, 70),
    "DIESEL": (10, 6, 10, 1, 30, 140),
}
COUNTS = {"STEAM": 2, "CC": 3, "GT": 5, "DIESEL": 5}


def fleet(seed, linked=True, network=False):
    """Near-identical units under a peak, so that counts are fractional and peakers idle."""
    rng = np.random.default_rng(seed)
    resources, offers, starts = [], [], []
    for kind, (size, least, rate, run, start, price) in KINDS.items():
        for number in range(COUNTS[kind]):
            name, cost = f"{kind}{number}", price * rng.uniform(1, 1.15)
            unit = {"resource": name, "bus": "NS"[network and number % 2], "uol_mw": size}
            unit |= {"min_mw": least, "min_gen_bid": round(1.3 * cost * least), "reserve_bid": 0}
            resources.append(unit | {"response_rate": rate if linked else 100})
            for share, markup in ((0.8, 1), (1, 1.2)):
                offers.append({"resource": name, "to_mw": share * size, "price": cost * markup})
            if linked:
                on = bool(rng.random() < (0.8 if size > 100 else 0.2))
                resources[-1] |= {"min_run_hours": run, "min_down_hours": max(run - 2, 1)}
                resources[-1] |= {"initial_hours": 5 if on else -2, "initial_mw": least * on}
                for hours, share in ((0, 0.4), (3, 0.7), (5, 1)):
                    starts.append(
                        {"resource": name, "off_hours": hours, "startup_bid": start * share}
                    )
    load_mw = np.array([250, 330, 520, 680, 380, 300, 560, 470]) * rng.uniform(0.9, 1.1, HOURS)
    line = {"line": "L", "from_bus": "N", "to_bus": "S", "reactance": 0.1, "limit_mw": 400}
    return {
        "format": 1,
        "start": "2017-07-19T00:00",
        "hours": HOURS,
        "reference_bus": "N",
        "tariff": "generic/single-pass",
        "buses": [{"bus": bus, "zone": bus} for bus in "NS"[: 1 + network]],
        "lines": [line] * network,
        "resources": resources,
        "offers": offers,
        "startup_bids": starts,
        "load": [
            {"zone": "NS"[network], "time": f"2017-07-19T0{hour}:00", "bid_mw": round(mw)}
            for hour, mw in enumerate(load_mw)
        ],
        "reserve_targets": [{"requirement": "spinning", "mw": 40}],
    }


@cache
def optimum(*which):
    """By HiGHS alone, on the whole Pyomo model. The cost is that of the schedules as written."""
    return tariffc.run(fleet(*which), gap=0, solver="highs")["intervals"]["production_cost"].sum()


def assert_proven(results, best, gap):
    found, cost = results.info["solves"][0], results["intervals"]["production_cost"].sum()
    assert found["status"] == "optimal"
    assert found["bound"] - 0.01 <= best <= cost + 0.01
    assert cost - 0.01 <= found["objective"] <= found["bound"] / (1 - gap) + 0.01


def spy(monkeypatch, owner, name):
    plain, answers = getattr(owner, name), []
    monkeypatch.setattr(owner, name, lambda *a, **k: answers.append(plain(*a, **k)) or answers[-1])
    return answers


@pytest.mark.parametrize("gap", [0.02, 0.001])
@pytest.mark.parametrize("seed", range(4))
def test_a_gap_is_proven(seed, gap):
    assert_proven(tariffc.run(fleet(seed), gap=gap), optimum(seed), gap)


@pytest.mark.parametrize("seed", range(4))
def test_it_is_proven_from_a_first_guess_that_holds_too_many_units(seed, monkeypatch):
    best = optimum(seed)
    monkeypatch.setattr(idle, "_MARGIN", 0.7)
    released = spy(monkeypatch, idle.IdleUnits, "_hold")
    branched = spy(monkeypatch, tree.Tree, "_branch")
    assert_proven(tariffc.run(fleet(seed), gap=1e-5), best, 1e-5)
    assert branched and len(released) > 1


@pytest.mark.parametrize("seed", range(3))
def test_it_is_proven_where_branching_stalls_at_once(seed, monkeypatch):
    best = optimum(seed)
    monkeypatch.setattr(commit, "_FEWEST_SOLVES", 0)
    monkeypatch.setattr(commit, "_PROGRESS", 0)
    assert_proven(tariffc.run(fleet(seed), gap=1e-4), best, 1e-4)


@pytest.mark.parametrize("linked", [False, True])
@pytest.mark.parametrize("seed", range(3))
def test_points_searched_apart_bound_the_whole(seed, linked, monkeypatch):
    best = optimum(seed, linked, True)
    monkeypatch.setattr(commit, "_MOST_DENSE_ENTRIES", -1)
    searched, whole = (
        spy(monkeypatch, by_point._ByPoint, "search"),
        spy(monkeypatch, commit.Search, "search_all"),
    )
    assert_proven(tariffc.run(fleet(seed, linked, True), gap=0.001), best, 0.001)
    assert len(searched) >= HOURS and (linked or not whole)


def test_a_long_search_shows_its_gap_as_it_narrows(monkeypatch):
    monkeypatch.setattr(clear, "_QUIET_SECONDS", -1)
    stages = []
    tariffc.run(fleet(0), progress=lambda stage, *_: stages.append(stage))
    gaps = [float(stage.removeprefix("day-ahead: gap ")[:-1]) for stage in stages if ":" in stage]
    assert gaps == sorted(gaps, reverse=True) and gaps[0] > 0.1
    assert stages[0] == stages[-1] == "day-ahead"

"""cbc and glpk: what they are said to have proven is true of the optimum, which HiGHS finds."""

import random
import shutil

import pytest

import tariffc
from tariffc.errors import NoSolutionError
from tariffc.model import plain

SOLVERS = [
    pytest.param(name, marks=pytest.mark.skipif(not shutil.which(program), reason=f"no {program}"))
    for name, program in (("cbc", "cbc"), ("glpk", "glpsol"))
]


def lumpy(seed):
    """Ten units with high minimums, so that the relaxation is some percent below the optimum."""
    draw = random.Random(seed)
    resources = [{"resource": "PEAK", "bus": "B", "uol_mw": 2000, "bid_mode": "self_flexible"}]
    offers = [{"resource": "PEAK", "to_mw": 2000, "price": 150}]
    for number in range(10):
        uol_mw = draw.randint(40, 300)
        min_mw = int(uol_mw * draw.uniform(0.5, 0.9))
        resources.append(
            {"resource": f"G{number}", "bus": "B", "uol_mw": uol_mw, "min_mw": min_mw}
            | {"min_gen_bid": min_mw * draw.randint(20, 55), "startup_bid": draw.randint(900, 9000)}
            | {"min_run_hours": draw.randint(1, 4), "min_down_hours": draw.randint(1, 4)}
        )
        offers.append({"resource": f"G{number}", "to_mw": uol_mw, "price": draw.randint(20, 60)})
    load = [
        {"zone": "Z", "time": f"2020-01-01T0{hour}:00", "bid_mw": draw.randint(300, 1300)}
        for hour in range(5)
    ]
    header = {"format": 1, "start": "2020-01-01T00:00", "hours": 5, "tariff": "generic/single-pass"}
    tables = {"resources": resources, "offers": offers, "load": load}
    return header | tables | {"buses": [{"bus": "B", "zone": "Z"}]}


def commitment(case, **options):
    results = tariffc.run(case, market="da", **options)
    return results.info["solves"][0], results.info["warnings"]


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("solver", SOLVERS)
def test_the_gap_is_proven_and_the_bound_is_true(solver, seed):
    optimum = commitment(lumpy(seed), gap=0)[0]["objective"]
    solve, _ = commitment(lumpy(seed), gap=0.01, solver=solver)
    assert solve["status"] == "optimal" and solve["gap"] <= 0.01
    assert solve["bound"] - 0.05 <= optimum <= solve["objective"] + 0.05


@pytest.mark.parametrize("solver", SOLVERS)
def test_a_case_with_no_answer_is_diagnosed(solver):
    case = lumpy(0)
    case["resources"][1] |= {"bid_mode": "self_flexible", "initial_hours": 5, "initial_mw": 5000}
    case["resources"][1] |= {"uol_mw": 5000, "min_mw": 4000}
    case["offers"][1] |= {"to_mw": 5000}
    with pytest.raises(NoSolutionError, match="units that must run make at least 4,000"):
        commitment(case, solver=solver)


def test_a_solver_that_gives_no_bound_is_not_called_optimal(monkeypatch):
    def boundless(solver, results, log):
        results.problem.lower_bound = None
        return read_ending(solver, results, log)

    read_ending = plain.read_ending
    monkeypatch.setattr(plain, "read_ending", boundless)
    solve, warnings = commitment(lumpy(0), gap=1e-4, solver="highs")
    assert solve["status"] == "unproven" and solve["gap"] > 1e-4
    assert any(f"at a proven gap of {solve['gap']:.2%}" in warning for warning in warnings)

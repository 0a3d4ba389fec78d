"""The audit's own power flow and best answers, against derivations and plainer methods."""

from dataclasses import replace

import numpy as np
import polars as pl
import pytest
from scipy.optimize import linprog

import tariffc
from tariffc.audit.folder.moves import Moves, gain_within_interval
from tariffc.audit.folder.power_flow import Lines, PowerFlow
from tariffc.case import load_case

from ..random_cases import random_case


def small_case(**tables):
    return {
        "format": 1,
        "start": "2021-07-20T00:00",
        "hours": 2,
        "reference_bus": "a",
        "buses": [{"bus": "a", "zone": "A"}],
        "resources": [{"resource": "grid", "bus": "a", "uol_mw": 500}],
        "offers": [{"resource": "grid", "to_mw": 500, "price": 20}],
        "load": [{"zone": "A", "bid_mw": 100}],
        **tables,
    }


def test_a_triangle_splits_a_transfer_two_to_one():
    lines = [
        {"line": a + b, "from_bus": a, "to_bus": b, "reactance": 0.1, "resistance": 0.01}
        for a, b in ("ba", "bc", "ca")
    ]
    case = small_case(buses=[{"bus": bus, "zone": "A"} for bus in "abc"], lines=lines)
    flow = PowerFlow(Lines(load_case(case, "generic/single-pass")), frozenset())
    flows = flow.flows_mw(np.array([[0.0], [90], [0]]))
    assert flows[:, 0] == pytest.approx([60, 30, 30])
    # 0.0001 x (3600 + 900 + 900), which grows as the square of the injection.
    assert flow.losses_mw(flows) == pytest.approx([0.54])
    assert flow.delivery_factors(flows)[1] == pytest.approx([1 - 2 * 0.54 / 90])


@pytest.mark.parametrize("out", [frozenset(), frozenset([2])])
def test_contingency_overloads_are_those_of_a_power_flow_without_the_lines(out):
    lines = Lines(replace(load_case(random_case(1)), secure_all_lines=True))
    injection = np.random.default_rng(1).uniform(-200, 200, (len(lines.buses), 3))
    limits, expected = np.full(len(lines.index), 100.0), {}
    for name, lost in lines.contingencies.items():
        after = PowerFlow(lines, out | lost)
        if lost - out and after.connected:
            flows = after.flows_mw(injection)
            expected |= {
                (i, name, t): flows[i, t] for i, t in np.argwhere(abs(flows) > 100).tolist()
            }
    found = {
        (i, name, t): mw
        for i, name, t, mw in PowerFlow(lines, out).overloads_after(injection, limits)
    }
    assert len(expected) > 10
    assert found == pytest.approx(expected)


def test_the_listed_mixes_of_moves_find_a_gain_wherever_a_linear_program_does():
    rng, count = np.random.default_rng(0), 200
    above, below = np.array([[True, True, True, False], [False, False, True, True]])
    gains = np.where(rng.random((10, 1, count)) < 0.5, rng.integers(-9, 6, (10, 1, count)), -np.inf)
    # More and less of one product cancel, where both are open.
    gains[6:] = np.where(np.isfinite(gains[2:6] + gains[6:]), -gains[2:6], gains[6:])
    top, bottom = rng.random((2, 1, count)) < 0.8
    moves = Moves(*gains[:2], gains[2:6], gains[6:], above, below, top, bottom)
    found = gain_within_interval(moves)
    uses = np.array([[1, -1, *above, *(-1 * above)], [-1, 1, *below, *(-1 * below)]])
    gainful = []
    for at in range(count):
        open_, rows = np.isfinite(gains[:, 0, at]), uses * [top[:, at], bottom[:, at]]
        costs = -np.where(open_, gains[:, 0, at], 0)
        gainful.append(
            linprog(costs, rows, [0, 0], bounds=[(0, int(o)) for o in open_]).fun < -1e-9
        )
    assert 20 < sum(gainful) < count - 20
    assert (found[0] > 0).tolist() == gainful


@pytest.mark.parametrize(
    ("unit", "first_hour_price"),
    [
        # It runs at a loss of $10 to be higher for the next hour's profit of $20.
        ({"uol_mw": 200, "response_rate": 1, "initial_mw": 10}, 5),
        # It buys at $20 to sell at $50.
        ({"kind": "storage", "min_mw": -10, "uol_mw": 10, "max_mwh": 50, "initial_mwh": 0}, 55),
    ],
)
def test_a_loss_in_one_hour_is_a_best_answer_only_while_another_repays_it(unit, first_hour_price):
    case = small_case(load=[{"zone": "A", "bid_mw": 300}])
    case["resources"].append(
        {"resource": "linked", "bus": "a", "bid_mode": "self_flexible", **unit}
    )
    case["offers"] += [
        {"resource": "grid", "time": "2021-07-20T01:00", "to_mw": 500, "price": 50},
        {"resource": "linked", "to_mw": unit["uol_mw"], "price": 0 if "kind" in unit else 30},
    ]
    results = tariffc.run(case, "generic/single-pass")
    assert tariffc.audit(results).ok
    cheap = pl.col("lbmp") == 20
    lbmp = results["lbmp"].with_columns(
        lbmp=pl.when(cheap).then(first_hour_price).otherwise("lbmp")
    )
    findings = tariffc.audit(replace(results, tables=results.tables | {"lbmp": lbmp})).findings
    assert "linked" in findings.filter(check="best_answer")["location"]

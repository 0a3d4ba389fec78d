"""The tight commitment model against the plainest one that states the same rules."""

import os
import random

import numpy as np
import pytest
from scipy.optimize import LinearConstraint, milp

import tariffc

HOURS, UNITS, BIG_MW = 7, 3, 1000
PEAK_PRICE, DUMP_PRICE = 150, -40
ON, MW, START_COST, ENERGY_COST = range(4)


def random_unit(rng, name):
    least, hours = rng.choice([20, 50]), rng.choice([-5, -2, -1, 1, 2, 5])
    unit = {
        "resource": name,
        "bus": "B",
        "min_mw": least,
        "uol_mw": 120,
        "response_rate": rng.choice([0.3, 0.6, 3]),
        "down_rate": rng.choice([0.4, 0.7, 3]),
        "startup_limit_mw": rng.choice([least, least + 15, 120]),
        "shutdown_limit_mw": rng.choice([least, least + 15, 120]),
        "min_run_hours": rng.choice([1, 1, 2, 3, 4, 5]),
        "min_down_hours": rng.choice([1, 1, 2, 3]),
        "min_gen_bid": least * rng.randint(20, 60),
        "initial_hours": hours,
        "initial_mw": rng.randint(least, 100) if hours > 0 else 0,
    }
    prices = sorted(rng.sample(range(10, 70), 2))
    starts = list(zip((0, 2, 4), sorted(rng.sample(range(1500), 3)), strict=True))
    return unit, prices, starts


def cleared_costs(units, load):
    case = {
        "format": 1,
        "start": "2020-01-01T00:00",
        "hours": HOURS,
        "reference_bus": "B",
        "buses": [{"bus": "B", "zone": "Z"}],
        "resources": [unit for unit, _, _ in units],
        "offers": [
            {"resource": unit["resource"], "to_mw": to_mw, "price": price}
            for unit, prices, _ in units
            for to_mw, price in zip((80, 120), prices, strict=True)
        ],
        "startup_bids": [
            {"resource": unit["resource"], "off_hours": hours, "startup_bid": bid}
            for unit, _, starts in units
            for hours, bid in starts
        ],
        "load": [
            {"zone": "Z", "time": f"2020-01-01T{hour:02}:00", "bid_mw": mw}
            for hour, mw in enumerate(load)
        ],
        "virtual_bids": [
            {"bid": kind, "zone": "Z", "kind": kind, "mw": BIG_MW, "price": price}
            for kind, price in (("virtual_supply", PEAK_PRICE), ("virtual_load", DUMP_PRICE))
        ],
    }
    results = tariffc.run(case, "generic/single-pass", gap=0)
    traded = results["transactions"]
    virtual = (traded["mw"] * traded["bid_price"].abs()).sum()
    reported = results["intervals"]["production_cost"].sum() + virtual
    return [solve["objective"] for solve in results.info["solves"]] + [reported]


def plain_cost(units, load):
    """An expression is a vector of coefficients, whose last is a constant."""
    size = (4 * UNITS + 2) * HOURS
    *variables, one = np.eye(size + 1)
    own = np.reshape(variables[: -2 * HOURS], (UNITS, 4, HOURS, -1))
    peak, dump = np.reshape(variables[-2 * HOURS :], (2, HOURS, -1))
    at_most_zero = []
    for (unit, prices, starts), x in zip(units, own, strict=True):
        so_far, least = unit["initial_hours"], unit["min_mw"]
        before = [one * ((so_far > 0) == (back <= abs(so_far))) for back in range(8, 0, -1)]
        on = dict(enumerate([*before, *x[ON]], start=-8))
        mw = dict(enumerate([unit["initial_mw"] * one, *x[MW]], start=-1))
        up, down = 60 * unit["response_rate"], 60 * unit["down_rate"]
        first = min(unit["startup_limit_mw"], least + up)
        last = min(unit["shutdown_limit_mw"], least + down)
        for t in range(HOURS):
            rows = [on[t] - one, least * on[t] - mw[t], mw[t] - unit["uol_mw"] * on[t]]
            rows += [mw[t] - mw[t - 1] - up * on[t - 1] - first * (one - on[t - 1])]
            rows += [mw[t - 1] - mw[t] - down * on[t] - last * (one - on[t])]
            for k in range(1, unit["min_run_hours"]):
                rows += [on[t - k] - on[t - k - 1] - on[t]]
            for k in range(1, unit["min_down_hours"]):
                rows += [on[t - k - 1] - on[t - k] + on[t] - one]
            for hours, bid in starts:
                recently = sum(on[t - k] for k in range(1, max(hours, 1) + 1))
                rows += [bid * (on[t] - recently) - x[START_COST, t]]
            cheap = unit["min_gen_bid"] * on[t] + prices[0] * (mw[t] - least * on[t])
            dear = cheap + (prices[1] - prices[0]) * (mw[t] - 80 * on[t])
            at_most_zero += [*rows, cheap - x[ENERGY_COST, t], dear - x[ENERGY_COST, t]]
    balance = own[:, MW].sum(axis=0) + peak - dump - np.outer(load, one)
    rows = np.array([*at_most_zero, *balance, *-balance])
    cost = own[:, START_COST:].sum(axis=(0, 1)) + PEAK_PRICE * peak - DUMP_PRICE * dump
    return milp(
        cost.sum(axis=0)[:-1],
        constraints=LinearConstraint(rows[:, :-1], ub=-rows[:, -1]),
        integrality=own[:, ON].sum(axis=(0, 1))[:-1],
        options={"mip_rel_gap": 0},
    ).fun


@pytest.mark.parametrize("seed", range(int(os.environ.get("TARIFFC_SEEDS", 10))))
def test_commitment_dispatch_and_tables_all_give_the_least_cost(seed):
    rng = random.Random(seed)
    units = [random_unit(rng, f"G{number}") for number in range(UNITS)]
    load = [rng.choice([10, 60, 150, 240, 330]) for _ in range(HOURS)]
    assert cleared_costs(units, load) == pytest.approx([plain_cost(units, load)] * 3, abs=0.1)

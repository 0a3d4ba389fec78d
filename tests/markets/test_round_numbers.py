"""Properties of cases in round numbers, where ties, edges and shortages are common.

Costs come from a small linear program written here, which shares no code with the model.
TARIFFC_SEEDS=300 tries more cases.
"""

import os
import random
from collections import Counter

import numpy as np
import pytest
from scipy.optimize import linprog

import tariffc

SEEDS = range(int(os.environ.get("TARIFFC_SEEDS", 12)))
ZONES = ["A", "F", "J"]
LINES = [("A", "F"), ("F", "J"), ("A", "J")]
# Flow on each line for a megawatt that goes from a bus to A: in a chain, and in an even triangle.
FACTORS = {
    2: np.array([[0, -1, -1], [0, 0, -1]]),
    3: np.array([[0, -2, -1], [0, 1, -1], [0, -1, -2]]) / 3,
}
CURVE, CAP, SPIN_CURVE, UNSERVED = [(5, 350), (15, 1175)], 4000, 775, 1000
LAST_RESORT, STEP_MW = 1e5, 0.01


@pytest.fixture(scope="module")
def tariff(tmp_path_factory):
    """The day-ahead market may be short too, and no limit moves with the load."""
    path = tmp_path_factory.mktemp("tariff") / "short.yaml"
    path.write_text(
        "format: 1\nextends: nyiso/2017-transmission-curve\ntransmission: {relaxation: repealed}\n"
        "day_ahead: {passes: {pass_1a: {imbalance: report}, pass_5: {imbalance: report}}}\n"
        "real_time: {commitment: repealed, dispatch: {interval_minutes: 30, advisory_points: 1}}\n",
        encoding="utf-8",
    )
    return tariffc.load_tariff(path)


def round_case(seed):
    rng = random.Random(seed)
    units = [
        {
            "resource": f"G{number}",
            "bus": rng.choice(ZONES),
            "bid_mode": "self_flexible",
            "min_mw": rng.choice([0, 0, 50]),
            "uol_mw": 100,
            "response_rate": 5,
            "reserve_bid": 0,
        }
        for number in range(4)
    ]
    least = sum(unit["min_mw"] for unit in units)
    load = [0, 0, 0]
    for _ in range(max(rng.choice([2, 3, 4, 5, 6, 7, 8, 9]), least // 50)):
        load[rng.randrange(3)] += 50
    return {
        "format": 1,
        "start": "2017-07-19T00:00",
        "hours": 1,
        "reference_bus": "A",
        "buses": [{"bus": zone, "zone": zone} for zone in ZONES],
        "lines": [
            {"line": a + b, "from_bus": a, "to_bus": b, "reactance": 0.1}
            | {"limit_mw": rng.choice([50, 100, 150]), "margin_mw": rng.choice([0, 20])}
            for a, b in LINES[: 3 if seed % 3 == 0 else 2]
        ],
        "resources": units,
        "offers": [
            {"resource": unit["resource"], "to_mw": mw, "price": price}
            for unit in units
            for mw, price in zip((50, 100), sorted(rng.choices([20, 30, 50], k=2)), strict=True)
        ],
        "load": [
            {"zone": zone, "bid_mw": mw, "actual_mw": mw}
            for zone, mw in zip(ZONES, load, strict=True)
        ],
        "reserve_targets": [{"requirement": "nyca_spin", "mw": rng.choice([50, 100, 150])}],
    }


def least_cost(case, more_mw=(0, 0, 0), more_spin_mw=0):
    """The cost of an hour, and the load that it sheds."""
    load = np.array([row["bid_mw"] for row in case["load"]]) + more_mw
    units, lines = case["resources"], case["lines"]
    columns = {("short",): (0, None, SPIN_CURVE)}
    columns |= {("shed", bus): (0, mw, LAST_RESORT) for bus, mw in enumerate(load)}
    injections = {("shed", bus): bus for bus in range(3)}
    rows = []
    for g, unit in enumerate(units):
        low, high = (step["price"] for step in case["offers"][2 * g : 2 * g + 2])
        columns |= {("low", g): (unit["min_mw"], 50, low), ("high", g): (0, 50, high)}
        columns["spin", g] = (0, 50, 0)
        injections |= dict.fromkeys([("low", g), ("high", g)], ZONES.index(unit["bus"]))
        rows.append((dict.fromkeys([("low", g), ("high", g), ("spin", g)], 1), 100))
    held = {("short",): -1} | {("spin", g): -1 for g in range(len(units))}
    rows.append((held, -case["reserve_targets"][0]["mw"] - more_spin_mw))
    for k, (line, factors) in enumerate(zip(lines, FACTORS[len(lines)], strict=True)):
        steps = [*(CURVE if line["margin_mw"] else []), (None, CAP)]
        columns |= {("over", k, s): (0, *step) for s, step in enumerate(steps)}
        for sign in (1, -1):
            flow = {name: sign * factors[bus] for name, bus in injections.items()}
            over = {("over", k, s): -1 for s in range(len(steps))}
            rows.append((flow | over, line["limit_mw"] + sign * factors @ load))
    found = linprog(
        [cost for _, _, cost in columns.values()],
        [[row.get(name, 0) for name in columns] for row, _ in rows],
        [side for _, side in rows],
        [[name in injections for name in columns]],
        [load.sum()],
        [bounds[:2] for bounds in columns.values()],
    )
    return found.fun, found.x[1:4].sum()


def zone_prices(results, market):
    rows = results["lbmp"].filter(market=market, location_type="zone")
    return rows["lbmp"].to_numpy().reshape(-1, 3)


def check_prices(case, results, market, seen):
    cost, shed_mw = least_cost(case)
    intervals = results["intervals"].filter(market=market)
    assert intervals["imbalance_mw"].to_numpy() == pytest.approx(shed_mw, abs=1e-3)
    seen["edge"] += intervals["at_edge"].any()
    seen["shed"] += shed_mw > 0
    load = np.array([row["bid_mw"] for row in case["load"]])
    # In a mesh, the next megawatts of two buses may have no one set of shadow prices.
    shares = [load / load.sum(), *(np.eye(3) if len(case["lines"]) == 2 else ())]
    for share in shares:
        more = (least_cost(case, STEP_MW * share)[0] - cost) / STEP_MW
        prices = zone_prices(results, market) @ share
        if more < LAST_RESORT / 2:
            assert prices == pytest.approx(more, abs=0.01)
            seen["congested"] += np.ptp(zone_prices(results, market)) > 1
    if load.sum() >= 400:
        assert zone_prices(results, market).max(axis=1).min() >= UNSERVED - 0.01
        return
    spin = results["reserve_prices"].filter(market=market, zone="A", product="spin")["price"]
    more = (least_cost(case, more_spin_mw=STEP_MW)[0] - cost) / STEP_MW
    assert spin.to_numpy() == pytest.approx(more, abs=0.01)
    seen["reserve"] += more > 0


def test_a_price_is_the_cost_of_a_little_more_and_nothing_is_shed_that_could_be_served(tariff):
    seen = Counter()
    for seed in SEEDS:
        case = round_case(seed)
        results = tariffc.run(case, tariff)
        for market in ("da", "rt"):
            try:
                check_prices(case, results, market, seen)
            except AssertionError as error:
                raise AssertionError(f"seed {seed}, {market}: {error}") from None
    assert all(seen[event] for event in ("edge", "shed", "congested", "reserve")), seen


@pytest.mark.parametrize("seed", SEEDS[::2])
def test_the_reference_bus_moves_no_price(seed, tariff):
    case = round_case(seed)
    here, there = (tariffc.run(case | {"reference_bus": bus}, tariff) for bus in ("A", "J"))
    for market in ("da", "rt"):
        assert zone_prices(there, market) == pytest.approx(zone_prices(here, market), abs=0.001)


@pytest.mark.parametrize("seed", SEEDS[::2])
def test_a_forecast_no_higher_than_bid_load_commits_nothing(seed, tariff):
    case, rng = round_case(seed), random.Random(seed)
    # They are too dear for pass 1 to cure a shortage with, and nearly free in pass 2's terms.
    for zone in ZONES:
        dear = {"resource": f"DEAR_{zone}", "bus": zone, "uol_mw": 100, "min_mw": 10}
        case["resources"].append(dear | {"response_rate": 5, "reserve_bid": 900, "startup_bid": 9})
        case["resources"][-1] |= {"min_gen_bid": 9000, "initial_hours": -5}
        case["offers"].append({"resource": f"DEAR_{zone}", "to_mw": 100, "price": 1000})
    for row in case["load"]:
        row["forecast_mw"] = row["bid_mw"] * rng.choice([1, 1, 0.8])
    dispatch = tariffc.run(case, tariff, market="da")["dispatch"]
    assert "pass_2" not in dispatch["committed_by"]
    assert (dispatch["committed"] == dispatch["online"]).all()


def test_equal_bids_share_the_margin_as_far_as_their_limits_let_them():
    # 200 MW are needed of 400 at $30, which is half of each. The line holds FAR to 20 of its 100,
    # so the other two make 180 of their 300.
    sizes = {"FAR": ("W", 100), "SMALL": ("E", 100), "LARGE": ("E", 200)}
    case = {
        "format": 1,
        "start": "2017-07-19T00:00",
        "hours": 1,
        "reference_bus": "E",
        "buses": [{"bus": "W", "zone": "A"}, {"bus": "E", "zone": "F"}],
        "lines": [{"line": "L", "from_bus": "W", "to_bus": "E", "reactance": 1, "limit_mw": 20}],
        "resources": [{"resource": n, "bus": b, "uol_mw": mw} for n, (b, mw) in sizes.items()],
        "offers": [{"resource": n, "to_mw": mw, "price": 30} for n, (_, mw) in sizes.items()],
        "load": [{"zone": "F", "bid_mw": 200}],
    }
    found = dict(tariffc.run(case, "generic/single-pass")["dispatch"]["resource", "mw"].rows())
    assert found == pytest.approx({"FAR": 20, "SMALL": 60, "LARGE": 120})

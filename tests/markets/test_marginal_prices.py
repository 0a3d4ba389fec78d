"""Each price lies between the cost of a little less and a little more demand.

Prices come from the result tables. Costs come from solving the pricing pass again, with its
commitment fixed and one demand moved. TARIFFC_SEEDS=500 tries more networks.
"""

import json
import os
import random
from collections import Counter
from dataclasses import replace

import numpy as np
import pytest

from tariffc.case import load_case
from tariffc.clearing import run_with
from tariffc.model.solvers import Settings, Solvers
from tariffc.rules import load_tariff, with_value

HOURS = ["2017-07-19T14:00", "2017-07-19T15:00"]
STEP_MW = 0.5
REGIONS = {"nyca": "AFJK", "east": "FJK", "seny": "JK", "li": "K"}
MEETS = {"spin": ["spin", "10", "30"], "nonsync_10": ["10", "30"], "reserve_30": ["30"]}


@pytest.fixture(scope="module")
def tariff(tmp_path_factory):
    """A relaxed limit moves with demand, so its price is by design not the change in cost."""
    path = tmp_path_factory.mktemp("tariff") / "unrelaxed.yaml"
    path.write_text(
        "format: 1\nid: test/unrelaxed\ntitle: No relaxation\n"
        "extends: nyiso/2017-transmission-curve\ntransmission: {relaxation: repealed}\n"
    )
    return load_tariff(path)


def random_network(rng):
    zones = [*"AFJK", *rng.choices("AFJK", k=rng.randint(0, 3))]
    buses = [f"B{number}" for number in range(len(zones))]
    ends = list(zip(buses, buses[1:] + buses[:1], strict=True))
    ends += [rng.sample(buses, 2) for _ in range(rng.randint(2, 3))]
    lines = [
        {
            "line": f"L{number}",
            "from_bus": near,
            "to_bus": far,
            "reactance": rng.uniform(0.03, 0.2),
            "resistance": rng.uniform(0, 0.015),
            "limit_mw": (limit := rng.choice([60, 100, 150, 300])),
            "emergency_limit_mw": limit * 1.2,
            "margin_mw": rng.choice([0, 20]),
            "shift_degrees": rng.choice([0, 0, 0, 2]),
        }
        for number, (near, far) in enumerate(ends)
    ]
    chords = [line["line"] for line in lines[len(buses) :]]
    return {
        "reference_bus": rng.choice(buses),
        "secure_all_lines": rng.random() < 0.6,
        "buses": [
            {"bus": bus, "zone": zone, "load_weight": rng.randint(1, 4)}
            for bus, zone in zip(buses, zones, strict=True)
        ],
        "lines": lines,
        "contingencies": [{"contingency": "tower", "line": line} for line in chords[:2]],
        "interfaces": [{"interface": "cut", "limit_mw": 120, "reverse_limit_mw": 90}],
        "interface_lines": [{"interface": "cut", "line": line} for line in ("L0", chords[0])],
        "dc_ties": [{"tie": "cable", "from_bus": buses[0], "to_bus": buses[3], "max_mw": 20}],
    }


def random_market(rng, buses):
    resources, offers = [], []
    for number in range(10):
        block, uol = number >= 8, rng.choice([120, 160, 200])
        unit = {"resource": f"G{number}", "bus": rng.choice(buses), "response_rate": 3}
        if block:
            unit |= {"fixed_block": True, "uol_mw": 40, "start_minutes": rng.choice([10, 30])}
        else:
            unit |= {"uol_mw": uol, "min_mw": 20, "min_gen_bid": rng.randint(200, 900)}
            unit |= {"response_rate": uol / 100, "regulation_bid": rng.randint(1, 12)}
            unit |= {"initial_mw": rng.choice([0, 20, 60]), "startup_bid": rng.randint(0, 500)}
        resources.append(unit | {"reserve_bid": rng.randint(0, 9)})
        prices = sorted(round(rng.uniform(10, 120), 2) for _ in range(2))
        for share, price in zip((0.6, 1), prices, strict=True):
            offers.append(
                {"resource": f"G{number}", "to_mw": share * unit["uol_mw"], "price": price}
            )
    scale = rng.choice([0.3, 0.6, 1.2])
    targets = {"regulation": rng.uniform(10, 60)}
    for region, size in zip(REGIONS, (100, 50, 30, 10), strict=True):
        for product, times in (("spin", 1), ("10", 1.6), ("30", 3)):
            targets[f"{region}_{product}"] = scale * size * times * rng.uniform(0.6, 1.4)
    return {
        "resources": resources,
        "offers": offers,
        "load": [
            {"zone": zone, "time": time, "bid_mw": rng.uniform(90, 240)}
            for zone in "AFJK"
            for time in HOURS
        ],
        "virtual_bids": [
            {"bid": kind, "zone": rng.choice("AFJK"), "kind": kind, "mw": 30, "price": 70}
            for kind in ("virtual_supply", "price_capped_load")
        ],
        "reserve_targets": [{"requirement": name, "mw": mw} for name, mw in targets.items()],
    }


def clear(seed, tariff):
    """The results, and the problem that the pricing pass solved."""
    rng = random.Random(seed)
    case = {"format": 1, "start": HOURS[0], "hours": len(HOURS)} | random_network(rng)
    case |= random_market(rng, [row["bus"] for row in case["buses"]])
    problems = {}
    settings = Settings(0.01, observer=lambda name, model: problems.update({name: model.problem}))
    results = run_with(load_case(case, tariff), tariff, settings)
    assert results["rejected_bids"].is_empty()
    return results, problems["pass_5"]


def random_constraints(rng):
    """One of each shape, on curves so that any case can clear. Every flow enters the LBMP."""

    def weight():
        return round(rng.uniform(0.3, 2), 2)

    zone, line = rng.choice("AFJK"), f"L{rng.randint(0, 3)}"
    rules = {
        "loss": {
            "for": "resources",
            "require": "sum(spin + nonsync_10, resources, resource != this.resource)"
            f" >= {weight()} * mw",
            "enters": ["reserve_prices"],
        },
        "nomogram": {
            "require": f'{weight()} * flow_mw("{line}") - flow_mw("cut")'
            f' + sum_if_any({weight()} * mw, resources, zone == "{zone}") <= {rng.randint(0, 90)}',
            "enters": ["lbmp"],
        },
        "local": {
            "for": "zones",
            "require": "sum_if_any(mw - spin, resources, zone == this.zone)"
            f" <= {rng.randint(90, 250)}",
        },
        "ramp": {
            "for": "resources",
            "require": f"mw - previous(mw) <= {rng.randint(20, 60)} * hours",
        },
        "fuel": {
            "over": "day",
            "require": f"sum(mw * hours * uol_mw / 100, resources) <= {rng.randint(1200, 2200)}",
        },
    }
    for rule in rules.values():
        first = rng.uniform(5, 40)
        steps = {
            "first": {"to_mw": rng.randint(5, 40), "price": first},
            "rest": {"price": 3 * first},
        }
        rule |= {"cite": "test", "curve": steps}
    return rules


def demands(results, problem, hour):
    """Each price of the hour, with the load and the reserve targets that one MW of it adds to."""

    def rows(table, **where):
        start = results["intervals"]["interval_start"][hour]
        return results[table].filter(interval_start=start, **where).rows(named=True)

    no_load = np.zeros(problem.fixed_injection_mw.shape)
    no_reserve = np.zeros(problem.rows.least.shape)
    buses = results.case.tables["buses"]
    for row in rows("lbmp"):
        load = no_load.copy()
        weights = (buses[row["location_type"]] == row["location"]) * buses["load_weight"]
        load[:, hour] = weights / weights.sum()
        yield row["location"], row["lbmp"], load, no_reserve
    # A higher target lifts the ceiling with it, which the tariff's sums leave out.
    ceiling = sum(row["shadow_price"] for row in rows("shadow_prices", kind="ceiling"))
    for row in rows("reserve_prices"):
        zone, product = row["zone"], row["product"]
        met, price = ["regulation"], row["price"]
        if product != "regulation":
            regions = [region for region, zones in REGIONS.items() if zone in zones]
            met, price = [f"{r}_{p}" for r in regions for p in MEETS[product]], price - ceiling
        reserve = no_reserve.copy()
        ceilings = np.isin(problem.rows.names, [f"{name}_ceiling" for name in met])
        reserve[:, hour] = 1.0 * np.isin(problem.rows.names, met) - ceilings
        if product in ("spin", "nonsync_10"):
            reserve[:, hour] += np.char.startswith(problem.rows.names, "loss/G")
        yield f"{product} in {zone}", price, no_load, reserve
    for row in rows("shadow_prices"):
        if row["kind"] in ("constraint", "daily") and row["shadow_price"]:
            tighter = no_reserve.copy()
            tighter[
                problem.rows.names.index(row["constraint"]), -1 if row["kind"] == "daily" else hour
            ] = 1
            yield row["constraint"], row["shadow_price"], no_load, tighter


def check(seed, tariff):
    results, problem = clear(seed, tariff)
    objective = next(s["objective"] for s in results.info["solves"] if s["name"] == "pass_5")
    solvers = Solvers(Settings(), rolling=False)

    def cost(load_mw, reserve_mw):
        rows = replace(problem.rows, least=problem.rows.least + reserve_mw)
        injection = problem.fixed_injection_mw - load_mw
        moved = replace(problem, fixed_injection_mw=injection, rows=rows)
        return solvers.dispatch(moved, "moved", "moved").solve.objective

    # Losses are solved to a tolerance in MW, which costs the energy price in each hour.
    energy = results["lbmp"].filter(location="A")["energy"]
    tolerance = 0.001 + problem.loss_tolerance_mw * energy.abs().sum() / STEP_MW * 2
    hour, seen = seed % len(HOURS), Counter()
    for name, price, load, reserve in demands(results, problem, hour):
        less = (objective - cost(-STEP_MW * load, -STEP_MW * reserve)) / STEP_MW
        more = (cost(STEP_MW * load, STEP_MW * reserve) - objective) / STEP_MW
        if energy[hour] < 0:  # losses then earn money, so cost may bend the other way
            less, more = sorted((less, more))
        assert less - tolerance <= price <= more + tolerance, f"{name}, with seed {seed}"
        seen["prices"] += 1
        seen["prices held within 1%"] += more - less < 0.01 * abs(price)
    binding = results["shadow_prices"].filter(results["shadow_prices"]["shadow_price"] > 0)
    for row in binding.rows(named=True):
        reserve = row["kind"] == "requirement"
        seen["congestion"] += row["kind"] in ("line", "interface")
        seen[row["constraint"].partition("/")[0]] += 1
        seen[row["kind"]] += 1
        seen["contingency"] += row["contingency"] is not None
        seen["reserve shortage" if reserve else "overload"] += row["shortage_mw"] > 0.01
    seen["losses"] += (results["lbmp"]["losses"].abs() > 0.5).sum()
    return seen


def test_prices_lie_between_the_costs_of_less_and_more_demand(tariff):
    seen = Counter()
    for seed in range(int(os.environ.get("TARIFFC_SEEDS", 6))):
        seen += check(seed, tariff)
    for event in ("congestion", "contingency", "overload", "reserve shortage", "losses"):
        assert seen[event], f"no network had any {event}"
    # Wide bounds would pass any price.
    assert seen["prices held within 1%"] > seen["prices"] / 2


def test_prices_do_so_under_random_declared_constraints(tariff):
    seen = Counter()
    for seed in range(int(os.environ.get("TARIFFC_SEEDS", 4))):
        rules = json.dumps(random_constraints(random.Random(seed)))
        seen += check(seed, with_value(tariff, "constraints", rules))
    for event in ("loss", "nomogram", "local", "ramp", "fuel", "flow"):
        assert seen[event], f"{event} never had a price"
    assert seen["prices held within 1%"] > seen["prices"] / 2

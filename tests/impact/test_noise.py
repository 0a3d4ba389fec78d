"""A fair pair, its two parts, and its noise."""

import math
import pickle
from dataclasses import replace

import numpy as np
import polars as pl
import pytest
from polars.testing import assert_frame_equal

import tariffc
from tariffc.clearing import run_with
from tariffc.impact import noise
from tariffc.impact.measures import KEYS
from tariffc.model import solvers

BASE = "nyiso/2017-transmission-curve"
CURVE = "reserves: {requirements: {nyca_30: {curve: {step_1: {price: %s}}}}}"


def row(found, table="summary", **where):
    return found[table].filter(**where).row(by_predicate=pl.lit(True), named=True)


@pytest.fixture
def peaker(evening):
    """At 18:00 its 80 MW of reserve cost $3,000: worth it at $50 a MW, but not at $25."""
    unit = {"resource": "peaker", "bus": "up", "uol_mw": 100, "min_gen_bid": 3000}
    evening["resources"].append(evening["resources"][0] | unit)
    evening["offers"].append({"resource": "peaker", "to_mw": 100, "price": 90})
    return evening


@pytest.fixture
def fleet():
    """Fourteen units that differ little, so that many commitments lie within a gap of 1%."""
    units = [
        {"resource": f"G{n}", "bus": "B", "min_mw": 40, "uol_mw": 90 + 3 * n, "response_rate": 3}
        | {"min_gen_bid": 1500 + 37 * (n * 5 % 14), "startup_bid": 300, "min_run_hours": 2}
        | {"reserve_bid": 0}
        for n in range(14)
    ]
    return {
        "format": 1,
        "start": "2017-07-19T10:00",
        "hours": 6,
        "buses": [{"bus": "B", "zone": "J"}],
        "resources": units,
        "offers": [
            {"resource": u["resource"], "to_mw": u["uol_mw"], "price": 20 + 0.7 * (n * 3 % 14)}
            for n, u in enumerate(units)
        ],
        "load": [
            {"zone": "J", "time": f"2017-07-19T{10 + hour}:00", "bid_mw": mw}
            for hour, mw in enumerate([520, 640, 815, 930, 760, 590])
        ],
        "reserve_targets": [{"requirement": "nyca_30", "mw": 60}],
    }


def test_a_change_splits_into_held_and_recommitted(peaker, overlay):
    """Held, the shortage's $25 more reaches zone J. With the peaker on, the first $25 go too."""
    found = tariffc.impact(BASE, overlay(CURVE % 50), peaker)
    cost = row(found, measure="production_cost")
    assert (cost["held"], cost["recommitted"], cost["unit_hours"]) == (0, 3000, 1)
    objective = row(found, measure="objective")
    assert objective["held"] == pytest.approx(80 * 25, abs=0.02)
    assert objective["change"] == pytest.approx(3000 - 80 * 25, abs=0.02)
    city = row(found, "zonal_lbmp", zone="J")
    assert (city["held"], city["recommitted"], city["significant"]) == (12.5, -25, True)
    why = row(found, "reasons", kind="committed")
    assert (why["interval_start"].hour, why["under_a"], why["under_b"]) == (18, None, "peaker")


def test_a_commitment_that_b_forbids_is_not_held(peaker, overlay):
    hard = overlay("reserves: {requirements: {nyca_30: {curve: repealed, scarcity: repealed}}}")
    found = tariffc.impact(BASE, hard, peaker, attribution=False)
    assert row(found, measure="production_cost")["change"] == 3000
    assert found["summary"]["held"].count() == found["parties"]["held"].count() == 0
    assert "cannot keep A's day-ahead commitments" in found.info["warnings"][-1]


@pytest.mark.parametrize("unlucky", [27, 28])
def test_neither_side_wins_by_a_luckier_search(peaker, overlay, monkeypatch, unlucky):
    """One side's search leaves the peaker on for nothing, and takes the other's commitment."""
    search = solvers.Asked.commit

    def careless(asked, *given):
        found, units = search(asked, *given), asked.problem.units
        if "pass_1a" in asked.name and (asked.problem.rows.step_price == unlucky).any():
            online = found.online | (np.array(units.names) == "peaker")[:, None]
            return replace(found, online=online)
        return found

    monkeypatch.setattr(solvers.Asked, "commit", careless)
    found = tariffc.impact(overlay(CURVE % 27), overlay(CURVE % 28), peaker, repeats=0)
    cost = row(found, measure="production_cost")
    assert (cost["a"], cost["b"], cost["unit_hours"]) == (42000, 42000, 0)
    assert row(found, measure="objective")["change"] == pytest.approx(80, abs=0.02)


@pytest.mark.parametrize("mw", [70, 110, 150])
def test_an_added_requirement_never_lowers_the_objective(fleet, mw):
    fleet["reserve_targets"].append({"requirement": "nyc_10", "mw": mw})
    fleet["start"] = fleet["start"].replace("2017", "2019")
    fleet["load"] = [r | {"time": r["time"].replace("2017", "2019")} for r in fleet["load"]]
    pair = ["nyiso/2019-uplift-reports", "nyiso/2019-nyc-reserves"]
    options = {"gap": 0.03, "repeats": 0, "attribution": False}
    there = tariffc.impact(*pair, fleet, **options)
    assert row(there, measure="objective")["change"] >= 0
    back = tariffc.impact(*reversed(pair), fleet, **options)
    assert back["summary"]["change"].to_list() == (-there["summary"]["change"]).to_list()


class _Plainly:
    def models(self, rolling):
        return solvers.Models()

    def dispatch(self, asked):
        return asked.dispatch()


def test_repeats_find_other_commitments_within_the_gap(fleet):
    class Searches(_Plainly):
        def commit(self, asked):
            self.found = [asked.commit(draw) for draw in range(1, 5)]
            self.costs = [asked.cost_of(each) for each in self.found]
            return self.found[0]

    tariff, searches = tariffc.load_tariff("generic/single-pass"), Searches()
    del fleet["reserve_targets"]
    case = tariffc.load_case(fleet, tariff)
    run_with(case, tariff, solvers.Settings(0.02, solved=searches))
    best = tariffc.run(case, tariff, gap=0).info["solves"][0]["objective"]
    assert len({each.online.tobytes() for each in searches.found}) > 1
    for found, cost in zip(searches.found, searches.costs, strict=True):
        assert found.solve.objective == pytest.approx(cost)
        assert found.solve.bound - 0.01 <= best <= cost + 0.01
        assert cost - best <= 0.02 * cost


def test_repeats_turn_a_close_call_of_real_time(held_turbine):
    """An hour costs $4,880 with the turbine and $4,870 without. The large ones are far dearer."""
    steam, turbine = held_turbine["resources"]
    turbine |= {"initial_mw": 0, "initial_hours": -9}
    large = [turbine | {"resource": f"large {n}", "uol_mw": 400} for n in range(12)]
    offers = [("steam", 120, 20), ("steam", 200, 50.4), ("gt", 50, 50)]
    offers += [(unit["resource"], 400, 300) for unit in large]
    case = held_turbine | {
        "resources": [steam, turbine, *large],
        "offers": [{"resource": name, "to_mw": mw, "price": price} for name, mw, price in offers],
        "load": [{"zone": "J", "bid_mw": 169, "actual_mw": 169}],
        "instructions": [],
    }
    turned = []

    class Searches(_Plainly):
        def commit(self, asked):
            if asked.solvers.rolling:
                found = [asked.commit(draw) for draw in (1, 2)]
                turned.append({bool(each.online[0].any()) for each in found})
                assert max(map(asked.cost_of, found)) <= 2.5 * 4880 + 0.01
            return asked.commit()

    tariff = tariffc.load_tariff(BASE)
    run_with(tariffc.load_case(case, tariff), tariff, solvers.Settings(0.02, solved=Searches()))
    assert turned[-1] == {True, False}


def test_noise_is_students_interval_and_adds_up_over_cases():
    def draw(change):
        key = dict(zip(KEYS, ("da", "production_cost", "", "", ""), strict=True))
        levels = {"run": [0, 1], "total": [100.0, 100.0 + change], "weight": 0.0, "resolution": 0.0}
        return pl.DataFrame(key | levels)

    # Changes of 10, 12 and 14 have a deviation of 2. Student's tables give 4.303 and 2.776.
    one = noise.variances([draw(10), draw(12), draw(14)], [(1, 0)], [0, 1])
    rows = pl.concat([one, one.with_columns(pl.col(noise.VARIANCES) * 2)])
    rows = rows.with_columns(change=pl.Series([8.0, 8.0]), weight=1.0, resolution=0.0)
    judged = noise.with_noise(rows, measured=True)
    assert judged["noise"].to_list() == pytest.approx([4.303 * 2, 2.776 * 2 * math.sqrt(2)], 1e-3)
    assert judged["significant"].to_list() == [False, True]


def test_a_change_that_depends_on_a_tie_is_noise(evening, overlay):
    """Twin peakers cost the same, so which one B starts is luck, and what they earn is not."""
    for name in ("twin_1", "twin_2"):
        unit = {"resource": name, "bus": "up", "uol_mw": 100, "min_gen_bid": 3000}
        evening["resources"].append(evening["resources"][0] | unit)
        evening["offers"].append({"resource": name, "to_mw": 100, "price": 90})
    found = tariffc.impact(BASE, overlay(CURVE % 50), evening)
    twin = found["parties"].filter(pl.col("party").str.starts_with("twin"))
    assert twin.select("change", "significant").rows() == [(3000, False)]
    assert row(found, measure="production_cost")["significant"]


def test_a_change_within_its_resolution_is_not_claimed(evening, overlay):
    found = tariffc.impact(BASE, overlay(CURVE % 25.0001), evening)
    assert row(found, measure="net_payment", subject="load")["change"] < 0
    assert not found["summary"]["significant"].any()
    assert found.headline == "No change that can be told from noise"
    assert found.headline in str(found) and found.headline in found.html()


def test_repeats_are_spent_only_where_something_moves(peaker, overlay):
    def repeats(revision, **options):
        return tariffc.impact(BASE, revision, peaker, **options).info["repeats"]["evening"]

    assert repeats(overlay("transmission: {cap: {price: 5000}}")) == 0
    assert repeats(overlay(CURVE % 50)) == 2
    assert repeats(overlay(CURVE % 50), repeats=1) == 1
    with pytest.raises(tariffc.InputError, match="cannot be repeated -1 times"):
        repeats(BASE, repeats=-1)


def test_with_no_repeats_noise_is_unknown(peaker, overlay):
    found = tariffc.impact(BASE, overlay(CURVE % 50), peaker, repeats=0)
    for name, table in found.tables.items():
        assert len(table) or name == "constraints"  # neither revision declares one
        assert table["noise"].count() == table["significant"].count() == 0
    assert "Noise is unknown" in str(found) and "Noise is unknown" in found.html()


def test_the_reasons_name_the_step_and_the_unit_on_each_side(evening, overlay):
    found = tariffc.impact(BASE, overlay(CURVE % 50), evening)
    curve, margin = (row(found, "reasons", kind=kind) for kind in ("curve", "margin"))
    for side, price in (("under_a", "$25.00"), ("under_b", "$50.00")):
        assert "nyca_30 is 80 MW short" in curve[side] and curve[side].endswith(price)
        assert "steam (offer $60.00 + opportunity cost of" in margin[side]
        assert price in margin[side]


def test_many_days_name_those_that_drive_the_total(evening, proposal, tmp_path):
    calm = evening | {"name": "calm", "load": [{"zone": "J", "bid_mw": 450}]}
    found = tariffc.impact(BASE, proposal, [calm, evening], workers=1)
    said = " ".join(str(found).split())
    assert "up in 0 and down in 1 of 2 cases" in said
    assert "most from evening (100%)" in said
    assert "Pay, by kind: load" in said and "Gain, by kind: resources" in said
    found.write(tmp_path)
    written = pl.read_csv(tmp_path / "price_changes.csv")
    assert written["change"].to_list() == found["price_changes"]["change"].to_list() != []
    assert_frame_equal(pickle.loads(pickle.dumps(found))["price_changes"], found["price_changes"])

import pickle
from dataclasses import replace
from datetime import UTC, datetime
from decimal import Decimal

import polars as pl
import pytest
from polars.testing import assert_frame_equal

import tariffc
from tariffc.errors import InputError, NoSolutionError
from tariffc.impact.moves import common_intervals
from tariffc.impact.one_case import clear_case
from tariffc.impact.plan import make_plan
from tariffc.model import solvers

BASE, THREE_PASSES = "nyiso/2017-transmission-curve", "nyiso/2016-base"
TWO_PASSES = "nyiso/2017-third-pass-reserved"
PRICE = "reserves.requirements.nyca_30.curve.step_1.price"


def sides(table, **where):
    return table.filter(**where).select("a", "b", "change").row(by_predicate=pl.lit(True))


def test_each_table_moves_as_derived(evening, proposal):
    """At 18:00 zone J goes from 60 + 25 to 60 + 50, and 5 MW more of hydro displace steam."""
    found = tariffc.impact(BASE, proposal, evening)
    assert sides(found["summary"], measure="production_cost") == (42000, 41800, -200)
    weighted = sides(found["summary"], measure="load_weighted_lbmp")
    assert weighted[2] == pytest.approx(25 * 650 / 1100, abs=2e-4)
    assert sides(found["zonal_lbmp"], zone="J") == (72.5, 85, 12.5)
    assert sides(found["zonal_lbmp"], zone="A") == (20, 20, 0)
    assert sides(found["reserve_prices"], zone="A", product="spin") == (12.5, 25, 12.5)
    assert sides(found["shortages"], constraint="nyca_30") == (80, 75, -5)
    assert sides(found["shortages"], constraint="L") == (0, 5, 5)
    steam = sides(found["payments"], party="steam", charge="energy")
    assert steam[:2] == (150 * 60 + 350 * 85, 150 * 60 + 345 * 110)
    assert sides(found["charges"], party_kind="load", charge="energy")[2] == -25 * 650
    assert found["intervals"]["lbmp_change"].to_list() == [0, 25]
    assert found["price_changes"]["interval_start"].dt.hour().unique().to_list() == [18]


def test_steps_add_up_exactly_in_every_measure(evening, proposal):
    found = tariffc.impact(BASE, proposal, evening)
    steps = found["attribution"]
    assert steps.filter(measure="production_cost").select("changes", "change").rows() == [
        ("reserves.requirements.nyca_30.curve", 0),
        ("transmission.curve", -200),
    ]

    def summed(table):
        sums = {}
        for *key, change in table.select("market", "measure", "subject", "item", "change").rows():
            sums[*key] = sums.get(tuple(key), 0) + Decimal(repr(change))
        return {key: total for key, total in sums.items() if total}

    whole = tariffc.impact(BASE, proposal, evening, attribution=False)["attribution"]
    assert whole["step"].unique().to_list() == [1]
    assert len(summed(whole)) > 15
    assert summed(steps) == summed(whole)


def test_a_revision_against_itself_is_exactly_zero(held_turbine):
    found = tariffc.impact(THREE_PASSES, THREE_PASSES, held_turbine)
    assert found["summary"].filter(measure="production_cost")["a"].min() > 0
    for table in found.tables.values():
        assert (table["change"] == 0).all()
    assert found.info["reused"] == found.info["solves"] > 40
    assert "No price, cost or payment moves" in found.html()


def test_a_then_b_then_a_gives_a_twice(held_turbine):
    first, other, again = (
        tariffc.run(held_turbine, revision) for revision in (THREE_PASSES, TWO_PASSES, THREE_PASSES)
    )
    assert not first["lbmp"].equals(other["lbmp"])
    for name, table in first.tables.items():
        assert_frame_equal(table, again[name], check_exact=True)


def test_passes_that_a_change_cannot_reach_are_reused(held_turbine):
    found = tariffc.impact(THREE_PASSES, TWO_PASSES, held_turbine)
    assert len(found.info["steps"]) == 1  # neither change is valid alone
    assert sides(found["zonal_lbmp"], market="rt") == (20, 40, 20)
    assert (found["summary"].filter(market="da")["change"] == 0).all()
    assert sides(found["summary"], market="rt", measure="production_cost")[2] == 0
    # Only the second pass can differ, in each of the twelve intervals.
    assert 0 <= found.info["solves"] - found.info["reused"] <= 12


def test_changes_share_a_step_only_where_they_must(overlay):
    text = (
        "transmission: {cap: {price: 3000}}\n"
        "real_time: {dispatch: {passes: {second: {sets: [prices, pricing_base_points]},"
        " third: {reserved: true}}}}\n"
        "reserves:\n"
        "  regions: {west: {zones: [A]}}\n"
        "  requirements: {w: {symbol: W, region: west, products: [spin], curve: {s: {price: 9}}}}\n"
        "  locations:\n"
        "    western: {zones: [B, C, D, E]}\n"
        "    far_west: {zones: [A], prices: {reserve_30: SP1, nonsync_10: SP1 + SP2,"
        " spin: SP1 + SP2 + SP3 + W, regulation: REG}}"
    )
    plan = make_plan(tariffc.diff(THREE_PASSES, overlay(text, THREE_PASSES)))
    groups = [set(step.changes) for step in plan.steps]
    assert {"transmission.cap.price"} in groups
    assert {f"real_time.dispatch.passes.{name}" for name in ("second.sets", "third")} in groups
    assert all(len({name.partition(".")[0] for name in group}) == 1 for group in groups)
    assert plan.change_count == 7


def test_a_sweep_follows_the_parameter(evening):
    sweep = tariffc.impact(BASE, BASE, evening, sweep=f"{PRICE}=10, 25,70")["sweep"]
    rows = sweep.filter(measure="lbmp", subject="J").select("value", "change").rows()
    assert rows == [("10", -7.5), ("25", 0), ("70", 22.5)]


@pytest.mark.parametrize(
    ("sweep", "message"),
    [
        (PRICE, "lacks a path or a value"),
        (f"{PRICE}=1,,2", "lacks a path or a value"),
        (f"{PRICE}=1,1", "repeats"),
        (f"{PRICE}=1,dear", "dear"),
        ("reserves.requirement.x=1", "requirements"),
    ],
)
def test_a_bad_sweep_is_refused(evening, sweep, message):
    with pytest.raises(InputError, match=message):
        tariffc.impact(BASE, BASE, evening, sweep=sweep)


def test_revisions_on_different_clocks_are_refused(overlay):
    with pytest.raises(InputError, match="different clocks"):
        make_plan(tariffc.diff(BASE, overlay("calendar: {time_zone: America/Chicago}")))


def test_a_step_with_no_solution_counts_with_the_next(evening, overlay):
    """With no curve the target is hard, and cannot be met until units may hold more spin."""
    text = (
        "reserves:\n"
        "  requirements: {nyca_30: {curve: repealed, scarcity: repealed}}\n"
        "  products: {spin: {suppliers: {synchronized: {max_mw: emergency_rate * 40}}}}"
    )
    plan = make_plan(tariffc.diff(BASE, b := overlay(text)), attribution=False)
    hard = overlay("reserves: {requirements: {nyca_30: {curve: repealed, scarcity: repealed}}}")
    evening["reserve_targets"][0]["mw"] = 320  # the units can ramp 300 MW
    del evening["load"][1]
    steps = (replace(plan.steps[0], tariff=hard), replace(plan.steps[0], tariff=b))
    cleared = clear_case(evening, replace(plan, steps=steps), solvers.Settings())
    assert "no solution after step 1" in cleared.warnings[0]
    assert cleared.measures.filter(measure="shortage").select("run", "total").rows() == [
        (0, 40),
        (1, 40),
    ]


def test_a_sweep_takes_lists():
    plan = make_plan(
        tariffc.diff(BASE, BASE), "reserves.scarcity.products=[spin, nonsync_10],[spin]"
    )
    products = [t.rules["reserves"]["scarcity"]["products"] for t in plan.sweep.tariffs]
    assert products == [["spin", "nonsync_10"], ["spin"]]


def test_intervals_that_differ_are_cut_to_their_common_parts():
    def table(*minutes):
        edges = [datetime(2017, 7, 19, 0, minute, tzinfo=UTC) for minute in minutes]
        return pl.DataFrame(
            {"market": "rt", "interval_start": edges[:-1], "interval_end": edges[1:]}
        )

    spans = common_intervals(table(0, 5, 8, 18, 20), table(0, 5, 10, 20))
    times = pl.col("interval_start", "interval_end", "start_a", "start_b").dt.minute()
    assert spans.select(times).rows() == [
        (0, 5, 0, 0),
        (5, 8, 5, 5),
        (8, 10, 8, 5),
        (10, 18, 8, 10),
        (18, 20, 18, 10),
    ]


def test_revisions_with_different_real_time_intervals_compare(held_turbine, overlay):
    pickup = {"time": "2017-07-19T00:22", "mode": "reserve_pickup"}
    shorter = overlay("real_time: {corrective: {modes: {reserve_pickup: {points: [4]}}}}")
    found = tariffc.impact(BASE, shorter, held_turbine | {"corrective_actions": [pickup]})
    spans = found["intervals"].filter(market="rt")
    assert {22, 26, 32} <= set(spans["interval_start"].dt.minute())
    assert (spans["interval_end"] - spans["interval_start"]).dt.total_minutes().sum() == 60
    assert spans["lbmp_a"].null_count() == spans["lbmp_b"].null_count() == 0


def test_cases_add_up_and_are_told_apart(evening, proposal):
    calm = evening | {"load": [{"zone": "J", "bid_mw": 450}]}
    found = tariffc.impact(BASE, proposal, [evening, calm], workers=1)
    costs = found["cases"].filter(measure="production_cost")
    assert costs["change"].to_list() == [-200, 0]
    assert costs["case"].n_unique() == 2
    assert sides(found["summary"], measure="production_cost") == (72000, 71800, -200)
    assert sides(found["zonal_lbmp"], zone="J")[2] == 25 / 4
    assert "Changes by case" in found.html()


def test_the_work_of_one_case_can_be_sent_to_another_process(evening, proposal):
    arguments = evening, make_plan(tariffc.diff(BASE, proposal)), solvers.Settings()
    here = clear_case(*arguments)
    there = pickle.loads(pickle.dumps(clear_case(*pickle.loads(pickle.dumps(arguments)))))
    assert_frame_equal(here.measures, there.measures, check_exact=True)


def test_a_target_that_only_one_side_knows_is_set_aside(evening):
    evening["reserve_targets"] = [{"requirement": "nyc_10", "mw": 60}]  # steam can hold 50
    found = tariffc.impact("nyiso/2019-uplift-reports", "nyiso/2019-nyc-reserves", evening)
    assert sides(found["reserve_prices"], zone="J", product="spin") == (0, 25, 25)
    assert any("no requirement nyc_10" in warning for warning in found.info["warnings"])


def test_a_new_proxy_bus_trades_on_its_own_side_alone(evening, overlay):
    cable = overlay("interchange: {proxies: {CABLE: {ptid: 1, interface: neptune}}}")
    trade = {"transaction": "T", "proxy": "CABLE", "direction": "import", "mw": 100, "price": 10}
    evening |= {"proxies": [{"proxy": "CABLE", "bus": "city"}], "transactions": [trade]}
    found = tariffc.impact(BASE, cable, evening)
    assert sides(found["summary"], measure="production_cost")[2] == -2 * 100 * (60 - 10)
    assert any("no proxy bus CABLE" in warning for warning in found.info["warnings"])


def test_a_side_with_no_real_time_leaves_day_ahead_to_compare(held_turbine):
    found = tariffc.impact(BASE, "generic/single-pass", held_turbine, attribution=False)
    assert found["summary"]["market"].unique().to_list() == ["da"]
    assert "only day-ahead" in found.info["warnings"][0]


def test_a_case_that_b_refuses_is_reported_before_a_is_solved(evening, overlay, monkeypatch):
    monkeypatch.setattr(solvers, "dispatch", None)
    ended = overlay(
        "effective: {date: 2017-06-21, until: 2017-07-01}\n"
        "transmission: {curve: {step_1: {price: 300}}}"
    )
    with pytest.raises(InputError, match="ended on 2017-07-01"):
        tariffc.impact(BASE, ended, evening)


def test_no_solution_names_the_case_and_the_revision(evening):
    evening["load"] = [{"zone": "J", "bid_mw": 5000}]
    with pytest.raises(NoSolutionError, match=f"evening, under {BASE}"):
        tariffc.impact(BASE, BASE, evening)

"""A change to a curve reaches only the solves whose optimum it could move."""

import pytest

import tariffc

BASE = "nyiso/2017-transmission-curve"
RESERVE = "reserves: {requirements: {nyca_30: {curve: %s}}}"


@pytest.mark.parametrize(
    ("change", "reached"),
    [
        # The case is 80 MW short, in the first step, and overloads no line.
        (RESERVE % "{step_2: {price: 150}}", False),
        (RESERVE % "{step_1: {to_mw: 100}, new: {to_mw: 300, price: 60}}", False),
        ("transmission: {curve: {step_1: {price: 400}}, cap: {price: 5000}}", False),
        (RESERVE % "{step_1: {price: 26}}", True),
        (RESERVE % "{step_1: {price: 24}}", True),
        (RESERVE % "{step_1: {to_mw: 79}}", True),
        (RESERVE % "{step_2: {price: 90}}", True),
        ("transmission: {curve: {step_1: {price: 50}}}", True),
    ],
)
def test_reuse_agrees_with_solving_afresh(evening, overlay, change, reached):
    revision = overlay(change)
    found = tariffc.impact(BASE, revision, evening, attribution=False)
    assert found.info["reused"] == (0 if reached else found.info["solves"])
    afresh = tariffc.run(evening, revision)
    price = afresh["lbmp"].filter(location="J")["lbmp"].mean()
    assert found["zonal_lbmp"].filter(zone="J")["b"].item() == pytest.approx(price)
    cost = afresh["intervals"]["production_cost"].sum()
    assert found["summary"].filter(measure="production_cost")["b"].item() == pytest.approx(cost)


def test_a_dearer_overload_is_solved_again_where_there_is_one(evening, overlay):
    """The city is 3 MW beyond its line and its unit, so the first step sets its price."""
    evening |= {"load": [{"zone": "J", "bid_mw": 703}], "reserve_targets": []}
    found = tariffc.impact(BASE, overlay("transmission: {curve: {step_1: {price: 400}}}"), evening)
    assert found["zonal_lbmp"].filter(zone="J").select("a", "b").row(0) == (370, 420)


def test_a_commitment_outlives_a_dearer_step_that_it_does_not_use(held_turbine, overlay):
    held_turbine["reserve_targets"] = [{"requirement": "nyca_30", "mw": 10}]
    found = tariffc.impact(BASE, overlay(RESERVE % "{step_1: {price: 50}}"), held_turbine)
    assert found.info["reused"] == found.info["solves"]

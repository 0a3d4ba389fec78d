"""Our own runs have no findings under their revision, and the right ones under another."""

from dataclasses import replace
from importlib import resources

import pytest

import tariffc

from ..random_cases import random_case

REVISIONS = sorted(
    f"nyiso/{entry.name.removesuffix('.yaml')}"
    for entry in resources.files("tariffc.tariff").joinpath("nyiso").iterdir()
    if entry.name[0].isdigit()
)
CURVE = "nyiso/2017-transmission-curve"


def failed(audit):
    return {outcome.check for outcome in audit.outcomes if outcome.status == "findings"}


@pytest.mark.parametrize("revision", REVISIONS)
def test_the_bundled_hour_of_scarcity_is_clean(bundled_hours, revision):
    audit = tariffc.audit(bundled_hours(revision, 16, 1))
    assert audit.findings.to_dicts() == []
    assert sum(outcome.status == "passed" for outcome in audit.outcomes) > 35


@pytest.mark.parametrize("seed", range(4))
def test_random_cases_are_clean_in_both_markets(seed):
    results = tariffc.run(random_case(seed), REVISIONS[seed * 3 % len(REVISIONS)])
    assert set(results["intervals"]["market"]) == {"da", "rt"}
    assert tariffc.audit(results).findings.to_dicts() == []


@pytest.mark.parametrize("seed", range(3))
def test_random_cases_are_clean_under_the_generic_tariff(seed):
    case = random_case(seed, hours=8)
    for table in (
        "proxies",
        "transactions",
        "interchange_limits",
        "activations",
        "corrective_actions",
    ):
        case.pop(table, None)
    case["reserve_targets"] = [{"requirement": "spinning", "mw": 150}]
    case["lines"] = [line | {"limit_mw": 1500} for line in case["lines"]]
    case["interfaces"][0]["limit_mw"] = 1500
    audit = tariffc.audit(tariffc.run(case, "generic/single-pass"))
    assert audit.findings.to_dicts() == []
    assert {"best_answer", "ramps"} <= {o.check for o in audit.outcomes if o.status == "passed"}


@pytest.mark.parametrize(
    ("other", "checks"),
    [
        ("nyiso/2019-uplift-reports", set()),
        ("nyiso/2016-base", {"pricing_pass"}),
        (
            "nyiso/2011-quarter-hour-interchange",
            {"pricing_pass", "scarcity", "reserve_requirements", "transactions"},
        ),
        ("generic/single-pass", {"pricing_pass", "rows", "reserve_requirements"}),
    ],
)
def test_another_revision_finds_what_differs(bundled_hours, other, checks):
    found = failed(tariffc.audit(bundled_hours(CURVE, 16, 1), other))
    assert checks <= found
    assert bool(found) == bool(checks)


def two_zones(line, city_mw, **tables):
    unit = {"bid_mode": "self_flexible", "response_rate": 20, "reserve_bid": 0}
    return {
        "format": 1,
        "start": "2021-07-20T00:00",
        "hours": 1,
        "reference_bus": "up",
        "buses": [{"bus": "up", "zone": "G"}, {"bus": "down", "zone": "J"}],
        "lines": [{"line": "tie", "from_bus": "up", "to_bus": "down", "reactance": 0.1, **line}],
        "resources": [
            {"resource": "cheap", "bus": "up", "uol_mw": 600, **unit},
            {"resource": "dear", "bus": "down", "uol_mw": city_mw, **unit},
        ],
        "offers": [
            {"resource": "cheap", "to_mw": 600, "price": 20},
            {"resource": "dear", "to_mw": city_mw, "price": 80},
        ],
        "load": [{"zone": "J", "bid_mw": 500}],
        **tables,
    }


def test_the_earlier_transmission_curve_finds_the_later_step():
    # The city can make 90 MW, so the tie carries 410: 10 MW over, on the second step.
    results = tariffc.run(two_zones({"limit_mw": 400, "margin_mw": 20}, 90), CURVE)
    assert tariffc.audit(results).ok
    findings = tariffc.audit(results, "nyiso/2017-third-pass-reserved").findings
    columns = ("check", "cite", "location", "expected", "found")
    assert findings.select(columns).rows() == [("transmission_curve", "17.1.4", "tie", 2350, 1175)]


def test_the_later_demand_curve_finds_the_earlier_step():
    # 700 MW of capacity less 500 of load leaves the 300 MW target 100 short.
    targets = [{"requirement": "nyca_30", "mw": 300}]
    results = tariffc.run(two_zones({}, 100, reserve_targets=targets), "nyiso/2020-energy-storage")
    findings = tariffc.audit(results, "nyiso/2021-shortage-pricing").findings
    # A megawatt more of load takes one from reserve, so it would cost $20 and that step.
    due = [("demand_curves", 40, 25), ("next_megawatt", 20 + 40, 20 + 25)]
    assert findings.select("check", "expected", "found").rows() == due


def test_a_folder_that_has_lost_any_table_is_audited_without_an_error(bundled_hours):
    results = bundled_hours(CURVE, 16, 1)
    for name in ("lbmp", "dispatch", "shadow_prices", "transactions", "settlement"):
        emptied = replace(results, tables=results.tables | {name: results[name].clear()})
        assert not tariffc.audit(emptied).ok, name

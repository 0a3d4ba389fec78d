from datetime import timedelta

import pytest

import tariffc
from tariffc.rules.settlement_vocabulary import SUBJECTS
from tariffc.rules.vocabulary import Text, Truth
from tariffc.settlement import settle

BASE = "nyiso/2019-uplift-reports"
NOTED = {"cite": "9.9", "basis": "assumed"}
FEE = NOTED | {"for": "loads", "market": "da", "quantity": "-mw * hours", "price": 0.5}
DAILY = NOTED | {
    "for": "loads",
    "market": "da",
    "period": "day",
    "terms": {"x": "mw"},
    "price": "x",
}


def amounts(results, **where):
    return results.settlement.filter(**where)["amount"].to_list()


def test_a_new_charge_and_its_allocation_need_no_python(two_buses, overlay):
    rebate = NOTED | {"period": "hour", "shares": {"resources": "mw * hours"}}
    rules = {
        "charges": {"fee": FEE | {"recovered_by": "rebate"}},
        "allocations": {"rebate": rebate},
    }
    results = tariffc.run(two_buses(), overlay(settlement=rules))
    assert amounts(results, charge="fee", cite="9.9", party="J") == [-150]
    assert amounts(results, charge="rebate") == [100, 50]  # CITY, then WEST


def test_a_new_reserve_product_is_paid_and_recovered(two_buses, overlay):
    places = tariffc.load_tariff(BASE).rules["reserves"]["locations"]
    supplier = {"state": "online", "when": 'zone == "J"', "max_mw": 50}
    reserves = {
        "products": {"ramp": NOTED | {"bid": {"day_ahead": 4}, "suppliers": {"all": supplier}}},
        "requirements": {"ramping": {"symbol": "RAMP", "region": "nyca", "products": ["ramp"]}},
        "locations": {name: {"prices": {"ramp": "RAMP"}} for name in places},
    }
    case = two_buses(reserve_targets=[{"requirement": "ramping", "mw": 30}])
    results = tariffc.run(case, overlay(reserves=reserves))
    assert amounts(results, party="CITY", charge="reserves", product="ramp") == [120]
    assert amounts(results, charge="reserve_cost") == [-120]


def test_every_documented_name_has_a_value_in_both_markets(two_buses, overlay):
    def read(name, meaning):
        across = [] if isinstance(meaning, Text) else ["day_ahead.", "real_time."]
        for each in (prefix + name for prefix in ("", *across)):
            yield f"1 if {each if isinstance(meaning, Truth) else f'given({each})'} else 0"

    rules = {"charges": {}, "costs": {}}
    for subject in SUBJECTS.keys() - {"owners"}:
        words = SUBJECTS[subject]
        terms = [term for pair in words.names.items() for term in read(*pair)]
        terms += [f"{function}(1)" for function in words.functions]
        section = "costs" if subject in ("constraints", "system") else "charges"
        for market in ("da", "rt"):
            rules[section][f"{subject}_{market}"] = NOTED | {
                "for": subject,
                "market": market,
                "period": "hour",
                "terms": {f"t{number}": term for number, term in enumerate(terms)},
                "price": 1,
            }
    case = two_buses(
        load=[{"zone": "J", "bid_mw": 300, "actual_mw": 300}],
        reserve_targets=[{"requirement": "nyca_spin", "mw": 10}],
        bilaterals=[{"bilateral": "B", "resource": "WEST", "sink_zone": "J", "mw": 5}],
        virtual_bids=[{"bid": "V", "zone": "J", "kind": "virtual_load", "mw": 5, "price": 90}],
        uplift_claims=[
            {"charge": f"claims_{m}", "resource": "WEST", "amount": 1} for m in ("da", "rt")
        ],
    )
    results = tariffc.run(case, overlay(settlement=rules))
    assert set(results.settlement_terms["rule"]) >= {*rules["charges"], *rules["costs"]}


def test_guarantees_go_by_local_day_when_the_clocks_change(two_buses):
    peak = {"resource": "PEAK", "bus": "B2", "min_mw": 10, "uol_mw": 10, "response_rate": 1}
    peak |= {"min_gen_bid": 600, "must_run": True, "reserve_bid": 0}
    results = tariffc.run(
        two_buses({"resources": [peak]}, start="2019-11-02T23:00", hours=27), BASE
    )
    lines = results.settlement.filter(charge="guarantee")
    assert lines["amount"].to_list() == [100, 2500, 100]
    assert (lines["interval_end"] - lines["interval_start"])[1] == timedelta(hours=25)
    assert amounts(results, charge="uplift_cost") == [-100, -2500, -100]


def test_an_interval_across_the_hour_meets_both_hours_schedules(two_buses):
    # Ten minutes from 00:55 face 300 MW and then 240, while actual load is 300.
    load = [{"zone": "J", "bid_mw": 300, "actual_mw": 300}]
    load += [{"zone": "J", "time": "2019-04-17T01:00", "bid_mw": 240}]
    pickup = [{"time": "2019-04-17T00:55", "mode": "reserve_pickup"}]
    results = tariffc.run(two_buses(hours=2, load=load, corrective_actions=pickup), BASE)
    lines = results.settlement.filter(rule="load_real_time")
    assert lines["interval_start"][0].minute == 55
    assert lines["quantity"].to_list() == pytest.approx([-5] * 12)
    assert results.books.filter(term="unexplained")["amount"].abs().max() < 0.01


def test_sums_that_are_not_settled_are_warned_of(two_buses, overlay):
    claim = {"resource": "WEST", "amount": 7}
    claims = [
        claim | {"charge": "voltage_support"},
        claim | {"charge": "margin_assurance"},
        claim | {"charge": "aborted_start", "time": "2019-04-17T01:00"},
    ]
    nobody = {"allocations": {"congestion_rent": {"shares": {"loads": 0}}}}
    results = tariffc.run(two_buses(uplift_claims=claims), overlay(settlement=nobody))
    warnings = " ".join(results.info["warnings"])
    for phrase in ("was not run", "takes no claims", "outside the case", "holds $3,000.00"):
        assert phrase in warnings
    assert not amounts(results, category="uplift")


def test_formulas_that_fail_on_a_case_are_all_reported(two_buses, overlay):
    results = tariffc.run(two_buses(), BASE)
    rules = {
        "charges": {"fee": FEE | {"price": "actual_mw"}, "vast": FEE | {"price": 1e200}},
        "allocations": {"reserve_cost": {"shares": {"loads": "-mw"}}},
    }
    with pytest.raises(tariffc.InputError) as raised:
        settle(results.tables, results.case, overlay(settlement=rules))
    assert [fault.cause for fault in raised.value.faults] == [
        "settlement.charges.fee.price has no value for J at 2019-04-17 00:00",
        "settlement.charges.vast is too large for J at 2019-04-17 00:00",
        "settlement.allocations.reserve_cost.shares.loads is negative for J at 2019-04-17 00:00",
    ]
    assert all(fault.file.endswith("mine.yaml") and fault.line for fault in raised.value.faults)


@pytest.mark.parametrize(
    ("rules", "message"),
    [
        (
            {"charges": {"fee": FEE | {"price": "settlement_price"}}},
            "unknown name 'settlement_price'",
        ),
        ({"charges": {"fee": FEE | {"for": "laods"}}}, "'for' cannot be 'laods'"),
        ({"charges": {"fee": FEE | {"party": "provider"}}}, "loads have no provider"),
        (
            {"charges": {"fee": FEE | {"period": "hour", "price": 1, "quantity": 1}}},
            "period and no terms",
        ),
        ({"charges": {"fee": FEE | {"recovered_by": "uplift"}}}, "not in settlement.allocations"),
        ({"charges": {"fee": DAILY}}, "residual_adjustment recovers it by the hour"),
        ({"charges": {"fee": DAILY | {"price": "lbmp"}}}, "unknown name 'lbmp'"),
        ({"charges": {"uplift_cost": FEE}}, "both a charge and an allocation"),
        ({"charges": {"load_day_ahead": {"quantity": "repealed"}}}, "has no quantity"),
        ({"charges": {"reserves_day_ahead": {"when": 'product == "spun"'}}}, "never 'spun'"),
        ({"allocations": {"reserve_cost": {"remainder": True}}}, "take the remainder"),
        ({"paid_output": {"mw": "paid_mw"}}, "unknown name 'paid_mw'"),
    ],
)
def test_a_faulty_rule_is_refused_when_the_revision_loads(overlay, rules, message):
    with pytest.raises(tariffc.InputError, match=message) as raised:
        overlay(settlement=rules)
    assert len(raised.value.faults) == 1


def test_a_zone_cannot_be_reported_in_two_groups(overlay):
    with pytest.raises(tariffc.InputError, match="J is in both"):
        overlay(postings={"zonal_uplift": {"groups": {"coast": {"zones": ["J", "K"]}}}})

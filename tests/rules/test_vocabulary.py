"""Whatever a revision may name in a formula, the code that evaluates that formula supplies."""

from pathlib import Path

import pytest
import yaml

import tariffc
from tariffc.errors import InputError
from tariffc.rules import Tariff
from tariffc.rules.bid_vocabulary import DAY_AHEAD, PREVIOUS, SCHEDULED
from tariffc.rules.checks import SCOPES
from tariffc.rules.checks.expressions import readable_passes, unreadable, vocabulary_at
from tariffc.rules.checks.review import Review
from tariffc.rules.formulas import Formula
from tariffc.rules.vocabulary import VOCABULARIES

# A formula in each place where the bundled revisions have none.
EVERY_PLACE = """
offers:
  same: {cite: test, pricing_only: true, add: 0, min_gen_bid: min_gen_bid, startup_bid: startup_bid}
transmission:
  kinds: {none: {when: false, curve: {all: {price: 1}}}}
  relaxation: {when: true}
day_ahead:
  passes:
    pass_5: {relax: false}
    pass_2:
      costs: {startup_bid: startup_bid}
      treat: &both
        dearer: {when: generator, as: repriced, adder: 0}
        floored: {when: generator, as: at_least, at: 0}
real_time:
  treat: *both
  commitment:
    passes:
      rtc:
        online: online
        costs: {min_gen_bid: min_gen_bid, startup_bid: startup_bid}
        transactions: {min_mw: 0, max_mw: mw, price: price}
        schedules_for: true
  dispatch:
    passes:
      second: {online: first.online, transactions: {max_mw: first.mw}}
  corrective:
    modes:
      reserve_pickup:
        emergency_limits: flexible
        treat: {dearer: {when: generator, as: repriced, adder: 0, passes: [second]}}
settlement:
  allocations:
    uplift_cost: {shares: {resources: 1}}
"""
# The audit reports a column that is absent, and tests/markets/test_constraints.py tries the others.
ELSEWHERE = {"audit_row", "constraint", "requirement", "sustained_product"}
ELSEWHERE |= {"scarcity_curve", "symbols"}  # their few names are all in the bundled revisions


def busy_case():
    """The hour that explanations are tested on, with a row for each further kind of rule."""
    case = yaml.safe_load((Path(__file__).parents[1] / "explain/busy.yaml").read_text("utf-8"))
    case["offers"] = [offer | {"reference_price": 1} for offer in case["offers"]]
    case["resources"][-1] |= {"reference_startup_bid": 1, "reference_min_gen_bid": 1}
    case["resources"].append(
        {"resource": "slow", "bus": "west", "uol_mw": 50, "response_rate": 5, "reserve_bid": 0}
        | {"start_minutes": 4000, "startup_bid": 900, "initial_hours": -99}
    )
    case["offers"].append({"resource": "slow", "to_mw": 50, "price": 30})
    case["transactions"].append(
        {"transaction": "spread", "proxy": "PJM_GEN_KEYSTONE", "direction": "import", "mw": 5}
        | {"price": 1, "cts": True}
    )
    case["activations"] = [{"zones": "K", "start": "2017-07-19T15:10", "end": "2017-07-19T15:15"}]
    return case | {
        "neighbour_prices": [{"proxy": "PJM_GEN_KEYSTONE", "price": 20}],
        "demand_response": [{"zone": "K", "edrp_mw": 80}],
        "bilaterals": [{"bilateral": "deal", "resource": "hydro", "sink_zone": "A", "mw": 10}],
        "uplift_claims": [{"charge": "voltage_support", "resource": "gt", "amount": 5}],
        "transmission_owners": [{"owner": "wires", "share": 1}],
        # The fourth day needs the slow unit, until a later forecast aborts its start.
        "outlook": [
            {"day": "2017-07-22", "peak_mw": 9000},
            {"day": "2017-07-22", "day_one": "2017-07-20", "peak_mw": 100},
        ],
    }


def allowed_names(review, path, schema):
    words = vocabulary_at(review, path, schema, SCOPES)
    block, readers = readable_passes(review, path)
    passes = review.names(*block) if block else []
    passes = [name for name in passes if not unreadable(review, block, name, readers)]
    of_passes = [f"{name}.{part}" for name in passes for part in words.pass_attributes]
    names = [*words.names, *words.functions, *of_passes]
    if path[0] == "bidding":
        rule = review.get(*path[:3])
        # A rule that reads the schedules waits for them, and only real time has earlier bids.
        barred = (SCHEDULED,) * (SCHEDULED not in str(rule))
        barred += (DAY_AHEAD, PREVIOUS) * (rule["market"] != "rt")
        return [name for name in names if not name.startswith(barred)]
    return names


def test_every_name_is_supplied_in_every_place_that_allows_it(overlay, monkeypatch):
    tariff = Tariff.restore(overlay(EVERY_PLACE, "nyiso/2019-uplift-reports").dump())
    review, places, reached, missing = Review(tariff.tree), {}, set(), set()
    for number, (path, source, schema) in enumerate(review.marked("x-formula"), 1):
        if schema["x-formula"] in ELSEWHERE:
            continue
        # The same meaning in a text of its own, by which the place is known again.
        block, text = tariff.rules, Formula(f"({source}) if {number} > 0 else ({source})").source
        for key in path[:-1]:
            block = block[key]
        block[path[-1]] = text
        places[text] = (path, schema, allowed_names(review, path, schema))
    del tariff.__dict__["typed"]  # so that the engine reads the texts just written
    evaluate = Formula.__call__

    def look_up_every_name(formula, names):
        if place := places.pop(formula.source, None):
            path, schema, allowed = place
            reached.add((schema["x-formula"], schema["description"]))
            for name in allowed:
                try:
                    names[name]
                except KeyError:
                    missing.add(f"{'.'.join(path)}: {name}")
            # A treatment of every real-time pass is evaluated by both kinds of run.
            if path[:2] in (("real_time", "treat"), ("reserves", "scarcity")):
                places[formula.source] = place
        return evaluate(formula, names)

    monkeypatch.setattr(Formula, "__call__", look_up_every_name)
    case = busy_case()
    tariffc.run(case, tariff)
    short = Path(__file__).parents[1] / "examples/hard_hours/da-emergency-limit.yaml"
    tariffc.run(next(yaml.safe_load_all(short.read_text("utf-8")))["case"], tariff)
    tariffc.sre(case, tariff)
    with pytest.raises(InputError, match="too few to fit"):
        tariffc.net_benefits(case, month="2017-08", reference_gas=3, study_gas=900, tariff=tariff)

    assert sorted(missing) == []
    assert {context for context, _ in reached} == {*VOCABULARIES, *SCOPES} - ELSEWHERE
    unreached = {(s["x-formula"], s["description"]): path for path, s, _ in places.values()}
    assert [path for kind, path in unreached.items() if kind not in reached] == []


def test_the_audit_says_so_where_a_formula_reads_what_the_tables_lack(overlay):
    tariff = overlay("""
        real_time:
          corrective: {modes: {reserve_pickup: {rates: {emergency: not mitigated}}}}
    """)
    audit = tariffc.audit(tariffc.run(Path(__file__).parents[1] / "explain/busy.yaml", tariff))
    assert audit.findings.to_dicts() == []
    assert "the audit does not work out mitigated" in str(audit.outcomes)

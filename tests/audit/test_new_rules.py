"""Results under rules that a revision declares are clean, and wrong ones are found."""

from dataclasses import replace
from functools import cache
from pathlib import Path

import polars as pl
import pytest

import tariffc
from tariffc.audit.checks import RESULT_CHECKS, Rule
from tariffc.audit.folder import Evidence
from tariffc.verbs import run as verb
from tariffc.verbs.test.example import find_examples
from tariffc.verbs.test.runner import run_example

from ..random_cases import random_case
from .corruptions import both, c, cell, more

FOLDER = Path(__file__).parents[1] / "examples"
FILES = ["new_rules", "constraints", *(f"revisions/{year}-*" for year in (2018, 2020, 2023))]
EXAMPLES = {
    example.name: example
    for example in find_examples(path for name in FILES for path in sorted(FOLDER.glob(name)))
}
RULE = Rule(tolerance=0.002, tolerance_mw=0.001)


@cache
def results_of(name):
    """Under the example's first tariff."""
    kept, run = [], verb.run
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(verb, "run", lambda *a, **k: kept.append(run(*a, **k)) or kept[-1])
        assert run_example(EXAMPLES[name]).passed
    return kept[0]


def details(results, check):
    return RESULT_CHECKS[check].run(Evidence(results), RULE).findings["detail"]


def every(table, where=True, **changes):
    def corrupt(r):
        columns = {k: pl.when(where).then(v).otherwise(c(k)) for k, v in changes.items()}
        return replace(r, tables=r.tables | {table: r[table].with_columns(**columns)})

    return corrupt


@pytest.mark.parametrize("name", EXAMPLES)
def test_the_result_is_clean_and_one_with_every_price_a_dollar_low_is_not(name):
    results = results_of(name)
    assert tariffc.audit(results).findings.to_dicts() == []
    lower = {column: c(column) - 1 for column in ("lbmp", "energy")}
    wrong = every("lbmp", **lower)(results)
    checks = ("components", "best_answer", "next_megawatt", "unserved_load", "proxy_prices")
    assert any(len(details(wrong, check)) for check in checks)


LOSS = "The largest schedule is held to the reserve that covers it"
SITE = "Solar and storage behind one point share a limit for energy and reserve"
HEADROOM = "Import headroom counts toward the city's reserve"
DAILY = "Each day of a longer case has its own limit"
ROW, PRICED = c("kind").is_in(["constraint", "daily"]), c("shadow_price") > 0


def unit(name, mw):
    return every(
        "dispatch", c("resource") == name, mw=c("mw") + mw, pricing_mw=c("pricing_mw") + mw
    )


CORRUPTIONS = [
    (LOSS, "constraints", "side is not", more("shadow_prices", ROW, "limit_mw", 1)),
    (LOSS, "constraints", "one row where", cell("shadow_prices", ROW)),
    (LOSS, "constraints", "room to spare", more("shadow_prices", ROW & PRICED, "mw", 5)),
    (LOSS, "constraints", "no such", cell("shadow_prices", ROW, constraint=pl.lit("ghost"))),
    (
        LOSS,
        "constraints",
        "below its curve",
        cell("shadow_prices", ROW & PRICED, mw=c("mw") - 1, shortage_mw=pl.lit(1.0)),
    ),
    (
        LOSS,
        "constraint_prices",
        "worth of its energy",
        more("shadow_prices", ROW & PRICED, "shadow_price", 1),
    ),
    (
        LOSS,
        "constraint_prices",
        "the price of spin",
        every("constraint_prices", c("zone").is_not_null(), price=c("price") + 1),
    ),
    (LOSS, "reserve_sums", "sum of shadow", more("reserve_prices", c("price") > 0, "price", 1)),
    # The same constraint at another price, consistently: only the units' choices tell.
    (
        SITE,
        "best_answer",
        "would gain",
        both(
            every("shadow_prices", ROW, shadow_price=c("shadow_price") / 2),
            every("constraint_prices", price=c("price") / 2),
        ),
    ),
    (SITE, "constraints", "schedules break it", both(unit("SUN", 5), unit("STEAM", -5))),
    (
        SITE,
        "constraint_prices",
        "revision lacks",
        every("constraint_prices", constraint=pl.lit("x")),
    ),
    (
        HEADROOM,
        "reserve_requirements",
        "reserve counted",
        both(unit("HYDRO", 5), unit("CITY", -5)),
    ),
    (
        HEADROOM,
        "constraint_prices",
        "price of its flow",
        more("shadow_prices", c("kind") == "flow", "shadow_price", 1),
    ),
    (DAILY, "constraints", "left side", more("dispatch", c("pricing_mw") > 0, "pricing_mw", -1)),
    (
        "Forecasts add to the 30-minute target",
        "reserve_requirements",
        "target is not",
        more("shadow_prices", c("kind") == "requirement", "limit_mw", -1),
    ),
    (
        "Room to ramp down keeps a dearer unit above its minimum",
        "reserve_capability",
        "below its minimum",
        every("dispatch", mw=c("lower_mw")),
    ),
    (
        "Non-spinning reserve from storage must last four hours",
        "storage",
        "what its reserve needs",
        every("schedules", c("product") != "energy", mw=c("mw") * 2),
    ),
    (
        "The energy price is capped at the value of lost load",
        "components",
        "floor and cap",
        every("lbmp", lbmp=c("uncapped_lbmp"), energy=c("uncapped_energy")),
    ),
    (
        "Unserved load is priced at the value of lost load",
        "unserved_load",
        "not the price for that",
        every("lbmp", c("market") == "rt", lbmp=c("lbmp") + 1, uncapped_lbmp=pl.lit(None)),
    ),
    (
        "A relaxed pass prices a unit's minimum generation",
        "best_answer",
        "partly on line",
        every("lbmp", lbmp=pl.lit(30.0), energy=pl.lit(30.0)),
    ),
    (
        "Each fifth of a 100 MW margin has its own price",
        "transmission_curve",
        "above the curve's",
        more("shadow_prices", PRICED, "shadow_price", 1),
    ),
    (
        "The guarantee covers the carbon in a minimum generation bid",
        "bid_costs",
        "its energy cost",
        every("dispatch", energy_cost=c("offered_energy_cost")),
    ),
    (
        "The day-ahead market clears and settles quarter hours",
        "load",
        "case's bid load",
        every("loads", mw=c("mw").mean()),
    ),
]


@pytest.mark.parametrize(
    ("name", "check", "phrase", "corrupt"),
    CORRUPTIONS,
    ids=[f"{c[1]}: {c[2]}" for c in CORRUPTIONS],
)
def test_a_corruption_of_the_rule_is_found(name, check, phrase, corrupt):
    found = details(corrupt(results_of(name)), check)
    assert found.str.contains(phrase, literal=True).any(), set(found)


DECLARED = """
format: 1
extends: nyiso/2020-fast-start
constraints:
  cite: revision
  basis: assumed
  largest_loss:
    for: resources
    when: generator
    require: sum(spin + nonsync_10, resources, resource != this.resource) >= 0.8 * mw
    curve: {first: {to_mw: 20, price: 15}, rest: {price: 60}}
    enters: [reserve_prices]
  local_output:
    for: zones
    require: sum_if_any(mw, resources, zone == this.zone) >= 0.7 * load_mw
    curve: {all: {price: 9}}
  spare_line:
    for: lines
    require: flow_mw <= 120
    curve: {all: {price: 4}}
    enters: [lbmp]
  gentle:
    for: resources
    require: mw - previous(mw) <= 25
    curve: {all: {price: 3}}
  burn:
    over: day
    require: sum(mw * hours, resources, generator and uol_mw > 300) <= 900
    curve: {all: {price: 7}}
"""


@pytest.mark.parametrize("seed", range(2))
def test_random_cases_are_clean_under_every_kind_of_constraint(seed, tmp_path):
    (tmp_path / "declared.yaml").write_text(DECLARED, "utf-8")
    results = tariffc.run(random_case(seed), tmp_path / "declared.yaml")
    assert results["shadow_prices"].filter(ROW & PRICED)["constraint"].n_unique() > 2
    assert tariffc.audit(results).findings.to_dicts() == []

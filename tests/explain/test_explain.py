import json
from dataclasses import replace
from pathlib import Path

import polars as pl
import pytest
import yaml
from typer.testing import CliRunner

import tariffc
from tariffc.cli import app
from tariffc.errors import InputError

HERE = Path(__file__).parent
ROOT = HERE.parents[1]


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    out = tmp_path_factory.mktemp("busy") / "out"
    tariffc.run(HERE / "busy.yaml", "nyiso/2017-transmission-curve").write(out)
    return out


@pytest.fixture(scope="module")
def busy(folder):
    return tariffc.open_results(folder)


def example(name, **changes):
    given = yaml.safe_load(next((ROOT / "tests/examples").glob(f"{name}*")).read_text("utf-8"))
    return tariffc.run(given["case"] | changes, given["tariff"])


def every_part(found):
    waiting = [*found.parts, *(part for parts in found.facts.values() for part in parts)]
    while waiting:
        yield (part := waiting.pop(0))
        waiting += part.parts


def part(found, words):
    return next(p for p in every_part(found) if words in f"{p.label}: {p.detail}")


def line_of(source):
    return (ROOT / source.file).read_text("utf-8").splitlines()[source.line - 1]


def check(found, value):
    """The parts add up at every level, and none of them is a plug."""
    assert found.value == pytest.approx(value, abs=1e-9)
    assert sum(p.amount for p in found.parts) == pytest.approx(value, abs=1e-6)
    for each in every_part(found):
        assert each.label != "unexplained", str(found)
        assert each.label != "rounding" or abs(each.amount) < 0.001
        if each.parts:
            assert sum(p.amount for p in each.parts) == pytest.approx(each.amount, abs=1e-6)
    return " ".join(f"{p.label}: {p.detail}" for p in every_part(found))


def ask(results, row, **question):
    return tariffc.explain(results, at=row["interval_start"], market=row["market"], **question)


def test_every_lbmp_of_a_busy_case_adds_up(busy):
    said = ""
    for row in busy["lbmp"].rows(named=True):
        found = ask(busy, row, location=f"{row['location_type']}:{row['location']}")
        said += check(found, row["lbmp"])
    for feature in (
        *("after lose_wv1", "in reverse", "interface into_island", "transfer limits", "rule_6"),
        *("rule_2", "opportunity cost", "reserve_pickup", "was missed", "cannot rise above"),
        *("sets its shadow price", "takes the price of"),
    ):
        assert feature in said


def test_every_reserve_price_adds_up(busy):
    rows = busy["reserve_prices"].filter(pl.col("zone") != "G").rows(named=True)
    said = "".join(
        check(ask(busy, row, location=row["zone"], product=row["product"]), row["price"])
        for row in rows
    )
    for feature in ("scarcity_J", "Scarcity adds 80 MW to li_30", "paid as in southeastern"):
        assert feature in said


def test_every_schedule_adds_up(busy):
    for row in busy["schedules"].rows(named=True):
        check(ask(busy, row, resource=row["resource"], product=row["product"]), row["mw"])
    for row in busy["transactions"].rows(named=True):
        check(ask(busy, row, resource=row["transaction"]), row["mw"])


def test_every_payment_adds_up_and_names_its_rule(busy):
    lines = busy["settlement"]
    for party, amount in lines.group_by("party").agg(pl.col("amount").sum()).rows():
        found = tariffc.explain(busy, party=party)
        check(found, amount)
        assert {p.source.cite for p in found.parts} == set(lines.filter(party=party)["cite"])
    for party, charge, amount in lines.group_by("party", "charge").agg(pl.sum("amount")).rows():
        check(tariffc.explain(busy, party=party, charge=charge), amount)


def test_a_number_that_the_tables_do_not_support_is_called_unexplained(busy):
    halved = busy["shadow_prices"].with_columns(pl.col("shadow_price") / 2)
    wrong = replace(busy, tables=busy.tables | {"shadow_prices": halved})
    found = tariffc.explain(wrong, market="da", location="K")
    assert part(found, "unexplained").amount == pytest.approx(found.parts[2].amount / 2, abs=1e-3)


def test_a_curve_step_is_traced_to_its_line():
    found = tariffc.explain(example("03"), location="A", product="spin")
    assert part(found, "SP1, nyca_30").amount == 200
    step = part(found, "700 MW short")
    assert step.source.cite == "15.4.7(i)"
    assert "step_3: {to_mw: 955, price: 200}" in line_of(step.source)


def test_scarcity_switches_the_curve_that_is_named(busy):
    """The island holds 30 MW of its 60 + 80, and past 60 MW short its own curve says $500."""
    step = part(tariffc.explain(busy, at="15:10", location="K", product="spin"), "li_30 is")
    assert "step_2: {price: 500}" in line_of(step.source)


def test_an_overload_is_traced_to_the_transmission_curve(busy):
    """253 MW of load, 150 MW of steam and a 100 MW limit: over 3 MW too many, in the first step."""
    step = part(tariffc.explain(busy, at="15:55", location="K"), "into_island is")
    assert "step_1: {to_mw: 5, price: 350}" in line_of(step.source)


def test_the_marginal_unit_and_the_pass_are_named():
    results = example("06")
    found = tariffc.explain(results, at="0:32", location="N.Y.C.")
    assert "00:30 to 00:35" in found.context
    assert part(found, "STEAM: 150 MW").amount == 40
    assert not any(p.label == "GT" for p in every_part(found))
    assert part(found, "pricing pass is second").source.revision.endswith("third-pass-reserved")
    schedule = tariffc.explain(results, at="00:30", resource="gt")
    assert schedule.value == 50
    assert "blocked_at_uol" in line_of(part(schedule, "Treatment blocks").source)


def test_a_binding_ramp_is_a_part_of_the_price():
    """STEAM climbs 120 MW an hour. A MW more in the first hour saves 80 - 20 in the second."""
    units = [("STEAM", 2, 20), ("PEAKER", 20, 80)]
    common = {"bus": "B1", "bid_mode": "self_flexible", "uol_mw": 200, "reserve_bid": 0}
    results = example(
        "03",
        hours=2,
        reserve_targets=[],
        resources=[common | {"resource": name, "response_rate": rate} for name, rate, _ in units],
        offers=[{"resource": name, "to_mw": 200, "price": price} for name, _, price in units],
        load=[
            {"zone": "A", "bid_mw": 50},
            {"zone": "A", "time": "2017-07-19T01:00", "bid_mw": 250},
        ],
    )
    steam = part(tariffc.explain(results, at="00:00", location="A"), "STEAM")
    assert [(p.label, p.amount) for p in steam.parts] == [("offer", 20), ("binding ramp", -60)]
    assert "its ramp ties it" in str(tariffc.explain(results, at="01:00", resource="STEAM"))


def test_the_proxy_rule_is_named_with_what_it_read():
    found = tariffc.explain(example("08"), at="01:30", location="HQ")
    assert (found.value, part(found, "rule_6: the price is").amount) == (0, -30)
    assert part(found, "rtd_lbmp $30.00, rtc_lbmp -$10.00").source.cite == "17.1.6.3.3"


def test_a_rejected_bid_is_why_a_unit_is_idle():
    common = {"bus": "B1", "uol_mw": 1000, "reserve_bid": 0}
    units = {"STEAM": 10, "SLOW": 1}  # the least response rate is 1% of the limit
    results = example(
        "03",
        resources=[common | {"resource": n, "response_rate": rate} for n, rate in units.items()],
        offers=[{"resource": n, "to_mw": 1000, "price": 2 * rate} for n, rate in units.items()],
    )
    found = tariffc.explain(results, resource="SLOW")
    assert (found.value, part(found, "was rejected").source.cite) == (0, "4.2.1.3.3")


def test_the_repeated_hour_needs_its_offset():
    results = example("03", start="2017-11-05T00:00", hours=3)
    with pytest.raises(InputError, match="happens twice"):
        tariffc.explain(results, at="01:30", location="A")
    second = tariffc.explain(results, at="2017-11-05T01:30-05:00", location="A")
    assert "01:00 to 02:00 EST" in second.context


@pytest.mark.parametrize(
    ("question", "message"),
    [
        ({}, "one thing"),
        ({"location": "J", "party": "J"}, "one thing"),
        ({"location": "J"}, "--at 15:00"),
        ({"location": "J", "at": "03:00"}, "outside the case"),
        ({"location": "J", "at": "teatime"}, "not a date and time"),
        ({"location": "J", "market": "hourly"}, "no market"),
        ({"location": "J", "charge": "energy"}, "--party"),
        ({"location": "vally", "at": "15:00"}, "Did you mean 'valley'"),
        ({"location": "J", "at": "15:00", "product": "spinn"}, "Did you mean 'spin'"),
        ({"location": "HQ", "at": "15:00", "product": "spin"}, "no reserve prices"),
        ({"resource": "from_hq", "at": "15:00", "product": "spin"}, "holds no reserve"),
        ({"party": "hydro", "charge": "enrgy"}, "Did you mean 'energy'"),
    ],
)
def test_a_bad_question_is_told_what_to_ask(busy, question, message):
    with pytest.raises(InputError, match=message):
        tariffc.explain(busy, **question)


def test_the_command_prints_json(folder, busy):
    arguments = ["explain", str(folder), "--market", "da", "--location", "K", "--json"]
    printed = json.loads(CliRunner().invoke(app, arguments).stdout)
    assert printed["value"] == busy["lbmp"].filter(market="da", location="K")["lbmp"].item()
    assert [p["label"] for p in printed["parts"]] == ["energy", "losses", "congestion"]
    assert printed["facts"]["The run"][0]["source"]["cite"] == "17.1.3"


def test_a_price_at_an_edge_has_both_sides():
    # The $20 unit is exactly full, and the next offers $50.
    found = tariffc.explain(example("hard_hours/da-step-edge"), location="F")
    assert [part.amount for part in found.facts["At an edge"]] == [20, 50]

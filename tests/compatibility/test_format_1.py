"""What version 0.1 read and wrote must open in every later one. Never rewrite format-1/."""

import csv
import json

import polars as pl
import pytest
import yaml

import tariffc


def rows_of(path):
    with path.open(encoding="utf-8", newline="") as stream:
        return list(csv.DictReader(stream))


@pytest.fixture(scope="module")
def stored(format_1):
    return tariffc.open_results(format_1 / "results")


def test_the_revision_means_what_it_did(format_1):
    rules = tariffc.load_tariff(format_1 / "revision.yaml").rules
    curve = rules["reserves"]["requirements"]["nyca_30"]["curve"]
    steps = [(step["to_mw"], step["price"]) for step in list(curve.values())[:3]]
    assert steps == [(300, 40), (450, 75), (655, 100)]
    passes = rules["day_ahead"]["passes"]
    assert [name for name, each in passes.items() if "prices" in each.get("sets", ())] == [
        "pricing"
    ]
    assert "dear_start" in rules["bidding"]["resources"]
    assert "step_count" not in rules["bidding"]["resources"]
    assert rules["settlement"]["charges"]["export_fee"]["price"] == 0.4
    assert "small_losses" in rules["audit"]["formulas"]


def test_the_case_opens_whole(format_1, stored):
    case = tariffc.load_case(format_1 / "case")
    written = yaml.safe_load((format_1 / "case/case.yaml").read_text("utf-8"))
    written["resources"] = rows_of(format_1 / "case/resources.csv")
    del written["notes"]
    sizes = {name: len(rows) for name, rows in written.items() if isinstance(rows, list)}
    assert len(sizes) == 37
    for opened in (case, stored.case):
        assert {name: len(rows) for name, rows in opened.tables.items() if len(rows)} == sizes


def test_the_case_still_clears(cleared_again):
    # The lines bind, and hydro at the reference bus and steam in the city are both on a step.
    zones = cleared_again.lbmp.filter(market="da", location_type="zone")
    assert dict(zones.select("location", "lbmp").rows()) == pytest.approx({"A": 20, "J": 60})
    fee = cleared_again.settlement.filter(rule="export_fee")
    assert fee.select("party", "amount").rows() == [("outward", pytest.approx(-30 * 0.40))]
    assert set(cleared_again.rejected_bids["bid"]) == {"slow"}
    assert set(cleared_again.intervals["market"]) == {"da", "rt"}
    assert tariffc.audit(cleared_again).ok


def test_the_result_folder_opens_whole(format_1, stored):
    assert stored.edited == ()
    record = json.loads((format_1 / "results/run.json").read_text("utf-8"))
    for name, columns in record["tables"].items():
        rows = rows_of(format_1 / f"results/{name}.csv")
        assert len(stored[name]) == len(rows) > 0
        assert set(columns) <= set(stored[name].columns)
    prices = [float(row["lbmp"]) for row in rows_of(format_1 / "results/lbmp.csv")]
    assert stored.lbmp["lbmp"].to_list() == prices
    assert stored.tariff.id == "a-users-overlay"


def test_the_result_folder_still_audits(stored):
    audit = tariffc.audit(stored)
    passed = {outcome.check for outcome in audit.outcomes if outcome.status == "passed"}
    # One price was wrong when it was written. At 15:40 the city's units and its line are full, so
    # the next megawatt is the wind farm's, at -$5, over the line at $350.
    (found,) = audit.findings.select("check", "expected", "found").rows()
    assert found == ("next_megawatt", pytest.approx(345, abs=0.5), 245)
    assert len(passed) >= 42 and "small_losses" in passed


@pytest.mark.parametrize(
    ("question", "value"),
    [
        ({"location": "J", "market": "da", "at": "15:00"}, 60),
        ({"location": "J", "market": "rt", "at": "15:10"}, 60),
        ({"resource": "turbine", "market": "rt", "at": "15:55"}, 40),
        ({"party": "outward", "charge": "export_fee"}, -12),
    ],
)
def test_the_result_folder_still_explains(stored, question, value):
    answer = tariffc.explain(stored, **question)
    assert answer.value == pytest.approx(value)
    assert sum(part.amount for part in answer.parts) == pytest.approx(value, abs=0.005)
    assert "unexplained" not in str(answer)


def test_the_study_opens_whole(format_1):
    # Two hours of 100 MW, then two of 200 MW, from 150 MW at $20 and more at $50.
    study = tariffc.open_study(format_1 / "study")
    assert study.ok
    assert study.runs.select("case", "da_cost").rows() == [("d0", 4000), ("d1", 11000)]
    assert study.prices["mean"].to_list() == [20, 50]
    zonal = study.scan("lbmp").filter(pl.col("location_type") == "zone").collect()
    assert zonal["lbmp"].to_list() == [20, 20, 50, 50]
    day = study.results("d1")
    assert day.edited == () and tariffc.audit(day).ok

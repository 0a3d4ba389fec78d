"""Later additions to format 1 must open in every later version. Never rewrite format-1-declared/.

Hydro in the west offers at $20, behind a corridor of 200 MW, and of 150 MW from 15:30. The corridor
is a cable, whose curve gives 10 MW more at $100. In the city, steam's 200 MW are mitigated from
$400 to $40 day-ahead and pay $10 for carbon, and the peaker's 50 MW are capped from $900 to $300.
Day-ahead load is 400 MW and then 500 MW; actual load is 380 MW.
"""

import csv
import json

import polars as pl
import pytest

import tariffc


@pytest.fixture(scope="module")
def stored(declared):
    return tariffc.open_results(declared / "results")


@pytest.fixture(scope="module", params=["stored", "cleared again"])
def results(request, declared, stored):
    if request.param == "stored":
        return stored
    return tariffc.run(declared / "case", declared / "revision.yaml")


def day_ahead(table, *columns, **where):
    rows = table.filter(market="da", **where).sort("interval_start").select(columns).rows()
    return [pytest.approx(row if len(row) > 1 else row[0]) for row in rows]


def test_the_revision_means_what_it_did(declared, stored):
    for tariff in (tariffc.load_tariff(declared / "revision.yaml"), stored.tariff):
        rules = tariff.rules
        assert rules["imbalance"]["unserved"]["price"] == 1000
        assert rules["imbalance"]["surplus"]["price"] == -150
        assert list(rules["offers"]) == ["carbon", "cap", "no_minimum"]
        assert set(rules["constraints"]) == {"shared_injection", "emissions", "room_below"}
        assert rules["day_ahead"]["passes"]["forecast"]["accepts"] == "single"
        assert rules["real_time"]["restart"]["minutes"] == 30
        shown = str(tariffc.show(tariff, "parameters.offer_cap"))
        assert "Offer cap" in shown and "Made up." in shown


def test_the_case_opens_whole(declared, stored):
    sizes = {"buses": 2, "lines": 1, "interfaces": 1, "interface_lines": 1, "interface_limits": 1}
    sizes |= {"resources": 5, "bids": 1, "offers": 5, "load": 2, "long_starts": 1}
    sizes |= {"sites": 1, "carbon": 2}
    for case in (tariffc.load_case(declared / "case", declared / "revision.yaml"), stored.case):
        assert {name: len(rows) for name, rows in case.tables.items() if len(rows)} == sizes


def test_the_first_half_hour_is_at_an_edge(results):
    # The corridor and steam are both just full: the last megawatt is steam's, at 40 + 10, and the
    # next is hydro's over the curve, at 20 + 100.
    assert day_ahead(results.price_edges, "below", "above", location="J") == [(50, 120)]
    assert day_ahead(results.intervals, "at_edge") == [True, False]


def test_the_second_half_hour_sheds_load_at_a_capped_price(results):
    assert day_ahead(results.loads, "unserved_mw", zone="J") == [0, 500 - 160 - 200 - 50]
    prices = day_ahead(results.lbmp, "lbmp", "uncapped_lbmp", location="J")
    assert prices == [(120, None), (800, 1000)]


def test_offers_are_mitigated_and_changed(results):
    assert day_ahead(results.mitigation, "resource", "mitigated") == [("steam", True)] * 2
    costs = day_ahead(results.dispatch, "energy_cost", "offered_energy_cost", resource="steam")
    assert costs == [(100 * 50, 100 * 400)] * 2
    # The screen ignores the corridor. The west gives 350 MW, and the rest is at the offer cap.
    assert day_ahead(results.pass_prices, "lbmp", location="A") == [300, 300]
    # Real time mitigates nothing, so the city's units both offer at the cap.
    city = results.lbmp.filter(market="rt", location="J")
    assert city["lbmp"].to_list() == pytest.approx([300] * 12)


def test_declared_constraints_have_their_prices(results):
    # A megawatt more at the site would put its $5 array in place of hydro.
    site = day_ahead(results.shadow_prices, "shadow_price", constraint="shared_injection/farm")
    assert site == [15, 15]
    assert day_ahead(results.constraint_prices, "price", resource="east_array") == [-15, -15]
    assert day_ahead(results.shadow_prices, "mw", kind="daily") == [200 * 0.5] * 2


def test_the_downward_product_is_bought_at_its_own_bid(results):
    assert day_ahead(results.schedules, "mw", product="down") == [0.05 * 400, 0.05 * 500]
    down = results.reserve_prices.filter(product="down", zone="A")
    assert day_ahead(down, "price", "movement_price") == [(3, 0.3)] * 2
    assert down.filter(pl.col("market") == "rt")["price"].to_list() == pytest.approx([4] * 12)


def test_the_result_folder_opens_whole(declared, stored):
    assert stored.edited == ()
    record = json.loads((declared / "results/run.json").read_text("utf-8"))
    assert {"price_edges", "pass_prices", "mitigation", "constraint_prices"} <= {*record["tables"]}
    for name, columns in record["tables"].items():
        with (declared / f"results/{name}.csv").open(encoding="utf-8", newline="") as stream:
            assert len(stored[name]) == len(list(csv.DictReader(stream)))
        assert set(columns) <= set(stored[name].columns)


def test_the_results_audit(results):
    audit = tariffc.audit(results)
    passed = {outcome.check for outcome in audit.outcomes if outcome.status == "passed"}
    assert audit.ok
    assert {"constraints", "constraint_prices", "next_megawatt", "mitigated", "books"} <= passed


@pytest.mark.parametrize(
    ("question", "value"),
    [
        ({"location": "J", "at": "15:00"}, 120),
        ({"location": "J", "at": "15:30"}, 800),
        ({"location": "A", "product": "down", "at": "15:00"}, 3),
        ({"resource": "west_array", "at": "15:00"}, 50 - 40),
    ],
)
def test_the_result_folder_still_explains(stored, question, value):
    answer = tariffc.explain(stored, market="da", **question)
    assert answer.value == pytest.approx(value)
    assert sum(part.amount for part in answer.parts) == pytest.approx(value, abs=0.005)
    assert "unexplained" not in str(answer)

import math
from importlib.resources import files

import polars as pl
import pytest

import tariffc
from tariffc.report import render_run
from tariffc.settlement import settle

BASE = "nyiso/2019-uplift-reports"


def term(books, name, market="da"):
    return books.filter(market=market, term=name)["amount"].sum()


def assert_closed(results):
    checks = results.books.filter(side="check").pivot("term", values="amount")
    assert (checks["unexplained"].abs() <= checks["tolerance"]).all()
    assert checks["unexplained"].abs().max() < 1
    assert not [warning for warning in results.info["warnings"] if "books" in warning]


@pytest.fixture(scope="module")
def day():
    return tariffc.run(str(files("tariffc.examples") / "new-york-summer-day"), gap=0.01)


def test_the_bundled_day_closes(day):
    assert_closed(day)
    for name in ("congestion_rent", "residual_losses", "dc_ties"):
        assert min(abs(term(day.books, name, market)) for market in ("da", "rt")) > 10
    assert abs(term(day.books, "physical_schedules", "rt")) > 10


def test_the_iso_keeps_the_rent_of_the_bundled_day_and_nothing_else(day):
    rent = day.settlement_costs.filter(rule="congestion_rent")["amount"].sum()
    assert day.settlement["amount"].sum() == pytest.approx(rent, abs=1e-4)
    assert -rent == pytest.approx(term(day.books, "congestion_rent"), abs=1)
    # The payment comes from the lines' losses components, and the term from the schedules.
    for market in ("da", "rt"):
        credited = day.settlement.filter(market=market, charge="residual_losses")["amount"].sum()
        assert credited == pytest.approx(term(day.books, "residual_losses", market), abs=0.12)


def test_each_line_of_the_bundled_day_is_its_quantity_times_its_price(day):
    lines = day.settlement
    assert (lines["amount"] - lines["quantity"] * lines["price"]).abs().max() <= 0.010001
    assert (lines["amount"].round(2) == lines["amount"]).all()
    assert (lines["amount"] != 0).all() and (lines["cite"] != "").all()


def test_a_phase_shifter_earns_no_rent(two_buses):
    # The shifter drives 20 MW around the loop and against L1, which lets 240 MW across.
    shifted = {"line": "L2", "from_bus": "B1", "to_bus": "B2", "reactance": 0.1}
    shifted["shift_degrees"] = -math.degrees(0.04)
    results = tariffc.run(two_buses({"lines": [shifted]}), BASE)
    assert term(results.books, "congestion_rent") == pytest.approx(240 * 30, abs=0.01)
    assert_closed(results)


def test_what_nobody_is_billed_for_has_its_own_term(two_buses):
    flow = {"flow": "LOOP", "from_bus": "B1", "to_bus": "B2"}
    case = two_buses(
        buses=[{"bus": "B1", "zone": "A"}, {"bus": "B2", "zone": "J", "fixed_load_mw": 4}],
        dc_ties=[{"tie": "DC", "from_bus": "B1", "to_bus": "B2", "max_mw": 25}],
        unscheduled_flows=[flow | {"mw": 10}, flow | {"time": "2019-04-17T00:00", "mw": 16}],
        load=[{"zone": "J", "bid_mw": 300, "actual_mw": 300}],
    )
    results = tariffc.run(case, BASE)
    expected = {
        "congestion_rent": 3000,
        "dc_ties": 750,
        "expected_flows": -300,
        "unbilled_load": -200,
    }
    assert {name: term(results.books, name) for name in expected} == pytest.approx(expected)
    assert term(results.books, "expected_flows", "rt") == pytest.approx(-6 * 30)
    assert_closed(results)


def test_load_that_is_shed_pays_for_what_it_was_served(two_buses):
    # The two units have 800 MW between them.
    case = two_buses(load=[{"zone": "J", "bid_mw": 780, "actual_mw": 810}])
    case["lines"][0]["limit_mw"] = None
    results = tariffc.run(case, BASE)
    # It was served 20 MW beyond its schedule, at the $1,000 of unserved load.
    assert term(results.books, "loads", "rt") == pytest.approx(20 * 1000)
    assert term(results.books, "unserved_load", "rt") == pytest.approx(0, abs=0.01)
    assert tariffc.audit(results).ok
    assert_closed(results)


def test_an_import_that_enters_at_two_buses_closes(two_buses):
    # 61% of it enters behind the line, so its price is 0.61 x 50 + 0.39 x 20.
    proxy = {"proxy": "PJM_GEN_KEYSTONE"}
    bid = {"transaction": "PJM", "direction": "import", "mw": 100, "price": 10, "market": "rt"}
    case = two_buses(
        load=[{"zone": "J", "bid_mw": 300, "actual_mw": 300}],
        proxies=[proxy | {"bus": "B1"}],
        interconnections=[{"interconnection": "branchburg_ramapo", "bus": "B2"}],
        transactions=[proxy | bid],
    )
    results = tariffc.run(case, BASE)
    assert term(results.books, "imports", "rt") == pytest.approx(-3830)
    assert term(results.books, "proxy_rules", "rt") == pytest.approx(0, abs=0.01)
    assert_closed(results)


def test_a_wrong_shadow_price_leaves_the_books_open(two_buses):
    results = tariffc.run(two_buses(), BASE)
    wrong = results.shadow_prices.with_columns(pl.col("shadow_price") * 1.01)
    tables, warnings = settle(
        results.tables | {"shadow_prices": wrong}, results.case, results.tariff
    )
    assert term(tables["books"], "unexplained") == pytest.approx(-30)
    assert "da books do not close" in warnings[0]


def test_a_charge_that_departs_from_the_lbmp_is_reported(two_buses, overlay):
    tariff = overlay(settlement={"charges": {"load_day_ahead": {"price": "min(lbmp, 45)"}}})
    results = tariffc.run(two_buses(), tariff)
    assert term(results.books, "unexplained") == pytest.approx(-1500)
    assert results.settlement.filter(rule="load_day_ahead")["losses_amount"].is_null().all()
    assert "In 1 hour more is unexplained" in render_run(results)


def test_suppliers_may_be_paid_their_zones_price(two_buses, overlay):
    # Half of the zone's 300 MW lies at each bus, so its price is (20 + 50) / 2. WEST makes 250 MW
    # and gains $15 on each; CITY makes 50 and loses as much.
    buses = [{"bus": "B1", "zone": "J"}, {"bus": "B2", "zone": "J"}]
    tariff = overlay(settlement={"charges": {"supplier_day_ahead": {"price": "zone_lbmp"}}})
    results = tariffc.run(two_buses(buses=buses), tariff)
    lines = results.settlement.filter(rule="supplier_day_ahead")
    assert lines.select("party", "location", "amount").rows() == [
        ("CITY", "J", 50 * 35),
        ("WEST", "J", 250 * 35),
    ]
    assert term(results.books, "other_prices") == pytest.approx(-15 * 250 + 15 * 50)
    assert_closed(results)
    assert tariffc.audit(results).ok


@pytest.mark.parametrize("resistance", [0, 0.01])
def test_a_price_cap_leaves_rent_uncollected(two_buses, overlay, resistance):
    # CITY's $50 is held to $45, so the 100 MW on the line collect 25 each and not 30.
    capped = {"price_cap": 45}
    tariff = overlay(
        day_ahead={"passes": {"pass_5": capped}},
        real_time={"dispatch": {"passes": {"second": capped}}},
    )
    case = two_buses(
        reference_bus="B2",
        load=[{"zone": "J", "bid_mw": 300, "actual_mw": 320}],
        transmission_owners=[{"owner": "TO"}],
    )
    case["lines"][0]["resistance"] = resistance
    results = tariffc.run(case, tariff)
    assert_closed(results)
    if not resistance:
        assert term(results.books, "price_limits") == pytest.approx(-500)
        assert results.settlement.filter(party="TO")["amount"].to_list() == [2500]

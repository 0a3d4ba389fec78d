"""The bundled day must keep showing what its notes and the manual say that it shows."""

from dataclasses import replace
from datetime import timedelta
from importlib import resources

import polars as pl
import pytest

import tariffc
from tariffc.bidding import Screening


@pytest.fixture(scope="module")
def case():
    return tariffc.load_case(str(resources.files("tariffc.examples") / "new-york-summer-day"))


def city_prices(results, market):
    return results["lbmp"].filter(market=market, location="J").select("interval_start", "lbmp")


def test_it_is_labelled_and_has_every_zone_and_bid_mode(case):
    assert case.notes[0].startswith("Synthetic.")
    assert not case.warnings
    assert case.tables["buses"]["zone"].n_unique() == 11
    assert case.tables["resources"]["bid_mode"].n_unique() == 4


@pytest.mark.parametrize("revision", ["nyiso/2016-base", "nyiso/2020-energy-storage"])
def test_its_bids_pass_the_bid_rules(case, revision):
    assert not Screening(case, tariffc.load_tariff(revision), ["da", "rt"]).rejections


def test_day_ahead_has_congestion_and_turbines_that_set_the_price(case):
    results = tariffc.run(case, market="da")
    assert results["shadow_prices"].filter(constraint="central_east")["shadow_price"].max() > 1
    turbines = case.tables["offers"].filter(pl.col("resource").str.starts_with("city_gt"))
    assert city_prices(results, "da")["lbmp"].max() >= turbines["price"].min()
    assert not results.info["warnings"]


def test_reserving_the_third_pass_lifts_prices_after_the_storm(case):
    units = case.tables["resources"].with_columns(
        pl.when("fixed_block").then(pl.col("initial_hours", "initial_mw"))
    )
    tables = case.tables | {"resources": units}
    evening = replace(case, start=case.start + timedelta(hours=16), hours=2, tables=tables)
    before, after = (
        city_prices(tariffc.run(evening, revision, gap=0.01), "rt")["lbmp"]
        for revision in ("nyiso/2016-base", "nyiso/2017-third-pass-reserved")
    )
    # Scarcity puts a $500 step under the first hour.
    assert before[:12].max() > 500
    assert (after - before)[12:].mean() > 5

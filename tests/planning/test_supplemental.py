from datetime import date
from importlib.resources import files
from pathlib import Path

import polars as pl
import pytest
from typer.testing import CliRunner

import tariffc
from tariffc.cli import app

pytestmark = pytest.mark.cites("4.2.4")

HEAT_WAVE = str(files("tariffc.examples") / "heat-wave.yaml")


def unit(name, mw, days=0, **more):
    bid = {"resource": name, "bus": "B", "uol_mw": mw, "response_rate": 50, "reserve_bid": 0}
    return bid | {"start_minutes": days * 1440 or 600} | more


def evaluate(units, *forecasts, **more):
    """A forecast is a day of July, its peak, and its day one. The case begins on the 1st."""
    outlook = [
        {"day": f"2017-07-{d:02}", "peak_mw": mw, "day_one": f"2017-07-{one:02}", "reserve_mw": 0}
        for d, mw, one in forecasts
    ]
    header = {"format": 1, "start": "2017-07-01T00:00", "buses": [{"bus": "B", "zone": "A"}]}
    case = header | {"resources": [unit("BASE", 1000), *units], "outlook": outlook} | more
    return tariffc.sre(case)


def orders(found):
    rows = found.long_starts.select("day_one", "resource", "action", "first_day").rows()
    return [(one.day, name, action, first.day) for one, name, action, first in rows]


def test_the_cheapest_set_starts_and_a_falling_forecast_aborts_one():
    # The margin is 100 + 10% of the 200 MW turbine. 20 July needs 1,430 + 120, and has 1,200, 50
    # imported and 100 that can start later: 200 short. The two small units cost 54,000 + 60,000,
    # and the large one 138,000. A day later 1,240 + 120 - 1,250 = 110 MW keeps the 120 MW unit.
    found = tariffc.sre(HEAT_WAVE)
    assert orders(found) == [
        (17, "old_3_days", "start", 20),
        (17, "small_3_days", "start", 20),
        (18, "old_3_days", "abort", 20),
        (18, "small_3_days", "continue", 20),
    ]
    assert found.long_starts["guarantee"].to_list() == [None, None, 36000 / 3, None]
    peak = found.days.filter(day=date(2017, 7, 20))
    assert peak.select("cycle_day", "margin_mw", "surplus_mw").rows() == [
        (4, 120, 20),
        (3, 120, 10),
    ]
    assert not found.warnings


def test_a_unit_starts_on_the_last_day_that_brings_it_on_in_time():
    found = evaluate([unit("S", 100, 2)], (5, 1050, 1), (5, 1050, 5))
    assert orders(found) == [(3, "S", "start", 5), (4, "S", "continue", 5)]


def test_part_of_a_day_counts_as_a_day():
    assert orders(evaluate([unit("S", 100, 1.25)], (3, 1050, 1))) == [(1, "S", "start", 3)]


def test_no_unit_starts_only_to_save_money():
    assert orders(evaluate([unit("FREE", 100, 2)], (3, 1000, 1))) == []


def test_minimum_generation_counts_for_one_day():
    # 1,000 + 24 x 100 = 3,400 is below 3,500, and above 3,300.
    for rival, chosen in ((3500, "A"), (3300, "B")):
        units = [unit("A", 100, 2, startup_bid=1000, min_gen_bid=100)]
        units.append(unit("B", 100, 2, startup_bid=rival))
        assert orders(evaluate(units, (3, 1050, 1))) == [(1, chosen, "start", 3)]


def test_a_unit_that_has_come_on_stays_available():
    found = evaluate([unit("S", 100, 2)], (3, 1050, 1), (4, 1050, 3))
    assert orders(found) == [(1, "S", "start", 3), (2, "S", "continue", 3)]
    assert found.days.row(-1, named=True)["available_mw"] == 1100


def test_an_outage_days_ahead_calls_for_a_start():
    outage = {"resource": "BASE", "start": "2017-07-03T12:00", "end": "2017-07-03T18:00"}
    found = evaluate([unit("S", 100, 2)], (3, 950, 1), outages=[outage | {"uol_mw": 900}])
    assert orders(found) == [(1, "S", "start", 3)]


def test_a_shortage_that_no_start_can_cure_is_reported():
    units = [unit("S", 100, 2), unit("SLOWER", 500, 3), unit("BAD", 100, 2, response_rate=0.1)]
    found = evaluate(units, (3, 1300, 1))
    assert orders(found) == [(1, "S", "start", 3)]
    said = " ".join(found.warnings)
    assert "2017-07-03 is 200.0 MW short" in said
    assert "BAD is rejected" in said
    assert "no forecast for 2017-07-02, 2017-07-04" in said


@pytest.mark.parametrize(
    ("outlook", "phrase"),
    [
        ([], "has no outlook"),
        ([{"day": "2017-06-30", "peak_mw": 1}], "has a day_one of 2017-07-01"),
        ([{"day": "2017-07-03", "peak_mw": 1}], "a reserve target for nyca_30"),
        ([{"day": f"2017-07-03T0{h}:00", "peak_mw": 1} for h in (1, 2)], "forecast twice"),
    ],
)
def test_a_bad_outlook_is_refused(outlook, phrase):
    with pytest.raises(tariffc.InputError, match=phrase):
        evaluate([], outlook=outlook)


def test_the_command_writes_both_tables(tmp_path):
    done = CliRunner().invoke(app, ["sre", HEAT_WAVE, "--out", str(tmp_path / "out")])
    assert "old_3_days aborts its start for 2017-07-20, and is paid $12,000.00" in done.stdout
    assert {path.stem for path in (tmp_path / "out").glob("*.csv")} == {"days", "long_starts"}


def test_the_orders_feed_the_runs_of_later_days(tmp_path):
    tariffc.sre(HEAT_WAVE).write(tmp_path / "week")
    text = Path(HEAT_WAVE).read_text().partition("outlook:")[0]
    text += "long_starts: week/long_starts.csv\n"

    def run(day, old="", new=""):
        (tmp_path / "day.yaml").write_text(text.replace("07-17", day).replace(old, new))
        return tariffc.run(tmp_path / "day.yaml")

    # The abort is paid on 18 July, a third of the way through a $36,000 start.
    paid = run("07-18")["settlement"].filter(rule="aborted_start")
    assert paid.select("party", "amount").rows() == [("old_3_days", 12000)]
    # On the 20th the other unit runs all day, at the $1,000 an hour on which it was chosen.
    results = run("07-20", "30000, min_gen_bid: 1000", "30000, min_gen_bid: 5000")
    running = results["dispatch"].filter("online", pl.col("resource").str.ends_with("days"))
    assert running["resource"].to_list() == ["small_3_days"] * 24
    paid = results["settlement"].filter(category="uplift")
    assert paid.select("party", "amount").rows() == [("small_3_days", 30000 + 24 * 1000)]
    assert tariffc.audit(results).ok


def test_an_evaluation_goes_on_from_the_starts_under_way():
    # It is too late to start S for the 2nd, but it was started two days before the case.
    order = {"resource": "S", "action": "start", "day_one": "2017-06-29", "first_day": "2017-07-02"}
    units = [unit("S", 100, 3, startup_bid=900)]
    assert orders(evaluate(units, (2, 1050, 1), long_starts=[order])) == [(1, "S", "continue", 2)]
    aborted = evaluate(units, (2, 900, 1), long_starts=[order]).long_starts
    assert aborted.select("action", "guarantee").rows() == [("abort", 600)]

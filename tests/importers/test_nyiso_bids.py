import shutil
import zipfile
from dataclasses import replace
from datetime import date
from zoneinfo import ZoneInfo

import numpy as np
import polars as pl
import pytest

import tariffc
from tariffc import InputError, load_case, load_tariff
from tariffc.bidding import Screening
from tariffc.importers import import_nyiso_bids
from tariffc.importers.days import MarketDay

from . import made_up_downloads as made_up
from .made_up_downloads import CAPITAL, CITY, DAYS, FLYWHEEL, HYDRO, NORTH, STEAM, TURBINE, WIND
from .test_command import command

BIDS = "20191101biddata_genbids.csv"
LAST = MarketDay(DAYS[-1], ZoneInfo("America/New_York"))


def at(clock):
    return f"2019-11-04T{clock}-05:00"


@pytest.fixture(scope="module")
def downloads(tmp_path_factory):
    return made_up.write_downloads(tmp_path_factory.mktemp("downloads"))


@pytest.fixture(scope="module")
def cases(downloads, tmp_path_factory):
    """Every zone is as likely as another, so that only the flows can place a unit."""
    even = dict.fromkeys("ABCDEFGHIJK", 1)
    changes = tmp_path_factory.mktemp("assumptions") / "even.yaml"
    changes.write_text(f"locations: {{capacity_mw: {{steady: {even}, water: {even}}}}}", "utf-8")
    return list(import_nyiso_bids(str(downloads), DAYS[0], DAYS[-1], assumptions=changes))


@pytest.fixture
def case(cases):
    return cases[-1]


@pytest.fixture
def folder(downloads, tmp_path):
    """A copy to spoil, with the bids unpacked."""
    copy = shutil.copytree(downloads, tmp_path / "downloads")
    (archive,) = copy.glob("*.zip")
    with zipfile.ZipFile(archive) as opened:
        opened.extractall(copy)
    archive.unlink()
    return copy


@pytest.fixture
def known(tmp_path):
    """Every unit's zone, which spares the search."""
    zones = made_up.ZONE_OF | {TURBINE: "J", STEAM: "G", FLYWHEEL: "F"}
    (tmp_path / "known.csv").write_text(made_up.text(["unit", "zone"], zones.items()), "utf-8")
    return tmp_path / "known.csv"


def test_the_flows_show_where_the_running_units_are(case):
    found = {row["unit"]: row for row in case.estimates["locations"].rows(named=True)}
    for unit in (HYDRO, CITY, CAPITAL, NORTH):
        assert found[unit]["zone"] == made_up.ZONE_OF[unit]
        assert found[unit]["region_agreement"] == 1
    assert (found[STEAM]["mean_mw"], found[STEAM]["source"]) == (0.1, "estimated")
    assert found[TURBINE]["zone_agreement"] < 1  # it never runs


def test_a_day_with_no_posted_price_clears_at_the_hidden_one(case):
    # The state's reserve targets are far beyond this fleet.
    without_reserves = replace(case, tables=case.tables | {"reserve_targets": []})
    results = tariffc.run(without_reserves.load(), market="da")
    city = results["lbmp"].filter(location="J", location_type="zone")["lbmp"].to_numpy()
    # One step of the marginal unit's offer is $2.
    assert abs(city - [made_up.price(time) for time in LAST.times()]).mean() < 1


def test_a_days_own_prices_do_not_enter_its_case(folder, known):
    def imported():
        return next(import_nyiso_bids(folder, DAYS[1], fit=[DAYS[0]], locations=known))

    before = imported()
    (folder / "20191103damlbmp_zone.csv").write_text("not even a table", "utf-8")
    assert imported().tables == before.tables
    assert before.load().fitted is False


def test_days_that_were_fitted_say_so(cases):
    assert [case.load().fitted for case in cases] == [True, True, False]


def test_bids_come_in_as_posted(case, rows, steps):
    (steam,) = rows(case, "resources", resource=STEAM)
    times = [steam[c] for c in ("start_minutes", "min_run_hours", "min_down_hours")]
    assert (times, steam["initial_hours"] < 0) == ([720, 8, 4], True)
    starts = [(row["off_hours"], row["startup_bid"]) for row in case.tables["startup_bids"]]
    assert starts == [(0, 2000), (24, 4000)]  # the median of three undated rows
    (bid,) = rows(case, "bids", resource=STEAM, market="both")
    assert (bid["bid_mode"], bid["min_mw"], bid["min_gen_bid"]) == ("iso_flexible", 100, 6000)
    assert steps(case, STEAM, market="both") == [(100, 60), (300, 70)]
    (hydro,) = rows(case, "bids", resource=HYDRO)
    assert (hydro["reserve_bid"], hydro["regulation_mw"], hydro["regulation_bid"]) == (2, 50, 6)


def test_a_self_schedule_changes_on_the_quarter_hour(case, rows):
    own = [(r["time"], r["end"], r["schedule_mw"]) for r in rows(case, "bids", resource=STEAM)[1:]]
    clocks = [at(clock) for clock in ("20:00", "20:30", "20:45", "21:00")]
    assert own == list(zip(clocks, clocks[1:], (0, 2, 4), strict=False))


def test_a_turbine_offers_nothing_in_an_hour_with_no_row(case, rows, steps):
    (turbine,) = rows(case, "resources", resource=TURBINE)
    assert (turbine["fixed_block"], turbine["start_minutes"]) == (True, 10)
    offered = [(r["market"], r["time"], r["uol_mw"]) for r in rows(case, "bids", resource=TURBINE)]
    day_ahead = [
        ("both", at(clock), mw) for clock, mw in (("00:00", 40), ("05:00", 0), ("06:00", 40))
    ]
    assert offered == [*day_ahead, ("rt", at("06:00"), 38)]
    assert steps(case, TURBINE, market="rt") == [(38, 95)]


def test_wind_has_the_fuel_mixs_output(case, rows):
    assert [row["resource"] for row in rows(case, "resources", kind="wind")] == [WIND]
    (bid,) = rows(case, "bids", resource=WIND, market="rt")
    assert (bid["uol_mw"], bid["actual_mw"]) == (90, made_up.WIND_MW)


def test_no_bid_is_rejected_and_each_change_is_counted(cases):
    for case in cases:
        assert not Screening(case.load(), load_tariff(DAYS[0]), ["da", "rt"]).failures
    notes = "\n".join(cases[-1].notes)
    for count in (
        f"regulation alone (48), by unit: {FLYWHEEL} (48)",
        f"several reserve prices became one (24), by unit: {HYDRO} (24)",
        f"given one of $999 (24), by unit: {STEAM} (24)",
        f"where none is posted (45), by unit: {TURBINE} (22); {STEAM} (23)",
        f"assumed start-up bids and run times (1): {TURBINE}",
        "posted for January 2020, which cover 6 of the 8 units",
    ):
        assert count in notes


def test_limits_are_the_posted_ones_hour_by_hour(case, rows):
    limits = rows(case, "interface_limits", interface="TOTAL EAST")
    assert [row["limit_mw"] for row in limits] == list(range(3000, 3024))
    assert not rows(case, "interface_limits", interface="WEST CENTRAL")
    (tie,) = case.tables["interchange_limits"]
    assert (tie["limit"], tie["import_limit_mw"], tie["export_limit_mw"]) == ("ontario", 2000, 500)


def test_neighbours_below_their_price_supply_the_recorded_schedule(case, rows):
    net_mw = 0
    for bid in rows(case, "transactions", time=at("00:00")):
        below = int(bid["transaction"][-1]) <= 4
        net_mw += bid["mw"] * (below if bid["direction"] == "import" else below - 1)
    assert net_mw == made_up.IMPORT_MW


def test_the_hourly_table_stands_for_the_five_minute_files(folder, known, case):
    (folder / "20191104ExternalLimitsFlows.csv").unlink()
    rows = [
        (f"{time:%F %T}", name, mw, made_up.limit_mw(name, time), -500 if "SCH" in name else -9999)
        for time in LAST.times()
        for name, mw in made_up.flows_mw(time).items()
    ]
    header = ["TimeStamp", "InterfaceName", "FlowMWH", "PositiveLimitMWH", "NegativeLimitMWH"]
    (folder / "interflowHourly_2019.csv").write_text(made_up.text(header, rows), "utf-8")
    tables = next(import_nyiso_bids(folder, DAYS[-1], locations=known)).tables
    assert tables["interchange_limits"] == case.tables["interchange_limits"]
    assert tables["interface_limits"][:26] == case.tables["interface_limits"][:26]


@pytest.mark.parametrize(("day", "hours"), [(date(2019, 3, 10), 23), (date(2019, 11, 3), 25)])
def test_the_clocks_change(tmp_path, known, day, hours):
    folder = made_up.write_downloads(tmp_path / "downloads", [day])
    case = next(import_nyiso_bids(folder, day, locations=known)).load()
    times = MarketDay(day, LAST.zone).times()
    load = case.tables["load"].filter(zone="J")
    assert (case.hours, len(load)) == (hours, 12 * hours)
    assert load["bid_mw"].drop_nulls().to_list() == [made_up.load_mw(time) for time in times]
    dispatch = tariffc.run(case, market="da")["dispatch"].filter(resource=CITY)
    assert dispatch["mw"].to_list() == [made_up.schedules_mw(time)[CITY] for time in times]


def test_the_fit_finds_losses_and_congestion_that_were_put_in(folder, known):
    # Losses rise across E-F alone, by twice 0.001 times its flow over 100 MVA.
    for day in DAYS[:2]:
        rows = []
        for time in MarketDay(day, LAST.zone).times():
            energy, flow_mw = made_up.price(time), made_up.flows_mw(time)["TOTAL EAST"]
            for letter, zone in zip("ABCDEFGHIJK", made_up.ZONES, strict=True):
                losses = energy * 2 * 0.001 * flow_mw / 100 * (letter > "E")
                congestion = 0 if letter == "D" else 4 if letter == "F" else 2 * (letter > "F")
                prices = (energy + losses + congestion, losses, -congestion)
                rows.append((f"{time:%m/%d/%Y %H:%M}", zone, 0, *np.round(prices, 4)))
        file = folder / f"{day:%Y%m%d}damlbmp_zone.csv"
        file.write_text(made_up.text(file.read_text("utf-8").splitlines()[:1], rows), "utf-8")
    fit = next(import_nyiso_bids(folder, DAYS[-1], locations=known)).estimates["fit"]
    values = dict(fit.select("of", "value").rows())
    assert [values[group] for group in ("A B C E", "G H I J K")] == [0, 0.5]
    assert values["E-F"] == pytest.approx(0.001, rel=0.25)
    assert values["G-H"] == 0


def test_the_table_of_locations_can_be_edited_and_given_back(folder, known, tmp_path):
    options = ["nyiso-bids", folder, "--date", "2019-11-04", "--fit", "2019-11-02, 2019-11-03"]
    first = command(*options, "--locations", known, "--out", tmp_path / "first")
    assert "Every unit's zone was given" in first.stderr
    table = pl.read_csv(tmp_path / "first/locations.csv", infer_schema=False)
    edits = {STEAM: "LONGIL", CITY: None}
    zone = pl.col("unit").replace_strict(edits, default=pl.col("zone"))
    table.with_columns(zone=zone).write_csv(tmp_path / "mine.csv")
    command(*options, "--locations", tmp_path / "mine.csv", "--out", tmp_path / "second")
    buses = dict(load_case(tmp_path / "second").tables["resources"]["resource", "bus"].rows())
    assert (buses[STEAM], buses[CITY]) == ("K", "J")


def test_every_missing_file_is_named_with_its_report(folder):
    for name in ("20191104pal.csv", "20191103isolf.csv", BIDS, "20191104ExternalLimitsFlows.csv"):
        (folder / name).unlink()
    with pytest.raises(InputError) as raised:
        next(import_nyiso_bids(folder, DAYS[-1], fit=DAYS[1:]))
    said = [f"{fault.cause} {fault.remedy}" for fault in raised.value.faults]
    wanted = [
        (BIDS, "P-27"),
        ("20191104pal.csv Download 20191101pal_csv.zip", "P-58B"),
        ("20191103isolf.csv", "P-7"),
        ("20191104damlbmp_zone.csv", "P-2A"),
        ("20191104ExternalLimitsFlows.csv", "P-32"),
    ]
    for text, (file, report) in zip(said, wanted, strict=True):
        assert file in text
        assert report in text


@pytest.mark.parametrize(
    ("file", "old", "new", "message"),
    [
        (BIDS, " 3.0,", " 7.0,", "genbids.csv:2, column Bid SCHD Type Id: the bid mode is none"),
        (BIDS, " 80, 160,", " 180, 160,", "csv:2, column Dispatch MW2: the step does not end"),
        (BIDS, " DAM,", " HAM,", "the generator has an earlier bid"),
        (BIDS, "02NOV2019:04:00", "02NOV2019:04:30", "csv:2, column Date Time: .* begin an hour"),
        (BIDS, " 880, 880,", " many, 880,", "csv:2, column Upper Oper Limit"),
        ("20191104zonalBidLoad.csv", "05:00,EST,WEST", "05:00,EST,WET", "WEST has no 'Energy Bid"),
        ("20191104rtfuelmix.csv", "Gen MW", "MW", "no column is called 'Gen MW'"),
        ("20200101biddata_ucdata.csv", "\n107,", "\nTotal,", "csv:2, .* not a masked id"),
        ("../known.csv", "102,J", "102,Q", "known.csv:3, column zone"),
        ("../known.csv", "102,J", "101,J", "known.csv:3, column unit: unit 101 is listed twice"),
        ("../known.csv", "102,J", "1.02E+02,J", "is not a masked id"),
    ],
)
def test_a_fault_names_its_place(folder, known, edit, file, old, new, message):
    edit(folder / file, old, new)
    with pytest.raises(InputError, match=message):
        next(import_nyiso_bids(folder, DAYS[-1], locations=known))


def test_bids_that_stop_early_are_refused(folder, known):
    file = folder / BIDS
    file.write_text(file.read_text("utf-8").partition(" 101, 05NOV2019:01")[0], "utf-8")
    with pytest.raises(InputError, match="no day-ahead bid for 4 hours, from 2019-11-04"):
        next(import_nyiso_bids(folder, DAYS[-1], locations=known))


def test_two_different_files_of_one_name_are_refused(folder, known):
    shutil.copy(folder / "20191103pal.csv", folder / "20191104pal (1).csv")
    with pytest.raises(InputError, match="the same name as this file, and other contents"):
        next(import_nyiso_bids(folder, DAYS[-1], locations=known))

from datetime import date

import polars as pl
import pytest

from tariffc import InputError, load_tariff
from tariffc.bidding import Screening
from tariffc.importers import import_nygrid
from tariffc.importers.assumptions import load_assumptions

MAY = date(2019, 5, 29)
MIDNIGHT = "2019-05-29T00:00-04:00"


@pytest.fixture
def round_numbers(tmp_path):
    file = tmp_path / "round.yaml"
    file.write_text(
        """
        fuel: {gas_price_factor: 1, hub_factors: {NG_F2I: 1, NG_J: 1}}
        allowances: {price: 0}
        marginal_value: {variable_cost: 0}
        thermal:
          step_factors: [0.94, 1, 1.06]
          types:
            CC: {available_share: 1, variable_cost: 0}
            ST: {available_share: 1, variable_cost: 0}
            CT: {available_share: 0.9, summer_share: 0.8, variable_cost: 3}
        """
    )
    return file


@pytest.fixture
def case(nygrid, round_numbers):
    return next(import_nygrid(nygrid, MAY, assumptions=round_numbers))


def test_offers_are_heat_times_the_weeks_fuel_price(case, rows, steps):
    # The source's costs are four times the heat in genInfo.csv, and this week's gas is $3.
    (plant,) = rows(case, "resources", resource="Harbor CC")
    assert (plant["startup_bid"], plant["min_gen_bid"]) == (2000 * 3, (1000 + 6 * 400) * 3)
    assert steps(case, "Harbor CC") == [(600, 16.92), (800, 18), (1000, 19.08)]


def test_a_turbine_is_a_quick_fixed_block(case, rows, steps):
    (turbine,) = rows(case, "resources", fixed_block=True)
    assert (turbine["resource"], turbine["start_minutes"]) == ("Harbor GT", 10)
    assert steps(case, "Harbor GT") == [(50 * 0.9, 10 * 3 + 3)]


def test_two_boilers_are_one_unit_that_burns_the_cheaper_fuel(nygrid, round_numbers, steps):
    dear_gas, cheap_gas = import_nygrid(
        nygrid, date(2019, 7, 1), date(2019, 7, 2), assumptions=round_numbers
    )
    assert steps(dear_gas, "Astoria 3")[1] == (300, 10 * 12)
    assert steps(cheap_gas, "Astoria 3")[1] == (300, 10 * 2)
    assert steps(cheap_gas, "Beach")[1] == (150, 10 * 12)
    assert steps(cheap_gas, "Harbor GT") == [(50 * 0.9 * 0.8, 10 * 2 + 3)]


def test_each_changed_value_is_listed(case):
    notes = "\n".join(case.notes)
    for change in (
        "Harbor CC from 4 to 10",
        "Pier from 20.00 to 13",
        "Digester",
        "Idle",
        "CPV_VALLEY_1",
    ):
        assert change in notes


def test_recorded_output_is_shared_out(case, rows, steps):
    fixed = {
        r["resource"]: r["schedule_mw"] for r in rows(case, "resources", bid_mode="self_fixed")
    }
    hydro = {"St Lawrence - FDR (Fleet)": 280, "Brook": 950 - 600 - 280}
    assert fixed == {"A. B. Lakeside": 540, **hydro, "Landfill": 29.6}
    ends = [mw for mw, _ in steps(case, "Moses Niagara (Fleet)", time=MIDNIGHT)]
    assert ends == [400, 600, 800, 900]
    assert [row["uol_mw"] for row in rows(case, "bids", time=MIDNIGHT)] == [37.5, 12.5]


def test_storage_comes_in(case, rows):
    (store,) = rows(case, "resources", kind="storage")
    assert (store["resource"], store["min_mw"], store["charge_efficiency"]) == (
        "High Pond",
        -90,
        0.8,
    )


def test_interfaces_keep_their_direction_and_limits(case, rows):
    members = rows(case, "interface_lines", interface="D_to_E")
    assert {row["line"]: row["factor"] for row in members} == {"L44_48": -1, "massena_marcy_765": 1}
    limits = {r["interface"]: r.get("reverse_limit_mw") for r in case.tables["interfaces"]}
    assert limits == {"D_to_E": 400, "E_to_F": None, "central_east": None}
    tie = {"tie": "J_to_K", "from_bus": "10", "to_bus": "11", "max_mw": 30, "min_mw": -50}
    assert case.tables["dc_ties"] == [tie]
    assert not rows(case, "lines", line="L11_10")


def test_a_neighbours_ties_share_its_flow_by_their_limits(case, rows):
    near, far = rows(case, "lines", from_bus="NE_border")
    assert far["reactance"] / near["reactance"] == pytest.approx(300 / 100, rel=1e-3)


def test_neighbours_below_their_price_supply_the_recorded_net_import(case, rows):
    # Steps 1 and 2 of each curve lie below the expected flow, and steps 3 and 4 above it.
    net_mw = 0
    for bid in rows(case, "transactions", time=MIDNIGHT, cts=None):
        below = int(bid["transaction"][-1]) <= 2
        net_mw += bid["mw"] * (below if bid["direction"] == "import" else below - 1)
        assert bid["mw"] % 1 == 0
    assert net_mw == pytest.approx(11 * 300 - 2620, abs=2)


def test_cts_bids_ask_the_day_ahead_price(case, rows):
    (price,) = rows(case, "neighbour_prices", proxy="NE_LOAD_SANDY_PD", time=MIDNIGHT)
    day_ahead, cts = rows(case, "transactions", transaction="ne_ac_export_3", time=MIDNIGHT)
    assert price["price"] == 3 * 6.5
    assert price["price"] - cts["price"] == pytest.approx(day_ahead["price"], abs=0.011)


def test_targets_follow_the_peak_and_the_revision(case, rows):
    targets = [
        (row["time"][11:16], row["mw"])
        for row in rows(case, "reserve_targets", requirement="li_30")
    ]
    assert targets == [("00:00", 270), ("07:00", 540), ("23:00", 270)]
    assert not rows(case, "reserve_targets", requirement="nyc_10")


@pytest.mark.parametrize(
    ("day", "clock"), [(date(2019, 3, 10), [0, 1, 3, 4]), (date(2019, 11, 3), [0, 1, 1, 2])]
)
def test_the_clocks_change(nygrid, day, clock):
    case = next(import_nygrid(nygrid, day)).load()
    load = case.tables["load"].filter(zone="J")["bid_mw"]
    assert case.hours == len(load) == 27 - clock[-1]
    assert load[:4].to_list() == pytest.approx([(300 + hour) * 0.978 for hour in clock], abs=0.05)


def test_postings_give_a_real_time_market(nygrid, postings, edit):
    edit(postings / "20191103pal.csv", "WEST,205", "WEST,")
    case = next(import_nygrid(nygrid, date(2019, 11, 3), postings=postings)).load()
    load = case.tables["load"].filter(zone="A")
    assert load["bid_mw"].drop_nulls().to_list() == list(range(250, 275))
    expected = [(200.5 + n) * 0.978 for n in range(299)]
    assert load["actual_mw"][:299].to_list() == pytest.approx(expected, abs=0.051)


def test_a_posting_that_stops_early_is_refused(nygrid, postings):
    file = postings / "20191103pal.csv"
    file.write_text(file.read_text().partition("11/03/2019 20:00")[0])
    with pytest.raises(InputError, match="WEST has no load at 2019-11-03 20:25 EST"):
        next(import_nygrid(nygrid, date(2019, 11, 3), postings=postings))


def test_a_user_changes_an_assumption(nygrid, tmp_path, steps):
    changes = tmp_path / "mine.yaml"
    changes.write_text(
        "fuel: {gas_price_factor: 0.5, hub_factors: {NG_J: 2}}\nthermal: {step_factors: [1]}\n"
        "allowances: {price: 10, from_mw: 60, tons_per_mmbtu: {NG: 0.05}}"
    )
    case = next(import_nygrid(nygrid, MAY, assumptions=changes))
    assert steps(case, "Harbor CC") == [(950, 6 * (3 * 0.5 * 2 + 10 * 0.05) + 2.5)]
    assert steps(case, "Harbor GT") == [(46, 10 * 3 * 0.5 * 2 + 6)]  # too small for allowances
    changes.write_text("fuel:\n  gas_factor: 0.5\nwind_price: low")
    with pytest.raises(InputError) as raised:
        next(import_nygrid(nygrid, MAY, assumptions=changes))
    assert [fault.line for fault in raised.value.faults] == [2, 3]
    assert "gas_price_factor" in raised.value.faults[0].remedy


@pytest.mark.parametrize(
    ("file", "old", "new", "message"),
    [
        ("grid/gen_prop.csv", "Brook,44", "Brook,45", "gen_prop.csv:13, column GEN_BUS: '45'"),
        ("grid/gen_prop.csv", "CT,NG", "CT,H2", "gen_prop.csv:3, column FUEL_TYPE"),
        ("grid/if_map_prop.csv", "4,13", "4,15", "if_map_prop.csv:6, column BR_IDX"),
        ("grid/genInfo.csv", "Beach", "Shore", "no unit that buys FO6_DSNY"),
        ("from_nyiso/loadHourly_2019.csv", "05/29/2019 04:00:00,304,C\n", "", "C has no value"),
        ("from_nyiso/fuelPriceWeekly_2019.csv", "05/28", "05/20", "no value for 2019-05-29"),
    ],
)
def test_a_fault_names_its_place(nygrid, edit, file, old, new, message):
    edit(nygrid / file, old, new)
    with pytest.raises(InputError, match=message):
        next(import_nygrid(nygrid, MAY))


def test_gas_prices_average_to_the_recorded_hubs(shared_data):
    weekly = pl.read_csv(shared_data / "nygrid/from_nyiso/fuelPriceWeekly_2019.csv")
    hubs = pl.read_csv(shared_data / "market-2019/gas_hubs_annual.csv").filter(year=2019)
    fuel = load_assumptions("nygrid")["fuel"]
    named = {"NG_A2E": "tennessee_z4_200l", "NG_F2I": "iroquois_z2", "NG_J": "transco_z6_ny"}
    for column, hub in named.items():
        mean = weekly[column].mean() * fuel["gas_price_factor"] * fuel["hub_factors"][column]
        assert mean == pytest.approx(hubs[hub].item(), abs=0.02)


def test_the_real_fleet_with_posted_load(shared_data):
    postings = shared_data / "nyiso-postings"
    case = next(import_nygrid(shared_data / "nygrid", MAY, postings=postings)).load()
    assert case.tables["load"].height == 11 * 288
    assert case.tables["load"].filter(zone="J")["bid_mw"][0] == 5202
    assert case.tables["resources"].filter(kind="storage").height == 5
    assert not Screening(case, load_tariff(MAY), ["da", "rt"]).rejections

import math
from datetime import date

import pytest
from typer.testing import CliRunner

import tariffc
from tariffc.cli import app

pytestmark = pytest.mark.cites("4.2.1.9")

HOUR = "2017-08-01 12:00"
FLAT_GAS = {"month": "2018-08", "reference_gas": 3, "study_gas": 3}


def parabola(mw):
    """Its elasticity is (20 + b mw²) / (2 b mw²), which is one at 400 MW and $40."""
    return 20 + 20 * (mw / 400) ** 2


def rows(price=parabola, time=HOUR, scale=1):
    return [f"{time},U{n},{scale},{price(n + 0.5)}" for n in range(1000)]


@pytest.fixture
def table(tmp_path):
    def write(lines, name="offers", header="time,resource,mw,price"):
        (tmp_path / f"{name}.csv").write_text("\n".join([header, *lines]))
        return tmp_path / f"{name}.csv"

    return write


def test_the_floor_is_where_elasticity_falls_through_one(table):
    found = tariffc.net_benefits(table(rows()), **FLAT_GAS)
    assert (found.floor, found.mw) == (pytest.approx(40, abs=0.02), pytest.approx(400, abs=0.2))
    assert found.post_by == date(2018, 7, 15)
    assert found.warnings == ["The offers cover 1 of the 744 hours of 2017-08."]


def test_an_exponential_curve_turns_at_its_scale(table):
    # 6 exp(mw / 250) has the elasticity 250 / mw.
    found = tariffc.net_benefits(table(rows(lambda mw: 6 * math.exp(mw / 250))), **FLAT_GAS)
    assert found.floor == pytest.approx(6 * math.e, abs=0.02)


def test_hours_are_averaged_by_megawatts_at_each_days_gas_price(table):
    # At twice the gas price, the second day offers three times as much at twice the price.
    dearer = rows(lambda mw: 2 * parabola(mw), "2017-08-06 12:00", scale=3)
    gas = table(["2017-08-01,2", "2017-08-04,4"], "gas", "day,price")
    found = tariffc.net_benefits(
        table(rows() + dearer), month="2018-08", reference_gas=gas, study_gas=3
    )
    assert (found.floor, found.mw) == (pytest.approx(60, abs=0.03), pytest.approx(800, abs=0.4))


def test_retirements_leave_and_entrants_join(table):
    # Behind 300 MW at no cost, 20 + b q² = 2 b q (q + 300) gives q = 200, and $25.
    free = f"{HOUR},FREE,300,0"
    offers = table([*rows(), free])
    assert tariffc.net_benefits(offers, **FLAT_GAS).floor == pytest.approx(25, abs=0.02)
    retired = tariffc.net_benefits(offers, retire=["FREE"], **FLAT_GAS)
    assert retired.floor == pytest.approx(40, abs=0.02)
    entrants = table([free, free.replace("12:00", "13:00")], "new")
    joined = tariffc.net_benefits(table(rows()), entrants=entrants, **FLAT_GAS)
    assert joined.floor == pytest.approx(25, abs=0.02)


def test_a_case_offers_its_generators_and_imports():
    # A self-schedule, a minimum generation and an import make up the 300 MW below $5.
    bid = {"bus": "B", "response_rate": 10, "reserve_bid": 0}
    resources = [bid | {"resource": f"U{n}", "uol_mw": 50} for n in range(20)] + [
        bid | {"resource": "FIXED", "uol_mw": 150, "schedule_mw": 100, "bid_mode": "self_fixed"},
        bid | {"resource": "STEAM", "uol_mw": 100, "min_mw": 100, "min_gen_bid": 400},
        bid | {"resource": "MILL", "uol_mw": 500, "kind": "demand_side"},
        bid | {"resource": "REJECTED", "uol_mw": 500, "reserve_bid": None},
    ]
    offers = [{"resource": name, "to_mw": 500, "price": 1} for name in ("MILL", "REJECTED")] + [
        {"resource": f"U{mw // 50}", "to_mw": mw % 50 + 5, "price": parabola(mw + 2.5)}
        for mw in range(0, 1000, 5)
    ]
    at = {"proxy": "O.H._GEN_BRUCE"}
    case = {
        "format": 1,
        "start": HOUR,
        "hours": 2,
        "buses": [{"bus": "B", "zone": "A"}],
        "resources": resources,
        "offers": offers,
        "proxies": [at | {"bus": "B"}],
        "transactions": [at | {"transaction": "T", "direction": "import", "mw": 100, "price": 2}],
    }
    found = tariffc.net_benefits(case, **FLAT_GAS)
    assert (found.floor, found.mw) == (pytest.approx(25, abs=0.03), pytest.approx(500, abs=0.5))


def test_a_curve_that_stays_elastic_has_no_floor(table):
    with pytest.raises(tariffc.NoSolutionError, match="does not fall through 1"):
        tariffc.net_benefits(table(rows(lambda mw: 20 + mw / 100)), **FLAT_GAS)


@pytest.mark.parametrize(
    ("lines", "changes", "phrase"),
    [
        (rows()[:3], {}, "too few to fit"),
        ([f"{HOUR},U,-1,20"], {}, "offers.csv:2, column mw"),
        ([f"{HOUR},U,1,"], {}, "price is blank"),
        ([*rows(), "2017-09-01 12:00,U,1,20"], {}, "2017-08, 2017-09"),
        (rows(), {"retire": ["U1000"]}, "cannot retire"),
        (rows(), {"month": "August"}, "is no month"),
        (rows(), {"study_gas": 0}, "gas price of 0"),
        (rows(), {"tariff": "nyiso/2011-quarter-hour-interchange"}, "has no net_benefits_test"),
    ],
)
def test_bad_input_is_refused(table, lines, changes, phrase):
    with pytest.raises(tariffc.InputError, match=phrase):
        tariffc.net_benefits(table(lines), **FLAT_GAS | changes)


def test_a_missing_column_is_named(table):
    with pytest.raises(tariffc.InputError, match="there is no column mw"):
        tariffc.net_benefits(table(rows(), header="time,resource,to_mw,price"), **FLAT_GAS)


def test_an_hour_is_given_once_and_has_a_gas_price(table):
    offers = table(rows())
    with pytest.raises(tariffc.InputError, match="given twice"):
        tariffc.net_benefits(offers, offers, **FLAT_GAS)
    for day in ("2017-08-02", "2016-08-01"):
        gas = table([f"{day},3"], "gas", "day,price")
        with pytest.raises(tariffc.InputError, match="no gas price in the week up to 2017-08-01"):
            tariffc.net_benefits(offers, **FLAT_GAS | {"reference_gas": gas})


def test_the_command_prints_and_writes_the_floor(table, tmp_path):
    options = ["--month", "2018-08", "--reference-gas", "4", "--study-gas", "2"]
    arguments = ["net-benefits", str(table(rows())), *options, "--out", str(tmp_path / "out")]
    assert "2018-08 is $20.00/MWh" in CliRunner().invoke(app, arguments).stdout
    assert (tmp_path / "out" / "floor.csv").read_text().splitlines()[1].startswith("2018-08,20,")

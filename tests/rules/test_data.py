"""A revision's own parameters, tables and columns."""

import pytest

import tariffc
from tariffc.case import load_case
from tariffc.errors import InputError
from tariffc.rules import changes_between, with_value
from tariffc.rules.units import read_unit

CARBON = """
parameters:
  carbon_price: {value: 50, unit: $/ton}
tables:
  fuels: {key: fuel}
  weather: {optional: true}
columns:
  resources:
    fuel: {refers_to: fuels, optional: true}
    heat_rate: {unit: MMBtu/MWh, default: 10, minimum: 0}
  fuels:
    tons: {unit: ton/MMBtu}
  weather:
    hot: {type: boolean, default: false}
day_ahead:
  treat:
    carbon:
      when: given(fuel) and not weather.hot
      as: repriced
      adder: carbon_price * heat_rate * fuel.tons
"""


def case(**tables):
    return {
        "format": 1,
        "start": "2017-07-19T00:00",
        "hours": 3,
        "buses": [{"bus": "B", "zone": "A"}],
        "resources": [
            {"resource": "GAS", "bus": "B", "uol_mw": 100, "fuel": "gas", "heat_rate": 8},
            {"resource": "HYDRO", "bus": "B", "uol_mw": 10},
        ],
        "offers": [
            {"resource": "GAS", "to_mw": 100, "price": 20},
            {"resource": "HYDRO", "to_mw": 10, "price": 1},
        ],
        "fuels": [{"fuel": "gas", "tons": 0.05}],
        "load": [{"zone": "A", "bid_mw": 50}],
    } | tables


@pytest.fixture
def carbon(overlay):
    return overlay(CARBON, "generic/single-pass")


def prices(source, tariff):
    return tariffc.run(source, tariff).lbmp.filter(location="A")["lbmp"].to_list()


def test_columns_change_with_time_in_bids_and_in_new_tables(carbon):
    changing = case(
        bids=[{"resource": "GAS", "time": "2017-07-19T01:00", "heat_rate": 12}],
        weather=[{"time": "2017-07-19T02:00", "hot": True}],
    )
    assert prices(changing, carbon) == [20 + 50 * 8 * 0.05, 20 + 50 * 12 * 0.05, 20]


def test_a_parameter_is_set_by_its_name_and_compared_with_its_unit(carbon):
    dearer = with_value(carbon, "carbon_price", 100)
    assert prices(case(), dearer) == [20 + 100 * 8 * 0.05] * 3
    (change,) = changes_between(carbon, dearer)
    assert (change.name, change.unit) == ("parameters.carbon_price.value", "$/ton")
    assert "carbon_price * heat_rate" in str(tariffc.show(dearer, "day_ahead.treat"))


def test_a_formula_of_parameters_stands_for_any_number(overlay, refusal):
    text = "parameters: {voll: {value: %s, unit: $/MWh}}\ntransmission: {cap: {price: 2 * voll}}"
    assert overlay(text % 4500).rules["transmission"]["cap"]["price"] == 9000
    assert "must be" in refusal(text % -1)[0]


def test_a_negative_parameter_keeps_its_sign_and_text_is_left_alone(overlay):
    tariff = overlay("""
        parameters: {J: {value: -3}}
        day_ahead: {treat: {t: {when: zone == "J", as: repriced, adder: first_price - J}}}
    """)
    rule = tariff.rules["day_ahead"]["treat"]["t"]
    assert tariffc.rules.formula(rule["adder"])({"first_price": 1}) == 4
    assert rule["when"] == 'zone == "J"'


def test_a_case_carries_a_column_for_one_side_and_is_saved_with_it(carbon, tmp_path):
    plain = tariffc.load_tariff("generic/single-pass")
    aside = load_case(case(), plain, alongside=[carbon])
    assert sum("does not declare" in warning for warning in aside.warnings) == 3
    assert prices(aside, plain) == [20] * 3
    with pytest.raises(InputError, match="no key or table 'fuels'"):
        load_case(case(), plain)
    whole = load_case(case(), carbon)
    whole.save(tmp_path / "saved")
    assert load_case(tmp_path / "saved", carbon).hash == whole.hash
    assert prices(whole, plain) == [20] * 3


def test_a_loaded_case_takes_the_default_of_the_revision_that_runs_it(carbon):
    blank = case()
    del blank["resources"][0]["heat_rate"]
    other = with_value(carbon, "columns.resources.heat_rate.default", 4)
    assert prices(load_case(blank, carbon), other) == [20 + 50 * 4 * 0.05] * 3


@pytest.mark.parametrize(
    ("tables", "said"),
    [
        ({"fuels": [{"fuel": "gas"}]}, "'gas' has no tons"),
        ({"fuels": [{"fuel": "gaz", "tons": 1}]}, "Did you mean 'gaz'"),
        ({"fuels": None}, "needs the table fuels"),
        ({"fuels": [{"fuel": "gas", "tons": 1, "end": "2017-07-19T02:00"}]}, "from 2017-07-19T02"),
        ({"fuels": [{"fuel": "gas", "tons": "much"}]}, "'much'"),
        ({"bids": [{"resource": "GAS", "heat_rate": -1}]}, "must be at least 0"),
        ({"bids": [{"resource": "GAS", "fuel": "gas"}]}, "bids has no column 'fuel'"),
        ({"wether": [{"hot": True}]}, "Did you mean 'weather'"),
    ],
)
def test_a_case_is_held_to_the_declarations(carbon, tables, said):
    with pytest.raises(InputError, match=said):
        load_case(case(**tables), carbon)


TREAT = "\nday_ahead: {treat: {t: {when: generator, as: repriced, adder: %s}}}"


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("parameters: {c: {value: 5, unit: $/ton}}" + TREAT % "c", "this is in $/ton, where"),
        (
            "parameters: {c: {value: 5, unit: MWh}}" + TREAT % "1 if uol_mw > c else 0",
            "the units differ",
        ),
        ("parameters: {carbon: {value: 5}}" + TREAT % "carbn", "Did you mean 'carbon'"),
        ("parameters: {emergency_rate: {value: 5}}", "hides a name"),
        ("parameters: {c: {value: 5, unit: '$//'}}", "cannot be read as a unit"),
        ("columns: {resources: {min_run_hours: {}}}", "already has a meaning"),
        ("columns: {resources: {online: {}}}" + TREAT % "typo", "already has a meaning"),
        ("columns: {resource: {x: {}}}", "Did you mean 'resources'"),
        ("columns: {resources: {x: {type: text, unit: MW}}}", "`unit` has no effect"),
        ("columns: {resources: {x: {default: none}}}", "is not a value"),
        ("columns: {resources: {x: {refers_to: sites}}}", "not a table with members"),
        ("columns: {resources: {x: {choices: [a, b]}}}" + TREAT % "1 if x == 'c' else 0", "never"),
        ("tables: {offers: {key: x}}", "is taken"),
    ],
)
def test_a_bad_declaration_is_refused_once(refusal, text, said):
    (fault,) = refusal(text)
    assert said in fault
    assert fault.startswith("mine.yaml:")


def test_units_are_read_as_people_write_them():
    assert read_unit("tons / MWh") == read_unit("ton/MW/hour")
    assert read_unit("MW*s") != read_unit("MW")


def test_a_blank_text_equals_nothing_and_differs_from_everything(carbon):
    def adds(when):
        changed = with_value(carbon, "day_ahead.treat.carbon.adder", 1)
        results = tariffc.run(case(), with_value(changed, "day_ahead.treat.carbon.when", when))
        return set(results.dispatch.filter(pricing_adder=1)["resource"])

    assert adds('fuel != "oil"') == {"GAS", "HYDRO"}
    assert adds("fuel == fuel") == {"GAS"}


def test_a_name_is_suggested_only_where_it_could_be_meant(refusal):
    (slip,), (other,) = (refusal(TREAT % name) for name in ("respnse_rate", "emission_rate"))
    assert "Did you mean 'response_rate'" in slip
    assert "Did you mean" not in other
    assert "a column under `columns`" in other


def test_validate_notes_what_no_rule_reads(overlay):
    text = "parameters: {used: {value: 1}, idle: {value: 2}}\ncolumns: {lines: {age: {}}}"
    notes = tariffc.validate(overlay(text + TREAT % "used")).notes
    assert [note.split()[3] for note in notes] == ["parameters.idle,", "columns.lines.age,"]

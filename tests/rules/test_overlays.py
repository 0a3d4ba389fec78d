import json
import pickle
from datetime import date
from pathlib import Path

import pytest

from tariffc.errors import InputError
from tariffc.rules import Tariff, load_tariff

CURVE = ("reserves", "requirements", "nyca_30", "curve")
DISPATCH = ("real_time", "dispatch", "passes")


def at(tariff, *path):
    return tariff.tree.get(*path).plain()


def test_blocks_merge_and_lists_and_values_replace(overlay):
    tariff = overlay("""
        reserves:
          requirements:
            nyca_30: {curve: {step_1: {price: 40}}}
        calendar: {on_peak: {days: [saturday], from: 4:50}}
    """)
    assert at(tariff, *CURVE, "step_1") == {"to_mw": 300, "price": 40}
    assert at(tariff, "calendar", "on_peak", "days") == ["saturday"]
    assert at(tariff, "calendar", "on_peak", "from") == "04:50"


def test_repeal_and_replace(overlay):
    tariff = overlay("""
        reserves:
          requirements:
            nyca_30: {curve: {step_2: repealed}, ceiling: repealed, scarcity: {repealed: yes}}
        transmission:
          curve: {replace: true, only: {to_mw: 10, price: 500}}
    """)
    requirement = at(tariff, *CURVE[:-1])
    assert list(requirement["curve"]) == ["step_1", "step_3", "step_4"]
    assert requirement["ceiling"] is False and "scarcity" not in requirement
    assert at(tariff, "transmission", "curve") == {"only": {"to_mw": 10, "price": 500}}
    assert tariff.source(*CURVE[:-1], "ceiling").basis == "assumed"


def test_a_step_is_inserted_by_its_megawatts(overlay):
    tariff = overlay("reserves: {requirements: {nyca_30: {curve: {z: {to_mw: 500, price: 60}}}}}")
    assert [step["price"] for step in at(tariff, *CURVE).values()] == [25, 60, 100, 200, 750]


def test_like_inherits_after_overlays_and_merges_treatments(overlay):
    tariff = overlay("real_time: {dispatch: {passes: {second: {load: forecast}}}}")
    third = at(tariff, *DISPATCH, "third")
    assert (third["load"], third["order"]) == ("forecast", 3)
    assert list(third["treat"]) == ["blocks", "fixed_units", "unneeded_blocks"]
    assert tariff.source(*DISPATCH, "third", "load").basis == "assumed"


def test_a_new_pass_inherits_no_results_and_may_drop_what_it_inherits(overlay):
    tariff = overlay("""
        real_time:
          dispatch:
            passes:
              extra:
                order: 2.5
                like: first
                limits: {upper_mw: uol_mw}
                treat: {blocks: repealed, fixed_units: {when: fixed, as: flexible}}
    """)
    passes = at(tariff, *DISPATCH)
    assert list(passes) == ["first", "second", "extra", "third"]
    assert passes["extra"]["sets"] == []
    assert passes["extra"]["treat"] == {
        "fixed_units": {"when": "fixed", "as": "flexible", "pricing_only": False}
    }
    assert passes["extra"]["limits"] == passes["first"]["limits"] | {"upper_mw": "uol_mw"}


def test_treatments_go_by_revision_then_name_unless_ordered(overlay):
    tariff = overlay("""
        real_time:
          dispatch:
            passes:
              first:
                treat:
                  c: {when: wind, as: flexible}
                  a: {when: wind, as: flexible, order: 1}
                  b: {when: wind, as: flexible}
    """)
    assert list(at(tariff, *DISPATCH, "first", "treat")) == ["blocks", "fixed_units", "b", "c", "a"]


def test_reserving_the_third_pass_as_an_analyst_would_write_it(overlay):
    tariff = overlay("""
        id: nyiso/2017-third-pass-reserved
        effective: {date: 2017-02-28, basis: assumed}
        real_time:
          dispatch:
            passes:
              second: {sets: [prices, pricing_base_points], cite: "17.1.2.1.2.2"}
              third: {reserved: true, cite: "17.1.2.1.2.3"}
    """)
    assert at(tariff, *DISPATCH, "third") == {"order": 3, "reserved": True}
    assert tariff.hash == load_tariff("nyiso/2017-third-pass-reserved").hash


def test_an_overlay_alone_adds_a_product_and_a_proxy_bus(overlay):
    tariff = overlay("""
        reserves:
          products:
            ramp: {suppliers: {any: {state: online, when: flexible, max_mw: response_rate * 5}}}
          requirements:
            east_ramp: {symbol: R, region: east, products: [ramp], curve: {only: {price: 60}}}
          locations:
            western: {prices: {ramp: 0}}
            eastern: {prices: {ramp: R}}
            southeastern: {prices: {ramp: R}}
            long_island: {prices: {ramp: R}}
        interchange:
          interfaces: {cable: {follows_schedule: true}}
          proxies: {CABLE_GEN: {interface: cable, designated_line: yes}}
    """)
    assert at(tariff, "reserves", "products", "ramp", "bid") == {"day_ahead": 0, "real_time": 0}
    assert at(tariff, "interchange", "proxies", "CABLE_GEN") == {
        "interface": "cable",
        "designated_line": True,
        "non_competitive": False,
        "variably_scheduled": False,
        "dynamically_scheduled": False,
        "cts": "none",
        "hourly": "all",
    }


def test_a_changed_value_is_assumed_unless_its_revision_says_otherwise(overlay):
    tariff = overlay("""
        reserves:
          requirements:
            nyca_30:
              curve:
                step_1: {price: 40, to_mw: 300}
                step_2: {price: 150, basis: procedure, cite: 15.10}
    """)
    price = tariff.source(*CURVE, "step_1", "price")
    assert (price.revision, price.file, price.line) == ("mine", "mine.yaml", 7)
    assert (price.cite, price.basis) == ("15.4.7(i)", "assumed")
    assert tariff.source(*CURVE, "step_1", "to_mw").basis == "tariff"
    stated = tariff.source("reserves.requirements.nyca_30.curve.step_2.price")
    assert (stated.cite, stated.basis) == ("15.10", "procedure")
    mine = [(a.path, a.text) for a in tariff.assumptions() if a.source.revision == "mine"]
    assert mine == [("reserves.requirements.nyca_30.curve.step_1.price", "Set to 40.")]

    confirmed = "reserves: {requirements: {nyca_30: {curve: {step_1: {basis: tariff}}}}}"
    later = overlay(confirmed, extends="mine.yaml", name="later.yaml")
    assert later.source(*CURVE, "step_1", "price").basis == "tariff"


def test_a_replaced_or_added_block_does_not_pass_for_tariff_text(overlay):
    tariff = overlay("""
        reserves:
          requirements:
            east_10: {replace: true, symbol: SP5, region: east, products: [spin, nonsync_10]}
          regions: {north: {zones: [D]}}
    """)
    for path in ("reserves.requirements.east_10.region", "reserves.regions.north.zones"):
        assert tariff.source(path).basis == "assumed"
    assert tariff.source("reserves.requirements.east_10").cite == "15.4.7(f)"


def test_ordinary_typing_means_what_the_tidy_form_means(overlay):
    tidy = overlay("""
        transmission: {cap: {price: 4500}}
        reserves: {regions: {extra: {zones: [G, J, K]}}}
        day_ahead: {passes: {pass_4: {imbalance: stop}}}
        interchange: {proxies: {OH_LOAD_BRUCE: {variably_scheduled: true}}}
    """)
    typed = overlay("""
        Effective: {Date: 2/28/2017, Basis: Assumed}
        Transmission:
          cap:
            Price: $4,500.00
        reserves: {regions: {extra: {zones: [hud vl, 61761, k]}}}
        Day-Ahead: {passes: {pass_4: {imbalance: STOP}}}
        interchange: {proxies: {OH_LOAD_BRUCE: {Variably Scheduled: Yes}}}
    """)
    assert typed.rules == tidy.rules
    assert typed.effective == date(2017, 2, 28)


def test_a_folder_is_one_revision_and_extends_is_relative_to_it(overlay):
    overlay("transmission: {cap: {price: 5000}}")
    folder = Path("split")
    folder.mkdir()
    (folder / "header.yaml").write_text("format: 1\nextends: ../mine.yaml")
    (folder / "a.yaml").write_text("transmission: {minimum_margin_mw: 5}")
    (folder / "b.yml").write_text("transmission: {relaxation: {slack_mw: 1}}")
    tariff = load_tariff(folder)
    assert [each.id for each in tariff.revisions] == ["nyiso/2016-base", "mine", "split"]
    rules = tariff.rules["transmission"]
    assert (rules["cap"], rules["minimum_margin_mw"]) == ({"price": 5000}, 5)
    assert tariff.source("transmission.relaxation.slack_mw").file == "split/b.yml"

    (folder / "b.yml").write_text("\ntransmission: {minimum_margin_mw: 6}")
    with pytest.raises(InputError, match=r"b.yml:2: 'minimum_margin_mw' is also given at split/a"):
        load_tariff(folder)


def test_an_edited_file_is_read_afresh_and_no_caller_can_alter_another(overlay):
    assert overlay("transmission: {cap: {price: 1}}") != overlay("transmission: {cap: {price: 2}}")
    load_tariff("nyiso/2016-base").rules["reserves"]["regions"]["li"]["zones"].clear()
    assert load_tariff("nyiso/2016-base").rules["reserves"]["regions"]["li"]["zones"] == ["K"]


def test_a_tariff_outlives_its_files(overlay):
    tariff = overlay("""
        effective: {date: 2020-01-01, until: 2020-01-31}
        transmission: {cap: {price: 5000}, relaxation: repealed}
    """)
    Path("mine.yaml").unlink()
    stored = json.loads(json.dumps(tariff.dump(), sort_keys=True))
    for copy in (Tariff.restore(stored), pickle.loads(pickle.dumps(tariff))):
        assert json.dumps(copy.rules) == json.dumps(tariff.rules)
        assert (copy.hash, copy.revisions) == (tariff.hash, tariff.revisions)
        assert (copy.assumptions(), copy.readings()) == (tariff.assumptions(), tariff.readings())
    with pytest.raises(InputError, match="the stored tariff is damaged"):
        Tariff.restore(stored | {"written": {"block": 3}})


@pytest.mark.parametrize(
    ("rule", "cite"),
    [
        ("transmission: {cap: {price: 5000}}", "17.1.4"),
        ("reserves: {requirements: {li_30: {curve: {step_1: {price: 50}}}}}", "15.4.7"),
        ("transmission: repealed", "17.1.4"),
    ],
)
def test_a_temporary_change_is_held_to_ninety_days(overlay, refusal, rule, cite):
    # January, February and March of 2021 have 31 + 28 + 31 = 90 days.
    tariff = overlay(f"effective: {{date: 2021-01-01, until: 2021-03-31}}\n{rule}")
    assert tariff.until == date(2021, 3, 31)
    lifted = "temporary_changes: repealed"
    (fault,) = refusal(f"effective: {{date: 2021-01-01, until: 2021-04-01}}\n{rule}\n{lifted}")
    assert fault.startswith("mine.yaml:3: ") and f"lasts 91 days; {cite} allows 90" in fault


def test_a_temporary_change_ends_for_those_that_extend_it_too(overlay):
    overlay("effective: {date: 2021-01-01, until: 2021-01-31}\ntransmission: {cap: {price: 5000}}")
    tariff = overlay("", extends="mine.yaml", name="later.yaml")
    tariff.check_in_force(date(2021, 1, 31))
    with pytest.raises(
        InputError, match="mine ended on 2021-01-31, and the case runs to 2021-02-01"
    ):
        tariff.check_in_force(date(2021, 2, 1))

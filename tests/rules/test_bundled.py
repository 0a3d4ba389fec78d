"""The bundled revisions say what the tariff and the ISO's postings say."""

from datetime import date

import pytest
from jsonschema import Draft202012Validator

from tariffc.errors import InputError
from tariffc.files.yaml_reader import read_yaml
from tariffc.rules import formula, list_revisions, load_tariff
from tariffc.rules.checks import SCOPES
from tariffc.rules.places import bundled
from tariffc.rules.proxies import matching_rules
from tariffc.rules.schema import editor_schema, revision_schema
from tariffc.rules.vocabulary import VOCABULARIES


def prices(curve):
    return [(step.get("to_mw"), step["price"]) for step in curve.values()]


@pytest.mark.parametrize("name", bundled())
def test_each_is_valid_and_every_value_has_a_source(name):
    tariff = load_tariff(name)
    for path, entry in tariff.tree.walk():
        source = tariff.source(*path)
        assert entry.is_block or (
            source.cite and source.basis and source.file.startswith("tariff/")
        )
    assert (
        read_yaml(bundled()[name].path.parents[2] / tariff.revisions[-1].file).at("id").value
        == name
    )


def test_they_form_one_chain_by_date():
    earliest, *chain = (each for each in list_revisions() if each.id.startswith("nyiso/"))
    assert earliest.extends == chain[0].id == "nyiso/2016-base"
    assert [each.extends for each in chain[1:]] == [each.id for each in chain[:-1]]


@pytest.mark.parametrize(
    ("day", "name"),
    [
        ("2016-12-12", "2011-quarter-hour-interchange"),
        (date(2016, 12, 13), "2016-base"),
        ("2019-06-25", "2019-uplift-reports"),
        ("6/26/2019", "2019-nyc-reserves"),
        ("13/07/2021", "2021-shortage-pricing"),
    ],
)
def test_a_date_selects_the_revision_in_force(day, name):
    assert load_tariff(day).id == f"nyiso/{name}"


def test_no_revision_is_in_force_before_the_first():
    with pytest.raises(InputError, match="in force on 2011-07-26; the first begins on 2011-07-27"):
        load_tariff("2011-07-26")


def test_2011():
    rules = load_tariff("nyiso/2011-quarter-hour-interchange").rules
    proxies = rules["interchange"]["proxies"]

    def flagged(flag):
        return [name for name, proxy in proxies.items() if proxy[flag]]

    assert len(proxies) == 20 and {proxy["cts"] for proxy in proxies.values()} == {"none"}
    assert flagged("variably_scheduled") == ["HQ_GEN_IMPORT", "HQ_LOAD_EXPORT"]
    assert len(flagged("non_competitive")) == len(flagged("designated_line")) == 6
    assert rules["real_time"]["commitment"]["lead"]["intra_hour_minutes"] == 30
    assert "southeastern" not in rules["real_time"]["corrective"]["areas"]
    assert "scarcity" not in rules["reserves"]


def test_the_transmission_curve_of_2017(base):
    later = load_tariff("nyiso/2017-transmission-curve")
    assert prices(base.rules["transmission"]["curve"]) == [(5, 350), (20, 2350)]
    assert prices(later.rules["transmission"]["curve"]) == [(5, 350), (20, 1175)]
    bases = [t.source("transmission.relaxation.slack_mw").basis for t in (base, later)]
    assert bases == ["assumed", "tariff"]


def test_new_york_city_makes_fifteen_prices():
    locations = load_tariff("nyiso/2019-nyc-reserves").rules["reserves"]["locations"]
    sums = {formula(s).names for each in locations.values() for s in each["prices"].values()}
    assert len(sums - {frozenset({"REG"})}) == 15
    assert locations["new_york_city"]["zones"] == ["J"]


def test_storage_is_held_in_the_reliability_passes_from_2020():
    passes = load_tariff("nyiso/2020-energy-storage").rules["day_ahead"]["passes"]
    held = {
        n: p["treat"]["storage"]["at"] for n, p in passes.items() if "storage" in p.get("treat", ())
    }
    assert held == {"pass_2": "pass_1c.mw", "pass_4": "pass_1c.mw"}


def test_the_nine_steps_of_2021_of_which_the_last_is_confirmed():
    tariff = load_tariff("nyiso/2021-shortage-pricing")
    curve = tariff.rules["reserves"]["requirements"]["nyca_30"]["curve"]
    ends = [200, 325, 380, 435, 490, 545, 600, 655, None]
    assert prices(curve) == list(
        zip(ends, [40, 100, 175, 225, 300, 375, 500, 625, 750], strict=True)
    )
    bases = [tariff.source(f"reserves.requirements.nyca_30.curve.{n}.price").basis for n in curve]
    assert bases == ["assumed"] * 8 + ["procedure"]


@pytest.mark.parametrize(
    ("bus", "numbers"),
    [
        ("HQ_GEN_IMPORT", [4, 5, 2, 1]),
        ("NPX_GEN_CSC", [6, 7, 3, 1]),
        ("PJM_GEN_KEYSTONE", [2, 1]),
        ("O.H._GEN_BRUCE", [3, 1]),
    ],
)
def test_a_buses_flags_select_its_pricing_rules(base, bus, numbers):
    interchange = base.rules["interchange"]
    found = matching_rules(interchange["proxies"][bus], interchange["pricing"]["rules"])
    assert found == [f"rule_{number}" for number in numbers]


def test_a_reading_that_passes_share_is_listed_once(base):
    found = [each.path for each in base.readings() if each.text.startswith("The text frees")]
    assert found == ["real_time.dispatch.passes.second.treat.blocks"]


def parts(schema, path=()):
    each = schema.get("additionalProperties")
    inner = schema.get("properties", {}) | ({"*": each} if isinstance(each, dict) else {})
    for name, part in inner.items():
        yield (*path, name), part
        yield from parts(part, (*path, name))


def test_every_property_is_described_and_every_block_is_closed():
    for path, schema in parts(revision_schema()):
        assert schema.get("description"), path
        assert schema.get("type") != "object" or "additionalProperties" in schema, path
        assert schema.get("x-formula", "resource") in VOCABULARIES | SCOPES, path


def test_an_editor_accepts_the_bundled_files_and_refuses_a_slip():
    validator = Draft202012Validator(editor_schema())
    for place in bundled().values():
        for path in place.path.glob("*.yaml") if place.path.is_dir() else [place.path]:
            assert not list(validator.iter_errors(read_yaml(path).data())), path
    assert not validator.is_valid({"transmission": {"cap": {"prise": 1}}})
    assert not validator.is_valid({"day_ahead": {"passes": {"pass_2": {"load": "actual"}}}})

"""The typed rules follow the schema, and hold what `Tariff.rules` holds."""

import pickle
import runpy
from collections.abc import Mapping
from dataclasses import FrozenInstanceError, is_dataclass, replace
from pathlib import Path

import pytest

from tariffc.rules import load_tariff, typed
from tariffc.rules.frozen import build

ROOT = Path(__file__).parents[2]


def test_the_classes_are_current():
    script = runpy.run_path(str(ROOT / "docs" / "rule_classes.py"))
    written = {file.name: file.read_text("utf-8") for file in script["FOLDER"].glob("*.py")}
    assert written == script["modules"](), "Run `make docs`."


def assert_holds(built, plain):
    if not isinstance(plain, dict):
        assert built == (tuple(plain) if isinstance(plain, list) else plain)
    elif is_dataclass(built):
        values = {name.removesuffix("_"): value for name, value in vars(built).items()}
        for key in plain.keys() - {"reserved"}:
            assert_holds(values[key], plain[key])
    else:
        assert isinstance(built, Mapping)
        reserved = [k for k, v in plain.items() if isinstance(v, dict) and v.get("reserved")]
        assert list(built) == [name for name in plain if name not in reserved]
        for name in built:
            assert_holds(built[name], plain[name])


@pytest.mark.parametrize("revision", ["nyiso/2016-base", "nyiso/2019-uplift-reports"])
def test_every_value_is_there_in_its_order(revision):
    tariff = load_tariff(revision)
    assert_holds(tariff.typed, tariff.rules)


def test_nothing_can_be_changed(base):
    with pytest.raises(FrozenInstanceError):
        base.typed.day_ahead.interval_minutes = 15
    with pytest.raises(TypeError):
        base.typed.zones["Z"] = typed.Zone()


def test_a_block_behaves_as_a_dataclass():
    bid = typed.ProductBid(real_time=2)
    assert repr(bid) == "ProductBid(day_ahead=0, real_time=2)"
    assert replace(bid, real_time=0) == typed.ProductBid() != bid
    with pytest.raises(TypeError, match="has no later"):
        typed.ProductBid(later=1)
    with pytest.raises(TypeError, match="needs max_mw"):
        typed.ProductSupplier(state="online", when=True)


def test_they_reach_a_worker(base):
    sent = pickle.loads(pickle.dumps(base.typed))
    assert sent == base.typed and hash(sent) == hash(base.typed)


def test_an_absent_section_has_its_defaults_and_an_unknown_key_is_left_out():
    rules = build(typed.Rules, {"day_ahead": {"interval_minutes": 15.0, "later": 1}})
    assert repr(rules.day_ahead.interval_minutes) == "15"
    assert rules.transmission.minimum_margin_mw == 0
    assert not rules.reserves.products and rules.real_time is None

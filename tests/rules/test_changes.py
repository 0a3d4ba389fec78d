import json
from pathlib import Path

import pytest

from tariffc.errors import InputError
from tariffc.files.yaml_reader import read_yaml
from tariffc.rules import apply_changes, changes_between, list_revisions, load_tariff, with_value

THIRD = "nyiso/2017-third-pass-reserved"


def test_reserving_the_third_pass_is_two_changes_that_stand_only_together(base):
    later = load_tariff(THIRD)
    changes = changes_between(base, later)
    assert [(change.name, change.kind) for change in changes] == [
        ("real_time.dispatch.passes.second.sets", "changed"),
        ("real_time.dispatch.passes.third", "reserved"),
    ]
    with pytest.raises(InputError, match="second and third each set prices"):
        apply_changes(base, later, changes[:1])
    with pytest.raises(InputError, match=r"no pass in real_time\.dispatch\.passes sets prices"):
        apply_changes(base, later, changes[1:])


@pytest.mark.parametrize("name", [each.id for each in list_revisions()])
def test_all_the_changes_lead_there_and_back(base, name):
    other = load_tariff(name)
    assert changes_between(other, load_tariff(name)) == []
    for start, end in ((base, other), (other, base)):
        reached = apply_changes(start, end, changes_between(start, end))
        assert reached.rules == end.rules and reached.hash == end.hash
        assert all(change.cite for change in changes_between(start, end))


def test_a_subset_leaves_the_rest_as_it_was(base):
    later = load_tariff("nyiso/2017-transmission-curve")
    (curve,) = (each for each in changes_between(base, later) if each.name == "transmission.curve")
    partial = apply_changes(base, later, [curve])
    assert partial.rules["transmission"]["curve"]["step_2"]["price"] == 1175
    assert [change.name for change in changes_between(base, partial)] == ["transmission.curve"]
    assert partial.source("transmission.curve.step_2.price").revision == later.id
    assert base.rules["transmission"]["curve"]["step_2"]["price"] == 2350


def test_spelling_order_and_defaults_are_no_change(base, overlay):
    same = overlay("""
        # A comment.
        reserves:
          regions: {east: {zones: [K, J, I, H, G, F]}}
          requirements:
            east_10: {ceiling: false, curve: {step_1: repealed, renamed: {price: 775.00}}}
          products: {spin: {suppliers: {synchronized: {max_mw: (emergency_rate*10.0)}}}}
    """)
    assert changes_between(base, same) == [] and same.hash == base.hash


def test_the_base_in_one_file_with_its_keys_reversed_is_no_change(base, tmp_path):
    def backward(node):
        if isinstance(node.value, dict):
            return {key: backward(node.value[key]) for key in reversed(node.value)}
        return list(map(backward, node.value)) if isinstance(node.value, list) else node.value

    def join(into, more):
        for key, value in more.items():
            into[key] = join(into[key], value) if isinstance(into.get(key), dict) else value
        return into

    folder = Path(__file__).parents[2] / "tariff/nyiso/2016-base"
    joined = {}
    for path in folder.glob("*.yaml"):
        join(joined, backward(read_yaml(path)))
    (tmp_path / "one.yaml").write_text(json.dumps(joined))
    assert changes_between(base, load_tariff(tmp_path / "one.yaml")) == []


def test_a_change_that_passes_inherit_is_one_change(base, overlay):
    later = overlay("day_ahead: {passes: {pass_1a: {load: forecast}}}")
    (change,) = changes_between(base, later)
    assert [path[2] for path in (change.path, *change.also)] == ["pass_1a", "pass_1b", "pass_1c"]
    assert apply_changes(base, later, [change]).rules == later.rules


def test_the_precedence_of_treatments_is_meaning(overlay):
    def treat(*names):
        rules = ", ".join(f"{name}: {{when: wind, as: flexible}}" for name in names)
        return f"real_time: {{dispatch: {{treat: {{{rules}}}}}}}"

    together = overlay(treat("y", "z"), name="together.yaml")
    overlay(treat("z"))
    apart = overlay(treat("y"), extends="mine.yaml", name="apart.yaml")
    (change,) = changes_between(together, apart)
    assert (change.kind, change.new[-2:]) == ("reordered", ["z", "y"])
    assert apply_changes(together, apart, [change]).hash == apart.hash != together.hash


def test_a_changed_curve_is_as_assumed_as_its_changed_step(base, overlay):
    later = overlay("reserves: {requirements: {nyca_30: {curve: {step_2: {price: 150}}}}}")
    (change,) = changes_between(base, later)
    assert change.name == "reserves.requirements.nyca_30.curve"
    assert (change.new_source.file, change.new_source.basis) == ("mine.yaml", "assumed")


@pytest.mark.parametrize(
    ("path", "value", "read"),
    [
        ("transmission.cap.price", 2500.5, 2500.5),
        ("transmission.cap.price", "$2,500", 2500),
        ("interchange.proxies.O.H._GEN_BRUCE.variably_scheduled", "yes", True),
        ("calendar.on_peak.days", ["monday"], ["monday"]),
        ("day_ahead.passes.pass_4.commits", "start_minutes <= 10", "start_minutes <= 10"),
    ],
)
def test_one_path_is_set(base, path, value, read):
    tariff = with_value(base, path, value)
    (change,) = changes_between(base, tariff)
    assert (change.name, change.new, change.new_source.basis) == (path, read, "assumed")


@pytest.mark.parametrize(
    ("path", "value", "message"),
    [
        ("transmission.caps.price", 1, "transmission has no 'caps'\n  Did you mean 'cap'?"),
        ("transmission.cap.prise", 1, "unknown key 'prise'"),
        ("transmission.cap.price", "x", "'price' must be a number, not 'x'"),
        ("transmission.curve.step_1.price", 9000, "out of order"),
        ("day_ahead.passes.pass_3.load", "bid", "This pass is reserved"),
        ("extends", "x", "'extends' is not the path of a rule"),
    ],
)
def test_a_value_that_cannot_be_set(base, path, value, message):
    with pytest.raises(InputError) as caught:
        with_value(base, path, value)
    assert message in str(caught.value)

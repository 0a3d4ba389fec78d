"""Declared constraints in a run: their rows against plain arithmetic, and what a case may lack."""

from pathlib import Path

import pytest
import yaml

import tariffc
from tariffc.case import load_case
from tariffc.clearing import run_with
from tariffc.errors import InputError
from tariffc.files.yaml_reader import parse_yaml
from tariffc.model.solvers import Settings
from tariffc.rules import load_inline, load_tariff
from tariffc.rules.constraint_vocabulary import Decided, table_names
from tariffc.rules.declared import Declared
from tariffc.rules.vocabulary import Text, Truth

BUSY = Path(__file__).parents[1] / "explain/busy.yaml"
COLUMNS = {"resources": {"owner": {"type": "text", "optional": True}, "size": {"optional": True}}}


@pytest.fixture
def revision(tmp_path):
    def write(constraints, extends="generic/single-pass", **more):
        cited = {name: {"cite": "x"} | rule for name, rule in constraints.items()}
        rules = {"format": 1, "extends": extends, "columns": COLUMNS} | more
        rules |= {"constraints": cited} if cited else {}
        (tmp_path / "mine.yaml").write_text(yaml.safe_dump(rules))
        return load_tariff(tmp_path / "mine.yaml")

    return write


def fleet(count):
    units = [
        {"resource": f"G{n}", "bus": "ABC"[n % 3], "uol_mw": 20 + n, "reserve_bid": 1 + n / 7}
        | {"owner": ["x", "y", "y", "y", None][n % 5], "size": n}
        for n in range(count)
    ]
    return {
        "format": 1,
        "start": "2026-07-19T00:00",
        "hours": 1,
        "reference_bus": "A",
        "buses": [{"bus": name, "zone": name} for name in "ABC"],
        "lines": [{"line": to, "from_bus": "A", "to_bus": to, "reactance": 0.1} for to in "BC"],
        "resources": units,
        "offers": [{"resource": u["resource"], "to_mw": 999, "price": u["size"]} for u in units],
        "load": [{"zone": "B", "bid_mw": 13.3 * count}],
        "reserve_targets": [{"requirement": "spinning", "mw": 8 * count}],
    }


def same_owner(this, other):
    return this["owner"] is not None and this["owner"] == other["owner"]


SUMS = {
    "mw + spin, resources, resource != this.resource": lambda t, o: (
        (o is not t) * (o["mw"] + o["spin"])
    ),
    "spin, resources, owner != this.owner": lambda t, o: (not same_owner(t, o)) * o["spin"],
    "spin, resources, zone != this.zone": lambda t, o: (o["bus"] != t["bus"]) * o["spin"],
    "mw * size + 2, resources, owner == this.owner and resource != this.resource": lambda t, o: (
        (same_owner(t, o) and o is not t) * (o["mw"] * o["size"] + 2)
    ),
    "spin * this.size / 4, resources, owner != this.owner and zone != this.zone": lambda t, o: (
        (not same_owner(t, o) and o["bus"] != t["bus"]) * o["spin"] * t["size"] / 4
    ),
    "mw * (size - this.size), resources, uol_mw > this.uol_mw": lambda t, o: (
        max(o["size"] - t["size"], 0) * o["mw"]
    ),
    "spin if size > 6 else -mw, resources, zone == this.zone": lambda t, o: (
        (o["bus"] == t["bus"]) * (o["spin"] if o["size"] > 6 else -o["mw"])
    ),
}


def test_each_kind_of_sum_comes_to_what_plain_arithmetic_gives(revision):
    rules = {
        f"rule_{number}": {"for": "resources", "require": f"mw - 1e5 <= sum_if_any({inside})"}
        for number, inside in enumerate(SUMS)
    }
    case = fleet(20)
    results = tariffc.run(case, revision(rules))
    held = {(r["resource"], r["product"]): r["mw"] for r in results.schedules.rows(named=True)}
    units = [
        unit
        | {"mw": held[unit["resource"], "energy"], "spin": held.get((unit["resource"], "spin"), 0)}
        for unit in case["resources"]
    ]
    assert min(sum(unit[name] > 0 for unit in units) for name in ("mw", "spin")) > 5
    rows = {row["constraint"]: row for row in results.shadow_prices.rows(named=True)}
    for number, part in enumerate(SUMS.values()):
        for this in units:
            row = rows[f"rule_{number}/{this['resource']}"]
            assert row["limit_mw"] == pytest.approx(sum(part(this, o) for o in units), abs=0.01)
            assert row["mw"] == pytest.approx(this["mw"] - 1e5, abs=0.01)


def test_a_row_for_each_resource_over_all_the_others_grows_with_the_fleet_alone(revision):
    rule = {"for": "resources", "require": "sum(mw, resources, resource != this.resource) >= mw"}
    tariff, sizes = revision({"others": rule}), []

    def observe(_, model):
        sizes.append(model.program.whole.compact().nnz)

    for count in (40, 160):
        run_with(load_case(fleet(count), tariff), tariff, Settings(observer=observe))
    assert sizes[-1] < 4.5 * sizes[0]


@pytest.mark.parametrize(
    ("rule", "said"),
    [
        ({"require": "sum(mw, resources, wind) <= 5"}, "the case has no resources with wind"),
        (
            {"for": "zones", "require": "sum(mw, resources, zone == this.zone and size < 2) <= 5"},
            "for C\n  Correct the condition or the case. If a sum may be empty, write sum_if_any",
        ),
        ({"require": 'flow_mw("BB") <= 5'}, "no line or interface 'BB'\n  Did you mean 'B'"),
        ({"require": 'headroom_mw("B") >= 5'}, "the case gives no limit_mw for B, C"),
        ({"require": "sum(mw * nameplate_mw, resources) <= 5"}, "gives no nameplate_mw for G0"),
        ({"for": "resources", "require": "mw / size <= 5"}, "no value for G0 at 2026-07-19T00:00"),
        (
            {"require": "sum(mw, resources) <= 5", "curve": {"a": {"price": "hour - 1"}}},
            "no price from $0",
        ),
        (
            {
                "require": "sum(mw, resources) <= 5",
                "curve": {"a": {"to_mw": "9 + hour", "price": 7}, "b": {"price": 3}},
            },
            "a step at $3 follows one at $7",
        ),
        (
            {"over": "day", "require": "sum(mw * hours, resources) <= 5 + hour"},
            "changes within a day",
        ),
    ],
)
def test_a_constraint_that_does_not_fit_the_case_is_refused_at_its_line(revision, rule, said):
    with pytest.raises(InputError) as caught:
        tariffc.run(fleet(4) | {"hours": 2}, revision({"mine": rule}))
    (fault,) = caught.value.faults
    assert (Path(fault.file).name, fault.line > 1) == ("mine.yaml", True)
    assert said in str(fault)


def test_a_constraint_of_runaway_size_is_refused(revision):
    rule = {"for": "resources", "require": "sum_if_any(mw, resources, size > this.size) >= mw"}
    with pytest.raises(InputError, match=r"terms in each interval, and the limit is 100,000"):
        tariffc.run(fleet(460), revision({"mine": rule}))


def test_every_name_is_supplied_in_both_markets(revision):
    def use(name, meaning):
        if isinstance(meaning, Decided):
            return name
        tested = f"given({name})" if not isinstance(meaning, Truth) else name
        return (
            f"(1 if {tested} else 0)"
            if isinstance(meaning, Text | Truth)
            else f"0 * (1 if {tested} else 0)"
        )

    rules = {}
    for table, names in table_names(Declared(), ["spin"]).items():
        uses = [use(*item) for item in names.items()]
        for first in range(0, len(uses), 25):
            total = " + ".join(f"1 * {part}" for part in uses[first : first + 25])
            where = "given(limit_mw)" if "limit_mw" in names else "true"
            require = f"sum_if_any({total}, {table}, {where}) + 1 * sum(mw, resources) <= 1e9"
            rules[f"{table}_{first}"] = {"require": require}
    case = yaml.safe_load(BUSY.read_text("utf-8"))
    case["interfaces"] = [{"interface": "cut", "limit_mw": 900}]
    case["interface_lines"] = [{"interface": "cut", "line": case["lines"][0]["line"]}]
    results = tariffc.run(case, revision(rules, "nyiso/2017-transmission-curve"))
    listed = results.shadow_prices.filter(kind="constraint")
    assert listed.height == len(rules) * results.intervals.height


def test_explain_accounts_for_a_constraint_in_prices_and_schedules():
    examples = Path(__file__).parents[1] / "examples/constraints/new-rules.yaml"
    largest_loss, headroom, _ = yaml.safe_load_all(examples.read_text("utf-8"))
    said = {}
    for example, questions in (
        (
            largest_loss,
            [{"location": "A", "product": "spin"}, {"location": "A"}, {"resource": "BIG"}],
        ),
        (headroom, [{"location": "J"}]),
    ):
        node = parse_yaml(yaml.safe_dump(example["tariff"]), "mine.yaml")
        results = tariffc.run(example["case"], load_inline(node), market="da")
        for question in questions:
            said[*question.values()] = " ".join(str(tariffc.explain(results, **question)).split())
    assert "30.00 largest_loss: its coefficient times the shadow price of" in said["A", "spin"]
    assert "30.00 cost of largest_loss" in said["A",]
    assert "largest_loss/BIG has a shadow price of $30.00" in said["A",]
    assert "largest_loss adds -$30.00/MWh" in said["BIG",]
    assert "10.00 flow L in nyc_10" in said["J",]
    assert not any("unexplained" in text for text in said.values())


def test_impact_gives_a_constraints_price_and_counts_a_days_shortage_once(revision):
    """G0 is free and G1 costs $1, so G0 passes its 10 MWh by 30 at $0.25 each."""
    rule = {"for": "resources", "when": "size == 0", "over": "day", "require": "mw * hours <= 10"}
    tariff = revision({"water": rule | {"curve": {"all": {"price": 0.25}}}})
    case = fleet(2) | {"hours": 2, "reserve_targets": []}
    found = tariffc.impact("generic/single-pass", tariff, case, repeats=0, attribution=False)
    assert found.tables["constraints"]["constraint", "a", "b"].rows() == [("water", 0, 0.25)]
    assert found.tables["shortages"]["constraint", "b"].rows() == [("water/G0", 30)]
    assert "shadow prices of declared constraints" in found.html()


def test_the_audits_own_formulas_know_a_resources_columns(revision):
    check = {"table": "schedules", "when": 'owner == "x"', "value": "mw", "at_most": "uol_mw - 1"}
    audit = {"cite": "x", "formulas": {"room": check}}
    results = tariffc.run(fleet(2) | {"reserve_targets": []}, revision({}, audit=audit))
    findings = tariffc.audit(results).findings
    assert findings["location", "expected", "found"].rows() == [("G0", 19, 20)]

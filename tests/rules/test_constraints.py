"""What a revision's constraints may not say."""

import pytest

import tariffc
from tariffc.rules import changes_between, load_tariff

DATA = """
tables: {sites: {key: site}}
columns:
  sites: {limit_mw: {unit: MW}, limit_mwh: {unit: MWh}}
  resources: {site: {refers_to: sites, optional: true}, tons: {unit: ton/MWh, default: 0}}
"""
ALL = "sum(mw, resources) <= 5"


@pytest.mark.parametrize(
    ("keys", "require", "said"),
    [
        ("for: resources", "mw * spin <= 5", "multiplies mw by spin, and the market decides both"),
        ("for: resources", "mw * online <= 5", "Leave out `online`"),
        ("for: resources", "5 / mw <= 5", "divides by mw"),
        ("for: resources", "max(mw, spin) <= 5", "a constraint for each of the values"),
        ("for: resources", "(5 if mw > 1 else 0) <= mw", "a condition cannot use it"),
        ("", "sum(uol_mw, resources, online) >= 5", "multiply by it"),
        ("for: resources, when: mw > 0", "mw <= 5", "a condition cannot use it"),
        ("for: resources, curve: {a: {price: mw}}", "mw <= 5", "`price` cannot use it"),
        ("for: resources", "uol_mw <= 5", "the market decides nothing"),
        ("for: resources", "mw == 5", "write one constraint of each"),
        ("for: resources", "1 <= mw <= 5", "not one comparison"),
        ("for: resources", "mw <= 5 and spin <= 5", "not one comparison"),
        ("for: resources", "true", "not one comparison"),
        ("for: resources", "spinn <= 5", "Did you mean 'spin'"),
        ("for: resource", "mw <= 5", "Did you mean 'resources'"),
        ("", "mw <= 5", "Add it up, as in sum(mw, resources)"),
        ("", "sum(mw, units) <= 5", "'units' is no table"),
        ("", "sum(mw) <= 5", "sum(value, table, condition)"),
        ("", "sum(sum(mw, resources), zones) <= 5", "a sum cannot hold another"),
        ("", "sum(mw, resources, site == this.site) <= 5", "there is none"),
        ("", 'sum(mw, resources, zone == "Z") <= 5', "zone is never 'Z'"),
        ("for: sites", "sum(mw / limit_mw, resources) <= 1", "Did you mean 'this.limit_mw'"),
        ("for: resources", "sum(this.mw, resources) <= 5", "Write mw alone"),
        ("for: resources", "previous(spin) <= 5", "in the interval before"),
        ("for: sites", "sum(mw, resources) <= limit_mwh", "this is in MWh, where something in MW"),
        ("", "sum(mw * tons + spin, resources) <= 5", "the units differ"),
        ("", "sum(mw * hours, resources) <= 5", "add `over: day`"),
        ("over: day", ALL, "Write mw * hours"),
        ("over: day", "sum(starts * hours, resources) <= 5", "Leave out `hours`"),
        ("over: day", "5 >= sum(mw * hours, resources)", "Move this to the left side"),
        ("over: day", "sum(mw * hours, resources) - 9 <= 5", "once in every interval"),
        ("over: day", "sum(mw * hours, resources) <= 5 * hours", "for the whole day"),
        ("over: day, passes: [real_time]", "sum(starts, resources) <= 5", "a day-ahead plan"),
        ("passes: [pas_5]", ALL, "Did you mean 'pass_5'"),
        ("passes: [pass_2], enters: [lbmp]", 'flow_mw("L") <= 5', "binds no pass that sets prices"),
        ("enters: [lbmp]", ALL, "cannot enter the lbmp"),
        ("enters: [reserve_prices]", ALL, "it counts no reserve"),
        ("enters: [reserve_prices]", "sum(spin, resources, storage) >= 5", "more than its zone"),
        ("curve: {a: {to_mw: 5, price: 9}}", ALL, "no price beyond"),
        ("curve: {a: {price: hour}, b: {price: 9}}", ALL, "have no to_mw"),
    ],
)
def test_a_constraint_is_refused_once_at_its_line(refusal, keys, require, said):
    keys = f"{keys}, " if keys else ""
    (fault,) = refusal(f"{DATA}constraints: {{mine: {{cite: x, {keys}require: '{require}'}}}}")
    assert fault.startswith("mine.yaml:7: ")
    assert said in fault


@pytest.mark.parametrize(
    ("rule", "said"),
    [
        ("target_mw: 'sum(mw, resources)'", "`target_mw` cannot use it"),
        ("also_counts: 'sum(spin, resources)'", "List the product there"),
        ("also_counts: 'sum(stored_mwh, resources)'", "the units differ"),
        ("curve: {step_1: {to_mw: 'sum(mw, resources)'}}", "`to_mw` cannot use it"),
    ],
)
def test_a_requirements_formula_is_refused(refusal, rule, said):
    (fault,) = refusal(f"reserves: {{requirements: {{nyca_30: {{{rule}}}}}}}")
    assert said in fault


def test_the_table_of_sums_that_is_left_out_is_the_tariffs_own(overlay, base):
    def table(tariff):
        return {
            (zone, product): sorted(str(terms).replace(" ", "").split("+"))
            for location in tariff.rules["reserves"]["locations"].values()
            for zone in location["zones"]
            for product, terms in location["prices"].items()
        }

    assert table(overlay("reserves: {locations: repealed}")) == table(base)


def test_diff_gives_a_change_to_a_constraint_and_none_for_its_spacing(overlay):
    def tariff(require):
        return overlay(f"constraints: {{mine: {{cite: x, require: '{require}'}}}}")

    assert changes_between(tariff(ALL), tariff("sum( mw,resources )<=5.0")) == []
    (change,) = changes_between(tariff(ALL), tariff("sum(mw, resources) <= 6"))
    assert change.name == "constraints.mine.require"
    (added,) = changes_between(load_tariff("nyiso/2016-base"), tariff(ALL))
    assert added.kind == "added"


def test_the_book_and_the_redline_give_a_curve_of_formulas_and_a_derived_sum(overlay, base):
    tariff = overlay("""
        parameters: {voll: {value: 9000, unit: $/MWh}}
        reserves:
          requirements: {nyca_30: {curve: {step_4: {price: voll / 3}}}}
          locations: {western: {prices: repealed}}
    """)
    assert "voll / 3" in tariffc.show(tariff).html()
    changed = tariffc.diff(base, tariff)
    assert "then voll / 3" in str(changed)
    assert "<ins>voll" in changed.html()

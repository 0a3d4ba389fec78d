import contextlib
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tariffc import diff, show
from tariffc.errors import InputError
from tariffc.files.yaml_reader import parse_yaml
from tariffc.rules import load_inline, load_tariff
from tariffc.rules.wording import written

DA = "day_ahead passes "
RTD = "real_time dispatch passes "
NYCA = "reserves requirements nyca_30 "
RULES = "interchange pricing rules "


def nested(path, value):
    for name in reversed(path.split()):
        value = f"{{{name}: {value}}}"
    return value[1:-1]


# A path, its value, and a part of the one message that this mistake must bring.
MISTAKES = [
    (
        "transmision",
        "{cap: {price: 1}}",
        "unknown key 'transmision'\n  Did you mean 'transmission'?",
    ),
    (NYCA + "curve step_1", "{prise: 1}", "Did you mean 'price'? Allowed keys: to_mw, price, cite"),
    ("real_time commitment passes rt_amp", "{limits: {upper_mw: 5}}", "only a dispatch pass"),
    ("real_time commitment", "{min_run: repealed}", "real_time.commitment has no 'min_run'"),
    ("real_time treat small_legacy_wind", "{at: ramp_up(0)}", "unknown function 'ramp_up'"),
    ("transmission cap", "{price: 4,500}", "Inside {...} a comma ends a value"),
    ("transmission cap", "{price: 40 MW}", "'price' must be a number, not '40 MW'"),
    ("transmission cap", "{price: .inf}", "'price' must be a number, not '.inf'"),
    ("transmission cap", "{price: -1}", "'price' must be above 0, not -1"),
    ("transmission cap", "{price: }", "'price' has no value"),
    ("transmission cap", "5000", "'cap' must be a block of `name: value` lines"),
    ("transmission cap", "{price: repealed}", "transmission.cap has no 'price'"),
    ("transmission", "{basis: guess}", "'basis' cannot be 'guess'"),
    ("transmission", "{replace: maybe}", "'replace' must be true or false"),
    (
        "transmission cap",
        "{repealed: true, price: 1}",
        "'price' stands in a block that is repealed",
    ),
    (NYCA + "curve", "{step_5: repealed}", "there is no 'step_5' here to repeal"),
    ("reserves requirements nyca_3O", "{ceiling: no}", "Did you mean to change 'nyca_30'?"),
    (NYCA + "curve step_1", "{price: 150}", "step_2 at $100 follows step_1 at $150"),
    (NYCA + "curve step_1", "{to_mw: 700}", "step_1 at $25 follows step_2 at $100"),
    (NYCA + "curve step_1", "{to_mw: 655}", "both end at 655 MW"),
    (NYCA + "curve step_5", "{price: 900}", "both have no to_mw"),
    (NYCA + "curve", "{step_4: repealed}", "has no price beyond 955 MW"),
    (NYCA + "scarcity own_region step_1", "{to_mw: target}", "Did you mean 'target_mw'?"),
    (NYCA, "{region: nyc}", "names 'nyc', which is not in reserves.regions"),
    (NYCA, "{products: [spin, spin]}", "'products' lists an item twice"),
    ("reserves regions li", "{zones: [L]}", "names 'L', which is not in zones"),
    ("reserves regions li", "{zones: [J, K]}", "southeastern lies only partly in the region li"),
    ("reserves locations western", "{zones: [A, B, C, D]}", "zone E lies in no reserve location"),
    ("reserves locations eastern prices", "{spin: SP1 + SP2 + SP3 + SP4 + SP5}", "it lacks SP6"),
    ("reserves locations western prices", "{reserve_30: SP1 + SP4}", "SP4 does not belong"),
    ("reserves locations western prices", "{reserve_30: SP1 + SP1}", "it is `reserve_30: SP1`"),
    ("reserves locations western prices", "{reserve_30: SP99}", "unknown name 'SP99'"),
    ("reserves requirements li_spin", "{products: [spin, nonsync_10]}", "it lacks SP12"),
    ("reserves locations southeastern", "{settles_as: {location: eastern}}", "its own prices"),
    (DA + "pass_2", "{online: pass_4.online}", "pass_2 reads pass_4, a later pass"),
    (DA + "pass_4", "{online: pass_4.online}", "pass_4 reads itself"),
    (DA + "pass_4", "{online: pass_3.online}", "pass_4 reads pass_3, which is reserved"),
    (DA + "pass_4", "{online: pas_2.online}", "Did you mean 'pass_2'?"),
    (DA + "pass_4", "{online: pass_2.onlin}", "Did you mean 'online'?"),
    (DA + "pass_4", "{online: pass_2.mw}", "this is a number, where a condition is needed"),
    (DA + "pass_4", "{online: metered_mw > 0}", "unknown name 'metered_mw'"),
    (DA + "pass_4", "{online: zone == J}", 'Put a zone in quotes: "J".'),
    (DA + "pass_4", "{online: zone == 'NYC'}", "zone is never 'NYC'"),
    (DA + "pass_4", "{online: wind and fixd}", "wind and fixd\n             ^^^^\n  Did you mean"),
    (DA + "pass_4", "{online: open(1) > 0}", "unknown function 'open'"),
    (DA + "pass_2 costs", "{startup_bid: 5 * wind}", "a condition, where a number is needed"),
    (DA + "pass_4", "{load: actual}", "'load' cannot be 'actual'\n  Choices: bid, forecast."),
    (DA + "pass_4", "{order: 5}", "the passes pass_4 and pass_5 both have order: 5"),
    (DA + "pass_4", "{sets: [commitments, prices]}", "pass_4 and pass_5 each set prices"),
    (DA + "pass_4", "{sets: []}", "no pass in day_ahead.passes sets commitments"),
    (DA + "pass_4", "{schedules_for: wind}", "pass_4 has schedules_for, and does not set"),
    (DA + "pass_4", "{mitigate: {otherwise: pass_5}}", "pass_4 reads pass_5, a later pass"),
    (DA + "pass_6", "{schedules_for: fixed_block or wind}", "pass_5 and pass_6 each set the sch"),
    (DA + "pass_6", "{schedules_for: fixed_block and uol_mw > 50}", "no pass sets the schedule"),
    (DA + "pass_7", "{order: 7, like: pass_55}", "there is no pass 'pass_55'"),
    (DA + "pass_7", "{order: 7, like: pass_7}", "`like` goes in a circle through pass_7"),
    (DA + "pass_3", "{reserved: false}", "the pass pass_3 has no load"),
    (DA + "pass-7", "{order: 7, load: bid}", "'pass-7' cannot be a name"),
    (DA + "pass_4 treat blocks", "{as: held}", "`as: held` needs `at`"),
    (DA + "pass_4 treat blocks", "{adder: 5}", "`adder` has no effect with `as: flexible`"),
    (DA + "pass_4 treat blocks", "{passes: [first]}", "unknown key 'passes'"),
    ("day_ahead treat x", "{when: pass_2.online, as: flexible}", "no pass has run at this point"),
    (RTD + "second", "{reserved: true}", "third reads second, which is reserved"),
    (RTD + "second", "{sets: [commitments]}", "real_time.dispatch.passes cannot set commitments"),
    ("real_time commitment lead", "{hourly_minutes: 50}", "hourly_minutes is 50, no multiple of"),
    ("real_time commitment", "{horizon_minutes: 45}", "beyond what the commitment can see"),
    ("real_time corrective", "{return_by: resequence}", "Did you mean 're_sequencing'?"),
    ("interchange proxies OH_LOAD_BRUCE", "{dynamically_scheduled: yes}", "no pricing rule always"),
    ("interchange proxies NEW", "{interface: ontario, ptid: 24063}", "both have ptid: 24063"),
    ("interchange proxies", "{HQ_GEN_WHEEL: repealed}", "external_zones.HQ.proxy names"),
    ("interchange intra_hour", "{when: cts == 'requird'}", "Did you mean 'required'?"),
    (RULES + "rule_1", "{lbmp: rtc_lbmp}", "does not say from which commitment run"),
    ("calendar", "{time_zone: Eastern}", "'time_zone' must be an IANA time zone"),
    ("calendar on_peak", "{to: 6:00}", "end at 06:00, which is not after their start at 07:00"),
    ("calendar on_peak holidays labor_day", "{day: 3}", "labor_day has no single date"),
    ("effective", "{date: 2021-02-30}", "'date' must be a date, written as 2024-01-31"),
    ("effective", "{date: 2021-02-02, until: 2021-02-01}", "before it begins on 2021-02-02"),
    ("effective", "{until: 2021-02-01}", "effective has no 'date'"),
    (
        "temporary_changes x",
        "{covers: [transmission.caps], max_days: 9, cite: x}",
        "Did you mean 'cap'?",
    ),
]


@pytest.mark.parametrize(("path", "value", "message"), MISTAKES, ids=range(len(MISTAKES)))
def test_one_mistake_brings_one_message_at_the_users_own_line(refusal, path, value, message):
    faults = refusal(nested(path, value))
    assert len(faults) == 1, faults
    assert faults[0].startswith("mine.yaml:3: ") and message in faults[0]


def test_reserving_the_pricing_pass_alone_leaves_no_prices(refusal):
    assert [
        fault.splitlines()[0] for fault in refusal(nested(RTD + "third", "{reserved: yes}"))
    ] == [
        "mine.yaml:3: no pass in real_time.dispatch.passes sets prices",
        "mine.yaml:3: no pass in real_time.dispatch.passes sets pricing_base_points",
    ]


def test_a_dynamically_scheduled_bus_is_valid_with_its_rule(overlay):
    tariff = overlay("""
        interchange:
          proxies: {OH_LOAD_BRUCE: {dynamically_scheduled: true}}
          pricing: {rules: {dynamic: {order: 0, buses: dynamically_scheduled, lbmp: rtd_lbmp}}}
    """)
    assert next(iter(tariff.rules["interchange"]["pricing"]["rules"])) == "dynamic"


def test_all_faults_come_at_once(refusal):
    faults = refusal("""
        transmission:
          cap: {price: 1, price: 2}
          minimum_margin_mw: many
        reserves:
          requirements:
            nyca_30: {curve: {step_3: {price: 5}}}
            east_10: {ceilling: true}
          locations: {western: {prices: {spin: SP1}}}
        day_ahead:
          passes:
            pass_1a: {commits: iso_comitted}
            pass_2: {online: pass_5.online}
    """)
    assert [int(fault.split(":")[1]) for fault in faults] == [4, 5, 8, 9, 10, 13, 14]


WHOLE = """format: 1
day_ahead:
  passes:
    only:
      order: 1
      load: bid
      sets: [prices, schedules, reserve_schedules, transactions, commitments]
"""


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (WHOLE + "  basis: assumed", "a.yaml:2: day_ahead has no cite"),
        (WHOLE + "  cite: x", "a.yaml:2: day_ahead has no basis"),
        ("format: 1\ntitle: x", "name it with `extends:`"),
        ("format: 1\nextend: nyiso/2016-base", "a.yaml:2: unknown key 'extend'"),
        ("extends: nyiso/2016-base", "a.yaml:1: the revision does not give its format"),
        ("format: 2\nnovel: 1", "this revision has format 2, and this tariffc reads format 1"),
        (
            "format: 1\nextends: nyiso/2016",
            "a.yaml:2: there is no revision 'nyiso/2016'\n  Did you",
        ),
        ("format: 1\nextends: lost.yaml", "a.yaml:2: there is no revision file 'lost.yaml'"),
        ("format: 1\nextends: [a, b]", "'extends' must be text, not a list"),
        (
            "format: 1\nextends: b.yaml",
            "b.yaml:2: `extends` goes in a circle: a.yaml -> b.yaml -> a",
        ),
        ("format: 1\nextends: 1999-01-01", "no bundled revision is in force on 1999-01-01"),
        ("# nothing", "a.yaml: the revision is empty"),
        ("- a list", "a.yaml:1: this is not a revision"),
        ("shopping: eggs", "a.yaml: this is not a revision"),
        pytest.param("#" * 2**21, "the limit is 1 MB", id="large"),
    ],
)
def test_a_file_that_is_no_revision(tmp_path, monkeypatch, text, message):
    monkeypatch.chdir(tmp_path)
    Path("a.yaml").write_text(text)
    Path("b.yaml").write_text("format: 1\nextends: a.yaml")
    with pytest.raises(InputError) as caught:
        load_tariff("a.yaml")
    assert len(caught.value.faults) == 1 and message in str(caught.value)


def test_the_chain_of_extends_has_a_limit(tmp_path):
    for n in range(51):
        (tmp_path / f"{n}.yaml").write_text(f"format: 1\nextends: {n + 1}.yaml")
    with pytest.raises(InputError, match="more than 50 revisions long"):
        load_tariff(tmp_path / "0.yaml")


BASE = load_tariff("nyiso/2016-base")
ODD = ["repealed", "", "0", "-1", "2.5", "true", "all", "x y", "[]", "[1, [a]]", "[{a: 1}]", "{}"]
ODD += ["{a: 1}", "{a: {}}", "{replace: true}", "{reserved: true}", "{like: first}", "first.mw"]


@settings(derandomize=True, deadline=None, database=None, max_examples=60)
@given(st.sampled_from([path for path, _ in BASE.written.walk() if path]), st.sampled_from(ODD))
def test_any_value_anywhere_gives_a_tariff_or_our_own_error(path, value):
    text = f"extends: {BASE.id}\n" + nested(" ".join(map(written, path)), value)
    with contextlib.suppress(InputError):
        tariff = load_inline(parse_yaml(text, "mine.yaml"))
        assert bool(diff(BASE, tariff)) == (tariff.hash != BASE.hash)
        assert str(diff(BASE, tariff)) and str(show(tariff, path[0] * (path[0] in tariff.rules)))

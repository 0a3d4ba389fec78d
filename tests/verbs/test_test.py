import pytest
from typer.testing import CliRunner

import tariffc
from tariffc.cli import app
from tariffc.errors import InputError
from tariffc.verbs import run as verb

# CHEAP is marginal at $20 in the first hour, and DEAR at $50 in the second.
EXAMPLE = """\
name: Merit order
cite: [15.10, "17.1"]
why: The dearer unit sets the price once the cheaper one is full.
tariff: generic/single-pass
case:
  format: 1
  start: 2017-07-19T00:00
  hours: 2
  buses: [{bus: 010, zone: Z}]
  resources: [{resource: CHEAP, bus: 010, uol_mw: 100}, {resource: DEAR, bus: 010, uol_mw: 100}]
  offers: [{resource: CHEAP, to_mw: 100, price: 20}, {resource: DEAR, to_mw: 100, price: 50}]
  load: [{zone: Z, bid_mw: 80}, {zone: Z, time: 2017-07-19T01:00, bid_mw: 150}]
expect:
"""
SECOND_HOUR = "{table: lbmp, where: {location: 010, interval_start: 2017-07-19T01:00}, "
HOLDS = SECOND_HOUR + "values: {lbmp: 50.004}, rows: 1}"


@pytest.fixture
def example(tmp_path):
    def write(*expectations, edit=("", "")):
        text = EXAMPLE.replace(*edit) + "".join(f"  - {entry}\n" for entry in expectations)
        (tmp_path / "example.yaml").write_text(text)
        return tmp_path / "example.yaml"

    return write


def test_expectations_that_hold_clear_each_tariff_once(example, monkeypatch):
    runs, run = [], verb.run
    monkeypatch.setattr(verb, "run", lambda *a, **k: runs.append(1) or run(*a, **k))
    path = example(
        HOLDS,
        "{table: schedules, where: {resource: [CHEAP, DEAR], product: energy}, total: {mw: 230}}",
        "{table: lbmp, where: {market: rt}, rows: 0}",
        "{tariff: {extends: generic/single-pass, title: Same}, table: lbmp, rows: 4}",
        "{tariff: nyiso/2016-base, error: [\"'z' IS not\", zones]}",
    )
    (outcome,) = tariffc.test(path)
    assert str(outcome) == "ok      Merit order [15.10, 17.1]"
    assert len(runs) == 2


def test_each_kind_of_expectation_can_fail(example):
    accounts = {
        SECOND_HOUR + "values: {lbmp: 50.02}}": "expected lbmp 50.02, found 50",
        "{table: lbmp, where: {location: Z}, values: {lbmp: 20}}": "1 of 2 rows differ",
        "{table: lbmp, where: {location: 10}, values: {lbmp: 20}}": "no row matches; location is",
        "{table: lbmp, where: {location: Z}, total: {lbmp: 71}}": "lbmp of 71, found 70",
        "{table: lbmp, rows: 0}": "expected 0 rows, found 4",
        "{table: lmp}": "Did you mean 'lbmp'",
        "{error: anything}": "expected an error that says 'anything'; found none",
        "{warning: anything}": "expected a warning",
    }
    (outcome,) = tariffc.test(example(*accounts))
    assert [failure.line for failure in outcome.failures] == list(range(14, 22))
    for failure, account in zip(outcome.failures, accounts.values(), strict=True):
        assert account in failure.cause


def test_a_market_that_cannot_clear_fails_once_unless_that_is_expected(example):
    too_much = ("bid_mw: 150", "bid_mw: 950")
    (outcome,) = tariffc.test(example(HOLDS, HOLDS, edit=too_much))
    assert ["did not clear" in failure.cause for failure in outcome.failures] == [True]
    assert tariffc.test(example("{error: 01:00}", edit=too_much))[0].passed


def test_a_warning_can_be_expected(example):
    path = example("{warning: [zone, one party]}", edit=("DEAR", "Z"))
    assert tariffc.test(path)[0].passed


@pytest.mark.parametrize(
    ("expectations", "edit", "message"),
    [
        ([], ("", ""), "expect is empty"),
        ([], ("expect:", "expect: []"), "expect is empty"),
        (["{table: lbmp, values: {}}"], ("", ""), "values is empty"),
        (["{table: lbmp, value: {lbmp: 1}}"], ("", ""), "Did you mean 'values'"),
        (["{table: lbmp, total: {lbmp: many}}"], ("", ""), "must be a number"),
        (["{table: lbmp, error: x}"], ("", ""), "exactly one"),
        (["{error: x, rows: 1}"], ("", ""), "rows needs a table"),
        ([HOLDS], ("why:", "market: later\nwhy:"), "Use one of: da, rt"),
        ([HOLDS], ("cite:", "site:"), "needs cite"),
    ],
)
def test_an_example_that_is_not_well_formed(example, expectations, edit, message):
    with pytest.raises(InputError, match=message):
        tariffc.test(example(*expectations, edit=edit))


def test_a_folder_may_hold_cases_and_files_of_several_examples(example, tmp_path):
    (tmp_path / "case.yaml").write_text("format: 1\n")
    with pytest.raises(InputError, match="no worked example here"):
        tariffc.test(tmp_path)
    path = example(HOLDS)
    path.write_text("---\n".join([path.read_text()] * 2))
    assert [(o.example.line, o.passed) for o in tariffc.test(tmp_path)] == [(1, True), (16, True)]


@pytest.mark.parametrize(
    ("expectation", "status", "summary"),
    [
        (HOLDS, 0, "1 passed"),
        ("{table: lbmp, rows: 3}", 1, "1 failed"),
        ("{table: lbmp, values: {price: 3}}", 2, "1 invalid"),
    ],
)
def test_the_command_s_exit_status(example, expectation, status, summary):
    result = CliRunner().invoke(app, ["test", str(example(expectation))])
    assert (result.exit_code, result.stdout.splitlines()[-1]) == (status, summary)

"""Mistakes on the command line get one message that names the cause."""

from pathlib import Path

import pytest
from typer.testing import CliRunner

import tariffc
from tariffc import cli
from tariffc.cli.options import day

EMPTY = "format: 1\nstart: 2017-07-19 00:00\nhours: 1\nbuses: [{bus: B, zone: J}]\n"
LOAD = "load: [{zone: J, bid_mw: 50}]\n"
SUPPLY = """\
resources: [{resource: G, bus: B, uol_mw: 100, response_rate: 5, reserve_bid: 0}]
offers: [{resource: G, to_mw: 100, price: 20}]
"""


@pytest.fixture(scope="module")
def desk(tmp_path_factory):
    folder = tmp_path_factory.mktemp("desk")
    (folder / "day").mkdir()
    (folder / "day/case.yaml").write_text(EMPTY + LOAD + SUPPLY)
    (folder / "unsupplied.yaml").write_text(EMPTY + LOAD)
    (folder / "mine.yaml").write_text("format: 1\nextends: nyiso/2016-base\n")
    tariffc.run(folder / "day").write(folder / "out")
    return folder


@pytest.mark.parametrize(
    ("command", "message"),
    [
        ("run mine.yaml --out new", "mine.yaml: this is a revision, not a case"),
        ("run day --tariff day --out new", "day: this is a case, not a revision"),
        ("diff mine.yaml unsupplied.yaml", "unsupplied.yaml: this is a case, not a revision"),
        ("diff mine.yaml out", "out: this is a result folder, not a revision"),
        ("sre out --out new", "out: this is a result folder, not a case"),
        ("explain day --party G", "day: this is a case, not a result folder"),
        ("explain out/lbmp.csv --party G", "lbmp.csv: this is a file, not a folder"),
        ("export gone --out new", "gone: there is no such folder"),
        ("audit day --out new", "day: this is a case, not posted prices"),
        ("backcast day --posted out --out new", "out: this is a result folder, not posted prices"),
        ("test mine.yaml", "mine.yaml: this is a revision, not a worked example"),
        # The templates are refused before the case is even read.
        ("run gone --templates mine.yaml --out new", "mine.yaml: this is a file, not a folder"),
        ("uplift out --invoiced August --out new", "--invoiced: 'August' is not a date"),
    ],
)
def test_one_thing_given_for_another(desk, monkeypatch, command, message):
    monkeypatch.chdir(desk)
    result = CliRunner().invoke(cli.app, command.split())
    cause, _remedy = result.stderr.splitlines()
    assert result.exit_code == 2 and message in cause and not Path("new").exists()


def test_a_case_with_no_resources_cannot_clear(desk):
    with pytest.raises(tariffc.NoSolutionError, match=r"50\.0 MW load cannot be served"):
        tariffc.run(desk / "unsupplied.yaml")


def test_dates_are_read_as_in_files():
    assert str(day("7/18/2017", "--date")) == str(day("2017-07-18", "--date")) == "2017-07-18"

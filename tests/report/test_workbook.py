"""Workbooks, read back by another library."""

import io
import shlex
from datetime import UTC, datetime
from pathlib import Path

import openpyxl
import polars as pl
import pytest
import yaml
from typer.testing import CliRunner

import tariffc
from tariffc.cli import app
from tariffc.report import workbook
from tariffc.report.workbook import Summary, workbook_bytes

NAMES = ["=1+1", "007", "1-2", "1e5", "TRUE", "@SUM(A1)", "mailto:a", "<r>x</r>", " a & b"]


def sheets(source):
    book = openpyxl.load_workbook(io.BytesIO(source) if isinstance(source, bytes) else source)
    assert not any(cell.data_type == "f" for sheet in book for row in sheet.rows for cell in row)
    return {sheet.title: list(sheet.values) for sheet in book}


def records(rows):
    return [dict(zip(rows[0], row, strict=True)) for row in rows[1:]]


def test_text_stays_text():
    table = pl.DataFrame({"name": NAMES})
    found = sheets(workbook_bytes(Summary("=A1", ["=A2"], {}), {"names": [table]}))
    assert found == {"Summary": [("=A1",), ("=A2",)], "names": [(n,) for n in ["name", *NAMES]]}


def test_the_autumn_hours_are_dates_and_can_be_told_apart():
    times = pl.Series("at", [datetime(2019, 11, 3, hour, tzinfo=UTC) for hour in (5, 6)])
    table = times.dt.convert_time_zone("America/New_York").to_frame()
    table = table.with_columns(mw=pl.Series([1.25, None]), on=True)
    found = sheets(workbook_bytes(Summary("", [], {}), {"hours": [table]}))["hours"]
    one = datetime(2019, 11, 3, 1)
    assert found[1:] == [(one, 1.25, True, -4), (one, None, True, -5)]


def test_a_long_table_goes_on_in_the_next_sheet(monkeypatch):
    monkeypatch.setattr(workbook, "MOST_ROWS", 3)
    parts = [pl.DataFrame({"n": numbers}) for numbers in ([1, 2, 3], [4])]
    found = sheets(workbook_bytes(Summary("", [], {}), {"t": parts}))
    assert list(found.items())[1:] == [("t", [("n",), (1,), (2,)]), ("t-2", [("n",), (3,), (4,)])]


@pytest.fixture
def command(tmp_path, monkeypatch):
    """The unit 007 serves 60 MW at $20, or at $25 under the proposal."""
    monkeypatch.chdir(tmp_path)
    case = {
        "format": 1,
        "start": "2017-07-19T17:00",
        "hours": 1,
        "tariff": "generic/single-pass",
        "buses": [{"bus": "B", "zone": "J"}],
        "resources": [{"resource": "007", "bus": "B", "uol_mw": 100}],
        "offers": [{"resource": "007", "to_mw": 100, "price": 20}],
        "load": [{"zone": "J", "bid_mw": 60}],
    }
    Path("case.yaml").write_text(yaml.safe_dump(case))
    fee = {"fee": {"add": 5, "cite": "1", "basis": "assumed"}}
    proposal = {"format": 1, "extends": case["tariff"], "offers": fee}
    Path("b.yaml").write_text(yaml.safe_dump(proposal))

    def run(line):
        done = CliRunner().invoke(app, shlex.split(f"{line} --workbook"), catch_exceptions=False)
        assert done.exit_code == 0, done.output

    return run


def test_run_and_statements_write_workbooks(command):
    command("run case.yaml --out out")
    found = sheets("out/results.xlsx")
    assert ("da", "J", 20, 20, 20) in found["Summary"]
    row = records(found["schedules"])[0]
    assert (row["resource"], row["mw"]) == ("007", 60)
    assert row["interval_start"] == datetime(2017, 7, 19, 17)
    Path("out/results.xlsx").write_bytes(b"saved again")
    assert not tariffc.open_results("out").edited

    command("statements out --party 007 --out statements")
    found = sheets("statements/statements.xlsx")
    assert [(r["party"], r["amount"]) for r in records(found["lines"])] == [("007", 1200)]
    assert not any("J" in row for row in found["Summary"])


def test_a_study_and_an_impact_write_workbooks(command):
    command("run case.yaml --tariff generic/single-pass --tariff b.yaml --workers 1 --out study")
    runs = records(sheets("study/study.xlsx")["runs"])
    assert (len(runs), runs[0]["start"], runs[0]["da_cost"]) == (2, datetime(2017, 7, 19, 17), 1200)

    command("impact generic/single-pass b.yaml case.yaml --out impact")
    found = sheets("impact/impact.xlsx")
    assert found["Summary"][1][0] == "The load-weighted LBMP rises by $5.00/MWh day-ahead."
    changes = {r["party"]: (r["change"], r["significant"]) for r in records(found["parties"])}
    assert changes == {"007": (300, True), "J": (-300, True)}

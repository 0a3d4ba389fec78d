import pytest
from typer.testing import CliRunner

from tariffc.cli import app

from .. import made_up_prices as made_up
from ..made_up_prices import changed, lbmp_lines, save, stamps

HEADER = "check,cite,interval_start,location,expected,found,market,detail,source,unconfirmed"


@pytest.fixture
def tariffc(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return lambda line: CliRunner().invoke(app, line.split(), catch_exceptions=False)


def test_audit_exits_by_its_findings_and_replaces_its_own_output(tariffc, tmp_path):
    save(tmp_path / "good.csv", lbmp_lines())
    bad = changed(lbmp_lines(), "14:00", "WEST", 3, 0.05)
    save(tmp_path / "bad.csv", [line.replace("WEST", "=WEST") for line in bad])
    done = tariffc("audit bad.csv --out out")
    assert done.exit_code == 1 and "17.1.1, da, 2018-05-29 14:00 EDT, =WEST" in done.stdout
    row = (tmp_path / "out" / "findings.csv").read_text().splitlines()[1]
    assert row.startswith("energy_component,17.1.1,2018-05-29T14:00:00-04:00,'=WEST,34,34.05,da")
    assert tariffc("audit good.csv --out out").exit_code == 0
    assert (tmp_path / "out" / "findings.csv").read_text() == HEADER + "\n"
    assert "cascading,15.4.4.3,not checked,0" in (tmp_path / "out" / "checks.csv").read_text()


def test_bad_input_writes_nothing(tariffc, tmp_path):
    save(tmp_path / "good.csv", lbmp_lines())
    save(tmp_path / "mine" / "audit.html", ["{{ nothing }}"])
    for line, message in (
        ("gone.csv", "no such file"),
        ("good.csv --templates mine", "audit.html:1"),
    ):
        done = tariffc(f"audit {line} --out out")
        assert done.exit_code == 2 and message in done.stderr
    assert not (tmp_path / "out").exists()


def test_a_run_matches_its_own_export(tariffc, tmp_path):
    made_up.results().write(tmp_path / "run")
    save(tmp_path / "before.csv", lbmp_lines(stamps("2018-05-28")))
    assert "20180529damasp.csv" in tariffc("export run --out posted").stdout
    done = tariffc("backcast run --posted before.csv posted/20180529damlbmp_zone.csv --out back")
    assert "mean absolute error $0.00, bias $0.00 and correlation 1.00" in done.stdout
    assert "in the 24 hours that have both" in done.stdout
    assert {path.name for path in (tmp_path / "back").glob("[!.]*")} == {
        "backcast.csv",
        "hours.csv",
        "report.html",
    }

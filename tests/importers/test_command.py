import pytest
from typer.testing import CliRunner

from tariffc import load_case
from tariffc.cli import app


def command(*arguments):
    return CliRunner().invoke(app, ["import", *map(str, arguments)])


def test_notes_are_printed_and_stored(fixtures, tmp_path):
    options = ["--load-shape", "0.5,1", "--date", "2021-02-03", "--out", tmp_path / "case"]
    result = command("matpower", fixtures / "triangle.m", *options)
    case = load_case(tmp_path / "case")
    assert (result.exit_code, case.hours, f"{case.start:%F}") == (0, 2, "2021-02-03")
    assert "Every unit in service is on line." in case.notes
    assert "- Every unit in service is on line." in result.stderr


def test_a_range_writes_a_case_for_each_day(nygrid, tmp_path):
    result = command(
        "nygrid", nygrid, "--date", "2019-07-01..2019-07-02", "--out", tmp_path / "all"
    )
    assert result.exit_code == 0
    assert load_case(tmp_path / "all" / "2019-07-02").name == "nygrid 2019-07-02"
    assert result.stdout.count("Wrote") == 2
    assert result.stderr.count("Offers are estimates") == 1
    assert "Harbor CC from 4 to" not in result.stderr
    assert "Harbor CC from 4 to" in "".join(load_case(tmp_path / "all" / "2019-07-01").notes)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("nygrid nygrid --date yesterday", "is not a date"),
        ("nygrid nygrid --date 2019-07-02..2019-07-01", "Give the earlier date first"),
        ("nygrid nygrid --date 2018-07-02", "Choose a date in 2019"),
        ("nygrid nygrid --date 2019-07-02 --postings rts", "it lacks 20190702pal.csv"),
        ("rts-gmlc nygrid --date 2019-07-02", "it lacks SourceData/bus.csv"),
        ("pglib-uc triangle.m", "this is not JSON"),
        ("matpower commitment.json", "is not plain data"),
        ("matpower triangle.m --steps 0", "cannot have 0 steps"),
    ],
)
def test_bad_input_writes_nothing(nygrid, monkeypatch, arguments, message):
    monkeypatch.chdir(nygrid.parent)
    result = command(*arguments.split(), "--out", "case")
    assert result.exit_code == 2
    assert message in result.stderr
    assert not (nygrid.parent / "case").exists()

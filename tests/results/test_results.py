import json
import pickle
from datetime import timedelta

import polars as pl
import pytest

from tariffc.case import load_case
from tariffc.errors import InputError
from tariffc.results import Results, check_results_folder, open_results
from tariffc.rules import load_tariff


@pytest.fixture(scope="module")
def results():
    tariff = load_tariff("nyiso/2016-base")
    buses = [{"bus": "010", "zone": "A"}]
    case = load_case({"format": 1, "start": "2019-11-03", "buses": buses}, tariff)
    starts = pl.Series([case.start + timedelta(hours=hour) for hour in range(4)])
    lbmp = pl.DataFrame(
        {
            "interval_start": starts.dt.convert_time_zone(case.time_zone),
            "location": ["010", "=SUM(1)", 'Côte, "Nord"', "'=1"],
            "lbmp": [-12.5, 1 / 3, None, -0.0],
            "count": [1, 2, 3, None],
            "binding": [True, False, None, True],
        }
    )
    info = {"solves": [{"name": "first", "bound": float("-inf")}]}
    return Results({"lbmp": lbmp, "schedules": lbmp.clear()}, case, tariff, info)


@pytest.fixture
def folder(results, tmp_path):
    results.write(tmp_path / "out", {"report.html": "<p>é</p>"})
    return tmp_path / "out"


def edit(path, old, new):
    text = path.read_text(encoding="utf-8")
    assert old in text
    path.write_text(text.replace(old, new), encoding="utf-8")


def test_the_bytes_of_a_table(folder):
    assert (folder / "lbmp.csv").read_bytes().decode() == (
        "interval_start,location,lbmp,count,binding\n"
        "2019-11-03T00:00:00-04:00,010,-12.5,1,true\n"
        "2019-11-03T01:00:00-04:00,'=SUM(1),0.3333333333333333,2,false\n"
        '2019-11-03T01:00:00-05:00,"Côte, ""Nord""",,3,\n'
        "2019-11-03T02:00:00-05:00,''=1,0,,true\n"
    )


def test_a_folder_opens_whole_and_writes_the_same_bytes_again(results, folder, tmp_path):
    opened = pickle.loads(pickle.dumps(open_results(folder)))
    assert opened.edited == ()
    for name, table in results.tables.items():
        assert opened[name].schema == table.schema and opened[name].equals(table)
    assert (opened.case.hash, opened.tariff.hash) == (results.case.hash, results.tariff.hash)
    opened.write(tmp_path / "again", {"report.html": "<p>é</p>"})
    assert (tmp_path / "again/run.json").read_bytes() == (folder / "run.json").read_bytes()


def test_run_json_is_strict_json(folder):
    record = json.loads((folder / "run.json").read_bytes())
    assert (record["format"], record["tariff"]) == (1, "nyiso/2016-base")
    assert record["solves"] == [{"name": "first", "bound": None}]
    assert {"tariffc", "highspy"} <= record["versions"].keys()


@pytest.mark.parametrize(
    ("name", "old", "new"),
    [
        ("lbmp.csv", "-12.5", "-12.55"),
        ("case/buses.csv", ",A", ",B"),
        ("report.html", "é", "e"),
        ("run.json", "first", "second"),
    ],
)
def test_an_edit_shows(folder, name, old, new):
    edit(folder / name, old, new)
    assert open_results(folder).edited == (name,)
    if name != "run.json":
        with pytest.raises(InputError, match="edited since"):
            check_results_folder(folder)


def test_a_table_saved_by_a_spreadsheet_still_opens(results, folder):
    path = folder / "lbmp.csv"
    edit(path, "-12.5,1,true", "($12.50),1,TRUE")
    path.write_bytes(path.read_text(encoding="utf-8").replace("\n", "\r\n").encode("cp1252"))
    opened = open_results(folder)
    assert opened.lbmp.equals(results.lbmp) and opened.edited == ("lbmp.csv",)


def test_a_table_that_has_gone_is_not_read_as_empty(folder):
    (folder / "schedules.csv").unlink()
    with pytest.raises(InputError, match=r"schedules\.csv: this table has gone"):
        open_results(folder)


@pytest.mark.parametrize(
    ("name", "old", "new", "message"),
    [
        ("lbmp.csv", "-12.5", "cheap", r"lbmp\.csv:2, column lbmp"),
        ("lbmp.csv", "location", "place", "column location: this column is missing"),
        ("run.json", '"format": 1', '"format": 2', "Upgrade tariffc"),
        ("run.json", '"report.html"', '"../report.html"', "damaged"),
        ("run.json", "Float64", "Object", "damaged"),
        ("run.json", "{", "[", "damaged"),
        ("tariff.json", "{", "[", "damaged"),
    ],
)
def test_damage_is_explained(folder, name, old, new, message):
    edit(folder / name, old, new)
    with pytest.raises(InputError, match=message):
        open_results(folder)


def test_a_clash_is_found_before_anything_is_solved(tmp_path):
    (tmp_path / "report.html").write_text("mine")
    check_results_folder(tmp_path)
    with pytest.raises(InputError, match="did not write it"):
        check_results_folder(tmp_path, ["report.html"])


def test_what_is_not_there(results, tmp_path):
    with pytest.raises(InputError, match="not a result folder"):
        open_results(tmp_path)
    with pytest.raises(AttributeError, match="Did you mean 'lbmp'"):
        _ = results.lmp

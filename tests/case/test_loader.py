import csv
import dataclasses
import pickle
from contextlib import suppress
from datetime import UTC, date, datetime

import jsonschema
import openpyxl
import polars as pl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tariffc.case import load_case, peek_case, write_case
from tariffc.case.schema import header_keys, layouts, read_schema
from tariffc.errors import InputError
from tariffc.files.folder import write_folder
from tariffc.rules import load_tariff

PLATE = {"format": 1, "start": "2017-07-19", "buses": [{"bus": "B", "zone": "A"}]}


def test_every_table_and_column_is_present_with_its_default(case_folder):
    case = load_case(case_folder())
    assert (case.name, case.time_zone, case.reference_bus) == ("case", "America/New_York", "010")
    assert (case.start, case.end) == tuple(datetime(2017, 7, 19, h, tzinfo=UTC) for h in (4, 6))
    for name, layout in layouts().items():
        assert case.tables[name].columns == [*layout.columns, "_file", "_line"]
    columns = ("bid_mode", "min_mw", "fixed_block", "emergency_rate", "_line")
    assert case.tables["resources"].select(columns).rows() == [
        ("iso_flexible", 0, True, None, 3),
        ("self_flexible", 20, False, None, 2),
    ]
    assert case.tables["outages"].schema["start"] == pl.Datetime("us", "UTC")
    assert not case.has_real_time and case.warnings == []


def test_the_schemas_are_sound_and_describe_every_column():
    jsonschema.Draft202012Validator.check_schema(read_schema("case.schema.json"))
    columns = list(header_keys().values())
    for layout in layouts().values():
        jsonschema.Draft202012Validator.check_schema(layout.schema)
        assert set(layout.key) <= set(layout.columns)
        columns += layout.columns.values()
    assert all(column.schema["description"] for column in columns)
    assert [c.name for c in columns if c.kind == "number" and "x-unit" not in c.schema] == []


def test_files_as_a_spreadsheet_saves_them_give_the_same_case(case_folder):
    clean = load_case(case_folder()).hash
    folder = case_folder(
        case=("start: 2017-07-19T00:00", "Start: 7/18/2017 24:00"),
        buses="Buses\n\nBus\tZone\t_remark\n010\t61752\tx\nCôte\thud vl\t\n",
        lines="Line;From Bus;ToBus;Reactance (p.u.);Limit (MW)\nL1;010;Côte;0,1;1.175\n",
        resources=("self_flexible,20,200,", "Self Flexible,20,200,No"),
        offers='Resource,To MW,Price ($/MWh)\nSTEAM,100,(12.50)\nSTEAM,200,$30\nGT,50,"$1,175.00"',
        load="zone,time,bid_mw\nZone G,0:00,100\ng,07/19/2017 1:00 AM,120.5\n",
    )
    (folder / "load.csv").rename(folder / "Load.CSV")
    assert load_case(folder).hash == clean
    assert load_case(case_folder(load=("120.5", "120.6"))).hash != clean


@pytest.mark.parametrize("across", [False, True])
def test_a_workbook_is_a_case_and_a_table(case_folder, tmp_path, across):
    folder, book = case_folder(), openpyxl.Workbook()
    clean = load_case(folder).hash
    keys = [("Format", 1), ("start", datetime(2017, 7, 19)), ("hours", 2), ("Reference bus", "010")]
    book.active.title = "Case"
    for row in [["A title"], *(zip(*keys, strict=True) if across else keys)]:
        book.active.append(row)
    book.create_sheet("_scratch").append(["anything"])
    book.create_sheet("Read me").append(["A summer day"])
    for file in folder.glob("*.csv"):
        sheet = book.create_sheet(file.stem.title())
        for row in csv.reader(file.read_text(encoding="utf-8").splitlines()):
            sheet.append(row)
    book["Load"]["B3"], book["Load"]["C3"] = datetime(2017, 7, 19, 1), 120.5
    book.save(folder / "day.xlsx")
    assert load_case(folder / "day.xlsx").hash == clean
    assert "'Read me' is not a table" in load_case(folder / "day.xlsx").warnings[0]
    assert load_case(case_folder(case=("load.csv", "day.xlsx"))).hash == clean
    book["Load"]["C3"] = "#REF!"
    book.create_sheet("Outage").append(["line"])
    book.save(folder / "day.xlsx")
    with pytest.raises(InputError, match=r"(?s)mean 'outages'.*xlsx\[Load\]:3, column bid_mw"):
        load_case(folder / "day.xlsx")


@pytest.mark.parametrize(
    ("day", "clock"), [("2019-03-10", [0, 1, *range(3, 24)]), ("2019-11-03", [0, 1, *range(1, 24)])]
)
def test_the_short_and_the_long_day(day, clock):
    times = [f"{day} {hour}:00" for hour in clock]
    case = load_case(
        PLATE
        | {
            "start": day,
            "resources": [{"resource": "U", "bus": "B", "uol_mw": 20}],
            "load": [{"zone": "A", "time": time, "bid_mw": 1} for time in times],
            "offers": [
                {"resource": "U", "time": time, "to_mw": mw, "price": 1}
                for time in times
                for mw in (10, 20)
            ],
        }
    )
    assert case.hours == len(clock)
    hours = (case.tables["offers"]["time"] - case.start).dt.total_hours()
    assert hours.to_list() == [hour for hour in range(len(clock)) for _ in (10, 20)]
    assert load_case(case).hash == case.hash


def test_a_sparse_series_is_allowed_and_one_that_stops_warns():
    def warnings(hours):
        load = [{"zone": "A", "time": f"{hour}:00", "bid_mw": 1} for hour in hours]
        return load_case(PLATE | {"load": load}).warnings

    assert warnings([0, 6, 7, 8, 17, 22]) == []
    assert "12:00-04:00" in warnings(range(12))[0]


def test_times_on_another_day_warn(case_folder):
    folder = case_folder(outages="line,start,end\nL1,2017-06-19 00:00,2017-06-19 05:00\n")
    assert "Every time in outages" in load_case(folder).warnings[0]


def test_names_from_the_tariff_take_any_of_their_spellings(case_folder):
    folder = case_folder(
        proxies="proxy,bus\n24065,010\n",
        interchange_limits="limit,ramp_mw\nAll,1\nPJM AC,2\npjm_gen_keystone,3\n",
        reserve_targets="requirement,mw\nNYCA Spin,5\n",
        activations='zones,start,end\n"HUD VL, h N.Y.C. 61762",0:00,1:00\n',
    )
    tables = load_case(folder).tables
    assert tables["interchange_limits"]["limit"].to_list() == ["PJM_GEN_KEYSTONE", "all", "pjm_ac"]
    assert tables["reserve_targets"]["requirement"][0] == "nyca_spin"
    assert tables["activations"]["zones"][0] == "G H J K"


def test_a_tariff_with_no_zones_takes_any_and_the_case_s_time_zone():
    keys = {"tariff": "generic/single-pass", "time_zone": "Europe/Oslo"}
    case = load_case(PLATE | keys | {"buses": [{"bus": 1, "zone": "no"}]})
    assert case.start == datetime(2017, 7, 18, 22, tzinfo=UTC)
    assert (case.reference_bus, case.tables["buses"]["zone"][0]) == ("1", "no")


def test_a_target_that_only_the_other_revision_knows_is_set_aside():
    source = PLATE | {"reserve_targets": [{"requirement": "spinning", "mw": 5}]}
    base, other = load_tariff("nyiso/2016-base"), load_tariff("generic/single-pass")
    with pytest.raises(InputError, match="'spinning' is not in the tariff's"):
        load_case(source, base)
    case = load_case(source, base, alongside=[other])
    assert case.tables["reserve_targets"].is_empty() and "not enforced" in case.warnings[0]


def test_peeking_reads_no_table(case_folder):
    header = peek_case(case_folder(buses='"broken'))
    assert (header.date, header.tariff) == (date(2017, 7, 19), "nyiso/2016-base")


def test_a_case_survives_saving_and_pickling(case_folder, tmp_path):
    case = load_case(case_folder(lines=("L1", "=SUM(1)"), case=("hours", "notes: [a]\nhours")))
    case.save(tmp_path / "copy")
    for copy in (load_case(tmp_path / "copy"), pickle.loads(pickle.dumps(case))):
        assert (copy.header, copy.hash) == (case.header, case.hash)
        for name, table in case.tables.items():
            assert copy.tables[name].drop("_file", "_line").equals(table.drop("_file", "_line"))
    assert "\n'=SUM(1)," in (tmp_path / "copy/lines.csv").read_text(encoding="utf-8")


def test_a_case_edited_in_python_is_checked_again(case_folder):
    case = load_case(case_folder())
    resources = case.tables["resources"].with_columns(uol_mw=10.0)
    with pytest.raises(InputError, match=r"resources\.csv:2, column min_mw"):
        load_case(dataclasses.replace(case, tables=case.tables | {"resources": resources}))


def test_writing_a_case_from_rows(tmp_path):
    load = [{"zone": "A", "time": datetime(2017, 7, 19, h), "bid_mw": h / 3} for h in (0, 1)]
    tables = {"buses": pl.DataFrame({"zone": ["A"], "bus": [7]}), "load": load, "lines": []}
    write_case(tmp_path, {"start": datetime(2017, 7, 19), "hours": 2}, tables)
    case = load_case(tmp_path)
    assert case.tables["load"].select("time", "bid_mw").row(1) == (case.end.replace(hour=5), 1 / 3)
    assert case.reference_bus == "7"
    with pytest.raises(InputError, match="Did you mean 'bid_mw'"):
        write_case(tmp_path, {}, {"load": [{"bid": 1}]})


CELLS = st.sampled_from(
    [None, "", "B", "A", "U", 0, -1, 5, "1e400", "x y", "0:00", "2017-07-19 3:00", "wheel", "true"]
)


@st.composite
def tables(draw):
    name = draw(st.sampled_from(sorted(layouts())))
    columns = layouts()[name].columns
    required = {column: CELLS for column in columns if columns[column].required}
    optional = {column: CELLS for column in columns if column not in required}
    row = st.fixed_dictionaries(required, optional=optional) | st.dictionaries(CELLS, CELLS)
    return {name: draw(st.lists(row, max_size=3))}


@settings(derandomize=True, deadline=None, database=None, max_examples=150)
@given(tables(), st.dictionaries(st.sampled_from(sorted(header_keys())), CELLS, max_size=1))
def test_any_rows_give_a_case_or_our_own_error(table, keys):
    source = PLATE | {"resources": [{"resource": "U", "bus": "B", "uol_mw": 9}]} | table | keys
    with suppress(InputError):
        assert load_case(source).hours > 0


def test_a_table_that_the_case_forgets_to_name_gives_a_warning(case_folder):
    folder = case_folder()
    write_folder(folder, {"transactions.csv": b"a result", "run.json": b""})
    (folder / "Outages.csv").write_text("resource,start\nGT,00:00\n")
    (folder / "scratch.csv").write_text("1,2\n")
    assert load_case(folder).warnings == [
        "Outages.csv is not read: case.yaml has no line `outages: Outages.csv`."
    ]


def test_a_case_with_no_load_gives_a_warning(case_folder):
    assert "has no load" in load_case(case_folder(load="zone,bid_mw\n")).warnings[-1]

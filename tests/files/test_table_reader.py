import csv
import io
import zipfile
from contextlib import suppress
from datetime import datetime
from zoneinfo import ZoneInfo

import openpyxl
import polars as pl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tariffc.errors import InputError
from tariffc.files import table_reader, workbook
from tariffc.files.csv_writer import csv_bytes
from tariffc.files.table_reader import parse_table

EASTERN = ZoneInfo("America/New_York")
CLEAN = "name,price\nBéa,1175.5\nZoë,-12.5\n"
seeded = settings(derandomize=True, deadline=None, database=None, max_examples=120)


def read(text, known=("name", "price"), **options):
    return parse_table(text if isinstance(text, bytes) else text.encode(), "t", known, **options)


def causes(table):
    return [(fault.line, fault.column, fault.cause) for fault in table.faults]


def book(**sheets):
    made, data = openpyxl.Workbook(), io.BytesIO()
    for title, rows in sheets.items():
        sheet = made.create_sheet(title)
        for row in rows:
            sheet.append(row)
    made.save(data)
    return data.getvalue()


SAVED = {
    "mark": CLEAN.encode("utf-8-sig"),
    "utf-16": CLEAN.replace(",", "\t").encode("utf-16"),
    "windows": CLEAN.replace("\n", "\r\n").encode("cp1252"),
    "decomposed": "name,price\nBe\u0301a,1175.5\nZoe\u0308,-12.5",
    "semicolons": "name;price\nBéa;1.175,50\nZoë;-12,5\n",
    "declared": "sep=;\nname;price\nBéa;1175,5\nZoë;-12,5\n",
    "title": "Prices; July\n\n Name , PRICE ,,\nBéa,1175.5,,\n,,,\nZoë,-12.5,,\n\n",
    "margin": ",name,price\n,Béa,1175.5\n,Zoë,-12.5\n",
    "money": 'name, price\n"Béa", "$1,175.50"\nZoë, (12.50)\n',
    "joined": "name,price\nBéa,1175.5\nname,price\nZoë,-12.5\n",
    "workbook": book(any=[["Prices"], [], ["Name", "Price"], ["Béa", 1175.5], ["Zoë", "(12.50)"]]),
}


@pytest.mark.parametrize("known", [("name", "price"), ()])
@pytest.mark.parametrize("form", SAVED)
def test_every_way_of_saving_gives_the_clean_table(form, known):
    table = read(SAVED[form], known)
    assert table.texts(table.find("name")).to_list() == ["Béa", "Zoë"]
    assert table.numbers(table.find("price")).to_list() == [1175.5, -12.5]
    assert table.faults == []


def test_lines_count_titles_blanks_and_breaks_inside_quotes():
    table = read('Price, in dollars\n\nname,price\n"two\nlines",1\n\nb,oops\n')
    table.numbers("price")
    assert (table.header_line, table.lines.to_list()) == (3, [4, 7])
    assert causes(table) == [(7, "price", "'oops' is not a number")]


@pytest.mark.parametrize(
    ("text", "first"),
    [
        ("name;price\na;1,175\nb;2,5\n", 1.175),
        ("name;price\na;1,175\nb;2.5\n", 1175),
        ("name;price;x\na;1.175;2,5\n", 1175),
        ('name,price\na,"1,175"\n', 1175),
        ("name\tprice\na\t1.175\n", 1.175),
        ('name,price\n"12,13",1.175\nb,2.5\n', 1.175),
        ("name;price\na;1,175\n", None),
        ("name;price\na;1.175\n", None),
        ("name\tprice\na\t1,175\n", None),
        ("name;price\na;1,175\nb;2,5\nc;2.5\n", None),
        ('name,price\na,1.175\nb,"2,5"\n', None),
    ],
)
def test_the_rest_of_the_file_shows_the_decimal_mark(text, first):
    table = read(text)
    assert table.numbers("price")[0] == first
    assert ["may mean" in fault.cause for fault in table.faults] == [True] * (first is None)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("name,price\na,1,175.00\n", "has no heading"),
        ("name,price,note\na,2,\nb,1,175,\n", "may have split 1,175"),
        ("name,price,Price\na,1,2\n", "appears twice"),
        pytest.param("name,price\n" + "," * 100_001, "100,000 characters", id="long"),
        ('name,price\n"a,1\nb,2\n', "never closed"),
    ],
)
def test_misshapen_rows_are_never_read_quietly(text, cause):
    with pytest.raises(InputError, match=cause):
        read(text).check()


def test_a_file_with_no_header():
    assert read("a,1\nb,2\n", header=False).cells.to_dict(as_series=False) == {
        "1": ["a", "b"],
        "2": ["1", "2"],
    }


def utc_hours(*rows):
    table = read("name,time\n" + "".join(f"{r[0]},11/03/2019 {r[1:]}\n" for r in rows))
    times = table.times("time", EASTERN, by=[table.cells["name"]])
    return times.dt.hour().to_list(), table


def test_order_settles_the_repeated_hour_for_each_series():
    hours, table = utc_hours("a0:00", "a1:00", "b1:00", "a1:30", "a1:00", "b1:00", "a2:00")
    assert (hours, table.faults) == ([4, 5, 5, 5, 6, 6, 7], [])


@pytest.mark.parametrize(
    "rows",
    [
        ("a0:00", "a1:00", "a2:00"),
        ("a1:00", "a1:00", "a1:00"),
        ("a2:00", "a1:00", "a1:00", "a0:00"),
        ("a1:00", "a1:00", "a1:30", "a1:30"),
    ],
)
def test_a_repeated_hour_that_order_cannot_settle_is_refused(rows):
    hours, table = utc_hours(*rows)
    assert 5 not in hours and 6 not in hours
    with pytest.raises(InputError, match=r"(?s)01:00 happens twice.*01:00-04:00.*01:00-05:00"):
        table.check()


def test_one_impossible_month_makes_the_whole_column_day_first():
    table = read("time\n01/02/2019\n13/02/2019\n", ["time"])
    assert table.times("time", EASTERN).dt.month().to_list() == [2, 2]


@pytest.mark.parametrize(
    "oddity",
    ["", "\n", '"x\ny",1\n', "x,1,2\n", "1,175,\n", 'x"y,"1"2\n', ' "x", 3\n', "name,price\n"],
)
def test_the_fast_path_agrees_with_the_careful_one(monkeypatch, oddity):
    rows = [f"n{n},{n / 4}\n" for n in range(2100)]
    text = "Title\nname,price\n" + "".join(rows[:99]) + oddity + "".join(rows[99:]) + "z,NaN\n"
    monkeypatch.setattr(table_reader, "_LARGE_TEXT", len(text))
    careful = read(text)
    monkeypatch.setattr(table_reader, "_LARGE_TEXT", 0)
    if oddity in ("", "\n"):
        monkeypatch.setattr(table_reader, "table_of_rows", None)
    fast = read(text)
    assert fast.cells.equals(careful.cells) and fast.lines.equals(careful.lines)
    assert fast.numbers("price").tail(2).to_list() == [2099 / 4, None]
    assert causes(fast)[:-1] == causes(careful)
    assert causes(fast)[-1] == (text.count("\n"), "price", "'NaN' is not a finite number")


def test_workbook_cells_keep_their_meaning():
    drifted = datetime(2017, 7, 19, 0, 59, 59, 996000)
    table = read(book(t=[["name", "price", "time"], [7.0, 1, drifted]]))
    assert table.texts("name")[0] == "7"
    assert table.times("time", EASTERN).dt.hour()[0] == 5


def test_a_workbook_of_several_sheets_needs_the_name():
    data = book(Load=[["name"], ["a"]], other=[["name"], ["b"]])
    assert read(data, sheet="load").file == "t[Load]"
    with pytest.raises(InputError, match="none is called 'lines'"):
        read(data, sheet="lines")


def test_a_workbook_that_expands_too_far_is_not_opened(monkeypatch):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/sharedStrings.xml", bytes(2**21))
    with pytest.raises(InputError, match="not a readable workbook"):
        read(data.getvalue())
    monkeypatch.setattr(workbook, "MAX_EXPANDED_BYTES", 2**20)
    with pytest.raises(InputError, match="expands to more than 1 MB"):
        read(data.getvalue())


PIECES = [*",;\t|\"\n\r $()-.:/e'\0é", "name", "price", "1", "175", "2019-11-03 01:00", "sep="]


@seeded
@given(st.binary(max_size=60) | st.lists(st.sampled_from(PIECES)).map("".join), st.booleans())
def test_any_file_gives_a_table_or_our_own_error(data, header):
    with suppress(InputError):
        table = read(data, header=header)
        for column in table.header:
            typed = table.numbers(column), table.times(column, EASTERN), table.booleans(column)
            assert {len(cells) for cells in typed} == {len(table)}
            assert typed[0].is_finite().all()


NAMES = st.text("ab=+-@'\",;\t\n é01", min_size=1).filter(lambda name: name == name.strip())
ROWS = st.lists(st.tuples(NAMES, st.floats(allow_nan=False, allow_infinity=False)), min_size=1)


@seeded
@given(ROWS)
def test_what_we_write_is_read_back_and_holds_no_formula(rows):
    data = csv_bytes(pl.DataFrame(rows, schema=["name", "price"], orient="row"))
    table = read(data)
    assert list(zip(table.texts("name"), table.numbers("price"), strict=True)) == rows
    assert not any(name[0] in "=+-@" for name, _ in csv.reader(io.StringIO(data.decode())))

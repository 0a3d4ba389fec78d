"""What a spreadsheet shows is what is read, and what could mislead is refused or named."""

import io
import re
import zipfile

import openpyxl
import pytest
from openpyxl.styles import Font

from tariffc.case import load_case
from tariffc.errors import InputError
from tariffc.files.table_reader import MAX_LINE_CHARACTERS, parse_table

SHEETS = {
    "case": [["format", 1], ["start", "2020-01-01T00:00"], ["tariff", "generic/single-pass"]],
    "buses": [["bus", "zone"], ["B", "Z"]],
    "resources": [
        ["resource", "bus", "uol_mw", "min_mw", "startup_bid", "_remark"],
        ["G1", "B", 100, 10, 500],
        ["G2", "B", 100, 10],
    ],
    "offers": [["resource", "to_mw", "price"], ["G1", 100, 20], ["G2", 100, 30]],
    "load": [["zone", "bid_mw"], ["Z", 150]],
}


@pytest.fixture
def book():
    made = openpyxl.Workbook()
    made.remove(made.active)
    for title, rows in SHEETS.items():
        sheet = made.create_sheet(title)
        for row in rows:
            sheet.append(row)
    return made


@pytest.fixture
def load(book, tmp_path):
    def saved(*edits):
        """Each edit is a pattern and its replacement in the workbook's XML."""
        book.save(data := io.BytesIO())
        with zipfile.ZipFile(data) as old, zipfile.ZipFile(tmp_path / "c.xlsx", "w") as new:
            for name in old.namelist():
                text = old.read(name).decode()
                for pattern, replacement in edits:
                    text = re.sub(pattern, replacement, text)
                new.writestr(name, text)
        return load_case(tmp_path / "c.xlsx")

    return saved


def test_a_formula_counts_only_once_it_has_been_calculated(book, load):
    book["offers"]["C3"] = "=C2+15"
    unset, calculated = "<v ?/>|<v></v>", (' fullCalcOnLoad="1"', "")
    for edits in ([], [calculated], [(unset, "<v>0</v>")]):
        with pytest.raises(InputError, match=r"\[offers\]:3, column price: C3 holds the formula"):
            load(*edits)
    assert load((unset, "<v>35</v>"), calculated).tables["offers"]["price"].to_list() == [20, 35]


@pytest.mark.parametrize(
    ("sheet", "cell", "value"),
    [("buses", "B2", "#N/A"), ("buses", "B2", "=A2"), ("case", "B3", "#REF!")],
)
def test_an_error_or_a_formula_is_never_taken_for_a_name(book, load, sheet, cell, value):
    book[sheet][cell] = value
    with pytest.raises(InputError, match=f"{cell} holds the"):
        load()


def test_titles_and_remarks_may_hold_anything(book, load):
    book["resources"]["F2"] = "#DIV/0!"
    book["offers"].insert_rows(1)
    book["offers"]["A1"] = "=TODAY()"
    book["offers"].merge_cells("A1:C1")
    assert not load().warnings


def test_a_cell_merged_down_holds_for_each_row_and_one_merged_across_is_refused(book, load):
    book["resources"].merge_cells("E2:E3")
    assert load().tables["resources"]["startup_bid"].to_list() == [500, 500]
    book["resources"].merge_cells("C3:D3")
    with pytest.raises(InputError, match="C3:D3 are merged across uol_mw, min_mw"):
        load()


def test_what_is_out_of_sight_is_read_and_named(book, load):
    plain = load()
    book["offers"].row_dimensions[3].hidden = True
    book["offers"]["A2"].font = Font(strike=True)
    book["resources"].column_dimensions["D"].hidden = True
    book["load"].sheet_state = "hidden"
    case = load()
    assert case.hash == plain.hash and len(case.warnings) == 4
    for said in ("hidden rows.*: 3", "struck-out.*: 2", "columns.*: min_mw", r"load\] is hidden"):
        assert any(re.search(said, warning) for warning in case.warnings), said


def test_numbers_stored_as_text_are_read_and_a_doubtful_comma_is_named(book, load):
    book["offers"]["C2"], book["offers"]["C3"] = " 20.5", "1,175"
    case = load()
    assert case.tables["offers"]["price"].to_list() == [20.5, 1175]
    assert "C3 '1,175'" in case.warnings[0]


def test_a_percentage_is_a_ratio_and_nothing_else(book, load):
    sheet = book["resources"]
    sheet["G1"], sheet["G2"] = "charge_efficiency", 0.57
    sheet["G2"].number_format = "0%"
    book.save(data := io.BytesIO())
    table = parse_table(data.getvalue(), "c", sheet="resources")
    assert table.numbers("charge_efficiency", "ratio")[0] == 0.57
    sheet.delete_cols(7)
    sheet["D2"].number_format = "0.0%"
    with pytest.raises(InputError, match=r"(?s)'1000%' is a percentage.*in MW"):
        load()


def test_a_second_table_on_a_sheet_is_refused(book, load):
    for row in ([], ["price", "resource"], [40, "G1"]):
        book["offers"].append(row)
    with pytest.raises(InputError, match=r"offers\]:5: a second table begins"):
        load()


@pytest.mark.parametrize("rows", [3, 9000])
def test_rows_above_the_header_are_not_passed_over(rows):
    text = "a,1\nname,price\n" + "b,2\n" * rows
    with pytest.raises(InputError, match="t:1: this row looks like data"):
        parse_table(text.encode(), "t", ["name", "price"])


def test_a_header_that_comes_again_after_a_gap_is_named():
    joined = "name,price\na,1\nname,price\nb,2\n"
    assert not parse_table(joined.encode(), "t").warnings
    assert "t:4" in parse_table(joined.replace("1\n", "1\n\n").encode(), "t").warnings[0]


@pytest.mark.parametrize("rows", [3, 9000])
@pytest.mark.parametrize("heading", ["", "Unnamed: 0"])
def test_the_index_that_pandas_writes_is_no_column(heading, rows):
    text = f"{heading},name,price\n" + "".join(f"{n},a,1\n" for n in range(rows))
    table = parse_table(text.encode(), "t")
    assert (table.header, len(table), table.faults) == (["name", "price"], rows, [])
    with_words = parse_table(f"{text}x,a,1\n".encode(), "t")
    assert with_words.faults or heading in with_words.header


def test_a_long_line_is_refused_wherever_it_is():
    text = "name,price\n" + "a,1\n" * 9000 + "x" * MAX_LINE_CHARACTERS + ",1\nb,2\n"
    with pytest.raises(InputError, match="t:9002: this line has more than"):
        parse_table(text.encode(), "t")

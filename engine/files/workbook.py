"""Read the sheets of an .xlsx workbook as rows of text."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from datetime import date, datetime, time, timedelta
from decimal import Decimal
from typing import Any

from ..errors import Fault, InputError
from .sheet import Sheet
from .values import quoted

MAX_EXPANDED_BYTES = 200 * 2**20
MAX_CELLS = 5_000_000

_ZIP, _OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_SAVE_AGAIN = "Save it from the spreadsheet as .xlsx, with no password, or as CSV."
_CALCULATE = "Open the workbook in a spreadsheet, recalculate it (Ctrl+Alt+F9), and save it."
# A program that writes formulas without calculating them saves 0 for each, and says so here.
_STALE = re.compile(
    rb"""<(\w+:)?calcPr (?:[^>]*(fullCalcOnLoad=["'](1|true)|calcCompleted=["'](0|false))"""
    rb"""|(?=[^>]*calcMode=["']manual)[^>]*calcOnSave=["'](0|false))"""
)
_LITERALS = re.compile(r'"[^"]*"|[\\_*].')
_COMMA_TEXT = re.compile(r"-?[1-9]\d{0,2},\d{3}")


def is_workbook(data: bytes) -> bool:
    return data.startswith((_ZIP, _OLD_EXCEL))


def read_workbook(data: bytes, file: str) -> dict[str, Sheet]:
    """The sheets by title. A formula gives the value that was saved with it."""
    if data.startswith(_OLD_EXCEL):
        raise InputError(Fault("this is an .xls workbook, or a locked one", _SAVE_AGAIN, file))
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            # zipfile stops at a member's declared size, so the sum can be trusted.
            if sum(member.file_size for member in archive.infolist()) > MAX_EXPANDED_BYTES:
                cause = f"the workbook expands to more than {MAX_EXPANDED_BYTES // 2**20} MB"
                raise InputError(Fault(cause, "Save its large tables as CSV files.", file))
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")  # about styles and extensions, which we do not read
                return _sheets(data, archive, file)
    except InputError:
        raise
    except Exception:  # a damaged workbook fails in zipfile, the XML parser or anywhere in openpyxl
        raise InputError(Fault("this is not a readable workbook", _SAVE_AGAIN, file)) from None


def _sheets(data: bytes, archive: zipfile.ZipFile, file: str) -> dict[str, Sheet]:
    from openpyxl import load_workbook

    saved, typed = (
        load_workbook(io.BytesIO(data), read_only=True, data_only=values_only, keep_links=False)
        for values_only in (True, False)
    )
    books = [name for name in archive.namelist() if re.search(r"workbook\d*\.xml$", name)]
    stale = any(_STALE.search(archive.read(name)) for name in books)
    sheets: dict[str, Sheet] = {}
    count = 0
    page: Any
    for page in saved.worksheets:
        sheet = Sheet(f"{file}[{page.title}]", hidden=page.sheet_state != "visible")
        pairs = zip(_cells(page), _cells(typed[page.title]), strict=True)
        for line, (results, sources) in enumerate(pairs, 1):
            count += len(results) + 1
            if count > MAX_CELLS:
                cause = f"the workbook has more than {MAX_CELLS:,} cells"
                raise InputError(Fault(cause, "Save its large tables as CSV files.", file))
            _add_row(sheet, line, results, sources, stale)
        sheet.read_layout(archive.read(page._worksheet_path))
        sheets[page.title] = sheet
    return sheets


def _add_row(sheet: Sheet, line: int, results: Any, sources: Any, stale: bool) -> None:
    cells = list(map(_text, results))
    for at, (cell, source) in enumerate(zip(results, sources, strict=True)):
        if source.data_type == "f" and (stale or (cell.value is None and cell.data_type != "str")):
            cells[at] = str(getattr(source.value, "text", source.value))
            cause = f"holds the formula {quoted(cells[at])}, which has not been calculated"
            sheet.unusable.append((line, at, cause, _CALCULATE))
        elif cell.data_type == "e":
            sheet.unusable.append((line, at, f"holds the error {cells[at]}", "Mend its formula."))
        elif isinstance(cell.value, str) and _COMMA_TEXT.fullmatch(cells[at]):
            sheet.comma_texts.append((line, at, cells[at]))
    while cells and not cells[-1]:
        cells.pop()
    if cells:
        sheet.rows.append((line, cells))
        if next(cell for cell, text in zip(results, cells, strict=False) if text).font.strike:
            sheet.struck_lines.add(line)


def _cells(sheet: Any) -> Iterator[tuple[Any, ...]]:
    sheet.reset_dimensions()  # some programs declare a size that cuts the sheet short
    yield from sheet.iter_rows()


def _text(cell: Any) -> str:
    value = cell.value
    if value is None:
        return ""
    if isinstance(value, datetime):
        # Days are stored as fractions, so an hour filled down a column drifts by a hair.
        return (value + timedelta(milliseconds=500)).isoformat(timespec="seconds")
    if isinstance(value, date | time):
        return value.isoformat()
    if isinstance(value, timedelta):
        minutes = round(value.total_seconds() / 60)
        return f"{minutes // 60}:{minutes % 60:02}"
    if isinstance(value, int | float) and not isinstance(value, bool):
        shown = cell.number_format or ""
        if "%" in shown and "%" in _LITERALS.sub("", shown):
            return f"{Decimal(repr(value)).scaleb(2):f}%"
        if value % 1 == 0:
            # A name such as 010 may be the number 10, shown with leading zeros.
            return str(int(value)).zfill(len(shown) if set(shown) == {"0"} else 0)
    return str(value).strip()

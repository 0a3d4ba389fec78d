"""Read the sheets of an .xlsx workbook as rows of text."""

import io
import warnings
import zipfile
from collections.abc import Iterator
from datetime import date, datetime, time, timedelta
from typing import Any

from ..errors import Fault, InputError

MAX_EXPANDED_BYTES = 200 * 2**20
MAX_CELLS = 5_000_000

# A row's line number and its cells.
Row = tuple[int, list[str]]

_ZIP, _OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_SAVE_AGAIN = "Save it from the spreadsheet as .xlsx, with no password, or as CSV."


def is_workbook(data: bytes) -> bool:
    return data.startswith((_ZIP, _OLD_EXCEL))


def read_workbook(data: bytes, file: str) -> dict[str, list[Row]]:
    """The rows that are not blank, by sheet. A formula gives the value that was saved with it."""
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
            return _sheets(data, file)
    except InputError:
        raise
    except Exception:  # a damaged workbook fails in zipfile, the XML parser or anywhere in openpyxl
        raise InputError(Fault("this is not a readable workbook", _SAVE_AGAIN, file)) from None


def _sheets(data: bytes, file: str) -> dict[str, list[Row]]:
    from openpyxl import load_workbook

    saved, typed = (
        load_workbook(io.BytesIO(data), read_only=True, data_only=values_only, keep_links=False)
        for values_only in (True, False)
    )
    sheets: dict[str, list[Row]] = {}
    count = 0
    for sheet in saved.worksheets:
        rows = sheets[sheet.title] = []
        pairs = zip(_cells(sheet), _cells(typed[sheet.title]), strict=True)
        for line, (results, sources) in enumerate(pairs, 1):
            count += len(results) + 1
            if count > MAX_CELLS:
                cause = f"the workbook has more than {MAX_CELLS:,} cells"
                raise InputError(Fault(cause, "Save its large tables as CSV files.", file))
            cells = list(map(_text, results, sources))
            if any(cells):
                rows.append((line, cells))
        for _, cells in rows:
            while not cells[-1]:
                cells.pop()
    return sheets


def _cells(sheet: Any) -> Iterator[tuple[Any, ...]]:
    sheet.reset_dimensions()  # some programs declare a size that cuts the sheet short
    yield from sheet.iter_rows()


def _text(cell: Any, source: Any) -> str:
    value = cell.value
    if value is None:
        # A formula that no spreadsheet has calculated must not pass for a blank cell.
        uncalculated = source.data_type == "f" and cell.data_type != "str"
        return str(source.value) if uncalculated else ""
    if isinstance(value, datetime):
        # Days are stored as fractions, so an hour filled down a column drifts by a hair.
        return (value + timedelta(milliseconds=500)).isoformat(timespec="seconds")
    if isinstance(value, date | time):
        return value.isoformat()
    if isinstance(value, timedelta):
        minutes = round(value.total_seconds() / 60)
        return f"{minutes // 60}:{minutes % 60:02}"
    if isinstance(value, int | float) and not isinstance(value, bool) and value % 1 == 0:
        # A name such as 010 may be the number 10, shown with leading zeros.
        shown = cell.number_format or ""
        return str(int(value)).zfill(len(shown) if set(shown) == {"0"} else 0)
    return str(value).strip()

"""Tables as one Excel workbook, with real numbers and dates. Text stays text."""

import io
import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import date, datetime
from itertools import chain
from typing import Any

import polars as pl
import xlsxwriter

from ..files.names import legal_names

MOST_ROWS = 1_048_576
_MOST_NAME_CHARACTERS = 27  # of 31, which leaves room for a number
_MOST_CHARACTERS = 32_767
_WIDEST, _SAMPLED_ROWS = 60, 200
# With a fixed date, the same tables give the same bytes.
_CREATED = datetime(2000, 1, 1)
_FORMATS: dict[str, dict[str, Any]] = {
    "title": {"bold": True, "font_size": 14},
    "caption": {"bold": True},
    "heading": {"bold": True, "bottom": 1},
    "text": {"num_format": "@"},
    "number": {"num_format": "#,##0.00##"},
    "time": {"num_format": "yyyy-mm-dd hh:mm"},
    "day": {"num_format": "yyyy-mm-dd"},
}


@dataclass(frozen=True)
class Summary:
    """The first sheet: some sentences, and then small tables under their captions."""

    title: str
    lines: Sequence[str]
    tables: Mapping[str, pl.DataFrame]


def workbook_bytes(summary: Summary, tables: Mapping[str, Iterable[pl.DataFrame]]) -> bytes:
    """Each table comes in parts. One that a sheet cannot hold goes on in the next."""
    stream = io.BytesIO()
    with xlsxwriter.Workbook(stream, {"constant_memory": True}) as workbook:
        workbook.set_properties({"created": _CREATED})
        book = _Book(workbook)
        book.summary(summary)
        for name, parts in tables.items():
            book.table(name, map(_for_excel, parts))
    return stream.getvalue()


def _for_excel(table: pl.DataFrame) -> pl.DataFrame:
    """Excel has no time zones, so the offset that tells the autumn hours apart gets a column."""
    zoned = [n for n, kind in table.schema.items() if getattr(kind, "time_zone", None)]
    if zoned:
        first = pl.col(zoned[0]).dt
        hours = (first.base_utc_offset() + first.dst_offset()).dt.total_minutes() / 60
        table = table.with_columns(pl.col(zoned).dt.replace_time_zone(None), utc_offset_hours=hours)
    return table.with_columns(pl.col(pl.List(pl.String)).list.join(" "))


class _Book:
    def __init__(self, workbook: Any) -> None:
        self._workbook, self._names = workbook, list[str]()
        self._formats = {name: workbook.add_format(style) for name, style in _FORMATS.items()}

    def _sheet(self, name: str) -> Any:
        self._names = legal_names([*self._names, name[:_MOST_NAME_CHARACTERS]], "table")
        return self._workbook.add_worksheet(self._names[-1])

    def summary(self, summary: Summary) -> None:
        sheet, tables = self._sheet("Summary"), [_for_excel(t) for t in summary.tables.values()]
        self._fit(sheet, tables)
        self._row(sheet, 0, [summary.title], "title")
        at = 1
        for at, line in enumerate(summary.lines, 1):
            self._row(sheet, at, [line])
        for caption, table in zip(summary.tables, tables, strict=True):
            self._row(sheet, at + 2, [caption], "caption")
            self._row(sheet, at := at + 3, table.columns, "heading")
            for row in table.iter_rows():
                self._row(sheet, at := at + 1, row)

    def table(self, name: str, parts: Iterator[pl.DataFrame]) -> None:
        first = next(parts)
        rows = chain.from_iterable(part.iter_rows() for part in chain([first], parts))
        waiting, begun = next(rows, None), False
        while waiting is not None or not begun:
            sheet, at, begun = self._sheet(name), 0, True
            self._fit(sheet, [first])
            self._row(sheet, 0, first.columns, "heading")
            while waiting is not None and at + 1 < MOST_ROWS:
                self._row(sheet, at := at + 1, waiting)
                waiting = next(rows, None)
            sheet.freeze_panes(1, 0)
            sheet.autofilter(0, 0, at, first.width - 1)

    def _fit(self, sheet: Any, tables: Sequence[pl.DataFrame]) -> None:
        """A number in too narrow a column shows as ####."""
        widths: dict[int, int] = {}
        for table in tables:
            for at, column in enumerate(table):
                if column.dtype.is_float():
                    cells = [f"{largest:+,.4f}" for largest in column.drop_nulls().abs().top_k(1)]
                else:
                    cells = [str(cell) for cell in column.head(_SAMPLED_ROWS)]
                widths[at] = max(widths.get(at, 0), len(column.name) + 2, *map(len, cells))
        for at, width in widths.items():
            sheet.set_column(at, at, min(width + 3, _WIDEST))

    def _row(self, sheet: Any, at: int, cells: Iterable[Any], style: str = "text") -> None:
        formats = self._formats
        for column, cell in enumerate(cells):
            if isinstance(cell, str):
                _write_text(sheet, at, column, cell, formats[style])
            elif isinstance(cell, bool):
                sheet.write_boolean(at, column, cell)
            elif isinstance(cell, date):
                kind = "time" if isinstance(cell, datetime) else "day"
                sheet.write_datetime(at, column, cell, formats[kind])
            elif isinstance(cell, int):
                sheet.write_number(at, column, cell)
            elif cell is not None and math.isfinite(cell):
                sheet.write_number(at, column, cell, formats["number"])
            elif cell is not None and math.isinf(cell):
                sheet.write_string(at, column, str(cell))


def _write_text(sheet: Any, at: int, column: int, text: str, style: Any) -> None:
    if len(text) > _MOST_CHARACTERS:
        text = f"{text[: _MOST_CHARACTERS - 40]}... (cut: see the CSV file)"
    if text.startswith("<r>"):  # XlsxWriter would take it for its own markup
        sheet.write_rich_string(at, column, text[0], text[1], text[2:], style)
    else:
        sheet.write_string(at, column, text, style)

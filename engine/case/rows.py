"""Give a table's cells the types of its layout, and hold each row to the layout's rules."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any

import polars as pl

from ..errors import Fault
from ..files.table import UTC_TIME, Table
from ..files.values import CellError, nearest, quoted, suggest
from ..rules.declared import EXTENSIBLE
from .header import Span
from .schema import Column, Layout

_DTYPES = {"number": pl.Float64(), "boolean": pl.Boolean(), "time": UTC_TIME}
# Far past any market's megawatts or dollars, and short of what a solver takes for infinity.
LARGEST_NUMBER = 1e12


@dataclass
class Rows:
    """A table while it is checked. `given` holds the columns that its file has."""

    layout: Layout
    file: str = ""
    lines: list[int] = field(default_factory=list)
    given: dict[str, list[Any]] = field(default_factory=dict)
    faults: list[Fault] = field(default_factory=list)
    # Rows with a cell that was refused, and a table that was. Later checks would only echo that.
    spoilt: set[int] = field(default_factory=set)
    unread: bool = False

    def __len__(self) -> int:
        return len(self.lines)

    def __getitem__(self, column: str) -> list[Any]:
        return self.given.get(column) or [self.layout.columns[column].default] * len(self)

    def each(self, *columns: str) -> Iterator[tuple[Any, ...]]:
        """The position and cells of each row."""
        return zip(range(len(self)), *(self[column] for column in columns), strict=True)

    def sound(self, *columns: str) -> Iterator[tuple[Any, ...]]:
        """The same, for checks to which a refused cell must not look blank."""
        return (row for row in self.each(*columns) if row[0] not in self.spoilt)

    def fault(self, row: int, column: str | None, cause: str, remedy: str) -> None:
        self.faults.append(Fault(cause, remedy, self.file, self.lines[row], column))

    def keep(self, rows: list[int]) -> None:
        self.lines = [self.lines[row] for row in rows]
        self.given = {name: [cells[row] for row in rows] for name, cells in self.given.items()}
        self.spoilt = {at for at, row in enumerate(rows) if row in self.spoilt}

    def frame(self) -> pl.DataFrame:
        blank = _blank_row(self.layout)
        if not self.lines:
            return blank.clear()
        columns = [
            pl.Series(column.name, self.given[column.name], column.dtype)
            if column.name in self.given
            else column.new_from_index(0, len(self))
            for column in blank.get_columns()[:-2]
        ]
        file = pl.Series("_file", [self.file] * len(self), pl.String)
        return pl.DataFrame([*columns, file, pl.Series("_line", self.lines, pl.Int64)])


@lru_cache(maxsize=256)
def _blank_row(layout: Layout) -> pl.DataFrame:
    columns = layout.columns.values()
    cells = [pl.Series(c.name, [c.default], _DTYPES.get(c.kind, pl.String())) for c in columns]
    place = [pl.Series("_file", [None], pl.String), pl.Series("_line", [None], pl.Int64)]
    return pl.DataFrame(cells + place)


def read_rows(table: Table, layout: Layout, span: Span) -> Rows:
    rows = Rows(layout, table.file, table.lines.to_list(), faults=table.faults)
    misshapen = {fault.line for fault in table.faults}
    rows.spoilt |= {row for row, line in enumerate(rows.lines) if line in misshapen}
    headings = _match_headings(table, rows)
    if not len(table):
        return rows
    typed: dict[str, pl.Series] = {}
    # Times come last, because a row's other cells say which series it belongs to.
    for name in sorted(headings, key=lambda name: layout.columns[name].kind == "time"):
        column = layout.columns[name]
        typed[name] = _read_column(table, headings[name], column, layout, typed, span)
        cells = typed[name].to_list()
        if typed[name].has_nulls():
            _fill_blanks(rows, column, cells, table.cells[headings[name]].to_list())
        if column.kind == "number":
            _check_bounds(rows, column, cells)
        if name == "market":
            typed[name] = pl.Series(cells, dtype=pl.String)
        rows.given[name] = cells
    return rows


def _match_headings(table: Table, rows: Rows) -> dict[str, str]:
    layout, headings = rows.layout, {}
    meant = set()

    def refuse(line: int | None, heading: str, cause: str, remedy: str) -> None:
        rows.faults.append(Fault(cause, remedy, table.file, table.header_line or line, heading))

    if table.header_line and not any(map(layout.find, table.header)):
        remedy = f"Put a row of column names above the data: {', '.join(layout.columns)}."
        rows.faults.append(
            Fault(f"this is not a header of {layout.name}", remedy, table.file, table.header_line)
        )
        rows.unread, rows.spoilt = True, set(range(len(rows)))
        return {}
    for heading in table.header:
        column = layout.find(heading)
        if column and column.name not in headings:
            headings[column.name] = heading
        elif column:
            refuse(None, heading, f"{column.name} appears twice", "Keep one.")
        elif not heading.startswith("_"):
            filled = table.cells[heading].is_not_null().arg_true()
            remedy = suggest(heading, layout.columns, most=len(layout.columns))
            if heading[0].isdigit() and not table.header_line:
                remedy = "Inside { }, put quotes around a number that holds a comma."
            elif nearest(heading, layout.columns) is None:
                remedy = f"To have it ignored, begin its name with _. {remedy}"
                if layout.name in EXTENSIBLE:
                    remedy += " A revision may declare more under `columns`."
            meant.add(nearest(heading, layout.columns))
            cause = f"{layout.name} has no column {quoted(heading)}"
            refuse(rows.lines[filled[0]] if len(filled) else None, heading, cause, remedy)
            rows.spoilt |= set(filled)
    for name, column in layout.columns.items():
        if column.required and name not in headings and len(table):
            rows.unread, rows.spoilt = True, set(range(len(rows)))
            if name not in meant:
                remedy = f"Add it. {column.schema['description']}"
                refuse(rows.lines[0], name, f"{layout.name} needs the column {name}", remedy)
    return headings


def _read_column(
    table: Table,
    heading: str,
    column: Column,
    layout: Layout,
    typed: dict[str, pl.Series],
    span: Span,
) -> pl.Series:
    if column.kind == "number":
        return table.numbers(heading, column.schema.get("x-unit", "ratio"))
    if column.kind == "boolean":
        return table.booleans(heading)
    if column.kind == "keyword":
        return table.keywords(heading, column.schema["enum"])
    if column.kind == "text":
        return table.texts(heading)
    # With no key, rows need not be in the order of time, so each stands alone.
    series = [typed[name] for name in layout.key if name in typed and name != "time"]
    return table.times(
        heading,
        span.zone,
        by=series if layout.key else [pl.Series(range(len(table)))],
        steps=typed.get(layout.schema.get("x-steps", "")),
        day=span.only_day,
        ending=column.name == "end",
    )


def _fill_blanks(rows: Rows, column: Column, cells: list[Any], texts: Iterable[str | None]) -> None:
    for row, text in enumerate(texts):
        if cells[row] is None:
            if text is not None or column.required:
                rows.spoilt.add(row)
            if text is None and column.required:
                remedy = f"Fill it in. {column.schema['description']}"
                rows.fault(row, column.name, f"{column.name} is empty", remedy)
            if text is None:
                cells[row] = column.default


def _check_bounds(rows: Rows, column: Column, cells: list[Any]) -> None:
    errors = {}
    numbers = set(cells) - {None}
    for number in numbers if column.bounded else ():
        try:
            column.check_bounds(number)
        except CellError as error:
            errors[number] = error.cause, error.remedy
    for number in numbers:
        if abs(number) > LARGEST_NUMBER:
            remedy = "Write a smaller number, or leave the cell empty where there is no limit."
            errors[number] = f"{number:g} is past the limit of {LARGEST_NUMBER:g}", remedy
    for row, number in enumerate(cells) if errors else ():
        if number in errors:
            rows.fault(row, column.name, *errors[number])
            rows.spoilt.add(row)
            cells[row] = None

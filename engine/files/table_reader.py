"""Find the table in a CSV file or a workbook: its delimiter, its header and its rows."""

import csv
import re
from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import chain, islice, pairwise
from pathlib import Path
from typing import Any

import polars as pl

from ..errors import Fault, InputError
from .csv_writer import csv_bytes
from .sheet import Row, Sheet
from .table import MAX_FAULTS_A_COLUMN, Table
from .table_bounds import first_row, has_row_numbers, known_count, other_tables, passed_over
from .text import decode, read_bytes
from .values import loose, quoted, suggest
from .workbook import is_workbook, read_workbook

MAX_COLUMNS = 2000
MAX_LINE_CHARACTERS = 100_000

_DELIMITERS = ",;\t|"
_HEADER_SEARCH_ROWS = 40
_SAMPLE_CHARACTERS = 2**16
_LARGE_TEXT = 2**15


def read_table(
    path: str | Path, known: Collection[str] = (), *, header: bool = True, sheet: str = ""
) -> Table:
    """The table in a file; see `parse_table`."""
    return parse_table(read_bytes(path), str(path), known, header=header, sheet=sheet)


def parse_table(
    data: bytes, file: str, known: Collection[str] = (), *, header: bool = True, sheet: str = ""
) -> Table:
    """The table in the bytes of a CSV file, or in a workbook's only sheet or named `sheet`.

    `known` headings help to find the header below a title. With no `header`, the columns are
    called "1", "2" and so on. Faults in single rows are left in the table's `faults`.
    """
    if is_workbook(data):
        chosen = _choose_sheet(read_workbook(data, file), file, sheet)
        return table_of_sheet(chosen, known, header=header)
    text = decode(data, file)
    delimiter = None
    if declared := re.match(r'"?sep=(.)"?[,;\t]*\n', text):
        delimiter, text = declared[1], text[declared.end() - 1 :]
    if delimiter is None or delimiter not in _DELIMITERS:
        delimiter = _delimiter(text[:_SAMPLE_CHARACTERS], known)
    table = None
    if len(text) > _LARGE_TEXT:
        table = _large_table(text, file, delimiter, known, header)
    if table is None:
        table = table_of_rows(_rows(text, delimiter, file), file, known, header=header)
    return replace(table, delimiter=delimiter)


def is_frame(given: object) -> bool:
    """Whether it is a data frame of polars or pandas."""
    return isinstance(given, pl.DataFrame) or (hasattr(given, "to_csv") and hasattr(given, "iloc"))


def frame_bytes(frame: Any) -> bytes:
    """A data frame as CSV. An index that has a name is a column."""
    if isinstance(frame, pl.DataFrame):
        return csv_bytes(frame)
    text: str = frame.to_csv(index=any(frame.index.names))
    return text.encode()


def _choose_sheet(sheets: dict[str, Sheet], file: str, wanted: str) -> Sheet:
    for name, sheet in sheets.items():
        if wanted and loose(name) == loose(wanted):
            return sheet
    filled = {name: sheet for name, sheet in sheets.items() if sheet.rows}
    if len(filled) > 1:
        cause = f"the workbook has {len(filled)} sheets"
        if not wanted:
            raise InputError(Fault(cause, "Save the one that you mean as a file of its own.", file))
        remedy = f"Rename the one that you mean. {suggest(wanted, filled)}"
        raise InputError(Fault(f"{cause}, and none is called {quoted(wanted)}", remedy, file))
    return next(iter(filled.values()), Sheet(file))


def _rows(text: str, delimiter: str, file: str) -> Iterator[Row]:
    """The rows that are not blank, each with the line on which it begins."""
    # The mark after the last line shows a quote that is never closed.
    reader = csv.reader(
        chain(_lines(text, file), ["\0"]), delimiter=delimiter, skipinitialspace=True
    )
    line = 1
    with suppress(csv.Error):
        for cells in reader:
            if cells == ["\0"]:
                return
            if cells and cells[-1].endswith("\0"):
                break
            trimmed = [cell.strip() for cell in cells]
            if any(trimmed):
                yield line, trimmed
            line = reader.line_num + 1
    cause = "a quote that opens here is never closed, or a cell is too long"
    raise InputError(Fault(cause, 'Close the quote, and write "" for one inside it.', file, line))


def _lines(text: str, file: str) -> Iterator[str]:
    for number, line in enumerate(re.finditer(".*\n|.+", text), 1):
        if line.end() - line.start() > MAX_LINE_CHARACTERS:
            cause = f"this line has more than {MAX_LINE_CHARACTERS:,} characters"
            raise InputError(Fault(cause, "Put each record on a line of its own.", file, number))
        yield line[0]


def _delimiter(sample: str, known: Collection[str]) -> str:
    spellings = set(map(loose, known))

    def merit(delimiter: str) -> tuple[int, int, bool]:
        rows: list[list[str]] = []
        with suppress(InputError):
            for _, cells in islice(_rows(sample, delimiter, ""), _HEADER_SEARCH_ROWS):
                rows.append(cells)
        widths = Counter(len(cells) for cells in rows if len(cells) > 1)
        headings = max((known_count(cells, spellings) for cells in rows), default=0)
        # Decimal commas split every row alike too, so a comma loses a tie.
        return headings, max(widths.values(), default=0), bool(widths) and delimiter != ","

    present = [delimiter for delimiter in _DELIMITERS if delimiter in sample]
    return max(present, key=merit) if len(present) > 1 else (present or [","])[0]


def table_of_sheet(sheet: Sheet, known: Collection[str] = (), *, header: bool = True) -> Table:
    table = table_of_rows(sheet.rows, sheet.file, known, header=header)
    cells = dict(sheet.rows).get(table.header_line or 0)
    names = cells or [""] * max((len(cells) for _, cells in sheet.rows), default=0)
    # A column whose heading begins with _ holds remarks.
    headings = {at: name for at, name in enumerate(names) if not name.startswith("_")}
    table.warnings.extend(sheet.check(table.lines, headings))
    return table


def table_of_rows(
    rows: Iterable[Row], file: str, known: Collection[str] = (), *, header: bool = True
) -> Table:
    """The table among the rows of a sheet or a CSV file."""
    every = list(rows)
    if not every:
        return Table.of(file, {}, [])
    begins = first_row(every[:_HEADER_SEARCH_ROWS], known)
    body, warnings = every[begins:], []
    first_line, first = body[0]
    width = max(len(cells) for _, cells in body)
    if header:
        if others := list(other_tables(every, begins, known, file)):
            raise InputError(others)
        warnings = passed_over(every, begins, file)
        # Files joined end to end repeat their header.
        body = [row for row in body if row[1] != first]
    names, faults = _headings(first if header else _numbered(body), file, first_line)
    indexed = header and has_row_numbers(first, body)
    if indexed:
        names.pop(0, None)
    unnamed = [at for at in range(indexed, width) if at not in names]
    if unnamed:
        faults += islice(_strays(body, first, set(unnamed), file), MAX_FAULTS_A_COLUMN)
    if len(body) * len(names) > 4 * sum(len(cells) for _, cells in body) + 10**7:
        cause = "most rows are far shorter than the header"
        raise InputError(Fault(cause, "Give each row a cell for each column.", file, first_line))
    columns = {
        name: [(cells[at] or None) if at < len(cells) else None for _, cells in body]
        for at, name in names.items()
    }
    table = Table.of(file, columns, [line for line, _ in body])
    header_line = first_line if header else None
    return replace(table, header_line=header_line, faults=faults, warnings=warnings)


def _numbered(rows: Sequence[Row]) -> list[str]:
    filled = {at for _, cells in rows for at, cell in enumerate(cells) if cell}
    margin = min(filled)
    return [""] * margin + [str(at - margin + 1) for at in range(margin, max(filled) + 1)]


def _headings(cells: Sequence[str], file: str, line: int) -> tuple[dict[int, str], list[Fault]]:
    names: dict[int, str] = {}
    seen, faults = set(), []
    for at, cell in enumerate(cells):
        if cell:
            name, spelling = " ".join(cell.split()), loose(cell) or cell
            if spelling in seen:
                faults.append(Fault("this column appears twice", "Keep one.", file, line, name))
                name = f"{name} (column {at + 1})"
            names[at] = name
            seen.add(spelling)
        if len(names) > MAX_COLUMNS:
            cause = f"the table has more than {MAX_COLUMNS:,} columns"
            raise InputError(Fault(cause, "Put each record on a line of its own.", file, line))
    return names, faults[:MAX_FAULTS_A_COLUMN]


def _strays(
    body: Sequence[Row], header: Sequence[str], unnamed: set[int], file: str
) -> Iterator[Fault]:
    """Cells under no heading, which most often mean that a comma has split a number."""
    for line, cells in body:
        stray = next((at for at, cell in enumerate(cells) if cell and at in unnamed), None)
        if stray is not None:
            cause = f"{quoted(cells[stray])} is in column {stray + 1}, which has no heading"
            remedy = "Name the column, or put quotes around a cell that holds the delimiter."
            yield Fault(cause, remedy, file, line)
        elif len(cells) > max(len(header), min(len(body[0][1]), len(body[-1][1]))):
            for left, right in pairwise(cells):
                if re.fullmatch(r"[-($]*\d{1,3},\d{3}(\.\d+)?\)?", f"{left},{right}"):
                    cause = f"the row has too many cells; a comma may have split {left},{right}"
                    remedy = "Leave out thousands separators, or remove the spare delimiter."
                    yield Fault(cause, remedy, file, line)
                    break


def _large_table(
    text: str, file: str, delimiter: str, known: Collection[str], header: bool
) -> Table | None:
    """Read a regular file with polars. Anything odd is left to the reader that can explain it."""
    top: list[Row] = []
    with suppress(InputError):
        top += islice(_rows(text[:_SAMPLE_CHARACTERS], delimiter, file), _HEADER_SEARCH_ROWS)
    if len(top) < _HEADER_SEARCH_ROWS:
        return None
    begins = first_row(top, known)
    if header and (any(other_tables(top, begins, known, file)) or passed_over(top, begins, file)):
        return None
    # A line that is too long covers the whole of one of these stretches.
    half = MAX_LINE_CHARACTERS // 2
    if any(text.find("\n", at, at + half) < 0 for at in range(0, len(text) - half + 1, half)):
        return None
    top = top[begins:]
    first_line, first = top[0]
    names, faults = _headings(first if header else _numbered(top), file, first_line)
    width = max(len(cells) for _, cells in top)
    if any(len(first) < len(cells) != len(top[-1][1]) for _, cells in top):
        return None
    lines = text.split("\n", first_line - 1)[-1].rstrip("\n")
    if faults or width > MAX_COLUMNS or width * lines.count("\n") > 4 * len(lines):
        return None
    try:
        frame = pl.read_csv(
            lines.encode(),
            has_header=False,
            separator=delimiter,
            schema={str(at): pl.String for at in range(width)},
        )
    except pl.exceptions.PolarsError:
        return None
    # Line numbers hold only where each line is one row.
    if frame.height != lines.count("\n") + 1:
        return None
    trimmed = pl.all().str.strip_chars()
    frame = frame.select(pl.when(trimmed != "").then(trimmed))
    indexed = header and has_row_numbers(first, top[1:])
    if indexed:
        names.pop(0, None)
        if not frame["0"][1:].str.contains(r"^\d+$").all():
            return None
    spare = [str(at) for at in range(width) if at not in names]
    if any(frame[at].count() for at in spare[indexed:]):
        return None
    if any(column.str.contains('"', literal=True).any() for column in frame):
        return None
    frame = frame.drop(spare)
    keep = pl.any_horizontal(pl.all().is_not_null())
    if header:
        keep &= pl.any_horizontal(pl.col(str(at)).ne_missing(first[at]) for at in names)
    kept = frame.select(keep).to_series()
    cells = frame.filter(kept).rename({str(at): name for at, name in names.items()})
    numbers = kept.arg_true().cast(pl.Int64).rename("line") + first_line
    return Table(file, cells, numbers, first_line if header else None)

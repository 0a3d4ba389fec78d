"""Open a case in any of its forms: a folder, a YAML file, a workbook or a Python mapping."""

import os
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from datetime import date
from functools import partial
from pathlib import Path
from typing import Any

import polars as pl

from ..errors import Fault, InputError
from ..files.csv_writer import as_text
from ..files.kinds import CASE, CASE_FILES, expecting, refuse_other
from ..files.manifest import read_manifest
from ..files.sheet import Row, Sheet
from ..files.table import Table
from ..files.table_reader import frame_bytes, is_frame, parse_table, read_table, table_of_sheet
from ..files.text import read_bytes
from ..files.values import loose, nearest, quoted, suggest
from ..files.workbook import read_workbook
from ..files.yaml_reader import Node, read_yaml
from .schema import Layout, header_keys, layouts

CASE_FILE = "case.yaml"
_HEADER_SHEET = "case"
_ROWS_REMEDY = "Write a list of rows, each as `- {column: value, ...}`, or name a CSV file."

Reader = Callable[[Layout], Table]


@dataclass(frozen=True)
class Stranger:
    """A table that the format lacks, and what to say of it unless a revision declares it."""

    read: Reader | None
    complaint: Fault | str
    guess: str | None = None


@dataclass
class Source:
    """A case's header keys, still as text, and a way to read each of its tables."""

    file: str
    name: str
    folder: Path
    header: dict[str, Node] = field(default_factory=dict)
    tables: dict[str, Reader] = field(default_factory=dict)
    strangers: dict[str, Stranger] = field(default_factory=dict)
    faults: list[Fault] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    # What each unknown key was probably meant to be.
    misspelt: set[str | None] = field(default_factory=set)

    def add(self, key: str, node: Node, read: Reader | None = None) -> None:
        if read is None and node.value is not None:
            read = partial(
                self._named_table if isinstance(node.value, str) else _inline_table, node
            )
        names = [*header_keys(), *layouts()]
        name = key if key in names else next((n for n in names if loose(n) == loose(key)), None)
        if name in self.header or name in self.tables or loose(key) in self.strangers:
            self.faults.append(fault_at(node, f"{name or key} is given twice", "Keep one."))
        elif name is None:
            cause = f"a case has no key or table {quoted(key)}"
            fault = fault_at(node, cause, suggest(key, names, most=len(names)))
            self.doubt(key, Stranger(read, fault, nearest(key, names)))
        elif name in header_keys():
            self.header[name] = node
        elif read is not None:
            self.tables[name] = read

    def doubt(self, key: str, stranger: Stranger) -> None:
        self.strangers[loose(key)] = stranger
        if isinstance(stranger.complaint, str):
            self.warnings.append(stranger.complaint)
        else:
            self.faults.append(stranger.complaint)
            self.misspelt.add(stranger.guess)

    def adopt(self, name: str) -> bool:
        """Take back what was said of a table, now that a revision declares it."""
        stranger = self.strangers.pop(loose(name), None)
        if stranger is None:
            return False
        self.faults = [fault for fault in self.faults if fault is not stranger.complaint]
        self.warnings = [text for text in self.warnings if text is not stranger.complaint]
        self.misspelt = {other.guess for other in self.strangers.values()}
        if stranger.read is not None:
            self.tables[name] = stranger.read
        return True

    def path(self, node: Node) -> Path:
        """A file that the case names. A stranger's case must not read from elsewhere."""
        name = str(node.value).strip().replace("\\", "/").replace("\0", "")
        path = self.folder / name
        if not Path(os.path.realpath(path)).is_relative_to(os.path.realpath(self.folder)):
            cause = f"{quoted(name)} is outside the case's folder"
            raise InputError(fault_at(node, cause, "Copy the file into that folder."))
        return path

    def _named_table(self, node: Node, layout: Layout) -> Table:
        path, name = self.path(node), layout.name
        if not os.path.exists(path):
            # Windows and macOS ignore letter case, and cases travel from them.
            beside = _listing(self.folder)
            alike = [file for file in beside if file.lower() == str(node.value).lower()]
            if len(alike) != 1:
                cause = f"there is no file {quoted(str(node.value))} in the case's folder"
                remedy = suggest(str(node.value), beside) or _ROWS_REMEDY
                raise InputError(fault_at(node, cause, remedy))
            path = self.path(Node(alike[0], node.file, node.line))
        table = read_table(path, layout.columns, sheet=name)
        if not table.header:
            remedy = f"Save it again, or remove `{name}:` from the case."
            raise InputError(Fault("the file is empty", remedy, table.file))
        if not len(table):
            self.warnings.append(f"{path.name} has a header but no rows.")
        return table


def fault_at(node: Node, cause: str, remedy: str) -> Fault:
    """A fault at a node, which has no line if it came from Python."""
    return Fault(cause, remedy, node.file, node.line or None)


def open_source(source: str | Path | Mapping[str, Any] | Node) -> Source:
    if isinstance(source, Mapping):
        return _from_mapping(source)
    if isinstance(source, Node):
        return _from_node(source)
    with expecting(Path(source), CASE):
        path = _case_file(Path(source))
    if path.suffix.lower() in (".xlsx", ".xlsm", ".xls"):
        return _from_workbook(path)
    document = read_yaml(path)
    opened = _from_node(document)
    if opened.faults:
        refuse_other(path, CASE)
    if path.name.lower() in CASE_FILES:
        opened.warnings += _unnamed_tables(opened, document)
    return opened


def _unnamed_tables(source: Source, document: Node) -> list[str]:
    """Files in a case's own folder that are called after tables, and that it forgets to name."""
    nodes = document.value.values() if isinstance(document.value, dict) else ()
    named = {Path(node.value).name.lower() for node in nodes if isinstance(node.value, str)}
    # Results may have been written beside the case.
    manifest = read_manifest(source.folder)
    output = {name for kind, files in manifest.items() if kind != CASE_FILE for name in files}
    return [
        f"{file} is not read: {Path(source.file).name} has no line `{table}: {file}`."
        for file in _listing(source.folder)
        if file.lower().endswith((".csv", ".xlsx")) and file.lower() not in named | output
        for table in layouts()
        if loose(table) == loose(Path(file).stem) and table not in source.misspelt
    ]


def _listing(folder: Path) -> list[str]:
    try:
        return sorted(os.listdir(folder))
    except OSError:
        return []


def _case_file(path: Path) -> Path:
    if not os.path.isdir(path):
        return path
    names = {name.lower(): name for name in _listing(path)}
    found = next((names[name] for name in CASE_FILES if name in names), None)
    if found is None:
        remedy = "Name a case's folder, its YAML file or its .xlsx workbook."
        raise InputError(Fault(f"this folder has no {CASE_FILE}", remedy, str(path)))
    return path / found


def _at(path: Path) -> Source:
    name = path.absolute().parent.name if path.name.lower() in CASE_FILES else path.stem
    return Source(str(path), name or path.stem, path.parent)


def _from_node(node: Node) -> Source:
    if not isinstance(node.value, dict):
        remedy = "A case is YAML that begins with `format: 1` and `start:`, or an .xlsx workbook."
        raise InputError(node.fault("this is not a case", remedy))
    source = _at(Path(node.file))
    for key, child in node.value.items():
        source.add(key, child)
    return source


def _inline_table(node: Node, layout: Layout) -> Table:
    name = layout.name
    if not isinstance(node.value, list):
        raise InputError(fault_at(node, f"{name} is not a table", _ROWS_REMEDY))
    rows, faults = [], []
    for row in node.value:
        if not isinstance(row.value, dict):
            faults.append(fault_at(row, f"this is not a row of {name}", _ROWS_REMEDY))
            continue
        cells = {}
        for column, cell in row.value.items():
            if isinstance(cell.value, list) and all(isinstance(n.value, str) for n in cell.value):
                cells[column] = " ".join(str(part.value) for part in cell.value)
            elif isinstance(cell.value, list | dict):
                remedy = "Write one value."
                faults.append(Fault("a cell holds a block", remedy, cell.file, cell.line, column))
            else:
                cells[column] = cell.value or ""
        rows.append((row.line, cells))
    table = _table_of_records(node.file, layout, rows)
    table.faults.extend(faults)
    return table


def _table_of_records(file: str, layout: Layout, rows: list[tuple[int, dict[str, str]]]) -> Table:
    columns: dict[str, list[str | None]] = {}
    titles: dict[str, str] = {}
    faults = []
    for at, (line, cells) in enumerate(rows):
        for heading, text in cells.items():
            if heading not in titles:
                known = layout.find(heading)
                titles[heading] = known.name if known else heading or "''"
                columns.setdefault(titles[heading], [None] * len(rows))
            column = columns[titles[heading]]
            if column[at] is not None:
                faults.append(Fault("this column appears twice", "Keep one.", file, line, heading))
            # An unknown key is a mistake even with no value: `{mw: 1,200}` makes one.
            column[at] = text.strip() or (None if titles[heading] in layout.columns else "?")
        if len(columns) > 2 * len(layout.columns) + 50:
            raise InputError(
                Fault(f"these are not rows of {layout.name}", _ROWS_REMEDY, file, line)
            )
    table = Table.of(file, columns, [line for line, _ in rows])
    table.faults.extend(faults)
    return table


def _from_mapping(mapping: Mapping[str, Any]) -> Source:
    source = Source("case", "case", Path())
    for key, value in mapping.items():
        is_header = loose(str(key)) in map(loose, header_keys())
        if not (is_header or isinstance(value, str | Path | None)):
            source.add(str(key), Node(None, "case", 0), partial(table_of_python, value))
        elif isinstance(value, list | tuple):
            source.add(str(key), Node([Node(cell_text(v), "case", 0) for v in value], "case", 0))
        else:
            source.add(str(key), Node(cell_text(value) or None, "case", 0))
    return source


def cell_text(value: Any) -> str:
    if isinstance(value, date):
        return value.isoformat()
    if isinstance(value, list | tuple):
        return " ".join(map(str, value))
    return "" if value is None else str(value)


def table_of_python(rows: Any, layout: Layout) -> Table:
    """A data frame or a list of rows. Its line numbers count rows, unless it has its own."""
    file = f"table {layout.name}"
    if isinstance(rows, pl.DataFrame):
        lines = pl.Series("line", range(1, rows.height + 1), pl.Int64)
        if rows.height and {"_file", "_line"} <= set(rows.columns):
            file, lines = rows["_file"][0] or file, rows["_line"]
        given = [c for c in rows if c.count() and c.name not in ("_file", "_line")]
        return Table(file, as_text(pl.DataFrame(given)), lines)
    if is_frame(rows):
        return parse_table(frame_bytes(rows), file)
    records = list(rows) if isinstance(rows, Iterable) else [rows]
    if not all(isinstance(record, Mapping) for record in records):
        remedy = "Give a list of dictionaries or a data frame."
        raise InputError(Fault("this is not a table", remedy, file))
    cells = [{str(k): cell_text(v) for k, v in record.items()} for record in records]
    return _table_of_records(file, layout, list(enumerate(cells, 1)))


def _from_workbook(path: Path) -> Source:
    source = _at(path)
    sheets = read_workbook(read_bytes(path), str(path))
    if _HEADER_SHEET not in map(loose, sheets):
        remedy = "Add one with a key and its value on each row: format 1, start, reference_bus."
        cause = f"the workbook has no sheet called '{_HEADER_SHEET}'"
        raise InputError(Fault(cause, remedy, str(path)))
    for title, sheet in sheets.items():
        file, rows = sheet.file, sheet.rows
        if loose(title) == _HEADER_SHEET:
            source.file = file
            entries = list(_header_entries(rows, file))
            every_column = dict.fromkeys(range(max((len(c) for _, c in rows), default=0)), "")
            source.warnings += sheet.check([node.line for _, node in entries], every_column)
            for key, node in entries:
                source.add(key, node)
        elif rows and not title.startswith("_"):
            name = next((name for name in layouts() if loose(name) == loose(title)), None)
            read = partial(_sheet_table, sheet)
            if name is None and not _looks_like_a_table(title, rows):
                warning = f"The sheet {quoted(title)} is not a table, and is not read."
                source.doubt(title, Stranger(read, warning))
            elif name is None:
                remedy = f"{suggest(title, layouts())} To have it ignored, begin its name with _."
                fault = Fault("a case has no table of this name", remedy, file)
                source.doubt(title, Stranger(read, fault, nearest(title, layouts())))
            else:
                source.add(name, Node(None, file, 0), read)
    return source


def _sheet_table(sheet: Sheet, layout: Layout) -> Table:
    return table_of_sheet(sheet, layout.columns)


def _looks_like_a_table(title: str, rows: list[Row]) -> bool:
    return nearest(title, layouts()) is not None or any(
        sum(layout.find(cell) is not None for cell in cells) > 1
        for _, cells in rows[:10]
        for layout in layouts().values()
    )


def _header_entries(rows: list[Row], file: str) -> Iterable[tuple[str, Node]]:
    """Keys down the first column, or along the first row; anything above them is a title."""
    keys = set(map(loose, header_keys()))
    margin = min((next(at for at, c in enumerate(cells) if c) for _, cells in rows), default=0)
    rows = [(line, cells[margin:]) for line, cells in rows]
    first = next((at for at, (_, cells) in enumerate(rows) if loose(cells[0]) in keys), len(rows))
    rows = rows[first:]
    if len(rows) == 2 and sum(loose(cell) in keys for cell in rows[0][1]) > 1:
        rows = [(rows[1][0], list(pair)) for pair in zip(rows[0][1], rows[1][1], strict=False)]
    notes = []
    for line, (key, *values) in rows:
        node = Node(next(iter(values), "") or None, file, line)
        if loose(key) == "notes":
            notes.append(node)
        elif key or node.value:
            yield key, node
    if notes:
        yield "notes", Node(notes, file, notes[0].line)

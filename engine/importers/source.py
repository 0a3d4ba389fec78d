"""The CSV files of a source folder, as typed records that remember their lines."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ..errors import Fault, InputError
from ..files.table import MAX_FAULTS_A_COLUMN, Table
from ..files.table_reader import read_table
from ..files.values import quoted, suggest

_ABSENT = ("NA", "N/A", "#N/A")


@dataclass(frozen=True, slots=True)
class Record:
    file: str
    line: int
    cells: Mapping[str, Any]

    def __getitem__(self, column: str) -> Any:
        return self.cells[column]

    def fault(self, column: str, cause: str, remedy: str) -> Fault:
        return Fault(cause, remedy, self.file, self.line, column)


def find_path(folder: Path, relative: str) -> Path | None:
    """A path below a folder, in whatever letter case it is spelt."""
    for part in relative.replace("\\", "/").split("/"):
        if part == ".." or (folder / part).exists():
            folder /= part
            continue
        entries = sorted(folder.iterdir()) if folder.is_dir() else []
        match = next((entry for entry in entries if entry.name.lower() == part.lower()), None)
        if match is None:
            return None
        folder = match
    return folder


def source_files(folder: str | Path, layout: str, names: Iterable[str]) -> dict[str, Path]:
    """Each named file by its stem, or one error that lists all that are missing."""
    found = {name: find_path(Path(folder), name) for name in names}
    missing = [name for name, path in found.items() if path is None]
    if missing:
        cause = f"it lacks {', '.join(missing)}" if Path(folder).is_dir() else "it is not a folder"
        raise InputError(Fault(cause, f"Name {layout}.", str(folder)))
    return {Path(name).stem: path for name, path in found.items() if path}


def headings(table: Table, names: Iterable[str]) -> dict[str, str]:
    """How the table spells each heading that it must have."""
    found = {name: table.find(name) for name in names}
    for name, heading in found.items():
        if heading is None:
            remedy = "Add it, or correct its heading." if table.header else "The file is empty."
            table.faults.append(
                Fault(f"no column is called {quoted(name)}", remedy, table.file, table.header_line)
            )
    table.check()
    return {name: heading for name, heading in found.items() if heading}


def require_cells(table: Table, columns: Iterable[str]) -> None:
    for column in columns:
        for row in table.cells[column].is_null().arg_true().head(MAX_FAULTS_A_COLUMN):
            table.fault(row, column, "the cell is empty", "Fill it in.")


def read_records(
    path: Path,
    names: Iterable[str] = (),
    numbers: Iterable[str] = (),
    optional: Iterable[str] = (),
    *,
    may_be_empty: bool = False,
    notes: list[str] | None = None,
) -> list[Record]:
    """The rows of a file, which must have every column. An `optional` number may be None.

    `notes` hears of the columns that are not read.
    """
    names, numbers, optional = list(names), list(numbers), list(optional)
    table = read_table(path, [*names, *numbers])
    spelt = headings(table, [*names, *numbers, *optional])
    if notes is not None:
        notes += table.warnings
        if unread := [heading for heading in table.header if heading not in spelt.values()]:
            notes.append(f"Columns of {path.name} not read ({len(unread)}): {'; '.join(unread)}.")
    if not (len(table) or may_be_empty):
        raise InputError(Fault("the table has no rows", "Restore the whole file.", table.file))
    require_cells(table, (spelt[column] for column in names + numbers))
    for column in optional:
        cells = table.cells[spelt[column]].replace(list(_ABSENT), None)
        table.cells.replace_column(table.header.index(spelt[column]), cells)
    # A data frame saves bus 48 as 48.0.
    texts = {column: table.texts(spelt[column]) for column in names}
    columns = {c: cells.str.replace(r"^(\d+)\.0+$", "$1").to_list() for c, cells in texts.items()}
    columns |= {column: table.numbers(spelt[column]).to_list() for column in numbers + optional}
    table.check()
    return [
        Record(table.file, line, {column: cells[row] for column, cells in columns.items()})
        for row, line in enumerate(table.lines)
    ]


def unknown_names(records: Iterable[Record], column: str, known: Iterable[str]) -> list[Fault]:
    choices = set(known)
    return [
        record.fault(column, f"{quoted(name)} is unknown", suggest(name, sorted(choices)))
        for record in records
        if (name := record[column]) not in choices
    ][:MAX_FAULTS_A_COLUMN]

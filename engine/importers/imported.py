"""What every importer returns."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import polars as pl

from ..case import Case, load_case
from ..case.schema import layouts
from ..case.writer import case_files
from ..files.csv_writer import csv_bytes
from ..files.folder import write_folder

Row = dict[str, Any]


@dataclass
class ImportedCase:
    """A case's header and rows, and `notes` on what was assumed, changed or left out.

    `highlights` are the notes that matter most, where the importer has picked some. `estimates`
    are tables of what it fitted, which are saved beside the case's own.
    """

    header: dict[str, Any]
    tables: dict[str, list[Row]] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    highlights: list[str] = field(default_factory=list)
    estimates: dict[str, pl.DataFrame] = field(default_factory=dict)

    def highlight(self, *notes: str) -> None:
        """Add notes that the command prints. The rest are then left to the case."""
        self.notes += notes
        self.highlights += notes

    def add(self, table: str, /, **row: Any) -> None:
        """Append a row to a table. None is a blank cell."""
        cells = {column: value for column, value in row.items() if value is not None}
        self.tables.setdefault(table, []).append(cells)

    def write(self, folder: str | Path) -> None:
        """Save it as a case folder."""
        beside = {f"{name}.csv": csv_bytes(table) for name, table in self.estimates.items()}
        write_folder(folder, beside | case_files(self._header(), self.tables, layouts()))

    def load(self) -> Case:
        """The checked case, ready for `tariffc.run`."""
        return load_case(self._header() | self.tables)

    def _header(self) -> dict[str, Any]:
        return {"format": 1, **self.header, "notes": self.notes}


def tenths(values: Iterable[float]) -> list[float]:
    return [round(float(value), 1) for value in values]


def note_each(case: ImportedCase, what: str, items: Iterable[object]) -> None:
    """One note that names every item, or no note where there is none."""
    names = list(dict.fromkeys(map(str, items)))
    if names:
        case.notes.append(f"{what} ({len(names)}): {'; '.join(names)}.")

"""A case that has been read and checked."""

import hashlib
from dataclasses import dataclass, field
from datetime import datetime
from pathlib import Path
from typing import Any
from zoneinfo import ZoneInfo

import polars as pl

from ..files.csv_writer import csv_bytes
from ..files.folder import write_folder
from ..rules.declared import Declared
from .header import FORMAT, HOUR
from .schema import Layout, header_keys, layouts
from .writer import case_files, essentials


@dataclass(frozen=True, eq=False, repr=False)
class Case:
    """Every table and column of the format is in `tables`, with times in UTC.

    Rows are sorted by their keys, and each has the `_file` and `_line` that it came from.
    `notes` are the author's; `warnings` say what is allowed but looks unmeant.
    """

    name: str
    start: datetime
    hours: int
    time_zone: str
    reference_bus: str
    tables: dict[str, pl.DataFrame]
    tariff: str | None = None
    base_mva: float = 100.0
    secure_all_lines: bool = False
    net_benefit_floor: float | None = None
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    # The tables and columns that its revision adds to the format.
    declared: Declared = field(default_factory=Declared)
    fitted: bool | None = None

    @property
    def end(self) -> datetime:
        return self.start + self.hours * HOUR

    @property
    def layouts(self) -> dict[str, Layout]:
        return layouts(self.declared)

    @property
    def has_real_time(self) -> bool:
        return self.tables["load"]["actual_mw"].count() > 0

    @property
    def header(self) -> dict[str, Any]:
        """The keys of case.yaml that are not tables."""
        keys = {key: getattr(self, key) for key in header_keys() if key != "format"}
        return {"format": FORMAT, **keys, "start": self.start.astimezone(ZoneInfo(self.time_zone))}

    @property
    def hash(self) -> str:
        """SHA-256 of what the market sees, whatever the form, name or notes of the files."""
        floor = None if self.net_benefit_floor is None else float(self.net_benefit_floor)
        settings = (self.reference_bus, float(self.base_mva), self.secure_all_lines, floor)
        digest = hashlib.sha256(repr((self.start.timestamp(), self.hours, settings)).encode())
        for name, table in sorted(self.tables.items()):
            if table.height:
                given = essentials(self.layouts[name], table)
                digest.update(f"\n{name}\n".encode() + csv_bytes(given[sorted(given.columns)]))
        return digest.hexdigest()

    def files(self) -> dict[str, bytes]:
        """case.yaml and a CSV file for each table that has rows."""
        tables = {n: essentials(self.layouts[n], t) for n, t in self.tables.items() if t.height}
        return case_files(self.header, tables, self.layouts)

    def save(self, folder: str | Path) -> None:
        """Write the case as a folder that `load_case` reads back the same."""
        write_folder(folder, self.files())

    def __repr__(self) -> str:
        sizes = ", ".join(f"{name}: {t.height}" for name, t in self.tables.items() if t.height)
        return f"<Case {self.name!r}, {self.hours} h from {self.header['start']}; {sizes}>"

"""Write a case as case.yaml and CSV files."""

import os
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

import polars as pl
import yaml

from ..errors import Fault, InputError
from ..files.csv_writer import csv_bytes
from ..files.folder import write_folder
from ..files.text import read_bytes
from ..files.values import quoted, suggest
from .header import FORMAT
from .schema import Layout, header_keys, layouts
from .sources import CASE_FILE, cell_text

TableData = pl.DataFrame | Iterable[Mapping[str, Any]]


def write_case(
    folder: str | Path, header: Mapping[str, Any], tables: Mapping[str, TableData]
) -> None:
    """Write a case whole or not at all. It is checked when it is loaded.

    A time with no time zone is the market's local time.
    """
    write_folder(folder, case_files(header, tables, layouts()))


def case_files(
    header: Mapping[str, Any], tables: Mapping[str, TableData], known: Mapping[str, Layout]
) -> dict[str, bytes]:
    _refuse_unknown(header, header_keys(), "a case has no key")
    _refuse_unknown(tables, known, "a case has no table")
    given = {"format": FORMAT, **header}
    keys = {key: _plain(given[key]) for key in header_keys() if given.get(key) not in (None, [])}
    files = {}
    if os.path.isabs(revision := str(keys.get("tariff", ""))):
        # A case may name no file outside its folder, so its revision goes with it.
        keys["tariff"] = "revision.yaml"
        if os.path.isfile(revision):
            files["revision.yaml"] = read_bytes(revision)
    for name, layout in known.items():
        frame = _frame(layout, tables.get(name, ()), header.get("time_zone"))
        if frame.height:
            keys[name] = f"{name}.csv"
            files[keys[name]] = csv_bytes(frame)
    text = yaml.safe_dump(keys, sort_keys=False, allow_unicode=True, width=100)
    return files | {CASE_FILE: text.encode()}


def essentials(layout: Layout, table: pl.DataFrame) -> pl.DataFrame:
    """A loaded table without the columns that say nothing but their default."""
    columns = layout.columns
    return pl.DataFrame(
        [
            cells
            for cells in table
            if cells.name in columns
            and cells.count()
            and (
                columns[cells.name].default is None or (cells != columns[cells.name].default).any()
            )
        ]
    )


def _frame(layout: Layout, rows: TableData, time_zone: str | None) -> pl.DataFrame:
    if not isinstance(rows, pl.DataFrame):
        records = list(rows)
        headings = dict.fromkeys(heading for record in records for heading in record)
        rows = pl.DataFrame([_series(h, [record.get(h) for record in records]) for h in headings])
    name, columns = layout.name, layout.columns
    _refuse_unknown(set(rows.columns) - {"_file", "_line"}, columns, f"{name} has no column")
    kept = [rows[column] for column in columns if column in rows.columns and rows[column].count()]
    return pl.DataFrame([_local(cells, time_zone) for cells in kept])


def _series(name: str, values: list[Any]) -> pl.Series:
    if all(isinstance(v, int | float | None) and not isinstance(v, bool) for v in values):
        return pl.Series(name, values, pl.Float64, strict=False)
    texts = [str(v).lower() if isinstance(v, bool) else cell_text(v) or None for v in values]
    return pl.Series(name, texts, pl.String)


def _local(cells: pl.Series, time_zone: str | None) -> pl.Series:
    aware = isinstance(cells.dtype, pl.Datetime) and cells.dtype.time_zone
    return cells.dt.convert_time_zone(time_zone) if aware and time_zone else cells


def _plain(value: Any) -> Any:
    if isinstance(value, list | tuple):
        return [str(item) for item in value]
    if isinstance(value, float):
        return int(value) if value.is_integer() else float(value)
    return value if isinstance(value, int) else cell_text(value)


def _refuse_unknown(names: Iterable[str], known: Iterable[str], cause: str) -> None:
    unknown = sorted(set(names) - set(known))
    if unknown:
        raise InputError(Fault(f"{cause} {quoted(n)}", suggest(n, known)) for n in unknown)

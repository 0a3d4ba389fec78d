"""The tables of a run, with the case and the tariff that gave them."""

import hashlib
import json
import platform
from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import date
from pathlib import Path
from typing import Any

import polars as pl

from ..case import Case
from ..files.csv_writer import csv_bytes
from ..files.folder import check_folder, write_folder
from ..files.manifest import read_manifest
from ..files.values import suggest
from ..rules import Tariff
from .columns import parquet_bytes, type_name

FORMAT = 1
RUN_FILE, TARIFF_FILE, CASE_FOLDER = "run.json", "tariff.json", "case"
_LIBRARIES = ("tariffc", "highspy", "pyomo", "numpy", "scipy", "polars")


@dataclass(frozen=True, eq=False, repr=False)
class Results:
    """Each table is a polars DataFrame: `results.lbmp`, or `results["lbmp"]`.

    `info` goes into run.json. In results opened from a folder, `edited` names the files that have
    changed or gone since it was written.
    """

    tables: dict[str, pl.DataFrame]
    case: Case
    tariff: Tariff
    info: dict[str, Any] = field(default_factory=dict)
    edited: tuple[str, ...] = ()

    def __getitem__(self, name: str) -> pl.DataFrame:
        if name not in self.tables:
            raise KeyError(f"there is no table {name}. {suggest(str(name), self.tables)}")
        return self.tables[name]

    def __contains__(self, name: str) -> bool:
        return name in self.tables

    def __getattr__(self, name: str) -> pl.DataFrame:
        # While it is being unpickled, the object has no tables yet.
        tables: dict[str, pl.DataFrame] = vars(self).get("tables", {})
        if name not in tables:
            raise AttributeError(f"there is no table {name}. {suggest(name, tables)}")
        return tables[name]

    def __repr__(self) -> str:
        return f"<Results of {self.case.name!r} under {self.tariff.id}: {', '.join(self.tables)}>"

    @property
    def record(self) -> dict[str, Any]:
        """What run.json says of the run: `info`, with the tariff, the hashes and the versions."""
        return {
            "format": FORMAT,
            "tariff": self.tariff.id,
            "tariff_hash": self.tariff.hash,
            "case": self.case.name,
            "case_hash": self.case.hash,
            "versions": self.info.get("versions") or versions(),
            "solves": [],
            "warnings": [],
        } | self.info

    def write(self, folder: str | Path, extra: Mapping[str, str] | None = None) -> None:
        """Write the folder whole or not at all, with `extra` files such as report.html."""
        more = {name: text.encode() for name, text in (extra or {}).items()}
        write_folder(folder, result_files(self, table_files(self), more))


def table_files(results: Results, table_format: str = "csv") -> dict[str, bytes]:
    """A study keeps its tables as "parquet"."""
    encode = {"csv": csv_bytes, "parquet": parquet_bytes}[table_format]
    return {f"{name}.{table_format}": encode(table) for name, table in results.tables.items()}


def result_files(
    results: Results, tables: Mapping[str, bytes], extra: Mapping[str, bytes]
) -> dict[str, bytes]:
    """Every file of a result folder, by name. `tables` come from `table_files`."""
    files = {**tables, TARIFF_FILE: _json(results.tariff.dump())}
    files |= {f"{CASE_FOLDER}/{name}": data for name, data in results.case.files().items()}
    files |= extra
    record = results.record | {
        "tables": {
            name: {column: type_name(dtype) for column, dtype in table.schema.items()}
            for name, table in results.tables.items()
        },
        "files": {name: hashlib.sha256(files[name]).hexdigest() for name in sorted(files)},
    }
    record = json.loads(_json(record))
    return files | {RUN_FILE: _json(record | {"run_hash": run_hash(record)})}


def check_results_folder(folder: str | Path, extra: Iterable[str] = ()) -> None:
    """Refuse, before anything is solved, a folder that could not take results and `extra` files."""
    usual = ["lbmp", "reserve_prices", "shadow_prices", "schedules", "settlement"]
    names = [RUN_FILE, TARIFF_FILE, f"{CASE_FOLDER}/case.yaml", *(f"{n}.csv" for n in usual)]
    check_folder(folder, [*names, *extra, *read_manifest(Path(folder)).get(RUN_FILE, ())])


def versions() -> dict[str, str]:
    from importlib import metadata

    found = {"python": platform.python_version()}
    for library in _LIBRARIES:
        with suppress(metadata.PackageNotFoundError):
            found[library] = metadata.version(library)
    return found


def run_hash(record: Mapping[str, Any]) -> str:
    """The hash of run.json's content, which shows an edit to that file too."""
    rest = {key: value for key, value in record.items() if key != "run_hash"}
    return hashlib.sha256(json.dumps(rest, sort_keys=True).encode()).hexdigest()


def _json(data: Any) -> bytes:
    # JSON has no NaN or infinity, and a solve that stops early may have such a bound.
    plain = json.loads(json.dumps(data, default=_plain), parse_constant=lambda _: None)
    return (json.dumps(plain, indent=1, ensure_ascii=False) + "\n").encode(errors="replace")


def _plain(value: Any) -> Any:
    if isinstance(value, date):
        return value.isoformat()
    if hasattr(value, "tolist"):  # numpy's numbers and arrays
        return value.tolist()
    raise TypeError(f"run.json cannot hold a {type(value).__name__}")

"""Open a result folder, and notice what has been edited in it."""

import hashlib
import json
import os
from pathlib import Path
from typing import Any

import polars as pl

from ..case import load_case
from ..errors import Fault, InputError
from ..files.folder import finish_move
from ..files.kinds import RESULTS, refuse_other
from ..files.manifest import stays_inside
from ..files.text import read_bytes, read_text
from ..rules import Tariff
from .columns import named_type, read_as_edited, read_as_written, read_parquet
from .results import CASE_FOLDER, FORMAT, RUN_FILE, TARIFF_FILE, Results, run_hash

# A month of five-minute prices on a large network is far bigger than any file that is typed in.
MAX_TABLE_BYTES = 4 * 2**30
_RUN_AGAIN = "Restore the file, or run the case again."
_DAMAGE = (KeyError, TypeError, ValueError, AttributeError, OSError, RecursionError)


def open_results(folder: str | Path) -> Results:
    """The results in a folder, as they now stand. `edited` names the files that have changed."""
    return read_results(Path(folder), whole=True)


def read_results(folder: Path, *, whole: bool) -> Results:
    """Unless the folder must be `whole`, a table whose file has gone is empty."""
    record, types = _read_record(folder)
    edited = [] if record.get("run_hash") == run_hash(record) else [RUN_FILE]
    tables = {name: pl.DataFrame(schema=columns) for name, columns in types.items()}
    faults: list[Fault] = []
    for name, digest in record["files"].items():
        path, table = folder / name, name.removesuffix(".csv").removesuffix(".parquet")
        try:
            data = _contents(folder, name)
            intact = data is not None and hashlib.sha256(data).hexdigest() == digest
            if not intact:
                edited.append(name)
            if data is not None and table in types:
                tables[table] = _table(data, str(path), types[table], intact)
            elif whole and table in types:
                # Read as empty, it would give payments of $0 that look like any others.
                faults.append(Fault("this table has gone since the run", _RUN_AGAIN, str(path)))
        except InputError as error:
            faults += error.faults
    if faults:
        raise InputError(faults)
    tariff = _read_tariff(folder / TARIFF_FILE)
    info = {k: v for k, v in record.items() if k not in ("tables", "files", "run_hash")}
    return Results(tables, load_case(folder / CASE_FOLDER, tariff), tariff, info, tuple(edited))


def _contents(folder: Path, name: str) -> bytes | None:
    path = folder / name
    if not Path(os.path.realpath(path)).is_relative_to(os.path.realpath(folder)):
        raise InputError(
            Fault("this is a link to a file outside the folder", _RUN_AGAIN, str(path))
        )
    return read_bytes(path, MAX_TABLE_BYTES) if os.path.exists(path) else None


def _table(data: bytes, file: str, types: dict[str, pl.DataType], intact: bool) -> pl.DataFrame:
    if file.endswith(".parquet"):
        return read_parquet(data, file, types)
    try:
        return read_as_written(data, types) if intact else read_as_edited(data, file, types)
    except pl.exceptions.PolarsError:  # run.json was edited to match the file
        return read_as_edited(data, file, types)


def _read_record(folder: Path) -> tuple[dict[str, Any], dict[str, dict[str, pl.DataType]]]:
    path = folder / RUN_FILE
    try:
        finish_move(folder)
        if not path.is_file() and (folder / "study.json").is_file():
            remedy = f"Name one of its runs, as {folder / 'days' / 'REVISION' / 'CASE'}."
            raise InputError(Fault("this is a study of many runs", remedy, str(folder)))
        if not path.is_file():
            refuse_other(folder, RESULTS)
            cause = f"this is not a result folder: it has no {RUN_FILE}"
            if not folder.is_dir():
                cause = (
                    "this is a file, not a folder" if folder.exists() else "there is no such folder"
                )
            raise InputError(Fault(cause, "Name the --out folder of a finished run.", str(folder)))
        record = json.loads(read_text(path))
        if record["format"] > FORMAT:
            cause = f"the results are in format {record['format']}; this tariffc reads {FORMAT}"
            raise InputError(Fault(cause, "Upgrade tariffc.", str(path)))
        suffix = ".parquet" if "lbmp.parquet" in record["files"] else ".csv"
        listed = {name + suffix for name in record["tables"]} | {TARIFF_FILE}
        if not (record["files"].keys() >= listed and all(map(stays_inside, record["files"]))):
            raise ValueError("the list of files is damaged")
        tables = record["tables"].items()
        return record, {n: {c: named_type(t) for c, t in kinds.items()} for n, kinds in tables}
    except _DAMAGE as error:
        raise _damaged(path, error) from None


def _read_tariff(path: Path) -> Tariff:
    try:
        return Tariff.restore(json.loads(read_text(path)))
    except _DAMAGE as error:
        raise _damaged(path, error) from None


def _damaged(path: Path, error: Exception) -> InputError:
    line = error.lineno if isinstance(error, json.JSONDecodeError) else None
    return InputError(Fault("this file is damaged, or is not ours", _RUN_AGAIN, str(path), line))

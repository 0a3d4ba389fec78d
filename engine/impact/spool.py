"""Keep what grows with the number of cases on disk, until it is asked for."""

import io
import json
import pickle
import tempfile
import weakref
from collections import UserDict
from collections.abc import Callable, Iterator
from dataclasses import fields
from typing import Any

import polars as pl

from ..errors import Fault, InputError
from ..results.columns import parquet_bytes
from ..studies.store import DAY_FILE
from ..studies.tasks import Files
from .one_case import CaseImpact

Parts = Callable[[], Iterator[pl.DataFrame]]


def case_parts(found: CaseImpact) -> tuple[Files, dict[str, Any]]:
    """Its tables as files, and the rest, for the `summary` of day.json."""
    parts = {field.name: getattr(found, field.name) for field in fields(found)}
    tables = {name: part for name, part in parts.items() if isinstance(part, pl.DataFrame)}
    files = {f"{name}.parquet": parquet_bytes(table) for name, table in tables.items()}
    return files, {name: part for name, part in parts.items() if name not in tables}


class Spool:
    """Cleared cases in a temporary file. They arrive in any order, and are read in their own."""

    def __init__(self) -> None:
        self._file = tempfile.SpooledTemporaryFile(2**20)  # noqa: SIM115
        self._places: dict[int, int] = {}
        weakref.finalize(self, self._file.close)

    def add(self, number: int, files: Files) -> None:
        try:
            self._places[number] = self._file.seek(0, io.SEEK_END)
            pickle.dump(files, self._file)
            self._file.flush()
        except OSError as error:
            cause = f"a temporary file cannot be written: {error.strerror}"
            remedy = "Free some space, or set TMPDIR to another folder."
            raise InputError(Fault(cause, remedy, tempfile.gettempdir())) from None

    def __len__(self) -> int:
        return len(self._places)

    def __iter__(self) -> Iterator[CaseImpact]:
        for _, place in sorted(self._places.items()):
            self._file.seek(place)
            files: Files = pickle.load(self._file)
            parts: dict[str, Any] = json.loads(files.pop(DAY_FILE))["summary"]
            for name, data in files.items():
                parts[name.removesuffix(".parquet")] = pl.read_parquet(io.BytesIO(data))
            yield CaseImpact(**parts)


class Tables(UserDict[str, Any]):
    """Data frames by name. One that is given as its `Parts` is put together when it is read."""

    def __getitem__(self, name: str) -> pl.DataFrame:
        table = self.data[name]
        return table if isinstance(table, pl.DataFrame) else pl.concat(table())

    def parts(self, name: str) -> Iterator[pl.DataFrame]:
        table = self.data[name]
        yield from [table] if isinstance(table, pl.DataFrame) else table()

    def __reduce__(self) -> tuple[Any, ...]:
        return Tables, (dict(self),)

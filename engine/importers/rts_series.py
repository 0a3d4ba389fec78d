"""The time series of RTS-GMLC, found through its table of pointers."""

from datetime import datetime
from pathlib import Path

import numpy as np
import polars as pl

from ..arrays import Array
from ..errors import Fault, InputError
from ..files.table_reader import read_table
from ..files.values import loose
from .days import MarketDay
from .source import Record, find_path, headings, read_records, require_cells

_DATE = ("Year", "Month", "Day")
_MINUTES_A_DAY = 24 * 60


class _SeriesFile:
    """Either a row for each period and a column for each object, or a row for each day."""

    def __init__(self, path: Path) -> None:
        self.table = table = read_table(path, _DATE)
        spelt = headings(table, _DATE)
        require_cells(table, table.header)
        self.values = pl.DataFrame([table.numbers(column) for column in table.header])
        table.check()
        self.period, self.dates = table.find("Period"), list(spelt.values())
        self.columns = {loose(heading): heading for heading in table.header}
        self._day: tuple[MarketDay, pl.DataFrame] | None = None

    def of(self, name: str, day: MarketDay, periods: int) -> Array:
        if self._day is None or self._day[0] != day:
            wanted = zip(self.dates, (day.date.year, day.date.month, day.date.day), strict=True)
            rows = self.values.filter(pl.col(column) == part for column, part in wanted)
            self._day = day, rows.sort(self.period) if self.period else rows
        rows = self._day[1]
        if self.period:
            column = self.columns.get(loose(name)) or headings(self.table, [name])[name]
            whole = rows[self.period].to_list() == list(range(1, periods + 1))
            values = rows[column].to_numpy()
        else:
            values = rows.drop(self.dates).to_numpy().ravel()
            whole = len(values) == periods
        if not whole:
            cause = f"{day.date} has {len(values)} values, and needs periods 1 to {periods}"
            remedy = "Choose a date that the series covers."
            raise InputError(Fault(cause, remedy, self.table.file))
        return values


class Series:
    """Values in MW. The pointers' scaling factors are not applied, as the files already are."""

    def __init__(self, pointers: Path, notes: list[str]) -> None:
        self.file = pointers
        columns = ("Simulation", "Object", "Parameter", "Data File")
        self._records = records = read_records(pointers, columns, notes=notes)
        self._used: set[tuple[str, str]] = set()
        self._pointers: dict[tuple[str, str], Record] = {}
        self.scheduled = {r["Object"] for r in records if loose(r["Parameter"]) == "pminmw"}
        for record in records:
            self._pointers.setdefault((loose(record["Simulation"]), record["Object"]), record)
        self._files: dict[str, _SeriesFile | None] = {}
        # The day-ahead files that have had to stand in for real-time ones.
        self.interpolated: dict[str, None] = {}
        self.largest_shift_mw = 0.0

    def unread(self) -> list[str]:
        """The series so far unused. A minimum that shares its maximum's file is no other series."""
        return [
            f"{record['Object']} {record['Parameter']}"
            for record in self._records
            if (record["Object"], record["Data File"]) not in self._used
        ]

    def __contains__(self, name: str) -> bool:
        return ("dayahead", name) in self._pointers

    def _open(self, pointer: Record) -> _SeriesFile | None:
        relative = pointer["Data File"]
        self._used.add((pointer["Object"], relative))
        if relative not in self._files:
            path = find_path(self.file.parent, relative)
            self._files[relative] = _SeriesFile(path) if path else None
        return self._files[relative]

    def _hours(self, name: str, day: MarketDay, column: str | None) -> Array:
        if name not in self:
            cause = f"'{name}' has no DAY_AHEAD series"
            raise InputError(Fault(cause, "Add a pointer to one.", str(self.file)))
        pointer = self._pointers["dayahead", name]
        file = self._open(pointer)
        if file is None:
            cause = f"there is no file {pointer['Data File']}"
            raise InputError(pointer.fault("Data File", cause, "Restore it, or correct the path."))
        return file.of(column or name, day, 24)

    def day_ahead(self, name: str, day: MarketDay, column: str | None = None) -> Array:
        """A value for each hour of the market's day."""
        return self._hours(name, day, column)[[time.hour for time in day.times()]]

    def real_time(
        self, name: str, day: MarketDay, minutes: int, column: str | None = None
    ) -> Array:
        """A value for each period of `minutes`, from the day-ahead series if there is no other."""
        starts = np.array([_minute(time) for time in day.times(minutes)])
        pointer = self._pointers.get(("realtime", name))
        if pointer and (file := self._open(pointer)):
            values = file.of(column or name, day, _MINUTES_A_DAY // 5)
            means: Array = values.reshape(-1, minutes // 5).mean(axis=1)[starts // minutes]
            return means
        hourly = self._hours(name, day, column)
        self.interpolated[Path(self._pointers["dayahead", name]["Data File"]).name] = None
        between: Array = np.interp(starts + minutes / 2, range(30, _MINUTES_A_DAY, 60), hourly)
        shift_mw = np.abs(between - hourly[starts // 60]).max()
        self.largest_shift_mw = max(self.largest_shift_mw, shift_mw)
        return between


def _minute(time: datetime) -> int:
    return time.hour * 60 + time.minute

"""NYISO's five-minute readings and its load forecast, for one day."""

from collections.abc import Mapping
from datetime import datetime

import numpy as np
import polars as pl

from ..arrays import Array
from ..errors import Fault, InputError
from ..files.table import Table
from ..files.values import loose
from ..rules import typed
from .days import MarketDay
from .source import headings, require_cells

STAMP = "Time Stamp"
LOAD_COLUMNS = (STAMP, "Name", "Load")
_LONGEST_GAP_MINUTES = 60


def gap(file: str, name: str, what: str, time: datetime) -> InputError:
    cause = f"{name} has no {what} at {time:%Y-%m-%d %H:%M %Z}"
    return InputError(Fault(cause, "Download the day's whole file.", file))


def zone_names(zones: Mapping[str, typed.Zone]) -> list[str]:
    return [zone.name or key for key, zone in zones.items()]


def forecast_mw(table: Table, day: MarketDay, zones: Mapping[str, typed.Zone]) -> Array:
    """Zones by hours."""
    spelt = headings(table, [STAMP, *zone_names(zones)])
    require_cells(table, spelt.values())
    stamps = table.times(spelt[STAMP], day.zone).dt.epoch("s")
    columns = [table.numbers(spelt[name]) for name in zone_names(zones)]
    table.check()
    row_at = {stamp: row for row, stamp in enumerate(stamps)}
    for time in day.times():
        if time.timestamp() not in row_at:
            raise gap(table.file, "the forecast", "load", time)
    rows = [row_at[time.timestamp()] for time in day.times()]
    return np.array([column[rows].to_list() for column in columns])


class Readings:
    """Named series of instants, often off the five-minute grid, and now and then blank."""

    def __init__(self, table: Table, day: MarketDay, stamp: str, name: str, *values: str) -> None:
        spelt = headings(table, (stamp, name, *values))
        require_cells(table, (spelt[stamp], spelt[name]))
        names = table.convert(spelt[name], loose, pl.String())
        seconds = table.times(spelt[stamp], day.zone, by=[names]).dt.epoch("s")
        numbers = {value: table.numbers(spelt[value]) for value in values}
        table.check()
        rows = pl.DataFrame({"name": names, "at": seconds, **numbers}).sort("at")
        self._series = {key: own for (key,), own in rows.group_by("name")}
        self._file, self._day = table.file, day

    def __contains__(self, name: str) -> bool:
        return loose(name) in self._series

    def every(self, minutes: int, name: str, value: str, what: str, into: float = 0.5) -> Array:
        """A series interpolated to the middle of each period, or another share `into` it."""
        starts = self._day.times(minutes)
        if name not in self:
            raise gap(self._file, name, what, starts[0])
        own = self._series[loose(name)].select("at", value).drop_nulls()
        at, wanted = own["at"].to_numpy(), np.array([start.timestamp() for start in starts])
        wanted += into * 60 * minutes
        nearest = np.abs(wanted[:, None] - at).min(axis=1, initial=np.inf)
        if (far := nearest > _LONGEST_GAP_MINUTES * 30).any():
            raise gap(self._file, name, what, starts[int(far.argmax())])
        return np.asarray(np.interp(wanted, at, own[value].to_numpy()))


def actual_mw(table: Table, day: MarketDay, zones: Mapping[str, typed.Zone]) -> Array:
    """Zones by five minutes."""
    readings = Readings(table, day, *LOAD_COLUMNS)
    return np.array([readings.every(5, name, "Load", "load") for name in zone_names(zones)])

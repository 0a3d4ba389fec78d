"""Zonal load, from the source or from NYISO's postings, and the reserve targets."""

from collections.abc import Mapping
from datetime import datetime
from pathlib import Path
from typing import Any

import numpy as np
import polars as pl

from ...arrays import Array
from ...case.calendar import is_on_peak
from ...errors import Fault, InputError
from ...files.table import Table
from ...files.table_reader import read_table
from ...files.values import loose
from ..days import MarketDay
from ..imported import ImportedCase, note_each, tenths
from ..source import headings, require_cells, source_files
from .conditions import Conditions

_STAMP = "Time Stamp"
_LONGEST_GAP_MINUTES = 60


def add_load(case: ImportedCase, today: Conditions, postings: str | Path | None) -> None:
    loss_share, day, zones = today.assumed["load"]["loss_share"], today.day, today.rules["zones"]
    if postings is None:
        for zone, load_mw in today.load_mw.items():
            for time, mw in zip(today.hours, tenths(load_mw * (1 - loss_share)), strict=True):
                case.add("load", zone=zone, time=time, bid_mw=mw)
        case.highlight(
            f"Load bids the recorded hourly load, less {loss_share:.1%} for the losses that it"
            " includes. There are no virtual bids, and no real-time market."
        )
        return
    names = [f"{day.date:%Y%m%d}{kind}.csv" for kind in ("pal", "isolf")]
    layout = "a folder with NYISO's real-time actual load and load forecast for the day, unzipped"
    actual_file, forecast_file = source_files(postings, layout, names).values()
    actual, forecast = _actual(actual_file, day, zones), _forecast(forecast_file, day, zones)
    for zone in zones:
        bids = dict(zip(today.hours, forecast[zone], strict=True))
        for time, mw in zip(day.stamps(5), tenths(actual[zone] * (1 - loss_share)), strict=True):
            case.add("load", zone=zone, time=time, bid_mw=bids.get(time), actual_mw=mw)
    case.highlight(
        f"Load bids the ISO's forecast, from {forecast_file.name}. Real-time load is that of"
        f" {actual_file.name}, interpolated to the middle of each five minutes, less"
        f" {loss_share:.1%} for the losses that it includes. Real time foresees it. There are no"
        " virtual bids."
    )


def _gap(table: Table, name: str, time: datetime) -> InputError:
    cause = f"{name} has no load at {time:%Y-%m-%d %H:%M %Z}"
    return InputError(Fault(cause, "Download the day's whole file.", table.file))


def _forecast(path: Path, day: MarketDay, zones: Mapping[str, Any]) -> dict[str, list[float]]:
    names = [_STAMP, *(zone["name"] for zone in zones.values())]
    table = read_table(path, names)
    spelt = headings(table, names)
    require_cells(table, spelt.values())
    stamps = table.times(spelt[_STAMP], day.zone).dt.epoch("s")
    columns = {key: table.numbers(spelt[zone["name"]]) for key, zone in zones.items()}
    table.check()
    row_at = {stamp: row for row, stamp in enumerate(stamps)}
    for time in day.times():
        if time.timestamp() not in row_at:
            raise _gap(table, "the forecast", time)
    rows = [row_at[time.timestamp()] for time in day.times()]
    return {key: column[rows].to_list() for key, column in columns.items()}


def _actual(path: Path, day: MarketDay, zones: Mapping[str, Any]) -> dict[str, Array]:
    """The readings are instants, often off the five-minute grid, and now and then blank."""
    table = read_table(path, (_STAMP, "Name", "Load"))
    spelt = headings(table, (_STAMP, "Name", "Load"))
    require_cells(table, (spelt[_STAMP], spelt["Name"]))
    names = table.convert(spelt["Name"], loose, pl.String())
    seconds = table.times(spelt[_STAMP], day.zone, by=[names]).dt.epoch("s")
    readings = pl.DataFrame({"name": names, "at": seconds, "mw": table.numbers(spelt["Load"])})
    table.check()
    starts = day.times(5)
    middles = np.array([start.timestamp() + 150 for start in starts])
    load = {}
    for key, zone in zones.items():
        own = readings.filter(pl.col("name") == loose(zone["name"])).drop_nulls().sort("at")
        at = own["at"].to_numpy()
        nearest = np.abs(middles[:, None] - at).min(axis=1, initial=np.inf)
        if (far := nearest > _LONGEST_GAP_MINUTES * 30).any():
            raise _gap(table, zone["name"], starts[int(far.argmax())])
        load[key] = np.interp(middles, at, own["mw"].to_numpy())
    return load


def add_reserve_targets(case: ImportedCase, today: Conditions) -> None:
    targets, known = today.assumed["reserve_targets"], today.rules["reserves"]["requirements"]
    peak = [is_on_peak(today.rules["calendar"]["on_peak"], time) for time in today.day.times()]
    for name, off_peak_mw in targets["off_peak"].items():
        before = None
        for time, on_peak in zip(today.hours, peak, strict=True) if name in known else ():
            mw = targets["on_peak"].get(name, off_peak_mw) if on_peak else off_peak_mw
            if mw != before:
                case.add("reserve_targets", requirement=name, time=time, mw=mw)
            before = mw
    absent = (name for name in targets["off_peak"] if name not in known)
    note_each(
        case, "Reserve targets left out, as the day's revision has no such requirement", absent
    )

"""What was posted of load, flows and wind over some days, and of prices on some of them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import UTC, date, datetime

import numpy as np
import polars as pl

from ...arrays import Array
from ...errors import InputError
from ...files.values import loose
from ...rules import typed
from ..days import MarketDay
from ..posted_load import LOAD_COLUMNS, STAMP, Readings, actual_mw, forecast_mw, gap, zone_names
from ..source import headings, require_cells
from . import downloads as reports
from .downloads import Downloads, table_of

NO_LIMIT_MW = 9999
BID_LOADS = (
    "Energy Bid Load",
    "Bilateral Load",
    "Price Cap Load",
    "Virtual Load",
    "Virtual Supply",
)
_PRICES = (
    "LBMP ($/MWHr)",
    "Marginal Cost Losses ($/MWHr)",
    "Marginal Cost Congestion ($/MWHr)",
)
_FLOWS = ("Flow (MWH)", "Positive Limit (MWH)", "Negative Limit (MWH)")
_HOURLY_FLOWS = ("TimeStamp", "InterfaceName", "FlowMWH", "PositiveLimitMWH", "NegativeLimitMWH")
_FUEL_MIX = (STAMP, "Fuel Category", "Gen MW")


@dataclass(frozen=True)
class Flow:
    """By hours. Where there is no limit, it is infinite."""

    mw: Array
    most_mw: Array
    least_mw: Array


@dataclass(frozen=True)
class Prices:
    """Zones by hours, in $/MWh and with the tariff's signs."""

    lbmp: Array
    losses: Array
    congestion: Array

    @property
    def energy(self) -> Array:
        return np.asarray(self.lbmp - self.losses - self.congestion)


def hourly(five_minutes: Array) -> Array:
    return np.asarray(five_minutes.reshape(*five_minutes.shape[:-1], -1, 12).mean(axis=-1))


class History:
    """Arrays run over the hours, or the five minutes, of all the days together."""

    def __init__(
        self,
        files: Downloads,
        days: Sequence[MarketDay],
        zones: Mapping[str, typed.Zone],
        interfaces: Sequence[str],
    ) -> None:
        self._files, self._zones, self.days = files, zones, days
        times = [time for day in days for time in day.times()]
        self.hours = np.array([int(time.timestamp()) for time in times])
        self.dates = np.array([time.date() for time in times])
        self.actual_mw = np.hstack(
            [actual_mw(files.table(reports.LOAD, d.date, LOAD_COLUMNS), d, zones) for d in days]
        )
        forecasts = (files.table(reports.FORECAST, day.date, zone_names(zones)) for day in days)
        self.forecast_mw = np.hstack(
            [forecast_mw(table, day, zones) for table, day in zip(forecasts, days, strict=True)]
        )
        bid = np.concatenate([self._zonal(reports.BID_LOAD, d, BID_LOADS) for d in days], axis=2)
        self.bid_mw: Array = bid[:3].sum(axis=0)
        self.virtual_load_mw, self.virtual_supply_mw = np.abs(bid[3:])
        self.wind_mw = np.concatenate([self._wind_mw(day) for day in days])
        self.flows = self._flows(interfaces)

    def on(self, *dates: date) -> Array:
        """The positions of those days' hours."""
        return np.flatnonzero(np.isin(self.dates, np.array(dates)))

    def flow(self, name: str) -> Flow:
        """That of an interface which the network cannot do without."""
        if name not in self.flows:
            raise gap(self._files.folder, name, "flow", self.days[0].times()[0])
        return self.flows[name]

    def prices(self, dates: Sequence[date]) -> Prices:
        days = [day for day in self.days if day.date in dates]
        parts = np.concatenate([self._zonal(reports.PRICES, d, _PRICES) for d in days], axis=2)
        return Prices(parts[0], parts[1], -parts[2])

    def _zonal(self, report: reports.Report, day: MarketDay, columns: Sequence[str]) -> Array:
        """Columns by zones by hours."""
        table = self._files.table(report, day.date, [STAMP, "Name", *columns])
        # Files from before the middle of 2016 cut the last heading short.
        cut = {h: c for h in table.header for c in columns if len(h) > 30 and c.startswith(h)}
        table.cells.columns = [cut.get(heading, heading) for heading in table.header]
        rows = Readings(table, day, STAMP, "Name", *columns)
        names = zone_names(self._zones)
        return np.array([[rows.every(60, n, c, f"'{c}'", into=0) for n in names] for c in columns])

    def _wind_mw(self, day: MarketDay) -> Array:
        table = self._files.table(reports.FUEL_MIX, day.date, _FUEL_MIX)
        return Readings(table, day, *_FUEL_MIX).every(5, "Wind", "Gen MW", "output").clip(0)

    def _flows(self, names: Sequence[str]) -> dict[str, Flow]:
        """An interface that no day's file names is left out, as some have opened or closed."""
        table = _HourlyFlows(self._files)
        by_day = []
        for day in self.days:
            if self._files.has(reports.FLOWS, day.date):
                known = ("Timestamp", "Interface Name", *_FLOWS)
                rows = Readings(self._files.table(reports.FLOWS, day.date, known), day, *known)
                series = {
                    name: hourly(np.array([rows.every(5, name, c, "flow", into=0) for c in _FLOWS]))
                    for name in names
                    if name in rows
                }
            else:
                series = table.on(day, names)
            by_day.append(series)
        flows = {}
        for name in (name for name in names if any(name in series for series in by_day)):
            for day, series in zip(self.days, by_day, strict=True):
                if name not in series:
                    raise gap(self._files.folder, name, "flow", day.times()[0])
            posted = np.hstack([series[name] for series in by_day])
            limits = np.where(abs(posted) < NO_LIMIT_MW, posted, np.copysign(np.inf, posted))
            flows[name] = Flow(posted[0], limits[1], limits[2])
        return flows


class _HourlyFlows:
    """Tables of hourly means. Their stamps are clock times, 24 to a day whatever the clocks do."""

    def __init__(self, files: Downloads) -> None:
        self._files = files
        self._rows: dict[str, dict[datetime, tuple[float, ...]]] = {}
        for source in files.hourly_flows:
            table = table_of(source, _HOURLY_FLOWS)
            stamp, name, *values = headings(table, _HOURLY_FLOWS).values()
            require_cells(table, [stamp, name, *values])
            columns = (
                table.convert(name, loose, pl.String()),
                table.times(stamp, UTC).dt.replace_time_zone(None),
                *map(table.numbers, values),
            )
            table.check()
            for row, (key, time, *mw) in enumerate(zip(*columns, strict=True)):
                if self._rows.setdefault(key, {}).setdefault(time, tuple(mw)) != tuple(mw):
                    table.fault(row, stamp, f"the interface has two rows for {time}", "Keep one.")
                    table.check()

    def on(self, day: MarketDay, names: Sequence[str]) -> dict[str, Array]:
        series = {}
        for name in names:
            own = self._rows.get(loose(name), {})
            rows = [own.get(time.replace(tzinfo=None)) for time in day.times()]
            if any(rows) and not all(rows):
                file = self._files.hourly_flows[0].name
                raise gap(file, name, "flow", day.times()[rows.index(None)])
            if all(rows):
                series[name] = np.array(rows).T
        if not series:
            also = f" The table {reports.HOURLY_FLOWS} has no row for that day either."
            raise InputError(self._files.missing(reports.FLOWS, [day.date], also))
        return series

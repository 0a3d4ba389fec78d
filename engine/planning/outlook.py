"""A case's forecasts and fleet, day by day, over the days that its outlook covers."""

from dataclasses import dataclass, replace
from datetime import date, datetime, time, timedelta
from typing import Any
from zoneinfo import ZoneInfo

import numpy as np
import polars as pl

from ..arrays import Array
from ..bidding import Screening
from ..case import Case
from ..case.bids import Bids
from ..case.long_starts import standing_orders
from ..case.series import Timeline
from ..errors import Fault, InputError
from ..rules import Tariff, formula, typed

MINUTES_A_DAY = 1440
_MOST_DAYS = 366


@dataclass(frozen=True)
class Forecast:
    day_one: int
    day: int
    peak_mw: float
    reserve_mw: float
    net_import_mw: float


class Outlook:
    """Days count from the case's first. The arrays of bids are resources by days."""

    def __init__(self, case: Case, tariff: Tariff, rules: typed.SupplementalEvaluation) -> None:
        zone = ZoneInfo(case.time_zone)
        self.first = case.start.astimezone(zone).date()
        rows = self._read(case, zone, rules.last_day)
        self.count = max(row["day"] for row in rows) + 1
        midnights = (datetime.combine(self.date(d), time(), zone) for d in range(1, self.count + 1))
        ends = [round((m.timestamp() - case.start.timestamp()) / 3600) for m in midnights]
        step = tariff.typed.day_ahead.interval_minutes
        edges = np.array([0, *ends]) * 60 // step
        self._firsts, self._intervals = edges[:-1], np.diff(edges)

        screening = Screening(replace(case, hours=ends[-1]), tariff, ["da"])
        self.warnings = [*case.warnings, *screening.warnings]
        case, starts = screening.case, np.arange(0.0, ends[-1] * 60, step)
        bids = Bids(case, "da")
        columns = bids.at(starts)
        names, _ = bids.describe(columns, bids.left_mw(starts, starts + step))
        fleet, shape = bids.fleet, (len(bids.fleet), len(starts))

        def over_time(source: Any) -> Array:
            return np.broadcast_to(formula(source)(names), shape)

        self.resources, self.start_minutes = fleet.resources, fleet.column("start_minutes", 0)
        self.start_days = np.ceil(self.start_minutes / MINUTES_A_DAY).astype(int)
        capacity = np.nan_to_num(over_time(rules.capacity_mw)).clip(0)
        self.capacity_mw: Array = np.minimum.reduceat(capacity, self._firsts, axis=1)
        self.cost, self.startup_bid, self.min_gen_bid = (
            np.add.reduceat(np.nan_to_num(over_time(source)), self._firsts, axis=1)
            / self._intervals
            for source in (rules.cost, "startup_bid", "min_gen_bid")
        )
        self.short_start: Array = over_time(rules.margin.short_start)[:, 0]
        running = (fleet.initial_online == 1) | over_time("must_run")[:, 0]
        self.idle: Array = over_time(rules.long_start)[:, 0] & ~running
        # The day on which each unit that an earlier evaluation started can first produce.
        self.ready: Array = np.full(len(fleet), np.inf)
        earlier = standing_orders(case.tables["long_starts"].filter(pl.col("day_one") < case.start))
        for name, day in earlier.select("resource", "first_day").rows():
            if (days := (day.astimezone(zone).date() - self.first).days) >= 0:
                self.ready[self.resources.index(name)] = days
        self.forecasts = self._forecasts(case, rows, rules.margin.requirement, starts)

    def date(self, day: int) -> date:
        return self.first + timedelta(days=int(day))

    def known_on(self, day_one: int, day: int) -> Forecast | None:
        made = [f for f in self.forecasts if f.day == day and f.day_one <= day_one]
        return max(made, key=lambda forecast: forecast.day_one, default=None)

    def _read(self, case: Case, zone: ZoneInfo, last_day: int) -> list[dict[str, Any]]:
        rows, faults, seen = case.tables["outlook"].rows(named=True), [], set()
        if not rows:
            remedy = f"Add that table, with a day and a peak_mw for each of days 2 to {last_day}."
            raise InputError(Fault("the case has no outlook", remedy))
        for row in rows:
            for column in ("day", "day_one"):
                row[column] = (
                    (row[column] or case.start).astimezone(zone).date() - self.first
                ).days
            day, day_one, place = row["day"], row["day_one"], (row["_file"], row["_line"])
            if not 0 <= day_one <= day <= _MOST_DAYS:
                cause = f"this forecast for {self.date(day)} has a day_one of {self.date(day_one)}"
                remedy = f"Keep day_one from {self.first} to the day, and the day within a year."
                faults.append(Fault(cause, remedy, *place, "day"))
            elif (day, day_one) in seen:
                cause = f"{self.date(day)} is forecast twice with a day_one of {self.date(day_one)}"
                faults.append(Fault(cause, "Remove one of the rows.", *place, "day"))
            seen.add((day, day_one))
        if faults:
            raise InputError(faults)
        return rows

    def _forecasts(
        self, case: Case, rows: list[dict[str, Any]], requirement: str | None, starts: Array
    ) -> list[Forecast]:
        table = case.tables["reserve_targets"]
        targets = Timeline(case, table, "requirement", [requirement or ""], "da").series("mw")
        over_time = np.broadcast_to(targets.at(starts), (1, len(starts)))[0]
        normal, forecasts, faults = np.fmax.reduceat(over_time, self._firsts), [], []
        for row in rows:
            mw = normal[row["day"]] if row["reserve_mw"] is None else row["reserve_mw"]
            if np.isnan(mw):
                cause = f"{self.date(row['day'])} has no normal reserve requirement"
                other = f", or a reserve target for {requirement}" if requirement else ""
                remedy = f"Give reserve_mw{other}."
                faults.append(Fault(cause, remedy, row["_file"], row["_line"], "reserve_mw"))
            forecasts.append(
                Forecast(row["day_one"], row["day"], row["peak_mw"], mw, row["net_import_mw"])
            )
        if faults:
            raise InputError(faults)
        return forecasts

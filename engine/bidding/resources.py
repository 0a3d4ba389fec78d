"""The bids of resources, as the formula names of the bid rules."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
import polars as pl

from ..arrays import Array
from ..case import Case
from ..case.bids import BID_NUMBERS
from ..case.fleet import Fleet
from ..case.own import OwnData
from ..rules import formula, typed
from ..rules.vocabulary import BID_MODES, MODE_GROUPS
from .curves import Curves
from .sheet import Names, Place, Sheet, changed, local_days

BID_COLUMNS = (*BID_NUMBERS, "bid_mode", "fuel_update", "submitted")
_COLUMN_OF = {
    **dict.fromkeys((*BID_MODES, *MODE_GROUPS), "bid_mode"),
    **dict.fromkeys(("notice_minutes", "submitted_minute"), "submitted"),
    "schedule_changes": "schedule_mw",
    "mode_for_real_time": "bid_mode",
}
_SCHEDULED_MW = 1e-3  # less than this is a solver's noise
_STANDING = "standing"


@dataclass(frozen=True)
class Schedules:
    """What the day-ahead market gave the resources, by hours."""

    energy_mw: Array
    reserve_mw: Mapping[str, Array]  # by product


def bid_sheets(case: Case, curves: Curves, keys: list[str], market: str) -> tuple[Sheet, Sheet]:
    """The bids table, and the offer curves. Both read `standing` as real time's untimed bids."""
    tables = [case.tables["bids"], curves.heads.with_row_index("curve")]
    if market == _STANDING:
        timed = (pl.col("market") == "rt") & pl.col("time").is_not_null()
        tables, market = [rows.filter(~timed) for rows in tables], "rt"
    bids, offers = (Sheet(case, rows, "resource", keys, market) for rows in tables)
    return bids, offers


class ResourceBook:
    kind, markets = "resource", ("da", "rt")

    def __init__(self, case: Case, rules: typed.Rules) -> None:
        self._case, self._fleet, self._curves = case, Fleet(case), Curves(case)
        self.keys = self._fleet.resources
        self._products = rules.reserves.products
        self._own = {market: OwnData(case, market) for market in self.markets}
        self._sheets = {
            market: bid_sheets(case, self._curves, self.keys, market)
            for market in (*self.markets, _STANDING)
        }

    def changes(self) -> Array:
        bids, offers = self._sheets["rt"]
        declared = self._own["rt"].changes("resources")
        return np.unique(
            np.hstack([bids.changes(*BID_COLUMNS), offers.changes("curve"), *declared])
        )

    def names(self, market: str, minutes: Array) -> Names:
        fleet, (bids, offers) = self._fleet, self._sheets[market]
        names = self._as_bid(bids, minutes) | bids.timing(minutes)
        names |= self._own[market if market in self.markets else "rt"].at("resources", minutes)
        names["curve"] = offers.numbers("curve", minutes, -1).astype(np.intp)
        names |= self._curves.names(names["curve"])
        rates = [fleet[f"response_rate{suffix}"] for suffix in ("", "_2", "_3")]
        standing = {
            "fastest_rate": np.fmax.reduce(rates),
            "slowest_rate": np.fmin.reduce([*rates, fleet["down_rate"]]),
            **{column: fleet[column] for column in ("down_rate", "min_run_hours")},
        }
        names |= {name: values[:, None] for name, values in standing.items()}
        before = self._as_bid(bids, np.maximum(minutes - 60, 0))
        compared = before["self_fixed"] & before["offered"] & (minutes >= 60)
        floor = self._case.net_benefit_floor
        return names | {
            "hour_before_mw": np.where(compared, before["schedule_mw"], np.nan),
            "schedule_changes": changed(minutes, bids.numbers("schedule_mw", minutes)),
            "reserve_eligible": self._eligible(names),
            "reserve_bid_for_real_time": bids.for_real_time("reserve_bid", minutes),
            "mode_for_real_time": bids.for_real_time("bid_mode", minutes),
            "fuel_update": bids.numbers("fuel_update", minutes) > 0,
            "net_benefit_floor": np.nan if floor is None else floor,
        }

    def _as_bid(self, bids: Sheet, minutes: Array) -> Names:
        fleet = self._fleet
        names: Names = fleet.traits | {c: bids.numbers(c, minutes, fleet[c]) for c in BID_NUMBERS}
        modes = (np.array(r["bid_mode"].to_list(), dtype=str) for r in (bids.rows, fleet.rows))
        names["bid_mode"] = mode = bids.pick("bid_mode", minutes, *modes)
        names |= {each: mode == each for each in BID_MODES}
        names |= {group: np.isin(mode, members) for group, members in MODE_GROUPS.items()}
        uol, emergency, schedule = (names[c] for c in ("uol_mw", "emergency_uol_mw", "schedule_mw"))
        names["emergency_uol_mw"] = np.where(np.isnan(emergency), uol, emergency)
        names["schedule_mw"] = np.where(names["self_fixed"], np.fmin(schedule, uol), schedule)
        coldest = fleet.startup_extra(np.full((len(fleet), 1), np.inf))
        names["startup_bid"] = names["startup_bid"] + coldest
        names["forecast_mw"] = bids.numbers("forecast_mw", minutes)
        names["forecast_mw"] = np.where(np.isnan(names["forecast_mw"]), uol, names["forecast_mw"])
        names["must_run"] = bids.numbers("must_run", minutes, fleet["must_run"]) > 0
        return names | dict.fromkeys(("offered", "available"), (uol > 0) | (names["min_mw"] < 0))

    def _bought_at(self, column: str) -> list[str]:
        bids = {name: p.bid.day_ahead for name, p in self._products.items()}
        return [name for name, bid in bids.items() if column in formula(bid).names]

    def _eligible(self, names: Names) -> Array:
        eligible = np.zeros(names["uol_mw"].shape, dtype=bool)
        names = names | {"floor_mw": np.where(names["fixed_block"], 0, names["min_mw"])}
        for product in self._bought_at("reserve_bid"):
            for way in self._products[product].suppliers.values():
                eligible |= formula(way.when)(names)
        return eligible

    def compared(self, names: Names, day_ahead: Names, minutes: Array) -> Names:
        """How a real-time bid stands to the bids before it."""
        standing = self.names(_STANDING, minutes)
        own = [s.rows.filter(pl.col("market") == "rt")["resource"] for s in self._sheets[_STANDING]]
        revises = np.isin(self.keys, [name for column in own for name in column])[:, None]
        revises = revises & (standing["notice_minutes"] != names["notice_minutes"])
        curve = np.nan_to_num(day_ahead["curve"], nan=-1).astype(np.intp)
        previous = np.where(revises, standing["curve"], curve)
        return {
            "day_ahead.price_rise": self._curves.rise(names["curve"], curve),
            "previous.price_rise": self._curves.rise(names["curve"], previous),
        } | {
            f"previous.{column}": np.where(revises, standing[column], day_ahead[column])
            for column in ("min_gen_bid", "startup_bid")
        }

    def scheduled(self, schedules: Schedules, minutes: Array) -> Names:
        energy, hours = schedules.energy_mw, np.arange(self._case.hours)
        mw = {"mw": energy} | {
            f"{kind}_mw": sum(
                (schedules.reserve_mw[p] for p in self._bought_at(f"{kind}_bid")), 0 * energy
            )
            for kind in ("reserve", "regulation")
        }
        names: Names = {n: np.where(np.abs(v) > _SCHEDULED_MW, v, 0.0) for n, v in mw.items()}
        names["any"] = np.any([values != 0 for values in names.values()], axis=0)
        days, first = local_days(self._case, hours * 60), np.empty(energy.shape)
        for day in np.unique(days):
            today = days == day
            first[:, today] = np.where(names["any"] & today, hours, np.inf).min(1, keepdims=True)
        names["minutes_so_far"] = np.where(hours >= first, (hours - first) * 60, np.nan)
        hour = (minutes // 60).astype(np.intp)
        return {f"scheduled.{name}": values[:, hour] for name, values in names.items()}

    def place(self, market: str, read: list[str], key: int, minute: float) -> Place:
        """The row that gave the first of the names, among those that `resources` did not."""
        bids, offers = self._sheets[market]
        of_curves = self._curves.names(np.array([-1])).keys()
        for name in read:
            column = _COLUMN_OF.get(name, name)
            if name in of_curves or name.endswith("price_rise"):
                found = offers.place("curve", key, minute)
            else:
                found = bids.place(column, key, minute) if column in BID_COLUMNS else None
            if found:
                return found
        return self._fleet.rows["_file"][key], self._fleet.rows["_line"][key]

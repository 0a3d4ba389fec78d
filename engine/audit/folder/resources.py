"""The resources of a market: their bids from the case, and their results from the tables."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import polars as pl

from ...arrays import Array
from ...case.bids import Bids
from ...case.fleet import Fleet
from ...case.windows import Windows
from ...clock import local_time
from ...rules import formula
from ...rules.frozen import or_else
from ...rules.vocabulary import BID_MODES
from .market import Market, UnsupportedError, derived, previous
from .runs import every_mode, modes, passes_of, real_time_rules, runs

# The prefix of each set of schedules' columns and table, and how a finding names that set.
BINDING, PRICING = "", "pricing_"
LABELS = {BINDING: "", PRICING: " in the pricing pass"}
# Below this, a formula's `mw == 0` holds.
ZERO_MW = 1e-3


class Resources:
    """Arrays are resources by intervals. `names` are those of a revision's formulas."""

    def __init__(self, market: Market) -> None:
        self.market, self.bids = market, Bids(market.case, market.name)
        self.fleet = fleet = self.bids.fleet
        self.labels, self.shape = fleet.resources, (len(fleet), market.count)
        self.dispatch = market.sheet("dispatch", "resource", self.labels)
        self.online: Array = self.dispatch["online"]
        self.products = list(market.rules.reserves.products)
        self._day_ahead = self._day_ahead_names() if market.real_time else {}
        free = self._day_ahead.get("day_ahead.online", self.online)[:, 0]
        known = ~np.isnan(fleet.initial_online)
        self.initial_online: Array = np.where(known, fleet.initial_online == 1, free)
        self.was_online = previous(self.online, self.initial_online)
        self.minutes_in_state = self.time_in_state(self.online, self.initial_online)
        called = np.isin(self.dispatch["treatment"], _starting_treatments(market))
        # One that is started, or kept on, for its base point was off line for the run that gave it.
        self.called: Array = self.online & called
        self.ran_online: Array = self.online & ~self.called
        self.relaxed: Array = self.dispatch["pricing_treatment"] == "relaxed"
        self._describe()

    def evaluate(self, source: Any, more: Mapping[str, Any] | None = None) -> Array:
        names = {**self.names, **(more or {})}
        if unknown := sorted(formula(source).names - names.keys()):
            raise UnsupportedError(f"the audit does not work out {unknown[0]}")
        return np.broadcast_to(formula(source)(names), self.shape)

    def whole(self, which: str) -> Array:
        """Where a unit is wholly on line or off, in one set of schedules."""
        return np.asarray(~self.relaxed | (which == BINDING))

    def energy_mw(self, which: str) -> Array:
        return self.dispatch[f"{which}mw"]

    def reserve_mw(self, which: str) -> Array:
        """Products by resources by intervals."""
        key = (which, "reserve_mw")
        if key not in self.market.derived:
            table = f"{which}schedules"
            sheets = (
                self.market.sheet(table, "resource", self.labels, product=p) for p in self.products
            )
            held = [sheet.or_zero("mw") for sheet in sheets]
            self.market.derived[key] = np.reshape(held, (len(held), *self.shape))
        return np.asarray(self.market.derived[key])

    def time_in_state(self, online: Array, initial_online: Array) -> Array:
        """At each interval's start, for how many minutes a unit has had its status before it."""
        start, initial = self.market.start, -60 * self.fleet.hours_in_state
        changes = online != previous(online, initial_online)
        since = np.maximum.accumulate(np.where(changes, start, initial[:, None]), axis=1)
        return np.asarray(start - previous(since, initial))

    def instructed(self, *actions: str) -> Array:
        """Where an operator's instruction of these kinds holds."""
        return np.isfinite(self.instructed_mw(0, *actions))

    def instructed_mw(self, sign: int, *actions: str) -> Array:
        """The least of `sign` times the megawatts of such instructions; infinite with none."""
        market, start = self.market, runs(self.market).start
        rows = market.case.tables["instructions"]
        rows = rows.filter(pl.col("action").is_in(actions) & market.real_time)
        orders = Windows(market.case, rows, "resource", self.labels)
        return orders.least(sign * orders.rows["mw"].fill_null(0).to_numpy(), start, start + 1)

    def _day_ahead_names(self) -> dict[str, Array]:
        earlier = resources(self.market.day_ahead)
        hour = np.searchsorted(earlier.market.start, runs(self.market).start, side="right") - 1
        return {
            "day_ahead.mw": earlier.energy_mw(BINDING)[:, hour],
            "day_ahead.reserve_mw": earlier.reserve_mw(BINDING).sum(axis=0)[:, hour],
            "day_ahead.online": earlier.dispatch["committed"][:, hour],
        }

    def _describe(self) -> None:
        market, fleet, run = self.market, self.fleet, runs(self.market)
        rates = ("response_rate", "emergency_rate")
        own: dict[str, Any] = {n: np.nan_to_num(fleet.traits[n], nan=np.inf) for n in rates}
        own |= {"online": self.ran_online, "initially_online": (fleet.initial_online == 1)[:, None]}
        columns, left_mw, off_hours = self.bids.at(run.start), self._left_mw(), None
        self.names, self.offers = self.bids.describe(columns, left_mw)
        self.names |= own
        if market.real_time:
            own |= self._day_ahead | self._action_names()
            self.names |= own
            off_hours = np.where(self.was_online, 0, self.minutes_in_state / 60)
            columns |= self._real_time_columns(columns)
            self.names, self.offers = self.bids.describe(columns, left_mw, off_hours)
            self.names |= own
        emergencies = [(or_else(mode.emergency_limits, False), at) for mode, at in modes(market)]
        if not market.real_time and (rule := market.rules.day_ahead.emergency_limits):
            declared = market.rows("alerts").filter(kind="emergency_limits")["at"].to_list()
            emergencies.append((rule.when, np.isin(np.arange(market.count), declared)))
        for units, at in emergencies:
            raised = self.evaluate(units) & at
            if raised.any():
                host = columns["host_load_mw"] * fleet.traits["behind_meter"]
                columns["schedule_mw"] = self.names["schedule_mw"] + host
                emergency = np.where(raised, columns["emergency_uol_mw"], np.nan)
                columns["uol_mw"] = np.fmax(columns["uol_mw"], emergency)
                self.names, self.offers = self.bids.describe(columns, left_mw, off_hours)
                self.names |= own
        self.sustained_mw = np.full(self.shape, np.inf)
        if market.real_time and fleet.traits["storage"].any():
            self._stop_at_full_or_empty()
        self.names |= self._status_names()
        since = np.where(self.was_online, self.minutes_in_state, 0)
        self.names["minutes_since_start"] = np.where(self.ran_online, since, np.nan)
        self.names["starting"] = self.ran_online & ~self.was_online
        # A self-schedule raises a minimum only as fast as the unit rises: see `unit_limits`.
        names, self.bid_min_mw = self.names, self.names["min_mw"]
        self.rising_to_min = (
            self.online & self.was_online & names["self_flexible"] & market.real_time
        )
        self.rising_to_min &= ~(names["fixed_block"] | names["storage"])
        stated = np.clip(self.dispatch["min_mw"], names["floor_mw"], self.bid_min_mw)
        names["min_mw"] = np.where(self.rising_to_min, stated, self.bid_min_mw)

    def _stop_at_full_or_empty(self) -> None:
        """In real time, storage follows a schedule or an order only as far as its charge allows."""
        fleet, names, hours = self.fleet, self.names, runs(self.market).minutes / 60
        stored = previous(self.dispatch["stored_mwh"], initial_mwh(fleet))
        held, room = stored - fleet["min_mwh"][:, None], fleet["max_mwh"][:, None] - stored
        running = fleet.traits["storage"] & self.online
        most = np.where(running, held * fleet["discharge_efficiency"][:, None] / hours, np.inf)
        least = np.where(running, -room / fleet["charge_efficiency"][:, None] / hours, -np.inf)
        names["schedule_mw"] = np.clip(names["schedule_mw"], least, most)
        names["min_mw"], self.sustained_mw = np.minimum(names["min_mw"], most), most

    def _left_mw(self) -> Array:
        outages, run = self.bids.outages, runs(self.market)
        holds = outages.overlapping(run.start, run.end) & (outages.known_from[:, None] <= run.began)
        left = np.full(self.shape, np.inf)
        remaining = outages.rows["uol_mw"].to_numpy()[:, None]
        np.minimum.at(left, outages.key, np.where(holds, remaining, np.inf))
        return left

    def _real_time_columns(self, columns: Mapping[str, Array]) -> dict[str, Array]:
        rule = real_time_rules(self.market).bid_modes.follows_day_ahead
        self.follows_day_ahead = follows = self.evaluate(rule)
        # Only a fixed unit's signal shows the schedule that the commitment gave it.
        given = np.where(self.names["iso_fixed"], self.dispatch["signal_mw"], np.nan)
        given = np.where(follows, self.names["day_ahead.mw"], given)
        given = given + columns["host_load_mw"] * self.fleet.traits["behind_meter"]
        actual, forecast = columns["actual_mw"], columns["forecast_mw"]
        seen = ~runs(self.market).missed & ~np.isnan(actual)
        weather = np.where(seen | np.isnan(forecast), actual, forecast)
        by_weather = self.fleet.traits["intermittent"] & ~np.isnan(weather)
        return {
            "bid_mode": np.where(follows, BID_MODES.index("self_fixed"), columns["bid_mode"]),
            "schedule_mw": np.where(np.isnan(given), columns["schedule_mw"], given),
            "uol_mw": np.where(by_weather, weather, columns["uol_mw"]),
        }

    def _action_names(self) -> dict[str, Array]:
        run, zones = runs(self.market), self.fleet.zones
        in_area = np.zeros(self.shape, dtype=bool) | (run.mode != "")
        corrective = real_time_rules(self.market).corrective
        for name, area in corrective.areas.items() if corrective else ():
            if area.zones != "all":
                in_area[:, run.area == name] = np.isin(zones, area.zones)[:, None]
        activated = np.zeros(self.shape, dtype=bool)
        for row, active in activations(self.market, whole_hours=True):
            activated |= np.isin(zones, row["zones"].split())[:, None] & active
        return run.options | {"in_area": in_area, "activated": activated}

    def has_notice(self) -> Array:
        """Day-ahead: a unit that begins off line has had its start-up time since bids closed."""
        case, notice = self.market.case, self.market.rules.day_ahead.notice
        first = local_time(case, 0)
        minutes = notice.minutes if notice else np.inf
        given = minutes + 60 * first.hour + first.minute + self.market.start
        late = given < self.fleet["start_minutes"][:, None]
        return np.asarray(~(late & (self.fleet.initial_online == 0)[:, None]))

    def _status_names(self) -> dict[str, Array]:
        names, traits = self.names, self.fleet.traits
        # These have no commitment to make, and are on line whenever they are available.
        always = traits["intermittent"] | traits["storage"] | traits["behind_meter"]
        self.by_itself = (
            ~names["iso_committed"] | always | (traits["demand_side"] & traits["ancillary"])
        )
        down_minutes = self.fleet.column("min_down_hours", 0)[:, None] * 60
        rested = np.where(self.was_online, 0, self.minutes_in_state) >= down_minutes - 1e-6
        if not self.market.real_time:
            # A down time of one interval ends within that in which the unit stops.
            stopped = np.maximum.accumulate(self.was_online, axis=1)
            rested = rested | (stopped & (down_minutes <= 60 * self.market.hours))
            return {"can_start": names["available"] & rested & self.has_notice()}
        barred = self.instructed("offline") | (self.by_itself & ~self.online)
        told = self.instructed("online") | (-self.instructed_mw(-1, "at_least", "hold") > 0)
        return {"can_start": names["available"] & rested & ~barred, "instructed": told}


@derived
def resources(market: Market) -> Resources:
    return Resources(market)


def _starting_treatments(market: Market) -> list[str]:
    rules = market.rules.real_time
    blocks = [rules.treat, rules.dispatch.treat] if rules else []
    blocks += [spec.treat for spec in passes_of(market).values()]
    blocks += [mode.treat for mode in every_mode(market).values()]
    every = (item for block in blocks for item in block.items())
    return [name for name, rule in every if rule.as_ == "started_for_pricing"]


def initial_mwh(fleet: Fleet) -> Array:
    return fleet.column("initial_mwh", (fleet["min_mwh"] + fleet["max_mwh"]) / 2)


def activations(market: Market, whole_hours: bool = False) -> list[tuple[dict[str, Any], Array]]:
    """Each activation of emergency demand response, with the intervals in which it holds."""
    rows, start = market.case.tables["activations"], runs(market).start
    windows = Windows(market.case, rows, "zones", rows["zones"].to_list())
    span = (start // 60 * 60, start // 60 * 60 + 60) if whole_hours else (start, start + 1)
    active = windows.overlapping(*span) & market.real_time
    return list(zip(rows.rows(named=True), active, strict=True))


@derived
def stopped_by_action(market: Market) -> Array:
    """Off line since a corrective action. No table says when such a unit may start again."""
    units, at = resources(market), np.arange(market.count)
    stops = units.was_online & ~units.online
    latest = np.maximum.accumulate(np.where(stops, at, -1), axis=1)
    return np.asarray(~units.online & (latest >= 0) & (runs(market).mode != "")[latest])

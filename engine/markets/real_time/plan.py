"""Minute by minute, what the runs so far have decided for each unit."""

import numpy as np
import polars as pl

from ...arrays import Array
from ...case.windows import Windows
from ...rules import formula
from ..horizon import Horizon
from ..market import Market
from ..outcome import Cleared

_BOUNDS = {"at_least": (True, False), "at_most": (False, True), "hold": (True, True)}


class Plan:
    """Arrays are units by minutes. What is `forced_off` outranks `forced_on`, then `committed`."""

    def __init__(self, market: Market, day_ahead: Cleared, length: int) -> None:
        case, fleet, names = market.case, market.fleet, market.every_bid
        self._market, self.minutes = market, np.arange(length)
        point = day_ahead.horizon.point_at(self.minutes)
        segment = np.searchsorted(market.bids.changes(), self.minutes, side="right") - 1

        def by_minute(values: Array) -> Array:
            return np.broadcast_to(values, names["uol_mw"].shape)[:, segment]

        self.scheduled_mw: Array = day_ahead.energy_mw[:, point]
        self.committed: Array = day_ahead.commitments.online[:, point]
        self.mitigated = np.zeros(self.committed.shape, dtype=bool)
        self.rolling = np.zeros(len(fleet), dtype=bool)  # the rolling commitment decides it
        rule = market.real_time.bid_modes.follows_day_ahead
        self.follows_day_ahead = by_minute(formula(rule)(names))

        rows, edges = case.tables["instructions"], (self.minutes, self.minutes + 1)
        action = pl.col("action")
        to_run = (action == "online") | (action.is_in(["at_least", "hold"]) & (pl.col("mw") > 0))
        self.instructed, self.ordered_off = (
            Windows(case, rows.filter(kind), "resource", fleet.resources).holds(*edges)
            for kind in (to_run, action == "offline")
        )
        self._orders = Windows(
            case, rows.filter(action.is_in(_BOUNDS)), "resource", fleet.resources
        )
        self._warn_of_orders_out_of_range(segment)
        follows, scheduled = self.follows_day_ahead, np.abs(self.scheduled_mw) > 1e-3
        own = np.where(follows, scheduled, by_minute(market.self_committed(names)))
        own |= by_minute(market.uncommitted)
        self.by_itself = follows | by_minute(~names["iso_committed"] | market.uncommitted)
        costless = market.costless(names)[:, None] & self.committed & ~self.by_itself
        self.forced_on = own | self.instructed | by_minute(names["must_run"]) | costless
        self.forced_off = self.ordered_off | (self.by_itself & ~self.forced_on)
        self.forced_off |= by_minute(~names["available"])

        self.min_down_minutes: Array = fleet.column("min_down_hours", 0) * 60
        restart = market.real_time.restart
        notice = formula(restart.minutes if restart else 0)(names)
        self._restart_minutes = np.nan_to_num(by_minute(notice)[:, 0])
        outages = market.bids.outages
        self._unheard = set(np.flatnonzero(outages.rows["uol_mw"].to_numpy() == 0).tolist())
        # The history: each unit's status at minute `now`, and since when.
        self.now = 0
        given = fleet.initial_online
        self.was_online: Array = np.where(np.isnan(given), self.committed[:, 0], given == 1)
        self.since: Array = -60 * fleet.hours_in_state

    def _warn_of_orders_out_of_range(self, segment: Array) -> None:
        orders, names = self._orders, self._market.every_bid
        for row, unit, start in zip(
            orders.rows.rows(named=True), orders.key, orders.start, strict=True
        ):
            at = unit, segment[int(np.clip(start, 0, len(segment) - 1))]
            least, uol = names["min_mw"][at], names["uol_mw"][at]
            floor, cap = _BOUNDS[row["action"]]
            if (floor and row["mw"] > uol) or (cap and row["mw"] < least):
                self._market.network.warnings.append(
                    f"{row['resource']} is ordered to {row['mw']:g} MW, outside its operating range"
                    f" of {least:g} to {uol:g} MW, and goes no further than that range."
                    " Use the action offline to stop a unit."
                )

    def hear_of_outages(self, minute: int) -> None:
        outages = self._market.bids.outages
        for row in [row for row in self._unheard if outages.known_from[row] <= minute]:
            self._unheard.remove(row)
            unit, start, end = outages.key[row], outages.start[row], outages.end[row]
            at = int(np.clip(start, 0, len(self.minutes) - 1))
            tripped = np.isfinite(outages.known_from[row]) and self.was_online[unit]
            if tripped:
                resting = 0 if self.by_itself[unit, at] else self.min_down_minutes[unit]
                end = max(end, start + resting, start + self._restart_minutes[unit])
            self.forced_off[unit] |= (self.minutes + 1 > start) & (self.minutes < end)

    def force(self, forced: Array, units: Array, minute: int, minutes: Array) -> None:
        """Mark some units in `forced_on` or `forced_off`, each for its own time from a minute."""
        elapsed = self.minutes - minute
        forced[units] |= (elapsed >= 0) & (elapsed < minutes[units, None])

    def online(self, minutes: Array | slice) -> Array:
        wanted = self.committed[:, minutes] | self.forced_on[:, minutes]
        return np.asarray(wanted & ~self.forced_off[:, minutes])

    def state_at(self, minute: int) -> tuple[Array, Array]:
        """Each unit's status just before a minute, and since when."""
        if minute <= self.now:
            return self.was_online, self.since
        span = slice(self.now, minute)
        online = self.online(span)
        return online[:, -1], in_state_since(online, self.minutes[span], *self.state_at(0))[:, -1]

    def record(self, online: Array, start: int, end: int) -> None:
        self.since = np.where(online != self.was_online, start, self.since)
        self.was_online, self.now = online, end

    def orders_mw(self, horizon: Horizon) -> tuple[Array, Array] | None:
        orders = self._orders
        if not len(orders.key):
            return None
        mw = orders.rows["mw"].to_numpy()
        floors, caps = np.array([_BOUNDS[action] for action in orders.rows["action"]]).T
        edges = horizon.starts, horizon.starts + 1
        least = -orders.least(np.where(floors, -mw, np.inf), *edges)
        return least, orders.least(np.where(caps, mw, np.inf), *edges)


def in_state_since(online: Array, starts: Array, was_online: Array, since: Array) -> Array:
    """Units by points: the minute at which each unit took the status that it has there."""
    changed = online != np.column_stack([was_online, online[:, :-1]])
    return np.maximum.accumulate(np.where(changed, starts, since[:, None]), axis=1)

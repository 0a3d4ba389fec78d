"""Storage in real time: the charge that each run starts from, must keep to and must leave."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from ...arrays import Array
from ...model.problem import Storage
from ..conditions import Names
from ..horizon import Horizon
from ..market import Market
from ..outcome import Cleared
from ..storage import storage_of
from .metering import Metering
from .plan import Plan

Orders = tuple[Array, Array] | None


class StoragePlan:
    def __init__(self, market: Market, day_ahead: Cleared, plan: Plan, metering: Metering) -> None:
        self._response, self._plan, self._metering = market.response, plan, metering
        self._storage = storage = storage_of(market)
        self._planned_at = day_ahead.horizon.edges
        self._planned_mwh = np.column_stack(
            [storage.initial_mwh, day_ahead.reserves.solution.stored_mwh]
        )

    def _first_and_last_mwh(self, horizon: Horizon) -> tuple[Array, Array]:
        """The charge expected as the horizon begins, and the day-ahead one at its end."""
        storage = self._storage
        at = self._plan.now, horizon.starts[0], horizon.ends[-1]
        planned = [np.interp(at, self._planned_at, row) for row in self._planned_mwh]
        now, first, last = np.array(planned).T
        expected = self._metering.stored_mwh + first - now
        return np.clip(expected, storage.min_mwh, storage.max_mwh), last

    def during(self, horizon: Horizon, names: Names, follows_plan: bool = True) -> Storage:
        """A run leaves storage as charged as the day-ahead market did, as far as it can."""
        storage, units, metering = self._storage, self._storage.unit, self._metering
        if not len(units):
            return storage
        initial, last = self._first_and_last_mwh(horizon)
        output = np.maximum(metering.output_mw, metering.expected_mw).clip(0)[:, None]
        online = names["online"]
        back = np.maximum.accumulate(np.where(online, horizon.starts[0], horizon.ends), axis=1)
        falling = self._response.down(output, horizon.ends - back)
        free = names["flexible"] & online & (names["min_mw"] <= 0)
        charge = (-np.maximum(falling, names["min_mw"])).clip(0) * free
        reach = initial + 0.99 * storage.charge_efficiency * (charge[units] @ horizon.hours)
        ordered = self._ordered(self._plan.orders_mw(horizon))
        bound = follows_plan & (free | ~online)[units].all(axis=1) & ~ordered
        final = np.where(bound, np.minimum(last, reach), storage.min_mwh)
        return replace(storage, initial_mwh=initial, final_mwh=final)

    def _ordered(self, orders: Orders) -> Array:
        units = self._storage.unit
        if orders is None:
            return np.zeros(len(units), dtype=bool)
        return np.asarray(np.isfinite(orders).any(axis=(0, 2)))[units]

    def sustained(
        self, horizon: Horizon, names: Names, orders: Orders, ramps: bool
    ) -> tuple[Mapping[str, Any], Orders]:
        """The names and orders that change once schedules and orders stop at full or empty.

        Where `ramps` may hold a unit short of its schedule, no point counts on an earlier one.
        """
        storage, units = self._storage, self._storage.unit
        if not len(units):
            return {}, orders
        own = np.where(names["fixed"], np.nan_to_num(names["schedule_mw"]), names["min_mw"].clip(0))
        asked = (own if orders is None else np.fmax(own, orders[0]))[units] * names["online"][units]
        if not asked.any():
            return {}, orders
        initial = self._first_and_last_mwh(horizon)[0]
        held, room = initial - storage.min_mwh, storage.max_mwh - initial
        exact = ~(self._ordered(orders) | ramps)
        most, least = np.full(own.shape, np.inf), np.full(own.shape, -np.inf)
        for point, hours in enumerate(horizon.hours.tolist()):
            drawn = np.minimum(asked[:, point].clip(0) * hours / storage.discharge_efficiency, held)
            added = np.minimum(
                -asked[:, point].clip(max=0) * hours * storage.charge_efficiency, room
            )
            most[units, point] = drawn * storage.discharge_efficiency / hours
            least[units, point] = -added / storage.charge_efficiency / hours
            held, room = held - drawn + added * exact, room - added + drawn * exact
        changed = {
            "schedule_mw": np.clip(names["schedule_mw"], least, most),
            "min_mw": np.minimum(names["min_mw"], most),
        }
        return changed, orders and (np.minimum(orders[0], most), orders[1])

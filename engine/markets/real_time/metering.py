"""What the units do with their base points, from one dispatch to the next."""

import numpy as np

from ...arrays import Array
from ...case.series import minutes_of
from ..market import Market
from ..outcome import Cleared
from ..storage import storage_of


class Metering:
    """Each unit moves toward its signal at its response rate, unless the case meters it."""

    def __init__(self, market: Market, day_ahead: Cleared, online: Array) -> None:
        fleet, rows = market.fleet, market.case.tables["metered"].sort("time", maintain_order=True)
        self._market = market
        self._read_at, self._read_mw = minutes_of(market.case, rows["time"]), rows["mw"].to_numpy()
        self._read_unit = np.array([fleet.index[name] for name in rows["resource"]], dtype=np.intp)
        least = market.every_bid["min_mw"][:, 0]
        scheduled = np.maximum(day_ahead.energy_mw[:, 0], least)
        initial = np.where(np.isnan(fleet.initial_mw), scheduled, fleet.initial_mw) * online
        self._online = online
        self.base_point = self.earlier_base_point = self.pricing_base_point = initial
        self.output_mw: Array = self._readings(-np.inf, 0, initial)
        self.metered_mw = self.lowest_mw = self.highest_mw = self.output_mw
        self._storage = storage_of(market)
        self.stored_mwh = self._storage.initial_mwh
        self.injection_mw: Array = day_ahead.reserves.solution.injection_mw[:, :1]

    def _readings(self, after: float, until: float, otherwise: Array) -> Array:
        first, last = np.searchsorted(self._read_at, [after, until], side="right")
        output = otherwise.copy()
        output[self._read_unit[first:last]] = self._read_mw[first:last]
        return output

    @property
    def expected_mw(self) -> Array:
        """Where a run that saw only the last reading would expect each unit to be now."""
        return np.asarray(np.clip(self.base_point, self.lowest_mw, self.highest_mw))

    def names(self, at_once: bool) -> dict[str, Array]:
        """A regular run begins an interval ahead. One that begins `at_once` meters the present."""
        now = self.output_mw if at_once else self.expected_mw
        values = {
            "base_point": self.base_point,
            "pricing_base_point": self.pricing_base_point,
            "earlier_base_point": self.expected_mw if at_once else self.earlier_base_point,
            "metered_mw": now if at_once else self.metered_mw,
            "lowest_reachable_mw": now if at_once else self.lowest_mw,
            "highest_reachable_mw": now if at_once else self.highest_mw,
            "output_mw": now,
        }
        return {name: value[:, None] for name, value in values.items()}

    def _within_charge(self, mw: Array, minutes: int) -> Array:
        storage, mw = self._storage, mw.copy()
        most = (self.stored_mwh - storage.min_mwh) * storage.discharge_efficiency
        least = (self.stored_mwh - storage.max_mwh) / storage.charge_efficiency
        mw[storage.unit] = np.clip(mw[storage.unit], least * 60 / minutes, most * 60 / minutes)
        return mw

    def advance(
        self, cleared: Cleared, signal_mw: Array, online: Array, point: int, start: int, end: int
    ) -> tuple[Array, Array]:
        """Pass one interval. Returns the output at its end, and the output that it settles on."""
        physical = cleared.commitments
        c = physical.conditions
        least, uol = c.names["min_mw"][:, point], c.names["uol_mw"][:, point]
        base_point = physical.solution.energy_mw[:, point]
        # A unit that starts is at its minimum as the interval begins.
        started = online & ~self._online
        began = np.where(started, least.clip(0), self.output_mw)
        astray = online & ~started & (np.abs(began - self.expected_mw) > 1e-6)
        names = c.names
        jumps = names["fixed_block"] | names["intermittent"] | names["storage"]
        jumps = (jumps | (physical.treated.held & names["flexible"]))[:, point] | ~online
        lowest, highest = (
            np.where(
                jumps, base_point, np.clip(move(began[:, None], end - start)[:, 0], least, uol)
            )
            for move in (c.response.down, c.response.up)
        )
        reached = np.clip(base_point, lowest, highest)
        # A signal other than the base point is followed as far as the unit can.
        told = self._within_charge(np.clip(signal_mw[:, point], least, uol), end - start)
        told = np.where(jumps, told, np.clip(told, lowest, highest))
        apart = online & (np.abs(signal_mw[:, point] - base_point) > 1e-6)
        apart &= np.abs(told - reached) > 1e-6
        reached, astray = np.where(apart, told, reached), astray | apart
        minutes = np.arange(start, end)
        left = self._market.bids.left_mw(minutes, minutes + 1)
        output = self._readings(start, end, np.minimum(reached, left[:, -1]) * (left[:, -1] > 0))
        # An outage takes away the minutes that it covers.
        cut = np.minimum(base_point[:, None], left) * (left > 0)
        settled = base_point - (base_point[:, None] - cut).mean(axis=1)
        astray |= self._readings(start, end, reached) != reached
        settled = np.where(astray, output, settled)

        self.earlier_base_point = np.where(started, began, self.base_point) * online
        self.metered_mw, self.output_mw = began * online, output * online
        self.base_point, self._online = base_point * online, online
        self.lowest_mw, self.highest_mw = lowest * online, highest * online
        self.pricing_base_point = cleared.pricing_base_points.solution.energy_mw[:, point] * online
        self.injection_mw = physical.solution.injection_mw[:, point : point + 1]
        storage, mwh = self._storage, settled[self._storage.unit] * (end - start) / 60
        drawn = np.where(
            mwh > 0, mwh / storage.discharge_efficiency, mwh * storage.charge_efficiency
        )
        self.stored_mwh = np.clip(self.stored_mwh - drawn, storage.min_mwh, storage.max_mwh)
        return output, settled

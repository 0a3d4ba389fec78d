"""How far units can move, and where real time knew them to be (17.1.2.1.2.1.1)."""

from typing import Any

import numpy as np

from ...arrays import Array
from ...case.series import minutes_of
from .market import Market, derived, previous
from .resources import BINDING, PRICING, Resources, resources
from .runs import modes, passes_setting, pricing_pass, runs

# In MW a minute, for a unit with no response rate.
_INSTANT = 1e7


class Rates:
    """Up to three bands of output, each with a rate up and a rate down."""

    def __init__(self, units: Resources) -> None:
        fleet = units.fleet
        rates, edges = [fleet.column("response_rate", _INSTANT)], [np.full(len(fleet), -np.inf)]
        for band in (2, 3):
            rates.append(fleet.column(f"response_rate_{band}", rates[-1]))
            edges.append(np.maximum(fleet.column(f"rate_{band}_from_mw", -np.inf), edges[-1]))
        edges.append(np.full(len(fleet), np.inf))
        urgent = np.zeros(units.shape, dtype=bool)
        for mode, at in modes(units.market):
            urgent |= units.evaluate(mode.rates.emergency if mode.rates else False) & at
        emergency = np.where(urgent, fleet["emergency_rate"][:, None], np.nan)
        self._bands = [
            (
                bottom[:, None],
                top[:, None],
                np.fmax(rate[:, None], emergency),
                fleet.column("down_rate", rate)[:, None],
            )
            for bottom, top, rate in zip(edges, edges[1:], rates, strict=False)
        ]

    def up(self, mw: Array, minutes: Any) -> Array:
        return _travel(mw, minutes, [(top, up) for _, top, up, _ in self._bands])

    def down(self, mw: Array, minutes: Any) -> Array:
        return -_travel(-mw, minutes, [(-bottom, down) for bottom, _, _, down in self._bands[::-1]])

    def hourly_mw(self, min_mw: Array, uol_mw: Array) -> tuple[Array, Array]:
        """An hour's rise and fall, at the pace that crosses the range as fast as the bands do."""
        top_mw, minutes = np.maximum(uol_mw, min_mw + 1e-6), np.zeros((2, *uol_mw.shape))
        for bottom, top, *rates in self._bands:
            width = np.clip(top, min_mw, top_mw) - np.clip(bottom, min_mw, top_mw)
            minutes += [width / np.maximum(rate, 1e-9) for rate in rates]
        rise, fall = 60 * (top_mw - min_mw) / minutes
        return rise, fall


def _travel(mw: Array, minutes: Any, bands: list[tuple[Array, Array]]) -> Array:
    for edge, rate in bands:
        ahead = np.maximum(edge - mw, 0)
        spent = np.minimum(minutes, np.where(ahead > 0, ahead / rate, 0))
        mw, minutes = mw + rate * spent, minutes - spent
    return mw


@derived
def rates(market: Market) -> Rates:
    return Rates(resources(market))


def _began_mw(market: Market) -> Array:
    """Each unit's output as each interval begins. One that starts is at its minimum."""
    units = resources(market)
    before = previous(units.dispatch["output_mw"] * units.online, _initial_mw(market)[1])
    return np.asarray(
        np.where(units.was_online, before, units.names["min_mw"].clip(0)) * units.online
    )


def jumps(market: Market) -> Array:
    """The units that move at once."""
    units = resources(market)
    names, dispatch = units.names, units.dispatch
    held = (dispatch["treatment"] != "") & (dispatch["lower_mw"] == dispatch["upper_mw"])
    free = names["fixed_block"] | names["intermittent"] | names["storage"] | ~units.online
    return np.asarray(free | (held & names["flexible"]))


@derived
def reach_mw(market: Market) -> list[Array]:
    """The least and most output at which each unit could end each interval."""
    units, rate, began = resources(market), rates(market), _began_mw(market)
    names = units.names
    point, within = units.energy_mw(BINDING) * units.online, (names["min_mw"], names["uol_mw"])
    return [
        np.where(jumps(market), point, move(began, 60 * market.hours).clip(*within))
        for move in (rate.down, rate.up)
    ]


@derived
def history(market: Market) -> dict[str, Any]:
    """The formula names of what each real-time run knew, from the intervals before it."""
    units, run, rate = resources(market), runs(market), rates(market)
    names, online, began = units.names, units.online, _began_mw(market)
    least, uol, started = names["min_mw"], names["uol_mw"], online & ~units.was_online
    first_point, first_output = _initial_mw(market)
    base_point = previous(units.energy_mw(BINDING) * online, first_point)
    output = units.dispatch["output_mw"] * online
    lowest, highest = (previous(mw, first_output) for mw in reach_mw(market))
    # A regular run is metered an interval before its own. A corrective one begins at once.
    expected, at_once = np.clip(base_point, lowest, highest), run.mode != ""
    now = np.where(at_once, previous(output, first_output), expected)
    earlier = previous(np.where(started, began, base_point) * online, first_point)
    known = {
        "base_point": base_point,
        "earlier_base_point": np.where(at_once, expected, earlier),
        "metered_mw": np.where(at_once, now, previous(began, first_output)),
        "lowest_reachable_mw": np.where(at_once, now, lowest),
        "highest_reachable_mw": np.where(at_once, now, highest),
        "output_mw": now,
        "ramp_up": lambda mw: rate.up(mw, run.minutes).clip(least, uol),
        "ramp_down": lambda mw: rate.down(mw, run.minutes).clip(least, uol),
    }
    if set(passes_setting(market, "pricing_base_points")) <= {pricing_pass(market)[0]}:
        known["pricing_base_point"] = previous(units.energy_mw(PRICING) * online, first_point)
    return known


def _initial_mw(market: Market) -> tuple[Array, Array]:
    """Each unit's base point and output as the case begins."""
    units = resources(market)
    least = units.bids.as_bid(np.zeros(1))[0]["min_mw"][:, 0]
    scheduled = np.maximum(units.names["day_ahead.mw"][:, 0], least)
    given = units.fleet.initial_mw
    point = np.where(np.isnan(given), scheduled, given) * units.initial_online
    readings = market.case.tables["metered"].sort("time", maintain_order=True)
    output = point.copy()
    early = readings.filter(minutes_of(market.case, readings["time"]) <= 0)
    for name, mw in early.select("resource", "mw").rows():
        output[units.fleet.index[name]] = mw
    return point, output

"""A quick model of a market: each hour's prices, from the zones' supply curves.

It has no start-up bids, ramps or reserves, so a month takes a fraction of a second.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ...arrays import Array
from .supply import Supply
from .zones import Zones

# Supply is tabulated on a scale of prices that is finest around this one, in $/MWh.
_USUAL_PRICE = 20
_LOWEST, _HIGHEST, _POINTS = -2.0, 3.9, 200  # on that scale: from about -$50 to $500
_BLUR, _HALVINGS = np.linspace(-1, 1, 5), 14


def _scaled(price: Array | float) -> Array:
    return np.asarray(np.arcsinh(price / _USUAL_PRICE - 1))


def _price(scaled: Array) -> Array:
    return np.asarray(_USUAL_PRICE * (1 + np.sinh(scaled)))


def _position(price: Array) -> Array:
    share = (_scaled(price) - _LOWEST) / (_HIGHEST - _LOWEST)
    return np.asarray(share.clip(0, 1 - 1e-9) * (_POINTS - 1))


@dataclass(frozen=True)
class Demand:
    """What one market asks of the units, and how the network hinders them."""

    need_mw: Array  # zones by hours
    losses_mw: Array  # by hours
    loss_factors: Array  # by zones, as are the shares of a load that cross the flowgate
    shares: Array
    flowgate_mw: Array  # its limit, by hours
    pocket_mw: float  # the most that the pocket can take in


class Balance:
    def __init__(self, zones: Zones, supply: Supply, zone_of: Array) -> None:
        self._pocket, base_mw = zones.pocket, zones.total(zone_of, supply.base_mw)
        steps = np.zeros((*base_mw.shape, _POINTS))
        unit, hour, _ = cells = np.nonzero(supply.step_mw)
        for offset in _BLUR:
            at = np.ceil(_position(supply.price[cells] + offset)).astype(np.intp)
            np.add.at(steps, (zone_of[unit], hour, at), supply.step_mw[cells] / len(_BLUR))
        self._output_mw = (steps.cumsum(axis=2) + base_mw[..., None]).ravel()
        self._first = np.arange(base_mw.size).reshape(base_mw.shape) * _POINTS

    def output_mw(self, price: Array) -> Array:
        """Zones by hours."""
        at = _position(price)
        cell = self._first + at.astype(np.intp)
        below, above = self._output_mw[cell], self._output_mw[cell + 1]
        return np.asarray(below + (above - below) * (at % 1))

    def prices(self, demand: Demand) -> Array:
        """Zones by hours."""
        pocket, shares, count = self._pocket, demand.shares[:, None], len(demand.losses_mw)

        def surplus_mw(price: Array) -> Array:
            return np.asarray(self.output_mw(price) - demand.need_mw)

        floor = np.full(demand.need_mw.shape, -np.inf)
        floor[pocket] = _root(lambda price: surplus_mw(price)[pocket] + demand.pocket_mw, count)

        def cleared(shadow: Array) -> Array:
            def price(energy: Array) -> Array:
                own = energy * (1 + demand.loss_factors[:, None]) + shadow * shares
                return np.asarray(np.maximum(own, floor))

            return price(_root(lambda p: surplus_mw(price(p)).sum(0) - demand.losses_mw, count))

        def room_mw(shadow: Array) -> Array:
            return np.asarray(demand.flowgate_mw + (shares * surplus_mw(cleared(shadow))).sum(0))

        return cleared(_root(room_mw, count, lowest=float(_scaled(0))))


def _root(rising: Callable[[Array], Array], count: int, lowest: float = _LOWEST) -> Array:
    """The price at which a rising function reaches zero, in each hour."""
    low, high = np.full(count, lowest), np.full(count, _HIGHEST)
    for _ in range(_HALVINGS):
        middle = (low + high) / 2
        short = rising(_price(middle)) < 0
        low, high = np.where(short, middle, low), np.where(short, high, middle)
    return _price(low)

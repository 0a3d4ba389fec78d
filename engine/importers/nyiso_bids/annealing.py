"""Put units in zones so that their outputs add up to what the posted flows show."""

from dataclasses import dataclass

import numpy as np
from scipy.linalg import orth

from ...arrays import Array

# Most of an hour's error persists from the last. What is new in it counts as half a reading.
_PERSISTENCE, _READINGS_AN_HOUR = 0.8, 0.5
# How far, in MW, a balance may be off on average, and is off at least from hour to hour.
_LEVEL_MW, _LEAST_ERROR_MW = 150, 15
# How far a zone's capacity may stray: by a share of what is expected, and by some megawatts.
_CAPACITY_SHARE, _CAPACITY_MW = 0.15, 30
# The odds that a unit is where one other of its bidder's is, against anywhere by capacity.
_KINSHIP = 0.5
# Sweeps run from the first heat, and weight of levels and capacities, to the last.
_HOT, _WARM, _COLD = (20, 0.003), (1, 1), (0.3, 1)
_SWEEPS, _SWAPS = 30, 200


@dataclass(frozen=True)
class Evidence:
    """A balance weighs the zones' outputs, and should come to its target in each hour."""

    output_mw: Array  # units by zones by hours: what a unit would have made, if it were there
    weights: Array  # balances by zones
    target_mw: Array  # balances by hours
    has_level: Array  # by balances: whether the target's mean is known, or only its movement
    ignored_mw: Array  # series by hours, of which any balance may hold an unknown share
    capacity_mw: Array  # by units, as are `kind` and `bidder`
    kind: Array
    bidder: Array
    expected_mw: Array  # kinds by zones
    given: Array  # by units: the zone that the user gave, or -1


class _Search:
    def __init__(self, known: Evidence, hours: Array, start: Array, seed: int) -> None:
        self.known, self.random = known, np.random.default_rng(seed)
        before = np.maximum(hours - 1, 0)

        def news(series: Array) -> Array:
            return np.asarray(series[..., hours] - _PERSISTENCE * series[..., before])

        basis = orth(np.vstack([np.ones(len(hours)), news(known.ignored_mw)]).T)
        self.moves_mw, self.error_mw = (
            (new - new @ basis @ basis.T) / np.sqrt(len(hours))
            for new in (news(known.output_mw), -news(known.target_mw))
        )
        self.squares = (self.moves_mw**2).sum(axis=2)
        self.mean_mw = known.output_mw[..., hours].mean(axis=2)
        self.level_mw = -known.target_mw[:, hours].mean(axis=1)
        self.noise = np.eye(len(known.weights)) * _LEAST_ERROR_MW**2
        self.readings = _READINGS_AN_HOUR * len(hours)
        self.excess_mw = -known.expected_mw
        self.slack_mw = _CAPACITY_SHARE * known.expected_mw + _CAPACITY_MW
        self.odds = (known.expected_mw + 1) / (known.expected_mw + 1).sum(axis=1, keepdims=True)
        self.kin = np.zeros((known.bidder.max() + 1, len(self.odds.T)))
        self.zone, self.firmness = start.copy(), 1.0
        for unit in np.flatnonzero(start >= 0).tolist():
            self._place(unit, 1)

    def _place(self, unit: int, sign: int) -> None:
        """Add a unit to its zone, or take it out."""
        known, zone = self.known, self.zone[unit]
        weights = known.weights[:, zone] * sign
        self.level_mw += weights * self.mean_mw[unit, zone]
        self.error_mw += weights[:, None] * self.moves_mw[unit, zone]
        self.excess_mw[known.kind[unit], zone] += sign * known.capacity_mw[unit]
        self.kin[known.bidder[unit], zone] += sign

    def _costs(self, unit: int) -> Array:
        """For a unit that has been taken out: minus the log likelihood of each zone."""
        known, weights = self.known, self.known.weights.T
        along = self.moves_mw[unit] @ self.error_mw.T + weights * self.squares[unit, :, None] / 2
        added = weights[:, :, None] * along[:, None, :]
        covariance = self.error_mw @ self.error_mw.T + self.noise + added + added.swapaxes(1, 2)
        levels = ((self.level_mw + weights * self.mean_mw[unit, :, None]) / _LEVEL_MW) ** 2
        kind, mw = known.kind[unit], known.capacity_mw[unit]
        sizes = mw * (2 * self.excess_mw[kind] + mw) / self.slack_mw[kind] ** 2
        misfit = self.readings * np.linalg.slogdet(covariance)[1]
        misfit += self.firmness * (levels @ known.has_level + sizes)
        odds = self.odds[kind] + _KINSHIP * self.kin[known.bidder[unit]]
        return np.asarray(misfit / 2 - np.log(odds))

    def _move(self, unit: int, zone: int) -> float:
        """Returns the rise in cost."""
        self._place(unit, -1)
        costs, old = self._costs(unit), self.zone[unit]
        self.zone[unit] = zone
        self._place(unit, 1)
        return float(costs[zone] - costs[old])

    def redraw(self, unit: int, heat: float) -> None:
        if self.zone[unit] >= 0:
            self._place(unit, -1)
        costs = self._costs(unit)
        self.zone[unit] = np.argmin(costs - heat * self.random.gumbel(size=len(costs)))
        self._place(unit, 1)

    def try_swap(self, one: int, other: int, heat: float) -> None:
        """A large unit can move only if another takes its place."""
        here, there = self.zone[[one, other]]
        if here == there:
            return
        if self._move(one, there) + self._move(other, here) > heat * self.random.exponential():
            for unit, zone in ((one, here), (other, there)):
                self._place(unit, -1)
                self.zone[unit] = zone
                self._place(unit, 1)


def anneal(known: Evidence, hours: Array, seed: int, start: Array | None = None) -> Array:
    """Each unit's zone, going by some of the hours. A `start` is only polished."""
    free = np.flatnonzero(known.given < 0)
    if not len(free):
        return known.given
    search = _Search(known, hours, known.given if start is None else start, seed)
    odds = (known.capacity_mw[free] + 1) / (known.capacity_mw[free] + 1).sum()
    # A unit that moves is placed by its movements. Only then do sizes come to count in full.
    liveliest = free[np.argsort(-search.squares[free].mean(axis=1), kind="stable")]
    for heat, search.firmness in np.geomspace(_HOT if start is None else _WARM, _COLD, _SWEEPS):
        for unit in liveliest:
            search.redraw(unit, heat)
        for one, other in search.random.choice(free, (min(_SWAPS, len(free)), 2), p=odds):
            search.try_swap(one, other, heat)
    return search.zone

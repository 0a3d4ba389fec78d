"""The small changes that a unit could make to its schedule, and the best in one interval."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ...arrays import Array


@dataclass(frozen=True)
class Moves:
    """What a megawatt more or less would earn; minus infinity where its own limit forbids it.

    Energy is resources by intervals, and reserve has products before those.
    """

    more_energy: Array
    less_energy: Array
    more_reserve: Array
    less_reserve: Array
    above: Array  # by product: it needs room above the energy schedule
    below: Array
    at_top: Array  # energy and reserves fill the upper operating limit
    at_bottom: Array  # energy less the reserve below it stands at the minimum

    def earning(self, gain: float, where: Any) -> "Moves":
        """With another gain for every move that these units have open."""
        fields = ("more_energy", "less_energy", "more_reserve", "less_reserve")
        gains = {name: getattr(self, name) for name in fields}
        return replace(
            self, **{k: np.where(where & (v != -np.inf), gain, v) for k, v in gains.items()}
        )

    @property
    def any(self) -> Array:
        every = [self.more_energy, self.less_energy, *self.more_reserve, *self.less_reserve]
        return np.asarray(np.any(np.array(every) != -np.inf, axis=0))


def gain_within_interval(moves: Moves) -> Array:
    """The most that some mix of moves earns, in $ a megawatt.

    Room under the top and room above the bottom are all that the moves share, so these few mixes
    are every edge of the cone of feasible ones.
    """

    def best(gains: Array, above: bool, below: bool) -> Array:
        own = (moves.above == above) & (moves.below == below)
        return np.asarray(gains[own].max(axis=0, initial=-np.inf))

    # Spare room is a move that earns nothing, and leaving room unused always is.
    (free_top, fill_top), (free_bottom, fill_bottom) = (
        (
            np.maximum(best(moves.less_reserve, top, not top), np.where(full, -np.inf, 0)),
            np.maximum(best(moves.more_reserve, top, not top), 0),
        )
        for top, full in ((True, moves.at_top), (False, moves.at_bottom))
    )
    up, down = moves.more_energy, moves.less_energy
    wider, narrower = best(moves.more_reserve, True, True), best(moves.less_reserve, True, True)
    mixes = [
        free_top + fill_top,
        free_bottom + fill_bottom,
        up + down,
        wider + narrower,
        up + free_top + fill_bottom,
        down + fill_top + free_bottom,
        narrower + fill_top + fill_bottom,
        wider + free_top + free_bottom,
        up + narrower + 2 * fill_bottom,
        down + wider + 2 * free_bottom,
        (up + wider) / 2 + free_top,
        (down + narrower) / 2 + fill_top,
    ]
    return np.asarray(np.maximum(np.max(mixes, axis=0), 0))

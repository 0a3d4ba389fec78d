"""Locational prices and their three components."""

from dataclasses import dataclass

import numpy as np
from scipy import sparse

from ..arrays import Array


@dataclass(frozen=True)
class Components:
    """Locations by intervals, but for `energy`, which is the same everywhere."""

    energy: Array
    delivery_factor: Array
    congestion: Array

    @property
    def losses(self) -> Array:
        return np.asarray((self.delivery_factor - 1) * self.energy)

    @property
    def lbmp(self) -> Array:
        return np.asarray(self.energy + self.losses + self.congestion)

    def limited(self, floor: float, cap: float) -> "Components":
        """Energy is held to the same limits as each price, and congestion takes the rest."""
        if (floor, cap) == (-np.inf, np.inf):
            return self
        energy = np.clip(self.energy, floor, cap)
        congestion = np.clip(self.lbmp, floor, cap) - energy * self.delivery_factor
        return Components(energy, self.delivery_factor, congestion)

    def weighted(self, weights: sparse.csr_array) -> "Components":
        """The prices of locations that are weighted means of these."""
        return Components(self.energy, weights @ self.delivery_factor, weights @ self.congestion)

"""How far units can move in a given time, at up to three response rates."""

from dataclasses import dataclass, replace

import numpy as np

from ..arrays import Array
from ..case.fleet import Fleet

# In MW a minute. Infinity would not survive a move of no minutes.
_UNLIMITED = 1e7


@dataclass(frozen=True)
class Response:
    """Rates are bands by units; each band but the first begins at its `from_mw`."""

    rates: Array
    from_mw: Array
    down_rates: Array
    emergency_rate: Array

    @classmethod
    def of(cls, fleet: Fleet) -> "Response":
        rates, from_mw = [fleet.column("response_rate", _UNLIMITED)], [np.full(len(fleet), -np.inf)]
        for band in (2, 3):
            if not np.isnan(fleet[f"response_rate_{band}"]).all():
                rates.append(fleet.column(f"response_rate_{band}", rates[-1]))
                from_mw.append(
                    np.maximum(fleet.column(f"rate_{band}_from_mw", -np.inf), from_mw[-1])
                )
        down = [fleet.column("down_rate", rate) for rate in rates]
        stacked = (np.array(bands)[:, :, None] for bands in (rates, from_mw, down))
        return cls(*stacked, fleet["emergency_rate"][:, None])  # type: ignore[call-arg]

    def in_emergency(self, units: Array) -> "Response":
        """With these units rising at their emergency rates."""
        faster = np.fmax(self.rates, self.emergency_rate)
        return replace(self, rates=np.where(units, faster, self.rates))

    def up(self, mw: Array, minutes: Array | float) -> Array:
        return _climb(mw, minutes, self.rates, self.from_mw[1:])

    def down(self, mw: Array, minutes: Array | float) -> Array:
        return -_climb(-mw, minutes, self.down_rates[::-1], -self.from_mw[:0:-1])

    def fastest(self) -> tuple[Array, Array]:
        return self.rates.max(axis=0), self.down_rates.max(axis=0)

    def mean(self, min_mw: Array, uol_mw: Array) -> tuple[Array, Array]:
        """The single rates that cross the operating range in the same time as the bands."""
        if len(self.rates) == 1:
            return self.fastest()
        top = np.maximum(uol_mw, min_mw + 1e-6)
        widths = np.diff([*np.clip(self.from_mw, min_mw, top), top], axis=0)
        up, down = (
            widths.sum(axis=0) / (widths / np.maximum(rates, 1e-9)).sum(axis=0)
            for rates in (self.rates, self.down_rates)
        )
        return up, down


def _climb(mw: Array, minutes: Array | float, rates: Array, tops_mw: Array) -> Array:
    for rate, top in zip(rates, tops_mw, strict=False):
        gain = np.clip(top - mw, 0, rate * minutes)
        # A band with no rate holds a unit that has not passed it.
        minutes = np.where((rate > 0) | (mw >= top), minutes - gain / np.maximum(rate, 1e-9), 0)
        mw = mw + gain
    return np.asarray(mw + rates[-1] * minutes)

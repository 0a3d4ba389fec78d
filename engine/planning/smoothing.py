"""A smooth curve through a staircase of offers, and the point where it turns inelastic."""

from dataclasses import dataclass

import numpy as np
from numpy.polynomial import Polynomial
from scipy.optimize import brentq, minimize_scalar

from ..arrays import Array

# The exponential's growth over the fitted range is sought among these, and then between them.
_GROWTHS = np.geomspace(0.25, 200, 60)


@dataclass(frozen=True)
class SmoothCurve:
    """Price is polynomial(x) + scale * exp(growth * (x - 1)), where x spans the fit from 0 to 1."""

    from_mw: float
    to_mw: float
    polynomial: Polynomial
    scale: float = 0.0
    growth: float = 0.0

    def _parts(self, mw: Array | float) -> tuple[Array, Array]:
        x = (np.asarray(mw) - self.from_mw) / (self.to_mw - self.from_mw)
        return x, self.scale * np.exp(self.growth * (x - 1))

    def price(self, mw: Array | float) -> Array:
        x, exponential = self._parts(mw)
        return np.asarray(self.polynomial(x) + exponential)

    def slope(self, mw: Array | float) -> Array:
        x, exponential = self._parts(mw)
        rise = self.polynomial.deriv()(x) + self.growth * exponential
        return np.asarray(rise / (self.to_mw - self.from_mw))

    def error(self, mw: Array, price: Array) -> float:
        """The root mean square of the share by which it misses each price."""
        return float(np.sqrt(np.square(self.price(mw) / price - 1).mean()))

    def elasticity(self, mw: Array) -> Array:
        """NaN where the curve does not rise."""
        slope = self.slope(mw)
        return np.asarray(self.price(mw) / (mw * np.where(slope > 0, slope, np.nan)))

    def last_fall_through(self, elasticity: float, mw: Array) -> float | None:
        """The megawatts, within the points given, beyond which supply stays less elastic."""

        def excess(at: Array | float) -> Array:
            return np.asarray(self.price(at) - elasticity * at * self.slope(at))

        elastic = np.flatnonzero(excess(mw) > 0)
        if not len(elastic) or elastic[-1] == len(mw) - 1:
            return None
        return float(brentq(excess, mw[elastic[-1]], mw[elastic[-1] + 1]))


def smoothed(mw: Array, price: Array, degree: int, exponential: bool) -> SmoothCurve:
    """The fit of least relative error, so that a few dear offers do not bend the cheap end.

    For one rate of growth the fit is linear, so only that rate is sought.
    """
    x = (mw - mw[0]) / (mw[-1] - mw[0])
    powers = np.vander(x, degree + 1, increasing=True)

    def solved(terms: Array) -> Array:
        return np.linalg.lstsq(terms / price[:, None], np.ones(len(price)), rcond=None)[0]

    plain = SmoothCurve(mw[0], mw[-1], Polynomial(solved(powers)))

    def fit(growth: float) -> SmoothCurve:
        terms = np.column_stack([powers, np.exp(growth * (x - 1))])
        *coefficients, scale = solved(terms)
        if scale <= 0:
            return plain
        return SmoothCurve(mw[0], mw[-1], Polynomial(coefficients), scale, growth)

    def error(growth: float) -> float:
        return fit(growth).error(mw, price)

    if not exponential:
        return plain
    best = int(np.argmin([error(growth) for growth in _GROWTHS]))
    around = _GROWTHS[max(best - 1, 0)], _GROWTHS[min(best + 1, len(_GROWTHS) - 1)]
    refined = minimize_scalar(error, bounds=around, method="bounded").x
    return fit(min(refined, _GROWTHS[best], key=error))

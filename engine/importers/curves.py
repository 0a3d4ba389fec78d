"""Cost curves as offer steps."""

from collections.abc import Sequence
from itertools import pairwise

Point = tuple[float, float]  # MW, $/h
Step = tuple[float, float]  # up to MW, $/MWh

# Published curves are rounded, so a straight one can seem to bend by this much, in $/MWh.
_ROUNDING = 1e-3


def tidy(value: float) -> float:
    """Without the noise of binary arithmetic, so that a table reads as its source does."""
    return float(f"{value:.12g}")


def _slope(a: Point, b: Point) -> float:
    return (b[1] - a[1]) / (b[0] - a[0])


def is_convex(points: Sequence[Point]) -> bool:
    slopes = [_slope(a, b) for a, b in pairwise(points)]
    return all(later >= earlier - _ROUNDING for earlier, later in pairwise(slopes))


def offer_steps(points: Sequence[Point]) -> list[Step]:
    """Strictly rising steps along the lower convex hull of points in order of output."""
    hull: list[Point] = []
    for point in points:
        while len(hull) > 1 and _slope(hull[-1], point) <= _slope(hull[-2], hull[-1]) + 1e-8:
            hull.pop()
        hull.append(point)
    return [(tidy(b[0]), tidy(_slope(a, b))) for a, b in pairwise(hull)]

"""Demand curves, from their formulas to widths and prices."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from ...arrays import Array
from ...errors import RuleError
from ...rules.constraints import Curve
from ...rules.sums import evaluate
from ...rules.tree import KeyPath

_DEAREST = 1e6


def curve_steps(curve: Curve, names: Mapping[str, Any], where: Array, path: KeyPath) -> Array:
    """Widths and prices, each as steps by the shape of `where`, which says where they matter."""
    ends, prices = np.zeros((2, len(curve), *where.shape))
    for index, step in enumerate(curve):
        ends[index] = np.inf if step.to_mw is None else evaluate(step.to_mw, names)
        prices[index] = evaluate(step.price, names)
    ends, prices = np.where(where, ends, 0.0).clip(0), np.where(where, prices, 0.0)
    if np.isnan(ends).any() or not ((prices >= 0) & (prices <= _DEAREST)).all():
        cause = f"a step has no end here, or no price from $0 to ${_DEAREST:,.0f}"
        raise RuleError(path, cause, "Fill in what its formulas read, or use default() and clip().")
    order = np.lexsort((prices, ends), axis=0)
    ends, prices = (np.take_along_axis(part, order, axis=0) for part in (ends, prices))
    begins = np.concatenate([np.zeros((1, *where.shape)), ends[:-1]])[: len(curve)]
    widths = np.subtract(ends, begins, out=np.zeros_like(ends), where=ends > begins)
    dearest = np.maximum.accumulate(prices * (widths > 0), axis=0)
    if (falls := (widths > 0) & (prices < dearest)).any():
        cause = f"here a step at ${prices[falls][0]:,g} follows one at ${dearest[falls][0]:,g}"
        raise RuleError(path, cause, "Steps go by to_mw, and their prices may not fall.")
    return np.array([widths, prices])

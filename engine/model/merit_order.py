"""A first guess at energy prices, with no network, ramps or reserves."""

import numpy as np

from ..arrays import Array
from .problem import Problem


def merit_order_prices(problem: Problem, load_scale: float = 1.0) -> Array:
    """A unit that may be off line enters the order at its least average cost."""
    units, trades = problem.units, problem.trades
    output = units.step_top_mw
    cost = units.min_gen_bid[:, None] + (units.step_mw * units.step_price).cumsum(axis=1)
    average = np.where(output > 0, cost / np.maximum(output, 1e-9), np.inf).min(axis=1)
    entry = np.where(units.must_run, -np.inf, average)
    points, net = len(problem.hours), trades.nodes.sum(axis=0)[:, None]
    prices = np.vstack(
        [entry, np.maximum(units.step_price, entry[:, None]).reshape(-1, points), trades.cost * net]
    )
    steps = (units.step_mw * units.may_run[:, None]).reshape(-1, points)
    # A bid to buy is load, and an offer to do without.
    mw = np.vstack([units.floor_mw * units.may_run, steps, trades.max_mw * np.abs(net)])
    load = (trades.max_mw * (net < 0)).sum(axis=0)
    load = load - load_scale * problem.fixed_injection_mw.sum(axis=0)
    order = np.argsort(prices, axis=0, kind="stable")
    short = np.take_along_axis(mw, order, axis=0).cumsum(axis=0) < load
    marginal = np.minimum(short.sum(axis=0), len(mw) - 1)
    found = np.take_along_axis(prices, order, axis=0)[marginal, np.arange(points)]
    return np.where(np.isfinite(found), found, 0.0)

"""Whether each price is the cost of the next megawatt (17.1, 15.4.5.1).

At an edge, a range of prices supports the same schedules, and the other checks pass them all. This
one asks the dispatch for a little more load and reserve, and compares the cost with the prices.
"""

from typing import Any

import numpy as np
import polars as pl

from ...arrays import Array
from ..checks import Rule, Tally
from .best_answer import trade_margins
from .grid import grid
from .interchange import interchange_limits
from .lbmp import prices
from .market import ROUNDING, Market, UnsupportedError, market_check
from .moves import gain_within_interval
from .network_limits import constraints, curve_prices
from .redispatch import Redispatch
from .reserve_demand import demand
from .reserve_supply import having
from .resources import PRICING, resources
from .runs import pricing_pass, runs
from .trades import trades
from .unit_moves import unit_moves, unit_prices

# A schedule that is any further from an edge has its next megawatt on this side of it.
_ON_EDGE_MW = 1.2 * ROUNDING
# The cost of a megawatt that nothing can supply, in $/MWh.
_UNMET = 1e7


@market_check(
    "next_megawatt",
    "A price is that of the next megawatt",
    "At the edge of an offer step, a limit or a demand curve, no LBMP or requirement's price is"
    " below what a little more load or reserve would cost.",
    unit="$/MWh",
    absent="no interval has a next megawatt",
    like="best_answer",
)
def next_megawatt(market: Market, rule: Rule) -> Tally:
    if {"costs", "transactions"} & pricing_pass(market)[1].keys():
        raise UnsupportedError("the pricing pass has costs or bids of its own")
    network, wanted, tolerance = grid(market), demand(market), rule["tolerance"]
    judged = ~runs(market).missed & (market.totals("pricing_imbalance_mw") == 0)
    dispatch = _pricing_pass(market, judged, tolerance)
    weights = network.zone_weights.sum(axis=0) + 1 / len(network.buses)
    asked: tuple[tuple[Array, Any], ...] = (*dispatch.loaded(weights), (dispatch.requirements, 1.0))
    unmet = dispatch.moves(np.where(judged, _UNMET, np.inf))
    for limits, mw in asked:
        dispatch.count(limits, unmet[dispatch.interval_of(limits)], -mw)
    change = dispatch.cheapest(asked)
    judged &= change.of(unmet) < 1e-9
    dearer = change.cost > change.friction + tolerance
    at_buses = dispatch.bus_prices(change.price_of)
    rise = np.vstack(
        [network.zone_weights @ at_buses, change.price_of(dispatch.requirements), at_buses]
    )
    posted = np.vstack(
        [prices(market, "zone")["lbmp"], wanted.price, prices(market, "bus")["lbmp"]]
    )
    names = [*network.zones, *wanted.labels, *network.buses]
    # One finding for an interval: a zone or a requirement, or failing those a bus.
    coarse = np.arange(len(names))[:, None] < len(names) - len(network.buses)
    at = np.flatnonzero(judged & dearer)
    worst = (rise + _UNMET * (coarse & (rise > 10 * tolerance))).argmax(axis=0)[at]
    found = posted[worst, at]
    return market.tally(
        int(judged.sum()),
        at,
        [names[index] for index in worst],
        "the next megawatt costs more than the price",
        expected=np.round(found + rise[worst, at], 2),
        found=found,
    )


def _pricing_pass(market: Market, judged: Array, tolerance: float) -> Redispatch:
    """Each cost is net of the posted prices, so a move that is marginal at them costs nothing."""
    units, wanted, rows = resources(market), demand(market), constraints(market)
    least, most = curve_prices(market, rows, _ON_EDGE_MW)
    price = rows["shadow_price"].to_numpy()
    lines = rows.with_columns(
        saving=np.minimum(least - price, 0), cost=np.maximum(most - price, 0)
    ).filter((least < most) & np.isfinite(price), pl.col("element").is_not_null())
    least, most = wanted.price_range(wanted.short_mw, _ON_EDGE_MW)
    price = wanted.price - wanted.ceiling_price
    reserve = np.fmin(least - price, 0), np.fmax(most - price, 0)
    delivery = prices(market, "bus")["delivery_factor"]
    dispatch = Redispatch(market, judged, np.nan_to_num(delivery), lines, reserve)
    lbmp, paid = unit_prices(market)
    moves = unit_moves(market, PRICING, _ON_EDGE_MW, lbmp + units.dispatch["ramp_value"], paid)
    # What holds these where they are is not in the tables, so they count as marginal in every way.
    unknown = ~(gain_within_interval(moves) <= tolerance) | units.names["storage"]
    unknown |= (units.dispatch["ramp_value"] != 0) & having(market, "shares_ramp").any()
    dispatch.add_units(moves.earning(0, unknown), np.inf, tolerance)
    _add_trades(dispatch, tolerance)
    return dispatch


def _add_trades(dispatch: Redispatch, tolerance: float) -> None:
    market = dispatch.market
    book, limits = trades(market), interchange_limits(market)
    free = (~book.external | book.dynamic) if market.real_time else book.min_run_hours <= 1
    mw, margin = book.sheet["pricing_mw"], trade_margins(market, "rtd_lbmp")
    sheet = limits.transfer
    full = sheet["mw"] > sheet["limit_mw"] - _ON_EDGE_MW
    transfer = dispatch.limits(full, -np.abs(sheet["shadow_price"]))
    for sign, room in ((1, book.max_mw - mw), (-1, mw - book.min_mw)):
        cost = np.where(free & (room > _ON_EDGE_MW), np.fmax(-sign * margin, 0), np.inf)
        moves = dispatch.moves(cost, friction=tolerance)
        dispatch.inject(moves, sign * grid(market).at_trades)
        used = sheet["direction"][:, None] * limits.members[..., None]
        dispatch.count(transfer[:, None], moves, sign * used)

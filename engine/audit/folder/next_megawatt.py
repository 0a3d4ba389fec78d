"""Whether each price is the cost of the next megawatt (17.1, 15.4.5.1).

At an edge, a range of prices supports the same schedules, and the other checks pass them all. This
one asks the dispatch for a little more load and reserve, and compares the cost with the prices.
"""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import polars as pl
from scipy import sparse

from ...arrays import Array
from ...rules import typed
from ..checks import Rule, Tally, compare
from .best_answer import trade_margins
from .grid import grid, on_network
from .interchange import interchange_limits
from .lbmp import prices
from .market import ROUNDING, Market, UnsupportedError, market_check
from .moves import gain_within_interval
from .network_limits import cap_price, constraints, curve_prices
from .redispatch import Redispatch
from .reserve_demand import demand
from .resources import PRICING, resources
from .runs import pricing_pass, runs
from .trades import trades
from .unit_moves import linked, sharing_ramps, unit_moves, unit_prices, unvalued

# A schedule that is any further from an edge has its next megawatt on this side of it.
_ON_EDGE_MW = 1.2 * ROUNDING
# The cost of a megawatt that nothing can supply, in $/MWh.
_UNMET = 1e7
# A smaller difference between the two sides of an edge is not flagged, in $/MWh.
_NOTICEABLE = 0.01


@dataclass(frozen=True)
class Answer:
    """By interval. `rise` has zones, then requirements, then buses: true less posted."""

    met: Array
    dearer: Array
    rise: Array


def asked_for(dispatch: Redispatch, load: Array, reserve_mw: float, tolerance: float) -> Answer:
    """Whether a change of load, by bus, and of each requirement costs more than the prices say."""
    asked: tuple[tuple[Array, Any], ...] = (
        *dispatch.loaded(load),
        (dispatch.requirements, reserve_mw),
    )
    unmet = dispatch.moves(np.where(dispatch.judged, _UNMET, np.inf))
    for limits, mw in asked:
        dispatch.count(limits, unmet[dispatch.interval_of(limits)], -mw)
    change = dispatch.cheapest(asked, unmet)
    met, buses = dispatch.judged & (change.of(unmet) < 1e-9), dispatch.bus_prices(change.price_of)
    zones = grid(dispatch.market).zone_weights @ buses
    rise = np.vstack([zones, change.price_of(dispatch.requirements), buses])
    dearer = (change.cost > change.friction + tolerance) & (np.abs(rise) > _NOTICEABLE).any(axis=0)
    return Answer(met, met & dearer, rise)


@market_check(
    "next_megawatt",
    "A price is that of the next megawatt",
    "At the edge of an offer step, a limit or a demand curve, no LBMP or requirement's price is"
    " below what a little more load or reserve would cost. Such an interval is flagged, and there"
    " a price may stay lower only to keep another from falling.",
    unit="$/MWh",
    absent="no interval has a next megawatt",
    like="best_answer",
)
def next_megawatt(market: Market, rule: Rule) -> Tally:
    network, tolerance = grid(market), rule.tolerance
    judged = ~runs(market).missed & (np.abs(market.totals("pricing_imbalance_mw")) < _ON_EDGE_MW)
    flags = "at_edge" in market.intervals.columns
    flagged = market.totals("at_edge") if flags else np.zeros(market.count, dtype=bool)
    weights = network.zone_weights.sum(axis=0) + 1 / len(network.buses)
    dispatch = pricing_margins(market, judged, tolerance)
    # Asking for yet more, of anything, costs nothing beyond its price only if that may not fall.
    for members, inject in ((len(network.buses), True), (len(dispatch.requirements), False)):
        more = dispatch.moves(np.where(flagged, np.zeros((members, 1)), np.inf), friction=tolerance)
        if inject:
            dispatch.inject(more, -sparse.eye_array(members, format="csr"))
        else:
            dispatch.count(dispatch.requirements, more, 1)
    for numbers, _, _ in dispatch.rules:
        dispatch.count(numbers, dispatch.moves(np.where(flagged, 0, np.inf), friction=tolerance), 1)
    above = asked_for(dispatch, weights, 1, tolerance)
    if above.dearer.any() and market.rules.transmission.relaxation:
        # A full limit that nothing can relieve would give way, and the cap would not be its price.
        firm = pricing_margins(market, above.dearer, tolerance, capped=False)
        above = replace(above, dearer=asked_for(firm, weights, 1, tolerance).met)
    tally = _findings(market, above, 1, "the next megawatt costs more than the price")
    if not flags:
        return tally
    below = asked_for(
        pricing_margins(market, judged & ~flagged, tolerance), -weights, -1, tolerance
    )
    tally += _findings(market, below, -1, "the last megawatt cost less, and no edge is flagged")
    return tally + _edges(market, flagged, tolerance)


def _findings(market: Market, answer: Answer, sign: int, detail: str) -> Tally:
    """One for an interval: a zone or a requirement, or failing those a bus."""
    network, wanted, at = grid(market), demand(market), np.flatnonzero(answer.dearer)
    posted = np.vstack(
        [prices(market, "zone")["lbmp"], wanted.price, prices(market, "bus")["lbmp"]]
    )
    names, rise = [*network.zones, *wanted.labels, *network.buses], sign * answer.rise
    coarse = np.arange(len(names))[:, None] < len(names) - len(network.buses)
    worst = (rise + _UNMET * (coarse & (rise > _NOTICEABLE))).argmax(axis=0)[at]
    found = posted[worst, at]
    figures = {"expected": np.round(found + answer.rise[worst, at], 2), "found": found}
    return market.tally(int(answer.met.sum()), at, [names[i] for i in worst], detail, **figures)


def _edges(market: Market, flagged: Array, tolerance: float) -> Tally:
    """The table of both sides repeats the posted prices, in flagged intervals alone."""
    key = ["at", "location", "location_type", "product"]
    energy = market.rows("lbmp").with_columns(product=pl.lit("energy"), expected="lbmp")
    reserve = market.rows("reserve_prices").with_columns(
        location="zone", location_type=pl.lit("zone"), expected="price"
    )
    posted = pl.concat([rows.select(*key, "expected") for rows in (energy, reserve)])
    posted = posted.filter(pl.col("at").is_in(np.flatnonzero(flagged).tolist()))
    rows, tally = market.rows("price_edges").join(posted, key, "left"), Tally()
    detail = "price_edges does not have the posted price of a flagged interval, on one of its sides"
    sides = [pl.coalesce(side, "price") for side in ("below", "above")]
    nearer = pl.when((sides[0] - pl.col("price")).abs() < (sides[1] - pl.col("price")).abs())
    for found in (pl.col("price"), nearer.then(sides[0]).otherwise(sides[1])):
        tally += compare(rows.with_columns(found=found), tolerance, detail=detail, reason="")
    return tally


def pricing_margins(
    market: Market, judged: Array, tolerance: float, capped: bool = True
) -> Redispatch:
    """Each cost is net of the posted prices, so a move that is marginal at them costs nothing."""
    spec = pricing_pass(market)[1]
    if spec.costs != typed.PassCosts() or spec.transactions != typed.PassTransactions():
        raise UnsupportedError("the pricing pass has costs or bids of its own")
    units, wanted, rows = resources(market), demand(market), constraints(market)
    least, most = curve_prices(market, rows, _ON_EDGE_MW)
    if not capped:
        cap = cap_price(market)
        most = np.where((most >= cap) & (least < most), np.inf, most)
    price = rows["shadow_price"].to_numpy()
    lines = rows.with_columns(
        saving=np.minimum(least - price, 0), cost=np.maximum(most - price, 0)
    ).filter(
        (least < most) & np.isfinite(price) & on_network(market, PRICING),
        pl.col("element").is_not_null(),
    )
    least, most = wanted.price_range(wanted.short_mw, _ON_EDGE_MW)
    price = wanted.price - wanted.ceiling_price
    reserve = np.fmin(least - price, 0), np.fmax(most - price, 0)
    delivery = prices(market, "bus")["delivery_factor"]
    dispatch = Redispatch(market, judged, np.nan_to_num(delivery), lines, reserve)
    dispatch.add_rules(PRICING, _ON_EDGE_MW)
    lbmp, paid = unit_prices(market)
    moves = unit_moves(market, PRICING, _ON_EDGE_MW, lbmp + units.dispatch["ramp_value"], paid)
    # What holds these where they are is not in the tables, so they count as marginal in every way.
    unknown = ~(gain_within_interval(moves) <= tolerance) | units.names["storage"]
    unknown |= (units.dispatch["ramp_value"] != 0) & sharing_ramps(market).any()
    if spec.relax is not None:
        unknown |= unvalued(market, tolerance) | linked(market, PRICING, tolerance)
        moves = replace(
            moves, at_top=moves.at_top & ~units.relaxed, at_bottom=moves.at_bottom & ~units.relaxed
        )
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
        for numbers, slopes, used in dispatch.rules:
            dispatch.count(numbers, moves, used * sign * slopes.traded)
        counted = sheet["direction"][:, None] * limits.members[..., None]
        dispatch.count(transfer[:, None], moves, sign * counted)

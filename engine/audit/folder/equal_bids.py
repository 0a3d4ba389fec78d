"""Whether equal bids at one place share the margin pro rata."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import polars as pl

from ...arrays import Array
from ..checks import Rule, Tally
from .constraint_prices import worths
from .declared import declared
from .market import Market, market_check
from .offers import offer_price, offers
from .resources import BINDING, resources
from .trades import trades
from .unit_moves import linked, unit_moves


@market_check(
    "equal_bids",
    "Equal bids share the margin",
    "Of two equal bids at one place, neither is filled further than the other, unless a limit of"
    " its own holds it.",
    unit="MW",
    absent="no two equal bids at one place are free to share",
    like="best_trades",
)
def equal_bids(market: Market, rule: Rule) -> Tally:
    units, near = resources(market), rule.tolerance_mw
    curves, names, mw = offers(market, BINDING), units.names, units.energy_mw(BINDING)
    moves = unit_moves(market, BINDING, near, np.zeros(units.shape))
    plain = (units.dispatch["treatment"] == "") & (names["min_mw"] == curves.origin_mw)
    plain &= ~linked(market, BINDING, near) & units.online
    counted, traded = _counted(market)
    plain &= ~counted
    sides = []
    for sign, gain, held in (
        (1, moves.more_energy, moves.at_top),
        (-1, moves.less_energy, moves.at_bottom),
    ):
        price = offer_price(curves, mw + sign * near)
        ends = (
            np.where(cheaper, curves.to_mw, -np.inf)
            .max(axis=1)
            .clip(names["min_mw"], names["uol_mw"])
            for cheaper in (curves.price < price[:, None], curves.price <= price[:, None])
        )
        bottom, top = ends
        free = plain & np.isfinite(gain) & ~held
        sides.append(
            _bids(units.fleet.rows["bus"].to_list(), free, price, mw - bottom, top - bottom)
        )
    tally = _shared(market, units.labels, sides[0], sides[1], near)
    book = trades(market)
    if market.real_time:  # the commitment runs that scheduled them are not in the tables
        return tally
    places, mw = [repr(trade[1:]) for trade in book.book], book.sheet["mw"]
    divisible = (book.min_run_hours <= 1) & (book.kind != "dc_tie") & ~traded
    divisible = divisible & ((book.kind != "wheel") | (book.price != 0))
    rising, falling = (
        _bids(places, divisible & (room > near), book.price, mw, book.max_mw)
        for room in (book.max_mw - mw, mw)
    )
    return tally + _shared(market, book.labels, rising, falling, near)


def _counted(market: Market) -> tuple[Array, Array]:
    """The resources and trades that a declared constraint may tell from their equals."""
    units, book = (
        np.zeros((len(resources(market).labels), 1), dtype=bool),
        np.zeros((1, 1), dtype=bool),
    )
    every = [
        rows.slopes(np.isfinite(rows.short(BINDING)) * (rows.short(BINDING) > -1))
        for rows in declared(market)
    ]
    every += [worth.slopes for worth in worths(market)]
    for slopes in every:
        units = units | slopes.counts("mw", "previous.mw")[:, None]
        book = np.asarray(book | slopes.traded.any(axis=1, keepdims=True))
    return units, np.asarray(book)


def _bids(
    places: Sequence[Any], free: Array, price: Array, mw: Array, of_mw: Array
) -> pl.DataFrame:
    member, at = np.nonzero(free & (of_mw > 0))
    figures = {"price": price[member, at], "mw": mw[member, at], "of_mw": of_mw[member, at]}
    place = pl.Series(places, dtype=pl.String).gather(member)
    return pl.DataFrame({"member": member, "at": at, "place": place, **figures})


def _shared(
    market: Market, labels: list[str], rising: pl.DataFrame, falling: pl.DataFrame, near_mw: float
) -> Tally:
    pairs = rising.join(falling, on=["at", "place", "price"], suffix="_other")
    pairs = pairs.filter(pl.col("member") != pl.col("member_other"))
    share = pl.col("of_mw") / (pl.col("of_mw") + pl.col("of_mw_other"))
    due = pairs.with_columns(due=(pl.col("mw") + pl.col("mw_other")) * share)
    short = due.filter(pl.col("mw") < pl.col("due") - near_mw).unique(
        ["member", "at"], maintain_order=True
    )
    return market.tally(
        len(pairs),
        short["at"],
        [labels[member] for member in short["member"]],
        "it has less than its share beside an equal bid",
        expected=short["due"].to_numpy(),
        found=short["mw"].to_numpy(),
    )

"""What declared constraints, and what else a requirement counts, add to prices."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import polars as pl

from ...arrays import Array
from ..checks import Rule, Tally
from .declared import NO_CONSTRAINTS, declared
from .grid import grid
from .market import ROUNDING, Market, derived, market_check, positions
from .network_limits import elements, priced_flows
from .reserve_demand import demand
from .reserve_supply import supply
from .resources import PRICING, resources
from .slopes import Slopes
from .trades import trades


@dataclass(frozen=True)
class Worth:
    """What one rule adds to the worth of each quantity: its shadow prices times its slopes."""

    name: str
    slopes: Slopes
    by_zone: Array  # products by zones by intervals: its part of the posted reserve prices
    in_lbmp: bool
    is_requirement: bool = False


@derived
def worths(market: Market) -> list[Worth]:
    found, wanted = [], demand(market)
    for rows in declared(market):
        enters = rows.rule.enters
        posted = rows.slopes(-rows.price * ("reserve_prices" in enters), newcomers=True)
        found.append(
            Worth(rows.rule.name, rows.slopes(-rows.price), posted.reserve, "lbmp" in enters)
        )
    for each, price in zip(wanted.every, wanted.price, strict=True):
        if each.further is not None:
            own, posted = (
                Slopes(market, new).add(each.further, None, 0, price) for new in (False, True)
            )
            found.append(Worth(each.name, own, posted.reserve, True, True))
    return found


def listed(market: Market, key: str, members: list[str], product: str, rule: str = "") -> Array:
    """Members by intervals, from the table: for one rule, or for all."""
    totals = np.zeros((len(members), market.count))
    if "constraint_prices" in market.results and len(market.results["constraint_prices"]):
        rows = market.rows("constraint_prices").filter(product=product)
        rows = rows.filter(constraint=rule) if rule else rows
        rows = rows.with_columns(member=positions(key, members)).drop_nulls(["member", "at"])
        np.add.at(
            totals, (rows["member"].to_numpy(), rows["at"].to_numpy()), rows["price"].to_numpy()
        )
    return totals


def posted_part(market: Market) -> Array:
    """Products by zones by intervals: what reserve prices hold beside the requirements' sums."""
    shape = (len(resources(market).products), len(grid(market).zones), market.count)
    return np.asarray(sum((worth.by_zone for worth in worths(market)), np.zeros(shape)))


@market_check(
    "constraint_prices",
    "Constraints add their shadow prices times their slopes",
    "What a declared constraint adds to the LBMP, to a zone's reserve price and to the worth of"
    " each resource's megawatt is its shadow price times that quantity's slope in its formula.",
    unit="$/MWh",
    absent=NO_CONSTRAINTS,
    like="best_answer",
)
def constraint_prices(market: Market, rule: Rule) -> Tally:
    tally = Tally()
    for worth in worths(market):
        for labels, found, expected, what, where in _parts(market, worth):
            # In real time, a row of the next point that looks back is not in the tables.
            where = where & (not (market.real_time and worth.slopes.looks_back))
            allowed = rule.tolerance + _slope_rounding(market, worth.name, expected)
            detail = f"{worth.name} does not add its shadow price times its slope to {what}"
            tally += market.compare(labels, found, "equals", expected, allowed, detail, where)
    names = [worth.name for worth in worths(market)]
    rows = [priced_flows(market).select("at", "location", name="rule")]
    if "constraint_prices" in market.results:
        own = market.rows("constraint_prices").drop_nulls("at")
        rows.append(own.select("at", location=pl.coalesce("resource", "zone"), name="constraint"))
    strays = pl.concat(rows).filter(~pl.col("name").is_in(names).fill_null(False))
    detail = "it has a price from a constraint that the revision lacks"
    return tally + market.tally(0, strays["at"], strays["location"].to_list(), detail)


def _slope_rounding(market: Market, name: str, expected: Array) -> Array:
    """A shadow price has four decimals, and a large slope magnifies their rounding."""
    prices = [rows.price for rows in declared(market) if rows.rule.name == name]
    least = (
        np.min([np.where(p > 0, p, np.inf).min(axis=0) for p in prices], axis=0)
        if prices
        else np.inf
    )
    return np.asarray(np.abs(expected) * ROUNDING / least)


def _parts(market: Market, worth: Worth) -> Iterator[tuple[list[str], Array, Array, str, Array]]:
    units, book, network = resources(market), trades(market), grid(market)
    slopes, name, every = worth.slopes, worth.name, np.array(True)
    unposted = slopes.at_buses * (not worth.in_lbmp)
    for labels, own, buses in (
        (units.labels, slopes.energy, network.at_units),
        (book.labels, slopes.traded, network.at_trades),
    ):
        found = listed(market, "resource", labels, "energy", name)
        yield labels, found, own + buses @ unposted, "the worth of its energy", every
    rows, labels = (
        priced_flows(market).filter(rule=name).drop_nulls("element"),
        elements(market).labels,
    )
    found = np.zeros((len(labels), market.count))
    cells = rows["element"].to_numpy(), rows["at"].to_numpy()
    np.add.at(found, cells, -(rows["direction"] * rows["shadow_price"]).to_numpy())
    expected = slopes.flows * worth.in_lbmp
    yield labels, found, expected, "the price of its flow", (found != 0) | (expected != 0)
    zone = np.searchsorted(network.zones, units.fleet.zones)
    every_product = (
        slopes.reserve,
        worth.by_zone,
        supply(market).eligible,
        units.reserve_mw(PRICING),
    )
    for product, own, by_zone, eligible, held in zip(units.products, *every_product, strict=True):
        found = listed(market, "resource", units.labels, product, name)
        # The table leaves out a product that nothing would buy.
        wanted = eligible & ((found != 0) | (held > 0) | (own > 0))
        yield units.labels, found, own - by_zone[zone], f"the worth of its {product}", wanted
        if not worth.is_requirement:
            found = listed(market, "zone", network.zones, product, name)
            yield network.zones, found, by_zone, f"the price of {product}", every

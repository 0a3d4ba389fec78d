"""The totals: each interval's production cost, and the books of the energy charges."""

import numpy as np
import polars as pl

from ...arrays import Array
from ..checks import Rule, Tally
from .grid import grid
from .lbmp import prices
from .market import ROUNDING, SYSTEM, Market, market_check, positions
from .parties import Subject, subject
from .resources import resources
from .settlement import NO_LINES, by_period, lines_of
from .trades import trades

_PARTIES = {
    "loads": ("load", "price_capped_load"),
    "resources": ("resource", "provider"),
    "imports": ("import",),
    "exports": ("export",),
    "virtuals": ("virtual_supply", "virtual_load"),
    "wheels_and_bilaterals": ("wheel", "bilateral"),
}


@market_check(
    "production_cost",
    "Production cost is the sum of the bids",
    "An interval's production cost is its resources' energy, reserve and start-up costs, with the"
    " bids of imports and wheels, less those of exports.",
    unit="$",
    like="bid_costs",
)
def production_cost(market: Market, rule: Rule) -> Tally:
    dispatch, book = resources(market).dispatch, trades(market)
    costs = np.vstack([dispatch[f"{name}_cost"] for name in ("energy", "reserve", "startup")])
    mw, price = book.sheet["mw"] * book.external, book.sheet["bid_price"]
    traded = np.where(mw != 0, np.where(book.sells, price, -price) * mw, 0)
    rounded = (costs != 0).sum(axis=0) + np.where(mw != 0, np.abs(price) + mw, 0).sum(axis=0)
    return market.compare(
        SYSTEM,
        market.totals("production_cost"),
        "equals",
        costs.sum(axis=0) + traded.sum(axis=0) * market.hours,
        rule.tolerance + ROUNDING * rounded,
        "the production cost is not that of the schedules and bids",
    )


def _hourly(market: Market, rows: pl.DataFrame, key: str, members: list[str]) -> Array:
    rows = rows.select("at", "amount", member=positions(key, members)).drop_nulls(["at", "member"])
    totals = np.zeros((len(members), market.count))
    np.add.at(totals, (rows["member"].to_numpy(), rows["at"].to_numpy()), rows["amount"].to_numpy())
    return by_period(market, totals, "hour")


@market_check(
    "books",
    "The books close",
    "What the books say was collected is the sum of the energy lines. The terms that explain it"
    " add up to the same, and those for rent, blocks and deviations follow from the tables.",
    unit="$",
    absent=NO_LINES,
    like="settlement_amounts",
)
def books(market: Market, rule: Rule) -> Tally:
    rows, tolerance = lines_of(market, "books"), rule.tolerance
    hours = by_period(market, np.ones((1, market.count)), "hour") > 0

    def side(name: str, terms: list[str]) -> Array:
        return _hourly(market, rows.filter(side=name), "term", terms)

    def hold(names: list[str], found: Array, expected: Array, allowed: Array, detail: str) -> Tally:
        return market.compare(names, found, "equals", expected, tolerance + allowed, detail, hours)

    energy, exact = lines_of(market, "settlement").filter(category="energy"), np.zeros(1)
    paid = [_hourly(market, energy, "party_kind", list(k)).sum(axis=0) for k in _PARTIES.values()]
    collected = side("collected", list(_PARTIES))
    detail = "the books do not show what the energy lines collect"
    tally = hold(list(_PARTIES), collected, -np.array(paid), exact, detail)
    terms = rows.filter(side="explained")["term"].unique().drop_nulls().to_list()
    left = collected.sum(axis=0) - side("explained", terms).sum(axis=0)
    unexplained, stated = side("check", ["unexplained", "tolerance"])
    detail = "what is unexplained is not what is collected less what is explained"
    tally += hold(SYSTEM, unexplained, left, exact + ROUNDING * len(terms), detail)
    rounding = by_period(market, _rounding(market)[None] * market.hours, "hour")
    tally += hold(SYSTEM, left, exact, np.fmin(stated, rounding), "the books do not close")
    worked = _terms(market)
    expected = by_period(market, np.array(list(worked.values())) * market.hours, "hour")
    detail = "this term of the books does not follow from the tables"
    return tally + hold(list(worked), side("explained", list(worked)), expected, rounding, detail)


def _rounding(market: Market) -> Array:
    """By interval, in $ an hour: the most that four decimals can leave open, whatever books say."""
    both = [market, market.day_ahead] if market.real_time else [market]
    price = np.nanmax(np.abs(prices(market, "bus")["lbmp"]), axis=0, initial=0)
    total = np.zeros(market.count)
    for each in both:
        mw = np.abs(np.vstack([resources(each).dispatch["pricing_mw"], trades(each).sheet["mw"]]))
        limits = each.rows("shadow_prices").filter(pl.col("shadow_price") > 0)
        size = limits.group_by("at").agg(pl.col("mw").abs().sum() + pl.col("shadow_price").sum())
        count = len(mw) + len(grid(each).buses) + len(each.rows("expected_flows")) / each.count
        total += count * price + 8 * np.nansum(mw, axis=0).max() + np.nanmax([0, *size["mw"]])
    return np.asarray(4 * ROUNDING * total)


def _terms(market: Market) -> dict[str, Array]:
    """In $ an hour. Each is the change from day-ahead in real time."""
    units, loads = subject(market, "resources"), subject(market, "loads")

    def worth(names: Subject, mw: Array) -> Array:
        return np.asarray((mw * (names["lbmp"] - names["losses"])).sum(axis=0))

    blocks = (units["day_ahead.mw"] - units["day_ahead.pricing_mw"]) * units["fixed_block"]
    terms = {"congestion_rent": _rent(market), "fixed_blocks": -worth(units, blocks)}
    if not market.real_time:
        return terms
    astray = worth(units, units["actual_mw"] - units["mw"])
    return terms | {
        "fixed_blocks": worth(units, blocks),
        "deviations": worth(loads, loads["actual_mw"] - loads["mw"]) - astray,
        "unpaid_output": worth(units, units["actual_mw"] - units["paid_mw"]),
    }


def _rent(market: Market) -> Array:
    kinds = ["line", "interface", "flow", *([] if market.real_time else ["transfer"])]
    rows = market.rows("shadow_prices").drop_nulls("at")
    rows = rows.filter(pl.col("kind").is_in(kinds), pl.col("shadow_price") > 0)
    before = pl.col("day_ahead_mw" if market.real_time else "shifter_mw").fill_null(0)
    rent = rows.select(pl.col("shadow_price") * (pl.col("mw") - before)).to_series()
    return np.bincount(rows["at"].to_numpy(), rent.to_numpy(), market.count)

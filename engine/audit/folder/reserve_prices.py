"""Reserve prices, as sums of the requirements' shadow prices."""

from itertools import permutations

import numpy as np

from ...arrays import Array
from ...rules import formula
from ..checks import Rule, Tally
from .constraint_prices import posted_part
from .grid import grid
from .market import ROUNDING, Market, market_check
from .reserve_demand import demand, zones_of
from .resources import PRICING, resources

_NO_PRODUCTS = "the revision has no reserve products"


def posted(market: Market, column: str) -> Array:
    """Products by zones by intervals."""
    zones, products = grid(market).zones, resources(market).products
    sheets = [market.sheet("reserve_prices", "zone", zones, product=p)[column] for p in products]
    return np.reshape(sheets, (len(products), len(zones), market.count))


def _sums(market: Market, settling: bool) -> Array:
    rules, zones, wanted = market.rules.reserves, grid(market).zones, demand(market)
    products, standing = resources(market).products, rules.requirements
    shadow = dict(zip(wanted.labels, wanted.price, strict=True))
    symbols = {rule.symbol: shadow[name] for name, rule in standing.items()}
    expected = np.zeros((len(products), len(zones), market.count))
    for location in rules.locations.values():
        own = zones_of(market, location)
        other = location.settles_as.location if settling and location.settles_as else None
        for product, terms in (rules.locations[other] if other else location).prices.items():
            expected[products.index(product), np.isin(zones, list(own))] = formula(terms)(symbols)
        for apart in wanted.every[len(standing) :]:
            # A region within a location that settles as another does not settle (15.4.4.2).
            if other is None or not apart.zones <= own:
                cells = np.ix_(
                    np.isin(products, apart.products), np.isin(zones, list(own & apart.zones))
                )
                expected[cells] += shadow[apart.name]
    added = posted_part(market)
    for location in rules.locations.values() if settling and added.any() else ():
        if location.settles_as:
            other = location.settles_as.location
            theirs = np.isin(zones, list(zones_of(market, rules.locations[other])))
            paid = added[:, [theirs.argmax()]] if theirs.any() else np.nan
            added[:, np.isin(zones, list(zones_of(market, location)))] = paid
    return np.asarray(expected + added)


def _compare(market: Market, rule: Rule, column: str, what: str) -> Tally:
    found, expected = posted(market, column), _sums(market, column == "settlement_price")
    tally = Tally()
    for index, product in enumerate(resources(market).products):
        tally += market.compare(
            grid(market).zones,
            found[index],
            "equals",
            expected[index],
            rule.tolerance,
            f"the {what} of {product} is not the revision's sum of shadow prices",
            ~(np.isnan(expected[index]) & (column == "settlement_price")),
        )
    return tally


@market_check(
    "reserve_sums",
    "Reserve prices are sums of shadow prices",
    "Each zone's price of each product is its location's sum of shadow prices, with that of any"
    " scarcity region that holds the zone, and what declared constraints add.",
    unit="$/MW",
    absent=_NO_PRODUCTS,
)
def reserve_sums(market: Market, rule: Rule) -> Tally:
    return _compare(market, rule, "price", "price") + _movement(market, rule.tolerance)


def _movement(market: Market, tolerance: float) -> Tally:
    """The highest bid among the pricing pass's suppliers whose zone's price is no higher."""
    units, zones, tally = resources(market), grid(market).zones, Tally()
    for index, (name, product) in enumerate(market.rules.reserves.products.items()):
        if product.movement_bid is None:
            continue
        price, bid = posted(market, "price")[index], units.evaluate(product.movement_bid)
        own = price[np.searchsorted(zones, units.fleet.zones)]
        counts = (units.reserve_mw(PRICING)[index] > 0) & (own <= price[:, None] + 2 * ROUNDING)
        expected = np.where(counts, np.nan_to_num(bid), -np.inf).max(axis=1)
        detail = f"the movement price of {name} is not its marginal supplier's bid"
        found, expected = (
            posted(market, "movement_price")[index],
            np.where(np.isinf(expected), 0, expected),
        )
        tally += market.compare(zones, np.nan_to_num(found), "equals", expected, tolerance, detail)
    return tally


@market_check(
    "settles_as",
    "Suppliers are paid their location's prices",
    "The settlement price is the zone's own, or that of the location as which its own settles.",
    unit="$/MW",
    absent=_NO_PRODUCTS,
)
def settles_as(market: Market, rule: Rule) -> Tally:
    return _compare(market, rule, "settlement_price", "settlement price")


@market_check(
    "cascading",
    "Better reserve is never cheaper",
    "A product that counts toward every requirement that another does is priced no lower.",
    unit="$/MW",
    absent="no product stands in for another",
)
def cascading(market: Market, rule: Rule) -> Tally:
    products, tally = resources(market).products, Tally()
    standing = market.rules.reserves.requirements
    serves = [{name for name, r in standing.items() if p in r.products} for p in products]
    for column in ("price", "settlement_price"):
        price, judged = posted(market, column), ~posted_part(market).any(axis=(0, 1))
        for better, worse in permutations(range(len(products)), 2):
            if serves[worse] and serves[worse] <= serves[better]:
                what = column.replace("_", " ")
                detail = f"the {what} of {products[better]} is below that of {products[worse]}"
                tally += market.compare(
                    grid(market).zones,
                    price[better],
                    "at_least",
                    price[worse],
                    rule.tolerance,
                    detail,
                    judged,
                )
    return tally

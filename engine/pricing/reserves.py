"""Reserve prices: sums of the requirements' shadow prices, by a revision's table."""

from collections.abc import Collection, Iterable, Mapping
from typing import Any

import numpy as np

from ..arrays import Array
from ..rules import formula
from ..rules.zones import zones_of


def reserve_prices(
    rules: Mapping[str, Any],
    zones: list[str],
    shadow_prices: Mapping[str, Array],
    scarcity: Iterable[tuple[str, Collection[str]]],
    intervals: int,
) -> tuple[Array, Array]:
    """Clearing and settlement prices, zones by products by intervals.

    `scarcity` names each requirement outside the standing regions, with its zones.
    """
    products, locations = list(rules.get("products", {})), rules.get("locations", {})
    symbols = {
        rule["symbol"]: shadow_prices.get(name, 0.0)
        for name, rule in rules.get("requirements", {}).items()
    }
    price, settled = np.zeros((2, len(zones), len(products), intervals))
    for location in locations.values():
        own = zones_of(location, zones)
        rows = np.isin(zones, list(own))
        elsewhere = location.get("settles_as", {}).get("location")
        for table, source in ((price, location), (settled, locations.get(elsewhere, location))):
            for product, terms in source["prices"].items():
                table[rows, products.index(product)] = formula(terms)(symbols)
        for name, region in scarcity:
            inside = rows & np.isin(zones, list(region))
            cells = np.ix_(inside, np.isin(products, rules["scarcity"]["products"]))
            price[cells] += shadow_prices[name]
            # A location that settles as another keeps a region's price only if others share it.
            if elsewhere is None or not own.issuperset(region):
                settled[cells] += shadow_prices[name]
    return price, settled

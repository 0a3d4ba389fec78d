"""Reserve prices: what the rows make one more megawatt of a product in a zone worth."""

from collections.abc import Collection, Iterable

import numpy as np

from ..arrays import Array
from ..rules import typed
from ..rules.zones import zones_of


def settlement_prices(
    rules: typed.Reserves,
    zones: list[str],
    price: Array,
    scarcity: Iterable[tuple[Collection[str], Array]],
) -> Array:
    """What suppliers are paid. Prices are zones by products by intervals.

    `scarcity` gives the zones of each requirement that is no standing one, and its part of `price`.
    """
    locations, scarcity = rules.locations, list(scarcity)
    settled, standing = price.copy(), price - sum(part for _, part in scarcity)
    for location in locations.values():
        if location.settles_as:
            elsewhere = locations[location.settles_as.location]
            own, other = (zones_of(each, zones) for each in (location, elsewhere))
            rows = np.isin(zones, list(own))
            settled[rows] = standing[min(map(zones.index, other))]
            for region, part in scarcity:
                # A location that settles as another keeps a region's price only if others share it.
                if not own.issuperset(region):
                    settled[rows] += part[rows]
    return settled


def movement_prices(price: Array, unit_zone: Array, bids: Array) -> Array:
    """Zones by intervals: the highest bid of a supplier whose capacity is priced no higher.

    `bids` are units by intervals, and NaN for a unit that is not scheduled.
    """
    counted = price[unit_zone][None] <= price[:, None] + 1e-9
    return np.asarray(np.fmax.reduce(np.where(counted, bids, np.nan), axis=1, initial=0))

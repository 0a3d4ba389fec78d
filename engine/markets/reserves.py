"""Who can supply a revision's reserve products, and at what bids."""

from collections.abc import Collection, Mapping
from typing import Any

import numpy as np

from ..arrays import Array
from ..model.problem import Reserves, Supply
from ..rules import formula, typed
from ..rules.constraints import directions
from ..rules.frozen import Number


class ReserveMarket:
    def __init__(
        self,
        rules: typed.Rules,
        market: str,
        unit_zone: Array,
        every_bid: Mapping[str, Any],
        counted: Array,
    ) -> None:
        """`every_bid` holds the formula names at each time that a bid changes.

        Only what some unit can offer, and is `counted` by some row, enters the model.
        """
        products, self._unit_zone = rules.reserves.products, unit_zone
        self.products = list(products)
        bids = {name: product.movement_bid for name, product in products.items()}
        self.movement_bids = {name: bid for name, bid in bids.items() if bid is not None}
        self._ways: list[tuple[Supply, typed.ProductSupplier, Number]] = []
        for index, (product, way) in enumerate(directions(rules).items()):
            rule = products[product]
            bid = rule.bid.day_ahead if market == "da" else rule.bid.real_time
            traits = (way != "down", way != "up", rule.shares_ramp)
            for name, supplier in rule.suppliers.items():
                offline = supplier.state == "offline"
                self._ways.append(
                    (Supply(f"{product}/{name}", index, offline, *traits), supplier, bid)
                )
        wanted = counted[[supply.product for supply, _, _ in self._ways]]
        offered = np.asarray((self._capability(every_bid)[0] > 0).any(axis=2) & wanted)
        self._ways = [way for way, units in zip(self._ways, offered, strict=True) if units.any()]
        self._offered: Array = offered[offered.any(axis=1)]
        self._supplies = tuple(supply for supply, _, _ in self._ways)
        standing_by = self._offered[[s.offline for s in self._supplies]]
        self.holds_offline: Array = np.asarray(standing_by.any(axis=0))

    def _capability(self, names: Mapping[str, Any]) -> tuple[Array, Array]:
        uol = names["uol_mw"]
        most, price = np.zeros((2, len(self._ways), *uol.shape))
        for index, (_, way, bid) in enumerate(self._ways):
            price[index] = formula(bid)(names)
            most[index] = np.where(formula(way.when)(names), formula(way.max_mw)(names), 0)
        missing = np.isnan(price) | np.isnan(most)
        most[missing] = price[missing] = 0
        return np.minimum(most, uol - np.minimum(names["min_mw"], 0)).clip(0), price

    def offered(self) -> Array:
        """Products by units."""
        found = np.zeros((len(self.products), len(self._unit_zone)), dtype=bool)
        np.logical_or.at(found, [supply.product for supply in self._supplies], self._offered)
        return found

    def during(self, names: Mapping[str, Any], suspended: Collection[str] = ()) -> Reserves:
        most, price = self._capability(names)
        if suspended:
            most[[self.products[supply.product] in suspended for supply in self._supplies]] = 0
        return Reserves(self.products, self._supplies, self._offered, self._unit_zone, most, price)

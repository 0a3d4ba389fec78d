"""A revision's reserve products and requirements, as the arrays of a problem."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..arrays import Array
from ..case import Case
from ..case.series import Timeline
from ..model.problem import Reserves, Supply
from ..rules import formula
from ..rules.zones import zones_of
from .horizon import Horizon
from .network import Network

Curve = Mapping[str, Mapping[str, Any]]


@dataclass(frozen=True)
class Requirement:
    name: str
    zones: frozenset[str]
    products: tuple[str, ...]
    curve: Curve  # empty where it must be met in full
    ceiling: bool = False


def standing_requirements(rules: Mapping[str, Any], zones: Collection[str]) -> list[Requirement]:
    return [
        Requirement(
            name,
            zones_of(rules["regions"][rule["region"]], zones),
            tuple(rule["products"]),
            rule.get("curve", {}),
            rule.get("ceiling", False),
        )
        for name, rule in rules.get("requirements", {}).items()
    ]


def curve_steps(curve: Curve, count: int, names: Mapping[str, float]) -> tuple[Array, Array]:
    """The widths and prices of a demand curve, by megawatts short, padded to `count` steps."""
    steps = sorted(
        (float(formula(step.get("to_mw", 1e30))(names)), step["price"]) for step in curve.values()
    )
    widths, prices = np.zeros(count), np.zeros(count)
    ends = [max(end, 0) if end < 1e30 else np.inf for end, _ in steps]
    widths[: len(steps)], prices[: len(steps)] = np.diff([0, *ends]), [p for _, p in steps]
    return widths, prices


class ReserveMarket:
    def __init__(
        self,
        case: Case,
        rules: Mapping[str, Any],
        market: str,
        network: Network,
        every_bid: Mapping[str, Any],
        occasional: list[Requirement],
    ) -> None:
        """`every_bid` holds the formula names at each time that a bid changes.

        An `occasional` requirement has a place in the model even with no target in the case.
        """
        zones, self._unit_zone = network.grid.zones, network.unit_zone
        self.products = list(rules.get("products", {}))
        targeted = {*case.tables["reserve_targets"]["requirement"], *(r.name for r in occasional)}
        standing = standing_requirements(rules, zones)
        by_name = {r.name: r for r in (*standing, *occasional) if r.name in targeted}
        self.requirements, self.names = list(by_name.values()), list(by_name)
        rows = case.tables["reserve_targets"]
        self._targets = Timeline(case, rows, "requirement", self.names, market).series("mw")
        self.counts = np.zeros((len(self.names), len(self.products), len(zones)), dtype=bool)
        for counts, requirement in zip(self.counts, self.requirements, strict=True):
            products = [product in requirement.products for product in self.products]
            counts[:] = np.outer(products, [zone in requirement.zones for zone in zones])

        curves = [requirement.curve for requirement in self.requirements]
        for rule in rules.get("requirements", {}).values():
            curves += rule.get("scarcity", {}).values()
        self.step_count = max([1, *map(len, curves)])
        steps = [curve_steps(r.curve, self.step_count, {}) for r in self.requirements]
        self._curves: Array = np.array(steps).reshape(-1, 2, self.step_count, 1)

        self._ways: list[tuple[Supply, Mapping[str, Any], Any]] = []
        for index, (product, rule) in enumerate(rules.get("products", {}).items()):
            bid = rule.get("bid", {}).get("day_ahead" if market == "da" else "real_time")
            traits = (rule.get("symmetric", False), rule.get("shares_ramp", False))
            for name, way in rule["suppliers"].items() if bid is not None else ():
                supply = Supply(f"{product}/{name}", index, way["state"] == "offline", *traits)
                self._ways.append((supply, way, bid))
        # Only what some unit can offer, and some requirement counts, enters the model.
        counted = np.asarray(self.counts.any(axis=0))
        wanted = counted[[s.product for s, _, _ in self._ways]][:, self._unit_zone]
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
            most[index] = np.where(formula(way["when"])(names), formula(way["max_mw"])(names), 0)
        missing = np.isnan(price) | np.isnan(most)
        most[missing] = price[missing] = 0
        return np.minimum(most, uol - np.minimum(names["min_mw"], 0)).clip(0), price

    def during(
        self, horizon: Horizon, names: Mapping[str, Any], suspended: Collection[str] = ()
    ) -> Reserves:
        most, price = self._capability(names)
        points = len(horizon)
        target = np.empty((len(self.names), points))
        target[:] = self._targets.at(horizon.starts)
        if suspended:
            most[[self.products[supply.product] in suspended for supply in self._supplies]] = 0
            target[[set(r.products) <= set(suspended) for r in self.requirements]] = np.nan
        curves = np.repeat(self._curves, points, axis=3)
        return Reserves(
            products=self.products,
            supplies=self._supplies,
            offered=self._offered,
            unit_zone=self._unit_zone,
            max_mw=most,
            price=price,
            requirements=self.names,
            counts=self.counts,
            ceiling=np.array([r.ceiling for r in self.requirements], dtype=bool),
            target_mw=target,
            curve_mw=curves[:, 0],
            curve_price=curves[:, 1],
        )

"""Reserve requirements: their targets, what counts toward them, and their demand curves."""

import ast
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import polars as pl

from ...arrays import Array
from ...rules import formula, typed
from ...rules.constraints import read_curve
from ...rules.linear import Reader
from ..checks import Rule, Tally
from .curves import price_range
from .declared import curve_steps
from .grid import grid
from .market import ROUNDING, Market, Sheet, derived, market_check
from .quantities import quantities
from .reserve_supply import suspended
from .resources import BINDING, PRICING, activations, resources
from .runs import runs

Curve = Mapping[str, typed.Step]
_NO_TARGETS = "the case has no reserve targets"


@dataclass
class Requirement:
    """Arrays are by interval. A target is NaN where the requirement is not enforced."""

    name: str
    zones: frozenset[str]
    products: Sequence[str]
    standing_mw: Array
    curve: Curve
    variants: Mapping[str, Curve] = field(default_factory=dict)
    ceiling: bool = False
    further: ast.expr | None = None  # what counts beside its products
    own_mw: Array = field(default_factory=lambda: np.array(np.nan))
    inner_mw: Array = field(default_factory=lambda: np.array(np.nan))

    @property
    def target_mw(self) -> Array:
        return _plus(self.standing_mw, _plus(self.own_mw, self.inner_mw))

    def prices(self, market: Market, short_mw: Array, near_mw: Array) -> Array:
        """The least and most price that its curve allows."""
        standing = np.nan_to_num(self.standing_mw)
        names = {"target_mw": standing[None], "scarcity_mw": (self.target_mw - standing)[None]}

        def on(curve: Curve) -> Array:
            steps = curve_steps(market, PRICING, read_curve(curve), None, **names)
            return np.asarray(price_range(steps, short_mw[None], near_mw)[:, 0])

        found = on(self.curve)
        for variant, mw in (("inner_region", self.inner_mw), ("own_region", self.own_mw)):
            found = np.where(np.isnan(mw), found, on(self.variants.get(variant, self.curve)))
        return np.where(self.target_mw > 0, found, 0.0)


def _plus(a: Array, b: Array) -> Array:
    """A sum that is NaN only where both terms are."""
    return np.where(np.isnan(a), b, a + np.nan_to_num(b))


def zones_of(market: Market, block: typed.Region | typed.Location) -> frozenset[str]:
    return frozenset(grid(market).zones if block.zones == "all" else block.zones)


@derived
def requirements(market: Market) -> dict[str, Requirement]:
    """The standing requirements, and those of scarcity regions that match none of them."""
    rules, found = market.rules.reserves, {}
    standing = rules.requirements
    targets = market.timeline(market.case.tables["reserve_targets"], "requirement", list(standing))
    for (name, rule), mw in zip(
        standing.items(), targets.series("mw").at(runs(market).start), strict=True
    ):
        if rule.target_mw is not None:
            mw = quantities(market).value(_written_out(rule.target_mw), target_mw=mw[None])[0]
        paused = np.all([suspended(market, product) for product in rule.products], axis=0)
        zones, target = (
            zones_of(market, rules.regions[rule.region]),
            np.where(paused, np.nan, mw),
        )
        ways = {"own_region": rule.scarcity.own_region, "inner_region": rule.scarcity.inner_region}
        curves = rule.curve, {way: curve for way, curve in ways.items() if curve}
        found[name] = Requirement(name, zones, rule.products, target, *curves, rule.ceiling)
        found[name].further = (
            _written_out(rule.also_counts) if rule.also_counts is not None else None
        )
    if (scarcity := rules.scarcity) is None:
        return found
    needs = _needs_mw(market)
    for region, mw in needs.items():
        name = carrier(market, region)
        apart = Requirement(
            name, region, scarcity.products, np.full(market.count, np.nan), scarcity.curve
        )
        found.setdefault(name, apart).own_mw = mw
    for requirement in found.values():
        enforced = ~np.isnan(_plus(requirement.standing_mw, requirement.own_mw))
        for region, mw in needs.items():
            if region < requirement.zones and "inner_region" in requirement.variants:
                requirement.inner_mw = _plus(requirement.inner_mw, np.where(enforced, mw, np.nan))
    return found


def _written_out(source: str | float) -> ast.expr:
    return Reader({}).expanded(formula(source).tree, None)


def carrier(market: Market, region: frozenset[str]) -> str:
    """The requirement that a scarcity region's megawatts join (15.4.6.1.1)."""
    rules = market.rules.reserves
    for name, rule in rules.requirements.items():
        same = zones_of(market, rules.regions[rule.region]) == region
        if same and rule.scarcity.own_region:
            return name
    return "_".join(["scarcity", *sorted(region)])


def scarcity_sheet(market: Market, region: frozenset[str]) -> Sheet:
    return market.sheet("scarcity", "zones", [" ".join(sorted(region))])


def _needs_mw(market: Market) -> dict[frozenset[str], Array]:
    """Each activated region's scarcity requirement, as the table gives it."""
    active: dict[frozenset[str], Array] = {}
    for row, at in activations(market) if market.real_time else ():
        region = frozenset(row["zones"].split())
        active[region] = active.get(region, at) | at
    return {
        r: np.where(at, np.nan_to_num(scarcity_sheet(market, r)["mw"][0]), np.nan)
        for r, at in active.items()
    }


class Demand:
    """Requirements by intervals: what the tables say of each, and what the schedules give."""

    def __init__(self, market: Market) -> None:
        self._market, self.every = market, list(requirements(market).values())
        self.labels, units = list(requirements(market)), resources(market)
        shape = (len(self.labels), market.count)
        self.sheet = market.sheet("shadow_prices", "constraint", self.labels, kind="requirement")
        ceilings = [f"{name}_ceiling" for name in self.labels]
        self.price = self.sheet.or_zero("shadow_price")
        self.ceiling_price = market.sheet(
            "shadow_prices", "constraint", ceilings, kind="ceiling"
        ).or_zero("shadow_price")
        self.target_mw: Array = np.reshape([r.target_mw for r in self.every], shape)
        self.enforced = ~np.isnan(self.target_mw)
        # Requirements by products by resources.
        self.counts = np.zeros((len(self.labels), len(units.products), len(units.labels)))
        for counts, r in zip(self.counts, self.every, strict=True):
            counts[:] = np.outer(
                np.isin(units.products, r.products), np.isin(units.fleet.zones, list(r.zones))
            )
        held = {which: units.reserve_mw(which) for which in (BINDING, PRICING)}
        self.held_mw = {which: np.tensordot(self.counts, mw, axes=2) for which, mw in held.items()}
        self.rounding_mw = {
            which: ROUNDING * np.tensordot(self.counts, mw != 0, axes=2)
            for which, mw in held.items()
        }
        self.products_mw = {which: mw.copy() for which, mw in self.held_mw.items()}
        for index, each in enumerate(self.every):
            if each.further is None:
                continue
            for which in held:
                self.held_mw[which][index] += quantities(market, which).value(each.further)[0]
                self.rounding_mw[which][index] += grid(market).rounding_mw(which)
        self.short_mw: Array = self.target_mw - self.sheet["mw"]
        self.capped = np.array([r.ceiling for r in self.every], dtype=bool)[:, None] & self.enforced

    def curve_prices(self, short_mw: Array, near_mw: Any) -> Array:
        """The least and most price that each curve allows."""
        near = np.broadcast_to(near_mw, short_mw.shape)
        ranges = [
            r.prices(self._market, *mw) for r, *mw in zip(self.every, short_mw, near, strict=True)
        ]
        return np.reshape(ranges, (-1, 2, short_mw.shape[1])).transpose(1, 0, 2)

    def price_range(self, short_mw: Array, near_mw: Any) -> tuple[Array, Array]:
        """The same, less any price of a ceiling that is reached."""
        least, most = self.curve_prices(short_mw, near_mw)
        return np.where(self.capped & (short_mw <= near_mw), -np.inf, least), most


@derived
def demand(market: Market) -> Demand:
    return Demand(market)


@market_check(
    "reserve_requirements",
    "Requirements count the right reserve",
    "Each target is the case's, raised by any scarcity requirement. What meets it is the reserve"
    " of its products in its region, and its shortage is the rest.",
    unit="MW",
    absent=_NO_TARGETS,
)
def reserve_requirements(market: Market, rule: Rule) -> Tally:
    wanted, tolerance = demand(market), rule.tolerance
    labels, sheet, listed = wanted.labels, wanted.sheet, wanted.sheet.row_count
    tally = market.compare(
        labels,
        listed,
        "equals",
        wanted.enforced,
        0,
        "it does not have one row where it has a target, and none elsewhere",
        wanted.enforced | (listed > 0),
    )
    judged = wanted.enforced & (listed > 0)
    tally += market.compare(
        labels,
        sheet["limit_mw"],
        "equals",
        wanted.target_mw,
        tolerance,
        "the target is not the case's and the revision's",
        judged,
    )
    tally += market.compare(
        labels,
        sheet["mw"],
        "equals",
        wanted.held_mw[PRICING],
        tolerance + wanted.rounding_mw[PRICING],
        "the reserve counted is not that of the schedules",
        judged,
    )
    tally += market.compare(
        labels,
        sheet["shortage_mw"],
        "equals",
        np.maximum(sheet["limit_mw"] - sheet["mw"], 0),
        tolerance,
        "the shortage is not the target less the reserve",
        judged,
    )
    rows = (
        market.rows("shadow_prices")
        .filter(pl.col("kind") == "requirement", ~pl.col("constraint").is_in(labels))
        .drop_nulls("at")
    )
    return tally + market.tally(
        0, rows["at"], rows["constraint"].to_list(), "the revision has no such requirement"
    )


@market_check(
    "demand_curves",
    "Reserve is priced on its demand curves",
    "A requirement that is short has the price of that step of its curve, or of its scarcity"
    " curve in an activation. One that is just met has at most the first step's, and one with no"
    " curve is met.",
    unit="$/MW",
    absent=_NO_TARGETS,
)
def demand_curves(market: Market, rule: Rule) -> Tally:
    wanted, near = demand(market), rule.tolerance_mw
    least, most = wanted.curve_prices(wanted.short_mw, near)
    judged = wanted.short_mw >= -near
    tally = market.compare(
        wanted.labels,
        wanted.price,
        "at_least",
        least,
        rule.tolerance,
        "the shadow price is below the curve at this shortage, or no shortage is allowed",
        judged,
    )
    return tally + market.compare(
        wanted.labels,
        wanted.price,
        "at_most",
        most,
        rule.tolerance,
        "the shadow price is above the curve at this shortage",
        judged,
    )


@market_check(
    "slack_requirements",
    "A requirement with reserve to spare has no price",
    "Where more reserve is scheduled than a requirement needs, its shadow price is zero.",
    unit="$/MW",
    absent="no requirement has reserve to spare",
)
def slack_requirements(market: Market, rule: Rule) -> Tally:
    wanted = demand(market)
    slack = wanted.short_mw < -rule.tolerance_mw
    return market.compare(
        wanted.labels,
        wanted.price,
        "equals",
        0,
        rule.tolerance,
        "it has reserve to spare, and a price",
        slack,
    )


@market_check(
    "reserve_ceiling",
    "No more reserve is bought than the ceiling",
    "Reserve stays within the target of a requirement that is also a ceiling, and the ceiling has"
    " a price only where it is reached.",
    unit="MW",
    absent="no requirement with a target is a ceiling",
)
def reserve_ceiling(market: Market, rule: Rule) -> Tally:
    wanted, tolerance, tally = demand(market), rule.tolerance, Tally()
    capped = wanted.capped
    for which, label in (
        (BINDING, "the binding schedules hold"),
        (PRICING, "the pricing pass holds"),
    ):
        tally += market.compare(
            wanted.labels,
            wanted.products_mw[which],
            "at_most",
            wanted.target_mw,
            tolerance + wanted.rounding_mw[which],
            f"{label} more reserve than the ceiling",
            capped,
        )
    room = wanted.target_mw - wanted.products_mw[PRICING]
    reached = (
        capped & (room <= tolerance + wanted.rounding_mw[PRICING]) & (wanted.ceiling_price > 0)
    )
    return tally + market.require(
        wanted.labels,
        reached,
        "its ceiling has a price, and is not reached or does not exist",
        wanted.ceiling_price != 0,
    )

"""Resources and their reserve schedules, as subjects of charges."""

from collections.abc import Mapping
from functools import cache, partial
from typing import Any

import numpy as np
import polars as pl

from ..arrays import Array
from ..case import Case
from ..case.bids import Bids
from ..case.offer_changes import as_used
from ..case.offers import Offers
from ..case.series import Timeline, minutes_of
from ..rules import formula, typed
from ..rules.vocabulary import RESOURCE
from .markets import Market
from .outages import own_outage
from .subjects import Names, Place, Sources, Subject, Texts, column, constants, labelled

_DISPATCHED = ("mw", "pricing_mw", "min_mw", "uol_mw", "signal_mw", "actual_mw")
_COSTS = (
    "energy_cost",
    "reserve_cost",
    "startup_cost",
    "offered_energy_cost",
    "offered_startup_cost",
)


def resource_zones(case: Case) -> dict[str, str]:
    """The zone of each resource."""
    zone = dict(case.tables["buses"].select("bus", "zone").rows())
    return {name: zone[bus] for name, bus in case.tables["resources"]["resource", "bus"].rows()}


def summed(values: Array, owners: Texts, members: Texts) -> Array:
    """Add up rows by the member that each belongs to. Rows of no member are left out."""
    index = {name: position for position, name in enumerate(members)}
    totals = np.zeros((len(members) + 1, values.shape[1]))
    np.add.at(totals, np.array([index.get(owner, -1) for owner in owners], dtype=np.intp), values)
    return totals[:-1]


def _columns(case: Case) -> list[str]:
    return [*RESOURCE, *case.declared.reach("resources")]


def reserves(case: Case, markets: Mapping[str, Market]) -> Subject:
    held = pl.concat(m.table("schedules")["resource", "product"] for m in markets.values())
    members = held.filter(pl.col("product") != "energy").unique(maintain_order=True)
    names, products = members["resource"].to_list(), members["product"].to_list()
    zones = list(map(resource_zones(case).get, names))
    index = {name: unit for unit, name in enumerate(case.tables["resources"]["resource"])}
    units = np.array([index[name] for name in names], dtype=np.intp)
    customer = dict(case.tables["self_supply"].select("resource", "zone").rows())
    labels = labelled(names, "resource", product=products, zone=zones)

    def sources(own: Names) -> Sources:
        prices = own.market.sheet("reserve_prices", labels["zone", "product"])
        traits = {
            "zone": np.array(zones, dtype=str),
            "product": np.array(products, dtype=str),
            "self_supplied": np.array([name in customer for name in names], dtype=bool),
        }

        @cache
        def as_bid() -> dict[str, Any]:
            bids, market = Bids(case, own.market.name), own.market
            return bids.describe(bids.at(market.starts), bids.left_mw(market.starts, market.ends))[
                0
            ]

        theirs: Sources = {n: partial(lambda n: as_bid()[n][units], n) for n in _columns(case)}
        return (
            theirs
            | constants({name: column(value) for name, value in traits.items()})
            | {
                "mw": lambda: own.market.sheet("schedules", members)("mw", 0),
                "price": partial(prices, "price"),
                "settlement_price": partial(prices, "settlement_price"),
                "movement_price": partial(prices, "movement_price"),
            }
        )

    kinds = ["load" if name in customer else "resource" for name in names]
    parties = {"self_supplier": ([customer.get(name, name) for name in names], kinds)}
    return Subject(
        labels, markets, sources, {"zone_": Place(["zone"] * len(names), zones)}, parties
    )


class Resources:
    def __init__(
        self,
        case: Case,
        rules: typed.Rules,
        markets: Mapping[str, Market],
        held: Subject,
        bilaterals: Subject,
    ) -> None:
        self._case, self._rules, self._held, self._bilaterals = case, rules, held, bilaterals
        self._bids = cache(partial(Bids, case))
        zone_of = resource_zones(case)
        self._resources = names = list(zone_of)
        zones, count = list(zone_of.values()), len(names)
        places = {"": Place(["bus"] * count, case.tables["resources"]["bus"].to_list())}
        assert rules.settlement
        self._paid_output, self._withdrawals = (
            rules.settlement.paid_output,
            rules.settlement.withdrawals,
        )
        billed_at = self._withdrawals.billed_at if self._withdrawals else None
        places["zone_"] = Place(["zone"] * count, zones)
        places["withdrawal_"] = places["zone_" if billed_at == "zone" else ""]
        rows = case.tables["demand_reductions"]
        provider, entity = (
            dict(rows.select("resource", role).drop_nulls().rows())
            for role in ("provider", "load_serving_entity")
        )
        parties = {
            "provider": (
                [provider.get(name, name) for name in names],
                ["resource" if provider.get(n, n) == n else "provider" for n in names],
            ),
            "load_serving_entity": ([entity.get(n, zone_of[n]) for n in names], ["load"] * count),
        }
        labels = labelled(names, "resource", zone=zones)
        self.subject = Subject(labels, markets, self._sources, places, parties)

    def _sources(self, own: Names) -> Sources:
        market = own.market
        dispatch = market.sheet("dispatch", self._case.tables["resources"].select("resource"))
        as_bid = cache(lambda: self._as_bid(market.name, market, own["mitigated"]))
        day_ahead = cache(lambda: self._as_bid("da", market, own["day_ahead.mitigated"] > 0))
        sources: Sources = {n: partial(lambda n: as_bid()[0][n], n) for n in _columns(self._case)}
        sources |= {name: partial(dispatch, name) for name in (*_DISPATCHED, *_COSTS)}
        held = self._held.names(market.name)
        return (
            sources
            | self._fuel(market)
            | {
                "online": lambda: dispatch("online") > 0,
                "mitigated": lambda: dispatch("mitigated") > 0,
                "large": lambda: market.totals("large"),
                "own_outage": lambda: self._own_outage(own),
                "paid_mw": lambda: self._paid_mw(own),
                "withdrawal_mw": lambda: self._withdrawal_mw(own),
                "bilateral_mw": lambda: self._bilateral_mw(market),
                "reserve_mw": lambda: self._over_products(held["mw"]),
                "reserve_revenue": lambda: self._over_products(
                    held.change("mw") * held["settlement_price"] * market.hours
                ),
                "unbid_cost": lambda: self._unbid_cost(market),
                "bid_cost": lambda: partial(_bid_cost, as_bid()[1]),
                "day_ahead_bid_cost": lambda: partial(_bid_cost, day_ahead()[1]),
            }
        )

    def _as_bid(self, bid_in: str, over: Market, mitigated: Array) -> tuple[dict[str, Any], Offers]:
        bids = self._bids(bid_in)
        starts, ends = over.starts, over.ends
        if bid_in == "da":
            day_ahead = self.subject.markets["da"]
            within = day_ahead.holding(starts)
            starts, ends = day_ahead.starts[within], day_ahead.ends[within]
        names, offers = bids.describe(bids.at(starts), bids.left_mw(starts, ends))
        if mitigated.any():
            offers = offers.mitigated(self._rules.mitigation.conduct, mitigated)[0]
        return names, as_used(offers, self._rules.offers, names)

    def _own_outage(self, own: Names) -> Array:
        left_mw = self._bids(own.market.name).left_mw(own.market.starts, own.market.ends)
        return own_outage(left_mw, own["online"], own["mw"], own["day_ahead.mw"])

    def _paid_mw(self, own: Names) -> Array:
        rule = self._paid_output.mw if self._paid_output else "actual_mw"
        paid = formula(rule)(own) if own.market.name == "rt" else own["mw"]
        return np.broadcast_to(paid, own.shape).astype(float)

    def _withdrawal_mw(self, own: Names) -> Array:
        when = self._withdrawals.when if self._withdrawals else False
        return np.where(formula(when)(own), np.maximum(-own["paid_mw"], 0), 0.0)

    def _over_products(self, values: Array) -> Array:
        return summed(values, self._held.labels["subject"].to_list(), self._resources)

    def _bilateral_mw(self, market: Market) -> Array:
        supplier = dict(self._case.tables["bilaterals"].select("bilateral", "resource").rows())
        mw = self._bilaterals.names(market.name)["mw"]
        return summed(mw, list(supplier.values()), self._resources)

    def _unbid_cost(self, market: Market) -> Array:
        rows = self._case.tables["unbid_costs"]
        unit = np.array([self._resources.index(name) for name in rows["resource"]], dtype=np.intp)
        minutes = minutes_of(self._case, rows["time"])
        return market.at_instants(unit, minutes, rows["amount"].to_numpy(), len(self._resources))

    def _fuel(self, market: Market) -> Sources:
        """Prices are weighted by the fuel burned, where a period begins within an interval."""
        rows = self._case.tables["alternate_fuel"]
        timeline = Timeline(self._case, rows, "resource", self._resources, market.name)

        def burned(weight: str | None = None) -> Array:
            cells = rows["mmbtu_per_hour"] * (rows[weight].cast(pl.Float64) if weight else 1)
            return timeline.series(cells.to_numpy(), 0).mean(market.starts, market.ends)

        def weighted(name: str) -> Array:
            fuel = burned()
            return np.asarray(burned(name) / np.where(fuel > 0, fuel, np.nan))

        return {
            "fuel_mmbtu_per_hour": burned,
            "fuel_price": partial(weighted, "fuel_price"),
            "gas_price": partial(weighted, "gas_price"),
            "fuel_in_reference": lambda: weighted("in_reference") > 0.5,
        }


def _bid_cost(offers: Offers, mw: Array) -> Array:
    """Output below the minimum earns its share of the minimum generation bid."""
    origin = offers.origin_mw
    mw = np.broadcast_to(mw, offers.min_gen_bid.shape)
    below = (mw > 0) & (mw < origin)
    share = offers.min_gen_bid * mw / np.where(below, origin, 1)
    return np.where(mw == 0, 0.0, np.where(below, share, offers.cost_per_hour(mw)))

"""The tables of LBMPs, reserve prices and proxy prices."""

from dataclasses import replace

import numpy as np
import polars as pl

from ...pricing.lbmp import Components
from ...pricing.proxy import COMMITMENT_TERMS, ProxyPrices, price_proxies
from ...pricing.reserves import movement_prices, settlement_prices
from ..real_time.interchange import Interchange
from ..requirements import Requirement
from .declared import zone_prices
from .frames import Frames, rounded
from .record import Record


def _uncapped(record: Record) -> Components:
    return Components(record["energy_price"], record["delivery_factor"], record["congestion"])


def proxy_prices(record: Record, interchange: Interchange | None) -> ProxyPrices:
    market = record.market
    border = _uncapped(record).weighted(market.network.proxy_buses)
    parts = market.trades.interface_congestion(
        record["transfer_price"], record["interchange_ramp_price"]
    )
    cleared = replace(border, congestion=border.congestion + parts.sum(axis=0))
    uncapped, cleared = cleared.lbmp, cleared.limited(*record.price_limits)
    if interchange is None:
        terms = dict(zip(COMMITMENT_TERMS, (np.full(parts[0].shape, np.nan), *parts), strict=True))
        blank = {"rtd_lbmp": terms["rtc_lbmp"]}
        terms = blank | terms | {"external_congestion": parts.sum(axis=0)}
        return ProxyPrices(cleared, np.full(parts[0].shape, "", dtype=object), terms, uncapped)
    # An interval that bridges two of the commitment's takes the later one.
    last = record["end"] - 1
    found = {run: terms[..., last] for run, terms in interchange.found.items()}
    pricing = market.rules.interchange.pricing
    ruled = price_proxies(pricing, interchange.proxy_names(last), cleared, found)
    return replace(ruled, components=ruled.components.limited(*record.price_limits))


def proxy_table(record: Record, frames: Frames, proxies: ProxyPrices) -> pl.DataFrame:
    labels = {"proxy": record.market.network.proxies}
    return frames.grid(
        labels, None, rule=proxies.rule, lbmp=proxies.components.lbmp, **proxies.terms
    )


def lbmp_table(record: Record, frames: Frames, proxies: ProxyPrices) -> pl.DataFrame:
    network, found = record.market.network, _uncapped(record)
    buses = found.limited(*record.price_limits)
    grid, at_proxies = network.grid, proxies.components
    external = {
        zone: network.proxies.index(rule.proxy)
        for zone, rule in record.market.rules.external_zones.items()
        if rule.proxy in network.proxies
    }
    rows = list(external.values())
    abroad = Components(buses.energy, at_proxies.delivery_factor[rows], at_proxies.congestion[rows])
    kinds = {
        "bus": (grid.buses, buses),
        "zone": (grid.zones, buses.weighted(grid.zone_weights)),
        "proxy": (network.proxies, at_proxies),
        "external_zone": (list(external), abroad),
    }
    labels = {
        "location": [name for names, _ in kinds.values() for name in names],
        "location_type": [kind for kind, (names, _) in kinds.items() for _ in names],
    }
    factor, losses, congestion = (
        np.vstack([getattr(prices, part) for _, prices in kinds.values()])
        for part in ("delivery_factor", "losses", "congestion")
    )
    # Rounded first, so that the components add up exactly as written.
    energy, losses, congestion = rounded(buses.energy), rounded(losses), rounded(congestion)
    inside = np.full((len(grid.buses) + len(grid.zones), frames.count), "", dtype=object)
    uncapped = np.full(losses.shape, np.nan)
    uncapped[: len(inside)] = np.vstack([found.lbmp, found.weighted(grid.zone_weights).lbmp])
    capped = (np.abs(found.lbmp - buses.lbmp) > 1e-6).any(axis=0) | (found.energy != buses.energy)
    if proxies.uncapped_lbmp is not None:
        uncapped[len(inside) :] = np.vstack([proxies.uncapped_lbmp, proxies.uncapped_lbmp[rows]])
        capped |= (np.abs(proxies.uncapped_lbmp - at_proxies.lbmp) > 1e-6).any(axis=0)
    return frames.grid(
        labels,
        lbmp=energy + losses + congestion,
        energy=energy,
        losses=losses,
        congestion=congestion,
        delivery_factor=factor,
        rule=np.vstack([inside, proxies.rule, proxies.rule[rows]]),
        uncapped_lbmp=np.where(capped, uncapped, np.nan),
        uncapped_energy=np.where(capped, found.energy, np.nan),
    )


def reserve_price_table(
    record: Record, frames: Frames, scarcity: list[Requirement]
) -> pl.DataFrame:
    market = record.market
    zones, products = market.network.grid.zones, market.reserves.products
    count, names = len(market.zones), market.rulebook.names
    apart = [(each.zones, zone_prices(record, count, names.index(each.name))) for each in scarcity]
    price = zone_prices(record, count)
    settled = settlement_prices(market.rules.reserves, market.zones, price, apart)
    moved = price * np.nan
    for at in map(products.index, market.reserves.movement_bids):
        held = rounded(record["pricing_reserve_mw"][at]) > 0
        bids = np.where(held, record[f"{products[at]} movement bid"], np.nan)
        moved[:, at] = movement_prices(price[:, at], market.network.unit_zone, bids)
    price, settled, moved = (
        p[: len(zones)].reshape(-1, frames.count) for p in (price, settled, moved)
    )
    labels = {"zone": [z for z in zones for _ in products], "product": products * len(zones)}
    return frames.grid(labels, price=price, settlement_price=settled, movement_price=moved)


def edge_table(
    record: Record,
    frames: Frames,
    own: tuple[pl.DataFrame, pl.DataFrame],
    last: tuple[pl.DataFrame, pl.DataFrame],
) -> pl.DataFrame:
    """Both sides of each price at an edge, from the tables of LBMPs and of reserve prices."""
    sides = frames.head.with_columns(
        pl.Series(name, record[name]) for name in ("at_edge", "has_next", "has_last")
    ).filter("at_edge")

    def prices(lbmp: pl.DataFrame, reserves: pl.DataFrame) -> pl.DataFrame:
        places = ("location", "location_type")
        energy = lbmp.select(*frames.head.columns, *places, product=pl.lit("energy"), price="lbmp")
        named = reserves.with_columns(location="zone", location_type=pl.lit("zone"))
        return pl.concat([energy, named.select(energy.columns)])

    both = prices(*own).with_columns(below=prices(*last)["price"])
    both = both.join(sides, on=frames.head.columns, maintain_order="left")
    one_sided = ~(pl.col("has_next") & pl.col("has_last")) & (pl.col("product") == "energy")
    both = both.filter((pl.col("price") != pl.col("below")) | one_sided)
    return (
        both.with_columns(
            below=pl.when("has_last").then(pl.min_horizontal("price", "below")),
            above=pl.when(pl.col("has_next") | (pl.col("product") != "energy")).then(
                pl.max_horizontal("price", "below")
            ),
        )
        .drop("at_edge", "has_next", "has_last")
        .sort("interval_start", maintain_order=True)
    )

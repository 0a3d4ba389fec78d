"""What the run and audit reports show of a run's tables."""

from typing import Any

import polars as pl

from ..clock import INTERVAL_HOURS
from ..results import Results
from ..words import MARKET_TITLES
from . import charts, price_charts, provenance
from .formats import count, money, when
from .titles import titled

MOST_CONSTRAINTS = 15
_CENT = 0.005
_RESERVE_KINDS = ["requirement", "ceiling"]


def context(results: Results) -> dict[str, Any]:
    case, record = results.case, results.record
    lbmp = results["lbmp"]
    markets = [_market(results, market) for market in sorted(lbmp["market"].unique())]
    figures = []
    for market in markets:
        figures.append((f"{market['name']} mean zonal LBMP", money(market["mean_lbmp"])))
        if market["cost"] is not None:
            figures.append((f"{market['name']} production cost", money(market["cost"], 0)))
    size = f"{count(case.tables['buses'].height, 'bus', 'buses')} and "
    size += count(case.tables["resources"].height, "resource")
    closing = provenance.of(results.tariff)
    closing["hashes"][f"Case {case.name}"] = record["case_hash"]
    return {
        "subtitle": f"{count(case.hours, 'hour')} from {when(case.header['start'])}, "
        f"with {size}, under {results.tariff.id}",
        "figures": figures,
        "markets": markets,
        **closing,
        "versions": record["versions"],
    }


def _market(results: Results, market: str) -> dict[str, Any]:
    def table(name: str) -> pl.DataFrame:
        rows = results.tables.get(name, pl.DataFrame())
        return rows.filter(market=market) if rows.height else rows

    zonal = table("lbmp").filter(location_type="zone")
    drawn = price_charts.lbmp_charts(zonal)
    if zonal["interval_start"].n_unique() == 1:
        drawn = _single_interval(zonal, table("lbmp").filter(location_type="bus"))
    if table("reserve_prices").height:
        prices = table("reserve_prices").with_columns(titled("product", results.tariff))
        drawn += price_charts.reserve_charts(prices)
    named = ~pl.col("kind").is_in(["line", "interface", "transfer"])
    binding = _binding(results["shadow_prices"].filter(market=market)).with_columns(
        pl.when(named).then(titled("constraint", results.tariff)).otherwise("constraint")
    )
    drawn += price_charts.sparse_chart("Shortages", "MW", binding, "shortage_mw", zonal)
    constraints, of_reserve = _constraints(binding), pl.col("kind").is_in(_RESERVE_KINDS)
    network, reserve = constraints.filter(~of_reserve), constraints.filter(of_reserve)
    shortages = constraints.filter(pl.col("shortage_mw") > _CENT)
    intervals = table("intervals")
    zones = _zones(zonal)
    return {
        "name": MARKET_TITLES.get(market, market),
        "mean_lbmp": zones["mean"].mean(),
        "charts": drawn,
        "steps": [],
        "scattered": False,
        "zones": zones.head(2 * MOST_CONSTRAINTS).to_dicts(),
        "zone_count": zones.height,
        "network": network.head(MOST_CONSTRAINTS).to_dicts(),
        "network_count": network.height,
        "requirements": reserve.to_dicts(),
        "shortages": shortages.sort("shortage_mw", descending=True, maintain_order=True).to_dicts(),
        "cost": intervals["production_cost"].sum() if intervals.height else None,
    }


def _single_interval(zonal: pl.DataFrame, buses: pl.DataFrame) -> list[charts.Chart]:
    shown = zonal.sort("location").head(2 * MOST_CONSTRAINTS)
    labels = [f"Zone {zone}" for zone in shown["location"]]
    ranked = list(enumerate(buses["lbmp"].drop_nulls().sort(descending=True), 1))
    return [
        charts.bars("Zonal LBMPs", "$/MWh", labels, {"LBMP": shown["lbmp"].to_list()}),
        charts.step_curves("Bus LBMPs", "$/MWh", "buses, dearest first", {"": ranked}),
    ]


def _zones(zonal: pl.DataFrame) -> pl.DataFrame:
    def mean(column: str) -> pl.Expr:
        return (pl.col(column) * INTERVAL_HOURS).sum() / INTERVAL_HOURS.sum()

    return (
        zonal.group_by(zone="location")
        .agg(
            *map(mean, price_charts.COMPONENTS),
            mean=mean("lbmp"),
            low=pl.col("lbmp").min(),
            high=pl.col("lbmp").max(),
        )
        .sort("zone")
    )


def _binding(shadow: pl.DataFrame) -> pl.DataFrame:
    """The constraints with a price or a shortage, once an interval whatever their contingencies."""
    price, short = pl.col("shadow_price"), pl.col("shortage_mw").abs()
    return (
        shadow.filter((price > _CENT) | (short > _CENT))
        .group_by("interval_start", "interval_end", "constraint", "kind")
        .agg(price.sum(), short.max())
    )


def _constraints(binding: pl.DataFrame) -> pl.DataFrame:
    """A row for each, the weightiest first."""
    price = pl.col("shadow_price")
    return (
        binding.group_by("constraint", "kind")
        .agg(
            hours=INTERVAL_HOURS.sum(),
            mean=(price * INTERVAL_HOURS).sum() / INTERVAL_HOURS.sum(),
            high=price.max(),
            shortage_mw=pl.col("shortage_mw").max(),
        )
        .sort(pl.col("hours") * pl.col("mean"), "constraint", descending=[True, False])
    )


def zonal_summary(results: Results) -> pl.DataFrame:
    """Each zone's time-weighted mean LBMP in each market, with its lowest and highest."""
    lbmp, zones = pl.col("lbmp"), results["lbmp"].filter(location_type="zone")
    return zones.group_by("market", zone="location", maintain_order=True).agg(
        mean=((lbmp * INTERVAL_HOURS).sum() / INTERVAL_HOURS.sum()).round(4),
        lowest=lbmp.min(),
        highest=lbmp.max(),
    )

"""What the run and audit reports show of a run's tables."""

from typing import Any

import polars as pl

from ..results import Results
from . import charts, price_charts, provenance
from .formats import count, money, when

MOST_CONSTRAINTS = 15
_CENT = 0.005
_HOURS = (pl.col("interval_end") - pl.col("interval_start")).dt.total_seconds() / 3600


def context(results: Results) -> dict[str, Any]:
    case, record = results.case, results.record
    lbmp = results["lbmp"]
    markets = [_market(results, market) for market in sorted(lbmp["market"].unique())]
    figures = [
        (f"{market['name']} mean zonal LBMP", money(market["mean_lbmp"])) for market in markets
    ]
    figures += [
        (name.capitalize(), f"{case.tables[name].height:,}") for name in ("buses", "resources")
    ]
    closing = provenance.of(results.tariff)
    closing["hashes"][f"Case {case.name}"] = record["case_hash"]
    return {
        "subtitle": f"{count(case.hours, 'hour')} from {when(case.header['start'])}, "
        f"under {results.tariff.id}",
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
        drawn = [_single_interval(zonal)]
    if table("reserve_prices").height:
        drawn += price_charts.reserve_charts(table("reserve_prices"))
    shadow, constraints = table("shadow_prices"), pl.DataFrame()
    if shadow.height:
        constraints = _constraints(shadow, results.tariff.rules)
        short = shadow.filter(pl.col("shortage_mw") > _CENT)
        drawn += price_charts.sparse_chart("Shortages", "MW", short, "shortage_mw", zonal)
    by_kind = constraints.partition_by("reserve", as_dict=True) if constraints.height else {}
    network, reserve = (by_kind.get((flag,), pl.DataFrame()) for flag in (False, True))
    zones = _zones(zonal)
    return {
        "name": price_charts.MARKET_NAMES.get(market, market),
        "mean_lbmp": zones["mean"].mean(),
        "charts": drawn,
        "steps": [],
        "zones": zones.head(2 * MOST_CONSTRAINTS).to_dicts(),
        "zone_count": zones.height,
        "network": network.head(MOST_CONSTRAINTS).to_dicts(),
        "network_count": network.height,
        "requirements": reserve.to_dicts(),
        "shortages": constraints.filter(pl.col("shortage_mw") > _CENT).to_dicts()
        if constraints.height
        else [],
    }


def _single_interval(zonal: pl.DataFrame) -> charts.Chart:
    shown = zonal.sort("location").head(2 * MOST_CONSTRAINTS)
    labels = [f"Zone {zone}" for zone in shown["location"]]
    return charts.bars("Zonal LBMPs", "$/MWh", labels, {"LBMP": shown["lbmp"].to_list()})


def _zones(zonal: pl.DataFrame) -> pl.DataFrame:
    def mean(column: str) -> pl.Expr:
        return (pl.col(column) * _HOURS).sum() / _HOURS.sum()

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


def _constraints(shadow: pl.DataFrame, rules: dict[str, Any]) -> pl.DataFrame:
    """Those that had a price or a shortage, the weightiest first."""
    requirements = list(rules.get("reserves", {}).get("requirements", {}))
    name, price = pl.col("constraint"), pl.col("shadow_price")
    return (
        shadow.filter((price > _CENT) | (pl.col("shortage_mw") > _CENT))
        .group_by("constraint")
        .agg(
            hours=_HOURS.sum(),
            mean=(price * _HOURS).sum() / _HOURS.sum(),
            high=price.max(),
            shortage_mw=pl.col("shortage_mw").max(),
        )
        .with_columns(reserve=name.is_in(requirements) | name.str.starts_with("scarcity"))
        .sort(pl.col("hours") * pl.col("mean"), "constraint", descending=[True, False])
    )

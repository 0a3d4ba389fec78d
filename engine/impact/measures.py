"""One run, reduced to the few numbers that are compared."""

import polars as pl

from ..clock import INTERVAL_HOURS
from ..results import Results

KEYS = ["market", "measure", "subject", "item", "party_kind"]
# A measure with a weight is a mean, total / weight. The others are sums.
SCHEMA = dict.fromkeys(KEYS, pl.String) | {"total": pl.Float64, "weight": pl.Float64}


def measure(results: Results) -> pl.DataFrame:
    zones = zonal_prices(results)
    short = results["shadow_prices"].filter(pl.col("shortage_mw") != 0)
    load = pl.col("load_mw") * INTERVAL_HOURS
    parts = [
        _sum(results["intervals"], "production_cost", pl.col("production_cost")),
        _sum(zones, "load_weighted_lbmp", pl.col("lbmp") * load, load),
        _sum(zones, "lbmp", pl.col("lbmp") * INTERVAL_HOURS, INTERVAL_HOURS, subject="zone"),
        _sum(
            results["reserve_prices"],
            "reserve_price",
            pl.col("price") * INTERVAL_HOURS,
            INTERVAL_HOURS,
            subject="zone",
            item="product",
        ),
        _sum(
            short,
            "shortage",
            pl.col("shortage_mw") * INTERVAL_HOURS,
            subject="constraint",
            item="kind",
        ),
    ]
    if "settlement" in results:
        keys = {"subject": "party", "item": "charge", "party_kind": "party_kind"}
        parts.append(_sum(results["settlement"], "payment", pl.col("amount"), None, **keys))
    return pl.concat(parts)


def zonal_prices(results: Results) -> pl.DataFrame:
    """Each zone's LBMP and load in each interval."""
    load = pl.coalesce("actual_mw", "mw").alias("load_mw")
    loads = results["loads"].select("market", "interval_start", "zone", load)
    prices = results["lbmp"].filter(location_type="zone").rename({"location": "zone"})
    keys = ["market", "interval_start", "zone"]
    joined = prices.join(loads, on=keys, how="left", maintain_order="left")
    return joined.select(*keys, "interval_end", "lbmp", pl.col("load_mw").fill_null(0))


def _sum(
    table: pl.DataFrame, name: str, total: pl.Expr, weight: pl.Expr | None = None, **keys: str
) -> pl.DataFrame:
    labels = {key: pl.col(keys[key]) if key in keys else pl.lit("") for key in KEYS[2:]}
    rows = table.select(
        "market",
        measure=pl.lit(name),
        **labels,
        total=total,
        weight=pl.lit(0.0) if weight is None else weight,
    )
    return added_up(rows.cast(pl.Schema(SCHEMA)), KEYS)


def added_up(rows: pl.DataFrame, keys: list[str]) -> pl.DataFrame:
    """Sums that do not depend on how threads split the rows, so that equal runs stay equal."""
    whole = (pl.col("total", "weight") * 1e12).round().cast(pl.Int128)
    return rows.group_by(keys, maintain_order=True).agg(whole.sum().cast(pl.Float64) / 1e12)

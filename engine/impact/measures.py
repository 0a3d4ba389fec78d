"""One run, reduced to the few numbers that are compared."""

import polars as pl

from ..clock import INTERVAL_HOURS
from ..results import Results

KEYS = ["market", "measure", "subject", "item", "party_kind"]
# A measure with a weight is a mean, total / weight. The others are sums. A total is known no
# more finely than its `resolution`, whatever is committed.
SUMS = ["total", "weight", "resolution"]
SCHEMA = dict.fromkeys(KEYS, pl.String) | dict.fromkeys(SUMS, pl.Float64)
UNITS = {
    "objective": "$",
    "production_cost": "$",
    "load_weighted_lbmp": "$/MWh",
    "net_payment": "$",
    "lbmp": "$/MWh",
    "reserve_price": "$/MWh",
    "shortage": "MWh",
    "shadow_price": "$/unit",
    "payment": "$",
    "charge": "$",
    "party": "$",
    "party_kind": "$",
}
BOTH_MARKETS = "both"
# For each megawatt-hour. Result tables hold four decimals, and losses are solved to about that.
_RESOLUTION = 0.0005
_CENT = 0.01


def measure(results: Results) -> pl.DataFrame:
    zones, hours = zonal_prices(results), INTERVAL_HOURS
    # A day's shortage stands in each of its intervals, and counts once.
    day = pl.col("interval_start").dt.date()
    short = results["shadow_prices"].with_columns(
        day_hours=hours.sum().over("market", "constraint", day)
    )
    short, whole_day = short.filter(pl.col("shortage_mw") != 0), pl.col("day_hours")
    load = pl.col("load_mw") * hours
    cost = _sum(results["intervals"], "production_cost", pl.col("production_cost"), load)
    parts = [
        _objective(results, cost),
        cost,
        _sum(zones, "load_weighted_lbmp", pl.col("lbmp") * load, load, mean=True),
        _sum(zones, "lbmp", pl.col("lbmp") * hours, hours, mean=True, subject="zone"),
        _sum(
            results["reserve_prices"],
            "reserve_price",
            pl.col("price") * hours,
            hours,
            mean=True,
            subject="zone",
            item="product",
        ),
        _sum(
            short,
            "shortage",
            pl.col("shortage_mw") * hours / pl.when(kind="daily").then(whole_day).otherwise(1),
            hours,
            subject="constraint",
            item="kind",
        ),
        _sum(
            _declared(results), "shadow_price", pl.col("price") * hours, hours, True, subject="name"
        ),
    ]
    if "settlement" in results:
        parts += _payments(results["settlement"])
    return pl.concat(parts)


def _declared(results: Results) -> pl.DataFrame:
    """Each declared constraint's shadow prices in each interval, added up over its members."""
    rows = results["shadow_prices"].filter(pl.col("kind").is_in(["constraint", "daily"]))
    name = pl.col("constraint").str.split("/").list.first().alias("name")
    each = rows.group_by("market", "interval_start", "interval_end", name, maintain_order=True)
    return each.agg(price=pl.col("shadow_price").sum())


def _objective(results: Results, cost: pl.DataFrame) -> pl.DataFrame:
    """What the first day-ahead solve minimized, shortages and virtual bids included."""
    objective = pl.lit(float(results.info["solves"][0]["objective"]))
    return cost.filter(market="da").with_columns(measure=pl.lit("objective"), total=objective)


def _payments(settlement: pl.DataFrame) -> list[pl.DataFrame]:
    """Each sum that is reported is a measure, since noise does not add up as amounts do."""
    # Each line is rounded to a cent.
    size = pl.col("quantity").abs().fill_null(0) + _CENT / _RESOLUTION
    keys = {"subject": "party", "item": "charge", "party_kind": "party_kind"}
    lines = _sum(settlement, "payment", pl.col("amount"), size, mean=False, **keys)
    blank, both = pl.lit(""), pl.lit(BOTH_MARKETS)
    sums: dict[str, dict[str, pl.Expr]] = {
        "net_payment": {"subject": pl.col("party_kind"), "item": blank},
        "charge": {"subject": blank},
        "party": {"market": both, "item": blank},
        "party_kind": {"market": both, "subject": blank, "item": blank},
    }
    named = (lines.with_columns(measure=pl.lit(name), **own) for name, own in sums.items())
    return [lines, *(added_up(rows, KEYS) for rows in named)]


def zonal_prices(results: Results) -> pl.DataFrame:
    """Each zone's LBMP and load in each interval."""
    load = pl.coalesce("actual_mw", "mw").alias("load_mw")
    loads = results["loads"].select("market", "interval_start", "zone", load)
    prices = results["lbmp"].filter(location_type="zone").rename({"location": "zone"})
    keys = ["market", "interval_start", "zone"]
    joined = prices.join(loads, on=keys, how="left", maintain_order="left")
    return joined.select(*keys, "interval_end", "lbmp", pl.col("load_mw").fill_null(0))


def _sum(
    table: pl.DataFrame, name: str, total: pl.Expr, size: pl.Expr, mean: bool = False, **keys: str
) -> pl.DataFrame:
    """`size` is the megawatt-hours, or the hours, behind each row."""
    labels = {key: pl.col(keys[key]) if key in keys else pl.lit("") for key in KEYS[2:]}
    rows = table.select(
        "market",
        measure=pl.lit(name),
        **labels,
        total=total,
        weight=size * mean,
        resolution=size.abs() * _RESOLUTION,
    )
    return added_up(rows.cast(pl.Schema(SCHEMA)), KEYS)


def added_up(rows: pl.DataFrame, keys: list[str]) -> pl.DataFrame:
    """Sums that do not depend on how threads split the rows, so that equal runs stay equal."""
    whole = (pl.col(SUMS) * 1e12).round().cast(pl.Int128)
    return rows.group_by(keys, maintain_order=True).agg(whole.sum().cast(pl.Float64) / 1e12)


def levels(measures: pl.DataFrame, runs: list[int]) -> pl.DataFrame:
    """A row for each measure, a column for each run, and the largest `weight` and `resolution`.

    Levels are rounded before they are subtracted, so that steps add up exactly as written. What a
    run lacks, such as a shortage or a charge, is zero there.
    """
    weight = pl.when(pl.col("weight") != 0).then("weight").otherwise(1)
    level, in_dollars = pl.col("total") / weight, pl.col("measure").replace_strict(UNITS) == "$"
    rows = measures.with_columns(
        total=pl.when(in_dollars).then(level.round(2)).otherwise(level.round(4)),
        weight=weight.abs(),
        resolution=pl.col("resolution") / weight.abs(),
    )
    wide = rows.group_by(KEYS, maintain_order=True).agg(
        *(pl.col("total").filter(pl.col("run") == run).sum().alias(str(run)) for run in runs),
        pl.col("weight", "resolution").max(),
    )
    rank = pl.col("measure").replace_strict({name: at for at, name in enumerate(UNITS)})
    return wide.sort("market", rank, maintain_order=True)

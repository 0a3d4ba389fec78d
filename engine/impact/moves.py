"""Two runs, interval by interval. Their real-time intervals need not be the same."""

from collections.abc import Sequence

import polars as pl

from ..clock import INTERVAL_HOURS
from ..results import Results
from .measures import zonal_prices
from .noise import PRICE_RESOLUTION, half_width, judged

SPAN = ["market", "interval_start", "interval_end"]
ENERGY = "energy"


def common_intervals(a: pl.DataFrame, b: pl.DataFrame) -> pl.DataFrame:
    """The spans that lie within one interval of each run, with the starts of those two."""
    sides = [
        table.select("market", "interval_start", pl.col("interval_start").alias(f"start_{side}"))
        for side, table in (("a", a), ("b", b))
    ]
    edges = pl.concat(
        [table.select(SPAN) for table in (a, b)],
    ).group_by("market", "interval_start")
    return (
        edges.agg(pl.col("interval_end").min())
        .join(sides[0], on=SPAN[:2], how="left")
        .join(sides[1], on=SPAN[:2], how="left")
        .sort(SPAN[:2])
        .with_columns(
            pl.col("start_a", "start_b").forward_fill().over("market"),
            interval_end=pl.col("interval_start")
            .shift(-1)
            .over("market")
            .fill_null(pl.col(SPAN[2])),
        )
    )


def side_by_side(
    spans: pl.DataFrame, a: pl.DataFrame, b: pl.DataFrame, keys: list[str]
) -> pl.DataFrame:
    """The two tables' other columns over each span, suffixed `_a` and `_b`."""
    sides = []
    for side, table in (("a", a), ("b", b)):
        values = [name for name in table.columns if name not in (*SPAN, *keys)]
        renamed = table.drop("interval_end", strict=False).rename(
            {"interval_start": f"start_{side}"} | {name: f"{name}_{side}" for name in values}
        )
        joined = spans.join(renamed, on=["market", f"start_{side}"], maintain_order="left_right")
        sides.append(joined.drop("start_a", "start_b"))
    both = sides[0].join(
        sides[1], on=[*SPAN, *keys], how="full", coalesce=True, maintain_order="left_right"
    )
    return both.sort(SPAN[:2], maintain_order=True)


def price_moves(a: Results, b: Results) -> tuple[pl.DataFrame, pl.DataFrame]:
    """The load-weighted LBMP in every common interval, and every zonal price that differs."""
    spans = common_intervals(a["intervals"], b["intervals"])
    change = (pl.col("b") - pl.col("a")).round(4).alias("change")
    energy = side_by_side(spans, zonal_prices(a), zonal_prices(b), ["zone"])
    energy = energy.rename({"lbmp_a": "a", "lbmp_b": "b"}).with_columns(
        change, product=pl.lit(ENERGY)
    )
    offered = (run["reserve_prices"].select(*SPAN, "zone", "product", "price") for run in (a, b))
    reserves = side_by_side(spans, next(offered), next(offered), ["zone", "product"])
    # A product that one revision lacks is worth nothing there.
    reserves = reserves.with_columns(a=pl.col("price_a"), b=pl.col("price_b")).fill_null(0.0)
    columns = [*SPAN, "zone", "product", "a", "b", "change"]
    prices = pl.concat([energy.select(columns), reserves.with_columns(change).select(columns)])
    moved = prices.filter(pl.col("change") != 0).sort(SPAN[:2], maintain_order=True)

    # One set of weights, so that a mean moves only when a price does.
    load = pl.col("load_mw_a").clip(lower_bound=0)
    weight = pl.when(load.sum() > 0).then(load).otherwise(load * 0 + 1)
    means = energy.group_by(SPAN, maintain_order=True).agg(
        ((pl.col(side) * weight).sum() / weight.sum()).round(4).alias(f"lbmp_{side}")
        for side in "ab"
    )
    return means.with_columns(lbmp_change=(pl.col("lbmp_b") - pl.col("lbmp_a")).round(4)), moved


def with_noise(
    draws: Sequence[tuple[pl.DataFrame, pl.DataFrame]], measured: bool
) -> tuple[pl.DataFrame, pl.DataFrame]:
    """The first of several `price_moves`, with their noise and each interval's largest move."""
    means = [table.rename({"lbmp_change": "change"}) for table, _ in draws]
    names = {name: f"lbmp_{name}" for name in ("change", "noise", "significant")}
    intervals = _judged(means, SPAN, measured).rename(names)
    moved = _judged([table for _, table in draws], [*SPAN, "zone", "product"], measured)
    largest = moved.sort(pl.col("change").abs(), descending=True, maintain_order=True)
    largest = largest.unique(SPAN, keep="first", maintain_order=True)
    intervals = intervals.join(largest, on=SPAN, how="left", maintain_order="left")
    still = {"change": 0.0} | ({"noise": 0.0, "significant": False} if measured else {})
    intervals = intervals.with_columns(pl.col(name).fill_null(x) for name, x in still.items())
    last = ["lbmp_noise", "lbmp_significant"]
    return intervals.select(pl.exclude(last), *last), moved


def _judged(draws: Sequence[pl.DataFrame], keys: list[str], measured: bool) -> pl.DataFrame:
    """A price that a repeat does not list did not move there."""
    rows = draws[0].select(*keys, pl.col("change").alias("0"))
    for number, draw in enumerate(draws[1:], 1):
        again = draw.select(*keys, pl.col("change").alias(str(number)))
        rows = rows.join(again, on=keys, how="left", maintain_order="left")
    changes = [pl.col(str(number)).fill_null(0) for number in range(len(draws))]
    width = rows.with_columns(width=half_width(changes))["width"]
    first = draws[0].with_columns(resolution=pl.lit(PRICE_RESOLUTION))
    return judged(first, width, measured).drop("resolution")


def statuses(results: Results) -> pl.DataFrame:
    return results["dispatch"].select(*SPAN, "resource", "online", "committed")


def differing_unit_hours(a: pl.DataFrame, b: pl.DataFrame) -> dict[str, float]:
    """By market, the hours for which a unit is committed in one run alone. See `statuses`."""
    spans = common_intervals(a.select(SPAN).unique(), b.select(SPAN).unique())
    both = side_by_side(spans, a, b, ["resource"])
    differs = pl.any_horizontal(
        pl.col(f"{name}_a").ne_missing(pl.col(f"{name}_b")) for name in ("online", "committed")
    )
    hours = both.group_by("market", maintain_order=True).agg(
        (INTERVAL_HOURS * differs).sum().round(4)
    )
    return dict(hours.rows())

"""Charts of prices and shortages, from result tables or from posted ones."""

from datetime import datetime, timedelta

import numpy as np
import polars as pl

from . import charts
from .charts import Chart, Values

COMPONENTS = ("energy", "losses", "congestion")
MOST_SERIES = 12
_CENT = 0.005


def series_of(
    rows: pl.DataFrame, key: str, value: str
) -> tuple[list[datetime], datetime, dict[str, Values]]:
    """The intervals' starts, the last one's end, and the values of each key.

    Where an interval ends before the next begins, an empty one is put between them.
    """
    spans = rows.group_by("interval_start").agg(pl.col("interval_end").max()).sort("interval_start")
    gaps = spans.filter(pl.col("interval_end") < pl.col("interval_start").shift(-1))
    starts = pl.concat([spans["interval_start"], gaps["interval_end"]]).sort()
    series: dict[str, Values] = {}
    for (name,), own in rows.drop_nulls(key).sort(key).group_by(key, maintain_order=True):
        values = pl.repeat(None, len(starts), dtype=pl.Float64, eager=True)
        own = own.unique("interval_start").sort("interval_start")
        at = starts.search_sorted(own["interval_start"])
        series[str(name)] = values.scatter(at, own[value].cast(pl.Float64)).to_list()
    return starts.to_list(), spans["interval_end"][-1], series


def over_time(title: str, unit: str, rows: pl.DataFrame, key: str, value: str) -> Chart:
    """A step line for each key: those with the highest values, where there are too many."""
    peaks = rows.drop_nulls(key).group_by(key).agg(peak=pl.col(value).abs().max())
    if peaks.height > MOST_SERIES:
        kept = peaks.sort("peak", key, descending=[True, False]).head(MOST_SERIES)[key]
        rows = rows.with_columns(pl.when(pl.col(key).is_in(kept.to_list())).then(key))
        title += f" (the highest {MOST_SERIES} of {peaks.height:,})"
    starts, end, series = series_of(_thinned(rows, key, value), key, value)
    return charts.over_time(title, unit, starts, series, end=end)


def lbmp_charts(zonal: pl.DataFrame) -> list[Chart]:
    """Zonal LBMPs, and their components where congestion is greatest. `location` is the zone."""
    if not zonal.height:
        return []
    congestion = zonal.group_by("location").agg(pl.col("congestion").abs().mean().round(4))
    zone = congestion.sort("congestion", "location", descending=[True, False])["location"][0]
    own = zonal.filter(location=zone)
    title = f"Components in zone {zone}"
    if own.height > charts.MOST_POINTS:
        own, title = _daily(own, ["lbmp", *COMPONENTS]), f"{title}, daily means"
    columns = ["interval_start", "interval_end"]
    starts, end, parts = series_of(
        own.unpivot(["lbmp", *COMPONENTS], index=columns), "variable", "value"
    )
    stack = {name: parts[name] for name in COMPONENTS}
    return [
        over_time("Zonal LBMPs", "$/MWh", zonal, "location", "lbmp"),
        charts.stacked(title, "$/MWh", starts, stack, end=end, total=("LBMP", parts["lbmp"])),
    ]


def _daily(rows: pl.DataFrame, values: list[str]) -> pl.DataFrame:
    day = pl.col("interval_start").dt.truncate("1d")
    means = rows.group_by(day).agg(pl.col(values).mean())
    return means.with_columns(interval_end=pl.col("interval_start").dt.offset_by("1d"))


def _thinned(rows: pl.DataFrame, key: str, value: str) -> pl.DataFrame:
    """A long period as each slice's lowest and highest value, which is all that can be seen."""
    start, end = pl.col("interval_start"), pl.col("interval_end")
    if rows["interval_start"].n_unique() <= charts.MOST_POINTS:
        return rows
    first, span = rows.select(start.min(), end.max() - start.min()).row(0)
    half = timedelta(seconds=span.total_seconds() // 600 + 1)
    number = (start - first).dt.total_seconds() // (2 * half.total_seconds())
    slices = (
        rows.drop_nulls(key)
        .group_by(key, number.cast(pl.Int64).alias("slice"))
        .agg(low=pl.col(value).min(), high=pl.col(value).max())
    )
    halves = []
    for n, extreme in enumerate(("high", "low")):
        seconds = (2 * pl.col("slice") + n) * int(half.total_seconds())
        begins = pl.lit(first, rows.schema["interval_start"]) + pl.duration(seconds=seconds)
        halves.append(
            slices.select(
                key, pl.col(extreme).alias(value), interval_start=begins, interval_end=begins + half
            )
        )
    return pl.concat(halves)


def reserve_charts(prices: pl.DataFrame) -> list[Chart]:
    """A chart for each product that ever has a price. Zones with equal prices share a line."""
    drawn = []
    for (product,), rows in prices.group_by("product", maintain_order=True):
        if not (rows["price"].abs() > _CENT).any():
            continue
        alike = _alike(series_of(rows, "zone", "price")[2])
        labels = {zones[0]: ", ".join(zones) for zones in alike}
        if len(alike) == 1 and len(alike[0]) > 1:
            labels = {alike[0][0]: "every zone"}
        lines = rows.with_columns(pl.col("zone").replace_strict(labels, default=None))
        drawn.append(over_time(f"Price: {product}", "$/MW", lines, "zone", "price"))
    return drawn


def _alike(series: dict[str, Values]) -> list[list[str]]:
    """The names, grouped where their values never differ by more than a cent of rounding."""
    arrays = {name: np.array(values, float) for name, values in series.items()}
    groups: list[list[str]] = []
    for name, values in arrays.items():
        for group in groups:
            if np.allclose(values, arrays[group[0]], rtol=0, atol=3 * _CENT, equal_nan=True):
                group.append(name)
                break
        else:
            groups.append([name])
    return groups


def sparse_chart(
    title: str, unit: str, rows: pl.DataFrame, value: str, intervals: pl.DataFrame
) -> list[Chart]:
    """A value by constraint that is zero in the `intervals` for which `rows` has none."""
    rows = rows.filter(pl.col(value).abs() > _CENT)
    rows = rows.join(intervals, on="interval_start", how="semi")
    if not rows.height:
        return []
    span = ["interval_start", "interval_end"]
    grid = intervals.select(span).unique().join(rows.select("constraint").unique(), how="cross")
    dense = grid.join(
        rows.select("interval_start", "constraint", value),
        on=["interval_start", "constraint"],
        how="left",
    )
    return [over_time(title, unit, dense.fill_null(0.0), "constraint", value)]

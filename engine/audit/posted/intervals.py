"""Checks that each location has each interval, once."""

from datetime import timedelta

import polars as pl

from ...postings.layouts import LBMP_FIELDS, RESERVE_FIELDS
from ...postings.places import keys_of
from ..checks import Rule, Tally, compare, not_checked, posted_check
from .prices import DAY, PostedPrices

_MOST_NAMED = 3


@posted_check(
    "missing_intervals",
    "No interval is missing",
    "From the first interval of a file or archive to its last, no hour is left out and no "
    "real-time interval is too long. Each location of a file's day has all that day's intervals.",
    counts="interval",
)
def missing_intervals(prices: PostedPrices, rule: Rule) -> Tally:
    tally, both = Tally(), []
    # A gap may straddle two revisions, so each looks at every file and keeps its own findings.
    for frame in (prices.postings.lbmp, prices.postings.reserves):
        if frame.height:
            intervals = _intervals(prices, frame)
            tally += _gaps(prices, intervals, rule.longest_minutes)
            tally += _absent_locations(prices, frame, intervals)
            both.append(intervals)
    return tally + _long_intervals(prices, pl.concat(both)) + _part_days(prices, pl.concat(both))


def _intervals(prices: PostedPrices, frame: pl.DataFrame) -> pl.DataFrame:
    """Each file's intervals. The daily files of one kind in an archive form one `series`."""
    files = prices.postings.files
    series = {n: file.archive or file.name for n, file in enumerate(files)}
    return (
        frame.with_columns(zone=keys_of(prices.tariff.typed.zones, frame))
        .group_by("file", "market", "stamp")
        .agg(
            pl.col("interval_start", "interval_end", "line").first(),
            points=pl.col("point").n_unique(),
            zonal=pl.col("zone").count() > 0,
        )
        .with_columns(
            series=pl.col("file").replace_strict(series),
            zonal=pl.col("zonal").any().over("file"),
            single=(pl.col("points").max() == 1).over("file"),
        )
        .sort("stamp", "file")
    )


def _gaps(prices: PostedPrices, intervals: pl.DataFrame, longest_minutes: float) -> Tally:
    series = ("series", "market", "zonal", "single")
    real_time = pl.col("market").is_in(["rt", "rtc"])
    rows = intervals.unique([*series, "stamp"], keep="first", maintain_order=True).with_columns(
        interval_start=pl.col("interval_end").shift().over(series),
        found=pl.col("stamp").diff().over(series).dt.total_seconds() / 60,
        expected=pl.when(real_time).then(longest_minutes).otherwise(60.0),
    )
    rows = prices.within(rows.drop_nulls("found"))
    resumes = pl.when(real_time).then(pl.lit("ending")).otherwise(pl.lit("beginning"))
    detail = pl.format(
        "no prices from here to the interval {} {}; the figures are minutes between stamps",
        resumes,
        pl.col("stamp").dt.to_string("%Y-%m-%d %H:%M:%S %Z"),
    )
    hourly, dispatched = rows.filter(~real_time), rows.filter(real_time)
    reason = "no file has two intervals"
    tally = compare(hourly, 0, detail=detail, source=prices.source, reason=reason)
    tally += compare(dispatched, 0, "at_most", detail=detail, source=prices.source, reason=reason)
    return tally


def _long_intervals(prices: PostedPrices, intervals: pl.DataFrame) -> Tally:
    real_time = prices.tariff.typed.real_time
    if real_time is None:
        return Tally()
    usual = real_time.dispatch.interval_minutes
    length = pl.col("interval_end") - pl.col("interval_start")
    long = prices.within(intervals).filter(length > timedelta(minutes=usual), market="rt")
    starts = long["interval_start"].unique().sort()
    if starts.is_empty():
        return Tally()
    warning = (
        f"Real-time intervals longer than {usual:g} minutes: {len(starts):,}, the first from "
        f"{starts[0]:%Y-%m-%d %H:%M}. A missed or corrective run looks the same as rows lost "
        "from a file."
    )
    return Tally(warnings=(warning,))


def _absent_locations(prices: PostedPrices, frame: pl.DataFrame, intervals: pl.DataFrame) -> Tally:
    """Generators come and go from day to day, while a zone is due throughout its file."""
    span = pl.when("zonal").then(None).otherwise(DAY).alias("span")
    intervals = intervals.with_columns(span)
    rows = frame.select("file", "stamp", "point", "location").join(
        intervals.select("file", "stamp", "span"), on=["file", "stamp"]
    )
    due = rows.unique(["file", "span", "point"]).drop("stamp")
    counts = due.group_by("file", "span").len()
    short = prices.within(intervals).join(counts, on=["file", "span"], nulls_equal=True)
    short = short.filter(pl.col("points") < pl.col("len"))
    if not short.height:
        return Tally()
    absent = short.join(due, on=["file", "span"], nulls_equal=True).join(
        rows, on=["file", "stamp", "point"], how="anti"
    )
    findings = absent.sort("stamp", "location").with_columns(
        expected=1,
        found=0,
        detail=pl.lit("the file has no row for this location in this interval"),
        source=prices.source,
    )
    return Tally(findings=findings)


def _part_days(prices: PostedPrices, intervals: pl.DataFrame) -> Tally:
    """A file of today's prices, or an extract, is short by right; so this is no finding."""
    spans = intervals.group_by("file", maintain_order=True).agg(
        pl.col("interval_start").min(), pl.col("interval_end").max()
    )
    start, end = pl.col("interval_start"), pl.col("interval_end")
    late = start - start.dt.truncate("1d") > timedelta(0)
    partial = prices.within(spans).filter(late | (end != end.dt.truncate("1d")))
    warnings = [
        f"{prices.postings.files[file].name} covers part of a day: {first:%Y-%m-%d %H:%M} to "
        f"{last:%Y-%m-%d %H:%M}."
        for file, first, last in partial.head(_MOST_NAMED).rows()
    ]
    if partial.height > _MOST_NAMED:
        warnings.append(
            f"Further files that cover part of a day: {partial.height - _MOST_NAMED:,}."
        )
    return Tally(warnings=tuple(warnings))


@posted_check(
    "doubled_intervals",
    "No interval is doubled",
    "A file has one row for each location and interval. The hour that the clocks repeat is two.",
    counts="row",
)
def doubled_intervals(prices: PostedPrices, rule: Rule) -> Tally:
    tally = Tally()
    for frame in (prices.lbmp, prices.reserves):
        rows = frame.group_by("file", "stamp", "point", maintain_order=True).agg(
            pl.col("market", "interval_start", "location", "line").last(), found=pl.len()
        )
        tally += compare(
            rows.with_columns(expected=1.0),
            0,
            detail="the file has more than one row for this location in this interval",
            source=prices.source,
        )
    return tally


@posted_check(
    "files_agree",
    "Files that overlap agree",
    "Where two files price the same location in the same interval, their prices are equal.",
    counts="price",
)
def files_agree(prices: PostedPrices, rule: Rule) -> Tally:
    tally = not_checked("no two files price the same location in the same interval")
    key = ["market", "stamp", "point"]
    for frame, fields in ((prices.lbmp, LBMP_FIELDS), (prices.reserves, RESERVE_FIELDS)):
        intervals = frame.select("market", "stamp", "file").unique()
        shared = intervals.filter(pl.len().over("market", "stamp") > 1)
        rows = frame.join(shared, on=["market", "stamp"], how="semi", maintain_order="left")
        first = rows.unique(key, keep="first").select(*key, *fields, "file")
        pairs = rows.join(first, on=key, suffix="_first", maintain_order="left")
        pairs = pairs.filter(pl.col("file") != pl.col("file_first"))
        for name in fields:
            tally += compare(
                pairs.with_columns(found=name, expected=f"{name}_first"),
                rule.tolerance,
                detail=pl.lit(f"its {name} differs from that in ") + prices.file_name("file_first"),
                source=prices.source,
            )
    return tally

"""What a file's stamps mean: their market, their instants, and the intervals that they mark."""

import re
from dataclasses import replace
from datetime import timedelta
from pathlib import PurePath

import polars as pl

from ..files.table import Table
from ..files.values import keyword
from .layouts import EASTERN

SECONDS_LOST = (
    "The stamps have no seconds, which a spreadsheet drops as it saves. Runs that share a minute "
    "are kept in their order, a second apart, so their lengths and the hourly averages are "
    "approximate, and a doubled interval looks the same"
)
ADVISORY = (
    "The quarter-hour rows at the end are left out: the current day's file ends with advisory "
    "prices, which are later replaced"
)
ASSUMED_DAY_AHEAD = (
    "Hourly prices are taken to be day-ahead, since neither headings nor name say. Put `dam`, "
    "`rtlbmp` or `realtime` in the name"
)
# The first that a file's name matches gives its market.
_NAMES = {
    "rt_hourly": re.compile("rtlbmp"),
    "rtc": re.compile("ham(lbmp|asp)|(?<![a-z])rtc"),
    "da": re.compile("dam(lbmp|asp)|(?<![a-z])dam?(?![a-z])|day_?ahead"),
    "rt": re.compile("real_?time|rtasp|(?<![a-z])rtd?(?![a-z])"),
}
# A longer space between two real-time stamps is a gap, not an interval.
_LONGEST_INTERVAL = timedelta(minutes=15)
_QUARTER_SECONDS = 900


def named_market(name: str) -> str | None:
    words = keyword(PurePath(name).name)
    return next((market for market, pattern in _NAMES.items() if pattern.search(words)), None)


def market_of(texts: pl.Series, name: str) -> str | None:
    """The market of stamps under headings that name none. None, where hourly ones could be any."""
    distinct, named = texts.drop_nulls().unique(), named_market(name)
    minutes = distinct.str.extract(r"\d:(\d\d)").fill_null("00")
    if (minutes == "00").sum() <= len(distinct) / 2:
        return "rtc" if named == "rtc" else "rt"
    # Of the daily files, only those of the five-minute market give seconds.
    return "rt_hourly" if named == "rt" and not has_seconds(distinct) else named


def has_seconds(texts: pl.Series) -> bool:
    return bool(texts.str.contains(r"(^|[ T])\d\d?:\d\d:\d\d").any())


def read_stamps(
    table: Table, heading: str, zone_heading: str | None, point: pl.Series, in_minutes: bool
) -> pl.Series:
    """Eastern times. Runs that are stamped only `in_minutes` are told apart by their order."""
    place = _place_in_minute(table.cells[heading], point) if in_minutes else None
    if zone_heading:
        stamps = pl.col(heading)
        # A spreadsheet drops the clock from a stamp at midnight.
        clocked = pl.when(stamps.str.contains(":")).then(stamps).otherwise(stamps + " 00:00")
        labelled = (clocked + " " + pl.col(zone_heading)).alias(heading)
        table = replace(table, cells=table.cells.with_columns(labelled))
    read = table.times(heading, EASTERN, by=[point], steps=place, ending=True)
    read = read.dt.convert_time_zone(EASTERN.key)
    if place is None:
        return read
    stamp = pl.col(heading)
    # A day's file begins after midnight, which ends the day before.
    early = (stamp == stamp.min()) & (stamp == stamp.dt.truncate("1d")) & (stamp < stamp.max())
    seconds = pl.lit(place) + early.cast(pl.Int64)
    return read.to_frame().select(stamp + pl.duration(seconds=seconds)).to_series()


def _place_in_minute(texts: pl.Series, point: pl.Series) -> pl.Series:
    """0 for a location's first row with a stamp, and 1 for a second that follows it at once."""
    rows = pl.DataFrame({"text": texts, "point": point})
    rows = rows.with_columns(run=pl.col("text").rle_id().over("point"))
    rows = rows.with_columns(place=pl.int_range(pl.len()).over("point", "run"))
    # A run prices every location. A row that only some of them have twice is doubled.
    counts = rows.group_by("text", "point").agg(pl.col("place").max())
    whole = counts.group_by("text").agg(most=pl.col("place").min())
    rows = rows.join(whole, on="text", how="left", maintain_order="left")
    return rows.select(pl.min_horizontal("place", "most")).to_series()


def without_advisory(frame: pl.DataFrame, archived: bool) -> pl.DataFrame:
    """Less the quarter-hours, fifteen minutes apart, with which five-minute prices end.

    The first of them may be the last real price. It cannot be told from the rest, so it goes too.
    """
    stamps = frame["stamp"].unique().sort()
    seconds, count = stamps.dt.epoch("s").to_list(), 1
    while count < len(seconds) and seconds[-count] - seconds[-count - 1] == _QUARTER_SECONDS:
        count += 1
    # In a finished day, one long last interval is a missed run.
    missed = archived and count == 2 and stamps.dt.hour()[-1] == stamps.dt.minute()[-1] == 0
    if seconds[-1] % _QUARTER_SECONDS or count in (1, len(seconds)) or missed:
        return frame
    return frame.filter(pl.col("stamp").dt.epoch("s") < seconds[-count])


def with_intervals(frame: pl.DataFrame, market: str) -> pl.DataFrame:
    """An hourly stamp begins its hour. A real-time stamp ends what the one before it began."""
    stamp = pl.col("stamp")
    if market == "rtc":
        start = stamp - timedelta(seconds=_QUARTER_SECONDS)
        return frame.with_columns(interval_start=start, interval_end=stamp)
    if market != "rt":
        return frame.with_columns(interval_start=stamp, interval_end=stamp + timedelta(hours=1))
    ends = frame["stamp"].unique().sort()
    on_grid = ((stamp.dt.epoch("us") - 1) // 300_000_000 * 300_000_000).cast(pl.Datetime("us"))
    starts = ends.to_frame().select(
        pl.when(stamp.diff() <= _LONGEST_INTERVAL)
        .then(stamp.shift())
        .otherwise(on_grid.dt.replace_time_zone("UTC").dt.convert_time_zone(EASTERN.key))
    )
    begun = starts.to_series().gather(ends.search_sorted(frame["stamp"]))
    return frame.with_columns(interval_start=begun, interval_end=stamp)

"""Compare runs with the prices that were posted for the same hours."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path

import polars as pl

from ..errors import Fault, InputError
from ..files.csv_writer import csv_bytes
from ..files.folder import write_folder
from ..postings import PostedFile, read_postings
from ..postings.layouts import EASTERN
from ..postings.places import keys_of
from ..postings.sources import Posted
from ..results import Results, open_results
from ..rules import Tariff
from ..words import some

ALL_ZONES = "all"
COMPONENTS = ("energy", "losses", "congestion")
_PRICES = ("lbmp", *COMPONENTS)
_HOUR = ["market", "zone", "interval_start"]
# An irregular interval counts toward the hour in which it starts, so an hour may be a little short.
_LEAST_SECONDS = 50 * 60
_MOST_DAYS_NAMED = 31


@dataclass(frozen=True, eq=False, repr=False)
class Backcast:
    """`scores` has a row for each market and zone; `hours` has the prices behind them.

    `notes` are the first case's, which say what its importer assumed.
    """

    scores: pl.DataFrame
    hours: pl.DataFrame
    warnings: list[str]
    notes: list[str]
    tariffs: list[Tariff]
    case_hashes: dict[str, str]
    files: list[PostedFile]

    def write(self, folder: str | Path, extra: Mapping[str, str] | None = None) -> None:
        """Write backcast.csv, hours.csv and `extra` files, all or nothing."""
        files = {
            f"{name}.csv": csv_bytes(table.with_columns(pl.col(pl.Float64).round(4)))
            for name, table in (("backcast", self.scores), ("hours", self.hours))
        }
        files |= {name: text.encode() for name, text in (extra or {}).items()}
        write_folder(folder, files, "backcast")


def backcast(
    results: Results | str | Path | Iterable[Results | str | Path],
    posted: Posted | Iterable[Posted],
) -> Backcast:
    """Score the zonal LBMPs of one run or many against posted files, hour by hour.

    The naive baseline is the posted price at the same hour of the day before. Hours are `fitted`
    where their case says that it was fitted to their prices, and the `held_out_` scores omit those.
    """
    postings = read_postings(posted)
    runs, warnings, notes, tariffs, case_hashes = [], [], [], {}, {}
    for source in [results] if isinstance(results, Results | str | Path) else results:
        run = source if isinstance(source, Results) else open_results(source)
        name = run.case.name if isinstance(source, Results) else str(source)
        if run.edited:
            warnings.append(f"{name} has been edited since its run: {', '.join(run.edited)}.")
        zonal = run["lbmp"].filter(location_type="zone").rename({"location": "zone"})
        runs.append(_hourly(zonal).with_columns(run=pl.lit(name), fitted=bool(run.case.fitted)))
        notes.append(run.case.notes)
        tariffs[run.tariff.hash] = run.tariff
        case_hashes[f"Case {run.case.name}, {run.case.header['start']:%Y-%m-%d}"] = run.case.hash
    if not runs:
        raise InputError(Fault("there are no results to compare", "Name a result folder."))
    ours = pl.concat(runs)
    _refuse_overlap(ours)
    zones = {key: z for t in tariffs.values() for key, z in t.typed.zones.items()}
    theirs = _posted_hours(postings.lbmp.with_columns(zone=keys_of(zones, postings.lbmp)))
    hours = _pair(ours, theirs)
    if not hours.height:
        cause = f"the runs cover {_span(ours)}, and the posted zonal LBMPs {_span(theirs)}"
        remedy = "Give the zonal LBMP files of the same market and days, under a tariff with zones."
        raise InputError(Fault(f"there is no hour to compare: {cause}", remedy))
    if left_out := ours.height - hours.height:
        unmatched = _span(ours.join(hours, on=_HOUR, how="anti"))
        warnings.append(
            f"{left_out:,} zone-hours have no posted price and are left out: {unmatched}."
        )
    if fitted := sorted(set(hours.filter("fitted")["interval_start"].dt.date())):
        days = some([str(day) for day in fitted], _MOST_DAYS_NAMED)
        warnings.append(
            f"The cases were fitted to the prices of these days, which are no test: {days}."
        )
    warnings += postings.warnings
    files = [file for file in postings.files if file.rows]
    return Backcast(
        score(hours), hours, warnings, notes[0], list(tariffs.values()), case_hashes, files
    )


def _hourly(rows: pl.DataFrame) -> pl.DataFrame:
    """Averages weighted by time, since posted real-time intervals are irregular."""
    seconds = (pl.col("interval_end") - pl.col("interval_start")).dt.total_seconds()
    hour = pl.col("interval_start").dt.convert_time_zone("UTC").dt.truncate("1h")
    weight = pl.col("seconds")
    return (
        rows.with_columns(seconds=seconds, interval_start=hour.dt.convert_time_zone(EASTERN.key))
        .group_by(_HOUR)
        .agg(*((pl.col(name) * weight).sum() / weight.sum() for name in _PRICES), weight.sum())
        .filter(weight >= _LEAST_SECONDS)
        .drop("seconds")
    )


def _refuse_overlap(ours: pl.DataFrame) -> None:
    doubled = ours.filter(pl.len().over(_HOUR) > 1).sort(_HOUR)
    if doubled.height:
        first, second = doubled["run"].head(2)
        cause = f"{first} and {second} both price {doubled['interval_start'][0]:%Y-%m-%d %H:%M}"
        raise InputError(Fault(cause, "Give one run for each day."))


def _posted_hours(lbmp: pl.DataFrame) -> pl.DataFrame:
    rows = lbmp.drop_nulls("zone").unique(["market", "zone", "stamp", "lbmp"])
    clashes = rows.filter(pl.len().over("market", "zone", "stamp") > 1).sort("stamp")
    if clashes.height:
        place = f"{clashes['location'][0]} at {clashes['stamp'][0]:%Y-%m-%d %H:%M}"
        remedy = "`tariffc audit` on the same files lists every such row. Keep one of each."
        raise InputError(Fault(f"the posted files give two prices for {place}", remedy))
    # The ISO's own hourly averages serve where the intervals are not given.
    hours = _hourly(rows).sort("market").with_columns(pl.col("market").replace("rt_hourly", "rt"))
    return hours.unique(_HOUR, keep="first")


def _pair(ours: pl.DataFrame, theirs: pl.DataFrame) -> pl.DataFrame:
    clock = pl.col("interval_start").dt.replace_time_zone(None)
    day_before = theirs.group_by("market", "zone", clock=clock.dt.offset_by("1d")).agg(
        baseline=pl.col("lbmp").mean()
    )
    return (
        ours.join(theirs, on=_HOUR, suffix="_posted")
        .with_columns(clock=clock)
        .join(day_before, on=["market", "zone", "clock"], how="left")
        .select(
            "market",
            "interval_start",
            (pl.col("interval_start") + pl.duration(hours=1)).alias("interval_end"),
            "zone",
            pl.col("lbmp").alias("run"),
            pl.col("lbmp_posted").alias("posted"),
            "baseline",
            *((pl.col(c) - pl.col(f"{c}_posted")).alias(f"{c}_error") for c in COMPONENTS),
            "fitted",
        )
        .sort("market", "interval_start", "zone")
    )


def score(hours: pl.DataFrame) -> pl.DataFrame:
    """Each zone's errors, and those of all zones' hours together."""
    posted, has_baseline = pl.col("posted"), pl.col("baseline").is_not_null()
    held_out = ~pl.col("fitted")

    def measures(column: str, prefix: str, kept: pl.Expr) -> dict[str, pl.Expr]:
        guess, actual = pl.col(column).filter(kept), posted.filter(kept)
        varies = (guess.max() - guess.min() > 1e-6) & (actual.max() - actual.min() > 1e-6)
        return {
            f"{prefix}hours": pl.col("interval_start").filter(kept).n_unique(),
            f"{prefix}bias": (guess - actual).mean(),
            f"{prefix}mae": (guess - actual).abs().mean(),
            f"{prefix}rmse": (guess - actual).pow(2).mean().sqrt(),
            f"{prefix}correlation": pl.when(varies).then(pl.corr(guess, actual)),
        }

    both = pl.concat([hours, hours.with_columns(zone=pl.lit(ALL_ZONES))])
    return (
        both.group_by("market", "zone")
        .agg(
            mean_posted=posted.mean(),
            mean_run=pl.col("run").mean(),
            **measures("run", "", posted.is_not_null()),
            **{f"{c}_bias": pl.col(f"{c}_error").mean() for c in COMPONENTS},
            **measures("baseline", "baseline_", has_baseline),
            mae_in_baseline_hours=(pl.col("run") - posted).filter(has_baseline).abs().mean(),
            held_out_mean_posted=posted.filter(held_out).mean(),
            **measures("run", "held_out_", held_out),
            held_out_baseline_mae=(pl.col("baseline") - posted).filter(held_out).abs().mean(),
        )
        .sort("market", pl.col("zone") == ALL_ZONES, "zone")
    )


def _span(hours: pl.DataFrame) -> str:
    day = pl.col("interval_start").dt.date()
    spans = hours.group_by("market").agg(first=day.min(), last=day.max()).sort("market").rows()
    texts = [f"{m} {first}" + (f" to {last}" if last > first else "") for m, first, last in spans]
    return ", ".join(texts) or "nothing"

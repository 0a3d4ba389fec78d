"""The report of a backcast."""

from pathlib import Path
from typing import Any

import polars as pl

from ..audit.backcast import ALL_ZONES, Backcast
from ..words import MARKET_TITLES
from . import charts, price_charts, provenance
from .audit_report import file_rows
from .formats import count, money, number, when
from .templating import render


def render_backcast(backcast: Backcast, templates: str | Path | None = None) -> str:
    """The backcast as one HTML page."""
    hours = backcast.hours
    overall = backcast.scores.filter(zone=ALL_ZONES).to_dicts()
    closing = provenance.of(*backcast.tariffs)
    closing["hashes"] |= backcast.case_hashes
    context = {
        "title": "Backcast against posted prices",
        "subtitle": f"{when(hours['interval_start'].min())} to {when(hours['interval_end'].max())}",
        "headline": headline(overall[0]),
        "details": [line for row in overall for line in describe(row)] + backcast.warnings,
        "tone": "warn" if backcast.warnings else "neutral",
        "markets": [_market(backcast, row["market"]) for row in overall],
        "notes": backcast.notes,
        "files": file_rows(backcast.files),
        **closing,
    }
    return render("backcast.html", context, templates)


def headline(overall: dict[str, Any]) -> str:
    market = MARKET_TITLES[overall["market"]]
    error, days = overall["mae"], ""
    if overall["held_out_hours"] < overall["hours"]:
        days = ", on days to which they were fitted"
        if overall["held_out_hours"]:
            error, days = overall["held_out_mae"], ", on days left out of the fit"
    return f"{market} prices miss the posted ones by {money(error)}/MWh on average{days}"


def describe(overall: dict[str, Any]) -> list[str]:
    """A market's scores over all zones, in words."""
    market = MARKET_TITLES[overall["market"]]
    lines = [
        f"{market}, {count(overall['hours'], 'hour')}: mean absolute error "
        f"{money(overall['mae'])}, bias {money(overall['bias'])} and correlation "
        f"{number(overall['correlation'])}, on a mean posted price of "
        f"{money(overall['mean_posted'])}."
    ]
    if 0 < overall["held_out_hours"] < overall["hours"]:
        before = overall["held_out_baseline_mae"]
        lines.append(
            f"{market}, the {count(overall['held_out_hours'], 'hour')} left out of the fit: mean "
            f"absolute error {money(overall['held_out_mae'])}, on a mean posted price of "
            f"{money(overall['held_out_mean_posted'])}."
            + ("" if before is None else f" The previous day's prices miss by {money(before)}.")
        )
    if not overall["baseline_hours"]:
        return [*lines, f"{market} baseline: none, as the files do not hold the day before."]
    return [
        *lines,
        f"{market} baseline: the previous day's prices miss by {money(overall['baseline_mae'])}, "
        f"and the run by {money(overall['mae_in_baseline_hours'])}, in the "
        f"{count(overall['baseline_hours'], 'hour')} that have both.",
    ]


def _market(backcast: Backcast, market: str) -> dict[str, Any]:
    scores, hours = (table.filter(market=market) for table in (backcast.scores, backcast.hours))
    zones = scores.filter(pl.col("zone") != ALL_ZONES)
    labels = zones["zone"].to_list()
    has_baseline = hours["baseline"].count() > 0
    errors = {"run": zones["mae_in_baseline_hours" if has_baseline else "mae"].to_list()}
    if has_baseline:
        errors["previous day"] = zones["baseline_mae"].to_list()
    pairs = {"zone-hours": (hours["posted"].to_list(), hours["run"].to_list())}
    means = hours.group_by("interval_start", "interval_end").agg(
        pl.col("run", "posted", "baseline").mean()
    )
    return {
        "name": MARKET_TITLES[market],
        "scores": scores.to_dicts(),
        "has_baseline": has_baseline,
        "partly_fitted": hours["fitted"].n_unique() > 1,
        "charts": [
            _prices("Mean of the zones", means, has_baseline),
            charts.scatter("Run against posted", "$/MWh", "posted, $/MWh", pairs, diagonal=True),
            charts.bars("Mean absolute error", "$/MWh", labels, errors),
            charts.bars("Bias", "$/MWh", labels, {"bias": zones["bias"].to_list()}, style="signed"),
        ],
        "zone_charts": [_prices(f"Zone {z}", hours.filter(zone=z), False) for z in labels],
    }


def _prices(title: str, hours: pl.DataFrame, baseline: bool) -> charts.Chart:
    lines = {"run": "run", "posted": "posted"} | ({"previous day": "baseline"} if baseline else {})
    long = hours.unpivot(list(lines.values()), index=["interval_start", "interval_end"])
    starts, end, series = price_charts.series_of(long, "variable", "value")
    named = {label: series[column] for label, column in lines.items()}
    return charts.over_time(title, "$/MWh", starts, named, end=end, dashed=["previous day"])

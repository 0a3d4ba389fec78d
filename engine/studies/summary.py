"""A study summed up, for the terminal and as a report."""

from collections.abc import Sequence
from datetime import datetime
from itertools import pairwise
from pathlib import Path
from typing import Any

import polars as pl

from ..report import charts, provenance
from ..report.formats import count
from ..report.templating import render
from ..rules import Tariff
from ..words import MARKET_TITLES, some
from .runs import DONE, FAILED, SKIPPED, Runs

_MOST_ZONES, _MOST_NAMED, _MOST_WARNINGS = 30, 4, 200
_FEWEST_STEPS = 4
_MEAN = (pl.col("mean") * pl.col("hours")).sum() / pl.col("hours").sum()


def _title(study: Runs) -> str:
    cases, revisions = study.runs["case"].n_unique(), list(study.info["revisions"])
    under = revisions[0] if len(revisions) == 1 else count(len(revisions), "revision")
    if study.info["revisions"][revisions[0]]["hash"] is None:
        under = "its own revision" if cases == 1 else "their own revisions"
    return f"{count(cases, 'chained case' if study.info['chain'] else 'case')} under {under}"


def _named(study: Runs) -> pl.DataFrame:
    several = len(study.info["revisions"]) > 1
    name = pl.format("{} under {}", "case", "revision") if several else pl.col("case")
    return study.runs.with_columns(name=name)


def failures(study: Runs) -> list[dict[str, Any]]:
    """Each distinct error, with the runs that it stopped."""
    return _grouped(_named(study).filter(pl.col("status") != DONE), "error")


def warnings(study: Runs) -> list[dict[str, Any]]:
    rows = _named(study).filter(pl.col("warnings").list.len() > 0).explode("warnings")
    return _grouped(rows, "warnings")


def _grouped(rows: pl.DataFrame, column: str) -> list[dict[str, Any]]:
    groups = rows.group_by(column, maintain_order=True).agg("name").rows()
    return [{"runs": some(names, _MOST_NAMED), "text": text} for text, names in groups]


def _verdict(study: Runs) -> tuple[str, str, list[str]]:
    runs = _named(study)
    failed, skipped = (runs.filter(status=status)["name"] for status in (FAILED, SKIPPED))
    done = runs.filter(status=DONE)
    found = done.filter(pl.col("findings") > 0)["name"]
    warned = done.filter(pl.col("warnings").list.len() > 0)["name"]
    details = [
        f"{what}: {some(names.to_list(), _MOST_NAMED)}."
        for what, names in (
            ("Failed", failed),
            ("Skipped, being chained to a failure", skipped),
            ("With audit findings", found),
            ("With warnings", warned),
        )
        if len(names)
    ]
    if reused := runs["reused"].sum():
        details.append(f"Reused from an earlier study: {count(int(reused), 'run')}.")
    every = f"All {runs.height:,} runs" if runs.height > 1 else "The run"
    if not study.ok:
        return "bad", f"Only {done.height:,} of {count(runs.height, 'run')} cleared", details
    if len(found):
        return "bad", f"{every} cleared, but the audit has findings in {len(found):,}", details
    if not study.info["audited"]:
        return "neutral", f"{every} cleared, with no audit", details
    return "warn" if len(warned) else "good", f"{every} cleared, with no audit findings", details


def _markets(study: Runs) -> list[dict[str, Any]]:
    """Totals over the cases that every revision cleared, so that like is set beside like."""
    markets = []
    for market in ("da", "rt"):
        name, cost = MARKET_TITLES[market], pl.col(f"{market}_cost")
        cleared = study.runs.filter(cost.is_not_null())
        revisions = cleared["revision"].unique(maintain_order=True).to_list()
        common = cleared.filter(pl.len().over("case") == len(revisions))
        prices = study.prices.filter(market=market)
        if not revisions:
            continue
        totals = common.group_by("revision", maintain_order=True).agg(cost=cost.sum())
        zones = (
            prices.join(common.select("revision", "case"), on=["revision", "case"], how="semi")
            .group_by("revision", "zone")
            .agg(mean=_MEAN, lowest=pl.col("lowest").min(), highest=pl.col("highest").max())
            .sort("zone", pl.col("revision").cast(pl.Enum(revisions)))
        )
        cases, every = common["case"].n_unique(), study.runs["case"].n_unique()
        extent = count(cases, "case") if cases == every else f"{cases:,} of the {every:,} cases"
        markets.append(
            {"market": market, "name": name, "extent": extent, "zones": zones.to_dicts()}
            | {
                "totals": totals.with_columns(
                    change=pl.col("cost") - pl.col("cost").first()
                ).to_dicts()
            }
        )
    return markets


def as_text(study: Runs) -> str:
    _, headline, details = _verdict(study)
    lines = [_title(study), f"{headline}.", *(f"  {detail}" for detail in details)]
    for market in _markets(study):
        lines += ["", f"{market['name']} market, over {market['extent']}"]
        for total in market["totals"]:
            zones = [zone for zone in market["zones"] if zone["revision"] == total["revision"]]
            whose = f"{total['revision']}: p" if len(study.info["revisions"]) > 1 else "P"
            lines += [
                f"  {whose}roduction cost ${total['cost']:,.2f}",
                f"    {'zone':8}{'mean':>10}{'lowest':>10}{'highest':>10}  ($/MWh)",
                *(
                    "    {zone:8}{mean:z10,.2f}{lowest:z10,.2f}{highest:z10,.2f}".format(**zone)
                    for zone in zones[:_MOST_ZONES]
                ),
            ]
    return "\n".join(lines)


def _charts(study: Runs, market: str) -> list[charts.Chart]:
    """Case by case. A run that failed leaves a gap."""
    means = study.prices.filter(market=market).group_by("revision", "case").agg(lbmp=_MEAN)
    runs = study.runs.drop_nulls("start").join(
        means, on=["revision", "case"], how="left", maintain_order="left"
    )
    parts = runs.partition_by("revision", maintain_order=True)
    starts = [datetime.fromisoformat(start) for start in parts[0]["start"]]
    steps = [later - earlier for earlier, later in pairwise(starts)]
    # Steps suit days in a row, whatever the clocks do. Scattered ones would seem to fill the gaps.
    in_a_row = len(steps) >= _FEWEST_STEPS and max(steps) < 1.1 * min(steps)
    drawn = []
    for title, unit, column, style in (
        ("Mean zonal LBMP", "$/MWh", "lbmp", "number"),
        ("Production cost", "$", f"{market}_cost", "dollars"),
    ):
        series = {part["revision"][0]: part[column].to_list() for part in parts}
        if in_a_row or (len(starts) > _MOST_ZONES and all(steps)):
            end = starts[-1] + steps[-1] if in_a_row else None
            drawn.append(charts.over_time(title, unit, starts, series, end=end))
        elif len(starts) <= _MOST_ZONES:
            drawn.append(charts.bars(title, unit, parts[0]["case"].to_list(), series, style=style))
    return drawn


def render_study(study: Runs, tariffs: Sequence[Tariff], templates: str | Path | None) -> str:
    tone, headline, details = _verdict(study)
    markets = [market | {"charts": _charts(study, market["market"])} for market in _markets(study)]
    said = warnings(study)
    runs = study.runs.with_columns(pl.col("warnings").list.len())
    context = provenance.of(*tariffs) | {
        "title": _title(study),
        "subtitle": ", ".join(tariff.id for tariff in tariffs),
        "verdict": {
            "tone": tone,
            "headline": headline,
            "details": details + study.info["warnings"],
        },
        "failures": failures(study),
        "warnings": said[:_MOST_WARNINGS],
        "warning_count": len(said),
        "markets": markets,
        "runs": runs.to_dicts(),
        "revisions": list(study.info["revisions"]),
        "versions": study.info["versions"],
    }
    return render("study.html", context, templates)


def study_workbook(study: Runs) -> bytes:
    from ..report.workbook import Summary, workbook_bytes

    _, headline, details = _verdict(study)
    small = {}
    for market in _markets(study):
        for what, key in (("production cost, $", "totals"), ("zonal LBMPs, $/MWh", "zones")):
            small[f"{market['name']} {what}, over {market['extent']}"] = pl.DataFrame(market[key])
    # Each start is on its own case's clock.
    local = pl.col("start").str.head(16).str.to_datetime("%Y-%m-%dT%H:%M")
    tables = {"runs": [study.runs.with_columns(local)], "prices": [study.prices]}
    return workbook_bytes(Summary(_title(study), [f"{headline}.", *details], small), tables)

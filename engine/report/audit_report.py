"""The audit report, and the account of each check that the run report shares."""

import re
from pathlib import Path
from typing import Any

import polars as pl

from ..audit import Audit, Outcome
from ..postings import PostedFile, Postings
from ..postings.layouts import RESERVE_FIELDS
from ..postings.places import keys_of
from ..results import Results
from ..words import MARKET_TITLES
from . import price_charts, provenance, result_views
from .formats import count, when
from .templating import render
from .titles import titled

WORST_FINDINGS = 10
_TONES = {"passed": "good", "findings": "bad", "not checked": "neutral"}
_MOST_WARNINGS = 12
# The rules that the checks of posted prices rest on.
_POSTED_RULES = ("effective", "reserves.requirements", "reserves.locations", "audit")


def render_audit(audit: Audit, templates: str | Path | None = None) -> str:
    """The audit as one HTML page."""
    if isinstance(audit.subject, Results):
        subject = result_views.context(audit.subject)
        subject |= {"title": f"Audit of {audit.subject.case.name}", "files": [], "skipped": []}
    else:
        subject = _posted(audit, audit.subject)
    return render("audit.html", subject | {"audit": audit_context(audit)}, templates)


def audit_context(audit: Audit) -> dict[str, Any]:
    checks = [_check(outcome, audit.time_zone) for outcome in audit.outcomes]
    passed = any(outcome.status == "passed" for outcome in audit.outcomes)
    sound = audit.ok and passed and not audit.warnings
    return {
        "ok": audit.ok,
        "tone": "bad"
        if audit.findings["unconfirmed"].null_count()
        else "good"
        if sound
        else "warn",
        "summary": audit.summary,
        "warnings": audit.warnings[:_MOST_WARNINGS],
        "more_warnings": max(len(audit.warnings) - _MOST_WARNINGS, 0),
        "checks": sorted(checks, key=lambda check: _section_order(check["cite"])),
    }


def _section_order(cite: str) -> list[int]:
    return [int(number) for number in re.findall(r"\d{1,9}", cite.split(",")[0])]


def _check(outcome: Outcome, time_zone: str) -> dict[str, Any]:
    findings = outcome.tally.findings.with_columns(
        pl.col("interval_start").dt.convert_time_zone(time_zone)
    )
    miss = (pl.col("found") - pl.col("expected")).abs().round(6)
    worst = findings.sort(miss, "interval_start", descending=[True, False], maintain_order=True)
    places = findings["location"].drop_nulls().unique(maintain_order=True)
    return {
        "name": outcome.check,
        "title": outcome.title,
        "statement": outcome.statement,
        "cite": outcome.cite,
        "status": outcome.status,
        "tone": "warn"
        if 0 < findings["unconfirmed"].count() == len(findings)
        else _TONES[outcome.status],
        "reason": outcome.reason,
        "checked": count(outcome.checked, outcome.counts),
        "tolerance": outcome.tolerance,
        "unit": outcome.unit,
        "notes": [*outcome.tally.warnings, *outcome.tally.notes],
        "findings": findings.height,
        "first": findings["interval_start"].min(),
        "last": findings["interval_start"].max(),
        "locations": places.head(5).to_list(),
        "location_count": len(places),
        "worst": worst.head(WORST_FINDINGS).to_dicts(),
    }


def _posted(audit: Audit, postings: Postings) -> dict[str, Any]:
    both = (postings.lbmp, postings.reserves)
    spans = pl.concat(t.select("market", "interval_start", "interval_end").unique() for t in both)
    first, last = spans["interval_start"].min(), spans["interval_end"].max()
    revisions = ", ".join(tariff.id for tariff in audit.tariffs)
    markets = [_market(audit, postings, market) for market in sorted(spans["market"].unique())]
    return {
        "title": "Audit of posted prices",
        "subtitle": f"{when(first)} to {when(last)}, held to {revisions}",
        "figures": [
            ("Price files", f"{sum(bool(file.rows) for file in postings.files):,}"),
            ("Rows", f"{sum(file.rows for file in postings.files):,}"),
            ("Days", f"{spans['interval_start'].dt.date().n_unique():,}"),
            ("Findings", f"{audit.findings.height:,}"),
        ],
        "markets": markets,
        "files": file_rows(postings.files),
        "skipped": [{"name": f.name, "content": f.content} for f in postings.files if not f.rows],
        **provenance.of(*audit.tariffs, sections=_POSTED_RULES),
    }


def file_rows(files: list[PostedFile]) -> list[dict[str, Any]]:
    return [
        {"name": file.name, "content": file.content, "rows": file.rows, "hash": file.hash}
        for file in files
        if file.rows
    ]


def _market(audit: Audit, postings: Postings, market: str) -> dict[str, Any]:
    zones = audit.tariffs[-1].typed.zones
    lbmp, reserves = (
        table.filter(market=market).with_columns(zone=keys_of(zones, table)).drop_nulls("zone")
        for table in (postings.lbmp, postings.reserves)
    )
    span = ["interval_start", "interval_end"]
    rows = lbmp.height + reserves.height
    lbmp, reserves = _longest_stretch(lbmp), _longest_stretch(reserves)
    prices = reserves.unpivot(
        RESERVE_FIELDS, index=[*span, "zone"], variable_name="product", value_name="price"
    )
    drawn = price_charts.lbmp_charts(lbmp.with_columns(location="zone"))
    drawn += price_charts.reserve_charts(prices.with_columns(titled("product", *audit.tariffs)))
    steps = []
    if "shadow_prices" in audit.tables:
        recovered = audit.tables["shadow_prices"].filter(market=market)
        title = "Shadow prices recovered from the sums"
        # Regulation's is its posted price, which has a chart already.
        named = titled("constraint", *audit.tariffs)
        summed = recovered.filter(pl.col("constraint") != "regulation").with_columns(named)
        drawn += price_charts.sparse_chart(title, "$/MW", summed, "shadow_price", reserves)
        steps = _steps(recovered.with_columns(named))
    return {
        "name": MARKET_TITLES[market],
        "charts": drawn,
        "steps": steps,
        "scattered": lbmp.height + reserves.height < rows,
    }


def _longest_stretch(rows: pl.DataFrame) -> pl.DataFrame:
    """Scattered days would each be a sliver, so their longest unbroken run is drawn."""
    day = pl.col("interval_start").dt.date()
    days = rows.select(day.unique().sort().alias("day"))
    if not days.height or days.height > (days["day"][-1] - days["day"][0]).days / 2:
        return rows
    days = days.with_columns(
        run=(pl.col("day").diff().dt.total_days() > 1).fill_null(False).cum_sum()
    )
    longest = days.group_by("run").agg(pl.len(), first=pl.min("day"), last=pl.max("day"))
    best = longest.sort("len", "run").row(-1, named=True)
    return rows.filter(day.is_between(best["first"], best["last"]))


def _steps(recovered: pl.DataFrame) -> list[dict[str, Any]]:
    return (
        recovered.drop_nulls("shortage_step")
        .group_by("constraint", "shortage_step")
        .agg(
            price=pl.col("shadow_price").median(),
            intervals=pl.len(),
            first=pl.col("interval_start").min(),
            last=pl.col("interval_start").max(),
        )
        .sort("constraint", "price")
        .to_dicts()
    )

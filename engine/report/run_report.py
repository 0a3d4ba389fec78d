"""The report of a run."""

import math
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import polars as pl

from ..audit import Audit
from ..results import Results
from ..rules import Tariff
from ..words import MARKET_TITLES, some
from . import charts, result_views
from .audit_report import audit_context
from .formats import count, number, percent
from .settlement_reports import books_context
from .templating import render
from .titles import charge_titles

MOST_ROWS = 25
# Tables that are shown as they are, where a run has them.
_LISTINGS = {"rejected_bids": "Rejected bids", "alerts": "Alerts"}
_MOST_IN_VERDICT = 6


def render_run(
    results: Results, audit: Audit | None = None, templates: str | Path | None = None
) -> str:
    """The run as one HTML page, with the verdict of `audit` first."""
    solves = [{"gap": _gap(solve), **solve} for solve in results.info.get("solves", ())]
    context = result_views.context(results) | {
        "title": results.case.name,
        "audit": audit_context(audit) if audit else None,
        "warnings": [str(warning) for warning in results.info.get("warnings", ())],
        "notes": results.case.notes,
        "solves": solves,
        "settlement": _settlement(results.tables.get("settlement"), results.tariff),
        "books": books_context(results),
        "listings": [
            _listing(title, results[name]) for name, title in _LISTINGS.items() if name in results
        ],
    }
    return render("run.html", context | {"verdict": _verdict(context)}, templates)


def _gap(solve: Mapping[str, Any]) -> float | None:
    objective, bound = solve.get("objective"), solve.get("bound")
    if objective is None or bound is None or not math.isfinite(objective - bound):
        return None
    return float(abs(objective - bound) / max(abs(objective), 1e-9))


def _verdict(context: Mapping[str, Any]) -> dict[str, Any]:
    audit, warnings = context["audit"], context["warnings"]
    stopped = [solve for solve in context["solves"] if "limit" in str(solve["status"]).lower()]
    details = [f"Audit: {audit['summary']}." if audit else "The results were not audited."]
    warned = any("time limit" in warning for warning in warnings)
    for solve in [] if warned else stopped:
        gap = "no proven gap" if solve["gap"] is None else f"a gap of {percent(solve['gap'], 2)}"
        details.append(f"The solve {solve['name']} stopped at its time limit, with {gap}.")
    cautions = [*warnings, *(audit["warnings"] if audit else [])]
    details += cautions[:_MOST_IN_VERDICT]
    if len(cautions) > _MOST_IN_VERDICT:
        details.append(f"{count(len(cautions) - _MOST_IN_VERDICT, 'more warning')} below.")
    for market in context["markets"]:
        if short := market["shortages"]:
            names = [f"{s['constraint']} ({number(s['shortage_mw'], 1)} MW)" for s in short]
            details.append(f"{market['name']} shortages, at most: {some(names, 4)}.")
    listed = {table["title"]: table["total"] for table in context["listings"] if table["total"]}
    details += [f"{title}: {total:,}, listed below." for title, total in listed.items()]
    if audit and not audit["ok"]:
        tone, headline = "bad", "The market cleared, but the audit has findings"
    elif stopped or warned:
        tone, headline = "warn", "The market cleared, but the solver reached its time limit"
    elif cautions:
        tone, headline = "warn", f"The market cleared, with {count(len(cautions), 'warning')}"
    elif listed:
        tone, headline = "warn", f"The market cleared, with {' and '.join(listed).lower()}"
    elif audit and audit["tone"] == "good":
        tone, headline = "good", "The market cleared, and the audit has no findings"
    else:
        tone, headline = "neutral", "The market cleared"
    return {"tone": tone, "headline": headline, "details": details}


def _settlement(table: pl.DataFrame | None, tariff: Tariff) -> dict[str, Any] | None:
    if table is None or not table.height:
        return None
    amount = pl.col("amount")
    totals = (
        table.group_by("market", "charge")
        .agg(
            paid=amount.filter(amount > 0).sum(),
            charged=amount.filter(amount < 0).sum(),
            net=amount.sum(),
            cite=pl.col("cite").drop_nulls().unique().sort().str.join(", "),
        )
        .with_columns(pl.col("market").replace(MARKET_TITLES), charge_titles(tariff))
        .sort(
            "market", pl.col("paid") - pl.col("charged"), "charge", descending=[False, True, False]
        )
    )
    drawn = [
        charts.bars(
            f"{market} net amounts",
            "$",
            rows["charge"].to_list(),
            {"net": rows["net"].to_list()},
            style="dollars",
        )
        for (market,), rows in totals.group_by("market", maintain_order=True)
    ]
    return {"rows": totals.to_dicts(), "charts": drawn}


def _listing(title: str, table: pl.DataFrame) -> dict[str, Any]:
    def style(name: str, dtype: pl.DataType) -> str:
        if dtype.is_temporal():
            return "when"
        return "number" if dtype.is_float() else "name" if name == "cite" else "text"

    columns = [
        (name, name.replace("_", " ").capitalize(), style(name, dtype))
        for name, dtype in table.schema.items()
        if name != "interval_end" and table[name].count()
    ]
    rows = table.head(MOST_ROWS).to_dicts()
    return {"title": title, "columns": columns, "rows": rows, "total": table.height}

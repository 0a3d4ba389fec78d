"""The context of the impact report."""

import math
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

import polars as pl

from ..report import charts, formats, provenance
from ..report.templating import render
from ..report.titles import titled
from ..words import MARKET_TITLES
from . import wording
from .plan import Plan
from .wording import Tables, label

_MOST_ROWS = 15
_MOST_CASES = 40
_MOVED = pl.col("change") != 0


def render_impact(
    plan: Plan, tables: Tables, info: Mapping[str, Any], templates: str | Path | None = None
) -> str:
    closing = provenance.of(plan.a, plan.b)
    noisy = tables["summary"]["within_gap"].any()
    cases = list(info["cases"].items())[:_MOST_CASES]
    markets = tables["summary"]["market"].unique(maintain_order=True)
    context = closing | {
        "title": plan.b.title,
        "subtitle": f"B, {plan.names[1]}, against A, {plan.names[0]}: {wording.scope(plan, info)}",
        "verdict": {
            "tone": "good" if wording.is_unmoved(tables) else "warn" if noisy else "neutral",
            "headline": wording.headline(tables),
            "details": [*wording.extent(tables), *wording.noise(tables, info)],
        },
        "figures": _figures(tables["summary"]),
        "overview": list(_overview(tables)),
        "summary": {market: _named(rows) for market, rows in wording.totals(tables).items()},
        "steps": _steps(plan, tables["attribution"]) if plan.change_count else None,
        "sweep": _sweep(plan, tables["sweep"]) if plan.sweep else None,
        "markets": [_market(market, tables, plan) for market in markets],
        "payments": _payments(tables),
        "cases": _cases(tables["cases"]) if len(info["cases"]) > 1 else None,
        "warnings": info["warnings"],
        "failures": info["failures"],
        "hashes": closing["hashes"] | {f"Case {name}": digest for name, digest in cases},
        "versions": info["versions"],
    }
    return render("impact.html", context, templates)


def _largest(rows: pl.DataFrame, most: int = _MOST_ROWS) -> dict[str, Any]:
    moved = rows.filter(_MOVED).sort(pl.col("change").abs(), descending=True, maintain_order=True)
    return {"rows": moved.head(most).rows(named=True), "total": len(moved)}


def _gap(row: Mapping[str, Any]) -> str:
    if not row["gap_dollars"]:
        return ""
    return f"{'within' if row['within_gap'] else 'beyond'} {wording.dollars(row['gap_dollars'])}"


def _named(rows: list[dict[str, Any]]) -> list[dict[str, Any]]:
    return [row | {"label": f"{label(row)}, {row['unit']}", "gap": _gap(row)} for row in rows]


def _signed_money(amount: float, digits: int = 0) -> str:
    return "+" * (round(amount, digits) > 0) + formats.money(amount, digits)


def _figures(summary: pl.DataFrame) -> list[tuple[str, str]]:
    last = summary.filter(market=summary["market"][-1]).rows(named=True)
    figures = [
        (f"{MARKET_TITLES[r['market']]} LBMP, $/MWh", formats.signed(r["change"]))
        for r in summary.filter(measure="load_weighted_lbmp").rows(named=True)
    ]
    cost = next(row for row in last if row["measure"] == "production_cost")
    figures.append(
        (f"{MARKET_TITLES[cost['market']]} production cost", _signed_money(cost["change"]))
    )
    paid = summary.filter(measure="net_payment")
    for name, kind, sign in (("Paid by load", "load", -1), ("Paid to resources", "resource", 1)):
        if len(rows := paid.filter(subject=kind)):
            figures.append((name, _signed_money(sign * float(rows["change"].sum()))))
    return figures


def _overview(tables: Tables) -> Iterator[charts.Chart]:
    """The price over time and its change, in each market where it moves."""
    markets = tables["intervals"].partition_by("market", maintain_order=True)
    for rows in [m for m in markets if (m["lbmp_change"] != 0).any()] or markets[-1:]:
        name, rows = MARKET_TITLES[rows["market"][0]], rows.sort("interval_start")
        # Cases that share an hour, such as scenarios of one day, have no one line through time.
        if (rows["interval_start"] < rows["interval_end"].shift()).any():
            pairs = {"": (rows["lbmp_a"].to_list(), rows["lbmp_b"].to_list())}
            title = f"{name} load-weighted LBMP under B"
            yield charts.scatter(title, "$/MWh", "Under A, $/MWh", pairs, diagonal=True)
            continue
        breaks = rows.filter(pl.col("interval_end") < pl.col("interval_start").shift(-1))
        blanks = breaks.select(interval_start="interval_end")
        line = pl.concat([rows, blanks], how="diagonal").sort("interval_start")
        times, end = line["interval_start"].to_list(), rows["interval_end"][-1]
        prices = {side: line[f"lbmp_{side.lower()}"].to_list() for side in "AB"}
        yield charts.over_time(f"{name} load-weighted LBMP", "$/MWh", times, prices, end=end)
        change = {"B less A": line["lbmp_change"].to_list()}
        yield charts.stacked("Its change", "$/MWh", times, change, end=end)


def _grid(groups: list[tuple[Any, list[dict[str, Any]]]]) -> dict[str, Any]:
    """A row for each step or value, and a column for each headline figure."""
    columns, rows = {}, []
    for key, figures in groups:
        cells: dict[str, Any] = {"key": key}
        for row in figures:
            name = f"{MARKET_TITLES[row['market']]}: {label(row)}, {row['unit']}"
            columns[name] = (name, name, "signed_integer" if row["unit"] == "$" else "signed")
            cells[name] = row["change"]
        gaps = [f"{MARKET_TITLES[row['market']]}: {_gap(row)}" for row in figures if _gap(row)]
        rows.append(cells | {"gap": "; ".join(gaps)})
    moving = [column for name, column in columns.items() if any(row.get(name) for row in rows)]
    rows = [dict.fromkeys(columns, 0.0) | row for row in rows]
    return {"rows": rows, "columns": moving, "gaps": any(row["gap"] for row in rows)}


def _steps(plan: Plan, attribution: pl.DataFrame) -> dict[str, Any]:
    grid = _grid(wording.by_step(attribution, "step"))
    rows, names = grid["rows"], [f"Step {row['key']}" for row in grid["rows"]]
    # A chart is of use only where several steps share the effect.
    shared = [column for column in grid["columns"] if sum(bool(r[column[0]]) for r in rows) > 1]
    drawn = [
        charts.bars(name, "", names, {"": [row[name] for row in rows]}, style=style)
        for name, _, style in shared
    ]
    total = {name: sum(row[name] for row in rows) for name, _, _ in grid["columns"]}
    listed = [{"changes": s.changes, "cites": s.cites, "titles": s.titles} for s in plan.steps]
    with_total = [*rows, total | {"key": "Total", "gap": ""}]
    return grid | {"rows": with_total, "list": listed, "charts": drawn[:4]}


def _sweep(plan: Plan, sweep: pl.DataFrame) -> dict[str, Any]:
    grid = _grid(wording.by_step(sweep, "value"))
    rows, values = grid["rows"], [row["key"] for row in grid["rows"]]
    path = plan.sweep.path if plan.sweep else ""
    numbers = pl.Series(values).cast(pl.Float64, strict=False).to_list()
    numeric = all(number is not None and math.isfinite(number) for number in numbers)
    drawn = []
    for name, _, style in grid["columns"]:
        changes = [row[name] for row in rows]
        if numeric and len(values) > 1:
            drawn.append(charts.response(name, "", path.rpartition(".")[2], numbers, changes))
        else:
            drawn.append(charts.bars(name, "", values, {"": changes}, style=style))
    return grid | {"path": path, "charts": drawn}


def _market(market: str, tables: Tables, plan: Plan) -> dict[str, Any]:
    zones, reserves, shortages, intervals = (
        tables[name].filter(market=market)
        for name in ("zonal_lbmp", "reserve_prices", "shortages", "intervals")
    )
    reserves = reserves.with_columns(titled("product", plan.a, plan.b))
    shortages = shortages.with_columns(titled("constraint", plan.a, plan.b))
    # Zones that share a product's price under both revisions take one row.
    alike = reserves.filter(_MOVED).group_by("product", "a", "b", "change", maintain_order=True)
    everywhere = pl.when(pl.len() == len(zones)).then(pl.lit("all zones"))
    reserves = alike.agg(zone=everywhere.otherwise(pl.col("zone").str.join(" ")))
    drawn = []
    if (zones["change"] != 0).any():
        shown = zones.head(_MOST_CASES)
        series = {"": shown["change"].to_list()}
        title = "Change in mean LBMP by zone"
        drawn.append(charts.bars(title, "$/MWh", shown["zone"].to_list(), series, style="signed"))
    if len(reserves):
        top = _largest(reserves, 11)["rows"]
        names = [f"{row['product']}, {row['zone']}" for row in top]
        series = {"": [row["change"] for row in top]}
        title = "Change in mean reserve price"
        drawn.append(charts.bars(title, "$/MWh", names, series, style="signed"))
    return {
        "name": MARKET_TITLES[market],
        "moved": any((table["change"] != 0).any() for table in (intervals, shortages)),
        "charts": drawn,
        "zones": {"rows": zones.head(_MOST_CASES).rows(named=True), "total": len(zones)},
        "reserves": _largest(reserves, _MOST_CASES),
        "shortages": {
            "rows": shortages.head(_MOST_CASES).rows(named=True),
            "total": len(shortages),
        },
        "intervals": _largest(intervals, 10),
    }


def _payments(tables: Tables) -> dict[str, Any]:
    sums = pl.col("a", "b", "change").sum().round(2)
    payments = tables["payments"]
    parties = _largest(payments.group_by("party", "party_kind", maintain_order=True).agg(sums))
    by_charge = tables["charges"].group_by("party_kind", "charge", maintain_order=True).agg(sums)
    charges = _largest(by_charge, _MOST_CASES)
    drawn = [
        charts.bars(
            f"Largest changes by {key}",
            "$",
            [f"{row[key]} ({row['party_kind']})" for row in rows[:10]],
            {"": [row["change"] for row in rows[:10]]},
            style="signed_integer",
        )
        for key, rows in (("charge", charges["rows"]), ("party", parties["rows"]))
        if rows
    ]
    return {"parties": parties, "charges": charges, "charts": drawn}


def _cases(cases: pl.DataFrame) -> dict[str, Any]:
    grid = _grid(wording.by_step(cases, "case"))
    return grid | {"rows": grid["rows"][:_MOST_CASES], "total": len(grid["rows"])}

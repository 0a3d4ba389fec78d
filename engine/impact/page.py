"""The context of the impact report."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

import polars as pl

from ..report import charts, formats, price_charts, provenance
from ..report.templating import render
from ..report.titles import titled
from ..words import MARKET_TITLES
from . import wording
from .moves import ENERGY, SPAN
from .plan import Plan
from .reasons import MOST_INTERVALS, largest
from .wording import Row, Tables, label

_MOST_ROWS = 15
_MOST_CASES = 40
_MOVED = pl.col("change") != 0
_STILL = {"change": 0.0, "noise": None, "significant": None}


def render_impact(
    plan: Plan, tables: Tables, info: Mapping[str, Any], templates: str | Path | None = None
) -> str:
    closing = provenance.of(plan.a, plan.b)
    doubtful = not (tables["summary"]["significant"].any() or wording.is_unmoved(tables))
    cases = list(info["cases"].items())[:_MOST_CASES]
    markets = tables["summary"]["market"].unique(maintain_order=True)
    context = closing | {
        "title": plan.b.title,
        "subtitle": f"B, {plan.names[1]}, against A, {plan.names[0]}: {wording.scope(plan, info)}",
        "verdict": {
            "tone": "good" if wording.is_unmoved(tables) else "warn" if doubtful else "neutral",
            "headline": wording.headline(tables, info),
            "details": wording.details(tables, info),
        },
        "method": wording.method(tables, info),
        "winners": wording.winners(tables),
        "figures": _figures(tables),
        "overview": list(_overview(tables)),
        "summary": {market: _named(rows) for market, rows in wording.totals(tables).items()},
        "steps": _steps(plan, tables) if plan.change_count else None,
        "sweep": _sweep(plan, tables["sweep"]) if plan.sweep else None,
        "markets": [_market(market, tables, plan) for market in markets],
        "payments": _payments(tables),
        "cases": _cases(tables) if len(info["cases"]) > 1 else None,
        "warnings": info["warnings"],
        "failures": info["failures"],
        "hashes": closing["hashes"] | {f"Case {name}": digest for name, digest in cases},
        "versions": info["versions"],
    }
    return render("impact.html", context, templates)


def _judged(rows: pl.DataFrame) -> list[dict[str, Any]]:
    return [row | _verdict(row) for row in rows.rows(named=True)]


def _verdict(row: Row) -> dict[str, str]:
    digits = wording.decimals(row)
    return {
        "change_text": formats.signed(row["change"], digits),
        "noise_text": formats.number(row["noise"], digits),
        "verdict": wording.verdict(row),
    }


def _largest(rows: pl.DataFrame, most: int = _MOST_ROWS) -> dict[str, Any]:
    return {"rows": _judged(largest(rows, most)), "total": len(rows.filter(_MOVED))}


def _bars(title: str, unit: str, names: list[str], rows: Sequence[Row], style: str) -> charts.Chart:
    changes, noise = ([row[key] for row in rows] for key in ("change", "noise"))
    return charts.bars(title, unit, names, {"": changes}, style=style, noise=noise)


def _gap(row: Row) -> str:
    if not row["gap_dollars"]:
        return ""
    return f"{'within' if row['within_gap'] else 'beyond'} {wording.dollars(row['gap_dollars'])}"


def _named(rows: list[dict[str, Any]]) -> list[dict[str, Any]]:
    return [r | {"label": f"{label(r)}, {r['unit']}", "gap": _gap(r)} | _verdict(r) for r in rows]


def _with_noise(row: Row, digits: int) -> str:
    """`+1,200 ± 300`, in brackets where it is within its noise."""
    text = formats.signed(row["change"], digits)
    if (row["noise"] or 0) >= 10**-digits:
        text += f" ± {formats.number(row['noise'], digits)}"
    return f"({text})" if row["significant"] is False and row["change"] else text


def _figures(tables: Tables) -> list[tuple[str, str, str]]:
    summary = tables["summary"]
    cost = summary.filter(measure="production_cost").row(-1, named=True)
    named = [
        (f"{MARKET_TITLES[row['market']]} LBMP, $/MWh", row, wording.decimals(row))
        for row in summary.filter(measure="load_weighted_lbmp").rows(named=True)
    ]
    named.append((f"{MARKET_TITLES[cost['market']]} production cost, $", cost, 0))
    for name, kind, sign in (
        ("Paid by load, $", "load", -1),
        ("Paid to resources, $", "resource", 1),
    ):
        for row in tables["party_kinds"].filter(party_kind=kind).rows(named=True):
            named.append((name, row | {"change": sign * row["change"]}, 0))
    figures = []
    for name, row, digits in named:
        noise = (
            "noise unknown" if row["noise"] is None else f"± {formats.number(row['noise'], digits)}"
        )
        note = ", ".join(filter(None, (noise, wording.verdict(row))))
        figures.append((name, formats.signed(row["change"], digits), note))
    return figures


def _overview(tables: Tables) -> Iterator[charts.Chart]:
    """The price over time and its change, in each market where it moves."""
    markets = tables["intervals"].partition_by("market", maintain_order=True)
    for rows in [m for m in markets if (m["lbmp_change"] != 0).any()] or markets[-1:]:
        name, rows = MARKET_TITLES[rows["market"][0]], rows.sort("interval_start")
        if _overlap(rows):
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
        noise = line["lbmp_noise"].to_list() if line["lbmp_noise"].max() else None
        yield charts.stacked("Its change", "$/MWh", times, change, end=end, noise=noise)


def _grid(groups: list[tuple[Any, list[dict[str, Any]]]]) -> dict[str, Any]:
    """A row for each step, value or case, and a column for each main figure that moves."""
    styles, figures = {}, dict[str, dict[Any, Row]]()
    for key, own in groups:
        for row in own:
            name = f"{MARKET_TITLES[row['market']]}: {label(row)}, {row['unit']}"
            styles[name] = "signed_integer" if row["unit"] == "$" else "signed"
            figures.setdefault(name, {})[key] = row
    keys = [key for key, _ in groups]
    moving = {
        name: [cells.get(key, _STILL) for key in keys]
        for name, cells in figures.items()
        if any(cell["change"] for cell in cells.values())
    }
    rows = [
        {"key": key}
        | {n: _with_noise(cells[at], 2 * (styles[n] == "signed")) for n, cells in moving.items()}
        for at, key in enumerate(keys)
    ]
    return {"rows": rows, "columns": [(n, n, styles[n]) for n in moving], "figures": moving}


def _steps(plan: Plan, tables: Tables) -> dict[str, Any]:
    total = wording.by_step(tables["summary"].with_columns(step=pl.lit("Total")), "step")
    grid = _grid([*wording.by_step(tables["attribution"], "step"), *total])
    figures, names = grid.pop("figures"), [f"Step {row['key']}" for row in grid["rows"][:-1]]
    # A chart is of use only where several steps share the effect.
    drawn = [
        _bars(name, "", names, figures[name][:-1], style)
        for name, _, style in grid["columns"]
        if sum(bool(cell["change"]) for cell in figures[name][:-1]) > 1
    ]
    listed = [{"changes": s.changes, "cites": s.cites, "titles": s.titles} for s in plan.steps]
    return grid | {"list": listed, "charts": drawn[:4]}


def _sweep(plan: Plan, sweep: pl.DataFrame) -> dict[str, Any]:
    grid = _grid(wording.by_step(sweep, "value"))
    figures, values = grid.pop("figures"), [row["key"] for row in grid["rows"]]
    path = plan.sweep.path if plan.sweep else ""
    numbers = pl.Series(values).cast(pl.Float64, strict=False).to_list()
    numeric = all(number is not None and math.isfinite(number) for number in numbers)
    drawn = []
    for name, _, style in grid["columns"]:
        if numeric and len(values) > 1:
            changes, noise = ([cell[key] for cell in figures[name]] for key in ("change", "noise"))
            parameter = path.rpartition(".")[2]
            drawn.append(charts.response(name, "", parameter, numbers, changes, noise))
        else:
            drawn.append(_bars(name, "", values, figures[name], style))
    return grid | {"path": path, "charts": drawn}


def _market(market: str, tables: Tables, plan: Plan) -> dict[str, Any]:
    zones, reserves, shortages, intervals = (
        tables[name].filter(market=market)
        for name in ("zonal_lbmp", "reserve_prices", "shortages", "intervals")
    )
    reserves = reserves.with_columns(titled("product", plan.a, plan.b))
    shortages = shortages.with_columns(titled("constraint", plan.a, plan.b))
    # Zones that share a product's price under both revisions take one row.
    alike = reserves.filter(_MOVED).group_by(pl.exclude("zone"), maintain_order=True)
    everywhere = pl.when(pl.len() == len(zones)).then(pl.lit("all zones"))
    reserves = alike.agg(zone=everywhere.otherwise(pl.col("zone").str.join(" ")))
    drawn = []
    if (zones["change"] != 0).any():
        shown = zones.head(_MOST_CASES)
        title = "Change in mean LBMP by zone"
        drawn.append(_bars(title, "$/MWh", shown["zone"].to_list(), _judged(shown), "signed"))
    drawn += _by_zone(market, tables, zones["zone"])
    if len(reserves):
        top = _largest(reserves, 11)["rows"]
        names = [f"{row['product']}, {row['zone']}" for row in top]
        title = "Change in mean reserve price"
        drawn.append(_bars(title, "$/MWh", names, top, "signed"))
    return {
        "name": MARKET_TITLES[market],
        "moved": any((table["change"] != 0).any() for table in (intervals, shortages)),
        "charts": drawn,
        "zones": {"rows": _judged(zones.head(_MOST_CASES)), "total": len(zones)},
        "reserves": _largest(reserves, _MOST_CASES),
        "shortages": {
            "rows": _judged(shortages.head(_MOST_CASES)),
            "total": len(shortages),
        },
        "constraints": _largest(tables["constraints"].filter(market=market), _MOST_CASES),
        "intervals": _largest(intervals, 10),
        "reasons": [
            move[0]
            | {"verdict": wording.verdict(move[0])}
            | {"rows": [row | {"kind": wording.KINDS[row["kind"]]} for row in move]}
            for move in wording.explained(tables, market, MOST_INTERVALS)
        ],
    }


def _by_zone(market: str, tables: Tables, zones: pl.Series) -> list[charts.Chart]:
    """Each zone's change over time, where the cases make one short line through it."""
    spans = tables["intervals"].filter(market=market).select(SPAN).sort(SPAN)
    if not 1 < len(spans) <= charts.MOST_POINTS or len(zones) < 2 or _overlap(spans):
        return []
    moved = tables["price_changes"].filter(market=market, product=ENERGY)
    every = spans.join(zones.to_frame(), how="cross").join(moved, [*SPAN, "zone"], "left")
    rows = every.with_columns(pl.col("change").fill_null(0.0))
    title = "Change in LBMP by zone, significant or not"
    return [price_charts.over_time(title, "$/MWh", rows, "zone", "change")] * bool(len(moved))


def _overlap(spans: pl.DataFrame) -> bool:
    """Cases that share an hour, such as scenarios of one day, have no one line through time."""
    return bool((spans["interval_start"] < spans["interval_end"].shift()).any())


def _payments(tables: Tables) -> dict[str, Any]:
    parties, kinds = _largest(tables["parties"]), _largest(tables["party_kinds"])
    charges = _largest(tables["charges"], _MOST_CASES)
    for row in charges["rows"]:
        row["market"] = MARKET_TITLES.get(row["market"], row["market"])
    names: dict[str, Callable[[Row], str]] = {
        "kind of party": lambda row: wording.party_kind(row["party_kind"]),
        "party": lambda row: f"{row['party']} ({row['party_kind']})",
    }
    drawn = [
        _bars(f"Largest changes by {key}", "$", list(map(names[key], rows)), rows, "signed_integer")
        for key, rows in (("kind of party", kinds["rows"]), ("party", parties["rows"][:10]))
        if rows
    ]
    return {"parties": parties, "charges": charges, "charts": drawn}


def _cases(tables: Tables) -> dict[str, Any]:
    """The cases in order, or where there are too many, those that move a total most."""
    cases = tables["cases"]
    size = pl.col("change").abs()
    share = (size / size.sum().over("market", "measure", "subject")).fill_nan(0)
    ranked = cases.with_columns(share=share).sort("share", descending=True, maintain_order=True)
    names = ranked["case"].unique(maintain_order=True)
    shown = cases.filter(pl.col("case").is_in(names.head(_MOST_CASES).to_list()))
    grid = _grid(wording.by_step(shown, "case"))
    figures, keys = grid.pop("figures"), [row["key"] for row in grid["rows"]]
    drawn = []
    for name, _, style in [c for c in grid["columns"] if "payments to resources" not in c[0]][-4:]:
        top = sorted(zip(keys, figures[name], strict=True), key=lambda c: -abs(c[1]["change"]))[:10]
        drawn.append(_bars(name, "", [key for key, _ in top], [cell for _, cell in top], style))
    return grid | {"total": len(names), "drivers": wording.drivers(tables), "charts": drawn}

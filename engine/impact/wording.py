"""An impact in words, as the terminal, the report and the workbook all give it."""

from collections.abc import Mapping
from typing import Any

import polars as pl

from ..words import MARKET_NAMES, MARKET_TITLES, some, trimmed
from .plan import Plan

Tables = Mapping[str, pl.DataFrame]
Row = Mapping[str, Any]

_LABELS = {
    "objective": "Objective",
    "production_cost": "Production cost",
    "load_weighted_lbmp": "Load-weighted LBMP",
}
_WHEN = {"da": "day-ahead", "rt": "in real time"}
_CLEAR = pl.col("significant").fill_null(False)
_SHOWS = _CLEAR | (pl.col("change").abs() >= 0.005)
_MOST_NAMED = 3
KINDS = {
    "margin": "At the margin",
    "limit": "Binding",
    "curve": "Demand curve",
    "committed": "On line on one side",
}


def party_kind(kind: str) -> str:
    kind = kind.replace("_", " ")
    return kind if kind.endswith(("load", "supply")) else f"{kind}s"


def label(row: Row) -> str:
    """The name of a headline measure."""
    return _LABELS.get(row["measure"]) or f"Net payments to {party_kind(row['subject'])}"


def dollars(amount: float) -> str:
    return f"${abs(amount):,.{0 if abs(amount) >= 100 else 2}f}"


def decimals(row: Row) -> int:
    """A mean price can move by less than a cent and still stand clear of its noise."""
    return 4 if row.get("unit") != "$" and 0 < abs(row["change"]) < 0.1 else 2


def amount(row: Row) -> str:
    """The size of a change, with its noise where that shows: `$0.85 ± 0.10/MWh`."""
    row = {"unit": "$", **row}
    digits = 0 if row["unit"] == "$" and abs(row["change"]) >= 100 else decimals(row)
    noise = f" ± {row['noise']:,.{digits}f}" if (row["noise"] or 0) >= 10**-digits else ""
    return f"${abs(row['change']):,.{digits}f}{noise}{row['unit'][1:]}"


def signed(row: Row) -> str:
    return f"{'-' if row['change'] < 0 else '+'}{amount(row)}"


def verdict(row: Row) -> str:
    if row["significant"] is None or not row["change"]:
        return ""
    return "significant" if row["significant"] else "within noise"


def is_unmoved(tables: Tables) -> bool:
    compared = ("summary", "zonal_lbmp", "shortages", "payments", "intervals")
    return not any((tables[name]["change"] != 0).any() for name in compared)


def totals(tables: Tables) -> dict[str, list[dict[str, Any]]]:
    """The headline rows of each market, without the payments that do not move."""
    rows = tables["summary"].filter((pl.col("measure") != "net_payment") | (pl.col("change") != 0))
    markets = rows.group_by("market", maintain_order=True)
    return {MARKET_TITLES[market]: part.rows(named=True) for (market,), part in markets}


def headline(tables: Tables, info: Mapping[str, Any]) -> str:
    """What can be claimed: of prices if anything, then of cost, then of payments."""
    if is_unmoved(tables):
        return "No price, cost or payment moves"
    rows = tables["summary"].filter(_SHOWS)
    if not info["noise_measured"]:
        claim = _claim(rows) or "No total moves by a cent"
        return f"Noise is unknown. In one comparison, {claim[0].lower()}{claim[1:]}"
    if claim := _claim(rows.filter(_CLEAR)):
        return claim
    within = any(
        tables[name].select(_CLEAR.any()).item() for name in ("zonal_lbmp", "reserve_prices")
    )
    return "No change that can be told from noise" + ", in any total" * within


def _claim(rows: pl.DataFrame) -> str:
    payments = rows.filter(measure="net_payment").sort(pl.col("change").abs()).tail(1)
    measures = ("load_weighted_lbmp", "production_cost", "objective")
    for own in (*(rows.filter(measure=name) for name in measures), payments):
        if found := own.rows(named=True):
            name, ending = label(found[0]), "s" * (own is not payments)
            moves = (
                f"{'rise' if r['change'] > 0 else 'fall'}{ending} by {amount(r)}"
                f" {_WHEN[r['market']]}"
                for r in found
            )
            subject = name if own is payments else f"The {name[0].lower()}{name[1:]}"
            return f"{subject} {' and '.join(moves)}"
    return ""


def details(tables: Tables, info: Mapping[str, Any]) -> list[str]:
    """What stands clear of noise and what does not, and how widely prices move."""
    main = _main(tables["summary"]).filter(_SHOWS)
    lines = []
    for clear, lead in ((True, "Clear of noise"), (False, "Cannot be told from noise")):
        named = [
            f"{MARKET_NAMES[r['market']]} {label(r)[0].lower()}{label(r)[1:]} {signed(r)}"
            for r in main.filter(significant=clear).rows(named=True)
        ]
        lines += [f"{lead}: {'; '.join(named)}."] * bool(named)
    prices = pl.concat(tables[name].select(_CLEAR) for name in ("zonal_lbmp", "reserve_prices"))
    if count := prices["significant"].sum():
        lines.append(f"Mean zonal and reserve prices clear of noise: {count:,} of {len(prices):,}.")
    for (market,), rows in tables["intervals"].group_by("market", maintain_order=True):
        moved = rows.filter(pl.col("change").abs() >= 0.005)
        line = (
            f"{MARKET_TITLES[market]} prices move in {f'{len(moved):,}' if len(moved) else 'none'}"
            f" of {len(rows):,} interval{'s' * (len(rows) > 1)}"
        )
        if len(moved) and info["noise_measured"]:
            line += f"; the largest move is clear of noise in {len(moved.filter(_CLEAR)):,}"
        lines.append(f"{line}.")
    return lines


def method(tables: Tables, info: Mapping[str, Any]) -> list[str]:
    """How noise was measured, and how far the sides' commitments differ."""
    repeats = [times for times in info["repeats"].values() if times]
    if not info["noise_measured"]:
        lines = ["No comparison was repeated, so any of these changes may be solver noise."]
    elif repeats:
        times = " to ".join(map(str, sorted({min(repeats), max(repeats)})))
        cases = f", in {len(repeats):,} of {len(info['repeats']):,} cases" * (
            len(info["cases"]) > 1
        )
        lines = [
            f"Noise (±) is the half-width of a {info['confidence']:.0%} interval, from {times}"
            f" repeat{'s' * (times != '1')} with other commitments within the gap{cases}."
            " Of many rows, up to one in twenty may pass it by chance."
        ]
    else:
        lines = ["No repeat was needed: either nothing is committed, or nothing moves measurably."]
    for row in tables["summary"].filter(pl.col("unit_hours") > 0).rows(named=True):
        hours = trimmed(row["unit_hours"], 2)
        proven = (
            f"within {dollars(row['gap_dollars'])} of the best" if row["gap_dollars"] else "optimal"
        )
        lines.append(
            f"{MARKET_TITLES[row['market']]} commitments differ in {hours} unit-hour"
            f"{'s' * (hours != '1')}, and both are proven {proven}."
        )
    if len(lines) == 1:
        lines.append("Both sides commit the same units.")
    return [
        *lines,
        f"{info['reused']:,} of {info['solves']:,} solves were shared with another run.",
    ]


def drivers(tables: Tables) -> list[str]:
    """For each main total that is not noise, the cases that make most of it."""
    lines = []
    claimed = pl.col("significant").fill_null(True) & (pl.col("change") != 0)
    for total in _main(tables["summary"]).filter(claimed, unit="$").rows(named=True):
        same = (pl.col(key).eq_missing(total[key]) for key in ("market", "measure", "subject"))
        cases = tables["cases"].filter(*same).with_columns(share=pl.col("change") / total["change"])
        top = cases.filter(pl.col("share") > 0).sort("share", descending=True, maintain_order=True)
        named = [f"{r['case']} ({r['share']:.0%})" for r in top.head(_MOST_NAMED).rows(named=True)]
        rises, falls = ((cases["change"] * sign > 0).sum() for sign in (1, -1))
        lines.append(
            f"{MARKET_TITLES[total['market']]} {label(total).lower()}, {signed(total)}: up in"
            f" {rises:,} and down in {falls:,} of {len(cases):,} cases;"
            f" most from {', '.join(named)}."
        )
    return lines


def winners(tables: Tables) -> list[str]:
    """Who gains and who pays, over both markets, where that is not noise."""
    lines = []
    claimed = pl.col("significant").fill_null(True)
    for lead, sign in (("Gain", 1), ("Pay", -1)):
        kinds, parties = (
            tables[name]
            .filter(claimed, pl.col("change") * sign >= 0.005)
            .sort(pl.col("change").abs(), descending=True, maintain_order=True)
            .rows(named=True)
            for name in ("party_kinds", "parties")
        )
        groups = [f"{party_kind(r['party_kind'])} {amount(r)}" for r in kinds]
        named = [f"{r['party']} ({r['party_kind']}) {amount(r)}" for r in parties]
        lines += [f"{lead}, by kind: {some(groups, len(groups))}."] * bool(groups)
        lines += [f"{lead}, by party: {some(named, _MOST_NAMED)}."] * bool(named)
    return lines


def scope(plan: Plan, info: Mapping[str, Any]) -> str:
    count, cases = plan.change_count, list(info["cases"])
    changes = f"{count or 'no'} change{'s' * (count != 1)}"
    return f"{changes}; {cases[0] if len(cases) == 1 else f'{len(cases):,} cases'}"


def _main(table: pl.DataFrame) -> pl.DataFrame:
    return table.filter(
        pl.col("measure").is_in(list(_LABELS))
        | ((pl.col("measure") == "net_payment") & pl.col("subject").is_in(["load", "resource"]))
    )


def by_step(table: pl.DataFrame, key: str) -> list[tuple[Any, list[dict[str, Any]]]]:
    """The main rows of each step of the attribution, each value of a sweep, or each case."""
    parts = _main(table).filter(pl.col("measure") != "objective").group_by(key, maintain_order=True)
    return [(at, part.rows(named=True)) for (at,), part in parts]


def explained(tables: Tables, market: str | None, most: int) -> list[list[dict[str, Any]]]:
    """The rows of `reasons` for each of the largest moves, those clear of noise first."""
    rows = tables["reasons"] if market is None else tables["reasons"].filter(market=market)
    rows = rows.sort(_CLEAR, pl.col("change").abs(), descending=True, maintain_order=True)
    moves = rows.partition_by("case", "market", "interval_start", maintain_order=True)
    return [move.rows(named=True) for move in moves[:most]]

"""The headline of an impact, for a terminal."""

import textwrap
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import polars as pl

from ..words import MARKET_TITLES
from . import wording
from .plan import Plan
from .wording import Tables, label

_MOST_INTERVALS = 3
_WIDTH = 100


def as_text(plan: Plan, tables: Tables, info: Mapping[str, Any]) -> str:
    lines = [
        f"Impact of {plan.names[1]} (B) against {plan.names[0]} (A)",
        f"({wording.scope(plan, info)})",
        "",
        f"{wording.headline(tables)}.",
        *wording.extent(tables),
    ]
    for market, rows in wording.totals(tables).items():
        body = [
            (f"  {label(r)}, {r['unit']}", f"{r['a']:z,.2f}", f"{r['b']:z,.2f}", *_change(r))
            for r in rows
        ]
        lines += ["", *_aligned([(market, "A", "B", "change", ""), *body], 1, 3)]
    lines += _moves(tables["intervals"], many=len(info["cases"]) > 1)
    if len(plan.steps) > 1:
        lines += ["", "The changes, applied in turn"]
        for number, rows_of in wording.by_step(tables["attribution"], "step"):
            step = plan.steps[number - 1]
            titles = "; ".join(step.titles) + ": " * bool(step.titles)
            lines += _effects(f"{number}. {titles}{', '.join(step.changes)}", rows_of)
    if plan.sweep:
        lines += ["", f"Sweep of {plan.sweep.path}, against A"]
        for value, rows_of in wording.by_step(tables["sweep"], "value"):
            lines += _effects(value, rows_of)
    notes = (textwrap.fill(note, _WIDTH) for note in wording.noise(tables, info))
    return "\n".join([*lines, "", *notes])


def _signed(change: float) -> str:
    return f"{change:+,.2f}" if round(change, 2) else "0.00"


def _change(row: Mapping[str, Any]) -> tuple[str, str]:
    if not row["gap_dollars"]:
        return _signed(row["change"]), ""
    gap = f"gap of {wording.dollars(row['gap_dollars'])}"
    return _signed(row["change"]), f"within the {gap}" if row["within_gap"] else f"beyond the {gap}"


def _effects(title: str, rows: Sequence[Mapping[str, Any]]) -> Iterator[str]:
    yield textwrap.fill(title, _WIDTH, initial_indent="  ", subsequent_indent="     ")
    body = [
        (f"     {MARKET_TITLES[r['market']]}: {label(r)}, {r['unit']}", *_change(r))
        for r in rows
        if round(r["change"], 2)
    ]
    yield from _aligned(body, 1, 1) or ["     No headline figure moves."]


def _moves(intervals: pl.DataFrame, many: bool) -> list[str]:
    moved = intervals.filter(pl.col("change") != 0)
    top = moved.sort(pl.col("change").abs(), descending=True, maintain_order=True)
    body = [
        (
            f"  {r['case'] + ': ' if many else ''}{r['market']}"
            f" {r['interval_start']:%Y-%m-%d %H:%M} zone {r['zone']} {r['product']}",
            f"{r['a']:z,.2f}",
            f"{r['b']:z,.2f}",
            _signed(r["change"]),
        )
        for r in top.head(_MOST_INTERVALS).rows(named=True)
    ]
    head = ("Largest moves, $/MWh", "A", "B", "change")
    return ["", *_aligned([head, *body], 1, 3)] if body else []


def _aligned(rows: Sequence[Sequence[str]], first: int, last: int) -> list[str]:
    """Columns `first` to `last` hold numbers, and go to the right."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return [
        "  ".join(
            cell.rjust(width) if first <= at <= last else cell.ljust(width)
            for at, (cell, width) in enumerate(zip(row, widths, strict=True))
        ).rstrip()
        for row in rows
    ]

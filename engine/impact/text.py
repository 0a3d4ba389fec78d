"""The headline of an impact, for a terminal."""

import textwrap
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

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
        *_filled([f"{wording.headline(tables, info)}.", *wording.details(tables, info)]),
    ]
    for market, rows in wording.totals(tables).items():
        lines += ["", *_totals(market, rows)]
    many = len(info["cases"]) > 1
    for title, said in (
        ("The cases that drive the totals", wording.drivers(tables) if many else []),
        ("Who gains and who pays", wording.winners(tables)),
    ):
        lines += ["", title, *_filled(said, "  ")] * bool(said)
    lines += _moves(tables, many)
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
    return "\n".join([*lines, "", *_filled(wording.method(tables, info))])


def _filled(sentences: Sequence[str], indent: str = "") -> list[str]:
    wrapper = textwrap.TextWrapper(_WIDTH, indent, f"{indent}  ", break_on_hyphens=False)
    return [wrapper.fill(sentence) for sentence in sentences]


def _signed(change: float | None, digits: int = 2) -> str:
    return "" if change is None else f"{change:+,.{digits}f}" if round(change, digits) else "0.00"


def _change(row: Mapping[str, Any]) -> tuple[str, str, str]:
    digits = wording.decimals(row)
    noise = "?" if row["noise"] is None else f"{row['noise']:,.{digits}f}"
    return _signed(row["change"], digits), f"± {noise}", wording.verdict(row)


def _totals(market: str, rows: Sequence[Mapping[str, Any]]) -> list[str]:
    """Where committing differently plays any part, a change's two parts take the place of B."""
    split = any(row["recommitted"] for row in rows)
    table = [(market, "A", *(["held", "recommitted"] if split else ["B"]), "change", "noise", "")]
    for row in rows:
        parts = [_signed(row[part], wording.decimals(row)) for part in ("held", "recommitted")]
        parts = parts if split else [f"{row['b']:z,.2f}"]
        table.append((f"  {label(row)}, {row['unit']}", f"{row['a']:z,.2f}", *parts, *_change(row)))
    return _aligned(table, 1, len(table[0]) - 2)


def _effects(title: str, rows: Sequence[Mapping[str, Any]]) -> Iterator[str]:
    yield textwrap.fill(title, _WIDTH, initial_indent="  ", subsequent_indent="     ")
    body = [
        (f"     {MARKET_TITLES[r['market']]}: {label(r)}, {r['unit']}", *_change(r))
        for r in rows
        if round(r["change"], 2) or r["significant"]
    ]
    yield from _aligned(body, 1, 2) or ["     No headline figure moves."]


def _moves(tables: Tables, many: bool) -> list[str]:
    lines = []
    for rows in wording.explained(tables, None, _MOST_INTERVALS):
        r = rows[0]
        case = f"{r['case']}: " * many
        lines.append(
            f"  {case}{r['market']} {r['interval_start']:%Y-%m-%d %H:%M}"
            f" zone {r['zone']} {r['product']}: {r['a']:z,.2f} to {r['b']:z,.2f},"
            f" {' '.join(_change(r))}".rstrip()
        )
        sides = (
            f"{wording.KINDS[r['kind']]}. A: {r['under_a'] or 'none'}. B: {r['under_b'] or 'none'}."
            for r in rows
        )
        lines += _filled(list(sides), "    ")
    return ["", "Largest moves, $/MWh, and what differs", *lines] if lines else []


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

"""An impact in words, as the terminal and the report both give it."""

from collections.abc import Mapping
from typing import Any

import polars as pl

from ..words import MARKET_TITLES, trimmed
from .plan import Plan

Tables = Mapping[str, pl.DataFrame]


def label(row: Mapping[str, Any]) -> str:
    """The name of a headline measure."""
    if row["measure"] == "net_payment":
        kind = row["subject"].replace("_", " ")
        return f"Net payments to {kind}{'' if kind.endswith(('load', 'supply')) else 's'}"
    return "Production cost" if row["measure"] == "production_cost" else "Load-weighted LBMP"


def dollars(amount: float) -> str:
    return f"${abs(amount):,.{0 if abs(amount) >= 100 else 2}f}"


def is_unmoved(tables: Tables) -> bool:
    compared = ("summary", "zonal_lbmp", "shortages", "payments", "price_changes")
    return not any((tables[name]["change"] != 0).any() for name in compared)


def totals(tables: Tables) -> dict[str, list[dict[str, Any]]]:
    """The headline rows of each market, without the payments that do not move."""
    rows = tables["summary"].filter((pl.col("measure") != "net_payment") | (pl.col("change") != 0))
    markets = rows.group_by("market", maintain_order=True)
    return {MARKET_TITLES[market]: part.rows(named=True) for (market,), part in markets}


def headline(tables: Tables) -> str:
    if is_unmoved(tables):
        return "No price, cost or payment moves"
    prices = tables["summary"].filter(measure="load_weighted_lbmp")
    moved = [
        f"{'rises' if change > 0 else 'falls'} by ${abs(change):,.2f}/MWh"
        f" {'day-ahead' if market == 'da' else 'in real time'}"
        for market, change in prices.select("market", "change").rows()
        if abs(change) >= 0.005
    ]
    if moved:
        return f"The load-weighted LBMP {' and '.join(moved)}"
    return "The load-weighted LBMP holds to the cent, but other results move"


def extent(tables: Tables) -> list[str]:
    """For each market, in how many intervals a price moves."""
    lines = []
    for (market,), rows in tables["intervals"].group_by("market", maintain_order=True):
        moved = (rows["change"].abs() >= 0.005).sum()
        lines.append(
            f"{MARKET_TITLES[market]} prices move in {f'{moved:,}' if moved else 'none'} of"
            f" {len(rows):,} interval{'s' * (len(rows) > 1)}."
        )
    return lines


def noise(tables: Tables, info: Mapping[str, Any]) -> list[str]:
    """What was reused, and how much of the effect the solver's gap could explain."""
    lines = [f"{info['reused']:,} of {info['solves']:,} solves were reused from an earlier run."]
    costs = tables["summary"].filter(pl.col("unit_hours") > 0).rows(named=True)
    if not costs:
        return [*lines, "Commitments are the same under both, so the solver's gap plays no part."]
    for row in costs:
        hours = trimmed(row["unit_hours"], 2)
        differ = f"{MARKET_TITLES[row['market']]} commitments differ in {hours} unit-hour"
        differ += "s" * (hours != "1")
        cost = f"The {dollars(row['change'])} change in production cost"
        gap = f"the proven gap of {dollars(row['gap_dollars'])}"
        if row["within_gap"]:
            lines.append(
                f"{differ}. {cost} is within {gap}: it, and the price and payment changes that"
                " come with it, may be solver noise. Try a smaller gap."
            )
        elif row["gap_dollars"]:
            lines.append(f"{differ}. {cost} exceeds {gap}.")
        else:
            lines.append(f"{differ}, and both are proven optimal.")
    return lines


def scope(plan: Plan, info: Mapping[str, Any]) -> str:
    count, cases = plan.change_count, list(info["cases"])
    changes = f"{count or 'no'} change{'s' * (count != 1)}"
    return f"{changes}; {cases[0] if len(cases) == 1 else f'{len(cases):,} cases'}"


def by_step(table: pl.DataFrame, key: str) -> list[tuple[Any, list[dict[str, Any]]]]:
    """The headline rows of each step of the attribution, or each value of a sweep."""
    rows = table.filter(
        pl.col("measure").is_in(["production_cost", "load_weighted_lbmp"])
        | ((pl.col("measure") == "net_payment") & pl.col("subject").is_in(["load", "resource"]))
    )
    return [(at, part.rows(named=True)) for (at,), part in rows.group_by(key, maintain_order=True)]

"""Checks that a revision writes as formulas over the rows of a table."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import polars as pl

from ..case import Case
from ..case.bids import Bids
from ..case.series import minutes_of
from ..errors import Fault, InputError
from ..rules import Tariff, formula
from ..rules.frozen import Condition, Number, or_else
from .checks import Check, Relation, Rule, Tally, compare, not_checked

POSTED_PREFIX = "posted_"
_RELATIONS: dict[Relation, str] = {
    "equals": "equals",
    "at_least": "is at least",
    "at_most": "is at most",
}
_LOCATIONS = ("location", "zone", "constraint", "resource", "party")


def formula_check(
    name: str, tariff: Tariff, tables: Mapping[str, pl.DataFrame], source: pl.Expr | None = None
) -> Check:
    """The check `audit.formulas.<name>`, on one of `tables`."""
    declared = tariff.typed.audit.formulas[name]
    every = (declared.equals, declared.at_least, declared.at_most)
    relations = {r: each for r, each in zip(_RELATIONS, every, strict=True) if each is not None}
    bounds = " and ".join(f"{_RELATIONS[r]} {formula(relations[r]).source}" for r in relations)
    scope = f"Where {declared.when}" if declared.when is not None else "In every row"
    value = formula(declared.value).source

    def evaluate(key: str, written: Number | Condition, rows: pl.DataFrame) -> Any:
        compiled = formula(written)
        if unknown := sorted(compiled.names - set(rows.columns)):
            place = tariff.source("audit", "formulas", name, key)
            cause = f"the table {declared.table} has no column '{unknown[0]}'"
            remedy = f"Use its columns: {', '.join(_readable(rows))}."
            raise InputError(Fault(cause, remedy, place.file, place.line))
        names = {column: _array(rows[column]) for column in compiled.names}
        return np.broadcast_to(compiled(names), rows.height)

    def run(evidence: Any, rule: Rule) -> Tally:
        rows = tables.get(declared.table)
        if rows is None or not rows.height:
            return not_checked(f"there are no rows of {declared.table}")
        if "resource" in rows.columns:
            formulas = (or_else(declared.when, True), declared.value, *relations.values())
            read = {name for each in formulas for name in formula(each).names}
            rows = _with_resources(rows, read - set(rows.columns), evidence.results.case)
        if declared.when is not None:
            rows = rows.filter(pl.Series(evaluate("when", declared.when, rows).astype(bool)))
            if not rows.height:
                return not_checked(f"no row has {declared.when}")
        place = next(column for column in _LOCATIONS if column in rows.columns)
        found = pl.Series(evaluate("value", declared.value, rows).astype(float))
        tally = Tally()
        for relation, written in relations.items():
            bound = pl.Series(evaluate(relation, written, rows).astype(float))
            held = rows.with_columns(location=pl.col(place), found=found, expected=bound)
            detail = f"expected that {value} {_RELATIONS[relation]} {formula(written).source}"
            tally += compare(held, rule.tolerance, relation, detail=detail, source=source)
        return Tally(rows.height if relations else 0, tally.findings, "it states no bound")

    title = name.replace("_", " ").capitalize()
    return Check(name, title, f"{scope}, {value} {bounds}.", "row", "", run)


def _with_resources(rows: pl.DataFrame, names: set[str], case: Case) -> pl.DataFrame:
    """Each row with those names of its resource, as it bid them for the row's interval."""
    parts = []
    for (market,), every in rows.group_by("market", maintain_order=True) if names else ():
        bids = Bids(case, str(market))
        own = every.filter(pl.col("resource").is_in(bids.fleet.resources))  # others are findings
        starts, point = np.unique(minutes_of(case, own["interval_start"]), return_inverse=True)
        known, shape = bids.as_bid(starts)[0], (len(bids.fleet), len(starts))
        unit = own["resource"].replace_strict(bids.fleet.index).to_numpy()
        cells = {n: np.broadcast_to(known[n], shape)[unit, point] for n in names & known.keys()}
        parts.append(own.with_columns(pl.Series(name, cells[name]) for name in sorted(cells)))
    return pl.concat(parts) if parts else rows


def _readable(rows: pl.DataFrame) -> list[str]:
    return [name for name, dtype in rows.schema.items() if not dtype.is_temporal()]


def _array(column: pl.Series) -> Any:
    if column.dtype == pl.String:
        return column.fill_null("").to_numpy()
    return column.to_numpy() if column.dtype == pl.Boolean else column.cast(pl.Float64).to_numpy()

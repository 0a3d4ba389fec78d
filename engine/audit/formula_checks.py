"""Checks that a revision writes as formulas over the rows of a table."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import polars as pl

from ..errors import Fault, InputError
from ..rules import Tariff, formula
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
    declared = tariff.rules["audit"]["formulas"][name]
    relations = [relation for relation in _RELATIONS if relation in declared]
    bounds = " and ".join(f"{_RELATIONS[r]} {formula(declared[r]).source}" for r in relations)
    scope = f"Where {declared['when']}" if "when" in declared else "In every row"
    value = formula(declared["value"]).source

    def evaluate(key: str, rows: pl.DataFrame) -> Any:
        compiled = formula(declared[key])
        if unknown := sorted(compiled.names - set(rows.columns)):
            place = tariff.source("audit", "formulas", name, key)
            cause = f"the table {declared['table']} has no column '{unknown[0]}'"
            remedy = f"Use its columns: {', '.join(_readable(rows))}."
            raise InputError(Fault(cause, remedy, place.file, place.line))
        names = {column: _array(rows[column]) for column in compiled.names}
        return np.broadcast_to(compiled(names), rows.height)

    def run(_: Any, rule: Rule) -> Tally:
        rows = tables.get(rule["table"])
        if rows is None or not rows.height:
            return not_checked(f"there are no rows of {rule['table']}")
        if "when" in rule:
            rows = rows.filter(pl.Series(evaluate("when", rows).astype(bool)))
            if not rows.height:
                return not_checked(f"no row has {rule['when']}")
        place = next(column for column in _LOCATIONS if column in rows.columns)
        found = pl.Series(evaluate("value", rows).astype(float))
        tally = Tally()
        for relation in relations:
            bound = pl.Series(evaluate(relation, rows).astype(float))
            held = rows.with_columns(location=pl.col(place), found=found, expected=bound)
            detail = (
                f"expected that {value} {_RELATIONS[relation]} {formula(rule[relation]).source}"
            )
            tally += compare(held, rule["tolerance"], relation, detail=detail, source=source)
        return Tally(rows.height if relations else 0, tally.findings, "it states no bound")

    title = name.replace("_", " ").capitalize()
    return Check(name, title, f"{scope}, {value} {bounds}.", "row", "", run)


def _readable(rows: pl.DataFrame) -> list[str]:
    return [name for name, dtype in rows.schema.items() if not dtype.is_temporal()]


def _array(column: pl.Series) -> Any:
    if column.dtype == pl.String:
        return column.fill_null("").to_numpy()
    return column.to_numpy() if column.dtype == pl.Boolean else column.cast(pl.Float64).to_numpy()

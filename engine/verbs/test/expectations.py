"""Hold result tables to one expectation, and give an account of each difference."""

from collections.abc import Iterator, Mapping
from datetime import datetime
from typing import Any
from zoneinfo import ZoneInfo

import polars as pl

from ...errors import InputError
from ...files.times import parse_instant
from ...files.values import CellError, parse_boolean, parse_number, quoted, suggest
from ...files.yaml_reader import Node
from .example import entries, items

# A cent, and a hair for binary fractions.
TOLERANCE = 0.01 + 1e-9
_ROWS_SHOWN = 5


def differences(expectation: Node, tables: Mapping[str, pl.DataFrame]) -> Iterator[str]:
    """Nothing, if it holds. An expectation that can never be judged raises InputError."""
    keys = entries(expectation)
    name = str(keys["table"].value).removesuffix(".csv")
    if name not in tables:
        yield f"the results have no table {quoted(name)}. {suggest(name, tables, most=len(tables))}"
        return
    table, where = tables[name], entries(keys.get("where"))
    values, totals = entries(keys.get("values")), entries(keys.get("total"))
    for column, node in (*where.items(), *values.items(), *totals.items()):
        if column not in table.columns:
            cause = f"{name} has no column {quoted(column)}"
            raise InputError(node.fault(cause, suggest(column, table.columns, most=table.width)))
    selected, why_none = _select(table, where)
    chosen = ", ".join(f"{column} is {_written(node)}" for column, node in where.items())
    place = f"{name} where {chosen}" if chosen else name
    count = parse_number(str(keys["rows"].value)) if "rows" in keys else None
    if not selected.height and (count != 0 or values or totals):
        yield f"{place}: no row matches; {why_none}"
        return
    if count is not None and count != selected.height:
        yield f"{place}: expected {count:g} rows, found {selected.height}"
    for column, node in values.items():
        wrong = selected.filter(~_matches(selected[column], node))
        if wrong.height:
            yield f"{place}: expected {column} {_written(node)}{_found(wrong, selected, column)}"
    for column, node in totals.items():
        if not selected[column].dtype.is_numeric():
            raise InputError(node.fault(f"{column} holds no numbers to add up", "Use `values`."))
        total = float(selected[column].sum())
        if not abs(total - parse_number(str(node.value))) <= TOLERANCE:
            yield f"{place}: expected a total {column} of {node.value}, found {_show(total)}"


def _select(table: pl.DataFrame, where: Mapping[str, Node]) -> tuple[pl.DataFrame, str]:
    why_none = "the table is empty"
    for column, node in where.items():
        keep = _matches(table[column], node)
        if table.height and not keep.any():
            present = [_show(cell) for cell in table[column].unique(maintain_order=True)]
            more = ", ..." if len(present) > 12 else ""
            why_none = f"{column} is one of {', '.join(present[:12])}{more}"
        table = table.filter(keep)
    return table, why_none


def _matches(cells: pl.Series, node: Node) -> pl.Series:
    wanted = [_typed(item, cells.dtype) for item in items(node)]
    agree = [any(_agree(cell, value) for value in wanted) for cell in cells.to_list()]
    return pl.Series(agree, dtype=pl.Boolean)


def _agree(cell: Any, wanted: Any) -> bool:
    if isinstance(wanted, float) and cell is not None:
        return bool(abs(cell - wanted) <= TOLERANCE)
    if isinstance(wanted, datetime) and cell is not None:
        # Python never finds a time in the repeated hour equal to one in another zone.
        return bool(cell.timestamp() == wanted.timestamp())
    return bool(cell is wanted if None in (cell, wanted) else str(cell) == str(wanted))


def _typed(node: Node, dtype: pl.DataType) -> Any:
    if node.value is None:
        return None
    if not isinstance(node.value, str):
        raise InputError(
            node.fault("a cell cannot be a block", "Write a value, or a list of them.")
        )
    try:
        if isinstance(dtype, pl.Datetime):
            return parse_instant(node.value, ZoneInfo(dtype.time_zone or "UTC"))
        if dtype == pl.Boolean:
            return parse_boolean(node.value)
        return parse_number(node.value) if dtype.is_numeric() else node.value
    except CellError as error:
        raise InputError(node.fault(error.cause, error.remedy)) from None


def _found(wrong: pl.DataFrame, selected: pl.DataFrame, column: str) -> str:
    if selected.height == 1:
        return f", found {_show(wrong[column][0])}"
    # A row is told from the others by the cells, other than figures, in which they differ.
    labels = [
        cells.name
        for cells in selected
        if not cells.dtype.is_float()
        and cells.name not in (column, "interval_end")
        and cells.n_unique() > 1
    ]
    lines = [f", but {wrong.height} of {selected.height} rows differ:"]
    for row in wrong.head(_ROWS_SHOWN).iter_rows(named=True):
        lines.append(f"  {' '.join(_show(row[label]) for label in labels)}: {_show(row[column])}")
    return "\n".join(lines + ["  ..."] * (wrong.height > _ROWS_SHOWN))


def _written(node: Node) -> str:
    return " or ".join("blank" if item.value is None else str(item.value) for item in items(node))


def _show(cell: Any) -> str:
    if isinstance(cell, float):
        return f"{round(cell, 4) + 0.0:.12g}"
    if isinstance(cell, datetime):
        return cell.isoformat()
    return "blank" if cell is None else str(cell)

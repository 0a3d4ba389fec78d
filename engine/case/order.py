"""One order for a table's rows, so that the order in a file can decide no tie."""

import polars as pl

from .schema import Layout

_DIGITS = 12


def in_order(rows: pl.DataFrame, layout: Layout) -> pl.DataFrame:
    """By the table's key, or else by every column. Each row keeps its file and line."""
    if len(rows) < 2:
        return rows
    steps = [layout.schema["x-steps"]] if "x-steps" in layout.schema else []
    keys = []
    for name in [*layout.key, *steps] or layout.columns:
        if rows.schema[name] == pl.String:
            keys.append(_padded(pl.col(name)))
        keys.append(pl.col(name))
    return rows.sort(keys, maintain_order=True)


def _padded(text: pl.Expr) -> pl.Expr:
    """Numbers within names made equally long, so that unit 2 comes before unit 10."""
    longer = text.str.replace_all(r"([0-9]+)", "0" * _DIGITS + "${1}")
    return longer.str.replace_all(rf"0*([0-9]{{{_DIGITS},}})", "${1}")

"""Write a data frame as CSV that a spreadsheet opens safely and our reader reads back whole."""

import io

import polars as pl

from .table import FORMULA_START

_TIME_FORMAT = "%Y-%m-%dT%H:%M:%S%.f"


def as_text(frame: pl.DataFrame) -> pl.DataFrame:
    """Every column as the text that a file would hold."""
    return pl.DataFrame([_column_text(column) for column in frame])


def csv_bytes(frame: pl.DataFrame) -> bytes:
    """UTF-8 with line feeds. The same frame always gives the same bytes."""
    written = io.BytesIO()
    as_text(frame).write_csv(written, batch_size=8192)
    return written.getvalue()


def _column_text(column: pl.Series) -> pl.Series:
    if isinstance(column.dtype, pl.Datetime):
        # A time repeats for hundreds of rows, and is slow to spell out.
        times = column.rle().struct.field("value").alias(column.name)
        spelled = times.dt.to_string(_TIME_FORMAT + ("%:z" if column.dtype.time_zone else ""))
        return spelled.gather(column.rle_id())
    text = column.cast(pl.String)
    if column.dtype.is_float():
        return text.str.strip_suffix(".0").replace("-0", "0")
    if column.dtype.is_numeric() or not text.str.contains(f"^{FORMULA_START}").any():
        return text
    return text.str.replace(f"^({FORMULA_START})", "'$1")

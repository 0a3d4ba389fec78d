"""Record a result table's column types, and read its CSV file back with them."""

import io
from collections.abc import Mapping
from zoneinfo import ZoneInfo

import polars as pl

from ..errors import Fault, InputError
from ..files.table import FORMULA_START, Table
from ..files.table_reader import parse_table
from ..files.values import CellError, parse_number, quoted

_PLAIN = ("String", "Boolean", "Date", "Null", "Float32", "Float64", "Int8", "Int16", "Int32")
_TYPES: dict[str, pl.DataType] = {
    name: getattr(pl, name)() for name in (*_PLAIN, "Int64", "UInt8", "UInt16", "UInt32", "UInt64")
}
_TIME = "Datetime "


def type_name(dtype: pl.DataType) -> str:
    if isinstance(dtype, pl.Datetime) and dtype.time_zone:
        return _TIME + dtype.time_zone
    if isinstance(dtype, pl.Categorical | pl.Enum):
        return "String"
    if str(dtype) not in _TYPES:
        raise TypeError(f"a result table cannot hold a column of {dtype}")
    return str(dtype)


def named_type(name: str) -> pl.DataType:
    if name.startswith(_TIME):
        return pl.Datetime("us", ZoneInfo(name.removeprefix(_TIME)).key)
    return _TYPES[name]


def parquet_bytes(table: pl.DataFrame) -> bytes:
    stream = io.BytesIO()
    table.cast({pl.Categorical: pl.String, pl.Enum: pl.String}).write_parquet(stream)
    return stream.getvalue()


def read_parquet(data: bytes, file: str, types: Mapping[str, pl.DataType]) -> pl.DataFrame:
    try:
        return pl.read_parquet(io.BytesIO(data), columns=list(types)).cast(pl.Schema(types))
    except (pl.exceptions.PolarsError, pl.exceptions.PanicException, OSError):
        remedy = "Remove the file, and run the study again."
        raise InputError(Fault("this file is damaged, or is not ours", remedy, file)) from None


def read_as_written(data: bytes, types: Mapping[str, pl.DataType]) -> pl.DataFrame:
    """A file that is byte for byte ours."""
    if not types:
        return pl.DataFrame()
    texts = pl.read_csv(data, infer_schema=False)
    return pl.DataFrame([_exact(texts[name], dtype) for name, dtype in types.items()])


def _exact(texts: pl.Series, dtype: pl.DataType) -> pl.Series:
    if isinstance(dtype, pl.Datetime):
        times = texts.str.to_datetime("%Y-%m-%dT%H:%M:%S%.f%:z", time_unit="us", time_zone="UTC")
        return times.dt.convert_time_zone(str(dtype.time_zone))
    if dtype == pl.String:
        return texts.str.replace(f"^'({FORMULA_START})", "$1")
    if dtype == pl.Date:
        return texts.str.to_date("%Y-%m-%d")
    return texts == "true" if dtype == pl.Boolean else texts.cast(dtype)


def read_as_edited(data: bytes, file: str, types: Mapping[str, pl.DataType]) -> pl.DataFrame:
    """A file that has been through an editor or a spreadsheet."""
    table = parse_table(data, file, types)
    headings = {name: heading for name in types if (heading := table.find(name))}
    if missing := [name for name in types if name not in headings]:
        remedy = "Restore it, or run the case again."
        line = table.header_line
        raise InputError(Fault("this column is missing", remedy, file, line, n) for n in missing)
    columns = [
        _tolerant(table, headings[name], dtype).rename(name) for name, dtype in types.items()
    ]
    table.check()
    return pl.DataFrame(columns)


def _tolerant(table: Table, heading: str, dtype: pl.DataType) -> pl.Series:
    if isinstance(dtype, pl.Datetime):
        zone = str(dtype.time_zone)
        return table.times(heading, ZoneInfo(zone)).dt.convert_time_zone(zone)
    if dtype == pl.Date:
        return table.times(heading, ZoneInfo("UTC")).dt.date()
    if dtype == pl.Boolean:
        return table.booleans(heading)
    if dtype.is_integer():
        return table.convert(heading, _whole_number, pl.Int64()).cast(dtype, strict=False)
    return table.numbers(heading).cast(dtype) if dtype.is_float() else table.texts(heading)


def _whole_number(text: str) -> int:
    number = parse_number(text)
    if number % 1 or abs(number) > 2**53:
        raise CellError(f"{quoted(text)} is not a whole number", "Restore it.")
    return int(number)

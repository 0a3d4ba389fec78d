"""Read posted prices into two tables, with the tariff's signs and with intervals for stamps."""

import hashlib
from collections.abc import Iterable
from dataclasses import dataclass, replace
from datetime import timedelta
from pathlib import Path, PurePath

import polars as pl

from ..errors import Fault, InputError
from ..files.kinds import POSTED, refuse_other
from ..files.table import MAX_FAULTS_A_COLUMN, Table
from ..files.table_reader import parse_table
from ..files.values import CellError, parse_number, quoted
from ..words import MARKET_NAMES
from . import layouts
from .layouts import EASTERN, LBMP_FIELDS, RESERVE_FIELDS
from .sources import Source, sources

MAX_ROWS = 20_000_000
MAX_FAULTS = 100
MAX_PRICE = 1e9

LOCAL_TIME = pl.Datetime("us", EASTERN.key)
# A longer space between two real-time stamps is a gap, not an interval.
_LONGEST_INTERVAL = timedelta(minutes=15)
_PLACE = {
    "file": pl.UInt32(),
    "line": pl.UInt32(),
    "market": pl.String(),
    "stamp": LOCAL_TIME,
    "interval_start": LOCAL_TIME,
    "interval_end": LOCAL_TIME,
    "location": pl.String(),
    "ptid": pl.Int64(),
    "point": pl.String(),
}
_PRICES = {"lbmp": (*LBMP_FIELDS, "energy"), "reserves": RESERVE_FIELDS}
_EXPECTED = "tariffc reads NYISO's LBMP and ancillary service price files, daily or from OASIS."


@dataclass(frozen=True)
class PostedFile:
    """`content` says what the file holds; `rows` counts the price rows taken from it."""

    name: str
    content: str
    rows: int = 0
    hash: str | None = None
    archive: str | None = None


@dataclass(frozen=True)
class Postings:
    """`file` indexes `files`, and `point` is a location's PTID, or its name where it has none.

    `congestion` has the tariff's sign, and `energy` is what the other components leave.
    """

    lbmp: pl.DataFrame
    reserves: pl.DataFrame
    files: list[PostedFile]


def read_postings(paths: Iterable[str | Path]) -> Postings:
    """Every price file among files, folders and zip archives. The others are listed."""
    paths = list(paths)
    faults: list[Fault] = []
    files: list[PostedFile] = []
    frames = {
        kind: [pl.DataFrame(schema={**_PLACE, **dict.fromkeys(prices, pl.Float64())})]
        for kind, prices in _PRICES.items()
    }
    rows = 0
    for source in sources(paths, faults):
        try:
            file, frame = _read(source, len(files))
        except InputError as error:
            faults += error.faults
            if len(faults) > MAX_FAULTS:
                faults.append(Fault("there are too many faults to read on", "Mend these first."))
                break
            continue
        files.append(file)
        if frame is not None:
            frames["lbmp" if "lbmp" in frame.columns else "reserves"].append(frame)
        rows += file.rows
        if rows > MAX_ROWS:
            cause = f"the files hold more than {MAX_ROWS:,} rows"
            raise InputError(Fault(cause, "Take a shorter period at a time.", source.name))
    for path in paths if not rows else ():
        refuse_other(Path(path), POSTED)
    if not faults and not rows:
        faults = [Fault(f"no prices here: {f.content}", "", f.name) for f in files[:10]]
        faults.append(Fault(f"no posted prices in {', '.join(map(str, paths[:3]))}", _EXPECTED))
    if faults:
        raise InputError(faults)
    lbmp, reserves = (pl.concat(frames[kind], rechunk=True) for kind in _PRICES)
    return Postings(lbmp, reserves, files)


def _read(source: Source, number: int) -> tuple[PostedFile, pl.DataFrame | None]:
    file = PostedFile(source.name, "not a table", archive=source.archive)
    if source.data is None:
        return file, None
    table, fields = _table(source.name, source.data)
    kind = next((k for k, prices in _PRICES.items() if fields.keys() & set(prices)), None)
    if kind is None or ("stamp" not in fields and "ptid" not in fields):
        if other := layouts.other_kind(table.header):
            return replace(file, content=f"{other}, not a price file"), None
        if source.named:
            cause = "this is not a posted price file" if table.header else "the file is empty"
            raise InputError(Fault(cause, _EXPECTED, source.name, table.header_line))
        return replace(file, content="not a layout that tariffc knows"), None
    prices = LBMP_FIELDS if kind == "lbmp" else RESERVE_FIELDS
    _require(table, fields, prices)
    if not len(table):
        return replace(file, content="a price file with no rows"), None
    frame = _rows(table, fields, prices)
    market = layouts.declared_market(fields) or _market(frame["stamp"], source.name)
    content = f"{MARKET_NAMES[market]} {'LBMPs' if kind == 'lbmp' else 'reserve prices'}"
    if "version" in fields:
        frame = frame.filter(pl.col("version") == pl.col("version").max().over("stamp", "point"))
        if frame.height < len(table):
            content += f", less {len(table) - frame.height:,} rows that a later version replaces"
    frame = _with_intervals(frame, market).with_columns(
        file=pl.lit(number, pl.UInt32), market=pl.lit(market)
    )
    if kind == "lbmp":
        frame = frame.with_columns(
            congestion=0.0 - pl.col("congestion"),
            energy=(pl.col("lbmp") - pl.col("losses") + pl.col("congestion")).round(6),
        )
    digest = hashlib.sha256(source.data).hexdigest()
    file = replace(file, content=content, rows=frame.height, hash=digest)
    return file, frame.select(*_PLACE, *_PRICES[kind])


def _table(name: str, data: bytes) -> tuple[Table, dict[str, str]]:
    table = parse_table(data, name, layouts.KNOWN)
    fields = layouts.fields_of(table.header)
    if fields or not table.header:
        return table, fields
    bare = parse_table(data, name, header=False)
    if len(bare.header) == len(layouts.BARE_FIELDS):
        stamps, _, ptids = (bare.cells[heading] for heading in bare.header[:3])
        if (stamps.str.contains(r"\d[-/.]\w") & ptids.str.contains(r"^\d[\d.,\s]{4,}$")).any():
            return bare, dict(zip(layouts.BARE_FIELDS, bare.header, strict=True))
    return table, fields


def _require(table: Table, fields: dict[str, str], prices: tuple[str, ...]) -> None:
    needed = ["stamp", *prices, *([] if "ptid" in fields else ["name"])]
    remedy = "Restore it, or download the file again."
    missing = [layouts.HEADINGS[field][0] for field in needed if field not in fields]
    if missing:
        raise InputError(
            Fault(f"the column {quoted(heading)} is missing", remedy, table.file, table.header_line)
            for heading in missing
        )


def _rows(table: Table, fields: dict[str, str], prices: tuple[str, ...]) -> pl.DataFrame:
    for field, heading in fields.items():
        if field != "movement" and table.cells[heading].has_nulls():
            for row in table.cells[heading].is_null().arg_true().head(MAX_FAULTS_A_COLUMN):
                table.fault(row, heading, "the cell is empty", "Download the file again.")
    if "ptid" in fields:
        ptid = table.convert(fields["ptid"], _ptid, pl.Int64())
    else:
        ptid = pl.repeat(None, len(table), dtype=pl.Int64, eager=True)
    name = table.texts(fields["name"]) if "name" in fields else ptid.cast(pl.String)
    point = ptid.cast(pl.String) if "ptid" in fields else name
    if "time_zone" in fields:
        stamps = pl.col(fields["stamp"])
        # A spreadsheet drops the clock from a stamp at midnight.
        clocked = pl.when(stamps.str.contains(":")).then(stamps).otherwise(stamps + " 00:00")
        labelled = (clocked + " " + pl.col(fields["time_zone"])).alias(fields["stamp"])
        table = replace(table, cells=table.cells.with_columns(labelled))
    stamp = table.times(fields["stamp"], EASTERN, by=[point], ending=True)
    numbers = {f: table.numbers(fields[f]) for f in (*prices, "version") if f in fields}
    for field in prices:
        for row in (numbers[field].abs() > MAX_PRICE).arg_true().head(MAX_FAULTS_A_COLUMN):
            cause = f"{numbers[field][row]:g} is too large to be a price"
            table.fault(row, fields[field], cause, "Download the file again.")
    table.check()
    place = {"line": table.lines.cast(pl.UInt32), "location": name, "ptid": ptid, "point": point}
    return pl.DataFrame({**place, "stamp": stamp.dt.convert_time_zone(EASTERN.key), **numbers})


def _ptid(text: str) -> int:
    # A PTID has five or six digits, so 61,757 and 61.757 are both thousands.
    number = max(parse_number(text, "."), parse_number(text, ","))
    if number % 1 or not 0 <= number < 10**12:
        raise CellError(f"{quoted(text)} is not a PTID", "Write a whole number, such as 61757.")
    return int(number)


def _market(stamps: pl.Series, name: str) -> str:
    distinct = stamps.unique()
    on_the_hour = (distinct.dt.epoch("s") % 3600 == 0).sum()
    if on_the_hour <= len(distinct) / 2:
        return "rt"
    # Only their name tells the hourly averages of real-time prices from day-ahead prices.
    return "rt_hourly" if "rtlbmp" in PurePath(name).name.lower() else "da"


def _with_intervals(frame: pl.DataFrame, market: str) -> pl.DataFrame:
    """An hourly stamp begins its hour. A real-time stamp ends what the one before it began."""
    stamp = pl.col("stamp")
    if market != "rt":
        return frame.with_columns(interval_start=stamp, interval_end=stamp + timedelta(hours=1))
    ends = frame["stamp"].unique().sort()
    on_grid = ((stamp.dt.epoch("us") - 1) // 300_000_000 * 300_000_000).cast(pl.Datetime("us"))
    starts = ends.to_frame().select(
        pl.when(stamp.diff() <= _LONGEST_INTERVAL)
        .then(stamp.shift())
        .otherwise(on_grid.dt.replace_time_zone("UTC").dt.convert_time_zone(EASTERN.key))
    )
    begun = starts.to_series().gather(ends.search_sorted(frame["stamp"]))
    return frame.with_columns(interval_start=begun, interval_end=stamp)

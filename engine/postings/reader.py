"""Read posted prices into two tables, with the tariff's signs and with intervals for stamps."""

import hashlib
from collections.abc import Iterable
from dataclasses import dataclass, replace
from datetime import timedelta
from pathlib import Path

import polars as pl

from ..errors import Fault, InputError
from ..files.kinds import POSTED, refuse_other
from ..files.table import MAX_FAULTS_A_COLUMN, Table
from ..files.table_reader import parse_table
from ..files.values import CellError, parse_number, quoted
from ..words import MARKET_NAMES, some
from . import layouts, stamps
from .layouts import EASTERN, LBMP_FIELDS, RESERVE_FIELDS
from .regions import by_zone
from .sources import Posted, Source, listed, sources

MAX_ROWS = 20_000_000
MAX_FAULTS = 100
MAX_PRICE = 1e9

LOCAL_TIME = pl.Datetime("us", EASTERN.key)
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
_EXPECTED = "tariffc reads NYISO's LBMPs and reserve prices: daily, from OASIS or from gridstatus."


@dataclass(frozen=True)
class PostedFile:
    """`content` says what the file holds; `rows` counts the price rows taken from it.

    `notes` are cautions that many files may share, and `warnings` name their own place.
    """

    name: str
    content: str
    rows: int = 0
    hash: str | None = None
    archive: str | None = None
    notes: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()


@dataclass(frozen=True)
class Postings:
    """`file` indexes `files`, and `point` is a location's PTID, or its name where it has none.

    `congestion` has the tariff's sign, and `energy` is what the other components leave.
    """

    lbmp: pl.DataFrame
    reserves: pl.DataFrame
    files: list[PostedFile]

    @property
    def warnings(self) -> list[str]:
        names: dict[str, list[str]] = {}
        for file in self.files:
            for note in file.notes:
                names.setdefault(note, []).append(file.name)
        shared = [f"{some(files, 2)}: {note}." for note, files in names.items()]
        return shared + [warning for file in self.files for warning in file.warnings]


def read_postings(posted: Posted | Iterable[Posted]) -> Postings:
    """Every price file among files, folders, zips and data frames. The others are listed."""
    given = listed(posted)
    paths = [each for each in given if isinstance(each, Path)]
    faults: list[Fault] = []
    files: list[PostedFile] = []
    frames = {
        kind: [pl.DataFrame(schema={**_PLACE, **dict.fromkeys(prices, pl.Float64())})]
        for kind, prices in _PRICES.items()
    }
    rows = 0
    for source in sources(given, faults):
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
        faults.append(
            Fault(
                f"no posted prices in {some(list(map(str, paths)), 3) or 'the frames'}", _EXPECTED
            )
        )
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
    if kind is None or not fields.keys() & {"stamp", "ptid", "start", "end"}:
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
    notes: list[str] = []
    frame = _rows(table, fields, prices)
    if "start" in fields:
        frame = _timed_by_intervals(frame, table, fields)
    else:
        frame = _timed_by_stamps(frame, table, fields, source, notes)
    markets = " and ".join(MARKET_NAMES[name] for name in frame["market"].unique().sort())
    content = f"{markets} {'LBMPs' if kind == 'lbmp' else 'reserve prices'}"
    if "version" in fields:
        frame = frame.filter(pl.col("version") == pl.col("version").max().over("stamp", "point"))
        if frame.height < len(table):
            content += f", less {len(table) - frame.height:,} rows that a later version replaces"
    parts = frame.partition_by("market", as_dict=True).items()
    frame = pl.concat(stamps.with_intervals(rows, str(market)) for (market,), rows in parts)
    frame = frame.with_columns(file=pl.lit(number, pl.UInt32))
    if kind == "lbmp":
        congestion = pl.col("congestion") * _congestion_sign(frame, fields, notes) + 0.0
        energy = (pl.col("lbmp") - pl.col("losses") - congestion).round(6)
        frame = frame.with_columns(congestion=congestion, energy=energy)
    digest = hashlib.sha256(source.data).hexdigest()
    file = replace(file, content=content, rows=frame.height, hash=digest)
    file = replace(file, notes=tuple(notes), warnings=tuple(table.warnings))
    return file, frame.select(*_PLACE, *_PRICES[kind])


def _timed_by_stamps(
    frame: pl.DataFrame, table: Table, fields: dict[str, str], source: Source, notes: list[str]
) -> pl.DataFrame:
    texts, declared = table.cells[fields["stamp"]], layouts.markets_in(fields)
    if len(declared) > 1:
        cause = "the headings are those of more than one market"
        raise InputError(Fault(cause, "Give each a file.", table.file, table.header_line))
    market = next(iter(declared), None) or stamps.market_of(texts, source.name)
    in_minutes = market == "rt" and not stamps.has_seconds(texts)
    # The versions of one price share a stamp by right.
    point = frame.select(pl.concat_str(pl.col("^(point|version)$"), separator=" ")).to_series()
    series = point if in_minutes else frame["point"]
    stamp = stamps.read_stamps(table, fields["stamp"], fields.get("time_zone"), series, in_minutes)
    table.check()
    frame = frame.with_columns(stamp=stamp, market=pl.lit(market or "da"))
    if market == "rt" and "version" not in fields:
        frame = stamps.without_advisory(frame, source.archive is not None)
    found = {
        stamps.ASSUMED_DAY_AHEAD: market is None,
        stamps.SECONDS_LOST: in_minutes,
        stamps.ADVISORY: frame.height < len(table),
    }
    notes += [note for note, holds in found.items() if holds]
    return frame


def _timed_by_intervals(frame: pl.DataFrame, table: Table, fields: dict[str, str]) -> pl.DataFrame:
    """gridstatus makes up the start of a real-time interval, so only its end is kept."""
    start, end = (
        stamps.read_stamps(table, fields[side], None, frame["point"], False)
        for side in ("start", "end")
    )
    if "market" in fields:
        named = table.keywords(fields["market"], list(layouts.GRIDSTATUS_MARKETS))
        market = pl.lit(named.replace(layouts.GRIDSTATUS_MARKETS))
    else:
        hourly = pl.lit(end - start) == timedelta(hours=1)
        market = pl.when(hourly).then(pl.lit("da")).otherwise(pl.lit("rt"))
    table.check()
    begins = market.is_in(["da", "rt_hourly"])
    return frame.with_columns(market=market, stamp=pl.when(begins).then(start).otherwise(end))


def _congestion_sign(frame: pl.DataFrame, fields: dict[str, str], notes: list[str]) -> int:
    """NYISO posts the opposite of the tariff's. A frame's own energy column shows which it has."""
    if "energy" not in fields:
        return 1 if "start" in fields else -1
    rest = frame["lbmp"] - frame["energy"] - frame["losses"]
    as_tariff, as_posted = (((rest - s * frame["congestion"]).abs() < 0.05).sum() for s in (1, -1))
    if as_posted > as_tariff:
        notes.append("By the energy column, congestion has the posted sign, and is read so")
    return -1 if as_posted > as_tariff else 1


def _table(name: str, data: bytes) -> tuple[Table, dict[str, str]]:
    table = parse_table(data, name, layouts.KNOWN)
    table = by_zone(table) or table
    fields = layouts.fields_of(table.header)
    if fields or not table.header:
        return table, fields
    bare = parse_table(data, name, header=False)
    if len(bare.header) == len(layouts.BARE_FIELDS):
        times, _, ptids = (bare.cells[heading] for heading in bare.header[:3])
        if (times.str.contains(r"\d[-/.]\w") & ptids.str.contains(r"^\d[\d.,\s]{4,}$")).any():
            return bare, dict(zip(layouts.BARE_FIELDS, bare.header, strict=True))
    return table, fields


def _require(table: Table, fields: dict[str, str], prices: tuple[str, ...]) -> None:
    framed = fields.keys() & {"start", "end"}
    headings = layouts.GRIDSTATUS if framed else layouts.HEADINGS
    needed = ["start", "end"] if framed else ["stamp"]
    needed += [*prices, *([] if "ptid" in fields else ["name"])]
    remedy = "Restore it, or download the file again."
    missing = [headings[field][0] for field in needed if field not in fields]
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
    numbers = {f: table.numbers(fields[f]) for f in (*prices, "version", "energy") if f in fields}
    for field in prices:
        for row in (numbers[field].abs() > MAX_PRICE).arg_true().head(MAX_FAULTS_A_COLUMN):
            cause = f"{numbers[field][row]:g} is too large to be a price"
            table.fault(row, fields[field], cause, "Download the file again.")
    place = {"line": table.lines.cast(pl.UInt32), "location": name, "ptid": ptid, "point": point}
    return pl.DataFrame({**place, **numbers})


def _ptid(text: str) -> int:
    # A PTID has five or six digits, so 61,757 and 61.757 are both thousands.
    number = max(parse_number(text, "."), parse_number(text, ","))
    if number % 1 or not 0 <= number < 10**12:
        raise CellError(f"{quoted(text)} is not a PTID", "Write a whole number, such as 61757.")
    return int(number)

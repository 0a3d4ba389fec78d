"""NYISO's masked generator bids and commitment data, as frames."""

import re
from dataclasses import replace
from datetime import UTC, datetime

import polars as pl

from ...errors import Fault, InputError
from ...files.table import MAX_FAULTS_A_COLUMN, UTC_TIME, Table
from ...files.text import decode
from ...files.times import instants, parse_time
from ...files.values import CellError, quoted
from ...postings.sources import Source
from ..source import headings, require_cells
from .downloads import table_of

# NYISO does not document these codes. Only 4 and 5 have schedules, and only 5 is off dispatch.
MODES = {3: "iso_flexible", 4: "self_flexible", 5: "self_fixed", 6: "iso_fixed"}
MARKETS = {"DAM": "da", "HAM": "rt"}
STEPS, QUARTERS, STARTS = 12, 4, 6

_UNIT, _BIDDER, _TIME, _MARKET = "Masked Gen ID", "Masked Bidder ID", "Date Time", "Market"
_MODE, _FREE_START, _FORMAT = "Bid SCHD Type Id", "Zero Start-Up Cost", "Bid Curve Format"
_BID_NUMBERS = {
    "hours": "Duration",
    "mode": _MODE,
    "uol_mw": "Upper Oper Limit",
    "emergency_uol_mw": "Emer Oper Limit",
    "min_mw": "Fixed Min Gen MW",
    "min_gen_bid": "Fixed Min Gen Cost",
    "nonsync_10": "10 Min Non-Synch Cost",
    "spin_10": "10 Min Spin Cost",
    "nonsync_30": "30 Min Non-Synch Cost",
    "spin_30": "30 Min Spin Cost",
    "regulation_mw": "Regulation MW",
    "regulation_bid": "Regulation Cost",
    **{f"to_mw_{n}": f"Dispatch MW{n + 1}" for n in range(STEPS)},
    **{f"price_{n}": f"Dispatch USD/MW{n + 1}" for n in range(STEPS)},
    **{f"schedule_mw_{n}": f"Self Commit MW{n + 1}" for n in range(QUARTERS)},
}
_COMMITMENT_NUMBERS = {
    "min_run_hours": "Min Run Time",
    "min_down_hours": "Min Down Time",
    "notice_hours": "Start Up Notification",
    **{f"off_hours_{n}": f"Start Up bid Time {n + 1}" for n in range(STARTS)},
    **{f"startup_bid_{n}": f"Start Up bid Cost {n + 1}" for n in range(STARTS)},
}
_HEAD_BYTES = 8192
_AGAIN = "Download the file again."


def masked_ids(table: Table, column: str) -> pl.Series:
    def digits(text: str) -> str:
        # A data frame saves the id 123 as 123.0.
        if found := re.fullmatch(r"'?0*([0-9]+)(\.0+)?", text):
            return found[1]
        raise CellError(f"{quoted(text)} is not a masked id", "Write it as plain digits.")

    return table.convert(column, digits, pl.String())


def _headings(table: Table, known: list[str]) -> dict[str, str]:
    spelt = headings(table, known)
    if not len(table):
        raise InputError(Fault("the table has no rows", _AGAIN, table.file))
    return spelt


def read_bids(source: Source) -> pl.DataFrame:
    """A row for each `unit`, `market` and `hour`, which is in seconds since 1970."""
    known = [_UNIT, _BIDDER, _TIME, _MARKET, _FREE_START, _FORMAT, *_BID_NUMBERS.values()]
    table = table_of(_with_distinct_headings(source), known)
    spelt = _headings(table, known)
    needed = (_UNIT, _TIME, _MARKET, _MODE, _BID_NUMBERS["hours"], _BID_NUMBERS["uol_mw"])
    require_cells(table, (spelt[column] for column in needed))
    table.keywords(spelt[_FORMAT], ["CURVE"])
    bids = pl.DataFrame(
        {
            "unit": masked_ids(table, spelt[_UNIT]),
            "bidder": masked_ids(table, spelt[_BIDDER]),
            "market": table.keywords(spelt[_MARKET], list(MARKETS)).replace(MARKETS),
            "hour": table.convert(spelt[_TIME], _hour, UTC_TIME).dt.epoch("s"),
            "free_start": table.booleans(spelt[_FREE_START]).fill_null(False),
            **{name: table.numbers(spelt[column]) for name, column in _BID_NUMBERS.items()},
        }
    )
    table.check()
    _check_bids(table, bids, spelt)
    return bids.drop("hours")


def _with_distinct_headings(source: Source) -> Source:
    """Two empty columns share a name, and only a dollar sign tells a step's price from its size."""
    data = source.data or b""
    if b"$/" not in data[:_HEAD_BYTES]:
        data = decode(data, source.name).encode()
    head = re.sub(rb"(?i)\bspare(\.1)?\b", b"", data[:_HEAD_BYTES].replace(b"$/", b"USD/"))
    return replace(source, data=head + data[_HEAD_BYTES:])


def _hour(text: str) -> datetime:
    try:
        time = datetime.strptime(text, "%d%b%Y:%H:%M:%S").replace(tzinfo=UTC)
    except ValueError:
        time = instants(parse_time(text, UTC), UTC)[0]
    if time.minute or time.second:
        raise CellError(f"{quoted(text)} does not begin an hour", _AGAIN)
    return time


def _check_bids(table: Table, bids: pl.DataFrame, spelt: dict[str, str]) -> None:
    col, codes = pl.col, ", ".join(map(str, MODES))
    unscheduled = pl.any_horizontal(col("^schedule_mw_.*$").is_null())
    faults = [
        (col("hours") != 1, "Duration", "the bid is not for one hour"),
        (~col("mode").is_in(list(map(float, MODES))), _MODE, f"the bid mode is none of {codes}"),
        (col("mode").is_in([4.0, 5.0]) & unscheduled, "Self Commit MW1", "a schedule is missing"),
        (
            ~pl.struct("unit", "market", "hour").is_first_distinct(),
            _TIME,
            "the generator has an earlier bid for this hour and market",
        ),
    ]
    for n in range(STEPS):
        to_mw, column = col(f"to_mw_{n}"), _BID_NUMBERS[f"to_mw_{n}"]
        lone = to_mw.is_null() != col(f"price_{n}").is_null()
        faults.append((lone, column, "the step has only one of its megawatts and its price"))
        if n:
            below = col(f"to_mw_{n - 1}")
            fallen = (to_mw <= below) | (to_mw.is_not_null() & below.is_null())
            faults.append((fallen, column, "the step does not end above the one before"))
    for wrong, column, cause in faults:
        for row in bids.select(wrong).to_series().arg_true().head(MAX_FAULTS_A_COLUMN):
            table.fault(row, spelt[column], cause, _AGAIN)
    table.check()


def read_commitment(source: Source) -> pl.DataFrame:
    """A row for each `unit`. The file has an undated row for each change, and we take the one
    with the median start-up bid."""
    known = [_UNIT, *_COMMITMENT_NUMBERS.values()]
    table = table_of(source, known)
    spelt = _headings(table, known)
    require_cells(table, [spelt[_UNIT]])
    numbers = {name: table.numbers(spelt[column]) for name, column in _COMMITMENT_NUMBERS.items()}
    rows = pl.DataFrame({"unit": masked_ids(table, spelt[_UNIT]), **numbers})
    table.check()
    return rows.sort(
        "unit", "startup_bid_0", *(name for name in numbers if name != "startup_bid_0")
    ).filter(pl.int_range(pl.len()).over("unit") == (pl.len().over("unit") - 1) // 2)

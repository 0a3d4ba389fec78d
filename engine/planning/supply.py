"""Hourly supply curves, from cases or from tables of offers."""

from dataclasses import dataclass
from pathlib import Path
from zoneinfo import ZoneInfo

import numpy as np
import polars as pl

from ..arrays import Array
from ..bidding import Screening
from ..case import CaseSource, case_tariff, load_case
from ..case.bids import Bids
from ..case.series import Timeline
from ..clock import utc_times
from ..errors import Fault, InputError
from ..files.table import Table
from ..files.table_reader import read_table
from ..rules import formula, typed

ANY_PRICE = -np.inf
_OFFER_COLUMNS = ("time", "resource", "mw", "price")


@dataclass(frozen=True)
class Supply:
    """`blocks` has a row of time, resource, mw and price for each block offered in each hour."""

    hours: pl.Series
    blocks: pl.DataFrame
    warnings: list[str]


def read_supply(source: CaseSource, rules: typed.NetBenefitsTestSupply, zone: ZoneInfo) -> Supply:
    if isinstance(source, str | Path) and Path(source).suffix.lower() == ".csv":
        return _of_table(source, zone)
    return _of_case(source, rules)


def filled_table(path: str | Path, columns: tuple[str, ...]) -> tuple[Table, list[str]]:
    """A table that must have these columns with no blank, and its headings for them."""
    table = read_table(path, columns)
    found = {column: table.find(column) for column in columns}
    faults = [
        Fault(f"there is no column {c}", f"Give the columns {', '.join(columns)}.", table.file)
        for c, heading in found.items()
        if heading is None
    ]
    if faults or not len(table):
        raise InputError(faults or Fault("the table has no rows", "Add some.", table.file))
    headings = [heading for heading in found.values() if heading]
    for heading in headings:
        for row in table.cells[heading].is_null().arg_true().head(5):
            table.fault(row, heading, f"{heading} is blank", "Fill it in.")
    return table, headings


def _of_table(path: str | Path, zone: ZoneInfo) -> Supply:
    table, (time, resource, mw, price) = filled_table(path, _OFFER_COLUMNS)
    names, widths, prices = table.texts(resource), table.numbers(mw), table.numbers(price)
    times = table.times(time, zone, by=[names], steps=prices)
    for row in (widths < 0).arg_true().head(5):
        table.fault(row, mw, "a block's width is negative", "Give the megawatts of this block.")
    for row in (times != times.dt.truncate("1h")).arg_true().head(5):
        table.fault(row, time, "the time is not on the hour", "Give the start of the hour.")
    table.check()
    blocks = pl.DataFrame({"time": times, "resource": names, "mw": widths, "price": prices})
    return Supply(times.unique(), blocks, [])


def _of_case(source: CaseSource, rules: typed.NetBenefitsTestSupply) -> Supply:
    tariff = case_tariff(source)
    screening = Screening(load_case(source, tariff), tariff, ["da"])
    case = screening.case
    # An hour's curve is the mean of those of its day-ahead intervals.
    step = tariff.typed.day_ahead.interval_minutes
    starts = np.arange(0.0, case.hours * 60, step)
    hours = utc_times(case, starts // 60 * 60)

    def blocks(names: list[str], mw: Array, price: Array) -> pl.DataFrame:
        """From arrays of bidders by steps by hours."""
        mw, price, _ = np.broadcast_arrays(mw, price, starts)
        at = np.nonzero(mw > 0)
        bidders = pl.Series(names, dtype=pl.String).gather(at[0])
        columns = {"time": hours.gather(at[2]), "resource": bidders}
        return pl.DataFrame(columns | {"mw": mw[at] * step / 60, "price": price[at]})

    bids = Bids(case, "da")
    names, offers = bids.describe(bids.at(starts), bids.left_mw(starts, starts + step))
    counted = formula(rules.resources)(names) & names["available"]
    counted = counted & (names["iso_committed"] | (names["schedule_mw"] != 0))
    least = np.where(names["iso_committed"], names["floor_mw"], names["min_mw"])
    least = np.where(names["self_fixed"], names["schedule_mw"], least).clip(0) * counted
    most = np.where(names["self_fixed"], least, names["uol_mw"]) * counted
    # A block with no minimum generation to pay for spreads that bid over its whole output.
    spread = offers.min_gen_bid / np.maximum(np.where(least > 0, least, most), 1e-9)
    first_price = np.where(names["iso_committed"], spread, ANY_PRICE)
    adder = np.where(names["fixed_block"], spread, 0)
    resources = bids.fleet.resources
    parts = [
        blocks(resources, least[:, None], first_price[:, None]),
        blocks(resources, offers.widths_mw(least, most), offers.price + adder[:, None]),
    ]
    rows = case.tables["transactions"].filter(direction="import", cts=False)
    if rules.imports and rows.height:
        imports = rows["transaction"].unique(maintain_order=True).to_list()
        timeline = Timeline(case, rows, "transaction", imports, "da")
        mw, price = (timeline.series(column, 0).at(starts)[:, None] for column in ("mw", "price"))
        parts.append(blocks(imports, mw, price))
    return Supply(hours.unique(maintain_order=True), pl.concat(parts), screening.warnings)

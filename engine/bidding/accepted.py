"""The case that the markets clear: the one that was given, less its rejected bids.

A bidder with a rejection has its rows rewritten, one for each market and stretch of time, since a
row laid on top could not restore a blank cell, nor outrank a later row within the hour.
"""

from dataclasses import replace

import numpy as np
import polars as pl

from ..arrays import Array
from ..case import Case
from ..case.series import minutes_of
from ..clock import utc_times
from ..rules import typed
from .curves import Curves
from .resources import BID_COLUMNS, bid_sheets
from .sheet import Sheet
from .trades import TRADE_BOOKS, TradeBook

DAY_AHEAD_BID = "day_ahead_bid"
# The columns of `bids` that the ISO or the weather sets, whichever bid stands.
_NOT_BID = ("must_run", "forecast_mw", "actual_mw")
_CAPACITY = ("min_mw", "uol_mw", "emergency_uol_mw", "forecast_mw", "actual_mw")


def accepted_case(case: Case, rejected: pl.DataFrame | None) -> Case:
    """`rejected` is a run's table `rejected_bids`. The answer serves both markets."""
    if rejected is None or rejected.is_empty():
        return case
    tables = dict(case.tables)
    if (own := rejected.filter(kind="resource")).height:
        tables |= _resources(case, own)
    for book in TRADE_BOOKS:
        if (own := rejected.filter(kind=book.kind)).height:
            tables[book.table] = _trades(case, book(case, typed.Rules()), own)
    return replace(case, tables=tables)


class _Stretches:
    """The times of one market over which nothing changes, for the bidders with a rejection."""

    def __init__(
        self, case: Case, rejected: pl.DataFrame, keys: list[str], market: str, changes: Array
    ) -> None:
        self.minutes = minutes = np.union1d(np.arange(case.hours) * 60.0, changes)
        self.hour_starts = minutes // 60 * 60
        index = {name: position for position, name in enumerate(keys)}
        self.withdrawn, self.replaced = np.zeros((2, len(keys), len(minutes)), dtype=bool)
        rows = rejected.filter(market=market)
        edges = (minutes_of(case, rows[c]) for c in ("interval_start", "interval_end"))
        for name, by, start, end in zip(rows["bid"], rows["replaced_by"], *edges, strict=True):
            held = (minutes >= start) & (minutes < end)
            (self.replaced if by else self.withdrawn)[index[name]] |= held
        self.rewritten = np.isin(keys, rejected["bid"].to_list())
        self._times = pl.DataFrame(
            {
                "time": utc_times(case, minutes),
                "end": utc_times(case, np.append(minutes[1:], case.hours * 60)),
                "market": [market] * len(minutes),
            }
        )

    def times(self, where: Array) -> pl.DataFrame:
        """A row for each key and stretch that is picked, in the order of numpy's own picking."""
        return self._times[np.nonzero(where)[1]]

    def standing(self, own: Sheet, day_ahead: Sheet, column: str) -> tuple[pl.DataFrame, Array]:
        """The rows of both sheets, and by keys and stretches, the one that stands, or -1."""
        earlier = day_ahead.row(column, self.hour_starts)
        earlier = np.where(earlier < 0, -1, earlier + len(own.rows))
        chosen = np.where(self.replaced, earlier, own.row(column, self.minutes))
        return pl.concat([own.rows, day_ahead.rows]), chosen

    def cells(self, own: Sheet, day_ahead: Sheet, column: str, where: Array) -> pl.Series:
        rows, chosen = self.standing(own, day_ahead, column)
        return rows[column].gather(pl.Series(chosen[where]).replace(-1, None))


def _swapped(
    rows: pl.DataFrame, key: str, names: pl.Series, new: list[pl.DataFrame]
) -> pl.DataFrame:
    kept = rows.filter(~pl.col(key).is_in(names.to_list()))
    return pl.concat([kept, *(part.select(rows.columns) for part in new)], how="vertical_relaxed")


def _trades(case: Case, book: TradeBook, rejected: pl.DataFrame) -> pl.DataFrame:
    rows, parts = case.tables[book.table], []
    for market, sheet in book.sheets.items():
        stretches = _Stretches(case, rejected, book.keys, market, sheet.changes("mw"))
        both, chosen = stretches.standing(sheet, book.sheets["da"], "mw")
        where = (chosen >= 0) & stretches.rewritten[:, None]
        mw = both["mw"].to_numpy()[chosen[where]] * ~stretches.withdrawn[where]
        part = both[chosen[where]].with_columns(*stretches.times(where), mw=pl.Series(mw))
        if "min_run_hours" in rows.columns:
            # The market reads these from a transaction's first row.
            first = dict(sheet.rows.select(book.key, "min_run_hours").reverse().rows())
            hours = [first.get(name) for name in part[book.key]]
            part = part.with_columns(pl.Series("min_run_hours", hours, pl.Float64))
            # A withdrawn bid has no price for the market to work out.
            part = part.with_columns(pl.col("cts") & (pl.col("mw") > 0))
        parts.append(part)
    return _swapped(rows, book.key, rejected["bid"], parts)


def _resources(case: Case, rejected: pl.DataFrame) -> dict[str, pl.DataFrame]:
    units, curves = case.tables["resources"], Curves(case)
    keys = units["resource"].to_list()
    sheets = {market: bid_sheets(case, curves, keys, market) for market in ("da", "rt")}
    bids, offers, not_bid = [], [], (*_NOT_BID, *case.layouts["bids"].declared)
    replaced = rejected.filter(pl.col("replaced_by").is_not_null())["bid"]
    for market, (sheet, heads) in sheets.items():
        changes = np.union1d(sheet.changes(*BID_COLUMNS, *not_bid), heads.changes("curve"))
        stretches = _Stretches(case, rejected, keys, market, changes)
        where = np.broadcast_to(stretches.rewritten[:, None], stretches.replaced.shape)
        rows = units.select("resource", "_file", "_line")[np.nonzero(where)[0]].with_columns(
            *stretches.times(where),
            *(stretches.cells(sheet, sheets["da"][0], c, where) for c in BID_COLUMNS),
        )
        withdrawn = pl.Series(stretches.withdrawn[where])
        for column in not_bid:
            givers = pl.Series(sheet.row(column, stretches.minutes)[where]).replace(-1, None)
            rows = rows.with_columns(sheet.rows[column].gather(givers))
        if market == "da":
            lost_hours = stretches.withdrawn[:, stretches.minutes % 60 == 0].sum(axis=1)
        emptied = (pl.when(withdrawn).then(0.0).otherwise(c).alias(c) for c in _CAPACITY)
        bids.append(rows.with_columns(emptied))

        both, chosen = stretches.standing(heads, sheets["da"][1], "curve")
        where = (chosen >= 0) & np.isin(keys, replaced.to_list())[:, None]
        steps = stretches.times(where).with_columns(both["steps"].gather(chosen[where]))
        steps = steps.explode("steps")
        offers.append(case.tables["offers"][steps["steps"]].with_columns(*steps.drop("steps")))
    return {
        "resources": _within_reach(units, lost_hours, case.hours),
        "bids": _swapped(case.tables["bids"], "resource", rejected["bid"], bids),
        "offers": _swapped(case.tables["offers"], "resource", replaced, offers),
    }


def _within_reach(units: pl.DataFrame, lost_hours: Array, hours: int) -> pl.DataFrame:
    """Storage that has too few hours left to reach its final charge ends as it began."""
    initial = pl.col("initial_mwh").fill_null((pl.col("min_mwh") + pl.col("max_mwh")) / 2)
    gain, left = pl.col("final_mwh") - initial, pl.lit(pl.Series(hours - lost_hours))
    most = -pl.col("min_mw") * pl.col("charge_efficiency") * left
    least = -pl.col("uol_mw") / pl.col("discharge_efficiency") * left
    reached = gain.is_between(least, most) | (left == hours)
    return units.with_columns(pl.when(reached).then("final_mwh").alias("final_mwh"))

"""A day's units and their bids, as a case's tables, with a count of whatever had to change."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import groupby
from math import ceil, isnan
from typing import Any

import numpy as np

from ...arrays import Array
from ..assumptions import Assumptions
from ..days import MarketDay
from ..imported import ImportedCase, Row, note_each, tenths
from .bid_files import MODES, QUARTERS, STARTS
from .book import Book
from .fleet import NONSYNCHRONIZED, Fleet
from .supply import wind_shares

_AS_POSTED = (
    "uol_mw",
    "emergency_uol_mw",
    "min_mw",
    "min_gen_bid",
    "regulation_mw",
    "regulation_bid",
)
# A case has one availability bid. The price of a unit's best reserve stands for all.
_RESERVE_PRICES = ("spin_10", "nonsync_10", "spin_30", "nonsync_30")
_NO_BID: Row = {"uol_mw": 0.0, "emergency_uol_mw": 0.0}
_LONG_HOURS = 24


class Resources:
    def __init__(
        self, case: ImportedCase, day: MarketDay, hours: Array, fleet: Fleet, assumed: Assumptions
    ) -> None:
        self.case, self.hours, self.fleet, self.assumed = case, hours, fleet, assumed["units"]
        self.quarters: list[str | None] = [*day.stamps(60 // QUARTERS), None]
        self.changes: dict[str, Counter[str]] = defaultdict(Counter)

    def add(self, buses: Sequence[str], wind_mw: Array) -> None:
        """`wind_mw` is the state's, for each five minutes of the day."""
        fleet, hours = self.fleet, self.hours
        offered = fleet.da.offered[:, hours].sum(axis=1) + fleet.rt.offered[:, hours].sum(axis=1)
        farms_mw = wind_shares(fleet)[:, hours].repeat(QUARTERS, 1)
        farms_mw *= wind_mw.reshape(-1, 12 // QUARTERS).mean(axis=1)
        ran, unlisted = fleet.ran(hours[0]), []
        for unit, listed in enumerate(fleet.commitment.rows(named=True)):
            name = fleet.units[unit]
            if not offered[unit]:
                continue
            if not fleet.offers_energy[unit]:
                self._count("Bids left out, as they offer regulation alone", unit, offered[unit])
                continue
            if listed["min_run_hours"] is None:
                unlisted.append(name)
            self._add_unit(unit, buses[unit], listed, ran[unit])
            self._add_bids(unit, farms_mw[unit])
        self.case.notes.append(
            f"The day has {offered.sum():,} posted bids. Response rates are assumed, and prices for"
            " regulation movement are left out. Wind farms, known by their bids, share the state's"
            " output by capacity. A slow unit begins on line if it bid in real time for that hour."
        )
        note_each(self.case, "Units with assumed start-up bids and run times", unlisted)
        for what, counts in self.changes.items():
            units = "; ".join(f"{name} ({count})" for name, count in counts.items())
            self.case.notes.append(f"{what} ({counts.total():,}), by unit: {units}.")

    def _count(self, what: str, unit: int, bids: int | np.integer[Any] = 1) -> None:
        if bids:
            self.changes[what][self.fleet.units[unit]] += int(bids)

    def _day(self, column: str, unit: int) -> Array:
        """Both markets by hours, and by any third axis."""
        return np.array([book[column][unit, self.hours] for book in (self.fleet.da, self.fleet.rt)])

    def _add_unit(self, unit: int, bus: str, listed: Row, ran: bool) -> None:
        fleet, name, kind = self.fleet, self.fleet.units[unit], self.fleet.kinds[unit]
        most, usual = float(np.nanmax(self._day("uol_mw", unit))), self.assumed["unlisted"]
        row: Row = {"resource": name, "bus": bus, "uol_mw": most, "response_rate": self._rate(unit)}
        if kind == "wind":
            self.case.add("resources", **row, kind="wind")
            return
        if listed["min_run_hours"] is None:
            start = {"off_hours_0": 0, "startup_bid_0": round(usual["startup_price"] * most, 2)}
            times = dict.fromkeys(("min_run_hours", "min_down_hours"), 1)
            listed = listed | start | (times if fleet.starts_soon[unit] else usual)
        notice = listed["notice_hours"]
        minutes = usual["start_minutes"] if notice is None else round(60 * notice)
        for column, within in zip(NONSYNCHRONIZED[::-1], (30, 10), strict=True):
            minutes = within if np.isfinite(self._day(column, unit)).any() else minutes
        run_hours, down_hours = listed["min_run_hours"], listed["min_down_hours"] or 0
        long = max(run_hours, down_hours, _LONG_HOURS)
        self.case.add(
            "resources",
            **row,
            fixed_block=bool(fleet.block[unit]) or None,
            start_minutes=minutes,
            min_run_hours=run_hours,
            min_down_hours=down_hours,
            startup_bid=self._add_startup_bids(unit, listed),
            initial_hours=long if ran else -long,
        )

    def _rate(self, unit: int) -> float:
        """The assumed rate, or that which its schedules and regulation bids imply."""
        share = self.assumed["rate_share"][self.fleet.kinds[unit]]
        schedules = self._day("schedule_mw", unit).reshape(2, -1)
        shown = [
            share * max(self.fleet.capacity_mw[unit], 1),
            *np.abs(schedules[:, QUARTERS:] - schedules[:, :-QUARTERS]).ravel() / 60,
            *self._day("regulation_mw", unit).ravel() / 5,
        ]
        return ceil(float(np.nanmax(shown)) * 100) / 100

    def _add_startup_bids(self, unit: int, listed: Row) -> float:
        """Returns the bid for the shortest time off line."""
        points = ((listed[f"off_hours_{n}"], listed[f"startup_bid_{n}"]) for n in range(STARTS))
        curve = sorted({hours or 0: bid for hours, bid in points if bid is not None}.items())
        first, free = curve[0][1] if curve else 0.0, self._day("free_start", unit)[0] == 1
        colder = [(hours, bid) for hours, bid in curve[1:] if bid != first]
        bids = [first, *(bid for _, bid in colder)]
        if colder and (free.any() or bids != sorted(bids)):
            what = "Start-up curves cut to their first bid, as they fall or are at times waived"
            self._count(what, unit)
        elif colder:
            for hours, bid in [(0.0, first), *colder]:
                row = {"resource": self.fleet.units[unit], "off_hours": hours, "startup_bid": bid}
                self.case.add("startup_bids", **row)
        return float(first)

    def _add_bids(self, unit: int, wind_mw: Array) -> None:
        """Rows for both markets hold the day-ahead bids, and rows for real time what differs."""
        fleet = self.fleet
        day_ahead, real_time = (list(self._bids(book, unit)) for book in (fleet.da, fleet.rt))
        # NYISO carries a scheduled unit's bid into real time, and we may schedule other units.
        carried = fleet.da.offered[unit, self.hours] & ~fleet.rt.offered[unit, self.hours]
        self._count(
            "Day-ahead bids that stand in real time, where none is posted", unit, carried.sum()
        )
        wind = tenths(wind_mw) if fleet.kinds[unit] == "wind" else None
        revised: list[Row | None] = []
        for quarter, (bid, earlier) in enumerate(zip(real_time, day_ahead, strict=True)):
            if wind:
                bid = (bid or {}) | {"forecast_mw": wind[quarter], "actual_mw": wind[quarter]}
            if bid and earlier and "regulation_mw" in earlier:
                bid = {"regulation_mw": 0.0} | bid
            revised.append(bid if bid and not bid.items() <= (earlier or {}).items() else None)
        self._add_rows("bids", unit, "both", [[bid or _NO_BID] for bid in day_ahead])
        self._add_rows("bids", unit, "rt", [[bid] if bid else [] for bid in revised])
        first, second = (list(self._offers(book, unit)) for book in (fleet.da, fleet.rt))
        self._add_rows("offers", unit, "both", first)
        changed = [new if new != old else [] for old, new in zip(first, second, strict=True)]
        self._add_rows("offers", unit, "rt", changed)

    def _add_rows(self, table: str, unit: int, market: str, periods: list[list[Row]]) -> None:
        """The day's equal periods each have some rows. Neighbours that are alike share theirs."""
        start, step = 0, (len(self.quarters) - 1) // len(periods)
        for rows, alike in groupby(periods):
            end = start + step * len(list(alike))
            span = {"time": self.quarters[start], "end": self.quarters[end], "market": market}
            for row in rows:
                self.case.add(table, resource=self.fleet.units[unit], **span, **row)
            start = end

    def _bids(self, book: Book, unit: int) -> Iterator[Row | None]:
        """For each quarter hour."""
        columns = (*_AS_POSTED, *_RESERVE_PRICES, "mode", "free_start")
        cells = zip(*(book[column][unit, self.hours].tolist() for column in columns), strict=True)
        for hour, values in zip(self.hours, cells, strict=True):
            posted = {
                c: value for c, value in zip(columns, values, strict=True) if not isnan(value)
            }
            if "mode" not in posted:
                yield from [None] * QUARTERS
                continue
            bid: Row = {
                "emergency_uol_mw": posted["uol_mw"],
                "bid_mode": MODES[int(posted["mode"])],
            }
            bid |= {column: posted[column] for column in _AS_POSTED if column in posted}
            if posted["free_start"]:
                bid["startup_bid"] = 0.0
            if book is self.fleet.da:
                bid |= self._reserve_bid(unit, posted, bid["bid_mode"])
            schedules = book["schedule_mw"][unit, hour].tolist()
            self._count(
                "Self-schedules cut to the upper limit", unit, max(schedules) > bid["uol_mw"]
            )
            for mw in schedules:
                own = schedules[0] if book is self.fleet.da else mw
                yield bid if isnan(own) else bid | {"schedule_mw": min(own, bid["uol_mw"])}

    def _reserve_bid(self, unit: int, posted: Row, mode: str) -> Row:
        prices = [posted[column] for column in _RESERVE_PRICES if column in posted]
        if prices:
            self._count("Bids whose several reserve prices became one", unit, len(set(prices)) > 1)
            return {"reserve_bid": prices[0]}
        if mode.endswith("fixed") or self.fleet.kinds[unit] == "wind":
            return {}
        price = self.assumed["unqualified_reserve_bid"]
        self._count(f"Flexible bids with no reserve price, given one of ${price:g}", unit)
        return {"reserve_bid": price}

    def _offers(self, book: Book, unit: int) -> Iterator[list[Row]]:
        ends, prices = (book[column][unit, self.hours].tolist() for column in ("to_mw", "price"))
        for curve in map(zip, ends, prices):
            yield [{"to_mw": mw, "price": price} for mw, price in curve if not isnan(mw)]

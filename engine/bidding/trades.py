"""Transactions, virtual bids and bilaterals, as the formula names of the bid rules."""

import numpy as np
import polars as pl

from ..arrays import Array
from ..case import Case
from ..case.windows import Windows
from ..rules import typed
from ..rules.proxies import PROXY_FLAGS, PROXY_WORDS
from .resources import Schedules
from .sheet import Names, Place, Sheet, changed


class TradeBook:
    """A table whose every row is a whole bid."""

    table: str
    key: str
    kind: str
    markets: tuple[str, ...] = ("da", "rt")

    def __init__(self, case: Case, rules: typed.Rules) -> None:
        self._case, self._rules = case, rules
        self._first = case.tables[self.table].unique(self.key, keep="first", maintain_order=True)
        self.keys: list[str] = self._first[self.key].to_list()
        self.sheets = {
            market: Sheet(case, self._rows(market), self.key, self.keys, market)
            for market in self.markets
        }

    def _rows(self, market: str) -> pl.DataFrame:
        return self._case.tables[self.table]

    def _constant(self, column: str) -> Array:
        return np.array(self._first[column].fill_null("").to_list(), dtype=str)[:, None]

    def changes(self) -> Array:
        return self.sheets["rt"].changes("mw")

    def names(self, market: str, minutes: Array) -> Names:
        sheet = self.sheets[market]
        mw = sheet.numbers("mw", minutes, 0.0)
        return sheet.timing(minutes) | {"mw": mw, "offered": mw > 0}

    def compared(self, names: Names, day_ahead: Names, minutes: Array) -> Names:
        return {}

    def scheduled(self, schedules: Schedules, minutes: Array) -> Names:
        return {}

    def place(self, market: str, read: list[str], key: int, minute: float) -> Place:
        sheet = self.sheets[market]
        timing = {"notice_minutes", "submitted_minute"} & set(read[:1])
        found = sheet.place("submitted" if timing else "mw", key, minute)
        return found or (self._first["_file"][key], self._first["_line"][key])


class TransactionBook(TradeBook):
    table, key, kind = "transactions", "transaction", "transaction"

    def _rows(self, market: str) -> pl.DataFrame:
        # A CTS price is a real-time spread, so such a row for both markets is no day-ahead bid.
        spread = pl.col("cts") & (pl.col("market") == "both") & (market == "da")
        return super()._rows(market).filter(~spread)

    def names(self, market: str, minutes: Array) -> Names:
        sheet, names = self.sheets[market], super().names(market, minutes)
        table = self._rules.interchange.proxies
        proxies, sinks = (self._first[column].to_list() for column in ("proxy", "to_proxy"))

        def trait(name: str, at: list[str], kind: type) -> Array:
            return np.array([getattr(table[p], name) if p in table else kind() for p in at], kind)[
                :, None
            ]

        names |= {flag: trait(flag, proxies, bool) for flag in PROXY_FLAGS}
        names |= {word: trait(word, proxies, str) for word in PROXY_WORDS}
        names |= {
            f"is_{d}": self._constant("direction") == d for d in ("import", "export", "wheel")
        }
        names |= {c: sheet.numbers(c, minutes) > 0 for c in ("variable", "wheels_next_door")}
        names |= {c: sheet.numbers(c, minutes) for c in ("price", "min_run_hours")}
        orders, starts = self._case.tables["interchange_instructions"], minutes // 60 * 60
        known = list(dict.fromkeys(proxies))
        suspended = Windows(self._case, orders, "proxy", known).holds(starts, starts + 60)
        return names | {
            "to_designated_line": trait("designated_line", sinks, bool),
            "cts_bid": sheet.numbers("cts", minutes) > 0,
            "cts_suspended": suspended[[known.index(proxy) for proxy in proxies]],
            "changes": changed(minutes, names["mw"], np.where(names["offered"], names["price"], 0)),
        }


class VirtualBook(TradeBook):
    table, key, kind, markets = "virtual_bids", "bid", "virtual_bid", ("da",)

    def names(self, market: str, minutes: Array) -> Names:
        names = super().names(market, minutes)
        names |= {column: self._constant(column) for column in ("zone", "kind")}
        return names | {"price": self.sheets[market].numbers("price", minutes)}


class BilateralBook(TradeBook):
    table, key, kind = "bilaterals", "bilateral", "bilateral"

    def names(self, market: str, minutes: Array) -> Names:
        # A bilateral that is withdrawn has no row in force, and still ends where it did.
        to_hub = self.sheets[market].numbers("to_hub", minutes, self._first["to_hub"].to_numpy())
        ends = {"from_hub": self._constant("source_zone") != "", "to_hub": to_hub > 0}
        return super().names(market, minutes) | ends


TRADE_BOOKS = (TransactionBook, VirtualBook, BilateralBook)

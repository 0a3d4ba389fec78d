"""A market's transactions, virtual bids and DC ties, as the case gives them."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import polars as pl
from scipy import sparse

from ...arrays import Array
from ...case.series import Timeline, of_market
from ...case.windows import Windows
from ...rules import formula, typed
from .market import Market, derived
from .runs import commitment_rules, runs

_FLAGS = ("non_competitive", "designated_line", "variably_scheduled", "dynamically_scheduled")
_PLACES = {"import": "proxy", "export": "proxy", "wheel": "proxy", "dc_tie": "bus"}


class Trades:
    """Arrays are trades by intervals. Energy enters at a `source` and leaves at a `sink`."""

    def __init__(self, market: Market) -> None:
        self.market, tables = market, market.case.tables
        external = of_market(tables["transactions"], market.name)
        external = external.filter(~pl.col("cts") | market.real_time)
        virtual = tables["virtual_bids"].filter(pl.lit(not market.real_time))
        first = external.unique("transaction", keep="first", maintain_order=True)
        book: list[tuple[str, str, str | None, str | None]] = []
        for name, kind, at, to in first.select(
            "transaction", "direction", "proxy", "to_proxy"
        ).rows():
            book.append((name, kind, None, at) if kind == "export" else (name, kind, at, to))
        for name, kind, zone in dict.fromkeys(virtual.select("bid", "kind", "zone").rows()):
            book.append(
                (name, kind, zone, None) if kind == "virtual_supply" else (name, kind, None, zone)
            )
        ties = tables["dc_ties"]
        book += [
            (n, "dc_tie", to, at) for n, at, to in ties.select("tie", "from_bus", "to_bus").rows()
        ]
        self.book, self.labels = book, [name for name, *_ in book]
        self.kind = np.array([kind for _, kind, *_ in book], dtype=str)[:, None]
        self.sells = np.isin(self.kind, ("import", "virtual_supply"))
        self.external = np.isin(self.kind, ("import", "export", "wheel"))
        self.sheet = market.sheet("transactions", "transaction", self.labels)
        self._timelines = [
            market.timeline(rows, key, self.labels)
            for rows, key in ((external, "transaction"), (virtual, "bid"))
        ]
        self.max_mw, self.price = (
            sum(
                (self._column(timeline, column) for timeline in self._timelines),
                np.zeros(self.sheet.shape),
            )
            for column in ("mw", "price")
        )
        self.min_mw, self.min_run_hours = np.zeros(self.sheet.shape), np.zeros((len(book), 1))
        tied = self.kind[:, 0] == "dc_tie"
        self.max_mw[tied] = ties["max_mw"].to_numpy()[:, None]
        self.min_mw[tied] = ties["min_mw"].fill_null(-ties["max_mw"]).to_numpy()[:, None]
        self.intra_hour, self.dynamic, self.curtailed = np.zeros((3, *self.sheet.shape), dtype=bool)
        self.most_mw = self.max_mw
        if market.real_time:
            self._read_real_time(first["proxy"].to_list())
        else:
            self.min_run_hours[: len(first), 0] = first["min_run_hours"].fill_null(0).to_numpy()

    def _column(self, timeline: Timeline, column: str) -> Array:
        return timeline.series(column, 0).at(runs(self.market).start)

    def _read_real_time(self, own: list[str]) -> None:
        market, start = self.market, runs(self.market).start
        rules, tables = market.rules.interchange, market.case.tables
        # Ties follow the external transactions, and have no proxy.
        self.proxies = proxies = [*own, *[""] * (len(self.labels) - len(own))]
        names = proxy_names(market, proxies, start)
        names |= {f"is_{kind}": self.kind == kind for kind in ("import", "export", "wheel")}
        names |= {"virtual": np.False_, "price_capped": np.False_}
        names |= {"mw": self.max_mw, "price": self.price}
        variable, spread, next_door = (
            self._column(self._timelines[0], column) > 0
            for column in ("variable", "cts", "wheels_next_door")
        )
        evaluated = (names["cts"] != "none") & ~_instructed(market, "no_cts", proxies, start)
        names |= {"variable": variable, "wheels_next_door": next_door}
        names["cts_bid"] = spread & evaluated & (rules.cts is not None)
        known = list(dict.fromkeys(proxies))
        neighbours = market.timeline(tables["neighbour_prices"], "proxy", known).series("price")
        names["neighbour_price"] = neighbours.at(start)[[known.index(proxy) for proxy in proxies]]
        self.max_mw = self.max_mw * (names["cts_bid"] | ~spread)
        with_spread = formula(rules.cts.price if rules.cts else 0)(names)
        self.price = np.where(names["cts_bid"] & (self.max_mw > 0), with_spread, self.price)
        cuts = Windows(market.case, tables["curtailments"], "transaction", self.labels)
        cut_mw = cuts.least(cuts.rows["mw"].to_numpy(), start, start + 1)
        self.max_mw, self.curtailed = np.minimum(self.max_mw, cut_mw), np.isfinite(cut_mw)
        # A corrective interval that bridges two schedules carries their mean.
        later = self._timelines[0].series("mw", 0).at(runs(market).end - 1) * ~runs(market).regular
        self.most_mw = np.maximum(self.max_mw, np.minimum(later, cut_mw))
        self.dynamic |= names["dynamically_scheduled"] & ~names["is_wheel"]
        if not commitment_rules(market):  # transactions keep their day-ahead schedules
            earlier = market.day_ahead
            point = np.searchsorted(earlier.start, start, side="right") - 1
            kept = earlier.sheet("transactions", "transaction", self.labels).or_zero("mw")[:, point]
            fixed = self.external & ~self.dynamic
            self.most_mw = np.where(fixed, np.minimum(kept, cut_mw), self.most_mw)
            self.min_mw = np.where(fixed & runs(market).regular, self.most_mw, self.min_mw)
        self.intra_hour |= formula(rules.intra_hour.when if rules.intra_hour else False)(names)

    def ends(self, place: str, names: Sequence[str]) -> sparse.csr_array:
        """Locations of one type by trades: 1 at each source, and -1 at each sink."""
        index = {name: position for position, name in enumerate(names)}
        signs = sparse.lil_array((len(names), len(self.book)))
        for trade, (_, kind, source, sink) in enumerate(self.book):
            for end, sign in ((source, 1), (sink, -1)):
                if end is not None and _PLACES.get(kind, "zone") == place:
                    signs[index[end], trade] += sign
        return sparse.csr_array(signs)


@derived
def trades(market: Market) -> Trades:
    return Trades(market)


def proxy_names(market: Market, proxies: list[str], minutes: Array) -> dict[str, Any]:
    """Each proxy's flags in the revision's table, as the operators' instructions leave them."""
    known, blank = market.rules.interchange.proxies, typed.Proxy(interface="")
    table = [vars(known.get(proxy, blank)) for proxy in proxies]
    names = {f: np.array([row[f] for row in table], dtype=bool)[:, None] for f in _FLAGS}
    for word in ("cts", "hourly"):
        names[word] = np.array([row[word] for row in table], dtype=str)[:, None]
    hourly = _instructed(market, "hourly", proxies, minutes)
    return names | {f: names[f] & ~hourly for f in ("variably_scheduled", "dynamically_scheduled")}


def _instructed(market: Market, action: str, proxies: list[str], minutes: Array) -> Array:
    rows, known = market.case.tables["interchange_instructions"], list(dict.fromkeys(proxies))
    orders = Windows(market.case, rows.filter(action=action), "proxy", known)
    return orders.holds(minutes, minutes + 1)[[known.index(proxy) for proxy in proxies]]

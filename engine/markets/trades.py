"""Transactions, virtual bids and DC ties, and the limits on interchange."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
import polars as pl
from scipy import sparse

from ..arrays import Array
from ..case import Case
from ..case.series import Series, Timeline, minutes_of, of_market
from ..model.problem import Trades
from ..rules import typed
from ..rules.proxies import WHOLE_AREA, covers
from .horizon import Horizon
from .network import Network

_END_TYPES = {"import": "proxy", "export": "proxy", "wheel": "proxy", "dc_tie": "bus"}
_SELLING = ("import", "virtual_supply")


@dataclass(frozen=True)
class Trade:
    """Energy enters at the source and leaves at the sink. One end may lie outside the grid."""

    name: str
    kind: str
    source: str | None
    sink: str | None


def end_type(kind: str) -> str:
    """The type of location at which a kind of trade begins and ends."""
    return _END_TYPES.get(kind, "zone")


class TradeBook:
    def __init__(self, case: Case, rules: typed.Rules, market: str, network: Network) -> None:
        self._case, self._market, ties = case, market, case.tables["dc_ties"]
        external = of_market(case.tables["transactions"], market)
        if market == "da":
            external = external.filter(~pl.col("cts"))  # its price is a real-time spread
        virtual = case.tables["virtual_bids"].filter(pl.lit(market == "da"))
        self.first_rows = external.unique("transaction", keep="first", maintain_order=True)
        self.trades = _trades(self.first_rows, virtual, ties)
        self.names = [trade.name for trade in self.trades]
        kind = np.array([trade.kind for trade in self.trades], dtype=str)[:, None]
        self.is_tie, self.sells = kind == "dc_tie", np.isin(kind, _SELLING)
        self.traits = {
            "is_import": kind == "import",
            "is_export": kind == "export",
            "is_wheel": kind == "wheel",
            "virtual": np.isin(kind, ("virtual_supply", "virtual_load")),
            "price_capped": kind == "price_capped_load",
        }
        self.external = Timeline(
            case, external, "transaction", self.names[: len(self.first_rows)], market
        )
        bids = self.names[len(self.first_rows) : len(self.names) - len(ties)]
        timelines = (self.external, Timeline(case, virtual, "bid", bids, market))
        most = ties["max_mw"].to_numpy()[:, None]
        self._mw = [*(t.series("mw", 0) for t in timelines), Series(np.zeros(0), most)]
        self._price = [*(t.series("price", 0) for t in timelines), Series(np.zeros(0), 0 * most)]
        self._min_mw = np.zeros((len(self.names), 1))
        self._min_mw[self.is_tie] = ties["min_mw"].fill_null(-ties["max_mw"]).to_numpy()
        self._min_run_points = np.zeros(len(self.names), dtype=int)
        if market == "da":
            hours = self.first_rows["min_run_hours"].fill_null(0).to_numpy()
            per_hour = 60 // rules.day_ahead.interval_minutes
            self._min_run_points[: len(hours)] = np.ceil(hours * per_hour) * (hours > 1)

        nodes = sparse.lil_array((len(network.node), len(self.names)))
        for index, trade in enumerate(self.trades):
            for end, sign in ((trade.source, 1), (trade.sink, -1)):
                if end is not None:
                    nodes[network.node[end_type(trade.kind), end], index] += sign
        self.nodes = sparse.csr_array(nodes)
        self._read_limits(rules.interchange.proxies, network)

    def _read_limits(self, table: Mapping[str, typed.Proxy], network: Network) -> None:
        case, proxies = self._case, network.proxies
        own = case.tables["proxies"]
        self._limit_rows = rows = of_market(case.tables["interchange_limits"], self._market)
        limited = own.filter(pl.any_horizontal(pl.col("^.*_limit_mw$").is_not_null()))
        self.limits: list[str] = list(dict.fromkeys([*limited["proxy"], *rows["limit"]]))
        covered = [[covers(limit, proxy, table) for proxy in proxies] for limit in self.limits]
        self.limit_proxies = np.array(covered, dtype=float).reshape(len(covered), len(proxies))
        at_proxies = self.nodes.toarray()[[network.node["proxy", proxy] for proxy in proxies]]
        self.members: Array = self.limit_proxies @ at_proxies
        self._base_limits = {}
        for column in ("import_limit_mw", "export_limit_mw"):
            given = dict(own.select("proxy", column).drop_nulls().rows())
            self._base_limits[column] = np.array([given.get(name, np.inf) for name in self.limits])
        self._base_limits["ramp_mw"] = np.full(len(self.limits), np.inf)
        initial = dict(rows.select("limit", "initial_mw").drop_nulls().reverse().rows())
        self.initial_mw = np.array([initial.get(name, np.nan) for name in self.limits])
        self._announced = minutes_of(case, rows["announced"])
        self._known_limits: dict[int, list[Series]] = {}

    def _limits_known_at(self, minute: float) -> list[Series]:
        # The day-ahead market has closed before the case's first minute.
        known = ~(self._announced > (minute if self._market == "rt" else -1))
        if known.sum() not in self._known_limits:
            rows = self._limit_rows.filter(known)
            timeline = Timeline(self._case, rows, "limit", self.limits, self._market)
            series = [timeline.series(name, base) for name, base in self._base_limits.items()]
            self._known_limits[known.sum()] = series
        return self._known_limits[known.sum()]

    def bids(self, horizon: Horizon) -> dict[str, Array]:
        """The formula names of every trade."""
        mw, price = (
            np.vstack([_widened(series.at(horizon.starts), horizon) for series in parts])
            for parts in (self._mw, self._price)
        )
        return self.traits | {"mw": mw, "price": price}

    def interface_congestion(self, transfer_price: Array, ramp_price: Array) -> Array:
        """What transfer limits, ramp limits and the whole area's ramp add to each proxy's price."""
        whole = np.array([limit == WHOLE_AREA for limit in self.limits], dtype=bool)[:, None]
        parts = (transfer_price, ramp_price * ~whole, ramp_price * whole)
        return np.array([self.limit_proxies.T @ part for part in parts])

    def cost(self, price: Array) -> Array:
        return np.where(self.sells, price, -price)

    def during(self, horizon: Horizon, bids: Mapping[str, Array]) -> Trades:
        """Every trade free to clear as bid."""
        imports, exports, ramp = (
            _widened(series.at(horizon.starts), horizon)
            for series in self._limits_known_at(horizon.known_at)
        )
        return Trades(
            names=self.names,
            nodes=self.nodes,
            min_mw=_widened(self._min_mw, horizon),
            max_mw=bids["mw"],
            cost=self.cost(bids["price"]),
            tied=np.zeros(bids["mw"].shape, dtype=bool),
            min_run_points=self._min_run_points,
            limits=self.limits,
            members=self.members,
            import_limit_mw=imports,
            export_limit_mw=exports,
            ramp_mw=ramp,
            initial_mw=self.initial_mw,
        )


def _widened(values: Array, horizon: Horizon) -> Array:
    return values if values.shape[1] == len(horizon) else values.repeat(len(horizon), axis=1)


def _trades(external: pl.DataFrame, virtual: pl.DataFrame, ties: pl.DataFrame) -> list[Trade]:
    trades = []
    for name, kind, at, to in external.select(
        "transaction", "direction", "proxy", "to_proxy"
    ).rows():
        trades.append(Trade(name, kind, *((None, at) if kind == "export" else (at, to))))
    bids = virtual.unique("bid", keep="first", maintain_order=True)
    for name, kind, zone in bids.select("bid", "kind", "zone").rows():
        trades.append(Trade(name, kind, *((zone, None) if kind in _SELLING else (None, zone))))
    # A tie takes energy out of the AC grid at its first bus, and puts it back at its second.
    for name, taken_at, given_at in ties.select("tie", "from_bus", "to_bus").rows():
        trades.append(Trade(name, "dc_tie", given_at, taken_at))
    return trades

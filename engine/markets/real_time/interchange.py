"""External transactions in real time: which run schedules each, and what that run found."""

from dataclasses import replace
from typing import Any

import numpy as np
import polars as pl

from ...arrays import Array
from ...case.series import Timeline
from ...case.windows import Windows
from ...errors import Fault, InputError
from ...model.problem import Trades
from ...pricing.proxy import COMMITMENT_TERMS
from ...rules import formula, typed
from ...rules.proxies import PROXY_FLAGS, PROXY_WORDS
from ..horizon import Horizon
from ..market import Market
from ..outcome import Cleared, Outcome


class Interchange:
    def __init__(self, market: Market, day_ahead: Cleared, length: int) -> None:
        case, book, proxies = market.case, market.trades, market.network.proxies
        self._market, self._book, self._rules = market, book, market.rules.interchange
        table = [vars(self._rules.proxies[proxy]) for proxy in proxies]
        self._flags = {f: np.array([row[f] for row in table], dtype=bool) for f in PROXY_FLAGS}
        self._flags |= {f: np.array([row[f] for row in table], dtype=str) for f in PROXY_WORDS}
        orders = case.tables["interchange_instructions"]
        self._reverted, self._no_cts = (
            Windows(case, orders.filter(pl.col("action") == action), "proxy", proxies)
            for action in ("hourly", "no_cts")
        )
        self._count = len(book.first_rows)
        self._proxy = np.array([proxies.index(p) for p in book.first_rows["proxy"]], dtype=np.intp)
        self._chosen = {
            c: book.external.series(c, 0) for c in ("variable", "cts", "wheels_next_door")
        }
        rows = case.tables["neighbour_prices"]
        self._neighbour = Timeline(case, rows, "proxy", proxies, "rt").series("price")
        self._curtailed = Windows(case, case.tables["curtailments"], "transaction", book.names)
        self._curtailed.known_from = self._curtailed.start
        # By posting time: the schedules that a run under way may not change.
        self._closed: dict[int, Array] = {}

        point = day_ahead.horizon.point_at(np.arange(length))
        earlier = day_ahead.transactions
        cleared = dict(
            zip(earlier.conditions.market.trades.names, earlier.solution.trade_mw, strict=True)
        )
        count = len(day_ahead.horizon)
        planned = [cleared.get(name, np.zeros(count)) for name in book.names]
        self.scheduled_mw: Array = np.reshape(planned, (-1, count))[:, point]
        if self._count and not market.real_time.commitment:
            market.network.warnings.append(
                "Real time has no commitment run, so transactions keep their day-ahead schedules"
                " and their real-time bids are not evaluated."
            )
        # By the run that a pricing rule reads: terms by proxies by minutes.
        shape = (len(COMMITMENT_TERMS), len(proxies), length)
        self.found = {"rolling": np.zeros(shape), "hourly": np.zeros(shape)}

    def proxy_names(self, minutes: Array) -> dict[str, Array]:
        """Proxies by points."""
        names = {name: flags[:, None] for name, flags in self._flags.items()}
        hourly = self._reverted.holds(minutes, minutes + 1)
        return names | {
            f: names[f] & ~hourly for f in ("variably_scheduled", "dynamically_scheduled")
        }

    def _offered(self, horizon: Horizon) -> tuple[Trades, dict[str, Array], dict[str, Any]]:
        """Every trade as bid, its names, and the fuller names of the external transactions."""
        bids, own, at = self._book.bids(horizon), slice(self._count), horizon.starts
        names: dict[str, Any] = {name: value[own] for name, value in bids.items()}
        names |= {name: value[self._proxy] for name, value in self.proxy_names(at).items()}
        chosen = {name: series.at(at) > 0 for name, series in self._chosen.items()}
        evaluated = (names["cts"] != "none") & ~self._no_cts.holds(at, at + 1)[self._proxy]
        cts = chosen.pop("cts")
        names |= chosen | {"cts_bid": cts & evaluated & (self._rules.cts is not None)}
        names["neighbour_price"] = self._neighbour.at(at)[self._proxy]
        mw, price = bids["mw"].copy(), bids["price"].copy()
        if cts.any():
            # A spread that is not evaluated is no price, so such a bid cannot clear.
            mw[own] *= names["cts_bid"] | ~cts
            spread = formula(self._rules.cts.price if self._rules.cts else 0)(names)
            price[own] = np.where(names["cts_bid"] & (mw[own] > 0), spread, price[own])
            self._check_priced(price[own])
        bids |= {"mw": mw, "price": price}
        return self._book.during(horizon, bids), bids, names

    def _cut_mw(self, minutes: Array, known_at: float) -> Array:
        """Trades by minutes: the most that curtailments let flow."""
        cuts = self._curtailed
        return cuts.least(cuts.rows["mw"].to_numpy(), minutes, minutes + 1, known_at)

    def _check_priced(self, price: Array) -> None:
        for trade in np.flatnonzero(np.isnan(price).any(axis=1)):
            row = self._book.first_rows.row(int(trade), named=True)
            cause = f"the CTS bid {row['transaction']} has no neighbour's price to clear against"
            remedy = f"Give {row['proxy']} a price in neighbour_prices for every time that it bids."
            raise InputError(Fault(cause, remedy, row["_file"], row["_line"], "cts"))

    def _of_all(self, external: Array, points: int) -> Array:
        """A mask of the external transactions, as one of every trade."""
        mask = np.zeros((len(self.scheduled_mw), points), dtype=bool)
        mask[: self._count] = external
        return mask

    def _fixed(self, trades: Trades, fixed: Array, mw: Array, cut_mw: Array) -> Trades:
        most = np.minimum(np.where(fixed, mw, trades.max_mw), cut_mw)
        return replace(trades, min_mw=np.where(fixed, most, trades.min_mw), max_mw=most)

    @property
    def _lead(self) -> typed.CommitmentLead:
        commitment = self._market.real_time.commitment
        assert commitment, "only a commitment run asks"
        return commitment.lead

    def for_commitment(self, horizon: Horizon, posted: int) -> tuple[Trades, dict[str, Array]]:
        trades, bids, names = self._offered(horizon)
        starts, first = horizon.starts, horizon.starts[0]
        intra_hour = self._rules.intra_hour
        within = formula(intra_hour.when if intra_hour else False)(names)
        within = within | (names["dynamically_scheduled"] & ~names["is_wheel"])
        too_late = np.where(
            within,
            starts < posted + self._lead.intra_hour_minutes,
            starts // 60 * 60 < posted + self._lead.hourly_minutes,
        )
        closed = self._closed[posted] = self._of_all(too_late, len(horizon))
        cut = self._cut_mw(starts, horizon.known_at)
        if np.isfinite(cut).any():
            # A schedule yet to be made heeds only a curtailment that lasts as long as it does.
            hour = starts // 60 * 60
            quarter_end, hour_start, hour_end = (
                self._cut_mw(at, horizon.known_at) for at in (horizon.ends - 1, hour, hour + 59)
            )
            lasting = np.where(
                self._of_all(within, len(horizon)),
                np.maximum(cut, quarter_end),
                np.maximum(hour_start, hour_end),
            )
            cut = np.where(closed, cut, lasting)
        trades = self._fixed(trades, closed, self.scheduled_mw[:, starts], cut)
        open_hour = ~within & ~too_late
        same_hour = starts[1:] % 60 > 0
        trades.tied[: self._count, 1:] = open_hour[:, 1:] & open_hour[:, :-1] & same_hour
        if first > 0:
            cut = self._cut_mw(starts[:1] - 1, horizon.known_at)[:, 0]
            before = np.minimum(self.scheduled_mw[:, first - 1], cut)
            trades = replace(trades, initial_mw=trades.members @ before)
        return trades, bids

    def for_dispatch(self, horizon: Horizon) -> tuple[Trades, dict[str, Array]]:
        trades, bids, names = self._offered(horizon)
        minutes = self.scheduled_mw[:, horizon.starts[0] : horizon.ends[-1]]
        mean = (
            np.add.reduceat(minutes, horizon.starts - horizon.starts[0], axis=1) / horizon.minutes
        )
        dynamic = names["dynamically_scheduled"] & ~names["is_wheel"]
        cut = self._cut_mw(horizon.starts, horizon.known_at)
        trades = self._fixed(trades, self._of_all(~dynamic, len(horizon)), mean, cut)
        bids["mw"] = np.minimum(bids["mw"], cut)
        # The commitment has held the schedules to their limits, and priced that.
        live = np.abs(trades.members[:, : self._count]) @ dynamic > 0
        imports, exports = (
            np.where(live, limit, np.inf)
            for limit in (trades.import_limit_mw, trades.export_limit_mw)
        )
        unlimited = np.full(live.shape, np.inf)
        return replace(
            trades, import_limit_mw=imports, export_limit_mw=exports, ramp_mw=unlimited
        ), bids

    def post(self, cleared: Cleared, posted: int) -> None:
        horizon = cleared.prices.conditions.horizon
        first, last = horizon.starts[0], horizon.ends[-1]
        # A curtailment lowers the flow, and leaves the schedule for when it ends.
        trade_mw = np.where(
            self._closed.pop(posted),
            self.scheduled_mw[:, horizon.starts],
            cleared.transactions.solution.trade_mw,
        )
        self.scheduled_mw[:, first:last] = trade_mw.repeat(horizon.minutes, axis=1)
        terms = self._terms(cleared.prices).repeat(horizon.minutes, axis=2)
        begin = max(posted + self._lead.intra_hour_minutes, first)
        self.found["rolling"][..., begin:last] = terms[..., begin - first :]
        hour = -(-max(posted + self._lead.hourly_minutes, first) // 60) * 60
        if hour < last:
            mean = terms[..., hour - first : hour - first + 60].mean(axis=2, keepdims=True)
            self.found["hourly"][..., hour : hour + 60] = mean

    def _terms(self, outcome: Outcome) -> Array:
        found = outcome.solution
        parts = self._book.interface_congestion(found.transfer_price, found.interchange_ramp_price)
        border = self._market.network.proxy_buses @ outcome.bus_lbmp
        return np.concatenate([[border + parts.sum(axis=0)], parts])

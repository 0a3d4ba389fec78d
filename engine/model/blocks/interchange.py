"""Trades, and the transfer and ramp limits of the external ones."""

from typing import Any

import numpy as np

from ...arrays import Array
from ..builder import Builder
from ..problem import BUYING, NUDGE_MW, SELLING, WHEELING, Problem, Trades
from ..program import Program

# Schedules already fixed can break a limit. The excess is reported, and never sets a price.
EXCESS = ("import_excess", "export_excess", "ramp_up_excess", "ramp_down_excess")
# The rows that are widened, so that a schedule that just fills a limit is not priced by it.
WIDENED = ("transfer", "interchange_ramp")


class Interchange:
    def __init__(self, problem: Problem) -> None:
        trades = problem.trades
        self.names, self.limits = trades.names, trades.limits
        self.members = [
            [(int(trade), float(row[trade])) for trade in np.flatnonzero(row)]
            for row in trades.members
        ]
        self._net = trades.nodes.sum(axis=0)[:, None]
        self.whole = np.flatnonzero(trades.min_run_points > 1)
        self.min_run = trades.min_run_points[self.whole].tolist()

    def build(self, b: Builder) -> None:
        trade = b.variables("trade", self.names)
        over, under, rise, fall = (b.variables(name, self.limits) for name in EXCESS)

        def net_import(i: int, t: int) -> Any:
            return sum(sign * trade[x][t] for x, sign in self.members[i])

        def transfer(i: int, t: int) -> Any:
            return net_import(i, t) - over[i][t] + under[i][t]

        def interchange_ramp(i: int, t: int) -> Any:
            return net_import(i, t) - rise[i][t] + fall[i][t] - net_import(i, t - 1)

        def same_schedule(x: int, t: int) -> Any:
            return trade[x][t] - trade[x][t - 1]

        b.constraints("transfer", self.limits, transfer, "<=")
        b.constraints("interchange_ramp", self.limits, interchange_ramp, "<=")
        b.constraints("same_schedule", self.names, same_schedule, "==")

        whole = self.whole.tolist()
        names = [self.names[x] for x in whole]
        taken, begun = b.variables("taken", names), b.variables("begun", names)
        bid_mw = b.parameters("bid_mw", names)

        def all_or_nothing(i: int, t: int) -> Any:
            return trade[whole[i]][t] - bid_mw[i][t] * taken[i][t]

        def beginning(i: int, t: int) -> Any:
            return taken[i][t] - begun[i][t] - taken[i][t - 1]

        def trade_min_run(i: int, t: int) -> Any:
            return begun[i].total(t - self.min_run[i] + 1, t) - taken[i][t]

        b.constraints("all_or_nothing", names, all_or_nothing, "==")
        b.constraints("beginning", names, beginning, "<=")
        b.constraints("trade_min_run", names, trade_min_run, "<=")

    def load(self, program: Program, problem: Problem) -> None:
        trades = problem.trades
        program.set_columns("trade", trades.min_mw, trades.max_mw, trades.cost * problem.hours)
        exports, imports = trades.export_limit_mw + NUDGE_MW, trades.import_limit_mw + NUDGE_MW
        program.set_sides("transfer", -exports, imports)
        ramp = trades.ramp_mw + NUDGE_MW
        free, centre = np.isnan(trades.initial_mw), np.zeros(ramp.shape)
        ramp[free, 0], centre[:, 0] = np.inf, np.where(free, 0, trades.initial_mw)
        program.set_sides("interchange_ramp", centre - ramp, centre + ramp)
        loose = np.where(trades.tied, 0, np.inf)
        program.set_sides("same_schedule", -loose, loose)

        most = trades.max_mw[self.whole]
        program.set_parameter("bid_mw", most)
        if len(self.whole):
            program.set_columns("taken", trades.min_mw[self.whole] > 0, most > 0)
            # A run must fit within the horizon.
            left = np.arange(len(problem.hours), 0, -1)
            program.set_columns("begun", 0, left >= np.array(self.min_run)[:, None])

    def shared_bids(self, problem: Problem) -> dict[str, Any]:
        """What moves energy from place to place for nothing, as a DC tie does, is no bid."""
        trades = problem.trades
        wheeling = WHEELING * ((trades.cost != 0) & (trades.min_mw >= 0))
        return {
            "trade": np.where(self._net > 0, SELLING, np.where(self._net < 0, BUYING, wheeling))
        }

    @staticmethod
    def unavoidable_excess_mw(trades: Trades) -> dict[str, Array]:
        """By how much the bounds of the trades alone break each limit."""
        imports, exports = trades.members.clip(0), trades.members.clip(None, 0)
        least = imports @ trades.min_mw + exports @ trades.max_mw
        most = imports @ trades.max_mw + exports @ trades.min_mw
        over, under = least - trades.import_limit_mw, -trades.export_limit_mw - most
        least, most = (
            np.clip(bound, least, most)
            for bound in (-trades.export_limit_mw, trades.import_limit_mw)
        )
        rise, fall = np.zeros((2, *least.shape))
        low, high = (np.nan_to_num(trades.initial_mw, nan=free) for free in (-np.inf, np.inf))
        for point, ramp in enumerate(trades.ramp_mw.T):
            span = least[:, point], most[:, point]
            rise[:, point], fall[:, point] = span[0] - high - ramp, low - ramp - span[1]
            low, high = np.clip(low - ramp, *span), np.clip(high + ramp, *span)
        return {
            name: mw.clip(0) for name, mw in zip(EXCESS, (over, under, rise, fall), strict=True)
        }

    @staticmethod
    def ramp_price(program: Program) -> Array:
        price = program.dual("interchange_ramp").copy()
        price[:, :-1] -= program.dual("interchange_ramp")[:, 1:]
        return price

"""Take in each run as it clears, and give out the result tables at the end."""

from dataclasses import replace

import numpy as np
import polars as pl

from ...arrays import Array
from ...case import Case
from ...model.blocks.output import startup_costs
from ..market import Market
from ..outcome import Cleared, Outcome
from ..real_time.day import Interval, OperatingDay, Posting
from ..real_time.plan import Plan
from . import prices, schedules
from .constraints import shadow_price_table
from .declared import constraint_price_table
from .events import Advisory, Alerts, Events
from .frames import Frames
from .passes import PassResults
from .record import Record


class Ledger:
    def __init__(self, case: Case, advisory: bool) -> None:
        self.case, self.alerts = case, Alerts(case)
        self._records: dict[str, Record] = {}
        self._advisory = Advisory(case) if advisory else None
        self._commitments = Events(case, resource=str, action=str, reason=str)
        self._committed_by: Array | None = None
        self._passes = PassResults(case)
        amounts = dict.fromkeys(("expected_mw", "available_capacity_mw", "mw"), float)
        self._scarcity = Events(case, zones=str, requirement=str, **amounts)

    def _record(self, market: Market) -> Record:
        if market.name not in self._records:
            self._records[market.name] = Record(market)
        return self._records[market.name]

    def add_day_ahead(self, cleared: Cleared) -> None:
        priced, every = cleared.prices, slice(None)
        horizon, energy = priced.conditions.horizon, cleared.energy_mw
        blank = np.full(energy.shape, np.nan)
        self._record(priced.conditions.market).add(
            cleared,
            every,
            start=horizon.starts,
            end=horizon.ends,
            run=["day_ahead"] * len(horizon),
            large=np.zeros(len(horizon), dtype=bool),
            pricing_pass=[priced.name] * len(horizon),
            committed_by=cleared.committed_by(),
            signal_mw=blank,
            output_mw=blank,
            actual_mw=blank,
            stored_mwh=cleared.reserves.solution.stored_mwh,
            startup_cost=cleared.scheduled(lambda o: startup_costs(o.problem.units, o.online)),
            offered_startup_cost=cleared.scheduled(_offered_startup_cost),
        )
        self.alerts.check_balance(cleared, every)
        self.alerts.check_priced(cleared, every)
        self.alerts.check_relaxed(cleared, every)
        self.alerts.check_transactions(cleared)
        self.alerts.check_schedules(cleared)
        self.alerts.check_losses(cleared)
        self.alerts.check_emergency(cleared)
        self._passes.add(cleared, every, horizon.starts, horizon.ends)

    def add_posting(self, posting: Posting) -> None:
        self.alerts.check_transactions(posting.cleared)
        if self._advisory is not None:
            self._advisory.add(posting.cleared, "commitment", posting.posted, slice(None))

    def add_interval(self, interval: Interval, plan: Plan) -> None:
        cleared, point = interval.dispatched.cleared, interval.point
        priced, binding = cleared.prices, slice(point, point + 1)
        market, online = priced.conditions.market, interval.online
        starts = online & ~interval.was_online
        if self._committed_by is None:
            by_itself = (plan.by_itself & ~plan.follows_day_ahead)[:, 0]
            self._committed_by = np.where(by_itself, "self", "day_ahead").astype(object)
        for unit in np.flatnonzero(online != interval.was_online).tolist():
            self._committed_by[unit] = reason = _reason(interval, plan, unit)
            action = "start" if starts[unit] else "stop"
            when = ("rt", interval.start, interval.end)
            self._commitments.add(*when, market.fleet.resources[unit], action, reason)
        self._record(market).add(
            cleared,
            binding,
            start=[interval.start],
            end=[interval.end],
            run=[interval.run],
            large=[interval.action is not None and interval.action.large],
            pricing_pass=[priced.name],
            online=online[:, None],
            committed=online[:, None],
            committed_by=np.where(online, self._committed_by, "")[:, None],
            signal_mw=interval.dispatched.signal_mw[:, binding].copy(),
            output_mw=interval.output_mw[:, None],
            actual_mw=interval.actual_mw[:, None],
            stored_mwh=interval.stored_mwh[:, None],
            startup_cost=starts[:, None] * priced.offers.startup_bid[:, binding],
            offered_startup_cost=starts[:, None] * priced.conditions.offers.startup_bid[:, binding],
        )
        self.alerts.check_balance(cleared, binding)
        self.alerts.check_priced(cleared, binding)
        self.alerts.check_relaxed(cleared, binding)
        self.alerts.check_base_points(cleared, point)
        when = ("rt", interval.start, interval.end)
        self._passes.add(cleared, binding, [interval.start], [interval.end])
        for need in interval.dispatched.needs:
            if not np.isnan(need.mw[point]):
                amounts = (need.expected_mw, need.available_capacity_mw[point], need.mw[point])
                self._scarcity.add(*when, need.zones, need.requirement, *amounts)
        if self._advisory is not None and point == 0:
            self._advisory.add(cleared, interval.run, interval.start, slice(1, None))

    def tables(self, day: OperatingDay | None) -> dict[str, pl.DataFrame]:
        parts = [
            self._market_tables(record, day if name == "rt" else None)
            for name, record in self._records.items()
        ]
        tables = {name: pl.concat([part[name] for part in parts]) for name in parts[0]}
        tables |= {"commitments": self._commitments.table(), "scarcity": self._scarcity.table()}
        tables["alerts"] = self.alerts.table()
        tables |= self._passes.tables()
        return tables | (self._advisory.tables() if self._advisory else {})

    def _market_tables(self, record: Record, day: OperatingDay | None) -> dict[str, pl.DataFrame]:
        frames = Frames(self.case, record.market.name, record["start"], record["end"])
        interchange = day.operations.interchange if day else None
        proxies = prices.proxy_prices(record, interchange)
        apart = day.operations.scarcity.apart if day else []

        def price_tables(side: Record) -> tuple[pl.DataFrame, pl.DataFrame]:
            at_proxies = proxies if side is record else prices.proxy_prices(side, interchange)
            lbmp = prices.lbmp_table(side, frames, at_proxies)
            return lbmp, prices.reserve_price_table(side, frames, apart)

        own = price_tables(record)
        last = price_tables(record.of_last_megawatt()) if record["at_edge"].any() else own
        return {
            "lbmp": own[0],
            "reserve_prices": own[1],
            "price_edges": prices.edge_table(record, frames, own, last),
            "shadow_prices": shadow_price_table(record, frames, self._records["da"]),
            "constraint_prices": constraint_price_table(record, frames),
            "proxy_prices": prices.proxy_table(record, frames, proxies),
            "schedules": schedules.schedule_table(record, frames, "energy_mw", "reserve_mw"),
            "pricing_schedules": schedules.schedule_table(
                record, frames, "pricing_mw", "pricing_reserve_mw"
            ),
            "dispatch": schedules.dispatch_table(record, frames),
            "transactions": schedules.transaction_table(record, frames),
            "loads": schedules.load_table(record, frames),
            "expected_flows": schedules.expected_flow_table(record, frames),
            "intervals": schedules.interval_table(record, frames),
        }


def _offered_startup_cost(outcome: Outcome) -> Array:
    bid = outcome.conditions.offers.startup_bid
    as_made = replace(outcome.problem.units, startup_bid=bid, startup_cut=0 * bid)
    return startup_costs(as_made, outcome.online)


def _reason(interval: Interval, plan: Plan, unit: int) -> str:
    """Who started or stopped a unit."""
    outcome, minute = interval.dispatched.cleared.commitments, interval.start
    if not outcome.conditions.names["available"][unit, interval.point]:
        return "outage"
    if plan.instructed[unit, minute] or plan.ordered_off[unit, minute]:
        return "instruction"
    if unit in interval.dispatched.committed or interval.called[unit]:
        return interval.run
    if plan.by_itself[unit, minute] and not plan.follows_day_ahead[unit, minute]:
        return "self"
    return "commitment" if plan.rolling[unit] else "day_ahead"

"""The state of the operating day, and the conditions that it gives each run."""

from collections.abc import Callable, Collection, Mapping
from functools import cache
from typing import Any

import numpy as np

from ...arrays import Array
from ...case.bids import at_emergency_limits
from ...case.offers import Offers
from ...rules import formula, typed
from ...rules.frozen import Condition
from ...rules.vocabulary import BID_MODES
from ..conditions import Conditions, RunKind
from ..horizon import Horizon
from ..market import Market
from ..outcome import Cleared
from .interchange import Interchange
from .metering import Metering
from .plan import Plan, in_state_since
from .scarcity import Need, Scarcity
from .storage import StoragePlan

_NO_ACTION = dict.fromkeys(("in_area", "large", "hold_output", "to_limit"), np.False_)


class Operations:
    def __init__(self, market: Market, day_ahead: Cleared, scarcity: Scarcity, length: int) -> None:
        """`length` is the minutes from the case's start that any run looks at."""
        self.market, self.scarcity, self.rules = market, scarcity, market.real_time
        self.plan = Plan(market, day_ahead, length)
        self.metering = Metering(market, day_ahead, self.plan.was_online)
        self.interchange = Interchange(market, day_ahead, length)
        self._day_ahead_horizon = day_ahead.horizon
        self._day_ahead = {
            "day_ahead.mw": day_ahead.energy_mw,
            "day_ahead.reserve_mw": day_ahead.reserves.of_units("reserve_mw"),
            "day_ahead.online": day_ahead.commitments.online,
        }
        self.storage = StoragePlan(market, day_ahead, self.plan, self.metering)
        planned = day_ahead.scheduling
        book, laid = planned.conditions.market.rulebook, planned.conditions.laid
        market.rulebook.follow(book, laid, planned.solution, planned.priced.solution)

    @property
    def corrective(self) -> typed.Corrective:
        assert self.rules.corrective, "a case can call only the modes that its tariff has"
        return self.rules.corrective

    def note(self, cleared: Cleared) -> None:
        """Let the linear rules remember what a run has scheduled."""
        c, solution = cleared.scheduling.conditions, cleared.scheduling.solution
        self.market.rulebook.note(c.laid, solution, c.dispatching)

    def describe(
        self,
        horizon: Horizon,
        dispatching: bool,
        action: Mapping[str, Any] | None = None,
        emergency_limits: Condition = False,
    ) -> tuple[dict[str, Any], Offers]:
        """The formula names and offers of a run. `action` holds a corrective action's names."""
        market, plan, starts = self.market, self.plan, horizon.starts
        point = self._day_ahead_horizon.point_at(starts)
        day_ahead = {name: values[:, point] for name, values in self._day_ahead.items()}
        columns, follows = market.bids.at(starts), plan.follows_day_ahead[:, starts]
        mode = columns["bid_mode"] = np.where(
            follows, BID_MODES.index("self_fixed"), columns["bid_mode"]
        )
        host_mw = columns["host_load_mw"] * market.fleet.traits["behind_meter"]
        own = np.where(mode == BID_MODES.index("iso_fixed"), plan.scheduled_mw[:, starts], np.nan)
        given = np.where(follows, day_ahead["day_ahead.mw"], own) + host_mw
        columns["schedule_mw"] = np.where(np.isnan(given), columns["schedule_mw"], given)
        columns["uol_mw"] = self._uol_mw(columns, len(horizon), dispatching)

        planned, (was_online, since) = plan.online(starts), plan.state_at(int(starts[0]))
        # A unit's time off line, as it stands just before each point.
        before = np.column_stack([was_online, planned[:, :-1]])
        changed = in_state_since(planned, starts, was_online, since)
        off_minutes = np.where(before, 0, starts - np.column_stack([since, changed[:, :-1]]))
        left_mw = market.bids.left_mw(starts, horizon.ends, horizon.known_at)
        names, offers = market.describe(columns, left_mw, off_minutes / 60)
        extra: dict[str, Any] = day_ahead | self.metering.names(at_once=action is not None)
        extra |= action or _NO_ACTION
        extra["online"] = planned & names["available"]
        rested = off_minutes >= plan.min_down_minutes[:, None]
        extra["can_start"] = names["available"] & ~plan.forced_off[:, starts] & rested
        extra["instructed"] = plan.instructed[:, starts]
        extra["mitigated"] = plan.mitigated[:, starts]
        extra["activated"] = self.scarcity.activated(horizon)[market.network.unit_zone]
        extra["lower_mw"], extra["upper_mw"] = names["min_mw"], names["uol_mw"]
        if emergency_limits is not False:
            columns = at_emergency_limits(columns, names, formula(emergency_limits)(names | extra))
            names, offers = market.describe(columns, left_mw, off_minutes / 60)
        return names | extra, offers

    def _uol_mw(self, columns: Mapping[str, Array], points: int, dispatching: bool) -> Array:
        """Wind and sun are known for the binding point, and forecast beyond it."""
        uol, forecast, actual = (columns[c] for c in ("uol_mw", "forecast_mw", "actual_mw"))
        binding = (np.arange(points) == 0) & dispatching
        weather = np.where((binding & ~np.isnan(actual)) | np.isnan(forecast), actual, forecast)
        return np.where(self.market.fleet.traits["intermittent"] & ~np.isnan(weather), weather, uol)

    def conditions(
        self,
        horizon: Horizon,
        names: dict[str, Any],
        suspended: Collection[str] = (),
        **parts: Any,
    ) -> tuple[Callable[[str], Conditions], list[Need]]:
        """The run for each kind of load, and its scarcity requirements."""
        market = self.market
        orders = self.plan.orders_mw(horizon)
        changed, orders = self.storage.sustained(
            horizon, names, orders, ramps=parts["kind"] is RunKind.DISPATCH
        )
        names |= changed
        needs = self.scarcity.needs(horizon, names, market.network.unit_zone)
        shared: dict[str, Any] = {
            "reserves": market.reserves.during(names, suspended),
            "flows_mw": market.demand.flows_mw(horizon),
            "topologies": market.network.topologies("rt", horizon),
            "orders_mw": orders,
            "loss_point_mw": self.metering.injection_mw.repeat(len(horizon), axis=1),
        }

        @cache
        def of_load(load: str) -> Conditions:
            load_mw = market.demand.zone_load_mw(load, horizon)
            bid_mw, dispatching = parts["trade_names"]["mw"], parts["kind"] is RunKind.DISPATCH
            tables = market.tables.during(horizon, names, bid_mw, load_mw, shared["topologies"])
            targets = market.requirements.during(horizon, tables, suspended)
            targets = self.scarcity.raised(targets, market.requirements, needs, tables)
            own: dict[str, Any] = {
                "zone_load_mw": load_mw,
                "laid": market.rulebook.lay(horizon, tables, targets, dispatching),
            }
            return Conditions(market, horizon=horizon, names=names, **own, **shared, **parts)

        return of_load, needs

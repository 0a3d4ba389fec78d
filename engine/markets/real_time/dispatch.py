"""One dispatch run: a regular one, or a corrective action in one of the revision's modes."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ...arrays import Array
from ...model.solvers import Settings, Solvers
from ...rules import formula, typed
from ...rules.frozen import Condition, or_else
from ...rules.zones import zones_of
from ..conditions import Conditions, Names, RunKind, Status
from ..horizon import Horizon
from ..outcome import Cleared, PassNames
from ..passes import Pass, in_order, run_passes
from .actions import Action
from .commitment import min_run_minutes
from .limits import DispatchLimits, reachable_minimum
from .operations import Operations
from .scarcity import Need

REGULAR = "dispatch"
_CALLED_MW = 1e-3


@dataclass(frozen=True)
class Dispatched:
    cleared: Cleared
    signal_mw: Array
    needs: list[Need]
    committed: list[int]  # the units that the run itself started or stopped

    @property
    def horizon(self) -> Horizon:
        return self.cleared.horizon


class Dispatch:
    def __init__(self, operations: Operations, settings: Settings) -> None:
        self.operations, self.rules = operations, operations.rules.dispatch
        self.solvers = Solvers(settings, rolling=True)
        self.step = self.rules.interval_minutes
        market = operations.market
        commits = (spec.commits for _, spec in in_order(self.rules.passes))
        # A regular run has no points or rules of its own, but may start units as a mode does.
        first = next((each for each in commits if each is not None), None)
        self._regular = typed.Mode(points=(), commits=first)
        # A unit that is started for pricing has a ramp limit, whatever its response rate.
        self._ramped = market.ramped(self.step) | ~np.isnan(market.fleet["start_minutes"])

    def _horizon(self, minute: int, mode: typed.Mode) -> Horizon:
        if mode.points:
            return Horizon(minute + np.cumsum([0, *mode.points]), known_at=minute)
        end = minute + self.step
        quarter = (self.operations.rules.commitment or self.rules).interval_minutes
        advisory = (end // quarter + 1 + np.arange(self.rules.advisory_points)) * quarter
        return Horizon([minute, end, *advisory], known_at=minute)

    def run(self, minute: int, action: Action | None = None) -> Dispatched:
        operations = self.operations
        operations.plan.hear_of_outages(minute)
        mode = operations.corrective.modes[action.mode] if action else self._regular
        horizon = self._horizon(minute, mode)
        conditions, needs = self._conditions(horizon, action, mode)
        if mode.keeps is not None and self._keep(conditions, mode.keeps):
            conditions, needs = self._conditions(horizon, action, mode)
        committed = [] if mode.commits is None else self._commit(conditions, mode)
        if committed:
            conditions, needs = self._conditions(horizon, action, mode)
        cleared = run_passes(self.rules.passes, conditions, self.solvers)
        operations.note(cleared)
        names = PassNames(cleared.commitments.conditions.names, cleared.outcomes)
        names["base_point"] = base_point = cleared.energy_mw
        rule = mode.signal or self.rules.signal or typed.Signal(mw="base_point")
        signal = np.where(cleared.commitments.online, formula(rule.mw)(names), base_point)
        orders = cleared.commitments.conditions.orders_mw
        if orders is not None:
            least, most = np.minimum(orders[0], base_point), np.maximum(orders[1], base_point)
            signal = np.clip(signal, least, most)
        return Dispatched(cleared, signal, needs, committed)

    def _action_names(self, action: Action) -> dict[str, Any]:
        zones = self.operations.market.fleet.zones
        targeted = np.ones(len(zones), dtype=bool)
        if action.area is not None:
            area = self.operations.corrective.areas[action.area]
            targeted = np.isin(zones, list(zones_of(area, zones)))
        options = {
            name: np.bool_(getattr(action, name)) for name in ("large", "hold_output", "to_limit")
        }
        return options | {"in_area": targeted[:, None]}

    def _conditions(
        self, horizon: Horizon, action: Action | None, mode: typed.Mode
    ) -> tuple[Callable[[str], Conditions], list[Need]]:
        operations, market = self.operations, self.operations.market
        chosen = self._action_names(action) if action else None
        names, offers = operations.describe(
            horizon, True, chosen, or_else(mode.emergency_limits, False)
        )
        response = market.response
        if mode.rates:
            units = np.broadcast_to(formula(mode.rates.emergency)(names), offers.origin_mw.shape)
            response = response.in_emergency(units[:, :1])
        plan = operations.plan
        was_online, online = plan.was_online, names["online"]
        names["min_mw"] = reachable_minimum(names, horizon, response, was_online)
        limits = DispatchLimits(horizon, response, was_online)
        names |= limits.functions(names)
        trades, trade_names = operations.interchange.for_dispatch(horizon)
        none = np.zeros(len(was_online), dtype=int)
        initial = was_online * 1.0, np.full(len(none), np.nan), horizon.starts[0] - plan.since
        starts = mode.starts or self.rules.starts or typed.Starts(when=False)
        label = market.network.clock.label(int(horizon.starts[0]))
        return operations.conditions(
            horizon,
            names,
            mode.suspends,
            kind=RunKind.DISPATCH,
            run=f"{action.mode if action else 'the dispatch'} at {label}",
            offers=offers,
            status=Status(online, online, online, names["can_start"], *initial, none, none),
            response=response,
            ramped=self._ramped,
            trades=trades,
            trade_names=trade_names,
            storage=operations.storage.during(horizon, names, follows_plan=action is None),
            treat={**operations.rules.treat, **self.rules.treat},
            mode_treat=mode.treat,
            limits=limits,
            last_resort=~np.asarray(formula(starts.when)(names)),
        )

    def _keep(self, conditions: Callable[[str], Conditions], rule: Condition) -> bool:
        """Put off, for as long as the action lasts, the stops of the units that it keeps."""
        plan, c = self.operations.plan, conditions("actual")
        due = plan.was_online[:, None] & ~c.status.online & formula(rule)(c.names)
        kept = due.any(axis=1)
        plan.forced_on[kept, c.horizon.starts[0] : c.horizon.ends[-1]] = True
        return bool(kept.any())

    def start_called(self, dispatched: Dispatched, point: int, minute: int) -> Array:
        """Start the off-line units that have a base point, as the operator would."""
        cleared, plan = dispatched.cleared, self.operations.plan
        physical = cleared.commitments
        called = (physical.treated.started & (cleared.energy_mw > _CALLED_MW))[:, point]
        if called.any():
            min_run = min_run_minutes(self.operations.rules, physical.conditions.names)
            plan.force(plan.forced_on, called & ~plan.was_online, minute, min_run)
        return np.asarray(called)

    def _commit(self, conditions: Callable[[str], Conditions], mode: typed.Mode) -> list[int]:
        """Start and stop units ahead of the passes, and hand them on to the later runs."""
        plan = self.operations.plan
        name, spec = in_order(self.rules.passes)[0]
        c = conditions(spec.load)
        minute, online = int(c.horizon.starts[0]), c.status.online
        min_run = min_run_minutes(self.operations.rules, c.names)
        status = replace(
            c.status,
            must_run=online & ~self._may_stop(c.names, minute, min_run, mode),
            may_run=online | c.status.can_start,
        )
        # Energy from a unit that is started for pricing alone would hide the need to start one.
        treat = {key: rule for key, rule in c.treat.items() if rule.as_ != "started_for_pricing"}
        choice = replace(c, status=status, treat=treat)
        chooser = Pass(name, replace(spec, commits=mode.commits), choice, {}, self.solvers)
        commitment = chooser.commit(c.loss_point_mw)
        if commitment is None:
            return []
        wanted = commitment.online[:, :1]
        starts, stops = wanted & ~online[:, :1], online[:, :1] & ~wanted
        # The commitment run that is under way cannot undo these.
        rolling = self.operations.rules.commitment
        least = rolling.run_minutes + rolling.interval_minutes * 2 if rolling else self.step * 2
        plan.force(plan.forced_on, starts[:, 0], minute, np.maximum(min_run, c.horizon.minutes[0]))
        plan.force(plan.forced_off, stops[:, 0], minute, np.maximum(plan.min_down_minutes, least))
        plan.committed[:, minute:] &= ~stops
        return list(np.flatnonzero(starts | stops))

    def _may_stop(self, names: Names, minute: int, min_run: Array, mode: typed.Mode) -> Array:
        plan = self.operations.plan
        ran = plan.was_online & (minute >= plan.since + min_run) & ~plan.forced_on[:, minute]
        allowed = formula(mode.decommits)(names)
        return np.asarray(ran[:, None] & allowed & names["flexible"])

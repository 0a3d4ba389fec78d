"""The rolling commitment. Each run begins before it posts, and binds by its lead times."""

import numpy as np

from ...arrays import Array
from ...model.solvers import Settings, Solvers
from ...rules import formula, typed
from ...rules.frozen import or_else
from ..conditions import Names, RunKind, Status
from ..horizon import Horizon
from ..outcome import Cleared, PassNames
from ..passes import run_passes
from .operations import Operations


def min_run_minutes(rules: typed.RealTime, names: Names) -> Array:
    rule = rules.commitment.min_run.hours if rules.commitment else "min_run_hours"
    hours = formula(rule)(names)
    return np.asarray(np.broadcast_to(hours, names["uol_mw"].shape)[:, 0] * 60.0)


class RollingCommitment:
    def __init__(self, operations: Operations, rules: typed.Commitment, settings: Settings) -> None:
        self.operations, self.rules = operations, rules
        self.solvers = Solvers(settings, rolling=True)
        self.step = step = rules.interval_minutes
        lead, names = self.rules.lead, operations.market.every_bid
        start_lead = np.nanmax(formula(lead.start_minutes)(names), initial=0)
        longest = max(start_lead, lead.intra_hour_minutes, lead.hourly_minutes, step)
        # The runs before the first interval are those whose decisions bind within the case.
        self.postings = range(
            -int(np.ceil(longest / step)) * step, operations.market.case.hours * 60, step
        )
        self._ramped = operations.market.ramped(step)
        # Mitigation that one run found, for the next to apply.
        self._to_mitigate = np.zeros_like(operations.plan.mitigated)

    def run(self, posted: int) -> Cleared:
        operations, market = self.operations, self.operations.market
        began = max(posted - self.rules.run_minutes, 0)
        operations.plan.hear_of_outages(began)
        first = max(posted + self.step, 0)
        edges = np.arange(first, first + self.rules.horizon_minutes + 1, self.step)
        horizon = Horizon(edges, known_at=began)
        names, offers = operations.describe(horizon, dispatching=False)
        names["mitigated"] = self._to_mitigate[:, horizon.starts]
        trades, trade_names = operations.interchange.for_commitment(horizon, posted)
        conditions, _ = operations.conditions(
            horizon,
            names,
            kind=RunKind.COMMITMENT,
            run=f"the commitment posted at {market.network.clock.label(posted)}",
            offers=offers,
            status=self._status(horizon, names, posted),
            response=market.response,
            ramped=self._ramped,
            trades=trades,
            trade_names=trade_names,
            storage=operations.storage.during(horizon, names),
            treat=operations.rules.treat,
        )
        return run_passes(self.rules.passes, conditions, self.solvers)

    def _status(self, horizon: Horizon, names: Names, posted: int) -> Status:
        plan, lead, starts = self.operations.plan, self.rules.lead, horizon.starts
        was_online, since = plan.state_at(int(starts[0]))
        min_run = min_run_minutes(self.operations.rules, names)
        on, planned, forced_on = was_online[:, None], names["online"], plan.forced_on[:, starts]
        running = on & (starts < (since + min_run)[:, None])
        resting = ~on & (starts < (since + plan.min_down_minutes)[:, None])
        too_soon = ~on & (starts < posted + formula(lead.start_minutes)(names))
        kept = planned & (too_soon | (starts < posted + lead.stop_minutes))
        able = names["available"] & ~plan.forced_off[:, starts]
        may_run = able & (forced_on | kept | ~(resting | too_soon))
        return Status(
            online=planned,
            must_run=(forced_on | running | kept) & may_run,
            may_run=may_run,
            can_start=able & ~resting,
            initial_online=was_online * 1.0,
            initial_mw=self._initial_mw(int(starts[0]), names, was_online),
            online_minutes=starts[0] - since,
            min_run_points=np.ceil(min_run / self.step).astype(int),
            min_down_points=np.ceil(plan.min_down_minutes / self.step).astype(int),
        )

    def _initial_mw(self, first: int, names: Names, was_online: Array) -> Array:
        """The previous run's schedule, as far as units can reach it from where they are."""
        plan, response = self.operations.plan, self.operations.market.response
        output = self.operations.metering.output_mw[:, None]
        if first > plan.now:
            least, minutes = names["min_mw"][:, :1], first - plan.now
            output = np.where(plan.was_online[:, None], output, least)
            reach = response.down(output, minutes), response.up(output, minutes)
            output = np.maximum(np.clip(plan.scheduled_mw[:, first - 1 : first], *reach), least)
        return np.asarray(output[:, 0] * was_online)

    def post(self, cleared: Cleared, posted: int) -> None:
        plan, outcome = self.operations.plan, cleared.commitments
        horizon, names = outcome.conditions.horizon, outcome.conditions.names
        span = slice(horizon.starts[0], horizon.ends[-1])

        def by_minute(values: Array) -> Array:
            return np.broadcast_to(values, outcome.online.shape).repeat(horizon.minutes, axis=1)

        decided = formula(or_else(self.rules.passes[outcome.name].commits, False))(names)
        np.copyto(plan.committed[:, span], by_minute(outcome.online), where=by_minute(decided))
        plan.rolling |= by_minute(decided).any(axis=1)
        plan.scheduled_mw[:, span] = by_minute(cleared.energy_mw)
        plan.mitigated[:, span] = by_minute(outcome.mitigated)
        if self.rules.mitigate_next_run and self.operations.market.has_reference_levels:
            found = formula(self.rules.mitigate_next_run.when)(PassNames(names, cleared.outcomes))
            self._to_mitigate[:, span] = by_minute(found)
        self.operations.interchange.post(cleared, posted)
        self.operations.note(cleared)

"""The one runner of passes, for the day-ahead market, RTC, RTD and the corrective modes.

A pass commits units, if it may, and then dispatches them. Where its prices follow other rules than
its schedules, it dispatches once more for prices alone.
"""

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial

import numpy as np

from ..arrays import Array
from ..model.diagnosis import InfeasibleError
from ..model.problem import Commitment, Problem, Solution, Trades
from ..model.solvers import Solvers
from ..rules import typed
from .added_imports import without_dearest
from .conditions import Conditions
from .outcome import Cleared, Outcome
from .pass_problem import Choice, PassProblem, Posed
from .priorities import first_unbalanced, solve_in_order, unlinked

_RECOMMITMENTS = 3
_NOTICEABLE_MW = 1e-3


def in_order(passes: Mapping[str, typed.Pass]) -> list[tuple[str, typed.Pass]]:
    return sorted(passes.items(), key=lambda item: item[1].order)


def run_passes(
    passes: Mapping[str, typed.Pass],
    conditions: Callable[[str], Conditions],
    solvers: Solvers,
    on_pass: Callable[[str], None] | None = None,
) -> Cleared:
    """`conditions` gives the run as it stands for one kind of load."""
    outcomes: dict[str, Outcome] = {}
    for name, spec in in_order(passes):
        if on_pass is not None:
            on_pass(name)
        outcome = Pass(name, spec, conditions(spec.load), outcomes, solvers).run()
        if spec.added_imports and spec.accepts:
            accepted, cap = outcomes[spec.accepts], spec.added_imports.price_cap
            while c := without_dearest(outcome, accepted, cap, solvers):
                outcome = Pass(name, spec, c, outcomes, solvers).run()
        outcomes[name] = outcome
    return Cleared(passes, outcomes)


class Pass:
    def __init__(
        self,
        name: str,
        spec: typed.Pass,
        c: Conditions,
        earlier: Mapping[str, Outcome],
        solvers: Solvers,
    ) -> None:
        self.name, self.spec, self.c, self.earlier, self.solvers = name, spec, c, earlier, solvers
        self.title = f"{name} of {c.run}" if c.run else name
        self.rules = PassProblem(name, spec, c, earlier)

    def run(self) -> Outcome:
        mitigate = self.spec.mitigate
        same = self.earlier.get(mitigate.otherwise) if mitigate and mitigate.otherwise else None
        if same is not None and np.array_equal(same.mitigated, self.rules.mitigated):
            return replace(same, name=self.name, solves=[])
        loss_point, attempts = self._loss_point(), 0
        while True:
            commitment = self.commit(loss_point)
            try:
                return self._dispatch(commitment)
            except InfeasibleError as error:
                # The commitment took its losses from a tangent, which can flatter it.
                attempts += 1
                hopeless = commitment is None or error.injection_mw is None
                lossy = self.c.market.network.grid.computes_losses
                if hopeless or attempts > _RECOMMITMENTS or not lossy:
                    raise
                loss_point = error.injection_mw

    def _loss_point(self) -> Array | None:
        latest = self.rules.latest
        if latest is None:
            return self.c.loss_point_mw
        if self.c.dispatching:
            return next(iter(self.earlier.values())).solution.injection_mw
        if self.c.rolling:
            return self.c.loss_point_mw
        exact = self.rules.settles or self.spec.mitigate is not None
        return None if exact else latest.solution.injection_mw

    def commit(self, loss_point_mw: Array | None) -> Commitment | None:
        """None where the pass has nothing to decide."""
        choice = self.rules.choice()
        whole_trades = self.spec.commits is not None and (self.c.trades.min_run_points > 1).any()
        if not (whole_trades or (choice.must_run != choice.may_run).any()):
            return None
        posed = self.rules.pose(replace(choice, whole=None), self.rules.trades(), loss_point_mw)
        problem, names = posed.problem, (f"{self.title} commitment", f"{self.name} commitment")
        if self.spec.accepts and not _asks_more(problem, self.earlier[self.spec.accepts]):
            return None
        try:
            return self.solvers.commit(problem, *names)
        except InfeasibleError as error:
            if not posed.treated.freed_later.any():
                raise
            # Whole blocks may exceed the load, where the dispatch that frees them need not.
            loose = replace(problem, imbalance=replace(problem.imbalance, surplus_only=True))
            commitment = self.solvers.commit(loose, *names)
            try:
                self._dispatch(commitment)
            except InfeasibleError:
                raise error from None
            return commitment

    def _dispatch(self, commitment: Commitment | None) -> Outcome:
        rules, skips = self.rules, self.solvers.settings.skips_prices and self.c.dispatching
        if skips and not rules.is_physical and rules.latest is not None:
            return replace(rules.latest, name=self.name, solves=[])
        if commitment is None:
            online, taken, solves = rules.choice().must_run, self._inherited_trades(), []
        else:
            online, taken, solves = commitment.online, commitment.trade_taken, [commitment.solve]
        rest = (_as_taken(rules.trades(), taken), self._loss_point())
        given = (Choice.made(online), *rest)

        def outcome(posed: Posed, solution: Solution) -> Outcome:
            found = (posed.problem, solution, posed.offers, posed.treated, rules.mitigated, taken)
            solved = [*solves, solution.solve]
            return Outcome(self.name, self.spec.load, self.c, *found, solved, rules.price_limits)

        def for_prices(lane: str) -> Outcome:
            return outcome(
                *self._price(rules.pose(rules.relaxed(online), *rest, pricing=True), lane)
            )

        if not rules.is_physical:
            return for_prices(self.name)
        posed = rules.pose(*given, kept_off=self.c.last_resort)
        solution = self._solve(posed)
        if posed.treated.kept_off and solution.imbalance_mw[0] > _NOTICEABLE_MW:
            posed = rules.pose(*given)
            solution = self._solve(posed)
        physical = outcome(posed, solution)
        priced = not skips and (rules.sets_prices or self.name in self.c.market.read_passes)
        if priced and (
            rules.prices_differently(posed) or first_unbalanced(posed.problem, solution)
        ):
            return replace(physical, for_prices=for_prices(f"{self.name} pricing"))
        return physical

    def _solve(self, posed: Posed) -> Solution:
        solve = partial(self.solvers.dispatch, name=self.title, lane=self.name)
        return solve_in_order(posed.problem, posed.treated, solve)

    def _price(self, posed: Posed, lane: str) -> tuple[Posed, Solution]:
        """A look-ahead that cannot balance has no bearing on the binding price."""
        alone = self.c.dispatching
        solve = partial(self.solvers.dispatch, name=self.title, lane=lane, prices_only=alone)
        solution = solve_in_order(posed.problem, posed.treated, solve)
        if point := first_unbalanced(posed.problem, solution):
            posed = replace(posed, problem=unlinked(posed.problem, point))
            solution = solve(posed.problem)
        return posed, solution

    def _inherited_trades(self) -> Array:
        """Transactions with a minimum run stay as the last pass with this load took them."""
        earlier = list(self.earlier.values())
        alike = [outcome for outcome in earlier if outcome.load == self.spec.load] or earlier
        return alike[-1].trade_taken if alike else np.zeros(self.c.trades.max_mw.shape, dtype=bool)


def _as_taken(trades: Trades, taken: Array) -> Trades:
    whole = (trades.min_run_points > 1)[:, None]
    if not whole.any():
        return trades
    most = np.where(whole, trades.max_mw * taken, trades.max_mw)
    least, none = np.where(whole, most, trades.min_mw), 0 * trades.min_run_points
    return replace(trades, min_mw=least, max_mw=most, min_run_points=none)


def _asks_more(problem: Problem, earlier: Outcome) -> bool:
    """Whether some zone ever lacks energy, with the earlier schedules as far as they still hold."""
    units, trades, found = problem.units, problem.trades, earlier.solution
    nodes = trades.nodes @ (np.clip(found.trade_mw, trades.min_mw, trades.max_mw) - found.trade_mw)
    np.add.at(nodes, units.node, np.minimum(units.upper_mw - found.energy_mw, 0))
    buses = problem.node_buses @ nodes + problem.fixed_injection_mw
    buses -= earlier.problem.fixed_injection_mw
    zones = np.zeros(problem.imbalance.load_mw.shape)
    np.add.at(zones, problem.topologies[0].grid.bus_zone, buses)
    return bool((zones < -_NOTICEABLE_MW).any())

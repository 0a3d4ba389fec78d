"""What a pass found, and the names by which later formulas read it."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from ..arrays import Array
from ..case.offers import Offers
from ..model.problem import Problem, Solution, Solve
from ..pricing.lbmp import Components
from ..rules import formula, typed
from ..rules.frozen import or_else
from .conditions import Conditions
from .horizon import Horizon
from .treatments import Treated

# Below this, a schedule is the solver's noise, and a formula's `== 0` holds.
_ZERO_MW = 1e-3


@dataclass(frozen=True)
class Outcome:
    name: str
    load: str
    conditions: Conditions
    problem: Problem
    solution: Solution
    offers: Offers
    treated: Treated
    mitigated: Array
    trade_taken: Array
    solves: list[Solve]
    price_limits: tuple[float, float] = (-np.inf, np.inf)
    # The same pass solved for prices alone, where that differs from what it schedules.
    for_prices: "Outcome | None" = None

    @property
    def priced(self) -> "Outcome":
        return self.for_prices or self

    @property
    def online(self) -> Array:
        units = self.problem.units
        if not units.committable.any():
            return units.must_run
        return np.asarray(units.must_run | (units.may_run & (self.solution.energy_mw > _ZERO_MW)))

    def at_buses(self, solution: Solution | None = None) -> Components:
        """The prices of its solution, or of another, within the pass's floor and cap."""
        found = solution or self.priced.solution
        prices = Components(found.energy_price, found.delivery_factor, found.congestion)
        return prices.limited(*self.price_limits)

    @cached_property
    def bus_lbmp(self) -> Array:
        return self.at_buses().lbmp

    def of_units(self, attribute: str) -> Array:
        network, units = self.conditions.market.network, self.problem.units
        match attribute:
            case "mw" | "reserve_mw":
                solution = self.solution
                mw = solution.energy_mw if attribute == "mw" else solution.reserve_mw.sum(axis=0)
                return np.where(np.abs(mw) < _ZERO_MW, 0.0, mw)
            case "lbmp":
                return np.asarray(self.bus_lbmp[network.unit_bus])
            case "zone_lbmp":
                return np.asarray((network.grid.zone_weights @ self.bus_lbmp)[network.unit_zone])
            case "zone_shadow_price":
                return np.asarray(self._zone_shadow_price()[network.unit_zone])
            case "lower_mw" | "upper_mw":
                return np.asarray(getattr(units, attribute))
        return {"online": self.online, "mitigated": self.mitigated}[attribute]

    def _zone_shadow_price(self) -> Array:
        weights = self.conditions.market.network.grid.zone_weights
        highest = np.zeros((weights.shape[0], len(self.problem.hours)))
        for binding in self.priced.solution.bindings:
            # Measured against the other zones, so that the reference bus makes no difference.
            factors = weights @ binding.shift_factors
            raised = (factors < factors.mean() - 1e-6) * binding.shadow_price
            highest[:, binding.point] = np.maximum(highest[:, binding.point], raised)
        return highest

    def of_trades(self, attribute: str) -> Array:
        if attribute == "mw":
            return self.solution.trade_mw
        market, solution = self.conditions.market, self.priced.solution
        book = market.trades
        earned = book.nodes.T @ (market.network.node_buses.T @ self.bus_lbmp)
        earned += book.members.T @ (solution.transfer_price + solution.interchange_ramp_price)
        return np.asarray(np.where(book.sells, earned, -earned))


class Cleared:
    """The outcomes of one run, each result from the pass that sets it."""

    def __init__(self, passes: Mapping[str, typed.Pass], outcomes: dict[str, Outcome]) -> None:
        self.passes, self.outcomes = passes, outcomes

        def setters(*what: str) -> list[Outcome]:
            return [o for name, o in outcomes.items() if set(what) & set(passes[name].sets)]

        priced = setters("prices")[0]
        self.prices = priced.priced
        # Each pass that sets energy schedules, with the units that take theirs from it.
        self._schedules = [
            (o, formula(or_else(passes[o.name].schedules_for, True))(o.conditions.names))
            for o in setters("schedules", "base_points") or [priced]
        ]
        self.reserves, self.transactions, self.commitments = (
            (setters(what, "base_points") or [priced])[0]
            for what in ("reserve_schedules", "transactions", "commitments")
        )
        self.pricing_base_points = (setters("pricing_base_points") or [priced])[0].priced

    @property
    def horizon(self) -> Horizon:
        return self.prices.conditions.horizon

    @property
    def scheduling(self) -> Outcome:
        """The last pass that sets energy schedules."""
        return self._schedules[-1][0]

    @property
    def solves(self) -> list[Solve]:
        return [solve for outcome in self.outcomes.values() for solve in outcome.solves]

    @property
    def energy_mw(self) -> Array:
        return self.scheduled(lambda outcome: outcome.solution.energy_mw)

    def committed_by(self) -> Array:
        """Units by points: the pass since which each has been on line, or `self`."""
        final, c = self.commitments, self.commitments.conditions
        names, since = np.full(final.online.shape, "", dtype=object), final.online
        chain = list(self.outcomes.values())[: list(self.outcomes).index(final.name) + 1]
        for outcome in reversed(chain):
            since = since & outcome.online
            names[since] = outcome.name
        names[final.online & c.market.self_committed(c.names)] = "self"
        return names

    def scheduled(self, read: Callable[[Outcome], Array]) -> Array:
        """Units by points, each from the pass that schedules it."""
        values = read(self._schedules[0][0])
        for outcome, units in self._schedules[1:]:
            values = np.where(units, read(outcome), values)
        return values


class PassNames(dict[str, Any]):
    """Formula names, with `<pass>.<attribute>` read from earlier passes on first use."""

    def __init__(
        self, names: Mapping[str, Any], outcomes: Mapping[str, Outcome], trades: bool = False
    ) -> None:
        super().__init__(names)
        self._outcomes, self._trades = outcomes, trades

    def __missing__(self, name: str) -> Array:
        owner, _, attribute = name.partition(".")
        outcome = self._outcomes[owner]
        self[name] = value = (outcome.of_trades if self._trades else outcome.of_units)(attribute)
        return value

"""The binding part of each run, kept as arrays whose last axis is the interval."""

from collections import defaultdict
from copy import copy
from dataclasses import replace
from typing import Any

import numpy as np

from ...arrays import Array
from ...model.problem import Binding, Edges
from ...network.topology import Topology
from ...rules import formula
from ..market import Market
from ..outcome import Cleared, Outcome

# What a solution gives of which the tables' prices are made.
_PRICES = (
    "energy_price",
    "delivery_factor",
    "congestion",
    "transfer_price",
    "interchange_ramp_price",
)
_OF_ROWS = ("shadow_price", "worth")


class Record:
    def __init__(self, market: Market) -> None:
        self.market, self.price_limits = market, (-np.inf, np.inf)
        self.bindings: list[Binding] = []
        self.topologies: list[Topology] = []
        self._parts: dict[str, list[Array]] = defaultdict(list)

    def __len__(self) -> int:
        return len(self.topologies)

    def __getitem__(self, name: str) -> Array:
        parts = self._parts[name]
        if len(parts) > 1:
            parts[:] = [np.concatenate(parts, axis=-1)]
        return parts[0]

    def of_last_megawatt(self) -> "Record":
        """The same, with the prices on the other side of each edge."""
        other = copy(self)
        other._parts = self._parts | {
            name: [self[f"last_{name}"]] for name in (*_PRICES, *_OF_ROWS)
        }
        return other

    def add(self, cleared: Cleared, points: slice, **more: Any) -> None:
        """Keep some points of a run. `more` holds further arrays, already cut to those points."""
        prices, physical = cleared.prices, cleared.reserves
        solution, c, scheduled = prices.solution, prices.conditions, cleared.scheduled
        energy, online = cleared.energy_mw, scheduled(lambda o: o.online)
        running = online | (energy > 1e-6)
        whole = {
            "energy_mw": energy,
            "reserve_mw": physical.solution.reserve_mw,
            "online": online,
            "committed": cleared.commitments.online,
            "mitigated": prices.mitigated,
            "min_mw": c.names["min_mw"],
            "uol_mw": c.names["uol_mw"],
            "lower_mw": scheduled(lambda o: o.problem.units.lower_mw),
            "upper_mw": scheduled(lambda o: o.problem.units.upper_mw),
            "cost_per_hour": prices.offers.cost_per_hour(energy) * running,
            "offered_cost_per_hour": c.offers.cost_per_hour(energy) * running,
            "reserve_cost_per_hour": physical.solution.reserve_cost_per_hour,
            "pricing_mw": solution.energy_mw,
            "pricing_reserve_mw": solution.reserve_mw,
            "pricing_lower_mw": prices.problem.units.lower_mw,
            "pricing_upper_mw": prices.problem.units.upper_mw,
            "adder": prices.treated.adder,
            "ramp_value": solution.ramp_value,
            "physical_ramp_value": scheduled(lambda o: o.solution.ramp_value),
            "trade_mw": cleared.transactions.solution.trade_mw,
            "pricing_trade_mw": solution.trade_mw,
            "trade_bid_mw": c.trade_names["mw"],
            "trade_price": c.trade_names["price"],
            "zone_load_mw": c.zone_load_mw,
            "flows_mw": c.flows_mw,
            "injection_mw": solution.injection_mw,
            "physical_injection_mw": physical.solution.injection_mw,
            "losses_mw": physical.solution.losses_mw,
            "pricing_losses_mw": solution.losses_mw,
            "unserved_mw": physical.solution.unserved_mw,
            "pricing_unserved_mw": solution.unserved_mw,
            "imbalance_mw": physical.solution.imbalance_mw,
            "pricing_imbalance_mw": solution.imbalance_mw,
            **_sides(prices, cleared.scheduling),
            "import_limit_mw": c.trades.import_limit_mw,
            "export_limit_mw": c.trades.export_limit_mw,
            "interchange_ramp_mw": c.trades.ramp_mw,
        }

        def treatment(outcome: Outcome) -> Array:
            return np.array(outcome.treated.names, dtype=object)[outcome.treated.applied]

        whole |= {"treatment": scheduled(treatment), "pricing_treatment": treatment(prices)}
        nowhere = np.zeros(len(c.horizon), dtype=bool)
        edges = solution.edges or Edges(nowhere, nowhere, nowhere, solution)
        whole |= {name: getattr(edges, name) for name in ("at_edge", "has_next", "has_last")}
        for name in _PRICES:
            whole |= {name: getattr(solution, name), f"last_{name}": getattr(edges.last, name)}
        self.price_limits = prices.price_limits
        for product, bid in self.market.reserves.movement_bids.items():
            whole[f"{product} movement bid"] = np.broadcast_to(formula(bid)(c.names), energy.shape)
        book = self.market.rulebook
        for name, read in zip(_OF_ROWS, (book.shadow_prices, book.worth), strict=True):
            whole[name] = whole[f"last_{name}"] = read(solution)
            if solution.edges is not None:
                whole[f"last_{name}"] = read(edges.last)
        for name, values in whole.items():
            if name not in more:
                self._parts[name].append(values[..., points].copy())
        for name, values in more.items():
            self._parts[name].append(np.asarray(values))
        kept = range(len(c.horizon))[points]
        shift = len(self) - kept.start
        self.bindings += [
            replace(binding, point=binding.point + shift)
            for binding in solution.bindings
            if binding.point in kept
        ]
        self.topologies += c.topologies[points]


def _sides(priced: Outcome, physical: Outcome) -> dict[str, Array]:
    """A row that binds the schedules and not the prices is given as it stood for the schedules."""
    book = priced.conditions.market.rulebook

    def of(outcome: Outcome) -> Array:
        return np.array(book.sides(outcome.conditions.laid, outcome.problem.rows, outcome.solution))

    own = of(priced)
    other = of(physical) if book.declared and physical is not priced else own
    left, right, short = np.where(np.isnan(own[1]), other, own)
    return {"left": left, "right": right, "shortage_mw": short, "physical_left": other[0]}

"""The tables of events: alerts, starts and stops, scarcity requirements and advisory results."""

from typing import Any

import numpy as np
import polars as pl

from ...arrays import Array
from ...case import Case
from ...clock import local_times
from ...model.problem import Binding
from ...model.security import Limit
from ...words import some
from ..outcome import Cleared, Outcome
from .frames import Frames

_NOTICEABLE_MW = 1e-3


class Events:
    """Rows that each have an interval of their own."""

    def __init__(self, case: Case, **columns: type) -> None:
        self._case, self._columns = case, columns
        self.rows: list[tuple[Any, ...]] = []

    def add(self, market: str, start: int, end: int, *values: Any) -> None:
        self.rows.append((market, start, end, *values))

    def table(self) -> pl.DataFrame:
        markets, starts, ends, *values = (
            zip(*self.rows, strict=True) if self.rows else [()] * (3 + len(self._columns))
        )
        frames = Frames(self._case, "", np.array(starts), np.array(ends))
        columns: dict[str, Array] = {
            name: np.array(cells, dtype=object if kind is str else kind)
            for (name, kind), cells in zip(self._columns.items(), values, strict=True)
        }
        table = frames.rows(np.arange(len(starts)), **columns)
        table = table.with_columns(market=pl.Series(markets, dtype=pl.String))
        return table.sort("market", "interval_start", maintain_order=True)


class Alerts(Events):
    def __init__(self, case: Case) -> None:
        super().__init__(case, kind=str, subject=str, mw=float, message=str)
        self._said: set[tuple[Any, ...]] = set()

    def _raise(
        self, outcome: Outcome, point: int, kind: str, subject: str, mw: float, text: str
    ) -> None:
        c = outcome.conditions
        start, end = int(c.horizon.starts[point]), int(c.horizon.ends[point])
        key = (c.market.name, start, kind, subject)
        if start < self._case.hours * 60 and key not in self._said:
            self._said.add(key)
            self.add(c.market.name, start, end, kind, subject, mw, text)

    def check_balance(self, cleared: Cleared, points: slice) -> None:
        for outcome in cleared.outcomes.values():
            imbalance = outcome.solution.imbalance_mw
            for point in range(len(imbalance))[points]:
                mw = float(imbalance[point])
                if abs(mw) > _NOTICEABLE_MW:
                    kind, what = ("unserved_load", "of load is not served")
                    if mw < 0:
                        kind, what = ("surplus", "of output that must run is above load")
                    text = f"{abs(mw):,.1f} MW {what} in pass '{outcome.name}'"
                    self._raise(outcome, point, kind, outcome.name, abs(mw), text)

    def check_emergency(self, cleared: Cleared) -> None:
        outcome = cleared.prices
        added = np.atleast_2d(outcome.conditions.names.get("above_normal_mw", 0.0)).sum(axis=0)
        for point in np.flatnonzero(added).tolist():
            text = f"normal limits cannot serve the load, so {added[point]:,.1f} MW of emergency"
            text += " range is offered too, and sets prices"
            self._raise(outcome, point, "emergency_limits", outcome.name, float(added[point]), text)

    def check_relaxed(self, cleared: Cleared, points: slice) -> None:
        outcome = cleared.prices
        elements = outcome.conditions.market.network.grid.elements
        for binding in outcome.solution.bindings:
            if binding.relaxed_mw and binding.point in range(len(outcome.problem.hours))[points]:
                name, mw = elements[binding.element], float(binding.relaxed_mw)
                text = f"no dispatch can meet the limit of {name}, so it is relaxed by {mw:,.1f} MW"
                text += _unused_relief(outcome, binding)
                self._raise(outcome, binding.point, "relaxed", name, mw, text)

    def check_priced(self, cleared: Cleared, points: slice) -> None:
        """Where nothing can move, any price is as valid as any other."""
        outcome = cleared.prices
        units, trades = outcome.problem.units, outcome.problem.trades
        moves = (units.lower_mw < units.upper_mw).any(axis=0)
        moves |= ((trades.min_mw < trades.max_mw) & ~outcome.conditions.market.trades.is_tie).any(
            axis=0
        )
        for point in range(len(moves))[points]:
            if not moves[point]:
                text = "no resource or transaction can move, so no bid sets the price"
                self._raise(outcome, point, "unpriced", outcome.name, 0.0, text)

    def check_losses(self, cleared: Cleared) -> None:
        """Below zero, losses earn money, and a quite different dispatch may cost less."""
        outcome = cleared.prices
        if outcome.conditions.market.network.grid.computes_losses and outcome.problem.on_network:
            text = "energy is priced below zero with losses, so the dispatch is best only locally"
            for point in np.flatnonzero(outcome.solution.energy_price < -0.005).tolist():
                self._raise(outcome, point, "local_optimum", outcome.name, 0.0, text)

    def check_base_points(self, cleared: Cleared, point: int) -> None:
        """The pricing pass may relieve a limit that the base points overload."""
        outcome = cleared.commitments
        elements = outcome.conditions.market.network.grid.elements
        overloads = [
            (binding.flow_mw - binding.limit_mw, elements[binding.element])
            for binding in outcome.solution.bindings
            if binding.point == point and binding.flow_mw > binding.limit_mw + _NOTICEABLE_MW
        ]
        for mw, name in sorted(overloads, reverse=True):
            text = f"base points put '{name}' {mw:,.1f} MW over its limit"
            self._raise(outcome, point, "overload", name, mw, text)

    def check_schedules(self, cleared: Cleared) -> None:
        """Schedules from several passes need not be secure together. Load takes their excess."""
        outcome = cleared.reserves
        network, solution = outcome.conditions.market.network, outcome.solution
        moved = np.zeros(solution.injection_mw.shape)
        np.add.at(moved, network.unit_bus, cleared.energy_mw - solution.energy_mw)
        load = network.grid.zone_weights.T @ outcome.conditions.zone_load_mw.clip(1e-9)
        injection = solution.injection_mw + moved - moved.sum(axis=0) * load / load.sum(axis=0)
        for point in np.flatnonzero(np.abs(moved).max(axis=0) > _NOTICEABLE_MW).tolist():
            topology = outcome.problem.topologies[point]
            for element, case, sign, _ in topology.overloads(injection[:, [point]], _NOTICEABLE_MW):
                factors, shifted = topology.shift_factors([(element, case)])
                flow_mw = sign * float(factors[0] @ injection[:, point] + shifted[0])
                mw = flow_mw - Limit(topology, element, case, sign).limit_mw
                name = network.grid.elements[element]
                text = f"the final schedules put '{name}' {mw:,.1f} MW over its limit"
                self._raise(outcome, point, "overload", name, mw, text)

    def check_transactions(self, cleared: Cleared) -> None:
        """A commitment run reports schedules that need curtailing, and leaves them as they are."""
        outcome = cleared.transactions
        solution, trades = outcome.solution, outcome.problem.trades
        for limit, excess in (
            ("transfer", solution.transfer_excess_mw),
            ("ramp", solution.interchange_ramp_excess_mw),
        ):
            for index, point in np.argwhere(np.abs(excess) > _NOTICEABLE_MW).tolist():
                mw, name = abs(float(excess[index, point])), trades.limits[index]
                text = f"schedules are {mw:,.1f} MW beyond the {limit} limit of {name}"
                self._raise(outcome, point, "curtailment", name, mw, text)
        if outcome.conditions.market.name == "da":
            return
        # Exports stand in the way of serving load, and imports in the way of a surplus.
        net = trades.nodes.sum(axis=0)[:, None]
        in_the_way = net * solution.imbalance_mw < -_NOTICEABLE_MW
        for index, point in np.argwhere(in_the_way & (trades.min_mw > _NOTICEABLE_MW)).tolist():
            mw = float(min(trades.min_mw[index, point], abs(solution.imbalance_mw[point])))
            text = f"{trades.names[index]} may need a cut of {mw:,.1f} MW to balance load"
            self._raise(outcome, point, "curtailment", trades.names[index], mw, text)

    def warnings(self, label: Any) -> list[str]:
        """One line for each market and kind of alert."""
        kinds: dict[tuple[str, str], list[tuple[Any, ...]]] = {}
        for row in self.rows:
            kinds.setdefault((row[0], row[3]), []).append(row)
        lines = []
        for (market, _), rows in kinds.items():
            others = len({row[1] for row in rows}) - 1
            more = (
                f" The alerts table has {others} more such interval{'s' * (others > 1)}."
                if others
                else ""
            )
            where = "Day-ahead" if market == "da" else "In real time"
            lines.append(f"{where} at {label(rows[0][1])}, {rows[0][-1]}.{more}")
        return lines


def _unused_relief(outcome: Outcome, binding: Binding) -> str:
    """A relaxed limit has a low price, which would mislead where a start could relieve it."""
    network, units = outcome.conditions.market.network, outcome.problem.units
    factors, point = binding.shift_factors[network.unit_bus], binding.point
    falls = (outcome.solution.energy_mw > units.lower_mw + _NOTICEABLE_MW)[:, point]
    idle = (units.can_start & (units.upper_mw == 0))[:, point]
    relieving = np.flatnonzero(idle & (factors < factors[falls].max(initial=-np.inf) - 0.01))
    names = some([units.names[unit] for unit in relieving], 3)
    return f"; {names} could relieve it, but is not committed" if len(relieving) else ""


class Advisory:
    """The points that do not bind, of every run."""

    def __init__(self, case: Case) -> None:
        self._case = case
        self._parts: dict[str, list[pl.DataFrame]] = {"advisory_lbmp": [], "advisory_schedules": []}

    def add(self, cleared: Cleared, run: str, posted: int, points: slice) -> None:
        prices = cleared.prices
        market, horizon = prices.conditions.market, prices.conditions.horizon
        frames = Frames(self._case, "rt", horizon.starts[points], horizon.ends[points])
        grid = market.network.grid
        lbmp: Array = grid.zone_weights @ prices.bus_lbmp[:, points]
        tables = (
            frames.grid({"location": grid.zones}, lbmp=lbmp),
            frames.grid(
                {"resource": market.fleet.resources},
                online=cleared.commitments.online[:, points],
                mw=cleared.energy_mw[:, points],
            ),
        )
        for parts, table in zip(self._parts.values(), tables, strict=True):
            at = local_times(self._case, np.full(len(table), posted))
            parts.append(table.with_columns(run=pl.lit(run), posted=at))

    def tables(self) -> dict[str, pl.DataFrame]:
        return {name: pl.concat(parts) for name, parts in self._parts.items() if parts}

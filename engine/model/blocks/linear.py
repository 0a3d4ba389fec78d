"""The linear rows, their demand curves, and the quantities that only they need."""

from collections import defaultdict
from typing import Any

import numpy as np
from scipy import sparse

from ...arrays import Array, multiplier
from ...network.topology import BASE_CASE, Topology
from ..builder import Builder, Series
from ..problem import Problem
from ..program import Program
from ..rows import Quantity, Rows
from .output import Output, status_changes

_STATUSES = {Quantity.ONLINE: "on", Quantity.STARTS: "start", Quantity.STOPS: "stop"}
# A variable: its family, and its place among that family's members.
Column = tuple[str, int]


class LinearRows:
    def __init__(self, problem: Problem, output: Output) -> None:
        rows, terms = problem.rows, problem.rows.terms
        self.output, self.rows = output, rows
        self.listed, self.unlisted = np.flatnonzero(rows.listed), np.flatnonzero(~rows.listed)
        # The members of the families that this block adds, as the terms come to need them.
        self.own: dict[str, dict[int, int]] = defaultdict(dict)
        self._read_variables(problem)
        keys = zip(terms.quantity.tolist(), terms.member.tolist(), strict=True)
        self.columns = [self._columns(*key) for key in keys]
        # Terms that meet in one place of the matrix become one entry.
        entries: dict[tuple[int, Column, bool], int] = {}
        pairs = [
            (entries.setdefault((row, column, lagged), len(entries)), term)
            for term, (row, lagged) in enumerate(
                zip(terms.row.tolist(), terms.lagged.tolist(), strict=True)
            )
            for column in self.columns[term]
        ]
        self.entries, merged = list(entries), _ones(pairs, (len(entries), len(terms.row)))
        self.constants: list[float] = (merged @ rows.coefficient[:, 0]).tolist()
        self.varying = np.flatnonzero(merged @ ~terms.steady)
        self._merge_varying = multiplier(merged[self.varying])
        self._reader: Any = None
        self._factors: dict[frozenset[int], tuple[Array, Array]] = {}
        self._by_row = multiplier(
            _ones(
                list(zip(terms.row, range(len(terms.row)), strict=True)),
                (len(rows.names), len(terms.row)),
            )
        )
        self._reserve_terms = self._holding()

    def _read_variables(self, problem: Problem) -> None:
        output, reserves = self.output, problem.reserves
        count, self._products = len(reserves.products), reserves.products
        self._of_unit: dict[int, list[int]] = defaultdict(list)
        self._of_zone: dict[int, list[int]] = defaultdict(list)
        for index, (unit, product) in enumerate(
            zip(output.reserve_unit, output.product, strict=True)
        ):
            self._of_unit[unit * count + product].append(index)
            self._of_zone[reserves.unit_zone[unit] * count + product].append(index)
        self._stores = {unit: at for at, unit in enumerate(problem.storage.unit.tolist())}
        committable = np.flatnonzero(problem.units.committable).tolist()
        self._committed = {unit: at for at, unit in enumerate(committable)}
        self._elements = problem.topologies[0].grid.elements
        self._nodes = problem.node_names

    def _columns(self, quantity: int, member: int) -> list[Column]:
        def own(family: str) -> list[Column]:
            return [(family, self.own[family].setdefault(member, len(self.own[family])))]

        match Quantity(quantity):
            case Quantity.ENERGY:
                return [("energy", member)]
            case Quantity.TRADE:
                return [("trade", member)]
            case Quantity.RESERVE:
                return [("reserve", index) for index in self._of_unit.get(member, ())]
            case Quantity.ZONE_RESERVE:
                # Summing by product and zone first keeps each unit out of a dozen long rows.
                return own("pool") if member in self._of_zone else []
            case Quantity.STORED:
                return [("stored", self._stores[member])] if member in self._stores else []
            case Quantity.FLOW:
                return own("flow")
            case Quantity.SUM:
                return own("sum")
            case status if member in self._committed:
                return [(_STATUSES[status], self._committed[member])]
            case status:
                return own(f"known_{_STATUSES[status]}")

    def _holding(self) -> Any:
        """Reserve variables by terms: which of them each term counts."""
        pools = [self._of_zone[member] for member in self.own["pool"]]
        pairs = [
            (index, term)
            for term, columns in enumerate(self.columns)
            for family, at in columns
            for index in (pools[at] if family == "pool" else [at] * (family == "reserve"))
        ]
        return _ones(pairs, (len(self.output.reserve_unit), len(self.columns)))

    def build(self, b: Builder) -> None:
        rows, own, count = self.rows, self.own, len(self._products)
        pools = [f"{self._products[member % count]}/{member // count}" for member in own["pool"]]
        flows = [self._elements[element] for element in own["flow"]]
        pool, flow = b.variables("pool", pools), b.variables("flow", flows)
        b.variables("sum", [rows.names[row] for row in own["sum"]])
        for status in _STATUSES.values():
            b.variables(f"known_{status}", [self.output.names[g] for g in own[f"known_{status}"]])
        steps = [f"{rows.names[row]}/{step}" for step, row in enumerate(rows.step_row.tolist())]
        shortage = b.variables("shortage", steps)
        unmet = b.variables("unmet_requirement", [rows.names[row] for row in self.listed])
        changing = b.parameters("coefficient", self.varying.tolist())
        factor = b.parameters("shift_factor", [f"{e}/{n}" for e in flows for n in self._nodes])

        parts: list[list[tuple[Series, Series, bool]]] = [[] for _ in rows.names]
        *weights, one = b.constants(np.tile(np.append(self.constants, 1)[:, None], b.points))
        given = dict(zip(self.varying.tolist(), changing, strict=True))
        for entry, (row, (family, at), lagged) in enumerate(self.entries):
            if entry in given or self.constants[entry]:
                parts[row].append((given.get(entry, weights[entry]), b[family][at], lagged))
        for row, slack in (
            *zip(rows.step_row.tolist(), shortage, strict=True),
            *zip(self.listed.tolist(), unmet, strict=True),
        ):
            parts[row].append((one, slack, False))
        members = [self._of_zone[member] for member in own["pool"]]
        reserve, injection = b["reserve"], b["injection"]

        def pooling(i: int, t: int) -> Any:
            return sum(reserve[r][t] for r in members[i]) - pool[i][t]

        def flowing(i: int, t: int) -> Any:
            factors = factor[i * len(injection) :]
            return flow[i][t] - sum(f[t] * y[t] for f, y in zip(factors, injection, strict=False))

        def body(row: int, t: int) -> Any:
            return sum(a[t] * x[t - lagged] for a, x, lagged in parts[row])

        b.constraints("pooling", pools, pooling, "==")
        b.constraints("flowing", flows, flowing, "==")
        # A row that holds nothing, as a ceiling does that nobody can supply, is left out.
        self.unlisted = np.array([row for row in self.unlisted if parts[row]], dtype=np.intp)
        for family, chosen in (("requirement", self.listed), ("rule", self.unlisted)):
            names, places = [rows.names[row] for row in chosen], chosen.tolist()
            b.constraints(family, names, lambda i, t, at=places: body(at[i], t), ">=")  # type: ignore[misc]

    def load(self, program: Program, problem: Problem) -> None:
        rows, units = problem.rows, problem.units
        enforced = ~np.isnan(rows.least)
        least = np.where(enforced, rows.least, -np.inf)
        most = np.where(rows.defines[:, None], rows.least, np.inf)
        for family, chosen in (("requirement", self.listed), ("rule", self.unlisted)):
            program.set_sides(family, least[chosen], most[chosen])
        program.set_parameter("coefficient", self._merge_varying @ rows.coefficient)
        cost = rows.step_price * np.where(rows.hourly[rows.step_row, None], problem.hours, 1)
        program.set_columns("shortage", 0, np.where(enforced[rows.step_row], rows.step_mw, 0), cost)
        program.set_columns("unmet_requirement", 0, 0)
        for family in ("pool", "flow", "sum"):
            program.set_columns(family, -np.inf, np.inf)
        if any(self.own[f"known_{status}"] for status in _STATUSES.values()):
            known = (units.must_run, *status_changes(units.must_run, units.initial_online))
            for status, values in zip(_STATUSES.values(), known, strict=True):
                fixed = values[list(self.own[f"known_{status}"])]
                program.set_columns(f"known_{status}", fixed, fixed)
        self._load_flows(program, problem)
        # Reserve that no row asks for would be scheduled at random.
        wanted = self._reserve_terms @ _helps(rows, enforced) > 0
        program.columns("reserve", program.upper)[...] *= wanted

    def _shift_factors(self, topology: Topology) -> tuple[Array, Array]:
        if topology.out not in self._factors:
            keys = [(element, BASE_CASE) for element in self.own["flow"]]
            factors, shifted = topology.shift_factors(keys)
            self._factors[topology.out] = np.where(np.abs(factors) < 1e-9, 0, factors), shifted
        return self._factors[topology.out]

    def _load_flows(self, program: Program, problem: Problem) -> None:
        by_node, given = np.zeros((2, 0, len(problem.hours)))
        if self.own["flow"]:
            found = [self._shift_factors(topology) for topology in problem.topologies]
            fixed = problem.fixed_injection_mw.T
            by_node = np.stack([factors @ problem.node_buses for factors, _ in found], axis=-1)
            given = np.stack([f @ mw + s for (f, s), mw in zip(found, fixed, strict=True)], axis=-1)
        program.set_parameter("shift_factor", by_node)
        program.set_sides("flowing", given, given)

    def nudges(self, problem: Problem) -> dict[str, Array]:
        """Each row that has a price, in the direction that tightens it. Load outranks them all."""
        rows = problem.rows
        weight = 0.01 * rows.weight[:, None]
        hard = rows.declared.copy()
        hard[rows.step_row] = False
        if hard.any():
            weight = weight * ~(hard[:, None] & (self._most(problem) < rows.least + 1e-6))
        return {"requirement": weight[self.listed]}

    def _most(self, problem: Problem) -> Array:
        """The most that each row could come to, by the bounds of its quantities alone."""
        terms, coefficient = problem.rows.terms, problem.rows.coefficient
        lower, upper = np.full((2, *coefficient.shape), [[[-1e12]], [[1e12]]])
        lower[np.isin(terms.quantity, (Quantity.RESERVE, Quantity.ZONE_RESERVE))] = 0
        for quantity, least, most in (
            (Quantity.ENERGY, problem.units.lower_mw, problem.units.upper_mw),
            (Quantity.TRADE, problem.trades.min_mw, problem.trades.max_mw),
        ):
            own = (terms.quantity == quantity) & ~terms.lagged
            lower[own], upper[own] = least[terms.member[own]], most[terms.member[own]]
        return np.asarray(self._by_row @ (coefficient * np.where(coefficient > 0, upper, lower)))

    def answers(self, program: Program, problem: Problem) -> dict[str, Array]:
        """The fields of a solution that concern the rows."""
        rows, terms, hours = problem.rows, problem.rows.terms, problem.hours
        dual = np.zeros(rows.least.shape)
        dual[self.listed], dual[self.unlisted] = program.dual("requirement"), program.dual("rule")
        dual = np.where(rows.defines[:, None], dual, dual.clip(0))
        quantity = self._quantities(program)
        worth = dual[terms.row] * rows.coefficient
        if terms.lagged.any():
            worth = np.where(terms.lagged[:, None], np.pad(worth[:, 1:], ((0, 0), (0, 1))), worth)
        return {
            "row_price": dual / np.where(rows.hourly[:, None], hours, 1),
            "row_total": self._by_row @ (terms.taken(quantity) * rows.coefficient),
            "step_mw": program.value("shortage").copy(),
            "term_quantity": quantity,
            "term_price": worth / hours,
        }

    def _quantities(self, program: Program) -> Array:
        points, width = program.matrix.points, program.matrix.constants.shape[1]
        if self._reader is None:
            first = {name: f.span.start // points for name, f in program.matrix.columns.items()}
            pairs = [
                (term, first[family] + at)
                for term, columns in enumerate(self.columns)
                for family, at in columns
            ]
            self._reader = _ones(pairs, (len(self.columns), width // points))
        return np.asarray(self._reader @ program.values[:width].reshape(-1, points))

    def congestion(self, problem: Problem, term_price: Array) -> Array | float:
        """Buses by points: what the rows' flows add to the LBMP."""
        terms = problem.rows.terms
        chosen = np.flatnonzero((terms.quantity == Quantity.FLOW) & terms.posted)
        if not len(chosen):
            return 0.0
        flows = [self.own["flow"][element] for element in terms.member[chosen].tolist()]
        by_point = zip(problem.topologies, term_price[chosen].T, strict=True)
        return np.column_stack([price @ self._shift_factors(t)[0][flows] for t, price in by_point])


def _ones(pairs: list[tuple[int, int]], shape: tuple[int, int]) -> sparse.csr_array:
    rows, columns = np.array(pairs, dtype=np.intp).reshape(-1, 2).T
    return sparse.csr_array((np.ones(len(pairs)), (rows, columns)), shape)


def _helps(rows: Rows, enforced: Array) -> Array:
    """Terms by points: more of the quantity would help to meet some row."""
    terms, rising, falling = rows.terms, rows.coefficient > 0, rows.coefficient < 0
    more = enforced & ~rows.defines[:, None]
    if not rows.defines.any():
        return np.asarray(more[terms.row] & rising)
    less = np.zeros_like(more)
    uses = (terms.quantity == Quantity.SUM) & (terms.member != terms.row)
    # A day's total may hold a shared sum, and nothing lies deeper than that.
    for _ in range(3):
        helps = (more[terms.row] & rising) | (less[terms.row] & falling)
        hinders = (more[terms.row] & falling) | (less[terms.row] & rising)
        for wanted, found in ((more, helps), (less, hinders)):
            np.logical_or.at(wanted, terms.member[uses], found[uses])
            wanted |= (rows.defines & ~rows.hourly & wanted.any(axis=1))[:, None]
    return np.asarray(helps)

"""How a constraint's formula answers each quantity, found by differentiating it as written."""

import ast
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from ...arrays import Array
from ...rules.constraint_vocabulary import SUMS
from ...rules.linear import THIS, conjuncts, names_of
from ...rules.sums import MEMBER, Pairs, Scope, evaluate
from .grid import grid
from .market import Market
from .network_limits import elements
from .quantities import quantities
from .resources import resources
from .trades import trades

_STATUSES = ("online", "starts", "stops")
_DECIDED = ("mw", "stored_mwh", "flow_mw", *_STATUSES)
_BEFORE = "previous."


@dataclass
class Slopes:
    """The slopes of a weighted sum of rows, by table and quantity, as members by intervals."""

    market: Market
    newcomers: bool = False  # sums over resources run over one new supplier in each zone instead

    def __post_init__(self) -> None:
        self.found: dict[tuple[str, str], Array] = {}
        self._tables = quantities(self.market)
        self._decided = {*_DECIDED, *resources(self.market).products}

    def add(self, node: ast.expr, table: str | None, member: int, weight: Array) -> "Slopes":
        """`weight` is by interval."""
        row = Scope(self._tables, table, np.array([member]) if table else None)
        self._walk(node, row, np.broadcast_to(weight, (1, self.market.count)))
        return self

    def _moves(self, node: ast.expr) -> bool:
        calls = {ast.unparse(n.func) for n in ast.walk(node) if isinstance(n, ast.Call)}
        return not self._decided.isdisjoint({n.removeprefix(THIS) for n in names_of(node)} | calls)

    def _walk(self, node: ast.expr, scope: Scope | Pairs, weight: Array, when: str = "") -> None:
        if not self._moves(node):
            return

        def scaled(part: ast.expr, by: Any) -> None:
            self._walk(part, scope, np.where(weight == 0, 0, weight * by), when)

        def value(part: ast.expr) -> Array:
            found = np.asarray(evaluate(part, scope))
            return found[0] if found.ndim == 3 else found

        match node:
            case ast.BinOp(op=ast.Add() | ast.Sub()):
                scaled(node.left, 1)
                scaled(node.right, 1 if isinstance(node.op, ast.Add) else -1)
            case ast.BinOp(op=ast.Div()):
                scaled(node.left, 1 / value(node.right))
            case ast.BinOp() if self._moves(node.left):
                scaled(node.left, value(node.right))
            case ast.BinOp():
                scaled(node.right, value(node.left))
            case ast.UnaryOp():
                scaled(node.operand, -1 if isinstance(node.op, ast.USub) else 1)
            case ast.IfExp():
                scaled(node.body, value(node.test) != 0)
                scaled(node.orelse, value(node.test) == 0)
            case ast.Call(func=ast.Name(id=function)) if function in SUMS:
                assert isinstance(scope, Scope)
                self._sum(scope, weight, *node.args)
            case ast.Call(func=ast.Name(id="previous")):
                self._walk(node.args[0], scope, weight, _BEFORE)
            case ast.Call():
                for table in ("lines", "interfaces"):
                    named = self._tables[table][MEMBER] == ast.literal_eval(node.args[0])
                    self._note(table, when + "flow_mw", named * weight.sum(axis=0))
            case ast.Name(id=name) if isinstance(scope, Pairs) and not name.startswith(THIS):
                self._note(str(scope.summed.table), when + name, weight)
            case ast.Name(id=name) if not self.newcomers:
                row = scope.row if isinstance(scope, Pairs) else scope
                own = np.arange(len(self._tables[row.table][MEMBER]))[:, None] == row.members
                self._note(str(row.table), when + name.removeprefix(THIS), own * weight.sum(axis=0))

    def _sum(
        self, row: Scope, weight: Array, body: ast.expr, table: ast.expr, *where: ast.expr
    ) -> None:
        name, tables = ast.unparse(table), self._tables
        summed = Scope(tables, name)
        if self.newcomers:
            summed = Scope({None: tables[None], name: _newcomers(self.market, name)}, name)
        pairs, shape = Pairs(row, summed), (1, len(summed[MEMBER]), self.market.count)
        try:
            for condition in (part for each in where for part in conjuncts(each)):
                weight = np.where(evaluate(condition, pairs), weight, 0.0)
            self._walk(body, pairs, np.broadcast_to(weight, shape)[0])
        except KeyError:
            if not self.newcomers:  # for them, a term that reads more than the zone is none
                raise

    def _note(self, table: str, name: str, slope: Array) -> None:
        self.found[table, name] = self.found.get((table, name), 0) + slope

    def _of(self, table: str, name: str, count: int) -> Array:
        """With what the next interval's row makes of it, as `previous`."""
        none = np.zeros((count, self.market.count))
        later = self.found.get((table, _BEFORE + name), none)[:, 1:]
        return np.asarray(self.found.get((table, name), none) + np.pad(later, ((0, 0), (0, 1))))

    @property
    def energy(self) -> Array:
        return self._of("resources", "mw", len(resources(self.market).labels))

    @property
    def reserve(self) -> Array:
        """Products by resources, or by zones for newcomers, by intervals."""
        units = resources(self.market)
        count = len(grid(self.market).zones if self.newcomers else units.labels)
        slopes = [self._of("resources", product, count) for product in units.products]
        return np.reshape(slopes, (len(slopes), count, self.market.count))

    @property
    def traded(self) -> Array:
        labels = np.array(trades(self.market).labels, dtype=str)[:, None]
        total = np.zeros((len(labels), self.market.count))
        for table in {table for table, _ in self.found} & {"transactions", "dc_ties"}:
            members = self._tables[table][MEMBER][:, 0]
            total += (labels == members) @ self._of(table, "mw", len(members))
        return total

    @property
    def flows(self) -> Array:
        """Lines and interfaces by intervals."""
        tables = self.market.case.tables
        return np.vstack([self._of(t, "flow_mw", len(tables[t])) for t in ("lines", "interfaces")])

    @cached_property
    def at_buses(self) -> Array:
        """Through the flows: the slope for a megawatt that enters at each bus."""
        network, flows = grid(self.market), self.flows
        slopes = np.zeros((len(network.buses), self.market.count))
        for flow, at in network.states if flows.any() else ():
            slopes[:, at] = flow.shift_factors(elements(self.market).lines.T @ flows[:, at])
        return slopes

    def counts(self, *names: str) -> Array:
        """By resource: some row counts one of these quantities of it."""
        own = [
            slope != 0
            for (table, n), slope in self.found.items()
            if table == "resources" and n in names
        ]
        return np.asarray(np.any([np.zeros(resources(self.market).shape), *own], axis=(0, 2)))

    @property
    def looks_back(self) -> bool:
        """A row reads an earlier interval, as `previous` or through a charge."""
        return any(name.startswith(_BEFORE) or name == "stored_mwh" for _, name in self.found)


def _newcomers(market: Market, table: str) -> Mapping[str, Any]:
    zones = np.array(grid(market).zones, dtype=str)[:, None]
    if table != "resources":
        return {MEMBER: zones[:0]}
    known = quantities(market)[table]
    texts = (name for name, value in known.items() if value.dtype.kind == "U")
    return dict.fromkeys(texts, np.full(zones.shape, "(new)")) | {"zone": zones}

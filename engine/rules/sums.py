"""Work out a formula that holds sums, pair by pair. The model's rows come by another route."""

import ast
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any

import numpy as np

from ..arrays import Array
from .constraint_vocabulary import OF_AN_ELEMENT, SUMS
from .evaluation import CALL, Closure, Names, compile_tree
from .linear import THIS, conjuncts, names_of

# Every table has this name: what each of its members is called, one column wide.
MEMBER = "member"
_MOST_CELLS = 2_000_000


@lru_cache(maxsize=4096)
def _compiled(node: ast.expr) -> Closure:
    return compile_tree(node)


def evaluate(node: ast.expr, scope: Names) -> Any:
    return _compiled(node)(scope)


@dataclass(frozen=True, eq=False)
class Scope(Mapping[str, Any]):
    """The names of one table's members, as members by points.

    `tables` holds each table's names, and under None those that are nobody's, such as `hours`. A
    quantity's value in the interval before goes by `previous.<name>`.
    """

    tables: Mapping[str | None, Names]
    table: str | None = None
    members: Any = None  # which of them; by default all

    def __getitem__(self, name: str) -> Any:
        if name == CALL:
            return self._call
        name = name.removeprefix(THIS)
        if self.table is None or name not in self.tables[self.table]:
            return self.tables[None][name]
        value = self.tables[self.table][name]
        return value if self.members is None else value[self.members]

    def __iter__(self) -> Iterator[str]:
        return iter(self.tables[self.table])

    def __len__(self) -> int:
        return len(self.tables[self.table])

    def _call(self, function: str, *arguments: ast.expr) -> Any:
        if function in SUMS:
            return self._sum(*arguments)
        if function in OF_AN_ELEMENT:
            return _of_element(self.tables, function, arguments[0])
        return _before(self, arguments[0])

    def _sum(self, body: ast.expr, table: ast.expr, where: ast.expr | None = None) -> Array:
        summed = Scope(self.tables, ast.unparse(table))
        conditions = list(conjuncts(where)) if where else []
        count, rows = len(summed[MEMBER]), np.zeros(1, dtype=np.intp)
        if any(name.startswith(THIS) for name in names_of(body, *conditions)):
            rows = np.arange(len(self.tables[self.table][MEMBER]))
            rows = rows if self.members is None else self.members
        points = np.size(self["hours"])
        step, totals = max(_MOST_CELLS // max(count * points, 1), 1), [np.zeros((0, points))]
        for first in range(0, len(rows), step):
            chunk = rows[first : first + step]
            pairs = Pairs(replace(self, members=chunk), summed)
            values = np.asarray(evaluate(body, pairs), dtype=float)
            for condition in conditions:
                values = np.where(evaluate(condition, pairs), values, 0.0)
            totals.append(np.broadcast_to(values, (len(chunk), count, points)).sum(axis=1))
        return np.vstack(totals)


@dataclass(frozen=True, eq=False)
class Pairs(Mapping[str, Any]):
    """The names within a sum, as rows by summed members by points."""

    row: Scope
    summed: Scope

    def __getitem__(self, name: str) -> Any:
        if name.startswith(THIS):
            return np.atleast_2d(self.row[name])[:, None]
        return self.summed[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self.summed)

    def __len__(self) -> int:
        return len(self.summed)


def _before(scope: Scope, quantity: ast.expr) -> Any:
    if isinstance(quantity, ast.Call):
        return _of_element(scope.tables, "previous.flow_mw", quantity.args[0])
    return scope[f"previous.{ast.unparse(quantity)}"]


def _of_element(tables: Mapping[str | None, Names], name: str, element: ast.expr) -> Any:
    """Missing where the case has no such line or interface."""
    for table in ("lines", "interfaces"):
        found = np.flatnonzero(tables[table][MEMBER] == ast.literal_eval(element))
        if len(found):
            return tables[table][name][found]
    return np.nan

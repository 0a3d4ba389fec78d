"""Build a Pyomo model family by family, and compile it to a matrix.

A family is one indexed Pyomo component, members by points, so its bounds, costs and results are
plain two-dimensional arrays. Pyomo's own standard-form compiler replaces each parameter by its
value; this one records where the parameter went, so that a rolling run can change it in place.
"""

import gc
from collections.abc import Callable, Hashable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

import numpy as np
import pyomo.core as pyo
from pyomo.core.expr import numeric_expr as expr
from scipy import sparse

from ..arrays import Array

Table = list[list[Any]]  # Pyomo variables or coefficients, members by points


@dataclass(frozen=True)
class Family:
    members: Sequence[Hashable]
    span: slice


@dataclass(frozen=True)
class Slots:
    """Where the entries of one parameter stand in the matrix."""

    entry: Array
    row: Array
    column: Array
    sign: Array


@dataclass(frozen=True)
class Matrix:
    points: int
    columns: dict[str, Family]
    rows: dict[str, Family]
    constants: sparse.csr_array
    parameters: dict[str, Slots]
    row_lower: Array
    row_upper: Array


@contextmanager
def paused_gc() -> Iterator[None]:
    """The collector would walk the growing model again and again, and free nothing."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


class Builder:
    def __init__(self, points: int) -> None:
        self.model = pyo.ConcreteModel()
        self.model.points = pyo.RangeSet(0, points - 1)
        self.points = points
        self._columns: dict[str, Family] = {}
        self._rows: dict[str, Family] = {}
        self._column_of: dict[int, int] = {}
        self._entry_of: dict[int, tuple[str, int]] = {}
        self._parameter_names: list[str] = []
        self._variables: dict[str, Table] = {}
        self._bodies: list[Any] = []
        self._senses: dict[str, tuple[int | None, int | None]] = {}
        self._sides: list[tuple[float, float, int]] = []

    @property
    def row_count(self) -> int:
        return len(self._bodies)

    def _index(self, name: str, members: Sequence[Hashable]) -> Any:
        labels = pyo.Set(initialize=members, ordered=True, dimen=1)
        self.model.add_component(f"{name}_members", labels)
        return labels

    def _table(self, component: Any) -> tuple[list[Any], Table]:
        flat = list(component.values())
        return flat, [flat[i : i + self.points] for i in range(0, len(flat), self.points)]

    def variables(self, name: str, members: Sequence[Hashable]) -> Table:
        """Variables whose bounds and costs each pass sets."""
        component = pyo.Var(self._index(name, members), self.model.points)
        self.model.add_component(name, component)
        flat, table = self._table(component)
        first = len(self._column_of)
        self._column_of.update(zip(map(id, flat), range(first, first + len(flat)), strict=True))
        self._columns[name] = Family(members, slice(first, first + len(flat)))
        self._variables[name] = table
        return table

    def __getitem__(self, name: str) -> Table:
        return self._variables[name]

    def parameters(self, name: str, members: Sequence[Hashable]) -> Table:
        """Coefficients that may change between solves. Each must multiply a variable directly."""
        index = self._index(name, members)
        values = {(member, t): 1.0 for member in members for t in range(self.points)}
        component = pyo.Param(index, self.model.points, mutable=True, initialize=values)
        self.model.add_component(name, component)
        flat, table = self._table(component)
        self._entry_of.update((id(data), (name, i)) for i, data in enumerate(flat))
        self._parameter_names.append(name)
        self._variables[name] = table
        return table

    def constraints(
        self,
        name: str,
        members: Sequence[Hashable],
        body: Callable[[int, int], Any],
        sense: str,
    ) -> None:
        """`body(member, point) <sense> 0`, until a pass gives the family other sides."""
        lower, upper = {"<=": (None, 0), "==": (0, 0), ">=": (0, None)}[sense]
        first = len(self._bodies)
        self._bodies += [body(i, t) for i in range(len(members)) for t in range(self.points)]
        self._senses[name] = lower, upper
        self._rows[name] = Family(members, slice(first, len(self._bodies)))
        sides = (-np.inf if lower is None else 0.0, np.inf if upper is None else 0.0)
        self._sides.append((*sides, len(self._bodies) - first))

    def per_unit(
        self, body: Callable[[int, int], Any], names: list[str], units: Array, sense: str
    ) -> None:
        """A family named after `body`, which is called with each unit's own index."""
        own = units.tolist()
        self.constraints(
            body.__name__, [names[g] for g in own], lambda i, t: body(own[i], t), sense
        )

    def constrained(self) -> Any:
        """The model, with a constraint for each row. Compiling needs only their expressions."""
        for name, family in self._rows.items():
            (lower, upper), bodies = self._senses[name], iter(self._bodies[family.span])
            rows = ((lower, body, upper) for body in bodies)
            index, rule = self._index(name, family.members), lambda *_, rows=rows: next(rows)
            self.model.add_component(name, pyo.Constraint(index, self.model.points, rule=rule))
        return self.model

    def compile(self) -> Matrix:
        column_of = self._column_of
        columns: list[int] = []
        values: list[float] = []
        starts = [0]
        slots: dict[str, list[tuple[int, int, int, float]]] = {n: [] for n in self._parameter_names}

        def read(node: Any, sign: float) -> None:
            kind = type(node)
            if kind is expr.NegationExpression:
                return read(node.args[0], -sign)
            for term in node.args if kind in _SUMS else (node,):
                column = column_of.get(id(term))
                if column is not None:
                    columns.append(column)
                    values.append(sign)
                elif type(term) is expr.MonomialTermExpression:
                    factor, variable = term.args
                    if type(factor) in (float, int):
                        columns.append(column_of[id(variable)])
                        values.append(sign * factor)
                        continue
                    signed = sign
                    while type(factor) is expr.NPV_NegationExpression:
                        factor, signed = factor.args[0], -signed
                    name, entry = self._entry_of[id(factor)]
                    slots[name].append((entry, len(starts) - 1, column_of[id(variable)], signed))
                elif type(term) in _SUMS or type(term) is expr.NegationExpression:
                    read(term, sign)
                elif not (type(term) in (float, int) and term == 0):
                    raise TypeError(f"not a sum of coefficients times variables: {term}")

        for body in self._bodies:
            read(body, 1.0)
            starts.append(len(columns))
        shape = (len(self._bodies), len(column_of))
        constants = sparse.csr_array((np.array(values, dtype=float), columns, starts), shape=shape)
        constants.sum_duplicates()
        constants.eliminate_zeros()
        lower, upper, counts = zip(*self._sides, strict=True)
        return Matrix(
            self.points,
            self._columns,
            self._rows,
            constants,
            {name: _slots(found) for name, found in slots.items()},
            np.repeat(lower, counts),
            np.repeat(upper, counts),
        )


_SUMS = (expr.LinearExpression, expr.SumExpression)


def _slots(found: list[tuple[int, int, int, float]]) -> Slots:
    table = np.array(found).reshape(-1, 4)
    entry, row, column = table[:, :3].T.astype(np.int32)
    return Slots(entry, row, column, table[:, 3])

"""Compile a model to a matrix, from each member's Pyomo expression at one point.

The other points are the same row, shifted. Pyomo's own standard-form compiler would need them all,
and replaces each parameter by its value. This one records where the parameter went, so that a
rolling run can change it in place.
"""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
import pyomo.core as pyo
from pyomo.core.expr import numeric_expr as expr
from scipy import sparse

from ..arrays import Array
from .builder import SIDES, Body, Builder, Members, Series, Table
from .matrix import Family, Matrix, Slots

_SUMS = (expr.LinearExpression, expr.SumExpression)
_PLAIN = -1


class _AsAsked(Series):
    """Its points count from that of the row."""

    def __init__(self, make: Callable[[int], Any]) -> None:
        self.make = make

    def __missing__(self, point: int) -> Any:
        found = self[point] = self.make(point)
        return found


class Compiler(Builder):
    def __init__(self, points: int) -> None:
        super().__init__(points)
        self._model = pyo.ConcreteModel()
        self._model.variable = pyo.Var(pyo.Any, dense=False)
        self._model.coefficient = pyo.Param(pyo.Any, mutable=True, within=pyo.Any)
        self._columns: dict[str, Family] = {}
        self._rows: dict[str, Family] = {}
        self._width, self._sides = 0, list[tuple[float, float, int]]()
        # By a variable's id: its member's first column, and how many points it is ahead of the row.
        self._place_of: dict[int, tuple[int, int]] = {}
        # Coefficients are numbered by member, through every table. A table is a name or values.
        self._number_of: dict[int, int] = {}
        self._coefficients: list[tuple[str | Array, range]] = []
        self._coefficient_count = 0
        # Each term's first row and column, its lead, its coefficient's number, and a factor.
        self._terms: list[tuple[int, int, int, int, float]] = []
        self._definitions: list[tuple[int, int]] = []

    def _variable(self, column: int, lead: int) -> Any:
        variable = self._model.variable[len(self._place_of)]
        self._place_of[id(variable)] = column, lead
        return variable

    def _coefficient(self, number: int, lead: int) -> Any:
        assert not lead, "a row takes the coefficients of its own point"
        self._model.coefficient[number] = 1.0
        coefficient = self._model.coefficient[number]
        self._number_of[id(coefficient)] = number
        return coefficient

    def variables(self, name: str, members: Members) -> Table:
        first, self._width = self._width, self._width + len(members) * self.points
        self._columns[name] = Family(members, slice(first, self._width))
        columns = range(first, self._width, self.points)
        self._tables[name] = [_AsAsked(partial(self._variable, column)) for column in columns]
        return self._tables[name]

    def _numbered(self, table: str | Array, count: int) -> Table:
        numbers = range(self._coefficient_count, self._coefficient_count + count)
        self._coefficients.append((table, numbers))
        self._coefficient_count = numbers.stop
        return [_AsAsked(partial(self._coefficient, number)) for number in numbers]

    def parameters(self, name: str, members: Members) -> Table:
        self._tables[name] = self._numbered(name, len(members))
        return self._tables[name]

    def constants(self, values: Array) -> Table:
        table, steady = self._numbered(values, len(values)), (values == values[:, :1]).all(axis=1)
        for member, value in zip(np.flatnonzero(steady), values[steady, 0].tolist(), strict=True):
            table[member][0] = value
        return table

    def constraints(self, name: str, members: Members, body: Body, sense: str) -> None:
        first, (lower, upper) = self.row_count, SIDES[sense]
        for member in range(len(members)):
            self._read(body(member, 0), 1.0)
            self.row_count += self.points
        self._rows[name] = Family(members, slice(first, self.row_count))
        sides = (-np.inf if lower is None else 0.0, np.inf if upper is None else 0.0)
        self._sides.append((*sides, self.row_count - first))

    def defines(self, name: str, variables: Table) -> None:
        span, columns = self._rows[name].span, (self._place_of[id(v[0])][0] for v in variables)
        self._definitions += zip(range(span.start, span.stop, self.points), columns, strict=True)

    def _read(self, node: Any, sign: float) -> None:
        kind, row, places = type(node), self.row_count, self._place_of
        if kind is expr.NegationExpression:
            return self._read(node.args[0], -sign)
        for term in node.args if kind in _SUMS else (node,):
            if id(term) in places:
                self._terms.append((row, *places[id(term)], _PLAIN, sign))
            elif type(term) is expr.MonomialTermExpression:
                (factor, variable), signed = term.args, sign
                while type(factor) is expr.NPV_NegationExpression:
                    factor, signed = factor.args[0], -signed
                if type(factor) in (float, int):
                    self._terms.append((row, *places[id(variable)], _PLAIN, signed * factor))
                else:
                    number = self._number_of[id(factor)]
                    self._terms.append((row, *places[id(variable)], number, signed))
            elif type(term) in _SUMS or type(term) is expr.NegationExpression:
                self._read(term, sign)
            elif not (type(term) in (float, int) and term == 0):
                raise TypeError(f"not a sum of coefficients times variables: {term}")

    def _spread(self, terms: Array) -> Slots:
        """Some terms at every point, as far as their variables lie within the horizon."""
        first_row, first_column, lead, member = terms[:, :4].T.astype(np.int32)
        points = np.arange(self.points, dtype=np.int32)
        term, point = np.nonzero(
            (points >= -lead[:, None]) & (points < self.points - lead[:, None])
        )
        columns = (first_column + lead)[term] + point
        return Slots(
            (member * self.points)[term] + point, first_row[term] + point, columns, terms[term, 4]
        )

    def matrix(self) -> Matrix:
        terms = np.array(self._terms, dtype=float).reshape(-1, 5)
        plain = self._spread(terms[terms[:, 3] == _PLAIN])
        parts, parameters = [(plain.sign, plain.row, plain.column)], {}
        for table, numbers in self._coefficients:
            own = terms[(numbers.start <= terms[:, 3]) & (terms[:, 3] < numbers.stop)]
            slots = self._spread(own - (0, 0, 0, numbers.start, 0))
            if isinstance(table, str):
                parameters[table] = slots
            else:
                parts.append((slots.sign * table.ravel()[slots.entry], slots.row, slots.column))
        values, *places = map(np.concatenate, zip(*parts, strict=True))
        constants = sparse.csr_array((values, places), shape=(self.row_count, self._width))
        constants.sum_duplicates()
        constants.eliminate_zeros()
        lower, upper, counts = zip(*self._sides, strict=True)
        defined = np.array(self._definitions, dtype=np.intp).reshape(-1, 2, 1) + range(self.points)
        return Matrix(
            self.points,
            self._columns,
            self._rows,
            constants,
            parameters,
            np.repeat(lower, counts),
            np.repeat(upper, counts),
            (defined[:, 0].ravel(), defined[:, 1].ravel()),
        )

"""What the blocks state their Pyomo model with, and that model at every point."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Hashable, Sequence
from typing import Any

import pyomo.core as pyo

from ..arrays import Array

Members = Sequence[Hashable]
Body = Callable[[int, int], Any]
SIDES = {"<=": (None, 0), "==": (0, 0), ">=": (0, None)}


class Series(dict[int, Any]):
    """One member's variables or coefficients, by point. Outside the horizon they are zero."""

    def __missing__(self, point: int) -> Any:
        return 0

    def total(self, first: int, last: int) -> Any:
        return sum(self[point] for point in range(first, last + 1))


Table = list[Series]


class Builder(ABC):
    """A row has the same form at every point. Its coefficients are those of its own point."""

    def __init__(self, points: int) -> None:
        self.points, self.row_count = points, 0
        self._tables: dict[str, Table] = {}

    def __getitem__(self, name: str) -> Table:
        return self._tables[name]

    @abstractmethod
    def variables(self, name: str, members: Members) -> Table:
        """Variables whose bounds and costs each pass sets."""

    @abstractmethod
    def parameters(self, name: str, members: Members) -> Table:
        """Coefficients that may change between solves. Each must multiply a variable directly."""

    @abstractmethod
    def constants(self, values: Array) -> Table:
        """Coefficients, members by points, that never change. The same holds for them."""

    @abstractmethod
    def constraints(self, name: str, members: Members, body: Body, sense: str) -> None:
        """`body(member, point) <sense> 0`, until a pass gives the family other sides."""

    @abstractmethod
    def defines(self, name: str, variables: Table) -> None:
        """A family of equations gives the values of these variables, which HiGHS is then spared."""

    def per_unit(self, body: Body, names: list[str], units: Array, sense: str) -> None:
        """A family named after `body`, which is called with each unit's own index."""
        own = units.tolist()
        self.constraints(
            body.__name__, [names[g] for g in own], lambda i, t: body(own[i], t), sense
        )


class WholeModel(Builder):
    """For another solver, or a person to read."""

    def __init__(self, points: int) -> None:
        super().__init__(points)
        self.model = pyo.ConcreteModel()
        self.model.points = pyo.RangeSet(0, points - 1)

    def _index(self, name: str, members: Members) -> tuple[Any, Any]:
        labels = pyo.Set(initialize=members, ordered=True, dimen=1)
        self.model.add_component(f"{name}_members", labels)
        return labels, self.model.points

    def _table(self, name: str, component: Any) -> Table:
        self.model.add_component(name, component)
        flat, points = list(component.values()), self.points
        own = (flat[first : first + points] for first in range(0, len(flat), points))
        self._tables[name] = [Series(enumerate(each)) for each in own]
        return self._tables[name]

    def variables(self, name: str, members: Members) -> Table:
        return self._table(name, pyo.Var(*self._index(name, members)))

    def parameters(self, name: str, members: Members) -> Table:
        ones = {(member, t): 1.0 for member in members for t in range(self.points)}
        index = self._index(name, members)
        return self._table(name, pyo.Param(*index, mutable=True, initialize=ones))

    def constants(self, values: Array) -> Table:
        return [Series(enumerate(own)) for own in values.tolist()]

    def constraints(self, name: str, members: Members, body: Body, sense: str) -> None:
        (lower, upper), count = SIDES[sense], len(members)
        rows = ((lower, body(i, t), upper) for i in range(count) for t in range(self.points))
        component = pyo.Constraint(*self._index(name, members), rule=lambda *_: next(rows))
        self.model.add_component(name, component)
        self.row_count += count * self.points

    def defines(self, name: str, variables: Table) -> None:
        """Another solver has a presolve of its own."""

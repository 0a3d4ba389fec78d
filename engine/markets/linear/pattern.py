"""The rows and terms of one market, gathered once. A run then works out only what changes."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

import numpy as np

from ...arrays import Array
from ...model.rows import Quantity, Terms
from .tables import Tables

Coefficient = Array | float | Callable[[Tables], Array]


@dataclass
class Pattern:
    names: list[str] = field(default_factory=list)
    size: int = 0
    _rows: dict[str, list[Array]] = field(default_factory=dict)
    _terms: dict[str, list[Array]] = field(default_factory=dict)
    _varying: list[tuple[slice, Callable[[Tables], Array]]] = field(default_factory=list)
    _steps: list[Array] = field(default_factory=list)

    def add_rows(
        self,
        rule: int,
        names: Sequence[str],
        *,
        defines: bool = False,
        hourly: bool = True,
        listed: bool = False,
        weight: float = 0.0,
    ) -> Array:
        traits = {"defines": defines, "hourly": hourly, "listed": listed, "weight": weight}
        for name, value in (traits | {"rule": rule}).items():
            self._rows.setdefault(name, []).append(np.full(len(names), value))
        self.names += names
        rows = np.arange(len(self.names) - len(names), len(self.names))
        if defines:
            self.add_terms(rows, Quantity.SUM, rows, -1.0)
        return rows

    def add_terms(
        self,
        row: Array,
        quantity: Quantity,
        member: Array,
        coefficient: Coefficient,
        *,
        lagged: bool = False,
        posted: bool = False,
        right: bool = False,
    ) -> slice:
        """`right` marks the terms that were written on the right side."""
        span, steady = slice(self.size, self.size + len(row)), not callable(coefficient)
        if callable(coefficient) and len(row):
            self._varying.append((span, coefficient))
        columns = {"row": row, "quantity": int(quantity), "member": member, "lagged": lagged}
        columns |= {"steady": steady, "posted": posted, "right": right}
        columns["value"] = 0.0 if callable(coefficient) else np.ravel(coefficient)
        for name, values in columns.items():
            self._terms.setdefault(name, []).append(np.broadcast_to(values, len(row)))  # type: ignore[call-overload]
        self.size = span.stop
        return span

    def add_steps(self, rows: Array, count: int) -> slice:
        """So many steps for each row, the first step of every row first."""
        first = sum(map(len, self._steps))
        self._steps.append(np.tile(rows, count))
        return slice(first, first + len(rows) * count)

    def close(self) -> None:
        self.add_rows(0, [], defines=True)
        self.by_row = {name: np.concatenate(parts) for name, parts in self._rows.items()}
        columns = {name: np.concatenate(parts) for name, parts in self._terms.items()}
        self.values, self.right = columns.pop("value")[:, None], columns.pop("right")
        self.terms = Terms(**columns)
        self.step_row: Array = np.concatenate([np.zeros(0, dtype=np.intp), *self._steps])

    def coefficients(self, tables: Tables, points: int) -> Array:
        values = self.values.repeat(points, axis=1)
        for span, read in self._varying:
            values[span] = read(tables)
        return values

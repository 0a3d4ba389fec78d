"""A compiled model.

A family is one indexed Pyomo component, members by points, so its bounds, costs and results are
plain two-dimensional arrays.
"""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass

from scipy import sparse

from ..arrays import Array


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
    definitions: tuple[Array, Array]  # equations, and the column that each defines

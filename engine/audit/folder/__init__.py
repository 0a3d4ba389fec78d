"""Checks of our own results. Importing a module here registers its checks."""

from . import (
    books,
    commitment,
    coverage,
    foreseen,
    merit_order,
    next_megawatt,
    scarcity,
    screening,
    transmission,
)
from .edited import EDITED
from .market import Evidence

__all__ = [
    "EDITED",
    "Evidence",
    "books",
    "commitment",
    "coverage",
    "foreseen",
    "merit_order",
    "next_megawatt",
    "scarcity",
    "screening",
    "transmission",
]

"""Checks of our own results. Importing a module here registers its checks."""

from . import best_answer, coverage
from .edited import EDITED
from .market import Evidence

__all__ = ["EDITED", "Evidence", "best_answer", "coverage"]

"""Checks of our own results. Importing a module here registers its checks."""

from . import coverage, scarcity, screening, settlement
from .edited import EDITED
from .market import Evidence

__all__ = ["EDITED", "Evidence", "coverage", "scarcity", "screening", "settlement"]

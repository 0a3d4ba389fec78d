"""Settle a run by its revision's charges; give each party its statement, and report uplift."""

from .monthly import Uplift, uplift
from .parties import Statement, statements
from .settle import settle

__all__ = ["Statement", "Uplift", "settle", "statements", "uplift"]

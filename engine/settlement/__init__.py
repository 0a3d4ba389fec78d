"""Settle a run by its revision's charges, and close its books."""

from .settle import settle

__all__ = ["settle"]

"""Checks of posted prices. Importing a module here registers its checks."""

from . import intervals, lbmp, reserves
from .prices import periods
from .reserves import recovered_shadow_prices

__all__ = ["intervals", "lbmp", "periods", "recovered_shadow_prices", "reserves"]

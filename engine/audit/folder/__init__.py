"""Checks of our own results. Importing a module here registers its checks."""

from importlib import import_module

from .edited import EDITED
from .market import Evidence

for _module in (
    "bid_costs",
    "books",
    "commitment",
    "coverage",
    "equal_bids",
    "foreseen",
    "imbalance",
    "merit_order",
    "mitigation",
    "scarcity",
    "screening",
    "storage",
    "transmission",
):
    import_module(f".{_module}", __name__)

__all__ = ["EDITED", "Evidence"]

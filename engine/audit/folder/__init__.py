"""Checks of our own results. Importing a module here registers its checks."""

from .edited import EDITED

__all__ = ["EDITED"]

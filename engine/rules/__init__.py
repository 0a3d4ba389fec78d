"""Read, validate, overlay and compare revisions of a tariff."""

from .formulas import formula

__all__ = ["formula"]

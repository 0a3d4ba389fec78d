"""Checks of results and posted prices against a revision, sharing no code with the optimizer.

checks.py says how to add one.
"""

from .outcomes import Audit, Outcome
from .runner import audit

__all__ = ["Audit", "Outcome", "audit"]

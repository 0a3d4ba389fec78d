"""Screen a case's bids by a revision's bid rules, and give the case that the markets clear."""

from .accepted import accepted_case
from .resources import Schedules
from .screening import Screening

__all__ = ["Schedules", "Screening", "accepted_case"]

"""Why a price, a schedule or a payment is what it is, from results alone."""

from .explanation import Explanation
from .question import explain

__all__ = ["Explanation", "explain"]

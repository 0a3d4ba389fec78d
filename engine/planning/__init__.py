"""What the ISO works out ahead of the markets: long starts, and the net benefit offer floor."""

from .net_benefits import NetBenefits, net_benefits
from .supplemental import SupplementalEvaluation, sre

__all__ = ["NetBenefits", "SupplementalEvaluation", "net_benefits", "sre"]

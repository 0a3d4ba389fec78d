"""Read, check and write cases."""

from .case import Case
from .header import Header
from .loader import CaseSource, case_tariff, load_case, peek_case
from .writer import write_case

__all__ = ["Case", "CaseSource", "Header", "case_tariff", "load_case", "peek_case", "write_case"]

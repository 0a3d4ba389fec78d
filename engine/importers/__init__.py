"""Turn public data sets into ordinary cases, with a list of what had to be assumed."""

from .imported import ImportedCase
from .matpower import import_matpower
from .nygrid import import_nygrid
from .nyiso_bids import import_nyiso_bids
from .pglib_uc import import_pglib_uc
from .rts_gmlc import import_rts_gmlc

__all__ = [
    "ImportedCase",
    "import_matpower",
    "import_nygrid",
    "import_nyiso_bids",
    "import_pglib_uc",
    "import_rts_gmlc",
]

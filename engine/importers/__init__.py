"""Turn public data sets into ordinary cases, with a list of what had to be assumed."""

from typing import TYPE_CHECKING, Any

from ..imports import import_name

if TYPE_CHECKING:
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


def __getattr__(name: str) -> Any:
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    module = "imported" if name == "ImportedCase" else name.removeprefix("import_")
    return import_name(__name__, module, name)


def __dir__() -> list[str]:
    return __all__

"""Many days under many revisions: spread over workers, kept as they finish, and resumed."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from .folder import Study, open_study
    from .verb import study

__all__ = ["Study", "open_study", "study"]


def __getattr__(name: str) -> Any:
    # Reading a study, or asking whether cases make one, must not load the solver.
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(".verb" if name == "study" else ".folder", __name__), name)

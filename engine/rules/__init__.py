"""Read, validate, overlay and compare revisions of a tariff."""

from .changes import Change, apply_changes, changes_between, with_value
from .formulas import formula
from .loading import RevisionLike, list_revisions, load_inline, load_tariff
from .tariff import Remark, Revision, Source, Tariff

__all__ = [
    "Change",
    "Remark",
    "Revision",
    "RevisionLike",
    "Source",
    "Tariff",
    "apply_changes",
    "changes_between",
    "formula",
    "list_revisions",
    "load_inline",
    "load_tariff",
    "with_value",
]

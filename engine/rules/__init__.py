"""Read, validate, overlay and compare revisions of a tariff."""

from .formulas import formula
from .loading import RevisionLike, list_revisions, load_inline, load_tariff
from .tariff import Remark, Revision, Source, Tariff

__all__ = [
    "Remark",
    "Revision",
    "RevisionLike",
    "Source",
    "Tariff",
    "formula",
    "list_revisions",
    "load_inline",
    "load_tariff",
]

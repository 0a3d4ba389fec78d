"""The verbs that work on revisions: show, validate, new and diff."""

from .comparison import Diff, diff
from .excerpt import Excerpt, show
from .starter import new
from .validation import Validation, validate

__all__ = ["Diff", "Excerpt", "Validation", "diff", "new", "show", "validate"]

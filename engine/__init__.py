"""A tariff compiler for wholesale electricity markets.

Each public name is imported at its first use, so that the command line starts fast.
"""

import sys
from importlib import import_module
from types import ModuleType
from typing import TYPE_CHECKING, Any

from .imports import import_name

if TYPE_CHECKING:
    from .audit import Audit as Audit
    from .audit import audit as audit
    from .audit.backcast import backcast as backcast
    from .case import Case as Case
    from .case import load_case as load_case
    from .errors import InputError as InputError
    from .errors import NoSolutionError as NoSolutionError
    from .errors import TariffcError as TariffcError
    from .explain.explanation import Explanation as Explanation
    from .impact.comparison import Impact as Impact
    from .planning import net_benefits as net_benefits
    from .planning import sre as sre
    from .postings import export as export
    from .results import Results as Results
    from .results import open_results as open_results
    from .rules import Tariff as Tariff
    from .rules import list_revisions as list_revisions
    from .rules import load_tariff as load_tariff
    from .settlement import statements as statements
    from .settlement import uplift as uplift
    from .studies.folder import Study as Study
    from .studies.folder import open_study as open_study
    from .verbs.diff import diff as diff
    from .verbs.explain import explain as explain
    from .verbs.impact import impact as impact
    from .verbs.model import pyomo_model as pyomo_model
    from .verbs.new import new as new
    from .verbs.run import run as run
    from .verbs.show import show as show
    from .verbs.study import study as study
    from .verbs.test import test as test
    from .verbs.validate import validate as validate

# Each public name, and the module that holds it.
_PUBLIC = {
    "Audit": "audit",
    "Case": "case",
    "Explanation": "explain.explanation",
    "Impact": "impact.comparison",
    "InputError": "errors",
    "NoSolutionError": "errors",
    "Results": "results",
    "Study": "studies.folder",
    "Tariff": "rules",
    "TariffcError": "errors",
    "audit": "audit",
    "backcast": "audit.backcast",
    "diff": "verbs.diff",
    "explain": "verbs.explain",
    "export": "postings",
    "impact": "verbs.impact",
    "list_revisions": "rules",
    "load_case": "case",
    "load_tariff": "rules",
    "net_benefits": "planning",
    "new": "verbs.new",
    "open_results": "results",
    "open_study": "studies.folder",
    "pyomo_model": "verbs.model",
    "run": "verbs.run",
    "show": "verbs.show",
    "sre": "planning",
    "statements": "settlement",
    "study": "verbs.study",
    "test": "verbs.test",
    "uplift": "settlement",
    "validate": "verbs.validate",
}
__all__ = sorted(_PUBLIC)


def __getattr__(name: str) -> Any:
    if name == "__version__":
        return import_module("importlib.metadata").version(__name__)
    # The verb `list` stays out of __all__, where `import *` would hide the built-in.
    name = "list_revisions" if name == "list" else name
    if name not in _PUBLIC:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return import_name(__name__, _PUBLIC[name], name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]


class _Package(ModuleType):
    def __setattr__(self, name: str, value: Any) -> None:
        # Importing the sub-package `audit` would otherwise hide the verb of that name.
        if not (name in _PUBLIC and isinstance(value, ModuleType)):
            super().__setattr__(name, value)


sys.modules[__name__].__class__ = _Package

"""A tariff compiler for wholesale electricity markets.

Each public name is imported at its first use, so that the command line starts fast.
"""

import sys
from importlib import import_module
from types import ModuleType
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from .audit import Audit as Audit
    from .audit import audit as audit
    from .audit.backcast import backcast as backcast
    from .case import Case as Case
    from .case import load_case as load_case
    from .clearing import run as run
    from .errors import InputError as InputError
    from .errors import NoSolutionError as NoSolutionError
    from .errors import TariffcError as TariffcError
    from .explain import Explanation as Explanation
    from .explain import explain as explain
    from .impact import Impact as Impact
    from .impact import impact as impact
    from .pass_model import pyomo_model as pyomo_model
    from .planning import net_benefits as net_benefits
    from .planning import sre as sre
    from .postings import export as export
    from .results import Results as Results
    from .results import open_results as open_results
    from .revisions import diff as diff
    from .revisions import new as new
    from .revisions import show as show
    from .revisions import validate as validate
    from .rules import Tariff as Tariff
    from .rules import list_revisions as list_revisions
    from .rules import load_tariff as load_tariff
    from .settlement import statements as statements
    from .settlement import uplift as uplift
    from .studies import Study as Study
    from .studies import open_study as open_study
    from .studies import study as study
    from .worked import test as test

# Each public name, and the module that holds it.
_PUBLIC = {
    "Audit": "audit",
    "Case": "case",
    "Explanation": "explain",
    "Impact": "impact",
    "InputError": "errors",
    "NoSolutionError": "errors",
    "Results": "results",
    "Study": "studies",
    "Tariff": "rules",
    "TariffcError": "errors",
    "audit": "audit",
    "backcast": "audit.backcast",
    "diff": "revisions",
    "explain": "explain",
    "export": "postings",
    "impact": "impact",
    "list_revisions": "rules",
    "load_case": "case",
    "load_tariff": "rules",
    "net_benefits": "planning",
    "new": "revisions",
    "open_results": "results",
    "open_study": "studies",
    "pyomo_model": "pass_model",
    "run": "clearing",
    "show": "revisions",
    "sre": "planning",
    "statements": "settlement",
    "study": "studies",
    "test": "worked",
    "uplift": "settlement",
    "validate": "revisions",
}
__all__ = sorted(_PUBLIC)


def __getattr__(name: str) -> Any:
    if name == "__version__":
        return import_module("importlib.metadata").version(__name__)
    # The verb `list` stays out of __all__, where `import *` would hide the built-in.
    name = "list_revisions" if name == "list" else name
    if name not in _PUBLIC:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f".{_PUBLIC[name]}", __name__), name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]


class _Package(ModuleType):
    def __setattr__(self, name: str, value: Any) -> None:
        # Importing the sub-package `audit` would otherwise hide the verb of that name.
        if not (name in _PUBLIC and isinstance(value, ModuleType)):
            super().__setattr__(name, value)


sys.modules[__name__].__class__ = _Package

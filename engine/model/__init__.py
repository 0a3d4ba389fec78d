"""The formulation, written once in Pyomo, and the solver that keeps it compiled in HiGHS.

Nothing here reads a tariff or a case: a pass arrives as a `Problem` of arrays, and leaves as a
`Solution`. docs/model.md gives the mathematics.
"""

import sys
from importlib import import_module


def _import_pyomo_without_statistics() -> None:
    """Pyomo loads all of scipy.stats if it sees scipy, which is a third of a small run's time.

    With scipy hidden for that moment, Pyomo puts this off until something asks for it.
    """
    scipy = import_module("scipy")
    del sys.modules["scipy"]
    try:
        import_module("pyomo.common.dependencies")
    finally:
        sys.modules["scipy"] = scipy


_import_pyomo_without_statistics()

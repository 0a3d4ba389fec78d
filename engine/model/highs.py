"""The calls into HiGHS that every kind of solve shares."""

from typing import Any

import highspy
import numpy as np
from scipy import sparse

from ..arrays import Array
from ..errors import NoSolutionError

STATUS = highspy.HighsModelStatus
INFEASIBLE = (STATUS.kInfeasible, STATUS.kUnboundedOrInfeasible)
# A small search is done before restarts, probing, strong branching or broad heuristics can pay.
NEARBY = {
    "mip_max_nodes": 60,
    "mip_allow_restart": False,
    "mip_detect_symmetry": False,
    "mip_heuristic_run_root_reduced_cost": False,
    "mip_pscost_minreliable": 0,
    "mip_heuristic_run_feasibility_jump": False,
    "presolve_rule_off": 1 << 15,  # probing
}
_CHOOSE, _DEVEX = -1, 1
_FEWEST_STEEPEST_ROWS, _FEWEST_STEEPEST_STEPS = 15_000, 300


def empty_highs() -> Any:
    highs = highspy.Highs()
    set_options(highs, output_flag=False)
    return highs


def new_highs(
    matrix: sparse.csr_array,
    cost: Array,
    bounds: tuple[Array, Array],
    sides: tuple[Array, Array],
    integers: Array | None = None,
    offset: float = 0.0,
) -> Any:
    highs = empty_highs()
    kinds = np.zeros(len(cost), dtype=np.int32)
    if integers is not None:
        kinds[integers] = 1
    highs.passModel(
        *matrix.shape[::-1],
        matrix.nnz,
        int(highspy.MatrixFormat.kRowwise),
        int(highspy.ObjSense.kMinimize),
        offset,
        cost,
        *bounds,
        *sides,
        matrix.indptr[:-1].astype(np.int32),
        matrix.indices.astype(np.int32),
        matrix.data,
        kinds,
    )
    return highs


def set_options(highs: Any, **options: Any) -> None:
    for name, value in options.items():
        # HiGHS raises nothing for a misspelt option.
        if highs.setOptionValue(name, value) != highspy.HighsStatus.kOk:
            raise ValueError(f"HiGHS refused the option {name} = {value!r}")


def choose_pricing(highs: Any, long: bool) -> None:
    """Steepest-edge weights are rebuilt after each change, which pays only before many steps."""
    if not long and highs.getNumRow() >= _FEWEST_STEEPEST_ROWS:
        long = highs.getInfo().simplex_iteration_count >= _FEWEST_STEEPEST_STEPS
    set_options(highs, simplex_dual_edge_weight_strategy=_CHOOSE if long else _DEVEX)


def as_array(numbers: list[float]) -> Array:
    return np.fromiter(numbers, float, len(numbers))


def failure(highs: Any) -> NoSolutionError:
    status = highs.modelStatusToString(highs.getModelStatus())
    return NoSolutionError(
        f"The solver stopped with the status '{status}'.\n"
        "  Look for extreme numbers in the case, such as a reactance near zero or a huge bid."
    )

"""Equal bids share the margin pro rata.

Among the answers of the same cost, the least filled of each group of equal bids is raised as far as
it will go, and then the least of the rest. So a bid that a ramp or a line holds back takes what it
can, and the others still share alike.
"""

import numpy as np
from scipy import sparse

from ..arrays import Array
from .market_model import MarketModel
from .program import Program

_EVEN = 1e-6
_MOST_ROUNDS = 50
_OPPOSITE = {"charge": "discharge", "discharge": "charge"}


def share_ties(model: MarketModel) -> None:
    """Change the model's answer for another that its duals price too."""
    program = model.program
    columns, groups = _tied(model)
    if not len(columns):
        return
    while True:
        values = _levelled(model, columns, groups)
        if not model.security.add_violated(values):
            break
    if not model.formulation.storage.cycling(program, model.problem, values).any():
        program.take(values)


def _tied(model: MarketModel) -> tuple[Array, Array]:
    """The columns of the equal bids at the margin that are filled unequally, and their groups."""
    program, problem = model.program, model.problem
    parts = [
        (program.columns(family), np.broadcast_to(kind, program.columns(family).shape))
        for block in model.formulation.blocks
        for family, kind in getattr(block, "shared_bids", lambda _: {})(problem).items()
    ]
    columns, kinds = (
        np.vstack(part)[:, : problem.shared_points] for part in zip(*parts, strict=True)
    )
    open_to = (kinds != 0) & (program.upper[columns] > program.lower[columns] + _EVEN)
    if not open_to.any():
        return columns[open_to], kinds[open_to]
    open_to &= np.abs(program.reduced_costs()[columns]) < 1e-7
    points = np.nonzero(open_to)[1]
    columns = columns[open_to]
    keys = np.column_stack([points, kinds[open_to], program.cost[columns].round(9)])
    groups = np.unique(keys, axis=0, return_inverse=True)[1].ravel()
    uneven = _uneven(program.values[columns] / program.upper[columns], groups)
    return columns[uneven], np.unique(groups[uneven], return_inverse=True)[1]


def _uneven(fill: Array, groups: Array) -> Array:
    least, most = np.full((2, groups.max(initial=0) + 1), [[np.inf], [-np.inf]])
    np.minimum.at(least, groups, fill)
    np.maximum.at(most, groups, fill)
    return np.asarray((most - least > _EVEN)[groups])


def _levelled(model: MarketModel, columns: Array, groups: Array) -> Array:
    program, width_mw = model.program, model.program.upper[columns]
    values, count = program.values, len(program.values)
    with program.at_same_cost():
        if model.losses.grid.computes_losses:
            # The tangents hold only near this answer, and with losses two places are not alike.
            at = program.columns("injection").ravel()
            program.lower[at] = program.upper[at] = values[at]
        for way in ("charge", "discharge"):  # storage keeps its direction
            idle = program.columns(way)[program.value(_OPPOSITE[way]) > _EVEN]
            program.upper[idle] = values[idle]
        levels, rows = _add_levels(program, columns, groups, width_mw)
        rising = np.ones(len(columns), dtype=bool)
        for _ in range(_MOST_ROUNDS):
            program.cost[levels] = -np.bincount(groups, width_mw * rising)
            if not program.solve():
                break
            values = program.values[:count]
            fill = values[columns] / width_mw
            done = rising & (
                (program.duals[rows] > 1e-9) | (program.values[levels][groups] > 1 - _EVEN)
            )
            done[rising] |= ~_uneven(fill[rising], groups[rising])
            program.lower[columns[done]] = program.upper[columns[done]] = values[columns[done]]
            program.row_lower[rows[done]] = -np.inf
            rising &= ~done
            if not rising.any():
                break
    return values


def _add_levels(
    program: Program, columns: Array, groups: Array, width_mw: Array
) -> tuple[Array, Array]:
    """A level for each group, below the fill of each of its bids. The group's total stays."""
    totals, each = np.bincount(groups, program.values[columns]), np.arange(len(columns))
    levels = program.add_columns(len(totals))
    program.upper[levels] = 1
    entries = np.concatenate([np.ones(len(each)), -width_mw, np.ones(len(each))])
    where = (
        np.concatenate([each, each, len(each) + groups]),
        np.concatenate([columns, levels[groups], columns]),
    )
    shape = (len(each) + len(totals), len(program.lower))
    rows = program.add_rows(sparse.csr_array((entries, where), shape))
    program.row_lower[rows] = np.append(0 * each, totals)
    program.row_upper[rows[len(each) :]] = totals
    return levels, rows[: len(each)]

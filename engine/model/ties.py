"""Equal bids share the margin pro rata.

Among the answers of the same cost, the least filled of each group of equal bids is raised as far as
it will go, and then the least of the rest. So a bid that a ramp or a line holds back takes what it
can, and the others still share alike. Few columns can move at no cost, so this is a small program
of its own, and the model keeps its basis.
"""

from typing import Any

import highspy
import numpy as np
from scipy import sparse

from ..arrays import Array
from .market_model import MarketModel
from .program import new_highs, set_options

_EVEN = 1e-6
_MOST_ROUNDS = 100
_PRIMAL = 4  # no move at all is an answer to begin from


def share_ties(model: MarketModel) -> None:
    """Change the model's answer for another that its duals price too."""
    program = model.program
    free = (program.upper > program.lower + _EVEN) & (np.abs(program.reduced_costs()) < 1e-7)
    columns, groups = _tied(model, free)
    if not len(columns):
        return
    movable = _movable(model, free)
    while True:
        values = _levelled(model, movable, columns, groups)
        if not model.security.add_violated(values):
            break
    program.take(values)


def _tied(model: MarketModel, free: Array) -> tuple[Array, Array]:
    """The columns of the equal bids at the margin that are filled unequally, and their groups."""
    program, problem = model.program, model.problem
    parts = [
        (program.columns(family), np.broadcast_to(kind, program.columns(family).shape))
        for block in model.formulation.blocks
        for family, kind in getattr(block, "shared_bids", lambda _: {})(problem).items()
        if family == "trade" or not problem.shares_trades_only
    ]
    columns, kinds = (np.vstack(p)[:, : problem.shared_points] for p in zip(*parts, strict=True))
    open_to = (kinds != 0) & free[columns]
    points, columns = np.nonzero(open_to)[1], columns[open_to]
    keys = np.column_stack([points, kinds[open_to], program.cost[columns].round(9)])
    groups = np.unique(keys, axis=0, return_inverse=True)[1].ravel()
    uneven = _uneven(program.values[columns] / program.upper[columns], groups)
    return columns[uneven], np.unique(groups[uneven], return_inverse=True)[1]


def _uneven(fill: Array, groups: Array) -> Array:
    least, most = np.full((2, groups.max(initial=0) + 1), [[np.inf], [-np.inf]])
    np.minimum.at(least, groups, fill)
    np.maximum.at(most, groups, fill)
    return np.asarray((most - least > _EVEN)[groups])


def _movable(model: MarketModel, free: Array) -> Array:
    """The columns that may help bids to share, of those that cost nothing to move."""
    program, output, free = model.program, model.formulation.output, free.copy()
    program.columns("step", free)[~model.problem.units.may_run[output.step_unit]] = False
    moves = np.zeros(len(output.names), dtype=bool)
    moves[output.step_unit[program.columns("step", free).any(axis=1)]] = True
    program.columns("energy", free)[~moves] = False
    # The other units may take over reserve, at the points where units share.
    helping = 0 if model.problem.shares_trades_only else model.problem.shared_points
    program.columns("reserve", free)[~moves[output.reserve_unit], helping:] = False
    if model.losses.grid.computes_losses:
        # The tangents hold only near this answer, and with losses two places are not alike.
        program.columns("injection", free)[...] = False
    # Storage keeps to one direction, so that no move makes it burn energy.
    charging = program.value("charge") > _EVEN
    program.columns("charge", free)[~charging] = False
    program.columns("discharge", free)[charging] = False
    return np.flatnonzero(free)


def _levelled(model: MarketModel, movable: Array, columns: Array, groups: Array) -> Array:
    program, values = model.program, model.program.values.copy()
    width_mw, at = program.upper[columns], np.searchsorted(movable, columns)
    highs = _moves(model, movable, at, groups, width_mw)
    each = np.arange(len(columns), dtype=np.int32)
    levels = np.arange(len(movable), len(movable) + groups.max() + 1, dtype=np.int32)
    rising = np.ones(len(columns), dtype=bool)
    for _ in range(_MOST_ROUNDS):
        highs.changeColsCost(len(levels), levels, -np.bincount(groups, width_mw * rising))
        highs.run()
        if highs.getModelStatus() != highspy.HighsModelStatus.kOptimal:
            break
        solution = highs.getSolution()
        moved = np.array(solution.col_value)
        values[movable] = program.values[movable] + moved[: len(movable)]
        held = np.array(solution.row_dual[: len(each)]) > 1e-9
        done = rising & (held | (moved[levels][groups] > 1 - _EVEN))
        done[rising] |= ~_uneven((values[columns] / width_mw)[rising], groups[rising])
        rising &= ~done
        if not rising.any():
            break
        count, reached = int(done.sum()), moved[at[done]]
        highs.changeColsBounds(count, at[done].astype(np.int32), reached, reached)
        highs.changeRowsBounds(count, each[done], np.full(count, -np.inf), np.full(count, np.inf))
    return values


def _moves(model: MarketModel, movable: Array, at: Array, groups: Array, width_mw: Array) -> Any:
    """Moves that cost nothing and keep each group's total, with a level below its fills."""
    program, each, count = model.program, np.arange(len(at)), groups.max() + 1
    rows, columns, entries = program.entries(movable)
    rows, row = np.unique(rows, return_inverse=True)
    tight, activity = np.abs(program.duals[rows]) > 1e-9, program.row_values()[rows]
    first = len(each) + count
    matrix = sparse.csr_array(
        (
            np.concatenate([np.ones(len(each)), -width_mw, np.ones(len(each)), entries]),
            (
                np.concatenate([each, each, len(each) + groups, first + row]),
                np.concatenate([at, len(movable) + groups, at, columns]),
            ),
        ),
        (first + len(rows), len(movable) + count),
    )
    now, none = program.values[movable], np.zeros(count)
    below = np.where(tight, 0, np.minimum(program.row_lower[rows] - activity, 0))
    above = np.where(tight, 0, np.maximum(program.row_upper[rows] - activity, 0))
    highs = new_highs(
        matrix,
        np.zeros(matrix.shape[1]),
        (
            np.append(np.minimum(program.lower[movable] - now, 0), none),
            np.append(np.maximum(program.upper[movable] - now, 0), none + 1),
        ),
        (
            np.concatenate([-now[at], none, below]),
            np.concatenate([np.full(len(each), np.inf), none, above]),
        ),
    )
    set_options(highs, presolve="off", simplex_strategy=_PRIMAL)
    return highs

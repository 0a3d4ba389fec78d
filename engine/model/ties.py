"""Equal bids share the margin pro rata.

Among the answers of the same cost, the least filled of each group of equal bids is raised as far as
it will go, and then the least of the rest. So a bid that a ramp or a line holds back takes what it
can, and the others still share alike. Few columns can move at no cost, so this is a small program
of its own, and the model keeps its basis.
"""

from dataclasses import replace

import numpy as np

from ..arrays import Array
from .highs import STATUS, as_array
from .market_model import MarketModel
from .moves import Moves
from .program import Program

_EVEN = 1e-6
_MOST_ROUNDS = 100


def share_ties(model: MarketModel) -> None:
    """Change the model's answer for another that its duals price too."""
    program = model.program
    free = (program.upper > program.lower + _EVEN) & (np.abs(program.reduced_costs()) < 1e-7)
    columns, groups, width_mw = _tied(model, free)
    if not len(columns):
        return
    movable = _movable(model, free)
    while True:
        movable = np.pad(movable, (0, len(program.lower) - len(movable)))
        values = _shared(program, movable, columns, groups, width_mw)
        if not model.security.add_violated(values):
            break
    program.values = values


def _tied(model: MarketModel, free: Array) -> tuple[Array, Array, Array]:
    """The equal bids at the margin that are filled unequally: columns, groups and sizes."""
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
    # A complex number sorts by both its parts, far sooner than a row does.
    keys = (
        points * (kinds.max(initial=0) + 1) + kinds[open_to] + 1j * program.cost[columns].round(9)
    )
    groups = np.unique(keys, return_inverse=True)[1]
    width_mw, output = program.upper.copy(), model.formulation.output
    program.columns("step", width_mw)[:] = output.by_step(problem.units.step_mw)
    uneven = _uneven(program.values[columns] / width_mw[columns], groups)
    columns = columns[uneven]
    return columns, np.unique(groups[uneven], return_inverse=True)[1], width_mw[columns]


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
    return free


def _shared(
    program: Program, movable: Array, columns: Array, groups: Array, width_mw: Array
) -> Array:
    """Most groups can reach the shares that their members' own limits give, in one solve."""
    values = program.values.copy()
    moves, at = _moves(program, values, movable, columns, groups)
    now = values[columns]
    aim = _pro_rata(now + moves.lower[at], now + moves.upper[at], now, width_mw, groups) - now
    aim[np.abs(aim) < _EVEN / 100 * width_mw] = 0
    if not aim.any():
        return values
    lower, upper, cost = moves.lower.copy(), moves.upper.copy(), np.zeros(len(moves.columns))
    lower[at], upper[at], cost[at] = np.minimum(aim, 0), np.maximum(aim, 0), -1.0 * (aim > 0)
    aiming = replace(moves, lower=lower, upper=upper).trimmed()
    highs = aiming.in_highs(cost)
    highs.run()
    if highs.getModelStatus() == STATUS.kOptimal:
        values[moves.columns] += as_array(highs.getSolution().col_value)
    missed = np.bincount(groups, np.abs(values[columns] - now - aim) > _EVEN / 2 * width_mw) > 0
    if missed.any():
        movable, left = movable.copy(), missed[groups]
        movable[columns[~left]] = False
        groups = (missed.cumsum() - 1)[groups[left]]
        _level(program, values, movable, columns[left], groups, width_mw[left])
    return values


def _moves(
    program: Program, values: Array, movable: Array, columns: Array, groups: Array
) -> tuple[Moves, Array]:
    """The moves that keep each group's total, and the places of the tied columns in them."""
    moves = Moves.at_no_cost(program, values, movable)
    at = np.searchsorted(moves.columns, columns)
    return moves.keeping_sums(at, groups).tightened().tightened().trimmed().around(at)


def _pro_rata(least: Array, most: Array, now: Array, width_mw: Array, groups: Array) -> Array:
    """Each group's total, at one fill for all the members whose own limits allow it."""
    # The total is a broken line in the fill, which bends where a member meets a limit.
    fills, of = np.append(least, most) / np.tile(width_mw, 2), np.tile(groups, 2)
    order = np.lexsort((fills, of))
    fills, of = fills[order], of[order]
    slope = np.append(width_mw, -width_mw)[order].cumsum()
    rise = np.append(0, (slope[:-1] * np.diff(fills) * (of[1:] == of[:-1])).cumsum())
    first = np.searchsorted(of, np.arange(groups.max() + 1))
    reached = rise - rise[first][of] <= np.bincount(groups, now - least)[of]
    fill = fills[first + np.bincount(of, reached).astype(int).clip(1) - 1]
    mw = np.clip(fill[groups] * width_mw, least, most)
    rising = (least / width_mw <= fill[groups]) & (fill[groups] < most / width_mw)
    more = np.bincount(groups, now - mw) / np.bincount(groups, width_mw * rising).clip(1e-12)
    return np.asarray(np.clip(mw + more[groups] * width_mw * rising, least, most))


def _level(
    program: Program, values: Array, movable: Array, columns: Array, groups: Array, width_mw: Array
) -> None:
    """Round by round, raise a level that stands below each group's fills."""
    moves, at = _moves(program, values, movable, columns, groups)
    start = values[moves.columns]
    highs, count = moves.in_highs(np.zeros(len(start))), groups.max() + 1
    levels = np.arange(len(start), len(start) + count, dtype=np.int32)
    each = np.arange(len(at), dtype=np.int32)
    highs.addVars(count, np.zeros(count), np.ones(count))
    places = np.column_stack([at, levels[groups]]).astype(np.int32).ravel()
    entries = np.column_stack([np.ones(len(at)), -width_mw]).ravel()
    free = np.full(len(at), np.inf)
    highs.addRows(len(at), -start[at], free, len(places), 2 * each, places, entries)
    rising, rows = np.ones(len(at), dtype=bool), each + len(moves.below)
    for _ in range(_MOST_ROUNDS):
        highs.changeColsCost(count, levels, -np.bincount(groups, width_mw * rising))
        highs.run()
        if highs.getModelStatus() != STATUS.kOptimal:
            break
        solution = highs.getSolution()
        moved = as_array(solution.col_value)
        values[moves.columns] = start + moved[: len(start)]
        held = as_array(solution.row_dual)[rows] > 1e-9
        ceiling = (start[at] + moves.upper[at]) / width_mw
        done = rising & (held | (moved[levels][groups] > ceiling - _EVEN))
        done[rising] |= ~_uneven((values[columns] / width_mw)[rising], groups[rising])
        rising &= ~done
        if not rising.any():
            break
        ended, reached = int(done.sum()), moved[at[done]]
        highs.changeColsBounds(ended, at[done].astype(np.int32), reached, reached)
        highs.changeRowsBounds(ended, rows[done], -free[done], free[done])

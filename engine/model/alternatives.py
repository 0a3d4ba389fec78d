"""Other commitments than the one that a search found: what one costs, and how to find more."""

import zlib
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache

import numpy as np

from ..arrays import Array
from .commit import commit
from .directions import hold_net_directions
from .market_model import MarketModel
from .problem import Commitment
from .search import Search, status_columns
from .tree import fractional, with_neighbours

# As a share of the cost. Even an exact search has ties, and this much breaks them.
_LEAST_TILT = 1e-6
# For the ties of a rolling relaxation, whose cost is not yet known.
_TRACE_DOLLARS = 0.5


def _decided(model: MarketModel, of_units: Array, of_trades: Array) -> Array:
    """The rows of two arrays, in the order of `status_columns`."""
    whole = model.formulation.interchange.whole
    return np.concatenate([of_units[model.problem.units.committable], of_trades[whole]])


def cost_of(model: MarketModel, commitment: Commitment) -> float:
    """The objective with these statuses held: infinite where they cannot be."""
    program, columns = model.program, status_columns(model)
    held = _decided(model, commitment.online, commitment.trade_taken)
    if ((held < program.lower[columns]) | (held > program.upper[columns])).any():
        return np.inf
    program.lower[columns] = program.upper[columns] = held
    while model.solve_secure():
        if not hold_net_directions(model):
            return float(program.objective)
    return np.inf


def tilted_commit(
    model: MarketModel,
    name: str,
    gap: float,
    time_limit: float | None,
    draw: int,
    plain: Commitment | None,
) -> Commitment:
    """A commitment within the gap, found with a small random cost on being on line.

    The costs go by name, so that two revisions of a case lean the same way. Draws 1 and 2 lean in
    opposite ways, as do 3 and 4, so that a close call is seen from both sides. `plain` is
    the answer with no such cost, if that is known.
    """
    program, problem, columns = model.program, model.problem, status_columns(model)
    rolling = model.formulation.commitment.rolling
    tilt = _tilt(model, _TRACE_DOLLARS * rolling, draw, np.zeros(columns.shape))
    program.cost[columns] += tilt
    plainly = Search(model, gap, np.inf)
    solved, relaxed = plainly.relax(), program.values[columns]
    bound = plainly.bound - float(tilt.clip(0).sum())
    # Any search would end at a whole relaxation, so a trace of a tilt, for its ties, is enough.
    is_settled = solved and rolling and not fractional(relaxed, plainly.whole).any()
    if not is_settled:
        plainly.end()
    if solved and not is_settled:
        more = _tilt(model, max(plainly.gap, _LEAST_TILT) * abs(plainly.bound), draw, relaxed)
        program.cost[columns] += more
        tilt = tilt + more
    found = commit(model, name, gap, time_limit, begun=plainly if is_settled else None)
    chosen = _decided(model, found.online, found.trade_taken)
    cost = found.solve.objective - float((tilt * chosen).sum())
    bound = max(bound, found.solve.bound - float(tilt.clip(0).sum()))
    if cost - bound > gap * abs(cost) and found.solve.status == "optimal":
        model.load(problem)
        plain = plain or commit(model, name, gap, time_limit)
        bound = max(bound, plain.solve.bound)
        if cost - bound > gap * abs(cost):
            return plain
    return replace(found, solve=replace(found.solve, objective=cost, bound=min(bound, cost)))


def _tilt(model: MarketModel, dollars: float, draw: int, relaxed: Array) -> Array:
    """By status. The fleet's tilts add up, like random errors, to about so many dollars."""
    program, problem, columns = model.program, model.problem, status_columns(model)
    size_mw = _decided(model, problem.units.uol_mw, problem.trades.max_mw)
    mwh = size_mw * problem.hours * (program.lower[columns] < program.upper[columns])
    names = _decided(model, np.array(problem.units.names), np.array(problem.trades.names, str))
    share = mwh / max(float(np.linalg.norm(mwh.sum(axis=1))), 1e-9)
    if model.formulation.commitment.rolling:
        # Its close calls are a few starts, a point sooner or later. Their part of a tilt on the
        # whole fleet is too small to turn them, so they take half of it.
        close = mwh * with_neighbours(fractional(relaxed))
        share = (share + close / max(float(np.linalg.norm(close)), 1e-9)) / 2
    return np.asarray(dollars * share * _leanings(tuple(names.tolist()), draw)[:, None])


@lru_cache(maxsize=8)
def _leanings(names: Sequence[str], draw: int) -> Array:
    pair, second = divmod(draw - 1, 2)
    seeds = ([pair, zlib.crc32(name.encode())] for name in names)
    return np.array([np.random.default_rng(seed).normal() * (1 - 2 * second) for seed in seeds])

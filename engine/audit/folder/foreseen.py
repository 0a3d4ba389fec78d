"""Whether the rolling commitment left off a unit that would have cured an overload for less.

Its runs are not in the tables. Where nothing surprised them, though, they saw what the dispatch
shows, and one start in place of one running unit's output is an alternative that they had.
"""

import numpy as np

from ...arrays import Array
from ..checks import Rule, Tally
from .balance import case_load_mw
from .grid import grid
from .lbmp import prices
from .market import Market, market_check
from .network_limits import curve_steps, overloads
from .offers import offers
from .resources import BINDING, resources
from .response import rates
from .runs import commitment_rules
from .unit_limits import committed_in_real_time

_SURPRISES = (
    "corrective_actions",
    "missed_runs",
    "metered",
    "instructions",
    "curtailments",
    "outages",
    "activations",
)
_NEAR_MW = 1e-3


def _foreseen(market: Market, quarter: float) -> Array:
    """The intervals that a commitment run saw as they came to be."""
    names, tables = resources(market).names, market.case.tables
    if (
        any(len(tables[name]) for name in _SURPRISES)
        or (names["intermittent"] | names["storage"]).any()
    ):
        return np.zeros(market.count, dtype=bool)
    first = market.start // quarter * quarter
    seen = case_load_mw(market, first, first + quarter)["forecast"]
    actual = case_load_mw(market, market.start, market.end)["actual"]
    return np.asarray((np.abs(seen - actual) < _NEAR_MW).all(axis=0))


def _held_by_ramps(market: Market) -> Array:
    """A commitment's longer intervals give such a unit more time than the dispatch did."""
    units = resources(market)
    mw, names, dispatch = units.energy_mw(BINDING), units.names, units.dispatch
    held = (mw > dispatch["upper_mw"] - _NEAR_MW) & (mw < names["uol_mw"] - _NEAR_MW)
    held |= (mw < dispatch["lower_mw"] + _NEAR_MW) & (mw > names["min_mw"] + _NEAR_MW)
    return np.asarray((held & units.online & names["flexible"]).any(axis=0))


def _overload_cost(market: Market, injection_mw: Array) -> tuple[Array, Array]:
    """By interval, in $ an hour, and whether every overload lies on the demand curve."""
    rows = overloads(market, injection_mw, np.full(market.count, _NEAR_MW))
    over, at = (rows["mw"] - rows["limit_mw"]).to_numpy(), rows["at"].to_numpy()
    cost, below = np.zeros(len(rows)), np.zeros(len(rows))
    for end, price in zip(*curve_steps(market, rows), strict=True):
        cost, below = cost + price * (np.clip(over, below, end) - below), end
    return np.bincount(at, cost, market.count), np.bincount(at, over > below, market.count) == 0


@market_check(
    "foreseen_starts",
    "A start that cures a foreseen overload is made",
    "Where the commitment runs foresaw the dispatch exactly, no unit stays off whose start and"
    " minimum run, in place of one running unit's output, would cost less than an overload does.",
    unit="$",
    absent="no overload was foreseen",
    like="bid_costs",
)
def foreseen_starts(market: Market, rule: Rule) -> Tally:
    rules = commitment_rules(market) if market.real_time else None
    if not rules or market.rules.constraints:
        return Tally()
    units, quarter = resources(market), rules.interval_minutes
    known = _foreseen(market, quarter)
    if not known.any():
        return Tally()
    cost, on_curve = _overload_cost(market, grid(market).injection_mw(BINDING))
    known &= on_curve & ~(_held_by_ramps(market) & (cost > 0))
    first = (cost > 0) & ~np.append(False, cost[:-1] > 0) & (market.start % quarter == 0)
    may = committed_in_real_time(market) & units.names["can_start"] & ~units.online
    may &= units.reserve_mw(BINDING).sum(axis=0) == 0
    run_minutes, tally = 60 * units.evaluate(rules.min_run.hours), Tally()
    for unit, at in np.argwhere(may & first).tolist():
        end = market.start[at] + run_minutes[unit, at]
        during = (market.start >= market.start[at]) & (market.start < end)
        if end > market.end[-1] or not (may[unit] & known)[during].all():
            continue
        saving = _saving(market, unit, during, cost, quarter)
        tally += market.compare(
            [units.labels[unit]],
            saving,
            "at_most",
            0,
            rule.tolerance,
            "starting it would have saved this much",
            np.arange(market.count) == at,
        )
    return tally


def _saving(
    market: Market, unit: int, during: Array, overload_cost: Array, quarter: float
) -> float:
    """In $, with the running unit that it is best to bring down."""
    units, network, curves = resources(market), grid(market), offers(market)
    mw, names, hours = units.energy_mw(BINDING), units.names, market.hours * during
    block = names["min_mw"][unit] * during
    lowered = mw - block
    able = lowered - units.reserve_mw(BINDING).sum(axis=0) >= names["min_mw"]
    able &= units.online & names["flexible"] & (rates(market).down(mw, quarter) <= lowered)
    able &= rates(market).up(lowered, quarter) >= mw
    spared = (curves.cost_per_hour(mw) - curves.cost_per_hour(lowered)) @ hours
    own = curves.cost_per_hour(names["min_mw"])[unit] @ hours
    own += curves.startup_bid[unit, during.argmax()]
    best, at_units = -np.inf, network.at_units.toarray()
    for other in np.flatnonzero(able[:, during].all(axis=1)).tolist():
        moved = np.outer(at_units[unit] - at_units[other], block)
        cost, on_curve = _overload_cost(market, network.injection_mw(BINDING) + moved)
        # Whatever the exchange does to losses is set against it.
        delivery = prices(market, "bus")["delivery_factor"]
        lost = np.abs((moved * delivery).sum(axis=0) * prices(market, "bus")["energy"][0]) @ hours
        if on_curve[during].all():
            best = max(best, (overload_cost - cost) @ hours + spared[other] - own - lost)
    return float(best)

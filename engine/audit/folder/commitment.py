"""What the tables and run.json show of day-ahead commitments, and of their proofs."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import polars as pl

from ...arrays import Array
from ...rules import formula, typed
from ..checks import Relation, Rule, Tally, compare
from .balance import case_load_mw
from .grid import grid
from .market import Market, market_check, previous
from .offers import offers
from .reserve_demand import demand
from .resources import resources
from .response import rates
from .runs import pricing_pass
from .trades import trades
from .unit_moves import unit_prices

_COMMITMENT = " commitment"
# Of an objective: what the solver's own tolerances can move it by.
_NOISE = 1e-6


def _solves(market: Market) -> dict[str, Mapping[str, Any]]:
    """The day-ahead solves by name. The last of a name is the one that stood."""
    listed = () if market.real_time else market.results.info.get("solves", ())
    return {solve["name"]: solve for solve in listed if solve.get("objective") is not None}


def _losses_cost(market: Market) -> float:
    """A commitment takes its losses from a tangent, and so may be out by what they cost."""
    network = grid(market)
    if network.given_delivery is not None:
        return 0.0
    price = np.abs(unit_prices(market)[0]).max(axis=0, initial=0)
    return float(np.nansum(market.totals("pricing_losses_mw") * price * market.hours))


@market_check(
    "solves",
    "Each commitment has the cost and the gap that it claims",
    "In run.json, a day-ahead commitment that is called optimal has a bound within the gap that"
    " was asked for, no bound lies above a cost that was found, and the dispatch of a commitment"
    " costs no more than the commitment claimed.",
    unit="$",
    absent="no day-ahead pass had a commitment to make",
    like="bid_costs",
)
def solves(market: Market, rule: Rule) -> Tally:
    every, asked = _solves(market), market.results.info.get("gap", np.inf)
    held: list[tuple[str, float | None, Relation, float, str]] = []
    for name, solve in every.items():
        if not name.endswith(_COMMITMENT):
            continue
        cost, bound = solve["objective"], solve.get("bound")
        noise = _NOISE * abs(cost)
        if solve["status"] == "optimal":
            least = cost - asked * max(abs(cost), 1) - noise
            detail = "it is called optimal, and its bound is not within the gap"
            held.append((name, bound, "at_least", least, detail))
        if bound is not None:
            held.append((name, bound, "at_most", cost + noise, "its bound is above its cost"))
        if dispatch := every.get(name.removesuffix(_COMMITMENT)):
            most = cost + noise + _losses_cost(market)
            detail = "its dispatch costs more than it claimed"
            held.append((name, dispatch["objective"], "at_most", most, detail))
    tally = Tally()
    for name, found, relation, expected, detail in held:
        row = pl.DataFrame({"location": name, "market": market.name, "expected": float(expected)})
        row = row.with_columns(found=pl.lit(found, pl.Float64))
        tally += compare(row, rule.tolerance, relation, detail=detail)
    return tally


@market_check(
    "forecast_commitments",
    "Units are added only for forecast load, and at least cost",
    "Where no forecast exceeds the bid load, the forecast passes commit nothing. A unit that they"
    " commit has no idle neighbour that could take its place for less.",
    unit="$",
    absent="no pass commits for the forecast",
    like="bid_costs",
)
def forecast_commitments(market: Market, rule: Rule) -> Tally:
    passes = {} if market.real_time else market.rules.day_ahead.passes
    adding = [
        n for n, spec in passes.items() if spec.load == "forecast" and spec.commits is not None
    ]
    adding = [name for name in adding if passes[name].online is not None]
    if not adding:
        return Tally()
    units = resources(market)
    added = units.dispatch["committed"] & ~units.online
    if "committed_by" in units.dispatch:
        added = np.isin(units.dispatch["committed_by"], adding)
    tally = _cheaper_neighbours(market, passes[adding[0]], added, rule.tolerance)
    load, book = case_load_mw(market, market.start, market.end), trades(market)
    # A virtual bid clears against bid load, and the forecast passes do without it.
    virtual = (book.sheet["mw"] != 0) & ~book.external & (book.kind != "dc_tie")
    becalmed = units.names["intermittent"] & (units.names["forecast_mw"] < units.names["uol_mw"])
    if (load["forecast"] > load["bid"] + 1e-6).any() or virtual.any() or becalmed.any():
        return tally
    detail = "it is committed for the forecast, which nowhere exceeds the bid load"
    tally += market.require(units.labels, ~added, detail)
    return tally + _same_cost(market, passes, adding[0], rule.tolerance)


def _same_cost(
    market: Market, passes: Mapping[str, typed.Pass], adding: str, tolerance: float
) -> Tally:
    """With nothing added, the bid load costs what it did before the forecast passes."""
    every, pricing = _solves(market), pricing_pass(market)[0]
    earlier = [
        every[name]["objective"]
        for name, spec in passes.items()
        if name in every and spec.load == "bid" and spec.order < passes[adding].order
    ]
    if not earlier or pricing not in every or "committed_by" in resources(market).dispatch:
        return Tally()
    most = max(earlier) + _NOISE * abs(max(earlier)) + _losses_cost(market)
    row = {"location": pricing, "market": market.name, "found": every[pricing]["objective"]}
    detail = "no forecast exceeds the bid load, yet the forecast passes have raised its cost"
    return compare(pl.DataFrame(row | {"expected": most}), tolerance, "at_most", detail=detail)


def _cheaper_neighbours(market: Market, spec: typed.Pass, added: Array, tolerance: float) -> Tally:
    """Set the least that an added unit can cost beside the most that an idle one can."""
    units, curves = resources(market), offers(market)
    names, fleet, committed = units.names, units.fleet, units.dispatch["committed"]
    lbmp = unit_prices(market)[0].clip(0)
    # A block's bid may stand among its offers as a price, so this is the case's.
    bid = units.bids.at(market.start)["min_gen_bid"] * ~units.dispatch["mitigated"]
    least = np.maximum(bid - names["min_mw"] * lbmp, 0) * market.hours
    most = (
        curves.cost_per_hour(np.maximum(names["min_mw"], curves.origin_mw)).clip(0) * market.hours
    )
    if (
        spec.commits is None
        or not formula(spec.commits).names <= names.keys()
        or demand(market).enforced.any()
        or market.rules.constraints
    ):
        return Tally()
    reach = np.fmin(fleet["startup_limit_mw"], fleet["shutdown_limit_mw"])[:, None]
    reach = np.fmin(reach, np.minimum(*rates(market).hourly_mw(names["min_mw"], names["uol_mw"])))
    idle = units.evaluate(spec.commits) & names["can_start"]
    idle &= ~committed.any(axis=1, keepdims=True)
    size, bus = np.minimum(names["uol_mw"], reach), fleet.rows["bus"].to_numpy()
    asked = market.results.info.get("gap", 0)
    slack = asked * max([0, *(abs(solve["objective"]) for solve in _solves(market).values())])
    tally = Tally()
    for unit in np.flatnonzero(added.any(axis=1) & (added == committed).all(axis=1)).tolist():
        at: Array = added[unit]
        fits = idle & (size >= names["uol_mw"][unit]) & (names["min_mw"] <= names["min_mw"][unit])
        fits = np.asarray(fits[:, at].all(axis=1) & (bus == bus[unit]))
        fits &= fleet.column("min_run_hours", 0) <= market.hours[at].sum()
        starts: Array = at & ~previous(at[None], False)[0]
        cost = most[:, at].sum(axis=1) + curves.startup_bid[:, starts].sum(axis=1)
        cost = np.where(fits & (starts.sum() == 1) & ~units.initial_online[unit], cost, np.inf)
        other = units.labels[int(cost.argmin())]
        tally += market.compare(
            [units.labels[unit]],
            least[unit, at].sum(),
            "at_most",
            cost.min(),
            tolerance + slack,
            f"it is committed for the forecast, where {other} would cost less",
            starts,
        )
    return tally

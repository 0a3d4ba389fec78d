"""Whether the pricing pass's schedules are what each bidder would choose at its prices.

With the checks of limits and shadow prices, these are the conditions under which a dispatch has the
least bid cost, and its prices are marginal costs. They take the commitment as given.
"""

from dataclasses import replace

import numpy as np

from ...arrays import Array
from ...case.offer_changes import changed_for_pricing
from ...rules import typed
from ..checks import Rule, Tally
from .constraint_prices import listed
from .grid import grid
from .lbmp import limited, marginal
from .linked_hours import gain_over_the_day
from .market import Market, UnsupportedError, market_check, previous
from .moves import gain_within_interval
from .proxies import at_the_border, proxy_sheet
from .relaxed import relaxed_answers
from .resources import PRICING, resources, stopped_by_action
from .runs import look_ahead_minutes, pricing_pass, runs
from .trades import proxy_names, trades
from .unit_moves import linked, priced_by_rules, sharing_ramps, unit_moves, unit_prices, unvalued


@market_check(
    "best_answer",
    "Each unit's schedule is its best answer to the prices",
    "In the pricing pass, no unit could earn more at its LBMP and reserve prices by moving a"
    " megawatt among energy, reserves and idleness, or day-ahead from one hour to another, within"
    " its limits.",
    unit="$/MWh",
)
def best_answer(market: Market, rule: Rule) -> Tally:
    if pricing_pass(market)[1].costs != typed.PassCosts():
        raise UnsupportedError("the pricing pass has costs of its own")
    units, tolerance, near = resources(market), rule.tolerance, rule.tolerance_mw
    (lbmp, paid), tally = unit_prices(market), Tally()
    # Day-ahead, the worth of a charge is worked out too, unless a declared constraint prices it.
    trusted = priced_by_rules(market, "stored_mwh", "previous.stored_mwh") | market.real_time
    lbmp = lbmp + np.where(trusted, units.dispatch["ramp_value"], 0)
    moves = unit_moves(market, PRICING, near, lbmp, paid)
    # Nor do the tables say what a reserve's share of that charge, or of a ramp, costs.
    unknown = (units.names["storage"] & trusted) | stopped_by_action(market)
    unknown = unknown | (
        sharing_ramps(market)[:, None, None] & trusted & linked(market, PRICING, near)
    )
    moves = replace(moves, more_reserve=np.where(unknown, -np.inf, moves.more_reserve))
    moves = moves.earning(-np.inf, unvalued(market, near))
    gain = gain_within_interval(moves)
    if market.real_time:
        tally = _ramp_values(market, tolerance, near)
    else:
        # A unit with nothing to gain in any one hour has nothing to gain over the day.
        for unit in np.flatnonzero((gain > tolerance).any(axis=1)).tolist():
            gain[unit] = gain_over_the_day(market, moves, unit, gain[unit], tolerance, near)
    if units.relaxed.any():
        tally += relaxed_answers(market, tolerance)
    return tally + market.compare(
        units.labels,
        gain,
        "at_most",
        0,
        tolerance,
        "it would gain this much a megawatt by another schedule",
        moves.any,
    )


def _ramp_values(market: Market, tolerance: float, near_mw: float) -> Tally:
    """Advisory points are not in the tables, so their worth is trusted where it can arise."""
    units, tied = resources(market), linked(market, PRICING, near_mw)
    value = units.dispatch["ramp_value"]
    free = units.dispatch["pricing_lower_mw"] < units.dispatch["pricing_upper_mw"]
    tally = market.compare(
        units.labels,
        value,
        "equals",
        0,
        tolerance,
        "it has a ramp value, and no ramp or charge that could bind",
        free & ~tied & ~units.relaxed,
    )
    if count := int((free & tied & (np.abs(value) > tolerance)).sum()):
        note = (
            f"In {count:,} real-time schedules, the worth of a ramp into advisory points, or of"
            " stored energy, is taken from the dispatch table."
        )
        tally += Tally(notes=(note,))
    return tally


@market_check(
    "best_trades",
    "Each transaction's schedule is its best answer to the prices",
    "A transaction, virtual bid or DC tie that the prices favour is taken in full, and one that"
    " they do not is refused. In real time an external transaction answers the run that scheduled"
    " it.",
    unit="$/MWh",
    absent="no transaction, virtual bid or DC tie is free to answer a price in the tables",
)
def best_trades(market: Market, rule: Rule) -> Tally:
    if pricing_pass(market)[1].transactions != typed.PassTransactions():
        raise UnsupportedError("the pricing pass has its own rule for transactions")
    book, near = trades(market), rule.tolerance_mw
    judged = np.broadcast_to(book.min_run_hours <= 1, book.sheet.shape)
    if market.real_time:
        judged = ~book.external | _scheduled_by_priced_run(market)
    margin, mw = trade_margins(market, "rtc_lbmp"), book.sheet["pricing_mw"]
    # An hour's mean of prices that are each the next megawatt's can exceed what the hour's costs.
    overstated = book.external & ~book.intra_hour & market.real_time
    tally = market.compare(
        book.labels,
        margin,
        "at_most",
        0,
        rule.tolerance,
        "it would gain this much a megawatt by more",
        judged & (mw < book.max_mw - near) & ~(overstated & book.sells),
    )
    return tally + market.compare(
        book.labels,
        margin,
        "at_least",
        0,
        rule.tolerance,
        "it loses this much a megawatt",
        judged & (mw > book.min_mw + near) & ~(overstated & ~book.sells),
    )


def trade_margins(market: Market, run: str) -> Array:
    """What a megawatt of each trade earns over its bid. `run` names a proxy's real-time price."""
    book, network = trades(market), grid(market)
    places = {"bus": network.buses, "zone": network.zones, "proxy": network.proxies}
    lbmp = {place: marginal(market, place) for place in ("bus", "zone")}
    lbmp["proxy"] = proxy_sheet(market)[run if market.real_time else "lbmp"]
    if not (market.real_time and run == "rtc_lbmp"):
        cost = at_the_border(market)
        lbmp["proxy"] = lbmp["proxy"] + cost - limited(market, cost)
    earned = sum(book.ends(place, names).T @ lbmp[place] for place, names in places.items())
    earned = earned + listed(market, "resource", book.labels, "energy")
    return np.asarray(earned + np.where(book.sells, -book.price, book.price))


def _prices_its_schedules(market: Market) -> bool:
    """There is a commitment run, and its prices come from the solve that schedules."""
    rules, units = market.rules.real_time, resources(market)
    if rules is None or rules.commitment is None:
        return False
    passes = rules.commitment.passes.values()
    treatments = [*rules.treat.values(), *(t for spec in passes for t in spec.treat.values())]
    own = [(spec.relax, spec.price_cap, spec.price_floor) != (None,) * 3 for spec in passes]
    apart = any(own) or any(treatment.pricing_only for treatment in treatments)
    return not (apart or changed_for_pricing(units.offers, market.rules.offers, units.names))


def _scheduled_by_priced_run(market: Market) -> Array:
    """The transactions that the run behind their proxy's `rtc_lbmp` was free to schedule."""
    book, tables = trades(market), market.case.tables
    if len(tables["interchange_instructions"]) or not _prices_its_schedules(market):
        return np.zeros(book.sheet.shape, dtype=bool)
    variable = proxy_names(market, book.proxies, market.start)["variably_scheduled"]
    # A bid is read at the start of the commitment's interval, and an hourly one answers a mean.
    quarter = look_ahead_minutes(market)
    period = np.where(variable, market.start // quarter, market.start // 60)
    same = (book.max_mw == previous(book.max_mw, 0)) & (book.price == previous(book.price, 0))
    upset = (~same & (period == previous(period, -1))) | book.curtailed | ~runs(market).regular
    hour = market.start // 60
    steady = ~(upset @ (hour[:, None] == hour))
    return np.asarray(
        steady & (book.intra_hour == variable) & ~book.dynamic & (book.kind != "wheel")
    )

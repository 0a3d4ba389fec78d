"""What units do in real time: off line, in a large event, and after a trip."""

import numpy as np

from ...arrays import Array
from ..checks import Rule, Tally
from .market import Market, derived, market_check, previous
from .resources import BINDING, PRICING, resources
from .runs import real_time_rules, runs
from .unit_limits import committed_in_real_time


@market_check(
    "off_line_output",
    "An off-line unit delivers nothing",
    "A unit that is off line has no output to settle, and no schedule in the balance.",
    unit="MW",
    absent="no unit is off line",
    like="unit_limits",
)
def off_line_output(market: Market, rule: Rule) -> Tally:
    units, tally = resources(market), Tally()
    columns = {"mw": "it is off line, and has an energy schedule"}
    if market.real_time:
        columns["actual_mw"] = "it is off line, and is settled for output"
    metered = np.isin(units.labels, market.case.tables["metered"]["resource"].to_list())[:, None]
    for column, detail in columns.items():
        judged = ~units.online & ~(metered & (column == "actual_mw"))
        found = units.dispatch[column]
        tally += market.compare(units.labels, found, "equals", 0, rule.tolerance, detail, judged)
    return tally


@market_check(
    "self_schedules",
    "A block that commits itself is not freed",
    "A fixed block unit that runs by its own choice has the same schedule in the pricing pass as"
    " in the binding one, so that no other unit is scheduled for its megawatts.",
    unit="MW",
    absent="no fixed block unit commits itself",
    like="pricing_pass",
)
def self_schedules(market: Market, rule: Rule) -> Tally:
    units = resources(market)
    names = units.names
    own = names["fixed_block"] & units.online & ~names["iso_committed"]
    return market.compare(
        units.labels,
        units.energy_mw(PRICING),
        "equals",
        units.energy_mw(BINDING),
        0,
        "it committed itself, and the pricing pass dispatches it",
        own & ~np.asarray(names.get("instructed", False)) & (runs(market).mode == ""),
    )


@market_check(
    "large_events",
    "A large event stops nothing",
    "The ISO takes no unit off line in an interval of a large event.",
    absent="there is no large event",
    like="signals",
)
def large_events(market: Market, rule: Rule) -> Tally:
    units = resources(market)
    running = units.was_online & units.names["available"] & ~units.by_itself
    judged = running & ~units.instructed("offline") & runs(market).options["large"]
    return market.require(units.labels, units.online, "it is stopped in a large event", judged)


@derived
def tripped(market: Market) -> Array:
    """Off line, and last stopped by an outage."""
    units = resources(market)
    stops = units.was_online & ~units.online
    latest = np.maximum.accumulate(np.where(stops, np.arange(market.count), -1), axis=1)
    lost = np.take_along_axis(~units.names["available"], latest.clip(0), axis=1)
    return np.asarray(~units.online & (latest >= 0) & lost & market.real_time)


def restarts(market: Market) -> Array:
    return np.asarray(resources(market).online & previous(tripped(market), False))


@market_check(
    "restarts",
    "A unit that trips needs its notice",
    "A unit that the ISO commits comes back from a trip no sooner than the revision's notice, or"
    " its start-up time, allows, unless an operator orders it.",
    absent="no unit that the ISO commits comes back from a trip",
    like="run_times",
)
def notice(market: Market, rule: Rule) -> Tally:
    if not market.real_time:
        return Tally()
    units = resources(market)
    names, given = units.names, real_time_rules(market).restart
    # With no rule, a minimum down time may say how soon a unit that no run commits is back.
    slow = (units.fleet.column("min_down_hours", 0) > 0)[:, None] & ~committed_in_real_time(market)
    needed = units.evaluate(given.minutes) if given else names["start_minutes"] * ~slow
    return market.compare(
        units.labels,
        units.minutes_in_state,
        "at_least",
        np.nan_to_num(needed),
        # A trip shows in the first interval that begins after it.
        60 * market.hours.max(),
        "it restarts before its start-up time has passed, in minutes",
        restarts(market) & ~units.by_itself & ~names["instructed"],
    )

"""Whether the tables cover the case: its intervals, its locations, and each of them once."""

import numpy as np
import polars as pl

from ...case.series import minutes_of
from ..checks import Rule, Tally
from .grid import grid
from .lbmp import external_proxies
from .market import SYSTEM, Market, market_check, previous
from .resources import LABELS, resources
from .runs import MISSED, REGULAR, every_mode, pricing_pass, real_time_rules, runs
from .trades import trades


@market_check(
    "intervals",
    "The intervals cover the case",
    "Each market's intervals follow one another from the case's start to its end, with the"
    " lengths of the runs that the revision and the case call for.",
)
def intervals(market: Market, rule: Rule) -> Tally:
    start, end, span = market.start[None], market.end[None], market.case.hours * 60
    tally = market.compare(
        SYSTEM,
        start,
        "equals",
        previous(end, 0),
        0,
        "there is a gap or an overlap before this interval, in minutes from the case's start",
    )
    last = np.arange(market.count) == market.count - 1
    tally += market.compare(
        SYSTEM,
        end,
        "equals",
        span,
        0,
        "the last interval does not end with the case, in minutes from its start",
        last,
    )
    once = np.bincount(market.rows("intervals")["at"].drop_nulls(), minlength=market.count) == 1
    tally += market.require(SYSTEM, once, "the interval is listed twice")
    other = "da" if market.real_time else "rt"
    if other in market.results.info.get("markets", ()) and not market.other(other).count:
        tally += market.tally(1, [0], [other], "this market ran, and has no intervals")
    if not market.real_time:
        minutes = market.rules.day_ahead.interval_minutes
        detail = f"a day-ahead interval is not of {minutes:g} minutes"
        return tally + market.compare(SYSTEM, end - start, "equals", minutes, 0, detail)
    return tally + _real_time_runs(market)


def _real_time_runs(market: Market) -> Tally:
    run, tables, names = runs(market), market.case.tables, market.totals("run")
    step = real_time_rules(market).dispatch.interval_minutes
    known = [REGULAR, MISSED, *every_mode(market)]
    tally = market.require(SYSTEM, np.isin(names, known), "the revision has no such run")
    tally += market.compare(
        SYSTEM,
        market.end,
        "at_most",
        run.end,
        0,
        "the interval outlasts its run's time point, in minutes from the case's start",
    )
    tally += market.require(
        SYSTEM,
        market.start % step == 0,
        f"a regular run is off the {step:g}-minute grid",
        run.regular,
    )
    missed = np.isin(market.start, minutes_of(market.case, tables["missed_runs"]["time"]))
    tally += market.require(
        SYSTEM,
        missed == run.missed,
        "the case and the tables differ on whether this run was missed",
    )
    actions = tables["corrective_actions"]
    for minute, mode in zip(minutes_of(market.case, actions["time"]), actions["mode"], strict=True):
        during = (market.start <= minute) & (minute < market.end)
        tally += market.require(
            SYSTEM,
            (market.start == minute) & (names == mode),
            f"the case's {mode} does not begin an interval",
            during,
        )
    return tally


@market_check(
    "rows",
    "Every location and resource has its row",
    "Each table has one row for each of its members in each interval, and no others. The"
    " schedules tables repeat the energy schedules of the dispatch table, and commitments its"
    " starts and stops.",
)
def rows(market: Market, rule: Rule) -> Tally:
    network, units = grid(market), resources(market)
    places = {
        "bus": network.buses,
        "zone": network.zones,
        "proxy": network.proxies,
        "external_zone": list(external_proxies(market)),
    }
    every: list[tuple[str, str, list[str], dict[str, str]]] = [
        *(("lbmp", "location", names, {"location_type": kind}) for kind, names in places.items()),
        *(("reserve_prices", "zone", network.zones, {"product": p}) for p in units.products),
        *(
            (f"{which}schedules", "resource", units.labels, {"product": "energy"})
            for which in LABELS
        ),
        ("dispatch", "resource", units.labels, {}),
        ("transactions", "transaction", trades(market).labels, {}),
        ("proxy_prices", "proxy", network.proxies, {}),
        ("loads", "zone", network.zones, {}),
    ]
    tally = Tally()
    for table, key, members, equal in every:
        counts, kind = (
            market.sheet(table, key, members, **equal).row_count,
            "".join(f" ({v})" for v in equal.values()),
        )
        tally += market.compare(
            members, counts, "equals", 1, 0, f"{table} does not have one row for it{kind}"
        )
        own = market.rows(table).filter(True, **equal)
        known = pl.col(key).is_in(members).fill_null(False) & pl.col("at").is_not_null()
        tally += _strays(
            own.filter(~known), key, f"{table} has a row that fits no interval or {key}"
        )
    for which in LABELS:
        table = f"{which}schedules"
        energy = market.sheet(table, "resource", units.labels, product="energy")["mw"]
        tally += market.compare(
            units.labels,
            energy,
            "equals",
            units.energy_mw(which),
            0,
            f"its energy in {table} is not that in dispatch",
            ~np.isnan(energy),
        )
        held = market.rows(table).filter(pl.col("product") != "energy")
        known = pl.col("product").is_in(units.products) & pl.col("resource").is_in(units.labels)
        known &= pl.col("at").is_not_null() & pl.struct("resource", "product", "at").is_unique()
        tally += _strays(
            held.filter(~known.fill_null(False)),
            "resource",
            f"{table} has a row of reserve twice, or of an unknown product, resource or interval",
        )
    changes = {"start": units.online & ~units.was_online, "stop": units.was_online & ~units.online}
    for action, due in changes.items() if market.real_time else ():
        listed = market.sheet("commitments", "resource", units.labels, action=action).row_count
        tally += market.compare(
            units.labels,
            listed,
            "equals",
            due,
            0,
            f"commitments and dispatch differ on its {action}",
            due | (listed > 0),
        )
    return tally


def _strays(rows: pl.DataFrame, key: str, detail: str) -> Tally:
    return Tally(0, rows.select("market", "interval_start", location=key, detail=pl.lit(detail)))


@market_check(
    "pricing_pass",
    "Prices come from the revision's pass",
    "The pass that set each interval's prices is the one that the revision names.",
)
def priced_by(market: Market, rule: Rule) -> Tally:
    if market.real_time and market.rules.real_time is None:
        return market.require(SYSTEM, False, "the revision has no real-time market")
    name, found = pricing_pass(market)[0], market.totals("pricing_pass")
    return market.require(
        SYSTEM, found == name, "prices come from the pass " + found + f", not {name}"
    )

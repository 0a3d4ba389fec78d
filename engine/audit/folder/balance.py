"""Load, losses, and the balance of supply with both."""

import numpy as np
import polars as pl

from ...arrays import Array
from ..checks import Rule, Tally
from .grid import grid, on_network, whole_dispatches
from .market import SYSTEM, Market, derived, market_check
from .resources import LABELS, PRICING
from .runs import pricing_pass, runs


@market_check(
    "load",
    "The load served is the case's",
    "Each zone's load is what was bid day-ahead, with bilaterals, and the actual load in real"
    " time.",
    unit="MW",
)
def load(market: Market, rule: Rule) -> Tally:
    zones, run = grid(market).zones, runs(market)
    sheet, kind, means = (
        market.sheet("loads", "zone", zones),
        pricing_pass(market)[1].load,
        case_load_mw(market, run.start, run.end),
    )
    expected = np.where(run.missed & (kind == "actual"), means["forecast"], means[kind])
    tally = market.compare(
        zones,
        sheet["mw"],
        "equals",
        expected,
        rule.tolerance,
        f"the load served is not the case's {kind} load",
    )
    if market.real_time:
        actual = case_load_mw(market, market.start, market.end)["actual"]
        tally += market.compare(
            zones,
            sheet["actual_mw"],
            "equals",
            actual,
            rule.tolerance,
            "the actual load is not the case's",
        )
    return tally


def case_load_mw(market: Market, start: Array, end: Array) -> dict[str, Array]:
    """Each kind of load, zones by spans of time."""
    zones = grid(market).zones
    given = market.timeline(market.case.tables["load"], "zone", zones)

    def mean(column: str, otherwise: Array) -> Array:
        series = given.series(column)
        known = type(series)(series.breaks, np.isfinite(series.values) * 1.0).mean(start, end)
        return np.asarray(series.otherwise(0.0).mean(start, end) + (1 - known) * otherwise)

    bid = mean("bid_mw", np.zeros(1)) + _bilaterals_mw(market, zones, start, end)
    forecast = mean("forecast_mw", bid)
    actual = mean("actual_mw", forecast)
    if market.real_time:
        forecast = mean("rt_forecast_mw", actual)
    return {"bid": bid, "forecast": forecast, "actual": actual}


def _bilaterals_mw(market: Market, zones: list[str], start: Array, end: Array) -> Array:
    rows = market.case.tables["bilaterals"].filter(~pl.col("to_hub"))
    sinks = dict(rows.select("bilateral", "sink_zone").rows())
    taken = market.day_ahead.timeline(rows, "bilateral", list(sinks)).series("mw", 0)
    inside = np.array(zones)[:, None] == np.array(list(sinks.values()), dtype=str)
    return np.asarray(inside @ taken.mean(start, end))


@market_check(
    "balance",
    "Supply meets load and losses",
    "Schedules and net imports equal load and losses, but for an imbalance that an alert reports.",
    unit="MW",
)
def balance(market: Market, rule: Rule) -> Tally:
    network, tally = grid(market), Tally()
    alerts = market.rows("alerts").filter(pl.col("kind").is_in(["unserved_load", "surplus"]))
    alerted = np.zeros(market.count, dtype=bool)
    for start, end in alerts.select("interval_start", "interval_end").rows():
        alerted |= market.intervals["interval_start"].is_between(start, end, "left").to_numpy()
    for which, whole in whole_dispatches(market).items():
        short, tolerance = (
            market.totals(f"{which}imbalance_mw"),
            rule.tolerance + network.rounding_mw(which),
        )
        net = network.injection_mw(which).sum(axis=0)
        tally += market.compare(
            SYSTEM,
            net,
            "equals",
            market.totals(f"{which}losses_mw"),
            tolerance,
            f"supply less load is not the losses{LABELS[which]}",
            whole,
        )
        tally += market.compare(
            SYSTEM,
            short,
            "equals",
            0,
            rule.tolerance,
            f"no alert reports this imbalance{LABELS[which]}",
            ~alerted,
        )
    return tally


def true_losses_mw(market: Market, which: str) -> Array:
    network = grid(market)
    if not on_network(market, which):
        return np.zeros(market.count)
    if network.given_delivery is not None:
        return np.asarray(((1 - network.given_delivery) * network.injection_mw(which)).sum(axis=0))
    return np.asarray(network.lines.loss_per_mw2 @ network.flows_mw(which) ** 2)


@derived
def tangent_gap_mw(market: Market) -> Array:
    """How far the pricing pass's losses lie below those of its own flows."""
    return np.asarray(true_losses_mw(market, PRICING) - market.totals("pricing_losses_mw"))


@market_check(
    "losses",
    "Losses are those of the flows",
    "Losses are the sum of resistance times flow squared, or follow the case's delivery factors."
    " Real time takes them from a tangent, which may understate them a little and never"
    " overstates.",
    unit="MW",
)
def losses(market: Market, rule: Rule) -> Tally:
    network, tally, tangent_mw = grid(market), Tally(), np.zeros(market.count)
    if market.real_time and network.given_delivery is None:
        # An advisory point that comes to bind keeps its run's tangent, wherever that was drawn.
        tangent_mw = np.where(runs(market).missed, np.inf, rule.tangent_mw)
    for which, whole in whole_dispatches(market).items():
        stated, true = market.totals(f"{which}losses_mw"), true_losses_mw(market, which)
        # Marginal losses are well below a half, and pass on that much of the rounding.
        tolerance = rule.tolerance + network.rounding_mw(which) / 2
        tally += market.compare(
            SYSTEM,
            stated,
            "at_most",
            true,
            tolerance,
            f"losses are overstated{LABELS[which]}",
            whole,
        )
        least = true - tangent_mw
        tally += market.compare(
            SYSTEM,
            stated,
            "at_least",
            least,
            tolerance,
            f"losses are understated{LABELS[which]}",
            whole & np.isfinite(least),
        )
    return tally

"""Flows and their limits, before and after contingencies, and what an overload costs."""

import numpy as np
import polars as pl

from ...rules.frozen import or_else
from ..checks import Relation, Rule, Tally, compare, not_checked
from .grid import grid, on_network
from .market import ROUNDING, Market, market_check, positions
from .network_limits import (
    constraints,
    curve_prices,
    curve_steps,
    elements,
    limit_values,
    overloads,
    priced_flows,
    recomputed,
    row_names,
)
from .resources import BINDING, LABELS, PRICING

_NO_LIMITS = "no line or interface has a limit"


def hold(
    rows: pl.DataFrame,
    column: str,
    relation: Relation,
    expected: object,
    tolerance: object,
    detail: str,
) -> Tally:
    """Compare a column of some rows of shadow prices."""
    values = {"expected": expected, "tolerance": tolerance}
    columns = {k: pl.Series(v) if isinstance(v, np.ndarray) else v for k, v in values.items()}
    held = rows.with_columns(found=pl.col(column), **columns)  # type: ignore[arg-type]
    return compare(held, pl.col("tolerance"), relation, detail=detail, reason="")


@market_check(
    "flows",
    "Flows are those of the schedules",
    "Each line's and interface's flow, before or after its contingency, is what an independent"
    " power flow of the pricing pass gives, and its limit is the case's.",
    unit="MW",
    absent=_NO_LIMITS,
)
def flows(market: Market, rule: Rule) -> Tally:
    rows, known = constraints(market), elements(market)
    tolerance = rule.tolerance + grid(market).rounding_mw(PRICING)[rows["at"].to_numpy()]
    tally = hold(
        rows,
        "mw",
        "equals",
        recomputed(market, rows)[0],
        tolerance,
        "the flow is not that of the schedules",
    )
    tally += hold(
        rows,
        "limit_mw",
        "equals",
        pl.col("case_limit_mw"),
        rule.tolerance,
        "the limit is not the case's",
    )
    network, priced = grid(market), priced_flows(market)
    near = rule.tolerance + network.rounding_mw(PRICING)[priced["at"].to_numpy()]
    detail = "the flow is not that of the schedules"
    tally += hold(priced, "mw", "equals", recomputed(market, priced)[0], near, detail)
    carried, detail = network.flows_mw(BINDING), "it is out of service, and the schedules need it"
    names, allowed = list(network.lines.index), rule.tolerance + network.rounding_mw(BINDING)
    tally += market.compare(names, carried, "equals", 0, allowed, detail, network.cut_off)
    listed = np.zeros((len(known.labels), market.count), dtype=bool)
    cells = rows.drop_nulls("element")
    listed[cells["element"].to_numpy(), cells["at"].to_numpy()] = True
    limited = np.isfinite(np.minimum(known.limit_mw, known.reverse_limit_mw))
    return tally + market.require(
        known.labels, listed, "it has a limit, and no shadow price", limited
    )


@market_check(
    "security",
    "No limit is exceeded unseen",
    "Every flow is within its limit, before and after every contingency, unless the shadow prices"
    " show the overload. An overload by the binding schedules has an alert.",
    unit="MW",
    absent=_NO_LIMITS,
)
def security(market: Market, rule: Rule) -> Tally:
    network, known, tally = grid(market), elements(market), Tally()
    states = int(np.isfinite(np.minimum(known.limit_mw, known.reverse_limit_mw)).any(axis=1).sum())
    states += int(np.isfinite(known.emergency_limit_mw).sum()) * len(network.lines.contingencies)
    shown = (
        constraints(market).filter(pl.col("shortage_mw") > 0).select("element", "contingency", "at")
    )
    same = (network.injection_mw(BINDING) == network.injection_mw(PRICING)).all()
    for which in LABELS:
        if not on_network(market, which) or (
            which == BINDING and same and on_network(market, PRICING)
        ):
            continue
        unseen = overloads(
            market, network.injection_mw(which), rule.tolerance + network.rounding_mw(which)
        )
        unseen = unseen.join(shown, on=shown.columns, how="anti", nulls_equal=True)
        detail = "the flow exceeds the limit, and no shadow price shows it"
        if which == BINDING:
            alerts = market.rows("alerts").filter(kind="overload")
            alerts = alerts.select("at", element=positions("subject", known.labels))
            unseen = unseen.join(alerts, on=alerts.columns, how="anti")
            detail = "the binding schedules' flow exceeds the limit, and no alert reports it"
        figures = {"expected": unseen["limit_mw"].to_numpy(), "found": unseen["mw"].to_numpy()}
        names = row_names(market, unseen)
        tally += market.tally(states * market.count, unseen["at"], names, detail, **figures)
    return tally


@market_check(
    "transmission_curve",
    "Transmission is priced on its curve",
    "A slack limit has no price. An overload has the price of its step on the demand curve, which"
    " serves only a limit with a margin, and beyond that the cap. A relaxed limit is one that the"
    " flow needed.",
    unit="$/MWh",
    absent=_NO_LIMITS,
)
def transmission_curve(market: Market, rule: Rule) -> Tally:
    rows, rules, near = (
        constraints(market),
        market.rules.transmission,
        rule.tolerance_mw,
    )
    if not on_network(market, PRICING):
        detail = "the pricing pass ignores the network, and a limit has a price"
        return hold(rows, "shadow_price", "equals", 0, rule.tolerance, detail)
    over, relaxed = (rows["mw"] - rows["limit_mw"]).to_numpy(), rows["relaxed_mw"].to_numpy()
    least, most = curve_prices(market, rows, near)
    tally = hold(
        rows,
        "shortage_mw",
        "equals",
        np.maximum(over, 0),
        near,
        "the overload is not the flow less the limit",
    )
    tally += hold(
        rows,
        "shadow_price",
        "at_least",
        least,
        rule.tolerance,
        "the price is below the curve's at this flow, or the limit may not be exceeded",
    )
    tally += hold(
        rows,
        "shadow_price",
        "at_most",
        np.minimum(most, 1e300),
        rule.tolerance,
        "the price is above the curve's at this flow",
    )
    needed = np.zeros(len(rows))
    if rules.relaxation:
        curve_mw = curve_steps(market, rows)[0].max(axis=0, initial=0)
        may = limit_values(market, or_else(rules.relaxation.when, True))[
            rows["element"].fill_null(0).to_numpy()
        ]
        needed = np.maximum(over - curve_mw + rules.relaxation.slack_mw, 0) * may
        # Storage can move relief from one point to another, so that none has a best of its own.
        if "storage" in market.case.tables["resources"]["kind"]:
            needed = np.maximum(needed, relaxed)
    return tally + hold(
        rows,
        "relaxed_mw",
        "at_most",
        needed,
        near + ROUNDING,
        "the limit was relaxed further than the flow needed",
    )


@market_check(
    "shadow_price_cap",
    "No transmission price exceeds the cap",
    "The shadow price of a line or interface lies between zero and the transmission shortage cost.",
    unit="$/MWh",
    absent=_NO_LIMITS,
)
def shadow_price_cap(market: Market, rule: Rule) -> Tally:
    rows, cap = constraints(market), market.rules.transmission.cap
    if not cap:
        return not_checked("the revision has no cap")
    tally = hold(
        rows,
        "shadow_price",
        "at_most",
        cap.price,
        rule.tolerance,
        "the shadow price exceeds the cap",
    )
    return tally + hold(
        rows, "shadow_price", "at_least", 0, rule.tolerance, "the shadow price is negative"
    )

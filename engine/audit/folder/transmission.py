"""Flows and their limits, before and after contingencies, and what an overload costs."""

from dataclasses import dataclass

import numpy as np
import polars as pl
from scipy import sparse

from ...arrays import Array
from ..checks import Relation, Rule, Tally, compare, not_checked
from .curves import price_range
from .grid import grid, whole_dispatches
from .market import ROUNDING, Market, derived, market_check, positions, section
from .power_flow import PowerFlow
from .resources import BINDING, PRICING

_NO_LIMITS = "no line or interface has a limit"


@dataclass(frozen=True)
class Elements:
    """The lines, and then the interfaces."""

    labels: list[str]
    lines: sparse.csr_array
    limit_mw: Array
    reverse_limit_mw: Array
    emergency_limit_mw: Array
    margin_mw: Array


@derived
def elements(market: Market) -> Elements:
    tables, index = market.case.tables, grid(market).lines.index
    lines, interfaces = tables["lines"], tables["interfaces"]
    names = interfaces["interface"].to_list()
    members = sparse.lil_array((len(names), len(index)))
    for name, line, factor in (
        tables["interface_lines"].select("interface", "line", "factor").rows()
    ):
        members[names.index(name), index[line]] += factor

    def joined(*columns: pl.Series) -> Array:
        return np.concatenate([column.fill_null(np.inf).to_numpy() for column in columns])

    after = lines["emergency_limit_mw"].fill_null(lines["limit_mw"])
    return Elements(
        [*index, *names],
        sparse.csr_array(sparse.vstack([sparse.eye_array(len(index)), members])),
        joined(lines["limit_mw"], interfaces["limit_mw"]),
        joined(lines["limit_mw"], interfaces["reverse_limit_mw"]),
        joined(after, interfaces["limit_mw"].clear(len(names))),
        joined(lines["margin_mw"], interfaces["margin_mw"]),
    )


@derived
def constraints(market: Market) -> pl.DataFrame:
    """The rows of lines and interfaces, with the `element` and the case's `case_limit_mw`."""
    known = elements(market)
    rows = market.rows("shadow_prices").filter(pl.col("kind").is_in(["line", "interface"]))
    rows = rows.drop_nulls("at").with_columns(
        element=positions("constraint", known.labels),
        location=pl.concat_str("constraint", "contingency", separator=" after ", ignore_nulls=True),
    )

    def of(values: Array) -> pl.Expr:
        return pl.lit(pl.Series(values, dtype=pl.Float64)).gather(pl.col("element"))

    normal = (
        pl.when(pl.col("direction") > 0)
        .then(of(known.limit_mw))
        .otherwise(of(known.reverse_limit_mw))
    )
    limit = (
        pl.when(pl.col("contingency").is_null())
        .then(normal)
        .otherwise(of(known.emergency_limit_mw))
    )
    return rows.with_columns(case_limit_mw=limit, margin_mw=of(known.margin_mw))


@derived
def recomputed(market: Market) -> tuple[Array, Array]:
    """The flow of each row of `constraints`, and the congestion that their prices give each bus."""
    network, known, rows = grid(market), elements(market), constraints(market)
    injection = network.injection_mw(PRICING)
    flows, congestion = np.full(len(rows), np.nan), np.zeros(injection.shape)
    rows = rows.with_row_index().drop_nulls("element")
    for intact, points in network.states:
        for (name,), own in rows.filter(pl.col("at").is_in(points.tolist())).group_by(
            "contingency"
        ):
            lost = frozenset[int]() if name is None else network.lines.contingencies.get(str(name))
            if lost is None or not (flow := PowerFlow(network.lines, intact.out | lost)).connected:
                continue
            at, column = np.unique(own["at"].to_numpy(), return_inverse=True)
            element, sign = own["element"].to_numpy(), own["direction"].to_numpy()
            carried = known.lines @ flow.flows_mw(injection[:, at])
            flows[own["index"].to_numpy()] = sign * carried[element, column]
            prices = np.zeros(carried.shape)
            np.add.at(prices, (element, column), sign * own["shadow_price"].to_numpy())
            congestion[:, at] -= flow.shift_factors(known.lines.T @ prices)
    return flows, congestion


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
    tolerance = rule["tolerance"] + grid(market).rounding_mw(PRICING)[rows["at"].to_numpy()]
    tally = hold(
        rows,
        "mw",
        "equals",
        recomputed(market)[0],
        tolerance,
        "the flow is not that of the schedules",
    )
    tally += hold(
        rows,
        "limit_mw",
        "equals",
        pl.col("case_limit_mw"),
        rule["tolerance"],
        "the limit is not the case's",
    )
    listed = np.zeros((len(known.labels), market.count), dtype=bool)
    cells = rows.drop_nulls("element")
    listed[cells["element"].to_numpy(), cells["at"].to_numpy()] = True
    limited = np.isfinite(np.minimum(known.limit_mw, known.reverse_limit_mw))[:, None]
    return tally + market.require(
        known.labels, listed, "it has a limit, and no shadow price", limited
    )


def _overloads(market: Market, which: str, tolerance: Array) -> pl.DataFrame:
    """Each flow beyond its limit by more than the interval's tolerance."""
    network, known = grid(market), elements(market)
    carried = known.lines @ network.flows_mw(which)
    found: list[tuple[int, str | None, int, float, float]] = []
    for sign, limit in ((1, known.limit_mw), (-1, known.reverse_limit_mw)):
        for element, at in np.argwhere(sign * carried > limit[:, None] + tolerance).tolist():
            found.append((element, None, at, limit[element], sign * carried[element, at]))
    after = known.emergency_limit_mw[: len(network.lines.index)]
    for flow, points in network.states if network.lines.contingencies else ():
        injection = network.injection_mw(which)[:, points]
        for line, name, point, mw in flow.overloads_after(injection, after + tolerance.min()):
            if abs(mw) > after[line] + tolerance[points[point]]:
                found.append((line, name, points[point], after[line], abs(mw)))
    columns = {"element": pl.Int64, "contingency": pl.String, "at": pl.Int64}
    return pl.DataFrame(
        found, columns | {"expected": pl.Float64, "found": pl.Float64}, orient="row"
    )


@market_check(
    "security",
    "No limit is exceeded unseen",
    "Every flow is within its limit, before and after every contingency, unless the shadow prices"
    " show the overload. An overload at the real-time base points has an alert.",
    unit="MW",
    absent=_NO_LIMITS,
)
def security(market: Market, rule: Rule) -> Tally:
    network, known, tally = grid(market), elements(market), Tally()
    states = int(np.isfinite(np.minimum(known.limit_mw, known.reverse_limit_mw)).sum())
    states += int(np.isfinite(known.emergency_limit_mw).sum()) * len(network.lines.contingencies)
    shown = (
        constraints(market).filter(pl.col("shortage_mw") > 0).select("element", "contingency", "at")
    )
    for which, whole in whole_dispatches(market).items():
        same = np.array_equal(
            network.injection_mw(which)[:, whole], network.injection_mw(PRICING)[:, whole]
        )
        if which == BINDING and same:
            continue
        tolerance = rule["tolerance"] + network.rounding_mw(which)
        unseen = _overloads(market, which, tolerance).filter(
            pl.col("at").is_in(np.flatnonzero(whole).tolist())
        )
        unseen = unseen.join(shown, on=shown.columns, how="anti", nulls_equal=True)
        detail = "the flow exceeds the limit, and no shadow price shows it"
        if which == BINDING:
            alerts = market.rows("alerts").filter(kind="overload")
            alerts = alerts.select("at", element=positions("subject", known.labels))
            unseen = unseen.join(alerts, on=alerts.columns, how="anti")
            detail = "the binding schedules' flow exceeds the limit, and no alert reports it"
        names = [
            known.labels[element] + (f" after {name}" if name else "")
            for element, name in unseen.select("element", "contingency").rows()
        ]
        figures = {column: unseen[column].to_numpy() for column in ("expected", "found")}
        tally += market.tally(states * int(whole.sum()), unseen["at"], names, detail, **figures)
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
        section(market.rules, "transmission"),
        rule["tolerance_mw"],
    )
    steps = sorted((step["to_mw"], step["price"]) for step in rules.get("curve", {}).values())
    beyond = [(np.inf, section(rules, "cap").get("price", np.inf))]
    over = (rows["mw"] - rows["limit_mw"]).to_numpy()
    relaxed, margin = rows["relaxed_mw"].to_numpy(), rows["margin_mw"].to_numpy() > 0
    curved, bare = (price_range(curve, over - relaxed, near) for curve in (steps + beyond, beyond))
    least, most = np.where(margin, curved, bare)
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
        rule["tolerance"],
        "the price is below the curve's at this flow, or the limit may not be exceeded",
    )
    tally += hold(
        rows,
        "shadow_price",
        "at_most",
        np.minimum(most, 1e300),
        rule["tolerance"],
        "the price is above the curve's at this flow",
    )
    needed = np.zeros(len(rows))
    if "relaxation" in rules:
        curve_mw = margin * max([0, *(to_mw for to_mw, _ in steps)])
        needed = np.maximum(over - curve_mw + rules["relaxation"]["slack_mw"], 0)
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
    rows, cap = constraints(market), section(market.rules, "transmission", "cap")
    if not cap:
        return not_checked("the revision has no cap")
    tally = hold(
        rows,
        "shadow_price",
        "at_most",
        cap["price"],
        rule["tolerance"],
        "the shadow price exceeds the cap",
    )
    return tally + hold(
        rows, "shadow_price", "at_least", 0, rule["tolerance"], "the shadow price is negative"
    )

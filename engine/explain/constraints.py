"""What stands behind a shadow price: shift factors, curve steps and scarcity."""

import math
from collections.abc import Iterator, Mapping
from typing import Any

import polars as pl

from ..arrays import Array
from ..markets.horizon import Horizon
from ..network.topology import BASE_CASE, Topology
from ..rules import Source, formula, typed
from ..rules.frozen import or_else
from ..rules.zones import zones_of
from .declared import rule_path
from .explanation import NEAR_MW, TOLERANCE, Part, mw, quantity
from .moment import Moment, Row

Curve = Mapping[str, typed.Step]


def line_parts(moment: Moment, weights: Array) -> list[Part]:
    """What each binding line or interface adds to the price of a weighted mean of buses."""
    rows = [
        r for kind in ("line", "interface", "flow") for r in moment.rows("shadow_prices", kind=kind)
    ]
    rows = [row for row in rows if row["shadow_price"]]
    if not rows:
        return []
    topology, grid = _topology(moment), moment.network.grid
    keys = [
        (
            grid.elements.index(_element(row), len(grid.lines) * (row["kind"] == "interface")),
            topology.contingencies.names.index(row["contingency"])
            if row["contingency"]
            else BASE_CASE,
        )
        for row in rows
    ]
    parts = []
    for row, factor in zip(rows, topology.shift_factors(keys)[0] @ weights, strict=True):
        factor, price = float(factor) * row["direction"], row["shadow_price"]
        after = f" after {row['contingency']}" if row["contingency"] else ""
        detail = (
            f"-(shift factor {factor:z.4f} x shadow price {quantity(price)}); flow"
            f" {mw(row['mw'])}{'' if row['direction'] > 0 else ' in reverse'}"
        )
        detail += "" if row["kind"] == "flow" else f", limit {mw(row['limit_mw'])}"
        label = f"{row['kind']} {row['constraint']}{after}"
        parts.append(Part(label, round(-factor * price, 6) + 0.0, detail, _limit_row(moment, row)))
    return parts


def _element(row: Row) -> str:
    name: str = row["constraint"]
    return name.rpartition(" in ")[0] if row["kind"] == "flow" else name


def _limit_row(moment: Moment, row: Row) -> Source | None:
    """A limit is the case's, not the tariff's."""
    if row["kind"] == "flow":
        return moment.source(*rule_path(moment, row["constraint"].rpartition(" in ")[2]))
    table = moment.results.case.tables[f"{row['kind']}s"]
    given = table.row(by_predicate=pl.col(row["kind"]) == row["constraint"], named=True)
    return Source("", given["_file"], given["_line"], "", "")


def _topology(moment: Moment) -> Topology:
    """The lines in service, as the run that priced the interval knew them."""
    ran = moment.results["intervals"].filter(pl.col("run") != "missed_run", market=moment.market)
    starts = map(moment.minute, ran["interval_start"])
    known_at = max((start for start in starts if start <= moment.start), default=moment.start)
    return moment.network.topologies(moment.market, Horizon([moment.start, moment.end], known_at))[
        0
    ]


def overloads(moment: Moment) -> Iterator[Part]:
    """Each overloaded limit, with the step, cap or relaxation that prices it."""
    curves, elements = moment.network.overloads, moment.network.grid.elements
    for row in moment.rows("shadow_prices"):
        if row["kind"] not in ("line", "interface") or not row["shortage_mw"]:
            continue
        label, price = (
            f"{row['kind']} {row['constraint']} is {mw(row['shortage_mw'])} over",
            row["shadow_price"],
        )
        if row["relaxed_mw"]:
            detail = f"no dispatch can meet its limit, which moves by {mw(row['relaxed_mw'])}"
            yield Part(label, None, detail, moment.source("transmission", "relaxation"))
        element = elements.index(row["constraint"])
        steps = zip(curves.steps[element], curves.cost.step_price[element], strict=False)
        for path, asked in (*steps, (("cap",), curves.cost.cap or math.inf)):
            if abs(asked - price) < TOLERANCE:
                detail = f"{' '.join(path)} sets its shadow price, {quantity(price)}"
                yield Part(label, None, detail, moment.source("transmission", *path, "price"))
                break
        else:
            detail = f"its shadow price, {quantity(price)}, is the cost of relief by redispatch"
            yield Part(label, None, detail, moment.source("transmission"))


def counts_toward(moment: Moment, requirement: str, zone: str, product: str) -> bool:
    if rule := moment.rules.reserves.requirements.get(requirement):
        return product in rule.products and zone in _zones(moment, rule)
    regions = [row["zones"].split() for row in moment.rows("scarcity", requirement=requirement)]
    scarcity = moment.rules.reserves.scarcity
    products = scarcity.products if scarcity else ()
    return product in products and any(zone in region for region in regions)


def _zones(moment: Moment, requirement: typed.Requirement) -> frozenset[str]:
    region = moment.rules.reserves.regions[requirement.region]
    return zones_of(region, moment.network.grid.zones)


def shortages(moment: Moment, rows: list[Row]) -> Iterator[Part]:
    """For requirements: the scarcity that raises each, and the curve step where it is short."""
    for row in rows:
        name = row["constraint"]
        path, curve, needs = _curve(moment, name)
        for need in needs:
            detail = (
                f"{mw(need['expected_mw'])} of demand response is expected in {need['zones']},"
                f" and {mw(need['available_capacity_mw'])} of capacity is available"
            )
            source = moment.source("reserves", "scarcity", "requirement_mw")
            yield Part(f"Scarcity adds {mw(need['mw'])} to {name}", None, detail, source)
        if row["shortage_mw"] > 0 and curve:
            yield _step(moment, row, path, curve, sum(need["mw"] for need in needs))


def _curve(moment: Moment, name: str) -> tuple[tuple[str, ...], Curve, list[Row]]:
    """The demand curve in force with its path, and the activations that raise the target."""
    path, reserves = ("reserves", "requirements", name), moment.rules.reserves
    rule, own = reserves.requirements.get(name), moment.rows("scarcity", requirement=name)
    if not rule:
        return (
            ("reserves", "scarcity", "curve"),
            reserves.scarcity.curve if reserves.scarcity else {},
            own,
        )
    inner = [
        need
        for need in moment.rows("scarcity")
        if rule.scarcity.inner_region and frozenset(need["zones"].split()) < _zones(moment, rule)
    ]
    if own:
        return (*path, "scarcity", "own_region"), rule.scarcity.own_region, own + inner
    if inner:
        return (*path, "scarcity", "inner_region"), rule.scarcity.inner_region, inner
    return (*path, "curve"), rule.curve, []


def _step(
    moment: Moment, row: Row, path: tuple[str, ...], curve: Curve, scarcity_mw: float
) -> Part:
    names: dict[str, Any] = {"target_mw": row["limit_mw"] - scarcity_mw, "scarcity_mw": scarcity_mw}
    short, shadow = row["shortage_mw"], row["shadow_price"]
    label = f"{row['constraint']} is {mw(short)} short of {mw(row['limit_mw'])}"
    written = {name: (or_else(step.to_mw, 1e30), step.price) for name, step in curve.items()}
    if any(formula(part).names - names.keys() for parts in written.values() for part in parts):
        detail = f"its shadow price is {quantity(shadow)}, on a demand curve that follows the case"
        return Part(label, None, detail, moment.source(*path))

    def value(source: Any) -> float:
        return float(formula(source)(names))

    steps = sorted((value(end), value(price), name) for name, (end, price) in written.items())
    reached = [step for step in steps if short <= step[0] + NEAR_MW] or steps[-1:]
    priced = [step for step in reached[:2] if abs(step[1] - shadow) < TOLERANCE]
    _, price, name = (priced or reached)[0]
    detail = f"{name} of its demand curve sets its shadow price, {quantity(price)}"
    if not priced:
        detail = (
            f"it stands at the end of {name} of its demand curve ({quantity(price)}), where the"
            f" cost of more reserve sets its shadow price, {quantity(shadow)}"
        )
    return Part(label, None, detail, moment.source(*path, name, "price"))

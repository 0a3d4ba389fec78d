"""The limits of lines and interfaces: their flows, shift factors and demand curves."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
import polars as pl
from scipy import sparse

from ...arrays import Array
from ...case.own import OwnData
from ...rules import formula, typed
from .curves import price_range
from .grid import grid
from .market import Market, UnsupportedError, derived, positions
from .power_flow import PowerFlow
from .resources import PRICING
from .runs import runs


@dataclass(frozen=True)
class Elements:
    """The lines, and then the interfaces. The normal limits are by interval."""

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

    def by_interval(column: str) -> Array:
        given = market.timeline(tables["interface_limits"], "interface", names)
        timed = given.series(column, joined(interfaces[column])).at(runs(market).start)
        both = (joined(lines["limit_mw"])[:, None], timed)
        return np.vstack([np.broadcast_to(mw, (len(mw), market.count)) for mw in both])

    after = lines["emergency_limit_mw"].fill_null(lines["limit_mw"])
    return Elements(
        [*index, *names],
        sparse.csr_array(sparse.vstack([sparse.eye_array(len(index)), members])),
        by_interval("limit_mw"),
        by_interval("reverse_limit_mw"),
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
        cell = pl.col("element") * market.count + pl.col("at")
        flat = pl.Series(values.ravel(), dtype=pl.Float64)
        return pl.lit(flat).gather(cell if values.ndim > 1 else pl.col("element"))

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
    return rows.with_columns(case_limit_mw=limit)


def _by_network(market: Market, rows: pl.DataFrame) -> Iterator[tuple[PowerFlow, pl.DataFrame]]:
    """Rows of limits, with their `index`, by the lines that are in service for them."""
    network, rows = grid(market), rows.with_row_index().drop_nulls("element")
    for intact, points in network.states:
        for (name,), own in rows.filter(pl.col("at").is_in(points.tolist())).group_by(
            "contingency"
        ):
            lost = frozenset[int]() if name is None else network.lines.contingencies.get(str(name))
            if lost is not None and (flow := intact.without(lost)).connected:
                yield flow, own


@derived
def priced_flows(market: Market) -> pl.DataFrame:
    """The flows that a `rule` of the revision puts a price on in the LBMP."""
    rows = market.rows("shadow_prices").filter(kind="flow").drop_nulls("at")
    parts = pl.col("constraint").str.extract_groups(r"^(?<name>.*) in (?<rule>.*)$")
    rows = rows.with_columns(parts.struct.unnest(), location="constraint")
    return rows.with_columns(element=positions("name", elements(market).labels))


def recomputed(market: Market, rows: pl.DataFrame) -> tuple[Array, Array]:
    """The flow of each row, and the congestion that their prices give each bus."""
    known = elements(market)
    injection = grid(market).injection_mw(PRICING)
    flows, congestion = np.full(len(rows), np.nan), np.zeros(injection.shape)
    for flow, own in _by_network(market, rows):
        at, column = np.unique(own["at"].to_numpy(), return_inverse=True)
        element, sign = own["element"].to_numpy(), own["direction"].to_numpy()
        carried = known.lines @ flow.flows_mw(injection[:, at])
        flows[own["index"].to_numpy()] = sign * carried[element, column]
        prices = np.zeros(carried.shape)
        np.add.at(prices, (element, column), sign * own["shadow_price"].to_numpy())
        congestion[:, at] -= flow.shift_factors(known.lines.T @ prices)
    return flows, congestion


def shift_factors(market: Market, rows: pl.DataFrame) -> Array:
    """Rows of limits by buses: what a megawatt at each bus adds to the flow against each."""
    found = np.full((len(rows), len(grid(market).buses)), np.nan)
    for flow, own in _by_network(market, rows):
        used, column = np.unique(own["element"].to_numpy(), return_inverse=True)
        factors = flow.shift_factors(elements(market).lines[used].T.toarray())
        found[own["index"].to_numpy()] = (factors[:, column] * own["direction"].to_numpy()).T
    return found


def row_names(market: Market, rows: pl.DataFrame) -> list[str]:
    return [
        elements(market).labels[element] + (f" after {name}" if name else "")
        for element, name in rows.select("element", "contingency").rows()
    ]


def overloads(market: Market, injection_mw: Array, tolerance: Array) -> pl.DataFrame:
    """Each flow beyond its limit by more than the interval's tolerance."""
    network, known = grid(market), elements(market)
    carried = known.lines @ network.carried_mw(injection_mw)
    found: list[tuple[int, str | None, int, int, float, float]] = []
    for sign, limit in ((1, known.limit_mw), (-1, known.reverse_limit_mw)):
        for element, at in np.argwhere(sign * carried > limit + tolerance).tolist():
            found.append((element, None, at, sign, limit[element, at], sign * carried[element, at]))
    after = known.emergency_limit_mw[: len(network.lines.index)]
    for flow, points in network.states if network.lines.contingencies else ():
        injection = injection_mw[:, points]
        for line, name, point, mw in flow.overloads_after(injection, after + tolerance.min()):
            if abs(mw) > after[line] + tolerance[points[point]]:
                found.append((line, name, points[point], int(np.sign(mw)), after[line], abs(mw)))
    columns = {"element": pl.Int64, "contingency": pl.String, "at": pl.Int64, "direction": pl.Int64}
    return pl.DataFrame(found, columns | {"limit_mw": pl.Float64, "mw": pl.Float64}, orient="row")


@derived
def _limit_names(market: Market) -> dict[str, Any]:
    known, tables, own = elements(market), market.case.tables, OwnData(market.case, "da")
    is_line = np.arange(len(known.labels)) < len(tables["lines"])
    standing = pl.concat([tables[name]["limit_mw"] for name in ("lines", "interfaces")])
    names = {"name": np.array(known.labels, dtype=str), "margin_mw": known.margin_mw}
    names |= {
        "is_line": is_line,
        "is_interface": ~is_line,
        "limit_mw": standing.fill_null(np.inf).to_numpy(),
    }
    for table, rows in (("lines", is_line), ("interfaces", ~is_line)):
        for name, values in own.at(table, np.zeros(1)).items():
            blank = {"U": "", "b": False}.get(values.dtype.kind, np.nan)
            kind = object if blank == "" else values.dtype
            names.setdefault(name, np.full(len(rows), blank, dtype=kind))[rows] = values[:, 0]
    return names


def limit_values(market: Market, source: Any) -> Array:
    """A formula of the transmission rules, for each line and interface."""
    if unknown := formula(source).names - _limit_names(market).keys():
        raise UnsupportedError(f"the audit does not work out {min(unknown)}")
    return np.broadcast_to(formula(source)(_limit_names(market)), len(elements(market).labels))


def curve_steps(market: Market, rows: pl.DataFrame) -> tuple[Array, Array]:
    """Steps by rows, in order: where each ends, and its price. The last kind that fits has it."""
    rules = market.rules.transmission
    kinds = [typed.TransmissionKind(when="margin_mw > 0", curve=rules.curve), *rules.kinds.values()]
    ends, prices = np.zeros((2, max(len(k.curve) for k in kinds), len(elements(market).labels)))
    for kind in kinds:
        fits = limit_values(market, kind.when)
        ends[:, fits] = 0
        for rank, step in enumerate(kind.curve.values()):
            ends[rank, fits] = (
                limit_values(market, step.to_mw)[fits] if step.to_mw is not None else np.inf
            )
            prices[rank, fits] = limit_values(market, step.price)[fits]
    element, order = (
        rows["element"].fill_null(0).to_numpy(),
        np.argsort(ends, axis=0, kind="stable"),
    )
    ends, prices = (np.take_along_axis(part, order, axis=0)[:, element] for part in (ends, prices))
    return ends, prices


def cap_price(market: Market) -> float:
    return market.rules.transmission.cap.price if market.rules.transmission.cap else np.inf


def curve_prices(market: Market, rows: pl.DataFrame, near_mw: float) -> Array:
    """The least and most price that each row's flow allows."""
    cap = cap_price(market)
    over = (rows["mw"] - rows["limit_mw"] - rows["relaxed_mw"]).to_numpy()
    return price_range(
        [*zip(*curve_steps(market, rows), strict=True), (np.inf, cap)], over, near_mw
    )

"""The table of shadow prices: every limit and requirement, as the pricing pass left it."""

from typing import Any

import numpy as np
import polars as pl

from ...arrays import Array
from ...case.series import Series
from ...model.security import by_topology
from .declared import priced_flows
from .frames import Frames, rounded, stacked
from .record import Record

_COLUMNS = {
    "constraint": pl.String,
    "shadow_price": pl.Float64,
    "shortage_mw": pl.Float64,
    "kind": pl.String,
    "contingency": pl.String,
    "direction": pl.Int64,
    "limit_mw": pl.Float64,
    "mw": pl.Float64,
    "relaxed_mw": pl.Float64,
    "shifter_mw": pl.Float64,
    "physical_mw": pl.Float64,
    "day_ahead_mw": pl.Float64,
}


def shadow_price_table(record: Record, frames: Frames, day_ahead: Record) -> pl.DataFrame:
    empty = frames.head.clear().hstack(pl.DataFrame(schema=_COLUMNS))
    parts = [*_transmission(record, frames, day_ahead), *_linear(record, frames)]
    parts += _interchange(record, frames)
    unserved = record["pricing_imbalance_mw"][None]
    labels = {"constraint": ["energy_balance"], "kind": ["balance"]}
    parts.append(
        frames.grid(labels, rounded(unserved) != 0, shadow_price=0.0, shortage_mw=unserved)
    )
    return stacked([empty, *parts])


def _transmission(record: Record, frames: Frames, day_ahead: Record) -> list[pl.DataFrame]:
    grid, bindings = record.market.network.grid, record.bindings
    if not grid.lines:
        return []
    flows, forward, backward = np.zeros((3, len(grid.elements), frames.count))
    for topology, points in by_topology(record.topologies).items():
        flows[:, points] = grid.element_lines @ topology.flows_mw(record["injection_mw"][:, points])
        forward[:, points] = topology.limit_mw[:, None]
        backward[:, points] = topology.reverse_limit_mw[:, None]
    direction = np.where(forward - flows <= backward + flows + 1e-6, 1, -1)
    limit = np.where(direction > 0, forward, backward)
    slack = np.isfinite(limit)
    for binding in bindings:
        slack[binding.element, binding.point] = False
    kinds = np.array(["line"] * len(grid.lines) + ["interface"] * (len(flows) - len(grid.lines)))
    labels = {"constraint": grid.elements, "kind": kinds.tolist()}
    unpriced = {"shadow_price": 0.0, "shortage_mw": 0.0, "relaxed_mw": 0.0}
    within = {"direction": direction, "limit_mw": limit, "mw": direction * flows}
    # A flow that a rule prices in the LBMP is listed like a limit, and so earns its rent.
    rules, priced = record.market.rulebook.names, priced_flows(record, posted=True)
    names = [grid.elements[binding.element] for binding in bindings]
    names += [f"{grid.elements[flow.element]} in {rules[rule]}" for rule, flow in priced]
    own_kinds = [*kinds[[binding.element for binding in bindings]], *["flow"] * len(priced)]
    bindings = [*bindings, *(flow for _, flow in priced)]

    def carried(injection_mw: Array) -> Array:
        return np.array([b.shift_factors @ injection_mw[:, b.point] for b in bindings])

    shifted = np.array([b.flow_mw for b in bindings]) - carried(record["injection_mw"])
    planned = Series(day_ahead["start"][1:], day_ahead["injection_mw"])
    return [
        frames.rows(
            [binding.point for binding in bindings],
            constraint=np.array(names, dtype=object),
            shadow_price=[b.shadow_price for b in bindings],
            shortage_mw=[max(b.flow_mw - b.limit_mw, 0.0) for b in bindings],
            kind=np.array(own_kinds, dtype=object),
            contingency=np.array([b.contingency for b in bindings], dtype=object),
            direction=np.array([b.sign for b in bindings], dtype=np.int64),
            limit_mw=[b.limit_mw for b in bindings],
            mw=[b.flow_mw for b in bindings],
            relaxed_mw=[b.relaxed_mw for b in bindings],
            shifter_mw=shifted,
            physical_mw=shifted + carried(record["physical_injection_mw"]),
            day_ahead_mw=shifted + carried(planned.mean(record["start"], record["end"])),
        ),
        frames.grid(labels, slack, **unpriced, **within),
    ]


def _linear(record: Record, frames: Frames) -> list[pl.DataFrame]:
    book = record.market.rulebook

    def part(kind: str, rows: Array, keep: Array | bool = True, **more: Any) -> pl.DataFrame:
        names = [book.pattern.names[row] for row in rows]
        return frames.grid(
            {"constraint": names, "kind": [kind] * len(names)},
            ~np.isnan(record["right"][rows]) & keep,
            shadow_price=record["shadow_price"][rows],
            shortage_mw=record["shortage_mw"][rows],
            limit_mw=record["right"][rows],
            mw=record["left"][rows],
            **more,
        )

    ceilings = book.requirements.ceilings
    parts = [part("requirement", book.requirements.rows)]
    parts.append(part("ceiling", ceilings, rounded(record["shadow_price"][ceilings]) > 0))
    for rule in book.declared:
        kind, physical = "daily" if rule.constraint.daily else "constraint", record["physical_left"]
        direction = np.int64(rule.constraint.sign)
        parts.append(part(kind, rule.rows, direction=direction, physical_mw=physical[rule.rows]))
    return parts


def _interchange(record: Record, frames: Frames) -> list[pl.DataFrame]:
    book, price = record.market.trades, record["transfer_price"]
    net = book.members @ record["pricing_trade_mw"]
    imports, exports = record["import_limit_mw"], record["export_limit_mw"]
    nearer = np.where(imports - net <= exports + net, 1, -1)
    direction = np.where(rounded(price) != 0, -np.sign(price), nearer).astype(np.int64)
    limit = np.where(direction > 0, imports, exports)
    # A point's price holds its own ramp's shadow price, less that of the next point.
    ramp = np.cumsum(record["interchange_ramp_price"][:, ::-1], axis=1)[:, ::-1]
    count = len(book.limits)
    return [
        frames.grid(
            {"constraint": book.limits, "kind": ["transfer"] * count},
            np.isfinite(limit),
            shadow_price=np.abs(price),
            shortage_mw=np.maximum(direction * net - limit, 0),
            direction=direction,
            limit_mw=limit,
            mw=direction * net,
        ),
        frames.grid(
            {
                "constraint": [f"{n}_ramp" for n in book.limits],
                "kind": ["interchange_ramp"] * count,
            },
            rounded(ramp) != 0,
            shadow_price=np.abs(ramp),
            shortage_mw=0.0,
            direction=-np.sign(ramp).astype(np.int64),
            limit_mw=record["interchange_ramp_mw"],
            mw=np.abs(np.diff(net, axis=1, prepend=book.initial_mw[:, None])),
        ),
    ]

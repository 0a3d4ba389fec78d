"""A run's network, offers, commitment and load, as a dispatch that PyPSA can also solve.

It has no reserves, losses or ramps. Each offer step is a block with a range in each interval.
"""

from collections import defaultdict
from datetime import datetime, timedelta
from typing import Any

import numpy as np
import polars as pl

import tariffc

from .process import Record


def plain_dispatch(results: tariffc.Results, market: str, count: int) -> Record:
    """The first `count` intervals of a market whose offers do not change."""
    tables = results.case.tables

    def series(table: str, key: str, name: str, column: str) -> Any:
        return results[table].filter(market=market, **{key: name})[column].to_numpy()[:count]

    zones = {zone: series("loads", "zone", zone, "mw") for zone in set(tables["buses"]["zone"])}
    weight = pl.col("load_weight")
    buses = tables["buses"].select(
        "bus", "zone", weight / weight.sum().over("zone"), "fixed_load_mw"
    )
    load_mw = {bus: zones[zone] * share + fixed for bus, zone, share, fixed in buses.rows()}
    steps = defaultdict(list)
    for name, to_mw, price in tables["offers"].select("resource", "to_mw", "price").rows():
        steps[name].append((to_mw, price))
    blocks = []
    for unit in tables["resources"].rows(named=True):
        name, bus = unit["resource"], unit["bus"]
        online, least, most, mw = (
            series("dispatch", "resource", name, column)
            for column in ("online", "min_mw", "uol_mw", "mw")
        )
        if unit["kind"] == "storage" or unit["bid_mode"].endswith("fixed"):
            load_mw[bus] = load_mw[bus] - mw
            continue
        load_mw[bus] = load_mw[bus] - least * online
        below = least
        for number, (to_mw, price) in enumerate(steps[name], 1):
            above = np.clip(to_mw, least, most)
            width = ((above - below) * online).round(4).tolist()
            blocks.append({"name": f"{name}_{number}", "bus": bus, "price": price, "mw": width})
            below = above
    lines = ("line", "from_bus", "to_bus", "reactance", "limit_mw", "shift_degrees")
    ties = tables["dc_ties"].with_columns(pl.col("min_mw").fill_null(-pl.col("max_mw")))
    return {
        "base_mva": results.case.base_mva,
        "reference_bus": results.case.reference_bus,
        # What the blocks leave out of the cost, where every unit is on line and flexible.
        "min_gen_cost": tables["resources"]["min_gen_bid"].sum(),
        "lines": tables["lines"].select(lines).rows(named=True),
        "dc_ties": ties.select("tie", "from_bus", "to_bus", "min_mw", "max_mw").rows(named=True),
        "net_load_mw": {bus: mw.round(4).tolist() for bus, mw in load_mw.items()},
        "blocks": blocks,
    }


def as_case(problem: Record) -> Record:
    """The same dispatch for tariffc, with an hour for each interval and a zone for each bus."""
    loads, blocks = problem["net_load_mw"], problem["blocks"]
    start, count = datetime(2020, 1, 1), len(blocks[0]["mw"])
    times = [f"{start + timedelta(hours=hour):%Y-%m-%d %H:%M}" for hour in range(count)]
    # A zone's load cannot be negative, so the bus carries the least of it.
    least = {bus: min(mw) for bus, mw in loads.items()}
    offered = [block for block in blocks if max(block["mw"]) > 0]
    return {
        "format": 1,
        "name": "plain dispatch",
        "tariff": "generic/single-pass",
        "start": times[0],
        "hours": count,
        **{key: problem[key] for key in ("base_mva", "reference_bus", "lines", "dc_ties")},
        "buses": [{"bus": bus, "zone": f"z{bus}", "fixed_load_mw": least[bus]} for bus in loads],
        "load": [
            {"zone": f"z{bus}", "time": time, "bid_mw": mw - least[bus]}
            for bus in loads
            for time, mw in zip(times, loads[bus], strict=True)
        ],
        "resources": [
            {"resource": b["name"], "bus": b["bus"], "bid_mode": "self_flexible"}
            | {"uol_mw": max(b["mw"])}
            for b in offered
        ],
        "offers": [
            {"resource": b["name"], "to_mw": max(b["mw"]), "price": b["price"]} for b in offered
        ],
        "bids": [
            {"resource": b["name"], "time": time, "uol_mw": mw}
            for b in offered
            for time, mw in zip(times, b["mw"], strict=True)
        ],
    }

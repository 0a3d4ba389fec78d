"""The commitments that operators made after the day-ahead market, as runs carried them out."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np
import polars as pl

from ..case.bids import Bids
from ..case.windows import Windows
from ..clock import local_times
from ..files.values import loose, quoted
from ..rules import typed
from .markets import Market
from .resources import resource_zones
from .runs import Run

UNSTATED = "not_stated"


def operator_commitments(
    runs: Sequence[Run], reasons: Mapping[str, typed.OperatorCommitmentsReason], warnings: list[str]
) -> pl.DataFrame:
    spelled = {loose(w): name for name, rule in reasons.items() for w in (name, *rule.words)}
    found: list[dict[str, Any]] = []
    latest: dict[tuple[str, str], dict[str, Any]] = {}
    every = ((row, run) for run in runs for row in _carried_out(run))
    for row, run in sorted(every, key=lambda each: each[0]["start"].timestamp()):
        said = row["reason"]
        row["reason"] = spelled.get(loose(said or ""), UNSTATED)
        key = (row["resource"], row["reason"])
        if key in latest and latest[key]["end"].timestamp() >= row["start"].timestamp():
            # One commitment, which a second order or the next day's case carries on.
            earlier = latest[key]
            earlier["end"] = max(earlier["end"], row["end"], key=lambda time: time.timestamp())
            earlier["committed_mw"] = max(earlier["committed_mw"], row["committed_mw"])
            continue
        latest[key] = row
        found.append(row)
        if row["reason"] == UNSTATED:
            given = f"the reason {quoted(said)}" if said else "no reason"
            warnings.append(
                f"The order that commits {row['resource']} in {run.name} gives {given}, so it is"
                f" reported as {UNSTATED}. The reasons are {', '.join(reasons)}."
            )
    time = pl.Datetime("us", runs[0].results.case.time_zone)
    schema: dict[str, Any] = {"start": time, "end": time}
    schema |= dict.fromkeys(("resource", "zone", "reason"), pl.String)
    schema |= dict.fromkeys(("uol_mw", "committed_mw"), pl.Float64)
    return pl.DataFrame(found, schema)


def _carried_out(run: Run) -> Iterator[dict[str, Any]]:
    case, tables = run.results.case, run.results.tables
    action = pl.col("action")
    to_run = (action == "online") | (action.is_in(["at_least", "hold"]) & (pl.col("mw") > 0))
    orders = case.tables["instructions"].filter(to_run)
    if orders.is_empty() or "rt" not in tables["intervals"]["market"]:
        return
    day_ahead, market = Market("da", case, tables), Market("rt", case, tables)
    bids, zone = Bids(case, "rt"), resource_zones(case)
    members = case.tables["resources"].select("resource")
    dispatch = market.sheet("dispatch", members)
    planned = market.resampled(day_ahead.sheet("dispatch", members)("committed"), day_ahead) > 0
    added, least_mw = (dispatch("online") > 0) & ~planned, dispatch("min_mw")
    windows = Windows(case, orders, "resource", bids.fleet.resources)
    during = windows.overlapping(market.starts, market.ends)
    for order, unit, held in zip(windows.rows.rows(named=True), windows.key, during, strict=True):
        edges = np.flatnonzero(np.diff(held & added[unit], prepend=False, append=False))
        for first, after in edges.reshape(-1, 2).tolist():
            minutes = np.array([market.starts[first], market.ends[after - 1]])
            start, end = local_times(case, minutes)
            yield {
                "start": start,
                "end": end,
                "resource": order["resource"],
                "zone": zone[order["resource"]],
                "reason": order["reason"],
                "uol_mw": float(bids.at(minutes[:1])["uol_mw"][unit, 0]),
                "committed_mw": max(float(least_mw[unit, first]), order["mw"] or 0.0),
            }

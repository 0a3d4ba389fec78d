"""The state in which a day ends, and the next day's case begun from it."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any, TypedDict

import polars as pl

from ..case import Case, load_case
from ..clock import INTERVAL_HOURS
from ..results import Results
from ..rules import Tariff
from ..rules.proxies import covers
from ..words import some

# A case that gives no initial_hours means "long enough for anything", which needs a number here.
LONG_HOURS = 8760.0
_MOST_NAMED = 5
_INITIAL = ("initial_hours", "initial_mw", "initial_mwh")


class State(TypedDict):
    """Plain data, as day.json holds it."""

    resources: dict[str, dict[str, float | None]]  # the next case's initial_ columns
    net_import_mw: dict[str, float]  # by proxy bus


def end_state(results: Results) -> State:
    """From real time where it ran, else from the day-ahead schedule."""
    market, case = results.info["markets"][-1], results.case
    online, since = pl.col("online"), pl.col("interval_end")
    last = (
        results["dispatch"]
        .filter(market=market)
        .sort("interval_start", maintain_order=True)
        .group_by("resource", maintain_order=True)
        .agg(
            pl.col("online", "min_mw", "stored_mwh").last(),
            mw=pl.coalesce("output_mw", "mw").last(),
            hours=(since.last() - since.filter(online != online.last()).max()).dt.total_seconds()
            / 3600,
            last_hours=INTERVAL_HOURS.last(),
        )
        .join(case.tables["resources"].select("resource", "kind", *_INITIAL[:2]), on="resource")
    )
    resources = {row["resource"]: _unit(row, case.hours) for row in last.rows(named=True)}
    trades = results["transactions"].filter(
        pl.col("kind").is_in(["import", "export", "wheel"]),
        pl.col("interval_end").dt.convert_time_zone("UTC") == case.end,
        market=market,
    )
    net = dict.fromkeys(case.tables["proxies"]["proxy"], 0.0)
    for source, sink, mw in trades.select("source", "sink", "mw").rows():
        for proxy, sign in ((source, 1), (sink, -1)):
            if proxy in net:
                net[proxy] += sign * mw
    return {"resources": dict(sorted(resources.items())), "net_import_mw": net}


def _unit(row: Mapping[str, Any], case_hours: int) -> dict[str, float | None]:
    online, hours = row["online"], row["hours"]
    if online and row["kind"] == "generator" and row["mw"] == 0 < row["min_mw"]:
        online, hours = False, row["last_hours"]  # it tripped within the last interval
    if hours is None:  # one status all day
        before = row["initial_hours"]
        if before is None:
            was_online = online if row["initial_mw"] is None else row["initial_mw"] != 0
            before = LONG_HOURS if was_online else -LONG_HOURS
        hours = case_hours + (abs(before) if (before > 0) == online else 0)
    return {
        "initial_hours": hours if online else -hours,
        "initial_mw": row["mw"] if online else 0.0,
        "initial_mwh": row["stored_mwh"],
    }


def begun_from(case: Case, state: State | None, tariff: Tariff) -> Case:
    """The case with `state` in place of its own initial state, checked like any other."""
    if state is None:
        return case
    resources, warnings = _resources(case, state)
    tables = case.tables | {
        "resources": resources,
        "interchange_limits": _interchange(case, state, tariff),
    }
    return load_case(replace(case, tables=tables, warnings=[*case.warnings, *warnings]), tariff)


def _resources(case: Case, state: State) -> tuple[pl.DataFrame, list[str]]:
    table, bids = case.tables["resources"], case.tables["bids"]
    changing = set(bids.filter(pl.coalesce("min_mw", "uol_mw").is_not_null())["resource"])
    rows, new, moved = table.rows(named=True), [], []
    for row in rows:
        name = row["resource"]
        if name not in state["resources"]:
            new.append(name)
            continue
        carried = dict(state["resources"][name])
        if row["kind"] != "storage" or carried["initial_mwh"] is None:
            del carried["initial_mwh"]
        row.update(carried)
        if row["kind"] == "storage" and row["initial_mwh"] is not None:
            row["initial_mwh"] = min(max(row["initial_mwh"], row["min_mwh"]), row["max_mwh"])
        if row["kind"] == "generator" and name not in changing and row["initial_hours"] > 0:
            most, mw = max(row["uol_mw"], row["emergency_uol_mw"] or 0), row["initial_mw"]
            row["initial_mw"] = min(mw, most) if mw > 0 else max(mw, row["min_mw"])
        if any(abs(row[column] - value) > 1e-3 for column, value in carried.items()):
            moved.append(name)
    said = (
        (new, "Not in the day before, so begun from this case's own initial state"),
        (moved, "Ended the day before outside this case's limits, so begun at the nearest"),
    )
    columns = [pl.Series(name, [row[name] for row in rows], pl.Float64) for name in _INITIAL]
    return table.with_columns(columns), [
        f"{why}: {some(who, _MOST_NAMED)}." for who, why in said if who
    ]


def _interchange(case: Case, state: State, tariff: Tariff) -> pl.DataFrame:
    proxies = tariff.typed.interchange.proxies
    limits = case.tables["interchange_limits"]

    def net_mw(limit: str) -> float:
        return sum(
            mw for proxy, mw in state["net_import_mw"].items() if covers(limit, proxy, proxies)
        )

    values = [round(net_mw(limit), 4) for limit in limits["limit"]]
    return limits.with_columns(pl.Series("initial_mw", values, pl.Float64))

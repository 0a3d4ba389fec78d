"""Scarcity reserve requirements, from the activations of emergency demand response."""

from collections.abc import Mapping
from typing import Any
from zoneinfo import ZoneInfo

import numpy as np
import polars as pl

from ...arrays import Array
from ...rules import formula, typed
from ..checks import Rule, Tally
from .market import ROUNDING, Market, market_check
from .reserve_demand import carrier, scarcity_sheet
from .resources import activations, resources
from .response import history
from .runs import runs


@market_check(
    "scarcity",
    "Scarcity requirements are as activated",
    "In each interval of an activation, the region's scarcity requirement is its expected"
    " reduction less its available operating capacity, and joins the requirement that the revision"
    " names.",
    unit="MW",
    absent="no activation sets a scarcity requirement",
)
def scarcity(market: Market, rule: Rule) -> Tally:
    rules, tolerance, tally = (
        market.rules.reserves.scarcity,
        rule.tolerance,
        Tally(),
    )
    rows, called = market.rows("scarcity").drop_nulls("at"), set()
    for row, at in activations(market) if rules and market.real_time else ():
        assert rules
        region = frozenset(row["zones"].split())
        sheet, labels = scarcity_sheet(market, region), [" ".join(sorted(region))]
        called |= {(labels[0], index) for index in np.flatnonzero(at).tolist()}
        amounts = {name: sheet[name] for name in ("expected_mw", "available_capacity_mw")}
        tally += market.compare(
            labels,
            sheet["expected_mw"],
            "equals",
            _expected_mw(market, rules, row),
            tolerance,
            "the expected reduction is not the case's",
            at,
        )
        available, rounding = _available_mw(market, rules, row)
        tally += market.compare(
            labels,
            sheet["available_capacity_mw"],
            "equals",
            available,
            tolerance + rounding,
            "the available operating capacity is not the revision's",
            at & ~np.isnan(available),
        )
        tally += market.compare(
            labels,
            sheet["mw"],
            "equals",
            formula(rules.requirement_mw)(amounts),
            tolerance,
            "the requirement does not follow from those two",
            at,
        )
        name = carrier(market, region)
        tally += market.require(
            labels, sheet["requirement"] == name, f"it does not join {name}", at
        )
    others = [cell for cell in rows.select("zones", "at").rows() if cell not in called]
    return tally + market.tally(
        0,
        [at for _, at in others],
        [zones for zones, _ in others],
        "the revision and the case call for no scarcity requirement here",
    )


def _expected_mw(market: Market, rules: typed.Scarcity, row: Mapping[str, Any]) -> float:
    if row["expected_mw"] is not None:
        return float(row["expected_mw"])
    tables, zone = market.case.tables, ZoneInfo(market.case.time_zone)
    enrolled = tables["demand_response"].filter(pl.col("zone").is_in(row["zones"].split()))
    day = row["start"].astimezone(zone).date()
    names = {c: enrolled[c].to_numpy() for c in ("edrp_mw", "scr_voluntary_mw", "scr_mandatory_mw")}
    notified = tables["activations"].filter("mandatory")["start"]
    names["mandatory"] = np.array(any(start.astimezone(zone).date() == day for start in notified))
    return float(np.broadcast_to(formula(rules.expected_mw)(names), len(enrolled)).sum())


def _available_mw(
    market: Market, rules: typed.Scarcity, row: Mapping[str, Any]
) -> tuple[Array, Array]:
    """By interval, with the rounding of the base points that it rests on."""
    if row["available_capacity_mw"] is not None:
        return np.array(row["available_capacity_mw"]), np.array(0)
    units = resources(market)
    inside = np.isin(units.fleet.zones, row["zones"].split())[:, None] & units.names["available"]
    by_unit = units.evaluate(rules.available_capacity.mw, history(market))
    by_unit = np.where(inside, np.nan_to_num(by_unit), 0)
    return np.where(runs(market).missed, np.nan, by_unit.sum(axis=0)), ROUNDING * (by_unit > 0).sum(
        axis=0
    )

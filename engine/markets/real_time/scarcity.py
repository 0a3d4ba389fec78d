"""Scarcity reserve requirements, set while emergency demand response is activated."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any
from zoneinfo import ZoneInfo

import numpy as np
import polars as pl

from ...arrays import Array
from ...case import Case
from ...case.windows import Windows
from ...errors import Fault, InputError
from ...rules import formula, typed
from ...rules.constraints import read_curve
from ..conditions import Names
from ..horizon import Horizon
from ..linear.tables import Tables
from ..requirements import Requirement, Requirements, Targets, standing_requirements, with_target


@dataclass(frozen=True)
class Need:
    """One activation's requirement, by points; NaN where it is not active."""

    zones: str
    requirement: str
    expected_mw: float
    available_capacity_mw: Array
    mw: Array


class Scarcity:
    def __init__(self, case: Case, reserves: typed.Reserves, zones: list[str]) -> None:
        self._reserves = reserves
        rows = case.tables["activations"]
        self._regions = [frozenset(text.split()) for text in rows["zones"]]
        self._labels = [" ".join(sorted(region)) for region in self._regions]
        rows = rows.with_columns(pl.Series("zones", self._labels, dtype=pl.String))
        self._windows = Windows(case, rows, "zones", self._labels)
        self._in_zone = np.array([[zone in r for r in self._regions] for zone in zones], dtype=bool)
        # For each activation, the requirement that carries it.
        self.carriers: list[Requirement] = []
        if not reserves.scarcity or rows.is_empty():
            return
        self._rule = reserves.scarcity
        self._check_overlaps(rows)
        standing = standing_requirements(reserves, zones)
        self._region_of = {r.name: r.zones for r in standing}
        own = {r.zones: r for r in standing if "own_region" in self._variants(r.name)}
        for region in self._regions:
            name = "_".join(["scarcity", *sorted(region)])
            products, curve = self._rule.products, read_curve(self._rule.curve)
            apart = Requirement(name, ("reserves", "scarcity"), region, products, curve)
            self.carriers.append(own.get(region, apart))
        self._expected_mw = [self._expected(case, row) for row in rows.rows(named=True)]
        self._given_mw = rows["available_capacity_mw"].to_numpy()

    def _variants(self, requirement: str) -> dict[str, Mapping[str, typed.Step]]:
        rule = self._reserves.requirements.get(requirement)
        own = rule.scarcity if rule else typed.RequirementScarcity()
        curves = {"own_region": own.own_region, "inner_region": own.inner_region}
        return {way: curve for way, curve in curves.items() if curve}

    @property
    def apart(self) -> list[Requirement]:
        """The requirements of regions that match no standing one."""
        standing = self._reserves.requirements
        return list({r.name: r for r in self.carriers if r.name not in standing}.values())

    def _check_overlaps(self, rows: pl.DataFrame) -> None:
        windows = self._windows
        same = np.equal.outer(windows.key, windows.key)
        for later, _ in np.argwhere(
            np.tril(windows.overlapping(windows.start, windows.end) & same, -1)
        ):
            row = rows.row(int(later), named=True)
            cause = f"two activations of {row['zones']} overlap"
            raise InputError(
                Fault(cause, "Make them one row.", row["_file"], row["_line"], "start")
            )

    def _expected(self, case: Case, row: Mapping[str, Any]) -> float:
        if row["expected_mw"] is not None:
            return float(row["expected_mw"])
        enrolled = case.tables["demand_response"].filter(pl.col("zone").is_in(row["zones"].split()))
        if enrolled.is_empty():
            cause = "this activation has no expected_mw, and its zones have no demand response"
            remedy = "Give expected_mw here, or add the zones to the demand_response table."
            raise InputError(Fault(cause, remedy, row["_file"], row["_line"], "expected_mw"))
        zone = ZoneInfo(case.time_zone)
        notified = case.tables["activations"].filter("mandatory")["start"]
        days = {start.astimezone(zone).date() for start in notified}
        names = {c: enrolled[c].to_numpy() for c in enrolled.columns if c.endswith("_mw")}
        names["mandatory"] = np.array(row["start"].astimezone(zone).date() in days)
        by_zone = formula(self._rule.expected_mw)(names)
        return float(np.broadcast_to(by_zone, len(enrolled)).sum())

    def activated(self, horizon: Horizon) -> Array:
        """Zones by points: an activation covers some of the point's hour."""
        hour = horizon.starts // 60 * 60
        active = self._windows.overlapping(hour, hour + 60)
        return np.asarray(self._in_zone @ active)

    def needs(self, horizon: Horizon, names: Names, unit_zone: Array) -> list[Need]:
        active = self._windows.overlapping(horizon.starts, horizon.starts + 1)
        needs = []
        for row in np.flatnonzero(active.any(axis=1)) if self.carriers else ():
            available = np.full(len(horizon), self._given_mw[row])
            if np.isnan(self._given_mw[row]):
                by_unit = formula(self._rule.available_capacity.mw)(names)
                counted = names["available"] & self._in_zone[unit_zone, row][:, None]
                available = np.where(counted, np.nan_to_num(by_unit), 0).sum(axis=0)
            expected = self._expected_mw[row]
            amounts = {"expected_mw": expected, "available_capacity_mw": available}
            mw = np.where(active[row], formula(self._rule.requirement_mw)(amounts), np.nan)
            needs.append(Need(self._labels[row], self.carriers[row].name, expected, available, mw))
        return needs

    def raised(
        self, targets: Targets, requirements: Requirements, needs: list[Need], tables: Tables
    ) -> Targets:
        """Raise the targets of the regions that hold each need, and switch their curves."""
        if not needs:
            return targets
        target, steps = targets.mw.copy(), targets.steps.copy()
        amounts = np.array([need.mw for need in needs])
        live = ~np.isnan(amounts)
        for index, requirement in enumerate(requirements.each):
            variants = {way: read_curve(c) for way, c in self._variants(requirement.name).items()}
            own = live & [[need.requirement == requirement.name] for need in needs]
            zones = self._region_of.get(requirement.name, requirement.zones)
            inner = live & [[frozenset(need.zones.split()) < zones] for need in needs]
            inner &= ("inner_region" in variants) & (own.any(axis=0) | ~np.isnan(target[index]))
            if not (own | inner).any():
                continue
            standing = np.nan_to_num(target[index])
            added = np.where(own | inner, amounts, 0).sum(axis=0)
            target[index] = np.where((own | inner).any(axis=0), standing + added, target[index])
            for way, where in (("inner_region", inner), ("own_region", own)):
                curve = variants.get(way, requirement.curve)
                known = standing if way in variants else target[index]
                names = with_target(tables, known, scarcity_mw=added)
                requirements.lay_curve(steps, index, curve, names, where.any(axis=0))
        return replace(targets, mw=target, steps=steps)

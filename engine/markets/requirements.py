"""A revision's reserve requirements, and their targets and demand curves in a run."""

import ast
from collections.abc import Collection, Mapping, Sequence, Sized
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..arrays import Array
from ..case import Case
from ..case.series import Timeline
from ..rules import formula, typed
from ..rules.constraints import Curve, curve_formulas, read_curve
from ..rules.frozen import Number
from ..rules.linear import Linear, Reader, names_of
from ..rules.sums import Scope, evaluate
from ..rules.tree import KeyPath
from ..rules.zones import zones_of
from .horizon import Horizon
from .linear.curves import curve_steps
from .linear.tables import Tables


@dataclass(frozen=True)
class Requirement:
    name: str
    path: KeyPath
    zones: frozenset[str]
    products: tuple[str, ...]
    curve: Curve  # empty where it must be met in full
    ceiling: bool = False
    target: ast.expr | None = None
    further: ast.expr | None = None  # what counts beside the products

    @property
    def also_counts(self) -> Linear:
        return Reader({}).linear(self.further, None) if self.further else Linear()

    @property
    def formulas(self) -> list[ast.expr]:
        every = (self.target, self.further, *curve_formulas(self.curve))
        own = (part for part in every if part is not None)
        return [part for part in own if part is self.further or not isinstance(part, ast.Constant)]

    @property
    def needs_case_target(self) -> bool:
        if self.target is None:
            return True
        calls = {ast.unparse(n.func) for n in ast.walk(self.target) if isinstance(n, ast.Call)}
        return "target_mw" in names_of(self.target) and calls.isdisjoint(("default", "given"))


@dataclass(frozen=True)
class Targets:
    """Requirements by points."""

    mw: Array  # NaN where it is not enforced
    unknown: Array  # its formula reads something that the case does not give
    steps: Array  # widths and prices, by steps; all zero for a hard requirement


def priced_zones(rules: typed.Reserves, grid_zones: list[str]) -> list[str]:
    """The grid's zones, and then those whose prices a location's suppliers may be paid."""
    lists = (location.zones for location in rules.locations.values())
    return list(
        dict.fromkeys([*grid_zones, *(z for zones in lists if zones != "all" for z in zones)])
    )


def standing_requirements(rules: typed.Reserves, zones: Collection[str]) -> list[Requirement]:
    def read(source: Number | None) -> ast.expr | None:
        return None if source is None else Reader({}).expanded(formula(source).tree, None)

    return [
        Requirement(
            name,
            ("reserves", "requirements", name),
            zones_of(rules.regions[rule.region], zones),
            rule.products,
            read_curve(rule.curve),
            rule.ceiling,
            read(rule.target_mw),
            read(rule.also_counts),
        )
        for name, rule in rules.requirements.items()
    ]


class Requirements:
    def __init__(
        self,
        case: Case,
        rules: typed.Reserves,
        market: str,
        zones: list[str],
        occasional: Sequence[Requirement],
        warnings: list[str],
    ) -> None:
        """An `occasional` requirement has a place in the model even with no target in the case."""
        rows = case.tables["reserve_targets"]
        targeted = {*rows["requirement"], *(r.name for r in occasional)}
        every = {r.name: r for r in (*occasional, *standing_requirements(rules, zones))}
        order = dict.fromkeys([*rules.requirements, *every])
        self.each = [
            r
            for r in map(every.__getitem__, order)
            if r.name in targeted or not r.needs_case_target
        ]
        self.names = [requirement.name for requirement in self.each]
        self._given = Timeline(case, rows, "requirement", self.names, market).series("mw")
        for each in self.each:
            ignores = each.target is not None and "target_mw" not in names_of(each.target)
            if ignores and each.name in rows["requirement"]:
                warnings.append(
                    f"The revision sets the target of {each.name}, so the case's is not used."
                )

        variants = (rule.scarcity for rule in rules.requirements.values())
        curves: list[Sized] = [each.curve for each in self.each]
        curves += [curve for each in variants for curve in (each.own_region, each.inner_region)]
        self.step_count = max([1, *map(len, curves)])
        self._steps = np.zeros((2, self.step_count, len(self.each), 1))
        self._changing = []
        for index, each in enumerate(self.each):
            if all(isinstance(part, ast.Constant) for part in curve_formulas(each.curve)):
                self.lay_curve(self._steps, index, each.curve, {}, np.ones(1, dtype=bool))
            else:
                self._changing.append(index)

    def lay_curve(
        self, steps: Array, index: int, curve: Curve, names: Mapping[str, Any], where: Array
    ) -> None:
        found = np.zeros(steps[:, :, index].shape)
        found[:, : len(curve)] = curve_steps(curve, names, where[None], self.each[index].path)[
            :, :, 0
        ]
        np.copyto(steps[:, :, index], found, where=where)

    def during(self, horizon: Horizon, tables: Tables, suspended: Collection[str] = ()) -> Targets:
        target = np.empty((len(self.names), len(horizon)))
        target[:] = self._given.at(horizon.starts)
        unknown = np.zeros(target.shape, dtype=bool)
        for index, each in enumerate(self.each):
            if each.target is not None:
                given = target[index].copy()
                target[index] = evaluate(each.target, with_target(tables, given))
                excused = np.isnan(given) & ("target_mw" in names_of(each.target))
                unknown[index] = np.isinf(target[index]) | (np.isnan(target[index]) & ~excused)
        if suspended:
            target[[set(each.products) <= set(suspended) for each in self.each]] = np.nan
        steps = self._steps.repeat(len(horizon), axis=3)
        for index in self._changing:
            names = with_target(tables, target[index])
            self.lay_curve(steps, index, self.each[index].curve, names, target[index] > 0)
        return Targets(target, unknown, steps)


def with_target(tables: Tables, target_mw: Array, **more: Array) -> Scope:
    own = tables[None] | {"target_mw": target_mw[None]} | more
    return Scope(Tables(lambda table: own if table is None else tables[table]))

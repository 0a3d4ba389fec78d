"""One case on both sides of a revision, though only one side knows some of its names."""

from dataclasses import replace

import polars as pl

from ..case import Case, CaseSource, load_case
from ..case.references import collection
from ..errors import InputError
from ..rules import Tariff
from .plan import Plan

_PROXIES, _INTERFACES = "tariff.interchange.proxies", "tariff.interchange.interfaces"
_REQUIREMENTS = "tariff.reserves.requirements"


def load_for(source: CaseSource, plan: Plan, tariff: Tariff) -> Case:
    """A reserve target or a proxy bus that `tariff` lacks is set aside, with a warning."""
    sides = [plan.a, plan.b]
    zoned = [side for side in sides if side.time_zone]
    if zoned and not tariff.time_zone:
        # The case's local times must mean the same instants on both sides.
        case = load_for(source, plan, zoned[0])
        return replace(_load(case, tariff, sides), time_zone=case.time_zone)
    return _load(source, tariff, sides)


def _load(source: CaseSource, tariff: Tariff, sides: list[Tariff]) -> Case:
    try:
        return load_case(source, tariff, alongside=sides)
    except InputError:
        knowing = [
            side
            for side in sides
            if _beyond(side, tariff, _PROXIES) and not _beyond(tariff, side, _REQUIREMENTS)
        ]
        if not knowing:
            raise
    whole = load_case(source, knowing[0], alongside=sides)
    gone = {target: _beyond(knowing[0], tariff, target) for target in (_PROXIES, _INTERFACES)}
    closed = [name for name in whole.tables["proxies"]["proxy"] if name in gone[_PROXIES]]
    case = load_case(_without(whole, gone), tariff, alongside=sides)
    said = [f"{tariff.id} has no proxy bus {name}, so nothing trades there." for name in closed]
    return replace(case, warnings=[*case.warnings, *said])


def _beyond(tariff: Tariff, other: Tariff, target: str) -> set[str]:
    return set(collection(tariff.rules, target)) - set(collection(other.rules, target))


def _without(case: Case, gone: dict[str, set[str]]) -> Case:
    """Drop the rows that refer to what is gone. Tables come after those that they refer to."""
    tables = {}
    for name, layout in case.layouts.items():
        rows = kept = case.tables[name]
        for column in layout.columns.values():
            if lost := [each for target in column.refers for each in gone.get(target, ())]:
                kept = kept.filter(~pl.col(column.name).is_in(lost).fill_null(False))
        if len(kept) < len(rows):
            gone = gone | {f"{name}.{key}": {*rows[key]} - {*kept[key]} for key in rows.columns}
        tables[name] = kept
    return replace(case, tables=tables)

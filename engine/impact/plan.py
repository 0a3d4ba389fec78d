"""The tariffs under which each case is cleared: A, each step toward B, and a sweep's values."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Protocol

from ..errors import Fault, InputError, gather
from ..files.values import quoted
from ..rules import Change, Tariff, apply_changes, changes_between, with_value


@dataclass(frozen=True)
class Step:
    """Changes that are applied together, and the tariff that results."""

    changes: tuple[str, ...]
    cites: tuple[str, ...]
    tariff: Tariff
    titles: tuple[str, ...] = ()


@dataclass(frozen=True)
class Sweep:
    path: str
    values: tuple[str, ...]
    tariffs: tuple[Tariff, ...]


@dataclass(frozen=True)
class Plan:
    """Runs are numbered: 0 is A, then come the steps, of which B is the last, then the sweep."""

    names: tuple[str, str]
    a: Tariff
    steps: tuple[Step, ...]
    sweep: Sweep | None = None

    @property
    def b(self) -> Tariff:
        return self.steps[-1].tariff

    @property
    def b_run(self) -> int:
        return len(self.steps)

    @property
    def tariffs(self) -> list[Tariff]:
        swept = self.sweep.tariffs if self.sweep else ()
        return [self.a, *(step.tariff for step in self.steps), *swept]

    @property
    def pairs(self) -> list[tuple[int, int]]:
        """Each step against the one before it; B and each value of a sweep against A."""
        steps = {(run, run - 1) for run in range(1, self.b_run + 1)}
        return sorted(steps | {(run, 0) for run in range(self.b_run, len(self.tariffs))})

    @property
    def change_count(self) -> int:
        return sum(len(step.changes) for step in self.steps)


class Compared(Protocol):
    """Two tariffs, as `diff` gives them."""

    @property
    def old(self) -> Tariff: ...
    @property
    def new(self) -> Tariff: ...
    @property
    def names(self) -> tuple[str, str]: ...


def make_plan(compared: Compared, sweep: str | None = None, attribution: bool = True) -> Plan:
    """Without `attribution`, every change is applied in one step."""
    old, new = compared.old, compared.new
    changes = changes_between(old, new)
    groups = _groups(old, new, changes) if attribution and changes else [changes]
    steps, applied = [], list[Change]()
    for group in groups:
        applied += group
        tariff = new if group is groups[-1] else apply_changes(old, new, applied)
        cites = tuple(dict.fromkeys(change.cite for change in group if change.cite))
        titles = tuple(dict.fromkeys(change.title for change in group if change.title))
        steps.append(Step(tuple(change.name for change in group), cites, tariff, titles))
    plan = Plan(compared.names, old, tuple(steps), None if sweep is None else _sweep(new, sweep))
    zones = sorted({tariff.time_zone for tariff in plan.tariffs if tariff.time_zone})
    if len(zones) > 1:
        cause = f"the revisions keep different clocks, {' and '.join(zones)}"
        raise InputError(Fault(cause, "Give both one calendar.time_zone, so that intervals match."))
    return plan


def _groups(old: Tariff, new: Tariff, changes: Sequence[Change]) -> list[list[Change]]:
    """The changes in turn, each with as few later ones as make a valid tariff."""
    applied, pending, groups = list[Change](), list(changes), []

    def valid(group: list[Change]) -> bool:
        try:
            apply_changes(old, new, applied + group)
        except InputError:
            return False
        return True

    while pending:
        first, rest = pending[0], pending[1:]
        small = ([first, *partner] for partner in ([], *([other] for other in rest)))
        group = next(filter(valid, small), None) or _shrunk(pending, valid)
        groups.append(group)
        applied += group
        pending = [change for change in pending if change not in group]
    return groups


def _shrunk(group: list[Change], valid: Callable[[list[Change]], bool]) -> list[Change]:
    """Drop what the first change does not need. Others may need each other, so blocks go first."""
    size = 0
    while size != len(group):
        size = len(group)
        blocks = {c.path[:n]: None for n in (1, 2, 3, None) for c in reversed(group[1:])}
        for block in blocks:
            kept = [group[0], *(c for c in group[1:] if c.path[: len(block)] != block)]
            if len(kept) < len(group) and valid(kept):
                group = kept
    return group


def _sweep(tariff: Tariff, text: str) -> Sweep:
    path, _, listed = (part.strip() for part in text.partition("="))
    values = _split(listed)
    if not path or not all(values):
        remedy = "Write PATH=a,b,c, such as transmission.cap.price=2000,4000,6000."
        raise InputError(Fault(f"the sweep {quoted(text)} lacks a path or a value", remedy))
    if len(set(values)) < len(values):
        raise InputError(Fault(f"the sweep {quoted(text)} repeats a value", "Give each once."))
    tariffs = gather(lambda value: with_value(tariff, path, value), values)
    return Sweep(path, tuple(values), tuple(tariffs))


def _split(text: str) -> list[str]:
    """At commas, but for those inside a list or a formula's brackets."""
    values, depth = [""], 0
    for character in text:
        depth += (character in "([{") - (character in ")]}")
        if character == "," and depth == 0:
            values.append("")
        else:
            values[-1] += character
    return [value.strip() for value in values]

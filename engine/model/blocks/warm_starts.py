"""A start earns one saving on the coldest bid, if the unit stopped recently enough.

Each stop is matched with one start, as in Knueven, Ostrowski and Watson (2020), so that a part of a
stop cannot warm several. That takes a variable for each time off line, so a kind of start that
covers many of them only asks for some stop within its range.
"""

from typing import Any

import numpy as np

from ..builder import Builder, Series
from ..problem import Problem
from ..program import Program
from .output import Output

_MOST_MATCHED_POINTS = 12


class WarmStarts:
    def __init__(self, problem: Problem, output: Output) -> None:
        self.output, units = output, problem.units
        matched, ranged = [], []
        for unit, least, most, saving, idle in units.warm_starts:
            lags = range(max(least, int(min(units.min_down_points[unit], idle))), most + 1)
            if units.committable[unit] and len(lags) <= _MOST_MATCHED_POINTS:
                matched += [(unit, lag, lag, saving, idle) for lag in lags]
            elif units.committable[unit]:
                ranged.append((unit, least, most, saving, idle))
        self.kinds, self._matched = matched + ranged, len(matched)

    def build(self, b: Builder, start: dict[int, Series], stop: dict[int, Series]) -> None:
        names, kinds = self.output.names, self.kinds
        labels = [f"{names[unit]}/{most}" for unit, _, most, _, _ in kinds]
        warm = b.variables("warm_start", labels)
        of_unit: dict[int, list[int]] = {}
        for index, kind in enumerate(kinds):
            of_unit.setdefault(kind[0], []).append(index)

        def recent_stop(i: int, t: int) -> Any:
            g, least, most, _, _ = kinds[self._matched + i]
            return warm[self._matched + i][t] - stop[g].total(
                t - min(most, b.points), t - max(least, 1)
            )

        def one_restart(g: int, t: int) -> Any:
            later = [(i, t + kinds[i][1]) for i in of_unit[g] if i < self._matched]
            return sum(warm[i][at] for i, at in later) - stop[g][t]

        def one_saving(g: int, t: int) -> Any:
            return sum(warm[i][t] for i in of_unit[g]) - start[g][t]

        b.constraints("recent_stop", labels[self._matched :], recent_stop, "<=")
        for rule, own in ((one_restart, kinds[: self._matched]), (one_saving, kinds)):
            b.per_unit(rule, names, np.unique([kind[0] for kind in own]).astype(int), "<=")

    def load(self, program: Program, problem: Problem) -> None:
        if not self.kinds:
            return
        unit, least, most, saving, idle = np.array(self.kinds).T[:, :, None]
        saving = np.maximum(saving - problem.units.startup_cut[unit[:, 0].astype(int)], 0)
        points = np.arange(len(problem.hours))
        # The stop before the first point has no variable.
        from_before = (least <= idle + points) & (idle + points <= most)
        possible = np.ones(from_before.shape, dtype=bool)
        possible[: self._matched] = (from_before | (points >= least))[: self._matched]
        program.set_columns("warm_start", 0, possible, -saving)
        program.set_sides("recent_stop", -np.inf, from_before[self._matched :])

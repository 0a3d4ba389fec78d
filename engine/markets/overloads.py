"""What an overload of each line and interface costs, by the revision's curves."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from ..arrays import Array
from ..case import Case
from ..case.own import OwnData
from ..errors import RuleError
from ..model.problem import ShortageCost
from ..network.grid import Grid
from ..rules import formula, typed
from ..rules.frozen import Condition, Number, or_else

Path = tuple[str, ...]


class OverloadCurves:
    def __init__(self, case: Case, transmission: typed.Transmission, grid: Grid) -> None:
        self._elements, names = grid.elements, _limit_names(case, grid)
        curves: dict[Path, tuple[Condition, Mapping[str, typed.Step]]] = {
            ("curve",): ("margin_mw > 0", transmission.curve)
        }
        for name, kind in transmission.kinds.items():
            curves["kinds", name, "curve"] = kind.when, kind.curve
        shape = (len(grid.elements), max(len(steps) for _, steps in curves.values()))
        widths, prices = np.zeros((2, *shape))
        # By element: the path of each step of its curve, in order.
        self.steps: list[list[Path]] = [[] for _ in grid.elements]
        for path, (when, steps) in curves.items():
            chosen = np.flatnonzero(np.broadcast_to(formula(when)(names), shape[:1]))
            ends, asked = (
                np.array([self._numbers(source, names) for source in sources])
                .reshape(len(steps), shape[0])
                .T[chosen]
                for sources in (
                    [or_else(step.to_mw, np.inf) for step in steps.values()],
                    [step.price for step in steps.values()],
                )
            )
            order = np.argsort(ends, axis=1, kind="stable")
            ends, asked = (np.take_along_axis(part, order, axis=1) for part in (ends, asked))
            self._check(("transmission", *path), chosen, ends, asked)
            widths[chosen], prices[chosen] = 0, 0
            widths[chosen, : len(steps)] = np.diff(ends, axis=1, prepend=0)
            prices[chosen, : len(steps)] = asked
            for element, ranks in zip(chosen.tolist(), order.tolist(), strict=True):
                self.steps[element] = [(*path, list(steps)[rank]) for rank in ranks]
        relaxation = transmission.relaxation or typed.TransmissionRelaxation(when=False, slack_mw=0)
        relaxed = np.broadcast_to(formula(or_else(relaxation.when, True))(names), shape[:1])
        slack_mw = np.where(relaxed, relaxation.slack_mw, np.nan)
        cap = transmission.cap.price if transmission.cap else None
        self.cost = ShortageCost(widths, prices, cap, slack_mw)

    def _numbers(self, source: Number, names: Mapping[str, Any]) -> Array:
        value = formula(source)(names) if isinstance(source, str) else source
        return np.broadcast_to(value, len(self._elements)).astype(float)

    def _check(self, path: Path, chosen: Array, ends: Array, prices: Array) -> None:
        for wrong, what, remedy in (
            (~(ends >= 0), "a step with no megawatts, or fewer than none", _FILL_IN),
            (~(prices >= 0), "a step with no price, or one below zero", _FILL_IN),
            (np.diff(prices) < 0, "prices that fall as the overload grows", "Let them rise."),
        ):
            if wrong.any():
                name = self._elements[chosen[wrong.any(axis=1)][0]]
                raise RuleError(path, f"this curve gives {name} {what}", remedy)


_FILL_IN = "Check the columns that its formulas read, or leave that limit to another curve."


class _LimitNames(dict[str, Any]):
    """A declared column that changes with time is refused only if a formula reads it."""

    def __missing__(self, name: str) -> Any:
        cause = f"{name} changes with time, and a limit has one curve for the whole case"
        raise RuleError(("transmission",), cause, "Give it one value for each limit.")


def _limit_names(case: Case, grid: Grid) -> dict[str, Any]:
    is_line = np.arange(len(grid.elements)) < len(grid.lines)
    names = _LimitNames(name=np.array(grid.elements, dtype=str), is_line=is_line)
    names |= {"is_interface": ~is_line, "margin_mw": grid.margin_mw, "limit_mw": grid.limit_mw}
    own = OwnData(case, "da")
    for table, rows in (("lines", is_line), ("interfaces", ~is_line)):
        for name, values in own.at(table, np.zeros(1)).items():
            if name not in own.varying(table):
                blank = {"U": "", "b": False}.get(values.dtype.kind, np.nan)
                kind = object if values.dtype.kind == "U" else values.dtype
                names.setdefault(name, np.full(len(rows), blank, dtype=kind))[rows] = values[:, 0]
    return names

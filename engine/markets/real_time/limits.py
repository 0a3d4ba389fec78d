"""Dispatch limits: the first point's by the pass's formulas, the later ones by response rates."""

import operator
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from ...arrays import Array
from ...rules import formula, typed
from ...rules.frozen import or_else
from ..conditions import Names
from ..horizon import Horizon
from ..response import Response

_NEVER = 1e6


@dataclass(frozen=True)
class DispatchLimits:
    horizon: Horizon
    response: Response
    was_online: Array
    # Passes often share a rule. Each entry has a rule, the names that it read, and the limits.
    _known: list[tuple[tuple[Any, ...], list[Any], tuple[Array, Array]]] = field(
        default_factory=list
    )

    def functions(self, names: Names) -> dict[str, Any]:
        minutes, span = self.horizon.minutes[0], (names["min_mw"][:, :1], names["uol_mw"][:, :1])
        response = self.response  # `_known` keeps these functions, so they must not keep `self`
        return {
            "ramp_up": lambda mw: np.clip(response.up(mw, minutes), *span),
            "ramp_down": lambda mw: np.clip(response.down(mw, minutes), *span),
        }

    def __call__(self, rule: typed.PassLimits, names: Names, online: Array) -> tuple[Array, Array]:
        sources = (
            formula(or_else(rule.lower_mw, "ramp_down(output_mw)")),
            formula(or_else(rule.upper_mw, "ramp_up(output_mw)")),
        )
        read = [online, *(names[name] for source in sources for name in source.names)]
        for earlier, then, limits in self._known:
            if earlier == sources and all(map(operator.is_, then, read)):
                return limits
        self._known.append((sources, read, self._limits(sources, names, online)))
        return self._known[-1][2]

    def _limits(self, sources: tuple[Any, ...], names: Names, online: Array) -> tuple[Array, Array]:
        horizon, response = self.horizon, self.response
        least, uol = names["min_mw"], names["uol_mw"]
        lower, upper = (np.broadcast_to(source(names), uol.shape)[:, :1] for source in sources)
        elapsed = horizon.ends - horizon.ends[0]
        starts = online & ~np.column_stack([self.was_online, online[:, :-1]])
        if starts.any():
            # A unit that starts climbs from its minimum, and storage sets out from zero.
            begun = np.maximum.accumulate(np.where(starts, horizon.starts, -1), axis=1)
            first = least.clip(0)
            lower, upper = (np.where(begun >= 0, first, limit) for limit in (lower, upper))
            elapsed = np.where(begun >= 0, horizon.ends - begun, elapsed)
        lower = np.clip(response.down(lower, elapsed), least, uol)
        upper = response.up(upper, elapsed)
        if (online[:, :-1] & ~online[:, 1:]).any():
            # One that will stop comes down in time to leave from near its minimum, unless it is
            # fixed, and so keeps to its schedule whatever its base point.
            stops = np.where(online | names["fixed"], _NEVER, horizon.starts)
            stop = np.minimum.accumulate(stops[:, ::-1], axis=1)[:, ::-1]
            left = np.maximum(stop - horizon.ends, 0) + horizon.minutes[0]
            upper = np.minimum(upper, response.up(least, left))
        upper = np.clip(upper, lower, uol)
        # Storage must be able to stop when it is full or empty.
        lower = np.where(names["storage"], np.clip(0, least, lower), lower)
        upper = np.where(names["storage"], np.clip(0, upper, uol), upper)
        weather = names["intermittent"]
        return np.where(weather, least, lower), np.where(weather, uol, upper)


def reachable_minimum(
    names: Names, horizon: Horizon, response: Response, was_online: Array
) -> Array:
    """A self-schedule raises a running unit's minimum no faster than the unit can rise."""
    running = np.logical_and.accumulate(names["online"], axis=1) & was_online[:, None]
    scheduled = running & names["self_flexible"] & ~(names["fixed_block"] | names["storage"])
    reach = response.up(names["output_mw"], horizon.ends - horizon.starts[0])
    least = np.clip(reach, names["floor_mw"], names["min_mw"])
    return np.where(scheduled, least, names["min_mw"])

"""What a run knows before its passes begin."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from enum import Enum
from typing import Any

import numpy as np

from ..arrays import Array
from ..case.offers import Offers
from ..model.problem import Reserves, Storage, Trades
from ..network.topology import Topology
from ..rules import typed
from .horizon import Horizon
from .linear.rulebook import Laid
from .market import Market
from .response import Response

Names = Mapping[str, Any]
# Lower and upper limits while on line, from a pass's `limits`, its names and the units' status.
Limits = Callable[[typed.PassLimits, Names, Array], tuple[Array, Array]]


class RunKind(Enum):
    DAY_AHEAD = "day_ahead"
    COMMITMENT = "commitment"  # real time's rolling look ahead
    DISPATCH = "dispatch"  # regular or corrective; only its first point binds


@dataclass(frozen=True)
class Status:
    """Units by points. A pass that commits a unit keeps it between `must_run` and `may_run`."""

    online: Array  # where no pass decides
    must_run: Array
    may_run: Array
    can_start: Array
    # By unit:
    initial_online: Array
    initial_mw: Array
    online_minutes: Array  # how long it has been on line, if it is
    min_run_points: Array
    min_down_points: Array
    warm_starts: tuple[tuple[int, int, int, float, float], ...] = ()


@dataclass(frozen=True)
class Conditions:
    market: Market
    kind: RunKind
    run: str  # how solves and messages name the run; empty for the day-ahead market
    horizon: Horizon
    names: dict[str, Any]
    offers: Offers
    status: Status
    response: Response
    ramped: Array
    reserves: Reserves
    laid: Laid  # the requirements and other linear rules
    trades: Trades
    trade_names: dict[str, Array]
    storage: Storage
    zone_load_mw: Array
    flows_mw: Array
    topologies: list[Topology]
    # Treatments that come before those of each pass, and after them.
    treat: Mapping[str, typed.Treatment] = field(default_factory=dict)
    mode_treat: Mapping[str, typed.Treatment] = field(default_factory=dict)
    # In a dispatch, these stand for the ramp into the first point, and for start and stop limits.
    limits: Limits | None = None
    # An operator's least and most output.
    orders_mw: tuple[Array, Array] | None = None
    loss_point_mw: Array | None = None
    # Off-line units that a dispatch may call on only to keep from shedding load.
    last_resort: Array | None = None

    @property
    def rolling(self) -> bool:
        return self.kind is not RunKind.DAY_AHEAD

    @property
    def dispatching(self) -> bool:
        return self.kind is RunKind.DISPATCH


def fitted_run_times(status: Status, units: Array) -> tuple[Array, Array]:
    """Minimum run and down times, cut where an outage or an order leaves no room for them."""
    min_run, min_down = status.min_run_points.copy(), status.min_down_points.copy()
    must, barred = status.must_run, ~status.may_run
    for unit in np.flatnonzero(units & must.any(axis=1) & barred.any(axis=1)):
        initial = status.initial_online[unit]
        for points, wanted, walls, changes_first in (
            (min_run, must[unit], barred[unit], initial == 0),
            (min_down, barred[unit], must[unit], initial == 1),
        ):
            begin = 0
            for end in np.flatnonzero(walls).tolist():
                if wanted[begin:end].any() and (begin > 0 or changes_first):
                    points[unit] = min(points[unit], end - begin)
                begin = end + 1
    return min_run, min_down

"""The storage of a case, as the arrays of a problem."""

import numpy as np

from ..model.problem import Storage
from .market import Market


def storage_of(market: Market) -> Storage:
    fleet = market.fleet
    unit = np.flatnonzero(fleet.traits["storage"])
    return Storage(
        unit=unit,
        min_mwh=fleet["min_mwh"][unit],
        max_mwh=fleet["max_mwh"][unit],
        initial_mwh=fleet.traits["initial_mwh"][unit, 0],
        final_mwh=fleet.traits["final_mwh"][unit, 0],
        charge_efficiency=fleet["charge_efficiency"][unit],
        discharge_efficiency=fleet["discharge_efficiency"][unit],
    )

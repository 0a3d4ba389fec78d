"""The storage of a case, as the arrays of a problem."""

import numpy as np

from ..model.problem import Storage
from .market import Market


def storage_of(market: Market) -> Storage:
    """It begins half full unless the case says otherwise, and ends no lower than it began."""
    fleet = market.fleet
    unit = np.flatnonzero(fleet.traits["storage"])
    initial = fleet.column("initial_mwh", (fleet["min_mwh"] + fleet["max_mwh"]) / 2)
    return Storage(
        unit=unit,
        min_mwh=fleet["min_mwh"][unit],
        max_mwh=fleet["max_mwh"][unit],
        initial_mwh=initial[unit],
        final_mwh=fleet.column("final_mwh", initial)[unit],
        charge_efficiency=fleet["charge_efficiency"][unit],
        discharge_efficiency=fleet["discharge_efficiency"][unit],
        sustain_hours=market.rules.get("reserves", {}).get("storage", {}).get("sustain_hours", 0),
    )

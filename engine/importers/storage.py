"""Bids for storage whose source gives none."""

import math
from typing import Any

from .imported import ImportedCase


def add_storage(case: ImportedCase, round_trip: float, value: float, **resource: Any) -> None:
    """Offer to charge below the `value` of stored energy and discharge above it.

    The two prices differ by the round trip's loss, so a whole cycle costs nothing by its bids. They
    keep real time, which sees an hour ahead, from emptying the store at any price.
    """
    efficiency = round(math.sqrt(round_trip), 4)
    both_ways = {"charge_efficiency": efficiency, "discharge_efficiency": efficiency}
    case.add("resources", kind="storage", **both_ways, **resource)
    name = resource["resource"]
    case.add("offers", resource=name, to_mw=0.0, price=value * efficiency)
    case.add("offers", resource=name, to_mw=resource["uol_mw"], price=value / efficiency)

"""The zones of a region, a location or an area."""

from collections.abc import Collection, Mapping
from typing import Any


def zones_of(block: Mapping[str, Any], every: Collection[str]) -> frozenset[str]:
    return frozenset(every if block["zones"] == "all" else block["zones"])

"""The zones of a region, a location or an area, and the other names that places go by."""

from collections.abc import Collection

from . import typed

Area = typed.Region | typed.Location | typed.CorrectiveArea
Place = typed.Zone | typed.ExternalZone | typed.Proxy


def zones_of(block: Area, every: Collection[str]) -> frozenset[str]:
    return frozenset(every if block.zones == "all" else block.zones)


def posted_name(key: str, place: Place) -> str:
    """A proxy bus is posted under its key, as is a zone that has no name."""
    return key if isinstance(place, typed.Proxy) or place.name is None else place.name

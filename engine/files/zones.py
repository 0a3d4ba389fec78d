"""Time zones, from one source: the tzdata package.

The system and polars each have a database of their own, of another age. Where either disagrees
with tzdata about a case's hours, a fixed offset, on which all agree, stands in for the zone.
"""

from contextlib import suppress
from datetime import datetime, timedelta
from functools import cache
from importlib import resources
from typing import Any
from zoneinfo import ZoneInfo

from .values import CellError, nearest, quoted

_HOUR = timedelta(hours=1)


class _Zone(ZoneInfo):
    def __reduce__(self) -> tuple[Any, ...]:
        return time_zone, (self.key,)


@cache
def zone_names() -> frozenset[str]:
    return frozenset(resources.files("tzdata").joinpath("zones").read_text("utf-8").split())


@cache
def time_zone(name: str) -> ZoneInfo:
    if name not in zone_names():
        guess = nearest(name, zone_names())
        remedy = f"Use a name from the IANA database, such as {guess or 'America/Chicago'}."
        raise CellError(f"there is no time zone {quoted(name)}", remedy)
    with resources.files("tzdata.zoneinfo").joinpath(name).open("rb") as stream:
        return _Zone.from_file(stream, key=name)


def agreed_name(name: str, start: datetime, hours: int) -> str:
    """A name under which every library shows these hours as tzdata does. `start` is in UTC."""
    import polars as pl

    instants = [start + hour * _HOUR for hour in range(hours + 1)]
    offsets = [instant.astimezone(time_zone(name)).utcoffset() for instant in instants]
    with suppress(pl.exceptions.PolarsError):  # it may not know the name at all
        local = pl.Series(instants).dt.convert_time_zone(name)
        in_polars = (local.dt.base_utc_offset() + local.dt.dst_offset()).to_list()
        in_system = [instant.astimezone(ZoneInfo(name)).utcoffset() for instant in instants]
        if offsets == in_polars == in_system:
            return name
    hours_east, rest = divmod(offsets[0] or timedelta(), _HOUR)
    if rest or len(set(offsets)) > 1:
        cause = f"polars or this system disagrees with tzdata about the clocks of {name} that day"
        remedy = "Upgrade polars, tzdata and the system's time zones, or name another zone."
        raise CellError(cause, remedy)
    return f"Etc/GMT{-hours_east:+d}"  # these names have the opposite sign

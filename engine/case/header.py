"""The keys of a case that are not tables: when it runs, and under which tariff."""

import os
from dataclasses import dataclass
from datetime import UTC, date, datetime, timedelta
from typing import Any
from zoneinfo import ZoneInfo

from ..errors import Fault, InputError
from ..files import times
from ..files.table import read_name
from ..files.values import CellError, parse_boolean, parse_number
from ..files.yaml_reader import Node
from ..files.zones import agreed_name, time_zone
from .schema import Column, header_keys
from .sources import Source, fault_at

HOUR = timedelta(hours=1)
FORMAT = 1


@dataclass(frozen=True)
class Header:
    """What a case says of itself. `start` is as written, and may have no time zone yet."""

    name: str
    start: datetime
    hours: int | None
    time_zone: str | None
    reference_bus: str | None
    tariff: str | None
    base_mva: float
    secure_all_lines: bool
    net_benefit_floor: float | None
    fitted: bool | None
    notes: list[str]

    @property
    def date(self) -> date:
        return self.start.date()


@dataclass(frozen=True)
class Span:
    """The hours of a case, on the market's clock."""

    start: datetime
    hours: int
    zone: ZoneInfo

    @property
    def end(self) -> datetime:
        return self.start + self.hours * HOUR

    @property
    def only_day(self) -> date | None:
        first, last = (time.astimezone(self.zone).date() for time in (self.start, self.end - HOUR))
        return first if first == last else None

    def show(self, time: datetime) -> str:
        return time.astimezone(self.zone).isoformat(timespec="minutes")


def read_header(source: Source) -> Header:
    """The header. Its faults go to `source.faults`, and are raised only if it has no start."""
    _refuse_newer_format(source)
    found: dict[str, Any] = {}
    for name, key in header_keys().items():
        node, found[name] = source.header.get(name), key.default
        if node is None or node.value is None:
            if key.required:
                remedy = f"Add `{name}: {FORMAT if name == 'format' else '2017-07-19T00:00'}`."
                source.faults.append(Fault(f"the case has no {name}", remedy, source.file))
            continue
        try:
            found[name] = _value(key, node, source)
        except CellError as error:
            source.faults.append(fault_at(node, f"{name}: {error.cause}", error.remedy))
        except InputError as error:
            source.faults += error.faults
    if found["start"] is None:
        raise InputError(source.faults)
    del found["format"]
    found.update(name=found["name"] or source.name, notes=found["notes"] or [])
    return Header(**found)


def _refuse_newer_format(source: Source) -> None:
    """Nothing else that we might say of a newer case would be true."""
    node = source.header.get("format")
    if node and isinstance(node.value, str) and node.value.isdecimal():
        digits = node.value.lstrip("0")
        if len(digits) > 9 or int(digits or 0) > FORMAT:
            cause = f"the case is in format {digits[:9]}; this tariffc reads up to format {FORMAT}"
            raise InputError(fault_at(node, cause, "Upgrade tariffc."))


def _value(key: Column, node: Node, source: Source) -> Any:
    if key.name == "notes":
        notes = [n.value for n in node.value] if isinstance(node.value, list) else [node.value]
        if not all(isinstance(note, str | None) for note in notes):
            raise CellError("a note is not text", "Put quotes around a note that holds a colon.")
        return [note for note in notes if note]
    if not isinstance(node.value, str):
        raise CellError("this is a block or a list", "Write one value.")
    text = node.value.strip()
    if key.name == "start":
        return _written_start(text)
    if key.name == "time_zone":
        return time_zone(text).key
    if key.name == "tariff":
        return _tariff(text, node, source)
    if key.kind == "boolean":
        return parse_boolean(text)
    if key.kind == "text":
        return read_name(text)
    number = parse_number(text)
    key.check_bounds(number)
    if key.kind == "integer" and number % 1:
        raise CellError(f"{text} is not a whole number", "Round it.")
    return int(number) if key.kind == "integer" else number


def _written_start(text: str) -> datetime:
    # A label such as EDT waits until the tariff has given the time zone.
    bare, _, label = text.rpartition(" ")
    if label.isalpha() and label.upper().endswith("T") and label.upper() != "GMT":
        text = bare
    return times.parse_time(text, UTC, day_first=times.days_come_first([text]))


def _tariff(text: str, node: Node, source: Source) -> str:
    path = source.path(node)
    is_file = text.lower().endswith((".yaml", ".yml")) or os.path.isfile(path)
    return os.path.abspath(path) if is_file else text.removesuffix("T00:00:00")


def read_span(source: Source, header: Header, zone_name: str) -> Span:
    node, zone = source.header["start"], time_zone(zone_name)
    try:
        start = times.parse_instant(str(node.value), zone)
    except CellError as error:
        fault = fault_at(node, f"start: {error.cause}", error.remedy)
        raise InputError([*source.faults, fault]) from None
    local = start.astimezone(zone)
    on_the_hour = local.replace(minute=0, second=0, microsecond=0)
    if local != on_the_hour:
        cause = f"the case starts at {local:%H:%M:%S}, which is not on the hour"
        source.faults.append(fault_at(node, cause, f"Start it at {local:%H}:00."))
        start = on_the_hour.astimezone(UTC)
    midnight = on_the_hour.replace(hour=0, fold=0) + timedelta(days=1)
    hours = header.hours or round((midnight.astimezone(UTC) - start) / HOUR)
    return Span(start, hours, zone)


def shown_zone(source: Source, span: Span) -> str:
    """The name of the zone in which results give the case's times."""
    try:
        name = agreed_name(span.zone.key, span.start, span.hours)
    except CellError as error:
        source.faults.append(fault_at(source.header["start"], error.cause, error.remedy))
        return span.zone.key
    if name != span.zone.key:
        source.warnings.append(
            f"polars or this system disagrees with tzdata about the clocks of {span.zone.key}. "
            f"Times follow tzdata, and results name their zone {name}, which has that offset."
        )
    return name

"""Read a case, check it against a tariff, and report every fault at once."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import Any
from zoneinfo import ZoneInfo

from ..errors import Fault, InputError
from ..files.date_order import SlashedDate, mixed_orders, slashed_dates
from ..files.table import MAX_FAULTS_A_COLUMN
from ..files.values import quoted, suggest
from ..files.yaml_reader import Node
from ..rules import RevisionLike, Tariff, load_tariff
from ..rules.declared import Declared, declared_data
from .case import Case
from .foreign import Foreign
from .header import Header, Span, read_header, read_span, shown_zone
from .market_checks import check_market
from .order import in_order
from .own import OwnData
from .references import resolve_names, set_aside_targets
from .row_checks import check_rows
from .rows import Rows, read_rows
from .schema import Layout, layouts
from .sources import Source, fault_at, open_source

CaseSource = str | Path | Mapping[str, Any] | Node | Case


def peek_case(source: CaseSource) -> Header:
    """A case's header, with none of its tables read."""
    return read_header(_open(source))


def case_tariff(source: CaseSource) -> Tariff:
    """The tariff that a case names, or else the revision in force on its date."""
    opened = _open(source)
    return _own_tariff(opened, read_header(opened))


def load_case(
    source: CaseSource, tariff: RevisionLike | None = None, *, alongside: Iterable[Tariff] = ()
) -> Case:
    """Read a case and check it against `tariff`, or else its own. Raises InputError.

    A reserve target, column or table that only the case's own tariff knows, or one of those that
    it is compared `alongside`, is set aside with a warning.
    """
    opened = _open(source)
    header = read_header(opened)
    tariff = _own_tariff(opened, header) if tariff is None else load_tariff(tariff)
    time_zone = tariff.time_zone or header.time_zone or "UTC"
    span = read_span(opened, header, time_zone)
    start = opened.header["start"]
    dates = slashed_dates([(str(start.value), start.file, start.line)])
    others = cache(lambda: [*alongside, *_own_if_any(opened, header)])
    carried = [source.declared] if isinstance(source, Case) else []
    declared = declared_data(tariff.typed)
    foreign = Foreign(tariff.id, lambda: [*carried, *(declared_data(t.typed) for t in others())])
    foreign.settle_tables(opened, declared)
    tables = {
        name: _read(opened, layout, span, dates, foreign)
        for name, layout in layouts(declared).items()
    }
    opened.faults += mixed_orders(dates)
    warnings = foreign.warnings + set_aside_targets(tables["reserve_targets"], tariff, others)
    resolve_names(tables, tariff.rules)
    warnings += [
        warning for rows in tables.values() if len(rows) for warning in check_rows(rows, span)
    ]
    warnings += check_market(tables)
    shown = shown_zone(opened, span)
    if header.time_zone not in (None, time_zone, shown):
        warnings.append(
            f"Local time is the tariff's, {time_zone}, not the case's {header.time_zone}."
        )
    reference_bus = _reference_bus(opened, header, tables["buses"])
    opened.faults += _absent_tables(opened, declared, tables, tariff)
    faults = [*opened.faults, *(f for rows in tables.values() for f in _abridged(rows.faults))]
    if faults:
        raise InputError(faults)
    case = Case(
        name=header.name,
        start=span.start,
        hours=span.hours,
        time_zone=shown,
        reference_bus=reference_bus,
        tables={name: in_order(rows.frame(), rows.layout) for name, rows in tables.items()},
        tariff=header.tariff,
        base_mva=header.base_mva,
        secure_all_lines=header.secure_all_lines,
        net_benefit_floor=header.net_benefit_floor,
        fitted=header.fitted,
        notes=header.notes,
        warnings=list(dict.fromkeys(opened.warnings + warnings)),
        declared=declared,
    )
    markets = ("da", "rt") if case.has_real_time else ("da",)
    if gaps := dict.fromkeys(gap for market in markets for gap in OwnData(case, market).gaps()):
        raise InputError(gaps)
    return case


def _absent_tables(
    source: Source, declared: Declared, tables: Mapping[str, Rows], tariff: Tariff
) -> Iterator[Fault]:
    for table in declared.tables:
        if not (table.optional or len(tables[table.sheet]) or tables[table.sheet].unread):
            columns = ", ".join(filter(None, (table.key, *(c.name for c in table.columns))))
            cause = f"{tariff.id} needs the table {table.name}, and the case has no rows of it"
            remedy = f"Add it, with the columns {columns}, or set tables.{table.name}.optional."
            yield Fault(cause, remedy, source.file)


def _open(source: CaseSource) -> Source:
    if not isinstance(source, Case):
        return open_source(source)
    # Its tables may have been edited since it was loaded, so they are checked like any others.
    opened = open_source(source.header | {n: t for n, t in source.tables.items() if len(t)})
    opened.warnings += source.warnings
    if source.tariff and Path(source.tariff).is_absolute():
        opened.folder = Path(source.tariff).parent
    return opened


def _own_tariff(source: Source, header: Header) -> Tariff:
    node = source.header.get("tariff") if header.tariff else source.header["start"]
    try:
        tariff = load_tariff(header.tariff or header.date)
        if header.tariff is None and header.start.tzinfo and tariff.time_zone:
            return load_tariff(header.start.astimezone(ZoneInfo(tariff.time_zone)).date())
        return tariff
    except InputError as error:
        # A fault with no line of its own is about the choice of tariff, which the case made.
        placed = [
            fault if fault.line or node is None else fault_at(node, _sentence(fault), fault.remedy)
            for fault in error.faults
        ]
        raise InputError([*source.faults, *placed]) from None


def _own_if_any(source: Source, header: Header) -> Iterator[Tariff]:
    with suppress(InputError):
        yield _own_tariff(source, header)


def _sentence(fault: Fault) -> str:
    return str(replace(fault, remedy=""))


def _read(
    source: Source, layout: Layout, span: Span, dates: list[SlashedDate], foreign: Foreign
) -> Rows:
    name = layout.name
    if name not in source.tables:
        # A table whose name is misspelt has been reported, and its absence need not be.
        return Rows(layout, unread=name in source.misspelt)
    try:
        table = source.tables[name](layout)
        source.warnings += table.warnings
        table = foreign.without(table, layout)
        return read_rows(replace(table, dates=dates), layout, span)
    except InputError as error:
        return Rows(layout, faults=list(error.faults), unread=True)


def _reference_bus(source: Source, header: Header, buses: Rows) -> str:
    names, bus = [name for name in buses["bus"] if name], header.reference_bus
    if buses.unread:
        return ""
    if not len(buses):
        remedy = "Add a buses table. One bus and no lines make a copper plate."
        source.faults.append(Fault("the case has no buses", remedy, source.file))
    elif bus is None and len(names) > 1:
        remedy = f"Add one, such as `reference_bus: {names[0]}`."
        source.faults.append(Fault("the case has no reference_bus", remedy, source.file))
    elif bus is not None and bus not in names:
        cause = f"the reference_bus {quoted(bus)} is not among the buses"
        source.faults.append(fault_at(source.header["reference_bus"], cause, suggest(bus, names)))
    return bus or next(iter(names), "")


def _abridged(faults: Iterable[Fault]) -> list[Fault]:
    """A table's faults by line, with a count in place of the rest of a column that is all wrong."""
    shown, counts = [], Counter[str | None]()
    for fault in sorted(faults, key=lambda fault: fault.line or 0):
        counts[fault.column] += 1
        if counts[fault.column] <= MAX_FAULTS_A_COLUMN + 1:
            shown.append(fault)
    for column, count in counts.items():
        if (rest := count - MAX_FAULTS_A_COLUMN - 1) > 0:
            shown.append(Fault(f"and {rest:,} more faults", "", shown[-1].file, None, column))
    return shown

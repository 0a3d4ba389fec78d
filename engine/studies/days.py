"""The cases of a study: found, named and put in order, with none of their tables read."""

import os
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from datetime import UTC, datetime
from itertools import pairwise
from pathlib import Path
from zoneinfo import ZoneInfo

from ..case import Case, CaseSource, case_tariff
from ..case.header import Span, read_header, read_span
from ..case.sources import open_source
from ..errors import Fault, InputError, gather
from ..files.names import legal_names
from ..files.yaml_reader import Node
from ..rules import Tariff

Cases = CaseSource | Iterable[CaseSource]
_CASE_FILES = ("case.yaml", "case.yml", "case.xlsx")
_OUTPUT = ("study.json", "impact.json", "run.json", "findings.csv", "days")


@dataclass(frozen=True)
class Day:
    """`name` is that of its folder in the output. A case whose start is unreadable has no span."""

    source: CaseSource
    name: str
    span: Span | None


def expanded(cases: Cases) -> list[CaseSource]:
    """The cases, with each folder of case folders replaced by those in it."""
    given = [cases] if isinstance(cases, str | Path | Mapping | Node | Case) else cases
    return [found for each in gather(_cases_in, given) for found in each]


def _is_case(folder: Path) -> bool:
    return any(name.lower() in _CASE_FILES for name in os.listdir(folder))


def _cases_in(source: CaseSource) -> list[CaseSource]:
    if not isinstance(source, str | Path) or not os.path.isdir(source) or _is_case(Path(source)):
        return [source]
    inner = sorted(path for path in Path(source).glob("[!.]*") if path.is_dir())
    inner = [path for path in inner if not any((path / name).exists() for name in _OUTPUT)]
    # A day that has lost its case.yaml must be heard of, so every folder counts once one does.
    return [*inner] if any(map(_is_case, inner)) else [source]


def is_study(cases: Sequence[CaseSource]) -> bool:
    """Whether there are several cases, or a folder of them, however few it holds."""
    return len(cases) > 1 or expanded(cases) != list(cases)


def find_days(cases: Cases, tariff: Tariff | None, chain: bool) -> list[Day]:
    """In order of time. `tariff` gives the time zone; with None, each case's own does."""
    sources = expanded(cases)
    if not sources:
        raise InputError(Fault("there is no case to clear", "Name at least one."))
    paths = [source for source in sources if isinstance(source, str | Path)]
    if missing := [str(path) for path in paths if not os.path.exists(path)]:
        raise InputError(Fault("there is no such case", "Check its path.", m) for m in missing)

    def span(source: CaseSource) -> Span | None:
        try:
            return _span(source, tariff)
        except InputError:
            if chain:
                raise
            return None  # loading it will say why

    spans = gather(span, sources)
    names = legal_names(_names(sources, spans), "case")
    days = [Day(*parts) for parts in zip(sources, names, spans, strict=True)]
    days.sort(key=lambda day: day.span.start if day.span else datetime.max.replace(tzinfo=UTC))
    if chain:
        _check_consecutive(days)
    return days


def _span(source: CaseSource, tariff: Tariff | None) -> Span:
    if isinstance(source, Case):
        return Span(source.start, source.hours, ZoneInfo(source.time_zone))
    opened = open_source(source)
    header = read_header(opened)
    zone = (tariff or case_tariff(source)).time_zone or header.time_zone or "UTC"
    return read_span(opened, header, zone)


def _names(sources: Sequence[CaseSource], spans: Sequence[Span | None]) -> list[str]:
    """Each case's own name, with its parent folder or its date where that is not enough."""
    short, full = [], []
    for source, span in zip(sources, spans, strict=True):
        date = span.show(span.start)[:10] if span else "case"
        if isinstance(source, str | Path):
            path = Path(os.path.abspath(source))
            path = path.parent if path.name.lower() in _CASE_FILES else path
            short.append(path.name if path.is_dir() else path.stem)
            full.append(f"{path.parent.name}-{short[-1]}")
        else:
            name = source.get("name") if isinstance(source, Mapping) else None
            name = source.name if isinstance(source, Case) else name
            short.append(str(name or date))
            full.append(f"{name}-{date}" if name else date)
    return short if len(set(short)) == len(short) else full


def _check_consecutive(days: Sequence[Day]) -> None:
    faults = []
    for earlier, later in pairwise(days):
        assert earlier.span and later.span
        if earlier.span.end != later.span.start:
            cause = (
                f"{earlier.name} ends at {earlier.span.show(earlier.span.end)}, but the next case,"
                f" {later.name}, starts at {later.span.show(later.span.start)}"
            )
            remedy = "--chain needs each case to start as the one before it ends."
            faults.append(Fault(cause, remedy))
    if faults:
        raise InputError(faults)

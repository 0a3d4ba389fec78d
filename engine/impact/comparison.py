"""The verb `impact`, and what it returns."""

import json
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any
from warnings import warn

import polars as pl

from ..case import CaseSource
from ..clearing import DEFAULT_GAP, checked_settings
from ..clock import last_day
from ..errors import Fault, InputError
from ..files.csv_writer import csv_bytes
from ..files.folder import check_folder, write_folder
from ..files.values import suggest
from ..markets.clear import Progress
from ..model.solvers import Settings
from ..results.results import versions
from ..revisions.faults import gather
from ..rules import RevisionLike
from ..studies.days import expanded, find_days
from ..studies.driver import Spread
from .fitting import load_for
from .many_days import clear_days
from .one_case import CaseImpact, clear_case
from .plan import Plan, make_plan
from .tables import case_labels, merge

FORMAT = 1
_KIND = "impact"
_TABLES = (
    *("summary", "zonal_lbmp", "reserve_prices", "shortages", "charges", "payments"),
    *("attribution", "cases", "intervals", "price_changes", "sweep"),
)


@dataclass(frozen=True, eq=False, repr=False)
class Impact:
    """Each table is a polars DataFrame, as `impact["summary"]`. `info` goes into impact.json."""

    tables: dict[str, pl.DataFrame]
    info: dict[str, Any]
    _plan: Plan

    def __getitem__(self, name: str) -> pl.DataFrame:
        if name not in self.tables:
            raise KeyError(f"there is no table {name}. {suggest(str(name), self.tables)}")
        return self.tables[name]

    def __repr__(self) -> str:
        return f"<Impact {' -> '.join(self._plan.names)}: {', '.join(self.tables)}>"

    def __str__(self) -> str:
        from .text import as_text

        return as_text(self._plan, self.tables, self.info)

    def html(self, templates: str | Path | None = None) -> str:
        """The report, as one self-contained page."""
        from .page import render_impact

        return render_impact(self._plan, self.tables, self.info, templates)

    def write(self, folder: str | Path, templates: str | Path | None = None) -> None:
        """Write the CSV tables, impact.json and report.html, whole or not at all."""
        write_folder(folder, impact_files(self, templates), _KIND)


def impact(
    a: RevisionLike,
    b: RevisionLike,
    cases: CaseSource | Iterable[CaseSource],
    *,
    sweep: str | None = None,
    attribution: bool = True,
    market: str | None = None,
    gap: float = DEFAULT_GAP,
    time_limit: float | None = None,
    chain: bool = False,
    workers: int | None = None,
    scheduler: str | None = None,
    keep: str | Path | None = None,
    progress: Progress | None = None,
    warn: Callable[[str], None] = warn,
) -> Impact:
    """Clear the same cases under revisions A and B, and compare the results.

    With `attribution`, the changes are also applied in turn. `sweep` is "PATH=a,b,c": one parameter
    of B, and the values to try. Of several cases, each is kept in the folder `keep` as it ends, and
    reused from there; one that fails is left out, and named in `info["failures"]`. The other
    arguments are those of `study`.
    """
    settings = checked_settings(gap, time_limit)
    plan = make_plan(a, b, sweep, attribution)
    spread, sources = Spread(workers, scheduler, warn), expanded(cases)
    market, warnings = common_market(plan, market)
    if len(sources) <= 1 and scheduler is None:
        check_cases(sources, plan)
        one = clear_case(sources[0], plan, settings, market, progress)
        return combine(plan, [one], settings, warnings)
    try:
        days, folder = find_days(sources, plan.b, chain), None if keep is None else Path(keep)
    except InputError:
        check_cases(sources, plan)  # nothing can start, so every other fault is told too
        raise
    if folder is not None:
        check_folder(folder)
    progress = progress or (lambda *_: None)
    cleared, failures = clear_days(days, plan, settings, market, chain, spread, folder, progress)
    found = combine(plan, cleared, settings, warnings)
    found.info["chain"] = chain
    found.info["failures"] = [
        {"case": name, "error": f.message, "exit_status": f.status} for name, f in failures.items()
    ]
    return found


def check_cases(sources: Sequence[Any], plan: Plan) -> None:
    """Find every case's faults before anything is solved."""
    if not sources:
        raise InputError(Fault("there is no case to clear", "Name at least one."))

    def check(source: CaseSource) -> None:
        for tariff in (plan.a, plan.b):
            tariff.check_in_force(last_day(load_for(source, plan, tariff)))

    gather(check, sources)


def common_market(plan: Plan, asked: str | None) -> tuple[str | None, list[str]]:
    """The market to ask of every run, so that like is compared with like, and any warning."""
    lacking = [tariff for tariff in plan.tariffs if "real_time" not in tariff.rules]
    if asked is None and 0 < len(lacking) < len(plan.tariffs):
        return "da", [f"{lacking[0].id} has no real-time market, so only day-ahead is compared."]
    return asked, []


def combine(
    plan: Plan, cases: Sequence[CaseImpact], settings: Settings, warnings: Sequence[str] = ()
) -> Impact:
    labels = case_labels(cases)
    said = list(warnings)
    for label, case in zip(labels, cases, strict=True):
        said += [f"{label}: {warning}" for warning in case.warnings]
    for (_, name), times in Counter((case.hash, case.name) for case in cases).items():
        if times > 1:
            said.append(f"{name} is given {times} times, and counts as often.")
    sides = zip("ab", plan.names, (plan.a, plan.b), strict=True)
    info = {
        "format": FORMAT,
        **{side: {"id": name, "hash": tariff.hash} for side, name, tariff in sides},
        "steps": [list(step.changes) for step in plan.steps],
        "cases": {label: case.hash for label, case in zip(labels, cases, strict=True)},
        "gap": settings.gap,
        "solves": sum(case.solves for case in cases),
        "reused": sum(case.reused for case in cases),
        "warnings": said,
        "chain": False,
        "failures": [],
        "versions": versions(),
    }
    return Impact(merge(plan, cases), info, plan)


def impact_files(found: Impact, templates: str | Path | None = None) -> dict[str, bytes]:
    files = {f"{name}.csv": csv_bytes(table) for name, table in found.tables.items()}
    files["impact.json"] = (json.dumps(found.info, indent=1) + "\n").encode()
    return files | {"report.html": found.html(templates).encode()}


def check_impact_folder(folder: str | Path) -> None:
    """Refuse, before anything is solved, a folder that could not take the output."""
    check_folder(folder, ["impact.json", "report.html", *(f"{n}.csv" for n in _TABLES)], _KIND)

"""What `impact` returns, and the files that it writes."""

import json
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import polars as pl

from ..files.csv_writer import csv_bytes
from ..files.folder import check_folder, write_folder
from ..files.values import suggest
from ..model.solvers import Settings
from ..results.results import versions
from .one_case import CaseImpact
from .plan import Plan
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

"""What `impact` returns, and the files that it writes."""

import json
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import polars as pl

from ..files.csv_writer import csv_bytes
from ..files.folder import check_folder, staging
from ..files.values import suggest
from ..model.solvers import Settings
from ..results.results import versions
from ..words import MARKET_NAMES
from . import wording
from .noise import CONFIDENCE
from .one_case import DEFAULT_REPEATS, CaseImpact
from .plan import Plan
from .spool import Tables
from .tables import case_labels, merge

FORMAT = 1
_KIND, _WORKBOOK = "impact", "impact.xlsx"
_MOST_WARNINGS = 20
_TABLES = (
    *("summary", "zonal_lbmp", "reserve_prices", "shortages", "charges", "payments"),
    *("attribution", "cases", "intervals", "price_changes", "sweep"),
    *("parties", "party_kinds", "reasons", "constraints"),
)
_HEAD = ("name", "hash", "start", "repeats", "unheld", "solves", "reused", "warnings")


@dataclass(frozen=True, eq=False, repr=False)
class Impact:
    """Each table is a polars DataFrame, as `impact["summary"]`. `info` goes into impact.json."""

    tables: Tables
    info: dict[str, Any]
    _plan: Plan

    def __getitem__(self, name: str) -> pl.DataFrame:
        if name not in self.tables:
            raise KeyError(f"there is no table {name}. {suggest(str(name), self.tables)}")
        return self.tables[name]

    def __repr__(self) -> str:
        return f"<Impact {' -> '.join(self._plan.names)}: {self.headline}>"

    @property
    def headline(self) -> str:
        """What can be claimed, in one sentence."""
        return wording.headline(self.tables, self.info)

    def __str__(self) -> str:
        from .text import as_text

        return as_text(self._plan, self.tables, self.info)

    def html(self, templates: str | Path | None = None) -> str:
        """The report, as one self-contained page."""
        from .page import render_impact

        return render_impact(self._plan, self.tables, self.info, templates)

    def write(
        self, folder: str | Path, templates: str | Path | None = None, *, workbook: bool = False
    ) -> None:
        """Write the CSV tables, impact.json and report.html, whole or not at all.

        With `workbook`, impact.xlsx holds the tables too.
        """
        page = self.html(templates)
        with staging(folder, _KIND) as staged:
            write_files(self, page, staged)
            if workbook:
                (staged / _WORKBOOK).write_bytes(self._workbook())

    def _workbook(self) -> bytes:
        from ..report.workbook import Summary, workbook_bytes

        tables, info, (a, b) = self.tables, self.info, self._plan.names
        lines = [
            *(f"Left out, having failed: {each['case']}." for each in info["failures"]),
            f"{self.headline}.",
            *wording.details(tables, info),
            *(wording.drivers(tables) if len(info["cases"]) > 1 else []),
            *wording.winners(tables),
            *wording.method(tables, info),
            *(f"Warning: {warning}" for warning in info["warnings"][:_MOST_WARNINGS]),
        ]
        small = {
            "Totals": tables["summary"],
            "Net payments, both markets, $": tables["party_kinds"],
        }
        summary = Summary(f"Impact of {b} (B) against {a} (A)", lines, small)
        rest = [name for name in tables if name not in ("summary", "party_kinds")]
        return workbook_bytes(summary, {name: tables.parts(name) for name in rest})


def combine(
    plan: Plan,
    cases: Iterable[CaseImpact],
    settings: Settings,
    repeats: int = DEFAULT_REPEATS,
    warnings: Sequence[str] = (),
) -> Impact:
    """`cases` are read more than once, and only a few numbers of each are kept."""
    heads = [{name: getattr(case, name) for name in _HEAD} for case in cases]
    labels = case_labels([head["name"] for head in heads], [head["start"] for head in heads])
    labelled, said = dict(zip(labels, heads, strict=True)), list(warnings)
    for label, head in labelled.items():
        said += [f"{label}: {warning}" for warning in head["warnings"]]
        if head["unheld"]:
            market = MARKET_NAMES["da" if "da" in head["unheld"] else "rt"]
            said.append(
                f"{label}: B cannot keep A's {market} commitments, so from there on the change is"
                " not split into held and recommitted."
            )
    for (_, name), times in Counter((head["hash"], head["name"]) for head in heads).items():
        if times > 1:
            said.append(f"{name} is given {times} times, and counts as often.")
    sides = zip("ab", plan.names, (plan.a, plan.b), strict=True)
    info = {
        "format": FORMAT,
        **{side: {"id": name, "hash": tariff.hash} for side, name, tariff in sides},
        "steps": [list(step.changes) for step in plan.steps],
        "cases": {label: head["hash"] for label, head in labelled.items()},
        "gap": settings.gap,
        "solves": sum(head["solves"] for head in heads),
        "reused": sum(head["reused"] for head in heads),
        "noise_measured": repeats != 0,
        "confidence": CONFIDENCE,
        "repeats": {label: head["repeats"] for label, head in labelled.items()},
        "warnings": said,
        "chain": False,
        "failures": [],
        "versions": versions(),
    }
    return Impact(merge(plan, cases, labels, repeats != 0), info, plan)


def write_files(found: Impact, page: str, folder: Path) -> None:
    """Each table is written case by case, so that it need not fit in memory."""
    folder.mkdir(exist_ok=True)
    for name in found.tables:
        with (folder / f"{name}.csv").open("wb") as stream:
            for number, part in enumerate(found.tables.parts(name)):
                text = csv_bytes(part)
                stream.write(text.partition(b"\n")[2] if number else text)
    (folder / "impact.json").write_bytes((json.dumps(found.info, indent=1) + "\n").encode())
    (folder / "report.html").write_bytes(page.encode())


def check_impact_folder(folder: str | Path, workbook: bool) -> None:
    """Refuse, before anything is solved, a folder that could not take the output."""
    names = ["impact.json", "report.html", *(f"{name}.csv" for name in _TABLES)]
    check_folder(folder, names + [_WORKBOOK] * workbook, _KIND)

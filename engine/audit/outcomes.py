"""What an audit gives back: each check's outcome, and the findings."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Literal

import polars as pl

from ..files.csv_writer import csv_bytes
from ..files.folder import write_folder
from ..postings import Postings
from ..results import Results
from ..rules import Tariff
from ..rules.timeline import beyond_timeline
from .checks import Tally


@dataclass(frozen=True)
class Outcome:
    """One check, under the revisions that declare it alike."""

    check: str
    title: str
    statement: str
    cite: str
    tolerance: float | None
    unit: str
    counts: str
    tally: Tally

    @property
    def status(self) -> Literal["passed", "findings", "not checked"]:
        if self.tally.findings.height:
            return "findings"
        return "passed" if self.tally.checked else "not checked"

    @property
    def checked(self) -> int:
        return self.tally.checked

    @property
    def reason(self) -> str:
        """Why nothing was checked; empty where something was."""
        return self.tally.reason if self.status == "not checked" else ""


@dataclass(frozen=True, eq=False, repr=False)
class Audit:
    """`subject` is what was audited. `tables` holds what the audit derived on the way."""

    subject: Results | Postings
    tariffs: list[Tariff]
    outcomes: list[Outcome]
    time_zone: str
    tables: dict[str, pl.DataFrame] = field(default_factory=dict)

    @cached_property
    def findings(self) -> pl.DataFrame:
        """The rows of findings.csv, in order of time."""
        frames = [_labelled(o.tally, o.check, o.cite) for o in self.outcomes]
        return (
            pl.concat([_labelled(Tally(), "", ""), *frames])
            .with_columns(
                pl.col("interval_start").dt.convert_time_zone(self.time_zone),
                pl.col("expected", "found").round(6),
            )
            .sort("interval_start", maintain_order=True)
        )

    @property
    def ok(self) -> bool:
        """Whether there are no findings. `outcomes` shows what could be checked."""
        return not any(outcome.status == "findings" for outcome in self.outcomes)

    @property
    def warnings(self) -> list[str]:
        found = [warning for outcome in self.outcomes for warning in outcome.tally.warnings]
        if not isinstance(self.subject, Postings):
            return found
        dated = [warning for tariff in self.tariffs for warning in beyond_timeline(tariff)]
        return [*dated, *found, *self.subject.warnings]

    @property
    def summary(self) -> str:
        """The verdict in a line."""
        statuses: list[str] = [outcome.status for outcome in self.outcomes]
        failed, passed, left = map(statuses.count, ("findings", "passed", "not checked"))
        if not failed and not passed:
            return "Nothing could be checked"
        rest = f", {left} not checked" if left else ""
        if not failed:
            return f"No findings; {passed} check{'s' * (passed != 1)} passed{rest}"
        count = self.findings.height
        found = f"{count:,} finding{'s' * (count != 1)} in {failed} check{'s' * (failed != 1)}"
        if doubtful := self.findings["unconfirmed"].count():
            share = f"{doubtful:,} of them " if doubtful < count else "all " * (count > 1)
            found += f", {share}resting on unconfirmed values"
        return f"{found}; {passed} passed{rest}"

    def write(self, folder: str | Path, extra: Mapping[str, str] | None = None) -> None:
        """Write findings.csv, checks.csv, the derived tables and `extra` files, all or nothing."""
        rows = [
            (o.check, o.cite, o.status, o.checked, o.tally.findings.height, o.tolerance, o.reason)
            for o in self.outcomes
        ]
        columns = ["check", "cite", "status", "checked", "findings", "tolerance", "reason"]
        checks = pl.DataFrame(rows, columns, orient="row", infer_schema_length=None)
        tables = {"findings": self.findings, "checks": checks, **self.tables}
        files = {f"{name}.csv": csv_bytes(table) for name, table in tables.items()}
        write_folder(folder, files | {name: text.encode() for name, text in (extra or {}).items()})

    def __repr__(self) -> str:
        return f"<Audit: {self.summary}>"


def _labelled(tally: Tally, check: str, cite: str) -> pl.DataFrame:
    labelled = tally.findings.with_columns(
        check=pl.lit(check), cite=pl.lit(cite or None, pl.String)
    )
    return labelled.select("check", "cite", *tally.findings.columns)

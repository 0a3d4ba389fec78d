"""What a check is, what it returns, and the registries that hold checks by name.

A revision declares a check under `audit.posted` or `audit.results`, and schemas/revision/audit.json
lists it. The function that carries it out receives the subject and the declared rule:

    @posted_check("nesting", "Prices nest", "What must hold.", counts="price", unit="$/MW")
    def nesting(prices: PostedPrices, rule: Rule) -> Tally:
        rows = ...  # market, interval_start, location, expected, found
        return compare(rows, rule.tolerance, "at_least", detail="it is below its region's")

A check of results is listed in audit_results.json, and made in each market by `market_check` in
folder/market.py.
"""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, Literal, TypeVar

import polars as pl

from ..rules import typed

Rule = typed.Check
Relation = Literal["equals", "at_least", "at_most"]
Run = TypeVar("Run", bound=Callable[[Any, Rule], "Tally"])

FINDING_COLUMNS = {
    "interval_start": pl.Datetime("us", "UTC"),
    "location": pl.String(),
    "expected": pl.Float64(),
    "found": pl.Float64(),
    "market": pl.String(),
    "detail": pl.String(),
    "source": pl.String(),
    # The rule whose unconfirmed value the finding rests on, where it does.
    "unconfirmed": pl.String(),
}
# Room for binary fractions, so that a difference of exactly the tolerance passes.
EPSILON = 1e-7
# Most tallies have no findings, and building a frame for each would take half of an audit's time.
_NO_FINDINGS = pl.DataFrame(schema=FINDING_COLUMNS)


def as_findings(frame: pl.DataFrame) -> pl.DataFrame:
    """The finding columns of a frame, with nulls for those that it lacks."""
    if not frame.height:
        return _NO_FINDINGS
    return frame.with_columns(
        pl.lit(None).alias(name) for name in FINDING_COLUMNS if name not in frame.columns
    ).select(pl.col(name).cast(dtype) for name, dtype in FINDING_COLUMNS.items())


@dataclass(frozen=True)
class Tally:
    """How many things were checked, and which failed. Tallies add up with `+`.

    `reason` says why, where nothing could be checked. `notes` stand beside the check in the
    report; `warnings` tell of things that it could not decide, and stand in the verdict too.
    """

    checked: int = 0
    findings: pl.DataFrame = field(default_factory=lambda: _NO_FINDINGS)
    reason: str = ""
    notes: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        object.__setattr__(self, "findings", as_findings(self.findings))

    def __add__(self, other: "Tally") -> "Tally":
        return Tally(
            self.checked + other.checked,
            pl.concat([self.findings, other.findings]) if other.findings.height else self.findings,
            self.reason or other.reason,
            tuple(dict.fromkeys(self.notes + other.notes)),
            tuple(dict.fromkeys(self.warnings + other.warnings)),
        )


def not_checked(reason: str) -> Tally:
    return Tally(reason=reason)


def miss(excess: Any, relation: Relation) -> Any:
    """By how much a relation fails, given what is found less what is expected."""
    return {"equals": abs(excess), "at_least": -excess, "at_most": excess}[relation]


def failing(tolerance: float | pl.Expr, relation: Relation = "equals") -> pl.Expr:
    """Whether `found` misses `expected`. A value that is missing or NaN misses."""
    missed: pl.Expr = miss(pl.col("found") - pl.col("expected"), relation)
    return (missed.cast(pl.Float64).fill_nan(None) > tolerance + EPSILON).fill_null(True)


def compare(
    rows: pl.DataFrame,
    tolerance: float | pl.Expr,
    relation: Relation = "equals",
    *,
    detail: str | pl.Expr,
    source: pl.Expr | None = None,
    reason: str = "there is nothing of the kind",
) -> Tally:
    """Hold each row's `found` to its `expected`. `reason` is for when there are no rows."""
    if not rows.height:
        return not_checked(reason)
    failed = rows.filter(failing(tolerance, relation))
    if failed.height:
        failed = failed.with_columns(detail=pl.lit(detail) if isinstance(detail, str) else detail)
        failed = failed if source is None else failed.with_columns(source=source)
    return Tally(rows.height, failed)


@dataclass(frozen=True)
class Check:
    """`counts` is the singular noun for what is checked; `unit` is that of the tolerance.

    A revision that was written before a check existed makes it too, by the rule of the one that it
    is `like`.
    """

    name: str
    title: str
    statement: str
    counts: str
    unit: str
    run: Callable[[Any, Rule], Tally]
    like: str = ""


POSTED_CHECKS: dict[str, Check] = {}
RESULT_CHECKS: dict[str, Check] = {}


def posted_check(
    name: str, title: str, statement: str, *, counts: str, unit: str = ""
) -> Callable[[Run], Run]:
    """Register a function of (PostedPrices, Rule)."""
    return _registrar(POSTED_CHECKS, name, title, statement, counts, unit)


def result_check(
    name: str, title: str, statement: str, *, counts: str, unit: str = "", like: str = ""
) -> Callable[[Run], Run]:
    """Register a function of (Evidence, Rule)."""
    return _registrar(RESULT_CHECKS, name, title, statement, counts, unit, like)


def _registrar(
    registry: dict[str, Check],
    name: str,
    title: str,
    statement: str,
    counts: str,
    unit: str,
    like: str = "",
) -> Callable[[Run], Run]:
    def register(run: Run) -> Run:
        registry[name] = Check(name, title, statement, counts, unit, run, like)
        return run

    return register

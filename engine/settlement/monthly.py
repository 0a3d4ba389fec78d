"""A month's uplift and operator-initiated commitments, as a revision's postings define them."""

import calendar
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import UTC, date, datetime, time, timedelta
from pathlib import Path
from typing import Any
from zoneinfo import ZoneInfo

import polars as pl

from ..clock import local_time, read_month
from ..errors import Fault, InputError
from ..rules import Tariff, list_revisions, load_tariff, typed
from .commitments import operator_commitments
from .runs import Run, Sources, edits, open_runs

REPORTS = ("zonal_uplift", "resource_uplift", "operator_commitments")
UPLIFT_TABLES = (*REPORTS, "due_dates")
Report = typed.ZonalUplift | typed.ResourceUplift | typed.OperatorCommitments


@dataclass(frozen=True, eq=False, repr=False)
class Uplift:
    """`tables` holds each report that the tariff declares, and their `due_dates`."""

    month: str
    tariff: Tariff
    tables: Mapping[str, pl.DataFrame]
    days: tuple[date, ...]
    case_hashes: Mapping[str, str]
    warnings: tuple[str, ...]

    def __repr__(self) -> str:
        return f"<Uplift of {self.month} under {self.tariff.id}: {', '.join(self.tables)}>"


def uplift(
    results: Sources,
    tariff: str | Path | date | Tariff | None = None,
    *,
    month: str | None = None,
    invoiced: date | None = None,
) -> Uplift:
    """The monthly reports of some runs, which do not overlap in time.

    Without `tariff`, the revision that they were run under must declare the reports. `month`, as
    in "2019-07", chooses among several. `invoiced` is the day of the month's first invoice, from
    which the updates are dated.
    """
    runs = open_runs(results, ("dispatch", "intervals"))
    first = _month(runs, month)
    last = first.replace(day=calendar.monthrange(first.year, first.month)[1])
    if invoiced is not None and invoiced < first:
        cause = f"the invoice of {invoiced} comes before the month that it bills, {first:%Y-%m}"
        raise InputError(Fault(cause, "Give the day of that month's first invoice."))
    runs = [run for run in runs if any(first <= day <= last for day in _hours_by_day(run))]
    revision = _revision(runs, tariff)
    postings = revision.typed.postings
    hours = sum((_hours_by_day(run) for run in runs), Counter[date]())
    days = tuple(day for day in sorted(hours) if first <= day <= last)
    warnings = [*edits(runs), *_gaps(runs, hours, first, last)]
    tables = {}
    if postings.zonal_uplift or postings.resource_uplift:
        lines = pl.concat(run.results["settlement"] for run in runs)
        lines = lines.with_columns(date=pl.col("interval_start").dt.date())
        lines = _categorized(
            lines.filter(pl.col("date").is_between(first, last)), postings, warnings
        )
        if postings.zonal_uplift:
            tables["zonal_uplift"] = _by_zone(lines, postings.zonal_uplift.groups)
        if postings.resource_uplift:
            tables["resource_uplift"] = _by_resource(lines, f"{first:%Y-%m}")
    if rule := postings.operator_commitments:
        committed = operator_commitments(runs, rule.reasons, warnings)
        within = pl.col("start").dt.date().is_between(first, last)
        tables["operator_commitments"] = committed.filter(within)
    tables["due_dates"] = _due_dates(revision, last, invoiced)
    hashes = {run.name: run.results.case.hash for run in runs}
    return Uplift(f"{first:%Y-%m}", revision, tables, days, hashes, tuple(warnings))


def _hours_by_day(run: Run) -> Counter[date]:
    case = run.results.case
    return Counter(local_time(case, 60 * hour).date() for hour in range(case.hours))


def _month(runs: Sequence[Run], asked: str | None) -> date:
    months = sorted({day.replace(day=1) for run in runs for day in _hours_by_day(run)})
    listed = ", ".join(f"{month:%Y-%m}" for month in months)
    if asked is None:
        if len(months) > 1:
            raise InputError(Fault(f"the runs cover {listed}", "Choose one with --month."))
        return months[0]
    first = read_month(asked)
    if first not in months:
        raise InputError(Fault(f"no run lies in {asked}", f"The runs cover {listed}."))
    return first


def _declares(tariff: Tariff) -> bool:
    return bool(_reports(tariff.typed.postings))


def _reports(postings: typed.Postings) -> dict[str, Report]:
    rules = (postings.zonal_uplift, postings.resource_uplift, postings.operator_commitments)
    return {name: rule for name, rule in zip(REPORTS, rules, strict=True) if rule}


def _revision(runs: Sequence[Run], asked: str | Path | date | Tariff | None) -> Tariff:
    used = [run.results.tariff for run in runs] if asked is None else [load_tariff(asked)]
    if lacking := list(dict.fromkeys(tariff.id for tariff in used if not _declares(tariff))):
        having = next((each.id for each in list_revisions() if _declares(load_tariff(each.id))), "")
        remedy = f"Name a revision that has them with --tariff, such as {having}."
        raise InputError(Fault(f"{name} has no uplift reports", remedy) for name in lacking)
    for tariff in used:
        if tariff.typed.postings != used[-1].typed.postings:
            cause = f"{tariff.id} and {used[-1].id} define the reports differently"
            raise InputError(Fault(cause, "Choose one with --tariff."))
    return used[-1]


def _gaps(runs: Sequence[Run], hours: Counter[date], first: date, last: date) -> list[str]:
    zone = ZoneInfo(runs[0].results.case.time_zone)

    def length(day: date) -> timedelta:
        start, end = (datetime.combine(d, time(), zone) for d in (day, day + timedelta(days=1)))
        return end.astimezone(UTC) - start.astimezone(UTC)

    month = [first.replace(day=number + 1) for number in range(last.day)]
    day_ahead = [run for run in runs if "rt" not in run.results["intervals"]["market"]]
    unbalanced = {day for run in day_ahead for day in _hours_by_day(run)}
    gaps = {
        "No run covers": [day for day in month if not hours[day]],
        "Runs cover only part of": [
            d for d in month if 0 < hours[d] < length(d).total_seconds() / 3600
        ],
        "Real time was not run for": [day for day in month if day in unbalanced],
    }
    return [f"{text} {first:%B} {_spans(days)}." for text, days in gaps.items() if days]


def _spans(days: Sequence[date]) -> str:
    """`1 to 3, 7`."""
    numbers = [day.day for day in days]
    firsts = [n for n in numbers if n - 1 not in numbers]
    lasts = [n for n in numbers if n + 1 not in numbers]
    return ", ".join(f"{a} to {b}" if a < b else f"{a}" for a, b in zip(firsts, lasts, strict=True))


def _categorized(
    lines: pl.DataFrame, postings: typed.Postings, warnings: list[str]
) -> pl.DataFrame:
    of_rule = {
        rule: name for name, each in postings.uplift_categories.items() for rule in each.rules
    }
    reported = pl.col("rule").is_in(list(of_rule))
    left_out = lines.filter(~reported, category="uplift").group_by("rule").agg(pl.sum("amount"))
    warnings += [
        f"${amount:,.2f} of {rule} is uplift, and is left out: no uplift category lists it."
        for rule, amount in left_out.sort("rule").rows()
    ]
    return lines.filter(reported).with_columns(category=pl.col("rule").replace(of_rule))


def _total() -> pl.Expr:
    return pl.sum("amount").round(4)


def _by_zone(lines: pl.DataFrame, groups: Mapping[str, typed.ZonalUpliftGroup]) -> pl.DataFrame:
    group = {zone: name for name, each in groups.items() for zone in each.zones}
    inside = pl.col("zone").is_not_null()
    located = lines.with_columns(
        location=pl.when(inside).then(pl.col("zone").replace(group)).otherwise("location"),
        location_type=pl.when(inside).then(pl.lit("zone")).otherwise("location_type"),
    )
    key = ("date", "location", "location_type", "category")
    return located.group_by(key).agg(_total()).sort(key)


def _by_resource(lines: pl.DataFrame, month: str) -> pl.DataFrame:
    own = lines.filter(pl.col("party_kind").is_in(["resource", "provider"]))
    totals = own.group_by(resource="subject").agg(_total()).sort("resource")
    return totals.with_columns(month=pl.lit(month)).select("month", "resource", "amount")


def _due_dates(tariff: Tariff, last: date, invoiced: date | None) -> pl.DataFrame:
    postings, rows = tariff.typed.postings, list[tuple[Any, ...]]()
    for name, rule in _reports(postings).items():
        cite = tariff.source("postings", name).cite
        due: list[tuple[str, date | None, int, str]]
        due = [("first", last, rule.due_days, "the month's end")]
        follows = isinstance(rule, typed.ZonalUplift) and rule.updated_with_resource_report
        if follows and postings.resource_uplift:
            due.append(("update", last, postings.resource_uplift.due_days, "the month's end"))
        after = (
            None if isinstance(rule, typed.OperatorCommitments) else rule.update_days_after_invoice
        )
        if after is not None:
            due.append(("update", invoiced, after, "the first invoice"))
        rows += [
            (name, posting, since and since + timedelta(days), f"{days:g} days after {what}", cite)
            for posting, since, days, what in due
        ]
    schema: dict[str, Any] = dict.fromkeys(("report", "posting", "due", "rule", "cite"), pl.String)
    return pl.DataFrame(rows, schema | {"due": pl.Date}, orient="row")

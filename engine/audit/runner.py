"""Choose what is audited and under which revisions, and run the checks that they declare."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from datetime import date
from pathlib import Path
from typing import Any

import polars as pl

from ..errors import Fault, InputError
from ..postings import Postings, read_postings
from ..postings.layouts import EASTERN
from ..postings.sources import Posted, listed
from ..results import Results
from ..results.reader import read_results
from ..rules import Tariff, load_tariff
from . import folder, posted
from .checks import POSTED_CHECKS, RESULT_CHECKS, Check, Rule, not_checked
from .formula_checks import POSTED_PREFIX, formula_check
from .outcomes import Audit, Outcome


def audit(
    source: Results | Posted | Iterable[Posted],
    tariff: Tariff | str | Path | date | None = None,
) -> Audit:
    """Hold results, a result folder, or posted files, zips and data frames to a tariff revision.

    With no `tariff`, results are held to their own, and posted prices to the revision in force
    on each date.
    """
    chosen = None if tariff is None else load_tariff(tariff)
    if isinstance(source, Results):
        return _audit_results(source, chosen)
    paths = listed(source)
    folders = [path for path in paths if isinstance(path, Path) and _holds_results(path)]
    if not folders:
        return _audit_postings(read_postings(paths), chosen)
    if len(paths) > 1:
        remedy = "Audit it on its own. `tariffc backcast` compares results with posted prices."
        raise InputError(Fault("this result folder is not the only input", remedy, str(folders[0])))
    return _audit_results(read_results(folders[0], whole=False), chosen)


def _holds_results(path: Path) -> bool:
    return any((path / name).is_file() for name in ("run.json", "schedules.csv", "study.json"))


def _audit_results(results: Results, tariff: Tariff | None) -> Audit:
    if tariff is not None:
        results = replace(results, tariff=tariff)
    # No revision declares this one, or an edit to the folder's tariff could switch it off.
    outcomes = [_outcome(folder.EDITED, results, Rule(), "", None)]
    evidence = folder.Evidence(results)
    outcomes += _declared(evidence, results.tariff, "results", RESULT_CHECKS, results.tables)
    return Audit(results, [results.tariff], outcomes, results.case.time_zone)


def _audit_postings(postings: Postings, tariff: Tariff | None) -> Audit:
    periods = posted.periods(postings, tariff)
    merged: dict[tuple[str, str, str, float | None], Outcome] = {}
    for prices in periods:
        tables = {f"{POSTED_PREFIX}lbmp": prices.lbmp, f"{POSTED_PREFIX}reserves": prices.reserves}
        for new in _declared(prices, prices.tariff, "posted", POSTED_CHECKS, tables, prices.source):
            key = (new.check, new.statement, new.cite, new.tolerance)
            merged[key] = (
                replace(new, tally=merged[key].tally + new.tally) if key in merged else new
            )
    tariffs = list({prices.tariff.hash: prices.tariff for prices in periods}.values())
    if not merged:
        cause = f"{tariffs[0].id} declares no checks of posted prices"
        raise InputError(Fault(cause, "Give --tariff a revision that has `audit.posted`."))
    recovered = [posted.recovered_shadow_prices(p) for p in periods if p.reserve_prices]
    tables = {"shadow_prices": pl.concat(recovered)} if recovered else {}
    return Audit(postings, tariffs, list(merged.values()), EASTERN.key, tables)


def _declared(
    subject: Any,
    tariff: Tariff,
    group: str,
    registry: Mapping[str, Check],
    tables: Mapping[str, pl.DataFrame],
    source: pl.Expr | None = None,
) -> Iterator[Outcome]:
    section = tariff.typed.audit
    declared = section.posted if group == "posted" else section.results

    def outcome(check: Check, rule: Rule, *path: str) -> Outcome:
        tolerances = {"tolerance": rule.tolerance, "tolerance_mw": rule.tolerance_mw}
        stated = (each for key, each in tolerances.items() if tariff.tree.get("audit", *path, key))
        cite = tariff.source("audit", *path).cite
        return _outcome(check, subject, rule, cite, next(stated, None))

    for name, rule in declared.items():
        # A folder that a later version wrote may declare a check that this one lacks.
        unknown = Check(name, name, "", "", "", lambda *_: not_checked("it needs a newer tariffc"))
        check = registry.get(name, unknown)
        yield outcome(check, rule, group, name)
    later = [check for check in registry.values() if check.like]
    unnamed = [check for check in later if check.name not in declared]
    # A revision that names most of these knows of them all, and has left the rest out by choice.
    if 2 * len(unnamed) > len(later):
        for check in (check for check in unnamed if check.like in declared):
            yield outcome(check, replace(declared[check.like], title=None), group, check.like)
    for name, own in section.formulas.items():
        if own.table.startswith(POSTED_PREFIX) == (group == "posted"):
            check = formula_check(name, tariff, tables, source)
            yield outcome(check, Rule(title=own.title, tolerance=own.tolerance), "formulas", name)


def _outcome(check: Check, subject: Any, rule: Rule, cite: str, tolerance: float | None) -> Outcome:
    return Outcome(
        check=check.name,
        title=rule.title or check.title,
        statement=check.statement,
        cite=cite,
        tolerance=tolerance,
        unit=check.unit,
        counts=check.counts,
        tally=check.run(subject, rule),
    )

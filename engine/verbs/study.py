"""The verb `study`: many cases under many revisions."""

import json
import warnings
from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import closing
from datetime import date
from functools import partial
from pathlib import Path
from typing import Any

import polars as pl

from ..case import case_tariff, load_case
from ..clearing import DEFAULT_GAP, check_market, checked_settings
from ..errors import Fault, InputError, gather
from ..files.csv_writer import csv_bytes
from ..files.folder import check_folder, write_folder
from ..files.locks import keeping_locks
from ..files.names import legal_names
from ..markets.clear import Progress
from ..report.templating import templates_folder
from ..results.columns import parquet_bytes
from ..results.results import versions
from ..rules import RevisionLike, Tariff, load_tariff
from ..studies import store
from ..studies.days import Cases, Day, find_days
from ..studies.driver import Ended, Series, Spread, drive
from ..studies.folder import STUDY_FILE, Study
from ..studies.one_day import clear_day
from ..studies.runs import DONE, FAILED, PRICES, RUNS, SKIPPED
from ..studies.state import State, begun_from
from ..studies.summary import render_study, study_workbook
from ..studies.tasks import Failure, Files, Task

# The revision of a study that names none: each case's own, or that in force on its date.
OWN = "own"
_KIND, _WORKBOOK = "study", "study.xlsx"
_FILES = (STUDY_FILE, "runs.parquet", "runs.csv", "prices.parquet", "prices.csv")


@keeping_locks()
def study(
    cases: Cases,
    tariffs: RevisionLike | Iterable[RevisionLike] | None = None,
    *,
    out: str | Path,
    chain: bool = False,
    workers: int | None = None,
    scheduler: str | None = None,
    market: str | None = None,
    gap: float = DEFAULT_GAP,
    time_limit: float | None = None,
    solver: str | None = None,
    advisory: bool = False,
    report: bool = True,
    templates: str | Path | None = None,
    progress: Progress | None = None,
    warn: Callable[[str], None] = warnings.warn,
    workbook: bool = False,
) -> Study:
    """Clear each case under each revision, keeping the results in the folder `out`.

    A case may be a folder of case folders. With `chain`, each starts as the one before it ended.
    Work goes to `workers` processes (by default one for each core), or to the dask `scheduler` at
    an address. A run that `out` already holds is reused if nothing that decides it has changed. A
    run that fails raises nothing: see `Study.ok` and `Study.runs`. Without `report`, nothing is
    audited. `warn` hears what cannot wait for the end. With `workbook`, study.xlsx holds the
    runs and the prices. The other arguments are those of `run`.
    """
    out, settings = Path(out), checked_settings(gap, time_limit, solver)
    check_market(market)
    spread, templates = Spread(workers, scheduler, warn), templates and templates_folder(templates)
    revisions = _revisions(tariffs)
    named = [tariff for tariff in revisions.values() if tariff is not None]
    days = find_days(cases, named[0] if named else None, chain)
    check_folder(out, [*_FILES, *["report.html"] * report, *[_WORKBOOK] * workbook], _KIND)
    check_folder(out / store.DAYS_FOLDER)
    options = {"market": market, "advisory": advisory, "audited": report}
    chosen = store.settings_key(settings, **options)
    used = {tariff.hash: tariff for tariff in named}

    def prepare(given: Tariff | None, day: Day, state: State | None) -> tuple[str, Task]:
        tariff = given or case_tariff(day.source)
        used.setdefault(tariff.hash, tariff)
        case = begun_from(load_case(day.source, tariff, alongside=named), state, tariff)
        key = store.day_key(chosen, [(case, tariff)])
        return key, partial(clear_day, key, case, tariff, settings, market, advisory, report)

    labels, folders = list(revisions), legal_names(revisions, "case")
    homes = [out / store.DAYS_FOLDER / folder for folder in folders]
    series = [
        Series(partial(prepare, t), h) for t, h in zip(revisions.values(), homes, strict=True)
    ]
    info = {
        "format": store.FORMAT,
        "finished": False,
        "revisions": {
            label: {"folder": folder, "hash": tariff and tariff.hash}
            for (label, tariff), folder in zip(revisions.items(), folders, strict=True)
        },
        "chain": chain,
        **{name: chosen[name] for name in ("gap", "time_limit", "solver", *options)},
        "versions": versions(),
    }
    tally, total = _Tally(labels, days), len(days) * len(series)
    progress = progress or (lambda *_: None)
    progress("runs", 0, total)
    # An earlier summary goes first, as it would not describe the days that replace its own.
    with closing(drive(days, series, chain, spread, lambda: _write(out, info))) as ends:
        for count, ended in enumerate(ends, 1):
            tally.add(ended)
            progress("runs", count, total)
    runs, prices = tally.tables()
    done = runs.filter(status=DONE).select("revision", "case").rows()
    current = [homes[labels.index(revision)] / case for revision, case in done]
    said = [*_repeats(runs), *store.leftovers(out / store.DAYS_FOLDER, "*/[!.]*", current)]
    info |= {"finished": True, "exit_status": tally.exit_status, "warnings": said}
    found = Study(out, runs, prices, info)
    flat = runs.with_columns(pl.col("warnings").list.join(" "))
    files = {"runs.parquet": parquet_bytes(runs), "runs.csv": csv_bytes(flat)}
    files |= {"prices.parquet": parquet_bytes(prices), "prices.csv": csv_bytes(prices)}
    if report:
        files["report.html"] = render_study(found, list(used.values()), templates).encode()
    if workbook:
        files[_WORKBOOK] = study_workbook(found)
    _write(out, info, files)
    return found


def _revisions(given: RevisionLike | Iterable[RevisionLike] | None) -> dict[str, Tariff | None]:
    listed = [given] if isinstance(given, str | Path | date | Tariff) else list(given or ())
    revisions: dict[str, Tariff | None] = {}
    seen = Counter[str]()
    for tariff in gather(load_tariff, listed):
        if any(t and (t.id, t.hash) == (tariff.id, tariff.hash) for t in revisions.values()):
            raise InputError(Fault(f"the revision {tariff.id} is given twice", "Give it once."))
        seen[tariff.id] += 1
        revisions[tariff.id + f" ({seen[tariff.id]})" * (seen[tariff.id] > 1)] = tariff
    return revisions or {OWN: None}


def _write(out: Path, info: Mapping[str, Any], files: Files | None = None) -> None:
    record = json.dumps(info, indent=1).encode() + b"\n"
    write_folder(out, {**(files or {}), STUDY_FILE: record}, _KIND)


def _repeats(runs: pl.DataFrame) -> list[str]:
    alike = runs.drop_nulls("case_hash").group_by("revision", "case_hash", maintain_order=True)
    groups = dict.fromkeys(tuple(names) for names in alike.agg("case")["case"].to_list())
    return [f"{' and '.join(g)} are the same case, and each counts." for g in groups if len(g) > 1]


class _Tally:
    """The few numbers that are remembered of each run."""

    def __init__(self, revisions: Sequence[str], days: Sequence[Day]) -> None:
        self._revisions, self._days, self.exit_status = revisions, days, 0
        self._runs: dict[tuple[int, int], dict[str, Any]] = {}
        self._prices: dict[tuple[int, int], list[tuple[Any, ...]]] = {}

    def add(self, ended: Ended) -> None:
        day, at = self._days[ended.day], (ended.series, ended.day)
        row: dict[str, Any] = {"revision": self._revisions[ended.series], "case": day.name}
        if isinstance(ended.outcome, Failure):
            self.exit_status = max(self.exit_status, ended.outcome.status)
            status = SKIPPED if ended.skipped else FAILED
            row |= {"status": status, "error": ended.outcome.message, "warnings": []}
        else:
            record = json.loads(ended.outcome[store.DAY_FILE])
            self._prices[at] = [tuple((row | zone)[c] for c in PRICES) for zone in record["prices"]]
            row |= record["summary"] | {"status": DONE}
        start = day.span and day.span.show(day.span.start)
        self._runs[at] = row | {"start": start, "reused": ended.reused}

    def tables(self) -> tuple[pl.DataFrame, pl.DataFrame]:
        """In the order of the revisions and of time, whichever ended first."""
        prices = [row for at in sorted(self._prices) for row in self._prices[at]]
        return (
            pl.DataFrame([self._runs[at] for at in sorted(self._runs)], RUNS),
            pl.DataFrame(prices, PRICES, orient="row"),
        )

"""The verb `run`: a case and a revision in, result tables out."""

from datetime import date
from pathlib import Path

from ..case import CaseSource, case_tariff, load_case
from ..clearing import DEFAULT_GAP, checked_settings, run_with
from ..markets.clear import Progress
from ..results import Results
from ..rules import Tariff, load_tariff
from ..studies.pipes import check_workers, cores
from ..studies.scout import is_worth_a_scout, run_with_scout


def run(
    case: CaseSource,
    tariff: str | Path | date | Tariff | None = None,
    *,
    market: str | None = None,
    gap: float = DEFAULT_GAP,
    time_limit: float | None = None,
    solver: str | None = None,
    advisory: bool = False,
    progress: Progress | None = None,
    workers: int | None = None,
) -> Results:
    """Clear and settle a case.

    Without `tariff`, the case's own applies, else the revision in force on its date. `market` is
    "da" to stop after the day-ahead market; by default real time runs too where the case has actual
    load. `gap` is the proven relative gap of each commitment, and `time_limit` its most seconds.
    `solver` names another solver that Pyomo knows. `advisory` adds the tables of real time's
    look-ahead. `progress` is called with a stage, its steps done and its steps in all. A long
    search adds its gap to the stage, as in `day-ahead: gap 0.250%`. Real time takes a second
    process where there is a core for it, unless `workers` is 1. The results are the same.
    """
    revision = case_tariff(case) if tariff is None else load_tariff(tariff)
    settings = checked_settings(gap, time_limit, solver)
    check_workers(workers)
    loaded = load_case(case, revision)
    paired = (workers or cores()) > 1 and is_worth_a_scout(loaded, revision, settings, market)
    clear = run_with_scout if paired else run_with
    return clear(loaded, revision, settings, market, advisory, progress)

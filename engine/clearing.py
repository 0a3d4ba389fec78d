"""The verb `run`: a case and a revision in, result tables out."""

import math
from datetime import date
from pathlib import Path
from typing import Any

from .bidding import Schedules, Screening
from .case import Case, CaseSource, case_tariff, load_case
from .clock import last_day
from .errors import Fault, InputError, NoSolutionError
from .markets.clear import Progress, clear
from .model.solvers import Settings
from .results import Results
from .rules import Tariff, load_tariff
from .settlement import settle

DEFAULT_GAP = 0.001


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
) -> Results:
    """Clear and settle a case.

    Without `tariff`, the case's own applies, else the revision in force on its date. `market` is
    "da" to stop after the day-ahead market; by default real time runs too where the case has actual
    load. `gap` is the proven relative gap of each commitment, and `time_limit` its most seconds.
    `solver` names another solver that Pyomo knows. `advisory` adds the tables of real time's
    look-ahead. `progress` is called with a stage, its steps done and its steps in all.
    """
    revision = case_tariff(case) if tariff is None else load_tariff(tariff)
    settings = checked_settings(gap, time_limit, solver)
    return run_with(load_case(case, revision), revision, settings, market, advisory, progress)


def checked_settings(
    gap: float, time_limit: float | None = None, solver: str | None = None, **more: Any
) -> Settings:
    if not 0 <= gap < 1:
        raise InputError(Fault(f"a gap of {gap} is not a fraction", "For 1%, give 0.01."))
    if time_limit is not None and not 0 < time_limit < math.inf:
        raise InputError(Fault(f"a time limit of {time_limit} is no time", "Give it in seconds."))
    return Settings(gap, time_limit, solver, **more)


def run_with(
    case: Case,
    tariff: Tariff,
    settings: Settings,
    market: str | None = None,
    advisory: bool = False,
    progress: Progress | None = None,
) -> Results:
    """`run`, for a loaded case, with the solver's settings in full."""
    tariff.check_in_force(last_day(case))
    markets, notes = _markets(case, tariff, market)
    screening = Screening(case, tariff, markets)

    def revise(schedules: Schedules) -> Case | None:
        nonlocal screening
        earlier, screening = screening, Screening(case, tariff, markets, schedules)
        return None if screening.rejections == earlier.rejections else screening.case

    progress = progress or (lambda *_: None)
    try:
        tables, info = clear(
            screening.case, tariff.rules, markets, settings, advisory, progress, revise
        )
    except NoSolutionError as error:
        # A rejected bid is often why.
        raise NoSolutionError("\n  ".join([str(error), *screening.warnings])) from None
    tables["rejected_bids"] = screening.table
    settled, unsettled = settle(tables, screening.case, tariff)
    tables |= settled
    notes += [*screening.warnings, *unsettled]
    info["warnings"] = [*case.warnings, *notes, *info["warnings"]]
    return Results(tables, case, tariff, {"markets": markets, "gap": settings.gap, **info})


def check_market(asked: str | None) -> None:
    if asked not in (None, "da", "rt"):
        raise InputError(Fault(f"there is no market '{asked}'", "Give da or rt."))


def _markets(case: Case, tariff: Tariff, asked: str | None) -> tuple[list[str], list[str]]:
    check_market(asked)
    if asked == "da" or (asked is None and not case.has_real_time):
        return ["da"], []
    if "real_time" not in tariff.rules:
        cause = f"{tariff.id} has no real-time market"
        if asked is None:
            return ["da"], [f"{cause}, so the case's actual load is not used."]
        raise InputError(Fault(cause, "Choose another tariff, or the day-ahead market."))
    if not case.has_real_time:
        cause = "real time needs actual load, and the case has none"
        raise InputError(Fault(cause, "Add the column actual_mw to its load table."))
    return ["da", "rt"], []

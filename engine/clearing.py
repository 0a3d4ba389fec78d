"""One run from end to end: screen the bids, clear the markets and settle them."""

import math
from typing import Any

from .bidding import Schedules, Screening
from .case import Case
from .clock import check_dates
from .errors import Fault, InputError, NoSolutionError, RuleError
from .markets.clear import Progress, clear, open_day
from .markets.network import Network
from .model.solvers import Settings
from .results import Results
from .rules import Tariff
from .rules.proxies import idle_interconnections
from .settlement import settle

DEFAULT_GAP = 0.001


def checked_settings(
    gap: float, time_limit: float | None = None, solver: str | None = None, **more: Any
) -> Settings:
    if not 0 <= gap < 1:
        raise InputError(Fault(f"a gap of {gap} is not a fraction", "For 1%, give 0.01."))
    if time_limit is not None and not 0 < time_limit < math.inf:
        raise InputError(Fault(f"a time limit of {time_limit} is no time", "Give it in seconds."))
    return Settings(gap, time_limit, solver, **more)


class _Bids:
    """Screened before the day-ahead market, and again once its schedules are known."""

    def __init__(self, case: Case, tariff: Tariff, markets: list[str]) -> None:
        self._given = case, tariff, markets
        self.screening = Screening(*self._given)

    def revise(self, schedules: Schedules) -> Case | None:
        earlier, self.screening = self.screening, Screening(*self._given, schedules)
        return None if self.screening.rejections == earlier.rejections else self.screening.case


def rehearse(case: Case, tariff: Tariff, settings: Settings) -> None:
    """Make the solves of both markets, for `settings.solved` to hear, and keep nothing."""
    markets = ["da", "rt"]
    bids = _Bids(case, tariff, markets)
    case, rules = bids.screening.case, tariff.typed
    network = Network(case, rules, [])
    _, day = open_day(case, rules, network, markets, settings, lambda *_: None, bids.revise)
    for _event in day or ():
        pass


def run_with(
    case: Case,
    tariff: Tariff,
    settings: Settings,
    market: str | None = None,
    advisory: bool = False,
    progress: Progress | None = None,
) -> Results:
    """Clear and settle a loaded case."""
    dated = check_dates(case, tariff)
    markets, notes = _markets(case, tariff, market)
    bids = _Bids(case, tariff, markets)
    notes += [
        f"The rows of {name} in interconnections are not used: its interface follows its schedule."
        for name in idle_interconnections(tariff.typed)
        if name in case.tables["interconnections"]["interconnection"]
    ]
    progress = progress or (lambda *_: None)
    try:
        tables, info = clear(
            bids.screening.case, tariff.typed, markets, settings, advisory, progress, bids.revise
        )
    except RuleError as error:
        source = tariff.source(*error.path)
        raise InputError(Fault(error.cause, error.remedy, source.file, source.line)) from None
    except NoSolutionError as error:
        # A rejected bid is often why.
        raise NoSolutionError("\n  ".join([str(error), *bids.screening.warnings])) from None
    screening = bids.screening
    tables["rejected_bids"] = screening.table
    settled, unsettled = settle(tables, screening.case, tariff)
    tables |= settled
    notes += [*screening.warnings, *unsettled]
    info["warnings"] = [*dated, *case.warnings, *notes, *info["warnings"]]
    return Results(tables, case, tariff, {"markets": markets, "gap": settings.gap, **info})


def check_market(asked: str | None) -> None:
    if asked not in (None, "da", "rt"):
        raise InputError(Fault(f"there is no market '{asked}'", "Give da or rt."))


def _markets(case: Case, tariff: Tariff, asked: str | None) -> tuple[list[str], list[str]]:
    check_market(asked)
    if asked == "da" or (asked is None and not case.has_real_time):
        return ["da"], []
    if tariff.typed.real_time is None:
        cause = f"{tariff.id} has no real-time market"
        if asked is None:
            return ["da"], [f"{cause}, so the case's actual load is not used."]
        raise InputError(Fault(cause, "Choose another tariff, or the day-ahead market."))
    if not case.has_real_time:
        cause = "real time needs actual load, and the case has none"
        raise InputError(Fault(cause, "Add the column actual_mw to its load table."))
    return ["da", "rt"], []

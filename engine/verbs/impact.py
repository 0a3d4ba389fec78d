"""The verb `impact`: the same cases under two revisions."""

from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import Any
from warnings import warn

from ..case import CaseSource
from ..clearing import DEFAULT_GAP, checked_settings
from ..clock import last_day
from ..errors import Fault, InputError, gather
from ..files.folder import check_folder
from ..files.locks import keeping_locks
from ..impact.comparison import Impact, combine
from ..impact.fitting import load_for
from ..impact.many_days import clear_days
from ..impact.one_case import DEFAULT_REPEATS, check_repeats, clear_case
from ..impact.plan import Plan, make_plan
from ..markets.clear import Progress
from ..rules import RevisionLike
from ..studies.days import expanded, find_days
from ..studies.driver import Spread
from .diff import diff


@keeping_locks()
def impact(
    a: RevisionLike,
    b: RevisionLike,
    cases: CaseSource | Iterable[CaseSource],
    *,
    sweep: str | None = None,
    attribution: bool = True,
    market: str | None = None,
    gap: float = DEFAULT_GAP,
    time_limit: float | None = None,
    chain: bool = False,
    workers: int | None = None,
    scheduler: str | None = None,
    keep: str | Path | None = None,
    progress: Progress | None = None,
    warn: Callable[[str], None] = warn,
    repeats: int = DEFAULT_REPEATS,
) -> Impact:
    """Clear the same cases under revisions A and B, and compare the results.

    With `attribution`, the changes are also applied in turn. `sweep` is "PATH=a,b,c": one parameter
    of B, and the values to try. Of several cases, each is kept in the folder `keep` as it ends, and
    reused from there; one that fails is left out, and named in `info["failures"]`. `repeats` is
    how often a comparison is repeated to measure its noise. The other arguments are those of
    `study`.
    """
    settings = checked_settings(gap, time_limit)
    check_repeats(repeats)
    plan = make_plan(diff(a, b), sweep, attribution)
    spread, sources = Spread(workers, scheduler, warn), expanded(cases)
    market, warnings = common_market(plan, market)
    if len(sources) <= 1 and scheduler is None:
        check_cases(sources, plan)
        one = clear_case(sources[0], plan, settings, market, progress, repeats=repeats)
        return combine(plan, [one], settings, repeats, warnings)
    try:
        days, folder = find_days(sources, plan.b, chain), None if keep is None else Path(keep)
    except InputError:
        check_cases(sources, plan)  # nothing can start, so every other fault is told too
        raise
    if folder is not None:
        check_folder(folder)
    progress = progress or (lambda *_: None)
    cleared, failures = clear_days(
        days, plan, settings, market, repeats, chain, spread, folder, progress
    )
    found = combine(plan, cleared, settings, repeats, warnings)
    found.info["chain"] = chain
    found.info["failures"] = [
        {"case": name, "error": f.message, "exit_status": f.status} for name, f in failures.items()
    ]
    return found


def check_cases(sources: Sequence[Any], plan: Plan) -> None:
    """Find every case's faults before anything is solved."""
    if not sources:
        raise InputError(Fault("there is no case to clear", "Name at least one."))

    def check(source: CaseSource) -> None:
        for tariff in (plan.a, plan.b):
            tariff.check_in_force(last_day(load_for(source, plan, tariff)))

    gather(check, sources)


def common_market(plan: Plan, asked: str | None) -> tuple[str | None, list[str]]:
    """The market to ask of every run, so that like is compared with like, and any warning."""
    lacking = [tariff for tariff in plan.tariffs if tariff.typed.real_time is None]
    if asked is None and 0 < len(lacking) < len(plan.tariffs):
        return "da", [f"{lacking[0].id} has no real-time market, so only day-ahead is compared."]
    return asked, []

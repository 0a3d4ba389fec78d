"""The work for one case: clear it under every tariff of a plan, and keep only summaries.

`clear_case` depends on its arguments alone. They and its result can be pickled.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial

import polars as pl

from ..case import Case, CaseSource
from ..clearing import run_with
from ..errors import NoSolutionError
from ..markets.clear import Progress
from ..model.solvers import Settings
from ..results import Results
from .fitting import load_for
from .measures import measure
from .moves import differing_unit_hours, price_moves, statuses
from .plan import Plan
from .reuse import SharedSolves


@dataclass(frozen=True)
class CaseImpact:
    """`run` and `against` are numbers of the plan's runs."""

    name: str
    hash: str
    start: str
    measures: pl.DataFrame  # run, and the columns of measures.SCHEMA
    noise: pl.DataFrame  # run, against, market, unit_hours, gap_dollars
    intervals: pl.DataFrame  # A against B
    price_changes: pl.DataFrame
    solves: int  # in every run but A's
    reused: int
    warnings: tuple[str, ...]


@dataclass(frozen=True)
class _Run:
    measures: pl.DataFrame
    statuses: pl.DataFrame
    gap_dollars: dict[str, float]


def clear_case(
    source: CaseSource | list[Case],
    plan: Plan,
    settings: Settings,
    market: str | None = None,
    progress: Progress | None = None,
    on_results: Callable[[Results, Results], None] | None = None,
    on_run: Callable[[int, Results], None] | None = None,
) -> CaseImpact:
    """`on_results` is given the whole results of A and of B, which are otherwise dropped.

    `source` may be the case already loaded for each run, and `on_run` hears each run's results.
    """
    shared, runs, warnings = SharedSolves(), list[_Run](), list[str]()
    sides: list[Results] = []
    solves = reused = 0
    for number, tariff in enumerate(plan.tariffs):
        is_side = number in (0, plan.b_run)
        case = source[number] if isinstance(source, list) else load_for(source, plan, tariff)
        report = progress and partial(_relabelled, progress, _label(plan, number))
        try:
            own = replace(settings, solved=shared.next_run())
            results = run_with(case, tariff, own, market, progress=report)
        except NoSolutionError as error:
            if not 0 < number < plan.b_run:
                raise NoSolutionError(f"{case.name}, under {tariff.id}: {error}") from None
            warnings.append(
                f"It has no solution after step {number}, whose effect counts with the next step's."
            )
            runs.append(runs[-1])
            continue
        if on_run is not None:
            on_run(number, results)
        runs.append(_Run(measure(results), statuses(results), shared.gap_dollars(results)))
        if number:
            solves, reused = solves + shared.solves, reused + shared.reused
        if is_side:
            shared.keep()
            sides.append(results)
        warnings += [w for w in results.info["warnings"] if is_side or w not in case.warnings]
    if on_results is not None:
        on_results(*sides)
    case = sides[1].case
    return CaseImpact(
        case.name,
        case.hash,
        case.header["start"].isoformat(timespec="minutes"),
        pl.concat(run.measures.with_columns(run=pl.lit(n)) for n, run in enumerate(runs)),
        _noise(plan, runs),
        *price_moves(*sides),
        solves,
        reused,
        tuple(dict.fromkeys(warnings)),
    )


def _noise(plan: Plan, runs: list[_Run]) -> pl.DataFrame:
    """Each step against the one before it; B and each value of a sweep against A."""
    pairs = {(n, n - 1) for n in range(1, plan.b_run)} | {(plan.b_run, plan.b_run - 1)}
    pairs |= {(n, 0) for n in range(plan.b_run, len(runs))}
    rows = []
    for run, against in sorted(pairs):
        both = runs[run], runs[against]
        for market, hours in differing_unit_hours(both[0].statuses, both[1].statuses).items():
            # Each cost lies above its optimum by at most its gap, so the larger bounds the error.
            gap = max(each.gap_dollars[market] for each in both) if hours else 0.0
            rows.append((run, against, market, float(hours), round(gap, 2)))
    columns = ["run", "against", "market", "unit_hours", "gap_dollars"]
    return pl.DataFrame(rows, columns, orient="row")


def _label(plan: Plan, run: int) -> str:
    if plan.sweep and run > plan.b_run:
        return f"value {plan.sweep.values[run - plan.b_run - 1]}"
    return {0: "A", plan.b_run: "B"}.get(run, f"step {run}")


def _relabelled(progress: Progress, label: str, stage: str, done: int, steps: int) -> None:
    progress(f"{label}, {stage}", done, steps)

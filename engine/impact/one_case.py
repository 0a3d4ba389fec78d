"""The work for one case: clear it under every tariff of a plan, and keep only summaries.

`clear_case` depends on its arguments alone. They and its result can be pickled.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import polars as pl

from ..case import Case, CaseSource
from ..clearing import run_with
from ..errors import Fault, InputError, NoSolutionError
from ..markets.clear import Progress
from ..model.solvers import Settings
from ..results import Results
from . import noise
from .abreast import HeldSeat, Seat, Shared, abreast
from .fitting import load_for
from .measures import BOTH_MARKETS, levels, measure
from .moves import differing_unit_hours, price_moves, statuses, with_noise
from .plan import Plan
from .reasons import reasons

# The number of the run of B that keeps A's commitments.
HELD = -1
# A repeat can cost as much as the first comparison, so two keep the whole within three times that.
DEFAULT_REPEATS = 2
_Moves = tuple[pl.DataFrame, pl.DataFrame]


@dataclass(frozen=True)
class CaseImpact:
    """`run` and `against` are numbers of the plan's runs."""

    name: str
    hash: str
    start: str
    measures: pl.DataFrame  # run, and the columns of measures.SCHEMA
    gaps: pl.DataFrame  # run, against, market, unit_hours, gap_dollars
    variances: pl.DataFrame  # run, against, the keys of a measure, and noise.VARIANCES
    intervals: pl.DataFrame  # A against B
    price_changes: pl.DataFrame
    reasons: pl.DataFrame
    repeats: int
    unheld: Sequence[str]  # the markets in which B cannot keep A's commitments
    solves: int  # in every run but A's, without the repeats
    reused: int
    warnings: Sequence[str]


@dataclass(frozen=True)
class _Run:
    seat: Seat
    measures: pl.DataFrame
    statuses: pl.DataFrame
    results: Results | None  # kept for A and B alone


class _Clearing:
    def __init__(
        self, cases: list[Case], plan: Plan, settings: Settings, progress: Progress | None
    ) -> None:
        self.cases, self.plan, self.settings, self.progress = cases, plan, settings, progress
        self.shared, self.warnings = Shared(), list[str]()

    def one(self, seat: Seat, market: str | None, label: str = "") -> Results:
        def progress(stage: str, done: int, steps: int) -> None:
            seat.passes_done = done
            if label and self.progress:
                self.progress(f"{label}, {stage}", done, steps)

        case, tariff = self.cases[seat.run], self.plan.tariffs[seat.run]
        return run_with(case, tariff, replace(self.settings, solved=seat), market, False, progress)

    def every(
        self, draw: int, market: str | None, on_run: Callable[[int, Results], None] | None = None
    ) -> list[_Run]:
        """A step with no solution stands as the one before it."""
        plan, label = self.plan, f"repeat {draw}" if draw else "A and B"

        def clear(seat: Seat) -> _Run | None:
            case, is_side = self.cases[seat.run], seat.run in (0, plan.b_run)
            try:
                results = self.one(seat, market, label * (seat.run == 0))
            except NoSolutionError as error:
                if not 0 < seat.run < plan.b_run:
                    under = f"{case.name}, under {plan.tariffs[seat.run].id}"
                    raise NoSolutionError(f"{under}: {error}") from None
                self.warnings.append(
                    f"It has no solution after step {seat.run}, whose effect counts with the next"
                    " step's."
                )
                return None
            if on_run is not None:
                on_run(seat.run, results)
            if not draw:
                said = results.info["warnings"]
                self.warnings += [w for w in said if is_side or w not in case.warnings]
            return _Run(seat, measure(results), statuses(results), results if is_side else None)

        runs: list[_Run] = []
        for run in abreast([Seat(self.shared, n, draw) for n in range(len(self.cases))], clear):
            runs.append(run or runs[-1])
        return runs

    def held(self, a: _Run, b: _Run, market: str | None) -> tuple[pl.DataFrame, set[str]]:
        """The measures of B with A's commitments, and the markets in which that cannot be."""
        if b.seat.commits_as(a.seat):
            return b.measures, set()
        seat = HeldSeat(self.shared, self.plan.b_run, a.seat)
        try:
            measures = measure(self.one(seat, market, "B with A's commitments"))
        except NoSolutionError:
            measures, seat.unheld = b.measures, {"da", "rt"}
        return measures, seat.unheld & set(measures["market"])

    def repeat(self, times: int, market: str | None) -> list[tuple[pl.DataFrame, _Moves]]:
        """The measures and the price changes of each repeat."""
        found = []
        for draw in range(1, times + 1):
            try:
                runs = self.every(draw, market)
            except NoSolutionError as error:
                remedy = "Lower --gap, or give --repeats 0 to do without a measure of noise."
                cause = f"Another commitment within the gap has no solution. {error}"
                raise NoSolutionError(f"{cause}\n  {remedy}") from None
            found.append((_measures(runs), price_moves(*_sides(runs))))
        return found


def check_repeats(repeats: int) -> None:
    if not isinstance(repeats, int) or repeats < 0:
        remedy = "Give a whole number, or 0 to leave the noise unknown."
        raise InputError(Fault(f"a comparison cannot be repeated {repeats} times", remedy))


def clear_case(
    source: CaseSource | list[Case],
    plan: Plan,
    settings: Settings,
    market: str | None = None,
    progress: Progress | None = None,
    on_run: Callable[[int, Results], None] | None = None,
    repeats: int = DEFAULT_REPEATS,
) -> CaseImpact:
    """`source` may be the case already loaded for each run.

    `on_run` hears the whole results of each run of the first comparison, which are then dropped.
    """
    cases = (
        source if isinstance(source, list) else [load_for(source, plan, t) for t in plan.tariffs]
    )
    clearing = _Clearing(cases, plan, settings, progress)
    runs = clearing.every(0, market, on_run)
    (a, b), measures, numbers = _sides(runs), _measures(runs), list(range(len(runs)))
    held, unheld = clearing.held(runs[0], runs[plan.b_run], market)
    moves = price_moves(a, b)

    moved = _markets_moved(levels(measures, numbers), moves[1], plan)
    decided = any(run.seat.taken for run in runs)
    again = clearing.repeat(repeats if moved and decided else 0, market if "rt" in moved else "da")
    intervals, changes = with_noise([moves, *(each for _, each in again)], repeats != 0)
    seats = {run.seat for run in runs} - {runs[0].seat}
    return CaseImpact(
        b.case.name,
        b.case.hash,
        b.case.header["start"].isoformat(timespec="minutes"),
        pl.concat([measures, held.with_columns(run=pl.lit(HELD))]),
        _gaps(plan, runs),
        noise.variances([measures, *(m for m, _ in again)], plan.pairs, numbers),
        intervals,
        changes,
        reasons(a, b, intervals),
        len(again),
        sorted(unheld | {BOTH_MARKETS} if unheld else ()),
        sum(seat.solves for seat in seats),
        sum(seat.reused for seat in seats),
        tuple(dict.fromkeys(clearing.warnings)),
    )


def _sides(runs: Sequence[_Run]) -> list[Results]:
    # A step with no solution may stand as A.
    kept = {run.seat.run: run.results for run in runs if run.results is not None}
    return list(kept.values())


def _measures(runs: Sequence[_Run]) -> pl.DataFrame:
    return pl.concat(run.measures.with_columns(run=pl.lit(n)) for n, run in enumerate(runs))


def _markets_moved(table: pl.DataFrame, changes: pl.DataFrame, plan: Plan) -> set[str]:
    """Those in which something could be called significant, and so is worth a repeat."""
    apart = ((pl.col(str(run)) - pl.col(str(against))).abs() for run, against in plan.pairs)
    totals = table.filter(pl.max_horizontal(apart) > pl.col("resolution"))
    prices = changes.filter(pl.col("change").abs() > noise.PRICE_RESOLUTION)
    return {*totals["market"], *prices["market"]}


def _gaps(plan: Plan, runs: list[_Run]) -> pl.DataFrame:
    def unproven(run: int, market: str) -> float:
        """Real-time commitments overlap, so each counts for its share. They inherit day-ahead's."""
        dollars = runs[run].seat.unproven_dollars
        real_time = plan.tariffs[run].typed.real_time
        rule = real_time.commitment if real_time else None
        share = rule.interval_minutes / rule.horizon_minutes if rule else 1
        return float(dollars["da"] + (market == "rt") * share * dollars["rt"])

    rows = []
    for pair in plan.pairs:
        differing = differing_unit_hours(*(runs[run].statuses for run in pair))
        for market, hours in differing.items():
            # Each cost lies above its optimum by at most its gap, so the larger bounds the error.
            gap = max(unproven(run, market) for run in pair) if hours else 0.0
            rows.append((*pair, market, float(hours), round(gap, 2)))
    return pl.DataFrame(rows, [*noise.PAIR, "market", "unit_hours", "gap_dollars"], orient="row")

"""A comparison over many cases, on the workers of a study, and kept day by day."""

from collections.abc import Sequence
from contextlib import closing
from functools import partial
from pathlib import Path

from ..case import Case
from ..errors import Fault, InputError, NoSolutionError
from ..markets.clear import Progress
from ..model.solvers import Settings
from ..results import Results
from ..studies import store
from ..studies.days import Day
from ..studies.driver import Series, Spread, drive
from ..studies.state import State, begun_from, end_state
from ..studies.tasks import Failure, Files, Task
from .fitting import load_for
from .one_case import clear_case
from .plan import Plan
from .spool import Spool, case_parts


def clear_days(
    days: Sequence[Day],
    plan: Plan,
    settings: Settings,
    market: str | None,
    repeats: int,
    chain: bool,
    spread: Spread,
    folder: Path | None,
    progress: Progress,
) -> tuple[Spool, dict[str, Failure]]:
    """The cases that cleared, in order, and why each other did not. Raises if none cleared."""
    options = {"market": market, "repeats": repeats, "chain": chain}
    chosen = store.settings_key(settings, b_run=plan.b_run, **options)

    def prepare(day: Day, states: list[State] | None) -> tuple[str, Task]:
        cases: list[Case] = []
        for number, tariff in enumerate(plan.tariffs):
            case = load_for(day.source, plan, tariff)
            cases.append(begun_from(case, states[number] if states else None, tariff))
        key = store.day_key(chosen, zip(cases, plan.tariffs, strict=True))
        return key, partial(_clear_day, key, cases, plan, settings, market, repeats, chain)

    cleared, failed = Spool(), dict[int, Failure]()
    progress("cases", 0, len(days))
    with closing(drive(days, [Series(prepare, folder)], chain, spread)) as ends:
        for ended in ends:
            if isinstance(ended.outcome, Failure):
                failed[ended.day] = ended.outcome
            else:
                cleared.add(ended.day, ended.outcome)
            progress("cases", len(cleared) + len(failed), len(days))
    failures = {days[day].name: failed[day] for day in sorted(failed)}
    if not cleared:
        raise _error(failures)
    return cleared, failures


def _error(failures: dict[str, Failure]) -> Exception:
    if all(failure.status == InputError.exit_status for failure in failures.values()):
        faults = (f.faults or [Fault(f"{name}: {f.message}")] for name, f in failures.items())
        return InputError(dict.fromkeys(fault for each in faults for fault in each))
    return NoSolutionError("\n".join(f"{name}: {f.message}" for name, f in failures.items()))


def _clear_day(
    key: str,
    cases: list[Case],
    plan: Plan,
    settings: Settings,
    market: str | None,
    repeats: int,
    chain: bool,
) -> Files:
    """Each run of the plan has a chain of its own."""
    ended: dict[int, State] = {}

    def note(number: int, results: Results) -> None:
        ended[number] = end_state(results)

    found = clear_case(cases, plan, settings, market, None, note if chain else None, repeats)
    # A step with no solution stands in the tables as the one before it, and so it does here.
    states = [ended[max(n for n in ended if n <= run)] for run in range(len(cases)) if chain]
    files, summary = case_parts(found)
    return files | store.day_file(key, summary=summary, state=states)

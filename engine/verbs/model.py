"""The verb `pyomo_model`: run a case as far as one solve, and give that solve's model."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Any
from zoneinfo import ZoneInfo

from ..case import Case, CaseSource, case_tariff, load_case
from ..clearing import DEFAULT_GAP, checked_settings, run_with
from ..errors import Fault, InputError, NoSolutionError
from ..files.times import parse_instant
from ..files.values import CellError, quoted
from ..markets.clear import Progress
from ..markets.passes import in_order
from ..model.market_model import MarketModel
from ..model.plain import named_model
from ..rules import RevisionLike, load_tariff, typed

_COMMITMENT = ":commitment"


@dataclass(frozen=True)
class _Solve:
    """`title` is what the engine calls it, with `{}` for the time of a real-time run."""

    name: str
    title: str

    @property
    def in_real_time(self) -> bool:
        return "{}" in self.title


class _StopError(Exception):
    """The rest of the run is not needed."""


def pyomo_model(
    case: CaseSource,
    solve: str,
    tariff: RevisionLike | None = None,
    *,
    at: str | datetime | None = None,
    gap: float = DEFAULT_GAP,
    time_limit: float | None = None,
    progress: Progress | None = None,
) -> Any:
    """The Pyomo ConcreteModel of one solve, with the numbers that it had in the run.

    `solve` is "day_ahead.PASS", "real_time.commitment.PASS", "real_time.dispatch.PASS" or
    "real_time.MODE.PASS" for a pass's dispatch, with ":commitment" added for its commitment. `at`
    is when a real-time commitment posts, or a dispatch's interval starts. The other arguments are
    those of `run`.
    """
    revision = case_tariff(case) if tariff is None else load_tariff(tariff)
    solves = list(_solves(revision.typed))
    wanted = next((each for each in solves if solve in (each.name, each.title)), None)
    if wanted is None:
        names = "".join(f"\n    {each.name}" for each in solves)
        raise InputError(Fault(f"{revision.id} has no solve {quoted(solve)}", f"It has:{names}"))
    loaded = load_case(case, revision)
    watch = _Watch(wanted, _time(at, wanted, loaded), loaded, progress or (lambda *_: None))
    settings = checked_settings(gap, time_limit, observer=watch.solved)
    try:
        run_with(loaded, revision, settings, "rt" if watch.time else "da", progress=watch.progress)
    except _StopError:
        pass
    except NoSolutionError:
        if watch.model is None:
            raise
    if watch.model is None:
        raise InputError(watch.missed(solves))
    return watch.model


def _solves(rules: typed.Rules) -> Iterator[_Solve]:
    runs = [("day_ahead", "", rules.day_ahead.passes, False)]
    if real_time := rules.real_time:
        rolling = real_time.commitment.passes if real_time.commitment else {}
        dispatch = real_time.dispatch.passes
        runs.append(("real_time.commitment", " of the commitment posted at {}", rolling, False))
        runs.append(("real_time.dispatch", " of the dispatch at {}", dispatch, False))
        for mode, rule in real_time.corrective.modes.items() if real_time.corrective else ():
            commits = rule.commits is not None
            runs.append((f"real_time.{mode}", f" of {mode} at {{}}", dispatch, commits))
    for prefix, suffix, passes, first_commits in runs:
        for position, (name, spec) in enumerate(in_order(passes)):
            if spec.commits is not None or (first_commits and not position):
                yield _Solve(f"{prefix}.{name}{_COMMITMENT}", f"{name}{suffix} commitment")
            yield _Solve(f"{prefix}.{name}", f"{name}{suffix}")


def _time(at: str | datetime | None, solve: _Solve, case: Case) -> datetime | None:
    zone, start = ZoneInfo(case.time_zone), _label(case.start, case)
    if at is None and solve.in_real_time:
        cause = f"{solve.name} is solved many times"
        raise InputError(Fault(cause, f"Say which with --at, such as --at {start}."))
    if at is None:
        return None
    if not solve.in_real_time:
        raise InputError(Fault(f"{solve.name} is solved once, for every hour", "Leave --at out."))
    text = at.isoformat() if isinstance(at, datetime) else at.strip()
    try:
        # A time of day alone is on the case's first date.
        time = parse_instant(f"{start[:10]}T{text:0>5}" if len(text) <= 5 else text, zone)
    except CellError as error:
        raise InputError(Fault(f"--at: {error.cause}", error.remedy)) from None
    if time >= case.end:
        cause = f"{_label(time, case)} is past the case's end"
        raise InputError(Fault(cause, f"The case runs from {start} to {_label(case.end, case)}."))
    return time


def _label(time: datetime, case: Case) -> str:
    return time.astimezone(ZoneInfo(case.time_zone)).isoformat(timespec="minutes")


class _Watch:
    """Follows a run. A solve may be repeated as losses settle, and its last model is the one."""

    def __init__(self, solve: _Solve, time: datetime | None, case: Case, told: Progress) -> None:
        self.solve, self.time, self._case, self._told = solve, time, case, told
        self._title = solve.title.replace("{}", _label(time, case)) if time else solve.title
        self._seen: dict[str, None] = {}
        self.model: Any = None

    def solved(self, title: str, model: MarketModel) -> None:
        self._seen[title] = None
        if title == self._title:
            self.model = named_model(model, title, self.solve.name.endswith(_COMMITMENT))
        elif self.model is not None:
            raise _StopError

    def progress(self, stage: str, done: int, steps: int) -> None:
        self._told(stage, done, steps)
        if self.model is not None:
            raise _StopError
        if self.time and stage == "real time":
            if self._case.start + timedelta(minutes=done) > self.time + timedelta(hours=1):
                raise _StopError
        elif not self.time and done == steps:
            raise _StopError

    def missed(self, solves: list[_Solve]) -> Fault:
        why = "A pass is skipped if it would repeat another, and a commitment if it has no choice."
        if self.time is None:
            names = "".join(f"\n    {each.name}" for each in solves if each.title in self._seen)
            return Fault(f"this case has no need of {self.solve.name}", f"{why} It solves:{names}")
        before, _, after = self.solve.title.partition("{}")
        middles = (
            t.removeprefix(before).removesuffix(after)
            for t in self._seen
            if t.startswith(before) and t.endswith(after)
        )
        times = [datetime.fromisoformat(middle) for middle in middles if " " not in middle]
        wanted = self.time
        nearest = sorted(sorted(times, key=lambda time: abs(time - wanted))[:2])
        cause = f"{self.solve.name} is not solved at {_label(wanted, self._case)}"
        if not nearest:
            return Fault(f"{cause}, nor before", f"{why} A corrective mode runs only if called.")
        return Fault(cause, f"Try {' or '.join(_label(time, self._case) for time in nearest)}.")

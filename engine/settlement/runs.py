"""Several settled runs, read as one stretch of time."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import pairwise
from pathlib import Path

from ..clock import local_time
from ..errors import Fault, InputError
from ..results import Results, open_results
from ..results.results import RUN_FILE

Source = str | Path | Results
Sources = Source | Iterable[Source]


@dataclass(frozen=True)
class Run:
    results: Results
    name: str


def open_runs(sources: Sources, tables: Iterable[str]) -> list[Run]:
    """The runs in order of time. A month of them is large, so each keeps only these tables."""
    runs, faults = [], list[Fault]()
    for source in _expanded([sources] if isinstance(sources, Source) else sources):
        try:
            results = source if isinstance(source, Results) else open_results(source)
        except InputError as error:
            faults += error.faults
            continue
        name = results.case.name if isinstance(source, Results) else str(source)
        if "settlement" not in results:
            remedy = "Run the case under a revision that has a settlement section."
            faults.append(Fault(f"this run under {results.tariff.id} is not settled", remedy, name))
            continue
        kept = {table: results[table] for table in ("settlement", *tables) if table in results}
        runs.append(Run(replace(results, tables=kept), name))
    runs.sort(key=lambda run: run.results.case.start)
    for earlier, later in pairwise(runs):
        first, second = earlier.results.case, later.results.case
        if first.time_zone != second.time_zone:
            cause = f"its time zone is {second.time_zone}, and that of {earlier.name} is not"
            faults.append(Fault(cause, "Give runs of one market.", later.name))
        elif second.start < first.end:
            time = local_time(second, 0)
            cause = f"this run and {earlier.name} both cover {time:%Y-%m-%d %H:%M}"
            faults.append(
                Fault(cause, "Leave one out, or that time would count twice.", later.name)
            )
    if faults or not runs:
        raise InputError(faults or Fault("no results were given", "Name a result folder."))
    return runs


def _expanded(sources: Iterable[Source]) -> Iterator[Source]:
    """A folder of result folders stands for them all."""
    for source in sources:
        inner: list[Source] = []
        if not isinstance(source, Results) and not (Path(source) / RUN_FILE).exists():
            inner += sorted(path.parent for path in Path(source).glob(f"[!.]*/{RUN_FILE}"))
        yield from inner or [source]


def edits(runs: Iterable[Run]) -> list[str]:
    return [
        f"{run.name} has been edited since it was run: {', '.join(run.results.edited)}."
        for run in runs
        if run.results.edited
    ]

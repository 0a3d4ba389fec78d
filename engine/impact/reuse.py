"""Solves shared among the runs of one case, and what each run's commitments left unproven."""

from dataclasses import dataclass
from typing import Any

from ..model.problem import Commitment, Problem, Solution
from ..model.solvers import SolvedPasses
from ..results import Results
from .curves import Curves, split


@dataclass(frozen=True)
class _Known:
    """A solve of an earlier run. A commitment's shortages are those of the dispatch after it."""

    rest: bytes  # the fingerprint of its problem, but for the curves
    curves: Curves
    answer: Any
    dispatch: Solution | None


class _Run(SolvedPasses):
    """Gives a problem the key of any earlier one whose answer is its own too."""

    def __init__(self, known: dict[bytes, _Known]) -> None:
        super().__init__({key: each.answer for key, each in known.items()})
        self.known, self.asked = known, list[bytes]()
        self._problems = {key: (each.rest, each.curves) for key, each in known.items()}
        self._alike: dict[bytes, list[bytes]] = {}
        for key, each in known.items():
            self._alike.setdefault(each.rest, []).append(key)

    def key(self, problem: Problem) -> bytes:
        bare, curves = split(problem)
        rest = super().key(bare)
        alike = self._alike.setdefault(rest, [])
        key = next((key for key in alike if self._problems[key][1] == curves), None)
        key = key or next((key for key in alike if self._outlives(key, curves)), None)
        if key is None:
            key = super().key(problem)
            alike.append(key)
            self._problems[key] = rest, curves
        self.asked.append(key)
        return key

    def _outlives(self, key: bytes, curves: Curves) -> bool:
        old = self.known.get(key)
        return bool(old and old.dispatch and curves.keep_optimal(old.curves, old.dispatch))

    def used(self) -> dict[bytes, _Known]:
        used: dict[bytes, _Known] = {}
        after: Solution | None = None
        for key in reversed(self.asked):
            answer = self.answers.get(key)  # None where the solve failed
            if answer is not None:
                own = after if after and answer.solve.name.startswith(after.solve.name) else None
                dispatch = answer if isinstance(answer, Solution) else own
                used[key] = _Known(*self._problems[key], answer, dispatch)
            after = answer if isinstance(answer, Solution) else None
        return dict(reversed(used.items()))


class SharedSolves:
    """Keeps the answers of A, of B and of the latest run, so memory does not grow with steps."""

    def __init__(self) -> None:
        self._kept: dict[bytes, _Known] = {}
        self._run = _Run({})

    def next_run(self) -> SolvedPasses:
        self._run = _Run(self._kept | self._run.used())
        return self._run

    def keep(self) -> None:
        self._kept |= self._run.used()

    @property
    def solves(self) -> int:
        return len(self._run.asked)

    @property
    def reused(self) -> int:
        """The latest run's solves that were taken from an earlier run."""
        return sum(key in self._run.known for key in self._run.asked)

    def gap_dollars(self, results: Results) -> dict[str, float]:
        """By market, how far the latest run's commitments may lie above the best possible.

        Real-time commitments overlap, so each counts for the share of its horizon that passes
        before the next. Real time also inherits the day-ahead commitment, and so its gap.
        """
        answers = (known.answer for known in self._run.used().values())
        commitments = [a.solve for a in answers if isinstance(a, Commitment)]
        names = {solve["name"] for solve in results.info["solves"]}
        gaps = {"da": 0.0, "rt": 0.0}
        for solve in commitments:
            gaps["da" if solve.name in names else "rt"] += max(solve.objective - solve.bound, 0)
        rule = results.tariff.rules.get("real_time", {}).get("commitment")
        share = rule["interval_minutes"] / rule["horizon_minutes"] if rule else 1
        return {"da": gaps["da"], "rt": gaps["da"] + share * gaps["rt"]}

"""Solves shared among the runs of one case, and what each run's commitments left unproven."""

from collections.abc import Mapping
from typing import Any

from ..model.problem import Commitment
from ..model.solvers import SolvedPasses
from ..results import Results


class _Answers(dict[bytes, Any]):
    """Notes each answer that a run stores or takes, in order."""

    def __init__(self, known: Mapping[bytes, Any]) -> None:
        super().__init__(known)
        self.used: list[bytes] = []

    def __getitem__(self, key: bytes) -> Any:
        self.used.append(key)
        return super().__getitem__(key)

    def __setitem__(self, key: bytes, answer: Any) -> None:
        self.used.append(key)
        super().__setitem__(key, answer)


class SharedSolves:
    """Keeps the answers of A, of B and of the latest run, so memory does not grow with steps."""

    def __init__(self) -> None:
        self._kept: dict[bytes, Any] = {}
        self._answers = _Answers({})
        self._earlier: set[bytes] = set()

    def next_run(self) -> SolvedPasses:
        self._answers = _Answers(self._kept | self._latest())
        self._earlier = set(self._answers)
        return SolvedPasses(self._answers)

    def keep(self) -> None:
        self._kept |= self._latest()

    def _latest(self) -> dict[bytes, Any]:
        return {key: self._answers.get(key) for key in self._answers.used}

    @property
    def solves(self) -> int:
        return len(self._answers.used)

    @property
    def reused(self) -> int:
        """The latest run's solves that were taken from an earlier run."""
        return sum(key in self._earlier for key in self._answers.used)

    def gap_dollars(self, results: Results) -> dict[str, float]:
        """By market, how far the latest run's commitments may lie above the best possible.

        Real-time commitments overlap, so each counts for the share of its horizon that passes
        before the next. Real time also inherits the day-ahead commitment, and so its gap.
        """
        commitments = [a.solve for a in self._latest().values() if isinstance(a, Commitment)]
        names = {solve["name"] for solve in results.info["solves"]}
        gaps = {"da": 0.0, "rt": 0.0}
        for solve in commitments:
            gaps["da" if solve.name in names else "rt"] += max(solve.objective - solve.bound, 0)
        rule = results.tariff.rules.get("real_time", {}).get("commitment")
        share = rule["interval_minutes"] / rule["horizon_minutes"] if rule else 1
        return {"da": gaps["da"], "rt": gaps["da"] + share * gaps["rt"]}

"""The models of one market: built once, kept warm, and spared any problem already solved."""

import hashlib
from collections.abc import Callable
from dataclasses import dataclass, field, fields, is_dataclass, replace
from typing import Any, TypeVar

import numpy as np
from scipy import sparse

from ..network.topology import Topology
from .commit import commit
from .diagnosis import InfeasibleError
from .dispatch import dispatch
from .market_model import Formulation, MarketModel
from .problem import Commitment, Problem, Solution
from .program import Program

_Answer = TypeVar("_Answer", Commitment, Solution)


@dataclass
class SolvedPasses:
    """Answers by the numbers of their problem, for runs of one case under several revisions."""

    answers: dict[bytes, Any] = field(default_factory=dict)
    reused: int = 0

    def key(self, problem: Problem) -> bytes:
        return _fingerprint(problem)


@dataclass(frozen=True)
class Settings:
    gap: float = 0.001
    time_limit: float | None = None  # seconds for each commitment
    solver: str | None = None  # a name that Pyomo knows; None keeps the model compiled in HiGHS
    solved: SolvedPasses | None = None
    # Called after each solve with its name and its model.
    observer: Callable[[str, MarketModel], None] | None = None


class Solvers:
    def __init__(self, settings: Settings, rolling: bool) -> None:
        self.settings, self.rolling = settings, rolling
        self._formulations: list[Formulation] = []
        self._models: dict[tuple[int, str], MarketModel] = {}

    @property
    def solver_seconds(self) -> float:
        return sum(model.program.solver_seconds for model in self._models.values())

    def _new_program(self, formulation: Formulation) -> Program:
        if self.settings.solver is None:
            return Program(formulation.matrix)
        from .plain import PlainProgram

        return PlainProgram(formulation, self.settings.solver)

    def _model(self, problem: Problem, lane: str) -> MarketModel:
        formulation = next((f for f in self._formulations if f.fits(problem)), None)
        if formulation is None:
            formulation = Formulation(problem, self.rolling)
            self._formulations.append(formulation)
        # A rolling pass is nearest to itself one run earlier. Its own basis also keeps one pass's
        # ties from depending on which other passes a revision has.
        key = (id(formulation), lane if self.rolling else "")
        if key not in self._models:
            self._models[key] = MarketModel(formulation, problem, self._new_program)
        self._models[key].load(problem)
        return self._models[key]

    def _answer(
        self, problem: Problem, name: str, lane: str, solve: Callable[[MarketModel], _Answer]
    ) -> _Answer:
        solved = self.settings.solved
        key = b"" if solved is None else solved.key(problem)
        if solved is not None and key in solved.answers:
            solved.reused += 1
            known: _Answer = solved.answers[key]
            return replace(known, solve=replace(known.solve, name=name, seconds=0.0))
        model = self._model(problem, lane)
        try:
            answer = solve(model)
        except InfeasibleError:
            model.load(problem)  # the diagnosis has loosened its limits
            raise
        finally:
            if self.settings.observer is not None:
                self.settings.observer(name, model)
        if solved is not None:
            solved.answers[key] = answer
        return answer

    def commit(self, problem: Problem, name: str, lane: str) -> Commitment:
        gap, time_limit = self.settings.gap, self.settings.time_limit
        return self._answer(problem, name, lane, lambda model: commit(model, name, gap, time_limit))

    def dispatch(self, problem: Problem, name: str, lane: str) -> Solution:
        return self._answer(problem, name, lane, lambda model: dispatch(model, name))


def _fingerprint(problem: Problem) -> bytes:
    digest = hashlib.sha256()

    def feed(part: Any) -> None:
        if isinstance(part, np.ndarray):
            digest.update(repr(part.shape).encode())
            digest.update(part.tobytes())
        elif isinstance(part, sparse.csr_array):
            for array in (part.data, part.indices, part.indptr):
                feed(array)
        elif is_dataclass(part):
            for member in fields(part):
                feed(getattr(part, member.name))
        elif isinstance(part, list) and part and isinstance(part[0], Topology):
            feed([sorted(topology.out) for topology in part])
            feed(np.array([(state.limit_mw, state.reverse_limit_mw) for state in part]))
        else:
            digest.update(repr(part).encode())

    feed(problem)
    return digest.digest()

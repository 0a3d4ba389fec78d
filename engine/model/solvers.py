"""The models of one market: built once, kept warm, and shared with the other runs of a case."""

import hashlib
from collections.abc import Callable, Mapping, Set
from dataclasses import dataclass, field, fields, is_dataclass
from functools import cached_property
from typing import Any, Protocol, TypeVar

import numpy as np
from scipy import sparse

from ..network.topology import Topology
from .alternatives import cost_of, tilted_commit
from .commit import commit
from .diagnosis import InfeasibleError
from .dispatch import dispatch
from .market_model import Formulation, MarketModel
from .problem import Commitment, Problem, Solution
from .program import Program
from .search import Watch

_Answer = TypeVar("_Answer")


@dataclass
class Models:
    formulations: list[Formulation] = field(default_factory=list)
    loaded: dict[tuple[int, str], MarketModel] = field(default_factory=dict)


class SolvedPasses(Protocol):
    """Stands between a run and its solver, so that runs of one case can share what they find."""

    def models(self, rolling: bool) -> Models: ...

    def commit(self, asked: "Asked") -> Commitment: ...

    def dispatch(self, asked: "Asked") -> Solution: ...


@dataclass(frozen=True)
class Settings:
    gap: float = 0.001
    time_limit: float | None = None  # seconds for each commitment
    solver: str | None = None  # a name that Pyomo knows; None keeps the model compiled in HiGHS
    solved: SolvedPasses | None = None
    # Called after each solve with its name and its model.
    observer: Callable[[str, MarketModel], None] | None = None
    # Called as a search goes on, with its best cost so far and its bound.
    watch: Watch | None = None


class Solvers:
    def __init__(self, settings: Settings, rolling: bool) -> None:
        self.settings, self.rolling = settings, rolling
        kept = Models() if settings.solved is None else settings.solved.models(rolling)
        self._formulations, self._models = kept.formulations, kept.loaded

    @property
    def solver_seconds(self) -> float:
        return sum(model.program.solver_seconds for model in self._models.values())

    def _new_program(self, formulation: Formulation) -> Program:
        if self.settings.solver is None:
            return Program(formulation.matrix)
        from .plain import PlainProgram

        return PlainProgram(formulation, self.settings.solver)

    def model(self, problem: Problem, lane: str, held: bool = False) -> MarketModel:
        """With statuses `held`, a whole day is solved apart, to spare the basis of the search."""
        formulation = next((f for f in self._formulations if f.fits(problem)), None)
        if formulation is None:
            formulation = Formulation(problem, self.rolling)
            self._formulations.append(formulation)
        # A rolling pass is nearest to itself one run earlier. Its own basis also keeps one pass's
        # ties from depending on which other passes a revision has.
        key = (id(formulation), lane if self.rolling else "held" * held)
        if key not in self._models:
            self._models[key] = MarketModel(formulation, problem, self._new_program)
        self._models[key].load(problem)
        return self._models[key]

    def commit(self, problem: Problem, name: str, lane: str) -> Commitment:
        asked, solved = Asked(self, problem, name, lane), self.settings.solved
        return asked.commit() if solved is None else solved.commit(asked)

    def dispatch(self, problem: Problem, name: str, lane: str) -> Solution:
        asked, solved = Asked(self, problem, name, lane), self.settings.solved
        return asked.dispatch() if solved is None else solved.dispatch(asked)


@dataclass(frozen=True, eq=False)
class Asked:
    """A problem that a pass has posed, and the ways to answer it."""

    solvers: Solvers
    problem: Problem
    name: str
    lane: str

    @cached_property
    def key(self) -> bytes:
        """The same for problems with the same numbers."""
        digest = hashlib.sha256()
        _feed(digest.update, self.problem)
        return digest.digest()

    def dispatch(self) -> Solution:
        return self._solve(lambda model: dispatch(model, self.name))

    def commit(self, draw: int = 0) -> Commitment:
        """Each `draw` but 0 is a search of its own, which may end elsewhere within the gap."""
        limits = (self.name, self.solvers.settings.gap, self.solvers.settings.time_limit)
        if draw:
            return self._solve(lambda model: tilted_commit(model, *limits, draw))
        return self._solve(lambda model: commit(model, *limits, self.solvers.settings.watch))

    def cost_of(self, commitment: Commitment) -> float:
        return cost_of(self.solvers.model(self.problem, self.lane, held=True), commitment)

    def _solve(self, solve: Callable[[MarketModel], _Answer]) -> _Answer:
        model, observer = (
            self.solvers.model(self.problem, self.lane),
            self.solvers.settings.observer,
        )
        try:
            return solve(model)
        except InfeasibleError:
            model.load(self.problem)  # the diagnosis has loosened its limits
            raise
        finally:
            if observer is not None:
                observer(self.name, model)


def _feed(update: Callable[[bytes], None], part: Any) -> None:
    """Containers are opened, since the `repr` of a long array leaves most of it out."""
    inner: Any
    if isinstance(part, np.ndarray):
        update(repr(part.shape).encode())
        update(repr(part.tolist()).encode() if part.dtype == object else part.tobytes())
        return
    if sparse.issparse(part):
        rows = part.tocsr()
        inner = (rows.data, rows.indices, rows.indptr)
    elif isinstance(part, Topology):
        inner = (sorted(part.out), part.limit_mw, part.reverse_limit_mw)
    elif is_dataclass(part):
        inner = [getattr(part, member.name) for member in fields(part)]
    elif isinstance(part, Mapping):
        inner = list(part.items())
    elif isinstance(part, str | int | float | np.generic | None):
        update(f"{part!r},".encode())
        return
    else:
        inner = sorted(part) if isinstance(part, Set) else part
        if set(map(type, inner)) <= {str}:
            update(repr(inner).encode())
            return
    update(b"%d:" % len(inner))
    for each in inner:
        _feed(update, each)

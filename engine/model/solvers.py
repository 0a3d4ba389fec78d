"""The models of one market: built once, kept warm, and shared with the other runs of a case."""

import time
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Protocol, TypeVar

from .alternatives import cost_of, tilted_commit
from .commit import commit
from .diagnosis import InfeasibleError
from .dispatch import dispatch, priced
from .market_model import Formulation, MarketModel
from .problem import Commitment, Problem, Solution
from .program import Program
from .sameness import digest, is_same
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
    # For a run that only goes ahead of another: its dispatches make no solve for prices alone.
    skips_prices: bool = False


class Solvers:
    def __init__(self, settings: Settings, rolling: bool) -> None:
        self.settings, self.rolling = settings, rolling
        kept = Models() if settings.solved is None else settings.solved.models(rolling)
        self._formulations, self._models = kept.formulations, kept.loaded
        self.latest: tuple[MarketModel, Problem, Solution] | None = None  # of the dispatches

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

    def dispatch(
        self, problem: Problem, name: str, lane: str, prices_only: bool = False
    ) -> Solution:
        asked, solved = Asked(self, problem, name, lane, prices_only), self.settings.solved
        return asked.dispatch() if solved is None else solved.dispatch(asked)


@dataclass(frozen=True, eq=False)
class Asked:
    """A problem that a pass has posed, and the ways to answer it."""

    solvers: Solvers
    problem: Problem
    name: str
    lane: str
    prices_only: bool = False  # a real-time dispatch that no unit follows

    @cached_property
    def key(self) -> bytes:
        """The same for problems with the same numbers."""
        return digest(self.problem)

    def dispatch(self) -> Solution:
        solvers, problem, began = self.solvers, self.problem, time.monotonic()
        if solvers.latest is not None and self.prices_only:
            model, last, found = solvers.latest
            # A pass often poses what the one before it did, and only asks for exact prices.
            if model.problem is last and is_same(
                replace(last, exact_points=problem.exact_points), problem
            ):
                model.problem, named = problem, replace(found.solve, name=self.name)
                return priced(model, replace(found, solve=named), began)
        model, found = self._solve(lambda model: (model, dispatch(model, self.name)))
        if self.prices_only and not (problem.exact_points or solvers.settings.observer):
            solvers.latest = model, problem, found
        return found

    def commit(self, draw: int = 0, plain: Commitment | None = None) -> Commitment:
        """Each `draw` but 0 is a search of its own, which may end elsewhere within the gap."""
        limits = (self.name, self.solvers.settings.gap, self.solvers.settings.time_limit)
        if draw:
            return self._solve(lambda model: tilted_commit(model, *limits, draw, plain))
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

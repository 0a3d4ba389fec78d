"""Say when and why a pass has no solution."""

import numpy as np

from ..arrays import Array
from ..errors import NoSolutionError
from ..words import trimmed
from .market_model import IMBALANCE_PENALTY, MarketModel

_SHOWN = 6


class InfeasibleError(NoSolutionError):
    """A pass has no solution."""

    # Bus injections of the nearest thing to one, where that was found.
    injection_mw: Array | None = None


def diagnose(model: MarketModel, name: str, integers: Array | None = None) -> InfeasibleError:
    """Let the hard limits give way at a price, and report those that did."""
    program, problem, security = model.program, model.problem, model.security
    shares = {"unserved": 1, "overdrawn": 1, "spill": 1, "surplus": 1, "unmet_requirement": 0.01}
    for family, share in shares.items():
        program.set_columns(family, 0, np.inf, share * IMBALANCE_PENALTY * problem.hours)
    if problem.rows.declared.any():
        _blame_constraints(model)
    program.set_columns("shed", 0, problem.imbalance.load_mw.clip(0))
    security.hard_limit_penalty = IMBALANCE_PENALTY / 50
    security.refresh()
    solved = model.solve_secure()
    if solved and integers is not None and not _causes(model):
        while True:
            found = program.search(integers, (program.lower, program.upper), 0.01, np.inf)
            if found.values is None:
                break
            program.values = found.values
            if not security.add_violated():
                break
    causes = _causes(model) if solved else []
    causes = causes or [
        (point, f"the limits of {member} contradict each other ({family.replace('_', ' ')})")
        for family, member, point in program.conflicts()
    ]
    lines = [f"{problem.labels[point]}: {cause}." for point, cause in sorted(causes)]
    if len(lines) > _SHOWN:
        lines[_SHOWN:] = [f"... and {len(lines) - _SHOWN} more."]
    error = InfeasibleError(
        "\n  ".join(
            [
                f"The market cannot clear in {name}.",
                *(lines or ["Run times, outages and orders leave some unit no possible schedule."]),
                "Check the load, limits, outages and initial state for those times.",
            ]
        )
    )
    error.injection_mw = security.injection_mw() if solved else None
    return error


def _blame_constraints(model: MarketModel) -> None:
    """A declared row may be in any unit. It must give way before load does, and to no mere bid."""
    program, rows = model.program, model.problem.rows
    cost = program.columns("unmet_requirement", program.cost)
    cost[rows.declared[rows.listed]] /= np.abs(rows.coefficient).max(initial=1)
    for family in ("step", "reserve", "trade", "shortage", "on", "start", "warm_start"):
        if family in program.matrix.columns:
            program.columns(family, program.cost)[...] = 0


def _causes(model: MarketModel) -> list[tuple[int, str]]:
    program, problem, security = model.program, model.problem, model.security
    units, trades = problem.units, problem.trades
    load = -problem.fixed_injection_mw.sum(axis=0)
    net = np.asarray(trades.nodes.sum(axis=0)).reshape(-1, 1)
    most = units.upper_mw.sum(axis=0) + (trades.max_mw * (net > 0)).sum(axis=0)
    least = np.maximum(units.lower_mw, units.min_mw * units.must_run * units.whole).sum(axis=0)
    causes = []
    for point, mw in _positive(program.value("unserved")[0]):
        why = (
            f"only {most[point]:,.1f} MW can run"
            if most[point] < load[point]
            else "ramps, run times, losses or transfer limits hold the rest of the supply back"
        )
        causes.append(
            (point, f"{mw:,.1f} MW of the {load[point]:,.1f} MW load cannot be served: {why}")
        )
    for point, mw in _positive(program.value("spill")[0]):
        why = (
            f"units that must run make at least {least[point]:,.1f} MW"
            if least[point] > load[point]
            else "ramps, run times or whole blocks keep units from coming down"
        )
        causes.append(
            (point, f"must-run output is {mw:,.1f} MW above the {load[point]:,.1f} MW load: {why}")
        )
    rows = problem.rows
    for row, unmet in zip(
        np.flatnonzero(rows.listed).tolist(), program.value("unmet_requirement"), strict=True
    ):
        for point, mw in _positive(unmet):
            cause = f"{rows.names[row]} is {mw:,.1f} MW short"
            if rows.declared[row]:
                cause = f"the constraint {rows.names[row]} is missed by {trimmed(mw, 3)}"
                cause += "" if rows.hourly[row] else " over the day"
            causes.append((point, f"{cause}, and has no demand curve"))
    if problem.shortage_cost.cap is None:
        for row, mw in _positive(program.values[security.overload[:, -1]]):
            limit = security.limits[security.limit[row]]
            element = limit.topology.grid.elements[limit.element]
            after = f" after {limit.contingency_name}" if limit.contingency_name else ""
            cause = f"load cannot be served unless {element} is {mw:,.1f} MW over its limit{after}"
            causes.append((int(security.point[row]), cause))
    return causes


def _positive(values: Array) -> list[tuple[int, float]]:
    return [(int(index), float(values[index])) for index in np.flatnonzero(values > 1e-6)]

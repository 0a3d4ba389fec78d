"""Solve a dispatch, and read its schedules and shadow prices."""

import time
from dataclasses import replace

import numpy as np

from .blocks.balance import Balance
from .diagnosis import diagnose
from .directions import choose_directions, hold_net_directions
from .edges import with_next_prices
from .market_model import MarketModel
from .problem import Solution, Solve
from .ties import share_ties


def dispatch(model: MarketModel, name: str) -> Solution:
    began, program = time.monotonic(), model.program
    bound = choose_directions(model)
    while bound is not None and model.relax_limits():
        bound = choose_directions(model)
    if bound is None:
        raise diagnose(model, name)
    unproven = program.objective - bound
    solved = model.price_excess()
    while solved and (model.security.add_violated() or hold_net_directions(model)):
        solved = program.solve()
    if not solved:
        raise diagnose(model, name)
    objective = float(program.objective)
    if model.problem.shared_points:
        share_ties(model)
    return priced(
        model, _read(model, Solve(name, "optimal", objective, objective - unproven, 0)), began
    )


def priced(model: MarketModel, found: Solution, began: float) -> Solution:
    """`found` has the model's own duals."""
    solution = with_next_prices(model, found, lambda: _read(model, found.solve))
    return replace(solution, solve=replace(found.solve, seconds=time.monotonic() - began))


def _read(model: MarketModel, solve: Solve) -> Solution:
    program, problem, blocks = model.program, model.problem, model.formulation
    hours, value = problem.hours, program.value
    injection = model.security.injection_mw()
    bindings = model.security.bindings(injection)
    congestion = np.zeros(injection.shape)
    for binding in bindings:
        congestion[:, binding.point] -= binding.shadow_price * binding.shift_factors
    rows = blocks.linear.answers(program, problem)
    congestion += blocks.linear.congestion(problem, rows["term_price"])
    ramp_value = blocks.known_status.ramp_value(program)
    ramp_value[blocks.storage.units] += program.dual("net_output")
    return Solution(
        energy_mw=value("energy").copy(),
        reserve_mw=blocks.output.schedules_mw(program, problem),
        reserve_cost_per_hour=blocks.output.reserve_cost(program) / hours,
        trade_mw=value("trade").copy(),
        stored_mwh=value("stored").copy(),
        injection_mw=injection,
        losses_mw=value("losses")[0].copy(),
        unserved_mw=Balance.unserved_mw(program, problem),
        energy_price=program.dual("balance")[0] / hours,
        delivery_factor=model.losses.delivery_factors(injection),
        congestion=congestion,
        row_price=rows["row_price"],
        row_total=rows["row_total"],
        step_mw=rows["step_mw"],
        term_quantity=rows["term_quantity"],
        term_price=rows["term_price"],
        transfer_price=program.dual("transfer") / hours,
        interchange_ramp_price=blocks.interchange.ramp_price(program) / hours,
        transfer_excess_mw=value("import_excess") - value("export_excess"),
        interchange_ramp_excess_mw=value("ramp_up_excess") - value("ramp_down_excess"),
        loss_cuts=model.losses.first_cuts(),
        ramp_value=ramp_value / hours,
        solve=solve,
        bindings=bindings,
    )

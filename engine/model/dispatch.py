"""Solve a dispatch, and read its schedules and shadow prices."""

import time

import numpy as np

from .diagnosis import diagnose
from .market_model import MarketModel
from .problem import Solution, Solve


def dispatch(model: MarketModel, name: str) -> Solution:
    began = time.monotonic()
    program, storage, before_turning = model.program, model.formulation.storage, np.inf
    while True:
        if not model.solve_secure():
            raise diagnose(model, name)
        if storage.forbid_cycling(program) or model.relax_limits():
            continue
        if program.objective > before_turning - 1e-3 or not storage.turn_idle(
            program, model.problem
        ):
            break
        before_turning = program.objective
    if model.accept_excess():
        solved = program.solve()
        while solved and model.security.add_violated():
            solved = program.solve()
        if not solved:
            raise diagnose(model, name)
    objective = float(program.objective)
    return _read(model, Solve(name, "optimal", objective, objective, time.monotonic() - began))


def _read(model: MarketModel, solve: Solve) -> Solution:
    program, problem, blocks = model.program, model.problem, model.formulation
    hours, value = problem.hours, program.value
    injection = model.security.injection_mw()
    bindings = model.security.bindings(injection)
    congestion = np.zeros(injection.shape)
    for binding in bindings:
        congestion[:, binding.point] -= binding.shadow_price * binding.shift_factors
    requirement = program.dual("requirement") / hours
    ramp_value = blocks.known_status.ramp_value(program)
    ramp_value[blocks.storage.units] += program.dual("net_output")
    return Solution(
        energy_mw=value("energy").copy(),
        reserve_mw=blocks.requirements.schedules_mw(program, problem),
        reserve_cost_per_hour=blocks.output.reserve_cost(program) / hours,
        trade_mw=value("trade").copy(),
        stored_mwh=value("stored").copy(),
        injection_mw=injection,
        losses_mw=value("losses")[0].copy(),
        imbalance_mw=value("unserved")[0] - value("surplus")[0],
        energy_price=program.dual("balance")[0] / hours,
        delivery_factor=model.losses.delivery_factors(injection),
        congestion=congestion,
        requirement_price=np.maximum(requirement, 0),
        ceiling_price=np.maximum(-requirement, 0),
        shortage_mw=blocks.requirements.shortage_mw(program, problem),
        transfer_price=program.dual("transfer") / hours,
        interchange_ramp_price=blocks.interchange.ramp_price(program) / hours,
        transfer_excess_mw=value("import_excess") - value("export_excess"),
        interchange_ramp_excess_mw=value("ramp_up_excess") - value("ramp_down_excess"),
        ramp_value=ramp_value / hours,
        solve=solve,
        bindings=bindings,
    )

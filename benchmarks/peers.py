"""Egret's and PyPSA's timed side of each work. This runs where tariffc need not be installed."""

import json
import math
import time
from pathlib import Path
from statistics import fmean
from typing import Any

import highspy

from .process import Record, serve

_POINTS = 5
_UNLIMITED_MW = 1e6


def _watch_highs(**expected: float) -> list[Record]:
    """Record each solve from HiGHS itself, as Egret drops the bound and ignores some options."""
    plain, solves = highspy.Highs.run, []

    def run(highs: Any) -> Any:
        options = highs.getOptions()
        if wrong := [name for name, value in expected.items() if getattr(options, name) != value]:
            raise RuntimeError(f"HiGHS was not given {' or '.join(wrong)}")
        began = time.perf_counter()
        status = plain(highs)
        info, seconds = highs.getInfo(), time.perf_counter() - began
        solved = info.primal_solution_status == highspy.kSolutionStatusFeasible
        solves.append(
            {
                "highs_seconds": seconds,
                "limited": highs.getModelStatus() == highspy.HighsModelStatus.kTimeLimit,
                "objective": info.objective_function_value if solved else None,
                "bound": info.mip_dual_bound if math.isfinite(info.mip_dual_bound) else None,
                "gap": info.mip_gap if solved and math.isfinite(info.mip_gap) else None,
            }
        )
        return status

    highspy.Highs.run = run
    return solves


def egret_commitment(spec: Record) -> Record:
    from egret.models.unit_commitment import solve_unit_commitment
    from egret.parsers.pglib_uc_parser import create_ModelData

    options = {"threads": 1, "mip_rel_gap": spec["gap"], "time_limit": spec["peer_limit"]}
    solves = _watch_highs(**options)
    data = create_ModelData(spec["source"])
    try:
        solve_unit_commitment(data, "highs", solver_tee=False, solver_options=options)
    except Exception:
        # Egret raises where the time limit leaves it with no schedule.
        if not (solves and solves[-1]["limited"] and solves[-1]["objective"] is None):
            raise
    return solves[-1]


def egret_prices(spec: Record) -> Record:
    from egret.models.dcopf import solve_dcopf
    from egret.parsers.matpower_parser import create_ModelData

    _watch_highs(threads=1)
    data = create_ModelData(spec["source"])
    solved = solve_dcopf(data, "highs", solver_tee=False, options={"threads": 1})
    prices = {name: bus["lmp"] for name, bus in solved.elements("bus")}
    return {"objective": solved.data["system"]["total_cost"], "prices": prices}


def _network(problem: Record) -> Any:
    import pandas as pd
    import pypsa

    network, loads = pypsa.Network(), pd.DataFrame(problem["net_load_mw"])
    network.set_snapshots(loads.index)
    network.add("Bus", loads.columns)
    network.add("Load", loads.columns, bus=loads.columns, p_set=loads)
    lines = pd.DataFrame(problem["lines"]).set_index("line").fillna({"limit_mw": _UNLIMITED_MW})
    for shifts, own in lines.groupby(lines.shift_degrees != 0):
        ends = {"bus0": own.from_bus, "bus1": own.to_bus, "s_nom": own.limit_mw}
        x = own.reactance / problem["base_mva"]
        if shifts:
            shift = own.shift_degrees
            network.add("Transformer", own.index, **ends, x=x * own.limit_mw, phase_shift=shift)
        else:
            network.add("Line", own.index, **ends, x=x)
    for tie in problem["dc_ties"]:
        ends = {"bus0": tie["from_bus"], "bus1": tie["to_bus"], "p_nom": tie["max_mw"]}
        network.add("Link", tie["tie"], **ends, p_min_pu=tie["min_mw"] / tie["max_mw"])
    blocks = pd.DataFrame(problem["blocks"]).set_index("name")
    mw = pd.DataFrame(blocks.mw.to_dict())
    size = mw.max().clip(lower=1)
    offers = {"bus": blocks.bus, "marginal_cost": blocks.price}
    network.add("Generator", blocks.index, **offers, p_nom=size, p_max_pu=mw / size)
    return network


def _plain(spec: Record) -> Record:
    return json.loads(Path(spec["folder"], "plain.json").read_text())


def _costs(network: Any) -> list[float]:
    return (network.generators_t.p * network.generators.marginal_cost).sum(axis=1).tolist()


_QUIET = {"solver_name": "highs", "solver_options": {"threads": 1, "output_flag": False}}


def pypsa_prices(spec: Record) -> Record:
    _watch_highs(threads=1)
    problem = _plain(spec)
    network = _network(problem)
    network.optimize(**_QUIET)
    prices = network.buses_t.marginal_price.iloc[0].to_dict()
    return {"objective": _costs(network)[0] + problem["min_gen_cost"], "prices": prices}


def pypsa_rolling(spec: Record) -> Record:
    solves, network = _watch_highs(threads=1), _network(_plain(spec))
    accessor = type(network.optimize)
    plain, seconds, cpu = accessor.__call__, [], []

    def timed(self: Any, snapshots: Any, **options: Any) -> Any:
        # The last full window has already solved the short ones that follow it.
        if len(snapshots) < _POINTS:
            return "ok", "optimal"
        began, used = time.perf_counter(), time.process_time()
        status = plain(self, snapshots, **options)
        seconds.append(time.perf_counter() - began)
        cpu.append(time.process_time() - used)
        if status[0] != "ok":
            raise RuntimeError(f"PyPSA ended a step as {status[1]}")
        return status

    accessor.__call__ = timed
    network.optimize.optimize_with_rolling_horizon(horizon=_POINTS, overlap=_POINTS - 1, **_QUIET)
    return {
        "first_step_seconds": seconds[0],
        "steps": len(seconds) - 1,
        "step_seconds": fmean(seconds[1:]),
        "step_cpu_seconds": fmean(cpu[1:]),
        "highs_share": sum(solve["highs_seconds"] for solve in solves[1:]) / sum(seconds[1:]),
        "costs": _costs(network),
    }


if __name__ == "__main__":
    serve({f.__name__: f for f in (egret_commitment, egret_prices, pypsa_prices, pypsa_rolling)})

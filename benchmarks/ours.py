"""tariffc's timed side of each work. Results go to `out` in the work's folder."""

import cProfile
import json
import resource
import shutil
import sys
import time
from collections.abc import Callable
from pathlib import Path
from statistics import fmean
from typing import Any

import tariffc

from .process import Record, peak_mb, serve


def _clear(case: Any, spec: Record) -> Record:
    settings = {key: spec[key] for key in ("gap", "time_limit") if key in spec}
    results = tariffc.run(case, spec.get("tariff"), workers=1, **settings)
    results.write(Path(spec["folder"], "out"))
    first, tables = results.info["solves"][0], results.case.tables
    return {
        # The cost of the schedules as written, and not what the solver claims for them.
        "objective": results["intervals"]["production_cost"].sum(),
        "bound": first["bound"],
        "gap": first["gap"],
        "limited": first["status"] == "time_limit",
        "units": len(tables["resources"]),
        "buses": len(tables["buses"]),
    }


def pglib_uc(spec: Record) -> Record:
    from tariffc.importers import import_pglib_uc

    return _clear(import_pglib_uc(spec["source"]).load(), spec)


def matpower(spec: Record) -> Record:
    from tariffc.importers import import_matpower

    options = {"steps": 10, **spec.get("options", {})}  # as the other tools are given
    return _clear(import_matpower(spec["source"], **options).load(), spec)


def folder(spec: Record) -> Record:
    return _clear(spec["source"], spec)


def _command_line(*arguments: str) -> None:
    from tariffc.cli import main

    sys.argv = ["tariffc", *arguments]
    try:
        main()
    except SystemExit as stop:
        if stop.code:
            raise


def _all_peaks(children: int) -> Record:
    own, child = (
        peak_mb(resource.getrusage(who)) for who in (resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN)
    )
    return {"all_peaks_mb": own + children * child}


def month_impact(spec: Record) -> Record:
    """`tariffc impact` on the day-ahead market, with its default repeats and its report."""
    options = [
        "--market",
        "da",
        "--workers",
        str(spec["workers"]),
        "--out",
        f"{spec['folder']}/out",
    ]
    _command_line("impact", *spec["tariffs"], spec["source"], *options)
    return _all_peaks(spec["workers"])


def command(spec: Record) -> Record:
    """`tariffc run` at its defaults, with the audit and the report."""
    out = Path(spec["folder"], "out")
    _command_line("run", spec["source"], "--out", str(out))
    info = json.loads((out / "run.json").read_text(encoding="utf-8"))
    return {
        "gap": max(solve["gap"] for solve in info["solves"]),
        **info["real_time"],
        **_all_peaks(1),
    }


def dispatch(spec: Record) -> Record:
    """Time each RTD run of a case, from its conditions to its base points and prices."""
    from tariffc.markets.real_time.dispatch import Dispatch

    plain, steps = Dispatch.run, []

    def timed(self: Dispatch, *arguments: Any) -> Any:
        profile = _PROFILE.runcall if steps and "profile" in spec else lambda f, *a: f(*a)
        in_highs, began = self.solvers.solver_seconds, time.perf_counter()
        cpu = time.process_time()
        found = profile(plain, self, *arguments)
        seconds, cpu = time.perf_counter() - began, time.process_time() - cpu
        shape = len(found.cleared.outcomes), len(found.horizon)
        steps.append((seconds, cpu, self.solvers.solver_seconds - in_highs, *shape))
        return found

    Dispatch.run = timed
    firsts, later = [], []
    for _ in range(spec["clearings"]):
        steps.clear()
        shutil.rmtree(Path(spec["folder"], "out"), ignore_errors=True)
        _clear(spec["source"], spec)
        firsts.append(steps[0][0])
        later += steps[1:]
    seconds, cpu, in_highs, passes, points = zip(*later, strict=True)
    return {
        "first_step_seconds": firsts[0],  # the later clearings find Python warm
        "steps": len(seconds),
        "step_seconds": fmean(seconds),
        "step_cpu_seconds": fmean(cpu),
        "highs_share": sum(in_highs) / sum(seconds),
        "passes": min(passes),
        "points": min(points),
    }


_PROFILE = cProfile.Profile()


def _on_one_thread(task: Callable[[Record], Record]) -> Callable[[Record], Record]:
    def run(spec: Record) -> Record:
        # The profile of a dispatch leaves out the markets that lead up to it.
        if "profile" in spec and task is not dispatch:
            _PROFILE.enable()
        from tariffc.model.threads import use_one_thread

        use_one_thread()
        found = task(spec)
        if "profile" in spec:
            _PROFILE.dump_stats(spec["profile"])
        return found

    return run


if __name__ == "__main__":
    serve(
        {
            f.__name__: _on_one_thread(f)
            for f in (pglib_uc, matpower, folder, command, month_impact, dispatch)
        }
    )

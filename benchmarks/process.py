"""Run one side in a process of its own, and measure it from outside.

A child's peak memory starts from its parent's, so the parent keeps to the standard library.
"""

import json
import os
import subprocess
import sys
import threading
import time
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

Record = dict[str, Any]

_POOLS = ("OMP_NUM", "OPENBLAS_NUM", "MKL_NUM", "NUMEXPR_MAX", "POLARS_MAX")
_MAXRSS_BYTES = 1 if sys.platform == "darwin" else 1024


def peak_mb(usage: Any) -> float:
    return usage.ru_maxrss * _MAXRSS_BYTES / 1e6


def measure(command: list[str], log: Path, most_seconds: float) -> Record:
    environment = os.environ | {f"{pool}_THREADS": "1" for pool in _POOLS}
    root = Path(__file__).resolve().parent.parent
    with log.open("w") as stream:
        began = time.perf_counter()
        child = subprocess.Popen(command, stdout=stream, stderr=stream, env=environment, cwd=root)
        timer = threading.Timer(most_seconds, child.kill)
        timer.daemon = True
        timer.start()
        _, status, usage = os.wait4(child.pid, 0)
        seconds = time.perf_counter() - began
        child.returncode = os.waitstatus_to_exitcode(status)
        timer.cancel()
    return {
        "wall_seconds": seconds,
        "cpu_seconds": usage.ru_utime + usage.ru_stime,
        "peak_mb": peak_mb(usage),
        "exit_status": child.returncode,
        "killed": child.returncode < 0 and seconds >= most_seconds,
    }


def call(python: str, task: str, spec: Record, most_seconds: float) -> Record:
    """Measure `module.function` of this package, and add what it returns, or its `error`."""
    module, function = task.split(".")
    log, answer = (Path(spec["folder"], f"{task}.{suffix}") for suffix in ("log", "answer"))
    answer.unlink(missing_ok=True)
    arguments = [function, json.dumps(spec, default=str), str(answer)]
    record = measure([python, "-m", f"benchmarks.{module}", *arguments], log, most_seconds)
    if record["killed"]:
        return record | {"error": f"stopped after {most_seconds:.0f} s"}
    if record["exit_status"] < 0:
        return record | {"error": f"ended by signal {-record['exit_status']}"}
    if record["exit_status"] or not answer.is_file():
        # A traceback's last unindented line is the error.
        lines = ["no output", *log.read_text(errors="replace").splitlines()]
        last = [line for line in lines if line[:1].strip()][-1]
        return record | {"error": f"{last[:200]} (see {log})"}
    record |= json.loads(answer.read_text())
    answer.unlink()
    return record


def serve(functions: Mapping[str, Callable[[Record], Record]]) -> None:
    """The child's end of `call`."""
    function, spec, answer = sys.argv[1:]
    Path(answer).write_text(json.dumps(functions[function](json.loads(spec))))

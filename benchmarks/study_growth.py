"""Time `tariffc run` on a study of small synthetic days, and on ten times as many.

Exits 1 if ten times the days take over 15 times the CPU, or 1.25 times the peak memory.
"""

import argparse
import json
import math
import os
import subprocess
import sys
import tempfile
import time
from datetime import date, timedelta
from pathlib import Path

MOST_TIME_RATIO, MOST_MEMORY_RATIO = 15, 1.25
UNITS = 20


def write_days(folder: Path, days: int) -> None:
    units = range(UNITS)
    for number in range(days):
        day = date(2020, 1, 1) + timedelta(number)
        level = 1100 + 150 * math.sin(number)
        loads = [round(level - 350 * math.cos(hour * math.pi / 12)) for hour in range(24)]
        case = {
            "format": 1,
            "start": f"{day}T00:00",
            "tariff": "generic/single-pass",
            "buses": [{"bus": "B", "zone": "Z"}],
            "resources": [
                {"resource": f"G{n}", "bus": "B", "min_mw": 30, "uol_mw": 100}
                | {"min_gen_bid": 600 + 60 * n, "startup_bid": 200, "min_run_hours": 2}
                for n in units
            ],
            "offers": [{"resource": f"G{n}", "to_mw": 100, "price": 20 + 2 * n} for n in units],
            "load": [
                {"zone": "Z", "time": f"{day}T{hour:02}:00", "bid_mw": mw}
                for hour, mw in enumerate(loads)
            ],
        }
        (folder / str(day)).mkdir(parents=True)
        (folder / str(day) / "case.yaml").write_text(json.dumps(case))


def measure(cases: Path, out: Path, workers: int) -> tuple[float, float, float]:
    """Seconds by the clock, CPU seconds of all processes, and the largest one's peak in MB."""
    command = [sys.executable, "-m", "tariffc", "run", str(cases), "--out", str(out)]
    command += ["--workers", str(workers), "--gap", "0.01"]
    began = time.monotonic()
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(f"The study of {cases} failed.")
    peak_mb = usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
    return time.monotonic() - began, usage.ru_utime + usage.ru_stime, peak_mb


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--days", type=int, default=12, help="days of the smaller study")
    parser.add_argument("--workers", type=int, default=2)
    given = parser.parse_args()
    print(f"{'days':>6}  {'':8}{'seconds':>9}{'CPU s':>9}{'peak MB':>9}")
    fresh = []
    with tempfile.TemporaryDirectory() as scratch:
        for days in (given.days, 10 * given.days):
            cases, out = Path(scratch, f"cases-{days}"), Path(scratch, f"out-{days}")
            write_days(cases, days)
            for label in ("fresh", "resumed"):
                seconds, cpu, peak = measure(cases, out, given.workers)
                print(f"{days:6}  {label:8}{seconds:9.1f}{cpu:9.1f}{peak:9.0f}", flush=True)
                fresh += [(cpu, peak)] * (label == "fresh")
    cpu, peak = (large / small for small, large in zip(*fresh, strict=True))
    print(f"Ten times the days take {cpu:.1f} times the CPU and {peak:.2f} times the memory.")
    sys.exit(cpu > MOST_TIME_RATIO or peak > MOST_MEMORY_RATIO)


if __name__ == "__main__":
    main()

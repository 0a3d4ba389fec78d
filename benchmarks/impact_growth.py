"""The peak memory of `tariffc impact` over small synthetic days, and over ten times as many.

Every price of every zone moves in every hour. Exits 1 if ten times the days take over 1.25 times
the memory, in the command or in a worker.
"""

import argparse
import json
import math
import os
import signal
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from datetime import date, timedelta
from pathlib import Path

from .process import measure
from .study_growth import MOST_MEMORY_RATIO

BASE = "nyiso/2017-transmission-curve"
PROPOSAL = {
    "format": 1,
    "extends": BASE,
    "reserves": {"requirements": {"nyca_30": {"curve": {"step_1": {"price": 50}}}}},
}
ZONES = "ABCDEFGHIJK"
_MOST_SECONDS = 3600


def write_days(folder: Path, days: int) -> None:
    """Reserve is always 100 MW short, so its curve is in every price."""
    for number in range(days):
        day = date(2018, 4, 1) + timedelta(number)
        loads = [round(75 + 8 * math.sin(number + hour)) for hour in range(24)]
        case = {
            "format": 1,
            "start": f"{day}T00:00",
            "reference_bus": "A",
            "buses": [{"bus": zone, "zone": zone} for zone in ZONES],
            "lines": [{"line": z, "from_bus": "A", "to_bus": z, "reactance": 1} for z in ZONES[1:]],
            "resources": [
                {
                    "resource": f"G{z}",
                    "bus": z,
                    "uol_mw": 100,
                    "response_rate": 10,
                    "reserve_bid": 0,
                }
                for z in ZONES
            ],
            "offers": [
                {"resource": f"G{z}", "to_mw": 100, "price": 20 + n} for n, z in enumerate(ZONES)
            ],
            "load": [
                {"zone": zone, "time": f"{day}T{hour:02}:00", "bid_mw": mw}
                for zone in ZONES
                for hour, mw in enumerate(loads)
            ],
            "reserve_targets": [
                {"requirement": "nyca_30", "time": f"{day}T{hour:02}:00", "mw": 1200 - 11 * mw}
                for hour, mw in enumerate(loads)
            ],
        }
        (folder / str(day)).mkdir(parents=True)
        (folder / str(day) / "case.yaml").write_text(json.dumps(case))


@contextmanager
def cluster(scratch: Path, peaks_mb: list[float]) -> Iterator[str]:
    """The address of a scheduler with one worker, both on this machine. Their peaks are noted."""
    contact = scratch / "scheduler.json"
    contact.unlink(missing_ok=True)

    def stop(process: subprocess.Popen[bytes]) -> None:
        process.send_signal(signal.SIGINT)
        peak = os.wait4(process.pid, 0)[2].ru_maxrss
        peaks_mb.append(peak / (1e6 if sys.platform == "darwin" else 1e6 / 1024))

    with ExitStack() as stack:
        log = stack.enter_context((scratch / "dask.log").open("a"))
        local = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
        for role in (["scheduler", "--port", "0"], ["worker", "--nthreads", "1", "--no-nanny"]):
            command = [sys.executable, "-m", "dask", *role, *local, "--scheduler-file", contact]
            process = subprocess.Popen(command, stdout=log, stderr=log)
            stack.callback(stop, process)
            while not (contact.is_file() and contact.read_text().rstrip().endswith("}")):
                if process.poll() is not None:
                    sys.exit((scratch / "dask.log").read_text())
                time.sleep(0.2)
        yield json.loads(contact.read_text())["address"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--days", type=int, default=12, help="days of the smaller study")
    parser.add_argument("--dask", action="store_true", help="on a cluster, not local workers")
    given = parser.parse_args()
    print("  days  peak MB: the command or its largest child" + ", worker, scheduler" * given.dask)
    found = []
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        (scratch / "proposal.yaml").write_text(json.dumps(PROPOSAL))
        for days in (given.days, 10 * given.days):
            write_days(scratch / f"cases-{days}", days)
            paths = ("proposal.yaml", f"cases-{days}")
            command = [sys.executable, "-m", "tariffc", "impact", BASE]
            command += [*(str(scratch / path) for path in paths), "--out", f"{scratch}/out-{days}"]
            others: list[float] = []
            with ExitStack() as stack:
                where = ["--workers", "2"]
                if given.dask:
                    where = ["--scheduler", stack.enter_context(cluster(scratch, others))]
                record = measure([*command, *where], scratch / "log", _MOST_SECONDS)
            if record["exit_status"]:
                sys.exit((scratch / "log").read_text())
            found.append([record["peak_mb"], *others])
            print(f"{days:6}" + "".join(f"{peak:9.0f}" for peak in found[-1]), flush=True)
    ratio = max(large / small for small, large in zip(*found, strict=True))
    print(f"Ten times the days take at most {ratio:.2f} times the memory.")
    sys.exit(ratio > MOST_MEMORY_RATIO)


if __name__ == "__main__":
    main()

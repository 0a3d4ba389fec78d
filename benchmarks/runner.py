"""Run a work's sides one after the other, and save each as it finishes."""

import hashlib
import json
import os
import platform
import pstats
import shutil
import subprocess
import sys
from argparse import Namespace
from datetime import UTC, datetime
from pathlib import Path

from .process import Record, call, measure
from .works import RELEASE, Work

OURS = "tariffc"
_MOST_SECONDS = 1200
_MEASURES = ("wall_seconds", "cpu_seconds", "peak_mb", "exit_status", "killed")
_VERSIONS = """
import importlib.metadata as m, json, platform, sys
print(json.dumps({"Python": platform.python_version()} | {n: m.version(n) for n in sys.argv[1:]}))
"""


def versions(python: str, *packages: str) -> dict[str, str]:
    remedy = "Install '.[benchmark]', give --peer-python, or give --only ours."
    try:
        found = subprocess.run([python, "-c", _VERSIONS, *packages], capture_output=True, text=True)
    except OSError as error:
        raise SystemExit(f"Cannot run {python}: {error.strerror}. {remedy}") from None
    if found.returncode:
        raise SystemExit(f"{python} lacks one of {', '.join(packages)}. {remedy}")
    return json.loads(found.stdout)


def _machine() -> str:
    info = Path("/proc/cpuinfo")
    lines = info.read_text().splitlines() if info.is_file() else []
    models = [line.partition(":")[2].strip() for line in lines if line.startswith("model name")]
    memory = os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES") / 1e9
    model = models[0] if models else platform.machine()
    return f"{platform.system()}, {model}, {os.cpu_count()} cores, {memory:.0f} GB"


def saved(out: Path, work: Work) -> dict[str, Record]:
    files = {side: out / work.name / f"{side}.json" for side in (OURS, *work.peers)}
    return {side: json.loads(file.read_text()) for side, file in files.items() if file.is_file()}


class Runner:
    def __init__(self, options: Namespace, installed: dict[str, dict[str, str]]) -> None:
        """`installed` has the versions on each side that is to run: `ours`, `peers`, `release`."""
        self.options, self.installed = options, installed

    def run(self, work: Work) -> None:
        options = self.options
        sides = [OURS] if "ours" in self.installed else []
        if options.all_peers or not work.optional_peers:
            sides += [side for side in work.peers if _kind(side) in self.installed]
        if options.resume:
            done = saved(options.out, work)
            sides = [side for side in sides if side not in done or "error" in done[side]]
        if not sides:
            return
        spec = self._prepared(work)
        runs: dict[str, list[Record]] = {side: [] for side in sides}
        # The sides take turns, so that a slow spell of the machine falls on each alike.
        for _ in range(options.repeat):
            for side, done in runs.items():
                if not any("error" in run for run in done):
                    done.append(self._once(work, side, spec))
                    self._save(work, side, spec, _median(done))

    def profile(self, work: Work) -> None:
        spec = self._prepared(work)
        file = spec["folder"] / "profile.pstats"
        if "error" not in spec:
            spec = call(sys.executable, f"ours.{work.task}", spec | {"profile": file}, 3600)
        if "error" in spec:
            raise SystemExit(f"{work.name}: {spec['error']}")
        stats = pstats.Stats(str(file))
        stats.sort_stats("cumulative").print_stats(r"engine.*\((?!<module>)", 30)
        stats.sort_stats("tottime").print_stats(20)

    def _prepared(self, work: Work) -> Record:
        folder = self.options.out / work.name
        folder.mkdir(parents=True, exist_ok=True)
        spec = work.spec | {"folder": folder, "peer_limit": self.options.peer_limit}
        if work.prepare is None:
            return spec
        shutil.rmtree(folder / "case", ignore_errors=True)
        return spec | _untimed(f"inputs.{work.prepare}", spec)

    def _once(self, work: Work, side: str, spec: Record) -> Record:
        if "error" in spec:
            return {"error": spec["error"]}
        return self._ours(work, spec) if side == OURS else self._peer(work, side, spec)

    def _ours(self, work: Work, spec: Record) -> Record:
        if work.task == "script":
            log = spec["folder"] / "script.log"
            record = measure([sys.executable, *spec["command"]], log, 3600)
            return record | {"output": log.read_text(errors="replace").strip()}
        shutil.rmtree(spec["folder"] / "out", ignore_errors=True)
        record = call(sys.executable, f"ours.{work.task}", spec, _MOST_SECONDS)
        if work.check and "error" not in record:
            record |= _untimed(f"checks.{work.check}", spec)
        return record

    def _peer(self, work: Work, side: str, spec: Record) -> Record:
        if side == RELEASE:
            apart = spec | {"folder": spec["folder"] / side}
            shutil.rmtree(apart["folder"], ignore_errors=True)
            apart["folder"].mkdir()
            return call(self.options.release_python, work.peers[side], apart, _MOST_SECONDS)
        if side == "PyPSA" and not (spec["folder"] / "plain.json").is_file():
            return {"error": "its input is written by tariffc's side, so run that first"}
        # HiGHS looks at its clock only now and then, and the model must be built first.
        most = 2 * self.options.peer_limit + 300
        record = call(self.options.peer_python, f"peers.{work.peers[side]}", spec, most)
        if record["killed"] and "gap" in spec and side == "Egret":
            del record["error"]
            record["limited"] = True
        return record

    def _save(self, work: Work, side: str, spec: Record, record: Record) -> None:
        shared = spec["folder"] / "plain.json" if work.task == "dispatch" else spec.get("source")
        if work.peers and Path(shared).is_file():
            record["input"] = hashlib.sha256(Path(shared).read_bytes()).hexdigest()
        record |= {
            "asked_gap": spec.get("gap"),
            "versions": self.installed[_kind(side)],
            "machine": _machine(),
            "jobs": self.options.jobs,
            "finished": datetime.now(UTC).isoformat(timespec="seconds"),
        }
        write_whole(spec["folder"] / f"{side}.json", json.dumps(record))
        said = record.get("error") or f"{record['wall_seconds']:.1f} s, {record['peak_mb']:.0f} MB"
        print(f"{work.name}, {side}: {said}", file=sys.stderr, flush=True)


def _median(runs: list[Record]) -> Record:
    if "error" in runs[-1]:
        return runs[-1]
    seconds = [run.get("step_seconds", run["wall_seconds"]) for run in runs]
    middle = sorted(range(len(runs)), key=seconds.__getitem__)[len(runs) // 2]
    return runs[middle] | {"repeats": len(runs), "each_seconds": seconds}


def _kind(side: str) -> str:
    return {OURS: "ours", RELEASE: "release"}.get(side, "peers")


def write_whole(file: Path, text: str) -> None:
    """Another run may be reading the file for its report."""
    partial = file.with_suffix(f".{os.getpid()}.partial")
    partial.write_text(text, encoding="utf-8")
    partial.replace(file)


def _untimed(task: str, spec: Record) -> Record:
    found = call(sys.executable, task, spec, _MOST_SECONDS)
    return {key: value for key, value in found.items() if key not in _MEASURES}

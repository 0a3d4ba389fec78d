"""Run tariffc and its peers side by side, and report every result saved so far.

Exits 1 where a side fails or the answers disagree. A missed target shows in the report alone.
"""

import argparse
import json
import shutil
import sys
from concurrent.futures import ThreadPoolExecutor
from dataclasses import asdict
from pathlib import Path

from .report import markdown
from .runner import Runner, saved, versions, write_whole
from .targets import faults, verdicts
from .works import RELEASE, ROOT, Work, catalogue


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    add = parser.add_argument
    add("names", nargs="*", metavar="NAME", help="a work, or a group such as commitment (all)")
    add("--list", action="store_true", help="name the works")
    add("--report", action="store_true", help="run nothing, and report what is saved")
    add("--profile", action="store_true", help="run tariffc's side under cProfile")
    add("--quick", action="store_true", help="use small inputs, to test the harness")
    add("--only", choices=("ours", "peers"), help="keep the other side's saved results")
    add("--resume", action="store_true", help="skip each side that has a saved result")
    add("--jobs", type=int, default=1, metavar="N", help="works at a time (1)")
    add("--repeat", type=int, default=1, metavar="N", help="keep the median of N runs (1)")
    add("--all-peers", action="store_true", help="also run Egret on ferc")
    add("--peer-python", default=sys.executable, metavar="PATH", help="has the peers (this one)")
    add("--release-python", metavar="PATH", help=f"has tariffc at {RELEASE}, to time whole days")
    add("--peer-limit", type=float, default=300, metavar="S", help="for Egret's solve (300)")
    data = "holds the public data (../shared/data)"
    add("--data", type=Path, default=ROOT.parent / "shared/data", metavar="DIR", help=data)
    add("--out", type=Path, metavar="DIR", help="keeps the results (benchmarks/results)")
    return parser


def _installed(options: argparse.Namespace, works: list[Work]) -> dict[str, dict[str, str]]:
    ours = versions(sys.executable, "tariffc", "highspy", "pyomo")
    found = {} if options.only == "peers" else {"ours": ours}
    wanted = any(
        work.peers.keys() - {RELEASE} and (options.all_peers or not work.optional_peers)
        for work in works
    )
    if wanted and options.only != "ours":
        found["peers"] = versions(options.peer_python, "gridx-egret", "pypsa", "highspy", "pyomo")
        if (theirs := found["peers"]["highspy"]) != ours["highspy"]:
            cause = f"tariffc has highspy {ours['highspy']}, and the peers have {theirs}."
            raise SystemExit(f"{cause} Install the same version for both.")
    if options.release_python and options.only != "ours":
        found["release"] = versions(options.release_python, "tariffc", "highspy", "pyomo")
    return found


def _report(works: list[Work], out: Path, quick: bool) -> int:
    results = {work.name: saved(out, work) for work in works}
    skipped = {work.name: work.skipped for work in works if work.skipped and not results[work.name]}
    wrong = {name: found for name, sides in results.items() if (found := faults(sides))}
    text = markdown(results, skipped, quick)
    targets = [asdict(verdict) for verdict in verdicts(results)]
    for record in (record for sides in results.values() for record in sides.values()):
        record.pop("prices", None)
    whole = {"quick": quick, "targets": targets, "faults": wrong, "skipped": skipped}
    out.mkdir(parents=True, exist_ok=True)
    write_whole(out / "report.json", json.dumps(whole | {"works": results}, indent=1))
    write_whole(out / "report.md", text)
    print(f"{text}\nThe report is in {out / 'report.md'} and report.json.")
    return 1 if wrong else 0


def main() -> int:
    parser = _parser()
    options = parser.parse_args()
    if not min(options.jobs, options.repeat, options.peer_limit) > 0:
        parser.error("--jobs, --repeat and --peer-limit must be above zero")
    out = (options.out or ROOT / "benchmarks/results").resolve()
    options.out = out / "quick" if options.quick else out
    # Not resolved: a virtual environment's python is a link out of it.
    for name in ("peer_python", "release_python"):
        if python := getattr(options, name):
            setattr(options, name, str(Path(shutil.which(python) or python).absolute()))
    works = catalogue(options.data.resolve(), options.quick)
    if unknown := [name for name in options.names if not any(w.is_named(name) for w in works)]:
        parser.error(f"there is no work {', '.join(unknown)}; --list names them")
    named = [work for name in options.names for work in works if work.is_named(name)]
    chosen = list({work.name: work for work in named or works}.values())
    if options.list:
        print("\n".join(w.name + f" (skipped: {w.skipped})" * bool(w.skipped) for w in chosen))
        return 0
    if options.profile:
        if len(chosen) != 1 or chosen[0].task == "script" or chosen[0].skipped:
            parser.error("--profile takes one work that is neither skipped nor a script")
        Runner(options, {}).profile(chosen[0])
        return 0
    if not options.report:
        chosen = [work for work in chosen if not work.skipped]
        runner = Runner(options, _installed(options, chosen))
        with ThreadPoolExecutor(options.jobs) as pool:
            list(pool.map(runner.run, chosen))
    return _report(works, options.out, options.quick)


if __name__ == "__main__":
    sys.exit(main())

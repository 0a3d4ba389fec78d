"""The commands, under as many of Windows' conditions as another system can have."""

import json
import os
import subprocess
import sys

import yaml

# Workers are new interpreters, and get this too.
SITECUSTOMIZE = """
import os, sys, warnings
for name in ("fork", "forkpty", "sched_getaffinity", "O_NOFOLLOW"):
    if hasattr(os, name):
        delattr(os, name)
sys.modules["resource"] = None
# Text that is opened with no encoding would be Windows-1252 there.
warnings.filterwarnings("error", category=EncodingWarning, module="tariffc")
"""
COMMANDS = """
import json, sys
from tariffc import cli
from tariffc.files import folder
folder._exchange = lambda *_: False
for arguments in json.loads(sys.argv[1]):
    try:
        cli.main(arguments)
    except SystemExit as ending:
        assert not ending.code, arguments
"""
UNIT = "\u0141\u00f3d\u017a"  # Windows-1252 has only its middle letters


def case(name, day):
    unit = {"resource": UNIT, "bus": "B", "uol_mw": 200, "response_rate": 5, "reserve_bid": 0}
    return {
        "format": 1,
        "name": name,
        "start": f"2017-07-{day}T00:00",
        "hours": 1,
        "buses": [{"bus": "B", "zone": "J"}],
        "resources": [unit],
        "offers": [{"resource": UNIT, "to_mw": 200, "price": 20}],
        "load": [{"zone": "J", "bid_mw": 100}],
    }


def test_no_fork_no_system_time_zones_and_a_narrow_console(tmp_path):
    (tmp_path / "sitecustomize.py").write_text(SITECUSTOMIZE)
    for file, day in (("a.yaml", 19), ("b.yaml", 20)):
        (tmp_path / file).write_text(yaml.safe_dump(case(UNIT, day)), "utf-8", newline="\r\n")
    commands = [
        "--help",
        "show nyiso/2016-base reserves",
        "diff nyiso/2016-base nyiso/2019-nyc-reserves",
        "run a.yaml --out out",
        "run a.yaml --out out",
        f"explain out --resource {UNIT} --at 00:00",
        "statements out --out statements",
        "model a.yaml pass_1a --out model.lp",
        "run a.yaml b.yaml --workers 2 --out study",
    ]
    settings = {"PYTHONPATH": str(tmp_path), "PYTHONTZPATH": "", "PYTHONIOENCODING": "cp1252"}
    done = subprocess.run(
        [sys.executable, "-c", COMMANDS, json.dumps([line.split() for line in commands])],
        cwd=tmp_path,
        env=os.environ | settings | {"PYTHONWARNDEFAULTENCODING": "1", "TARIFFC_DEBUG": "1"},
        capture_output=True,
    )
    assert done.returncode == 0, done.stderr.decode("cp1252")
    assert "\\u0141\u00f3d\\u017a" in done.stdout.decode("cp1252")
    assert "2017-07-19T00:00:00-04:00" in (tmp_path / "out/lbmp.csv").read_text("utf-8")
    assert UNIT in (tmp_path / "out/schedules.csv").read_text("utf-8")

import builtins
import errno
import os
import subprocess
import sys
from importlib.metadata import version

import pytest
from typer.testing import CliRunner

import tariffc
from tariffc import cli
from tariffc.rules import loading


def test_ctrl_c_while_the_commands_load_is_quiet(monkeypatch):
    def interrupt(*arguments):
        raise KeyboardInterrupt

    from tariffc.__main__ import main

    with pytest.raises(SystemExit) as caught, monkeypatch.context() as patch:
        patch.setattr(builtins, "__import__", interrupt)
        main()
    assert caught.value.code == 130


def test_version():
    assert CliRunner().invoke(cli.app, ["--version"]).stdout == f"tariffc {version('tariffc')}\n"
    assert tariffc.__version__ == version("tariffc")


def test_the_shell_completes_bundled_ids():
    asked = {
        "_TARIFFC_COMPLETE": "complete_bash",
        "COMP_WORDS": "tariffc show gen",
        "COMP_CWORD": "2",
    }
    result = CliRunner().invoke(cli.app, prog_name="tariffc", env=asked)
    assert result.stdout.split() == ["generic/single-pass", "generic/two-markets"]


@pytest.mark.parametrize(
    ("error", "status", "message"),
    [
        (KeyboardInterrupt(), 130, "Interrupted."),
        (tariffc.NoSolutionError("load cannot be served"), 3, "Error: load cannot be served"),
        (OSError(errno.ENOSPC, "No space left", "out"), 2, "Error: out: No space left"),
        (ZeroDivisionError("slip"), 70, "Internal error: ZeroDivisionError: slip"),
    ],
)
def test_no_failure_ends_in_a_traceback(monkeypatch, capsys, error, status, message):
    def fail():
        raise error

    monkeypatch.setattr(loading, "list_revisions", fail)
    monkeypatch.setattr(sys, "excepthook", sys.excepthook)
    monkeypatch.delenv("TARIFFC_DEBUG", raising=False)
    with pytest.raises(SystemExit) as caught:
        cli.main(["list"])
    assert caught.value.code == status and capsys.readouterr().err.startswith(message)


def test_diff_loads_nothing_heavy_and_is_quiet_when_its_reader_has_gone():
    script = """
import sys
from tariffc.cli import main
try:
    main(["diff", "nyiso/2016-base", "nyiso/2017-third-pass-reserved"])
finally:
    sys.stderr.write(str({"pyomo", "highspy", "polars", "scipy", "jinja2"} & set(sys.modules)))
"""
    reader, writer = os.pipe()
    os.close(reader)
    done = subprocess.run([sys.executable, "-c", script], stdout=writer, stderr=subprocess.PIPE)
    os.close(writer)
    assert (done.returncode, done.stderr) == (141, b"set()")


def test_every_public_name_resolves_and_none_hides_a_built_in():
    for name in tariffc.__all__:
        assert callable(getattr(tariffc, name)) and not hasattr(builtins, name)
    with pytest.raises(AttributeError):
        _ = tariffc.nothing

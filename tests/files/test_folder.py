import errno
import json
import os
import signal
import subprocess
import sys

import pytest

from tariffc.errors import InputError
from tariffc.files import folder
from tariffc.files.folder import check_folder, staging, write_folder
from tariffc.files.manifest import MANIFEST, file_hash, files_in

OLD = {"run.json": b"old", "a.csv": b"old", "sub/gone.csv": b"old"}
NEW = {"run.json": b"new", "a.csv": b"new", "more/b.csv": b"new"}
MINE = {"notes.txt": b"mine"}


def contents(path):
    return {n: (path / n).read_bytes() for n in files_in(path) if not n.startswith(".tariffc")}


@pytest.fixture(params=["ours", "shared"])
def out(request, tmp_path):
    """Earlier output, alone or beside a user's file, which take different ways in."""
    write_folder(tmp_path / "out", OLD)
    if request.param == "shared":
        (tmp_path / "out" / "notes.txt").write_bytes(b"mine")
    return tmp_path / "out"


def theirs(out):
    return MINE if (out / "notes.txt").exists() else {}


def test_new_output_replaces_ours_and_nothing_else(out):
    kept = theirs(out)
    write_folder(out, NEW)
    assert contents(out) == NEW | kept
    assert set(os.listdir(out)) == {MANIFEST, "run.json", "a.csv", "more", *kept}
    assert os.listdir(out.parent) == ["out"]


def test_the_current_folder_stays_the_current_folder(out, monkeypatch):
    monkeypatch.chdir(out)
    write_folder(".", NEW)
    assert os.path.samefile(".", out) and (out / "a.csv").read_bytes() == b"new"


@pytest.mark.parametrize(("name", "why"), [("more/b.csv", "did not write"), ("a.csv", "edited")])
def test_a_file_that_is_not_ours_is_never_overwritten(out, name, why):
    (out / name).parent.mkdir(exist_ok=True)
    (out / name).write_bytes(b"mine")
    before = contents(out)
    with pytest.raises(InputError, match=why):
        check_folder(out, NEW)
    with pytest.raises(InputError, match=why):
        write_folder(out, NEW)
    assert contents(out) == before


def test_an_edited_file_that_is_no_longer_written_is_kept(out):
    (out / "sub/gone.csv").write_bytes(b"mine")
    write_folder(out, NEW)
    assert contents(out)["sub/gone.csv"] == b"mine"


def test_results_written_into_a_case_leave_the_case(tmp_path):
    case = {"case.yaml": b"case", "load.csv": b"case"}
    for files in (case, OLD, NEW):
        write_folder(tmp_path, files)
    assert contents(tmp_path) == case | NEW


def test_a_manifest_cannot_claim_files_elsewhere(tmp_path):
    (tmp_path / "out").mkdir()
    (tmp_path / "precious").write_bytes(b"mine")
    (tmp_path / "out/link").symlink_to(tmp_path)
    claims = dict.fromkeys(["../precious", "link/precious"], file_hash(tmp_path / "precious"))
    (tmp_path / "out" / MANIFEST).write_text(json.dumps({"run.json": claims}))
    write_folder(tmp_path / "out", NEW)
    assert (tmp_path / "precious").read_bytes() == b"mine"


def test_a_file_is_no_folder(tmp_path):
    (tmp_path / "out").write_bytes(b"mine")
    with pytest.raises(InputError, match="a file, not a folder"):
        check_folder(tmp_path / "out" / "below")


def test_ctrl_c_while_writing_leaves_the_earlier_output(out):
    with pytest.raises(KeyboardInterrupt), staging(out) as staged:
        (staged / "a.csv").write_bytes(b"new")
        raise KeyboardInterrupt
    assert contents(out) == OLD | theirs(out)
    assert os.listdir(out.parent) == ["out"]


def test_ctrl_c_while_files_move_waits_for_them(out, monkeypatch):
    replace = os.replace
    monkeypatch.setattr(folder, "_exchange", lambda *_: False)
    monkeypatch.setattr(os, "replace", lambda *p: (signal.raise_signal(signal.SIGINT), replace(*p)))
    with pytest.raises(KeyboardInterrupt):
        write_folder(out, NEW)
    assert contents(out) == NEW | theirs(out)


def test_a_full_disk_is_explained_and_loses_nothing(out, monkeypatch):
    def full(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(InputError, match=r"(?s)No space left.*Free some space"):
        write_folder(out, NEW)
    with pytest.raises(InputError):
        write_folder(out.parent / "fresh", NEW)
    assert contents(out) == OLD | theirs(out)
    assert os.listdir(out.parent) == ["out"]


def die_in(function, out):
    script = (
        f"import os; from tariffc.files.folder import write_folder\n"
        f"os.{function} = lambda *_: os._exit(9)\nwrite_folder({str(out)!r}, {NEW!r})"
    )
    assert subprocess.run([sys.executable, "-c", script]).returncode == 9


def test_a_kill_leaves_the_earlier_output_and_the_next_run_tidies_up(out):
    die_in("fsync", out)
    assert contents(out) == OLD | theirs(out)
    write_folder(out, NEW)
    assert os.listdir(out.parent) == ["out"]


def test_a_kill_between_moves_looks_unfinished_until_it_is_finished(tmp_path):
    write_folder(tmp_path, OLD)
    (tmp_path / "notes.txt").write_bytes(b"mine")
    die_in("replace", tmp_path)
    assert not (tmp_path / "run.json").exists()
    check_folder(tmp_path)
    assert contents(tmp_path) == NEW | MINE

import errno
import json
import os
import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress

import pytest

from tariffc.errors import InputError
from tariffc.files import folder, locks
from tariffc.files.folder import check_folder, finish_move, staging, write_folder
from tariffc.files.manifest import MANIFEST, file_hash, files_in
from tariffc.files.names import legal_names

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


def die_at_move(number, out):
    script = f"""
import itertools, os
from tariffc.files.folder import write_folder
replace, count = os.replace, itertools.count()
os.replace = lambda *paths: os._exit(9) if next(count) == {number} else replace(*paths)
write_folder({str(out)!r}, {NEW!r})"""
    assert subprocess.run([sys.executable, "-c", script]).returncode == 9


@pytest.mark.parametrize("number", [1, 4])
def test_a_kill_between_moves_looks_unfinished_until_it_is_finished(tmp_path, number):
    write_folder(tmp_path, OLD)
    (tmp_path / "notes.txt").write_bytes(b"mine")
    die_at_move(number, tmp_path)
    assert not (tmp_path / "run.json").exists()
    check_folder(tmp_path)
    assert contents(tmp_path) == NEW | MINE


def open_in_excel(monkeypatch, path):
    """Windows neither moves, replaces nor removes such a file, and swaps no folders."""

    def guarded(function):
        def call(*paths, **options):
            if str(path) in map(str, paths):
                raise PermissionError(errno.EACCES, "It is being used by another process")
            return function(*paths, **options)

        return call

    monkeypatch.setattr(folder, "_exchange", lambda *_: False)
    for name in ("replace", "rename", "unlink"):
        monkeypatch.setattr(os, name, guarded(getattr(os, name)))


@pytest.mark.parametrize("name", [*OLD, "more/b.csv", MANIFEST])
def test_a_file_that_is_open_is_named_and_nothing_is_lost(out, monkeypatch, name):
    before = set(files_in(out))
    with monkeypatch.context() as patch:
        open_in_excel(patch, out / name)
        with pytest.raises(InputError, match=rf"(?s){name}: .*as it was.*Close it"):
            write_folder(out, NEW)
    finish_move(out)  # as the next reader does
    assert contents(out) == OLD | theirs(out) and set(files_in(out)) == before
    write_folder(out, NEW)
    assert contents(out) == NEW | theirs(out)


def test_a_killed_move_that_cannot_be_finished_is_undone(tmp_path, monkeypatch):
    write_folder(tmp_path, OLD)
    (tmp_path / "notes.txt").write_bytes(b"mine")
    die_at_move(5, tmp_path)
    open_in_excel(monkeypatch, tmp_path / MANIFEST)
    with pytest.raises(InputError, match="as it was"):
        finish_move(tmp_path)
    assert contents(tmp_path) == OLD | MINE


def test_a_second_writer_is_told_who_holds_the_folder_until_that_one_is_killed(out, monkeypatch):
    script = f"""
from tariffc.files.folder import check_folder
from tariffc.files.locks import keeping_locks
with keeping_locks():
    check_folder({str(out)!r})
    input("held\\n")"""
    monkeypatch.setattr(locks, "_WAIT_SECONDS", 0)
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-c", script], **pipes) as first:
        first.stdout.readline()
        with pytest.raises(InputError, match=f"being written by .*process {first.pid}, since"):
            write_folder(out, NEW)
        write_folder(out.parent / "other", NEW)
        first.kill()
    assert contents(out) == OLD | theirs(out)
    write_folder(out, NEW)
    assert sorted(os.listdir(out.parent)) == ["other", "out"]


def test_writers_that_race_never_mix_their_files(out):
    def write(number):
        with suppress(InputError), staging(out) as staged:
            inside.append(number)
            for name in OLD:
                (staged / name).parent.mkdir(exist_ok=True)
                (staged / name).write_text(str(number))
            return inside.pop() == number and not inside

    inside = []
    with ThreadPoolExecutor(4) as pool:
        alone = list(pool.map(write, range(24)))
    assert True in alone and False not in alone
    assert len({(out / name).read_text() for name in OLD}) == 1


def test_a_disk_without_locks_is_written_with_a_warning(out, monkeypatch):
    def unsupported(*_, **__):
        raise OSError(errno.ENOSYS, "Function not implemented")

    monkeypatch.setattr("filelock.lock_descriptor", unsupported)
    with pytest.warns(UserWarning, match="cannot be locked"):
        write_folder(out, NEW)
    assert contents(out) == NEW | theirs(out)


def test_a_failure_leaves_no_folders_behind(tmp_path):
    with pytest.raises(KeyboardInterrupt), staging(tmp_path / "a" / "b" / "c"):
        raise KeyboardInterrupt
    assert not os.listdir(tmp_path)


@pytest.mark.parametrize("names", [["aux.csv"], ["a./b"], ["a?"], ["A/x", "a/y"]])
def test_a_name_that_windows_cannot_hold_is_refused(tmp_path, names):
    with pytest.raises(InputError, match="Windows"):
        write_folder(tmp_path / "out", dict.fromkeys(names, b""))


def test_users_text_becomes_names_that_windows_holds_apart():
    texts = ["CON", "aux.1", "Day.", "day", "", "a:b", "console"]
    assert legal_names(texts, "x") == ["CON_", "aux_.1", "Day", "day-2", "x", "a-b", "console"]

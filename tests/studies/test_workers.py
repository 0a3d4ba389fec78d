"""Local processes and a dask cluster give the serial results, though a worker dies."""

import json
import os
import pickle
import socket
import subprocess
import sys
import time
import traceback
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, closing
from functools import partial

import pytest

import tariffc
from tariffc.errors import InputError
from tariffc.files import locks
from tariffc.studies import cluster, driver, local
from tariffc.studies.days import Day
from tariffc.studies.tasks import Failure

from ..study_days import day, write_days

LOADS = [100, 200, 120, 900, 170, 140, 230, 90]


@pytest.fixture(scope="module")
def serial(tmp_path_factory):
    folder = tmp_path_factory.mktemp("serial")
    cases = write_days(folder / "cases", [day(n, mw) for n, mw in enumerate(LOADS)])
    return cases, tariffc.study(cases, out=folder / "out", workers=1)


def assert_same(found, expected):
    assert found.runs.drop("seconds").equals(expected.runs.drop("seconds"))
    assert found.runs["status"].to_list().count("done") == len(LOADS) - 1
    for table in [*expected.results("d0").tables, "findings"]:
        assert found.scan(table).collect().equals(expected.scan(table).collect()), table


def test_local_processes_with_one_killed(serial, tmp_path, monkeypatch):
    asked = []

    def ask(process, task, real=local._ask):
        asked.append(process.pid)
        if len(asked) == 2:
            process.kill()
        return real(process, task)

    monkeypatch.setattr(local, "_ask", ask)
    assert_same(tariffc.study(serial[0], out=tmp_path, workers=2), serial[1])
    assert len(asked) == len(LOADS) + 1 and len(set(asked)) == 3


def test_a_task_that_kills_every_worker_fails_alone():
    with closing(local.Processes(1)) as workers:
        workers.submit(0, partial(os._exit, 9))
        workers.submit(1, partial(dict, a=b"1"))
        (_, first), (_, second) = workers.next_done(), workers.next_done()
    assert isinstance(first, Failure) and "died each of 2 times" in first.message
    assert second == {"a": b"1"}


def test_a_busy_worker_ends_with_its_parent():
    script = """
from functools import partial
from tariffc.studies.local import Processes
pool = Processes(1)
pool.submit(0, partial(exec, "import os, time; os.write(2, b'busy\\\\n'); time.sleep(100)"))
pool.next_done()"""
    with subprocess.Popen([sys.executable, "-c", script], stderr=subprocess.PIPE) as parent:
        assert parent.stderr.readline().strip() == b"busy"
        parent.kill()
        parent.communicate(timeout=50)  # the pipe stays open for as long as the worker lives


def test_a_study_holds_its_folder_to_the_end(tmp_path, monkeypatch):
    def second_study(*_):
        with ThreadPoolExecutor() as pool:
            refusals.append(pool.submit(tariffc.study, day(0, 100), out=tmp_path).exception())

    refusals = []
    monkeypatch.setattr(locks, "_WAIT_SECONDS", 0)
    assert tariffc.study(day(1, 100), out=tmp_path, report=False, progress=second_study).ok
    assert len(refusals) == 2 and all("being written by" in str(each) for each in refusals)


def test_cases_are_loaded_only_as_workers_need_them():
    loaded = []

    def prepare(day, state):
        loaded.append(day)
        return "", dict

    days = [Day({}, str(n), None) for n in range(50)]
    ends = driver.drive(days, [driver.Series(prepare, None)], False, driver.Spread(1))
    assert [len(loaded) for _ in ends] == list(range(1, 51))


def wait_for(condition):
    for _ in range(1200):
        if found := condition():
            return found
        time.sleep(0.1)
    raise TimeoutError


def test_a_dask_cluster_with_one_worker_killed(serial, tmp_path):
    distributed = pytest.importorskip("distributed")
    file, elsewhere = tmp_path / "scheduler.json", tmp_path / "elsewhere"
    elsewhere.mkdir()
    loopback = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
    with ExitStack() as stack:

        def start(*arguments):
            log = stack.enter_context((tmp_path / "dask.log").open("a"))
            command = [sys.executable, "-m", "dask", *map(str, arguments), *loopback]
            process = stack.enter_context(subprocess.Popen(command, cwd=elsewhere, stderr=log))
            stack.callback(process.kill)
            return process

        start("scheduler", "--port", 0, "--scheduler-file", file)
        wait_for(lambda: file.exists() and file.read_text().rstrip().endswith("}"))
        address = json.loads(file.read_text())["address"]
        alone = ["--nthreads", 1, "--no-nanny", "--local-directory", elsewhere]
        workers = [start("worker", address, "--name", f"w{n}", *alone) for n in range(2)]
        client = stack.enter_context(distributed.Client(address, set_as_default=False))
        client.wait_for_workers(2, timeout=120)
        names = {at: w["name"] for at, w in client.scheduler_info()["workers"].items()}
        killed = []

        def kill_a_busy_worker(stage, done, total):
            busy = [at for at, tasks in client.processing().items() if tasks]
            if 0 < done < total and busy and not killed:
                killed.append(workers[int(names[busy[0]][1])])
                killed[0].kill()

        out = tmp_path / "out"
        found = tariffc.study(serial[0], out=out, scheduler=address, progress=kill_a_busy_worker)
        assert killed and len(client.nthreads()) == 1
    assert_same(found, serial[1])


def functions_that_dask_would_sample():
    from distributed import Worker

    frames, names = sys._current_frames(), []
    for worker in Worker._instances:
        for thread in worker.active_threads:
            names += [frame.f_code.co_name for frame, _ in traceback.walk_stack(frames[thread])]
    return {"names": " ".join(names).encode()}


def test_dask_keeps_neither_the_tasks_nor_their_stacks():
    distributed = pytest.importorskip("distributed")
    here = {"host": "127.0.0.1", "protocol": "tcp://", "dashboard_address": "127.0.0.1:0"}
    with (
        distributed.LocalCluster(n_workers=1, threads_per_worker=1, processes=False, **here) as own,
        closing(cluster.Cluster(own.scheduler_address, print)) as workers,
    ):
        workers.submit(0, partial({}.get, b"a day's case", {"a": b"1"}))
        assert workers.next_done() == (0, {"a": b"1"})
        workers.submit(1, functions_that_dask_would_sample)
        sampled = workers.next_done()[1]["names"].split()
        streams = [workers._client.scheduler_comm, *own.scheduler.stream_comms.values()]
        logs = [list(stream.recent_message_log) for stream in streams]
    assert len(logs) == 2 and b"a day's case" not in pickle.dumps(logs)
    assert b"_on_worker" in sampled and b"attempt_pickled" not in sampled


def test_a_task_reads_no_file(serial, tmp_path, monkeypatch):
    cases = write_days(tmp_path / "cases", [day(0)])

    class Elsewhere(local.InProcess):
        def submit(self, ticket, task):
            sent = pickle.dumps(task)
            cases.rename(tmp_path / "gone")
            super().submit(ticket, pickle.loads(sent))

    monkeypatch.setattr(driver, "InProcess", Elsewhere)
    assert tariffc.study(cases, out=tmp_path / "out").runs["da_cost"].to_list() == [4000]


def test_a_worker_of_another_version_is_refused():
    with pytest.raises(InputError, match=r"a worker has tariffc .* and this machine 0\.0"):
        cluster._on_worker(b"", {"tariffc": "0.0"})


def test_no_scheduler_or_no_dask(serial, tmp_path, monkeypatch):
    pytest.importorskip("distributed")
    monkeypatch.setattr(cluster, "_CONNECT_SECONDS", 0.2)
    with socket.socket() as silent:  # a port of our own, on which nothing listens
        silent.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{silent.getsockname()[1]}"
        with pytest.raises(InputError, match="no dask scheduler answers"):
            tariffc.study(serial[0], out=tmp_path / "out", scheduler=address)
        monkeypatch.setitem(sys.modules, "distributed", None)
        with pytest.raises(InputError, match=r"pip install 'tariffc\[dask\]'"):
            tariffc.study(serial[0], out=tmp_path / "out", scheduler=address)
    assert not (tmp_path / "out").exists()

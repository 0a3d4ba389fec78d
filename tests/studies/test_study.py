"""A study in one process: its results, resuming, failures and other people's files."""

import json
import shutil

import polars as pl
import pytest
from typer.testing import CliRunner

import tariffc
from tariffc.cli import app
from tariffc.errors import InputError
from tariffc.studies import store
from tariffc.verbs import study as verb

from ..study_days import SIMPLE, day, write_days


@pytest.fixture
def days(tmp_path):
    return write_days(tmp_path / "cases", [day(0, 100), day(1, 200), day(2, 120)])


@pytest.fixture
def study(days, tmp_path):
    def run(*tariffs, cases=days, **options):
        options = {"out": tmp_path / "out", "workers": 1, "report": False} | options
        return tariffc.study(cases, tariffs, **options)

    return run


def command(*arguments):
    return CliRunner().invoke(app, [str(each) for each in arguments], catch_exceptions=False)


def revision(folder, name="mine", hours=1):
    text = f"format: 1\nid: {name}\ntitle: Mine\nextends: {SIMPLE}\n"
    text += "day_ahead:\n  treat:\n    held:\n"
    text += f"      {{when: uol_mw > 120, as: held, at: {50 * hours}, basis: assumed}}\n"
    (folder / "mine.yaml").write_text(text)
    return folder / "mine.yaml"


def test_each_day_is_a_result_folder_that_equals_a_single_run(study, days):
    found = study(report=True)
    # 2 h x 100 MW x $20; 2 x (150 x 20 + 50 x 50); 2 x 120 x 20.
    assert found.runs["da_cost"].to_list() == [4000, 11000, 4800]
    assert found.prices["mean"].to_list() == [20, 50, 20]
    assert found.ok and found.runs["findings"].to_list() == [0, 0, 0]
    opened = tariffc.open_study(found.folder)
    assert opened.runs.equals(found.runs)
    zonal = opened.scan("lbmp").filter(location_type="zone").collect()
    assert zonal.select("case", "lbmp").rows()[1:3] == [("d0", 20), ("d1", 50)]
    kept, alone = opened.results("d1"), tariffc.run(days / "d1")
    assert kept.tables.keys() == alone.tables.keys() and not kept.edited
    assert all(kept[name].equals(table) for name, table in alone.tables.items())
    assert tariffc.audit(found.folder / "days/own/d1").ok
    with pytest.raises(InputError, match="Name one of its runs"):
        tariffc.audit(found.folder)
    with pytest.raises(KeyError, match="lbmp"):
        opened.scan("lmbp")


def test_an_interrupted_study_resumes(study, tmp_path):
    def interrupt(stage, done, total):
        if done == 2:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        study(progress=interrupt)
    with pytest.raises(InputError, match="has not finished"):
        tariffc.open_study(tmp_path / "out")
    written = (tmp_path / "out/days/own/d0/lbmp.parquet").stat().st_mtime_ns
    assert study().runs["reused"].to_list() == [True, True, False]
    assert (tmp_path / "out/days/own/d0/lbmp.parquet").stat().st_mtime_ns == written


def test_a_day_is_redone_when_anything_that_decides_it_changes(study, days, tmp_path, monkeypatch):
    shutil.rmtree(days / "d2")

    def reused(*tariffs, **options):
        return study(*tariffs, **options).runs["reused"].to_list()

    study()
    write_days(days, [day(0, 100), day(1, 130)])
    assert reused() == [True, False]
    (tmp_path / "out/days/own/d0/schedules.parquet").unlink()
    assert reused() == [False, True]
    shutil.rmtree(days / "d1")
    assert reused(gap=0.01) == [False]
    assert reused(gap=0.01) == [True]
    monkeypatch.setattr(store, "versions", lambda: {"tariffc": "99"})
    assert reused(gap=0.01) == [False]
    # BASE is held at 50 MW, then at 100: 2 x (50 x 20 + 50 x 50), then 2 x 100 x 20.
    assert study(revision(tmp_path)).runs["da_cost"].to_list() == [7000]
    assert study(revision(tmp_path, hours=2)).runs["da_cost"].to_list() == [4000]


def test_failing_days_are_reported_and_the_rest_go_on(days, tmp_path):
    write_days(days, [day(0, "plenty"), day(1, 900)])
    result = command("run", days, "--workers", 1, "--out", tmp_path / "out")
    assert result.exit_code == 3
    assert "Only 1 of 3 runs cleared" in result.stdout and "$4,800.00" in result.stdout
    assert "d0/case.yaml" in result.stderr.replace("\\", "/") and "650.0 MW" in result.stderr
    page = (tmp_path / "out/report.html").read_text("utf-8")
    assert "Failed: d0, d1." in page and "650.0 MW" in page and "No findings" in page


def test_a_day_that_now_fails_is_not_read_from_its_old_folder(study, days):
    study()
    write_days(days, [day(0, 900)])
    found = study()
    assert found.scan("intervals").collect()["case"].unique().sort().to_list() == ["d1", "d2"]
    assert "d0 holds an earlier study's results" in found.info["warnings"][0]


def test_a_fault_in_the_engine_stops_one_day_only(study, monkeypatch):
    def faulty(key, case, *rest, clear=verb.clear_day):
        return 1 / 0 if case.name == "d1" else clear(key, case, *rest)

    monkeypatch.setattr(verb, "clear_day", faulty)
    found = study()
    assert found.runs["status"].to_list() == ["done", "failed", "done"]
    assert found.info["exit_status"] == 70 and "ZeroDivisionError" in found.runs["error"][1]


def test_revisions_are_totalled_over_the_cases_that_all_cleared(days, tmp_path):
    # With BASE held at 50 MW, 200 MW cannot be served.
    tariffs = ["--tariff", SIMPLE, "--tariff", revision(tmp_path)]
    result = command("run", days, *tariffs, "--workers", 1, "--out", tmp_path / "out")
    assert "Failed: d1 under mine." in result.stdout and "over 2 of the 3 cases" in result.stdout
    assert f"{SIMPLE}: production cost $8,800.00" in result.stdout
    assert "mine: production cost $16,000.00" in result.stdout  # 7,000 + 2 x (1,000 + 70 x 50)


def test_files_that_are_not_ours_are_never_touched(study, days, tmp_path):
    out = tmp_path / "out"
    theirs = [out / "notes.txt", out / "days/own/d0/notes.txt", out / "days/own/d1/day.json"]
    for file in theirs:
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_text("mine")
    found = study()
    assert found.runs["status"].to_list() == ["done", "failed", "done"]
    assert "tariffc did not write it" in found.runs["error"][1]
    theirs.append(out / "days/own/d2/lbmp.parquet")
    theirs[-1].write_text("mine")
    assert "has been edited" in study().runs["error"][2]
    with pytest.raises(InputError, match="damaged"):
        tariffc.open_results(out / "days/own/d2")
    theirs.append(out / "runs.csv")
    theirs[-1].write_text("mine")
    with pytest.raises(InputError, match=r"runs\.csv"):
        study()
    assert all(file.read_text() == "mine" for file in theirs)


def test_cases_of_one_name_stay_apart_and_a_repeat_is_pointed_out(study, days, tmp_path):
    other = write_days(tmp_path / "other", [day(0, 100)])
    found = study(cases=[days / "d0", other / "d0" / "case.yaml", day(1) | {"name": "../x"}])
    assert found.runs["case"].to_list() == ["cases-d0", "other-d0", "x-2020-01-01"]
    assert found.info["warnings"] == ["cases-d0 and other-d0 are the same case, and each counts."]


@pytest.mark.parametrize(
    ("arguments", "phrase"),
    [
        (["nowhere"], "no such case"),
        (["--workers", 0], "can do nothing"),
        (["--workers", 2, "--scheduler", "x"], "both given"),
        (["--tariff", SIMPLE, "--tariff", SIMPLE], "given twice"),
    ],
)
def test_a_mistake_in_the_command_writes_nothing(days, tmp_path, arguments, phrase):
    result = command("run", days, *arguments, "--out", tmp_path / "out")
    assert result.exit_code == 2 and phrase in result.stderr
    assert not (tmp_path / "out").exists()


def test_a_newer_format_is_refused(tmp_path):
    (tmp_path / "study.json").write_text(json.dumps({"format": 2}))
    with pytest.raises(InputError, match="Upgrade"):
        tariffc.open_study(tmp_path)


def test_impact_leaves_out_a_failing_day_and_resumes(days, tmp_path):
    out = tmp_path / "out"
    arguments = ["impact", SIMPLE, revision(tmp_path), days, "--workers", 1, "--out", out]
    result = command(*arguments)
    assert result.exit_code == 3 and "Left out, having failed: d1" in result.stdout
    assert "leaves out 1 case that failed" in (out / "report.html").read_text("utf-8")
    summary = pl.read_csv(out / "summary.csv")
    assert summary.filter(measure="production_cost").select("a", "b").rows() == [(8800, 16000)]
    written = (out / "days/d0/day.json").stat().st_mtime_ns
    command(*arguments)
    assert (out / "days/d0/day.json").stat().st_mtime_ns == written
    assert pl.read_csv(out / "summary.csv").equals(summary)

import json
import re
import shlex
from pathlib import Path

import pytest
import yaml
from typer.testing import CliRunner

import tariffc
from tariffc.cli import app
from tariffc.verbs import demo

BASE = "nyiso/2017-transmission-curve"


@pytest.fixture
def command(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return lambda line: CliRunner().invoke(app, shlex.split(line), catch_exceptions=False)


def test_impact_writes_its_folder_and_replaces_only_its_own(command, evening, proposal):
    Path("case.yaml").write_text(yaml.safe_dump(evening | {"name": "<b>evening</b>"}))
    line = f"impact {BASE} proposal.yaml case.yaml --out out"
    assert command(f"{line} --sweep transmission.cap.price=2000,3000").exit_code == 0
    page = Path("out/report.html").read_text("utf-8")
    assert "rises by $14.77/MWh" in page
    assert "transmission.cap.price" in page
    assert "<b>" not in page
    assert "da,production_cost,,$,42000,41800,-200," in Path("out/summary.csv").read_text()
    assert json.loads(Path("out/impact.json").read_text())["b"]["hash"] == proposal.hash

    assert command(line).exit_code == 0
    assert not Path("out/sweep.csv").exists()
    Path("out/summary.csv").write_text("mine")
    refused = command(line)
    assert (refused.exit_code, Path("out/summary.csv").read_text()) == (2, "mine")


def test_the_demo_tells_of_the_bundled_day():
    story = yaml.safe_load(demo.STORY.read_text("utf-8"))
    assert tariffc.load_case(demo.STORY.parent / story["case"]).has_real_time
    assert tariffc.diff(story["a"], story["b"])


def test_the_demo_links_its_reports_and_its_next_commands_run(
    command, held_turbine, tmp_path, monkeypatch
):
    story = yaml.safe_load(demo.STORY.read_text("utf-8")) | {"case": "small.yaml"}
    Path("small.yaml").write_text(yaml.safe_dump(held_turbine))
    Path("story.yaml").write_text(yaml.safe_dump(story))
    monkeypatch.setattr(demo, "STORY", tmp_path / "story.yaml")
    shown = command("demo")
    assert "passes.third: reserved" in shown.stdout
    assert "rises by $20.00/MWh in real time" in shown.stdout

    folder = Path("tariffc-demo")
    links = re.findall(r'href="([^"#]+)', (folder / "index.html").read_text("utf-8"))
    assert len(set(links)) == 4
    assert all((folder / link).is_file() for link in links)
    assert not tariffc.open_results(folder / "after").edited
    suggested = re.findall(r"(?m)^  tariffc (.*)", shown.stdout)
    outcomes = [command(line) for line in suggested]
    assert [outcome.exit_code for outcome in outcomes] == [0, 0, 0, 0]
    assert "zone J: $20.00" in outcomes[0].stdout
    assert "zone J: $40.00" in outcomes[1].stdout
    assert command("demo").exit_code == 0

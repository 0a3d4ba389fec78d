"""The manual's commands run, and print what it says. Small made-up inputs stand in for large."""

import re
import shutil
from pathlib import Path

import pytest
import yaml

import tariffc
from tariffc.verbs import demo

from ..doc_commands import blocks, matches, run_page
from ..importers.conftest import fixtures, nygrid, rts  # noqa: F401
from ..importers.made_up_downloads import DAYS, write_downloads
from .manual import MANUAL, ROOT

# Pages that run in one folder, in order, and the fixture that prepares it.
PAGES = [
    ("README", "small_demo"),
    ("docs/tutorial docs/results docs/impact docs/settlement docs/audit", None),
    ("docs/revisions docs/constraints", None),
    ("docs/cases docs/day-ahead docs/reports", None),
    ("docs/bids", "examples"),
    ("docs/importers", "sources"),
    ("docs/new-york", "downloads"),
    ("docs/studies", "two_days"),
    ("docs/python", None),
]


@pytest.fixture(autouse=True)
def empty_folder(tmp_path, monkeypatch):
    (tmp_path / "reader").mkdir()
    monkeypatch.chdir(tmp_path / "reader")


@pytest.fixture
def small_demo(tmp_path, monkeypatch):
    """One hour of one unit. .ci/run runs the real demo."""
    case = {
        "format": 1,
        "start": "2017-07-19 17:00",
        "hours": 1,
        "buses": [{"bus": "B", "zone": "J"}],
        "resources": [
            {"resource": "G", "bus": "B", "uol_mw": 200, "response_rate": 5, "reserve_bid": 0}
        ],
        "offers": [{"resource": "G", "to_mw": 200, "price": 20}],
        "load": [{"zone": "J", "bid_mw": 100, "actual_mw": 110}],
    }
    story = yaml.safe_load(demo.STORY.read_text("utf-8")) | {"case": "case.yaml"}
    (tmp_path / "case.yaml").write_text(yaml.safe_dump(case))
    (tmp_path / "story.yaml").write_text(yaml.safe_dump(story))
    monkeypatch.setattr(demo, "STORY", tmp_path / "story.yaml")


@pytest.fixture
def examples():
    shutil.copytree(ROOT / "examples", "examples")


@pytest.fixture
def sources(request):
    shutil.copytree(request.getfixturevalue("nygrid"), "nygrid")
    shutil.copytree(request.getfixturevalue("rts"), "RTS_Data")
    folder = request.getfixturevalue("fixtures")
    shutil.copy(folder / "triangle.m", "case5.m")
    Path("rts_gmlc").mkdir()
    shutil.copy(folder / "commitment.json", "rts_gmlc/2020-07-06.json")
    return {"--date 2020-07-06": "--date 2019-07-01"}


@pytest.fixture
def downloads():
    """One made-up day stands in for the month."""
    write_downloads(Path("downloads"), DAYS[:1])
    day = str(DAYS[0])
    return {
        "2019-12-01..2019-12-31": f"{day}..{day}",
        "2019-12-01..2019-12-10": day,
        "own/*": f"own/{day}",
        "--chain": "--chain --market da",
        "--repeats 2": "--repeats 0 --workers 1",
    }


@pytest.fixture
def two_days(sources, tmp_path):
    """Two days stand in for the month, and a cluster of our own for the reader's."""
    distributed = pytest.importorskip("distributed")
    with distributed.LocalCluster(
        n_workers=1,
        threads_per_worker=1,
        processes=False,
        protocol="tcp",
        host="127.0.0.1",
        dashboard_address="127.0.0.1:0",
        worker_dashboard_address="127.0.0.1:0",
        local_directory=tmp_path,
    ) as cluster:
        yield {
            "2019-07-31": "2019-07-02",
            "2019-07-19": "2019-07-02",
            "--chain": "--chain --workers 1",
            "--out impact": "--out impact --workers 1",
            "tcp://HEAD:8786": cluster.scheduler_address,
        }


def commands_in(page):
    """In any fenced block, whether or not it is marked as one to run."""
    return [
        line for *_, body in blocks(page) for line in re.findall(r"(?m)^(?:\$ )?tariffc .*", body)
    ]


@pytest.mark.parametrize(("pages", "fixture"), PAGES, ids=[pages.split()[0] for pages, _ in PAGES])
def test_commands_print_what_the_page_says(pages, fixture, request):
    stand_ins = fixture and request.getfixturevalue(fixture)
    for page in (ROOT / f"{name}.md" for name in pages.split()):
        assert len(run_page(page, stand_ins)) == len(commands_in(page)) > 0, page


def test_no_page_with_a_command_is_left_out():
    listed = {ROOT / f"{name}.md" for pages, _ in PAGES for name in pages.split()}
    assert {page for page in MANUAL if commands_in(page)} == listed


def test_every_overlay_in_the_manual_is_valid():
    shown = [body for page in MANUAL for language, _, body in blocks(page) if language == "yaml"]
    overlays = [body for body in shown if re.search(r"(?m)^extends:", body)]
    assert overlays
    for body in overlays:
        Path("overlay.yaml").write_text(body, "utf-8")
        assert tariffc.validate("overlay.yaml").faults == (), body


@pytest.mark.parametrize(
    "block", ["console\n$ tariffc list\nno such line\n", "sh\ntariffc show no/such-revision\n"]
)
def test_a_page_that_is_wrong_fails(block, tmp_path):
    (tmp_path / "page.md").write_text(f"```{block}```\n")
    with pytest.raises(AssertionError):
        run_page(tmp_path / "page.md")


def test_only_an_ellipsis_passes_over_text():
    assert matches("a  1\n...\nd", "a 1\nb\nc\nd\n")
    assert not matches("a 1\nd", "a 1\nb\nd\n")
    assert not matches("a 1", "a 12")

import json
import re
import shutil
import subprocess
from pathlib import Path

import pytest
from typer.testing import CliRunner

import tariffc
from tariffc.cli import app

BASE, THIRD = "nyiso/2016-base", "nyiso/2017-third-pass-reserved"
CASE = """format: 1
start: 2021-06-01 00:00
hours: 1
buses: [{bus: b, zone: A}]
resources: [{resource: unit, bus: b, uol_mw: 100, response_rate: 5, reserve_bid: 0}]
offers: [{resource: unit, to_mw: 100, price: 20}]
load: [{zone: A, bid_mw: 50}]
"""


@pytest.fixture(autouse=True)
def _in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def run(*arguments, status=0):
    result = CliRunner().invoke(app, arguments, catch_exceptions=False)
    assert result.exit_code == status, result.output
    return result.stderr if status == 2 else result.stdout


def write(text, name="mine.yaml", extends=BASE):
    Path(name).write_text(f"format: 1\nextends: {extends}\n{text}\n", "utf-8")
    return name


def test_list_marks_the_dates_that_are_assumed():
    text = run("list")
    assert re.search(rf"{BASE} +2016-12-13 ", text) and re.search(rf"{THIRD} +2017-02-28\*", text)
    assert [each["id"] for each in json.loads(run("list", "--json"))] == [
        r.id for r in tariffc.list()
    ]


def test_show_names_the_line_behind_each_value():
    path = "reserves.requirements.nyca_30.curve.step_1"
    write("reserves:\n requirements:\n  nyca_30:\n   curve:\n    step_1: {price: 40}")
    text = run("show", "mine.yaml", path)
    assert re.search(r"price: 40 +# \$/MW; mine.yaml:7; assumed", text)
    file, line = re.search(r"to_mw: 300 +# MW; (\S+):(\d+)", text).groups()
    lines = (Path(__file__).parents[2] / file).read_text("utf-8").splitlines()
    assert "to_mw: 300" in lines[int(line) - 1]
    shown = json.loads(run("show", "mine.yaml", path, "--json"))
    assert shown["value"] == {"to_mw": 300, "price": 40}
    assert shown["sources"][f"{path}.to_mw"]["revision"] == BASE


@pytest.mark.parametrize("name", ["2012-01-01", "2022-01-01", "generic/single-pass"])
def test_what_show_prints_is_a_revision_with_the_same_meaning(name):
    Path("flat.yaml").write_text(run("show", name), "utf-8")
    assert not tariffc.diff(name, "flat.yaml")


def test_the_book_holds_every_section_and_draws_its_tables():
    run("show", "2022-01-01", "--html", "book.html")
    html = Path("book.html").read_text("utf-8")
    for section in tariffc.load_tariff("2022-01-01").rules:
        assert f'id="part-{section}"' in html
    for part in ("<svg", "SP15", "rule_4, rule_5, rule_2, rule_1", "We take it to mean congestion"):
        assert part in html
    assert re.search(r'class="reserved">\s*<a href="#real_time.dispatch.passes.third"', html)
    ids = re.findall(r' id="(.*?)"', html)
    assert len(ids) == len(set(ids)) and set(re.findall(r'href="#(.*?)"', html)) <= set(ids)


@pytest.mark.parametrize(
    ("path", "text"),
    [
        ("transmission.cap.price", "$4,000/MWh"),
        ("transmission.curve", "$350/MWh to 5 MW, then $2,350/MWh to 20 MW"),
        ("day_ahead.passes.pass_6", "blocked at uol"),
    ],
)
def test_a_part_of_the_book(path, text):
    html = run("show", BASE, path, "--html", "-")
    assert text in html and "HQ_GEN_IMPORT" not in html


def test_a_page_replaces_only_a_page_of_ours():
    for _ in range(2):
        run("diff", BASE, THIRD, "--html", "page.html")
    Path("page.html").write_text("my notes")
    assert "tariffc did not write it" in run("diff", BASE, THIRD, "--html", "page.html", status=2)
    assert Path("page.html").read_text() == "my notes"


def test_a_strangers_text_is_escaped_in_html():
    write("title: <b>x</b>\ntransmission: {cap: {price: 1, reading: <b>x</b>, cite: <b>x</b>}}")
    for html in (tariffc.diff(BASE, "mine.yaml").html(), tariffc.show("mine.yaml").html()):
        assert "<b>x" not in html and "&lt;b&gt;x" in html


def test_new_starts_an_overlay_whose_examples_work():
    run("new", "ideas/a.yaml", "--extends", "2017-01-01")
    assert not tariffc.diff(BASE, "ideas/a.yaml")
    text = Path("ideas/a.yaml").read_text()
    schema = json.loads(Path("ideas", re.search(r"\$schema=(\S+)", text)[1]).read_text())
    assert "transmission" in schema["properties"]

    head, examples = text.split("\n\n# reserves:")
    edited = f"{head}\nreserves:" + re.sub("(?m)^# ", "", examples).replace(
        "price: 25", "price: 30"
    )
    Path("ideas/a.yaml").write_text(edited)
    run("new", "b.yaml", "--extends", "ideas/a.yaml", "--title", "Step: two")
    changed = tariffc.diff(BASE, "b.yaml")
    assert [change.name for change in changed.changes] == ["reserves.requirements.nyca_30.curve"]
    assert changed.new.title == "Step: two"


def test_new_overwrites_nothing():
    for name in ("a.yaml", "tariffc-revision.schema.json"):
        Path(name).write_text("mine")
    assert "a.yaml: this file already exists" in run("new", "a.yaml", "--extends", BASE, status=2)
    run("new", "b.yaml", "--extends", BASE)
    assert Path("a.yaml").read_text() == Path("tariffc-revision.schema.json").read_text() == "mine"


def test_diff_of_the_third_pass_reports_that_and_nothing_else():
    assert run("diff", BASE, THIRD).splitlines() == [
        f"{BASE} -> {THIRD}: 2 changes",
        "From 2017-02-28 (unconfirmed): Real-time prices come from the second dispatch pass.",
        "",
        "Section 17.1",
        "  Second dispatch pass",
        "  real_time.dispatch.passes.second.sets: changed (17.1.2.1.2.2, tariff)",
        "    - []",
        "    + [prices, pricing_base_points]",
        "    Reading: With no third pass, the pricing base point is this pass's schedule.",
        "  Third dispatch pass",
        "  real_time.dispatch.passes.third: reserved (17.1.2.1.2.3, tariff)",
        "    This pass no longer runs. It set prices, pricing_base_points.",
    ]
    run("diff", BASE, THIRD, "--exit-code", status=1)
    assert run("diff", BASE, BASE, "--exit-code") == f"{BASE} -> {BASE}: no changes\n"


def test_diff_gives_units_curves_and_the_rule_that_a_flag_switches():
    write(
        "transmission: {cap: {price: 4500}, curve: {between: {to_mw: 10, price: 900}}}\n"
        "interchange: {proxies: {O.H._GEN_BRUCE: {variably_scheduled: true}}}"
    )
    text = run("diff", BASE, "mine.yaml")
    assert re.findall("Section .*", text) == ["Section 4.4", "Section 17.1"]
    assert "- $4,000/MWh\n    + $4,500/MWh" in text
    assert re.findall(r"! (.*) MW +(\S+) +(\S+)", text) == [("5 to 10", "$2,350/MWh", "$900/MWh")]
    assert "Priced by rule_2 (17.1.6.2.2), rule_1 (17.1.6.2); it was rule_3 (17.1.6.2.3)" in text

    changes = {
        c["path"]: c for c in json.loads(run("diff", BASE, "mine.yaml", "--json"))["changes"]
    }
    cap = changes["transmission.cap.price"]
    assert (cap["old"], cap["new"], cap["unit"], cap["cite"]) == (4000, 4500, "$/MWh", "17.1.4")
    assert "```diff\n- $4,000/MWh\n+ $4,500/MWh\n```" in run(
        "diff", BASE, "mine.yaml", "--markdown"
    )
    html = run("diff", BASE, "mine.yaml", "--html", "-")
    assert "<del>$4,000</del><ins>$4,500</ins>/MWh" in html and "<svg" in html


def test_diff_names_the_buses_that_a_changed_rule_reaches():
    write("interchange: {pricing: {rules: {rule_3: {buses: non_competitive}}}}")
    (change,) = tariffc.diff(BASE, "mine.yaml").to_dict()["changes"]
    gained, lost = change["effects"]
    assert gained == "It now applies at HQ_GEN_IMPORT, HQ_LOAD_EXPORT."
    assert lost.startswith("It no longer applies at NPX_GEN_CSC") and "HQ" not in lost


def test_an_annotation_is_reported_and_is_no_change():
    text = run("diff", BASE, write("transmission: {cap: {basis: tariff}}"), "--exit-code")
    assert "no changes" in text and "transmission.cap: basis procedure -> tariff" in text


def git(*arguments):
    identity = ["-c", "user.name=Test", "-c", "user.email=test@example.invalid"]
    command = ["git", *identity, "-c", "commit.gpgsign=false", *arguments]
    subprocess.run(command, check=True, capture_output=True)


@pytest.mark.skipif(not shutil.which("git"), reason="git is not installed")
def test_diff_between_git_refs_reads_the_whole_chain_at_each_ref():
    Path("sub").mkdir()
    write("transmission: {cap: {price: 5000}}", "parent.yaml")
    write("", "sub/child.yaml", extends="../parent.yaml")
    shutil.copytree(Path(__file__).parents[2] / "tariff/nyiso/2016-base", f"tariff/{BASE}")
    lbmp = Path(f"tariff/{BASE}/17.1-lbmp.yaml")
    lbmp.write_text(lbmp.read_text().replace("price: 350", "price: 300"))
    git("init")
    git("add", ".")
    git("commit", "-m", "first")
    write("transmission: {cap: {price: 6000}}", "parent.yaml")
    git("commit", "-am", "second")

    (change,) = tariffc.diff("HEAD~1:sub/child.yaml", "HEAD:sub/child.yaml").changes
    assert (change.old, change.new, change.old_source.file) == (5000, 6000, "HEAD~1:parent.yaml")
    (change,) = tariffc.diff(f"HEAD:{BASE}", BASE).changes
    assert [curve["step_1"]["price"] for curve in (change.old, change.new)] == [300, 350]
    message = run("diff", "nowhere:parent.yaml", "HEAD:lost.yaml", status=2)
    assert "git knows no ref 'nowhere'" in message and "no revision 'lost.yaml' at HEAD" in message


def test_validate_tells_revisions_from_cases():
    Path("day").mkdir()
    for name in ("day/case.yaml", "other.yaml"):
        Path(name).write_text(CASE)
    text = run("validate", BASE, write(""), "day", "other.yaml")
    assert re.findall(r"a valid (\w+)", text) == ["revision", "revision", "case", "case"]
    assert "1 hour, 1 resource, under nyiso/2020-fast-start" in text


def test_validate_reports_on_every_argument():
    Path("case.yaml").write_text(CASE.replace("bus: b, uol", "bus: c, uol"))
    message = run("validate", write("transmission: {cap: {price: x}}"), BASE, "case.yaml", status=2)
    assert "mine.yaml:3: 'price' must be a number" in message and "case.yaml:5" in message


def test_a_case_after_a_temporary_change_has_ended_is_refused():
    Path("case.yaml").write_text(CASE)
    write("effective: {date: 2021-05-01, until: 2021-06-01}")
    run("validate", "case.yaml", "--tariff", "mine.yaml")
    write("effective: {date: 2021-05-01, until: 2021-05-31}")
    for command in (["validate"], ["run", "--out", "out"]):
        message = run(*command, "case.yaml", "--tariff", "mine.yaml", status=2)
        assert "mine.yaml:3: the temporary change mine ended on 2021-05-31" in message


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["show", BASE, "reserves.region"], "reserves has no 'region'\n  Did you mean 'regions'?"),
        (["show", "2016-base"], "Did you mean 'nyiso/2016-base'?"),
        (["show", ""], "there is no revision ''"),
        (["show", "."], "a revision's folder holds 1 to 200 YAML files, not 0"),
        (["diff", "a.yaml", "b.yaml"], "there is no revision file 'b.yaml'"),
        (["diff", BASE, BASE, "--json", "--markdown"], "--json and --markdown would both print"),
        (["new", "a.txt", "--extends", BASE], "Name it a.yaml."),
        (["new", "a.yaml", "--extends", "lost"], "there is no revision 'lost'"),
    ],
)
def test_bad_arguments(arguments, message):
    assert message in run(*arguments, status=2)
    assert not list(Path().iterdir())


def test_the_manuals_overlays_work():
    page = (Path(__file__).parents[2] / "docs/revisions.md").read_text("utf-8")
    overlays = re.findall(r"(?s)```yaml\n(.*?)```", page)
    assert overlays
    for text in overlays:
        Path("page.yaml").write_text(text, "utf-8")
        assert tariffc.diff(re.search("extends: (.*)", text)[1], "page.yaml")

"""The manual's links, names and limits are those of the product."""

import re
import runpy
import shlex

import pytest
import typer
import yaml

from tariffc.case import rows
from tariffc.case.schema import header_keys
from tariffc.cli import app
from tariffc.files import table_reader, text, workbook, yaml_reader
from tariffc.postings import reader, sources
from tariffc.report import budget, templating
from tariffc.results.reader import MAX_TABLE_BYTES
from tariffc.rules import formulas, loading, overlay, places

from .manual import MANUAL, ROOT

MB = 2**20


def prose(page):
    return re.sub(r"(?ms)^```.*?^```$", "", page.read_text("utf-8"))


def links(page):
    found = re.findall(r"\]\(([^)\s]+)\)", prose(page))
    return [link.partition("#")[::2] for link in found if "://" not in link]


def anchors(page):
    headings = re.findall(r"(?m)^#+ (.*)", prose(page))
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


def commands(command, path=()):
    yield path, command
    for name, inner in getattr(command, "commands", {}).items():
        yield from commands(inner, (*path, name))


COMMANDS = dict(commands(typer.main.get_command(app)))


def flags(command):
    return {"--help", *(flag for each in command.params for flag in each.opts)}


@pytest.mark.parametrize("page", MANUAL, ids=lambda page: page.relative_to(ROOT).as_posix())
def test_links_lead_somewhere(page):
    for file, anchor in set(links(page)):
        target = page.parent / file if file else page
        assert target.exists(), file
        assert not anchor or anchor in anchors(target), f"{file}#{anchor}"


def test_the_readme_lists_every_page():
    readme = ROOT / "README.md"
    assert set(MANUAL) - {ROOT / file for file, _ in links(readme)} == {readme}


def test_commands_that_the_prose_names_exist():
    named = [m.split() for page in MANUAL for m in re.findall(r"`tariffc ([^`]+)`", prose(page))]
    assert named
    for words in named:
        command = COMMANDS[() if words[0].startswith("-") else (words[0],)]
        assert {word for word in words if word.startswith("--")} <= flags(command), words


@pytest.mark.parametrize("path", COMMANDS, ids=" ".join)
def test_each_help_has_an_example_that_parses(path):
    examples = re.findall(r"tariffc .*", COMMANDS[path].help.partition("Example")[2])
    assert examples
    for example in examples:
        words = shlex.split(example)[1:]
        called = max((each for each in COMMANDS if each == tuple(words[: len(each)])), key=len)
        assert called[: len(path)] == path
        COMMANDS[called].make_context("tariffc", words[len(called) :])


def test_the_reference_is_current():
    pages = runpy.run_path(str(ROOT / "docs/generate.py"))["pages"]()
    stored = {page.name: page.read_text("utf-8") for page in ROOT.glob("docs/reference/*")}
    assert stored == pages, "Run `make docs`."


def test_every_result_table_is_described():
    api = yaml.safe_load((ROOT / "tests/compatibility/api.yaml").read_text("utf-8"))
    assert set(api["results"]) <= set(re.findall(r"\w+", prose(ROOT / "docs/results.md")))


@pytest.mark.parametrize(
    ("row", "limits"),
    [
        ("A case", [header_keys()["hours"].schema["maximum"], rows.LARGEST_NUMBER]),
        (
            "A CSV",
            [text.MAX_FILE_BYTES, table_reader.MAX_COLUMNS, table_reader.MAX_LINE_CHARACTERS],
        ),
        ("A workbook", [workbook.MAX_EXPANDED_BYTES, workbook.MAX_CELLS]),
        (
            "A YAML",
            [
                *(yaml_reader.MAX_YAML_BYTES, yaml_reader.MAX_DEPTH),
                *(yaml_reader.MAX_VALUES, yaml_reader.MAX_ALIASED_VALUES),
            ],
        ),
        (
            "A revision",
            [
                *(places.MAX_REVISION_BYTES, places.MAX_REVISION_FILES),
                *(loading.MAX_EXTENDS, overlay.MAX_PASSES),
            ],
        ),
        ("A formula", [formulas.MAX_FORMULA_LENGTH, formulas.MAX_FORMULA_DEPTH]),
        (
            "A zip",
            [
                *(sources.MAX_MEMBERS, sources.MAX_EXPANDED_BYTES),
                *(sources.MAX_EXPANSION, sources.MAX_DEPTH),
            ],
        ),
        ("One audit", [reader.MAX_ROWS, reader.MAX_PRICE]),
        (
            "A template",
            [
                *(templating.MAX_TEMPLATE_BYTES, templating.MAX_REPORT_CHARACTERS),
                *(budget.MAX_SECONDS, budget.MAX_GROWTH_BYTES),
            ],
        ),
        ("A result table", [MAX_TABLE_BYTES]),
    ],
)
def test_the_stated_limits_are_those_enforced(row, limits):
    (stated,) = re.findall(rf"(?m)^\| {row}[^|]*\|(.*)", prose(ROOT / "docs/limits.md"))
    numbers = re.findall(r"(\d[\d,]*)( MB)?", stated.replace("10¹²", str(10**12)))
    assert [int(n.replace(",", "")) * (MB if unit else 1) for n, unit in numbers] == limits


def test_the_gallery_shows_each_proposal_as_it_is():
    page = (ROOT / "docs/gallery.md").read_text("utf-8")
    for path in ROOT.glob("tariff/proposals/*.yaml"):
        rules = re.split(r"(?m)^extends: .*$", path.read_text("utf-8"))[1].strip()
        assert f"```yaml\n{rules}\n```" in page, path.name

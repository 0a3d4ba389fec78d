import re
import runpy
from pathlib import Path
from types import SimpleNamespace

import pytest

from tariffc.verbs.test.example import find_examples

ROOT = Path(__file__).parent.parent


@pytest.fixture(scope="module")
def coverage():
    return SimpleNamespace(**runpy.run_path(str(ROOT / "docs" / "coverage_page.py")))


def test_every_rule_is_cited_by_an_example(coverage):
    assert coverage.uncited_rules() == {}


def test_every_implemented_section_is_cited_by_an_example_or_a_test(coverage):
    assert coverage.untested_sections() == []


def test_every_cite_is_a_listed_section(coverage):
    cites = {*coverage.rules(), *coverage.examples(), *coverage.marked()}
    # A word is no section, and the offer caps lie outside our text.
    cites = {cite for cite in cites if cite[0].isdigit()} - {"21.4"}
    cites |= {n for section in coverage.sections().values() for n in section.get("through", ())}
    assert {coverage.section_of(cite) for cite in cites} - coverage.sections().keys() == set()


def test_every_bid_rule_rejects_a_bid_in_some_example(coverage):
    examples = find_examples([ROOT / "tests" / "examples" / "bids"])
    expected = [entry.data() for example in examples for entry in example.expect]
    shown = {(e.get("where", {}) | e.get("values", {})).get("rule") for e in expected}
    rejecting = {
        name
        for tariff in coverage.revisions()
        for kind, rules in tariff.rules.get("bidding", {}).items()
        for name, rule in rules.items()
        if kind != "limits" and rule["rejects"]
    }
    assert rejecting
    assert rejecting - shown == set()


def test_the_page_is_current(coverage):
    assert (ROOT / "docs" / "coverage.md").read_text("utf-8") == coverage.page(), "Run `make docs`."


def test_the_sections_are_those_of_the_text(coverage, shared_data):
    texts = sorted((shared_data.parent / "tariff-text").glob("*.txt"))
    if not texts:
        pytest.skip("the tariff's text is absent")
    heading = re.compile(r"^[#* ]*(\d+(?:\.\d+)+)\.?[* ]+[A-Z0-9“]", re.MULTILINE)
    found = {number for text in texts for number in heading.findall(text.read_text("utf-8"))}
    assert found == {number.split()[0] for number in coverage.sections()}

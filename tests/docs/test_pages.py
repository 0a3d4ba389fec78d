"""The manual's commands run, and print what it says."""

from pathlib import Path

import pytest

from ..doc_commands import matches, run_page

ROOT = Path(__file__).parents[2]
# Pages that run in one folder, in order, and the verbs that they must reach.
PAGES = [
    (["docs/python.md"], {"model"}),
    (["docs/tutorial.md", "docs/impact.md"], {"new", "show", "diff", "impact", "run", "explain"}),
]


@pytest.mark.parametrize(("pages", "verbs"), PAGES, ids=[pages[0] for pages, _ in PAGES])
def test_commands_print_what_the_page_says(pages, verbs, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    ran = [command for page in pages for command in run_page(ROOT / page)]
    assert verbs <= {command.split()[1] for command in ran}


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

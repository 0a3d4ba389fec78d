"""Titles and evidence, and the counts of what a revision's values rest on."""

import pytest

from tariffc import diff, show
from tariffc.rules import load_tariff
from tariffc.rules.footing import Footing, footing
from tariffc.rules.loading import footing_of

OVERLAY = """format: 1
title: Dearer shortages
extends: nyiso/2021-shortage-pricing
reserves:
  requirements:
    east_spin:
      curve: {basis: assumed, step_1: {price: 60}}
    li_30:
      title: Island reserve
      curve: {basis: procedure, evidence: "Posted: a made-up day.", step_1: {price: 35}}
    li_10: {curve: {step_1: {price: 30}}}
"""


@pytest.fixture
def path(tmp_path):
    (tmp_path / "dearer.yaml").write_text(OVERLAY)
    return tmp_path / "dearer.yaml"


def test_a_revisions_values_are_counted_by_basis(path):
    assert footing(load_tariff(path).written, "dearer") == Footing(0, 1, 2)
    # It sets `sets` and `reserved`, both from the redline.
    assert footing_of("nyiso/2017-third-pass-reserved") == Footing(2, 0, 0)
    assert str(Footing(0, 1, 2)) == "3 values: 1 from the ISO's postings, 2 assumed"
    assert str(Footing(0, 0, 2)) == "2 values, all assumed"


def test_evidence_lapses_with_the_basis_that_it_supported(path):
    earlier = {each.path for each in load_tariff("nyiso/2021-shortage-pricing").evidence()}
    later = {each.path: each for each in load_tariff(path).evidence()}
    assert "reserves.requirements.east_spin.curve" in earlier - later.keys()
    assert later["reserves.requirements.li_30.curve"].title == "Island reserve"
    assert "2022-12-24" not in str(show(path, "reserves.requirements.east_spin"))


def test_diff_gives_titles_and_evidence(path):
    difference = diff("nyiso/2021-shortage-pricing", path)
    for text in (str(difference), difference.markdown(), difference.html()):
        for part in ("Dearer shortages.", "Eastern spinning reserve", "Posted: a made-up day."):
            assert part in text


def test_a_title_is_no_change_of_meaning(tmp_path):
    (tmp_path / "named.yaml").write_text(
        "format: 1\nextends: nyiso/2016-base\ntransmission: {cap: {title: The cap}}\n"
    )
    named = load_tariff(tmp_path / "named.yaml")
    assert named.hash == load_tariff("nyiso/2016-base").hash
    assert named.title_of("transmission", "cap", "price") == "The cap"


def test_a_rule_may_still_be_named_evidence(tmp_path):
    (tmp_path / "old.yaml").write_text(
        "format: 1\nextends: nyiso/2016-base\nreserves: {regions: {evidence: {zones: [A]}}}\n"
    )
    assert "evidence" in load_tariff(tmp_path / "old.yaml").rules["reserves"]["regions"]

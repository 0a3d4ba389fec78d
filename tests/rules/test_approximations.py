"""Overlays that users wrote for format 1, before the timeline gained the real rules, still load."""

from pathlib import Path

import pytest

import tariffc

FOLDER = Path(__file__).parents[3] / "shared" / "new-rules" / "approximations"
OVERLAYS = sorted(path for path in FOLDER.glob("*.yaml") if len(path.suffixes) == 1)


@pytest.mark.skipif(not OVERLAYS, reason="../shared/new-rules is absent")
def test_each_still_loads_and_changes_what_it_extends():
    for path in OVERLAYS:
        tariff = tariffc.load_tariff(path)
        bundled = [each.id for each in tariff.revisions if each.file.startswith("tariff/")]
        assert tariff.hash != tariffc.load_tariff(bundled[-1]).hash, path.name

"""Each key of a built-in check changes what it finds in results or posted prices that are wrong.

The wrong results are those of tests/audit, so a new check needs only its corruption there.
"""

import shutil
from dataclasses import replace
from functools import cache
from pathlib import Path

import pytest

import tariffc

from .. import made_up_prices as prices
from ..audit.conftest import bundled_hours  # noqa: F401
from ..audit.corruptions import CORRUPTIONS
from ..audit.test_new_rules import CORRUPTIONS as OF_NEW_RULES
from ..audit.test_new_rules import results_of
from ..audit.test_wrong_results import FAULTS
from .schema_keys import revision_keys

AUDIT_KEYS = [
    key
    for key in revision_keys()
    if key.startswith(("audit.results.", "audit.posted.")) and not key.endswith(".title")
]
LENIENT = 1e13
REVISION = "nyiso/2017-transmission-curve"


def posted_files():
    """Two hours of files in which every check of posted prices finds something."""
    hours, minutes = prices.stamps()[:2], prices.stamps(market="rt")
    lbmp = prices.lbmp_lines(hours, points={**prices.ZONES, "PJM": 61847})
    reserves = prices.reserve_lines(hours)
    for name, column, by in [("NORTH", 5, 3), ("LONGIL", 4, 1), ("CAPITL", 6, -1)]:
        reserves = prices.changed(reserves, "00:00", name, column, by)
    return [
        [*prices.changed(lbmp, "00:00", "WEST", 3, 1), lbmp[-2]],
        lbmp,
        prices.lbmp_lines(hours, points={"KEYSTONE": 24065}),
        prices.lbmp_lines([minutes[0], minutes[9]], "rt"),
        reserves,
    ]


@pytest.fixture(scope="module")
def wrong(bundled_hours, tmp_path_factory):  # noqa: F811
    """What a check should fault, with its tariff."""
    folder = tmp_path_factory.mktemp("wrong")
    shutil.unpack_archive(Path(__file__).parent.parent / "audit/wrong-results.tar.xz", folder)
    files = [prices.save(folder / f"{n}.csv", lines) for n, lines in enumerate(posted_files())]
    stored, tariff = cache(tariffc.open_results), tariffc.load_tariff(REVISION)

    def subjects(group, check):
        if group == "posted":
            yield files, tariff
            return
        for name in (name for name, checked, *_ in FAULTS if checked == check):
            yield stored(folder / name), stored(folder / name).tariff
        for name, _, _, corrupt in (each for each in OF_NEW_RULES if each[1] == check):
            yield corrupt(results_of(name)), results_of(name).tariff
        for corrupt in (corrupt for checked, _, corrupt in CORRUPTIONS if checked == check):
            yield corrupt(bundled_hours(tariff.id, 14, 3)), tariff

    return subjects


def findings(subject, tariff, group, check, rule):
    """Those of one check under a rule, or with none. No other is declared, to save time."""
    section = tariff.tree.get("audit")
    kept = {"files_agree": section.get("posted", "files_agree")} if group == "posted" else {}
    declared = replace(section, value=kept | ({check: rule} if rule else {}))
    tree = tariff.tree.holding(["audit"], replace(section, value={group: declared}))
    found = tariffc.audit(subject, replace(tariff, tree=tree)).findings
    return found.filter(check=check).select("interval_start", "location", "found").rows()


@pytest.mark.parametrize("key", AUDIT_KEYS)
def test_the_findings_move(wrong, key):
    _, group, check, *setting = key.split(".")
    rule = tariffc.load_tariff(REVISION).tree.get("audit", group, check)
    other = rule.holding(setting, replace(rule.get(*setting), value=LENIENT)) if setting else None

    def moves(subject, tariff):
        before, after = (findings(subject, tariff, group, check, r) for r in (rule, other))
        return before != after

    assert any(moves(*each) for each in wrong(group, check)), f"{key} is accepted and ignored"

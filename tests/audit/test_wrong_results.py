"""Folders that tariffc 0.1 got wrong, as it wrote them. Each is the worked example of its name.

They are held to their own revisions, which know nothing of the checks that find them.
"""

import shutil
from dataclasses import replace
from pathlib import Path

import pytest

import tariffc

# The folder, then the check, the place, and what was expected and found there.
FAULTS = [
    ("da-step-edge", "next_megawatt", "F", 50, 20),
    ("da-load-at-minimum", "next_megawatt", "A", 30, 0),
    ("da-reserve-edge", "next_megawatt", "nyca_spin", 9, 1),
    ("da-block-min-gen-conduct", "mitigated", "GT", None, None),
    # STEAM asks 500 + 600, and GT 40,000 less 50 MW at $20.
    ("da-pass2-block-min-gen", "forecast_commitments", "GT", 1100, 39_000),
    # 104 x 20 + 4 x 350, against 94 x 20 + 1,000 + 650.
    ("da-pass2-erases-congestion", "forecast_commitments", "pass_5", 3480, 3530),
    # 90 x 20 + 10 x 30 + 45 x 25, against 80 x 20 + 500 + 1,400 + 25 x 25.
    ("da-pass2-no-excess-reserve", "forecast_commitments", "pass_5", 3225, 4125),
    ("da-self-fixed-block", "self_schedules", "GT", 50, 0),
    ("da-self-flexible-block", "self_schedules", "GT", 50, 0),
    ("da-block-schedules-overload", "security", "L", 100, 140),
    # The overload costs 1,462.50, and G1 in place of BIG 100 + 50 x (45 - 30).
    ("rt-commitment-gap-sets-price", "foreseen_starts", "G1", 0, 612.5),
    ("rt-hold-output-holds-nothing", "ramps", "COSTLY", 100, 80),
    ("rt-large-event-keeps-turbine", "large_events", "GT", None, None),
    ("rt-maxgen-overloads-meshed-line", "pickup_security", "KA", 40, 100),
    ("rt-pickup-covered-by-phantom", "off_line_output", "GT", 0, 30),
    ("rt-reference-bus-sets-price", "unserved_load", "A", 50, 150),
    ("rt-shed-with-idle-turbine", "shedding", "system", 0, 30),
    ("rt-sheds-servable-load", "shedding", "system", 0, 15),
    ("rt-trip-earns-uplift", "trip_uplift", "ST", 0, 30_000),
    ("rt-self-schedule-jumps", "unit_limits", "SLOW", 155, 200),
    ("da-identical-imports", "equal_bids", "I2", 50, 0),
    ("rt-unserved", "unserved_load", "system", None, None),
    ("rt-zero-price-while-shedding", "shedding", "system", 0, 55),
]


@pytest.fixture(scope="module")
def folders(tmp_path_factory):
    folder = tmp_path_factory.mktemp("wrong")
    shutil.unpack_archive(Path(__file__).with_name("wrong-results.tar.xz"), folder)
    return folder


@pytest.mark.parametrize(("name", "check", "place", "expected", "found"), FAULTS)
def test_the_fault_is_found(folders, name, check, place, expected, found):
    findings = tariffc.audit(folders / name).findings
    assert "edited" not in findings["check"]
    figures = findings.filter(check=check, location=place).select("expected", "found").rows()
    assert figures[0] == pytest.approx((expected, found), abs=0.01)


def test_a_revision_that_names_one_later_check_keeps_the_others(folders, tmp_path):
    overlay = tmp_path / "strict.yaml"
    text = "format: 1\nextends: generic/single-pass\naudit: {results: {books: {tolerance: 0.5}}}\n"
    overlay.write_text(text, "utf-8")
    outcomes = tariffc.audit(folders / "da-step-edge", overlay).outcomes
    assert [o.tolerance for o in outcomes if o.check == "books"] == [0.5]
    assert "next_megawatt" in {o.check for o in outcomes}


def test_a_revision_that_knows_the_later_checks_may_repeal_one(folders, tmp_path):
    results = tariffc.open_results(folders / "da-step-edge")
    overlay = tmp_path / "lenient.yaml"
    overlay.write_text(
        f"format: 1\nextends: {results.tariff.id}\n"
        "audit: {results: {next_megawatt: {repealed: true}}}\n"
    )
    made = {outcome.check for outcome in tariffc.audit(results, overlay).outcomes}
    assert "shedding" in made and "next_megawatt" not in made


@pytest.mark.parametrize(
    ("solve", "change", "phrase"),
    [
        ("pass_1a commitment", {"bound": 3400}, "not within the gap"),
        ("pass_1a commitment", {"bound": 3481}, "above its cost"),
        ("pass_1a", {"objective": 3481}, "costs more than it claimed"),
    ],
)
def test_a_claim_that_is_not_proven_is_found(folders, solve, change, phrase):
    results = tariffc.open_results(folders / "da-pass2-erases-congestion")
    solves = [s | change if s["name"] == solve else s for s in results.info["solves"]]
    claimed = replace(results, info=results.info | {"solves": solves})
    assert "solves" not in tariffc.audit(results).findings["check"]
    assert phrase in tariffc.audit(claimed).findings.filter(check="solves")["detail"].item()

"""Each check passes a true result, and finds one that has been corrupted."""

from dataclasses import replace

import polars as pl
import pytest

from tariffc.audit.checks import RESULT_CHECKS
from tariffc.audit.folder import Evidence

from .corruptions import BUS, CORRUPTIONS, LATER, RT, c, cell, more
from .test_new_rules import CORRUPTIONS as OF_NEW_RULES
from .test_wrong_results import FAULTS


@pytest.fixture(scope="module")
def results(bundled_hours):
    return bundled_hours("nyiso/2017-transmission-curve", 14, 3)


def check(results, name):
    return RESULT_CHECKS[name].run(Evidence(results), results.tariff.typed.audit.results[name])


@pytest.mark.parametrize("name", RESULT_CHECKS)
def test_a_true_result_passes_and_a_fault_is_listed(results, name):
    tally = check(results, name)
    assert tally.findings.is_empty()
    if name in {checked for checked, _, _ in CORRUPTIONS}:
        assert tally.checked or name == "restarts"  # the true result has none
    else:
        assert name in {checked for _, checked, *_ in (*FAULTS, *OF_NEW_RULES)}


@pytest.mark.cites("17.1.2.1.2", "17.2.2")
@pytest.mark.parametrize(
    ("name", "phrase", "corrupt"), CORRUPTIONS, ids=[f"{n}: {p}" for n, p, _ in CORRUPTIONS]
)
def test_a_corrupted_result_is_found(results, name, phrase, corrupt):
    details = check(corrupt(results), name).findings["detail"]
    assert details.str.contains(phrase, literal=True).any(), set(details)


def test_a_finding_gives_the_interval_the_place_and_both_figures(results):
    where = RT & LATER & (c("location") == "J")
    row = results["lbmp"].filter(where).row(0, named=True)
    (finding,) = check(
        more("lbmp", where, "lbmp", 0.05)(results), "zonal_weights"
    ).findings.to_dicts()
    assert (finding["market"], finding["location"]) == ("rt", "J")
    assert finding["interval_start"] == row["interval_start"]
    assert finding["expected"] == pytest.approx(row["lbmp"], abs=1e-3)
    assert finding["found"] == pytest.approx(row["lbmp"] + 0.05)


def test_a_blank_price_is_a_finding(results):
    blanked = cell("lbmp", BUS, congestion=pl.lit(None, pl.Float64))(results)
    assert check(blanked, "congestion").findings["found"].to_list() == [None]


@pytest.mark.parametrize(
    ("name", "reason", "tables"),
    [
        ("balance", "there is no table loads", lambda r: {"loads": None}),
        (
            "storage",
            "the table dispatch has no column stored_mwh",
            lambda r: {"dispatch": r["dispatch"].drop("stored_mwh")},
        ),
        (
            "rejected_bids",
            "the table rejected_bids has no column market",
            lambda r: {"rejected_bids": pl.DataFrame({"bid": ["ghost"]})},
        ),
        ("components", "there is no table of intervals", lambda r: {"intervals": None}),
    ],
)
def test_what_the_tables_cannot_support_is_not_checked(results, name, reason, tables):
    kept = {n: t for n, t in (results.tables | tables(results)).items() if t is not None}
    tally = check(replace(results, tables=kept), name)
    assert (tally.checked, tally.reason) == (0, reason)

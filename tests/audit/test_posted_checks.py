import zipfile
from datetime import datetime

import pytest

import tariffc
from tariffc.audit.checks import POSTED_CHECKS
from tariffc.errors import InputError
from tariffc.rules import load_tariff

from ..made_up_prices import (
    EASTERN,
    ZONES,
    changed,
    lbmp_lines,
    reserve_lines,
    row_of,
    save,
    stamps,
)

LBMP, SPIN, TEN, THIRTY, REGULATION = 3, 4, 5, 6, 7
# The last digits agree, so their made-up prices do.
WITH_PJM, KEYSTONE = {**ZONES, "PJM": 61847}, {"KEYSTONE": 24067}
REFERENCE = ["05/29/2018 00:00,NYISO_LBMP_REFERENCE,24008,20.00,0.00,0.00"]
FIRST_RT = stamps(market="rt")[:2]


@pytest.fixture
def audit(tmp_path):
    def audit(*files, tariff=None):
        paths = [save(tmp_path / f"{n}.csv", lines) for n, lines in enumerate(files)]
        return tariffc.audit(paths, tariff)

    return audit


def proxy_lines():
    return [line.replace("24067", "24065") for line in lbmp_lines(points=KEYSTONE)]


def found(audit, check=None):
    rows = audit.findings if check is None else audit.findings.filter(check=check)
    return rows.select("location", "expected", "found").rows()


def outcome(audit, check):
    return next(o for o in audit.outcomes if o.check == check)


def without(lines, *clocks):
    return [line for line in lines if not any(f" {clock}" in line for clock in clocks)]


def test_sound_files_pass_every_check(audit):
    result = audit(
        lbmp_lines(points=WITH_PJM), proxy_lines(), REFERENCE, REFERENCE, reserve_lines()
    )
    assert {o.status for o in result.outcomes} == {"passed"}
    assert {o.check for o in result.outcomes} == {*POSTED_CHECKS, "reference_bus"}
    assert outcome(result, "cascading").checked == 24 * 11 * 2


def test_what_the_files_cannot_support_is_not_checked(audit):
    result = audit(lbmp_lines(points={"PJM": 61847}))
    checked = {o.check for o in result.outcomes if o.status != "not checked"}
    assert checked == {"missing_intervals", "doubled_intervals"}
    assert "generator file" in outcome(result, "external_zones").reason
    assert result.summary == "No findings; 2 checks passed, 9 not checked"


@pytest.mark.parametrize("by", [0.05, -0.05])
def test_five_cents_are_found_with_interval_location_and_section(audit, by):
    lines = changed(lbmp_lines(market="rt"), "14:35", "N.Y.C.", LBMP, by)
    (row,) = audit(lines).findings.to_dicts()
    assert (row["check"], row["cite"], row["location"]) == ("energy_component", "17.1.1", "N.Y.C.")
    assert row["interval_start"] == datetime(2018, 5, 29, 14, 30, tzinfo=EASTERN)
    assert row["found"] - row["expected"] == pytest.approx(by)
    assert row["source"].endswith(f"0.csv:{row_of(lines, '14:35', 'N.Y.C.') + 1}")


def test_rounding_is_no_finding(audit):
    assert audit(changed(lbmp_lines(), "14:00", "WEST", LBMP, 0.02)).ok


def test_an_external_zone_that_leaves_its_proxy(audit):
    lines = changed(lbmp_lines(points=WITH_PJM), "00:00", "PJM", LBMP, 1)
    lines = changed(lines, "00:00", "PJM", 5, -1)
    assert found(audit(lines, proxy_lines())) == [("PJM", 28.75, 29.75)]


def test_congestion_at_the_reference_bus(audit):
    result = audit([REFERENCE[0].replace("0.00,0.00", "0.00,-0.05")])
    assert found(result, "reference_bus") == [("NYISO_LBMP_REFERENCE", 0, 0.05)]


def test_files_that_disagree(audit):
    result = audit(REFERENCE, [REFERENCE[0].replace("20.00", "20.01")])
    assert found(result, "files_agree") == [("NYISO_LBMP_REFERENCE", 20, 20.01)]


def test_a_missing_row_hour_and_doubled_row(audit):
    lines = without(lbmp_lines(), "05:00")
    lines.append(lines[row_of(lines, "07:00", "NORTH")])
    del lines[row_of(lines, "03:00", "WEST")]
    rows = audit(lines).findings
    assert [(r["check"], r["interval_start"].hour, r["location"]) for r in rows.to_dicts()] == [
        ("missing_intervals", 3, "WEST"),
        ("missing_intervals", 5, None),
        ("doubled_intervals", 7, "NORTH"),
    ]


def test_a_long_real_time_interval_is_a_warning_and_a_longer_one_a_gap(audit):
    lines = lbmp_lines(market="rt", points={"WEST": 61752})
    stretched = audit(without(lines, "10:05", "10:10"))
    assert stretched.ok and "longer than 5 minutes: 1" in stretched.warnings[0]
    assert found(audit(without(lines, "10:05", "10:10", "10:15"))) == [(None, 15, 20)]


def test_a_day_cut_short_is_a_warning(audit):
    result = audit(without(lbmp_lines(), "23:00"))
    assert result.ok and "part of a day" in result.warnings[0]


def test_a_day_missing_from_an_archive_at_a_change_of_revision(tmp_path, audit):
    days = [lbmp_lines(stamps(day)) for day in ("2017-06-18", "2017-06-20")]
    assert audit(*days).ok
    with zipfile.ZipFile(tmp_path / "june.zip", "w") as archive:
        for n, lines in enumerate(days):
            archive.writestr(f"{n}.csv", "\n".join(lines))
    result = tariffc.audit(tmp_path / "june.zip")
    assert [t.id[6:] for t in result.tariffs] == [
        "2017-third-pass-reserved",
        "2017-transmission-curve",
    ]
    assert result.findings["interval_start"].to_list() == [datetime(2017, 6, 19, tzinfo=EASTERN)]


@pytest.mark.parametrize(
    ("check", "name", "column", "by", "expected"),
    [
        ("cascading", "NORTH", TEN, 2.05, ("NORTH", 6.05, 6)),
        ("reserve_locations", "NORTH", THIRTY, 0.05, ("NORTH", 3, 3.05)),
        ("reserve_locations", "CAPITL", REGULATION, -0.05, ("CAPITL", 7, 6.95)),
        ("settles_as", "LONGIL", SPIN, 0.05, ("LONGIL", 15, 15.05)),
        ("nesting", "CAPITL", THIRTY, -0.05, ("eastern", 3, 2.95)),
        ("shadow_prices", "CAPITL", SPIN, 0.05, ("seny_spin", 0, -0.05)),
    ],
)
def test_one_changed_reserve_price(audit, check, name, column, by, expected):
    for market, times, clock in (("da", None, "09:00"), ("rt", FIRST_RT, "00:05")):
        lines = changed(reserve_lines(times, market), clock, name, column, by)
        assert found(audit(lines), check) == [expected]


def test_shadow_prices_are_recovered_held_to_their_curves_and_marked(audit):
    result = audit(reserve_lines(stamps()[:1], shadow=(100, 0, 0, 0, 0, 25.05, 500, 0, 3)))
    assert found(result) == [("east_spin", 25, 25.05)]
    assert result.tables["shadow_prices"].select(
        "constraint", "shadow_price", "shortage_step"
    ).rows() == [
        ("nyca_30", 100, "step_2"),
        ("east_spin", 25.05, None),
        ("seny_30", 500, "step_1"),
        ("seny_spin", 3, None),
        ("regulation", 7, None),
    ]
    assert "li_30, li_10, li_spin" in outcome(result, "shadow_prices").tally.notes[0]


def test_without_the_eastern_zone_only_the_statewide_prices_are_determined(audit):
    result = audit([line for line in reserve_lines() if "CAPITL" not in line])
    assert result.ok
    assert set(result.tables["shadow_prices"]["constraint"]) == {
        "nyca_30",
        "nyca_10",
        "nyca_spin",
        "regulation",
    }


@pytest.mark.parametrize(
    ("zones", "adder", "lawful"),
    [
        ("J", 500, True),
        ("J", 501, False),
        ("ABCDE", 300, True),
        ("FGHIJK", 500, True),
        ("FGHIJK", 510, False),
        ("ABCDEFGHIJK", 800, False),
    ],
)
def test_scarcity_may_raise_a_regions_prices_in_real_time_only(audit, zones, adder, lawful):
    adders = dict.fromkeys(zones, adder)
    real_time = audit(reserve_lines(FIRST_RT, "rt", adders=adders))
    assert real_time.ok == lawful
    assert any("a scarcity" in warning for warning in real_time.warnings) == lawful
    assert not audit(reserve_lines(stamps()[:1], adders=adders)).ok


def test_a_date_before_the_earliest_revision_asks_for_one(audit):
    lines = lbmp_lines(stamps("2005-05-29"))
    with pytest.raises(InputError, match=r"(?s)0\.csv.*2005-05-29.*--tariff"):
        audit(lines)
    assert audit(lines, tariff="nyiso/2016-base").ok


def test_a_revision_changes_repeals_and_adds_checks(audit, tmp_path):
    revision = """
        format: 1
        extends: nyiso/2016-base
        audit:
          posted:
            energy_component: {tolerance: 0.1}
            nesting: {repealed: true}
          formulas:
            high: {cite: "21.4", table: posted_lbmp, when: ptid == 61752, value: lbmp, at_most: 45}
    """
    path = save(tmp_path / "mine.yaml", [line[8:] for line in revision.splitlines()])
    result = audit(changed(lbmp_lines(), "14:00", "NORTH", LBMP, 0.05), tariff=path)
    assert result.findings.select("check", "cite", "found").rows() == [("high", "21.4", 45.5)]
    assert "nesting" not in {o.check for o in result.outcomes}
    path.write_text(path.read_text().replace("value: lbmp", "value: spin"))
    with pytest.raises(
        InputError, match=r"mine.yaml:\d+: the table posted_lbmp has no column 'spin'"
    ):
        audit(lbmp_lines(), tariff=load_tariff(path))


def test_a_revision_with_no_checks_is_refused(audit):
    with pytest.raises(InputError, match="declares no checks of posted prices"):
        audit(lbmp_lines(), tariff="generic/single-pass")


@pytest.mark.parametrize(
    ("day", "shadow", "unconfirmed"),
    [
        # SP6, Eastern spinning: the text gives $25 in 2018, and postings show $40 from 2021.
        ("2018-05-29", {5: 40}, [None]),
        ("2022-05-29", {5: 40}, []),
        # SP4, Eastern 30-minute: its $40 is second hand, and its floor of zero is not.
        ("2022-05-29", {3: 45}, ["reserves.requirements.east_30.curve.step_1.price"]),
        ("2022-05-29", {3: -2}, [None]),
    ],
)
def test_a_finding_says_when_it_rests_on_an_unconfirmed_value(audit, day, shadow, unconfirmed):
    result = audit(reserve_lines(stamps(day), shadow=[shadow.get(n, 3) for n in range(9)]))
    findings = result.findings.filter(check="shadow_prices")
    assert findings["unconfirmed"].unique().to_list() == unconfirmed
    assert ("may be what is wrong" in "".join(findings["detail"])) == any(unconfirmed)
    assert ("resting on unconfirmed values" in result.summary) == any(unconfirmed)

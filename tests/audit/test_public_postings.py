from datetime import datetime

import pytest

import tariffc

from ..made_up_prices import EASTERN

OASIS = "OASIS_Day-Ahead_Market_Ancillary_Services.csv"


@pytest.fixture
def postings(shared_data):
    return shared_data / "nyiso-postings"


def test_nyisos_files_have_no_findings(postings):
    audit = tariffc.audit(postings)
    assert {outcome.status for outcome in audit.outcomes} == {"passed"}
    assert not audit.warnings
    skipped = [file for file in audit.subject.files if not file.rows]
    assert len(skipped) == 13 and all("not a price file" in file.content for file in skipped)
    eastern = audit.tables["shadow_prices"].filter(constraint="east_spin")
    assert eastern["shadow_price"].max() == 25 and eastern["shortage_step"].count()


def test_five_cents_are_found_in_the_second_autumn_hour(postings, tmp_path):
    lines = (postings / "20191103damlbmp_zone.csv").read_text().splitlines()
    at = [n for n, line in enumerate(lines) if "01:00" in line and "N.Y.C." in line][1]
    cells = lines[at].split(",")
    lines[at] = ",".join([*cells[:3], f"{float(cells[3]) + 0.05:.2f}", *cells[4:]])
    (tmp_path / "changed.csv").write_text("\n".join(lines))
    (row,) = tariffc.audit(tmp_path / "changed.csv").findings.to_dicts()
    assert (row["cite"], row["location"]) == ("17.1.1", "N.Y.C.")
    assert row["interval_start"].isoformat() == "2019-11-03T01:00:00-05:00"


def test_the_city_parts_from_the_southeast_under_the_older_revision(postings):
    findings = tariffc.audit(postings / OASIS, "nyiso/2017-transmission-curve").findings
    assert set(findings["location"]) == {"N.Y.C."}
    assert findings["interval_start"].min() == datetime(2019, 6, 26, 15, tzinfo=EASTERN)
    assert findings["interval_start"].n_unique() == 230

"""The order of day and month, time zones, and the dates that choose a revision."""

from datetime import UTC, date, datetime, timedelta

import pytest
from markdown_it import MarkdownIt

import tariffc
from tariffc.case import load_case
from tariffc.errors import InputError
from tariffc.files import zones
from tariffc.rules import list_revisions, load_tariff

CASE = {
    "format": 1,
    "start": "2022-06-01T00:00",
    "hours": 2,
    "buses": [{"bus": "B", "zone": "A"}],
    "resources": [
        {"resource": "G", "bus": "B", "uol_mw": 300, "response_rate": 3, "reserve_bid": 0}
    ],
    "offers": [{"resource": "G", "to_mw": 300, "price": 20}],
    "load": [{"zone": "A", "bid_mw": 100}],
}
GENERIC = CASE | {"tariff": "generic/single-pass"}


def revision(tmp_path, text):
    (tmp_path / "r.yaml").write_text(f"format: 1\nextends: nyiso/2019-nyc-reserves\n{text}\n")
    return tmp_path / "r.yaml"


def test_a_revision_with_two_orders_shows_both_as_read(tmp_path):
    with pytest.raises(InputError, match=r"month first, as 2022-02-03.*day first, as 2022-04-25"):
        load_tariff(revision(tmp_path, "effective: {date: 02/03/2022, until: 25/04/2022}"))
    tariff = load_tariff(revision(tmp_path, "effective: {date: 03/03/2022, until: 25/04/2022}"))
    assert (tariff.effective, tariff.until) == (date(2022, 3, 3), date(2022, 4, 25))


def test_the_columns_of_a_table_share_one_order_and_so_does_a_case():
    outage = {"resource": "G", "time": "01/06/2022 01:00", "end": "29/08/2022 00:00", "uol_mw": 9}
    case = load_case(GENERIC | {"bids": [outage]})
    assert case.tables["bids"]["time"][0] == datetime(2022, 6, 1, 1, tzinfo=UTC)
    with pytest.raises(InputError, match="'01/06/2022 00:00' is read month first"):
        load_case(GENERIC | {"bids": [outage], "start": "01/06/2022 00:00"})


@pytest.mark.parametrize("name", ["localtime", "posixrules", "right/UTC", "../zones"])
def test_only_tzdatas_names_are_time_zones(name):
    with pytest.raises(InputError, match="there is no time zone"):
        load_case(GENERIC | {"time_zone": name})


def test_where_the_databases_differ_results_follow_tzdata(monkeypatch):
    # As if tzdata knew that Denver had moved to Regina's clock, and polars did not.
    regina = zones.resources.files("tzdata.zoneinfo").joinpath("America/Regina")
    with regina.open("rb") as stream:
        moved = zones.ZoneInfo.from_file(stream, key="America/Denver")
    for module in ("files.zones", "case.header"):
        monkeypatch.setattr(f"tariffc.{module}.time_zone", lambda _: moved)
    results = tariffc.run(GENERIC | {"start": "2030-12-15T00:00", "time_zone": "America/Denver"})
    assert results["lbmp"]["interval_start"].dt.to_string("%H:%M%:z")[0] == "00:00-06:00"
    assert any("disagrees with tzdata" in warning for warning in results.info["warnings"])


def warnings_of(start, tariff=None):
    return " ".join(tariffc.run(CASE | {"start": start}, tariff).info["warnings"])


def test_a_case_that_crosses_into_a_later_revision_is_warned_of():
    crossing = "nyiso/2021-shortage-pricing is in force from 2021-07-13"
    assert crossing in warnings_of("2021-07-12T23:00")
    assert "in force" not in warnings_of("2021-07-12T22:00")
    assert "in force" not in warnings_of("2021-07-12T23:00", "nyiso/2020-energy-storage")


def test_a_date_after_the_last_revision_is_warned_of():
    last = [each for each in list_revisions() if each.effective][-1]
    later, ended = last.effective + timedelta(days=1), f"revisions end on {last.effective}"
    assert ended in warnings_of(f"{later}T00:00")
    assert ended in warnings_of("2019-07-01T00:00", later)
    assert ended not in warnings_of(f"{last.effective}T00:00") + warnings_of(str(later), last.id)


def test_no_value_escapes_a_markdown_diff(tmp_path):
    text = r'"a\n```\n<img src=x>\n````\n<b>"'
    new = revision(tmp_path, f"bidding: {{resources: {{size: {{message: {text}}}}}}}")
    html = MarkdownIt().render(tariffc.diff("nyiso/2019-nyc-reserves", new).markdown())
    assert "&lt;img" in html and "<img" not in html and "<b>" not in html

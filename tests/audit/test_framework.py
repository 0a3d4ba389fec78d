import polars as pl
import pytest

import tariffc
from tariffc.audit.checks import POSTED_CHECKS, RESULT_CHECKS, compare
from tariffc.errors import InputError
from tariffc.rules.schema import revision_schema

from .. import made_up_prices as made_up


def edited(audit):
    return next(outcome for outcome in audit.outcomes if outcome.check == "edited")


def test_the_schema_lists_exactly_the_registered_checks():
    groups = revision_schema()["properties"]["audit"]["properties"]
    assert groups["posted"]["properties"].keys() == POSTED_CHECKS.keys()
    assert groups["results"]["properties"].keys() == RESULT_CHECKS.keys()


@pytest.mark.parametrize(
    ("relation", "failed"), [("equals", "adef"), ("at_least", "aef"), ("at_most", "def")]
)
def test_the_tolerance_itself_passes_and_a_missing_value_fails(relation, failed):
    values = [0.27, 0.28, 0.32, 0.33, None, float("nan")]
    rows = pl.DataFrame({"location": list("abcdef"), "expected": 0.3, "found": values})
    tally = compare(rows, 0.02, relation, detail="")
    assert (tally.checked, "".join(tally.findings["location"])) == (6, failed)


def test_an_edited_table_is_a_finding(tmp_path):
    results = made_up.results()
    assert edited(tariffc.audit(results)).status == "not checked"
    results.write(tmp_path / "run")
    assert edited(tariffc.audit(tmp_path / "run")).status == "passed"
    table = tmp_path / "run" / "lbmp.csv"
    table.write_text(table.read_text().replace(",20,20,", ",21,20,", 1))
    assert edited(tariffc.audit(tmp_path / "run")).tally.findings["location"].to_list() == [
        "lbmp.csv"
    ]


def test_a_result_folder_is_audited_alone(tmp_path):
    made_up.results().write(tmp_path / "run")
    with pytest.raises(InputError, match="not the only input"):
        tariffc.audit([tmp_path / "run", made_up.save(tmp_path / "a.csv", made_up.lbmp_lines())])

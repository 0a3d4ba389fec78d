"""Whether a result folder is as the run wrote it."""

import polars as pl

from ...results import Results
from ..checks import Check, Rule, Tally, not_checked


def _edited(results: Results, rule: Rule) -> Tally:
    # Only results that were opened from a folder carry the record of it in `info`.
    if "case_hash" not in results.info:
        return not_checked("the results were not read from a folder")
    findings = pl.DataFrame({"location": list(results.edited)}).with_columns(
        detail=pl.lit("the file has changed or gone since the run wrote it")
    )
    return Tally(len(results.tables), findings)


EDITED = Check(
    "edited",
    "The folder is as the run wrote it",
    "Each table, and the case, tariff and report beside them, has the hash that run.json records.",
    "table",
    "",
    _edited,
)

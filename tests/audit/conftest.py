from dataclasses import replace
from datetime import timedelta
from functools import cache
from importlib import resources

import polars as pl
import pytest

import tariffc
from tariffc.case import load_case


@pytest.fixture(scope="session")
def bundled_hours():
    """Clear some hours of the bundled day: it has a trip at 14:07 and an activation at 16:00."""

    @cache
    def clear(revision, first, hours):
        case = load_case(resources.files("tariffc.examples") / "new-york-summer-day", revision)
        # The day's initial state is that of midnight.
        blank = {name: pl.lit(None, pl.Float64) for name in ("initial_mw", "initial_hours")}
        tables = case.tables | {
            "resources": case.tables["resources"].with_columns(**blank),
            "interchange_limits": case.tables["interchange_limits"].with_columns(
                initial_mw=blank["initial_mw"]
            ),
        }
        start = case.start + timedelta(hours=first)
        actions = tables["corrective_actions"]
        tables["corrective_actions"] = actions.filter(pl.col("time") >= start)
        cut = replace(case, start=start, hours=hours, tables=tables)
        return tariffc.run(cut, revision, gap=0.01)

    return clear

"""What a study remembers of each run."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

import polars as pl

DONE, FAILED, SKIPPED = "done", "failed", "skipped"
_TEXT, _NUMBER = pl.String(), pl.Float64()
RUNS: dict[str, pl.DataType] = {
    **dict.fromkeys(("revision", "case", "start", "status", "error", "tariff", "audit"), _TEXT),
    "findings": pl.Int64(),
    "warnings": pl.List(_TEXT),
    **dict.fromkeys(("da_cost", "rt_cost", "seconds"), _NUMBER),
    "reused": pl.Boolean(),
    "case_hash": _TEXT,
}
PRICES: dict[str, pl.DataType] = {
    **dict.fromkeys(("revision", "case", "market", "zone"), _TEXT),
    **dict.fromkeys(("hours", "mean", "lowest", "highest"), _NUMBER),
}


@dataclass(frozen=True, eq=False, repr=False)
class Runs:
    folder: Path
    runs: pl.DataFrame
    prices: pl.DataFrame
    info: dict[str, Any]

    @property
    def ok(self) -> bool:
        """Whether every run is done."""
        return bool((self.runs["status"] == DONE).all())

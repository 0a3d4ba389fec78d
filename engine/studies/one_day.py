"""A study's work for one case under one revision."""

import math
import time
from typing import Any

import polars as pl

from ..audit import audit
from ..case import Case
from ..clearing import run_with
from ..clock import INTERVAL_HOURS
from ..model.solvers import Settings
from ..results import Results
from ..results.columns import parquet_bytes
from ..results.results import result_files, table_files
from ..rules import Tariff
from .state import end_state
from .store import day_file
from .tasks import Files

FINDINGS = "findings"


def clear_day(
    key: str,
    case: Case,
    tariff: Tariff,
    settings: Settings,
    market: str | None,
    advisory: bool,
    audited: bool,
) -> Files:
    """A result folder in Parquet, with the audit's findings and what the summary needs."""
    began = time.monotonic()
    results = run_with(case, tariff, settings, market, advisory)
    warnings, extra = list(results.info["warnings"]), {}
    summary: dict[str, Any] = {"tariff": tariff.id, "case_hash": case.hash}
    if audited:
        verdict = audit(results)
        warnings += verdict.warnings
        summary |= {"audit": verdict.summary, "findings": verdict.findings.height}
        extra[f"{FINDINGS}.parquet"] = parquet_bytes(verdict.findings)
    costs = results["intervals"].partition_by("market")
    summary |= {f"{rows['market'][0]}_cost": _sum(rows["production_cost"]) for rows in costs}
    summary |= {"warnings": warnings, "seconds": round(time.monotonic() - began, 2)}
    extra |= day_file(key, summary=summary, prices=_prices(results), state=end_state(results))
    return result_files(results, table_files(results, "parquet"), extra)


def _sum(values: pl.Series) -> float:
    return round(math.fsum(values), 2)


def _prices(results: Results) -> list[dict[str, Any]]:
    """Each zone's mean, lowest and highest LBMP. The sums are exact, so any worker's agree."""
    zones = results["lbmp"].filter(location_type="zone").with_columns(hours=INTERVAL_HOURS)
    rows = []
    for (market, zone), own in zones.group_by("market", "location", maintain_order=True):
        lbmp, total = own["lbmp"], math.fsum(own["hours"])
        mean = math.fsum(lbmp * own["hours"]) / total
        rows.append(
            {"market": market, "zone": zone, "hours": round(total, 4), "mean": round(mean, 4)}
            | {"lowest": lbmp.min(), "highest": lbmp.max()}
        )
    return rows

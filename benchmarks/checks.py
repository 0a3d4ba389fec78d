"""What is read from tariffc's results once the clock has stopped."""

import json
from pathlib import Path

import polars as pl

import tariffc

from .plain_dispatch import as_case, plain_dispatch
from .process import Record, serve

_OVERLOAD_MW = 0.001


def _results(spec: Record) -> tariffc.Results:
    return tariffc.open_results(Path(spec["folder"], "out"))


def _verdict(audited: tariffc.Audit) -> Record:
    return {"audit_ok": audited.ok, "audit": audited.summary}


def _for_pypsa(results: tariffc.Results, market: str, spec: Record) -> Record:
    problem = plain_dispatch(results, market, spec.get("intervals", 1))
    Path(spec["folder"], "plain.json").write_text(json.dumps(problem))
    return problem


def audit(spec: Record) -> Record:
    return _verdict(tariffc.audit(_results(spec)))


def prices(spec: Record) -> Record:
    results = _results(spec)
    _for_pypsa(results, "da", spec)
    buses = results["lbmp"].filter(location_type="bus").select("location", "lbmp")
    return _verdict(tariffc.audit(results)) | {"prices": dict(buses.rows())}


def dispatch(spec: Record) -> Record:
    """PyPSA solves less than RTD does, so tariffc clears that smaller problem to compare with."""
    results = _results(spec)
    plain = tariffc.run(as_case(_for_pypsa(results, "rt", spec)))
    costs = plain["intervals"]["production_cost"].to_list()
    return _verdict(tariffc.audit(results)) | {"costs": costs}


def security(spec: Record) -> Record:
    results = _results(spec)
    audited = tariffc.audit(results)
    (flows,) = (outcome for outcome in audited.outcomes if outcome.check == "security")
    over = results["shadow_prices"].filter(pl.col("shortage_mw") > _OVERLOAD_MW)
    return _verdict(audited) | {
        "flows_checked": flows.checked,
        "unseen_overloads": flows.tally.findings.height,
        "overloads": over.height,
        "overloaded_lines": over["constraint"].n_unique(),
        "worst_overload_mw": over["shortage_mw"].max() or 0.0,
    }


if __name__ == "__main__":
    serve({f.__name__: f for f in (audit, prices, dispatch, security)})

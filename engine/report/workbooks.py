"""The workbooks of a run and of statements."""

from collections.abc import Sequence

import polars as pl

from ..audit import Audit
from ..results import Results
from ..settlement import Statement
from .result_views import zonal_summary
from .workbook import Summary, workbook_bytes

_AMOUNT = pl.col("amount").sum().round(2)


def run_workbook(results: Results, audit: Audit | None = None) -> bytes:
    """The bytes of an .xlsx file: a summary, and a sheet for each result table that has rows."""
    markets = results["intervals"].group_by("market", maintain_order=True)
    tables = {
        "Production cost, $": markets.agg(pl.col("production_cost").sum().round(2)),
        "Zonal LBMPs, $/MWh": zonal_summary(results),
    }
    if "settlement" in results:
        paid = results["settlement"].group_by("market", "party_kind", maintain_order=True)
        tables["Net payments, $. A positive amount is paid to the party"] = paid.agg(_AMOUNT)
    lines = [
        f"Audit: {audit.summary}." if audit else "The results were not audited.",
        *(f"Warning: {warning}" for warning in results.record["warnings"]),
        f"Tariff hash {results.tariff.hash}",
        f"Case hash {results.case.hash}",
    ]
    summary = Summary(f"{results.case.name} under {results.tariff.id}", lines, tables)
    return workbook_bytes(summary, {name: [t] for name, t in results.tables.items() if len(t)})


def statements_workbook(statements: Sequence[Statement]) -> bytes:
    """The bytes of an .xlsx file that holds every one of these parties' tables."""

    def joined(name: str) -> pl.DataFrame:
        return pl.concat(
            each.tables[name].select(
                pl.lit(each.party).alias("party"),
                pl.lit(each.party_kind).alias("party_kind"),
                pl.exclude("party", "party_kind"),
            )
            for each in statements
        )

    tables = {name: joined(name) for each in statements[:1] for name in each.tables}
    totals = [(s.party, s.party_kind, s.start, s.end, float(s.total)) for s in statements]
    columns = ["party", "party_kind", "start", "end", "amount"]
    small = {"Totals, $": pl.DataFrame(totals, columns, orient="row")}
    if tables:
        charges = tables["lines"].group_by("market", "party_kind", "charge", maintain_order=True)
        small["By charge, $"] = charges.agg(_AMOUNT)
    warnings = dict.fromkeys(f"Warning: {w}" for each in statements for w in each.warnings)
    summary = Summary("Statements", ["A positive amount is paid to the party.", *warnings], small)
    return workbook_bytes(summary, {name: [table] for name, table in tables.items()})

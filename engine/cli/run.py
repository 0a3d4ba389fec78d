"""`tariffc run`: clear and settle a case."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from .options import Gap, Market, Out, Templates, TimeLimit
from .progress import progress_bar

if TYPE_CHECKING:
    from ..results import Results


def run(
    case: Annotated[
        Path, typer.Argument(metavar="CASE", help="A case's folder, case.yaml or workbook.")
    ],
    out: Out,
    tariff: Annotated[
        str | None,
        typer.Option(
            metavar="REV",
            help="A bundled id, a date or a file. The default is the case's own, else the "
            "revision in force on its date.",
        ),
    ] = None,
    market: Market = None,
    gap: Gap = 0.001,
    time_limit: TimeLimit = None,
    solver: Annotated[
        str | None, typer.Option(metavar="NAME", help="Another solver that Pyomo knows.")
    ] = None,
    advisory: Annotated[
        bool, typer.Option("--advisory", help="Also write real time's advisory results.")
    ] = False,
    no_report: Annotated[
        bool, typer.Option("--no-report", help="Skip the audit and report.html.")
    ] = False,
    templates: Templates = None,
) -> None:
    """Clear a case's markets, settle them, and write the result tables with a report.

    \b
    Example:
      tariffc run examples/new-york-summer-day --tariff nyiso/2016-base --out out
    """
    from ..clearing import run as clear
    from ..results import check_results_folder

    check_results_folder(out, [] if no_report else ["report.html"])
    with progress_bar() as progress:
        results = clear(
            case,
            tariff,
            market=market and market.value,
            gap=gap,
            time_limit=time_limit,
            solver=solver,
            advisory=advisory,
            progress=progress,
        )
    for warning in results.info["warnings"]:
        typer.echo(f"Warning: {warning}", err=True)
    extra, verdict = {}, []
    if not no_report:
        from ..audit import audit
        from ..report import render_run

        audited = audit(results)
        extra["report.html"] = render_run(results, audited, templates)
        verdict = [f"Audit: {audited.summary}. The report is {out / 'report.html'}"]
    results.write(out, extra)
    typer.echo("\n".join([*summary(results), "", f"The results are in {out}", *verdict]))


def summary(results: "Results") -> list[str]:
    """Each market's production cost, and its zones' time-weighted mean prices."""
    import polars as pl

    lines = [f"{results.case.name} under {results.tariff.id}"]
    minutes = (pl.col("interval_end") - pl.col("interval_start")).dt.total_minutes()
    for (market,), intervals in results["intervals"].group_by("market", maintain_order=True):
        zones = results["lbmp"].filter(market=market, location_type="zone")
        prices = zones.group_by("location", maintain_order=True).agg(
            mean=(pl.col("lbmp") * minutes).sum() / minutes.sum(),
            lowest=pl.col("lbmp").min(),
            highest=pl.col("lbmp").max(),
        )
        lines += [
            "",
            f"{'Day-ahead' if market == 'da' else 'Real time'}: {len(intervals):,}"
            f" interval{'s' * (len(intervals) != 1)},"
            f" production cost ${intervals['production_cost'].sum():,.2f}",
            f"  {'zone':8}{'mean':>10}{'lowest':>10}{'highest':>10}  ($/MWh)",
            *(f"  {z:8}{a:z10,.2f}{b:z10,.2f}{c:z10,.2f}" for z, a, b, c in prices.head(30).rows()),
        ]
    return lines

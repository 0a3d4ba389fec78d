"""`tariffc run`: clear and settle a case, or a study of many."""

from functools import cache
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from .options import Chain, Gap, Market, Out, Scheduler, Templates, TimeLimit, Workbook, Workers
from .progress import progress_bar

if TYPE_CHECKING:
    from ..results import Results
    from ..studies.folder import Study

_MOST_WARNINGS = 10
_WORKBOOK = "results.xlsx"


def run(
    cases: Annotated[
        list[Path],
        typer.Argument(
            metavar="CASE...",
            help="A case's folder, case.yaml or workbook, or a folder of case folders.",
        ),
    ],
    out: Out,
    tariff: Annotated[
        list[str] | None,
        typer.Option(
            metavar="REV",
            help="A bundled id, a date or a file. The default is the case's own, else the "
            "revision in force on its date. Repeat it for a study of several.",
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
    chain: Chain = False,
    workers: Workers = None,
    scheduler: Scheduler = None,
    workbook: Workbook = False,
) -> None:
    """Clear a case's markets, settle them, and write the result tables with a report.

    Several cases or revisions make a study, which keeps each run in Parquet as it finishes. Repeat
    the command to resume one.

    \b
    Example:
      tariffc run tariffc-demo/case --tariff nyiso/2016-base --out out
    """
    from concurrent.futures import ThreadPoolExecutor

    from ..files.folder import write_folder
    from ..results import check_results_folder
    from ..results.results import result_files, table_files
    from ..studies.days import is_study
    from ..verbs.run import run as clear

    if is_study(cases) or len(tariff or ()) > 1 or scheduler is not None:
        from ..verbs.study import study

        with progress_bar() as progress:
            found = study(
                cases,
                tariff,
                out=out,
                chain=chain,
                workers=workers,
                scheduler=scheduler,
                market=market and market.value,
                gap=gap,
                time_limit=time_limit,
                solver=solver,
                advisory=advisory,
                report=not no_report,
                templates=templates,
                progress=progress,
                warn=warn,
                workbook=workbook,
            )
        return _show_study(found)
    check_results_folder(out, ["report.html"] * (not no_report) + [_WORKBOOK] * workbook)
    with progress_bar() as bar:

        def progress(stage: str, done: int, steps: int) -> None:
            bar(stage, done, steps)
            # The second process sets real time's pace, so this one has time to spare.
            if stage == "real time" and not no_report:
                _load_checkers()

        results = clear(
            cases[0],
            tariff[0] if tariff else None,
            market=market and market.value,
            gap=gap,
            time_limit=time_limit,
            solver=solver,
            advisory=advisory,
            progress=progress,
            workers=workers,
        )
    for warning in results.info["warnings"]:
        warn(warning)
    extra, verdict, audited = {}, [], None
    # polars writes the tables without holding Python up.
    with ThreadPoolExecutor(1) as beside:
        tables = beside.submit(table_files, results)
        if not no_report:
            from ..audit import audit
            from ..report import render_run

            audited = audit(results)
            extra["report.html"] = render_run(results, audited, templates).encode()
            verdict = [f"Audit: {audited.summary}. The report is {out / 'report.html'}"]
    files = result_files(results, tables.result(), extra)
    if workbook:
        from ..report import run_workbook

        # It is not among the files that run.json vouches for, since its reader may save it again.
        files[_WORKBOOK] = run_workbook(results, audited)
    write_folder(out, files)
    typer.echo("\n".join([*summary(results), "", f"The results are in {out}", *verdict]))


@cache
def _load_checkers() -> None:
    for module in ("tariffc.audit.runner", "tariffc.report.run_report", "scipy.optimize"):
        import_module(module)


def warn(warning: str) -> None:
    typer.echo(f"Warning: {warning}", err=True)


def _show_study(found: "Study") -> None:
    from ..studies.summary import failures, warnings

    said = [f"{each['runs']}: {each['text']}" for each in warnings(found)]
    if len(said) > _MOST_WARNINGS:
        said[_MOST_WARNINGS:] = [f"runs.csv has {len(said) - _MOST_WARNINGS:,} more warnings."]
    for warning in [*said, *found.info["warnings"]]:
        warn(warning)
    for each in failures(found):
        typer.echo(f"Error: {each['runs']}: {each['text']}", err=True)
    report = f", and the report is {found.folder / 'report.html'}" * found.info["audited"]
    typer.echo(f"{found}\n\nThe results are in {found.folder}{report}")
    raise typer.Exit(found.info["exit_status"])


def summary(results: "Results") -> list[str]:
    """Each market's production cost, and its zones' time-weighted mean prices."""
    from ..report.result_views import zonal_summary

    lines, zones = [f"{results.case.name} under {results.tariff.id}"], zonal_summary(results)
    for (market,), intervals in results["intervals"].group_by("market", maintain_order=True):
        prices = zones.filter(market=market).drop("market")
        lines += [
            "",
            f"{'Day-ahead' if market == 'da' else 'Real time'}: {len(intervals):,}"
            f" interval{'s' * (len(intervals) != 1)},"
            f" production cost ${intervals['production_cost'].sum():,.2f}",
            f"  {'zone':8}{'mean':>10}{'lowest':>10}{'highest':>10}  ($/MWh)",
            *(f"  {z:8}{a:z10,.2f}{b:z10,.2f}{c:z10,.2f}" for z, a, b, c in prices.head(30).rows()),
        ]
    return lines

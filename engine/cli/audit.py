"""`tariffc audit`, `backcast` and `export`: results and posted prices."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from .options import Out, Templates

if TYPE_CHECKING:
    from ..audit import Audit

_MOST_LISTED = 5


def audit(
    paths: Annotated[
        list[Path],
        typer.Argument(
            metavar="DIR_OR_POSTED_FILE...",
            help="A result folder; or NYISO's posted price files, folders of them and zips.",
        ),
    ],
    out: Out,
    tariff: Annotated[
        str | None,
        typer.Option(
            metavar="REV",
            help="A bundled id, a date or a file. The default is the results' own, or for posted "
            "prices the revision in force on each date.",
        ),
    ] = None,
    templates: Templates = None,
) -> None:
    """Check results or posted prices against a revision. Exits 1 if there is a finding.

    Example: tariffc audit 20190529damlbmp_zone.csv 20190529damasp.csv --out audit
    """
    from ..audit import audit as run_audit
    from ..files.folder import check_folder
    from ..report import render_audit

    check_folder(out, ["findings.csv", "checks.csv", "report.html"])
    result = run_audit(paths, tariff)
    result.write(out, {"report.html": render_audit(result, templates)})
    _print(result)
    typer.echo(f"\n{result.summary}. The report is {out / 'report.html'}")
    if not result.ok:
        raise typer.Exit(1)


def _print(result: "Audit") -> None:
    from ..postings import Postings
    from ..report.formats import count, when

    files = result.subject.files if isinstance(result.subject, Postings) else []
    skipped = [f"Not audited: {file.name} ({file.content})" for file in files if not file.rows]
    for lines in (skipped, [f"Warning: {warning}" for warning in result.warnings]):
        for line in lines[:_MOST_LISTED]:
            typer.echo(line, err=True)
        if len(lines) > _MOST_LISTED:
            typer.echo(f"... and {len(lines) - _MOST_LISTED:,} more, in the report", err=True)
    typer.echo(f"Held to {', '.join(tariff.id for tariff in result.tariffs)}\n")
    names = max(len(outcome.check) for outcome in result.outcomes)
    cites = max(len(outcome.cite) for outcome in result.outcomes)
    for outcome in result.outcomes:
        extent = outcome.reason or count(outcome.checked, outcome.counts)
        if outcome.status == "findings":
            extent = f"{outcome.tally.findings.height:,} in {extent}"
        typer.echo(
            f"{outcome.status:11}  {outcome.check:{names}}  {outcome.cite:{cites}}  {extent}"
        )
    if not result.ok:
        typer.echo("\nThe first findings:")
    for row in result.findings.head(_MOST_LISTED).to_dicts():
        place = [row["cite"], row["market"], row["interval_start"] and when(row["interval_start"])]
        values = [
            f"{key} {row[key]:z,.2f}" for key in ("expected", "found") if row[key] is not None
        ]
        figures = f" ({', '.join(values)})" if values else ""
        where = ", ".join(filter(None, [*place, row["location"]]))
        typer.echo(f"  {where}: {row['detail']}{figures}")


def backcast(
    results: Annotated[
        list[Path],
        typer.Argument(metavar="DIR...", help="Result folders, one for each day."),
    ],
    posted: Annotated[
        list[Path],
        typer.Option(
            metavar="FILE...",
            help="Posted zonal LBMP files, folders or zips; the day before gives a baseline.",
        ),
    ],
    out: Out,
    templates: Templates = None,
) -> None:
    """Compare runs with the posted prices for the same days: error, bias and correlation by zone.

    Example: tariffc backcast out --posted 20190529damlbmp_zone.csv --out backcast
    """
    from ..audit.backcast import ALL_ZONES
    from ..audit.backcast import backcast as compare
    from ..files.folder import check_folder
    from ..report.backcast_report import describe, render_backcast
    from ..report.formats import number

    check_folder(out, ["backcast.csv", "hours.csv", "report.html"], "backcast")
    # An option takes one value, so the rest of `--posted *.csv` arrives among the arguments.
    folders = [path for path in results if not path.is_file()]
    compared = compare(folders, [*posted, *(path for path in results if path.is_file())])
    compared.write(out, {"report.html": render_backcast(compared, templates)})
    for warning in compared.warnings:
        typer.echo(f"Warning: {warning}", err=True)
    columns = ("mean_posted", "mean_run", "bias", "mae", "rmse", "correlation", "baseline_mae")
    typer.echo("market  zone" + "".join(f"  {name:>7}" for name in columns))
    for row in compared.scores.to_dicts():
        figures = "".join(f"  {number(row[name]):>{max(len(name), 7)}}" for name in columns)
        typer.echo(_ascii(f"{row['market']:6}  {row['zone']:4}{figures}"))
    typer.echo()
    for row in compared.scores.filter(zone=ALL_ZONES).to_dicts():
        typer.echo(_ascii("\n".join(describe(row))))
    typer.echo(f"The report is {out / 'report.html'}")


def _ascii(line: str) -> str:
    """Plain hyphens, which any console shows and any script parses."""
    return line.replace("\N{MINUS SIGN}", "-").replace("\N{EN DASH}", "-")


def export(
    results: Annotated[Path, typer.Argument(metavar="DIR", help="A result folder.")],
    out: Out,
) -> None:
    """Write a run's LBMPs and reserve prices in the layouts of NYISO's daily files.

    Example: tariffc export out --out posted
    """
    from .. import postings
    from ..results import open_results

    opened = open_results(results)
    if opened.edited:
        typer.echo(f"Warning: edited since the run: {', '.join(opened.edited)}", err=True)
    if (minutes := opened.tariff.typed.day_ahead.interval_minutes) < 60:
        said = f"the day-ahead layouts are hourly, so they hold means of {minutes}-minute prices"
        typer.echo(f"Warning: {said}.", err=True)
    for path in postings.export(opened, out):
        typer.echo(path)

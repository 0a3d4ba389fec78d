"""`tariffc impact` and `tariffc demo`: what a revision does in dollars."""

from pathlib import Path
from typing import Annotated

import typer

from .options import Chain, Gap, Market, Out, Scheduler, Templates, TimeLimit, Workbook, Workers
from .progress import progress_bar
from .run import warn

_REV = "a bundled id, a date, a file, or REF:FILE as git holds it."
Repeats = Annotated[
    int,
    typer.Option(
        metavar="N",
        help="Repeat each comparison so often from other commitments, to measure its noise. "
        "With 0, noise is unknown.",
    ),
]


def impact(
    a: Annotated[str, typer.Argument(metavar="REV_A", help=f"The revision before: {_REV}")],
    b: Annotated[str, typer.Argument(metavar="REV_B", help="The revision after.")],
    cases: Annotated[list[Path], typer.Argument(metavar="CASE...", help="The cases to clear.")],
    out: Out,
    sweep: Annotated[
        list[str] | None,
        typer.Option(metavar="PATH=a,b,c", help="Also try these values of one parameter of REV_B."),
    ] = None,
    no_attribution: Annotated[
        bool,
        typer.Option("--no-attribution", help="Apply the changes all at once, which is quicker."),
    ] = False,
    market: Market = None,
    gap: Gap = 0.001,
    time_limit: TimeLimit = None,
    templates: Templates = None,
    chain: Chain = False,
    workers: Workers = None,
    scheduler: Scheduler = None,
    repeats: Repeats = 2,
    workbook: Workbook = False,
) -> None:
    """Clear the same cases under two revisions, and report what moves and which change moves it.

    \b
    Example:
      tariffc impact nyiso/2016-base proposal.yaml tariffc-demo/case --out impact
    """
    from ..errors import Fault, InputError
    from ..impact.comparison import check_impact_folder
    from ..report.templating import templates_folder
    from ..verbs.impact import impact as compare

    if sweep and len(sweep) > 1:
        raise InputError(Fault("--sweep is given more than once", "Sweep one parameter at a time."))
    check_impact_folder(out, workbook)
    templates = templates and templates_folder(templates)
    with progress_bar() as progress:
        found = compare(
            a,
            b,
            cases,
            sweep=sweep[0] if sweep else None,
            attribution=not no_attribution,
            market=market and market.value,
            gap=gap,
            time_limit=time_limit,
            chain=chain,
            workers=workers,
            scheduler=scheduler,
            keep=out / "days",
            progress=progress,
            warn=warn,
            repeats=repeats,
        )
    for warning in found.info["warnings"]:
        warn(warning)
    for failure in (failures := found.info["failures"]):
        typer.echo(f"Error: {failure['case']}: {failure['error']}", err=True)
    found.write(out, templates, workbook=workbook)
    typer.echo(f"{found}\n\nThe tables are in {out}, and the report is {out / 'report.html'}")
    if failures:
        typer.echo(f"Left out, having failed: {', '.join(each['case'] for each in failures)}")
        raise typer.Exit(max(each["exit_status"] for each in failures))


def demo(
    out: Annotated[Path, typer.Option(metavar="DIR", help="The folder to write to.")] = Path(
        "tariffc-demo"
    ),
    repeats: Repeats = 2,
) -> None:
    """Clear the bundled day under two revisions, and leave linked reports.

    Example: tariffc demo
    """
    from ..verbs.demo import Demo

    shown = Demo(out)
    typer.echo(f"{shown.diff}\n")
    with progress_bar() as progress:
        found = shown.run(progress, repeats)
    typer.echo(f"{found}\n\nOpen {out / 'index.html'} for the reports. Then try:")
    typer.echo("\n".join(f"  {command}" for command in shown.next_commands(found)))

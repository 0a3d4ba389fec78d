"""`tariffc statements` and `tariffc uplift`: what is made from settled runs."""

from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Annotated

import typer

from .options import Out, Templates, Workbook, day

Folders = Annotated[
    list[Path],
    typer.Argument(
        metavar="DIR...", help="Result folders, or a folder of them. They may not overlap in time."
    ),
]


def statements(
    folders: Folders,
    out: Out,
    party: Annotated[
        list[str] | None,
        typer.Option(metavar="NAME", help="A party; give it again for more. The default is all."),
    ] = None,
    templates: Templates = None,
    workbook: Workbook = False,
) -> None:
    """Write each party a folder that holds its own charges and schedules, and nobody else's.

    \b
    Example:
      tariffc statements out --party J --out statements
    """
    from ..files.csv_writer import csv_bytes
    from ..files.folder import check_folder
    from ..report.settlement_reports import render_statement
    from ..settlement import parties

    check_folder(out)
    every, files = parties.statements(folders, party or ()), {}
    for name, each in zip(parties.folder_names(every), every, strict=True):
        files[f"{name}/statement.html"] = render_statement(each, templates).encode()
        files |= {f"{name}/{table}.csv": csv_bytes(rows) for table, rows in each.tables.items()}
    if workbook:
        from ..report import statements_workbook

        files["statements.xlsx"] = statements_workbook(every)
    _write(out, "statements", files, dict.fromkeys(w for each in every for w in each.warnings))
    width = max((len(each.party) for each in every), default=0)
    for each in every:
        typer.echo(f"{each.party:{width}}  {each.party_kind:18}{each.total:18,.2f}")
    typer.echo(f"A positive amount is paid to the party. The statements are in {out}")


def uplift(
    folders: Folders,
    out: Out,
    tariff: Annotated[
        str | None,
        typer.Option(
            metavar="REV", help="The revision that defines the reports. The default is the runs'."
        ),
    ] = None,
    month: Annotated[
        str | None, typer.Option(metavar="YYYY-MM", help="The month, where the runs cover several.")
    ] = None,
    invoiced: Annotated[
        str | None,
        typer.Option(
            metavar="DATE",
            help="The day of the month's first invoice, which dates the updates.",
        ),
    ] = None,
    templates: Templates = None,
) -> None:
    """Write a month's reports of uplift and of operator-initiated commitments.

    \b
    Example:
      tariffc uplift runs/2019-07 --invoiced 2019-08-07 --out postings
    """
    from ..files.csv_writer import csv_bytes
    from ..files.folder import check_folder
    from ..report.settlement_reports import render_uplift
    from ..settlement import uplift as report

    check_folder(out)
    made = report(
        folders, tariff, month=month, invoiced=day(invoiced, "--invoiced") if invoiced else None
    )
    files = {f"{name}.csv": csv_bytes(table) for name, table in made.tables.items()}
    files["report.html"] = render_uplift(made, templates).encode()
    _write(out, "uplift", files, made.warnings)
    typer.echo(f"{made.month} under {made.tariff.id}")
    for name, due in made.tables["due_dates"].filter(posting="first")["report", "due"].rows():
        table = made.tables[name]
        size = f"${table['amount'].sum():,.2f}" if "amount" in table else f"{len(table):,}"
        typer.echo(f"  {name:22}{size:>16}  due {due}")
    typer.echo(f"The reports are in {out}")


def _write(out: Path, kind: str, files: Mapping[str, bytes], warnings: Iterable[str]) -> None:
    from ..files.folder import write_folder

    for warning in warnings:
        typer.echo(f"Warning: {warning}", err=True)
    write_folder(out, files, kind)

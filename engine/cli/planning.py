"""`tariffc sre` and `tariffc net-benefits`."""

from pathlib import Path
from typing import Annotated

import typer

from .options import Out

_Tariff = Annotated[str | None, typer.Option(metavar="REV", help="A bundled id, a date or a file.")]
_ORDERS = {
    "start": "starts, for",
    "continue": "goes on starting, for",
    "abort": "aborts its start for",
}


def sre(
    case: Annotated[Path, typer.Argument(metavar="CASE", help="A case with an outlook table.")],
    out: Out,
    tariff: _Tariff = None,
) -> None:
    """Commit, keep or abort units with long starts, for the days after the next dispatch day.

    \b
    Example:
      tariffc sre examples/heat-wave.yaml --out week
    """
    from .. import planning

    found = planning.sre(case, tariff)
    found.write(out)
    _warn(found.warnings)
    for (day_one,), days in found.days.group_by("day_one", maintain_order=True):
        tightest = days.sort("surplus_mw", maintain_order=True).row(0, named=True)
        mw = tightest["surplus_mw"]
        state = f"{mw:,.1f} MW to spare" if mw >= 0 else f"{-mw:,.1f} MW short"
        typer.echo(f"From {day_one}: the tightest day is {tightest['day']}, {state}")
        for row in found.long_starts.filter(day_one=day_one).rows(named=True):
            paid = "" if row["guarantee"] is None else f", and is paid ${row['guarantee']:,.2f}"
            typer.echo(f"  {row['resource']} {_ORDERS[row['action']]} {row['first_day']}{paid}")
    if found.long_starts.is_empty():
        typer.echo("No long start is ordered.")
    else:
        typer.echo(f"To carry these out, give a case `long_starts: {out / 'long_starts.csv'}`.")
    typer.echo(f"The tables are in {out}")


def net_benefits(
    reference: Annotated[
        list[Path],
        typer.Argument(
            metavar="CASE_OR_CSV...",
            help="The reference month's offers: cases, or tables of time, resource, mw and price.",
        ),
    ],
    month: Annotated[str, typer.Option(metavar="YYYY-MM", help="The study month.")],
    reference_gas: Annotated[
        str,
        typer.Option(
            metavar="PRICE_OR_CSV",
            help="The reference month's gas price, or a table of day and price.",
        ),
    ],
    study_gas: Annotated[
        float, typer.Option(metavar="PRICE", help="The gas price expected in the study month.")
    ],
    retire: Annotated[
        list[str] | None, typer.Option(metavar="NAME", help="A resource to leave out. Repeatable.")
    ] = None,
    entrants: Annotated[
        Path | None, typer.Option(metavar="CASE_OR_CSV", help="The offers of new resources.")
    ] = None,
    tariff: _Tariff = None,
    out: Annotated[
        Path | None, typer.Option(metavar="DIR", help="A folder for the floor and its curve.")
    ] = None,
) -> None:
    """Find a month's net benefit offer floor for demand reductions.

    \b
    Example:
      tariffc net-benefits tariffc-demo/case --month 2018-07 --reference-gas 2.6 --study-gas 2.9
    """
    from .. import planning

    found = planning.net_benefits(
        *reference,
        month=month,
        reference_gas=_price_or_file(reference_gas),
        study_gas=study_gas,
        retire=retire or (),
        entrants=entrants,
        tariff=tariff,
    )
    if out:
        found.write(out)
    _warn(found.warnings)
    typer.echo(
        f"The net benefit offer floor for {found.month:%Y-%m} is ${found.floor:,.2f}/MWh, to be"
        f" posted by {found.post_by}.\nIt lies at {found.mw:,.0f} MW on a curve that follows"
        f" the average offers of {found.hours:,} hours with an error of {found.error:.1%}."
    )
    if out:
        typer.echo(f"The tables are in {out}")


def _price_or_file(text: str) -> float | Path:
    try:
        return float(text.removeprefix("$"))
    except ValueError:
        return Path(text)


def _warn(warnings: list[str]) -> None:
    for warning in warnings:
        typer.echo(f"Warning: {warning}", err=True)

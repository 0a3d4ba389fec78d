"""`tariffc import`: turn a public data set into a case."""

import textwrap
from collections.abc import Iterable
from datetime import date
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from ..errors import Fault, InputError
from .options import day

if TYPE_CHECKING:
    from ..importers import ImportedCase

_LONGEST_NOTE = 380

app = typer.Typer(
    help="Turn a public data set into a case, and list what had to be assumed or left out.\n\n"
    "Example: tariffc import matpower case5.m --out case5",
    no_args_is_help=True,
)

File = Annotated[Path, typer.Argument(metavar="SOURCE", help="The file to read.")]
Folder = Annotated[Path, typer.Argument(metavar="SOURCE", help="The data set's folder.")]
Out = Annotated[Path, typer.Option(metavar="CASE_DIR", help="The case folder to write.")]
Start = Annotated[str | None, typer.Option("--date", metavar="D", help="The day it starts on.")]
Days = Annotated[
    str,
    typer.Option(
        "--date", metavar="D", help="A day, or FROM..TO for a folder of cases, one a day."
    ),
]
Assumptions = Annotated[
    Path | None, typer.Option(metavar="FILE", help="A YAML file of changes to the assumptions.")
]


@app.command()
def matpower(
    source: File,
    out: Out,
    start: Start = None,
    steps: Annotated[
        int | None, typer.Option(help="Equal steps for a polynomial cost; else enough for 0.5%.")
    ] = None,
    losses: Annotated[bool, typer.Option("--losses", help="Keep the lines' resistance.")] = False,
    hours: Annotated[int | None, typer.Option(help="The case's length; one by default.")] = None,
    load_shape: Annotated[
        str | None,
        typer.Option(metavar="A,B,...", help="Each hour's share of the load; else a summer day's."),
    ] = None,
    commit: Annotated[bool, typer.Option("--commit", help="Let the market commit units.")] = False,
    secure_all_lines: Annotated[
        bool, typer.Option("--secure-all-lines", help="Make every line a contingency.")
    ] = False,
    emergency_rating: Annotated[
        float, typer.Option(help="The limit after a contingency over rateA, with no higher rateB.")
    ] = 1.0,
) -> None:
    """A MATPOWER or pglib-opf case file.

    Example: tariffc import matpower case5.m --out case5
    """
    from ..importers import import_matpower

    case = import_matpower(
        source,
        day=day(start, "--date") if start else None,
        steps=steps,
        losses=losses,
        hours=hours,
        load_shape=_shares(load_shape) if load_shape else (),
        commit=commit,
        secure_all_lines=secure_all_lines,
        emergency_rating=emergency_rating,
    )
    _write([case], out)


@app.command()
def pglib_uc(source: File, out: Out, start: Start = None) -> None:
    """A pglib-uc benchmark, as the problem that it publishes.

    Example: tariffc import pglib-uc rts_gmlc/2020-07-06.json --out uc
    """
    from ..importers import import_pglib_uc

    _write([import_pglib_uc(source, day=day(start, "--date") if start else None)], out)


@app.command()
def rts_gmlc(source: Folder, out: Out, days: Days, assumptions: Assumptions = None) -> None:
    """A day of the RTS-GMLC test system, day-ahead and in real time.

    Example: tariffc import rts-gmlc RTS_Data --date 2020-07-06 --out rts
    """
    from ..importers import import_rts_gmlc

    first, last = _range(days)
    cases = import_rts_gmlc(source, first, last, assumptions=assumptions)
    _write(cases, out, daily=last is not None, check=True)


@app.command()
def nygrid(
    source: Folder,
    out: Out,
    days: Days,
    postings: Annotated[
        Path | None,
        typer.Option(metavar="DIR", help="NYISO's pal and isolf files, for a real-time market."),
    ] = None,
    assumptions: Assumptions = None,
) -> None:
    """A day of New York's real fleet and load.

    Example: tariffc import nygrid nygrid --date 2019-07-01..2019-07-31 --out july
    """
    from ..importers import import_nygrid

    first, last = _range(days)
    cases = import_nygrid(source, first, last, postings=postings, assumptions=assumptions)
    _write(cases, out, daily=last is not None, check=True)


@app.command()
def nyiso_bids(
    source: Annotated[Path, typer.Argument(metavar="SOURCE", help="The folder of NYISO's files.")],
    out: Out,
    days: Days,
    fit: Annotated[
        str | None,
        typer.Option(
            metavar="D,FROM..TO",
            help="The days whose posted prices are fitted; else all that the same months have.",
        ),
    ] = None,
    locations: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="Units' zones, such as an edited locations.csv."),
    ] = None,
    assumptions: Assumptions = None,
) -> None:
    """A day of New York's market, from NYISO's masked bids and other postings as downloaded.

    Example: tariffc import nyiso-bids downloads --date 2019-12-01..2019-12-31 --out cases
    """
    from ..importers import import_nyiso_bids
    from ..importers.days import dates_between

    first, last = _range(days)
    chosen = None
    if fit is not None:
        chosen = [each for part in fit.split(",") for each in dates_between(*_range(part, "--fit"))]
    cases = import_nyiso_bids(
        source, first, last, fit=chosen, locations=locations, assumptions=assumptions
    )
    _write(cases, out, daily=last is not None, check=True)


def _range(text: str, option: str = "--date") -> tuple[date, date | None]:
    first, dots, last = text.strip().partition("..")
    return day(first, option), day(last, option) if dots else None


def _shares(text: str) -> list[float]:
    try:
        return [float(share) for share in text.replace(",", " ").split()]
    except ValueError:
        remedy = "Write one share for each hour, as in 0.7,0.85,1."
        raise InputError(
            Fault(f"--load-shape: '{text}' is not a list of numbers", remedy)
        ) from None


def _write(
    cases: Iterable["ImportedCase"], out: Path, daily: bool = False, check: bool = False
) -> None:
    """With `check`, a written case is read back, so a fault points to a line that can be edited."""
    from ..case import load_case

    said: set[str] = set()
    for case in cases:
        folder = out / case.header["start"][:10] if daily else out
        case.write(folder)
        if check:
            load_case(folder)
        first = not said
        for note in case.highlights or case.notes:
            # Later days repeat a list with other members; each case holds its own in full.
            if (topic := note.partition(" (")[0]) not in said:
                shown = textwrap.shorten(note, _LONGEST_NOTE, placeholder=" ... (see case.yaml)")
                typer.echo(textwrap.fill(f"- {shown}", 100, subsequent_indent="  "), err=True)
                said.add(topic)
        if first and case.highlights and (others := len(case.notes) - len(case.highlights)):
            typer.echo(f"- {folder / 'case.yaml'} has {others} more notes.", err=True)
        sizes = (
            f"{name} {len(case.tables.get(name, ())):,}" for name in ("buses", "lines", "resources")
        )
        typer.echo(f"Wrote {folder}: {', '.join(sizes)}.")

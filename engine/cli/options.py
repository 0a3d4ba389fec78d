"""Options that several commands share."""

from datetime import date
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from ..errors import Fault, InputError


class MarketName(StrEnum):
    da = "da"
    rt = "rt"


def day(text: str, option: str) -> date:
    """A date on the command line, written in any way that a file may write it."""
    from ..rules.reading import read_date

    found = read_date(text.strip())
    if found is None:
        remedy = "Write it as 2019-05-29 or 5/29/2019."
        raise InputError(Fault(f"{option}: '{text}' is not a date", remedy))
    return found


def _existing_templates(folder: Path | None) -> Path | None:
    """A report comes last, so a wrong name would otherwise waste the whole run."""
    if folder is None:
        return None
    from ..report.templating import templates_folder

    return templates_folder(folder)


Out = Annotated[Path, typer.Option(metavar="DIR", help="The folder to write to.")]
Templates = Annotated[
    Path | None,
    typer.Option(
        metavar="DIR",
        callback=_existing_templates,
        help="A folder of templates that replace ours of the same name.",
    ),
]
Market = Annotated[
    MarketName | None,
    typer.Option(
        case_sensitive=False,
        help="da stops after the day-ahead market. By default, both run if there is actual_mw.",
    ),
]
Gap = Annotated[float, typer.Option(metavar="G", help="The proven relative gap of a commitment.")]
TimeLimit = Annotated[
    float | None, typer.Option(metavar="SECONDS", help="The most time for each commitment.")
]
Chain = Annotated[
    bool, typer.Option("--chain", help="Start each case from the state in which the last ended.")
]
Workers = Annotated[
    int | None,
    typer.Option(metavar="N", help="The most processes. The default is one for each core."),
]
Scheduler = Annotated[
    str | None,
    typer.Option(metavar="ADDRESS", help="Send many cases to this dask scheduler's workers."),
]
Workbook = Annotated[bool, typer.Option("--workbook", help="Also write one Excel workbook.")]

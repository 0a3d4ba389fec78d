"""Options that several commands share."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer


class MarketName(StrEnum):
    da = "da"
    rt = "rt"


Out = Annotated[Path, typer.Option(metavar="DIR", help="The folder to write to.")]
Templates = Annotated[
    Path | None,
    typer.Option(metavar="DIR", help="A folder of templates that replace ours of the same name."),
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
    typer.Option(metavar="N", help="Processes for many cases. The default is one for each core."),
]
Scheduler = Annotated[
    str | None,
    typer.Option(metavar="ADDRESS", help="Send many cases to this dask scheduler's workers."),
]

"""`tariffc model`: write one solve's model for another solver."""

from pathlib import Path
from typing import Annotated

import typer

from .options import Gap, TimeLimit
from .progress import progress_bar


def model(
    case: Annotated[
        Path, typer.Argument(metavar="CASE", help="A case's folder, case.yaml or workbook.")
    ],
    solve: Annotated[
        str,
        typer.Argument(
            metavar="SOLVE",
            help="day_ahead.PASS, real_time.commitment.PASS or real_time.dispatch.PASS, with "
            ":commitment added for a pass's commitment. A wrong name lists the right ones.",
        ),
    ],
    out: Annotated[Path, typer.Option(metavar="FILE", help="The .mps or .lp file to write.")],
    tariff: Annotated[
        str | None, typer.Option(metavar="REV", help="A bundled id, a date or a file, as for run.")
    ] = None,
    at: Annotated[
        str | None,
        typer.Option(
            metavar="TIME", help="When a real-time commitment posts, or a dispatch interval starts."
        ),
    ] = None,
    gap: Gap = 0.001,
    time_limit: TimeLimit = None,
) -> None:
    """Run a case as far as one solve, and write that solve's model as MPS or LP.

    \b
    Example:
      tariffc model case5 day_ahead.single:commitment --out commitment.lp
    """
    from ..model.model_file import check_model_file, write_model
    from ..verbs.model import pyomo_model

    check_model_file(out)
    with progress_bar() as progress:
        found = pyomo_model(
            case, solve, tariff, at=at, gap=gap, time_limit=time_limit, progress=progress
        )
    write_model(found, out)
    typer.echo(f"The model of {found.local_name} is in {out}")

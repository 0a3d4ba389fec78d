"""`tariffc test`: run worked examples."""

from pathlib import Path
from typing import Annotated

import typer


def test(
    paths: Annotated[
        list[Path],
        typer.Argument(metavar="FILE_OR_DIR...", help="Example files, or folders of them."),
    ],
) -> None:
    """Run worked examples. Exits 1 if an expectation fails, and 2 if an example is invalid.

    \b
    Example:
      tariffc test tests/examples
    """
    from ..verbs.test import find_examples, run_example

    outcomes = []
    for example in find_examples(paths):
        outcomes.append(run_example(example))
        typer.echo(str(outcomes[-1]))
    passed = sum(outcome.passed for outcome in outcomes)
    invalid = sum(bool(outcome.faults) for outcome in outcomes)
    counts = {"passed": passed, "failed": len(outcomes) - passed - invalid, "invalid": invalid}
    typer.echo("\n" + ", ".join(f"{count} {word}" for word, count in counts.items() if count))
    if passed < len(outcomes):
        raise typer.Exit(2 if invalid else 1)

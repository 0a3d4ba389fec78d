"""The command line: one thin module for each command, which imports its work when it runs."""

import io
import os
import sys
from collections.abc import Callable, Sequence
from typing import Annotated, Any

import typer
from typer.core import TyperGroup

from ..errors import Fault, InputError, TariffcError
from ..files.locks import keeping_locks
from . import audit, explain, impact, importing, model, planning, revisions, run, settlement, test

INTERNAL_ERROR, INTERRUPTED, CLOSED_PIPE = 70, 130, 141


class _Commands(TyperGroup):
    def invoke(self, ctx: Any) -> Any:
        try:
            try:
                with keeping_locks():
                    return super().invoke(ctx)
            finally:
                sys.stdout.flush()
        except TariffcError as error:
            count = len(error.faults) if isinstance(error, InputError) else 1
            message = f"{error}\n{count} errors." if count > 1 else f"Error: {error}"
            status = error.exit_status
        except KeyboardInterrupt:
            message, status = "Interrupted.", INTERRUPTED
        except BrokenPipeError:
            _discard_output()
            raise typer.Exit(CLOSED_PIPE) from None
        except OSError as error:
            if error.filename is None:
                _discard_output()
            cause, file = str(error.strerror or error), error.filename and str(error.filename)
            remedy = "Check the file's name and permissions, and the disk's free space."
            message, status = f"Error: {Fault(cause, remedy, file)}", InputError.exit_status
        typer.echo(message, err=True)
        raise typer.Exit(status)


def _discard_output() -> None:
    """Python flushes once more as it exits, and would fail again."""
    if sys.stdout is sys.__stdout__:
        os.dup2(os.open(os.devnull, os.O_WRONLY), 1)


app = typer.Typer(
    cls=_Commands,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
)


def _print_version(asked: bool) -> None:
    if asked:
        from importlib.metadata import version

        typer.echo(f"tariffc {version('tariffc')}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool,
        typer.Option("--version", callback=_print_version, is_eager=True, help="Show the version."),
    ] = False,
) -> None:
    """Clear, compare and audit wholesale electricity markets under a tariff written in YAML.

    Exit status: 0 done, 1 a finding, 2 bad input, 3 no solution.

    \b
    Example:
      tariffc diff nyiso/2016-base nyiso/2017-third-pass-reserved
    """


def _add(command: Callable[..., None], summary: str, name: str | None = None) -> None:
    app.command(name, short_help=summary)(command)


# Help lists the commands in this order, and each summary fits a line of 80 columns.
_add(impact.demo, "Price a revision on the bundled day, with every report.")
_add(run.run, "Clear and settle a case, or a study of many.")
_add(revisions.list_revisions, "List the bundled revisions.", "list")
_add(revisions.show, "Print a revision's rules, with their sources.")
_add(revisions.validate, "Check revisions and cases.")
_add(revisions.new, "Start a revision of your own.")
_add(revisions.diff, "Compare two revisions by meaning.")
_add(impact.impact, "Price the change from one revision to another.")
_add(explain.explain, "Say why a price, schedule or payment is what it is.")
_add(settlement.statements, "Write each party's settlement statement.")
_add(settlement.uplift, "Write a month's uplift reports.")
_add(planning.sre, "Commit units that need more than a day to start.")
_add(planning.net_benefits, "Find a month's offer floor for demand reductions.")
_add(test.test, "Run worked examples.")
_add(audit.audit, "Check results or posted prices against a revision.")
_add(audit.backcast, "Compare runs with posted prices.")
_add(audit.export, "Write a run's prices in the layouts of posted files.")
_add(model.model, "Write one solve's model as MPS or LP.")
app.add_typer(importing.app, name="import", short_help="Turn a public data set into a case.")


def main(arguments: Sequence[str] | None = None) -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # An accented name must not stop a run on a console with a narrow encoding.
            stream.reconfigure(errors="backslashreplace")
    try:
        app(arguments, prog_name="tariffc")
    except Exception as error:
        if os.environ.get("TARIFFC_DEBUG"):
            raise
        typer.echo(
            f"Internal error: {type(error).__name__}: {error}\n"
            "  This is a fault in tariffc. Set TARIFFC_DEBUG=1 for a traceback to report.",
            err=True,
        )
        sys.exit(INTERNAL_ERROR)

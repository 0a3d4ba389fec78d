"""The command line: one thin module for each command, which imports its work when it runs."""

import io
import os
import sys
from collections.abc import Sequence
from typing import Annotated, Any

import typer
from typer.core import TyperGroup

from ..errors import InputError, TariffcError
from . import audit, explain, impact, importing, model, planning, revisions, run, settlement, test

INTERNAL_ERROR, INTERRUPTED, CLOSED_PIPE = 70, 130, 141


class _Commands(TyperGroup):
    def invoke(self, ctx: Any) -> Any:
        try:
            try:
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
            where = f"{error.filename}: " if error.filename else ""
            message, status = f"Error: {where}{error.strerror or error}", InputError.exit_status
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


# Help lists the commands in this order. Each docstring ends with an example.
app.command("demo")(impact.demo)
app.command("run")(run.run)
app.add_typer(importing.app, name="import")
app.command("list")(revisions.list_revisions)
app.command("show")(revisions.show)
app.command("validate")(revisions.validate)
app.command("new")(revisions.new)
app.command("diff")(revisions.diff)
app.command("impact")(impact.impact)
app.command("explain")(explain.explain)
app.command("statements")(settlement.statements)
app.command("uplift")(settlement.uplift)
app.command("sre")(planning.sre)
app.command("net-benefits")(planning.net_benefits)
app.command("test")(test.test)
app.command("audit")(audit.audit)
app.command("backcast")(audit.backcast)
app.command("export")(audit.export)
app.command("model")(model.model)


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

"""`tariffc list`, `show`, `validate`, `new` and `diff`: the commands that work on revisions."""

import json
import shlex
from dataclasses import asdict
from pathlib import Path
from typing import Annotated, Any

import typer

from ..errors import Fault, InputError

_REV = "A bundled id, a date, a YAML file or folder"
_STYLES: dict[str, dict[str, Any]] = {
    "heading": {"bold": True},
    "old": {"fg": "red"},
    "new": {"fg": "green"},
    "note": {"dim": True},
}


def bundled_ids(incomplete: str) -> list[str]:
    from ..rules.places import bundled

    return [name for name in bundled() if name.startswith(incomplete)]


def _revision(metavar: str) -> Any:
    described = f"{_REV}, or REF:PATH in git."
    return typer.Argument(metavar=metavar, help=described, autocompletion=bundled_ids)


Json = Annotated[bool, typer.Option("--json", help="Print JSON.")]
Html = Annotated[Path | None, typer.Option(metavar="FILE", help="Write an HTML page; - prints it.")]
Templates = Annotated[
    Path | None,
    typer.Option(metavar="DIR", help="A folder of templates that replace ours of the same name."),
]


def list_revisions(as_json: Json = False) -> None:
    """List the bundled revisions, by effective date.

    Example: tariffc list
    """
    from ..rules.loading import footing_of, list_revisions

    revisions = {each: footing_of(each.id) for each in list_revisions()}
    if as_json:
        keys = ("id", "title", "description", "extends", "effective", "effective_basis", "until")
        _print_json(
            [
                {key: asdict(each)[key] for key in keys} | {"values": asdict(footing)}
                for each, footing in revisions.items()
            ]
        )
        return
    width = max(len(each.id) for each in revisions)
    typer.secho(f"{'Revision':<{width}}  Effective    Filed Posted Assumed  Title", bold=True)
    for each, footing in revisions.items():
        day = f"{each.effective or ''}{'*' * (each.effective_basis == 'assumed')}"
        counts = (
            f"{footing.text or '-':>5} {footing.procedure or '-':>6} {footing.assumed or '-':>7}"
        )
        until = f" (until {each.until})" if each.until else ""
        typer.echo(f"{each.id:<{width}}  {day:<11}  {counts}  {each.title}{until}")
    typer.echo(
        "\n* The date is unconfirmed.\n"
        "The counts are of the values that a revision sets: those from a filed text, those from\n"
        "the ISO's postings, and those that are second hand, recalled or ours. `tariffc show REV`\n"
        "marks each, with its evidence."
    )


def show(
    revision: Annotated[str, _revision("REV")],
    path: Annotated[str, typer.Argument(metavar="[PATH]", help="The dotted path of a part.")] = "",
    as_json: Json = False,
    html: Html = None,
    templates: Templates = None,
) -> None:
    """Print a resolved tariff with the source of each value, or write it as an HTML book.

    \b
    Examples:
      tariffc show nyiso/2016-base real_time.dispatch.passes
      tariffc show 2021-08-01 --html book.html
    """
    from ..verbs import show as verb

    _warn_of_dates(revision)
    excerpt = verb.show(revision, path)
    if html:
        _write_html(html, excerpt.html(templates), as_json)
    if as_json:
        _print_json(excerpt.to_dict())
    elif not html:
        lines = (code + (note and typer.style(note, dim=True)) for code, note in excerpt.lines())
        typer.echo("\n".join(lines))


def validate(
    targets: Annotated[list[str], _revision("REV_OR_CASE...")],
    tariff: Annotated[
        str | None,
        typer.Option(metavar="REV", help="Check cases against this.", autocompletion=bundled_ids),
    ] = None,
) -> None:
    """Check revisions and cases, and report every error with its file and line.

    A case's bids are held to the bid rules. The exit status is 1 if some would be rejected.

    Example: tariffc validate nyiso/2016-base proposal.yaml my-case
    """
    from ..verbs import validate as verb

    status = 0
    for target in targets:
        verdict = verb.validate(target, tariff)
        for fault in verdict.faults:
            typer.echo(str(fault), err=True)
        typer.echo(str(verdict), err=bool(verdict.faults))
        status = max(status, InputError.exit_status if verdict.faults else int(not verdict))
    if status:
        raise typer.Exit(status)


def new(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="The YAML file to create.")],
    extends: Annotated[
        str, typer.Option(metavar="REV", help=f"{_REV}.", autocompletion=bundled_ids)
    ],
    title: Annotated[str | None, typer.Option(help="What the revision does, in a line.")] = None,
) -> None:
    """Start a revision: a commented overlay that editors can complete and check.

    Example: tariffc new proposal.yaml --extends nyiso/2023-transmission-margins
    """
    from ..verbs import new as verb

    path = verb.new(file, extends, title)
    typer.echo(f"Wrote {path}. Edit it, then see what it changes:")
    typer.echo(f"  tariffc diff {shlex.join([extends, str(path)])}")


def diff(
    old: Annotated[str, _revision("REV_A")],
    new: Annotated[str, _revision("REV_B")],
    as_json: Json = False,
    markdown: Annotated[bool, typer.Option("--markdown", help="Print Markdown.")] = False,
    html: Html = None,
    templates: Templates = None,
    exit_code: Annotated[
        bool, typer.Option("--exit-code", help="Exit 1 if the rules differ.")
    ] = False,
) -> None:
    """Compare two revisions by meaning, grouped by tariff section.

    \b
    Examples:
      tariffc diff nyiso/2016-base nyiso/2017-third-pass-reserved
      tariffc diff main:proposal.yaml proposal.yaml --markdown
    """
    from ..verbs import diff as verb

    if as_json and markdown:
        raise InputError(Fault("--json and --markdown would both print", "Choose one."))
    difference = verb.diff(old, new)
    _warn_of_dates(old, new)
    if html:
        _write_html(html, difference.html(templates), as_json or markdown)
    if as_json:
        _print_json(difference.to_dict())
    elif markdown:
        typer.echo(difference.markdown(), nl=False)
    elif str(html) != "-":
        for line, role in difference.styled_lines():
            typer.secho(line, **_STYLES.get(role, {}))
    if exit_code and difference:
        raise typer.Exit(1)


def _print_json(data: Any) -> None:
    typer.echo(json.dumps(data, indent=2, default=str))


def _warn_of_dates(*revisions: str) -> None:
    from ..rules import load_tariff
    from ..rules.reading import read_date
    from ..rules.timeline import beyond_timeline

    tariffs = [load_tariff(each) for each in revisions if read_date(each)]
    for warning in dict.fromkeys(said for tariff in tariffs for said in beyond_timeline(tariff)):
        typer.echo(f"Warning: {warning}", err=True)


def _write_html(path: Path, html: str, printing: bool) -> None:
    from ..files.single import write_page

    if str(path) != "-":
        write_page(path, html)
        typer.echo(f"Wrote {path}", err=True)
    elif printing:
        raise InputError(Fault("two formats would print at once", "Give --html a file's name."))
    else:
        typer.echo(html.encode(errors="replace"), nl=False)

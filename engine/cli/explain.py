"""`tariffc explain`: why a price, a schedule or a payment is what it is."""

import json
from pathlib import Path
from typing import Annotated, Any

import typer

from .options import MarketName


def _name(about: str) -> Any:
    return typer.Option(metavar="NAME", help=about)


def explain(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="A result folder.")],
    location: Annotated[str | None, _name("The price at this zone, bus or proxy bus.")] = None,
    resource: Annotated[str | None, _name("The schedule of this resource or transaction.")] = None,
    party: Annotated[str | None, _name("The payment to this party.")] = None,
    at: Annotated[
        str | None, typer.Option(metavar="TIME", help="A local time within the interval: 15:05.")
    ] = None,
    market: Annotated[
        MarketName | None,
        typer.Option(
            case_sensitive=False,
            help="The default is real time where it ran; for a payment, both.",
        ),
    ] = None,
    product: Annotated[str | None, _name("A reserve product, in place of energy.")] = None,
    charge: Annotated[str | None, _name("One charge of the payment.")] = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print JSON.")] = False,
) -> None:
    """Say why a price, a schedule or a payment is what it is, with the rule behind each part.

    \b
    Example:
      tariffc explain out --at 15:05 --location J
    """
    from ..verbs.explain import explain as answer

    found = answer(
        folder,
        at=at,
        market=market and market.value,
        location=location,
        resource=resource,
        party=party,
        product=product,
        charge=charge,
    )
    for warning in found.warnings:
        typer.echo(f"Warning: {warning}", err=True)
    typer.echo(json.dumps(found.to_dict(), indent=2) if as_json else found)

"""A number with the parts that add up to it, and the facts behind them."""

import textwrap
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import asdict, dataclass, field
from typing import Any

from ..rules import Source
from ..words import trimmed

ROUNDING, UNEXPLAINED = "rounding", "unexplained"
# Tables hold four decimals, so a sum of their numbers is off by a little.
TOLERANCE = 0.005
NEAR_MW = 1e-3
_MOST_PARTS = 24
_WIDTH = 100


@dataclass(frozen=True)
class Part:
    """An amount, which its own `parts` add up to. With no amount, it is a remark."""

    label: str
    amount: float | None = None
    detail: str = ""
    source: Source | None = None
    parts: tuple["Part", ...] = ()


def adding_up(
    amount: float, parts: Iterable[Part], tolerance: float = TOLERANCE
) -> tuple[Part, ...]:
    """The parts, and whatever they leave over, named for what it is."""
    listed = tuple(parts)
    rest = round(amount - sum(part.amount or 0 for part in listed), 8)
    if not rest:
        return listed
    if abs(rest) <= tolerance:
        return (*listed, Part(ROUNDING, rest))
    return (*listed, Part(UNEXPLAINED, rest, "The tables do not account for this."))


@dataclass(frozen=True, repr=False)
class Explanation:
    """`parts` add up to `value`. `facts` holds further parts and remarks, by heading."""

    subject: str
    value: float
    unit: str
    parts: tuple[Part, ...]
    facts: dict[str, Sequence[Part]] = field(default_factory=dict)
    context: str = ""
    warnings: tuple[str, ...] = ()

    def __repr__(self) -> str:
        return f"<Explanation {self.subject}: {quantity(self.value, self.unit)}>"

    def __str__(self) -> str:
        lines = [f"{self.subject}: {quantity(self.value, self.unit)}", self.context]
        if self.parts:
            lines += ["", *_lines(self.parts, 0), f"{'-' * 10:>14}", f"{self.value:z14,.2f}"]
        for heading, parts in self.facts.items():
            if parts:
                lines += ["", heading, *_lines(parts, 0, adds_up=False)]
        return "\n".join(lines)

    def to_dict(self) -> dict[str, Any]:
        """Plain data, as `--json` prints it."""
        data = asdict(self)
        return data | {"facts": {name: parts for name, parts in data["facts"].items() if parts}}


def quantity(value: float, unit: str = "$") -> str:
    if not unit.startswith("$"):
        return f"{trimmed(value, 2)} {unit}"
    return f"{'-' * (round(value, 2) < 0)}${abs(value):,.2f}{unit[1:]}"


def mw(value: float) -> str:
    return quantity(value, "MW")


def _lines(parts: Sequence[Part], depth: int, adds_up: bool = True) -> Iterator[str]:
    shown = [part for part in parts if part.label != ROUNDING or round(part.amount or 0, 2)]
    if len(shown) > _MOST_PARTS + 1:
        ranked = sorted(shown, key=lambda part: -abs(part.amount or 0)) if adds_up else shown
        rest = ranked[_MOST_PARTS:]
        amount = sum(part.amount or 0 for part in rest) if adds_up else None
        kept = {id(part) for part in ranked[:_MOST_PARTS]}
        shown = [part for part in shown if id(part) in kept]
        shown.append(Part(f"{len(rest):,} more, which --json lists", amount))
    for part in shown:
        indent = " " * (4 * depth)
        figure = "" if part.amount is None else f"{part.amount:z14,.2f}"
        lead = f"{indent}{figure}  "
        text = f"{part.label}: {part.detail}" if part.detail else part.label
        under = " " * (len(lead) + 2)
        yield textwrap.fill(
            text, _WIDTH, initial_indent=lead, subsequent_indent=under, break_on_hyphens=False
        )
        if source := part.source:
            basis = "" if source.basis == "tariff" else source.basis
            authority = ", ".join(filter(None, (source.cite, basis)))
            yield f"{under}[{authority + '; ' if authority else ''}{source.file}:{source.line}]"
        yield from _lines(part.parts, depth + 1)

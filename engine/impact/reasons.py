"""What changed at the margin, in the intervals whose prices moved most."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import polars as pl

from ..explain.explanation import ROUNDING, Part, quantity
from ..explain.lbmp import explain_lbmp
from ..explain.moment import Moment
from ..explain.reserves import explain_reserve_price
from ..results import Results
from .moves import ENERGY, SPAN

MOST_INTERVALS = 5
_MOST_NAMED = 3
_PRICE = [*SPAN, "zone", "product", "a", "b", "change", "noise", "significant"]
_TEXTS = ["kind", "under_a", "under_b"]
_KINDS = ("margin", "limit", "curve", "committed")
# For each kind: the words for each thing of that kind, by what makes it the same on both sides.
_Facts = dict[str, dict[Any, str]]


def largest(intervals: pl.DataFrame, most: int) -> pl.DataFrame:
    """The largest moves, those that stand clear of their noise first."""
    order = pl.col("significant").fill_null(False), pl.col("change").abs()
    moved = intervals.filter(pl.col("change") != 0)
    return moved.sort(order, descending=True, maintain_order=True).head(most)


def reasons(a: Results, b: Results, intervals: pl.DataFrame) -> pl.DataFrame:
    """For each large move, a row for each kind of thing that differs between the sides."""
    moves = intervals.filter(pl.col("change").abs() >= 0.005).select(_PRICE)
    parts = [moves.clear().with_columns(pl.lit("").alias(name) for name in _TEXTS)]
    for market in moves.partition_by("market", maintain_order=True):
        for move in largest(market, MOST_INTERVALS).iter_slices(1):
            sides = [_facts(results, move.row(0, named=True)) for results in (a, b)]
            texts = pl.DataFrame(list(_differences(*sides)), _TEXTS, orient="row")
            parts.append(move.join(texts, how="cross", maintain_order="right"))
    return pl.concat(parts)


def _differences(a: _Facts, b: _Facts) -> Iterator[tuple[str, str, str]]:
    kinds = [kind for kind in _KINDS if a[kind].keys() != b[kind].keys()]
    for kind in kinds:
        own = [[t for key, t in x[kind].items() if key not in y[kind]] for x, y in ((a, b), (b, a))]
        yield kind, _listed(own[0]), _listed(own[1])
    if not kinds:
        yield "margin", *(_listed(list(side["margin"].values())) for side in (a, b))  # type: ignore[misc]


def _listed(texts: Sequence[str]) -> str:
    more = [f"and {len(texts) - _MOST_NAMED:,} more"] * (len(texts) > _MOST_NAMED)
    return "; ".join([*texts[:_MOST_NAMED], *more])


def _facts(results: Results, move: Mapping[str, Any]) -> _Facts:
    begun = pl.col("interval_start").dt.epoch("s") <= move["interval_start"].timestamp()
    interval = results["intervals"].filter(begun, market=move["market"]).row(-1, named=True)
    moment, facts = Moment(results, interval), _Facts({kind: {} for kind in _KINDS})
    units = (row["resource"] for row in moment.rows("dispatch", online=True))
    facts["committed"] = {name: name for name in units}
    if move["product"] == ENERGY:
        price = moment.prices["zone", move["zone"]]
        why = explain_lbmp(moment, price)
        limits = [inner for part in why.parts if part.label == "congestion" for inner in part.parts]
    elif prices := moment.rows("reserve_prices", zone=move["zone"], product=move["product"]):
        why = explain_reserve_price(moment, prices[0])
        limits = list(why.parts)
    else:  # the product is the other side's alone
        return facts
    for part in _amounts(limits):
        text = f"{part.label} adds {quantity(part.amount or 0)}"
        facts["limit"][text] = text
    for heading, parts in why.facts.items():
        for part in parts:
            if heading.startswith("At the margin") and part.amount is not None:
                terms = [f"{p.label} {quantity(p.amount or 0)}" for p in _amounts(part.parts)]
                text = f"{part.label} ({' + '.join(terms) or quantity(part.amount)})"
                facts["margin"][text] = text
            elif heading == "Demand curves":
                facts["curve"][part.label.partition(" is ")[0], part.detail] = (
                    f"{part.label}: {part.detail}"
                )
    return facts


def _amounts(parts: Sequence[Part]) -> list[Part]:
    return [part for part in parts if part.label != ROUNDING and round(part.amount or 0, 2)]

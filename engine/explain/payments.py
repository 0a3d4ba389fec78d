"""A payment: a party's lines of the settlement, by market and rule."""

import polars as pl

from ..results import Results
from ..rules import Source
from .explanation import Explanation, Part, adding_up, quantity
from .moment import MARKETS, Row, span


def explain_payment(results: Results, subject: str, lines: pl.DataFrame, each: bool) -> Explanation:
    """With `each`, the single lines are listed too."""
    parts = []
    for group in lines.partition_by("market", "rule", "subject", "product", maintain_order=True):
        rows, first = group.rows(named=True), group.row(0, named=True)
        named = (first[key] for key in ("product", "subject"))
        about = [name for name in named if name and name not in (first["charge"], first["party"])]
        label = ", ".join([f"{MARKETS[first['market']]} {first['charge']}", *about])
        label += f" ({first['rule']})"
        amount, source = _total(group), _source(results, first["rule"])
        if len(rows) == 1:
            line = _line(rows[0])
            parts.append(Part(label, amount, f"{line.label}, {line.detail}", source, line.parts))
        else:
            detail = f"{len(rows):,} lines"
            inner = adding_up(amount, map(_line, rows)) if each else ()
            parts.append(Part(label, amount, detail, source, inner))
    total = _total(lines)
    sign = [Part("A positive amount is paid to the party, and a negative one is charged to it")]
    facts = {"The terms behind it": _terms(results, lines) if each else [], "Signs": sign}
    return Explanation(subject, total, "$", adding_up(total, parts), {**facts})


def _total(lines: pl.DataFrame) -> float:
    return round(float(lines["amount"].sum()), 2)


def _source(results: Results, rule: str) -> Source | None:
    paths = (("settlement", block, rule) for block in ("charges", "allocations"))
    return next((results.tariff.source(*p) for p in paths if results.tariff.tree.get(*p)), None)


def _line(row: Row) -> Part:
    when, count, price = (
        span(row["interval_start"], row["interval_end"]),
        row["quantity"],
        row["price"],
    )
    places = " to ".join(filter(None, (row["location"], row["to_location"])))
    detail = (
        f"{_plain(count)} {row['unit'] or ''} x ${_plain(price)}{f' at {places}' if places else ''}"
    )
    losses, congestion = row["losses_amount"] or 0, row["congestion_amount"] or 0
    if not (losses or congestion):
        return Part(when, row["amount"], detail)
    split = f"of which losses {quantity(losses)} and congestion {quantity(congestion)}"
    return Part(when, row["amount"], f"{detail}, {split}")


def _plain(number: float) -> str:
    """To four decimals, so that a reader's own product agrees, and with no idle zeros."""
    return f"{number:z,.4f}".rstrip("0").removesuffix(".")


def _terms(results: Results, lines: pl.DataFrame) -> list[Part]:
    """The sums that a guarantee's formula read."""
    if "settlement_terms" not in results:
        return []
    keys = ["market", "interval_start", "party", "rule", "subject"]
    terms = results["settlement_terms"].join(lines, on=keys, how="semi", maintain_order="left")
    return [
        Part(row["term"], row["value"], f"{row['rule']}, from {row['interval_start']:%H:%M}")
        for row in terms.rows(named=True)
    ]

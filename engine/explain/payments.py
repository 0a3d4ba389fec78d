"""A payment: a party's lines of the settlement, by market and rule."""

import polars as pl

from ..results import Results
from ..rules import Source, Tariff, typed
from ..words import MARKET_NAMES, trimmed
from .explanation import Explanation, Part, adding_up, quantity
from .moment import Row, span


def explain_payment(results: Results, subject: str, lines: pl.DataFrame, each: bool) -> Explanation:
    """With `each`, the single lines and their formulas are listed too."""
    parts, tariff = [], results.tariff
    for group in lines.partition_by("market", "rule", "subject", "product", maintain_order=True):
        rows, first = group.rows(named=True), group.row(0, named=True)
        named = dict.fromkeys(first[key] for key in ("charge", "rule", "product", "subject"))
        about = ", ".join(name for name in named if name and name != first["party"])
        label = f"{MARKET_NAMES[first['market']]} {about}"
        amount, source = _total(group), _rule(tariff, first["rule"])[1]
        if len(rows) == 1:
            line = _line(rows[0])
            parts.append(Part(label, amount, f"{line.label}, {line.detail}", source))
        else:
            inner = adding_up(amount, map(_line, rows)) if each else ()
            parts.append(Part(label, amount, f"{len(rows):,} lines", source, inner))
    total, rules = _total(lines), lines["rule"].unique(maintain_order=True)
    sign = Part("A positive amount is paid to the party, and a negative one is charged to it")
    facts = {
        "The terms behind it": _terms(results, lines) if each else [],
        "How it is reckoned": [*(_formula(tariff, name) for name in rules if each), sign],
    }
    return Explanation(subject, total, "$", adding_up(total, parts), {**facts})


def _total(lines: pl.DataFrame) -> float:
    return round(float(lines["amount"].sum()), 2)


def _rule(
    tariff: Tariff, name: str
) -> tuple[typed.Charge | typed.Allocation | None, Source | None]:
    rules = tariff.typed.settlement
    if rules and name in rules.charges:
        return rules.charges[name], tariff.source("settlement", "charges", name)
    if rules and name in rules.allocations:
        return rules.allocations[name], tariff.source("settlement", "allocations", name)
    return None, None


def _formula(tariff: Tariff, name: str) -> Part:
    rule, source = _rule(tariff, name)
    written: dict[str, str | float] = {}
    if isinstance(rule, typed.Charge):
        written = {} if rule.quantity is None else {"quantity": rule.quantity}
        written |= {"price": rule.price, **rule.terms}
    elif rule:
        written = {f"share of {kind}": text for kind, text in rule.shares.items()}
    return Part(name, None, "; ".join(f"{key} = {text}" for key, text in written.items()), source)


def _line(row: Row) -> Part:
    # To four decimals, so that a reader's own product agrees.
    price = f"{'-' * (row['price'] < 0)}${trimmed(abs(row['price']), 4)}"
    detail = f"{trimmed(row['quantity'], 4)} {row['unit'] or ''} x {price}"
    if places := " to ".join(filter(None, (row["location"], row["to_location"]))):
        detail += f" at {places}"
    within = [(name, row[f"{name}_amount"]) for name in ("losses", "congestion")]
    if split := " and ".join(f"{name} {quantity(amount)}" for name, amount in within if amount):
        detail += f", of which {split}"
    return Part(span(row["interval_start"], row["interval_end"]), row["amount"], detail)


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

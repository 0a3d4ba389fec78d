"""Settlement: each line's arithmetic, each charge from the tables, and each cost's allocation."""

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np
import polars as pl

from ...arrays import Array
from ...case.series import minutes_of
from ...rules import formula, typed
from ...rules.frozen import or_else
from ..checks import Rule, Tally, compare
from .market import Market, Sheet, UnsupportedError, market_check, positions
from .operations import restarts, tripped
from .parties import Subject, subject

NO_LINES = "nothing is settled"


def _rules(market: Market) -> typed.Settlement:
    if market.rules.settlement is None:
        raise UnsupportedError("the revision has no settlement rules")
    return market.rules.settlement


def _allowed(market: Market, rule: Rule) -> float:
    """A line may carry a fraction of the smallest coin forward to the next."""
    return float(rule.tolerance + 10.0 ** -_rules(market).rounding.decimals)


def by_period(
    market: Market, values: Array, period: str | None, into: Market | None = None
) -> Array:
    """Each hour's or day's total, in its first interval, or in the first of another market."""
    if period is None:
        return values
    own, (keys, first) = (
        _period(market, period),
        np.unique(_period(into or market, period), return_index=True),
    )
    totals = np.zeros((len(values), (into or market).count))
    for key, at in zip(keys, first, strict=True):
        totals[:, at] = values[:, own == key].sum(axis=1)
    return totals


def _period(market: Market, period: str) -> Array:
    return (
        market.start // 60
        if period == "hour"
        else market.intervals["interval_start"].dt.date().to_numpy()
    )


def lines_of(market: Market, table: str) -> pl.DataFrame:
    """An hour's line falls in its first interval, which a corrective action may have delayed."""
    if (lines_of, table) not in market.derived:
        rows = market.rows(table)
        minute = minutes_of(market.case, rows["interval_start"])
        first = pl.Series(np.searchsorted(market.start, minute), dtype=pl.Int64)
        hourly = pl.Series((minute % 60 == 0) & (minute >= 0)) & (first < market.count)
        market.derived[lines_of, table] = rows.with_columns(
            at=pl.coalesce("at", pl.when(hourly).then(first)),
            name=pl.concat_str("^(subject|side)$", "^product$", separator="/", ignore_nulls=True),
        )
    lines: pl.DataFrame = market.derived[lines_of, table]
    return lines


def _amounts(market: Market, table: str, members: list[str] | None, *conditions: pl.Expr) -> Array:
    """Members by intervals, or one row for all."""
    rows = (
        lines_of(market, table)
        .select("rule", "name", "at", "amount")
        .filter(*conditions)
        .drop_nulls("at")
    )
    member = pl.lit(0) if members is None else positions("name", members)
    rows = rows.with_columns(member=member).drop_nulls("member")
    totals = np.zeros((1 if members is None else len(members), market.count))
    np.add.at(totals, (rows["member"].to_numpy(), rows["at"].to_numpy()), rows["amount"].to_numpy())
    return totals


@market_check(
    "settlement_amounts",
    "Each amount is its quantity times its price",
    "Every settlement line belongs to a rule of the revision and to an interval, and its amount"
    " is its quantity times its price, to the smallest coin.",
    unit="$",
    absent=NO_LINES,
)
def settlement_amounts(market: Market, rule: Rule) -> Tally:
    rules, tally = _rules(market), Tally()
    known = [*rules.charges, *rules.costs, *rules.allocations]
    for table in ("settlement", "settlement_costs"):
        rows = lines_of(market, table).with_columns(location="subject", found="amount")
        worked = rows.with_columns(expected=pl.col("quantity") * pl.col("price"))
        detail = pl.format("the amount of {} is not its quantity times its price", "rule")
        tally += compare(worked, _allowed(market, rule), detail=detail, reason="")
        strays = rows.filter(~pl.col("rule").is_in(known).fill_null(False) | pl.col("at").is_null())
        detail = pl.format("{} is no rule of the revision, or the line fits no interval", "rule")
        tally += Tally(0, strays.with_columns(detail=detail))
    return tally


@market_check(
    "settlement_charges",
    "Each charge follows from the schedules and prices",
    "Each charge and guarantee is what the revision's formula gives from the case and the other"
    " tables, for every party that it covers and no other.",
    unit="$",
    absent=NO_LINES,
)
def settlement_charges(market: Market, rule: Rule) -> Tally:
    tally, left = Tally(), []
    for name, charge in _rules(market).charges.items():
        if charge.market != market.name:
            continue
        own = pl.col("rule") == name
        lines = market.rows("settlement").filter(own)
        try:
            names = subject(market, charge.for_)
            expected = _charged(names, charge)
        except UnsupportedError:
            left += [name] if len(lines) else []
            continue
        found = _amounts(market, "settlement", names.members, own)
        tally += market.compare(
            names.members,
            found,
            "equals",
            expected,
            _allowed(market, rule),
            f"{name} is not what its formula gives",
            (found != 0) | (expected != 0),
        )
        every = _amounts(market, "settlement", None, own)
        tally += market.compare(
            [name],
            every,
            "equals",
            found.sum(axis=0),
            rule.tolerance,
            "some of it goes to an unknown subject",
            every != 0,
        )
    notes = (f"Only the arithmetic is checked of {', '.join(left)}.",) if left else ()
    return tally + Tally(notes=notes)


def _terms(names: Subject, charge: typed.Charge, when: Array) -> dict[str, Array]:
    return {
        term: by_period(names.market, np.where(when, names.value(source), 0), charge.period)
        for term, source in charge.terms.items()
    }


def _charged(names: Subject, charge: typed.Charge, during: Any = True) -> Array:
    when, period = names.value(or_else(charge.when, True)) & during, charge.period
    scope: dict[str, Array] = names
    if not when.any():
        return np.zeros(names.shape)
    if period:
        scope, when = _terms(names, charge, when), by_period(names.market, when * 1.0, period) > 0
    quantity = np.where(when, formula(or_else(charge.quantity, 1))(scope), 0)
    return np.where(quantity != 0, quantity * formula(charge.price)(scope), 0)


def _periodic(market: Market) -> Iterator[tuple[str, typed.Charge]]:
    """This market's hourly and daily charges."""
    for name, charge in _rules(market).charges.items():
        if charge.market == market.name and charge.period:
            yield name, charge


@market_check(
    "settlement_terms",
    "The terms behind each line are its sums",
    "Each hourly or daily line has the terms of its rule, each of them is what its formula adds up"
    " to, and no other line has any.",
    unit="$",
    absent="no line has terms",
    like="settlement_charges",
)
def settlement_terms(market: Market, rule: Rule) -> Tally:
    tally, key = Tally(), ["rule", "name", "at"]
    terms, lines = lines_of(market, "settlement_terms"), lines_of(market, "settlement")
    known = pl.col("rule").is_in(list(_rules(market).costs))
    for name, charge in _periodic(market):
        own = pl.col("rule") == name
        known |= own & pl.col("term").is_in(list(charge.terms))
        if lines.filter(own).is_empty():
            continue
        try:
            names = subject(market, charge.for_)
            expected = _terms(names, charge, names.value(or_else(charge.when, True)))
        except UnsupportedError:
            continue
        paid = _amounts(market, "settlement", names.members, own) != 0
        for term, values in expected.items():
            rows = terms.filter(own, term=term)
            found = Sheet("settlement_terms", rows, "name", names.members, market.count)["value"]
            detail = f"the term {term} of {name} is not what its formula adds up to"
            tally += market.compare(
                names.members, found, "equals", values, rule.tolerance, detail, paid
            )
    strays = terms.filter(~known.fill_null(False) | ~pl.struct(*key, "term").is_unique())
    detail = "a term is listed twice, or is none of its rule's"
    return tally + Tally(0, strays.with_columns(location="subject", detail=pl.lit(detail)))


@market_check(
    "trip_uplift",
    "A unit earns no uplift from its own trip",
    "An hourly or daily uplift payment is no larger than it would be without the intervals in"
    " which a trip kept the unit from its day-ahead schedule, and without its restart.",
    unit="$",
    absent="no unit trips",
    like="settlement_charges",
)
def trip_uplift(market: Market, rule: Rule) -> Tally:
    if not market.real_time or not tripped(market).any():
        return Tally()
    names, tally = subject(market, "resources"), Tally()
    lost = (tripped(market) | restarts(market)) & names["day_ahead.online"]
    for name, charge in _periodic(market):
        if charge.for_ != "resources" or charge.category != "uplift":
            continue
        paid = _amounts(market, "settlement", names.members, pl.col("rule") == name)
        tally += market.compare(
            names.members,
            paid,
            "at_most",
            _charged(names, charge, ~lost),
            _allowed(market, rule),
            f"some of its {name} comes from its own trip",
            by_period(market, lost * 1.0, charge.period) > 0,
        )
    return tally


@market_check(
    "settlement_allocations",
    "What is paid out is collected",
    "Each allocation shares out exactly the charges and costs that it recovers, by the revision's"
    " shares. The last takes whatever remains, so that the books close.",
    unit="$",
    absent="no cost is allocated",
)
def settlement_allocations(market: Market, rule: Rule) -> Tally:
    rules, tally = _rules(market), Tally()
    last = market.other("rt") if market.other("rt").count else market
    for name, allocation in rules.allocations.items():
        period, own = allocation.period, pl.col("rule") == name
        pool = by_period(market, _pool(market, name, allocation.remainder), period)
        sharing = {kind: subject(last, kind) for kind in allocation.shares}
        members = [member for names in sharing.values() for member in names.members]
        shares = np.vstack(
            [sharing[kind].value(source) for kind, source in allocation.shares.items()]
        )
        shares = by_period(last, shares, period, market)
        total = shares.sum(axis=0)
        expected = np.where(total > 0, -pool * shares / total, 0)
        found = _amounts(market, "settlement", members, own)
        tally += market.compare(
            members,
            found,
            "equals",
            expected,
            _allowed(market, rule),
            f"its part of {name} is not its share",
            (found != 0) | (expected != 0),
        )
        every = _amounts(market, "settlement", None, own)
        tally += market.compare(
            [name],
            every,
            "equals",
            -pool * (total > 0),
            rule.tolerance,
            "what is shared out is not what it recovers",
            (every != 0) | (pool != 0),
        )
    return tally


def _pool(market: Market, allocation: str, remainder: bool) -> Array:
    rules = _rules(market)

    def total(table: str, group: Mapping[str, typed.Charge], *recovered_by: str | None) -> Array:
        names = [n for n, r in group.items() if not recovered_by or r.recovered_by in recovered_by]
        return _amounts(market, table, None, pl.col("rule").is_in(names))

    pool = total("settlement", rules.charges, allocation) + total(
        "settlement_costs", rules.costs, allocation
    )
    if remainder:
        pool += total("settlement", rules.charges, None) - total("settlement_costs", rules.costs)
    return pool

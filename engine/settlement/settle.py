"""From a run's result tables to its settlement tables."""

from collections.abc import Mapping, Sequence
from functools import partial

import numpy as np
import polars as pl

from ..arrays import Array
from ..case import Case
from ..case.series import minutes_of
from ..rules import Tariff, typed
from ..rules.constraints import declared_constraints
from ..rules.settlement_vocabulary import priced_passes
from . import customers, resources, system
from .books import books_table
from .charges import Rulebook
from .injections import injections
from .lines import COSTS, SETTLEMENT, Lines, line_table, term_table
from .markets import Market
from .subjects import Subject


def settle(
    tables: Mapping[str, pl.DataFrame], case: Case, tariff: Tariff
) -> tuple[dict[str, pl.DataFrame], list[str]]:
    """The settlement tables, and warnings. `case` holds the bids that the markets accepted."""
    rules = tariff.typed
    if rules.settlement is None:
        return {}, []
    book = Rulebook(case, tariff, rules.settlement)
    run = tables["intervals"]["market"].unique().sort()
    passes, declared = priced_passes(rules), declared_constraints(rules)
    markets = {name: Market(name, case, tables, passes[name], declared) for name in run}
    subjects = _subjects(case, tariff, markets)

    def evaluate(section: str, block: Mapping[str, typed.Charge]) -> list[Lines]:
        return [
            book.lines(
                section,
                name,
                rule,
                customers.claims(case, rules, markets, name)
                if rule.for_ == "claims"
                else subjects[rule.for_],
            )
            for name, rule in block.items()
            if rule.market in markets
        ]

    charges = evaluate("charges", book.rules.charges)
    subjects |= injections(case, rules, subjects["transactions"])
    subjects["system"] = system.system(markets, partial(_losses_collected, charges))
    subjects["constraints"] = system.constraints(case, subjects.copy())
    costs = evaluate("costs", book.rules.costs)
    allocated = [
        lines
        for name in book.rules.allocations
        for lines in book.allocate(name, subjects, charges, costs)
    ]
    book.check()
    scale = book.money.scale
    settled = {
        "settlement": line_table(case, charges + allocated, scale, SETTLEMENT),
        "settlement_terms": term_table(case, charges + costs),
        "settlement_costs": line_table(case, costs, scale, COSTS),
        "books": books_table(case, book, subjects, charges),
    }
    return settled, [*_unsettled(case, tariff, book, markets), *book.warnings]


def _subjects(case: Case, tariff: Tariff, markets: Mapping[str, Market]) -> dict[str, Subject]:
    held, contracts = resources.reserves(case, markets), customers.bilaterals(case, markets)
    traded = customers.transactions(markets)
    return {
        "resources": resources.Resources(case, tariff.typed, markets, held, contracts).subject,
        "reserves": held,
        "loads": customers.loads(markets, traded, contracts),
        "transactions": traded,
        "bilaterals": contracts,
        "owners": customers.owners(case, markets),
    }


def _losses_collected(charges: Sequence[Lines], market: Market) -> Array:
    collected = np.zeros((1, len(market.starts)))
    for lines in charges:
        if lines.market == market.name and lines.heading["category"] == "energy" and lines.parts:
            collected -= lines.parts["losses"].sum(axis=0)
    return collected


def _unsettled(
    case: Case, tariff: Tariff, book: Rulebook, markets: Mapping[str, Market]
) -> list[str]:
    """Warn of each sum in the case that no line can hold."""
    warnings = []
    for table in ("uplift_claims", "unbid_costs"):
        rows = case.tables[table]
        minutes = np.nan_to_num(minutes_of(case, rows["time"]))
        for row, minute in zip(rows.iter_rows(named=True), minutes, strict=True):
            rule = book.rules.charges.get(row.get("charge", ""))
            if not 0 <= minute < case.hours * 60:
                cause = "its time lies outside the case"
            elif rule and rule.for_ != "claims":
                cause = f"{row['charge']} is worked out by its formula, and takes no claims"
            elif rule and rule.market not in markets:
                cause = f"{row['charge']} is settled in real time, which was not run"
            else:
                continue
            party = row["resource"] or row["transaction"]
            warnings.append(f"${row['amount']:,.2f} for {party} in {table} is not paid: {cause}.")
    payer = book.rules.charges.get(customers.abort_charge(tariff.typed) or "")
    if not payer or payer.for_ != "claims" or payer.market not in markets:
        warnings += [
            f"${amount:,.2f} for {name} in long_starts is not paid: this run settles no charge that"
            " is `for: claims` and that supplemental_evaluation.aborted_start.charge names."
            for name, _, amount in customers.aborted_starts(case).rows()
        ]
    return warnings

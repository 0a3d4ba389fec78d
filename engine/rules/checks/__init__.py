"""Validation of a resolved tariff: its schema first, then what a schema cannot say."""

from collections.abc import Callable

from ...errors import Fault
from ..tree import Entry
from . import (
    bidding,
    calendar,
    constraints,
    data,
    expressions,
    interchange,
    offers,
    passes,
    references,
    reserves,
    settlement,
    temporary,
)
from .review import Review
from .structure import check_header, check_structure

__all__ = ["check_header", "check_rules"]

# A section with rules of its own adds its check here.
CHECKS: list[Callable[[Review], None]] = [
    references.check_annotations,
    references.check_references,
    calendar.check_calendar,
    passes.check_passes,
    passes.check_timing,
    offers.check_offers,
    reserves.check_curves,
    reserves.check_reserves,
    constraints.check_constraints,
    interchange.check_interchange,
    settlement.check_settlement,
    temporary.check_provisions,
    bidding.check_bid_rules,
]

# The contexts of `x-formula` whose names depend on the tariff, or on the place within it.
SCOPES: dict[str, expressions.Scope] = {
    "real_time_pass": passes.real_time_names,
    "limit": offers.limit_names,
    "symbols": reserves.symbols,
    "settlement": settlement.scope,
    **bidding.SCOPES,
    **constraints.SCOPES,
}


def check_rules(tree: Entry) -> list[Fault]:
    review = Review(tree)
    check_structure(review)
    data.check_data(review)
    constraints.check_members(review)
    expressions.check_formulas(review, SCOPES)
    for check in CHECKS:
        check(review)
    return review.faults

"""The lines that one rule gives, and the tables that hold them."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

import numpy as np
import polars as pl

from ..arrays import Array
from ..case import Case
from ..clock import local_times

_HEAD = ("market", "interval_start", "interval_end")
SETTLEMENT = (
    *_HEAD,
    *("party", "charge", "amount", "cite", "party_kind", "category", "rule", "subject", "product"),
    *("zone", "location", "location_type", "to_location", "quantity", "unit", "price"),
    *("losses_amount", "congestion_amount"),
)
COSTS = (*_HEAD, "rule", "subject", "quantity", "unit", "price", "amount", "cite")
TERMS = (*_HEAD, "party", "party_kind", "rule", "subject", "product", "term", "value")
BOOKS = (*_HEAD, "side", "term", "amount")
_NUMBERS = ("amount", "quantity", "price", "losses_amount", "congestion_amount", "value")
# Enough that quantity times price, as written, gives the amount.
_DECIMALS = 10


@dataclass(frozen=True)
class Lines:
    """Arrays are members by periods. `heading` holds the columns that all lines share."""

    heading: Mapping[str, str]
    labels: pl.DataFrame
    starts: Array
    ends: Array
    quantity: Array
    price: Array
    cents: Array
    recovered_by: str | None = None
    # The parts of the amount, in $, that come from an LBMP's components.
    parts: Mapping[str, Array] = field(default_factory=dict)
    terms: Mapping[str, Array] = field(default_factory=dict)
    # Where the price is another pass's or a zone's: what the subject's own posted LBMP would give.
    own_price: Array | None = None

    @property
    def market(self) -> str:
        return self.heading["market"]

    def rows(self, case: Case, columns: Mapping[str, Array]) -> pl.DataFrame:
        """A row for each line that is not zero."""
        member, period = np.nonzero(self.cents)
        return self.labels[member].with_columns(
            *(pl.lit(text, pl.String).alias(name) for name, text in self.heading.items()),
            *(pl.Series(name, v[member, period] + 0.0) for name, v in columns.items()),
            interval_start=local_times(case, self.starts[period]),
            interval_end=local_times(case, self.ends[period]),
        )


def line_table(
    case: Case, every: Iterable[Lines], scale: int, columns: tuple[str, ...]
) -> pl.DataFrame:
    parts = [
        lines.rows(
            case,
            {f"{name}_amount": part.round(4) for name, part in lines.parts.items()}
            | {"quantity": lines.quantity.round(_DECIMALS), "price": lines.price.round(_DECIMALS)}
            | {"amount": lines.cents / scale},
        )
        for lines in every
        if lines.cents.any()
    ]
    return stacked(case, parts, columns)


def term_table(case: Case, every: Iterable[Lines]) -> pl.DataFrame:
    parts = [
        lines.rows(case, {"value": values.round(6)}).with_columns(term=pl.lit(term))
        for lines in every
        if lines.cents.any()
        for term, values in lines.terms.items()
    ]
    return stacked(case, parts, TERMS).sort(*TERMS[:2], "rule", "subject", maintain_order=True)


def stacked(case: Case, parts: list[pl.DataFrame], columns: tuple[str, ...]) -> pl.DataFrame:
    time = pl.Datetime("us", case.time_zone)
    types = {"interval_start": time, "interval_end": time} | dict.fromkeys(_NUMBERS, pl.Float64())
    empty = pl.DataFrame(schema={name: types.get(name, pl.String()) for name in columns})
    table = pl.concat([empty, *parts], how="diagonal").select(columns)
    return table.sort("market", "interval_start", maintain_order=True)

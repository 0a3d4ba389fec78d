"""The prices of a revision's declared constraints, as names for its charges."""

from collections.abc import Callable

import polars as pl

from ..arrays import Array
from ..rules.constraints import Constraint
from .markets import Market


def constraint_sources(
    constraint: Constraint, labels: pl.DataFrame, market: Market
) -> dict[str, Callable[[], Array]]:
    name, table = pl.lit(constraint.name), constraint.table

    def price() -> Array:
        own = labels.select(
            resource="subject", product=pl.col("product").fill_null("energy"), constraint=name
        )
        return market.sheet("constraint_prices", own)("price", 0)

    def shadow_price() -> Array:
        member = pl.col("zone" if table == "zones" else "subject")
        rows = labels.with_columns(
            constraint=name + "/" + member if table else name,
            kind=pl.lit("daily" if constraint.daily else "constraint"),
        )
        return market.sheet("shadow_prices", rows["constraint", "kind"])("shadow_price", 0)

    return {f"{constraint.name}.price": price, f"{constraint.name}.shadow_price": shadow_price}

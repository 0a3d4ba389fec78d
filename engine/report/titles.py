"""Rules by the titles that their revision gives them, where result tables hold their keys."""

import polars as pl

from ..rules import Tariff

_SETTLED = (("settlement", "charges"), ("settlement", "allocations"))
# The blocks whose keys each column may hold.
_BLOCKS: dict[str, tuple[tuple[str, ...], ...]] = {
    "constraint": (("reserves", "requirements"), ("constraints",)),
    "product": (("reserves", "products"),),
    "rule": _SETTLED,
    "charge": _SETTLED,
}


def titled(column: str, *tariffs: Tariff) -> pl.Expr:
    """The column with each key that has a title replaced by it. `name/member` keeps its member."""
    titles = {
        key: title
        for tariff in tariffs
        for block in _BLOCKS[column]
        for key, title in tariff.titles(*block).items()
    }
    parts = pl.col(column).str.splitn("/", 2).struct
    key, member = parts.field("field_0"), parts.field("field_1")
    joined = pl.concat_str(key.replace(titles), member, separator=": ", ignore_nulls=True)
    return pl.when(key.is_in(list(titles))).then(joined).otherwise(column).alias(column)


def charge_titles(*tariffs: Tariff) -> pl.Expr:
    """A charge is a rule, or a plain word that several rules share."""
    title = titled("charge", *tariffs).str.replace_all("_", " ")
    return title.str.head(1).str.to_uppercase() + title.str.slice(1)

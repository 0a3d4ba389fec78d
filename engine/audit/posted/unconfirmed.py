"""A posting that differs from an assumed value shows only that one of the two is wrong."""

from collections.abc import Iterable

import polars as pl

from ...rules import Tariff
from ...rules.overlay import ASSUMED
from ...rules.tree import KeyPath, dotted


def qualified(findings: pl.DataFrame, tariff: Tariff, paths: Iterable[KeyPath]) -> pl.DataFrame:
    """The findings, marked with the first assumed value among the rules that they rest on."""
    assumed = (
        at
        for path in paths
        if (rule := tariff.tree.get(*path))
        for at, entry in rule.walk(path)
        if not entry.is_block and not entry.default and tariff.source(*at).basis == ASSUMED
    )
    if (first := next(assumed, None)) is None:
        return findings
    caveat = f". This rests on a value that is unconfirmed, so {tariff.id} may be what is wrong"
    return findings.with_columns(
        detail=pl.col("detail") + caveat, unconfirmed=pl.lit(dotted(first))
    )

"""Match posted locations to a tariff's zones, external zones and proxy buses."""

from collections.abc import Mapping

import polars as pl

from ..files.values import loose
from ..rules.zones import Place, posted_name


def keys_of(entries: Mapping[str, Place], frame: pl.DataFrame) -> pl.Expr:
    """The key in `entries` of each posted row, by its PTID or else its name. Null if none."""
    by_ptid = {entry.ptid: key for key, entry in entries.items() if entry.ptid is not None}
    by_name = {
        loose(n): key for key, entry in entries.items() for n in (key, posted_name(key, entry))
    }
    keys = {}
    for point, ptid, name in frame.select("point", "ptid", "location").unique("point").rows():
        key = by_ptid.get(ptid)
        if key is None and (ptid is None or not by_ptid):
            key = by_name.get(loose(name))
        if key is not None:
            keys[point] = key
    if not keys:
        return pl.lit(None, pl.String)
    return pl.col("point").replace_strict(keys, default=None, return_dtype=pl.String)

"""Priced constraints and the system as a whole, as subjects of costs."""

from collections.abc import Callable, Mapping
from functools import partial

import numpy as np
import polars as pl

from ..arrays import Array
from ..case import Case
from ..case.series import minutes_of
from .markets import Market
from .price_limits import price_limits
from .subjects import Names, Sources, Subject, column, constants, labelled

_KEY = ("constraint", "kind", "contingency", "direction")


def constraints(case: Case, others: Mapping[str, Subject]) -> Subject:
    markets = others["loads"].markets
    priced = (pl.col("shadow_price") > 0) & pl.col("kind").is_in(
        ["line", "interface", "transfer", "flow"]
    )
    rows = pl.concat(m.table("shadow_prices").filter(priced).select(_KEY) for m in markets.values())
    members = rows.unique(maintain_order=True)

    def named(own: Names) -> Sources:
        sheet = own.market.sheet("shadow_prices", members)

        def flow_mw(name: str) -> Array:
            shifted = np.nan_to_num(sheet("shifter_mw"))
            return np.where(own["shadow_price"] > 0, sheet(name) - shifted, 0.0)

        return constants({"kind": column(np.array(members["kind"].to_list(), dtype=str))}) | {
            "shadow_price": partial(sheet, "shadow_price", 0),
            "flow_mw": partial(flow_mw, "mw"),
            "day_ahead_flow_mw": partial(flow_mw, "day_ahead_mw"),
            "actual_flow_mw": partial(flow_mw, "physical_mw"),
            "billed_share": lambda: _billed_share(own, others),
            "storm_watch": lambda: _storm_watch(case, members, own.market),
        }

    names = [
        f"{name} after {lost}" if lost else name
        for name, lost in members.select("constraint", "contingency").rows()
    ]
    return Subject(labelled(names, "constraint"), markets, named)


def _storm_watch(case: Case, members: pl.DataFrame, market: Market) -> Array:
    rows = case.tables["storm_watch"]
    starts, ends = (minutes_of(case, rows[name]) for name in ("start", "end"))
    during = (starts[:, None] < market.ends) & ~(ends[:, None] <= market.starts)
    watched = np.zeros((len(members), len(market.starts)), dtype=bool)
    for (name, lost), when in zip(rows["constraint", "contingency"].rows(), during, strict=True):
        own = (members["constraint"] == name) & (members["kind"] != "transfer")
        if lost is not None:
            own &= members["contingency"].eq_missing(lost)
        watched[own.to_numpy()] |= when
    return watched


def _billed_share(own: Names, others: Mapping[str, Subject]) -> Array:
    """Nobody pays the rent on expected flows, nor what a cap on prices takes off."""
    names = {kind: subject.names(own.market.name) for kind, subject in others.items()}
    across = names["flows"]["sink_congestion"] - names["flows"]["source_congestion"]
    unbilled = (names["flows"].change("mw") * across).sum(axis=0) - price_limits(names)[0]
    before = own["day_ahead_flow_mw"] if own.market.name == "rt" else 0
    rent = np.nansum(own["shadow_price"] * (own["flow_mw"] - before), axis=0)
    return np.asarray(1 - unbilled / np.where(np.abs(rent) > 1e-6, rent, np.inf))[None]


def system(markets: Mapping[str, Market], losses_collected: Callable[[Market], Array]) -> Subject:
    def named(own: Names) -> Sources:
        market = own.market
        return {
            "energy": lambda: market.energy_price,
            "losses_collected": lambda: losses_collected(market),
        } | {name: partial(market.totals, name) for name in ("losses_mw", "pricing_losses_mw")}

    return Subject(labelled(["system"], "system"), markets, named)

"""Checks of posted LBMPs."""

from dataclasses import replace

import polars as pl

from ...postings.places import keys_of
from ..checks import Rule, Tally, compare, not_checked, posted_check
from .prices import PostedPrices
from .unconfirmed import qualified

_INTERVAL = ("market", "stamp")
_NO_LBMPS = "the files hold no LBMPs"


@posted_check(
    "energy_component",
    "One energy component in each interval",
    "An LBMP less its losses and congestion components is the price at the reference bus, so it "
    "is the same at every location. Each is held to the interval's median.",
    counts="price",
    unit="$/MWh",
)
def energy_component(prices: PostedPrices, rule: Rule) -> Tally:
    if not prices.lbmp.height:
        return not_checked(_NO_LBMPS)
    intervals = prices.lbmp.group_by(_INTERVAL).agg(
        expected=pl.col("energy").quantile(0.5, "lower"), points=pl.col("point").n_unique()
    )
    columns = (*_INTERVAL, "interval_start", "location", "file", "line")
    rows = prices.lbmp.select(*columns, found="energy").join(
        intervals.filter(pl.col("points") > 1), on=_INTERVAL, maintain_order="left"
    )
    detail = pl.when(pl.col("points") > 2).then(
        pl.lit("its energy component differs from that of the other locations")
    )
    tally = compare(
        rows,
        rule.tolerance,
        detail=detail.otherwise(pl.lit("the two locations' energy components differ")),
        source=prices.source,
        reason="no interval has prices for two locations",
    )
    if rows.height and (alone := prices.lbmp.height - rows.height):
        tally += Tally(notes=(f"Not checked: {alone:,} prices, each alone in its interval.",))
    return tally


@posted_check(
    "external_zones",
    "External zones take their proxy buses' prices",
    "Each external zone's LBMP equals that of the proxy bus that the tariff names for it.",
    counts="price",
    unit="$/MWh",
)
def external_zones(prices: PostedPrices, rule: Rule) -> Tally:
    rules, lbmp = prices.tariff.typed, prices.lbmp
    if not lbmp.height:
        return not_checked(_NO_LBMPS)
    zones = rules.external_zones
    outside = lbmp.with_columns(zone=keys_of(zones, lbmp)).drop_nulls("zone")
    if not outside.height:
        return not_checked("the files hold no prices of external zones")
    buses = (
        lbmp.select(*_INTERVAL, expected="lbmp", proxy=keys_of(rules.interchange.proxies, lbmp))
        .drop_nulls("proxy")
        .unique([*_INTERVAL, "proxy"], keep="first")
    )
    proxy = pl.col("zone").replace_strict({key: zone.proxy for key, zone in zones.items()})
    rows = outside.with_columns(proxy=proxy, found="lbmp").join(
        buses, on=[*_INTERVAL, "proxy"], maintain_order="left"
    )
    tally = compare(
        rows,
        rule.tolerance,
        detail=pl.format("its LBMP differs from that of {}", "proxy"),
        source=prices.source,
        reason="this needs the zonal and the generator file of the same market and day",
    )
    findings = qualified(tally.findings, prices.tariff, [("external_zones",)])
    tally = replace(tally, findings=findings)
    if rows.height and rows.height < outside.height:
        note = "Not checked: the intervals for which no generator file gives the proxy bus's price."
        tally += Tally(notes=(note,))
    return tally

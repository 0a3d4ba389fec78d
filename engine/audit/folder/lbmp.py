"""LBMPs: their components, the network behind them, and their means over zones."""

import numpy as np
import polars as pl

from ...arrays import Array
from ...rules.frozen import or_else
from ..checks import Rule, Tally, compare
from .balance import tangent_gap_mw
from .grid import grid, on_network
from .market import ROUNDING, Market, Sheet, market_check
from .network_limits import constraints, priced_flows, recomputed
from .resources import PRICING
from .runs import pricing_pass

_PARTS = {"lbmp": "LBMP", "losses": "losses component", "congestion": "congestion component"}


def prices(market: Market, kind: str, of_pass: str = "") -> Sheet:
    """The LBMPs of buses, zones or proxies: as posted, or as one pass found them."""
    network, key = grid(market), ("lbmp", kind, of_pass)
    names = {"bus": network.buses, "zone": network.zones, "proxy": network.proxies}[kind]
    if key not in market.derived:
        table, which = ("pass_prices", {"pass": of_pass}) if of_pass else ("lbmp", {})
        market.derived[key] = market.sheet(table, "location", names, location_type=kind, **which)
    sheet: Sheet = market.derived[key]
    return sheet


def marginal(market: Market, kind: str) -> Array:
    """The LBMPs of buses or zones before any cap or floor, which the schedules answer."""
    buses = prices(market, "bus")
    cut = _uncapped(buses, "lbmp") - buses["lbmp"]
    return np.asarray(
        prices(market, kind)["lbmp"] + (cut if kind == "bus" else grid(market).zone_weights @ cut)
    )


def limited(market: Market, price: Array) -> Array:
    """Within the pricing pass's floor and cap."""
    spec = pricing_pass(market)[1]
    return np.asarray(
        np.clip(price, or_else(spec.price_floor, -np.inf), or_else(spec.price_cap, np.inf))
    )


def _uncapped(sheet: Sheet, column: str) -> Array:
    given = sheet.get(f"uncapped_{column}", np.nan)
    return np.where(np.isnan(given), sheet[column], given)


def external_proxies(market: Market) -> dict[str, str]:
    """The external zones whose proxy bus the case has."""
    zones = market.rules.external_zones
    return {name: z.proxy for name, z in zones.items() if z.proxy in grid(market).proxies}


@market_check(
    "components",
    "The components add up",
    "Every LBMP is the reference bus's price, plus that price times the delivery factor less one,"
    " plus congestion, and lies within any floor and cap.",
    unit="$/MWh",
)
def components(market: Market, rule: Rule) -> Tally:
    reference = prices(market, "bus")["lbmp"][grid(market).lines.reference]
    rows = market.rows("lbmp").drop_nulls("at")
    rows = rows.with_columns(reference=pl.Series(reference[rows["at"].to_numpy()]))
    energy, losses = pl.col("energy"), pl.col("losses")
    tally = Tally()
    for found, expected, detail in (
        (
            "lbmp",
            energy + losses + pl.col("congestion"),
            "the components do not add up to the LBMP",
        ),
        ("energy", pl.col("reference"), "the energy component is not the reference bus's LBMP"),
        (
            "losses",
            (pl.col("delivery_factor") - 1) * energy,
            "the losses component does not follow from the delivery factor",
        ),
    ):
        held = rows.with_columns(found=pl.col(found), expected=expected)
        tally += compare(held, rule.tolerance, detail=detail)
    buses = prices(market, "bus")
    for column, name in (("lbmp", "LBMP"), ("energy", "energy component")):
        cost = _uncapped(buses, column)
        held_to = limited(market, cost)
        detail = f"the {name} is not the marginal cost within the pass's floor and cap"
        judged = (cost != held_to) | (cost != buses[column])
        tally += market.compare(
            grid(market).buses, buses[column], "equals", held_to, rule.tolerance, detail, judged
        )
    return tally


@market_check(
    "delivery_factors",
    "Delivery factors are the network's",
    "A bus's delivery factor is one less the marginal losses of its injection in the pricing"
    " pass, or the case's own figure.",
)
def delivery_factors(market: Market, rule: Rule) -> Tally:
    network, found = grid(market), prices(market, "bus")["delivery_factor"]
    expected, allowed = np.ones(found.shape), np.full(found.shape, float(rule.tolerance))
    if not on_network(market, PRICING):
        pass  # it has no losses
    elif network.given_delivery is not None:
        expected *= network.given_delivery
    else:
        flows = network.flows_mw(PRICING)
        gap = np.abs(tangent_gap_mw(market)) + ROUNDING + network.rounding_mw(PRICING) / 2
        for flow, at in network.states:
            expected[:, at] = flow.delivery_factors(flows[:, at])
            # A tangent that lies `gap` below the losses has a slope this close to theirs
            # (Cauchy-Schwarz). The check of losses bounds the gap.
            buses = np.flatnonzero((np.abs(found - expected) > allowed)[:, at].any(axis=1))
            allowed[np.ix_(buses, at)] += 2 * np.sqrt(np.outer(flow.curvature(buses), gap[at]))
    return market.compare(
        network.buses,
        found,
        "equals",
        expected,
        allowed,
        "the delivery factor is not that of the flows",
    )


@market_check(
    "congestion",
    "Congestion is shift factor times shadow price",
    "A bus's congestion component is minus the sum, over the priced limits, of its shift factor"
    " times the shadow price.",
    unit="$/MWh",
)
def congestion(market: Market, rule: Rule) -> Tally:
    rows = pl.concat([constraints(market), priced_flows(market)], how="diagonal")
    rows = rows.filter(pl.col("shadow_price").ne_missing(0))
    counts = np.bincount(rows["at"].to_numpy(), minlength=market.count)
    buses, expected = prices(market, "bus"), recomputed(market, rows)[1]
    tolerance = rule.tolerance + ROUNDING * counts
    # A cap or floor leaves in congestion whatever it takes from the LBMP and not from energy.
    cut = {column: _uncapped(buses, column) - buses[column] for column in ("lbmp", "energy")}
    found = buses["congestion"] + cut["lbmp"] - cut["energy"] * buses["delivery_factor"]
    return market.compare(
        grid(market).buses,
        found,
        "equals",
        expected,
        tolerance,
        "congestion does not follow from the shadow prices",
    )


@market_check(
    "zonal_weights",
    "A zone's price is the mean of its buses'",
    "A zone's LBMP and each of its components are the load-weighted means of those at its buses.",
    unit="$/MWh",
)
def zonal_weights(market: Market, rule: Rule) -> Tally:
    network, tally = grid(market), Tally()
    for column, name in _PARTS.items():
        mean = network.zone_weights @ prices(market, "bus")[column]
        found = prices(market, "zone")[column]
        tally += market.compare(
            network.zones,
            found,
            "equals",
            mean,
            rule.tolerance,
            f"the {name} is not the weighted mean of its buses'",
        )
    return tally


@market_check(
    "external_zones",
    "External zones have their proxies' prices",
    "An external zone's LBMP and its components are those of the proxy bus that stands for it.",
    unit="$/MWh",
    absent="the case has no external zone's proxy bus",
)
def external_zones(market: Market, rule: Rule) -> Tally:
    zones, tally = external_proxies(market), Tally()
    sheet = market.sheet("lbmp", "location", list(zones), location_type="external_zone")
    proxies = [grid(market).proxies.index(proxy) for proxy in zones.values()]
    for column, name in _PARTS.items():
        expected = prices(market, "proxy")[column][proxies]
        tally += market.compare(
            list(zones),
            sheet[column],
            "equals",
            expected,
            rule.tolerance,
            f"the {name} is not its proxy bus's",
        )
    return tally

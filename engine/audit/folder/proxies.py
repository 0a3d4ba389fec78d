"""Prices at proxy buses: the network's part, the limits' part, and the real-time rules."""

import numpy as np

from ...arrays import Array
from ...case.series import minutes_of
from ...rules import formula, typed
from ...rules.frozen import or_else
from ..checks import Rule, Tally
from .grid import grid
from .interchange import WHOLE_AREA, interchange_limits
from .lbmp import limited, marginal, prices
from .market import Market, Sheet, market_check, previous
from .runs import commitment_rules
from .trades import proxy_names

_TERMS = ("atc_congestion", "ramp_congestion", "area_ramp_congestion")
_NO_PROXIES = "the case has no proxy buses"


def proxy_sheet(market: Market) -> Sheet:
    return market.sheet("proxy_prices", "proxy", grid(market).proxies)


def _limit_terms(market: Market) -> list[Array]:
    """What this run's own limits on interchange add to each proxy's price."""
    limits = interchange_limits(market)
    transfer, ramp = (
        -sheet.or_zero("direction") * sheet.or_zero("shadow_price")
        for sheet in (limits.transfer, limits.ramp)
    )
    # One more megawatt in an hour tightens the ramp into it, and eases the ramp out of it.
    ramp = -np.diff(ramp, axis=1, append=0)
    whole = (np.array(limits.labels, dtype=str) == WHOLE_AREA)[:, None]
    return [limits.proxies.T @ part for part in (transfer, ramp * ~whole, ramp * whole)]


def at_the_border(market: Market) -> Array:
    """Each proxy's marginal cost in this market's own run, before any rule, cap or floor."""
    return np.asarray(
        grid(market).proxy_weights @ marginal(market, "bus") + sum(_limit_terms(market))
    )


@market_check(
    "proxy_prices",
    "A proxy's price is that of the border",
    "Before any real-time rule, a proxy bus has the price of the buses where its interchange"
    " enters, plus the shadow prices of the limits on that interchange.",
    unit="$/MWh",
    absent=_NO_PROXIES,
)
def proxy_prices(market: Market, rule: Rule) -> Tally:
    network, tolerance, sheet = grid(market), rule.tolerance, proxy_sheet(market)
    labels, posted, terms = network.proxies, prices(market, "proxy"), _limit_terms(market)
    losses = network.proxy_weights @ prices(market, "bus")["losses"]
    found = sheet["rtd_lbmp" if market.real_time else "lbmp"]
    tally = market.compare(
        labels,
        found,
        "equals",
        limited(market, at_the_border(market)),
        tolerance,
        "the price is not the border's with the limits' shadow prices",
    )
    tally += market.compare(
        labels,
        posted["losses"],
        "equals",
        losses,
        tolerance,
        "the losses component is not the border's",
    )
    tally += market.compare(
        labels,
        posted["lbmp"],
        "equals",
        sheet["lbmp"],
        tolerance,
        "the tables lbmp and proxy_prices differ",
    )
    for name, term in zip(_TERMS, terms, strict=True) if not market.real_time else ():
        tally += market.compare(
            labels,
            sheet[name],
            "equals",
            term,
            tolerance,
            f"{name} does not follow from the shadow prices",
        )
    return tally


@market_check(
    "proxy_rules",
    "Real-time proxy prices follow their rules",
    "Each real-time proxy price is set by the first rule that fits the bus and the constraint"
    " that the commitment found there, and is that rule's formula.",
    unit="$/MWh",
    absent="there are no real-time proxy prices",
)
def proxy_rules(market: Market, rule: Rule) -> Tally:
    if not market.real_time:
        return Tally()
    labels, sheet, tolerance = grid(market).proxies, proxy_sheet(market), rule.tolerance
    pricing = market.rules.interchange.pricing
    terms = np.array([sheet[name] for name in _TERMS])
    names = proxy_names(market, labels, market.end - 1)
    names |= {name: sheet[name] for name in ("rtd_lbmp", "rtc_lbmp", *_TERMS)}
    names["external_congestion"] = pricing.congestion_factor.value * terms.sum(axis=0)
    names["constrained"] = (terms != 0).any(axis=0)
    chosen, lbmp = np.full(sheet.shape, "", dtype=object), sheet["rtd_lbmp"]
    for name, spec in reversed(list(pricing.rules.items())):
        fits = formula(spec.buses)(names) & formula(or_else(spec.when, True))(names)
        chosen, lbmp = (
            np.where(fits, name, chosen),
            np.where(fits, formula(spec.lbmp)(names), lbmp),
        )
    tally = market.compare(
        labels,
        sheet["external_congestion"],
        "equals",
        names["external_congestion"],
        tolerance,
        "external interface congestion is not the sum of its parts",
    )
    for found in (sheet["rule"], prices(market, "proxy")["rule"]):
        tally += market.require(
            labels, found == chosen, "the price is set by " + found + ", and should be by " + chosen
        )
    return tally + market.compare(
        labels,
        prices(market, "proxy")["lbmp"],
        "equals",
        limited(market, lbmp),
        tolerance,
        "the LBMP is not what its rule gives",
    )


@market_check(
    "rtc_lbmp",
    "The commitment's proxy prices hang together",
    "The price that the commitment found at a proxy holds for the whole hour, or for the whole"
    " interval of the commitment where schedules vary. Less the limits' part, it is the same at"
    " proxies on the same buses, and is the advisory price of that run where the tables hold one.",
    unit="$/MWh",
    absent="there are no real-time proxy prices",
    like="proxy_rules",
)
def rtc_lbmp(market: Market, rule: Rule) -> Tally:
    rules = commitment_rules(market)
    if not market.real_time or not rules or not grid(market).proxies:
        return Tally()
    network, sheet, tolerance = grid(market), proxy_sheet(market), rule.tolerance
    labels, found, last = network.proxies, sheet["rtc_lbmp"], market.end - 1
    names = proxy_names(market, labels, last)
    rolling = names["variably_scheduled"] | names["dynamically_scheduled"]
    period = np.where(rolling, last // rules.interval_minutes, -1 - last // 60)
    tally = market.compare(
        labels,
        found,
        "equals",
        previous(found, 0),
        tolerance,
        "it changes within the period that one run scheduled",
        period == previous(period, np.nan),
    )
    border, weights = found - sum(sheet[name] for name in _TERMS), network.proxy_weights
    alike = (weights[:, None] == weights).all(axis=2)[..., None] & (period[:, None] == period)
    twin = alike.argmax(axis=1)
    tally += market.compare(
        labels,
        border,
        "equals",
        np.take_along_axis(border, twin, axis=0),
        tolerance,
        "less its limits' part, it is not that of another proxy on the same buses",
        twin != np.arange(len(labels))[:, None],
    )
    advised = _advised(market, rules, rolling)
    detail = "less its limits' part, it is not the run's advisory price"
    return tally + market.compare(
        labels, border, "equals", advised, tolerance, detail, np.isfinite(advised)
    )


def _advised(market: Market, rules: typed.Commitment, rolling: Array) -> Array:
    """At proxies whose buses are a zone's, the price of the last run that could schedule them."""
    network, step = grid(market), rules.interval_minutes
    advised = np.full(rolling.shape, np.nan)
    if "advisory_lbmp" not in market.results:
        return advised
    rows = market.results["advisory_lbmp"].filter(run="commitment")
    start, posted = (minutes_of(market.case, rows[c]) for c in ("interval_start", "posted"))
    table = dict(zip(zip(rows["location"], start, posted, strict=True), rows["lbmp"], strict=True))
    same = np.abs(network.proxy_weights[:, None] - network.zone_weights).max(axis=2) < 1e-12
    for proxy, zone in np.argwhere(same).tolist():
        for at, minute in enumerate(market.end - 1):
            span, lead = (step, "intra_hour") if rolling[proxy, at] else (60, "hourly")
            first = minute // span * span
            run = (first - getattr(rules.lead, f"{lead}_minutes")) // step * step
            points = [(network.zones[zone], t, run) for t in np.arange(first, first + span, step)]
            advised[proxy, at] = np.mean([table.get(point, np.nan) for point in points])
    return advised

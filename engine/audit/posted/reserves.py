"""Checks of posted reserve prices."""

from collections.abc import Callable, Iterable
from functools import partial

import numpy as np
import polars as pl

from ..checks import EPSILON, Rule, Tally, not_checked, posted_check
from . import comparisons, scarcity
from .comparisons import Comparison
from .prices import PostedPrices
from .reserve_prices import ReservePrices
from .unconfirmed import qualified

# A shadow price is a difference of up to four prices, each rounded to the cent.
_ROUNDING = 0.02


def _tally(
    posted: PostedPrices,
    rule: Rule,
    relations: Callable[[ReservePrices], Iterable[Comparison]],
    reason: str,
) -> Tally:
    prices = posted.reserve_prices
    if prices is None:
        of_zones = " for the tariff's zones" if posted.reserves.height else ""
        return not_checked(f"the files hold no reserve prices{of_zones}")
    tally = not_checked(reason)
    excusable = None
    excused = np.zeros(prices.intervals.height, bool)
    for comparison in relations(prices):
        made, fails = comparison.made, comparison.fails(rule.tolerance)
        findings = pl.DataFrame()
        if fails.any():
            if excusable is None:
                excusable = scarcity.possible(prices, max(rule.tolerance, _ROUNDING))
            # Scarcity adds dollars; it is no excuse for what only just passes the tolerance.
            aside = excusable & comparison.fails(2 * _ROUNDING)
            excused |= aside
            made = made & ~aside
            findings = _findings(posted, prices, comparison, np.flatnonzero(fails & ~aside))
        tally += Tally(int(made.sum()), findings)
    if excused.any():
        first = prices.intervals["interval_start"][int(excused.argmax())]
        warning = (
            f"Real-time intervals whose reserve prices are lawful only under a scarcity "
            f"requirement: {excused.sum():,}, the first from {first:%Y-%m-%d %H:%M}. The files do "
            "not say whether one was in force, so those prices are not checked."
        )
        tally += Tally(warnings=(warning,))
    return tally


def _findings(
    posted: PostedPrices, prices: ReservePrices, comparison: Comparison, at: np.ndarray
) -> pl.DataFrame:
    if comparison.cell is None:
        rows = prices.intervals[at].with_columns(location=pl.lit(comparison.location))
    else:
        rows = prices.rows[prices.row_of[at, comparison.cell]].with_columns(source=posted.source)
    findings = rows.with_columns(
        found=pl.Series(comparison.found[at]),
        expected=pl.Series(comparison.expected[at]),
        detail=pl.lit(comparison.detail),
    )
    return qualified(findings, posted.tariff, comparison.rests_on)


@posted_check(
    "cascading",
    "A better reserve is never cheaper",
    "In each zone, a product's price is at least that of every product that it can stand in for.",
    counts="price",
    unit="$/MW",
)
def cascading(prices: PostedPrices, rule: Rule) -> Tally:
    return _tally(prices, rule, comparisons.cascading, "no product can stand in for another")


@posted_check(
    "reserve_locations",
    "Zones of one location have one reserve price",
    "Zones whose price is the same sum of shadow prices post the same price. Each is held to "
    "their median.",
    counts="price",
    unit="$/MW",
)
def reserve_locations(prices: PostedPrices, rule: Rule) -> Tally:
    relations = partial(comparisons.one_price, borrowed=False)
    return _tally(prices, rule, relations, "the files hold no two zones that share a price")


@posted_check(
    "settles_as",
    "A location that settles as another posts that one's prices",
    "Where the tariff pays a location's suppliers another location's prices, those are the prices "
    "posted for its zones.",
    counts="price",
    unit="$/MW",
)
def settles_as(prices: PostedPrices, rule: Rule) -> Tally:
    relations = partial(comparisons.one_price, borrowed=True)
    return _tally(prices, rule, relations, "the files do not hold both locations")


@posted_check(
    "nesting",
    "Reserve prices rise toward the inner regions",
    "A product's price in a location is at least its price in each region around that location.",
    counts="price",
    unit="$/MW",
)
def nesting(prices: PostedPrices, rule: Rule) -> Tally:
    return _tally(prices, rule, comparisons.nesting, "the files hold no two nested locations")


@posted_check(
    "shadow_prices",
    "Shadow prices lie on or below their demand curves",
    "The sums are inverted to recover each requirement's shadow price, which lies between zero "
    "and the highest step of its demand curve.",
    counts="shadow price",
    unit="$/MW",
)
def shadow_prices(prices: PostedPrices, rule: Rule) -> Tally:
    reason = "the posted zones determine no shadow price"
    tally = _tally(prices, rule, comparisons.within_curves, reason)
    recovered = prices.reserve_prices.shadow_prices if prices.reserve_prices else {}
    if hidden := [name for name, values in recovered.items() if np.isnan(values).all()]:
        note = f"Not checked, as no posted price determines them: {', '.join(hidden)}."
        tally += Tally(notes=(note,))
    return tally


def recovered_shadow_prices(posted: PostedPrices) -> pl.DataFrame:
    """The shadow prices that are more than rounding, each with the curve's step that it sits on."""
    prices = posted.reserve_prices
    assert prices is not None
    declared = posted.tariff.typed.audit.posted.get("shadow_prices")
    tolerance = (declared.tolerance if declared else _ROUNDING) + EPSILON
    frames = []
    for name, values in prices.shadow_prices.items():
        step = pl.lit(None, pl.String)
        for key, entry in prices.reserves.requirements[name].curve.items():
            if isinstance(entry.price, str):
                continue
            on_step = (pl.col("shadow_price") - entry.price).abs() <= tolerance
            step = pl.when(on_step).then(pl.lit(key)).otherwise(step)
        frames.append(
            prices.intervals.drop("stamp")
            .with_columns(constraint=pl.lit(name), shadow_price=pl.Series(values, nan_to_null=True))
            .filter(pl.col("shadow_price").abs() > tolerance)
            .with_columns(shortage_step=step)
        )
    return pl.concat(frames).sort("market", "interval_start", maintain_order=True)

"""Load that is not served and output that is not absorbed: where they are, and their prices."""

import numpy as np

from ...arrays import Array
from ..checks import Rule, Tally
from .grid import grid
from .lbmp import marginal
from .market import ROUNDING, SYSTEM, Market, market_check
from .next_megawatt import asked_for, pricing_margins
from .resources import LABELS, PRICING
from .runs import runs

_NO_PRICE = "The revision sets no price where {}, so the last bid sets it."


@market_check(
    "unserved_load",
    "Load that is not served has its price",
    "Load is shed where it is. The LBMP there is the revision's price for unserved load, or that"
    " of the last megawatt served if it is dearer. A surplus is priced in the same way, downward.",
    unit="MW or $/MWh",
    absent="supply meets load in every interval",
    like="balance",
)
def unserved_load(market: Market, rule: Rule) -> Tally:
    network, tolerance, tally = grid(market), rule.tolerance, Tally()
    for which, label in LABELS.items():
        names, places, mw = network.imbalance_mw(which)
        total, load = market.totals(f"{which}imbalance_mw"), network.load_mw
        detail = f"the zones' unserved load does not add up to the imbalance{label}"
        allowed, any_left = tolerance + ROUNDING * len(names), (mw != 0).any(axis=0) | (total != 0)
        tally += market.compare(SYSTEM, mw.sum(axis=0), "equals", total, allowed, detail, any_left)
        # Exports that no supply backs are short even when all load has gone.
        judged = (mw > tolerance) & (total < load.clip(0).sum(axis=0))
        detail = f"more load is shed here than there is{label}"
        most = (places > 0) @ load.clip(0)
        tally += market.compare(names, mw, "at_most", most, tolerance, detail, judged)
    names, places, mw = network.imbalance_mw(PRICING)
    lbmp, total = places @ marginal(market, "bus"), mw.sum(axis=0)
    mean = (lbmp * mw).sum(axis=0) / total
    for sign, kind, what in (
        (1, "unserved", "load is shed"),
        (-1, "surplus", "there is a surplus"),
    ):
        own = (
            market.rules.imbalance.unserved
            if kind == "unserved"
            else market.rules.imbalance.surplus
        )
        short, price = sign * total > tolerance, own.price if own else None
        if price is None and names is network.zones:
            price = 0  # the revision leaves the price to the bids
            tally += Tally(warnings=(_NO_PRICE.format(what),) if short.any() else ())
        if price is None:
            detail = f"{what} at no price, so the LBMP is not that of the next megawatt"
            tally += market.require(SYSTEM, False, detail, short)
            continue
        allowed = tolerance + np.ptp(lbmp, axis=0) * ROUNDING * len(names) / np.abs(total)
        beyond = sign * (mean - price) > allowed
        unexplained = _beyond_the_last(market, short & beyond, sign, price, tolerance)
        detail = f"{what}, and the LBMP is not the price for that"
        expected = np.where(beyond & ~unexplained, mean, price)
        tally += market.compare(SYSTEM, mean, "equals", expected, allowed, detail, short)
    return tally


def _beyond_the_last(
    market: Market, judged: Array, sign: int, price: float, tolerance: float
) -> Array:
    """Where a megawatt less of the imbalance's cause would save less than the LBMP says."""
    judged = judged & ~runs(market).missed
    if not judged.any():
        return judged
    _, places, mw = grid(market).imbalance_mw(PRICING)
    more = mw < (places > 0) @ grid(market).load_mw - tolerance if sign > 0 else mw < -tolerance
    room = [sign * mw > tolerance, more]
    dispatch, lbmp = (
        pricing_margins(market, judged, tolerance),
        places @ marginal(market, "bus"),
    )
    whole = dispatch.limits(judged, sign * price)
    for way, open_to in zip((-1, 1), room, strict=True):
        moves = dispatch.moves(np.where(open_to, -way * sign * lbmp, np.inf), friction=tolerance)
        dispatch.inject(moves, way * sign * places)
        dispatch.count(whole, moves, way)
    weights = -sign * (places.T @ room[0])
    return asked_for(dispatch, weights, 0, tolerance).dearer

"""Who may hold each reserve product, and how much."""

from dataclasses import dataclass

import numpy as np

from ...arrays import Array
from ...rules.constraints import directions
from ..checks import Rule, Tally
from .market import Market, derived, market_check
from .resources import LABELS, resources
from .runs import modes, runs
from .unit_limits import limits

_NONE_HELD = "no reserve is scheduled"


@dataclass(frozen=True)
class Supply:
    """Products by resources by intervals."""

    eligible: Array
    max_mw: Array
    bid: Array


def needing(market: Market, room: str) -> Array:
    """By product: whether it needs room `up` from the energy schedule, or `down`."""
    return np.array(
        [way in (room, "both") for way in directions(market.rules).values()], dtype=bool
    )


def ramp_shares(market: Market, room: str) -> Array:
    """Products by one by intervals: how much of an interval's ramp that way a megawatt takes."""
    products = market.rules.reserves.products.values()
    sharing = np.array([product.shares_ramp for product in products], dtype=bool)
    hours = np.minimum(runs(market).minutes / 60, 1)
    return np.asarray((sharing & needing(market, room))[:, None, None] * hours)


def suspended(market: Market, product: str) -> Array:
    """The intervals in which a corrective mode schedules none of a product."""
    paused = [at for mode, at in modes(market) if product in mode.suspends]
    return np.asarray(np.any([np.zeros(market.count, dtype=bool), *paused], axis=0))


@derived
def supply(market: Market) -> Supply:
    units, products = resources(market), market.rules.reserves.products
    states = {"online": units.ran_online, "offline": ~units.ran_online & units.names["can_start"]}
    shape = (len(products), *units.shape)
    found = Supply(np.zeros(shape, dtype=bool), np.zeros(shape), np.zeros(shape))
    for index, (name, product) in enumerate(products.items()):
        bid = product.bid.real_time if market.real_time else product.bid.day_ahead
        price = units.evaluate(bid)
        found.bid[index] = np.nan_to_num(price)
        for way in product.suppliers.values():
            able = units.evaluate(way.when) & states[way.state]
            able = able & ~np.isnan(price) & ~suspended(market, name)
            found.eligible[index] |= able
            found.max_mw[index] += np.where(able, np.fmax(units.evaluate(way.max_mw), 0), 0)
    return found


def footroom_mw(market: Market, which: str) -> Array:
    """The least output to which regulation may take a unit. A load regulates by consuming more."""
    units = resources(market)
    least = np.where(units.names["demand_side"], -units.names["uol_mw"], units.names["min_mw"])
    return np.asarray(np.minimum(least * units.ran_online, units.dispatch[f"{which}lower_mw"]))


@market_check(
    "reserve_eligibility",
    "Reserve comes from eligible suppliers",
    "Each reserve schedule belongs to a resource that bid for the product, and whose kind, bid"
    " mode, start-up time and status qualify it.",
    absent=_NONE_HELD,
)
def reserve_eligibility(market: Market, rule: Rule) -> Tally:
    units, tally = resources(market), Tally()
    for which, label in LABELS.items():
        eligible = supply(market).eligible & ~limits(market)[which].without_reserves
        for product, held, may in zip(
            units.products, units.reserve_mw(which), eligible, strict=True
        ):
            tally += market.compare(
                units.labels,
                held,
                "at_most",
                np.where(may, np.inf, 0),
                0,
                f"it holds {product}{label}, and is not eligible",
                (held != 0) & units.whole(which),
            )
    return tally


@market_check(
    "reserve_capability",
    "Reserve is within what suppliers can give",
    "Each reserve schedule is within the product's limit for the resource. Energy and reserves"
    " fit under its upper operating limit together, and what goes down fits above its minimum.",
    unit="MW",
    absent=_NONE_HELD,
)
def reserve_capability(market: Market, rule: Rule) -> Tally:
    units, tolerance, tally = resources(market), rule.tolerance, Tally()
    labels, offered = units.labels, supply(market)
    for which, label in LABELS.items():
        held, mw = units.reserve_mw(which), units.energy_mw(which)
        for index, product in enumerate(units.products):
            judged = (held[index] != 0) & offered.eligible[index] & units.whole(which)
            tally += market.compare(
                labels,
                held[index],
                "at_most",
                offered.max_mw[index],
                tolerance,
                f"it holds more {product} than it can give{label}",
                judged,
            )
            tally += market.compare(
                labels,
                held[index],
                "at_least",
                0,
                tolerance,
                f"its {product} is negative{label}",
                judged,
            )
        total, below = (held[needing(market, room)].sum(axis=0) for room in ("up", "down"))
        tally += market.compare(
            labels,
            mw + total,
            "at_most",
            units.names["uol_mw"],
            tolerance,
            f"its energy and reserves exceed its upper operating limit{label}",
            total != 0,
        )
        tally += market.compare(
            labels,
            mw - below,
            "at_least",
            footroom_mw(market, which),
            tolerance,
            f"its downward reserve reaches below its minimum{label}",
            (below != 0) & units.whole(which),
        )
    return tally

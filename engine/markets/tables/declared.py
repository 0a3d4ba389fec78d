"""What the rows add to prices: those that are posted, and each resource's own."""

import numpy as np
import polars as pl

from ...arrays import Array
from ...model.problem import Binding
from ...model.rows import Quantity
from ...model.security import by_topology
from ...network.topology import BASE_CASE
from .frames import Frames, rounded
from .record import Record

_UNPOSTED = "The constraint {} prices {}, and no posted price shows it: `enters` does not list {}."


def zone_prices(record: Record, zones: int, rule: int | None = None) -> Array:
    """Zones by products by intervals: what all the rules, or one, add to reserve prices."""
    book = record.market.rulebook
    own = (book.quantity == Quantity.ZONE_RESERVE) & book.posted
    own &= rule is None or book.rule == rule
    price = np.zeros((zones * len(book.products), len(record)))
    # Rounded first, so that a price is the sum of the shadow prices as they are written.
    np.add.at(price, book.member[own], rounded(record["worth"][own]))
    return price.reshape(zones, len(book.products), len(record))


def priced_flows(record: Record, posted: bool) -> list[tuple[int, Binding]]:
    """Each flow that a rule puts a price on, as if it were a limit, with that rule's number."""
    book, found = record.market.rulebook, []
    own = np.flatnonzero((book.quantity == Quantity.FLOW) & (book.posted == posted))
    for topology, points in by_topology(record.topologies).items() if len(own) else ():
        keys = [(element, BASE_CASE) for element in book.member[own].tolist()]
        factors, shifted = topology.shift_factors(keys)
        worth = record["worth"][own][:, points]
        for at, column in np.argwhere(np.abs(worth) > 1e-7).tolist():
            sign, point = -int(np.sign(worth[at, column])), points[column]
            flow = sign * (factors[at] @ record["injection_mw"][:, point] + shifted[at])
            amounts = (flow, np.inf, 0.0, abs(worth[at, column]), sign * factors[at])
            found.append(
                (int(book.rule[own[at]]), Binding(point, keys[at][0], None, sign, *amounts))
            )
    return found


def constraint_price_table(record: Record, frames: Frames) -> pl.DataFrame:
    """What each rule adds to the worth of a resource's MW, beyond the price that is posted.

    A row with a zone in place of a resource is a declared constraint's part of that posted price.
    """
    market, book = record.market, record.market.rulebook
    network, count = market.network, len(book.products)
    units, trades = market.fleet.resources, market.trades
    offered = market.reserves.offered()
    worth: dict[tuple[int, str, str], Array] = {}

    def add(rule: int, resource: str, product: str, price: Array) -> None:
        worth[rule, resource, product] = worth.get((rule, resource, product), 0) + price

    for at in np.flatnonzero(~book.posted & record["worth"].any(axis=1)).tolist():
        rule, member, price = book.rule[at], book.member[at], record["worth"][at]
        if book.quantity[at] == Quantity.FLOW:
            network.warnings.append(_UNPOSTED.format(book.names[rule], "a flow", "lbmp"))
        elif book.quantity[at] == Quantity.ZONE_RESERVE and (rounded(price) > 0).any():
            network.warnings.append(_UNPOSTED.format(book.names[rule], "reserve", "reserve_prices"))
        match book.quantity[at]:
            case Quantity.ENERGY:
                add(rule, units[member], "energy", price)
            case Quantity.TRADE:
                add(rule, trades.names[member], "energy", price)
            case Quantity.RESERVE | Quantity.ZONE_RESERVE as quantity:
                owner, product = divmod(member, count)
                owners = (
                    network.unit_zone
                    if quantity == Quantity.ZONE_RESERVE
                    else np.arange(len(units))
                )
                for unit in np.flatnonzero((owners == owner) & offered[product]):
                    add(rule, units[unit], book.products[product], price)
    at_buses: dict[int, Array] = {}
    for rule, flow in priced_flows(record, posted=False):
        price = at_buses.setdefault(rule, np.zeros((len(network.grid.buses), frames.count)))
        price[:, flow.point] -= flow.shadow_price * flow.shift_factors
    for rule, price in at_buses.items():
        traded = trades.nodes.T @ (network.node_buses.T @ price)
        for name, own in zip(
            (*units, *trades.names), (*price[network.unit_bus], *traded), strict=True
        ):
            add(rule, name, "energy", own)
    zones, first = network.grid.zones, len(book.requirements.rows)
    posted = {}
    for rule in np.unique(book.rule[book.posted & (book.rule >= first)]).tolist():
        price = zone_prices(record, len(market.zones), rule)[: len(zones)]
        for zone, product in np.argwhere(price.any(axis=2)).tolist():
            posted[rule, zones[zone], book.products[product]] = price[zone, product]
    keys = [*sorted(worth), *posted]
    prices = np.reshape(
        [*(worth[key] for key in sorted(worth)), *posted.values()], (len(keys), frames.count)
    )
    labels = {
        "constraint": [book.names[rule] for rule, _, _ in keys],
        "resource": [name if at < len(worth) else "" for at, (_, name, _) in enumerate(keys)],
        "zone": ["" if at < len(worth) else name for at, (_, name, _) in enumerate(keys)],
        "product": [product for _, _, product in keys],
    }
    return frames.grid(labels, rounded(prices) != 0, price=prices)

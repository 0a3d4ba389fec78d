"""Check that a case describes a network, a fleet and trades that could exist.

Whether a bid is allowed is the tariff's to say, and is no concern of this module.
"""

import math
from collections import defaultdict
from collections.abc import Mapping

from ..files.values import loose, quoted
from .rows import Rows

Tables = Mapping[str, Rows]

# Pairs of columns of which the first may not exceed the second.
_ORDERED = {
    "dc_ties": [("min_mw", "max_mw")],
    "resources": [
        ("min_mw", "uol_mw"),
        ("rate_2_from_mw", "rate_3_from_mw"),
        ("min_mwh", "max_mwh"),
        ("min_mwh", "initial_mwh"),
        ("initial_mwh", "max_mwh"),
        ("min_mwh", "final_mwh"),
        ("final_mwh", "max_mwh"),
    ],
}
# Pairs of which the first means nothing without the second.
_NEEDS = [
    ("response_rate_2", "rate_2_from_mw"),
    ("rate_2_from_mw", "response_rate_2"),
    ("response_rate_2", "response_rate"),
    ("response_rate_3", "rate_3_from_mw"),
    ("rate_3_from_mw", "response_rate_3"),
    ("response_rate_3", "response_rate_2"),
]
_TOTALS = ("total", "totals", "grandtotal", "sum")
# Result tables list the names of each group in one column.
_SHARED_COLUMNS = {
    "shadow prices": ["reserve_targets", "lines", "interfaces", "dc_ties"],
    "schedules and settlement": ["resources", "transactions", "virtual_bids", "bilaterals"],
}


def check_market(tables: Tables) -> list[str]:
    """Record each table's faults, and return warnings of what is allowed but looks unmeant."""
    for name, pairs in _ORDERED.items():
        for low, high in pairs:
            _check_order(tables[name], low, high)
    _check_network(tables)
    _check_load(tables["load"], tables["buses"])
    _check_resources(tables["resources"])
    _check_initial_state(tables["resources"], tables["bids"])
    _check_hourly_limits(tables["bids"], tables["resources"])
    _check_wheels(tables["transactions"])
    _check_orders(tables["instructions"], tables["corrective_actions"])
    _check_owners(tables["transmission_owners"])
    _check_collisions(tables)
    zones = set(tables["load"]["zone"])
    return _no_demand(tables) + [
        f"{quoted(name)} names both a zone and a resource, so settlement lists them as one party."
        for name in tables["resources"]["resource"]
        if name in zones and name is not None
    ]


def _no_demand(tables: Tables) -> list[str]:
    buyers = ("load", "transactions", "virtual_bids", "outlook")
    if any(len(tables[name]) for name in buyers) or any(tables["buses"]["fixed_load_mw"]):
        return []
    return ["The case has no load, so its prices are those of a market in which nobody buys."]


def _check_order(rows: Rows, low: str, high: str) -> None:
    for row, least, most in rows.each(low, high):
        if least is not None and most is not None and least > most:
            cause = f"{low} is {least:g}, above the {high} of {most:g}"
            rows.fault(row, low, cause, f"Lower {low} or raise {high}.")


def _check_network(tables: Tables) -> None:
    for rows in (tables["lines"], tables["dc_ties"], tables["unscheduled_flows"]):
        for row, source, sink in rows.each("from_bus", "to_bus"):
            if source == sink is not None:
                rows.fault(row, "to_bus", f"both ends are at {quoted(sink)}", "Correct one end.")
    ties, interfaces, members = tables["dc_ties"], tables["interfaces"], tables["interface_lines"]
    for row, least, most in ties.sound("min_mw", "max_mw"):
        if least is None and most < 0:
            ties.fault(row, "max_mw", "max_mw is negative, with no min_mw", "Give min_mw too.")
    with_lines = set(members["interface"])
    for row, name, forward, back in interfaces.sound("interface", "limit_mw", "reverse_limit_mw"):
        if name not in with_lines and not members.unread:
            remedy = "List its lines in interface_lines."
            interfaces.fault(row, "interface", f"{quoted(name)} has no lines", remedy)
        if forward is not None and back is not None and forward < -back:
            cause = f"no flow is both at most {forward:g} and at least {-back:g}"
            interfaces.fault(
                row, "reverse_limit_mw", cause, "Write the reverse limit as a magnitude."
            )


def _check_load(load: Rows, buses: Rows) -> None:
    weights: dict[str, float] = defaultdict(float)
    for _, zone, weight in buses.each("zone", "load_weight"):
        weights[zone] += 1 if weight is None else weight
    loaded: dict[str, int] = {}
    metered = set()
    for row, zone, bid, forecast, actual in load.sound(
        "zone", "bid_mw", "forecast_mw", "actual_mw"
    ):
        if bid or forecast or actual:
            loaded.setdefault(zone, row)
        if actual is not None:
            metered.add(zone)
    bidding = {zone for _, zone, bid in load.each("zone", "bid_mw") if bid is not None}
    for row, zone in load.each("zone") if not load.spoilt else ():
        if zone not in bidding:
            bidding.add(zone)
            remedy = "Fill it in. Write 0 if the zone buys nothing day-ahead."
            load.fault(row, "bid_mw", f"zone {quoted(zone)} has no bid_mw", remedy)
    for zone, row in loaded.items():
        if zone in weights and abs(weights[zone]) < 1e-12:
            cause = f"zone {quoted(zone)} has load, but the load_weight of its buses adds up to 0"
            load.fault(row, "zone", cause, "Give one of its buses a load_weight.")
        if metered and zone not in metered and not load.spoilt:
            cause = f"zone {quoted(zone)} has no actual_mw, though other zones have"
            load.fault(row, "actual_mw", cause, "Give it for every zone with load, or for none.")


def _check_resources(resources: Rows) -> None:
    for given, needed in _NEEDS:
        for row, value, other in resources.sound(given, needed) if given in resources.given else ():
            if value is not None and other is None:
                resources.fault(row, needed, f"{given} needs {needed}", "Give both, or neither.")
    for row, kind, capacity in resources.sound("kind", "max_mwh"):
        if kind == "storage" and capacity is None:
            remedy = "Give the most energy that it can hold."
            resources.fault(row, "max_mwh", "a storage resource needs max_mwh", remedy)
        elif kind != "storage" and capacity is not None:
            remedy = "Set its kind to storage, or leave max_mwh empty."
            resources.fault(row, "max_mwh", f"a {kind} resource stores no energy", remedy)


def _check_initial_state(resources: Rows, bids: Rows) -> None:
    changing = {
        name
        for _, name, *limits in bids.each("resource", "min_mw", "uol_mw")
        if limits != [None] * 2
    }
    columns = ("resource", "kind", "initial_mw", "initial_hours", "min_mw", "uol_mw")
    for row, name, kind, mw, hours, least, uol, top in resources.sound(
        *columns, "emergency_uol_mw"
    ):
        plain = kind == "generator" and name not in changing
        if hours == 0:
            cause = "initial_hours is 0, which is neither on line nor off"
            remedy = "Write a positive number for hours on line, a negative one for hours off."
            resources.fault(row, "initial_hours", cause, remedy)
        elif mw is None:
            continue
        elif hours is not None and hours < 0 and mw != 0:
            cause = f"initial_mw is {mw:g}, but initial_hours says that the resource is off line"
            resources.fault(
                row, "initial_mw", cause, "Set it to 0, or make initial_hours positive."
            )
        elif plain and hours is not None and hours > 0 and mw == 0 < least:
            cause = f"initial_mw is 0, but the resource is on line with a min_mw of {least:g}"
            resources.fault(row, "initial_mw", cause, "Raise it, or make initial_hours negative.")
        elif plain and not min(least, 0) <= mw <= max(uol, top or 0):
            cause = f"initial_mw is {mw:g}, outside the resource's operating limits"
            remedy = f"Keep it between {min(least, 0):g} and {max(uol, top or 0):g}."
            resources.fault(row, "initial_mw", cause, remedy)


def _check_hourly_limits(bids: Rows, resources: Rows) -> None:
    """A row's limit is held to the standing one only where no other row could change that."""
    floors = {name: mw for _, name, mw in resources.each("resource", "min_mw")}
    ceilings = {name: mw for _, name, mw in resources.each("resource", "uol_mw")}
    for _, name, least, most in bids.each("resource", "min_mw", "uol_mw"):
        if least is not None:
            floors.pop(name, None)
        if most is not None:
            ceilings.pop(name, None)
    for row, name, own_least, own_most in bids.sound("resource", "min_mw", "uol_mw"):
        least = floors.get(name) if own_least is None else own_least
        most = ceilings.get(name) if own_most is None else own_most
        # A limit of zero takes the resource out of service, whatever its minimum.
        if (own_least, own_most) != (None, None) and least is not None and most and least > most:
            cause = f"{quoted(name)} has a min_mw of {least:g} here, above its uol_mw of {most:g}"
            column = "uol_mw" if own_least is None else "min_mw"
            bids.fault(row, column, cause, "Lower min_mw or raise uol_mw.")


def _check_wheels(trades: Rows) -> None:
    for row, direction, source, sink in trades.sound("direction", "proxy", "to_proxy"):
        if direction == "wheel" and sink in (None, source):
            cause = "a wheel needs a to_proxy other than its proxy"
            trades.fault(row, "to_proxy", cause, "Name the proxy bus at which it leaves.")
        elif direction != "wheel" and sink is not None:
            remedy = "Leave it empty, or set the direction to wheel."
            trades.fault(row, "to_proxy", f"an {direction} has no to_proxy", remedy)


def _check_orders(orders: Rows, actions: Rows) -> None:
    for row, time in actions.sound("time"):
        if time.second or time.microsecond:
            actions.fault(row, "time", "the time is not a whole minute", "Leave out the seconds.")
    for row, action, mw in orders.sound("action", "mw"):
        if (mw is None) != (action in ("online", "offline")):
            cause = f"{action} {'needs' if mw is None else 'takes no'} mw"
            orders.fault(row, "mw", cause, "Give mw for at_least, at_most and hold only.")


def _check_owners(owners: Rows) -> None:
    """In any other table, a spreadsheet's row of totals lacks a required cell."""
    shares = list(owners.sound("owner", "share"))
    whole = sum(share for _, _, share in shares)
    for row, owner, share in shares:
        if loose(owner) in _TOTALS and math.isclose(2 * share, whole, rel_tol=0.01):
            cause = f"{quoted(owner)} is the sum of the other rows, and would be paid as an owner"
            owners.fault(row, "owner", cause, "Remove the row.")


def _check_collisions(tables: Tables) -> None:
    for results, group in _SHARED_COLUMNS.items():
        owners: dict[str, str] = {}
        for table in group:
            rows, column = tables[table], tables[table].layout.key[0]
            for row, name in rows.each(column):
                if name is not None and owners.setdefault(name, table) != table:
                    cause = f"{quoted(name)} is also a name in {owners[name]}"
                    rows.fault(row, column, cause, f"Rename one: they share a column in {results}.")
                    owners[name] = table

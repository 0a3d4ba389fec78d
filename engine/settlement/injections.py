"""What the network carries beside the billed schedules, which only the books have a use for."""

from collections.abc import Mapping

import numpy as np
import polars as pl

from ..case import Case
from ..rules import typed
from .customers import Markets, scheduled
from .subjects import Names, Place, Sources, Subject, column, constants, labelled


def injections(case: Case, rules: typed.Rules, traded: Subject) -> dict[str, Subject]:
    """Each subject has the name `mw`, as the pricing pass saw it."""
    markets = traded.markets
    ties = scheduled(markets, "transactions", "transaction", "kind", "source", "sink")
    flows = scheduled(markets, "expected_flows", "flow", "source", "sink")
    shunts = case.tables["buses"].filter(pl.col("fixed_load_mw") != 0)
    buses = shunts["bus"].to_list()
    fixed = constants({"mw": column(shunts["fixed_load_mw"].to_numpy())})
    at_buses = {"": Place(["bus"] * len(buses), buses)}
    return {
        "ties": _between_buses(markets, "transactions", ties.filter(kind="dc_tie"), "pricing_mw"),
        "flows": _between_buses(markets, "expected_flows", flows, "mw"),
        "shunts": Subject(labelled(buses, "bus"), markets, lambda _: fixed, at_buses),
        "inland": _inland(traded, _entry_shares(case, rules)),
    }


def _between_buses(markets: Markets, table: str, members: pl.DataFrame, amount: str) -> Subject:
    def named(own: Names) -> Sources:
        return {"mw": lambda: own.market.sheet(table, members)(amount, 0)}

    buses = ["bus"] * len(members)
    places = {f"{end}_": Place(buses, members[end].to_list()) for end in ("source", "sink")}
    return Subject(labelled(members.to_series().to_list(), table), markets, named, places)


def _entry_shares(case: Case, rules: typed.Rules) -> dict[str, list[tuple[str, float]]]:
    """The buses at which each proxy's interchange is expected, with their shares."""
    links = case.tables["interconnections"].group_by("interconnection", maintain_order=True)
    given = links.agg(pl.first("bus"), pl.col("share").drop_nulls().first()).rows()
    shares = {}
    for proxy, own_bus in case.tables["proxies"].select("proxy", "bus").rows():
        interface = rules.interchange.proxies[proxy].interface
        direct = rules.interchange.interfaces[interface]
        elsewhere = []
        for name, bus, share in () if direct.follows_schedule else given:
            rule = rules.expected_flows.interconnections[name]
            if rule.interface == interface:
                elsewhere.append((bus, rule.share if share is None else share))
        shares[proxy] = [*elsewhere, (own_bus, 1 - sum(share for _, share in elsewhere))]
    return shares


def _inland(traded: Subject, shares: Mapping[str, list[tuple[str, float]]]) -> Subject:
    """Transactions as injections where they meet the network, behind any proxy."""
    legs = [
        (member, "bus" if kind == "proxy" else kind, location, sign * share)
        for prefix, sign in (("source_", 1), ("sink_", -1))
        for member, (kind, end) in enumerate(
            zip(traded.places[prefix].kinds, traded.places[prefix].locations, strict=True)
        )
        if end is not None
        for location, share in (shares[end] if kind == "proxy" else [(end, 1.0)])
    ]
    member = np.array([leg[0] for leg in legs], dtype=np.intp)
    place = Place([leg[1] for leg in legs], [leg[2] for leg in legs])
    weight = column([leg[3] for leg in legs])

    def named(own: Names) -> Sources:
        return {"mw": lambda: weight * traded.names(own.market.name)["pricing_mw"][member]}

    return Subject(traded.labels[member], traded.markets, named, {"": place})

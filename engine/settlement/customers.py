"""Loads, transactions, bilaterals, claims and transmission owners, as subjects of charges."""

from collections.abc import Mapping
from functools import partial

import numpy as np
import polars as pl

from ..case import Case
from ..case.series import Timeline, minutes_of
from ..rules import typed
from .markets import Market
from .resources import resource_zones, summed
from .subjects import Names, Place, Sources, Subject, column, constants, labelled

Markets = Mapping[str, Market]

_KINDS = {
    "is_import": "import",
    "is_export": "export",
    "is_wheel": "wheel",
    "virtual_supply": "virtual_supply",
    "virtual_load": "virtual_load",
    "price_capped": "price_capped_load",
}
EXTERNAL = ("import", "export", "wheel")


def scheduled(markets: Markets, table: str, *key: str) -> pl.DataFrame:
    """The members of a table that either market has."""
    rows = pl.concat(market.table(table).select(key) for market in markets.values())
    return rows.unique(maintain_order=True)


def transactions(markets: Markets) -> Subject:
    members = scheduled(markets, "transactions", "transaction", "kind", "source", "sink")
    members = members.filter(pl.col("kind") != "dc_tie")
    names, kinds, sources, sinks = (each.to_list() for each in members)
    types = ["proxy" if kind in EXTERNAL else "zone" for kind in kinds]
    zones = [
        (a or b) if at == "zone" else None for at, a, b in zip(types, sources, sinks, strict=True)
    ]

    def named(own: Names) -> Sources:
        sheet = own.market.sheet("transactions", members)
        traits = {name: column(np.array(kinds, dtype=str) == kind) for name, kind in _KINDS.items()}
        amounts = {name: partial(sheet, name, 0) for name in ("mw", "pricing_mw", "bid_mw")}
        return constants(traits) | amounts | {"bid_price": partial(sheet, "bid_price")}

    places = {"source_": Place(types, sources), "sink_": Place(types, sinks)}
    return Subject(labelled(names, kinds, zone=zones), markets, named, places)


def bilaterals(case: Case, markets: Markets) -> Subject:
    rows = case.tables["bilaterals"]
    first = rows.unique("bilateral", keep="first", maintain_order=True)
    names, sinks = first["bilateral"].to_list(), first["sink_zone"].to_list()
    bus = dict(case.tables["resources"].select("resource", "bus").rows())
    ends = first.select("resource", "source_zone").rows()
    places = {
        "source_": Place(
            ["zone" if hub else "bus" for _, hub in ends], [hub or bus[unit] for unit, hub in ends]
        ),
        "sink_": Place(["zone"] * len(names), sinks),
    }

    def named(own: Names) -> Sources:
        market = own.market
        mw = Timeline(case, rows, "bilateral", names, market.name).series("mw", 0)
        hubs = {"from_hub": first["resource"].is_null(), "to_hub": first["to_hub"]}
        traits = {name: column(flags.to_numpy()) for name, flags in hubs.items()}
        return constants(traits) | {"mw": lambda: mw.mean(market.starts, market.ends)}

    return Subject(labelled(names, "bilateral", zone=sinks), markets, named, places)


def loads(markets: Markets, traded: Subject, contracts: Subject) -> Subject:
    members = scheduled(markets, "loads", "zone")
    zones = members["zone"].to_list()

    def named(own: Names) -> Sources:
        market = own.market
        sheet = market.sheet("loads", members)
        bids, served = traded.names(market.name), contracts.names(market.name)
        return {
            "zone": lambda: column(zones),
            "mw": lambda: sheet("mw") - own["shed_mw"],
            "actual_mw": lambda: sheet("actual_mw") - own["shed_mw"],
            "shed_mw": lambda: sheet("unserved_mw").clip(0),
            "pricing_unserved_mw": partial(sheet, "pricing_unserved_mw"),
            "bilateral_mw": lambda: summed(
                served["mw"] * ~served["to_hub"], contracts.labels["zone"].to_list(), zones
            ),
            "price_capped_mw": lambda: summed(
                bids["mw"] * bids["price_capped"], traded.labels["zone"].to_list(), zones
            ),
            "withdrawal_mw": lambda: (
                own["actual_mw"] if market.name == "rt" else own["mw"] + own["price_capped_mw"]
            ),
        }

    places = {"": Place(["zone"] * len(zones), zones)}
    return Subject(labelled(zones, "load", zone=zones), markets, named, places)


def abort_charge(rules: typed.Rules) -> str | None:
    evaluation = rules.supplemental_evaluation
    return evaluation.aborted_start.charge if evaluation else None


def aborted_starts(case: Case) -> pl.DataFrame:
    """The guarantees of the long starts that were aborted within the case."""
    rows = case.tables["long_starts"].filter(pl.col("guarantee") != 0, action="abort")
    rows = rows.filter(pl.col("day_one").is_between(case.start, case.end, closed="left"))
    return rows.select("resource", time="day_one", amount="guarantee")


def claims(case: Case, rules: typed.Rules, markets: Markets, charge: str) -> Subject:
    """The parties with a claim under one charge."""
    rows = case.tables["uplift_claims"].filter(charge=charge)
    if charge == abort_charge(rules):
        rows = pl.concat([rows, aborted_starts(case)], how="diagonal")
    bus, zone = (
        dict(case.tables["resources"].select("resource", "bus").rows()),
        resource_zones(case),
    )
    external = case.tables["transactions"].select("transaction", "direction", "proxy").rows()
    traded = {name: (name, kind, None, "proxy", proxy) for name, kind, proxy in external}
    claimants = [
        (unit, "resource", zone[unit], "bus", bus[unit]) if unit else traded[transaction]
        for unit, transaction in rows.select("resource", "transaction").rows()
    ]
    members = list(dict.fromkeys(claimants))
    names, kinds, zones, types, locations = ([each[i] for each in members] for i in range(5))
    member = np.array([members.index(each) for each in claimants], dtype=np.intp)
    placed = (member, np.nan_to_num(minutes_of(case, rows["time"])), rows["amount"].to_numpy())

    def named(own: Names) -> Sources:
        return {"amount": lambda: own.market.at_instants(*placed, len(members))}

    places = {"": Place(types, locations)}
    return Subject(labelled(names, kinds, zone=zones), markets, named, places)


def owners(case: Case, markets: Markets) -> Subject:
    rows = case.tables["transmission_owners"]
    shares = constants({"share": column(rows["share"].to_numpy())})
    labels = labelled(rows["owner"].to_list(), "transmission_owner")
    return Subject(labels, markets, lambda _: shares)

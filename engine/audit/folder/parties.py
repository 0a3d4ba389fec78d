"""The subjects of a revision's charges, with the names that its formulas read."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
import polars as pl

from ...arrays import Array
from ...case.offers import Offers
from ...case.series import minutes_of
from ...rules import formula
from ...rules.settlement_vocabulary import priced_passes
from .constraint_prices import listed
from .declared import Rows, declared
from .grid import grid
from .lbmp import prices
from .market import Market, UnsupportedError
from .offers import offers
from .reserve_prices import posted
from .resources import BINDING, resources
from .trades import trades

Sources = dict[str, Callable[[], Any]]
_MARKETS = {"day_ahead": "da", "real_time": "rt"}
_DISPATCHED = ("mw", "pricing_mw", "min_mw", "uol_mw", "signal_mw", "actual_mw")
_COSTS = (
    "energy_cost",
    "reserve_cost",
    "startup_cost",
    "offered_energy_cost",
    "offered_startup_cost",
)
# Sums for a whole interval, which the other market's intervals share out.
_SUMS = ("hours", "_cost", "_revenue")
_KINDS = {
    "is_import": "import",
    "is_export": "export",
    "is_wheel": "wheel",
    "price_capped": "price_capped_load",
}
_KINDS |= {kind: kind for kind in ("virtual_supply", "virtual_load")}


class Subject(dict[str, Any]):
    """Members by intervals. Both markets have the same members. A name is found on first use."""

    def __init__(self, market: Market, kind: str) -> None:
        super().__init__(hours=market.hours)
        self.market, self.kind = market, kind
        if kind not in _READERS:
            raise UnsupportedError(f"the audit does not work out {kind}")
        self.members, self._sources = _READERS[kind](self)
        self.shape = (len(self.members), market.count)

    def value(self, source: Any) -> Array:
        return np.broadcast_to(formula(source)(self), self.shape)

    def __missing__(self, name: str) -> Any:
        prefix, _, rest = name.partition(".")
        if rest and prefix in _MARKETS:
            self[name] = self._across(self.market.other(_MARKETS[prefix]), rest)
        elif name in self._sources:
            self[name] = self._sources[name]()
        elif rows := next((r for r in declared(self.market) if r.rule.name == prefix), None):
            self[name] = self._of_constraint(rows, rest)
        elif (
            prefix
            in priced_passes(self.market.rules)[other := "da" if self.market.real_time else "rt"]
        ):
            self[name] = self._across(self.market.other(other), name)
        else:
            raise UnsupportedError(f"the audit does not work out {name}")
        return self[name]

    def _of_constraint(self, rows: Rows, name: str) -> Array:
        market, rule = self.market, rows.rule
        parts = [
            member.rpartition("/") if self.kind == "reserves" else (member, "", "energy")
            for member in self.members
        ]
        if name == "price":
            found = [
                listed(market, "resource", [who], what, rule.name)[0] for who, _, what in parts
            ]
            return np.reshape(found, self.shape)
        owners = self["zone"][:, 0] if rule.table == "zones" else [who for who, _, _ in parts]
        own = [f"{rule.name}/{owner}" if rule.table else rule.name for owner in owners]
        return np.asarray(_belongs(own, rows.labels) @ rows.price)

    def _across(self, other: Market, name: str) -> Array:
        if not other.count:
            return np.full(self.shape, np.nan)
        own, values = self.market, np.asarray(subject(other, self.kind)[name])
        shared = (
            np.minimum(other.end[:, None], own.end) - np.maximum(other.start[:, None], own.start)
        ).clip(0)
        weights = shared / (60 * (other.hours[:, None] if name.endswith(_SUMS) else own.hours))
        wide = np.broadcast_to(values, (len(self.members), other.count)).astype(float)
        moved = np.where(np.isnan(wide) @ (shared > 0), np.nan, np.nan_to_num(wide) @ weights)
        return moved > 0 if values.dtype == bool else moved

    def change(self, name: str) -> Array:
        return np.asarray(self[name] - (self[f"day_ahead.{name}"] if self.market.real_time else 0))


def subject(market: Market, kind: str) -> Subject:
    if (Subject, kind) not in market.derived:
        market.derived[Subject, kind] = Subject(market, kind)
    found: Subject = market.derived[Subject, kind]
    return found


def _given(**values: Any) -> Sources:
    return {name: partial(lambda value: value, value) for name, value in values.items()}


def _column(values: Any) -> Array:
    return np.asarray(values)[:, None]


def _belongs(members: list[str], owners: Any) -> Array:
    """Members by rows, to add up rows by their owner."""
    return np.asarray(
        np.equal.outer(np.array(members, dtype=object), np.array(owners, dtype=object)) * 1.0
    )


def _priced(market: Market, prefix: str, places: list[tuple[str, str | None]]) -> Sources:
    network = grid(market)
    known = {"bus": network.buses, "zone": network.zones, "proxy": network.proxies}
    index = {kind: {name: at for at, name in enumerate(names)} for kind, names in known.items()}

    def read(part: str, of_pass: str) -> Array:
        nowhere = np.full(market.count, np.nan)
        sheets = {
            kind: prices(market, kind, of_pass) for kind in {kind for kind, at in places if at}
        }
        rows = [sheets[kind][part][index[kind][at]] if at else nowhere for kind, at in places]
        return np.reshape(rows, (len(places), market.count))

    return {
        f"{of_pass}.{prefix}{part}".lstrip("."): partial(read, part, of_pass)
        for of_pass in ("", *priced_passes(market.rules)[market.name])
        for part in ("lbmp", "energy", "losses", "congestion")
    }


def _resources(own: Subject) -> tuple[list[str], Sources]:
    market, units = own.market, resources(own.market)
    rules, tables, dispatch = (
        market.rules.settlement,
        market.case.tables,
        units.dispatch,
    )
    # Charges read a resource's bid as it was made, whatever mode real time ran it in.
    as_bid = units.bids.describe(
        units.bids.at(market.start), units.bids.left_mw(market.start, market.end)
    )[0]
    at_bus = [("bus", bus) for bus in units.fleet.rows["bus"]]
    withdrawals = rules.withdrawals if rules else None
    billed = (
        [("zone", zone) for zone in units.fleet.zones]
        if withdrawals and withdrawals.billed_at == "zone"
        else at_bus
    )
    held, contracts = subject(market, "reserves"), subject(market, "bilaterals")
    holders = _belongs(units.labels, [member.rpartition("/")[0] for member in held.members])
    suppliers = dict(tables["bilaterals"].select("bilateral", "resource").rows())
    output = rules.paid_output.mw if rules and rules.paid_output else "actual_mw"
    paid = output if market.real_time else "mw"

    def unbid_cost() -> Array:
        rows = tables["unbid_costs"]
        minute = minutes_of(market.case, rows["time"])[:, None]
        during = (market.start <= minute) & (minute < market.end)
        return np.asarray(
            _belongs(units.labels, rows["resource"]) @ (during * rows["amount"].to_numpy()[:, None])
        )

    def own_outage() -> Array:
        left = units.bids.left_mw(market.start, market.end)
        short = own["day_ahead.mw"] - 0.001
        lost, made = left < short, np.minimum(own["mw"], left)
        for unit, at in np.argwhere(lost).tolist():
            while at + 1 < market.count and not lost[unit, at + 1] and short[unit, at + 1] > 0:
                running = own["online"][unit, at] and left[unit, at] > 0
                if running and made[unit, at] >= min(short[unit, at], made[unit, at + 1] - 0.001):
                    break
                at += 1
                lost[unit, at] = True
        return np.asarray(lost)

    def day_ahead_offers() -> Offers:
        hour = np.searchsorted(market.day_ahead.start, market.start, side="right") - 1
        curves = vars(offers(market.day_ahead)).values()
        return Offers(*(values.take(hour, axis=-1, mode="clip") for values in curves))

    return units.labels, {
        **_given(**as_bid),
        **{
            name: partial(dispatch.__getitem__, name)
            for name in (*_DISPATCHED, *_COSTS, "online", "mitigated")
        },
        **_priced(market, "", at_bus),
        **_priced(market, "zone_", [("zone", zone) for zone in units.fleet.zones]),
        **_priced(market, "withdrawal_", billed),
        "large": lambda: market.totals("large"),
        "own_outage": own_outage,
        "paid_mw": lambda: own.value(paid),
        "withdrawal_mw": lambda: (
            own.value(withdrawals.when if withdrawals else False) * np.maximum(-own["paid_mw"], 0)
        ),
        "bilateral_mw": lambda: _belongs(units.labels, list(suppliers.values())) @ contracts["mw"],
        "reserve_mw": lambda: holders @ held["mw"],
        "reserve_revenue": lambda: (
            holders @ (held.change("mw") * held["settlement_price"]) * market.hours
        ),
        "unbid_cost": unbid_cost,
        "bid_cost": lambda: partial(_bid_cost, offers(market)),
        "day_ahead_bid_cost": lambda: partial(_bid_cost, day_ahead_offers()),
    }


def _bid_cost(curves: Offers, mw: Array) -> Array:
    """By the hour. Output short of the minimum has its share of the minimum generation bid."""
    mw = np.broadcast_to(mw, curves.min_gen_bid.shape)
    share = curves.min_gen_bid * mw / curves.origin_mw
    return np.asarray(
        np.where((mw > 0) & (mw < curves.origin_mw), share, curves.cost_per_hour(mw) * (mw != 0))
    )


def _reserves(own: Subject) -> tuple[list[str], Sources]:
    market, units = own.market, resources(own.market)
    both = [
        resources(m).reserve_mw(BINDING) for m in map(market.other, _MARKETS.values()) if m.count
    ]
    product, unit = np.nonzero(np.any([(mw != 0).any(axis=2) for mw in both], axis=0))
    names, zones = np.array(units.labels, dtype=str)[unit], units.fleet.zones[unit]
    products, zone = (
        np.array(units.products, dtype=str)[product],
        np.searchsorted(grid(market).zones, zones),
    )
    own_supply = np.isin(names, market.case.tables["self_supply"]["resource"].to_list())
    return [f"{name}/{kind}" for name, kind in zip(names, products, strict=True)], {
        **{name: partial(lambda n: units.evaluate(n)[unit], name) for name in units.names},
        **_given(zone=_column(zones), product=_column(products), self_supplied=_column(own_supply)),
        **_priced(market, "zone_", [("zone", name) for name in zones]),
        "mw": lambda: units.reserve_mw(BINDING)[product, unit],
        "price": lambda: posted(market, "price")[product, zone],
        "movement_price": lambda: posted(market, "movement_price")[product, zone],
        "settlement_price": lambda: posted(market, "settlement_price")[product, zone],
    }


def _transactions(own: Subject) -> tuple[list[str], Sources]:
    market = own.market
    books = (trades(m).book for m in map(market.other, _MARKETS.values()) if m.count)
    book = [
        trade for trade in dict.fromkeys(t for each in books for t in each) if trade[1] != "dc_tie"
    ]
    labels, kinds = [name for name, *_ in book], np.array([kind for _, kind, *_ in book], dtype=str)
    sheet = market.sheet("transactions", "transaction", labels)
    places = np.where(np.isin(kinds, ("import", "export", "wheel")), "proxy", "zone").tolist()
    return labels, {
        **_given(**{name: _column(kinds == kind) for name, kind in _KINDS.items()}),
        **_given(sink=[trade[3] for trade in book], bid_price=sheet["bid_price"]),
        **{name: partial(sheet.or_zero, name) for name in ("mw", "pricing_mw", "bid_mw")},
        **_priced(market, "source_", [(at, t[2]) for at, t in zip(places, book, strict=True)]),
        **_priced(market, "sink_", [(at, t[3]) for at, t in zip(places, book, strict=True)]),
    }


def _bilaterals(own: Subject) -> tuple[list[str], Sources]:
    market, tables = own.market, own.market.case.tables
    first = tables["bilaterals"].unique("bilateral", keep="first", maintain_order=True)
    labels, bus = (
        first["bilateral"].to_list(),
        dict(tables["resources"].select("resource", "bus").rows()),
    )
    sources = [
        ("zone", hub) if hub else ("bus", bus[unit])
        for unit, hub in first.select("resource", "source_zone").rows()
    ]
    mw = market.timeline(tables["bilaterals"], "bilateral", labels).series("mw", 0)
    return labels, {
        **_given(from_hub=_column(first["resource"].is_null()), to_hub=_column(first["to_hub"])),
        **_given(sink=first["sink_zone"].to_list(), mw=mw.mean(market.start, market.end)),
        **_priced(market, "source_", sources),
        **_priced(market, "sink_", [("zone", zone) for zone in first["sink_zone"]]),
    }


def _loads(own: Subject) -> tuple[list[str], Sources]:
    market, zones = own.market, grid(own.market).zones
    sheet, served, bids = (
        market.sheet("loads", "zone", zones),
        subject(market, "bilaterals"),
        subject(market, "transactions"),
    )
    shed = sheet["unserved_mw"].clip(0) if "unserved_mw" in sheet else np.zeros(sheet.shape)
    return zones, {
        **_given(zone=_column(zones), shed_mw=shed),
        **_given(mw=sheet["mw"] - shed, actual_mw=sheet["actual_mw"] - shed),
        **_priced(market, "", [("zone", zone) for zone in zones]),
        "bilateral_mw": lambda: (
            _belongs(zones, served["sink"]) @ (served["mw"] * ~served["to_hub"])
        ),
        "price_capped_mw": lambda: (
            _belongs(zones, bids["sink"]) @ (bids["mw"] * bids["price_capped"])
        ),
        "withdrawal_mw": lambda: (
            own["actual_mw"] if market.real_time else own["mw"] + own["price_capped_mw"]
        ),
    }


def _owners(own: Subject) -> tuple[list[str], Sources]:
    rows: pl.DataFrame = own.market.case.tables["transmission_owners"]
    return rows["owner"].to_list(), _given(share=_column(rows["share"]))


_READERS = {
    "resources": _resources,
    "reserves": _reserves,
    "transactions": _transactions,
    "bilaterals": _bilaterals,
    "loads": _loads,
    "owners": _owners,
}

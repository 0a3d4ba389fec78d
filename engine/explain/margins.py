"""Who is at the margin of the pricing pass, and how each one's bid leads to the price.

A unit is listed only where its own bids and the tables' prices bear the identity out.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ..bidding import accepted_case
from ..case.bids import Bids
from ..markets.trades import end_type
from ..rules import formula
from ..rules.constraints import directions
from .constraints import counts_toward
from .declared import added
from .explanation import NEAR_MW, TOLERANCE, Part, adding_up, mw, quantity
from .moment import Moment, Row


@dataclass(frozen=True)
class Held:
    """A reserve product that a unit holds in the pricing pass."""

    product: str
    mw: float
    bid: float
    price: float
    ceiling_price: float
    direction: str
    constraints: list[Part]  # what each adds to its worth, beyond the price

    @property
    def margin(self) -> float:
        return self.price + _total(self.constraints) - self.ceiling_price - self.bid


def _total(parts: list[Part]) -> float:
    return sum(part.amount or 0 for part in parts)


def _as_costs(parts: list[Part]) -> Iterator[Part]:
    for part in parts:
        yield replace(part, label=f"cost of {part.label}", amount=-(part.amount or 0))


@dataclass(frozen=True)
class Unit:
    name: str
    bus: str
    zone: str
    row: Row
    lbmp: float
    # The offer for its last megawatt and for its next, where it is free to move that way.
    offer_down: float | None
    offer_up: float | None
    held: list[Held]
    constraints: list[Part]

    @property
    def offers(self) -> list[float]:
        return [offer for offer in (self.offer_up, self.offer_down) if offer is not None]

    def energy_margin(self, offer: float) -> float:
        """What it earns on a megawatt-hour at this offer."""
        worth = self.lbmp + _total(self.constraints) + self.row["ramp_value"]
        return float(worth - self.row["pricing_adder"] - offer)

    def trades_off(self, offer: float, held: Held) -> bool:
        """Whether it earns alike on energy and this reserve. Regulation also needs room below."""
        margin = self.energy_margin(offer)
        lost = {"up": margin, "down": -margin, "both": abs(margin)}[held.direction]
        return abs(lost - held.margin) < TOLERANCE


class Margins:
    def __init__(self, moment: Moment) -> None:
        self.moment = moment
        results = moment.results
        bids = Bids(accepted_case(results.case, results.tables.get("rejected_bids")), moment.market)
        self.fleet = bids.fleet
        starts, ends = np.array([moment.start]), np.array([moment.end])
        self.names, offers = bids.describe(
            bids.at(starts), bids.left_mw(starts, ends, moment.start)
        )
        rows = {row["resource"]: row for row in moment.rows("dispatch")}
        self._rows = [rows[name] for name in self.fleet.resources]
        mitigated = np.array([[row["mitigated"]] for row in self._rows])
        self.offers = offers.mitigated(moment.rules.mitigation.conduct, mitigated)[0]

    def value(self, source: str | float | bool, unit: int) -> float:
        """A formula of the bids, for one unit."""
        return float(np.broadcast_to(formula(source)(self.names), (len(self.fleet), 1))[unit, 0])

    def reserve_bid(self, product: str, unit: int) -> float:
        bid = self.moment.rules.reserves.products[product].bid
        return self.value(bid.day_ahead if self.moment.market == "da" else bid.real_time, unit)

    def offer_at(self, unit: int, output_mw: float) -> float:
        step = np.searchsorted(self.offers.to_mw[unit, :, 0], output_mw)
        return float(self.offers.price[unit, step, 0])

    @cached_property
    def units(self) -> list[Unit]:
        moment, units = self.moment, []
        reserves: dict[str, list[Row]] = {}
        for row in moment.rows("pricing_schedules"):
            if row["product"] != "energy":
                reserves.setdefault(row["resource"], []).append(row)
        for at, (row, bus) in enumerate(zip(self._rows, self.fleet.rows["bus"], strict=True)):
            name, zone, output = row["resource"], str(self.fleet.zones[at]), row["pricing_mw"]
            falls = output > row["pricing_lower_mw"] + NEAR_MW
            rises = output < row["pricing_upper_mw"] - NEAR_MW
            down = self.offer_at(at, output - NEAR_MW) if falls else None
            up = self.offer_at(at, output + NEAR_MW) if rises else None
            held = [self._held(at, zone, reserve) for reserve in reserves.get(name, ())]
            lbmp = moment.prices["bus", bus]["lbmp"]
            units.append(
                Unit(
                    name,
                    bus,
                    zone,
                    row,
                    lbmp,
                    down,
                    up,
                    held,
                    added(moment, resource=name, product="energy"),
                )
            )
        return units

    def _held(self, unit: int, zone: str, row: Row) -> Held:
        moment, product = self.moment, row["product"]
        price = moment.rows("reserve_prices", zone=zone, product=product)[0]["price"]
        ceiling = sum(
            limit["shadow_price"]
            for limit in moment.rows("shadow_prices", kind="ceiling")
            if counts_toward(moment, limit["constraint"].removesuffix("_ceiling"), zone, product)
        )
        own = added(moment, resource=row["resource"], product=product)
        way = directions(moment.rules)[product]
        return Held(product, row["mw"], self.reserve_bid(product, unit), price, ceiling, way, own)

    def marginal_in_energy(self, unit: Unit) -> Part | None:
        """The LBMP at the unit's bus, as its offer and what else it weighs."""
        for offer in unit.offers:
            margin, traded = unit.energy_margin(offer), None
            if abs(margin) >= TOLERANCE:
                traded = next((held for held in unit.held if unit.trades_off(offer, held)), None)
                if traded is None:
                    continue
            parts = list(self._costs(unit, offer))
            if traded is not None:
                parts.append(self._opportunity(traded, margin > 0))
            detail = f"{mw(unit.row['pricing_mw'])} at {unit.bus}, zone {unit.zone}"
            if len(parts) == 1:
                detail = f"{detail}, at its {parts[0].label}"
                return Part(unit.name, unit.lbmp, detail, parts[0].source)
            return Part(unit.name, unit.lbmp, detail, None, adding_up(unit.lbmp, parts))
        return None

    def _costs(self, unit: Unit, offer: float) -> Iterator[Part]:
        moment, row = self.moment, unit.row
        source = moment.source("mitigation", "conduct") if row["mitigated"] else None
        yield Part("mitigated offer" if row["mitigated"] else "offer", offer, source=source)
        if row["pricing_adder"]:
            name = row["pricing_treatment"]
            yield Part(
                f"adder of {name}", row["pricing_adder"], source=moment.treatment(name).source
            )
        yield from _as_costs(unit.constraints)
        if row["ramp_value"]:
            stores = row["stored_mwh"] is not None
            label = "worth of its stored energy" if stores else "binding ramp"
            detail = "" if stores else "its output here limits its output in other intervals"
            yield Part(label, -row["ramp_value"], detail)

    def _opportunity(self, held: Held, rises: bool) -> Part:
        net = f" and {quantity(held.ceiling_price)} for the ceiling" if held.ceiling_price else ""
        detail = f"its price of {quantity(held.price)}, less the bid of {quantity(held.bid)}{net}"
        label = f"opportunity cost of {held.product}" if rises else f"room for {held.product}"
        source = self.moment.source("reserves", "products", held.product)
        return Part(label, held.margin if rises else -held.margin, detail, source)

    def marginal_in_reserve(self, unit: Unit, held: Held) -> Part | None:
        """The product's price in the unit's zone, as its bid and what it gives up."""
        source = self.moment.source("reserves", "products", held.product, "bid")
        parts = [Part("availability bid", held.bid, source=source)]
        if abs(held.margin) >= TOLERANCE:
            offer = next((offer for offer in unit.offers if unit.trades_off(offer, held)), None)
            if offer is None:
                return None
            lost = unit.energy_margin(offer)
            cost = quantity(unit.lbmp - lost)
            detail = f"LBMP of {quantity(unit.lbmp)} at {unit.bus}, against its cost of {cost}"
            parts.append(Part("lost opportunity cost", abs(lost), detail))
        parts += _as_costs(held.constraints)
        if held.ceiling_price:
            parts.append(Part("ceiling on total reserve", held.ceiling_price))
        detail = f"{mw(held.mw)} of {held.product} in zone {unit.zone}"
        return Part(unit.name, held.price, detail, None, adding_up(held.price, parts))

    def ramp_limited(self, unit: Unit) -> Part | None:
        """A unit that the price would move, were it not for its dispatch limits."""
        row, output = unit.row, unit.row["pricing_mw"]
        if self.moment.market != "rt" or len(unit.offers) != 1 or row["pricing_treatment"]:
            return None
        at, capped = self.fleet.index[unit.name], unit.offer_up is None
        room = row["uol_mw"] - output if capped else output - row["min_mw"]
        offer = self.offer_at(at, output + (NEAR_MW if capped else -NEAR_MW))
        if room < NEAR_MW or unit.energy_margin(offer) * (1 if capped else -1) < TOLERANCE:
            return None
        detail = (
            f"it cannot {'rise above' if capped else 'fall below'} {mw(output)}, though it offers"
            f" {quantity(offer)} against an LBMP of {quantity(unit.lbmp)}"
        )
        limit = ("limits", "upper_mw" if capped else "lower_mw")
        return Part(unit.name, None, detail, self.moment.source(*self.moment.pass_path(), *limit))


def trade_price(moment: Moment, row: Row) -> float:
    """The price that a transaction's bid is set against; for one with two ends, their spread."""
    kind = end_type(row["kind"])
    source, sink = (
        row[end] and moment.prices[kind, row[end]]["lbmp"] for end in ("source", "sink")
    )
    return float(sink - source if row["source"] and row["sink"] else source or sink or 0)


def marginal_trades(moment: Moment) -> Iterator[Part]:
    """Real time's dispatch takes transactions as fixed, so only day-ahead can one be marginal."""
    for row in moment.rows("transactions") if moment.market == "da" else ():
        partly = row["kind"] != "dc_tie" and NEAR_MW < row["pricing_mw"] < row["bid_mw"] - NEAR_MW
        if partly and abs(trade_price(moment, row) - row["bid_price"]) < TOLERANCE:
            places = " to ".join(filter(None, (row["source"], row["sink"])))
            detail = f"{row['kind']} of {mw(row['pricing_mw'])} at {places}, at its bid"
            yield Part(row["transaction"], trade_price(moment, row), detail)

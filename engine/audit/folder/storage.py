"""Storage: its state of charge, and the reserve that the charge must sustain."""

from dataclasses import dataclass

import numpy as np

from ...arrays import Array
from ..checks import Rule, Tally
from .market import Market, derived, market_check, previous
from .reserve_supply import needing
from .resources import BINDING, initial_mwh, resources
from .runs import runs


@dataclass(frozen=True)
class Stores:
    """The storage units, one column wide."""

    index: Array
    min_mwh: Array
    max_mwh: Array
    initial_mwh: Array
    final_mwh: Array
    charge_efficiency: Array
    discharge_efficiency: Array
    # Products by these units by intervals: the charge, or the room, that a megawatt needs.
    charge_mwh: Array
    room_mwh: Array


@derived
def stores(market: Market) -> Stores:
    fleet = resources(market).fleet
    index = np.flatnonzero(fleet.traits["storage"])
    initial = initial_mwh(fleet)
    columns = [fleet["min_mwh"], fleet["max_mwh"], initial, fleet.column("final_mwh", initial)]
    columns += [fleet["charge_efficiency"], fleet["discharge_efficiency"]]
    rule = market.rules.reserves.storage.sustain_hours if market.rules.reserves.storage else 0
    units, up = resources(market), needing(market, "up")[:, None, None]
    each = [units.evaluate(rule, {"product": np.array(name)})[index] for name in units.products]
    hours = np.reshape(each, (len(each), len(index), market.count))
    columns = [column[index, None] for column in columns]
    needs = [hours * up / columns[-1], hours * ~up * columns[-2]]
    return Stores(index, *columns, *needs)


@market_check(
    "storage",
    "Storage keeps its state of charge",
    "The charge follows from output and efficiency, stays within its limits, can sustain the"
    " reserve that is held, and day-ahead ends no lower than the case asks.",
    unit="MWh",
    absent="the case has no storage",
)
def storage(market: Market, rule: Rule) -> Tally:
    units, store, tolerance = resources(market), stores(market), rule.tolerance
    labels, which = [units.labels[i] for i in store.index], BINDING
    stored = units.dispatch["stored_mwh"][store.index]

    def after(mw: Array, hours: Array) -> Array:
        drawn = np.where(mw > 0, mw / store.discharge_efficiency, mw * store.charge_efficiency)
        return np.asarray(previous(stored, store.initial_mwh[:, 0]) - drawn * hours)

    scheduled = expected = after(units.energy_mw(which)[store.index], runs(market).minutes / 60)
    if market.real_time:  # a meter may show what the charge cannot have given
        expected = after(units.dispatch["actual_mw"][store.index], market.hours).clip(
            store.min_mwh, store.max_mwh
        )
    tally = market.compare(
        labels, stored, "equals", expected, tolerance, "the charge does not follow from the output"
    )
    held = units.reserve_mw(which)[:, store.index]
    backing, room = ((held * mwh).sum(axis=0) for mwh in (store.charge_mwh, store.room_mwh))
    planned = ~runs(market).missed
    tally += market.compare(
        labels,
        scheduled,
        "at_least",
        store.min_mwh + backing,
        tolerance,
        "the schedule leaves less than the least charge and what its reserve needs",
        planned,
    )
    tally += market.compare(
        labels,
        scheduled,
        "at_most",
        store.max_mwh - room,
        tolerance,
        "the schedule overfills it",
        planned,
    )
    last = (market.end == market.case.hours * 60) & (not market.real_time)
    return tally + market.compare(
        labels,
        stored,
        "at_least",
        store.final_mwh,
        tolerance,
        "it ends with too little charge",
        last,
    )

"""The zones as a network without loops, and what the postings say enters and leaves each."""

from collections.abc import Iterable

import numpy as np

from ...arrays import Array
from ...errors import Fault, InputError
from ...files.values import quoted, suggest
from ...rules import typed
from ..assumptions import Assumptions
from .history import History, hourly


class Zones:
    """`carried` is lines by zones: the flow for a megawatt sent to the reference zone."""

    def __init__(self, assumed: Assumptions, rules: typed.Rules) -> None:
        self.assumed, self.rules, network = assumed, rules, assumed["network"]
        self.names: list[str] = list(rules.zones)
        self.lines: list[str] = network["lines"]
        posted = (
            network["interfaces"],
            [network["flowgate"]["name"]],
            assumed["interchange"]["ties"],
        )
        self.posted_names: list[str] = [name for names in posted for name in names]
        self.reference = self.index(network["reference_zone"])
        self.ends = np.zeros((len(self.names), len(self.lines)))
        for at, line in enumerate(self.lines):
            source, _, sink = line.partition("-")
            self.ends[[self.index(source), self.index(sink)], at] = 1, -1
        kept = np.delete(self.ends, self.reference, axis=0)
        if not len(kept) == len(self.lines) == np.linalg.matrix_rank(kept):
            cause = "the assumed lines do not join every zone by exactly one path"
            raise InputError(Fault(cause, "Correct network.lines."))
        self.carried: Array = np.insert(np.linalg.inv(kept).round(), self.reference, 0, axis=1)
        self.pocket = self.index(network["pocket"])
        if np.count_nonzero(self.ends[self.pocket]) != 1:
            cause = f"zone {self.names[self.pocket]} has several lines, so it is no pocket"
            raise InputError(Fault(cause, "Correct network.pocket."))

    def index(self, zone: str) -> int:
        return _position(zone, self.names, "zone")

    def line(self, name: str) -> int:
        return _position(name, self.lines, "line")

    def spread(self, groups: Iterable[tuple[str, float]]) -> Array:
        """A value for each zone, from one for each group of zones."""
        values = np.zeros(len(self.names))
        for group, value in groups:
            values[[self.index(zone) for zone in group.split()]] = value
        return values

    def interface(self, tie: str) -> str:
        """The tariff's name for a tie."""
        own, proxies = (
            self.assumed["interchange"]["ties"][tie],
            self.rules.interchange.proxies,
        )
        _position(own["imports"], list(proxies), "proxy bus")
        return proxies[own["imports"]].interface

    def flows_freely(self, tie: str) -> bool:
        interfaces = self.rules.interchange.interfaces
        return not interfaces[self.interface(tie)].follows_schedule

    def entry(self, tie: str, whole: bool = False) -> Array:
        """The share of a tie's schedule that enters each zone; or the `whole` at its proxy bus."""
        interchange, shares = self.assumed["interchange"], np.zeros(len(self.names))
        for name, zone in interchange["interconnections"].items():
            rule = self.rules.expected_flows.interconnections[name]
            if not whole and rule.interface == self.interface(tie):
                shares[self.index(zone)] += rule.share
        shares[self.index(interchange["ties"][tie]["zone"])] += 1 - shares.sum()
        return shares

    def total(self, zone_of: Array, unit_mw: Array) -> Array:
        """From units by hours to zones by hours."""
        return np.asarray((np.arange(len(self.names))[:, None] == zone_of) @ unit_mw)

    def ties(self, history: History) -> list[str]:
        return [tie for tie in self.assumed["interchange"]["ties"] if tie in history.flows]

    def import_mw(self, history: History) -> Array:
        """Zones by hours."""
        none = np.zeros(history.bid_mw.shape)
        return sum((np.outer(self.entry(t), history.flows[t].mw) for t in self.ties(history)), none)

    def metered_need_mw(self, history: History) -> Array:
        """Zones by hours: the load, with its losses, that imports left to the state's units."""
        return np.asarray(hourly(history.actual_mw) - self.import_mw(history))

    def bid_need_mw(self, history: History) -> Array:
        """The same of the day-ahead market, without losses."""
        bid_mw = history.bid_mw + history.virtual_load_mw - history.virtual_supply_mw
        return np.asarray(bid_mw - self.import_mw(history))


def _position(name: str, known: list[str], what: str) -> int:
    if name not in known:
        cause = f"the assumptions name the {what} {quoted(name)}, which is unknown"
        raise InputError(Fault(cause, suggest(name, known)))
    return known.index(name)

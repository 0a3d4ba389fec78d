"""Each masked unit's zone: estimated from the posted flows, or given by the user."""

from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
import polars as pl

from ...arrays import Array
from ...files.table_reader import read_table
from ..source import headings, require_cells
from .annealing import Evidence, anneal
from .bid_files import masked_ids
from .fleet import KINDS, Fleet
from .history import History
from .supply import Supply
from .zones import Zones

# Real-time prices, which units followed, lie about this far from day-ahead ones, in $/MWh.
_BLUR = 5
_TRIALS, _TRIAL_SHARE = 8, 0.6


@dataclass(frozen=True)
class Locations:
    """By units: the zone, whether it was given, and trials by units: what each trial found."""

    zone: Array
    given: Array
    trials: Array
    mean_mw: Array

    def table(self, fleet: Fleet, zones: Zones) -> pl.DataFrame:
        regions = zones.assumed["locations"]["regions"]
        region = zones.spread((group, at) for at, group in enumerate(regions.values())).astype(int)
        return pl.DataFrame(
            {
                "unit": fleet.units,
                "zone": np.array(zones.names)[self.zone],
                "zone_agreement": (self.trials == self.zone).mean(axis=0).round(2),
                "region": np.array(list(regions))[region[self.zone]],
                "region_agreement": (region[self.trials] == region[self.zone]).mean(0).round(2),
                "source": np.where(self.given, "given", "estimated"),
                "kind": fleet.kinds,
                "capacity_mw": fleet.capacity_mw,
                "mean_mw": self.mean_mw.round(1),
            }
        )


def read_locations(path: str | Path, fleet: Fleet, zones: Zones) -> tuple[Array, list[str]]:
    """Each unit's zone, or -1 where the table leaves it open; and its units that made no bid."""
    table = read_table(path, ("unit", "zone"))
    unit, zone = headings(table, ("unit", "zone")).values()
    require_cells(table, [unit])
    keys = {
        name: at
        for at, (key, own) in enumerate(zones.rules.zones.items())
        for name in (key, own.name or key)
    }
    units, names = masked_ids(table, unit), table.keywords(zone, list(keys))
    for row in (units.is_not_null() & ~units.is_first_distinct()).arg_true():
        table.fault(row, unit, f"unit {units[row]} is listed twice", "Keep one of its rows.")
    table.check()
    given = dict(zip(units, names, strict=True))
    found = np.array([keys.get(given.get(name) or "", -1) for name in fleet.units])
    return found, sorted(given.keys() - set(fleet.units))


class Locator:
    def __init__(
        self, fleet: Fleet, history: History, zones: Zones, shares: Array, given: Array
    ) -> None:
        """`shares` are those of each zone's load that cross the flowgate."""
        network, self._history = zones.assumed["network"], history
        need_mw, none = zones.metered_need_mw(history), np.zeros(len(history.hours))
        cuts, flows = [np.ones(len(zones.names))], [none]
        for name, line in network["interfaces"].items():
            carried, flow_mw = zones.carried[zones.line(line)], history.flow(name).mw
            for tie in zones.ties(history) if name == network["counts_interconnections"] else ():
                beyond = carried @ (zones.entry(tie, whole=True) - zones.entry(tie))
                flow_mw = flow_mw - beyond * history.flows[tie].mw
            cuts, flows = [*cuts, carried], [*flows, flow_mw]
        # Zones that no interface parts have one balance between them.
        sides, region = np.unique(np.transpose(cuts), axis=0, return_inverse=True)
        weights = np.eye(len(sides))[region.ravel()].T
        surplus_mw = np.linalg.lstsq(sides.T, np.array(flows), rcond=None)[0]
        flowgate_mw = history.flow(network["flowgate"]["name"]).mw
        # How a free-flowing tie's schedule divides among its lines is not posted.
        ties = [none, *(history.flows[t].mw for t in zones.ties(history) if zones.flows_freely(t))]
        capacity = zones.assumed["locations"]["capacity_mw"]
        expected = np.array([zones.spread(capacity[kind].items()) for kind in KINDS])
        kind = np.array([KINDS.index(each) for each in fleet.kinds])
        offered_mw = np.bincount(kind, fleet.capacity_mw, len(KINDS))
        self._known = Evidence(
            output_mw=np.zeros(0),
            weights=np.vstack([weights, shares]),
            target_mw=np.vstack([surplus_mw + weights @ need_mw, shares @ need_mw - flowgate_mw]),
            has_level=np.append(np.ones(len(weights)), 0),
            ignored_mw=np.array(ties),
            capacity_mw=fleet.capacity_mw,
            kind=kind,
            bidder=np.unique(fleet.bidders, return_inverse=True)[1],
            expected_mw=expected * (offered_mw / expected.sum(axis=1).clip(1))[:, None],
            given=given,
        )

    def _at(self, supply: Supply, price: Array) -> Evidence:
        output_mw = np.stack([supply.at(own, _BLUR) for own in price], axis=1)
        return replace(self._known, output_mw=output_mw)

    def first_guess(self, supply: Supply, price: Array, hours: Array) -> Array:
        return anneal(self._at(supply, price), hours, 0)

    def locate(self, supply: Supply, price: Array) -> Locations:
        """Trials each see some of the days. Their commonest answer is then polished on all."""
        known, history = self._at(supply, price), self._history
        dates, random = [day.date for day in history.days], np.random.default_rng(0)
        count = int(np.ceil(_TRIAL_SHARE * len(dates)))
        picks = (random.choice(len(dates), count, replace=False) for _ in range(_TRIALS))
        trials = np.array(
            [
                anneal(known, history.on(*(dates[at] for at in pick)), seed)
                for seed, pick in enumerate(picks, 1)
            ]
        )
        commonest = np.array([np.bincount(votes).argmax() for votes in trials.T])
        zone = anneal(known, history.on(*dates), 0, commonest)
        mean_mw = known.output_mw[np.arange(len(zone)), zone].mean(axis=1)
        return Locations(zone, known.given >= 0, trials, mean_mw)

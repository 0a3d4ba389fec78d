"""What the passes found on the way: the prices that formulas read, and the mitigation tests."""

from collections.abc import Sequence

import numpy as np
import polars as pl

from ...arrays import Array
from ...case import Case
from ...case.offers import CONDUCT_TESTS
from ...pricing.lbmp import Components
from ...rules import typed
from ..outcome import Cleared, Outcome
from .events import Events
from .frames import Frames, rounded

Minutes = Sequence[int] | Array


class PassResults:
    def __init__(self, case: Case) -> None:
        self._case = case
        self._prices: dict[tuple[str, str], list[tuple[Minutes, Minutes, Components]]] = {}
        self._mitigation = Events(case, **{"pass": str}, resource=str, fails=str, mitigated=bool)

    def add(self, cleared: Cleared, points: slice, starts: Minutes, ends: Minutes) -> None:
        market = cleared.prices.conditions.market
        self._network = market.network
        for outcome in cleared.outcomes.values():
            if outcome.name in market.read_passes:
                found = outcome.at_buses()
                parts = (found.energy, found.delivery_factor, found.congestion)
                prices = Components(*(part[..., points].copy() for part in parts))
                self._prices.setdefault((market.name, outcome.name), []).append(
                    (starts, ends, prices)
                )
        tested = [o for o in cleared.outcomes.values() if cleared.passes[o.name].mitigate]
        if tested and market.has_reference_levels:
            self._add_tests(tested, points, starts, ends)

    def _add_tests(
        self, tested: list[Outcome], points: slice, starts: Minutes, ends: Minutes
    ) -> None:
        c = tested[0].conditions
        conduct, resources = c.market.rules.mitigation.conduct, c.market.fleet.resources
        alone = {test: typed.Conduct(**{test: getattr(conduct, test)}) for test in CONDUCT_TESTS}
        failing = {
            test: c.offers.mitigated(rule, c.names["available"])[1][:, points]
            for test, rule in alone.items()
        }
        for unit, at in np.argwhere(np.any([*failing.values()], axis=0)).tolist():
            fails = " ".join(test for test, where in failing.items() if where[unit, at])
            for outcome in tested:
                row = (outcome.name, resources[unit], fails, outcome.mitigated[:, points][unit, at])
                self._mitigation.add(c.market.name, int(starts[at]), int(ends[at]), *row)

    def tables(self) -> dict[str, pl.DataFrame]:
        amounts = dict.fromkeys(("lbmp", "energy", "losses", "congestion"), float)
        none = Events(self._case, **{"pass": str}, location=str, location_type=str, **amounts)
        parts = [self._price_table(*key, runs) for key, runs in self._prices.items()]
        prices = pl.concat([none.table(), *parts])
        return {
            "pass_prices": prices.sort("market", "interval_start", maintain_order=True),
            "mitigation": self._mitigation.table(),
        }

    def _price_table(
        self, market: str, name: str, runs: list[tuple[Minutes, Minutes, Components]]
    ) -> pl.DataFrame:
        starts, ends, found = zip(*runs, strict=True)
        frames = Frames(self._case, market, np.concatenate(starts), np.concatenate(ends))
        parts = zip(*((p.energy, p.delivery_factor, p.congestion) for p in found), strict=True)
        network, buses = self._network, Components(*(np.concatenate(p, axis=-1) for p in parts))
        grid = network.grid
        places = (buses, buses.weighted(grid.zone_weights), buses.weighted(network.proxy_buses))
        energy = rounded(buses.energy)
        losses = rounded(np.vstack([each.losses for each in places]))
        congestion = rounded(np.vstack([each.congestion for each in places]))
        kinds = {"bus": grid.buses, "zone": grid.zones, "proxy": network.proxies}
        labels = {
            "pass": [name] * len(losses),
            "location": [each for names in kinds.values() for each in names],
            "location_type": [kind for kind, names in kinds.items() for _ in names],
        }
        lbmp = energy + losses + congestion
        return frames.grid(labels, lbmp=lbmp, energy=energy, losses=losses, congestion=congestion)

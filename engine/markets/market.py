"""All that the runs of one market share: its bids, network, requirements and trades."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from ..arrays import Array
from ..case import Case
from ..case.bids import Bids
from ..case.offers import Offers
from ..errors import InputError
from ..rules import typed
from ..rules.names import passes_read
from ..words import MARKET_NAMES, some
from .demand import Demand
from .linear.rulebook import Rulebook
from .linear.tables import CaseTables
from .network import Network
from .requirements import Requirement, Requirements, priced_zones
from .reserves import ReserveMarket
from .response import Response
from .trades import TradeBook


class Market:
    def __init__(
        self,
        name: str,
        case: Case,
        rules: typed.Rules,
        network: Network,
        occasional: list[Requirement],
    ) -> None:
        self.name, self.rules, self.network, self.case = name, rules, network, case
        self.bids = Bids(case, name)
        self.fleet = fleet = self.bids.fleet
        self.response = Response.of(fleet)
        # In a formula, a unit with no response rate can move any distance.
        self._rates = {
            rate: np.nan_to_num(fleet.traits[rate], nan=np.inf)
            for rate in ("response_rate", "emergency_rate")
        }
        changes = self.bids.changes()
        self.every_bid = self.bids.as_bid(changes)[0] | self._rates
        self._check_offers(self.bids.curves.at(changes))
        self.demand = Demand(case, rules, name, network)
        self.trades = TradeBook(case, rules, name, network)
        reserves = rules.reserves
        self.zones = priced_zones(reserves, network.grid.zones)
        self.requirements = Requirements(
            case, reserves, name, self.zones, occasional, network.warnings
        )
        known = (self.demand, self.trades, fleet.traits | self._rates, self.zones)
        self.tables = CaseTables(name, self.bids, network, *known)
        self.rulebook = Rulebook(rules, self.tables, fleet, self.requirements)
        counted = self.rulebook.counted(network.unit_zone)
        self.reserves = ReserveMarket(rules, name, network.unit_zone, self.every_bid, counted)
        levels = (fleet["reference_startup_bid"], fleet["reference_min_gen_bid"])
        self.has_reference_levels = not all(
            np.isnan(level).all() for level in (*levels, self.bids.curves.reference_price)
        )
        self.read_passes = passes_read(rules)
        # A rolling run keeps one model, with room for every unit that it has ever relaxed.
        self.ever_relaxed: dict[object, Array] = {}  # by kind of run
        traits = fleet.traits
        # These are on line whenever they are available.
        self.uncommitted: Array = (
            traits["intermittent"] | traits["storage"] | traits["behind_meter"]
        )
        self.uncommitted |= traits["demand_side"] & traits["ancillary"]

    @property
    def real_time(self) -> typed.RealTime:
        assert self.rules.real_time, "only a tariff that has real time runs it"
        return self.rules.real_time

    def describe(
        self, columns: dict[str, Array], left_mw: Array, off_hours: Array | None = None
    ) -> tuple[dict[str, Any], Offers]:
        names, offers = self.bids.describe(columns, left_mw, off_hours)
        names |= self._rates
        names["initially_online"] = (self.fleet.initial_online == 1)[:, None]
        # Each pass narrows these, once it knows who is on line.
        names["lower_mw"], names["upper_mw"] = names["min_mw"], names["uol_mw"]
        # Each pass gives these too, once it knows who starts.
        names["starting"], names["minutes_since_start"] = np.False_, np.nan
        names["cost_at_min"] = offers.cost_per_hour(names["min_mw"])
        return names, offers

    def self_committed(self, names: Mapping[str, Any]) -> Array:
        """On line by its own choice, or because it has no commitment to make."""
        chosen = ~names["iso_committed"] & (names["schedule_mw"] != 0)
        return np.asarray((chosen | self.uncommitted) & names["available"])

    def costless(self, names: Mapping[str, Any]) -> Array:
        """Units for which on line is never worse than off, so that no solver need decide."""
        free = (names["min_mw"] == 0) & (names["startup_bid"] == 0) & (names["min_gen_bid"] == 0)
        return np.asarray(
            free.all(axis=1) & ~self.reserves.holds_offline & ~self.rulebook.counts_status
        )

    def ramped(self, minutes: int) -> Array:
        """Units whose response rate can bind over a point of this length."""
        names, response = self.every_bid, self.response
        span = names["uol_mw"].max(axis=1) - names["floor_mw"].min(axis=1)
        slowest = np.minimum(response.rates, response.down_rates).min(axis=(0, 2))
        free = (names["fixed_block"] | names["intermittent"])[:, 0]
        return np.asarray((slowest * minutes < span) & ~free)

    def _check_offers(self, curves: Array) -> None:
        names, fleet, table = self.every_bid, self.fleet, self.bids.curves
        table.check_rising(curves[names["available"]])
        priced = names["available"] & ~names["self_fixed"] & (names["uol_mw"] > names["floor_mw"])
        priced &= ~(names["intermittent"] | names["storage"])
        # A block may ask for its whole cost in its minimum generation bid.
        unpriced = (curves == 0) & priced & ~(names["fixed_block"] & (names["first_price"] > 0))
        market = MARKET_NAMES[self.name]
        if unpriced.any():
            remedy = "Add its steps to the offers table, with a price of 0 if that is meant."
            raise InputError(
                fleet.fault(unit, f"{fleet.resources[unit]} has no {market} offer", remedy)
                for unit in np.flatnonzero(unpriced.any(axis=1)).tolist()
            )
        short = np.flatnonzero((priced & (table.last_mw[curves] < names["uol_mw"] - 1e-3)).any(1))
        if len(short):
            listed = some([fleet.resources[unit] for unit in short], 5)
            self.network.warnings.append(
                f"The offer of {listed} ends below the upper operating limit."
                " Its last price holds up to that limit."
            )

"""The resources' bids in one market, at any time."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from ..arrays import Array
from ..rules.vocabulary import BID_MODES, MODE_GROUPS
from .case import Case
from .fleet import Fleet
from .long_starts import LongStarts
from .offers import OfferCurves, Offers
from .own import OwnData
from .series import Timeline
from .windows import outages

# The columns of `bids` that a supplier chooses, and that `resources` gives a standing value.
BID_NUMBERS = (
    "min_mw",
    "uol_mw",
    "emergency_uol_mw",
    "schedule_mw",
    "startup_bid",
    "min_gen_bid",
    "reserve_bid",
    "regulation_bid",
    "regulation_mw",
    "host_load_mw",
)
_OVERRIDDEN = (*BID_NUMBERS, "must_run")
_AS_BID = ("min_gen_bid", "reserve_bid", "regulation_bid", "regulation_mw", "host_load_mw")
_MODE_WORDS = np.array(BID_MODES)


class Bids:
    def __init__(self, case: Case, market: str) -> None:
        self.fleet = fleet = Fleet(case)
        self._real_time = np.bool_(market == "rt")
        timeline = Timeline(case, case.tables["bids"], "resource", fleet.resources, market)
        self.series = {name: timeline.series(name, fleet[name]) for name in _OVERRIDDEN}
        # A resource behind a meter runs for its host, so the market never pays to start it.
        self.series["startup_bid"].values[fleet.traits["behind_meter"][:, 0]] = 0
        self.series |= {name: timeline.series(name) for name in ("forecast_mw", "actual_mw")}
        modes = (_mode_numbers(rows["bid_mode"]) for rows in (timeline.rows, fleet.rows))
        self.series["bid_mode"] = timeline.series(*modes)
        self.own, self.declared = OwnData(case, market), list(case.declared.reach("resources"))
        self.curves = OfferCurves(case, market, fleet.resources)
        self._long_starts = LongStarts(case, fleet.resources)
        self.outages = outages(case, market, "resource", fleet.resources)
        self._left_mw = self.outages.rows["uol_mw"].to_numpy()
        self._injection_limit_mw = fleet.column("injection_limit_mw", np.inf)[:, None]

    def changes(self) -> Array:
        """The case's start, and each minute at which some bid changes."""
        every = [series.breaks for series in (*self.series.values(), self.curves.curve)]
        every.append(self._long_starts.changes())
        return np.unique(np.concatenate([[0.0], *every, *self.own.changes("resources")]))

    def at(self, minutes: Array) -> dict[str, Array]:
        """The columns of the bids table, filled in from the resources table, and the `curve`."""
        columns = {name: series.at(minutes) for name, series in self.series.items()}
        columns |= self.own.at("resources", minutes) | self._long_starts.bind(columns, minutes)
        return columns | {"curve": self.curves.at(minutes)}

    def left_mw(self, starts: Array, ends: Array, known_at: float = np.inf) -> Array:
        """The capacity that outages leave; infinite where there is none."""
        return self.outages.least(self._left_mw, starts, ends, known_at)

    def describe(
        self, columns: dict[str, Array], left_mw: Array, off_hours: Array | None = None
    ) -> tuple[dict[str, Any], Offers]:
        """Formula names and offers. `columns` come from `at`, and `left_mw` from `left_mw`.

        Output is net of a host load. With no `off_hours`, the start-up bid is the coldest.
        """
        fleet, traits, shape = self.fleet, self.fleet.traits, left_mw.shape
        names: dict[str, Any] = traits | {name: columns[name] for name in _AS_BID}
        names |= {name: columns[name] for name in self.declared}
        names["bid_mode"] = _MODE_WORDS[columns["bid_mode"].astype(np.intp)]
        names |= {mode: columns["bid_mode"] == number for number, mode in enumerate(BID_MODES)}
        names |= {group: names[a] | names[b] for group, (a, b) in MODE_GROUPS.items()}

        uol, least = np.minimum(columns["uol_mw"], left_mw), columns["min_mw"]
        schedule, host = columns["schedule_mw"], columns["host_load_mw"] * traits["behind_meter"]
        if traits["behind_meter"].any():
            lowest = np.where(traits["behind_meter"], 0, -np.inf)
            uol = np.maximum(uol - host, lowest)
            least, schedule = np.maximum(least - host, lowest), np.maximum(schedule - host, lowest)
            # Only the part of its minimum that lies above the host load is offered.
            sold = np.where(traits["behind_meter"], least / np.maximum(least + host, 1e-9), 1)
            names["min_gen_bid"] = names["min_gen_bid"] * sold
        uol = np.minimum(uol, self._injection_limit_mw)
        available = (left_mw > 0) & ((uol > 0) | (least < 0))
        uol, least = uol * available, np.minimum(least, uol) * available
        schedule = np.minimum(
            np.where(names["self_fixed"] & np.isnan(schedule), uol, schedule), uol
        )
        least = np.where(names["self_fixed"] & (schedule > 0), np.minimum(least, schedule), least)
        floor = np.where(traits["fixed_block"], 0.0, least)
        least = np.where(names["self_flexible"], np.fmax(least, schedule), least)
        least = np.where(traits["fixed_block"], uol, least)
        extra = fleet.startup_extra(np.full(shape, np.inf) if off_hours is None else off_hours)

        curves = columns["curve"]
        price = self.curves.price[curves].transpose(0, 2, 1)
        reference = self.curves.reference_price[curves].transpose(0, 2, 1)
        # A block with no offer asks its whole cost at once. To set a price, it needs one per MWh.
        # A derate lowers its output, and leaves that price.
        block_mw = np.where(traits["behind_meter"], uol, columns["uol_mw"])
        if (whole := traits["fixed_block"] & (curves == 0) & (uol > 0)).any():
            bids = (names["min_gen_bid"], fleet["reference_min_gen_bid"][:, None])
            price, reference = (
                np.where(whole[:, None], (bid / np.where(whole, block_mw, 1))[:, None], steps)
                for bid, steps in zip(bids, (price, reference), strict=True)
            )
            names["min_gen_bid"] = np.where(whole, 0.0, names["min_gen_bid"])
        offers = Offers(
            to_mw=self.curves.to_mw[curves].transpose(0, 2, 1) - host[:, None],
            price=price,
            reference_price=reference,
            origin_mw=np.where(traits["storage"], 0.0, floor),
            asks_at_once=whole,
            minimum_mw=np.where(traits["fixed_block"], block_mw, floor.clip(0)),
            min_gen_bid=np.broadcast_to(names["min_gen_bid"], shape),
            startup_bid=columns["startup_bid"] + extra,
            reference_min_gen_bid=fleet["reference_min_gen_bid"][:, None],
            reference_startup_bid=fleet["reference_startup_bid"][:, None],
        )
        names |= {"uol_mw": uol, "min_mw": least, "floor_mw": floor, "schedule_mw": schedule}
        names |= {"startup_bid": offers.startup_bid, "first_price": offers.price[:, 0]}
        names["real_time"] = self._real_time
        names |= {"available": available, "must_run": columns["must_run"] > 0}
        for name in ("emergency_uol_mw", "forecast_mw"):
            names[name] = np.where(np.isnan(columns[name]), uol, columns[name]) * available
        return names, offers

    def as_bid(self, minutes: Array) -> tuple[dict[str, Any], Offers]:
        """The bids at some instants, with no outage."""
        no_outage = np.full((len(self.fleet), len(minutes)), np.inf)
        return self.describe(self.at(minutes), no_outage)


def at_emergency_limits(
    columns: dict[str, Array], names: Mapping[str, Any], raised: Array
) -> dict[str, Array]:
    """`columns` with some limits raised. A fixed schedule stays where the normal limit put it."""
    schedule = names["schedule_mw"] + columns["host_load_mw"] * names["behind_meter"]
    uol = np.fmax(columns["uol_mw"], np.where(raised, columns["emergency_uol_mw"], np.nan))
    return columns | {"schedule_mw": schedule, "uol_mw": uol}


def _mode_numbers(modes: Any) -> Array:
    return np.array(
        [np.nan if mode is None else BID_MODES.index(mode) for mode in modes], dtype=float
    )

"""The few numbers that no posting gives, fitted so that the quick model meets posted prices."""

from dataclasses import asdict, dataclass, replace

import numpy as np
import polars as pl

from ...arrays import Array
from .balance import Balance, Demand
from .fleet import Fleet
from .history import History, Prices, hourly
from .supply import Supply, wind_shares
from .zones import Zones

BASE_MVA = 100
_LEAST_CONGESTED_HOURS = 12
# The search's unit for each number. It may go five of them from where it starts.
_STEPS = {
    "flowgate_share": 0.08,
    "flowgate_offset_mw": 200.0,
    "pocket_limit_mw": 200.0,
    "load_share": 0.015,
    "foresight_share": 0.1,
}
_REACH = 5
_MEANINGS = {
    "flowgate_share": "The share of a transfer between its far ends that crosses the flowgate",
    "flowgate_offset_mw": "Flow on the flowgate that transfers between zones do not explain",
    "pocket_limit_mw": "The most that the pocket can take in from the rest of the state",
    "load_share": "Demand beyond the posted load, as a share of it",
    "foresight_share": "The share of real time's surprise in load and wind that was foreseen",
}


@dataclass(frozen=True)
class Numbers:
    """One market's. `_MEANINGS` explains them."""

    flowgate_share: float
    flowgate_offset_mw: float
    pocket_limit_mw: float
    load_share: float
    foresight_share: float


def congestion_shares(zones: Zones, posted: Prices) -> dict[str, float]:
    """By groups of zones: their congestion as a share of the last's. The pocket is left out."""
    flowgate = zones.assumed["network"]["flowgate"]
    members = {
        group: [at for at in map(zones.index, group.split()) if at != zones.pocket]
        for group in flowgate["groups"]
    }
    congestion = {group: np.median(posted.congestion[own], 0) for group, own in members.items()}
    first, *_, last = congestion.values()
    shown = last - first > flowgate["least_congestion"]
    if shown.sum() < _LEAST_CONGESTED_HOURS:
        return dict(flowgate["groups"])
    return {
        group: round(float(np.median((own - first)[shown] / (last - first)[shown])), 3)
        for group, own in congestion.items()
    }


class Fit:
    """Arrays run over all of the history's hours. Prices are `posted` for the `fitted` ones."""

    def __init__(
        self,
        fleet: Fleet,
        history: History,
        zones: Zones,
        supplies: dict[str, Supply],
        zone_of: Array,
        posted: Prices,
        fitted: Array,
    ) -> None:
        self._history, self._zones, self._supplies, self.zone_of = history, zones, supplies, zone_of
        self._posted, self._fitted = posted, fitted
        self.groups = congestion_shares(zones, posted)
        shares = zones.spread(self.groups.items())
        self._shares = shares - shares[zones.reference]
        self.flowgate = history.flow(zones.assumed["network"]["flowgate"]["name"])
        self._load_mw = {"da": history.bid_mw, "rt": hourly(history.actual_mw)}
        self._need_mw = {"da": zones.bid_need_mw(history), "rt": zones.metered_need_mw(history)}
        bid_mw = np.nan_to_num(fleet.da["uol_mw"]) * (fleet.kinds == "wind")[:, None]
        # Zones by hours: wind that blew, and had not been offered day-ahead.
        self.unbid_wind_mw = zones.total(
            zone_of, wind_shares(fleet) * hourly(history.wind_mw) - bid_mw
        )
        self._surprise_mw = self._need_mw["rt"] - self.unbid_wind_mw - self._need_mw["da"]
        self._fit_losses()
        self.numbers: dict[str, Numbers] = {}
        self.errors: dict[str, float] = {}

    def _balance(self, market: str, hours: Array | slice) -> Balance:
        return Balance(self._zones, self._supplies[market].during(hours), self.zone_of)

    def _surplus_mw(self, market: str) -> Array:
        """What each zone would have sent out at the posted prices."""
        output_mw = self._balance(market, self._fitted).output_mw(self._posted.lbmp)
        return np.asarray(output_mw - self._need_mw[market][:, self._fitted])

    def _fit_losses(self) -> None:
        """The posted losses at a line's ends differ by twice its resistance times its flow."""
        zones, posted = self._zones, self._posted
        flows_mw, energy = zones.carried @ self._surplus_mw("rt"), posted.energy
        slope = 2 * flows_mw * energy[zones.reference] / BASE_MVA
        rise = -zones.ends.T @ posted.losses
        self.resistance = ((slope * rise).sum(1) / (slope**2).sum(1).clip(1e-9)).clip(0).round(5)
        losses_mw = self.resistance @ flows_mw**2 / BASE_MVA
        self._loss_share = losses_mw.sum() / self._load_mw["rt"][:, self._fitted].sum()
        self._loss_factors = -2 * (self.resistance * flows_mw.mean(1)) @ zones.carried / BASE_MVA

    def shares(self, numbers: Numbers) -> Array:
        return np.asarray(self._shares * numbers.flowgate_share)

    def unposted_mw(self, market: str, numbers: Numbers) -> Array:
        """Zones by hours: the demand that the fit adds to what was posted."""
        surprise_mw = numbers.foresight_share * self._surprise_mw
        return np.asarray(numbers.load_share * self._load_mw[market] + surprise_mw)

    def _demand(self, market: str, numbers: Numbers, hours: Array | slice) -> Demand:
        return Demand(
            need_mw=(self._need_mw[market] + self.unposted_mw(market, numbers))[:, hours],
            losses_mw=self._loss_share * self._load_mw["rt"][:, hours].sum(axis=0),
            loss_factors=self._loss_factors,
            shares=self.shares(numbers),
            flowgate_mw=self.flowgate.most_mw[hours] - numbers.flowgate_offset_mw,
            pocket_mw=numbers.pocket_limit_mw,
        )

    def fit(self, market: str) -> None:
        """Day-ahead comes first. Real time shares its flowgate, and is fitted to the same prices,
        which are what real time's were expected to be."""
        names, surplus_mw = list(_STEPS), self._surplus_mw(market)
        share, foresight = self._zones.assumed["network"]["flowgate"]["share"], 0.5
        if market == "rt":
            names, share, foresight = names[1:-1], self.numbers["da"].flowgate_share, 0.0
        surplus_mw -= foresight * self._surprise_mw[:, self._fitted]
        load_mw = self._load_mw[market][:, self._fitted]
        load_share = surplus_mw.sum() / load_mw.sum() - self._loss_share
        surplus_mw -= load_share * load_mw
        offset_mw = np.mean(self.flowgate.mw[self._fitted] + share * self._shares @ surplus_mw)
        pocket_mw = np.quantile(-surplus_mw[self._zones.pocket], 0.75)
        start = Numbers(share, offset_mw, pocket_mw, load_share, foresight)
        balance, mean_mw = self._balance(market, self._fitted), -self._shares @ surplus_mw.mean(1)

        def moved(steps: Array) -> Numbers:
            new = {n: getattr(start, n) + _STEPS[n] * x for n, x in zip(names, steps, strict=True)}
            # Another share leaves the mean flow as it was, or the two would be hard to tell apart.
            new["flowgate_offset_mw"] -= (new.get("flowgate_share", share) - share) * mean_mw
            new["pocket_limit_mw"] = max(new["pocket_limit_mw"], 0)
            return replace(start, **{name: float(f"{x:.4g}") for name, x in new.items()})

        def errors(steps: Array) -> Array:
            demand = self._demand(market, moved(steps), self._fitted)
            return np.asarray(balance.prices(demand) - self._posted.lbmp).ravel()

        def slopes(steps: Array) -> Array:
            """Over a wide difference, since supply comes in steps."""
            nudges = 0.2 * np.eye(len(steps))
            return np.transpose([(errors(steps + d) - errors(steps - d)) / 0.4 for d in nudges])

        from scipy.optimize import least_squares  # too slow to load for every other importer

        found = least_squares(
            errors, np.zeros(len(names)), slopes, (-_REACH, _REACH), loss="soft_l1", max_nfev=8
        )
        self.numbers[market], self.errors[market] = moved(found.x), float(abs(found.fun).mean())

    def prices(self) -> Array:
        """Zones by hours: what the day-ahead bids imply."""
        every = slice(None)
        return self._balance("da", every).prices(self._demand("da", self.numbers["da"], every))

    def table(self) -> pl.DataFrame:
        rows = [
            (name, market, value, _MEANINGS[name])
            for market, numbers in self.numbers.items()
            for name, value in asdict(numbers).items()
            if market == "da" or name in list(_STEPS)[1:-1]
        ]
        meaning = "How much these zones' load weighs on the flowgate, from 0 to 1"
        rows += [("congestion_share", *group, meaning) for group in self.groups.items()]
        lines = zip(self._zones.lines, self.resistance.tolist(), strict=True)
        rows += [("resistance", *line, f"Per unit, on {BASE_MVA} MVA") for line in lines]
        columns = {"parameter": str, "of": str, "value": float, "meaning": str}
        return pl.DataFrame(rows, columns, orient="row")

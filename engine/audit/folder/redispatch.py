"""One pass's dispatch as `Margins`: its moves, its balance and the limits that it touches."""

from typing import Any

import numpy as np
import polars as pl

from ...arrays import Array
from .declared import declared
from .grid import grid
from .margins import ABSENT, Margins
from .market import Market, UnsupportedError
from .moves import Moves
from .network_limits import shift_factors
from .reserve_demand import demand
from .resources import PRICING, resources
from .slopes import Slopes


class Redispatch(Margins):
    """`lines` has the `element`, `contingency`, `direction` and `at` of each limit that is touched,
    with its `saving` and `cost`. `reserve` has those two for each requirement and interval.
    """

    def __init__(
        self,
        market: Market,
        judged: Array,
        delivery: Array,
        lines: pl.DataFrame,
        reserve: tuple[Array, Array],
    ) -> None:
        super().__init__(judged)
        self.market, self._delivery = market, delivery
        self.balance = self.limits(judged, -np.inf)
        lines = lines.filter(judged[lines["at"].to_numpy()])
        self._at, self._shift = lines["at"].to_numpy(), shift_factors(market, lines)
        saving, cost = lines["saving"].to_numpy(), lines["cost"].to_numpy()
        self.lines = self.limits(np.isfinite(self._shift.sum(axis=1)), saving, cost, self._at)
        self.requirements = self.limits((reserve[0] != 0) | (reserve[1] != 0), *reserve)
        # Each row of a formula: its limits, its slopes, and -1 where more of it is better.
        self.rules: list[tuple[Array, Slopes, int]] = []
        for numbers, each in zip(self.requirements, demand(market).every, strict=True):
            if each.further is not None:
                slopes = Slopes(market).add(each.further, None, 0, np.ones(market.count))
                if slopes.looks_back:
                    raise UnsupportedError(f"{each.name} ties one interval to another")
                self.rules.append((numbers, slopes, -1))

    def add_rules(self, which: str, near: float, free: bool = False) -> Array:
        """Add the declared constraints that a pass touches. If `free`, a shortage costs nothing.

        The pricing pass has costs net of the posted prices. Returns the units, by intervals, that
        a constraint ties to other intervals.
        """
        market, tied = self.market, np.zeros(resources(self.market).shape, dtype=bool)
        for rows in declared(market):
            net = which == PRICING and not free
            short, allowed = rows.short(which), near + rows.rounding(which)
            if rows.spans_intervals and market.real_time:  # an advisory point may have reached it
                short = np.where(np.isnan(rows.sides(which)[1]), np.nan, 0)
            least, most = rows.prices(which, short, allowed)
            if free:
                least, most = 0 * np.isinf(least), np.where(np.isinf(most), most, 0)
            elif net:
                least, most = np.minimum(least - rows.price, 0), np.maximum(most - rows.price, 0)
            for member, slopes in rows.each((least != 0) | (most != 0)):
                if slopes.flows.any() and net and "lbmp" not in rows.rule.enters:
                    continue  # its price stays as it is, since the LBMP leaves it out
                if rows.spans_intervals:
                    tied |= (
                        slopes.counts(
                            "mw", "previous.mw", "stored_mwh", *resources(market).products
                        )[:, None]
                        | slopes.flows.any()
                    )
                    continue
                touched = ((least != 0) | (most != 0))[member] & np.isfinite(least[member])
                self.rules.append((self.limits(touched, least[member], most[member]), slopes, 1))
        return tied

    def inject(self, moves: Array, buses: Any) -> None:
        """Moves, members by intervals, that put power into the network: members by buses."""
        self.count(self.balance, moves, -(buses @ self._delivery))
        self.count(self.lines, moves[:, self._at], buses @ self._shift.T)
        for numbers, slopes, used in self.rules:
            if slopes.at_buses.any():
                self.count(numbers, moves, used * (buses @ slopes.at_buses))

    def loaded(self, weights: Array) -> tuple[tuple[Array, Array], ...]:
        """What load, spread over the buses by `weights`, uses of the limits."""
        spread = np.broadcast_to(weights.reshape(len(weights), -1), self._delivery.shape)
        return (
            (self.balance, (spread * self._delivery).sum(axis=0)),
            (self.lines, -(self._shift * spread.T[self._at]).sum(axis=1)),
            *((rows, -used * (spread * s.at_buses).sum(axis=0)) for rows, s, used in self.rules),
        )

    def bus_prices(self, price_of: Any) -> Array:
        prices = self._delivery * price_of(self.balance)
        np.subtract.at(
            prices.T, self._at, np.nan_to_num(self._shift) * price_of(self.lines)[:, None]
        )
        for numbers, slopes, used in self.rules:
            prices -= used * slopes.at_buses * price_of(numbers)
        return np.asarray(prices)

    def add_units(self, moves: Moves, most_mw: float, friction: Any) -> tuple[Array, Array]:
        """Returns the moves of energy, up and down."""
        at_units, counts = grid(self.market).at_units, demand(self.market).counts
        top, bottom = (self.limits(at & moves.any) for at in (moves.at_top, moves.at_bottom))
        energy = []
        for sign, of_energy, of_reserve in (
            (1, moves.more_energy, moves.more_reserve),
            (-1, moves.less_energy, moves.less_reserve),
        ):
            made, held = (self.moves(-gain, most_mw, friction) for gain in (of_energy, of_reserve))
            self.inject(made, sign * at_units)
            self.count(top, made, sign)
            self.count(bottom, made, -sign)
            self.count(top, held[moves.above], sign)
            self.count(bottom, held[moves.below], sign)
            for requirement, counted in zip(self.requirements, counts, strict=True):
                if (requirement != ABSENT).any():
                    self.count(requirement, held[counted != 0], -sign)
            for numbers, slopes, used in self.rules:
                self.count(numbers, made, sign * used * slopes.energy)
                self.count(numbers, held, sign * used * slopes.reserve)
            energy.append(made)
        return energy[0], energy[1]

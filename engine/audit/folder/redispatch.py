"""One pass's dispatch as `Margins`: its moves, its balance and the limits that it touches."""

from typing import Any

import numpy as np
import polars as pl

from ...arrays import Array
from .grid import grid
from .margins import ABSENT, Margins
from .market import Market
from .moves import Moves
from .network_limits import shift_factors
from .reserve_demand import demand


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

    def inject(self, moves: Array, buses: Any) -> None:
        """Moves, members by intervals, that put power into the network: members by buses."""
        self.count(self.balance, moves, -(buses @ self._delivery))
        self.count(self.lines, moves[:, self._at], buses @ self._shift.T)

    def loaded(self, weights: Array) -> tuple[tuple[Array, Array], ...]:
        """What load, spread over the buses by `weights`, uses of the limits."""
        return (self.balance, weights @ self._delivery), (self.lines, -self._shift @ weights)

    def bus_prices(self, price_of: Any) -> Array:
        prices = self._delivery * price_of(self.balance)
        np.subtract.at(
            prices.T, self._at, np.nan_to_num(self._shift) * price_of(self.lines)[:, None]
        )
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
            self.count(top, held, sign)
            self.count(bottom, held[moves.symmetric], sign)
            for requirement, counted in zip(self.requirements, counts, strict=True):
                if (requirement != ABSENT).any():
                    self.count(requirement, held[counted != 0], -sign)
            energy.append(made)
        return energy[0], energy[1]

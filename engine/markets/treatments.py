"""Apply a pass's treatments to its units' limits and offers. A later one has the last word."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from ..arrays import Array
from ..rules import formula, typed
from .conditions import Names

_WHATEVER_THE_STATUS = ("held", "repriced", "without_reserves")


class Treated:
    """Units by points."""

    def __init__(
        self,
        treatments: Mapping[str, typed.Treatment],
        names: Names,
        *,
        committing: bool,
        pricing: bool,
        sets_prices: bool,
        kept_off: Array | None = None,
    ) -> None:
        """A `pricing` solve sets nothing physical. Units that are `kept_off` are not started."""
        self.pricing, self.maximized = pricing, np.zeros(names["uol_mw"].shape, dtype=bool)
        online, shape = names["online"], names["uol_mw"].shape
        self.lower_mw, self.upper_mw = names["lower_mw"].copy(), names["upper_mw"].copy()
        self.min_mw, self.adder = names["min_mw"].copy(), np.zeros(shape)
        # Freed from its minimum and its ramps; held at one output; started for pricing alone.
        self.freed, self.held, self.started, self.without_reserves = np.zeros((4, *shape), bool)
        self.freed_later = np.zeros(shape, dtype=bool)
        # Some unit was kept off line; a solve for prices alone would treat some unit otherwise.
        self.kept_off = self.prices_differently = False
        # The last treatment to apply, as an index into `names`.
        self.names, self.applied = ["", *treatments], np.zeros(shape, dtype=np.int16)
        for index, rule in enumerate(treatments.values(), start=1):
            kind = rule.as_
            where = formula(rule.when)(names) & names["available"]
            if kind not in _WHATEVER_THE_STATUS:
                where = where & (~online if kind == "started_for_pricing" else online)
            if rule.pricing_only and not sets_prices:
                self.prices_differently |= bool(where.any())
                continue
            if kind == "flexible_once_committed" and committing:
                self.freed_later |= where
                continue
            if kind == "started_for_pricing":
                self.prices_differently |= bool(where.any())
                if kept_off is not None:
                    self.kept_off |= bool((where & kept_off).any())
                    where = where & ~kept_off
            if where.any():
                self.applied[where] = index
                self._apply(rule, where, names)

    def mark(self, name: str, where: Array) -> None:
        self.applied[where] = len(self.names)
        self.names.append(name)

    def _limit(self, where: Array, lower: Any, upper: Any, state: Array | None) -> None:
        np.copyto(self.lower_mw, lower, where=where)
        np.copyto(self.upper_mw, upper, where=where)
        for mask in (self.freed, self.held, self.started):
            mask[where] = mask is state

    def _apply(self, rule: typed.Treatment, where: Array, names: Names) -> None:
        uol, bottom = names["uol_mw"], np.minimum(names["min_mw"], 0)
        if rule.adder is not None:
            self.adder += np.where(where, _or_zero(formula(rule.adder)(names)), 0)
        at = np.nan if rule.at is None else formula(rule.at)(names)
        match rule.as_:
            case "without_reserves":
                self.without_reserves |= where
            case "started_for_pricing":
                self._limit(where, 0.0, uol, self.started)
            case "flexible" | "flexible_once_committed":
                top = np.fmin(at, uol)
                self._limit(where, bottom, np.maximum(top, bottom), self.freed)
            case "blocked_at_uol":
                self._limit(where, uol, uol, self.held)
                self.min_mw[where] = uol[where]
            case "at_least":
                least = np.minimum(at, self.upper_mw)
                np.fmax(self.lower_mw, least, out=self.lower_mw, where=where)
            case "held":
                held = np.minimum(np.maximum(_or_zero(at), bottom), uol)
                self._limit(where, held, held, self.held)
            case "maximized":
                self._limit(where, names["lower_mw"], names["upper_mw"], None)
                self.maximized |= where


def _or_zero(values: Any) -> Any:
    return np.where(np.isnan(values), 0, values)

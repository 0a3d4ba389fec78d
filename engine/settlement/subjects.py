"""What a charge is worked out for: its members, their parties and places, and their names."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache, partial
from itertools import product
from typing import Any

import numpy as np
import polars as pl

from ..arrays import Array
from ..rules.settlement_vocabulary import MARKET_PREFIXES, SUBJECTS
from ..rules.vocabulary import Truth
from .declared import constraint_sources
from .markets import COMPONENTS, Market

Texts = Sequence[str | None]
Sources = dict[str, Callable[[], Any]]

LABELS = ("party", "party_kind", "subject", "product", "zone")
# Amounts for a whole interval, which another market's intervals share out and do not average.
_ADDITIVE = re.compile(r"hours|amount|.*_(cost|revenue|collected)")
_TRUTHS = {n for words in SUBJECTS.values() for n, m in words.names.items() if isinstance(m, Truth)}


@dataclass(frozen=True)
class Place:
    kinds: Texts
    locations: Texts


@dataclass
class Subject:
    """Members are the same in both markets. `places` go by the prefix of their price's name."""

    labels: pl.DataFrame
    markets: Mapping[str, Market]
    sources: Callable[["Names"], Sources]
    places: Mapping[str, Place] = field(default_factory=dict)
    parties: Mapping[str, tuple[Texts, Texts]] = field(default_factory=dict)
    _names: dict[str, "Names"] = field(default_factory=dict)

    def __len__(self) -> int:
        return len(self.labels)

    def names(self, market: str) -> "Names":
        if market not in self._names:
            self._names[market] = Names(self, self.markets[market])
        return self._names[market]


def labelled(subject: Texts, party_kind: Texts | str, **more: Texts) -> pl.DataFrame:
    kinds = [party_kind] * len(subject) if isinstance(party_kind, str) else party_kind
    given = {"party": subject, "subject": subject, "party_kind": kinds} | more
    blank = [None] * len(subject)
    return pl.DataFrame(pl.Series(name, given.get(name, blank), pl.String) for name in LABELS)


def column(values: Any) -> Array:
    """What holds at all times, one value for each member."""
    return np.asarray(values)[:, None]


class Names(Mapping[str, Any]):
    """A subject's formula names in one market, each worked out when it is first read."""

    def __init__(self, subject: Subject, market: Market) -> None:
        self.subject, self.market = subject, market
        self.shape = (len(subject), len(market.starts))
        self._known: dict[str, Any] = {}
        self._sources: Sources = {"hours": lambda: market.hours[None]}
        for (prefix, place), of_pass in product(subject.places.items(), ("", *market.passes)):
            prices = cache(partial(market.prices, place.kinds, place.locations, of_pass))
            for part in ("lbmp", *COMPONENTS):
                name = f"{of_pass}.{prefix}{part}".lstrip(".")
                self._sources[name] = partial(lambda get, part: get()(part), prices, part)
        for constraint in market.constraints:
            self._sources |= constraint_sources(constraint, subject.labels, market)
        self._sources |= subject.sources(self)

    def __getitem__(self, name: str) -> Any:
        if name in self._sources:
            return self.own(name)
        if name not in self._known:
            prefix, _, rest = name.partition(".")
            if prefix in MARKET_PREFIXES:
                self._known[name] = self._across(MARKET_PREFIXES[prefix], rest)
            else:  # the price of a pass in the other market
                self._known[name] = self._across("rt" if self.market.name == "da" else "da", name)
        return self._known[name]

    def own(self, name: str) -> Any:
        if name not in self._known:
            self._known[name] = self._sources[name]()
        return self._known[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._sources)

    def __len__(self) -> int:
        return len(self._sources)

    def _across(self, market: str, name: str) -> Array:
        other = self.subject.markets.get(market)
        values = np.full(self.shape, np.nan)
        if other is not None:
            theirs = self.subject.names(other.name).own(name)
            values = self.market.resampled(theirs, other, bool(_ADDITIVE.fullmatch(name)))
        return values > 0 if name in _TRUTHS else values

    def change(self, name: str) -> Array:
        """What this market settles of a quantity: in real time, its change from day-ahead."""
        before = self[f"day_ahead.{name}"] if self.market.name == "rt" else 0
        return np.asarray(self[name] - before)


def constants(values: Mapping[str, Any]) -> Sources:
    return {name: partial(lambda value: value, value) for name, value in values.items()}

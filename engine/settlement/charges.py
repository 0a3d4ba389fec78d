"""Evaluate a revision's charges, costs and allocations over their subjects."""

from collections import ChainMap
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import polars as pl

from ..arrays import Array
from ..case import Case
from ..clock import local_times
from ..errors import Fault, InputError
from ..rules import Tariff, formula, typed
from ..rules.frozen import Number, or_else
from .lines import Lines
from .markets import COMPONENTS, Periods
from .money import Money, apportion
from .subjects import Names, Subject

# Beyond this, a float no longer holds every cent of a sum.
_LARGEST = 1e11


class Rulebook:
    """Turns rules into lines. `check` then raises every fault that it met."""

    def __init__(self, case: Case, tariff: Tariff, rules: typed.Settlement) -> None:
        self._case, self._tariff, self.rules = case, tariff, rules
        self.money = Money(self.rules.rounding)
        self.periods = {kind: Periods(case, kind) for kind in ("hour", "day")}
        self.warnings: list[str] = []
        self._faults: list[Fault] = []

    def check(self) -> None:
        if self._faults:
            raise InputError(self._faults)

    def lines(self, section: str, name: str, rule: typed.Charge, subject: Subject) -> Lines:
        path = ("settlement", section, name)
        names = subject.names(rule.market)
        starts, ends, period = names.market.starts, names.market.ends, rule.period
        when = np.broadcast_to(formula(or_else(rule.when, True))(names), names.shape)
        terms, scope = {}, dict[str, Any]()
        if period:
            periods = self.periods[period]
            for term, source in rule.terms.items():
                values = self._value((*path, "terms", term), source, names, when, subject, starts)
                terms[term] = periods.total(values, starts)
            when = periods.total(when.astype(int), starts) > 0
            starts, ends, scope = periods.starts, periods.ends, terms
        read = scope or names
        quantity = self._value(
            (*path, "quantity"), or_else(rule.quantity, 1), read, when, subject, starts
        )
        price = self._value((*path, "price"), rule.price, read, quantity != 0, subject, starts)
        dollars = quantity * price
        self._refuse(np.abs(dollars) > _LARGEST, path, "is too large", "Check it.", subject, starts)
        dollars = dollars.clip(-_LARGEST, _LARGEST)
        heading = {
            "market": rule.market,
            "charge": or_else(rule.charge, name),
            "category": rule.category,
            "rule": name,
            "unit": or_else(rule.unit, period or "MWh"),
            "cite": self._tariff.source(*path).cite,
        }
        parts = {} if period else _components(rule.price, names, price, quantity != 0)
        return Lines(
            heading,
            _labels(subject, rule),
            starts,
            ends,
            quantity,
            price,
            self.money.of_intervals(dollars, starts),
            rule.recovered_by,
            {part: quantity * values for part, values in parts.items()},
            terms,
            None if period else _at_own_lbmp(rule.price, names, price, quantity != 0),
        )

    def allocate(
        self,
        name: str,
        subjects: Mapping[str, Subject],
        charges: Sequence[Lines],
        costs: Sequence[Lines],
    ) -> list[Lines]:
        """Each market's pool is shared by what the parties did in the last market."""
        rule, path = self.rules.allocations[name], ("settlement", "allocations", name)
        periods = self.periods[rule.period]
        sharing = [subjects[kind] for kind in rule.shares]
        markets = list(sharing[0].markets)
        shares = np.vstack(
            [
                self._shares(
                    (*path, "shares", kind), source, subjects[kind].names(markets[-1]), periods
                )
                for kind, source in rule.shares.items()
            ]
        )
        labels, total = pl.concat(subject.labels for subject in sharing), shares.sum(axis=0)
        pooled = [(1, lines) for lines in (*charges, *costs) if lines.recovered_by == name]
        if rule.remainder:
            pooled += [(1, lines) for lines in charges if lines.recovered_by is None]
            pooled += [(-1, lines) for lines in costs]
        heading = {"charge": name, "category": "allocation", "rule": name, "unit": rule.unit}
        heading["cite"] = self._tariff.source(*path).cite
        allocated = []
        for market in markets:
            pool = np.zeros(len(periods.starts), dtype=np.int64)
            for sign, lines in pooled:
                if lines.market == market:
                    pool += sign * periods.total(lines.cents.sum(axis=0), lines.starts)
            if len(labels) and (held := np.abs(pool[total == 0]).sum() / self.money.scale):
                self.warnings.append(
                    f"The ISO holds ${held:,.2f} of {name} ({market}): no party has a share of it."
                )
            price = np.abs(pool) / self.money.scale / np.where(total > 0, total, 1)
            amounts = (-np.sign(pool) * shares, np.broadcast_to(price, shares.shape))
            when = (periods.starts, periods.ends)
            cents = apportion(-pool, shares)
            allocated.append(Lines(heading | {"market": market}, labels, *when, *amounts, cents))
        return allocated

    def _shares(
        self, path: tuple[str, ...], source: Number, names: Names, periods: Periods
    ) -> Array:
        subject, starts = names.subject, names.market.starts
        values = self._value(path, source, names, np.ones(names.shape, dtype=bool), subject, starts)
        remedy = "Keep a share at zero or above, as in max(x, 0)."
        self._refuse(values < 0, path, "is negative", remedy, subject, starts)
        return periods.total(values.clip(0), starts)

    def _value(
        self,
        path: tuple[str, ...],
        source: Number,
        names: Mapping[str, Any],
        when: Array,
        subject: Subject,
        starts: Array,
    ) -> Array:
        """A formula's value where `when` holds, and zero elsewhere."""
        if not when.any():
            return np.zeros(when.shape)
        values = np.where(when, formula(source)(names), 0.0)
        remedy = "It reads a missing value or divides by zero. Narrow `when`, or use default(x, 0)."
        missing = ~np.isfinite(values)
        self._refuse(missing, path, "has no value", remedy, subject, starts)
        return np.where(missing, 0.0, values)

    def _refuse(
        self,
        wrong: Array,
        path: tuple[str, ...],
        cause: str,
        remedy: str,
        subject: Subject,
        starts: Array,
    ) -> None:
        if wrong.any():
            member, period = np.argwhere(wrong)[0].tolist()
            time = local_times(self._case, starts[period : period + 1])[0]
            where = f"for {subject.labels['subject'][member]} at {time:%Y-%m-%d %H:%M}"
            source = self._tariff.source(*path)
            cause = f"{'.'.join(path)} {cause} {where}"
            self._faults.append(Fault(cause, remedy, source.file, source.line))


def _labels(subject: Subject, rule: typed.Charge) -> pl.DataFrame:
    """Who is paid, and where: at the places whose LBMPs the price reads."""
    columns = {}
    if rule.party:
        columns["party"], columns["party_kind"] = subject.parties[rule.party]
    read = {name.rpartition(".")[2] for name in formula(rule.price).names}
    places = [place for prefix, place in subject.places.items() if f"{prefix}lbmp" in read]
    if len(places) > 1:
        columns["to_location"] = places[1].locations
    for place in (places or list(subject.places.values()))[:1]:
        columns |= {"location": place.locations, "location_type": place.kinds}
    return subject.labels.with_columns(pl.Series(n, v, pl.String) for n, v in columns.items())


def _components(source: Number, names: Names, price: Array, used: Array) -> dict[str, Array]:
    """A price that is linear in LBMPs splits as they do. Any other has no components."""
    read = [name for name in formula(source).names if name.endswith("lbmp")]
    if not read or not used.any():
        return {}
    parts = {}
    for part in COMPONENTS:
        swapped = {name: names[name.removesuffix("lbmp") + part] for name in read}
        parts[part] = np.where(used, formula(source)(ChainMap(swapped, names)), 0.0)  # type: ignore[arg-type]
    if not np.allclose(sum(parts.values()), price, rtol=0, atol=1e-6):
        return {}
    return {part: parts[part] for part in ("losses", "congestion")}


def _at_own_lbmp(source: Number, names: Names, price: Array, used: Array) -> Array | None:
    """The price, had it read the subject's own posted LBMP in place of a pass's or a zone's."""
    passes = {name for market in names.subject.markets.values() for name in market.passes}
    swapped = {}
    for name in formula(source).names:
        prefix, _, rest = name.rpartition(".")
        own = rest.removeprefix("zone_") if prefix in ("", *passes) else name
        if own != name and own.rpartition("_")[2] in ("lbmp", *COMPONENTS) and own in names:
            swapped[name] = names[own]
    if not swapped:
        return None
    return np.where(used, formula(source)(ChainMap(swapped, names)), price)  # type: ignore[arg-type]

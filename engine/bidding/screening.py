"""Judge every bid by every rule, for all hours at once."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import polars as pl

from ..arrays import Array
from ..case import Case
from ..clock import local_time, local_times
from ..rules import Tariff, formula, typed
from ..rules.bid_vocabulary import DAY_AHEAD, LIMITS, PREVIOUS, SCHEDULED
from ..rules.checks.bidding import PLACEHOLDER
from ..rules.formulas import names_in
from ..words import MARKET_NAMES, trimmed
from .accepted import DAY_AHEAD_BID, accepted_case
from .resources import ResourceBook, Schedules
from .sheet import Names, decimals
from .trades import TRADE_BOOKS, TradeBook

Book = ResourceBook | TradeBook
Rules = Mapping[str, typed.BidRule]

_MOST_WARNINGS = 20
_TEXT_COLUMNS = ("bid", "kind", "rule", "cite", "reason", "replaced_by", "file")


@dataclass(frozen=True)
class Failure:
    """A bid that fails a rule for one reason, over consecutive hours."""

    market: str
    first_hour: int
    end_hour: int
    bid: str
    kind: str
    rule: str
    cite: str
    reason: str
    replaced_by: str | None
    file: str
    line: int
    rejected: bool


class Screening:
    """The verdict on a case's bids. With no `schedules`, rules that read them are `unchecked`."""

    def __init__(
        self, case: Case, tariff: Tariff, markets: Sequence[str], schedules: Schedules | None = None
    ) -> None:
        self._case, self._tariff, self._schedules = case, tariff, schedules
        self.failures: list[Failure] = []
        self.unchecked: dict[str, str] = {}  # each rule's cite, by its name
        section = tariff.typed.bidding
        self._shared: Names = {f"{LIMITS}{name}": at.value for name, at in section.limits.items()}
        self._shared["decimals"] = decimals
        self._by_table = {
            "resources": section.resources,
            "transactions": section.transactions,
            "virtual_bids": section.virtual_bids,
            "bilaterals": section.bilaterals,
        }
        kinds = {"resources": ResourceBook} | {book.table: book for book in TRADE_BOOKS}
        for table, book in kinds.items():
            if self._by_table[table] and case.tables[table].height:
                self._screen(table, book(case, tariff.typed), markets)
        self.failures.sort(key=lambda f: (f.market, f.first_hour))

    def _screen(self, table: str, book: Book, markets: Sequence[str]) -> None:
        hours = np.arange(self._case.hours) * 60.0
        day_ahead, rules = book.names("da", hours) | self._shared, self._rules(table, "da")
        failed = _failed(rules, day_ahead)
        self._record(table, book, "da", failed, day_ahead, hours, np.False_)
        if "rt" not in markets or "rt" not in book.markets:
            return
        refused = _rejected(rules, failed)
        minutes, rules = np.union1d(hours, book.changes()), self._rules(table, "rt")
        accepted = day_ahead["offered"] & ~refused
        names = self._in_real_time(book, book.names("rt", minutes), accepted, minutes)
        failed = _failed(rules, names)
        if any(where.any() for where in failed.values()):
            # The day-ahead bid stands in only if it would pass as a real-time bid, unrevised.
            instead = self._in_real_time(book, day_ahead, accepted, hours)
            instead |= {n: np.nan for n in instead if n.startswith(PREVIOUS)}
            stands = accepted & ~_rejected(rules, _failed(rules, instead))
            self._record(table, book, "rt", failed, names, minutes, stands)

    def _rules(self, table: str, market: str) -> Rules:
        rules = {}
        for name, rule in self._by_table[table].items():
            if rule.market not in ("both", market):
                continue
            read = [*_read(rule), *PLACEHOLDER.findall(rule.message)]
            if self._schedules is None and any(each.startswith(SCHEDULED) for each in read):
                self.unchecked[name] = self._tariff.source("bidding", table, name).cite
            else:
                rules[name] = rule
        return rules

    def _in_real_time(self, book: Book, names: Names, accepted: Array, minutes: Array) -> Names:
        hour = (minutes // 60).astype(np.intp)
        day_ahead = {
            name: np.where(accepted[:, hour], values, _blank(values))
            for name, values in book.names("da", hour * 60.0).items()
        }
        names = names | self._shared | book.compared(names, day_ahead, minutes)
        names |= {f"{DAY_AHEAD}{name}": values for name, values in day_ahead.items()}
        return names | (book.scheduled(self._schedules, minutes) if self._schedules else {})

    def _record(
        self,
        table: str,
        book: Book,
        market: str,
        failed: Mapping[str, Array],
        names: Names,
        minutes: Array,
        stands: Any,
    ) -> None:
        for name, where in failed.items():
            if not where.any():
                continue
            rule = self._by_table[table][name]
            cite, read = self._tariff.source("bidding", table, name).cite, _read(rule)
            replaced = np.broadcast_to(stands & rule.rejects, (len(book.keys), self._case.hours))
            parts = PLACEHOLDER.split(rule.message)
            shown = [np.broadcast_to(names[each], where.shape) for each in parts[1::2]]
            for key in np.flatnonzero(where.any(axis=1)).tolist():
                runs: list[list[Any]] = []
                for hour, point in _first_in_each_hour(where[key], minutes):
                    parts[1::2] = [_shown(values[key, point]) for values in shown]
                    said = ("".join(parts), DAY_AHEAD_BID if replaced[key, hour] else None)
                    if runs and runs[-1][1:3] == [hour, said]:
                        runs[-1][1] += 1
                    else:
                        runs.append([hour, hour + 1, said, minutes[point]])
                for first, end, (reason, by), minute in runs:
                    about = (market, first, end, book.keys[key], book.kind, name, cite)
                    file, line = book.place(market, read, key, minute)
                    self.failures.append(Failure(*about, reason, by, file, line, rule.rejects))

    @property
    def rejections(self) -> list[Failure]:
        return [failure for failure in self.failures if failure.rejected]

    @property
    def table(self) -> pl.DataFrame:
        """The result table `rejected_bids`."""
        rows, case = self.rejections, self._case
        starts, ends = (
            local_times(case, 60.0 * np.array(hours))
            for hours in ([f.first_hour for f in rows], [f.end_hour for f in rows])
        )
        return pl.DataFrame(
            [
                pl.Series("market", [f.market for f in rows], pl.String),
                starts.alias("interval_start"),
                ends.alias("interval_end"),
                *(pl.Series(c, [getattr(f, c) for f in rows], pl.String) for c in _TEXT_COLUMNS),
                pl.Series("line", [f.line for f in rows], pl.Int64),
            ]
        )

    @property
    def case(self) -> Case:
        """The case without its rejected bids."""
        return accepted_case(self._case, self.table)

    def messages(self, rejected: bool) -> list[str]:
        """A sentence for each bid, rule and market: of the rejections, or of the mere warnings."""
        groups: dict[tuple[str | None, ...], list[Failure]] = {}
        for f in self.failures:
            if f.rejected == rejected:
                groups.setdefault((f.market, f.kind, f.bid, f.rule, f.replaced_by), []).append(f)
        return [self._message(group) for group in groups.values()]

    @property
    def warnings(self) -> list[str]:
        said = [*self.messages(rejected=True)]
        if len(said) > _MOST_WARNINGS:
            more = f"{len(said) - _MOST_WARNINGS} more rejections are in the table rejected_bids."
            said[_MOST_WARNINGS:] = [more]
        return [*said, *self.messages(rejected=False)]

    def _message(self, group: list[Failure]) -> str:
        first, case = group[0], self._case
        count = sum(f.end_hour - f.first_hour for f in group)
        clock = f"{local_time(case, 60 * first.first_hour):%Y-%m-%d %H:%M}"
        hours = f"{count} hours, the first at {clock}" if count > 1 else f"the hour from {clock}"
        verdict = "is rejected" if first.rejected else "stands"
        text = (
            f"{first.file}:{first.line}: the {MARKET_NAMES[first.market]} bid of {first.bid} "
            f"{verdict} for {hours}{':' if first.rejected else ', but'} {first.reason} "
            f"({first.cite})."
        )
        return f"{text} Its day-ahead bid stands." if first.replaced_by else text


def _read(rule: typed.BidRule) -> list[str]:
    """The names that a rule reads, as written, beginning with what it requires."""
    trees = (formula(source).tree for source in (rule.require, rule.when))
    return [n for t in trees for n, _ in sorted(names_in(t), key=lambda pair: pair[1].col_offset)]


def _failed(rules: Rules, names: Names) -> dict[str, Array]:
    return {
        name: (names["offered"] | rule.withdrawals)
        & formula(rule.when)(names)
        & np.logical_not(formula(rule.require)(names))
        for name, rule in rules.items()
    }


def _rejected(rules: Rules, failed: Mapping[str, Array]) -> Any:
    return np.any([where for name, where in failed.items() if rules[name].rejects], axis=0)


def _first_in_each_hour(where: Array, minutes: Array) -> Iterator[tuple[int, int]]:
    points = np.flatnonzero(where)
    hours, first = np.unique(minutes[points] // 60, return_index=True)
    return zip(hours.astype(int).tolist(), points[first].tolist(), strict=True)


def _blank(values: Any) -> Any:
    return {"b": False, "U": ""}.get(np.asarray(values).dtype.kind, np.nan)


def _shown(value: Any) -> str:
    if isinstance(value, np.bool_ | str):
        return str(value).lower() if isinstance(value, np.bool_) else value or "blank"
    return "blank" if np.isnan(value) else trimmed(value, 6)

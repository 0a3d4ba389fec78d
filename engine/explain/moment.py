"""One interval of one market: its rows of each table, and the rules that it ran under."""

from collections.abc import Iterator, Mapping
from datetime import datetime
from functools import cached_property
from typing import Any

import polars as pl

from ..markets.network import Network
from ..results import Results
from ..rules import Source, typed
from ..rules.tree import KeyPath
from .explanation import Part, quantity

Row = Mapping[str, Any]
_SECTIONS = {"da": ("day_ahead",), "rt": ("real_time", "dispatch")}
_SIDES = (
    ("below", "saved by a megawatt less", "Nothing can come down by a megawatt"),
    (
        "above",
        "for a megawatt more",
        "Nothing can rise, so the last sets the price",
    ),
)


def span(start: datetime, end: datetime) -> str:
    until = f"{end:%H:%M}".replace("00:00", "24:00")
    zone = "" if start.tzname() == end.tzname() else f" {start.tzname()}"
    return f"{start:%Y-%m-%d %H:%M}{zone} to {until} {end.tzname()}"


class Moment:
    def __init__(self, results: Results, interval: Row) -> None:
        self.results, self.interval, self.tariff = results, interval, results.tariff
        self.market: str = interval["market"]
        self.start, self.end = (self.minute(interval[f"interval_{e}"]) for e in ("start", "end"))
        self._tables: dict[str, list[dict[str, Any]]] = {}

    def minute(self, time: datetime) -> int:
        return round((time.timestamp() - self.results.case.start.timestamp()) / 60)

    def rows(self, table: str, **cells: Any) -> list[Row]:
        if table not in self._tables:
            start = pl.col("interval_start").dt.epoch("s")
            here = (pl.col("market") == self.market) & (
                start == int(self.interval["interval_start"].timestamp())
            )
            found = self.results[table].filter(here) if table in self.results else pl.DataFrame()
            self._tables[table] = found.rows(named=True)
        return [row for row in self._tables[table] if all(row[k] == v for k, v in cells.items())]

    @cached_property
    def prices(self) -> dict[tuple[str, str], Row]:
        return {(row["location_type"], row["location"]): row for row in self.rows("lbmp")}

    @cached_property
    def network(self) -> Network:
        return Network(self.results.case, self.rules, [])

    @property
    def rules(self) -> typed.Rules:
        return self.tariff.typed

    def source(self, *path: str) -> Source | None:
        """None where the tariff has no such rule."""
        return self.tariff.source(*path) if self.tariff.tree.get(*path) else None

    def pass_path(self, name: str | None = None) -> tuple[str, ...]:
        return (*_SECTIONS[self.market], "passes", name or self.interval["pricing_pass"])

    @property
    def passes(self) -> Mapping[str, typed.Pass]:
        real_time = self.rules.real_time if self.market == "rt" else None
        return (real_time.dispatch if real_time else self.rules.day_ahead).passes

    def treatment(self, name: str, in_pass: str | None = None) -> Part:
        """A mode's treatment outranks a pass's of the same name, and that a section's."""
        for block, treat in self._treatments(self.pass_path(in_pass)):
            if rule := treat.get(name):
                detail = f"{rule.as_.replace('_', ' ')}, where {rule.when}"
                return Part(f"Treatment {name}", None, detail, self.source(*block, "treat", name))
        return Part(f"Treatment {name}")

    def _treatments(
        self, of_pass: KeyPath
    ) -> Iterator[tuple[KeyPath, Mapping[str, typed.Treatment]]]:
        real_time, run = self.rules.real_time if self.market == "rt" else None, self.interval["run"]
        if real_time and real_time.corrective and run in real_time.corrective.modes:
            yield ("real_time", "corrective", "modes", run), real_time.corrective.modes[run].treat
        if spec := self.passes.get(of_pass[-1]):
            yield of_pass, spec.treat
        if real_time:
            yield _SECTIONS["rt"], real_time.dispatch.treat
            yield ("real_time",), real_time.treat
        else:
            yield _SECTIONS["da"], self.rules.day_ahead.treat

    def rejections(self, bidder: str) -> list[Part]:
        """The bid rules that a bidder's bid for this interval failed."""
        if "rejected_bids" not in self.results:
            return []
        rows = self.results["rejected_bids"].filter(market=self.market, bid=bidder)
        parts = []
        for row in rows.rows(named=True):
            if self.minute(row["interval_start"]) <= self.start < self.minute(row["interval_end"]):
                sources = [
                    self.source("bidding", of, row["rule"]) for of in vars(self.rules.bidding)
                ]
                label = "Its bid was rejected" + ", and its day-ahead bid stood" * bool(
                    row["replaced_by"]
                )
                parts.append(Part(label, None, row["reason"], next(filter(None, sources), None)))
        return parts

    def about_the_run(self) -> list[Part]:
        """The pass that set prices, and anything unusual about its run."""
        name, run = self.interval["pricing_pass"], self.interval["run"]
        parts = [Part(f"The pricing pass is {name}", source=self.source(*self.pass_path(), "sets"))]
        if mode := self.source("real_time", "corrective", "modes", run):
            parts.append(Part(f"It ran in the corrective mode {run}", source=mode))
        elif run == "missed_run":
            parts.append(
                Part("This interval's run was missed, so the last run's look-ahead stands")
            )
        if unserved := self.interval["pricing_imbalance_mw"]:
            kind = "of load went unserved" if unserved > 0 else "was surplus"
            rule = self.rules.imbalance.unserved if unserved > 0 else self.rules.imbalance.surplus
            source = self.source("imbalance", "unserved" if unserved > 0 else "surplus", "price")
            priced = f"the revision prices that at {quantity(rule.price)}" if rule else ""
            parts.append(Part(f"{abs(unserved):,.2f} MW {kind} in that pass", None, priced, source))
        return parts

    def both_sides(self, location: str, location_type: str, product: str) -> list[Part]:
        """Where a price stands at an edge, the megawatt before it and the one after."""
        place = {"location": location, "location_type": location_type, "product": product}
        return [
            Part(label, row[side]) if row[side] is not None else Part(absent)
            for row in self.rows("price_edges", **place)
            for side, label, absent in _SIDES
        ]

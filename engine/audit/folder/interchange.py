"""Transactions against their bids, and interchange against its transfer and ramp limits."""

import numpy as np
import polars as pl

from ...arrays import Array
from ...case.series import minutes_of, of_market
from ..checks import Rule, Tally
from .grid import grid
from .market import ROUNDING, Market, derived, market_check, previous
from .resources import BINDING, LABELS, PRICING
from .runs import commitment_rules, runs
from .trades import trades

WHOLE_AREA = "all"


class Limits:
    """Arrays are limits by intervals."""

    def __init__(self, market: Market) -> None:
        self.market, own = market, market.case.tables["proxies"]
        self._rows = rows = of_market(market.case.tables["interchange_limits"], market.name)
        proxies = grid(market).proxies
        limited = own.filter(
            pl.col("import_limit_mw").is_not_null() | pl.col("export_limit_mw").is_not_null()
        )
        self.labels: list[str] = list(dict.fromkeys([*limited["proxy"], *rows["limit"]]))
        table = market.rules.interchange.proxies
        names = [
            (WHOLE_AREA, proxy, table[proxy].interface if proxy in table else None)
            for proxy in proxies
        ]
        covers = [[limit in own_names for own_names in names] for limit in self.labels]
        self.proxies = np.reshape(covers, (len(self.labels), len(proxies))).astype(float)
        self.members: Array = self.proxies @ trades(market).ends("proxy", proxies).toarray()
        self.import_mw, self.export_mw, self.ramp_mw = (
            self._column(column) for column in ("import_limit_mw", "export_limit_mw", "ramp_mw")
        )
        initial = dict(rows.select("limit", "initial_mw").drop_nulls().reverse().rows())
        self.initial_mw = np.array([initial.get(name, np.nan) for name in self.labels])
        self.transfer = market.sheet("shadow_prices", "constraint", self.labels, kind="transfer")
        ramps = [f"{name}_ramp" for name in self.labels]
        self.ramp = market.sheet("shadow_prices", "constraint", ramps, kind="interchange_ramp")

    def _column(self, column: str) -> Array:
        """Each limit as the run that scheduled the interval knew it."""
        market, own = self.market, self.market.case.tables["proxies"]
        given = dict(own.select("proxy", column).drop_nulls().rows()) if column in own else {}
        base = np.array([given.get(name, np.inf) for name in self.labels])
        start, known_at = market.start, np.full(market.count, -1.0)
        if market.real_time and (rules := commitment_rules(market)):
            start = runs(market).start // rules.interval_minutes * rules.interval_minutes
            known_at = np.maximum(start - rules.interval_minutes - rules.run_minutes, 0)
        known = ~(minutes_of(market.case, self._rows["announced"])[:, None] > known_at)
        values = np.zeros((len(self.labels), market.count))
        for count in np.unique(known.sum(axis=0)):
            at = known.sum(axis=0) == count
            rows = self._rows.filter(known[:, at.argmax()])
            values[:, at] = (
                market.timeline(rows, "limit", self.labels).series(column, base).at(start[at])
            )
        return values

    def alerted(self) -> Array:
        alerts, found = (
            self.market.rows("alerts").filter(kind="curtailment"),
            np.zeros(self.ramp_mw.shape, dtype=bool),
        )
        for subject, start, end in alerts.select(
            "subject", "interval_start", "interval_end"
        ).rows():
            if subject in self.labels:
                during = self.market.intervals["interval_start"].is_between(start, end, "left")
                found[self.labels.index(subject)] |= during.to_numpy()
        return found


@derived
def interchange_limits(market: Market) -> Limits:
    runs(market)
    return Limits(market)


@market_check(
    "transactions",
    "Transactions keep to their bids",
    "Each transaction, virtual bid and DC tie is scheduled within its bid. One with a minimum run"
    " time is taken whole and for that long, and an hourly one does not change within the hour.",
    unit="MW",
    absent="the case has no transactions, virtual bids or DC ties",
)
def transactions(market: Market, rule: Rule) -> Tally:
    book, tolerance = trades(market), rule.tolerance
    labels, sheet = book.labels, book.sheet
    tally = market.compare(
        labels,
        sheet["bid_mw"],
        "equals",
        book.max_mw,
        tolerance,
        "the megawatts bid are not the case's",
    )
    tally += market.compare(
        labels,
        sheet["bid_price"],
        "equals",
        book.price,
        tolerance,
        "the price bid is not the case's, in $/MWh",
        book.max_mw > 0,
    )
    for which, label in LABELS.items():
        tally += market.compare(
            labels,
            sheet[f"{which}mw"],
            "at_most",
            book.most_mw,
            tolerance,
            f"it is scheduled above its bid{label}",
        )
        tally += market.compare(
            labels,
            sheet[f"{which}mw"],
            "at_least",
            book.min_mw,
            tolerance,
            f"it is scheduled below its least{label}",
        )
    mw = sheet["mw"]
    if market.real_time:
        hourly = (
            book.external
            & ~(book.intra_hour | book.dynamic | book.curtailed)
            & runs(market).regular
        )
        judged = hourly & previous(hourly, False) & (market.start % 60 > 0)
        judged &= (book.max_mw == previous(book.max_mw, 0)) & ~_reverted_within_hour(market)
        return tally + market.compare(
            labels,
            mw,
            "equals",
            previous(mw, 0),
            tolerance,
            "an hourly transaction changes within the hour",
            judged,
        )
    taken = (book.min_run_hours > 1) & (mw > tolerance)
    tally += market.compare(
        labels,
        mw,
        "equals",
        book.max_mw,
        tolerance,
        "it has a minimum run time, and is taken in part",
        taken,
    )
    at = np.arange(market.count)
    hours = (at - np.maximum.accumulate(np.where(taken, -1, at), axis=1)) * market.hours
    last = taken & ~np.column_stack([taken[:, 1:], np.zeros(len(labels), dtype=bool)])
    return tally + market.compare(
        labels,
        hours,
        "at_least",
        book.min_run_hours,
        0,
        "it runs for less than its minimum, in hours",
        last,
    )


def _reverted_within_hour(market: Market) -> Array:
    """The hours in which an operator's instruction begins or ends. Some runs had scheduled them."""
    rows = market.case.tables["interchange_instructions"]
    edges = np.concatenate([minutes_of(market.case, rows[edge]) for edge in ("start", "end")])
    return np.isin(market.start // 60, edges[edges % 60 > 0] // 60)


@market_check(
    "interchange_limits",
    "Interchange is within its limits",
    "Net imports keep to each transfer and ramp limit, unless an alert calls for curtailment."
    " Day-ahead, such a limit has a price only where it is reached.",
    unit="MW",
    absent="the case has no limits on interchange",
)
def within_limits(market: Market, rule: Rule) -> Tally:
    limits, book = interchange_limits(market), trades(market)
    labels, tolerance = (
        limits.labels,
        rule.tolerance + 2 * ROUNDING * np.abs(limits.members).sum(axis=1)[:, None],
    )
    net = limits.members @ book.sheet[f"{BINDING}mw"]
    # Only a regular interval lies within one of the commitment's. A cut comes after scheduling.
    clean = runs(market).regular & (np.abs(limits.members) @ (book.curtailed | book.dynamic) == 0)
    # With no commitment run, nothing in real time can move a schedule to meet a limit.
    judged = clean & ~limits.alerted() & bool(commitment_rules(market) or not market.real_time)
    tally = market.compare(
        labels,
        net,
        "at_most",
        limits.import_mw,
        tolerance,
        "net imports exceed the limit, with no alert",
        judged & np.isfinite(limits.import_mw),
    )
    tally += market.compare(
        labels,
        -net,
        "at_most",
        limits.export_mw,
        tolerance,
        "net exports exceed the limit, with no alert",
        judged & np.isfinite(limits.export_mw),
    )
    change = np.abs(net - previous(net, limits.initial_mw))
    judged &= previous(clean, True) & np.isfinite(limits.ramp_mw + change)
    tally += market.compare(
        labels,
        change,
        "at_most",
        limits.ramp_mw,
        tolerance,
        "net interchange changes by more than the ramp limit, with no alert",
        judged,
    )
    net = limits.members @ book.sheet[f"{PRICING}mw"]
    for sheet, mw, forward, backward, what in (
        (limits.transfer, net, limits.import_mw, limits.export_mw, "transfer"),
        (
            limits.ramp,
            net - previous(net, limits.initial_mw),
            limits.ramp_mw,
            limits.ramp_mw,
            "ramp",
        ),
    ):
        price, direction = sheet.or_zero("shadow_price"), sheet["direction"]
        limit = np.where(direction > 0, forward, backward)
        tally += market.compare(
            labels,
            direction * mw,
            "at_least",
            limit,
            tolerance,
            f"the {what} limit has a price, and is not reached",
            price != 0,
        )
        tally += market.require(
            labels, price > 0, f"the {what} limit's price is negative", price != 0
        )
    return tally

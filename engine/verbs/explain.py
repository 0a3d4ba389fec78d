"""The verb `explain`: find what is asked about, whatever its spelling."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from datetime import datetime, timedelta
from pathlib import Path
from zoneinfo import ZoneInfo

import polars as pl

from ..errors import Fault, InputError
from ..explain.explanation import Explanation
from ..explain.lbmp import explain_lbmp
from ..explain.moment import Moment, Row, span
from ..explain.payments import explain_payment
from ..explain.reserves import explain_reserve_price
from ..explain.schedules import explain_energy, explain_reserve, explain_transaction
from ..files.times import instants, parse_time, repeated
from ..files.values import CellError, loose, quoted, suggest
from ..results import Results, open_results
from ..rules.zones import posted_name
from ..words import MARKET_NAMES, MARKET_TITLES

_ENERGY = "energy"
_LOCATION_TYPES = ("zone", "external_zone", "proxy", "bus")


def explain(
    results: Results | str | Path,
    *,
    at: str | datetime | None = None,
    market: str | None = None,
    location: str | None = None,
    resource: str | None = None,
    party: str | None = None,
    product: str | None = None,
    charge: str | None = None,
) -> Explanation:
    """Why a number is what it is: a `location`'s price, a `resource`'s schedule or a `party`'s pay.

    `at` is any time within the interval. A price or schedule is for energy unless `product` is
    given, and in real time, where that ran, unless `market` is "da". A payment covers every time,
    market and `charge` that is not given.
    """
    _check_question(location, resource, party, charge)
    run = results if isinstance(results, Results) else open_results(results)
    markets = _table(run, "intervals")["market"].unique(maintain_order=True).to_list()
    if market is not None and market not in markets:
        raise InputError(
            Fault(f"these results have no market {quoted(market)}", suggest("", markets))
        )
    if party is not None:
        found, when = _payment(run, party, charge, product, market, at)
    else:
        moment = Moment(run, _interval(run, market or markets[-1], at))
        products = [_ENERGY, *moment.rules.reserves.products]
        product = _named(product or _ENERGY, products, "product")
        if location is not None:
            found = _price(moment, location, product)
        else:
            found = _schedule(moment, resource or "", product)
        edges = (moment.interval[f"interval_{edge}"] for edge in ("start", "end"))
        when = f"{MARKET_TITLES[moment.market]}, {span(*edges)}"
    warnings = tuple(f"{name} has changed since the run wrote it." for name in run.edited)
    return replace(found, context=f"{when}, under {run.tariff.id}", warnings=warnings)


def _check_question(
    location: str | None,
    resource: str | None,
    party: str | None,
    charge: str | None,
) -> None:
    if sum(name is not None for name in (location, resource, party)) != 1:
        remedy = "Give --location for a price, --resource for a schedule or --party for a payment."
        raise InputError(Fault("explain takes one thing to explain", remedy))
    if charge is not None and party is None:
        raise InputError(Fault("a charge belongs to a payment", "Give it with --party."))


def _table(results: Results, name: str) -> pl.DataFrame:
    if name not in results:
        raise InputError(Fault(f"these results have no {name}.csv", "Run the case again."))
    return results[name]


def _named(text: str, names: Iterable[str], what: str, also: Mapping[str, str] = {}) -> str:
    known = list(dict.fromkeys(names))
    spellings = {loose(other): name for other, name in also.items() if name in known}
    spellings |= {loose(name): name for name in known}
    if text not in known and loose(text) not in spellings:
        raise InputError(
            Fault(f"these results have no {what} {quoted(text)}", suggest(text, known))
        )
    return text if text in known else spellings[loose(text)]


def _other_names(results: Results) -> dict[str, str]:
    """The names and numbers by which the tariff also knows its zones and proxy buses."""
    rules = results.tariff.typed
    return {
        str(other): key
        for block in (rules.zones, rules.external_zones, rules.interchange.proxies)
        for key, place in block.items()
        for other in (posted_name(key, place), place.ptid)
        if other not in (None, key)
    }


def _instant(results: Results, at: str | datetime) -> datetime:
    """A time of day alone falls on whichever of the case's days holds it first."""
    case, zone = results.case, ZoneInfo(results.case.time_zone)
    first = case.start.astimezone(zone)
    try:
        for day in (first.date(), first.date() + timedelta(days=1)):
            time = at if isinstance(at, datetime) else parse_time(at, zone, day=day)
            inside = [t for t in instants(time, zone) if case.start <= t < case.end]
            if len(inside) > 1:
                raise repeated(inside, zone)
            if inside:
                return inside[0]
    except CellError as error:
        raise InputError(Fault(error.cause, error.remedy)) from None
    remedy = (
        f"It runs from {first:%Y-%m-%d %H:%M} until {case.end.astimezone(zone):%Y-%m-%d %H:%M}."
    )
    raise InputError(Fault(f"{quoted(str(at))} lies outside the case", remedy))


def _holding(rows: pl.DataFrame, instant: datetime) -> pl.DataFrame:
    start, end = (pl.col(f"interval_{edge}").dt.epoch("s") for edge in ("start", "end"))
    return rows.filter(start <= instant.timestamp(), end > instant.timestamp())


def _interval(results: Results, market: str, at: str | datetime | None) -> Row:
    intervals = results["intervals"].filter(market=market)
    if at is not None:
        intervals = _holding(intervals, _instant(results, at))
    if len(intervals) != 1:
        cause = f"the {MARKET_NAMES[market]} market has {len(intervals):,} intervals"
        remedy = f"Choose one by its time, such as --at {results.case.header['start']:%H:%M}."
        raise InputError(Fault(cause, remedy))
    return intervals.row(0, named=True)


def _price(moment: Moment, text: str, product: str) -> Explanation:
    _table(moment.results, "lbmp")
    # A bus and a zone may share a name; `bus:1` tells them apart.
    prefix, _, rest = text.partition(":")
    kinds, text = (
        ([prefix], rest) if rest and prefix in _LOCATION_TYPES else (_LOCATION_TYPES, text)
    )
    names = [name for kind in kinds for own, name in moment.prices if own == kind]
    name = _named(text, names, "location", _other_names(moment.results))
    kind = next(kind for kind in kinds if (kind, name) in moment.prices)
    if product == _ENERGY:
        return explain_lbmp(moment, moment.prices[kind, name])
    grid = moment.network.grid
    if kind not in ("zone", "bus"):
        raise InputError(Fault(f"{name} has no reserve prices", suggest("", grid.zones)))
    zone = grid.zone_of(name) if kind == "bus" else name
    return explain_reserve_price(
        moment, moment.rows("reserve_prices", zone=zone, product=product)[0]
    )


def _schedule(moment: Moment, text: str, product: str) -> Explanation:
    trades = {row["transaction"]: row for row in moment.rows("transactions")}
    resources = _table(moment.results, "dispatch")["resource"].unique(maintain_order=True).to_list()
    name = _named(
        text, [*resources, *trades], f"{MARKET_NAMES[moment.market]} resource or transaction"
    )
    if name in resources:
        if product == _ENERGY:
            return explain_energy(moment, name)
        return explain_reserve(moment, name, product)
    if product != _ENERGY:
        raise InputError(Fault(f"{name} is a transaction, and holds no reserve", "Omit --product."))
    return explain_transaction(moment, trades[name])


def _payment(
    results: Results,
    text: str,
    charge: str | None,
    product: str | None,
    market: str | None,
    at: str | datetime | None,
) -> tuple[Explanation, str]:
    settlement = _table(results, "settlement")
    # A party with no line was paid nothing, which is an answer too.
    idle = [*results.case.tables["resources"]["resource"], *results["transactions"]["transaction"]]
    party = _named(text, [*settlement["party"], *idle], "party", _other_names(results))
    lines, subject = settlement.filter(party=party), f"Payment to {party}"
    for column, asked in (("charge", charge), ("product", product)):
        if asked is not None:
            name = _named(
                asked, filter(None, settlement[column].unique(maintain_order=True)), column
            )
            lines, subject = lines.filter(pl.col(column) == name), f"{subject}, {name}"
    when = "Every market" if market is None else MARKET_TITLES[market]
    if market is not None:
        lines = lines.filter(market=market)
    if at is not None:
        instant = _instant(results, at)
        lines = _holding(lines, instant)
        when += (
            f", the lines that cover {instant.astimezone(ZoneInfo(results.case.time_zone)):%H:%M}"
        )
    each = at is not None or charge is not None or product is not None
    return explain_payment(results, subject, lines, each), when

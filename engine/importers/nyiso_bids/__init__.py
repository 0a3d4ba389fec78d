"""New York from NYISO's own postings: its generators' masked bids, its load and its flows."""

from collections.abc import Iterable, Iterator, Sequence
from datetime import date
from pathlib import Path

import numpy as np
import polars as pl

from ...arrays import Array
from ...errors import Fault, InputError
from ...rules import load_tariff
from ...words import some
from ..assumptions import load_assumptions
from ..days import MarketDay, market_days
from ..imported import ImportedCase
from ..reserve_targets import add_reserve_targets
from . import downloads as reports
from .bid_files import read_bids, read_commitment
from .downloads import Downloads
from .fit import Fit, congestion_shares
from .fleet import Fleet
from .grid import add_interchange, add_load, add_network
from .history import History, hourly
from .locations import Locations, Locator, read_locations
from .resources import Resources
from .supply import day_ahead_supply, real_time_supply
from .zones import Zones

_DAILY = (reports.BIDS, reports.LOAD, reports.FORECAST, reports.BID_LOAD, reports.FUEL_MIX)
_SURE = 0.75


def import_nyiso_bids(
    source: str | Path,
    first: date,
    last: date | None = None,
    *,
    fit: Iterable[date] | None = None,
    locations: str | Path | None = None,
    assumptions: str | Path | None = None,
) -> Iterator[ImportedCase]:
    """A case for each day from `first` to `last`, from a folder of NYISO's files as downloaded.

    Posted prices are read only for the days to `fit`: by default, all that the folder has in the
    same months. `locations` names a table of units' zones, and `assumptions` a YAML file of changes
    to the bundled ones. Each case's `estimates` are the tables `locations` and `fit`.
    """
    days, files = list(market_days(first, last)), Downloads(source)
    fitted = _days_to_fit(files, days, fit)
    read = [MarketDay(each, days[0].zone) for each in sorted({*fitted, *(d.date for d in days)})]
    _require(files, [day.date for day in read], fitted)
    zones = Zones(load_assumptions("nyiso-bids", assumptions), load_tariff(first).typed)
    history = History(files, read, zones.rules.zones, zones.posted_names)
    dated = min(files.dates(reports.COMMITMENT), key=lambda each: abs(each - first.replace(day=1)))
    fleet = _fleet(files, history, dated)
    given, strangers = np.full(len(fleet.units), -1), list[str]()
    if locations is not None:
        given, strangers = read_locations(locations, fleet, zones)
    found, numbers = _estimate(fleet, history, zones, fitted, given)
    estimates = {"locations": found.table(fleet, zones), "fit": numbers.table()}
    price, buses = numbers.prices(), [zones.names[at] for at in found.zone]
    for day in days:
        rules, hours = load_tariff(day.date).typed, history.on(day.date)
        header = {"name": f"NYISO {day.date}", "start": day.stamps()[0]}
        case = ImportedCase(header | {"fitted": day.date in fitted}, estimates=estimates)
        case.highlight(_fit_note(fitted, numbers), _location_note(estimates["locations"]))
        if dated != day.date.replace(day=1):
            case.highlight(
                f"Start-up bids and run times are those posted for {dated:%B %Y}, which cover"
                f" {fleet.commitment['min_run_hours'].count()} of the {len(fleet.units)} units."
            )
        if assumptions is not None:
            case.highlight(f"{Path(assumptions).name} changed the importer's assumptions.")
        if strangers:
            case.highlight(f"These units have a location, and no bid: {some(strangers, 5)}.")
        if not files.has(reports.FLOWS, day.date):
            case.notes += (f"Hourly flows: {note}" for note in day.clock_note())
        add_network(case, day, history, zones, numbers)
        add_load(case, day, history, zones, numbers)
        add_interchange(case, day, history, zones, price, rules)
        wind_mw = history.wind_mw.reshape(-1, 12)[hours].ravel()
        Resources(case, day, hours, fleet, zones.assumed).add(buses, wind_mw)
        add_reserve_targets(case, day, zones.assumed["reserve_targets"], rules)
        yield case


def _days_to_fit(
    files: Downloads, days: Sequence[MarketDay], chosen: Iterable[date] | None
) -> list[date]:
    if chosen is not None:
        if fitted := sorted(set(chosen)):
            return fitted
        raise InputError(Fault("there is no day to fit on", "Name one, or leave the choice out."))
    months = {day.date.replace(day=1) for day in days}
    priced = [d for d in files.dates(reports.PRICES) if all(files.has(r, d) for r in _DAILY)]
    # With no prices at all, the first day's file is the one that is asked for.
    return [each for each in priced if each.replace(day=1) in months] or priced or [days[0].date]


def _require(files: Downloads, dates: list[date], fitted: list[date]) -> None:
    faults = [fault for report in _DAILY for fault in files.missing(report, dates)]
    faults += files.missing(reports.PRICES, fitted, " Only the days to fit on need it.")
    if not files.dates(reports.COMMITMENT):
        faults += files.missing(reports.COMMITMENT, dates[:1], " Another month's will do.")
    if not files.hourly_flows:
        faults += files.missing(reports.FLOWS, dates)
    if faults:
        raise InputError(faults)


def _fleet(files: Downloads, history: History, commitment: date) -> Fleet:
    months = []
    for month, days in _by_month(history).items():
        source = files.source(reports.BIDS, month)
        bids = read_bids(source).filter(
            pl.col("hour").is_in(history.hours[history.on(*days)].tolist())
        )
        for market, name in (("da", "day-ahead"), ("rt", "real-time")):
            hours = history.on(*days)
            bare = hours[
                ~np.isin(history.hours[hours], bids.filter(market=market)["hour"].unique())
            ]
            if len(bare):
                cause = (
                    f"there is no {name} bid for {len(bare)} hours, from {history.dates[bare[0]]}"
                )
                raise InputError(Fault(cause, "Download the month's whole file.", source.name))
        months.append(bids)
    listed = read_commitment(files.source(reports.COMMITMENT, commitment))
    return Fleet(pl.concat(months), listed, history.hours)


def _by_month(history: History) -> dict[date, list[date]]:
    months: dict[date, list[date]] = {}
    for day in history.days:
        months.setdefault(day.date.replace(day=1), []).append(day.date)
    return months


def _estimate(
    fleet: Fleet, history: History, zones: Zones, fitted: list[date], given: Array
) -> tuple[Locations, Fit]:
    """Locations need prices, and prices need locations, so a first guess comes before both."""
    posted, hours = history.prices(fitted), history.on(*fitted)
    supplies = {
        "da": day_ahead_supply(fleet),
        "rt": real_time_supply(fleet, hourly(history.wind_mw)),
    }
    shares = zones.spread(congestion_shares(zones, posted).items())
    shares *= zones.assumed["network"]["flowgate"]["share"]
    locator = Locator(fleet, history, zones, shares, given)
    price = np.tile(posted.lbmp.mean(axis=1, keepdims=True), len(history.hours))
    price[:, hours] = posted.lbmp
    if len(hours) < len(history.hours) and (given < 0).any():
        guess = locator.first_guess(supplies["rt"], price, hours)
        rough = Fit(fleet, history, zones, supplies, guess, posted, hours)
        rough.fit("da")
        price = rough.prices()
        price[:, hours] = posted.lbmp
    found = locator.locate(supplies["rt"], price)
    numbers = Fit(fleet, history, zones, supplies, found.zone, posted, hours)
    for market in supplies:
        numbers.fit(market)
    return found, numbers


def _fit_note(fitted: list[date], numbers: Fit) -> str:
    return (
        f"The numbers in fit.csv were fitted to the day-ahead prices of {len(fitted)} days from"
        f" {fitted[0]} to {fitted[-1]}, which the importer's quick model then misses by"
        f" ${numbers.errors['da']:.2f}/MWh. A backcast of those days is no test."
    )


def _location_note(table: pl.DataFrame) -> str:
    estimated = table.filter(source="estimated")
    if estimated.is_empty():
        return "Every unit's zone was given."
    mw = pl.col("capacity_mw")
    zone, region = (
        estimated.select(mw.filter(pl.col(f"{of}_agreement") >= _SURE).sum() / mw.sum()).item()
        for of in ("zone", "region")
    )
    return (
        f"The zones of {len(estimated)} units are estimates, in locations.csv. At least"
        f" {_SURE:.0%} of the trials agree on the zone of {zone:.0%} of their capacity, and on the"
        f" region of {region:.0%}. Edit a copy, and give it back as --locations."
    )

"""The net benefits test: the price below which a demand reduction costs more than it saves."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import date, datetime, timedelta
from pathlib import Path
from typing import Any
from zoneinfo import ZoneInfo

import numpy as np
import polars as pl

from ..arrays import Array
from ..case import CaseSource
from ..clock import read_month
from ..errors import Fault, InputError, NoSolutionError
from ..files.values import quoted, suggest
from ..rules import RevisionLike, Tariff, formula, load_tariff, typed
from .smoothing import smoothed
from .study import needed, write_tables
from .supply import Supply, filled_table, read_supply

_SECTION = "net_benefits_test"
_POINTS = 2000
# A relative error above this draws a warning.
_POOR_FIT = 0.15


@dataclass(frozen=True)
class NetBenefits:
    """`floor` is in $/MWh, at `mw` on the smoothed `curve`. `error` is that curve's, relative."""

    tariff: Tariff
    month: date
    post_by: date
    floor: float
    mw: float
    error: float
    hours: int
    curve: pl.DataFrame
    warnings: list[str]

    def write(self, folder: str | Path) -> None:
        summary: dict[str, Any] = {
            "month": f"{self.month:%Y-%m}",
            "floor": self.floor,
            "mw": round(self.mw, 1),
        }
        summary |= {"error": round(self.error, 4), "hours": self.hours, "post_by": self.post_by}
        summary |= {"tariff": self.tariff.id, "cite": self.tariff.source(_SECTION).cite}
        write_tables(
            folder, "net-benefits", {"floor": pl.DataFrame([summary]), "curve": self.curve}
        )


def net_benefits(
    *reference: CaseSource,
    month: str | date,
    reference_gas: float | str | Path,
    study_gas: float,
    retire: Iterable[str] = (),
    entrants: CaseSource | None = None,
    tariff: RevisionLike | None = None,
) -> NetBenefits:
    """The offer floor of the study `month`, from the cases or CSV offers of a reference month.

    `reference_gas` is a price, or a table of `day` and `price`. `retire` names resources to leave
    out. The offers of `entrants` are added at their mean, and are already at the study's gas price.
    """
    first = read_month(month)
    revision = load_tariff(first if tariff is None else tariff)
    rules = needed(revision.typed.net_benefits_test, revision, _SECTION)
    zone = ZoneInfo(revision.time_zone or "UTC")
    supplies = [read_supply(source, rules.supply, zone) for source in reference]
    hours, warnings = _reference_hours(supplies, zone, first)
    blocks = _without(pl.concat([supply.blocks for supply in supplies]), list(retire))

    names: dict[str, Any] = {"price": blocks["price"].to_numpy()}
    names["study_gas_price"] = _gas_price(study_gas)
    names["reference_gas_price"] = _daily_gas(reference_gas, blocks["time"], zone)
    price = np.where(np.isfinite(names["price"]), formula(rules.fuel.price)(names), -np.inf)
    mw = blocks["mw"].to_numpy() / hours
    if entrants is not None:
        supplies.append(new := read_supply(entrants, rules.supply, zone))
        price = np.append(price, new.blocks["price"].to_numpy())
        mw = np.append(mw, new.blocks["mw"].to_numpy() / len(new.hours))

    points, offered = _average_curve(mw, price, rules.smoothing)
    curve = smoothed(points, offered, rules.smoothing.degree, rules.smoothing.exponential)
    threshold = rules.threshold.elasticity
    at = curve.last_fall_through(threshold, points)
    if at is None:
        raise NoSolutionError(
            f"The smoothed curve's elasticity does not fall through {threshold:g} and stay below"
            f" it, between {points[0]:,.0f} and {points[-1]:,.0f} MW.\n  Check that the offers are"
            f" the whole market's, or change {_SECTION}.smoothing in a revision."
        )
    error = curve.error(points, offered)
    if error > _POOR_FIT:
        warnings.append(f"The smoothed curve fits poorly: it misses the offers by {error:.0%}.")
    table = {"mw": points, "offered_price": offered, "smoothed_price": curve.price(points)}
    table["elasticity"] = curve.elasticity(points)
    return NetBenefits(
        tariff=revision,
        month=first,
        post_by=(first - timedelta(days=1)).replace(day=rules.post_by_day),
        floor=round(float(curve.price(at)), 2),
        mw=at,
        error=error,
        hours=hours,
        curve=pl.DataFrame(table, nan_to_null=True).with_columns(pl.all().round(4)),
        warnings=[*(said for supply in supplies for said in supply.warnings), *warnings],
    )


def _reference_hours(
    supplies: Sequence[Supply], zone: ZoneInfo, study: date
) -> tuple[int, list[str]]:
    if not supplies:
        raise InputError(Fault("there are no offers", "Give the reference month's cases or table."))
    hours = pl.concat([supply.hours for supply in supplies]).dt.convert_time_zone(zone.key)
    months = sorted(set(hours.dt.date().dt.month_start()))
    if len(twice := hours.filter(hours.is_duplicated())):
        cause = f"the hour from {twice[0]:%Y-%m-%d %H:%M} is given twice"
        raise InputError(Fault(cause, "Give each hour of the reference month once."))
    if len(months) > 1 or months[0] >= study:
        cause = f"the offers are from {', '.join(f'{month:%Y-%m}' for month in months)}"
        raise InputError(Fault(cause, f"Give those of one month before {study:%Y-%m}."))
    edges = (months[0], (months[0] + timedelta(days=31)).replace(day=1))
    begins, ends = (datetime(d.year, d.month, 1, tzinfo=zone).timestamp() for d in edges)
    whole = round((ends - begins) / 3600)
    part = f"The offers cover {len(hours):,} of the {whole} hours of {months[0]:%Y-%m}."
    return len(hours), [part] * (len(hours) < whole)


def _without(blocks: pl.DataFrame, retired: list[str]) -> pl.DataFrame:
    known = blocks["resource"].unique(maintain_order=True).to_list()
    if unknown := [name for name in retired if name not in known]:
        raise InputError(
            Fault(f"{quoted(name)} offers nothing, so cannot retire", suggest(name, known))
            for name in unknown
        )
    return blocks.filter(~pl.col("resource").is_in(retired))


def _gas_price(price: float) -> float:
    if not 0 < price < math.inf:
        raise InputError(
            Fault(f"a gas price of {price:g} cannot scale an offer", "Give one above 0.")
        )
    return price


def _daily_gas(given: float | str | Path, times: pl.Series, zone: ZoneInfo) -> Array | float:
    """A day with no price, as at a weekend, has that of the last day before it."""
    if not isinstance(given, str | Path):
        return _gas_price(given)
    table, (day, price) = filled_table(given, ("day", "price"))
    days, prices = table.times(day, zone), table.numbers(price)
    for row in (prices <= 0).arg_true():
        table.fault(row, price, "the gas price is not above zero", "Correct it.")
    for row in (~days.is_first_distinct() & days.is_not_null()).arg_true():
        table.fault(row, day, "this day has a price already", "Remove one of the rows.")
    table.check()
    order = days.arg_sort()
    latest = np.searchsorted(days[order].to_numpy(), times.to_numpy(), side="right") - 1
    stale = times.to_numpy() - days[order].to_numpy()[latest] > np.timedelta64(7, "D")
    if len(unpriced := times.filter((latest < 0) | stale)):
        cause = f"there is no gas price in the week up to {unpriced[0].astimezone(zone):%Y-%m-%d}"
        raise InputError(Fault(cause, "Add a row for that day.", table.file))
    return np.asarray(prices[order].to_numpy()[latest])


def _average_curve(
    mw: Array, price: Array, rules: typed.NetBenefitsTestSmoothing
) -> tuple[Array, Array]:
    """Evenly spaced points on the part of the curve that is fitted. `mw` are shares of an hour."""
    order = np.argsort(price, kind="stable")
    ends, price = np.cumsum(mw[order]), price[order]
    fitted = np.flatnonzero((price >= rules.from_price) & (price <= rules.to_price))
    terms = rules.degree + 1 + 2 * rules.exponential
    if (count := len(np.unique(price[fitted][mw[order][fitted] > 0]))) < max(terms, 2):
        cause = (
            f"the offers have {count} prices from ${rules.from_price:g} to"
            f" ${rules.to_price:g}, too few to fit a curve of {terms} terms"
        )
        raise InputError(Fault(cause, "Give the whole market's offers, in $/MWh."))
    edges = np.linspace(ends[fitted[0]] - mw[order][fitted[0]], ends[fitted[-1]], _POINTS + 1)
    points = (edges[1:] + edges[:-1]) / 2
    return points, price[np.searchsorted(ends, points)]

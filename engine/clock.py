"""From minutes since a case's start to times on its market's clock."""

from datetime import date, datetime, timedelta
from zoneinfo import ZoneInfo

import numpy as np
import polars as pl

from .arrays import Array
from .case import Case
from .errors import Fault, InputError
from .files.values import quoted
from .rules import Tariff
from .rules.timeline import timeline_warnings

# The length of each row's interval, in a result table.
INTERVAL_HOURS = (pl.col("interval_end") - pl.col("interval_start")).dt.total_seconds() / 3600


def local_time(case: Case, minute: float) -> datetime:
    return (case.start + timedelta(minutes=minute)).astimezone(ZoneInfo(case.time_zone))


def last_day(case: Case) -> date:
    return local_time(case, case.hours * 60 - 1).date()


def check_dates(case: Case, tariff: Tariff) -> list[str]:
    """Refuse a temporary change that has ended, and warn where a date chose the revision."""
    tariff.check_in_force(last_day(case))
    return timeline_warnings(tariff, local_time(case, 0).date(), last_day(case))


def utc_times(case: Case, minutes: Array) -> pl.Series:
    """As a case's tables hold times."""
    microseconds = np.round(case.start.timestamp() * 1e6 + np.asarray(minutes) * 6e7)
    return pl.Series(microseconds.astype(np.int64)).cast(pl.Datetime("us", "UTC"))


def local_times(case: Case, minutes: Array) -> pl.Series:
    """As result tables hold times."""
    return utc_times(case, minutes).dt.convert_time_zone(case.time_zone)


def read_month(month: str | date) -> date:
    """The month's first day."""
    try:
        day = month if isinstance(month, date) else datetime.strptime(month, "%Y-%m")
    except ValueError:
        cause = f"{quoted(str(month))} is no month"
        raise InputError(Fault(cause, "Write it as 2019-07.")) from None
    return date(day.year, day.month, 1)

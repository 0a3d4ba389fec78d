"""Whether the bids that a run rejected are those that the revision rejects."""

import numpy as np
import polars as pl

from ...arrays import Array
from ...bidding import Schedules, Screening
from ..checks import Rule, Tally, not_checked, result_check
from .market import Evidence, UnsupportedError
from .resources import BINDING, resources

_KEY = ["market", "interval_start", "interval_end", "bid", "rule"]
_BIDDERS = {"resources": "resource", "transactions": "transaction", "virtual_bids": "bid"}


@result_check(
    "rejected_bids",
    "The bids rejected are those that break a rule",
    "Screening the case's bids again, by the revision's bid rules, rejects the same bids in the"
    " same hours.",
    counts="bidder",
)
def rejected_bids(evidence: Evidence, rule: Rule) -> Tally:
    results, markets = evidence.results, [market.name for market in evidence.markets]
    if "rejected_bids" not in results or markets[:1] != ["da"]:
        return not_checked("there is no table of rejected bids, or no day-ahead market")
    if lost := [column for column in _KEY if column not in results["rejected_bids"].columns]:
        return not_checked(f"the table rejected_bids has no column {lost[0]}")
    try:
        units = resources(evidence.markets[0])
        held = dict(zip(units.products, units.reserve_mw(BINDING), strict=True))
    except UnsupportedError as lack:
        return not_checked(str(lack))
    hours = results.case.hours
    if units.market.count % hours:
        return not_checked("the day-ahead intervals do not divide the case's hours")

    def hourly(mw: Array) -> Array:
        """Bids are hourly, and their rules see each hour's largest schedule."""
        most, least = (f(mw.reshape(len(mw), hours, -1), axis=2) for f in (np.max, np.min))
        return np.asarray(np.where(most >= -least, most, least))

    schedules = Schedules(
        hourly(units.energy_mw(BINDING)), {p: hourly(mw) for p, mw in held.items()}
    )
    expected = Screening(results.case, results.tariff, markets, schedules).table.select(_KEY)
    found = results["rejected_bids"].select(_KEY).cast(expected.schema)
    tally = Tally(sum(results.case.tables[name][key].n_unique() for name, key in _BIDDERS.items()))
    for rows, others, detail in (
        (expected, found, "it breaks the rule {}, and was not rejected for it"),
        (found, expected, "it was rejected by the rule {}, which it does not break"),
    ):
        alone = rows.join(others, on=_KEY, how="anti")
        tally += Tally(0, alone.with_columns(location="bid", detail=pl.format(detail, "rule")))
    return tally

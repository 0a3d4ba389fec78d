"""Whether the bids that a run rejected are those that the revision rejects."""

import polars as pl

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
    if units.market.count != results.case.hours:
        return not_checked("the day-ahead intervals are not the case's hours")
    schedules = Schedules(units.energy_mw(BINDING), held)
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

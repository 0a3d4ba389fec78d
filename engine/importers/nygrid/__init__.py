"""nygrid: New York's real fleet and load on a reduced network."""

from collections.abc import Iterator
from datetime import date
from pathlib import Path

from ...rules import load_tariff
from ..assumptions import load_assumptions
from ..bid_rules import meet_bid_rules
from ..days import market_days
from ..imported import ImportedCase
from ..reserve_targets import add_reserve_targets
from .conditions import Conditions
from .interchange import add_interchange
from .load import add_load
from .network import add_network
from .source import Grid, History
from .supply import add_supply
from .thermal import Fleet


def import_nygrid(
    source: str | Path,
    first: date,
    last: date | None = None,
    *,
    postings: str | Path | None = None,
    assumptions: str | Path | None = None,
) -> Iterator[ImportedCase]:
    """A case for each day from `first` to `last`. The source is read once.

    With a folder of NYISO's load `postings`, each case has a real-time market. `assumptions` names
    a YAML file of changes to the bundled ones.
    """
    assumed = load_assumptions("nygrid", assumptions)
    grid, history = Grid(Path(source)), History(Path(source), first.year)
    fleet = Fleet(grid, assumed)
    for day in market_days(first, last):
        if history.year != day.date.year:
            history = History(Path(source), day.date.year)
        tariff = load_tariff(day.date)
        today = Conditions(day, history, assumed, tariff.typed)
        case = ImportedCase(day.header("nygrid"))
        case.highlight(*day.clock_note())
        if assumptions is not None:
            case.highlight(f"{Path(assumptions).name} changed the importer's assumptions.")
        add_load(case, today, postings)
        terminals = add_network(case, grid, today.rules.zones, assumed["network"])
        fleet.add_bids(case, today)
        add_supply(case, grid, today)
        add_interchange(case, terminals, today)
        add_reserve_targets(case, day, assumed["reserve_targets"], today.rules)
        meet_bid_rules(case, tariff)
        yield case

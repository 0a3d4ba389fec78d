"""Each party's statement, which holds its own lines and schedules and nobody else's."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from datetime import datetime
from zoneinfo import ZoneInfo

import numpy as np
import polars as pl

from ..bidding import accepted_case
from ..errors import Fault, InputError
from ..files.names import is_device, legal_names
from ..files.values import quoted, suggest
from ..results import Results
from ..rules import Tariff
from . import customers
from .markets import Market
from .runs import Sources, edits, open_runs

_PARTY = ("party", "party_kind")
_SCHEDULE = ("market", "interval_start", "interval_end", "subject", "product", "mw", "actual_mw")
_READ = ("settlement_terms", "schedules", "dispatch", "transactions", "loads", "intervals")
# Names that Windows keeps for devices.


@dataclass(frozen=True, eq=False, repr=False)
class Statement:
    """`tables` holds the party's `lines`, the `terms` behind them, and its `schedules`."""

    party: str
    party_kind: str
    start: datetime
    end: datetime
    tables: Mapping[str, pl.DataFrame]
    tariffs: tuple[Tariff, ...]
    warnings: tuple[str, ...]

    @property
    def total(self) -> float:
        """What the party is paid, less what it is charged."""
        return round(float(self.tables["lines"]["amount"].sum()), 4) + 0.0

    def __repr__(self) -> str:
        return f"<Statement of {self.party} ({self.party_kind}): {self.total:,.2f}>"


def statements(results: Sources, parties: str | Iterable[str] = ()) -> list[Statement]:
    """The statements of some parties, or of all that have a line or a schedule.

    `results` is a run, a result folder, a folder of those, or several that do not overlap in time.
    """
    runs = open_runs(results, (*_READ, "rejected_bids"))
    every = [run.results for run in runs]
    whole = {
        "lines": pl.concat(each["settlement"] for each in every),
        "terms": pl.concat(each["settlement_terms"] for each in every),
        "schedules": pl.concat(part for each in every for part in _schedules(each)),
    }
    known = pl.concat(table.select(_PARTY) for table in whole.values()).unique().sort(_PARTY[::-1])
    scheduled = (pl.col("mw") != 0) | (pl.col("actual_mw").fill_null(0) != 0)
    whole["schedules"] = (
        whole["schedules"].filter(scheduled).sort(_SCHEDULE[:2], maintain_order=True)
    )
    own = {name: table.partition_by(_PARTY, as_dict=True) for name, table in whole.items()}
    wanted = [parties] if isinstance(parties, str) else list(parties)
    if unknown := [name for name in wanted if name not in known["party"]]:
        raise InputError(
            Fault(f"there is no party {quoted(name)}", suggest(name, known["party"].to_list()))
            for name in unknown
        )
    zone = ZoneInfo(every[0].case.time_zone)
    span = (every[0].case.start.astimezone(zone), every[-1].case.end.astimezone(zone))
    tariffs = tuple({each.tariff.hash: each.tariff for each in every}.values())
    return [
        Statement(
            key[0],
            key[1],
            *span,
            {name: own[name].get(key, table.clear()) for name, table in whole.items()},
            tariffs,
            tuple(edits(runs)),
        )
        for key in known.rows()
        if (key[0] in wanted if wanted else key in own["lines"] or key in own["schedules"])
    ]


def folder_names(every: Iterable[Statement]) -> list[str]:
    """A safe name for each statement's folder, distinct even where letter case is ignored."""
    plain = [(re.sub(r"[^\w-]+", "_", s.party)[:60].strip("_") or "party", s) for s in every]
    counts = Counter(name.casefold() for name, _ in plain)
    return legal_names(
        (
            f"{name}-{statement.party_kind}"
            if counts[name.casefold()] > 1 or is_device(name)
            else name
            for name, statement in plain
        ),
        "party",
    )


def _schedules(results: Results) -> Iterator[pl.DataFrame]:
    def of(table: pl.DataFrame, subject: str, kind: pl.Expr) -> pl.DataFrame:
        blank = {"product": pl.lit("energy"), "actual_mw": pl.lit(None, pl.Float64)}
        absent = {name: value for name, value in blank.items() if name not in table.columns}
        named = table.with_columns(party=subject, subject=subject, party_kind=kind, **absent)
        return named.select(*_PARTY, *_SCHEDULE)

    held = results["schedules"].filter(pl.col("product") != "energy")
    units = pl.concat(
        of(table, "resource", pl.lit("resource")) for table in (results["dispatch"], held)
    )
    yield units
    rows = results.case.tables["demand_reductions"].filter(pl.col("provider") != pl.col("resource"))
    provided = units.join(rows, left_on="subject", right_on="resource", maintain_order="left")
    yield provided.with_columns(party="provider", party_kind=pl.lit("provider")).select(
        units.columns
    )
    loads = results["loads"]
    if "unserved_mw" in loads.columns:
        loads = loads.with_columns(pl.col("mw", "actual_mw") - pl.col("unserved_mw").clip(0))
    yield of(loads, "zone", pl.lit("load"))
    traded = results["transactions"].filter(pl.col("kind") != "dc_tie")
    yield of(traded, "transaction", pl.col("kind"))

    case = accepted_case(results.case, results.tables.get("rejected_bids"))
    for name in results["intervals"]["market"].unique().sort():
        market = Market(name, case, results.tables)
        contracts = customers.bilaterals(case, {name: market})
        mw = contracts.names(name)["mw"]
        member, interval = np.indices(mw.shape).reshape(2, -1)
        rows = market.table("intervals")[interval].with_columns(
            subject=contracts.labels["subject"][member], mw=mw.ravel().round(4)
        )
        yield of(rows, "subject", pl.lit("bilateral"))

"""Merge the cases' summaries into the tables of an impact."""

from collections import Counter
from collections.abc import Sequence

import polars as pl

from .measures import KEYS, added_up
from .one_case import CaseImpact
from .plan import Plan

UNITS = {
    "production_cost": "$",
    "load_weighted_lbmp": "$/MWh",
    "net_payment": "$",
    "lbmp": "$/MWh",
    "reserve_price": "$/MWh",
    "shortage": "MWh",
    "payment": "$",
}
HEADLINES = ("production_cost", "load_weighted_lbmp", "net_payment")
_SIDES = ["a", "b", "change"]


def merge(plan: Plan, cases: Sequence[CaseImpact]) -> dict[str, pl.DataFrame]:
    labelled = dict(zip(case_labels(cases), cases, strict=True))
    levels = _levels(pl.concat(case.measures for case in cases), plan)
    noise = pl.concat(case.noise for case in cases)
    total = _compared(levels, noise, plan.b_run, 0)

    def only(name: str, *first: str, **renamed: str) -> pl.DataFrame:
        return (
            total.filter(measure=name)
            .select("market", *first, **renamed)
            .hstack(total.filter(measure=name).select(_SIDES))
        )

    payments = only("payment", "party_kind", party="subject", charge="item")
    charges = payments.group_by("market", "party_kind", "charge", maintain_order=True)
    tables = {
        "summary": _headlines(total),
        "zonal_lbmp": only("lbmp", zone="subject"),
        "reserve_prices": only("reserve_price", zone="subject", product="item"),
        "shortages": only("shortage", constraint="subject", kind="item"),
        "charges": charges.agg(pl.col(_SIDES).sum().round(2)),
        "payments": payments,
        "attribution": pl.concat(
            _prefixed(
                _long(_compared(levels, noise, number, number - 1)),
                step=number,
                changes=" ".join(step.changes),
                cite=" ".join(step.cites),
            )
            for number, step in enumerate(plan.steps, 1)
        ),
        "cases": pl.concat(
            _prefixed(
                _headlines(_compared(_levels(case.measures, plan), case.noise, plan.b_run, 0)),
                case=label,
            )
            for label, case in labelled.items()
        ),
    }
    for name in ("intervals", "price_changes"):
        tables[name] = _in_one_time_zone(
            [_prefixed(getattr(case, name), case=label) for label, case in labelled.items()]
        )
    if plan.sweep:
        tables["sweep"] = pl.concat(
            _prefixed(_long(_compared(levels, noise, run, 0)), path=plan.sweep.path, value=value)
            for run, value in enumerate(plan.sweep.values, plan.b_run + 1)
        )
    blank = pl.col(pl.String).replace("", None)
    return {name: table.with_columns(blank) for name, table in tables.items()}


def case_labels(cases: Sequence[CaseImpact]) -> list[str]:
    """Each case's name, with its start or its place where names repeat."""
    labels = [case.name for case in cases]
    for suffixes in ([case.start[:16] for case in cases], range(1, len(cases) + 1)):
        counts = Counter(labels)
        labels = [
            f"{a} ({b})" if counts[a] > 1 else a for a, b in zip(labels, suffixes, strict=True)
        ]
    return labels


def _levels(measures: pl.DataFrame, plan: Plan) -> pl.DataFrame:
    """A row for each measure, and a column for each run.

    Levels are rounded before they are subtracted, so that the steps add up exactly as written.
    """
    rows = added_up(measures, ["run", *KEYS])
    mean = pl.when(pl.col("weight") != 0).then(pl.col("total") / pl.col("weight"))
    level = mean.otherwise("total")
    in_dollars = pl.col("measure").replace_strict(UNITS) == "$"
    rows = rows.with_columns(
        total=pl.when(in_dollars).then(level.round(2)).otherwise(level.round(4))
    )
    net = rows.filter(measure="payment").with_columns(
        measure=pl.lit("net_payment"), subject="party_kind", item=pl.lit("")
    )
    rows = pl.concat([rows.select("run", *KEYS, "total", "weight"), added_up(net, ["run", *KEYS])])
    # What a run lacks, such as a shortage or a charge, is zero there.
    wide = rows.group_by(KEYS, maintain_order=True).agg(
        pl.col("total").filter(pl.col("run") == run).sum().alias(str(run))
        for run in range(len(plan.tariffs))
    )
    rank = pl.col("measure").replace_strict({name: at for at, name in enumerate(UNITS)})
    return wide.sort("market", rank, maintain_order=True)


def _compared(levels: pl.DataFrame, noise: pl.DataFrame, run: int, against: int) -> pl.DataFrame:
    by_market = noise.filter(run=run, against=against).group_by("market")
    gaps = by_market.agg(pl.col("unit_hours").sum().round(4), pl.col("gap_dollars").sum().round(2))
    rows = levels.select(*KEYS, a=str(against), b=str(run))
    occasional = pl.col("measure").is_in(["shortage", "payment"])
    rows = rows.filter(~occasional | (pl.col("a") != 0) | (pl.col("b") != 0))
    rows = rows.with_columns(
        change=(pl.col("b") - pl.col("a")).round(4), unit=pl.col("measure").replace_strict(UNITS)
    ).join(gaps, on="market", how="left", maintain_order="left")
    # The gap bounds the cost, and nothing else.
    cost = pl.when(pl.col("measure") == "production_cost")
    within = (pl.col("gap_dollars") > 0) & (pl.col("change").abs() <= pl.col("gap_dollars"))
    return rows.with_columns(
        unit_hours=cost.then("unit_hours"),
        gap_dollars=cost.then("gap_dollars"),
        within_gap=cost.then(within),
    )


def _long(compared: pl.DataFrame) -> pl.DataFrame:
    noise = ["unit_hours", "gap_dollars", "within_gap"]
    return compared.select("market", "measure", "subject", "item", "unit", *_SIDES, *noise)


def _headlines(compared: pl.DataFrame) -> pl.DataFrame:
    return _long(compared).filter(pl.col("measure").is_in(HEADLINES)).drop("item")


def _prefixed(table: pl.DataFrame, **labels: str | int) -> pl.DataFrame:
    named = table.with_columns(pl.lit(value).alias(name) for name, value in labels.items())
    return named.select(*labels, *table.columns)


def _in_one_time_zone(tables: list[pl.DataFrame]) -> pl.DataFrame:
    kind = tables[0].schema["interval_start"]
    zone = kind.time_zone if isinstance(kind, pl.Datetime) else None
    times = pl.col("interval_start", "interval_end").dt.convert_time_zone(zone or "UTC")
    return pl.concat(table.with_columns(times) for table in tables)

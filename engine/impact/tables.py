"""Merge the cases' summaries into the tables of an impact, one case at a time."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import polars as pl

from .measures import KEYS, UNITS, added_up, levels
from .noise import PAIR, VARIANCES, with_noise
from .one_case import HELD, CaseImpact
from .plan import Plan
from .spool import Tables

HEADLINES = ("objective", "production_cost", "load_weighted_lbmp", "net_payment")
# Sums of payments, which the long tables would count twice.
_SUMS_OF_PAYMENTS = ("charge", "party", "party_kind")
_SIDES = ["a", "b", "change"]
_GAP = ["unit_hours", "gap_dollars", "within_gap"]
_NOISE = ["noise", "significant"]
_PARTS = ["held", "recommitted"]


@dataclass(frozen=True)
class _Sums:
    """What adds up over cases."""

    measures: pl.DataFrame
    gaps: pl.DataFrame
    variances: pl.DataFrame
    unheld: frozenset[str]

    @classmethod
    def of(cls, case: CaseImpact) -> "_Sums":
        return cls(case.measures, case.gaps, case.variances, frozenset(case.unheld))

    def __add__(self, other: "_Sums") -> "_Sums":
        def summed(parts: list[pl.DataFrame], keys: list[str]) -> pl.DataFrame:
            return pl.concat(parts).group_by(keys, maintain_order=True).sum()

        return _Sums(
            added_up(pl.concat([self.measures, other.measures]), [*KEYS, "run"]).select(
                self.measures.columns
            ),
            summed([self.gaps, other.gaps], [*PAIR, "market"]),
            summed([self.variances, other.variances], [*KEYS, *PAIR]),
            self.unheld | other.unheld,
        )


class _Comparisons:
    def __init__(self, sums: _Sums, plan: Plan, measured: bool) -> None:
        self._sums, self._measured, self._b_run = sums, measured, plan.b_run
        self._levels = levels(sums.measures, [HELD, *range(len(plan.tariffs))])

    def between(self, run: int, against: int) -> pl.DataFrame:
        rows = self._levels.with_columns(a=str(against), b=str(run))
        occasional = pl.col("measure").is_in(["shortage", "payment", "charge", "party"])
        rows = rows.filter(~occasional | (pl.col("a") != 0) | (pl.col("b") != 0))
        pair = {"run": run, "against": against}
        variances = self._sums.variances.filter(**pair).select(*KEYS, *VARIANCES)
        rows = rows.with_columns(
            change=(pl.col("b") - pl.col("a")).round(4),
            unit=pl.col("measure").replace_strict(UNITS),
        ).join(variances, on=KEYS, how="left", maintain_order="left")
        rows = with_noise(rows, self._measured)
        rows = rows.join(self._sums.gaps.filter(**pair), "market", "left", maintain_order="left")
        # The gap bounds the cost, and nothing else.
        cost, gap = pl.when(pl.col("measure") == "production_cost"), pl.col("gap_dollars").round(2)
        return rows.with_columns(
            unit_hours=cost.then(pl.col("unit_hours").round(4)),
            gap_dollars=cost.then(gap),
            within_gap=cost.then((gap > 0) & (pl.col("change").abs() <= gap)),
        )

    def total(self) -> pl.DataFrame:
        """B against A, in its two parts."""
        known = pl.when(~pl.col("market").is_in(sorted(self._sums.unheld)))
        held = known.then(pl.col(str(HELD)) - pl.col("a")).round(4)
        recommitted = (pl.col("change") - held).round(4)
        return self.between(self._b_run, 0).with_columns(held=held, recommitted=recommitted)


def merge(plan: Plan, cases: Iterable[CaseImpact], labels: list[str], measured: bool) -> Tables:
    """`cases` are read again whenever the price changes are."""
    sums: _Sums | None = None
    by_case: dict[str, list[pl.DataFrame]] = {"cases": [], "intervals": [], "reasons": []}
    zone = next(iter(cases)).intervals["interval_start"].dtype.time_zone  # type: ignore[attr-defined]

    def timed(table: pl.DataFrame, label: str) -> pl.DataFrame:
        times = pl.col("interval_start", "interval_end").dt.convert_time_zone(zone)
        return _blanked(_prefixed(table, case=label).with_columns(times))

    for label, case in zip(labels, cases, strict=True):
        own = _Sums.of(case)
        sums = own if sums is None else sums + own
        headlines = _headlines(_Comparisons(own, plan, measured).total())
        by_case["cases"].append(_prefixed(headlines, case=label))
        by_case["intervals"].append(timed(case.intervals, label))
        by_case["reasons"].append(timed(case.reasons, label))

    def price_changes() -> Iterator[pl.DataFrame]:
        return (timed(case.price_changes, label) for label, case in zip(labels, cases, strict=True))

    assert sums is not None
    tables = _totals(plan, _Comparisons(sums, plan, measured))
    tables |= {name: pl.concat(parts, rechunk=True) for name, parts in by_case.items()}
    return Tables({n: _blanked(t) for n, t in tables.items()}, price_changes=price_changes)


def _totals(plan: Plan, compared: _Comparisons) -> dict[str, pl.DataFrame]:
    total = compared.total()

    def only(name: str, *first: str, **renamed: str) -> pl.DataFrame:
        keys = [*map(pl.col, first), *(pl.col(old).alias(new) for new, old in renamed.items())]
        return total.filter(measure=name).select("market", *keys, *_SIDES, *_NOISE, *_PARTS)

    tables = {
        "summary": _headlines(total),
        "zonal_lbmp": only("lbmp", zone="subject"),
        "reserve_prices": only("reserve_price", zone="subject", product="item"),
        "shortages": only("shortage", constraint="subject", kind="item"),
        "constraints": only("shadow_price", constraint="subject"),
        "charges": only("charge", "party_kind", charge="item"),
        "payments": only("payment", "party_kind", party="subject", charge="item"),
        "parties": only("party", "party_kind", party="subject").drop("market"),
        "party_kinds": only("party_kind", "party_kind").drop("market"),
        "attribution": pl.concat(
            _prefixed(
                _long(compared.between(number, number - 1)),
                step=number,
                changes=" ".join(step.changes),
                cite=" ".join(step.cites),
            )
            for number, step in enumerate(plan.steps, 1)
        ),
    }
    if plan.sweep:
        tables["sweep"] = pl.concat(
            _prefixed(_long(compared.between(run, 0)), path=plan.sweep.path, value=value)
            for run, value in enumerate(plan.sweep.values, plan.b_run + 1)
        )
    return tables


def case_labels(names: list[str], starts: list[str]) -> list[str]:
    """Each case's name, with its start or its place where names repeat."""
    labels = names
    for suffixes in ([start[:16] for start in starts], range(1, len(names) + 1)):
        counts = Counter(labels)
        labels = [
            f"{a} ({b})" if counts[a] > 1 else a for a, b in zip(labels, suffixes, strict=True)
        ]
    return labels


def _long(compared: pl.DataFrame, *more: str) -> pl.DataFrame:
    rows = compared.filter(~pl.col("measure").is_in(_SUMS_OF_PAYMENTS))
    return rows.select(*KEYS[:4], "unit", *_SIDES, *_GAP, *_NOISE, *more)


def _headlines(total: pl.DataFrame) -> pl.DataFrame:
    return _long(total, *_PARTS).filter(pl.col("measure").is_in(HEADLINES)).drop("item")


def _prefixed(table: pl.DataFrame, **labels: str | int) -> pl.DataFrame:
    named = table.with_columns(pl.lit(value).alias(name) for name, value in labels.items())
    return named.select(*labels, *table.columns)


def _blanked(table: pl.DataFrame) -> pl.DataFrame:
    return table.with_columns(pl.col(pl.String).replace("", None))

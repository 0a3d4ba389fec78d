"""Hold `impact`'s noise to placebos on real days of nygrid.

A placebo changes nothing that matters, so at most one in ten may have any significant row in its
summary. A dollar added to every offer must always be a significant cost. Exits 1 otherwise, or if
the repeats more than triple the CPU time.
"""

import argparse
import sys
import time
import zlib
from collections.abc import Callable, Iterator
from dataclasses import replace
from datetime import date, timedelta
from pathlib import Path

import polars as pl

import tariffc
from tariffc.clearing import DEFAULT_GAP, checked_settings
from tariffc.impact.comparison import combine
from tariffc.impact.one_case import clear_case
from tariffc.impact.plan import make_plan
from tariffc.importers import import_nygrid

from .works import NYGRID_DAYS

MOST_SHARE, MOST_TIME_RATIO = 0.1, 3
HUNDREDTH_OF_A_CENT = 0.0001


def renamed(case: tariffc.Case) -> tariffc.Case:
    """Other names give another order, and neither side can read the other's commitments."""
    names = case.tables["resources"]["resource"]
    new = {name: f"{zlib.crc32(f'{name} {case.start}'.encode()):010} {name}" for name in names}
    tables = {
        name: table.with_columns(pl.col("resource").replace(new)) if "resource" in table else table
        for name, table in case.tables.items()
    }
    return replace(case, tables=tables)


def _raised(case: tariffc.Case, dollars: float, which: pl.Expr) -> tariffc.Case:
    added = pl.when(which).then(dollars).otherwise(0)
    tables = {
        "offers": case.tables["offers"].with_columns(pl.col("price") + added),
        "resources": case.tables["resources"].with_columns(
            pl.col("min_gen_bid") + added * pl.col("min_mw").clip(lower_bound=0)
        ),
    }
    return replace(case, tables=case.tables | tables)


def nudged(case: tariffc.Case) -> tariffc.Case:
    """Half of the units, so that ties break anew."""
    names = case.tables["resources"]["resource"].to_list()
    return _raised(case, HUNDREDTH_OF_A_CENT, pl.col("resource").is_in(names[::2]))


def adder(case: tariffc.Case) -> tariffc.Case:
    return _raised(case, 1.0, pl.lit(True))


def compare(
    case: tariffc.Case, change: Callable[[tariffc.Case], tariffc.Case]
) -> tuple[pl.DataFrame, float, float]:
    """The summary, and the CPU seconds without the repeats and with them."""
    tariff = tariffc.load_tariff(case.header["start"].date())
    plan, settings = make_plan(tariffc.diff(tariff, tariff)), checked_settings(DEFAULT_GAP)
    began, repeating = time.process_time(), []

    def progress(stage: str, *_: int) -> None:
        if stage.startswith("repeat"):
            repeating.append(time.process_time())

    sides = [tariffc.load_case(each, tariff) for each in (case, change(case))]
    summary = combine(plan, [clear_case(sides, plan, settings, None, progress)], settings)[
        "summary"
    ]
    ended = time.process_time()
    return summary, min([*repeating, ended]) - began, ended - began


def real_days(source: Path, count: int) -> Iterator[tariffc.Case]:
    """A run of days in each season."""
    for season in range(4):
        first, days = date(2019, 1 + 3 * season, 14), len(range(season, count, 4))
        if days:
            yield from (
                day.load() for day in import_nygrid(source, first, first + timedelta(days - 1))
            )


def posted_days(data: Path) -> Iterator[tariffc.Case]:
    """Those that have a real-time market."""
    for day in map(date.fromisoformat, NYGRID_DAYS):
        (case,) = import_nygrid(data / "nygrid", day, postings=data / "nyiso-postings")
        yield case.load()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--data", type=Path, default=Path("../shared/data"), help="holds nygrid")
    parser.add_argument("--days", type=int, default=20, help="of 2019; each has two placebos")
    parser.add_argument("--adders", type=int, default=20, help="days that also get the adder")
    parser.add_argument("--hours", type=int, default=24, help="fewer take the middle of the day")
    parser.add_argument("--real-time", action="store_true", help="on the days with postings")
    given = parser.parse_args()
    print(f"{'day':12}{'change':9}{'cost, $':>21}{'LBMP, $/MWh':>20}{'CPU s':>12}  significant")
    called: dict[str, list[bool]] = {"renamed": [], "nudged": [], "adder": [], "adder's LBMP": []}
    seconds = []
    days = (
        posted_days(given.data) if given.real_time else real_days(given.data / "nygrid", given.days)
    )
    for number, case in enumerate(days):
        day = case.header["start"].date()
        if given.hours < 24:
            start = case.start + timedelta(hours=(24 - given.hours) // 2)
            case = replace(case, start=start, hours=given.hours)
        has_adder = number * given.adders % given.days < given.adders
        for change in (renamed, nudged, *[adder] * has_adder):
            summary, without, whole = compare(case, change)
            cost, lbmp = (
                summary.filter(measure=name).row(-1, named=True)  # of the last market
                for name in ("production_cost", "load_weighted_lbmp")
            )
            rows = summary.filter("significant").select(pl.coalesce("subject", "measure"))
            if change is adder:
                called["adder"].append(cost["significant"])
                called["adder's LBMP"].append(lbmp["significant"])
            else:
                called[change.__name__].append(len(rows) > 0)
            seconds.append((without, whole))
            print(
                f"{day}  {change.__name__:9}{cost['change']:+10,.0f} ± {cost['noise']:<8,.0f}"
                f"{lbmp['change']:+11.4f} ± {lbmp['noise']:.4f}{without:6.1f}{whole:6.1f}"
                f"  {' '.join(rows.to_series())}",
                flush=True,
            )
    for name, verdicts in called.items():
        print(f"{name}: {sum(verdicts)} of {len(verdicts)} are called significant.")
    ratios = [whole / without for without, whole in seconds]
    overall = sum(whole for _, whole in seconds) / sum(without for without, _ in seconds)
    print(f"The repeats multiply the CPU time by {overall:.1f}, and at most by {max(ratios):.1f}.")
    placebos = called["renamed"] + called["nudged"]
    calibrated = sum(placebos) <= MOST_SHARE * len(placebos) and all(called["adder"])
    sys.exit(not calibrated or max(ratios) > MOST_TIME_RATIO)


if __name__ == "__main__":
    main()

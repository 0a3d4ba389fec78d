"""How far a change moves when the comparison is repeated from other commitments."""

from collections.abc import Sequence

import numpy as np
import polars as pl
from scipy.special import stdtrit

from .measures import KEYS, levels

CONFIDENCE = 0.95
PAIR = ["run", "against"]
# Both add up over cases. The second gives the sum its degrees of freedom (Welch, Satterthwaite).
VARIANCES = ["variance", "doubt"]
# One interval's price is posted to the cent.
PRICE_RESOLUTION = 0.01


def _multiple(degrees: float | pl.Series) -> pl.Series:
    return pl.Series(np.atleast_1d(stdtrit(np.asarray(degrees), (1 + CONFIDENCE) / 2)))


def half_width(changes: Sequence[pl.Expr]) -> pl.Expr:
    """Of the first of several changes: Student's interval, and wide enough to hold all the rest."""
    repeats = len(changes) - 1
    if not repeats:
        return pl.lit(0.0)
    apart = [change - changes[0] for change in changes]
    mean = pl.mean_horizontal(apart)
    deviation = (pl.sum_horizontal((each - mean) ** 2 for each in apart) / repeats).sqrt()
    return pl.max_horizontal(_multiple(repeats)[0] * deviation, *(each.abs() for each in apart))


def variances(
    draws: Sequence[pl.DataFrame], pairs: Sequence[tuple[int, int]], runs: list[int]
) -> pl.DataFrame:
    """For each pair of runs and each measure that varies, of its total. `draws` are measures."""
    tables = [levels(measures, runs) for measures in draws]
    wide = tables[0].select(*KEYS, "weight")
    for number, table in enumerate(tables):
        named = {f"{number}:{run}": str(run) for run in runs}
        wide = wide.join(table.select(*KEYS, **named), KEYS, "full", coalesce=True)
    # A repeat may leave out a market in which nothing moved.
    wide = wide.filter(pl.col("market").is_in(tables[-1]["market"].to_list()))
    wide = wide.with_columns(pl.col("weight").fill_null(1)).fill_null(0)
    repeats, parts = max(len(draws) - 1, 1), []
    for run, against in pairs:
        changes = [pl.col(f"{n}:{run}") - pl.col(f"{n}:{against}") for n in range(len(draws))]
        variance = (half_width(changes).round(6) * pl.col("weight") / _multiple(repeats)[0]) ** 2
        pair = {"run": pl.lit(run), "against": pl.lit(against)}
        rows = wide.select(*KEYS, **pair, variance=variance, doubt=variance**2 / repeats)
        parts.append(rows.filter(pl.col("variance") > 0))
    return pl.concat(parts)


def with_noise(rows: pl.DataFrame, measured: bool) -> pl.DataFrame:
    """`rows` have `change`, `weight`, `resolution` and the VARIANCES, summed over cases."""
    variance, doubt = (rows[name].fill_null(0) for name in VARIANCES)
    degrees = (variance**2 / doubt).fill_nan(1)
    return judged(rows, _multiple(degrees) * variance.sqrt() / rows["weight"], measured)


def judged(rows: pl.DataFrame, width: pl.Series, measured: bool) -> pl.DataFrame:
    """Add `noise` and `significant`. What never moved at all has no noise."""
    change, spread = pl.col("change").abs(), pl.lit(width)
    noise = pl.when((change > 0) | (spread > 0)).then(pl.max_horizontal(spread, "resolution"))
    known = noise.otherwise(0.0).round(4) if measured else pl.lit(None, pl.Float64)
    return rows.with_columns(noise=known).with_columns(significant=change > pl.col("noise"))

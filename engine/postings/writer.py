"""Write results in the layouts of NYISO's daily files, for tools that already read those."""

from collections.abc import Iterator, Mapping
from pathlib import Path

import polars as pl

from ..clock import INTERVAL_HOURS
from ..errors import Fault, InputError
from ..files.csv_writer import as_text
from ..files.folder import write_folder
from ..results import Results, open_results
from ..rules.zones import Place, posted_name
from .layouts import EASTERN, HEADINGS, LBMP_FIELDS, REFERENCE_BUS, RESERVE_FIELDS

# A case gives its resources no PTIDs, so they are numbered from here, above NYISO's own.
FIRST_RESOURCE_PTID = 900_001

_NAMES = {
    "zone": {"da": "damlbmp_zone", "rt": "realtime_zone"},
    "generator": {"da": "damlbmp_gen", "rt": "realtime_gen"},
    "reference": {"da": "damlbmp_gen_refbus", "rt": "realtime_gen_refbus"},
    "reserves": {"da": "damasp", "rt": "rtasp"},
}
_INTERVAL = ("market", "interval_start", "interval_end")
_POINTS = {"location_type": pl.String, "location": pl.String, "name": pl.String, "ptid": pl.Int64}


def export(results: Results | str | Path, out: str | Path) -> list[Path]:
    """Write a run's LBMPs and reserve prices into the folder `out`, and return the files."""
    files = posted_files(results if isinstance(results, Results) else open_results(results))
    write_folder(out, files, "export")
    return [Path(out) / name for name in sorted(files)]


def posted_files(results: Results) -> dict[str, bytes]:
    """Each market's and day's files by name, as NYISO names them."""
    rules = results.tariff.typed
    zones = _points("zone", rules.zones)
    if not zones.height:
        cause = f"{results.tariff.id} gives its zones no PTIDs, which the posted layouts need"
        raise InputError(Fault(cause, "Run the case under a revision that lists its zones."))
    lbmp = results["lbmp"].with_columns(congestion=-pl.col("congestion"))
    reference = lbmp.unique(_INTERVAL, keep="first").select(
        *_INTERVAL,
        name=pl.lit(REFERENCE_BUS[0]),
        ptid=pl.lit(REFERENCE_BUS[1], pl.Int64),
        lbmp="energy",
        losses=0.0,
        congestion=0.0,
    )

    def priced(*points: pl.DataFrame) -> pl.DataFrame:
        rows = lbmp.join(pl.concat(points), on=["location_type", "location"])
        return rows.select(reference.columns)

    proxies = _points("proxy", rules.interchange.proxies)
    tables = {
        "zone": priced(zones, _points("external_zone", rules.external_zones)),
        "generator": pl.concat([priced(_resources(results), proxies), reference]),
        "reference": reference,
        "reserves": _reserves(results, zones),
    }
    return dict(file for kind, table in tables.items() for file in _files(kind, table))


def _points(kind: str, entries: Mapping[str, Place]) -> pl.DataFrame:
    rows = [(kind, k, posted_name(k, e), e.ptid) for k, e in entries.items() if e.ptid is not None]
    return pl.DataFrame(rows, _POINTS, orient="row")


def _resources(results: Results) -> pl.DataFrame:
    return results.case.tables["resources"].select(
        location_type=pl.lit("bus"),
        location="bus",
        name="resource",
        ptid=pl.int_range(pl.len(), dtype=pl.Int64) + FIRST_RESOURCE_PTID,
    )


def _reserves(results: Results, zones: pl.DataFrame) -> pl.DataFrame:
    """What suppliers are paid is what is posted. A product that the tariff lacks is left blank."""
    paid = pl.col("settlement_price")
    return (
        results["reserve_prices"]
        .group_by(*_INTERVAL, "zone")
        .agg(paid.filter(pl.col("product") == name).first().alias(name) for name in RESERVE_FIELDS)
        .join(zones, left_on="zone", right_on="location")
    )


def _hourly_day_ahead(table: pl.DataFrame) -> pl.DataFrame:
    """The day-ahead layouts have a row an hour, so shorter intervals give their mean."""
    ahead = pl.col("market") == "da"
    if not table.select((ahead & (INTERVAL_HOURS < 1)).any()).item():
        return table
    hour = pl.col("interval_start").dt.convert_time_zone("UTC").dt.truncate("1h").alias("hour")
    means = table.filter(ahead).group_by("market", "day", "name", "ptid", hour)
    hours = means.agg(pl.min("interval_start"), pl.max("interval_end"), pl.col(pl.Float64).mean())
    return pl.concat([hours.drop("hour"), table.filter(~ahead)], how="diagonal")


def _files(kind: str, table: pl.DataFrame) -> Iterator[tuple[str, bytes]]:
    if not table.height:
        return
    table = table.with_columns(
        pl.col("interval_start", "interval_end").dt.convert_time_zone(EASTERN.key)
    ).with_columns(day=pl.col("interval_start").dt.date())
    ordered = _hourly_day_ahead(table).sort("interval_start", "name")
    for (market, day), rows in ordered.partition_by("market", "day", as_dict=True).items():
        real_time = market == "rt"
        stamp = pl.col("interval_end" if real_time else "interval_start")
        columns = {
            "stamp": stamp.dt.to_string("%m/%d/%Y %H:%M:%S" if real_time else "%m/%d/%Y %H:%M")
        }
        if kind == "reserves":
            columns["time_zone"] = stamp.dt.to_string("%Z")
        columns["name"] = pl.lit(as_text(rows.select("name")).to_series())
        columns["ptid"] = pl.col("ptid")
        for field in RESERVE_FIELDS if kind == "reserves" else LBMP_FIELDS:
            cents = pl.col(field).round(2)
            columns[field] = pl.when(cents == 0).then(0.0).otherwise(cents)  # never -0.00
        if kind == "reserves" and real_time:
            columns["movement"] = pl.lit(None, pl.Float64)
        text = rows.select(column.alias(HEADINGS[f][0]) for f, column in columns.items()).write_csv(
            include_header=kind != "reference", line_terminator="\r\n", float_precision=2
        )
        yield f"{day:%Y%m%d}{_NAMES[kind][str(market)]}.csv", text.encode()

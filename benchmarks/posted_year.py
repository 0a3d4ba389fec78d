"""Time `tariffc audit` on a synthetic year of five-minute zonal prices, in monthly zips.

One price is five cents off, so the audit must find exactly that. Exits 1 past 20 s or 2 GB.
"""

import csv
import multiprocessing
import os
import subprocess
import sys
import tempfile
import time
import zipfile
from datetime import datetime
from pathlib import Path

MOST_SECONDS, MOST_GB = 20, 2
YEAR = 2019
WRONG = ("07/19/2019 16:05:00", "N.Y.C.")


def write_year(folder: Path) -> None:
    import numpy as np
    import polars as pl

    from tariffc.postings.layouts import EASTERN, HEADINGS
    from tariffc.rules import load_tariff

    rules = load_tariff("nyiso/2016-base").rules
    zones = [*rules["zones"].values(), *rules["external_zones"].values()]
    points = pl.DataFrame([(z["name"], z["ptid"]) for z in zones], ["name", "ptid"], orient="row")
    first, last = (datetime(year, 1, 1, tzinfo=EASTERN) for year in (YEAR, YEAR + 1))
    ends = pl.datetime_range(first, last, "5m", closed="right", eager=True).alias("end")
    random = np.random.default_rng(1)
    intervals = ends.to_frame().with_columns(
        stamp=pl.col("end").dt.to_string("%m/%d/%Y %H:%M:%S"),
        day=(pl.col("end") - pl.duration(minutes=5)).dt.to_string("%Y%m%d"),
        energy=random.lognormal(3.2, 0.4, len(ends)),
    )
    rows = intervals.join(points.sort("name"), how="cross", maintain_order="left_right")
    rows = rows.with_columns(
        losses=pl.col("energy") * pl.Series(random.normal(0.02, 0.04, rows.height)),
        congestion=-random.exponential(8, rows.height) * (random.random(rows.height) < 0.3),
    )
    wrong = (pl.col("stamp") == WRONG[0]) & (pl.col("name") == WRONG[1])
    rows = rows.with_columns(
        lbmp=pl.col("energy") + pl.col("losses") - pl.col("congestion") + 0.05 * wrong
    )
    fields = ("stamp", "name", "ptid", "lbmp", "losses", "congestion")
    for (day,), own in rows.group_by("day", maintain_order=True):
        table = own.select(pl.col(field).alias(HEADINGS[field][0]) for field in fields)
        text = table.write_csv(line_terminator="\r\n", float_precision=2, quote_style="non_numeric")
        month = folder / f"{day[:6]}01realtime_zone_csv.zip"
        with zipfile.ZipFile(month, "a", zipfile.ZIP_DEFLATED) as archive:
            archive.writestr(f"{day}realtime_zone.csv", text)
    print(f"{rows.height:,} rows in 365 files and 12 zips")


def main() -> int:
    with tempfile.TemporaryDirectory() as scratch:
        posted, out = Path(scratch, "posted"), Path(scratch, "out")
        posted.mkdir()
        # Another process writes the files, so that its memory is not counted as the audit's.
        writer = multiprocessing.get_context("spawn").Process(target=write_year, args=(posted,))
        writer.start()
        writer.join()
        command = [sys.executable, "-c", "from tariffc.cli import main; main()"]
        started = time.perf_counter()
        audit = subprocess.Popen([*command, "audit", str(posted), "--out", str(out)])
        _, status, usage = os.wait4(audit.pid, 0)
        seconds = time.perf_counter() - started
        audit.returncode = os.waitstatus_to_exitcode(status)
        with (out / "findings.csv").open() as stream:
            found = [(row["interval_start"], row["location"]) for row in csv.DictReader(stream)]
    gigabytes = usage.ru_maxrss / (1e9 if sys.platform == "darwin" else 1e9 / 1024)
    processor = usage.ru_utime + usage.ru_stime
    print(f"{seconds:.1f} s ({processor:.1f} s of processor time), {gigabytes:.2f} GB at most")
    right = audit.returncode == 1 and found == [("2019-07-19T16:00:00-04:00", WRONG[1])]
    print("The wrong price was found." if right else f"Unexpected findings: {found[:5]}")
    return 0 if right and seconds < MOST_SECONDS and gigabytes < MOST_GB else 1


if __name__ == "__main__":
    sys.exit(main())

"""The files in a folder of downloads, by the report and the date in their names."""

import re
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date
from pathlib import Path, PurePath

from ...errors import Fault, InputError
from ...files.table import Table
from ...files.table_reader import parse_table
from ...postings.sources import Source, sources
from ...words import some


@dataclass(frozen=True)
class Report:
    """`stem` follows the date in a file's name. A monthly file is dated the first."""

    stem: str
    title: str
    monthly: bool = False

    def dated(self, day: date) -> date:
        return day.replace(day=1) if self.monthly else day


BIDS = Report("biddata_genbids", "P-27, Bid Data: generator bids", monthly=True)
COMMITMENT = Report("biddata_ucdata", "P-27, Bid Data: generator commitment data", monthly=True)
LOAD = Report("pal", "P-58B, Real-Time Actual Load")
FORECAST = Report("isolf", "P-7, ISO Load Forecast")
BID_LOAD = Report("zonalBidLoad", "P-59, Zonal Load Commitment")
FLOWS = Report("ExternalLimitsFlows", "P-32, Interface Limits and Flows")
FUEL_MIX = Report("rtfuelmix", "P-63, Real-Time Fuel Mix")
PRICES = Report("damlbmp_zone", "P-2A, Day-Ahead Market LBMP: zonal")
HOURLY_FLOWS = "interflowHourly"

_DATED = re.compile(r"(\d{4})(\d\d)(\d\d)([a-z_]+?)(?: ?\(\d+\))?", re.IGNORECASE)


class Downloads:
    def __init__(self, folder: str | Path) -> None:
        self.folder = str(folder)
        if not Path(folder).is_dir():
            remedy = "Name the folder that holds NYISO's files."
            raise InputError(Fault("it is not a folder", remedy, self.folder))
        faults: list[Fault] = []
        self._files: dict[str, dict[date, list[Source]]] = defaultdict(dict)
        self.hourly_flows: list[Source] = []
        for source in sources([Path(folder)], faults):
            stem = PurePath(source.name).stem
            if source.data is None:
                continue
            if stem.lower().startswith(HOURLY_FLOWS.lower()):
                self.hourly_flows.append(source)
            elif (name := _DATED.fullmatch(stem)) and (day := _date(name)):
                copies = self._files[name[4].lower()].setdefault(day, [])
                copies += [source] * all(source.data != other.data for other in copies)
        if faults:
            raise InputError(faults)

    def dates(self, report: Report) -> list[date]:
        return sorted(self._files[report.stem.lower()])

    def has(self, report: Report, day: date) -> bool:
        return report.dated(day) in self._files[report.stem.lower()]

    def missing(self, report: Report, days: Iterable[date], also: str = "") -> list[Fault]:
        """One fault for all the files of a report that are wanted and absent."""
        lacking = sorted({report.dated(day) for day in days if not self.has(report, day)})
        if not lacking:
            return []
        names = some([f"{day:%Y%m%d}{report.stem}.csv" for day in lacking], 3)
        archives = dict.fromkeys(f"{day:%Y%m}01{report.stem}_csv.zip" for day in lacking)
        remedy = f"Download {some(list(archives), 3)} from NYISO's report {report.title}.{also}"
        return [Fault(f"it lacks {names}", remedy, self.folder)]

    def source(self, report: Report, day: date) -> Source:
        first, *others = self._files[report.stem.lower()][report.dated(day)]
        if others:
            cause = f"{others[0].name} has the same name as this file, and other contents"
            raise InputError(Fault(cause, "Keep one of them.", first.name))
        return first

    def table(self, report: Report, day: date, known: Iterable[str]) -> Table:
        return table_of(self.source(report, day), known)


def table_of(source: Source, known: Iterable[str]) -> Table:
    return parse_table(source.data or b"", source.name, list(known))


def _date(name: re.Match[str]) -> date | None:
    try:
        return date(int(name[1]), int(name[2]), int(name[3]))
    except ValueError:
        return None

"""The files of nygrid: a model of New York's grid, and a year of load, output and fuel prices."""

from collections import defaultdict
from datetime import UTC, date, datetime, timedelta
from pathlib import Path

import numpy as np

from ...arrays import Array
from ...errors import Fault, InputError
from ...files.table_reader import read_table
from ...files.values import loose, quoted, suggest
from ..days import MarketDay
from ..source import (
    Record,
    find_path,
    headings,
    read_records,
    require_cells,
    source_files,
    unknown_names,
)

_GRID = ("bus", "branch", "gen", "gencost", "dcline", "esr", "if_lims", "if_map")
_HISTORY = ("loadHourly", "fuelmixHourly", "fuelPriceWeekly", "hydroGenMonthly", "nuclearGenDaily")
_LAYOUT = "the folder that holds grid and from_nyiso"
_STAMP = "TimeStamp"
_ZONES = ("FROM_ZONE", "TO_ZONE")
_STORAGE = ("STATUS", "CRG_MAX", "DIS_MAX", "CRG_EFF", "DIS_EFF")
_CHARGE = ("SOC_MIN", "SOC_MAX", "SOC_INI", "SOC_TGT")


class Grid:
    def __init__(self, folder: Path) -> None:
        names = [*(f"grid/{name}_prop.csv" for name in _GRID), "grid/genInfo.csv"]
        files = source_files(folder, _LAYOUT, names)
        self.buses = read_records(files["bus_prop"], ("BUS_I", "BUS_ZONE"), ("PD",))
        self.branches = read_records(
            files["branch_prop"],
            ("F_BUS", "T_BUS"),
            ("BR_R", "BR_X", "RATE_A", "TAP", "SHIFT", "BR_STATUS"),
        )
        self.units = read_records(
            files["gen_prop"],
            ("GEN_NAME", "GEN_BUS", "UNIT_TYPE", "FUEL_TYPE"),
            ("GEN_STATUS", "PMAX", "PMIN", "RAMP_AGC", "MIN_UP_TIME", "MIN_DOWN_TIME"),
        )
        costs = read_records(files["gencost_prop"], ("GEN_NAME",), ("STARTUP", "COST_1", "COST_0"))
        self.costs = {cost["GEN_NAME"]: cost for cost in costs}
        self.fits = read_records(
            files["genInfo"],
            ("NYISOName", "UnitType", "FuelType"),
            ("maxPower", "minPower", "maxRampAgc", "HeatRateLM_1", "HeatRateLM_0"),
        )
        self.dc_lines = read_records(
            files["dcline_prop"],
            ("DC_NAME", "DC_T_BUS"),
            ("DC_BR_STATUS", "DC_PMIN", "DC_PMAX"),
            may_be_empty=True,
        )
        self.storage = read_records(
            files["esr_prop"],
            ("ESR_NAME", "ESR_BUS"),
            (f"ESR_{c}" for c in _STORAGE + _CHARGE),
            may_be_empty=True,
        )
        self.limits = read_records(files["if_lims_prop"], ("IF_I", *_ZONES), ("IF_MIN", "IF_MAX"))
        self.members = read_records(files["if_map_prop"], ("IF_I", "BR_IDX"), ("BR_DIR",))
        self.zone_of: dict[str, str] = {bus["BUS_I"]: bus["BUS_ZONE"] for bus in self.buses}
        self._check()

    def _check(self) -> None:
        faults = unknown_names(self.units, "GEN_NAME", self.costs)
        faults += unknown_names(self.members, "IF_I", (limit["IF_I"] for limit in self.limits))
        faults += unknown_names(self.members, "BR_IDX", map(str, range(len(self.branches))))
        for records, column in (
            (self.branches, "F_BUS"),
            (self.branches, "T_BUS"),
            (self.units, "GEN_BUS"),
            (self.dc_lines, "DC_T_BUS"),
            (self.storage, "ESR_BUS"),
        ):
            faults += unknown_names(records, column, self.zone_of)
        for records, column in (
            (self.units, "PMAX"),
            (self.fits, "maxPower"),
            (self.storage, "ESR_CRG_EFF"),
            (self.storage, "ESR_DIS_EFF"),
        ):
            remedy = "Give a number above zero, or remove the row."
            unusable = (record for record in records if record[column] <= 0)
            faults += [r.fault(column, f"{r[column]:g} is too low", remedy) for r in unusable]
        if faults:
            raise InputError(faults)

    def of_type(self, *types: str) -> list[Record]:
        """The units in service."""
        wanted = {name.upper() for name in types}
        return [u for u in self.units if u["UNIT_TYPE"].upper() in wanted and u["GEN_STATUS"] > 0]


class Dated:
    """Named series of numbers. Their stamps are clock times, 24 to a day whatever the clocks do."""

    def __init__(self, path: Path, name: str | None = None, value: str | None = None) -> None:
        """The file has a column for each series, or else a `name` and a `value` in each row."""
        known = [column for column in (_STAMP, name, value) if column]
        table = read_table(path, known)
        spelt = headings(table, known)
        require_cells(table, spelt.values())
        stamps = table.times(spelt[_STAMP], UTC).dt.replace_time_zone(None).to_list()
        if name and value:
            parts = [(table.texts(spelt[name]).to_list(), table.numbers(spelt[value]))]
        else:
            # A column of remarks has no cell without a letter.
            others = table.cells.drop(spelt[_STAMP])
            columns = [c.name for c in others if not c.str.contains("[A-Za-z]").all()]
            require_cells(table, columns)
            parts = [([column] * len(table), table.numbers(column)) for column in columns]
        table.check()
        self.file = table.file
        by_name: dict[str, dict[datetime, float]] = defaultdict(dict)
        for names, numbers in parts:
            for row, (key, stamp, number) in enumerate(zip(names, stamps, numbers, strict=True)):
                if by_name[key].setdefault(stamp, number) != number:
                    table.fault(row, spelt[_STAMP], f"{key} has two values at {stamp}", "Keep one.")
                    table.check()
        self.names = list(by_name)
        self._series: dict[str, dict[datetime, float]] = defaultdict(dict)
        for key, values in by_name.items():
            self._series[loose(key)] |= values

    def series(self, name: str) -> dict[datetime, float]:
        if loose(name) not in self._series:
            cause = f"there is no series {quoted(name)}"
            raise InputError(Fault(cause, suggest(name, self.names), self.file))
        return self._series[loose(name)]

    def _gap(self, name: str, when: object) -> InputError:
        remedy = "Choose a date that the file covers, or add the row."
        return InputError(Fault(f"{name} has no value for {when}", remedy, self.file))

    def hourly(self, name: str, day: MarketDay) -> Array:
        series = self.series(name)
        try:
            return np.array([series[time.replace(tzinfo=None)] for time in day.times()])
        except KeyError as error:
            raise self._gap(name, f"{error.args[0]:%Y-%m-%d %H:%M}") from None

    def latest(self, name: str, day: date, days: int) -> float:
        """The last value on or before a day, from a series with a row every so many `days`."""
        series = self.series(name)
        recent = [stamp for stamp in series if timedelta(0) <= day - stamp.date() < timedelta(days)]
        if not recent:
            raise self._gap(name, day)
        return series[max(recent)]


class History:
    """One year's series."""

    def __init__(self, folder: Path, year: int) -> None:
        if find_path(folder, f"from_nyiso/loadHourly_{year}.csv") is None:
            years = sorted(path.stem[-4:] for path in folder.glob("from_nyiso/loadHourly_*.csv"))
            remedy = f"Choose a date in {', '.join(years)}." if years else f"Name {_LAYOUT}."
            raise InputError(Fault(f"there is no hourly load for {year}", remedy, str(folder)))
        files = source_files(folder, _LAYOUT, (f"from_nyiso/{n}_{year}.csv" for n in _HISTORY))
        load, output, fuel, hydro, nuclear = files.values()
        self.year = year
        self.load = Dated(load, "ZoneID", "Load")
        self.output = Dated(output, "FuelCategory", "GenMW")
        self.fuel_prices, self.hydro, self.nuclear = Dated(fuel), Dated(hydro), Dated(nuclear)

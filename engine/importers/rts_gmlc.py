"""The RTS-GMLC test system, with its areas as zones of the tariff."""

from collections.abc import Iterator
from datetime import date
from functools import partial
from pathlib import Path

import numpy as np

from ..errors import InputError
from ..files.values import loose
from ..rules import load_tariff
from .assumptions import load_assumptions
from .bid_rules import meet_bid_rules
from .curves import tidy
from .days import MarketDay, market_days
from .imported import ImportedCase, note_each, tenths
from .rts_series import Series
from .source import Record, find_path, read_records, source_files, unknown_names
from .storage import add_storage

_FILES = ("bus", "branch", "dc_branch", "gen", "storage", "timeseries_pointers")
_ENDS = ("From Bus", "To Bus")
_HEAT_STATES = ("Hot", "Warm", "Cold")
_UNIT_NUMBERS = (
    *("PMax MW", "PMin MW", "Min Down Time Hr", "Min Up Time Hr", "Ramp Rate MW/Min", "VOM"),
    *(f"Start Time {state} Hr" for state in _HEAT_STATES),
    *(f"Start Heat {state} MBTU" for state in _HEAT_STATES),
    *("Non Fuel Start Cost $", "Fuel Price $/MMBTU", "HR_avg_0"),
    *("Pump Load MW", "Storage Roundtrip Efficiency"),
)
_CURVE = [(f"Output_pct_{n}", f"HR_incr_{n}") for n in range(1, 5)]
_KINDS = {"WIND": "wind", "PV": "solar", "RTPV": "solar", "CSP": "solar"}


def import_rts_gmlc(
    source: str | Path,
    first: date,
    last: date | None = None,
    *,
    assumptions: str | Path | None = None,
) -> Iterator[ImportedCase]:
    """A case for each day from `first` to `last`. The source is read once."""
    system = _System(Path(source), assumptions)
    return map(system.case, market_days(first, last))


class _System:
    def __init__(self, folder: Path, assumptions: str | Path | None) -> None:
        self.assumed = load_assumptions("rts-gmlc", assumptions)
        folder = find_path(folder, "RTS_Data") or folder
        layout = "the folder that holds SourceData and timeseries_data_files"
        files = source_files(folder, layout, (f"SourceData/{name}.csv" for name in _FILES))
        self.unread: list[str] = []
        read = partial(read_records, notes=self.unread)
        self.buses = read(files["bus"], ("Bus ID", "Bus Type", "Area"), ("MW Load", "MW Shunt G"))
        self.branches = read(
            files["branch"], ("UID", *_ENDS), ("R", "X", "Cont Rating", "LTE Rating", "Tr Ratio")
        )
        self.ties = read(files["dc_branch"], ("UID", *_ENDS), ("MW Load",), may_be_empty=True)
        self.units = read(
            files["gen"],
            ("GEN UID", "Bus ID", "Unit Type", "Category"),
            _UNIT_NUMBERS,
            [column for step in _CURVE for column in step],
        )
        volumes = ("Max Volume GWh", "Initial Volume GWh")
        stores = read(
            files["storage"], ("GEN UID", "Storage", "position"), volumes, may_be_empty=True
        )
        self.stores = {row["GEN UID"]: row for row in stores if loose(row["position"]) == "head"}
        self.series = Series(files["timeseries_pointers"], self.unread)
        beside = sorted(files["bus"].parent.glob("*.csv"))
        self.other_files = [path.name for path in beside if path not in files.values()]
        self.other_stores = [r["Storage"] for r in stores if loose(r["position"]) != "head"]
        known = [bus["Bus ID"] for bus in self.buses]
        faults = unknown_names(self.units, "Bus ID", known)
        faults += unknown_names(self.buses, "Area", self.assumed["zones"])
        faults += [f for end in _ENDS for f in unknown_names(self.branches + self.ties, end, known)]
        stored = [unit for unit in self.units if unit["Unit Type"].upper() in ("STORAGE", "CSP")]
        faults += unknown_names(stored, "GEN UID", self.stores)
        if faults:
            raise InputError(faults)

    def case(self, day: MarketDay) -> ImportedCase:
        case = ImportedCase(day.header("RTS-GMLC"))
        case.notes += day.clock_note()
        self.series.largest_shift_mw = 0.0
        self._add_network(case)
        self._add_load(case, day)
        self._add_targets(case, day)
        for unit in self.units:
            kind = unit["Unit Type"].upper()
            if kind == "STORAGE":
                self._add_storage(case, unit)
            elif kind in _KINDS or unit["GEN UID"] in self.series:
                self._add_renewable(case, unit, day)
            else:
                self._add_thermal(case, unit)
        case.notes += [
            "Start notices and reserve bids are assumed. Only thermal units and storage offer"
            " reserve. Nuclear units stay on line, turbines begin off line, and the first hour is"
            " free for the rest. Units other than turbines start and stop at their minimum."
            " Shutdown costs and emissions are left out.",
            "Hydro and rooftop solar follow their series. The solar thermal plant has no store, and"
            " follows the sun. Real time foresees its own load, wind and sun.",
        ]
        what = "Day-ahead series interpolated, for want of real-time ones"
        note_each(case, what, self.series.interpolated)
        case.notes.append(
            "Series are rounded, by up to 0.05 MW. Interpolation moves one up to"
            f" {self.series.largest_shift_mw:,.1f} MW from its hour's value, and gives it no"
            " forecast error."
        )
        meet_bid_rules(case, load_tariff(day.date))
        note_each(case, "Files not read", self.other_files)
        note_each(case, "Stores not read", self.other_stores)
        note_each(case, "Series not read", self.series.unread())
        case.highlights = list(case.notes)
        case.notes += self.unread
        return case

    def _add_network(self, case: ImportedCase) -> None:
        zones = self.assumed["zones"]
        for bus in self.buses:
            load = {"load_weight": bus["MW Load"], "fixed_load_mw": bus["MW Shunt G"] or None}
            case.add("buses", bus=bus["Bus ID"], zone=zones[bus["Area"]], **load)
            if loose(bus["Bus Type"]) == "ref":
                case.header.setdefault("reference_bus", bus["Bus ID"])
        for branch in self.branches:
            case.add(
                "lines",
                line=branch["UID"],
                from_bus=branch["From Bus"],
                to_bus=branch["To Bus"],
                reactance=tidy(branch["X"] * (branch["Tr Ratio"] or 1)),
                resistance=branch["R"],
                limit_mw=branch["Cont Rating"] or None,
                emergency_limit_mw=branch["LTE Rating"] or None,
                margin_mw=self.assumed["margin_mw"],
            )
        for tie in self.ties:
            ends = {"from_bus": tie["From Bus"], "to_bus": tie["To Bus"]}
            case.add("dc_ties", tie=tie["UID"], **ends, max_mw=abs(tie["MW Load"]))
        areas = ", ".join(f"{area} is zone {zone}" for area, zone in zones.items())
        case.notes.append(
            f"Area {areas}. Lines keep to their continuous ratings, with an assumed margin and no"
            " contingencies. A DC line carries up to its MW Load either way, without losses."
        )

    def _add_load(self, case: ImportedCase, day: MarketDay) -> None:
        for area in dict.fromkeys(bus["Area"] for bus in self.buses):
            bids = dict(zip(day.stamps(), tenths(self.series.day_ahead(area, day)), strict=True))
            actual = tenths(self.series.real_time(area, day, 5))
            zone = self.assumed["zones"][area]
            for time, mw in zip(day.stamps(5), actual, strict=True):
                case.add("load", zone=zone, time=time, bid_mw=bids.get(time), actual_mw=mw)

    def _add_targets(self, case: ImportedCase, day: MarketDay) -> None:
        regulation = self.assumed["regulation"]
        targets = [(name, parts, np.add) for name, parts in self.assumed["requirements"].items()]
        for name, products, join in [
            *targets,
            (regulation["requirement"], regulation["products"], np.maximum),
        ]:
            if not products:
                continue
            hourly = join.reduce([self.series.day_ahead(product, day) for product in products])
            live = join.reduce([self.series.real_time(product, day, 5) for product in products])
            for market, times, values in (
                ("da", day.stamps(), hourly),
                ("rt", day.stamps(5), live),
            ):
                for time, mw in zip(times, tenths(values), strict=True):
                    case.add("reserve_targets", requirement=name, time=time, market=market, mw=mw)
        sums = "; ".join(f"{name} is {' + '.join(parts)}" for name, parts, _ in targets)
        case.notes.append(
            f"Reserve targets: {sums}; {regulation['requirement']} is the larger of"
            f" {' and '.join(regulation['products'])}. Other reserve products are left out."
        )

    def _add_thermal(self, case: ImportedCase, unit: Record) -> None:
        name, most, fuel = unit["GEN UID"], unit["PMax MW"], unit["Fuel Price $/MMBTU"]
        notice, kind = self.assumed["start_minutes"], unit["Unit Type"].upper()
        # Heat rates are in Btu/kWh.
        at_minimum = unit["HR_avg_0"] / 1000 * fuel + unit["VOM"]
        starts = {}
        for state in _HEAT_STATES:
            from_hours = 0.0 if state == "Hot" else unit[f"Start Time {state} Hr"]
            cost = unit[f"Start Heat {state} MBTU"] * fuel + unit["Non Fuel Start Cost $"]
            starts[from_hours] = round(cost, 2)
        by_time = len(set(starts.values())) > 1 and kind != "NUCLEAR"
        case.add(
            "resources",
            resource=name,
            bus=unit["Bus ID"],
            bid_mode="self_flexible" if kind == "NUCLEAR" else "iso_flexible",
            min_mw=unit["PMin MW"],
            uol_mw=most,
            response_rate=unit["Ramp Rate MW/Min"],
            startup_limit_mw=unit["PMin MW"] if kind != "CT" else None,
            shutdown_limit_mw=unit["PMin MW"] if kind != "CT" else None,
            start_minutes=notice.get(unit["Category"], notice["other"]),
            min_run_hours=unit["Min Up Time Hr"],
            min_down_hours=unit["Min Down Time Hr"],
            startup_bid=None if by_time else max(starts.values()),
            min_gen_bid=at_minimum * unit["PMin MW"],
            reserve_bid=self.assumed["reserve_bid"],
            regulation_bid=self.assumed["regulation_bid"],
            regulation_mw=0.0 if kind == "NUCLEAR" else most - unit["PMin MW"],
            initial_hours=-24.0 if kind == "CT" else None,
        )
        for from_hours, cost in sorted(starts.items()) if by_time else ():
            case.add("startup_bids", resource=name, off_hours=from_hours, startup_bid=cost)
        for share, heat_rate in _CURVE:
            if unit[share] is not None and unit[heat_rate] is not None:
                price = unit[heat_rate] / 1000 * fuel + unit["VOM"]
                case.add("offers", resource=name, to_mw=unit[share] * most, price=price)

    def _add_renewable(self, case: ImportedCase, unit: Record, day: MarketDay) -> None:
        name, most, kind = unit["GEN UID"], unit["PMax MW"], unit["Unit Type"].upper()
        series = self.stores[name]["Storage"] if kind == "CSP" else name
        fixed = series in self.series.scheduled or kind not in _KINDS
        case.add(
            "resources",
            resource=name,
            bus=unit["Bus ID"],
            kind=_KINDS.get(kind, "generator"),
            bid_mode="self_fixed" if fixed else "iso_flexible",
            uol_mw=most,
            response_rate=unit["Ramp Rate MW/Min"],
        )
        case.add("offers", resource=name, to_mw=most, price=0.0)
        # A fixed unit gives its real-time schedule by the quarter hour.
        minutes = 15 if fixed else 5
        for market, times, values, columns in (
            ("da", day.stamps(), self.series.day_ahead(series, day, name), ["uol_mw"]),
            (
                "rt",
                day.stamps(minutes),
                self.series.real_time(series, day, minutes, name),
                ["forecast_mw", "actual_mw"],
            ),
        ):
            before = None
            for time, mw in zip(times, tenths(values.clip(0, most)), strict=True):
                if mw != before:
                    cells = dict.fromkeys(["schedule_mw"] if fixed else columns, mw)
                    case.add("bids", resource=name, time=time, market=market, **cells)
                before = mw

    def _add_storage(self, case: ImportedCase, unit: Record) -> None:
        store, round_trip = self.stores[unit["GEN UID"]], unit["Storage Roundtrip Efficiency"]
        if not 0 < round_trip <= 100:
            cause, remedy = f"{round_trip:g} is no efficiency", "Give a percentage above zero."
            raise InputError(unit.fault("Storage Roundtrip Efficiency", cause, remedy))
        add_storage(
            case,
            round_trip / 100,
            self.assumed["storage_value"],
            resource=unit["GEN UID"],
            bus=unit["Bus ID"],
            min_mw=-unit["Pump Load MW"],
            uol_mw=unit["PMax MW"],
            response_rate=unit["Ramp Rate MW/Min"],
            reserve_bid=self.assumed["reserve_bid"],
            max_mwh=tidy(store["Max Volume GWh"] * 1000),
            initial_mwh=tidy(store["Initial Volume GWh"] * 1000),
            final_mwh=tidy(store["Initial Volume GWh"] * 1000),
        )

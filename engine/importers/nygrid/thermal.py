"""Fossil units: their fuel use, recovered from the source's costs, and their bids on a day."""

import re
from collections import defaultdict
from dataclasses import dataclass, replace
from statistics import median

from ...errors import InputError
from ...files.values import loose
from ..assumptions import Assumptions
from ..imported import ImportedCase, note_each
from ..source import Record
from .conditions import GAS, Conditions
from .source import Grid

_TURBINE, _STEAM, _COMBINED_CYCLE = "CT", "ST", "CC"
# The source ends a name with the plant's number and the unit's, as in `Bowline 1(2625,1)`.
_CODES = re.compile(r"\(\d+,([^)]*)\)$")


@dataclass(frozen=True)
class Unit:
    name: str
    bus: str
    type: str
    fuel: str
    least_mw: float
    most_mw: float
    rate: float
    run_hours: float
    down_hours: float
    # In MMBtu: for each MWh, for each hour on line, and for a start.
    incremental_heat: float
    no_load_heat: float
    start_heat: float
    jet: bool = False

    @property
    def heat_rate(self) -> float:
        return self.incremental_heat + self.no_load_heat / self.most_mw

    def burning(self, factor: float) -> "Unit":
        heats = ("incremental_heat", "no_load_heat", "start_heat")
        return replace(self, **{heat: getattr(self, heat) * factor for heat in heats})


def _plant(name: str) -> str:
    return " ".join(_CODES.sub("", name).split())


def _starts_with(name: str, prefixes: list[str]) -> bool:
    return any(loose(name).startswith(loose(prefix)) for prefix in prefixes)


def _fit_heat_rate(fit: Record) -> float:
    return float(fit["HeatRateLM_1"] + fit["HeatRateLM_0"] / fit["maxPower"])


class Fleet:
    """What does not change from day to day."""

    def __init__(self, grid: Grid, assumed: Assumptions) -> None:
        self.grid, self.assumed = grid, assumed
        self.changes: dict[str, list[str]] = defaultdict(list)
        rows = grid.of_type(*assumed["thermal"]["types"])
        units = self._without_doubles(self._from_costs(rows))
        retired = assumed["thermal"]["retired_units"]
        gone = [unit.name for unit in units if _starts_with(unit.name, retired)]
        self.changes["Units left out, as retired"] = gone
        units = [unit for unit in units if unit.name not in gone]
        self.units = [self._plausible(unit) for unit in units + self._missing(units)]

    def price_column(self, fuel: str, bus: str) -> str | None:
        columns = self.assumed["fuel"]["columns"].get(fuel, {})
        zone = self.grid.zone_of[bus]
        return next(
            (str(column) for zones, column in columns.items() if zone in zones.split()), None
        )

    def _from_costs(self, rows: list[Record]) -> list[Unit]:
        """The source's costs are at fuel prices that it does not state.

        A unit that genInfo.csv also has shows the price: its cost over its heat rate. The median
        of each fuel and region then turns every unit's costs back into heat.
        """
        fits = {loose(fit["NYISOName"]): fit for fit in self.grid.fits}
        plants = [_plant(row["GEN_NAME"]) for row in rows]
        units, prices, groups = [], defaultdict(list), []
        for row, plant in zip(rows, plants, strict=True):
            cost, fit = self.grid.costs[row["GEN_NAME"]], fits.get(loose(plant))
            name = _CODES.sub(r" \1", row["GEN_NAME"]) if plants.count(plant) > 1 else plant
            unit = Unit(
                *(name, row["GEN_BUS"], row["UNIT_TYPE"].upper(), row["FUEL_TYPE"].upper()),
                *(row["PMIN"], row["PMAX"], row["RAMP_AGC"], row["MIN_UP_TIME"]),
                *(row["MIN_DOWN_TIME"], cost["COST_1"], cost["COST_0"], cost["STARTUP"]),
                jet=fit is not None and loose(fit["UnitType"]) == "jetengine",
            )
            column = self.price_column(unit.fuel, unit.bus)
            if column is None or unit.heat_rate <= 0:
                cause = f"{name} has no cost, or burns a fuel that has no price in its zone"
                remedy = f"Give it a cost, and one of {', '.join(self.assumed['fuel']['columns'])}."
                raise InputError(row.fault("FUEL_TYPE", cause, remedy))
            if fit is not None and _fit_heat_rate(fit) > 0:
                prices[column].append(unit.heat_rate / _fit_heat_rate(fit))
            units.append(unit)
            groups.append(column)
        for row, column in zip(rows, groups, strict=True):
            if not prices[column]:
                cause = f"no unit that buys {column} is in genInfo.csv, so its heat rate is unknown"
                raise InputError(row.fault("GEN_NAME", cause, "Add this unit to that file."))
        return [u.burning(1 / median(prices[g])) for u, g in zip(units, groups, strict=True)]

    def _without_doubles(self, units: list[Unit]) -> list[Unit]:
        """A generator with two boilers has two rows, each with all the output and half the fuel."""
        kept: dict[object, Unit] = {}
        for unit in units:
            boiler = re.fullmatch(r"(.*) \d+(RH|SH)", unit.name) if unit.type == _STEAM else None
            key = (boiler[1], unit.most_mw) if boiler else unit.name
            if boiler and key in kept:
                unit = replace(
                    kept[key].burning(1 + unit.heat_rate / kept[key].heat_rate), name=boiler[1]
                )
                self.changes["Generators listed once for each boiler, now joined"].append(unit.name)
            kept[key] = unit
        return list(kept.values())

    def _missing(self, units: list[Unit]) -> list[Unit]:
        """Combined cycles from genInfo.csv, shaped like the median one of the fleet."""
        peers = sorted((u for u in units if u.type == _COMBINED_CYCLE), key=lambda u: u.most_mw)
        added = []
        for prefix, bus in self.assumed["thermal"]["added_units"].items():
            known = any(_starts_with(unit.name, [prefix]) for unit in units)
            if known or not peers or str(bus) not in self.grid.zone_of:
                continue
            for fit in (f for f in self.grid.fits if _starts_with(f["NYISOName"], [prefix])):
                most = fit["maxPower"]
                peer = min(peers, key=lambda unit: abs(unit.most_mw - most))
                unit = replace(peer, name=fit["NYISOName"], bus=str(bus), most_mw=most)
                unit = replace(unit, least_mw=fit["minPower"], rate=fit["maxRampAgc"])
                added.append(unit.burning(_fit_heat_rate(fit) / unit.heat_rate))
        self.changes["Units added from genInfo.csv"] = [unit.name for unit in added]
        return added

    def _plausible(self, unit: Unit) -> Unit:
        bounds = self.assumed["thermal"]["types"][unit.type]
        held = min(max(unit.heat_rate, bounds["least_heat_rate"]), bounds["most_heat_rate"])
        if held == unit.heat_rate:
            return unit
        what = "Full-load heat rates brought within their type's range, in MMBtu/MWh"
        self.changes[what].append(f"{unit.name} from {unit.heat_rate:.2f} to {held:g}")
        return unit.burning(held / unit.heat_rate)

    def add_bids(self, case: ImportedCase, today: Conditions) -> None:
        assumed = self.assumed["thermal"]
        on_gas = []
        for unit in self.units:
            fuels = [unit.fuel]
            if _starts_with(unit.name, self.assumed["fuel"]["dual_fuel"]):
                fuels.append(GAS)
            prices = [
                today.fuel_price(column) + today.allowance_price(fuel, unit.most_mw)
                for fuel in fuels
                if (column := self.price_column(fuel, unit.bus))
            ]
            on_gas += [unit.name] * (min(prices) < prices[0])
            summer = today.day.date.month in assumed["summer_months"]
            own = assumed["types"][unit.type]
            share = own["available_share"] * (own["summer_share"] if summer else 1)
            add = _add_turbine if unit.type == _TURBINE else _add_plant
            add(case, unit, min(prices), share, assumed)
        case.highlight(
            "Offers are estimates: a forecast of the week's fuel price, scaled to the year's"
            " recorded mean, plus allowances, times a heat curve, plus a variable cost."
        )
        case.notes.append(
            "Heat curves are recovered from gencost_prop.csv and genInfo.csv. Every unit is derated"
            " for outages, and in summer for heat. Start notices, reserve bids and regulation bids"
            " are assumed. Turbines are fixed block units and begin off line; the first hour is"
            " free for the rest."
        )
        note_each(case, "Dual-fuel units listed under oil that burn gas", on_gas)
        for what, items in self.changes.items():
            note_each(case, what, items)


def _add_turbine(
    case: ImportedCase, unit: Unit, fuel_price: float, share: float, assumed: Assumptions
) -> None:
    own, quick = assumed["types"][unit.type], assumed["quick_turbines"]
    minutes = (quick if unit.jet or unit.heat_rate <= quick["most_heat_rate"] else own)[
        "start_minutes"
    ]
    most = unit.most_mw * share
    case.add(
        "resources",
        resource=unit.name,
        bus=unit.bus,
        uol_mw=most,
        # The source's rates come from hourly readings, which no turbine can outrun.
        response_rate=most / max(quick["start_minutes"], 1),
        fixed_block=True,
        start_minutes=minutes,
        min_run_hours=assumed["turbine_run_hours"],
        min_down_hours=assumed["turbine_run_hours"],
        startup_bid=unit.start_heat * fuel_price,
        reserve_bid=own["reserve_bid"],
        initial_hours=-24.0,
    )
    price = unit.heat_rate * fuel_price + own["variable_cost"]
    case.add("offers", resource=unit.name, to_mw=most, price=price)


def _add_plant(
    case: ImportedCase, unit: Unit, fuel_price: float, share: float, assumed: Assumptions
) -> None:
    own, factors = assumed["types"][unit.type], assumed["step_factors"] or [1]
    least, most = unit.least_mw * share, unit.most_mw * share
    price = unit.incremental_heat * fuel_price + own["variable_cost"]
    case.add(
        "resources",
        resource=unit.name,
        bus=unit.bus,
        min_mw=least,
        uol_mw=most,
        response_rate=unit.rate,
        start_minutes=own["start_minutes"],
        min_run_hours=unit.run_hours,
        min_down_hours=unit.down_hours,
        startup_bid=unit.start_heat * fuel_price,
        min_gen_bid=price * least + unit.no_load_heat * share * fuel_price,
        reserve_bid=own["reserve_bid"],
        regulation_bid=own["regulation_bid"],
        regulation_mw=(most - least) / 2,
    )
    for step, factor in enumerate(factors, 1):
        to_mw = most - (most - least) * (1 - step / len(factors))
        case.add("offers", resource=unit.name, to_mw=to_mw, price=price * factor)

"""Nuclear, hydro, wind, other renewables and storage, from the year's recorded output."""

import calendar
import re
from statistics import fmean

from ...errors import InputError
from ...files.values import loose
from ..imported import ImportedCase, note_each
from ..neighbours import band_steps
from ..source import Record
from ..storage import add_storage
from .conditions import Conditions
from .source import Grid

_USED_TYPES = ("NU", "HY", "WT", "PV", "Other", "Import")


def add_supply(case: ImportedCase, grid: Grid, today: Conditions) -> None:
    _add_nuclear(case, grid.of_type("NU"), today)
    _add_hydro(case, grid.of_type("HY"), today)
    _add_wind(case, grid.of_type("WT"), today)
    others = grid.of_type("Other", "PV")
    mean_mw = float((today.output_mw("Other Renewables")).mean())
    for unit in others:
        _add_steady(case, unit, unit["PMAX"] * min(mean_mw / _capacity(others), 1))
    _add_storage(case, grid, today)
    case.notes.append(
        "Nuclear units hold their recorded output for the day. Wind farms share the state's hourly"
        " output by capacity, and other renewables its daily mean. Small hydro plants run at the"
        " month's mean, and the peaking plant offers around what is left of each hour's hydro."
    )
    used = grid.of_type(*_USED_TYPES, *today.assumed["thermal"]["types"])
    left_out = (unit["GEN_NAME"] for unit in grid.units if unit not in used)
    note_each(case, "Units left out, as out of service or of an unknown type", left_out)


def _capacity(units: list[Record]) -> float:
    return float(sum(unit["PMAX"] for unit in units))


def _add_steady(case: ImportedCase, unit: Record, mw: float) -> None:
    name, mode = unit["GEN_NAME"], "self_fixed"
    rate = unit["RAMP_AGC"]
    case.add(
        "resources",
        resource=name,
        bus=unit["GEN_BUS"],
        bid_mode=mode,
        uol_mw=mw,
        response_rate=rate,
        schedule_mw=mw,
    )
    case.add("offers", resource=name, to_mw=mw, price=0.0)


def _add_nuclear(case: ImportedCase, units: list[Record], today: Conditions) -> None:
    record = today.history.nuclear
    columns = [name for name in record.names if loose(name).endswith("gen")]
    for unit in units:
        column = next((c for c in columns if loose(c)[:-3] in loose(unit["GEN_NAME"])), None)
        if column is None:
            cause = f"{record.file} has no output for {unit['GEN_NAME']}"
            raise InputError(unit.fault("GEN_NAME", cause, "Add its column there."))
        _add_steady(case, unit, record.latest(column, today.day.date, 1))


def _add_hydro(case: ImportedCase, units: list[Record], today: Conditions) -> None:
    day, assumed, history = today.day.date, today.assumed["hydro"], today.history
    days = calendar.monthrange(day.year, day.month)[1]
    peaking, steady = (
        [unit for unit in units if loose(unit["GEN_NAME"]).startswith(loose(assumed[role]["name"]))]
        for role in ("peaking", "steady")
    )
    peaking_mw, steady_mw = (
        history.hydro.latest(assumed[role]["monthly_column"], day, day.day) / (24 * days)
        for role in ("peaking", "steady")
    )
    small = [unit for unit in units if unit not in peaking + steady]
    month = [mw for time, mw in history.output.series("Hydro").items() if time.month == day.month]
    left_mw = today.output_mw("Hydro")
    small_mw = min(max(fmean(month) - peaking_mw - steady_mw, 0), _capacity(small))
    for group, mw in ((steady, steady_mw), (small, small_mw)):
        for unit in group:
            _add_steady(case, unit, mw * unit["PMAX"] / _capacity(group))
            left_mw = left_mw - mw * unit["PMAX"] / _capacity(group)
    own = assumed["peaking"]
    for unit in peaking:
        name, most = unit["GEN_NAME"], unit["PMAX"]
        case.add(
            "resources",
            resource=name,
            bus=unit["GEN_BUS"],
            bid_mode="self_flexible",
            uol_mw=most,
            response_rate=unit["RAMP_AGC"],
            reserve_bid=own["reserve_bid"],
            regulation_bid=own["regulation_bid"],
            regulation_mw=own["band_mw"],
        )
        expected = (left_mw * most / _capacity(peaking)).clip(0, most)
        for time, mw, value in zip(today.hours, expected, today.marginal_value, strict=True):
            steps = band_steps(mw, own["band_mw"], 0, most, own["price_factors"])
            for _, _, to_mw, factor in steps:
                case.add(
                    "offers", resource=name, time=time, to_mw=to_mw, price=float(value * factor)
                )


def _add_wind(case: ImportedCase, units: list[Record], today: Conditions) -> None:
    output_mw = today.output_mw("Wind")
    for unit in units:
        name, most = unit["GEN_NAME"], unit["PMAX"]
        # Pitching its blades moves a farm through its range within one dispatch interval.
        limits = {"uol_mw": most, "response_rate": most / 5}
        case.add("resources", resource=name, bus=unit["GEN_BUS"], kind="wind", **limits)
        case.add("offers", resource=name, to_mw=most, price=today.assumed["wind_price"])
        for time, share in zip(today.hours, (output_mw / _capacity(units)).clip(0, 1), strict=True):
            case.add("bids", resource=name, time=time, uol_mw=float(most * share))


def _add_storage(case: ImportedCase, grid: Grid, today: Conditions) -> None:
    assumed = today.assumed["storage"]
    stores = [store for store in grid.storage if store["ESR_STATUS"] > 0]
    for store in stores:
        add_storage(
            case,
            (store["ESR_CRG_EFF"] + store["ESR_DIS_EFF"]) / 2,
            float(today.marginal_value.mean()),
            resource=re.sub(r"\s*\(.*\)$", "", store["ESR_NAME"]),
            bus=store["ESR_BUS"],
            min_mw=-store["ESR_CRG_MAX"],
            uol_mw=store["ESR_DIS_MAX"],
            response_rate=store["ESR_DIS_MAX"] * assumed["rate_share"],
            reserve_bid=assumed["reserve_bid"],
            min_mwh=store["ESR_SOC_MIN"],
            max_mwh=store["ESR_SOC_MAX"],
            initial_mwh=store["ESR_SOC_INI"],
            final_mwh=store["ESR_SOC_TGT"],
        )
    if stores:
        case.notes.append(
            "A storage unit's efficiency, which the source gives for each direction, is taken as"
            " that of its round trip. Its bids and response rate are assumed."
        )

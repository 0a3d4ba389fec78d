"""The pglib-uc benchmarks, as the same optimization problem that they publish."""

import json
import re
from collections.abc import Iterator
from contextlib import suppress
from datetime import date
from itertools import pairwise
from pathlib import Path
from typing import Any

from ..errors import Fault, InputError
from ..files.text import read_text
from .curves import is_convex, offer_steps, tidy
from .days import BENCHMARK_DAY, benchmark_header, benchmark_hour
from .imported import ImportedCase, note_each

_BUS = "system"
_LAYOUT = "See MODEL.pdf in the pglib-uc repository."
_THERMAL_KEYS = (
    *("must_run", "unit_on_t0", "power_output_minimum", "power_output_maximum", "power_output_t0"),
    *("ramp_up_limit", "ramp_down_limit", "ramp_startup_limit", "ramp_shutdown_limit"),
    *("time_up_minimum", "time_down_minimum", "time_up_t0", "time_down_t0"),
)
_FILE_KEYS = ("time_periods", "demand", "reserves", "thermal_generators", "renewable_generators")
_RENEWABLE_KEYS = ("name", "power_output_minimum", "power_output_maximum")


class _UnusableError(Exception):
    """What is wrong with one entry. Its reader knows where it is."""


def import_pglib_uc(source: str | Path, *, day: date | None = None) -> ImportedCase:
    """Read a pglib-uc JSON file. With no `day`, it starts on the date in the file's name."""
    file, text = str(source), read_text(source)
    data = _parse(text, file)
    try:
        hours = int(_number(data, "time_periods"))
        demand, reserves = (_series(data, key, hours) for key in ("demand", "reserves"))
        thermal, renewable = (_units(data, f"{k}_generators") for k in ("thermal", "renewable"))
        if not hours or not (thermal or renewable):
            raise _UnusableError("the file has no time periods or no generators")
    except _UnusableError as error:
        raise InputError(Fault(str(error), _LAYOUT, file)) from None
    day = day or _day_in(Path(source).stem)
    times = [benchmark_hour(day, hour) for hour in range(hours)]
    case = ImportedCase(benchmark_header(Path(source).stem, day, hours))
    case.add("buses", bus=_BUS, zone="all_load")
    for time, load_mw, reserve_mw in zip(times, demand, reserves, strict=True):
        case.add("load", zone="all_load", time=time, bid_mw=load_mw)
        case.add("reserve_targets", requirement="spinning", time=time, mw=reserve_mw)
    faults = []
    for units in (thermal, renewable):
        for name, unit in units.items():
            try:
                if units is thermal:
                    _add_thermal(case, name, unit)
                else:
                    _add_renewable(
                        case, f"{name}_renewable" if name in thermal else name, unit, times
                    )
            except _UnusableError as error:
                at = text.find(json.dumps(name, ensure_ascii=False))
                line = text.count("\n", 0, at) + 1 if at >= 0 else None
                faults.append(Fault(f"{name}: {error}", _LAYOUT, file, line))
    if faults:
        raise InputError(faults)
    case.notes += [
        "The problem is the published one: one bus, hourly periods, and a hard reserve requirement"
        " that only thermal units can meet.",
        "Renewable units are of kind wind, whatever their source, and cost nothing.",
    ]
    note_each(case, "Keys that are not read", _unread(data, thermal, renewable))
    return case


def _unread(data: Any, thermal: dict[str, Any], renewable: dict[str, Any]) -> Iterator[str]:
    curves = {"piecewise_production": ("mw", "cost"), "startup": ("lag", "cost")}
    owners: list[tuple[str, Any, tuple[str, ...]]] = [("", data, _FILE_KEYS)]
    owners += [("renewable_generators.", unit, _RENEWABLE_KEYS) for unit in renewable.values()]
    for unit in thermal.values():
        owners.append(("thermal_generators.", unit, ("name", *_THERMAL_KEYS, *curves)))
        owners += [(f"{key}.", entry, read) for key, read in curves.items() for entry in unit[key]]
    return (f"{path}{key}" for path, owner, read in owners for key in owner if key not in read)


def _parse(text: str, file: str) -> Any:
    def unique(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        entries: dict[str, Any] = {}
        for key, value in pairs:
            if key in entries:
                raise InputError(Fault(f"the key '{key}' appears twice", "Keep one.", file))
            entries[key] = value
        return entries

    try:
        return json.loads(text, object_pairs_hook=unique, parse_int=float)
    except json.JSONDecodeError as error:
        cause = f"this is not JSON: {error.msg.lower()}"
        raise InputError(Fault(cause, _LAYOUT, file, error.lineno, str(error.colno))) from None
    except RecursionError:
        raise InputError(Fault("the JSON is nested too deeply", _LAYOUT, file)) from None


def _day_in(name: str) -> date:
    with suppress(ValueError):
        if found := re.search(r"(19|20)\d\d-\d\d-\d\d", name):
            return date.fromisoformat(found[0])
    return BENCHMARK_DAY


def _entry(owner: Any, key: str) -> Any:
    if not isinstance(owner, dict) or key not in owner:
        raise _UnusableError(f"'{key}' is missing")
    return owner[key]


def _checked(value: Any, key: str) -> float:
    if not isinstance(value, float | bool) or not abs(value) < 1e15:
        raise _UnusableError(f"'{key}' holds something other than a finite number")
    if value < 0 and key != "cost":
        raise _UnusableError(f"'{key}' is negative")
    return float(value)


def _number(owner: Any, key: str) -> float:
    return _checked(_entry(owner, key), key)


def _series(owner: Any, key: str, hours: int) -> list[float]:
    values = _entry(owner, key)
    if not isinstance(values, list) or len(values) != hours:
        raise _UnusableError(f"'{key}' needs one value for each of the {hours} time periods")
    return [_checked(value, key) for value in values]


def _units(owner: dict[str, Any], key: str) -> dict[str, Any]:
    units = owner.get(key, {})
    if not isinstance(units, dict):
        raise _UnusableError(f"'{key}' must map names to units")
    return units


def _costs(unit: Any, key: str, by: str) -> list[tuple[float, float]]:
    entries = _entry(unit, key)
    if not isinstance(entries, list) or not entries:
        raise _UnusableError(f"'{key}' needs a list of at least one entry")
    points = [(_number(entry, by), _number(entry, "cost")) for entry in entries]
    if any(later - earlier < 1e-9 for (earlier, _), (later, _) in pairwise(points)):
        raise _UnusableError(f"'{by}' does not rise through '{key}'")
    return points


def _add_thermal(case: ImportedCase, name: str, unit: Any) -> None:
    given = {key: _number(unit, key) for key in _THERMAL_KEYS}
    least, most = given["power_output_minimum"], given["power_output_maximum"]
    points, starts = _costs(unit, "piecewise_production", "mw"), _costs(unit, "startup", "lag")
    if abs(points[0][0] - least) > 1e-6 or abs(points[-1][0] - most) > 1e-6:
        raise _UnusableError("'piecewise_production' must run from the minimum to the maximum")
    if not is_convex(points):
        raise _UnusableError("'piecewise_production' is not convex")
    if any(colder < warmer for (_, warmer), (_, colder) in pairwise(starts)):
        raise _UnusableError("a colder start costs less than a warmer one")
    on = given["unit_on_t0"] > 0
    if given["time_up_t0" if on else "time_down_t0"] == 0:
        raise _UnusableError("its time on or off line before the first period is zero")
    up, down = given["ramp_up_limit"], given["ramp_down_limit"]
    case.add(
        "resources",
        resource=name,
        bus=_BUS,
        min_mw=least,
        uol_mw=most,
        response_rate=up / 60,
        down_rate=down / 60,
        # The published ramp limits count output above the minimum, in a start or a stop too.
        startup_limit_mw=tidy(min(given["ramp_startup_limit"], least + up)),
        shutdown_limit_mw=tidy(min(given["ramp_shutdown_limit"], least + down)),
        min_run_hours=given["time_up_minimum"],
        min_down_hours=given["time_down_minimum"],
        startup_bid=starts[0][1] if len(starts) == 1 else None,
        min_gen_bid=points[0][1],
        reserve_bid=0.0,
        must_run=given["must_run"] > 0,
        initial_mw=given["power_output_t0"] if on else 0.0,
        initial_hours=given["time_up_t0"] if on else -given["time_down_t0"],
    )
    for to_mw, price in offer_steps([*points[:-1], (most, points[-1][1])]):
        case.add("offers", resource=name, to_mw=to_mw, price=price)
    for lag, cost in starts if len(starts) > 1 else ():
        case.add("startup_bids", resource=name, off_hours=lag, startup_bid=cost)


def _add_renewable(case: ImportedCase, name: str, unit: Any, times: list[str]) -> None:
    least, most = (_series(unit, f"power_output_{end}imum", len(times)) for end in ("min", "max"))
    if any(low > high for low, high in zip(least, most, strict=True)):
        raise _UnusableError("its minimum is above its maximum in some period")
    mode = "self_flexible"
    case.add("resources", resource=name, bus=_BUS, kind="wind", bid_mode=mode, uol_mw=max(most))
    if max(most):
        case.add("offers", resource=name, to_mw=max(most), price=0.0)
    before = None
    for time, limits in zip(times, zip(least, most, strict=True), strict=True):
        if limits != before:
            case.add("bids", resource=name, time=time, min_mw=limits[0], uol_mw=limits[1])
        before = limits

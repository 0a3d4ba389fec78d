"""MATPOWER and pglib-opf cases, as MATPOWER's DC optimal power flow reads them."""

import math
from collections import Counter, defaultdict
from collections.abc import Sequence
from datetime import date, timedelta
from pathlib import Path

from ..errors import Fault, InputError
from .curves import is_convex, offer_steps, tidy
from .days import BENCHMARK_DAY, benchmark_header, benchmark_hour
from .imported import ImportedCase, note_each
from .matpower_costs import MAX_STEPS, Costs, hull_error
from .matpower_file import FULL_TURN, ISOLATED, REFERENCE, MatpowerFile, Record

# A made-up summer day from midnight, as shares of the file's load.
DAY_SHAPE = (
    *(0.70, 0.66, 0.64, 0.63, 0.63, 0.65, 0.69, 0.74, 0.79, 0.84, 0.88, 0.92),
    *(0.95, 0.97, 0.99, 1.00, 1.00, 0.99, 0.96, 0.93, 0.90, 0.86, 0.80, 0.74),
)
_MAX_HOURS = timedelta(days=31) // timedelta(hours=1)
_JUMPER_REACTANCE = 1e-6
_LARGEST_FLOW_MW = 1e7


def import_matpower(
    source: str | Path,
    *,
    day: date | None = None,
    steps: int | None = None,
    losses: bool = False,
    hours: int | None = None,
    load_shape: Sequence[float] = (),
    commit: bool = False,
    secure_all_lines: bool = False,
    emergency_rating: float = 1.0,
) -> ImportedCase:
    """Read a `.m` case file.

    A polynomial cost becomes steps whose prices are within 0.5% of it, or `steps` equal ones. Over
    several `hours`, the load follows `load_shape`, which repeats. With `commit`, the market chooses
    which units run. After a contingency, a line with no rateB may carry `emergency_rating` times
    its rateA.
    """
    hours = (len(load_shape) or 1) if hours is None else hours
    _check_options(1 if steps is None else steps, hours, load_shape, emergency_rating)
    day = day or BENCHMARK_DAY
    shape = load_shape or (DAY_SHAPE if hours > 1 else (1.0,))
    data = MatpowerFile(source)
    case = ImportedCase(benchmark_header(Path(source).stem, day, hours))
    reference = next(bus for bus in data.buses if bus["BUS_TYPE"] == REFERENCE)
    case.header |= {"reference_bus": reference.name("BUS_I"), "base_mva": data.base_mva}
    case.notes.append(
        "A DC power flow: reactance is x times the tap ratio, Gs is load, and areas are zones."
        " Not read: voltages, reactive power and its costs, line charging, rateC, loss zones, and"
        " units' present output, capability curves and participation factors."
    )
    note_each(
        case, "Fields that are not read, so that their limits and costs are absent", data.unread
    )
    if secure_all_lines:
        case.header["secure_all_lines"] = True
        case.notes.append(
            "Every line is a contingency. The limit after one is rateB, or"
            f" {emergency_rating:g} times rateA where the file gives no higher rateB."
        )
    live = _connected_buses(case, data, reference)
    _add_lines(case, data, live, losses, emergency_rating)
    costs = Costs(steps, _reach_mw(data, max(shape)))
    withdrawals = _add_units(case, data, live, costs, commit, ramps=hours > 1)
    buses = [bus for bus in data.buses if bus["BUS_I"] in live]
    _add_load(case, buses, withdrawals, day, [shape[hour % len(shape)] for hour in range(hours)])
    return case


def _check_options(steps: int, hours: int, shape: Sequence[float], rating: float) -> None:
    checks = (
        (1 <= steps <= MAX_STEPS, f"a cost cannot have {steps} steps", f"1 to {MAX_STEPS}"),
        (1 <= hours <= _MAX_HOURS, f"a case cannot have {hours} hours", f"1 to {_MAX_HOURS}"),
        (all(0 <= x <= 100 for x in shape), "the load shape is out of range", "shares, as 0.8"),
        (1 <= rating <= 100, f"the emergency rating cannot be {rating:g}", "a ratio, as 1.2"),
    )
    if faults := [Fault(cause, f"Give {remedy}.") for sound, cause, remedy in checks if not sound]:
        raise InputError(faults)


def _connected_buses(case: ImportedCase, data: MatpowerFile, reference: Record) -> set[float]:
    """The buses that lines join to the reference bus. Any other must be empty or isolated."""
    isolated = {bus["BUS_I"] for bus in data.buses if bus["BUS_TYPE"] == ISOLATED}
    neighbours = defaultdict(list)
    for branch in data.branches:
        if branch["BR_STATUS"] > 0:
            neighbours[branch["F_BUS"]].append(branch["T_BUS"])
            neighbours[branch["T_BUS"]].append(branch["F_BUS"])
    live, waiting = {reference["BUS_I"]}, [reference["BUS_I"]]
    while waiting:
        found = set(neighbours[waiting.pop()]) - live - isolated
        live |= found
        waiting += found
    supplied = {unit["GEN_BUS"] for unit in data.units if unit["GEN_STATUS"] > 0}
    apart = [bus for bus in data.buses if bus["BUS_I"] not in live]
    active = [b for b in apart if b["PD"] or b["GS"] or b["BUS_I"] in supplied]
    if stranded := [bus for bus in active if bus["BUS_TYPE"] != ISOLATED]:
        more = f", as do {len(stranded) - 1} more" if stranded[1:] else ""
        cause = (
            f"bus {stranded[0].name('BUS_I')} has load or a unit but no path to the reference bus"
            f" {reference.name('BUS_I')}{more}"
        )
        remedy = f"A case is one network. Join the island, or give its buses type {ISOLATED}."
        raise InputError(Fault(cause, remedy, data.file, stranded[0].line))
    names = (
        f"{b.name('BUS_I')} with {b['PD']:g} MW" if b["PD"] else b.name("BUS_I") for b in apart
    )
    note_each(case, "Isolated buses left out", names)
    return live


def _add_lines(
    case: ImportedCase, data: MatpowerFile, live: set[float], losses: bool, rating: float
) -> None:
    circuits: Counter[str] = Counter()
    left_out, jumpers, gaining, angled, lost_mw = [], [], [], [], 0.0

    def named(branch: Record, prefix: str = "") -> tuple[str, bool]:
        """A name that does not depend on any branch's status, and whether this one is in use."""
        name = f"{prefix}{branch.name('F_BUS')}_{branch.name('T_BUS')}"
        circuits[name] += 1
        name += f"_{circuits[name]}" if circuits[name] > 1 else ""
        used = branch["BR_STATUS"] > 0 and len({branch["F_BUS"], branch["T_BUS"]} & live) == 2
        if not used:
            left_out.append(name)
        return name, used

    for branch in data.branches:
        name, used = named(branch, "L")
        if not used:
            continue
        reactance = tidy(branch["BR_X"] * (branch["TAP"] or 1))
        jumpers += [name] * (reactance == 0)
        gaining += [name] * (losses and branch["BR_R"] < 0)
        limit = branch["RATE_A"]
        emergency = branch["RATE_B"] if branch["RATE_B"] > limit else tidy(limit * rating)
        case.add(
            "lines",
            line=name,
            from_bus=branch.name("F_BUS"),
            to_bus=branch.name("T_BUS"),
            reactance=reactance or _JUMPER_REACTANCE,
            resistance=max(branch["BR_R"], 0.0) if losses else None,
            limit_mw=limit or None,
            emergency_limit_mw=emergency if emergency > limit > 0 else None,
            shift_degrees=branch["SHIFT"] or None,
        )
        if reactance and _add_angle_limit(case, name, branch, data.base_mva / reactance):
            angled.append(name)
    for tie in data.dc_lines:
        name, used = named(tie, "DC")
        if used:
            ends = {"from_bus": tie.name("F_BUS"), "to_bus": tie.name("T_BUS")}
            case.add("dc_ties", tie=name, **ends, max_mw=tie["PMAX"], min_mw=tie["PMIN"])
            lost_mw += abs(tie["LOSS0"]) + abs(tie["LOSS1"]) * max(tie["PMAX"], -tie["PMIN"])
    if not losses:
        case.notes.append("The network is lossless: resistance is left out.")
    if "dc_ties" in case.tables:
        case.notes.append(
            f"DC lines have no costs, and up to {lost_mw:,.1f} MW of losses are left out."
        )
    note_each(case, "Limits on angle differences, kept as interfaces named LINE_angle", angled)
    note_each(case, "Branches left out, as out of service or with no two live ends", left_out)
    note_each(case, f"Zero reactance raised to {_JUMPER_REACTANCE:g}", jumpers)
    note_each(case, "Negative resistance raised to zero", gaining)


def _angle_limits_mw(branch: Record, mw_per_radian: float) -> tuple[float, float]:
    """The least and most flow that keep the angle between a line's ends within its limits."""
    least, most = branch["ANGMIN"], branch["ANGMAX"]
    if least == most == 0:
        return -math.inf, math.inf
    angles = (least if least > -FULL_TURN else -math.inf, most if most < FULL_TURN else math.inf)
    low, high = sorted(math.radians(angle - branch["SHIFT"]) * mw_per_radian for angle in angles)
    return low, high


def _add_angle_limit(case: ImportedCase, line: str, branch: Record, mw_per_radian: float) -> bool:
    """An interface of this line alone, unless its rating is the tighter limit each way."""
    low, high = _angle_limits_mw(branch, mw_per_radian)
    rating = min(branch["RATE_A"] or math.inf, _LARGEST_FLOW_MW)
    forward, reverse = (tidy(limit) if limit < rating else None for limit in (high, -low))
    if forward is None and reverse is None:
        return False
    case.add("interfaces", interface=f"{line}_angle", limit_mw=forward, reverse_limit_mw=reverse)
    case.add("interface_lines", interface=f"{line}_angle", line=line)
    return True


def _reach_mw(data: MatpowerFile, peak_share: float) -> float:
    """More than any one unit can be asked for: all that can be withdrawn, with room for losses."""
    load = sum(max(bus["PD"], 0) * peak_share + max(bus["GS"], 0) for bus in data.buses)
    return 1.1 * (load + sum(max(-u["PMIN"], 0) for u in data.units if u["GEN_STATUS"] > 0))


def _add_units(
    case: ImportedCase,
    data: MatpowerFile,
    live: set[float],
    costs: Costs,
    commit: bool,
    ramps: bool,
) -> dict[float, float]:
    """Add the units, and return the fixed load that stands in for those that must withdraw."""
    withdrawals: dict[float, float] = defaultdict(float)
    left_out, empty, shifted, bent, stopping = [], [], [], [], []
    for number, (unit, cost) in enumerate(zip(data.units, data.costs, strict=True), 1):
        name = f"G{number}"
        if unit["GEN_STATUS"] <= 0 or unit["GEN_BUS"] not in live:
            left_out.append(name)
            continue
        points = costs.points(cost, unit["PMIN"], unit["PMAX"])
        if unit["PMAX"] == unit["PMIN"] == 0:
            empty.append(f"{name} at ${points[0][1]:g}/h" if points[0][1] else name)
            continue
        # An upper operating limit cannot be negative.
        shift = -unit["PMIN"] if unit["PMAX"] < 0 else 0.0
        if shift:
            withdrawals[unit["GEN_BUS"]] += shift
            shifted.append(f"{name} by {shift:g} MW")
        committed = commit and unit["PMIN"] >= 0
        if not is_convex(points):
            bent.append(f"{name}, up to ${hull_error(points):,.2f}/h cheaper")
        if committed and cost["SHUTDOWN"]:
            stopping.append(f"{name} at ${cost['SHUTDOWN']:,g}")
        rate = unit["RAMP_AGC"] or unit["RAMP_10"] / 10 or unit["RAMP_30"] / 30
        case.add(
            "resources",
            resource=name,
            bus=unit.name("GEN_BUS"),
            bid_mode="iso_flexible" if committed else "self_flexible",
            min_mw=tidy(unit["PMIN"] + shift),
            uol_mw=tidy(unit["PMAX"] + shift),
            response_rate=tidy(rate) if ramps and rate else None,
            startup_bid=cost["STARTUP"] if committed else None,
            min_gen_bid=tidy(points[0][1]),
        )
        for to_mw, price in offer_steps([(mw + shift, dollars) for mw, dollars in points]):
            case.add("offers", resource=name, to_mw=to_mw, price=price)
    if "resources" not in case.tables:
        cause, remedy = "no unit with any capacity is in service", "Check GEN_STATUS and PMAX."
        raise InputError(Fault(cause, remedy, data.file, data.units[0].line))
    case.notes.append(
        "The market commits the units, with no minimum run times and a free first hour."
        if commit
        else "Every unit in service is on line."
    )
    case.notes += costs.note()
    unread = {"start-up and shutdown costs": not commit, "ramp rates": not ramps}
    if idle := [what for what, holds in unread.items() if holds]:
        case.notes.append(f"With these options, {' and '.join(idle)} are not read.")
    note_each(case, "Units left out, as out of service or isolated", left_out)
    note_each(case, "Units left out, as they have no capacity", empty)
    note_each(case, "Costs that are not convex, replaced by their convex hull", bent)
    note_each(case, "Shutdown costs left out", stopping)
    what = "Units that must withdraw, whose output and bus's fixed load are both raised"
    note_each(case, what, shifted)
    return withdrawals


def _add_load(
    case: ImportedCase,
    buses: list[Record],
    withdrawals: dict[float, float],
    day: date,
    shape: list[float],
) -> None:
    totals: dict[str, float] = defaultdict(float)
    for bus in buses:
        totals[bus.name("BUS_AREA")] += max(bus["PD"], 0.0)
    for bus in buses:
        fixed = bus["GS"] + min(bus["PD"], 0.0) + withdrawals.get(bus["BUS_I"], 0.0)
        case.add(
            "buses",
            bus=bus.name("BUS_I"),
            zone=f"area_{bus.name('BUS_AREA')}",
            load_weight=max(bus["PD"], 0.0) if totals[bus.name("BUS_AREA")] else 1.0,
            fixed_load_mw=tidy(fixed) or None,
        )
    for area, total in totals.items():
        for hour, share in enumerate(shape):
            time = benchmark_hour(day, hour)
            case.add("load", zone=f"area_{area}", time=time, bid_mw=tidy(total * share))
    negative = (bus.name("BUS_I") for bus in buses if bus["PD"] < 0)
    note_each(case, "Buses whose negative load is fixed load, outside their zone's", negative)
    if shape != [1]:
        shares = ", ".join(f"{share:g}" for share in shape)
        case.notes.append(f"Hour by hour, zonal load is the file's times {shares}.")

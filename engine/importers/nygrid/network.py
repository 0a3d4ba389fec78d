"""The state's own network, and the buses at which its neighbours meet it."""

from collections import Counter
from collections.abc import Collection

from ...errors import Fault, InputError
from ..assumptions import Assumptions
from ..curves import tidy
from ..imported import ImportedCase, Row, note_each
from ..neighbours import Terminal
from ..source import Record
from .source import Grid

_NO_LIMIT_MW = 9999
# A thousand times a real line's, so that a neighbour's ties share its flow and carry no other.
_TIE_REACTANCE = 100.0


def add_network(
    case: ImportedCase, grid: Grid, zones: Collection[str], assumed: Assumptions
) -> dict[str, Terminal]:
    """Return the terminals by the source's name for an external zone, DC line or import unit."""
    inside = {bus for bus, zone in grid.zone_of.items() if zone in zones}
    for bus in grid.buses:
        if bus["BUS_I"] in inside:
            weight = assumed["load_weights"].get(bus["BUS_I"], abs(round(max(bus["PD"], 0), 1)))
            case.add("buses", bus=bus["BUS_I"], zone=bus["BUS_ZONE"], load_weight=weight)
    case.header["reference_bus"] = str(assumed["reference_bus"])
    _add_lines(case, grid, inside, assumed)
    _add_interfaces(case, grid, zones, assumed)
    terminals = _add_neighbours(case, grid, zones)
    for line in grid.dc_lines:
        if line["DC_BR_STATUS"] > 0:
            limits = line["DC_PMAX"], abs(line["DC_PMIN"])
            terminals[line["DC_NAME"]] = Terminal(line["DC_T_BUS"], *limits)
    for unit in grid.of_type("Import"):
        if unit["GEN_BUS"] in inside:
            terminals[unit["GEN_NAME"]] = Terminal(unit["GEN_BUS"], unit["PMAX"], abs(unit["PMIN"]))
    return terminals


def _is_controlled(zones: tuple[str, str], assumed: Assumptions) -> bool:
    return any("-".join(pair) in assumed["controlled"] for pair in (zones, zones[::-1]))


def _add_lines(case: ImportedCase, grid: Grid, inside: set[str], assumed: Assumptions) -> None:
    circuits: Counter[str] = Counter()
    most, scale = (assumed["resistance"][key] for key in ("most_share_of_reactance", "scale"))
    for branch in grid.branches:
        source, sink = branch["F_BUS"], branch["T_BUS"]
        controlled = _is_controlled((grid.zone_of[source], grid.zone_of[sink]), assumed)
        if branch["BR_STATUS"] <= 0 or controlled or not {source, sink} <= inside:
            continue
        name = f"L{source}_{sink}"
        circuits[name] += 1
        case.add(
            "lines",
            line=name + (f"_{circuits[name]}" if circuits[name] > 1 else ""),
            from_bus=source,
            to_bus=sink,
            reactance=tidy(branch["BR_X"] * (branch["TAP"] or 1)),
            resistance=tidy(min(branch["BR_R"], most * abs(branch["BR_X"])) * scale),
            limit_mw=branch["RATE_A"] if branch["RATE_A"] > 0 else None,
            shift_degrees=branch["SHIFT"] or None,
        )
    added = []
    for name, line in assumed["added_lines"].items():
        ends = {end: str(line[end]) for end in ("from_bus", "to_bus")}
        if set(ends.values()) <= inside:
            case.add("lines", line=name, **(line | ends))
            added.append(name)
    case.notes.append(
        f"Resistance is held to {most:g} of reactance and then scaled by {scale:g}, for losses of a"
        " real size. There are no contingencies: the interface limits stand for them."
    )
    note_each(case, "Lines added", added)


def _members(grid: Grid, limit: Record) -> list[Record]:
    rows = (member["BR_IDX"] for member in grid.members if member["IF_I"] == limit["IF_I"])
    branches = (grid.branches[int(row)] for row in rows)
    return [branch for branch in branches if branch["BR_STATUS"] > 0]


def _add_interfaces(
    case: ImportedCase, grid: Grid, zones: Collection[str], assumed: Assumptions
) -> None:
    def add(name: str, pairs: set[tuple[str, str]], **limits: float | None) -> bool:
        """Add an interface over every line between the pairs of buses, in their direction."""
        members: list[Row] = [
            {"interface": name, "line": line["line"], "factor": factor}
            for line in case.tables.get("lines", ())
            for factor in (1, -1)
            if (line["from_bus"], line["to_bus"])[::factor] in pairs
        ]
        if members:
            case.add("interfaces", interface=name, margin_mw=assumed["margin_mw"], **limits)
            case.tables.setdefault("interface_lines", []).extend(members)
        return bool(members)

    ties, added = [], []
    extra = [(str(x["from_bus"]), str(x["to_bus"])) for x in assumed["added_lines"].values()]
    for limit in grid.limits:
        between = limit["FROM_ZONE"], limit["TO_ZONE"]
        if not set(between) <= set(zones):
            continue
        pairs = {
            (branch["F_BUS"], branch["T_BUS"])[:: 1 if member["BR_DIR"] > 0 else -1]
            for member in grid.members
            if member["IF_I"] == limit["IF_I"]
            for branch in [grid.branches[int(member["BR_IDX"])]]
        }
        name, most, least = "_to_".join(between), limit["IF_MAX"], limit["IF_MIN"]
        if _is_controlled(between, assumed) and pairs:
            source, sink = min(pairs)
            case.add("dc_ties", tie=name, from_bus=source, to_bus=sink, max_mw=most, min_mw=least)
            ties.append(name)
            continue
        crossing = (pair[::way] for pair in extra for way in (1, -1))
        pairs |= {pair for pair in crossing if tuple(map(grid.zone_of.get, pair)) == between}
        forward, back = (mw if mw < _NO_LIMIT_MW else None for mw in (most, -least))
        add(name, pairs, limit_mw=forward, reverse_limit_mw=back)
    lineless = []
    for name, interface in assumed["added_interfaces"].items():
        pairs = {line.partition("-")[::2] for line in interface["lines"]}
        if add(name, pairs, limit_mw=interface["limit_mw"]):
            added.append(f"{name} at {interface['limit_mw']:g} MW")
        else:
            lineless.append(name)
    note_each(case, "Interfaces added", added)
    note_each(case, "Interfaces left out, as none of their lines is in the network", lineless)
    note_each(case, "Lines under phase angle control, modelled as DC ties", ties)


def _add_neighbours(case: ImportedCase, grid: Grid, zones: Collection[str]) -> dict[str, Terminal]:
    terminals = {}
    borders = [x for x in grid.limits if x["FROM_ZONE"] not in zones and x["TO_ZONE"] in zones]
    for neighbour in dict.fromkeys(limit["FROM_ZONE"] for limit in borders):
        limits = [limit for limit in borders if limit["FROM_ZONE"] == neighbour]
        total_mw = sum(limit["IF_MAX"] for limit in limits)
        shares: Counter[str] = Counter()
        for limit in limits:
            branches = _members(grid, limit)
            for branch in branches if limit["IF_MAX"] > 0 else ():
                ends = branch["F_BUS"], branch["T_BUS"]
                bus = ends[grid.zone_of[ends[1]] in zones]
                shares[bus] += limit["IF_MAX"] / total_mw / len(branches)
        if not shares:
            cause, remedy = f"nothing can enter from {neighbour}", "Give it a line and a limit."
            raise InputError(Fault(cause, remedy, limits[0].file, limits[0].line))
        name, zone = f"{neighbour}_border", grid.zone_of[shares.most_common(1)[0][0]]
        case.add("buses", bus=name, zone=zone, load_weight=0.0)
        for bus, share in shares.items():
            reactance = round(_TIE_REACTANCE / share, 2)
            case.add(
                "lines", line=f"{neighbour}_{bus}", from_bus=name, to_bus=bus, reactance=reactance
            )
        terminals[neighbour] = Terminal(name, total_mw, sum(-limit["IF_MIN"] for limit in limits))
    case.notes.append(
        "Each neighbour's network is one bus, whose ties share its flow in proportion to their"
        " limits and carry no loop flow. A DC line from outside is a proxy at its landing bus."
    )
    return terminals

"""A day's network, load and interchange, as a case's tables."""

from collections.abc import Mapping
from itertools import pairwise

import numpy as np

from ...arrays import Array
from ...rules import typed
from ..days import MarketDay
from ..imported import ImportedCase, tenths
from ..neighbours import Terminal, add_proxies, add_trades
from .fit import Fit
from .history import History
from .zones import Zones

_REACTANCE = 0.01  # without loops, any value gives the same flows


def add_network(
    case: ImportedCase, day: MarketDay, history: History, zones: Zones, fit: Fit
) -> None:
    network, hours = zones.assumed["network"], history.on(day.date)
    case.header["reference_bus"] = zones.names[zones.reference]
    for zone in zones.names:
        case.add("buses", bus=zone, zone=zone)
    for line, resistance in zip(zones.lines, fit.resistance.tolist(), strict=True):
        ends = dict(zip(("from_bus", "to_bus"), line.split("-"), strict=True))
        case.add("lines", line=line, **ends, reactance=_REACTANCE, resistance=resistance)

    def add(name: str, factors: Array, limits: dict[str, tuple[Array, Array]]) -> None:
        case.add("interfaces", interface=name, margin_mw=network["margin_mw"])
        for line, factor in zip(zones.lines, factors.round(4).tolist(), strict=True):
            if factor:
                case.add("interface_lines", interface=name, line=line, factor=factor)
        for market, (most, least) in limits.items():
            row = {"interface": name, "market": market}
            _add_limits(case, "interface_limits", day, row, limit_mw=most, reverse_limit_mw=-least)

    for name, line in network["interfaces"].items():
        flow, factors = history.flow(name), np.eye(len(zones.lines))[zones.line(line)]
        add(name, factors, {"both": (flow.most_mw[hours], flow.least_mw[hours])})
    flow, none = fit.flowgate, np.full(len(hours), -np.inf)
    limits = {
        market: (
            flow.most_mw[hours] - own.flowgate_offset_mw,
            flow.least_mw[hours] - own.flowgate_offset_mw,
        )
        for market, own in fit.numbers.items()
    }
    add(network["flowgate"]["name"], -zones.ends.T @ fit.shares(fit.numbers["da"]), limits)
    limits = {m: (np.full(len(hours), own.pocket_limit_mw), none) for m, own in fit.numbers.items()}
    add(f"INTO {zones.names[zones.pocket]}", -zones.ends[zones.pocket], limits)
    case.notes.append(
        "Each zone is one bus. Interfaces have the hourly means of their posted real-time limits;"
        f" that of {network['flowgate']['name']} is less the fitted flow that transfers between"
        " zones do not explain. There are no limits within a zone."
    )


def _add_limits(
    case: ImportedCase, table: str, day: MarketDay, row: Mapping[str, str], **limits: Array
) -> None:
    """A row for each stretch of hours. It has an end, as a blank would not lift a limit."""
    values, times = np.transpose(list(limits.values())).round(1), [*day.stamps(), None]
    starts = [0, *(np.flatnonzero((values[1:] != values[:-1]).any(axis=1)) + 1), len(values)]
    for start, end in pairwise(starts):
        given = {
            c: float(mw) for c, mw in zip(limits, values[start], strict=True) if abs(mw) < np.inf
        }
        if given:
            case.add(table, **row, time=times[start], end=times[end], **given)


def add_load(case: ImportedCase, day: MarketDay, history: History, zones: Zones, fit: Fit) -> None:
    hours, prices = history.on(day.date), zones.assumed["virtual"]
    fives = slice(12 * hours[0], 12 * (hours[-1] + 1))
    actual_mw = history.actual_mw[:, fives] * (1 + fit.numbers["rt"].load_share)
    forecast_mw = (history.forecast_mw - fit.unbid_wind_mw.clip(0))[:, hours]
    unposted_mw = fit.unposted_mw("da", fit.numbers["da"])
    for at, zone in enumerate(zones.names):
        bids = zip(tenths(history.bid_mw[at, hours]), tenths(forecast_mw[at]), strict=True)
        by_time = dict(zip(day.stamps(), bids, strict=True))
        for time, mw in zip(day.stamps(5), tenths(actual_mw[at]), strict=True):
            bid, forecast = by_time.get(time, (None, None))
            case.add("load", zone=zone, time=time, bid_mw=bid, forecast_mw=forecast, actual_mw=mw)
        for name, kind, volume_mw in (
            ("virtual", "load", history.virtual_load_mw),
            ("virtual", "supply", history.virtual_supply_mw),
            ("unposted", "load", unposted_mw),
            ("unposted", "supply", -unposted_mw),
        ):
            volumes = volume_mw[at, hours].round().clip(0)
            bid_of = {"bid": f"{zone}_{name}_{kind}", "zone": zone, "kind": f"virtual_{kind}"}
            for time, mw in (
                zip(day.stamps(), volumes.tolist(), strict=True) if volumes.any() else ()
            ):
                case.add("virtual_bids", **bid_of, time=time, mw=mw, price=prices[f"{kind}_price"])
    case.notes.append(
        "Load and virtual bids are the posted volumes, which take any usual price; the fit adds the"
        " virtual bids called unposted. The forecast is the ISO's, less the wind that blew and was"
        " not offered day-ahead. Real-time load is the metered load, changed by the fitted share."
        " Real time foresees load and wind."
    )


def add_interchange(
    case: ImportedCase,
    day: MarketDay,
    history: History,
    zones: Zones,
    price: Array,
    rules: typed.Rules,
) -> None:
    """`price` is zones by all hours."""
    assumed, hours, ties = zones.assumed["interchange"], history.on(day.date), zones.ties(history)
    interfaces = [zones.interface(tie) for tie in ties]
    for tie, name in zip(ties, interfaces, strict=True):
        own, flow = assumed["ties"][tie], history.flows[tie]
        mw, most, least = (
            flow.mw[hours],
            flow.most_mw[hours].clip(0),
            flow.least_mw[hours].clip(max=0),
        )
        reach = (
            np.where(np.isinf(limit), mw, limit) * sign for limit, sign in ((most, 1), (least, -1))
        )
        terminal = Terminal(own["zone"], *(max(side.max(), 0) for side in reach))
        add_proxies(case, own, terminal, rules, limited=False)
        limits = {"import_limit_mw": most, "export_limit_mw": abs(least)}
        _add_limits(case, "interchange_limits", day, {"limit": name}, **limits)
        prices = (zones.entry(tie) @ price[:, hours]).round(2).tolist()
        expected = list(zip(day.stamps(), mw.tolist(), prices, strict=True))
        add_trades(case, name, own, terminal, expected, assumed, rules)
    for name, zone in assumed["interconnections"].items():
        if rules.expected_flows.interconnections[name].interface in interfaces:
            case.add("interconnections", interconnection=name, bus=zone)
    case.highlight(
        "The neighbours' bids are not posted. They step around each hour's recorded schedule, at"
        " the price that the day's generator bids imply. How far they answer to price is assumed."
    )
    if absent := [tie for tie in assumed["ties"] if tie not in ties]:
        case.highlight(f"These ties are left out, as no flow is posted: {', '.join(absent)}.")

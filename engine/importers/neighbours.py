"""Neighbours as bids at proxy buses, in steps around the net import that is expected."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..errors import Fault, InputError
from ..files.values import quoted, suggest
from ..rules import typed
from .assumptions import Assumptions
from .imported import ImportedCase

# Steps are spread by shares of a price, or of this many $/MWh where the price is nearer zero.
_LEAST_SPREAD_PRICE = 10


@dataclass(frozen=True)
class Terminal:
    """Where energy from outside enters, and how much can."""

    bus: str
    import_limit_mw: float
    export_limit_mw: float


def band_steps(
    expected_mw: float, band_mw: float, least_mw: float, most_mw: float, factors: list[float]
) -> list[tuple[int, float, float, float]]:
    """Number, start, end and price factor of steps that meet, in the middle, at `expected_mw`."""
    offsets = (np.arange(1, len(factors)) - len(factors) / 2) * band_mw
    edges = [least_mw, *(expected_mw + offsets).round().clip(least_mw, most_mw).tolist(), most_mw]
    steps = zip(range(1, len(edges)), edges, edges[1:], factors, strict=False)
    return [step for step in steps if step[2] > step[1]]


def add_proxies(
    case: ImportedCase,
    own: Assumptions,
    terminal: Terminal,
    rules: typed.Rules,
    limited: bool = True,
) -> None:
    """`own` names the proxies of `imports` and `exports`. They take the terminal's limits, unless
    the caller gives those by the hour."""
    known = rules.interchange.proxies
    for proxy in (own["imports"], own["exports"]):
        if proxy not in known:
            raise InputError(
                Fault(f"the tariff has no proxy {quoted(proxy)}", suggest(proxy, known))
            )
    limits = {own["imports"]: (terminal.import_limit_mw, 0.0)}
    if terminal.export_limit_mw or not limited:
        limits[own["exports"]] = (0.0, terminal.export_limit_mw)
    # An external zone takes its price from one proxy, whether or not anything trades there.
    for zone in rules.external_zones.values():
        if known[zone.proxy].interface == known[own["imports"]].interface:
            limits.setdefault(zone.proxy, (terminal.import_limit_mw, 0.0))
    for proxy, (imports, exports) in limits.items():
        given = {"import_limit_mw": imports, "export_limit_mw": exports} if limited else {}
        case.add("proxies", proxy=proxy, bus=terminal.bus, **given)


def add_trades(
    case: ImportedCase,
    name: str,
    own: Assumptions,
    terminal: Terminal,
    hours: Sequence[tuple[str, float, float]],
    assumed: Assumptions,
    rules: typed.Rules,
) -> None:
    """One rising curve of net import, whose negative part is made of bids to export.

    Each of the `hours` has its time, the net import that is expected, and the price at it.
    """
    least, most = -int(terminal.export_limit_mw), int(terminal.import_limit_mw)
    band, factors = most * assumed["band_share"], assumed["price_factors"]
    curves = [
        band_steps(min(max(mw, least), most), band, least, most, factors) for _, mw, _ in hours
    ]
    for direction, sign, proxy in (("import", 1, own["imports"]), ("export", -1, own["exports"])):
        needs_cts = rules.interchange.proxies[proxy].cts == "required"
        traded = False
        for number, factor in enumerate(factors, 1):
            sizes = [
                sum(abs(max(sign * b, 0) - max(sign * a, 0)) for n, a, b, _ in curve if n == number)
                for curve in curves
            ]
            if not any(sizes):
                continue
            traded = True
            bid = {"proxy": proxy, "direction": direction}
            label = f"{name}_{direction}_{number}"
            for (time, _, price), mw in zip(hours, sizes, strict=True):
                hour = bid | {"transaction": label, "time": time, "mw": mw}
                market = "da" if needs_cts else None
                rise = max(abs(price), _LEAST_SPREAD_PRICE) * (factor - 1)
                case.add("transactions", **hour, price=round(price + rise, 2), market=market)
                if needs_cts:
                    spread = round(sign * rise, 2)
                    case.add("transactions", **hour, price=spread, market="rt", cts=True)
        for time, _, price in hours if needs_cts and traded else ():
            case.add("neighbour_prices", proxy=proxy, time=time, price=price)

"""Neighbours as bids at proxy buses, estimated from fuel prices and the recorded net import."""

from collections.abc import Mapping

from ...errors import Fault, InputError
from ...files.values import quoted, suggest
from ..assumptions import Assumptions
from ..imported import ImportedCase, note_each
from .conditions import Conditions
from .network import Terminal
from .supply import band_steps


def add_interchange(
    case: ImportedCase, terminals: Mapping[str, Terminal], today: Conditions
) -> None:
    assumed = today.assumed["interchange"]
    neighbours = {n: own for n, own in assumed["neighbours"].items() if own["source"] in terminals}
    unusual_mw = today.net_import_mw - sum(own["typical_mw"] for own in neighbours.values())
    swing = sum(own["swing"] for own in neighbours.values()) or 1
    for name, own in neighbours.items():
        terminal = terminals[own["source"]]
        _add_proxies(case, own, terminal, today)
        expected = own["typical_mw"] + unusual_mw * own["swing"] / swing
        _add_bids(case, name, own, terminal, expected.tolist(), today)
    case.highlight(
        "Neighbours' bids are estimates. They step around a share of the hour's net import, which"
        " is load less generation, at prices that follow the gas price and the state's load. No"
        " posted price is used."
    )
    unused = terminals.keys() - {own["source"] for own in neighbours.values()}
    note_each(case, "Ties left out, as no assumption names them", sorted(unused))


def _add_proxies(
    case: ImportedCase, own: Assumptions, terminal: Terminal, today: Conditions
) -> None:
    known = today.rules["interchange"]["proxies"]
    for proxy in (own["imports"], own["exports"]):
        if proxy not in known:
            raise InputError(
                Fault(f"the tariff has no proxy {quoted(proxy)}", suggest(proxy, known))
            )
    limits = {own["imports"]: (terminal.import_limit_mw, 0.0)}
    if terminal.export_limit_mw:
        limits[own["exports"]] = (0.0, terminal.export_limit_mw)
    # An external zone takes its price from one proxy, whether or not anything trades there.
    for zone in today.rules.get("external_zones", {}).values():
        if known[zone["proxy"]].get("interface") == known[own["imports"]].get("interface"):
            limits.setdefault(zone["proxy"], (terminal.import_limit_mw, 0.0))
    for proxy, (imports, exports) in limits.items():
        case.add(
            "proxies",
            proxy=proxy,
            bus=terminal.bus,
            import_limit_mw=imports,
            export_limit_mw=exports,
        )


def _add_bids(
    case: ImportedCase,
    name: str,
    own: Assumptions,
    terminal: Terminal,
    expected_mw: list[float],
    today: Conditions,
) -> None:
    """One rising curve of net import. Its negative part is made of bids to export."""
    assumed = today.assumed["interchange"]
    least, most = -int(terminal.export_limit_mw), int(terminal.import_limit_mw)
    band, factors = most * assumed["band_share"], assumed["price_factors"]
    prices = (today.marginal_value * own["price_factor"]).round(2).tolist()
    curves = [
        band_steps(min(max(mw, least), most), band, least, most, factors) for mw in expected_mw
    ]
    for direction, sign, proxy in (("import", 1, own["imports"]), ("export", -1, own["exports"])):
        needs_cts = today.rules["interchange"]["proxies"][proxy].get("cts") == "required"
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
            for time, mw, price in zip(today.hours, sizes, prices, strict=True):
                hour = bid | {"transaction": label, "time": time, "mw": mw}
                market = "da" if needs_cts else None
                case.add("transactions", **hour, price=round(price * factor, 2), market=market)
                if needs_cts:
                    spread = round(sign * price * (factor - 1), 2)
                    case.add("transactions", **hour, price=spread, market="rt", cts=True)
        for time, price in zip(today.hours, prices, strict=True) if needs_cts and traded else ():
            case.add("neighbour_prices", proxy=proxy, time=time, price=price)

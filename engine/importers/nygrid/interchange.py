"""Neighbours as bids at proxy buses, estimated from fuel prices and the recorded net import."""

from collections.abc import Mapping

from ..imported import ImportedCase, note_each
from ..neighbours import Terminal, add_proxies, add_trades
from .conditions import Conditions


def add_interchange(
    case: ImportedCase, terminals: Mapping[str, Terminal], today: Conditions
) -> None:
    assumed = today.assumed["interchange"]
    neighbours = {n: own for n, own in assumed["neighbours"].items() if own["source"] in terminals}
    unusual_mw = today.net_import_mw - sum(own["typical_mw"] for own in neighbours.values())
    swing = sum(own["swing"] for own in neighbours.values()) or 1
    for name, own in neighbours.items():
        terminal = terminals[own["source"]]
        add_proxies(case, own, terminal, today.rules)
        expected = own["typical_mw"] + unusual_mw * own["swing"] / swing
        prices = (today.marginal_value * own["price_factor"]).round(2)
        hours = list(zip(today.hours, expected.tolist(), prices.tolist(), strict=True))
        add_trades(case, name, own, terminal, hours, assumed, today.rules)
    case.highlight(
        "Neighbours' bids are estimates. They step around a share of the hour's net import, which"
        " is load less generation, at prices that follow the gas price and the state's load. No"
        " posted price is used."
    )
    unused = terminals.keys() - {own["source"] for own in neighbours.values()}
    note_each(case, "Ties left out, as no assumption names them", sorted(unused))

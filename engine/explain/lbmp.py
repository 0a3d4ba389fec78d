"""An LBMP: its components, the limits behind its congestion, and who is at the margin."""

from collections.abc import Iterator

import numpy as np

from ..arrays import Array
from .constraints import line_parts, overloads, shortages
from .declared import binding_constraints
from .explanation import Explanation, Part, adding_up, quantity
from .margins import Margins, marginal_trades
from .moment import Moment, Row

_INTERCHANGE = {
    "atc_congestion": "transfer limits",
    "ramp_congestion": "the interface's ramp limit",
    "area_ramp_congestion": "the whole area's ramp limit",
}


def explain_lbmp(moment: Moment, price: Row) -> Explanation:
    kind, name = price["location_type"], price["location"]
    outside = moment.rules.external_zones.get(name)
    proxy = {"proxy": name, "external_zone": outside.proxy if outside else None}
    lines = line_parts(moment, _weights(moment, kind, proxy.get(kind) or name))
    congestion = [part for part in lines if part.amount]
    about = moment.about_the_run()
    if kind in proxy:
        terms = moment.rows("proxy_prices", proxy=proxy[kind])[0]
        congestion += _at_the_border(moment, terms, about)
    if price.get("uncapped_lbmp") is not None:
        found = price["uncapped_lbmp"] - price["uncapped_energy"] * price["delivery_factor"]
        limits = (moment.source(*moment.pass_path(), key) for key in ("price_cap", "price_floor"))
        detail = f"without them it would be {quantity(price['uncapped_lbmp'])}"
        about.append(Part("The pass's price limits bind", None, detail, next(filter(None, limits))))
        congestion.append(Part("the price limits", round(price["congestion"] - found, 4)))
    if elsewhere := [part.label for part in lines if not part.amount]:
        about.append(Part("Binding, with no shift factor here", None, ", ".join(elsewhere)))
    if kind == "external_zone":
        source = moment.source("external_zones", name, "proxy")
        about.append(Part(f"{name} takes the price of {proxy[kind]}", source=source))
    elif kind == "zone":
        source = moment.source("zones", name)
        about.append(
            Part("A zone's price is the mean of its buses', by load weight", source=source)
        )
    factor = f"(delivery factor {price['delivery_factor']:.6f} - 1) x energy"
    parts = [
        Part("energy", price["energy"], f"the price at {moment.results.case.reference_bus}"),
        Part("losses", price["losses"], factor),
        Part(
            "congestion",
            price["congestion"],
            "" if congestion else "no binding limit bears on it",
            parts=adding_up(price["congestion"], congestion),
        ),
    ]

    margins = Margins(moment)
    zone = moment.network.grid.zone_of(name) if kind == "bus" else name
    units = sorted(margins.units, key=lambda u: (bool(u.row["ramp_value"]), u.zone != zone))
    marginal = [*filter(None, map(margins.marginal_in_energy, units)), *marginal_trades(moment)]
    nobody = Part("No offer is at the margin: a curve, a limit or another interval sets the price")
    requirements = moment.rows("shadow_prices", kind="requirement")
    facts = {
        "The run": about,
        "At an edge": moment.both_sides(name, kind, "energy"),
        "At the margin, with the LBMP where each stands": marginal or [nobody],
        "Binding constraints": list(binding_constraints(moment)),
        "Held by a ramp": [*filter(None, map(margins.ramp_limited, units))],
        "Demand curves": [
            *overloads(moment),
            *shortages(moment, [row for row in requirements if row["shadow_price"]]),
        ],
    }
    subject = f"LBMP at {kind.replace('_', ' ')} {name}"
    return Explanation(subject, price["lbmp"], "$/MWh", adding_up(price["lbmp"], parts), {**facts})


def _weights(moment: Moment, kind: str, name: str) -> Array:
    """The share of each bus in a location."""
    network, grid = moment.network, moment.network.grid
    if kind == "bus":
        return np.asarray(np.arange(len(grid.buses)) == grid.bus_index[name], dtype=float)
    if kind == "zone":
        return np.asarray(grid.zone_weights[[grid.zone_index[name]]].toarray()[0])
    return np.asarray(network.proxy_buses[[network.proxies.index(name)]].toarray()[0])


def _at_the_border(moment: Moment, terms: Row, about: list[Part]) -> Iterator[Part]:
    limits = [Part(label, terms[term]) for term, label in _INTERCHANGE.items() if terms[term]]
    if not terms["rule"]:
        yield from limits
        return
    path = ("interchange", "pricing", "rules", terms["rule"])
    rule = moment.rules.interchange.pricing.rules[terms["rule"]]
    read = ", ".join(
        f"{term} {quantity(terms[term])}"
        for term in ("rtd_lbmp", "rtc_lbmp", *_INTERCHANGE, "external_congestion")
        if terms[term] or term.endswith("lbmp")
    )
    when = f", since {rule.when}" if rule.when is not None else ""
    about.append(Part(f"Proxy {terms['rule']} applies{when}", None, read, moment.source(*path)))
    flags = moment.source("interchange", "proxies", terms["proxy"])
    about.append(Part(f"It covers a bus that is {rule.buses}", source=flags))
    added = round(terms["lbmp"] - terms["rtd_lbmp"], 4)
    if added:
        detail = f"the price is {rule.lbmp}, and congestion takes the difference"
        yield Part(terms["rule"], added, detail, moment.source(*path, "lbmp"))

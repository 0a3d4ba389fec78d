"""A schedule: the offer steps that it fills, and the limits and prices that stop it there."""

from collections.abc import Iterator

import numpy as np
import polars as pl

from ..rules.constraints import directions
from ..rules.frozen import or_else
from .explanation import NEAR_MW, TOLERANCE, Explanation, Part, adding_up, mw, quantity
from .margins import Margins, trade_price
from .moment import Moment, Row


def explain_energy(moment: Moment, name: str) -> Explanation:
    margins = Margins(moment)
    at = margins.fleet.index[name]
    unit = margins.units[at]
    row, in_pass = unit.row, _setter(moment, margins, at, "schedules")
    about = [_set_by(moment, in_pass), *moment.about_the_run()[1:], *_status(moment, row)]
    about += moment.rejections(name)
    if row["treatment"]:
        about.append(moment.treatment(row["treatment"], in_pass))
    if row["mitigated"]:
        source = moment.source("mitigation", "conduct")
        about.append(Part("Some of its bids were replaced by reference levels", source=source))
    if row["signal_mw"] is not None and abs(row["signal_mw"] - row["mw"]) > NEAR_MW:
        mode = ("real_time", "corrective", "modes", moment.interval["run"], "signal")
        source = moment.source(*mode) or moment.source("real_time", "dispatch", "signal")
        about.append(Part(f"It was sent a signal of {mw(row['signal_mw'])}", source=source))

    pricing = [Part(f"The LBMP at {unit.bus} is {quantity(unit.lbmp)}")]
    if in_pass != moment.interval["pricing_pass"]:
        label = f"The pricing pass, {moment.interval['pricing_pass']}, has this unit at"
        source = moment.source(*moment.pass_path(), "sets")
        pricing.append(Part(f"{label} {mw(row['pricing_mw'])}", source=source))
        if row["pricing_treatment"]:
            pricing.append(moment.treatment(row["pricing_treatment"]))
    marginal = margins.marginal_in_energy(unit)
    facts = {
        "The run": about,
        "Why it is no higher or lower": list(_bounds(moment, margins, at, in_pass)),
        "The price": pricing,
        "It is at the margin there, in $/MWh": [marginal] if marginal else [],
    }
    parts = adding_up(row["mw"], _steps(margins, at, row))
    return Explanation(f"Energy schedule of {name}", row["mw"], "MW", parts, {**facts})


def _setter(moment: Moment, margins: Margins, unit: int, what: str) -> str:
    """The pass from which a unit takes this kind of schedule."""
    passes = {n: p for n, p in moment.passes.items() if {what, "base_points"} & {*p.sets}}
    names = list(passes) or [moment.interval["pricing_pass"]]
    if what == "schedules":
        for name in reversed(names[1:]):
            if margins.value(or_else(passes[name].schedules_for, True), unit):
                return name
    return names[0]


def _set_by(moment: Moment, name: str) -> Part:
    source = moment.source(*moment.pass_path(name), "sets")
    return Part(f"The pass that sets this schedule is {name}", source=source)


def _steps(margins: Margins, unit: int, row: Row) -> Iterator[Part]:
    offers, output = margins.offers, row["mw"]
    if not output:
        return
    base = min(float(offers.origin_mw[unit, 0]), max(output, 0))
    if base:
        bid = quantity(float(offers.min_gen_bid[unit, 0]), "$/h")
        yield Part("minimum generation", base, f"bid at {bid}")
    edges = offers.to_mw[unit, :, 0]
    widths = np.diff(np.minimum(edges, output) - np.minimum(edges, base), prepend=0)
    for step in np.flatnonzero(np.abs(widths) > 1e-9):
        price = quantity(float(offers.price[unit, step, 0]), "$/MWh")
        yield Part(f"offer step {step + 1}", round(float(widths[step]), 6), f"at {price}")


def _status(moment: Moment, row: Row) -> Iterator[Part]:
    state = "on line" if row["online"] else "off line"
    if moment.market == "da":
        if row["committed"] and not row["online"]:
            state += " for bid load, though it is committed for forecast load"
        deciding = [name for name, rule in moment.passes.items() if rule.commits is not None]
        source = moment.source(*moment.pass_path(deciding[0]), "commits") if deciding else None
        yield Part(f"It is {state}", source=source)
        return
    events = moment.results["commitments"].filter(pl.col("resource") == row["resource"])
    past = [
        e for e in events.rows(named=True) if moment.minute(e["interval_start"]) <= moment.start
    ]
    if not past:
        yield Part(f"It is {state}, as it began the case")
        return
    last = past[-1]
    detail = f"its last {last['action']} was at {last['interval_start']:%H:%M} ({last['reason']})"
    mode = moment.source("real_time", "corrective", "modes", last["reason"])
    by_run = moment.source("real_time", "commitment") if last["reason"] == "commitment" else None
    yield Part(f"It is {state}", None, detail, mode or by_run)


def _bounds(moment: Moment, margins: Margins, at: int, in_pass: str) -> Iterator[Part]:
    unit = margins.units[at]
    row, output = unit.row, unit.row["mw"]
    if not row["online"] and not output:
        offers = margins.offers
        bids = (
            f"it bids {quantity(float(offers.startup_bid[at, 0]))} to start cold,"
            f" {quantity(float(offers.min_gen_bid[at, 0]), '$/h')} for minimum generation and"
            f" {quantity(float(offers.price[at, 0, 0]), '$/MWh')} for its first step"
        )
        available = row["uol_mw"] > 0
        yield Part("It is not committed", None, bids) if available else Part("It is unavailable")
        return
    if row["upper_mw"] - row["lower_mw"] < NEAR_MW:
        yield Part(f"It is held at {mw(output)}, whatever the price")
        return
    held = [r for r in moment.rows("schedules", resource=unit.name) if r["product"] != "energy"]
    reserves = ", ".join(f"{mw(r['mw'])} of {r['product']}" for r in held)
    ways = directions(moment.rules)
    above, below = ([r for r in held if ways[r["product"]] != way] for way in ("down", "up"))
    for sign, word, limit, own, name, kept in (
        (1, "higher", "upper_mw", "uol_mw", "upper operating limit", above),
        (-1, "lower", "lower_mw", "min_mw", "minimum", below),
    ):
        label, room = f"No {word}", sign * (row[own] - output)
        offer = margins.offer_at(at, output + sign * NEAR_MW)
        gain = sign * (unit.lbmp - offer)
        prices = f"{quantity(offer)}, against an LBMP of {quantity(unit.lbmp)}"
        if abs(room) < NEAR_MW:
            yield Part(label, None, f"it is at its {name}, {mw(row[own])}")
        elif abs(row[limit] - output) < NEAR_MW:
            source = moment.source(*moment.pass_path(in_pass), "limits", limit)
            yield Part(label, None, f"it is at its dispatch limit, {mw(row[limit])}", source)
        elif kept and abs(room - sum(r["mw"] for r in kept)) < NEAR_MW and gain > TOLERANCE:
            detail = f"the room to its {name}, {mw(row[own])}, is kept for reserve ({reserves})"
            yield Part(label, None, detail, moment.source("reserves", "products"))
        elif abs(gain) <= TOLERANCE:
            yield Part(label, None, f"it is at the margin, where its offer is {prices}")
        elif gain < 0:
            yield Part(
                label, None, f"its {'next' if sign > 0 else 'last'} MW is offered at {prices}"
            )
        elif against := [part for part in unit.constraints if (part.amount or 0) * sign < 0]:
            for part in against:
                worth = quantity(part.amount or 0, "$/MWh")
                detail = f"it offers {prices}, but {part.label} adds {worth} to its output's worth"
                yield Part(label, None, detail, part.source)
        elif row["ramp_value"] * sign < 0:
            what = "ramp" if row["stored_mwh"] is None else "state of charge"
            worth = quantity(row["ramp_value"], "$/MWh")
            detail = (
                f"its {what} ties it to other intervals, which add {worth} to its output's worth"
            )
            yield Part(label, None, detail)
        else:
            detail = f"it offers {prices}, but its pass, {in_pass}, had prices of its own"
            yield Part(label, None, detail, moment.source(*moment.pass_path(in_pass)))


def explain_reserve(moment: Moment, name: str, product: str) -> Explanation:
    margins = Margins(moment)
    at = margins.fleet.index[name]
    unit = margins.units[at]
    held = {row["product"]: row["mw"] for row in moment.rows("schedules", resource=name)}
    value, path = held.get(product, 0.0), ("reserves", "products", product)
    state, limits = "online" if unit.row["online"] else "offline", []
    for way, rule in moment.rules.reserves.products[path[-1]].suppliers.items():
        if rule.state == state and margins.value(rule.when, at):
            most = margins.value(rule.max_mw, at)
            most = unit.row["uol_mw"] if np.isnan(most) else most
            source = moment.source(*path, "suppliers", way, "max_mw")
            limits.append(Part(f"As {way}, it may hold {mw(most)}", None, str(rule.max_mw), source))
    if not limits:
        label = f"It is {state[:-4]} line, and no way of supply admits it"
        limits.append(Part(label, source=moment.source(*path, "suppliers")))
    uses = ", ".join(f"{mw(amount)} of {kind}" for kind, amount in held.items())
    limits.append(Part(f"Its limit of {mw(unit.row['uol_mw'])} holds {uses}"))
    price = moment.rows("reserve_prices", zone=unit.zone, product=product)[0]["price"]
    bid = margins.reserve_bid(product, at)
    offered = "It makes no bid" if np.isnan(bid) else f"It bids {quantity(bid)}"
    label = f"{offered}, and the price in zone {unit.zone} is {quantity(price)}"
    marginal = [margins.marginal_in_reserve(unit, h) for h in unit.held if h.product == product]
    facts = {
        "The run": [_set_by(moment, _setter(moment, margins, at, "reserve_schedules"))],
        "Its limits": limits,
        "The price": [Part(label, source=moment.source(*path, "bid"))],
        "It is at the margin there, in $/MWh": [*filter(None, marginal)],
    }
    parts = (Part(product, value, source=moment.source(*path)),) if value else ()
    return Explanation(f"{product} schedule of {name}", value, "MW", parts, {**facts})


def explain_transaction(moment: Moment, row: Row) -> Explanation:
    kind, price = row["kind"], trade_price(moment, row)
    ends = [end for end in (row["source"], row["sink"]) if end]
    if kind == "dc_tie":
        # A tie's flow leaves the grid at its first bus, which is thus its sink.
        whole = Part("its limit", row["bid_mw"], f"from {row['sink']} to {row['source']}")
        about = [Part(f"The price changes by {quantity(-price)} in that direction")]
    else:
        whole = Part("bid", row["bid_mw"], f"{kind} at {' to '.join(ends)}")
        about = [
            Part(f"It bids {quantity(row['bid_price'])}, against a price of {quantity(price)}")
        ]
    parts = [whole, Part("not scheduled", round(row["mw"] - row["bid_mw"], 4))]
    if moment.market == "da":
        setters = [n for n, rule in moment.passes.items() if "transactions" in rule.sets]
        about.append(_set_by(moment, (setters or [moment.interval["pricing_pass"]])[0]))
    elif kind != "dc_tie":
        found = [
            r for end in ("source", "sink") for r in moment.rows("proxy_prices", proxy=row[end])
        ]
        seen = ", ".join(f"{quantity(r['rtc_lbmp'])} at {r['proxy']}" for r in found)
        label = "The commitment run scheduled it in advance, at its own prices"
        about.append(Part(label, None, seen, moment.source("real_time", "commitment")))
    about += moment.rejections(row["transaction"])
    subject = f"Schedule of {row['transaction']}"
    return Explanation(subject, row["mw"], "MW", adding_up(row["mw"], parts), {"Why": about})

"""Real-time prices at proxy buses, by a revision's table of rules."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from ..arrays import Array
from ..rules import formula, typed
from ..rules.frozen import or_else
from .lbmp import Components

# What a commitment run finds at a proxy bus: its price, and the parts from interchange limits.
COMMITMENT_TERMS = ("rtc_lbmp", "atc_congestion", "ramp_congestion", "area_ramp_congestion")


@dataclass(frozen=True)
class ProxyPrices:
    components: Components
    rule: Array
    terms: dict[str, Array]  # what that rule read
    uncapped_lbmp: Array | None = None  # day-ahead, before a pass's cap or floor


def price_proxies(
    pricing: typed.ProxyPricing,
    flags: Mapping[str, Array],
    dispatch: Components,
    found: Mapping[str, Array],
) -> ProxyPrices:
    """`found` holds the commitment's terms by proxies by intervals, for each kind of run."""
    factor = pricing.congestion_factor.value
    lbmp = dispatch.lbmp
    rules = np.full(lbmp.shape, "", dtype=object)
    used = {name: np.zeros(lbmp.shape) for name in (*COMMITMENT_TERMS, "external_congestion")}
    for name, rule in sorted(pricing.rules.items(), key=lambda item: item[1].order):
        # A rule that reads no run is recorded with the run that schedules the bus.
        own = np.where(flags["variably_scheduled"], found["rolling"], found["hourly"])
        values = np.round(found[rule.run] if rule.run else own, 6)
        terms = dict(zip(COMMITMENT_TERMS, values, strict=True))
        terms["external_congestion"] = factor * values[1:].sum(axis=0)
        names = {**flags, **terms, "rtd_lbmp": dispatch.lbmp, "constrained": values[1:].any(axis=0)}
        applies = formula(rule.buses)(names) & formula(or_else(rule.when, True))(names)
        applies = applies & (rules == "")
        rules[applies] = name
        lbmp = np.where(applies, formula(rule.lbmp)(names), lbmp)
        used = {term: np.where(applies, terms[term], old) for term, old in used.items()}
    rest = pricing.components.congestion if pricing.components else "lbmp - energy - losses"
    congestion = formula(rest)({"lbmp": lbmp, "energy": dispatch.energy, "losses": dispatch.losses})
    components = replace(dispatch, congestion=np.broadcast_to(congestion, lbmp.shape))
    return ProxyPrices(components, rules, {"rtd_lbmp": dispatch.lbmp} | used)

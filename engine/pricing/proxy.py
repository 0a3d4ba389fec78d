"""Real-time prices at proxy buses, by a revision's table of rules."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ..arrays import Array
from ..rules import formula
from .lbmp import Components

# What a commitment run finds at a proxy bus: its price, and the parts from interchange limits.
COMMITMENT_TERMS = ("rtc_lbmp", "atc_congestion", "ramp_congestion", "area_ramp_congestion")


@dataclass(frozen=True)
class ProxyPrices:
    components: Components
    rule: Array
    terms: dict[str, Array]  # what that rule read


def price_proxies(
    pricing: Mapping[str, Any],
    flags: Mapping[str, Array],
    dispatch: Components,
    found: Mapping[str, Array],
) -> ProxyPrices:
    """`found` holds the commitment's terms by proxies by intervals, for each kind of run."""
    factor = pricing.get("congestion_factor", {}).get("value", 1)
    lbmp = dispatch.lbmp
    rules = np.full(lbmp.shape, "", dtype=object)
    used = {name: np.zeros(lbmp.shape) for name in (*COMMITMENT_TERMS, "external_congestion")}
    for name, rule in sorted(pricing.get("rules", {}).items(), key=lambda item: item[1]["order"]):
        # A rule that reads no run is recorded with the run that schedules the bus.
        own = np.where(flags["variably_scheduled"], found["rolling"], found["hourly"])
        values = np.round(found.get(rule.get("run"), own), 6)
        terms = dict(zip(COMMITMENT_TERMS, values, strict=True))
        terms["external_congestion"] = factor * values[1:].sum(axis=0)
        names = {**flags, **terms, "rtd_lbmp": dispatch.lbmp, "constrained": values[1:].any(axis=0)}
        applies = formula(rule["buses"])(names) & formula(rule.get("when", True))(names)
        applies = applies & (rules == "")
        rules[applies] = name
        lbmp = np.where(applies, formula(rule["lbmp"])(names), lbmp)
        used = {term: np.where(applies, terms[term], old) for term, old in used.items()}
    rest = pricing.get("components", {}).get("congestion", "lbmp - energy - losses")
    congestion = formula(rest)({"lbmp": lbmp, "energy": dispatch.energy, "losses": dispatch.losses})
    components = replace(dispatch, congestion=np.broadcast_to(congestion, lbmp.shape))
    return ProxyPrices(components, rules, {"rtd_lbmp": dispatch.lbmp} | used)

"""Whether the right bids were mitigated: the conduct tests, and each pass's own condition."""

from itertools import product
from typing import Any

import numpy as np

from ...arrays import Array
from ...rules import formula, typed
from ..checks import Rule, Tally
from .grid import grid
from .lbmp import prices
from .market import ROUNDING, Market, market_check
from .resources import resources
from .runs import passes_of, runs, scheduling_passes


def _failed_tests(market: Market) -> dict[str, Array]:
    """A minimum generation bid pays for the output below the offer, and a block's for all."""
    units, conduct = resources(market), market.rules.mitigation.conduct
    made, names = units.offers, units.names
    whole = np.where(
        names["behind_meter"], names["uol_mw"], units.bids.at(runs(market).start)["uol_mw"]
    )
    mw = np.where(names["fixed_block"], whole, made.origin_mw.clip(0))[:, None]
    tested = {
        "energy": (made.price, made.reference_price),
        "min_gen": (made.min_gen_bid[:, None], made.reference_min_gen_bid[:, None]),
        "startup": (made.startup_bid[:, None], made.reference_startup_bid[:, None]),
    }
    failed = {}
    for test, (bid, reference) in tested.items():
        found = formula(getattr(conduct, test))({"bid": bid, "reference": reference, "mw": mw})
        failed[test] = (found & ~np.isnan(bid + reference)).any(axis=1) & names["available"]
    return failed


@market_check(
    "mitigated",
    "The bids mitigated are those that fail the tests",
    "A resource is mitigated where one of its bids fails its conduct test and the pass's condition"
    " holds at the earlier passes' prices, and nowhere else.",
    absent="no bid has a reference level",
    like="bid_costs",
)
def mitigated(market: Market, rule: Rule) -> Tally:
    units, failed = resources(market), _failed_tests(market)
    found, made, labels = units.dispatch["mitigated"], units.offers, units.labels
    levels = (made.reference_price[:, 0], made.reference_min_gen_bid, made.reference_startup_bid)
    tested, fails = (
        np.isfinite(np.broadcast_arrays(*levels)).any(axis=0),
        np.any([*failed.values()], axis=0),
    )
    detail = "it is mitigated, and no bid of its fails a conduct test"
    tally = market.require(labels, fails | ~found, detail, tested | found)
    if "mitigation" not in market.results or not (fails.any() or len(market.rows("mitigation"))):
        return tally
    words = np.full(units.shape, "", dtype=object)
    for test, where in failed.items():
        words = np.where(where, np.where(words == "", test, words + f" {test}"), words)
    by_pass = {}
    for name, spec in passes_of(market).items():
        if spec.mitigate is None:
            continue
        sheet = market.sheet("mitigation", "resource", labels, **{"pass": name})
        by_pass[f"{name}.mitigated"] = by = sheet["mitigated"]
        detail = f"the table mitigation does not list the conduct tests that it fails in {name}"
        tally += market.require(
            labels, sheet["fails"] == words, detail, fails | (sheet.row_count > 0)
        )
        always, ever = _condition(market, spec.mitigate, by_pass)
        detail = f"its mitigation in {name} is not what the pass's condition gives"
        tally += market.require(labels, np.where(by, ever, ~always), detail, fails)
    scheduled = [by_pass.get(f"{name}.mitigated", False) for name in scheduling_passes(market)]
    agrees = np.any([found == by for by in scheduled], axis=0)
    return tally + market.require(
        labels, agrees, "the tables dispatch and mitigation differ", fails
    )


def _condition(
    market: Market, rule: typed.PassMitigate, by_pass: dict[str, Array]
) -> tuple[Array, Array]:
    """Where it holds whatever the tables leave out, and where it may."""
    units, condition = resources(market), formula(rule.when)
    zone = [grid(market).zones.index(name) for name in units.fleet.zones]
    choices: dict[str, list[Any]] = {}
    for name in condition.names - units.names.keys():
        owner, _, what = name.rpartition(".")
        if name in by_pass:
            choices[name] = [by_pass[name]]
        elif what in ("lbmp", "zone_lbmp"):
            kind = "zone" if what == "zone_lbmp" else "bus"
            found = prices(market, kind, owner)["lbmp"]
            lbmp = found[zone] if kind == "zone" else grid(market).at_units @ found
            choices[name] = [lbmp - 2 * ROUNDING, lbmp + 2 * ROUNDING]
        else:
            choices[name] = [np.False_, np.True_] if what in ("mitigated", "online") else [0.0, 1e9]
    outcomes = [
        units.evaluate(rule.when, dict(zip(choices, values, strict=True)))
        for values in product(*choices.values())
    ]
    return np.asarray(np.all(outcomes, axis=0)), np.asarray(np.any(outcomes, axis=0))

"""Demand curves, and the proof that the table of shadow-price sums agrees with the nesting."""

import ast
import math
from itertools import pairwise
from typing import Any

from ..formulas import formula
from ..price_table import symbol_of
from ..resolve import step_end_mw
from ..schema import Schema
from ..tree import KeyPath, dotted
from ..vocabulary import Vocabulary
from .review import Review

_REQUIREMENTS = ("reserves", "requirements")
_LOCATIONS = ("reserves", "locations")


def check_curves(review: Review) -> None:
    for path, steps, schema in review.marked("x-curve"):
        # A run checks a limit's curve, where that is in formulas, for each limit.
        by_limit = path[0] == "transmission" and review.sound(*path)
        by_limit = by_limit and any(isinstance(v, str) for s in steps.values() for v in s.values())
        if steps and review.sound(*path) and not by_limit:
            _check_curve(review, path, steps, schema)


def _check_curve(review: Review, path: KeyPath, steps: dict[str, Any], schema: Schema) -> None:
    # A run orders and checks the steps whose formulas read the case.
    context = schema["additionalProperties"]["properties"]["price"].get("x-formula")
    by_case = context in ("requirement", "constraint")
    placed = {
        name: step
        for name, step in steps.items()
        if not (by_case and any(isinstance(part, str) for part in step.values()))
    }
    if by_case and placed != steps and sum("to_mw" not in step for step in steps.values()) > 1:
        cause = f"two steps of {dotted(path)} have no to_mw"
        review.fault(path, cause, "Give each step its own to_mw. Only the last may go without.")
        return
    for (lower, below), (upper, above) in pairwise(placed.items()):
        at, other = (*path, upper), (*path, lower)
        if step_end_mw(below) == step_end_mw(above):
            same = f"both end at {above['to_mw']} MW" if "to_mw" in above else "both have no to_mw"
            remedy = "Give each step its own to_mw. Only the last may go without."
            review.fault(at, f"{lower} and {upper} of {dotted(path)} {same}", remedy, other)
        elif above["price"] < below["price"]:
            cause = (
                f"the steps of {dotted(path)} are out of order: "
                f"{upper} at ${above['price']:,} follows {lower} at ${below['price']:,}"
            )
            remedy = "Steps go by to_mw, and their prices may not fall as the shortage grows."
            review.fault(at, cause, remedy, other)
    name, last = list(steps.items())[-1]
    if path[0] != "transmission" and math.isfinite(step_end_mw(last)):  # there the cap follows
        cause = f"{dotted(path)} has no price beyond {last['to_mw']} MW"
        review.fault((*path, name), cause, "End the curve with a step that has no to_mw.", path)


def _symbol(review: Review, name: str) -> str | None:
    path = (*_REQUIREMENTS, name, "symbol")
    return review.get(*path) if review.has(*path) else symbol_of(name, {})


def symbols(review: Review, path: KeyPath) -> Vocabulary:
    found = {name: _symbol(review, name) for name in review.names(*_REQUIREMENTS)}
    names = {symbol: f"The shadow price of {name}." for name, symbol in found.items() if symbol}
    return Vocabulary(names)


def check_reserves(review: Review) -> None:
    if "energy" in review.names("reserves", "products"):
        cause = "a reserve product cannot be called energy"
        review.fault(("reserves", "products", "energy"), cause, "Give it another name.")
    review.distinct(_REQUIREMENTS, "symbol", "requirements")
    for name in review.names(*_REQUIREMENTS):
        others = [_symbol(review, other) for other in review.names(*_REQUIREMENTS) if other != name]
        if not review.has(*_REQUIREMENTS, name, "symbol") and _symbol(review, name) in others:
            cause = f"{name} is also the symbol of another requirement"
            review.fault((*_REQUIREMENTS, name), cause, "Give it a `symbol` of its own.")
    for name, product in review.entries("reserves", "products").items():
        if product["symmetric"] and product["direction"] == "down":
            path = ("reserves", "products", name, "direction")
            review.fault(path, "a symmetric product goes both ways", "Keep one of the two keys.")
        for way, supplier in product["suppliers"].items():
            if supplier["state"] == "offline" and product["direction"] == "down":
                at = ("reserves", "products", name, "suppliers", way, "state")
                review.fault(at, "a resource that is off line cannot come down", "Write online.")
    places = {name: _zones(review, *_LOCATIONS, name) for name in review.names(*_LOCATIONS)}
    _check_coverage(review, places)
    nesting = _nesting(review)
    for name, zones in places.items():
        _check_settlement(review, name)
        if zones and nesting is not None and _lies_whole(review, name, zones):
            inside = {each: needs for each, needs in nesting.items() if zones <= needs[1]}
            for product in review.names("reserves", "products"):
                wanted = {each: s for each, (s, _, counts) in inside.items() if product in counts}
                _check_sum(review, name, product, wanted)


def _zones(review: Review, *path: str) -> set[str] | None:
    zones = review.get(*path, "zones")
    if zones != "all":
        return None if zones is None else set(zones)
    # With no list of zones, `all` is those that the tariff names and any others.
    lists = [
        review.get("reserves", k, n, "zones")
        for k in ("regions", "locations")
        for n in review.names("reserves", k)
    ]
    named = {zone for each in lists if isinstance(each, list) for zone in each}
    return set(review.names("zones")) or named | {"any other"}


def _nesting(review: Review) -> dict[str, tuple[str, set[str], list[str]]] | None:
    """Each requirement's symbol, zones and products, or None where a fault hides any."""
    nesting = {}
    for name in review.names(*_REQUIREMENTS):
        symbol = _symbol(review, name)
        region, products = (review.get(*_REQUIREMENTS, name, key) for key in ("region", "products"))
        zones = _zones(review, "reserves", "regions", region) if region else None
        if not (symbol and zones and products):
            return None
        nesting[name] = symbol, zones, products
    return nesting if review.has(*_REQUIREMENTS) else None


def _check_coverage(review: Review, places: dict[str, set[str] | None]) -> None:
    if not places or None in places.values():
        return
    for zone in sorted(set(review.names("zones")).union(*(z or () for z in places.values()))):
        homes = [name for name, zones in places.items() if zones and zone in zones]
        paths = [(*_LOCATIONS, name, "zones") for name in homes or places]
        if len(homes) != 1:
            where = f"the locations {' and '.join(homes)}" if homes else "no reserve location"
            remedy = "List each zone under exactly one of reserves.locations."
            review.fault(paths[-1], f"zone {zone} lies in {where}", remedy, *paths, ("zones", zone))


def _lies_whole(review: Review, location: str, zones: set[str]) -> bool:
    """One set of prices can serve a location only if no region's border runs through it."""
    used = {review.get(*_REQUIREMENTS, name, "region") for name in review.names(*_REQUIREMENTS)}
    for region in sorted(used):
        inside = zones & (_zones(review, "reserves", "regions", region) or set())
        if inside and inside != zones:
            cause = f"the location {location} lies only partly in the region {region}"
            remedy = f"Give zone {', '.join(sorted(inside))} a location of its own, with its sums."
            path = (*_LOCATIONS, location, "zones")
            review.fault(path, cause, remedy, ("reserves", "regions", region))
            return False
    return True


def _terms(node: ast.expr) -> list[str]:
    if isinstance(node, ast.BinOp) and isinstance(node.op, ast.Add):
        return _terms(node.left) + _terms(node.right)
    return [] if isinstance(node, ast.Constant) and node.value == 0 else [ast.unparse(node)]


def _check_sum(review: Review, location: str, product: str, wanted: dict[str, str]) -> None:
    path = (*_LOCATIONS, location, "prices", product)
    if not review.sound(*path) or not review.has(*path):
        return
    remedy = f"By the regions and products it is `{product}: {' + '.join(wanted.values()) or 0}`."
    remedy += f" Or write `{product}: repealed`, to have it worked out."
    extra = _terms(formula(review.get(*path)).tree)
    lacking = [symbol for symbol in wanted.values() if symbol not in extra]
    for symbol in set(wanted.values()) - set(lacking):
        extra.remove(symbol)
    if lacking or extra:
        wrongs = [f"it lacks {', '.join(lacking)}"] if lacking else []
        wrongs += [f"{', '.join(extra)} does not belong"] if extra else []
        cause = f"the {location} {product} price disagrees with the nesting: {'; '.join(wrongs)}"
        involved: list[KeyPath] = [(*_LOCATIONS, location, "zones"), ("reserves", "regions")]
        for name in review.names(*_REQUIREMENTS):
            if _symbol(review, name) in lacking + extra:
                involved += [(*_REQUIREMENTS, name, key) for key in ("region", "products")]
        review.fault(path, cause, remedy, *involved)


def _check_settlement(review: Review, location: str) -> None:
    path = (*_LOCATIONS, location, "settles_as", "location")
    other = review.get(*path)
    if other and review.has(*_LOCATIONS, other, "settles_as"):
        cause = f"{location} settles as {other}, which does not settle at its own prices"
        remedy = "Name the location whose prices are paid."
        review.fault(path, cause, remedy, (*_LOCATIONS, other, "settles_as"))

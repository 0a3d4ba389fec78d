"""Passes: their order, what each sets, their treatments, and the real-time clock."""

import ast
import itertools
import math
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from ..formulas import Formula, formula
from ..names import passes_read
from ..tree import KeyPath, dotted
from ..vocabulary import BID_MODES, MODE_GROUPS, RESOURCE, VOCABULARIES, Text, Truth, Vocabulary
from .expressions import unreadable
from .review import Review
from .structure import mistyped

RESULTS: dict[KeyPath, tuple[str, ...]] = {
    ("day_ahead", "passes"): (
        "prices",
        "schedules",
        "reserve_schedules",
        "transactions",
        "commitments",
    ),
    ("real_time", "commitment", "passes"): ("commitments", "transactions", "schedules", "prices"),
    ("real_time", "dispatch", "passes"): ("base_points", "prices", "pricing_base_points"),
}
_PARAMETERS = {
    "at": ("held", "at_least"),
    "adder": ("started_for_pricing", "repriced", "maximized"),
}
_KINDS = ("generator", "wind", "solar", "storage", "demand_side", "behind_meter")
_UNIONS = {"intermittent": ("wind", "solar"), **MODE_GROUPS}
_WORDS = ("kind", "bid_mode")
_MOST_SAMPLES = 20_000


def real_time_names(review: Review, path: KeyPath) -> Vocabulary:
    """Ramps exist only within a dispatch, once its rates and limits are settled."""
    words = VOCABULARIES["real_time_pass"]
    in_mode = path[1] == "corrective" and path[4] not in ("rates", "emergency_limits")
    return words if in_mode or path[1] == "dispatch" else replace(words, functions={})


def check_passes(review: Review) -> None:
    for block, results in RESULTS.items():
        if not isinstance(getattr(review.tree.get(*block), "value", None), dict):
            continue
        running = [n for n in review.names(*block) if not review.get(*block, n, "reserved")]
        review.distinct(block, "order", "passes")
        for name in running:
            _check_pass(review, block, name, results)
        if all(review.get(*block, name, "sets") is not None for name in running):
            for result in results:
                _check_result(review, block, running, result)
    for block, _, _ in review.marked("x-precedence"):
        for name, treatment in review.entries(*block).items() if block[-1] == "treat" else ():
            _check_treatment(review, (*block, name), treatment)


def _check_pass(review: Review, block: KeyPath, name: str, results: tuple[str, ...]) -> None:
    path = (*block, name)
    if not review.names(*path):
        return
    # A pass that still has `like` could not inherit, and that has been reported.
    needed = ["order"] if review.has(*path, "like") else ["order", "load"]
    if missing := [key for key in needed if key not in review.names(*path)]:
        remedy = f"{mistyped(review, path)} A pass that runs needs order, and load or like."
        cause = f"the pass {name} has no {' and no '.join(missing)}"
        review.fault((*path, missing[0]), cause, remedy.strip(), path)
    sets = review.get(*path, "sets")
    for result in sets or ():
        if result not in results:
            cause = f"a pass in {dotted(block)} cannot set {result}"
            review.fault((*path, "sets"), cause, f"These passes set: {', '.join(results)}.")
    if review.has(*path, "schedules_for") and sets is not None and "schedules" not in sets:
        cause = f"{name} has schedules_for, and does not set schedules"
        remedy = "Add schedules to its sets, or write `schedules_for: repealed`."
        review.fault((*path, "schedules_for"), cause, remedy, (*path, "sets"))
    if review.has(*path, "limits") and block[1] == "commitment":
        cause = f"{name} has limits, which only a dispatch pass follows"
        review.fault((*path, "limits"), cause, "Remove them, or hold the units with `treat`.")
    if sets is not None and "prices" not in sets:
        for key in ("relax", "price_cap", "price_floor"):
            if review.has(*path, key) and not _moves_prices(review, block, name, key):
                cause = f"{key} moves only prices, and nothing uses those of {name}"
                review.fault((*path, key), cause, "Give it to the pass that sets prices.")
    cap, floor = (review.get(*path, key) for key in ("price_cap", "price_floor"))
    if cap is not None and floor is not None and floor >= cap:
        cause = f"the price_floor of {name} is not below its price_cap"
        review.fault((*path, "price_floor"), cause, "Lower it.", (*path, "price_cap"))
    if review.has(*path, "mitigate") and not review.has("mitigation"):
        cause = f"{name} mitigates, and the tariff has no conduct tests"
        review.fault((*path, "mitigate"), cause, "Add the mitigation section.", ("mitigation",))
    for at in ((*path, "mitigate", "otherwise"), (*path, "accepts")):
        earlier = review.get(*at)
        if earlier is not None and (problem := unreadable(review, block, earlier, [name])):
            review.fault(at, *problem)


def _moves_prices(review: Review, block: KeyPath, name: str, key: str) -> bool:
    """In this pass or one like it, whose prices are set or read by a formula."""
    passes = review.entries(*block)
    value = passes.get(name, {}).get(key)
    read = passes_read(review.tree.plain())
    return any(
        spec.get(key) == value and (each in read or "prices" in spec.get("sets", ()))
        for each, spec in passes.items()
    )


def _check_result(review: Review, block: KeyPath, running: list[str], result: str) -> None:
    setters = [name for name in running if result in review.get(*block, name, "sets")]
    claims = [(*block, name, "sets") for name in setters]
    if not setters:
        remedy = f"Add {result} to the `sets` of one pass. An overlay's list replaces the old one."
        keys = ("sets", "reserved")
        involved = [(*block, name, key) for name in review.names(*block) for key in keys]
        involved += [(*block, name) for name in review.tree.trail(block)[-1].repeals]
        origin = max(map(review.origin, [(*block, ""), *involved]), key=lambda at: at.layer)
        review.faults.append(origin.fault(f"no pass in {dotted(block)} sets {result}", remedy))
    elif result == "schedules" and any(review.has(*block, n, "schedules_for") for n in setters):
        _check_split(review, block, setters)
    elif len(setters) > 1:
        cause = f"the passes {' and '.join(setters)} each set {result}"
        review.fault(claims[-1], cause, "Exactly one pass sets each result.", *claims)


def _check_split(review: Review, block: KeyPath, setters: list[str]) -> None:
    paths = [(*block, name, "schedules_for") for name in setters]
    if not all(review.sound(*path) for path in paths):
        return
    shares = [formula(review.get(*path) if review.has(*path) else True) for path in paths]
    used = sorted({name for share in shares for name in share.names})
    for resource in _sample_resources(shares, used, review.declared.meanings("resources")):
        takers = [name for name, share in zip(setters, shares, strict=True) if share(resource)]
        if len(takers) != 1:
            example = ", ".join(f"{name} is {_worded(resource[name])}" for name in used)
            who = f"{' and '.join(takers)} each set" if takers else "no pass sets"
            cause = f"{who} the schedule of a resource" + (f" for which {example}" if used else "")
            remedy = "Make the passes' schedules_for cover every resource exactly once."
            review.fault(paths[-1], cause, remedy, *paths, *((*p[:-1], "sets") for p in paths))
            return


def _worded(value: Any) -> str:
    if isinstance(value, float):
        return "missing" if math.isnan(value) else f"{value:g}"
    return str(value).lower() if isinstance(value, bool) else repr(value)


def _sample_resources(
    shares: list[Formula], used: list[str], declared: dict[str, str]
) -> Iterator[dict[str, Any]]:
    """Resources of every sort that the formulas can tell apart."""
    nodes = [node for share in shares for node in ast.walk(share.tree)]
    constants = [node.value for node in nodes if isinstance(node, ast.Constant)]
    edges = sorted({0.0, *(c for c in constants if isinstance(c, float))})
    numbers = [edge + step for edge in edges for step in (0, 0.5)]
    texts = [c for c in constants if isinstance(c, str)] + ["another"]

    meanings = declared | RESOURCE

    def choices(name: str) -> list[Any]:
        if isinstance(meanings[name], Truth):
            return [False, True]
        if isinstance(meanings[name], Text):
            return texts
        return numbers if name.endswith("_mw") else [*numbers, math.nan]

    free = [name for name in used if name not in (*_KINDS, *BID_MODES, *_UNIONS, *_WORDS)]
    sorts = itertools.product(*map(choices, free), _KINDS, BID_MODES)
    for *values, kind, mode in itertools.islice(sorts, _MOST_SAMPLES):
        resource = {name: name in (kind, mode) for name in (*_KINDS, *BID_MODES)}
        resource |= {name: kind in parts or mode in parts for name, parts in _UNIONS.items()}
        yield resource | dict(zip((*free, *_WORDS), (*values, kind, mode), strict=True))


def _check_treatment(review: Review, path: KeyPath, treatment: dict[str, Any]) -> None:
    how = treatment["as"]
    for key, takers in _PARAMETERS.items():
        if how in takers and key not in treatment:
            cause = f"`as: {how}` needs `{key}`"
            review.fault((*path, "as"), cause, f"Add {key}, a number or a formula.", (*path, key))
        elif how not in takers and key in treatment and (key, how) != ("at", "flexible"):
            cause = f"`{key}` has no effect with `as: {how}`"
            remedy = f"Remove it, or write `{key}: repealed` if it is inherited."
            review.fault((*path, key), cause, remedy, (*path, "as"))
    dispatch = ("real_time", "dispatch", "passes")
    for name in treatment.get("passes", ()):
        if review.get(*dispatch, name, "reserved"):
            cause = f"{path[-1]} applies in {name}, which is reserved"
            review.fault((*path, "passes"), cause, "Name a pass that runs.", (*dispatch, name))


def check_timing(review: Review) -> None:
    commitment = ("real_time", "commitment")
    step, horizon = (*commitment, "interval_minutes"), (*commitment, "horizon_minutes")
    leads = [(*commitment, "lead", name) for name in review.names(*commitment, "lead")]
    leads = [path for path in leads if isinstance(review.get(*path), int | float)]
    dispatch, day_ahead = ("real_time", "dispatch", "interval_minutes"), ("day_ahead", step[-1])
    for path in (step if review.has(*commitment) else dispatch, day_ahead):
        if review.get(*path) and 60 % review.get(*path):
            cause = f"intervals of {review.get(*path)} minutes do not divide the hour"
            review.fault(path, cause, "Use a length that does.")
            return
    for whole, part in [
        (step, dispatch),
        (day_ahead, dispatch),
        *((path, step) for path in (horizon, *leads)),
    ]:
        minutes, unit = review.get(*whole), review.get(*part)
        if minutes and unit and minutes % unit:
            cause = f"{dotted(whole)} is {minutes}, no multiple of {dotted(part)}, which is {unit}"
            review.fault(whole, cause, "Make the one a whole number of the other.", part)
    for lead in leads:
        if review.get(*horizon) and review.get(*lead) >= review.get(*horizon):
            cause = f"{dotted(lead)} is {review.get(*lead)}, beyond what the commitment can see"
            review.fault(lead, cause, "Keep it below horizon_minutes.", horizon)

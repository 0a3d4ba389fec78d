"""Each unit's operating range, and its dispatch limits as the revision's passes set them."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from ...arrays import Array
from ...rules import formula, typed
from ...rules.frozen import or_else
from ..checks import Rule, Tally
from .market import Market, derived, market_check
from .resources import BINDING, LABELS, PRICING, ZERO_MW, resources, stopped_by_action
from .response import history, rates
from .runs import (
    commitment_rules,
    look_ahead_minutes,
    modes,
    passes_of,
    pricing_pass,
    real_time_rules,
    runs,
    scheduling_passes,
)

_ANY_STATUS = ("held", "repriced", "without_reserves")


@dataclass
class Limits:
    """Resources by intervals, in one pass. NaN stands where the tables cannot say."""

    lower_mw: Array
    upper_mw: Array
    adder: Array
    kind: Array  # of the last treatment that set its limits
    without_reserves: Array
    may_start: Array  # off line, and open to a base point


@derived
def limits(market: Market) -> dict[str, Limits]:
    """Those of the binding schedules and of the pricing pass."""
    units, passes = resources(market), scheduling_passes(market)
    known = dict(history(market)) if market.real_time else {}
    if len(passes) == 1:
        mw, name = units.energy_mw(BINDING), next(iter(passes))
        known[f"{name}.mw"] = np.where(np.abs(mw) < ZERO_MW, 0, mw)
        known |= {f"{name}.{c}": units.dispatch[c] for c in ("lower_mw", "upper_mw")}
        known[f"{name}.online"] = units.ran_online
    binding, *others = (_of_pass(market, *item, BINDING, known) for item in passes.items())
    for other, spec in zip(others, list(passes.values())[1:], strict=True):
        chosen = units.evaluate(or_else(spec.schedules_for, True))
        binding = Limits(
            *(
                np.where(chosen, *pair)
                for pair in zip(vars(other).values(), vars(binding).values(), strict=True)
            )
        )
    return {BINDING: binding, PRICING: _of_pass(market, *pricing_pass(market), PRICING, known)}


def _of_pass(
    market: Market, name: str, spec: typed.Pass, which: str, known: Mapping[str, Any]
) -> Limits:
    units = resources(market)
    names = {**units.names, **known}
    lower, upper = _real_time(market, spec, names) if market.real_time else _day_ahead(names)
    names |= {"lower_mw": lower * units.ran_online, "upper_mw": upper * units.ran_online}
    blank = np.zeros(units.shape)
    found = Limits(
        names["lower_mw"],
        names["upper_mw"],
        blank,
        np.full(units.shape, "", dtype=object),
        blank > 0,
        blank > 0,
    )
    treatments = market.rules.day_ahead.treat
    if market.real_time:
        treatments = {**real_time_rules(market).treat, **real_time_rules(market).dispatch.treat}
    every: list[tuple[str, typed.Treatment, Array]] = [
        (key, rule, np.ones(1, dtype=bool)) for key, rule in {**treatments, **spec.treat}.items()
    ]
    for mode, at in modes(market):
        own = mode.treat
        every += [
            (key, rule, at) for key, rule in own.items() if not rule.passes or name in rule.passes
        ]
    for key, rule, at in every:
        if rule.pricing_only and which == BINDING:
            continue
        if formula(rule.when).names <= names.keys():
            where = formula(rule.when)(names) & names["available"] & at
        else:  # it reads a pass that the tables do not hold, so they alone say where it applied
            where = units.dispatch[f"{which}treatment"] == key
        if rule.as_ not in _ANY_STATUS:
            where = where & (units.ran_online != (rule.as_ == "started_for_pricing"))
        if rule.as_ == "started_for_pricing" and which == BINDING:
            found.may_start = found.may_start | where
            # Where the revision starts none, it is a last resort, and the table says if it was one.
            where = where & (_starts(market) | (units.dispatch["upper_mw"] > 0))
        _treat(found, rule, where, names)
    return found


def _starts(market: Market) -> Array:
    """Where the operator starts an off-line unit that the dispatch wants."""
    units, rules = resources(market), market.rules.real_time
    regular = (rules.dispatch.starts if rules else None) or typed.Starts(when=False)
    starts = units.evaluate(regular.when)
    for mode, at in modes(market):
        starts = np.where(at, units.evaluate((mode.starts or regular).when), starts)
    return starts


def _value(source: Any, names: Mapping[str, Any]) -> Array:
    compiled = formula(source)
    return np.nan_to_num(compiled(names)) if compiled.names <= names.keys() else np.array(np.nan)


def _day_ahead(names: Mapping[str, Any]) -> tuple[Array, Array]:
    scheduled, fixed = np.fmax(names["schedule_mw"], names["min_mw"]), names["self_fixed"]
    return np.where(fixed, scheduled, names["min_mw"]), np.where(fixed, scheduled, names["uol_mw"])


def _real_time(market: Market, spec: typed.Pass, names: Mapping[str, Any]) -> tuple[Array, Array]:
    units, least, uol = resources(market), names["min_mw"], names["uol_mw"]
    started = units.online & ~units.was_online
    down = or_else(spec.limits.lower_mw, "ramp_down(output_mw)")
    up = or_else(spec.limits.upper_mw, "ramp_up(output_mw)")
    # A unit sets out from its minimum as it starts, and storage from zero.
    first = (least.clip(0), runs(market).minutes)
    lower = np.where(started, rates(market).down(*first), _value(down, names))
    upper = np.where(started, rates(market).up(*first), _value(up, names))
    lower = lower.clip(least, uol)
    upper = upper.clip(lower, uol)
    # Storage can always stop, and wind and sun have no ramp.
    lower = np.where(names["storage"], np.clip(0, least, lower), lower)
    upper = np.where(names["storage"], np.clip(0, upper, uol), upper)
    lower, upper = (
        np.where(names["intermittent"], least, lower),
        np.where(names["intermittent"], uol, upper),
    )
    ordered = np.minimum(-units.instructed_mw(-1, "at_least", "hold"), units.sustained_mw)
    lower = np.maximum(lower, np.minimum(ordered, upper))
    return lower, np.minimum(upper, np.maximum(units.instructed_mw(1, "at_most", "hold"), lower))


def _treat(found: Limits, rule: typed.Treatment, where: Array, names: Mapping[str, Any]) -> None:
    kind, uol, bottom = rule.as_, names["uol_mw"], np.minimum(names["min_mw"], 0)
    at = _value(or_else(rule.at, 0), names)
    found.adder = found.adder + np.where(where, _value(or_else(rule.adder, 0), names), 0)
    found.without_reserves = found.without_reserves | (where & (kind == "without_reserves"))
    ranges = {
        "started_for_pricing": (0, uol),
        "flexible": (bottom, np.clip(at, bottom, uol) if rule.at is not None else uol),
        "flexible_once_committed": (bottom, uol),
        "blocked_at_uol": (uol, uol),
        "held": (np.clip(at, bottom, uol),) * 2,
        "maximized": (names["lower_mw"], names["upper_mw"]),
        "at_least": (np.maximum(found.lower_mw, np.minimum(at, found.upper_mw)), found.upper_mw),
    }
    if kind in ranges:
        found.lower_mw = np.where(where, ranges[kind][0], found.lower_mw)
        found.upper_mw = np.where(where, ranges[kind][1], found.upper_mw)
        found.kind = np.where(where & (kind != "at_least"), kind, found.kind)


@market_check(
    "unit_limits",
    "Units stay within their limits",
    "A unit's operating range is that of its bid, its outages and the weather. Its schedule lies"
    " within that range's top and its dispatch limits, and it runs only when it is available.",
    unit="MW",
)
def unit_limits(market: Market, rule: Rule) -> Tally:
    units, tolerance, tally = resources(market), rule.tolerance, Tally()
    names, labels, dispatch = units.names, units.labels, units.dispatch
    expected = {"min_mw": units.bid_min_mw, "uol_mw": names["uol_mw"]}
    if market.real_time:
        run = runs(market)
        reach = rates(market).up(history(market)["output_mw"], run.minutes)
        reach = np.where(
            run.missed, names["min_mw"], np.clip(reach, names["floor_mw"], units.bid_min_mw)
        )
        expected["min_mw"] = np.where(units.rising_to_min, reach, units.bid_min_mw)
    for column, name in (("min_mw", "minimum"), ("uol_mw", "upper operating limit")):
        tally += market.compare(
            labels,
            dispatch[column],
            "equals",
            expected[column],
            tolerance,
            f"its {name} is not the case's",
        )
    tally += market.require(
        labels, names["available"], "it is on line, and not available", units.online
    )
    for which, label in LABELS.items():
        mw = units.energy_mw(which)
        lower = np.maximum(dispatch[f"{which}lower_mw"], np.minimum(names["min_mw"], 0))
        upper = np.minimum(dispatch[f"{which}upper_mw"], np.maximum(names["uol_mw"], 0))
        tally += market.compare(
            labels,
            mw,
            "at_least",
            lower,
            tolerance,
            f"its schedule is below its lower limit{label}",
        )
        tally += market.compare(
            labels, mw, "at_most", upper, tolerance, f"its schedule is above its upper limit{label}"
        )
    return tally


@market_check(
    "dispatch_limits",
    "Dispatch limits follow the revision's passes",
    "Each unit's limits, and any adder to its offer, are what the pass's formulas and treatments"
    " give from its status and, in real time, its earlier base points and response rates.",
    unit="MW",
)
def dispatch_limits(market: Market, rule: Rule) -> Tally:
    units, tolerance, tally = resources(market), rule.tolerance, Tally()
    labels, dispatch = units.labels, units.dispatch
    knowable, tapering = ~runs(market).missed & ~stopped_by_action(market), _may_be_stopping(market)
    for which, expected in limits(market).items():
        lower, upper, label = (
            dispatch[f"{which}lower_mw"],
            dispatch[f"{which}upper_mw"],
            LABELS[which],
        )
        known = knowable & ~np.isnan(expected.lower_mw + expected.upper_mw) & units.whole(which)
        # A unit on its way off line may be kept lower, and so may whatever follows its upper limit.
        eased = tapering & (upper < expected.upper_mw)
        least = np.where(eased, np.minimum(expected.lower_mw, upper), expected.lower_mw)
        most = np.where(eased, np.maximum(upper, _lowest_mw(market)), expected.upper_mw)
        tally += market.compare(
            labels,
            lower,
            "equals",
            least,
            tolerance,
            f"its lower limit is not the revision's{label}",
            known,
        )
        tally += market.compare(
            labels,
            upper,
            "equals",
            most,
            tolerance,
            f"its upper limit is not the revision's{label}",
            known,
        )
    may = units.evaluate(or_else(pricing_pass(market)[1].relax, False)) & ~units.by_itself
    tally += market.require(labels, may, "the pricing pass may not relax it", units.relaxed)
    adder = limits(market)[PRICING].adder
    return tally + market.compare(
        labels,
        dispatch["pricing_adder"],
        "equals",
        adder,
        tolerance,
        "what was added to its offer is not the revision's, in $/MWh",
        knowable & ~np.isnan(adder) & ~units.relaxed,
    )


def _lowest_mw(market: Market) -> Array:
    return np.asarray(
        np.minimum(resources(market).names["min_mw"], limits(market)[BINDING].lower_mw)
    )


def _may_be_stopping(market: Market) -> Array:
    """Units whose stop may lie within a dispatch's horizon, though it need not come about."""
    units = resources(market)
    if not market.real_time:
        return np.zeros(units.shape, dtype=bool)
    rules = real_time_rules(market)
    quarter = look_ahead_minutes(market)
    horizon = (rules.dispatch.advisory_points + 1) * quarter
    last = np.searchsorted(market.start, market.start + horizon)
    planned_off = ~units.online | (~units.names["day_ahead.online"] & ~units.by_itself)
    off = np.column_stack([np.zeros(len(units.labels)), np.cumsum(planned_off, axis=1)])
    return np.asarray(
        units.online & ((off[:, last] > off[:, :-1]) | committed_in_real_time(market))
    )


@derived
def committed_in_real_time(market: Market) -> Array:
    """The units that the rolling commitment, or the dispatch itself, decides."""
    units, decided = resources(market), np.zeros(resources(market).shape, dtype=bool)
    rolling = commitment_rules(market)
    for spec in rolling.passes.values() if rolling else ():
        if "commitments" in spec.sets:
            decided |= units.evaluate(or_else(spec.commits, False), history(market))
    for spec in passes_of(market).values():
        decided |= units.evaluate(or_else(spec.commits, False), history(market))
    return np.asarray(decided & ~units.by_itself)


@market_check(
    "signals",
    "Signals and settled output follow the base points",
    "A unit's signal is what the revision makes of its base point. It settles on that base point,"
    " less the minutes of any outage, or on its output where it was metered, lagged or"
    " followed another signal.",
    unit="MW",
    absent="real time did not run",
)
def signals(market: Market, rule: Rule) -> Tally:
    if not market.real_time:
        return Tally()
    units, tolerance = resources(market), rule.tolerance
    mw, dispatch = units.energy_mw(BINDING), units.dispatch
    names = {**units.names, **history(market), "base_point": mw}
    regular = real_time_rules(market).dispatch.signal or typed.Signal(mw="base_point")
    expected = _value(regular.mw, names)
    for mode, at in modes(market):
        expected = np.where(at, _value((mode.signal or regular).mw, names), expected)
    least = np.minimum(-units.instructed_mw(-1, "at_least", "hold"), mw)
    most = np.maximum(units.instructed_mw(1, "at_most", "hold"), mw)
    expected = np.where(units.online, np.clip(expected, least, most), mw)
    tally = market.compare(
        units.labels,
        dispatch["signal_mw"],
        "equals",
        expected,
        tolerance,
        "its signal is not the revision's",
        ~np.isnan(expected) & ~runs(market).missed,
    )
    tables, actual = market.case.tables, dispatch["actual_mw"]
    astray = [*tables["metered"]["resource"], *tables["outages"]["resource"].drop_nulls()]
    told_apart = np.maximum.accumulate(units.online & (dispatch["signal_mw"] != mw), axis=1)
    on_output = (np.isin(units.labels, astray)[:, None] | told_apart) & (
        actual == dispatch["output_mw"]
    )
    return tally + market.compare(
        units.labels,
        actual,
        "equals",
        np.where(on_output, actual, _less_outages_mw(market, mw)),
        tolerance,
        "it settles on neither its base point nor a metered output",
    )


def _less_outages_mw(market: Market, mw: Array) -> Array:
    """A base point's mean over its interval, where an outage takes away some of the minutes."""
    minutes = np.arange(market.case.hours * 60)
    at = (np.searchsorted(market.start, minutes, side="right") - 1).clip(0)
    left = resources(market).bids.left_mw(minutes, minutes + 1)
    lost = np.where(left > 0, np.maximum(mw[:, at] - left, 0), mw[:, at])
    total = np.zeros(mw.shape)
    np.add.at(total.T, at, lost.T)
    return np.asarray(mw - total / (60 * market.hours))

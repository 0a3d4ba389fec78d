"""The corrective actions that a case calls."""

import re
from dataclasses import dataclass

from ...case.series import minutes_of
from ...rules import typed
from ..market import Market

# Each option, and the name by which a revision's formulas read it.
_OPTIONS = {
    "area": "in_area",
    "large": "large",
    "hold_output": "hold_output",
    "to_limit": "to_limit",
}


@dataclass(frozen=True)
class Action:
    mode: str
    area: str | None = None
    large: bool = False
    hold_output: bool = False
    to_limit: bool = False


def read_actions(market: Market) -> dict[int, tuple[Action, float]]:
    """By its first minute: each action, and the minute until which it repeats."""
    case, warnings, actions = market.case, market.network.warnings, {}
    rows = case.tables["corrective_actions"].sort("time", maintain_order=True)
    begins, ends = minutes_of(case, rows["time"]), minutes_of(case, rows["end"])
    for row, begin, end in zip(rows.rows(named=True), begins, ends, strict=True):
        called = f"The {row['mode']} called at {market.network.clock.label(int(begin))}"
        if begin >= case.hours * 60 or (begin < 0 and not end > 0):
            warnings.append(f"{called} lies outside the case, and is not run.")
            continue
        read = _words(market.real_time, row["mode"])
        if unused := [key for key, name in _OPTIONS.items() if row[key] and name not in read]:
            warnings.append(f"{called} gives {' and '.join(unused)}, which that mode does not use.")
        actions[max(int(begin), 0)] = Action(row["mode"], *(row[key] for key in _OPTIONS)), end
    return actions


def _words(rules: typed.RealTime, mode: str) -> set[str]:
    """Every word in the rules that a run in this mode follows."""
    followed = rules.treat, rules.dispatch, rules.corrective and rules.corrective.modes[mode]
    return set(re.findall(r"\w+", repr(followed)))

"""Reserve targets, from an importer's assumptions."""

from ..case.calendar import is_on_peak
from ..rules import typed
from .assumptions import Assumptions
from .days import MarketDay
from .imported import ImportedCase, note_each


def add_reserve_targets(
    case: ImportedCase, day: MarketDay, targets: Assumptions, rules: typed.Rules
) -> None:
    known = rules.reserves.requirements
    hours = rules.calendar.on_peak if rules.calendar else None
    peak = [hours is not None and is_on_peak(hours, time) for time in day.times()]
    for name, off_peak_mw in targets["off_peak"].items():
        before = None
        for time, on_peak in zip(day.stamps(), peak, strict=True) if name in known else ():
            mw = targets["on_peak"].get(name, off_peak_mw) if on_peak else off_peak_mw
            if mw != before:
                case.add("reserve_targets", requirement=name, time=time, mw=mw)
            before = mw
    absent = (name for name in targets["off_peak"] if name not in known)
    note_each(
        case, "Reserve targets left out, as the day's revision has no such requirement", absent
    )

"""Check how a table's rows fit together: duplicates, periods, steps and missing hours."""

from collections import defaultdict
from collections.abc import Iterator
from datetime import datetime
from itertools import pairwise
from typing import Any

from ..files.values import quoted
from ..words import some
from .header import HOUR, Span
from .rows import Rows

# A series is hourly if it has rows for this share of the case's hours, and at least this many.
_HOURLY_SHARE, _HOURLY_ROWS = 0.75, 6
# In a shorter case, a series that stops early is more likely to be holding its last value.
_LONG_CASE_HOURS = 12


def check_rows(rows: Rows, span: Span) -> list[str]:
    """Record the table's faults, and return warnings of what is allowed but looks unmeant."""
    rules = rows.layout.schema
    if "x-steps" in rules:
        _check_steps(rows, rules["x-steps"])
    elif rows.layout.key:
        _check_duplicates(rows, span)
    if "x-one-of" in rules:
        _check_one_of(rows, rules["x-one-of"])
    for column in rules.get("x-constant", ()):
        _check_constant(rows, column)
    for column in rules.get("x-timeless", ()):
        _check_timeless(rows, column)
    begins = next((name for name in ("start", "time") if name in rows.layout.columns), None)
    if begins is None:
        return []
    if "end" in rows.given:
        _check_periods(rows, begins, span)
    if rules.get("x-hourly"):
        return list(_check_hourly(rows, span))
    return [] if rules.get("x-history") else list(_warn_of_other_days(rows, begins, span))


def _check_duplicates(rows: Rows, span: Span) -> None:
    key = rows.layout.key
    first: dict[tuple[Any, ...], int] = {}
    for row, *cells in rows.each(*key):
        # A refused time is not the blank one that it looks like.
        if row in rows.spoilt and None in cells:
            continue
        earlier = first.setdefault(tuple(cells), row)
        if earlier != row:
            said = [
                f"{name} {span.show(cell) if isinstance(cell, datetime) else quoted(str(cell))}"
                for name, cell in zip(key, cells, strict=True)
                if cell is not None and name in rows.given
            ]
            cause = f"{', '.join(said)} appears twice; the first is on line {rows.lines[earlier]}"
            other = "give it another time" if "time" in key else "rename it"
            rows.fault(row, key[0], cause, f"Remove one of the rows, or {other}.")


def _check_steps(rows: Rows, column: str) -> None:
    """Steps may come in any order, unless their prices show that widths were given for ends."""
    curves: dict[tuple[Any, ...], list[tuple[float, int, Any, Any]]] = defaultdict(list)
    for row, step, end, price, *curve in rows.sound(column, "end", "price", *rows.layout.key):
        curves[tuple(curve)].append((step, row, end, price))
    for (name, *_), steps in curves.items():
        in_doubt = any(a[0] == b[0] or b[3] < a[3] for a, b in pairwise(sorted(steps)))
        for (below, earlier, earlier_end, _), (step, row, end, _) in pairwise(
            steps if in_doubt else sorted(steps)
        ):
            if step <= below:
                cause = (
                    f"this step of {quoted(name)} ends at {step:g}, which is not above the "
                    f"{below:g} on line {rows.lines[earlier]}"
                )
                remedy = f"List the steps upward. {column} is where a step ends, not its width."
                rows.fault(row, column, cause, remedy)
            elif end != earlier_end:
                cause = f"this step ends at another time than the one on line {rows.lines[earlier]}"
                rows.fault(row, "end", cause, "Give every step of a curve the same end.")


def _check_one_of(rows: Rows, columns: list[str]) -> None:
    for row, *cells in rows.sound(*columns):
        if sum(cell is not None for cell in cells) != 1:
            cause = f"the row needs exactly one of {' and '.join(columns)}"
            rows.fault(row, columns[0], cause, "Fill in one, and leave the other empty.")


def _check_constant(rows: Rows, column: str) -> None:
    first: dict[str, tuple[int, Any]] = {}
    for row, name, cell in rows.sound(rows.layout.key[0], column):
        earlier, expected = first.setdefault(name, (row, cell))
        if cell != expected:
            cause = f"{quoted(name)} has another {column} on line {rows.lines[earlier]}"
            rows.fault(row, column, cause, "Make the rows agree, or give this one its own name.")


def _check_timeless(rows: Rows, column: str) -> None:
    first: dict[str, tuple[int, str]] = {}
    members = _members(rows)
    for row, cell in rows.sound(column):
        if cell is not None:
            earlier, expected = first.setdefault(members[row], (row, cell))
            if cell != expected:
                cause = f"{column} is {quoted(expected)} on line {rows.lines[earlier]}"
                remedy = "Make the rows agree. Only numbers and conditions can change with time."
                rows.fault(row, column, cause, remedy)


def _members(rows: Rows) -> list[Any]:
    """Whose each row is. A table that is keyed by time alone is one series."""
    key = rows.layout.key[0]
    return [rows.layout.name] * len(rows) if key == "time" else rows[key]


def _check_periods(rows: Rows, begins: str, span: Span) -> None:
    for row, begin, end in rows.each(begins, "end"):
        if begin is not None and end is not None and end <= begin:
            cause = f"the end, {span.show(end)}, is not after the {begins}, {span.show(begin)}"
            rows.fault(row, "end", cause, "Correct one of them. Midnight may be written 24:00.")


def _warn_of_other_days(rows: Rows, begins: str, span: Span) -> Iterator[str]:
    ends = rows["end"] if "end" in rows.layout.columns else [None] * len(rows)
    periods = [(begin, end) for begin, end in zip(rows[begins], ends, strict=True) if begin]
    margin = 24 * HOUR
    if periods and all(
        begin > span.end + margin or (end or begin) < span.start - margin for begin, end in periods
    ):
        yield f"Every time in {rows.layout.name} is more than a day from the case; check its dates."


def _check_hourly(rows: Rows, span: Span) -> Iterator[str]:
    """Each series must cover the case from its start, and an hourly one must skip no hour."""
    key, members = rows.layout.key[0], _members(rows)
    key = "the table" if key == "time" else key
    columns = [name for name in rows.given if rows.layout.columns[name].kind == "number"]
    spoilt = {members[row] for row in rows.spoilt}
    series: dict[tuple[str, str], dict[datetime | None, int]] = defaultdict(dict)
    for row, time, *cells in rows.sound("time", *columns):
        for column, cell in zip(columns, cells, strict=True):
            if cell is not None and members[row] not in spoilt and None not in spoilt:
                series[members[row], column][time] = row
    # What is wrong with one column of a row that is absent is wrong with them all.
    said = set()
    for (name, column), times in series.items():
        for row, cause, remedy in _gaps(times, span, column, column in rows.layout.declared):
            if (name, cause) not in said:
                said.add((name, cause))
                sentence = f"{key} {quoted(name)} {cause.format(column=column)}"
                if remedy:
                    rows.fault(row, "time" if "time" in rows.given else column, sentence, remedy)
                else:
                    yield f"In {rows.layout.name}, {sentence}."


def _gaps(
    rows: dict[datetime | None, int], span: Span, column: str, declared: bool
) -> Iterator[tuple[int, str, str]]:
    """The row, cause and remedy of each gap in a series. One with no remedy is only a warning."""
    times = sorted(time for time in rows if time is not None)
    if not times:
        return
    hours = {(time - span.start) // HOUR: rows[time] for time in times}
    inside = [hour for hour in hours if 0 <= hour < span.hours]
    if len(times) > 1 and times[-1] < span.start - HOUR:
        cause = f"has its last row at {span.show(times[-1])}, before the case starts"
        yield rows[times[-1]], cause, f"Check the dates: the case starts {span.show(span.start)}."
        return
    # A blank forecast falls back on the bid or the actual load; those two have nothing behind them.
    # A declared column may have a default, and is held to its declaration once it has been read.
    if None not in rows and times[0] > span.start and "forecast" not in column and not declared:
        cause = (
            f"has no {{column}} from the start, {span.show(span.start)}, to {span.show(times[0])}"
        )
        remedy = "Add a row at the start. A time is when its hour begins, not when it ends."
        yield rows[times[0]], cause, remedy
    missing = sorted(set(range(min(inside, default=0), span.hours)) - set(inside))
    steps = [later - earlier for earlier, later in pairwise(inside)]
    if not missing or len(inside) < _HOURLY_ROWS or steps.count(1) < _HOURLY_SHARE * len(steps):
        return
    listed = some([span.show(span.start + hour * HOUR) for hour in missing], 3)
    cause = f"is hourly, but has no {{column}} for the hour beginning {listed}"
    before = hours[max(hour for hour in inside if hour < missing[0])]
    mistaken = missing[0] < inside[-1] or span.hours >= _LONG_CASE_HOURS
    if mistaken and len(inside) >= _HOURLY_SHARE * span.hours:
        yield before, cause, "Add the missing hour, even if its value is the same as the last."
    else:
        yield before, f"{cause}, so the value before it holds", ""

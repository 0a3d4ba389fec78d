"""The filters by which templates write numbers and times."""

import math
from collections.abc import Callable, Mapping
from datetime import datetime
from typing import Any

MISSING = "\N{EN DASH}"
MINUS = "\N{MINUS SIGN}"


def number(value: Any, digits: int = 2) -> str:
    """`1,175.00`. Text stays as it is, and a missing value is a dash."""
    if value is None or (isinstance(value, float) and math.isnan(value)):
        return MISSING
    if isinstance(value, bool) or not isinstance(value, int | float):
        return text(value)
    return f"{value:z,.{min(digits, 12)}f}".replace("-", MINUS)


def signed(value: Any, digits: int = 2) -> str:
    written = number(value, digits)
    return f"+{written}" if isinstance(value, int | float) and round(value, digits) > 0 else written


def money(value: Any, digits: int = 2) -> str:
    written = number(value, digits)
    if written == MISSING or not isinstance(value, int | float):
        return written
    return f"{MINUS}${written[1:]}" if written.startswith(MINUS) else f"${written}"


def percent(value: Any, digits: int = 1) -> str:
    """A share of one, as a percentage."""
    if not isinstance(value, int | float) or math.isnan(value):
        return number(value)
    return f"{number(100 * value, digits)}%"


def count(value: int, noun: str, plural: str = "") -> str:
    """`1 finding`, `1,200 findings`."""
    return f"{value:,} {noun if value == 1 else plural or noun + 's'}"


def when(value: Any) -> str:
    """A time as `2019-11-03 01:00 UTC-04:00`, since the autumn hour needs its offset."""
    if isinstance(value, str):
        try:
            value = datetime.fromisoformat(value) if "T" in value else value
        except ValueError:
            return str(value)
    if not isinstance(value, datetime):
        return text(value)
    clock = value.strftime("%Y-%m-%d %H:%M:%S" if value.second else "%Y-%m-%d %H:%M")
    return f"{clock} {value.tzname() or ''}".strip()


def text(value: Any) -> str:
    """Any value of a revision or a table, as an analyst would write it."""
    if value is None or (isinstance(value, float) and math.isnan(value)):
        return MISSING
    if isinstance(value, bool):
        return "true" if value else "false"
    if isinstance(value, float):
        return f"{value:z.10g}"
    if isinstance(value, Mapping):
        return "; ".join(f"{key}: {text(item)}" for key, item in value.items())
    if isinstance(value, list | tuple):
        return ", ".join(text(item) for item in value)
    return str(value)


FILTERS: dict[str, Callable[..., str]] = {
    "count_of": count,
    "money": money,
    "number": number,
    "percent": percent,
    "signed": signed,
    "text": text,
    "when": when,
}

# The styles of a table's columns.
STYLES: dict[str, Callable[[Any], str]] = {
    "code": text,
    "dollars": lambda value: money(value, 0),
    "fine_percent": lambda value: percent(value, 3),
    "integer": lambda value: number(value, 0),
    "money": money,
    "mw": lambda value: number(value, 1),
    "name": text,
    "number": number,
    "percent": percent,
    "ratio": lambda value: number(value, 3),
    "signed": signed,
    "signed_integer": lambda value: signed(value, 0),
    "text": text,
    "when": when,
}


def styled(value: Any, style: str) -> str:
    if style not in STYLES:
        raise ValueError(f"'{style}' is not a column style; the styles are {', '.join(STYLES)}")
    return STYLES[style](value)

"""Names, lists and numbers as messages give them."""

from collections.abc import Sequence

MARKET_NAMES = {
    "da": "day-ahead",
    "rt": "real-time",
    "rt_hourly": "hourly average real-time",
    "rtc": "real-time commitment",
}
MARKET_TITLES = {market: name.capitalize() for market, name in MARKET_NAMES.items()}


def some(names: Sequence[str], most: int) -> str:
    """`A, B and 3 more`."""
    more = f" and {len(names) - most:,} more" if len(names) > most else ""
    return ", ".join(names[:most]) + more


def trimmed(number: float, decimals: int) -> str:
    """`1,200.5`: to one or more decimals, with no idle zeros."""
    return f"{number:z,.{decimals}f}".rstrip("0").removesuffix(".")

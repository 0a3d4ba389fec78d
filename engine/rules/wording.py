"""Rules in words: values with their units, curves as curves, and values as YAML."""

import json
import math
import re
from collections.abc import Iterator, Mapping
from typing import Any

from .schema import Schema, child_schema, properties
from .tree import KeyPath

_PLAIN = re.compile(r"[\w(-][\w .()+*/<>=!\"'-]*", re.ASCII)
# What another YAML reader would not take for text.
_NOT_TEXT = re.compile(r"[\d.+-][\w.+-]*|- .*|null|true|false|yes|no|on|off|y|n", re.IGNORECASE)


def amount(value: Any, unit: str = "") -> str:
    """A value as an analyst would say it: `$1,250/MWh`, `500 MW`, `[spin, regulation]`."""
    if isinstance(value, list):
        return f"[{', '.join(amount(item) for item in value)}] {unit}".strip()
    if isinstance(value, bool | dict):
        return written(value)
    if isinstance(value, str) or not unit:
        return str(value)
    if unit.startswith("$"):
        return f"{'-' * (value < 0)}${abs(value):,}{unit[1:]}"
    return f"{value:,} {unit.removesuffix('s') if value == 1 else unit}"


def worded(value: Any, schema: Schema) -> str:
    """A single value, or a curve, in one line."""
    if schema.get("x-curve"):
        unit = price_unit(schema)
        steps = [
            amount(step["price"], unit) + (f" to {_mw(step['to_mw'])}" if "to_mw" in step else "")
            for step in value.values()
        ]
        return ", then ".join(steps) or "no steps"
    return amount(value, schema.get("x-unit", ""))


def _mw(end: str | float) -> str:
    return f"{end} MW" if isinstance(end, str) else amount(end, "MW")


def price_unit(curve_schema: Schema) -> str:
    return str(properties(curve_schema["additionalProperties"])["price"].get("x-unit", "$"))


def flattened(value: Any, schema: Schema, path: KeyPath = ()) -> Iterator[tuple[KeyPath, str]]:
    """Each value in a block that is not merely its default, in words, by its path within."""
    if not isinstance(value, dict) or schema.get("x-curve"):
        yield path, worded(value, schema)
        return
    for name, part in value.items():
        inner = child_schema(schema, name) or {}
        if "default" not in inner or part != inner["default"]:
            yield from flattened(part, inner, (*path, name))


def curve_steps(curve: Mapping[str, Any] | None) -> list[tuple[float | None, float]] | None:
    """A curve's (end, price) pairs, or None where one of them is a formula."""
    steps = [(step.get("to_mw"), step["price"]) for step in (curve or {}).values()]
    return None if any(isinstance(part, str) for step in steps for part in step) else steps


def curve_comparison(old: Any, new: Any, schema: Schema) -> list[tuple[str, str, str]] | None:
    """Two curves over the same ranges of megawatts: the range, the old price and the new."""
    curves = curve_steps(old), curve_steps(new)
    if curves[0] is None or curves[1] is None:
        return None
    ends = sorted({end or math.inf for steps in curves for end, _ in steps or ()})

    def price(steps: Any, end: float) -> str:
        found = next((price for to, price in steps if (to or math.inf) >= end), None)
        return "no step" if found is None else amount(found, price_unit(schema))

    def span(start: float, end: float) -> str:
        if end < math.inf:
            return f"{start:,} to {end:,} MW"
        return f"beyond {start:,} MW" if start else "any amount"

    return [
        (span(start, end), price(curves[0], end), price(curves[1], end))
        for start, end in zip([0, *ends], ends, strict=False)
    ]


def written(value: Any) -> str:
    """A value as YAML on one line."""
    if isinstance(value, Mapping):
        return "{" + ", ".join(f"{written(k)}: {written(v)}" for k, v in value.items()) + "}"
    if isinstance(value, list | tuple):
        return "[" + ", ".join(map(written, value)) + "]"
    if not isinstance(value, str):
        return str(value).lower()
    if _PLAIN.fullmatch(value) and not _NOT_TEXT.fullmatch(value) and value == value.strip():
        return value
    if '"' in value and "'" not in value and value.isprintable():
        return f"'{value}'"
    return json.dumps(value, ensure_ascii=not value.isprintable())

"""An importer's assumptions: a bundled YAML file, and a user's changes to it."""

from importlib import resources
from pathlib import Path
from typing import Any

from ..errors import Fault, InputError
from ..files.values import quoted, suggest
from ..files.yaml_reader import Node, parse_yaml, read_number, read_yaml

Assumptions = dict[str, Any]

# The endings of the keys that may be negative.
_SIGNED = ("_price", "_cost", "_value", "price_factors", "typical_mw", "swing")


def load_assumptions(name: str, changes: str | Path | None = None) -> Assumptions:
    bundled = resources.files("tariffc.examples") / "importers" / f"{name}.yaml"
    values: Assumptions = parse_yaml(bundled.read_text("utf-8"), bundled.name).data()
    if changes is not None:
        faults: list[Fault] = []
        values = _changed(values, read_yaml(changes), faults)
        if faults:
            raise InputError(faults)
    return values


def _changed(old: Any, node: Node, faults: list[Fault], key: str = "the file") -> Any:
    """A change has the shape of what it replaces. A mapping changes key by key."""
    new = node.value
    if isinstance(old, dict) and isinstance(new, dict):
        unknown = [key for key in new if key not in old]
        faults += [new[k].fault(f"{quoted(k)} is no assumption", suggest(k, old)) for k in unknown]
        return {k: _changed(v, new[k], faults, k) if k in new else v for k, v in old.items()}
    if isinstance(old, list) and isinstance(new, list):
        return [_changed(old[0], item, faults, key) for item in new]
    if isinstance(old, str) and isinstance(new, str):
        return new
    if isinstance(old, int | float):
        number = read_number(new) if isinstance(new, str) else None
        if number is not None and abs(number) < 1e9:
            if "share" in key and not 0 <= number <= 1:
                cause = f"{key} is {number:g}, and must be from 0 to 1"
                faults.append(node.fault(cause, "For 2.2%, write 0.022."))
            elif number < 0 and not key.endswith(_SIGNED):
                cause = f"{key} is {number:g}, and must not be negative"
                faults.append(node.fault(cause, f"The default is {old:g}."))
            return number
    shapes: dict[type, str] = {dict: "a block of `name: value` lines", list: "a list", str: "text"}
    example = f"{next(iter(old))}: ..." if isinstance(old, dict) else str(old).replace("'", "")
    cause = f"{key} must be {shapes.get(type(old), 'a number')}"
    faults.append(node.fault(cause, f"Write it like the default: {example}"))
    return old

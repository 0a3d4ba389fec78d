"""An importer's assumptions: a bundled YAML file, and a user's changes to it."""

from importlib import resources
from pathlib import Path
from typing import Any

from ..errors import Fault, InputError
from ..files.values import quoted, suggest
from ..files.yaml_reader import Node, parse_yaml, read_number, read_yaml

Assumptions = dict[str, Any]


def load_assumptions(name: str, changes: str | Path | None = None) -> Assumptions:
    bundled = resources.files("tariffc.examples") / "importers" / f"{name}.yaml"
    values: Assumptions = parse_yaml(bundled.read_text("utf-8"), bundled.name).data()
    if changes is not None:
        faults: list[Fault] = []
        values = _changed(values, read_yaml(changes), faults)
        if faults:
            raise InputError(faults)
    return values


def _changed(old: Any, node: Node, faults: list[Fault]) -> Any:
    """A change has the shape of what it replaces. A mapping changes key by key."""
    new = node.value
    if isinstance(old, dict) and isinstance(new, dict):
        unknown = [key for key in new if key not in old]
        faults += [new[k].fault(f"{quoted(k)} is no assumption", suggest(k, old)) for k in unknown]
        return {k: _changed(v, new[k], faults) if k in new else v for k, v in old.items()}
    if isinstance(old, list) and isinstance(new, list):
        return [_changed(old[0], item, faults) for item in new]
    if isinstance(old, str) and isinstance(new, str):
        return new
    if isinstance(old, int | float):
        number = read_number(new) if isinstance(new, str) else None
        if number is not None and abs(number) < 1e9:
            return number
    shapes: dict[type, str] = {dict: "a mapping", list: "a list", str: "text"}
    faults.append(node.fault(f"this must be {shapes.get(type(old), 'a number')}", "Correct it."))
    return old

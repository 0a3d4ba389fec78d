"""From the merged revisions to the rules in force: inheritance, defaults, names and order."""

import math
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from ..errors import Fault
from ..files.values import loose, quoted
from .formulas import FormulaError, formula
from .names import suggest
from .overlay import expand_passes
from .parameters import bind, parameter_values
from .schema import Schema, child_schema, properties, revision_schema
from .tree import Entry

# A step's end may be a formula. Such steps are ordered as they fall at these values.
_TYPICAL_MW = {"target_mw": 1000.0, "scarcity_mw": 100.0, "margin_mw": 100.0, "limit_mw": 1000.0}
_SOMEWHERE_MW = 1e18


def resolve(written: Entry, faults: list[Fault]) -> Entry:
    """The rules in force. Whatever is malformed passes through, for validation to report."""
    return _Resolver(written, faults).entry(written, revision_schema())


class _Resolver:
    def __init__(self, root: Entry, faults: list[Fault]) -> None:
        self.root, self.faults = root, faults
        self.spellings: dict[str, dict[str, str]] = {}
        own = root.get("parameters")
        self.parameters = parameter_values({"parameters": own.plain()} if own else None)

    def entry(self, entry: Entry, schema: Schema) -> Entry:
        if not entry.is_block:
            value = self.named(entry.value, schema)
            return entry if value == entry.value else replace(entry, value=value)
        children = entry.children
        if schema.get("x-passes"):
            children = expand_passes(children, self.faults)
        for name, repeal in entry.repeals.items():
            if not repeal.value:
                cause = f"there is no {quoted(name)} here to repeal"
                self.faults.append(repeal.origin.fault(cause, suggest(name, children, "It has")))
        reserved = "reserved" in children and children["reserved"].value is True
        children = children if reserved else children | _defaults(entry, schema)
        children = {
            name: self.entry(child, child_schema(schema, name) or {})
            for name, child in children.items()
        }
        return replace(entry, value=_in_order(children, schema, self.parameters))

    def named(self, value: Any, schema: Schema) -> Any:
        """A reference spelled as its target's key. A zone may go by its name or PTID too."""
        if isinstance(value, list):
            return [self.named(item, child_schema(schema, 0) or {}) for item in value]
        if "x-refers" not in schema or not isinstance(value, str):
            return value
        section = schema["x-refers"]
        block = self.root.get(*section.split("."))
        if block is None or value in block.children:
            return value
        if section not in self.spellings:
            self.spellings[section] = {
                loose(str(alias.value)): name
                for name, target in block.children.items()
                for alias in (target.get("name"), target.get("ptid"))
                if alias is not None
            } | {loose(name): name for name in block.children}
        return self.spellings[section].get(loose(value), value)


def _defaults(block: Entry, schema: Schema) -> dict[str, Entry]:
    filled = {}
    for name, part in properties(schema).items():
        if "default" in part and name not in block.children:
            repeal = block.repeals.get(name)
            origin, notes = (repeal.origin, repeal.notes) if repeal else (block.origin, {})
            filled[name] = _default(part["default"], Entry(None, origin, notes, default=True))
    return filled


def _default(value: Any, like: Entry) -> Entry:
    if isinstance(value, dict):
        value = {name: _default(item, like) for name, item in value.items()}
    return replace(like, value=value)


def _in_order(
    children: dict[str, Entry], schema: Schema, parameters: Mapping[str, float]
) -> dict[str, Entry]:
    each = schema.get("additionalProperties")
    if schema.get("x-curve"):
        steps = bind({name: step.plain() for name, step in children.items()}, schema, parameters)
        return dict(sorted(children.items(), key=lambda step: step_end_mw(steps[step[0]])))
    if isinstance(each, dict) and "order" in properties(each):
        return dict(sorted(children.items(), key=lambda item: _order(item[1])))
    return children


def _order(entry: Entry) -> float:
    order = entry.get("order")
    return order.value if order and isinstance(order.value, int | float) else 0


def step_end_mw(step: Any) -> float:
    """Where a curve's step ends; infinity for the open-ended one."""
    end = step.get("to_mw") if isinstance(step, Mapping) else None
    if not isinstance(end, str):
        return end if isinstance(end, int | float) else math.inf
    try:
        return float(formula(end)(_TYPICAL_MW))
    except (FormulaError, KeyError, TypeError, ValueError):
        # Only a case can place it, or the formula's own check reports it.
        return _SOMEWHERE_MW

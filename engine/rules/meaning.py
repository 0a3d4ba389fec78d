"""What rules mean, apart from how they were written: the ground of the hash and of `diff`."""

import hashlib
import json
from typing import Any

from .formulas import formula
from .schema import Schema, child_schema, properties, revision_schema


def meaning(value: Any, schema: Schema) -> Any:
    """A form that is equal for rules that behave alike.

    Defaults are left out, so that a key added to the format leaves old hashes as they were.
    """
    if isinstance(value, dict):
        parts = {
            name: meaning(part, child_schema(schema, name) or {}) for name, part in value.items()
        }
        if schema.get("x-curve"):
            return list(parts.values())
        if schema.get("x-precedence"):
            return list(parts.items())
        for name, part in properties(schema).items():
            if "default" in part and parts.get(name) == meaning(part["default"], part):
                del parts[name]
        return parts
    if isinstance(value, list):
        items = [meaning(item, child_schema(schema, 0) or {}) for item in value]
        return sorted(items, key=_json) if schema.get("uniqueItems") else items
    # A key that took only numbers in an earlier version keeps the hash that they had.
    plain = schema.get("x-plain-number") and not isinstance(value, str)
    if "x-formula" in schema and value is not None and not plain:
        return formula(value).canonical
    return float(value) if isinstance(value, int) and not isinstance(value, bool) else value


def rules_hash(rules: dict[str, Any]) -> str:
    return hashlib.sha256(_json(meaning(rules, revision_schema())).encode()).hexdigest()


def _json(value: Any) -> str:
    return json.dumps(value, sort_keys=True)
